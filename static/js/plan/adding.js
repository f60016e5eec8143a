// A new piece: its row in the form, and where it goes.

import { changes } from "../merge.js";
import { linesOf, pointsText } from "../numbers.js";
import { AXES, boundsOf, spanThrough } from "./outline.js";
import { LIST_OF, PILES, asPlate, boxOf, textsOf } from "./pieces.js";
import { pointOn } from "./scene.js";

const SAMPLES = 24;
const LINE_LOAD_MM = 3000;
const CLEAR_MM = 700;
const TOOLS = {
  wall: { type: "wall", axis: 0 },
  crossWall: { type: "wall", axis: 1 },
  beam: { type: "beam" },
  column: { type: "column" },
  pile: { type: "pile" },
  lineLoad: { type: "lineLoad", axis: 0, fields: { on: "roof", way: "line" } },
  pointLoad: { type: "pointLoad", fields: { on: "roof", way: "point", load_kn: "100" } },
};

export function hasRoomFor(api, { form, outer }, name) {
  const list = LIST_OF[TOOLS[name].type];
  return outer.length > 0 && (list === PILES || form[list].length < Number(api.form.querySelector(`[data-path="${list}"]`).dataset.most));
}

/** Gives its `id`, the `spot` that suits it, and `at(point)`: the texts that put it there. */
export function newPiece(api, scene, sketch, name) {
  const { type, axis, fields = {} } = TOOLS[name];
  const { form, outer } = scene;
  if (type === "pile") return newPile(scene);
  const [list, whole] = [LIST_OF[type], name === "wall" && scene.isPlain && sketch.new_inner_wall];
  const count = form[list].length;
  const typed = Object.entries(fields).map(([field, text]) => [`${list}.${count}.${field}`, text]);
  const row = changes(form, api.with({ [list]: count + 1, ...Object.fromEntries(typed) })).after;
  const piece = { id: `${list}.${row[list].at(-1)}`, type, isWhole: Boolean(whole) };
  const roof = whole && form["roof.model"] !== "one_way" ? {} : asPlate(form);

  function pointsAt(point) {
    if (type === "column" || type === "pointLoad") return [point];
    const spans = AXES.map((each) => spanThrough(outer, each, point) ?? [-1, 1].map((n) => point[each] + (n * LINE_LOAD_MM) / 2));
    const [x, y] = spans.map(([start, end]) => end - start);
    const along = axis ?? Number(y <= x);
    const reach = type === "lineLoad" ? LINE_LOAD_MM / 2 : Infinity;
    return spans[along].map((end) => point.with(along, Math.max(point[along] - reach, Math.min(point[along] + reach, end))));
  }

  // A wall or a beam keeps clear of the openings, and of what stands on its line.
  const bears = type === "wall" || type === "beam";
  const spot = whole ? [0, whole.side.at] : roomiestSpot(scene, bears ? (point) => isClear(scene, pointsAt(point)) : () => true);
  return { ...piece, spot, at: (point) => ({ ...row, ...roof, ...textsOf(form, piece, pointsAt(point)) }) };
}

/** The first comes with one under each corner and each column, since a single pile carries nothing. */
function newPile(scene) {
  const { form, outer, pieces } = scene;
  const centre = (wall) => wall.face + (wall.outwards * wall.thickness) / 2;
  const corners = outer.map((wall, n) => (wall.axis ? [centre(wall), centre(outer.at(n - 1))] : [centre(outer.at(n - 1)), centre(wall)]));
  const columns = pieces.filter(({ type }) => type === "column").map(({ point }) => point);
  const lines = linesOf(form[PILES].trim() ? form[PILES] : pointsText([...corners, ...columns], "mm"));
  const taken = [...corners, ...pieces.filter(({ type }) => type === "pile").map(({ point }) => point)];
  const spots = outer.flatMap((wall) => [...Array(SAMPLES).keys()].map((n) => pointOn(wall, scene.step * Math.round((n * wall.length) / SAMPLES / scene.step), wall.thickness / 2)));
  return {
    id: `${PILES}.${lines.length}`,
    type: "pile",
    spot: farthest(spots, taken.map((point) => [point, point])),
    at: (point) => ({ foundation: "piles", piles: "on", [PILES]: [...lines, pointsText([point], "mm")].join("\n") }),
  };
}

/** As far from walls and pieces as it can be, and else near the middle. */
function roomiestSpot({ corners, outer, pieces, step }, suits) {
  const [low, high] = boundsOf(corners);
  const fromTheMiddle = [...Array(SAMPLES).keys()].map((n) => 0.5 + ((n % 2 ? -1 : 1) * Math.ceil(n / 2)) / SAMPLES);
  const [xs, ys] = AXES.map((axis) => fromTheMiddle.map((share) => step * Math.round((low[axis] + share * (high[axis] - low[axis])) / step)));
  const spots = xs.flatMap((x) => ys.map((y) => [x, y])).filter((point) => spanThrough(outer, 0, point));
  const faces = outer.map((wall) => boundsOf([pointOn(wall, 0, 0), pointOn(wall, wall.length, 0)]));
  const suitable = spots.filter(suits);
  return farthest(suitable.length ? suitable : spots, [...faces, ...pieces.filter(({ type }) => type !== "pile").map(boxOf)]);
}

function isClear({ openings, pieces }, line) {
  const [low, high] = boundsOf(line);
  const holes = openings.map(({ wall, at, width }) => boundsOf([pointOn(wall, at, 0), pointOn(wall, at + width, 0)]));
  const columns = pieces.filter(({ type }) => type === "column").map(boxOf);
  return [...holes, ...columns].every((box) => AXES.some((axis) => Math.max(box[0][axis] - high[axis], low[axis] - box[1][axis]) >= CLEAR_MM));
}

function farthest(spots, boxes) {
  const gap = (point, [low, high]) => Math.hypot(...AXES.map((axis) => Math.max(low[axis] - point[axis], point[axis] - high[axis], 0)));
  if (!spots.length) return boxes[0][0];
  const gaps = spots.map((point) => Math.min(...boxes.map((box) => gap(point, box))));
  return spots[gaps.indexOf(Math.max(...gaps))];
}
