// What it takes to move a side, a corner or a piece. Each function gives the `texts` for the form,
// or null where the outline would be no room.

import { numberText, pointsText } from "../numbers.js";
import { AXES, OUTLINE, boundsOf, pointAt, rectangleOf, spanThrough } from "./outline.js";
import { PILES, boxOf, isIn, textsOf } from "./pieces.js";
import { openingsKept, rejoined, reshaped, startMoved } from "./reshaping.js";
import { endsIn, isUnder } from "./scene.js";

const LEAST_COLUMN_MM = 100;

const isHeldByWall = ({ outer }, { type, axis, points }) =>
  type !== "lineLoad" && points.some((end) => outer.some((wall) => endsIn(wall, axis, end)));

/** Those along which the part can move. */
export function freeAxes(scene, part) {
  if (part.side) return [1 - part.side.axis];
  if (part.type === "end" && "axis" in part.owner) return [part.owner.axis];
  return "axis" in part && isHeldByWall(scene, part) ? [1 - part.axis] : AXES;
}

/** So that the part's `point` comes to this one. */
export function movedTo(scene, part, to) {
  const { type, owner, index, point } = part;
  if (type === "side" || type === "corner") return outlineMoved(scene, part, to);
  if (type === "end") return lineAt(scene, owner, owner.points.with(index, to), false);
  if (type === "size") {
    const size = (axis) => numberText(Math.max(2 * (to[axis] - owner.point[axis]), LEAST_COLUMN_MM));
    return { texts: { [`${owner.id}.width_mm`]: size(0), [`${owner.id}.depth_mm`]: size(1) } };
  }
  const by = AXES.map((axis) => to[axis] - point[axis]);
  const moved = part.points.map((at) => at.map((n, axis) => n + by[axis]));
  const points = "axis" in part && isHeldByWall(scene, part) ? rejoined(part, scene.outer, scene.outer, moved) : moved;
  return { texts: { ...followers(scene, part, by), ...pilesCarried(scene, part, by), ...(part.size ? textsOf(scene.form, part, points) : lineAt(scene, part, points).texts) } };
}

export function lineAt(scene, piece, points, staysWhole) {
  const isAlong = piece.role && points[0][1 - piece.axis] === points[1][1 - piece.axis];
  const isResized = isAlong && points[1][piece.axis] - points[0][piece.axis] !== piece.points[1][piece.axis] - piece.points[0][piece.axis];
  const openings = isResized ? openingsKept(scene, piece, startMoved(piece, points)) : {};
  return { texts: { ...openings, ...textsOf(scene.form, piece, points, staysWhole) } };
}

/** Walls and beams that end at a wall, a beam or a column grow and shrink as it moves. */
function followers(scene, support, by) {
  if (!["wall", "beam", "column"].includes(support.type)) return {};
  const mayRest = (it) => it.type === "beam" || (it.type === "wall" && support.type === "wall");
  const lines = scene.pieces.filter((it) => mayRest(it) && "axis" in it && it.axis !== support.axis && !it.isWhole && by[it.axis]);
  const rests = (line, end) => isIn(boxOf(support), end) && !scene.outer.some((wall) => endsIn(wall, line.axis, end));
  const texts = lines
    .filter((line) => line.points.some((end) => rests(line, end)))
    .map((line) => lineAt(scene, line, line.points.map((end) => (rests(line, end) ? end.with(line.axis, end[line.axis] + by[line.axis]) : end))).texts);
  return Object.assign({}, ...texts);
}

/** A pile is its wall's, or else the nearest column's, and moves with that. */
function pilesCarried({ form, outer, pieces }, support, by) {
  const all = (wanted) => pieces.filter(({ type }) => type === wanted);
  function bearer({ point }) {
    const distance = (column) => Math.hypot(...AXES.map((axis) => column.point[axis] - point[axis]));
    return outer.find((wall) => isUnder(wall, point)) ?? all("wall").find((wall) => isIn(boxOf(wall), point)) ?? all("column").sort((a, b) => distance(a) - distance(b))[0];
  }
  const own = all("pile").filter((pile) => bearer(pile)?.id === support.id);
  const move = (texts, pile) => textsOf({ [PILES]: form[PILES], ...texts }, pile, [pile.point.map((n, axis) => n + by[axis])]);
  return own.reduce(move, {});
}

function outlineMoved(scene, { side, index, point }, to) {
  const { corners, faults } = scene.room;
  const isAt = (n, ...steps) => steps.some((step) => n === (index + step + corners.length) % corners.length);
  const moved = corners.map((corner, n) => {
    if (side) return isAt(n, 0, 1) ? corner.with(1 - side.axis, to[1 - side.axis]) : corner;
    return isAt(n, -1, 0, 1) ? corner.map((each, axis) => (each === point[axis] ? to[axis] : each)) : corner;
  });
  // An outline at fault has no walls to follow, and may need several moves to be mended.
  return faults.length ? { texts: { [OUTLINE]: pointsText(moved, "mm") } } : reshaped(scene, moved, { isDragged: true });
}

/** By moving the side at its east or north end. */
export function sideOfLength(scene, { side, index }, length) {
  const { corners, parts } = scene;
  const end = [index, (index + 1) % corners.length].find((n) => corners[n][side.axis] !== side.start);
  const corner = parts.find(({ id }) => id === `corner.${end}`);
  return length > 0 ? movedTo(scene, corner, corner.point.with(side.axis, side.start + length)) : null;
}

/** A third of each side off the corner, or the middle third of the side. Gives its inner `corner` too. */
export function notched(scene, part) {
  const { corners, step, outer } = scene;
  const third = (length) => Math.sign(length) * step * Math.round(Math.abs(length) / 3 / step);
  const towards = (from, to) => from.map((n, axis) => n + third(to[axis] - n));
  const [before, at, after] = [-1, 0, 1].map((n) => corners.at((part.index + n) % corners.length));
  let cut;
  if (part.side) {
    const { axis, outwards } = part.side;
    const across = outer.filter((it) => it.axis === axis && (part.side.face - it.face) * outwards > 0).map((it) => Math.abs(part.side.face - it.face));
    const inside = (point) => point.with(1 - axis, point[1 - axis] - outwards * third(Math.min(...across)));
    const [first, last] = [towards(at, after), towards(after, at)];
    cut = [at, first, inside(first), inside(last), last];
  } else {
    const [first, last] = [towards(at, before), towards(at, after)];
    cut = [first, first.map((n, axis) => n + last[axis] - at[axis]), last];
  }
  const change = reshaped(scene, corners.toSpliced(part.index, 1, ...cut));
  return change && { ...change, chosen: `${part.type}.${part.index + (part.side ? 2 : 1)}` };
}

/** About its middle, and from wall to wall if it ran so. */
export function turned(scene, piece) {
  const [[a, b], axis] = [piece.points, 1 - (piece.axis ?? 0)];
  const middle = AXES.map((each) => scene.step * Math.round((a[each] + b[each]) / 2 / scene.step));
  const half = Math.abs(b[1 - axis] - a[1 - axis]) / 2;
  const ends = [-half, half].map((n) => pointAt(axis, middle[axis] + n, middle[1 - axis]));
  const isThrough = piece.points.every((end) => scene.outer.some((wall) => endsIn(wall, piece.axis, end)));
  const span = isThrough && spanThrough(scene.outer, axis, middle);
  return { texts: textsOf(scene.form, piece, span ? span.map((n) => middle.with(axis, n)) : ends, false) };
}

/** The rectangle round an outline, or the outline of a rectangle: that which it was made of, if any. */
export function otherWay(scene, earlier) {
  const around = rectangleOf(boundsOf(scene.corners));
  if (scene.room.isOutline) return reshaped(scene, around, { asRectangle: true });
  const isSameSize = earlier && String(boundsOf(earlier.corners)) === String(boundsOf(around));
  return (isSameSize && reshaped(scene, earlier.corners)) || reshaped(scene, around);
}
