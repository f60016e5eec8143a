// A neighbour as a rectangle on one side of the roof: its fields and its corners follow each other.

import { numberIn, numberText, pointsText } from "../numbers.js";
import { cornersOf, drawnPlan, isSquareToRoof, rectangle } from "./corners.js";

// The axis on which the side lies, and whether it is at that axis's far end.
const SIDES = { west: [0, false], east: [0, true], south: [1, false], north: [1, true] };
const SIZES = ["distance", "facade", "depth", "offset"];

function cornersFrom({ side, distance, facade, depth, offset }, roof) {
  const [axis, isFar] = SIDES[side];
  const start = isFar ? roof[axis] + distance : -distance - depth;
  const middle = roof[1 - axis] / 2 + offset;
  const ends = [[start, middle - facade / 2], [start + depth, middle + facade / 2]];
  return rectangle(...ends.map((end) => (axis ? end.reverse() : end)));
}

/** Null unless the corners make a rectangle beside the roof. */
function sizesOf(corners, roof) {
  if (!isSquareToRoof(corners)) return null;
  const extreme = (pick) => [0, 1].map((axis) => pick(...corners.map((at) => at[axis])));
  const [low, high] = [extreme(Math.min), extreme(Math.max)];
  const [best] = Object.entries(SIDES)
    .map(([side, [axis, isFar]]) => ({
      side,
      distance: isFar ? low[axis] - roof[axis] : -high[axis],
      facade: high[1 - axis] - low[1 - axis],
      depth: high[axis] - low[axis],
      offset: (low[1 - axis] + high[1 - axis] - roof[1 - axis]) / 2,
    }))
    .sort((first, second) => second.distance - first.distance);
  return best.distance > -1e-9 ? best : null;
}

export function enterRectangles(api, words) {
  const control = (fold, name) => fold.querySelector(`[data-size="${name}"]`);
  const rowOf = (fold) => fold.closest(".wb-row").dataset.path;
  const say = (fold, text) => (fold.querySelector(".wb-note").textContent = text);

  function fill(fold) {
    const roof = drawnPlan()?.roof;
    const sizes = roof && sizesOf(cornersOf(api, rowOf(fold)), roof);
    if (sizes) control(fold, "side").value = sizes.side;
    for (const name of SIZES) {
      control(fold, name).value = sizes ? numberText(sizes[name]) : "";
      control(fold, name).ariaInvalid = null;
    }
    say(fold, words.explained);
  }

  function write(fold, gesture) {
    const roof = drawnPlan()?.roof;
    const sizes = { side: control(fold, "side").value };
    for (const name of SIZES) sizes[name] = numberIn(control(fold, name).value);
    if (!control(fold, "offset").value.trim()) sizes.offset = 0;
    const isUsable = {
      distance: sizes.distance >= 0,
      facade: sizes.facade > 0,
      depth: sizes.depth > 0,
      offset: Number.isFinite(sizes.offset),
    };
    for (const name of SIZES) control(fold, name).ariaInvalid = isUsable[name] ? null : "true";
    if (!Object.values(isUsable).every(Boolean)) return say(fold, words.incomplete);
    if (!roof) return say(fold, words.noPlan);
    say(fold, words.explained);
    api.set({ [`${rowOf(fold)}.footprint_m`]: pointsText(cornersFrom(sizes, roof)) }, gesture);
  }

  function followCorners() {
    for (const fold of api.form.querySelectorAll(".site-rectangle[open]")) {
      if (!fold.querySelector(".site-controls").contains(document.activeElement)) fill(fold);
    }
  }

  api.form.addEventListener("input", ({ target }) => {
    if (target.matches("[data-size]")) write(target.closest(".site-rectangle"), target);
  });
  // The event does not bubble.
  api.form.addEventListener("toggle", ({ target }) => {
    if (target.matches(".site-rectangle[open]")) fill(target);
  }, true);
  api.onResults(followCorners);
}
