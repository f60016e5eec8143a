// What is on the plan now, in mm: what the form holds, or what is being dragged, with the server's
// sketch of the walls and the openings. Whatever can be chosen is a part, and has an `id`. An opening
// stands `at` an offset along its `wall`; every other part has a `type`, and a `point` to move it by.

import { numberIn } from "../numbers.js";
import { OUTLINE, isBeside, pointAt, rectangleOf, roomIn } from "./outline.js";
import { boxOf, piecesIn } from "./pieces.js";

export const OPENINGS = "openings";
export const NEW_KEY = "new"; // of an opening that is still being dragged in

const NOISE = 1e-6;
const NO_ROOM = rectangleOf([[0, 0], [12000, 8000]]);

export const forbids = ({ start, end }, offset) => start + NOISE < offset && offset < end - NOISE;

/** The point so far along a wall, and so far out from its inner face. */
export const pointOn = ({ axis, start, face, outwards }, along, out) => pointAt(axis, start + along, face + outwards * out);

/** The reverse of `pointOn`. */
export const placeOn = ({ axis, start, face, outwards }, point) => [
  point[axis] - start,
  (point[1 - axis] - face) * outwards,
];

/** Its corners count too. */
export function isUnder(wall, point) {
  const [along, out] = placeOn(wall, point);
  return out >= 0 && out <= wall.thickness && along >= -wall.thickness && along <= wall.length + wall.thickness;
}

/** Whether a line along `axis` that ends at the point runs into the wall. */
export function endsIn(wall, axis, point) {
  const out = placeOn(wall, point)[1];
  return wall.axis !== axis && isBeside(wall, point[wall.axis]) && out >= 0 && out <= wall.thickness;
}

/**
 * `trial` is what is held: the `texts` that the form would get, or an opening's `id` with its `wall`
 * and the place `at` which it is held, and its `tool` if it is new. `problems` are by keyed paths.
 */
export function sceneOf({ sketch, form: sketched }, typed, trial, { problems = [], earlier } = {}) {
  const form = trial?.texts ? { ...typed, ...trial.texts } : typed;
  const room = roomIn(form) ?? sketchedRoom(sketch);
  const told = sketch.problems.map(({ field, text }) => ({ text, field: field.replace(/(\w+)\.(\d+)/, (_, list, n) => `${list}.${sketched[list][n]}`) }));
  // What the save has said is not known to hold where the part is held now.
  const problemsOf = (id) => [...told, ...(trial?.id === id ? [] : problems)].filter(({ field }) => `${field}.`.startsWith(`${id}.`));

  const outer = room.sides.map((side) => {
    const { role = "enclosing", thickness = sketch.thickness, ground = 0 } = sketch.walls.find(({ name }) => name === side.name) ?? {};
    return { ...side, label: sketch.labels[side.name], role, thickness, ground };
  });
  const pieces = piecesIn(form, room, earlier?.pieces).map((piece) => ({ ...piece, point: piece.points[0], problems: problemsOf(piece.id), broken: [] }));
  const walls = [...outer, ...asWalls(pieces.filter((it) => it.type === "wall" && "axis" in it), outer, sketch.labels)];

  const rows = trial?.id === `${OPENINGS}.${NEW_KEY}` ? [...sketch.openings, trial.tool] : sketch.openings;
  const openings = rows.flatMap((opening, index) => {
    const id = `${OPENINGS}.${sketched[OPENINGS][index] ?? NEW_KEY}`;
    const offset = form[`${id}.offset_mm`] === sketched[`${id}.offset_mm`] ? NaN : numberIn(form[`${id}.offset_mm`], "mm");
    const [name, at] = trial?.id === id ? [trial.wall, trial.at] : [form[`${id}.wall`], Number.isNaN(offset) ? opening.offset : offset];
    const own = opening.placings[opening.wall]; // until the sketch knows of a wall that is new
    const [wall, placing] = [walls.find((each) => each.name === name), opening.placings[name] ?? (own && { ...own, stretches: [] })];
    if (!wall || !placing) return [];
    const broken = placing.stretches.filter((stretch) => forbids(stretch, at));
    const problems = at === opening.offset ? told.filter(({ field }) => field.startsWith(`${id}.`)) : [];
    return [{ id, list: OPENINGS, number: index + 1, at, problems, ...placing, sketched: opening, wall, broken }];
  });

  const parts = [...partsOf(room, outer), ...pieces.flatMap((piece) => [piece, ...gripsOf(piece)]), ...openings];
  const isPlain = !room.isOutline && pieces.every(({ isWhole }) => isWhole);
  const faults = problems.filter(({ field }) => field.startsWith(OUTLINE) || !parts.some(({ id }) => `${field}.`.startsWith(`${id}.`)));
  return { form, room, corners: room.corners, step: sketch.step, outer, walls, pieces, openings, parts, isPlain, faults: faults.filter(isOfThePlan) };
}

const isOfThePlan = ({ field }) => /^(geometry\.outline_mm|piles\.at_mm|columns|beams)/.test(field);

/** The last that could be read. */
function sketchedRoom({ corners, walls }) {
  const sides = walls
    .filter(({ role }) => role !== "inner")
    .map(({ name, side: { axis, at, start, end, outwards } }) => ({ name, axis, start, length: end - start, face: at, outwards }));
  return { corners: corners.length ? corners : NO_ROOM, sides, faults: [], isUnread: true };
}

/** Makes these pieces walls too. Each runs between the faces of those that it ends in. */
function asWalls(pieces, outer, labels) {
  const given = pieces.map(({ axis, points, width }) => {
    const [start, end] = points.map((at) => at[axis]).sort((a, b) => a - b);
    return { axis, start, length: end - start, face: points[0][1 - axis] - width / 2, outwards: 1, thickness: width };
  });
  return pieces.map((piece, n) => {
    const { axis, start, length } = given[n];
    const [first, last] = [[start, Math.max], [start + length, Math.min]].map(([end, inner]) => {
      const stop = [...outer, ...given].find((wall) => endsIn(wall, axis, pointAt(axis, end, piece.point[1 - axis])));
      return stop ? inner(stop.face, stop.face + stop.outwards * stop.thickness) : end;
    });
    const name = `inner${piece.number}`;
    return Object.assign(piece, given[n], { name, label: labels[name], role: "inner", start: first, length: last - first });
  });
}

function partsOf({ corners, isUnread }, outer) {
  if (isUnread) return [];
  const common = { problems: [], broken: [] };
  return [
    ...outer.map((side, index) => ({ ...common, id: `side.${index}`, type: "side", index, side, label: side.label, point: pointOn(side, 0, 0) })),
    ...corners.map((point, index) => ({ ...common, id: `corner.${index}`, type: "corner", index, number: index + 1, point })),
  ];
}

/** By which a piece is resized, once it is chosen. */
function gripsOf(owner) {
  const common = { owner, problems: [], broken: [] };
  if (!owner.size) return owner.points.map((point, index) => ({ ...common, id: `${owner.id}/${index}`, type: "end", index, number: index + 1, point }));
  return owner.type === "column" && !owner.isMountable ? [{ ...common, id: `${owner.id}/size`, type: "size", point: boxOf(owner)[1] }] : [];
}
