// What stands under and on the roof, as the form holds it, valid or not. A piece has `points`: one,
// with a `size` along x and y, or the two ends of a centre line, with a `width`.

import { linesOf, numberIn, numberText, pointIn, pointsIn, pointsText } from "../numbers.js";
import { axisOf, boundsOf, isSlanted } from "./outline.js";

export const INNER_WALLS = "inner_walls";
export const LOAD_CASES = "load_cases";
export const PILES = "piles.at_mm";
export const LIST_OF = { wall: INNER_WALLS, beam: "beams", column: "columns", lineLoad: LOAD_CASES, pointLoad: LOAD_CASES, pile: PILES };

const UNKNOWN_MM = 300; // how large to draw what has no size yet
const HEAD_PLATE_MM = 220;

/** From the lowest to the topmost. One that cannot be read just now stays where it was `earlier`. */
export function piecesIn(form, room, earlier = []) {
  const size = (path) => Math.min(Math.abs(numberIn(form[path], "mm")), 5000) || UNKNOWN_MM;
  const points = (id, ...names) => names.map((name) => pointIn(form[`${id}.${name}`], "mm"));
  const line = (id, width) => ({ points: points(id, "from_mm", "to_mm"), width });
  const rows = (type, shapeOf) =>
    form[LIST_OF[type]].flatMap((key, index) => {
      const id = `${LIST_OF[type]}.${key}`;
      const shape = shapeOf(id);
      return shape ? [{ id, type, number: index + 1, ...shape }] : [];
    });
  const isLoad = (id, way) => form[`${id}.on`] === "roof" && form[`${id}.way`] === way;

  function wall(id) {
    const [width, y] = [size(`${id}.thickness_mm`), numberIn(form[`${id}.centre_mm`], "mm")];
    if (form[`${id}.way`]) return line(id, width);
    return { points: boundsOf(room.corners).map(([x]) => (Number.isNaN(y) ? null : [x, y])), width, isWhole: true };
  }

  function column(id) {
    const isMountable = Boolean(form[`${id}.mountable`]);
    const sizes = ["width", "depth"].map((name) => (isMountable ? HEAD_PLATE_MM : size(`${id}.${name}_mm`)));
    return { points: points(id, "at_mm"), size: sizes, isMountable, count: isMountable ? Number(form[`${id}.count`]) : 1 };
  }

  const square = (path) => [size(path), size(path)];
  const piles = form.foundation === "piles" && form.piles ? pointsIn(form[PILES], "mm") : [];
  const pieces = [
    ...rows("wall", wall),
    ...rows("beam", (id) => line(id, size(`${id}.width_mm`))),
    ...rows("lineLoad", (id) => isLoad(id, "line") && { ...line(id, 0), load: `${form[`${id}.load_kn_m`]} kN/m` }),
    ...piles.map((at, n) => ({ id: `${PILES}.${n}`, type: "pile", number: n + 1, points: [at], size: square("piles.width_mm") })),
    ...rows("pointLoad", (id) => isLoad(id, "point") && { points: points(id, "at_mm"), size: square(`${id}.size_mm`), load: `${form[`${id}.load_kn`]} kN` }),
    ...rows("column", column),
  ];
  // Loads at one place, such as a column's permanent and imposed load, share one label.
  const together = (piece) => pieces.filter((it) => it.type === piece.type && String(it.points) === String(piece.points));
  for (const piece of pieces.filter((it) => it.load)) piece.label = together(piece).map((it) => it.load).join(" + ");
  return pieces.flatMap((piece) => {
    const known = piece.points.includes(null) ? earlier.find((it) => it.id === piece.id && it.type === piece.type)?.points : piece.points;
    return known ? [{ ...piece, points: known, ...(known.length > 1 && !isSlanted(known) && { axis: axisOf(known) }) }] : [];
  });
}

/** The texts that put a piece at these points. A wall along the whole length stays one if it may. */
export function textsOf(form, { id, type, number, isWhole }, points, staysWhole = isWhole) {
  const [first, last] = points.map((at) => pointsText([at], "mm"));
  if (type === "pile") return { [PILES]: linesOf(form[PILES]).toSpliced(number - 1, 1, first).join("\n") };
  if (!last) return { [`${id}.at_mm`]: first };
  if (staysWhole) return { [`${id}.centre_mm`]: numberText(points[0][1]) };
  return { [`${id}.from_mm`]: first, [`${id}.to_mm`]: last, ...(type === "wall" && { [`${id}.way`]: "ends", ...asPlate(form) }) };
}

/** What only a plate can carry takes back the choice of another model. */
export const asPlate = (form) => (form["roof.model"] === "plate" ? {} : { "roof.model": "" });

/** The south-west and the north-east corner of what it covers. */
export function boxOf({ points, size, width, axis }) {
  const [low, high] = boundsOf(points);
  const more = size ?? [0, 1].map((each) => (each === axis ? 0 : width));
  return [low.map((n, each) => n - more[each] / 2), high.map((n, each) => n + more[each] / 2)];
}

export const isIn = ([low, high], point) => point.every((n, axis) => low[axis] <= n && n <= high[axis]);
