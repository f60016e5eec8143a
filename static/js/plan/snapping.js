// Where a part lands when it is dragged, or stepped with the keys. What is forbidden is the server's.

import { facesBeside, forbids, placeOn } from "./scene.js";

const clamped = (number, [least, most]) => Math.max(least, Math.min(most, number));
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

/** The same for an inner wall's centre line: the middle of the room, and of the space it divides. */
export function trackAcross({ corners, walls, step }, wall) {
  const across = corners.map((corner) => corner[1 - wall.axis]);
  const [least, most] = [Math.min(...across), Math.max(...across)];
  const margin = step * Math.floor(wall.thickness / 2 / step + 1);
  const middles = [[least, most], facesBeside(walls, wall)].map(([a, b]) => Math.round((a + b) / 2));
  return { range: [least + margin, most - margin], marks: middles.filter(Number.isFinite) };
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
