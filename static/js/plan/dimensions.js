// Dimension lines: from the chosen opening to its neighbours and corners, or else of the room.

import { Pen, tagWidth } from "./pen.js";
import { OPENINGS, placeOn, pointOn } from "./scene.js";
import { millimetres } from "./words.js";

const FIRST_ROW_PX = 44;
const ROW_PX = 19;
const FIGURE_PX = 6.5;
const LETTER_PX = 14;

export function drawDimensions(view, scene, chosen) {
  if (chosen?.list === OPENINGS) return ofOpening(new Pen(view, chosen.wall), scene, chosen);
  const longest = (axis) =>
    scene.walls.filter((wall) => !wall.id && wall.axis === axis).reduce((a, b) => (b.length > a.length ? b : a));
  const shapes = (chosen ? [1 - chosen.axis] : [0, 1]).map(longest).flatMap((wall) => {
    const [pen, crossing] = [new Pen(view, wall), crossingsOf(scene, wall)];
    const edges = [0, ...crossing.flat(), wall.length].sort((a, b) => a - b);
    const whole = chosen ? chosen.at - wall.start : crossing.length && wall.length;
    const row = freeRow(pen, scene, whole ? 2 : 1);
    const spans = edges.flatMap((edge, place) => (place % 2 ? [] : [[edge, edges[place + 1]]]));
    // The figure of the whole stands in a span, and not on the inner wall that is often in the middle.
    const [start, end] = spans.findLast(([from]) => from < whole) ?? spans[0];
    const ofWhole = whole ? dimension(pen, row + 1, 0, whole, 0, (start + Math.min(end, whole)) / 2) : [];
    return [...spans.flatMap((span) => dimension(pen, row, ...span)), ...ofWhole];
  });
  const isFigure = (shape) => shape.matches(".plan-figure");
  return shapes.toSorted((a, b) => isFigure(a) - isFigure(b)); // so that no line strikes out a figure
}

/** The first of so many rows that cross no opening's tag in the walls that they run towards. */
function freeRow(pen, { corners, openings }, rows) {
  const inside = (point) => -placeOn(pen.wall, point)[1] * pen.view.scale;
  const tags = openings
    .filter(({ wall }) => wall.axis !== pen.wall.axis)
    .map(({ wall, at, width, number, values }) => ({
      middle: inside(pointOn(wall, at + width / 2, 0)),
      half: Math.max(tagWidth(`${number}  ${values.closure ?? ""}`), width * pen.view.scale) / 2,
    }));
  const last = Math.max(...corners.map(inside)) - FIRST_ROW_PX;
  for (let row = 0; FIRST_ROW_PX + ROW_PX * (row + rows - 1) < last; row += 0.25) {
    const [near, far] = [row, row + rows - 1].map((n) => FIRST_ROW_PX + ROW_PX * n);
    if (tags.every(({ middle, half }) => middle + half < near - LETTER_PX || middle - half > far + LETTER_PX)) return row;
  }
  return 0;
}

/** The faces of each inner wall that ends in this one. */
function crossingsOf({ walls }, wall) {
  const crossing = walls.filter((each) => each.id && each.axis !== wall.axis);
  return crossing.map(({ face, thickness }) => [face - wall.start, face + thickness - wall.start]);
}

function ofOpening(pen, scene, { id, wall, at, width }) {
  const others = scene.openings.filter((each) => each.wall === wall && each.id !== id);
  const edges = [...others.map((each) => [each.at, each.at + each.width]), ...crossingsOf(scene, wall)];
  const end = at + width;
  const before = Math.max(0, ...edges.map((edge) => edge[1]).filter((edge) => edge <= at));
  const after = Math.min(wall.length, ...edges.map((edge) => edge[0]).filter((edge) => edge >= end));
  return [
    ...dimension(pen, 0, before, at, -1),
    ...dimension(pen, 0, at, end, null),
    ...dimension(pen, 0, end, after, 1),
    ...(before > 0 ? dimension(pen, 1, 0, at, -1) : []),
    ...(after < wall.length ? dimension(pen, 1, end, wall.length, 1) : []),
  ];
}

/** A figure that has no room moves `aside` (−1 or 1), stays (0), or is left out (null). */
function dimension(pen, row, start, end, aside = 0, middle = (start + end) / 2) {
  if (end <= start) return [];
  const [out, tick, figure] = [pen.px(-FIRST_ROW_PX - ROW_PX * row), pen.px(3), millimetres(end - start)];
  const ticks = [start, end].map((at) => [[at - tick, out - tick], [at + tick, out + tick]]);
  const line = pen.lines("plan-dimension", [[start, out], [end, out]], ...ticks);
  const lacking = Math.max(pen.px(FIGURE_PX * figure.length + 2) - (end - start), 0);
  if (lacking && aside === null) return [line];
  // A figure stands above its line, or to the left of it.
  const above = pen.px(7) * pen.wall.outwards * (pen.wall.axis ? -1 : 1);
  return [line, pen.text("plan-figure", [middle + (aside * lacking) / 2, out + above], figure)];
}
