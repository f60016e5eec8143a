// Dimension lines: from the chosen opening or piece to its neighbours, and of the room.

import { AXES, isBeside, spanThrough } from "./outline.js";
import { Pen, tagWidth } from "./pen.js";
import { boxOf } from "./pieces.js";
import { OPENINGS, placeOn, pointOn } from "./scene.js";
import { millimetres } from "./words.js";

const FIRST_ROW_PX = 44;
const ROW_PX = 19;
const FIGURE_PX = 6.5;
const LETTER_WIDTH_PX = 5.3;
const LETTER_PX = 14;
const BESIDE_OPENING_PX = 24;

export function drawDimensions(view, scene, chosen) {
  if (chosen?.list === OPENINGS) return ofOpening(new Pen(view, chosen.wall), scene, chosen);
  if (scene.isPlain && scene.outer.length) return ofRectangle(view, scene, chosen?.isWhole ? chosen : null);
  return [...scene.outer.flatMap((wall) => ofSide(new Pen(view, wall), scene)), ...(chosen?.points ? ofPiece(view, scene, chosen) : [])];
}

/** Outside the wall. An outline's also has the side's name, or as much of it as there is room for. */
function ofSide(pen, { room, outer, openings }) {
  const { length, thickness, label, name, outwards } = pen.wall;
  if (!room.isOutline && outwards > 0) return [];
  const [figure, out] = [millimetres(length), thickness + pen.px(8)];
  // At a re-entrant corner the next wall and its own figure are in the way.
  const [first, last] = [0, length].map((end) => {
    const next = outer.find((it) => it.axis !== pen.wall.axis && isBeside(it, pen.wall.face) && it.face === pen.wall.start + end);
    return next?.outwards === (end ? -1 : 1) ? next.thickness + pen.px(24) : 0;
  });
  const texts = room.isOutline ? [`${label} · ${figure}`, `${name.replace("side", "")} · ${figure}`] : [figure];
  const widthOf = (text) => pen.px(LETTER_WIDTH_PX * text.length);
  // A door's swing, a shaft and the mark of an escape route are in the way too.
  const [beside, overhang] = [pen.px(BESIDE_OPENING_PX), thickness + pen.px(12)];
  const own = openings.filter(({ wall }) => wall === pen.wall).sort((a, b) => a.at - b.at);
  const edges = [first || -overhang, ...own.flatMap(({ at, width }) => [at - beside, at + width + beside]), length - (last || -overhang)];
  const gaps = edges.flatMap((edge, n) => (n % 2 ? [] : [[Math.max(edge, edges[0]), Math.min(edges[n + 1], edges.at(-1))]]));
  const [start, end] = gaps.reduce((widest, gap) => (gap[1] - gap[0] > widest[1] - widest[0] ? gap : widest));
  const text = texts.find((each) => widthOf(each) < end - start) ?? texts.at(-1);
  const [least, most] = [start + widthOf(text) / 2, end - widthOf(text) / 2];
  const middle = least > most ? (start + end) / 2 : Math.max(least, Math.min(most, length / 2));
  return [ticked(pen, out, 0, length), pen.text("plan-figure", [middle, out + pen.px(9)], text)];
}

/** From its centre to the nearest wall's face, or the centre of the nearest piece in line, each way. */
function ofPiece(view, { outer, pieces }, piece) {
  const centre = AXES.map((axis) => (piece.points[0][axis] + piece.points.at(-1)[axis]) / 2);
  return AXES.flatMap((axis) => {
    const pen = new Pen(view, { axis, start: 0, face: centre[1 - axis], outwards: axis ? -1 : 1 });
    const [start, end] = piece.axis === axis ? piece.points.map((at) => at[axis]).sort((a, b) => a - b) : [centre[axis], centre[axis]];
    const stops = pieces.flatMap((other) => {
      const [low, high] = boxOf(other);
      const isInLine = other !== piece && other.axis !== axis && low[1 - axis] <= centre[1 - axis] && centre[1 - axis] <= high[1 - axis];
      if (!isInLine || (other.type !== piece.type && !["wall", "beam", "column"].includes(other.type))) return [];
      return other.role ? [low[axis], high[axis]] : [other.point[axis]];
    });
    const all = [...(spanThrough(outer, axis, centre) ?? []), ...stops];
    const spans = [[Math.max(...all.filter((n) => n <= start)), start], [start, end], [end, Math.min(...all.filter((n) => n >= end))]];
    const out = piece.axis === axis ? -piece.width / 2 - pen.px(20) : 0;
    return spans
      .filter(([from, to]) => Number.isFinite(to - from) && to - from > pen.px(8))
      .flatMap(([from, to]) => {
        const [figure, clear] = [millimetres(to - from), (piece.size?.[axis] ?? 0) / 2 + pen.px(32)];
        // Clear of the piece itself, and of the dimensions that cross at its centre.
        const middle = (from + to) / 2;
        const along = to <= start ? Math.min(middle, start - clear) : from >= end ? Math.max(middle, end + clear) : (from + middle) / 2;
        return [ticked(pen, out, from, to), pen.text("plan-figure", [along, out + pen.px(7)], figure)];
      });
  });
}

function ticked(pen, out, start, end) {
  const tick = pen.px(3);
  const ticks = [start, end].map((at) => [[at - tick, out - tick], [at + tick, out + tick]]);
  return pen.lines("plan-dimension", [[start, out], [end, out]], ...ticks);
}

function ofRectangle(view, scene, chosen) {
  const longest = (axis) =>
    scene.walls.filter((wall) => !wall.id && wall.axis === axis).reduce((a, b) => (b.length > a.length ? b : a));
  const shapes = (chosen ? [1 - chosen.axis] : [0, 1]).map(longest).flatMap((wall) => {
    const [pen, crossing] = [new Pen(view, wall), crossingsOf(scene, wall)];
    const edges = [0, ...crossing.flat(), wall.length].sort((a, b) => a - b);
    const whole = chosen ? chosen.point[1] - wall.start : crossing.length && wall.length;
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
  const crossing = walls.filter((each) => each.id && each.axis !== wall.axis && [wall.face, wall.face + wall.thickness].some((face) => isBeside(each, face)) && isBeside(wall, each.face));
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
  const [out, figure] = [pen.px(-FIRST_ROW_PX - ROW_PX * row), millimetres(end - start)];
  const line = ticked(pen, out, start, end);
  const lacking = Math.max(pen.px(FIGURE_PX * figure.length + 2) - (end - start), 0);
  if (lacking && aside === null) return [line];
  // A figure stands above its line, or to the left of it.
  const above = pen.px(7) * pen.wall.outwards * (pen.wall.axis ? -1 : 1);
  return [line, pen.text("plan-figure", [middle + (aside * lacking) / 2, out + above], figure)];
}
