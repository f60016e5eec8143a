// Where a part lands when it is dragged, or stepped with the keys. What is forbidden is the server's.

import { isBeside, spanThrough } from "./outline.js";
import { forbids, placeOn } from "./scene.js";

const clamped = (number, [least, most] = [-Infinity, Infinity]) => Math.max(least, Math.min(most, number));
const nearestOf = (numbers, to) => numbers.toSorted((a, b) => Math.abs(a - to) - Math.abs(b - to))[0];

/** The offsets that an opening can have in a wall, the marks that draw it to them, and a good one to start at. */
export function trackInWall(wall, { width, stretches }) {
  const last = Math.max(Math.floor(wall.length - width), 0);
  const isFree = (at) => at >= 0 && at <= last && !stretches.some((stretch) => forbids(stretch, at));
  const ends = stretches.flatMap(({ start, end }) => [Math.floor(start + 1e-6), Math.ceil(end - 1e-6)]);
  const middle = Math.round(last / 2);
  const marks = [...ends.filter(isFree), middle];
  return { range: [0, last], marks, home: nearestOf(marks.filter(isFree), middle) ?? middle };
}

/**
 * The places on an axis that draw any other part to them: the lines of walls and pieces, the middle
 * of the room, and the middle between what stands on either side of the point.
 */
export function marksFor({ corners, outer, pieces }, part, axis, point) {
  if (part.type === "size") return [];
  const across = outer.filter((wall) => wall.axis !== axis);
  if (part.type === "side" || part.type === "corner") return corners.map((corner) => corner[axis]);
  const others = pieces.filter((piece) => piece.id !== (part.owner ?? part).id && piece.axis !== axis);
  const walls = across.map(({ face, outwards, thickness }) => (part.type === "end" ? face : face + (outwards * thickness) / 2));
  const span = spanThrough(outer, axis, point) ?? [];
  const faces = others.flatMap((it) => {
    if (it.role) return isBeside(it, point[1 - axis]) ? [it.face, it.face + it.thickness] : [];
    return it.type === "column" && it.point[1 - axis] === (part.point ?? point)[1 - axis] ? [it.point[axis]] : [];
  });
  const between = [Math.max(...[...span, ...faces].filter((n) => n <= point[axis])), Math.min(...[...span, ...faces].filter((n) => n > point[axis]))];
  const middles = [span, between].map(([a, b]) => Math.round((a + b) / 2));
  return [...others.map((piece) => piece.point[axis]), ...walls, ...middles.filter(Number.isFinite)];
}

export function snapped({ range, marks }, at, step, reach) {
  const nearest = nearestOf(marks, at);
  return Math.abs(nearest - at) <= reach ? nearest : clamped(Math.round(at / step) * step, range);
}

/** So many steps on, but no further than the first mark on the way. */
export function stepped({ range, marks }, at, step, count) {
  const to = ((count > 0 ? Math.floor : Math.ceil)(at / step) + count) * step;
  const passed = marks.filter((mark) => (mark - at) * (to - mark) > 0);
  return clamped((count > 0 ? Math.min : Math.max)(to, ...passed), range);
}

/** The wall nearest to a point. The `present` one holds on until another is `reach` nearer. */
export function nearestWall(walls, point, present, reach) {
  const distance = (wall) => {
    const [along, out] = placeOn(wall, point);
    const beside = [along - clamped(along, [0, wall.length]), out - clamped(out, [0, wall.thickness])];
    return Math.hypot(...beside) - (wall.name === present ? reach : 0);
  };
  return walls.reduce((best, wall) => (distance(wall) < distance(best) ? wall : best));
}
