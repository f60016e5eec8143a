// The room's outline as the form holds it, and its sides. A side has the `axis` that it runs along,
// its `start` and `length` there, its `face` across it, and the direction that leads `outwards`.

import { numberIn, pointsIn } from "../numbers.js";

export const OUTLINE = "geometry.outline_mm";
export const RECTANGLE = ["south", "east", "north", "west"];
export const MOST_CORNERS = 16;
export const AXES = [0, 1];

export const isSamePoint = (a, b) => a[0] === b[0] && a[1] === b[1];
export const pointAt = (axis, along, across) => (axis ? [across, along] : [along, across]);
export const axisOf = ([a, b]) => (a[1] === b[1] ? 0 : 1);
export const isSlanted = ([a, b]) => a[0] !== b[0] && a[1] !== b[1];
const edgesOf = (corners) => corners.map((corner, n) => [corner, corners[(n + 1) % corners.length]]);
export const boundsOf = (points) => [Math.min, Math.max].map((pick) => AXES.map((axis) => pick(...points.map((at) => at[axis]))));
export const rectangleOf = ([[x0, y0], [x1, y1]]) => [[x0, y0], [x1, y0], [x1, y1], [x0, y1]];
export const isBeside = ({ start, length }, along) => start <= along && along <= start + length;

/** Its `corners` and their `sides`, or else the `faults` that keep it from having any. Null if unreadable. */
export function roomIn(form) {
  if (!form["geometry.way"]) {
    const size = ["length", "width"].map((name) => numberIn(form[`geometry.inner_${name}_mm`], "mm"));
    const corners = rectangleOf([[0, 0], size]);
    return size.every((n) => n >= 1000) ? { corners, sides: sidesOf(corners, RECTANGLE), faults: [] } : null;
  }
  const points = pointsIn(form[OUTLINE], "mm");
  if (points.length < 2 || points.includes(null) || points.length > 4 * MOST_CORNERS) return null;
  if (points.length > 2 && isSamePoint(points[0], points.at(-1))) points.pop();
  const faults = faultsOf(points);
  if (faults.length) return { isOutline: true, corners: points, sides: [], faults };
  // Sides in a straight line are one wall, with the lowest of their numbers.
  const starts = [...points.keys()].filter((n) => turnsAt(points, n));
  const corners = starts.map((n) => points[n]);
  const names = (starts[0] ? starts.with(-1, 0) : starts).map((n) => `side${n + 1}`);
  return { isOutline: true, corners, sides: sidesOf(corners, names), faults };
}

export function wallNamesIn(form) {
  const numbered = (name, count) => Array.from({ length: count }, (_, n) => `${name}${n + 1}`);
  const lines = () => Math.max(4, Math.min(pointsIn(form[OUTLINE], "mm").length, MOST_CORNERS));
  const sides = form["geometry.way"] ? (roomIn(form)?.sides.map(({ name }) => name) ?? []) : RECTANGLE;
  return [...(sides.length ? sides : numbered("side", lines())), ...numbered("inner", form.inner_walls.length)];
}

export function isAnticlockwise(corners) {
  return edgesOf(corners).reduce((sum, [a, b]) => sum + (a[0] - b[0]) * (a[1] - corners[0][1]), 0) > 0;
}

export function sidesOf(corners, names = corners.map((_, n) => `side${n + 1}`)) {
  const turn = isAnticlockwise(corners) ? 1 : -1;
  return edgesOf(corners).map(([a, b], n) => {
    const axis = axisOf([a, b]);
    const [start, length] = [Math.min(a[axis], b[axis]), Math.abs(b[axis] - a[axis])];
    return { name: names[n], axis, start, length, face: a[1 - axis], outwards: b[axis] > a[axis] === Boolean(axis) ? turn : -turn };
  });
}

function turnsAt(points, n) {
  return axisOf([points.at(n - 1), points[n]]) !== axisOf([points[n], points[(n + 1) % points.length]]);
}

/** Without the corners that repeat another, or that lie in a straight line. */
export function tidied(points) {
  const repeated = points.findIndex((at, n) => isSamePoint(at, points.at(n - 1)));
  const needless = repeated < 0 ? points.findIndex((_, n) => !turnsAt(points, n)) : repeated;
  return needless < 0 ? points : tidied(points.toSpliced(needless, 1));
}

/** What to mark: each a slanted side, or the point or the stretch where two sides meet. */
export function faultsOf(points) {
  const edges = edgesOf(points);
  const slanted = edges.filter((edge) => isSlanted(edge) || isSamePoint(...edge));
  if (slanted.length || points.length < 4) return slanted.length ? slanted : edges;
  const boxes = edges.map(boundsOf);
  return boxes.flatMap((one, n) =>
    boxes.slice(0, n).flatMap((other, m) => {
      const [low, high] = [Math.max, Math.min].map((pick, end) => AXES.map((axis) => pick(one[end][axis], other[end][axis])));
      const isTheirCorner = [1, boxes.length - 1].includes(n - m) && isSamePoint(low, high);
      return AXES.every((axis) => low[axis] <= high[axis]) && !isTheirCorner ? [[low, high]] : [];
    }),
  );
}

/** The faces between which a line through the point lies in the room, along an axis. Null outside. */
export function spanThrough(sides, axis, point) {
  const met = sides.filter((side) => side.axis !== axis && isBeside(side, point[1 - axis]));
  const before = met.filter(({ face }) => face <= point[axis]).sort((a, b) => b.face - a.face)[0];
  const after = met.filter(({ face }) => face > point[axis]).sort((a, b) => a.face - b.face)[0];
  return before?.outwards < 0 && after?.outwards > 0 ? [before.face, after.face] : null;
}
