// A new outline for the room. Sides are named by their order, so whatever names one is handed on
// to the wall that stands in its place, and whatever ends in one follows it.

import { newKey } from "../form-paths.js";
import { isSame } from "../merge.js";
import { numberIn, numberText, pointsText } from "../numbers.js";
import { AXES, MOST_CORNERS, OUTLINE, RECTANGLE, boundsOf, faultsOf, isAnticlockwise, isSamePoint, sidesOf, spanThrough, tidied } from "./outline.js";
import { LOAD_CASES, PILES, asPlate, textsOf } from "./pieces.js";
import { OPENINGS, endsIn, isUnder } from "./scene.js";

const SHARED_WALLS = "shared_walls";
const LEAST_MM = 1000;

const overlap = (a, b) => Math.min(a.start + a.length, b.start + b.length) - Math.max(a.start, b.start);
const facesAs = (a, b) => a.axis === b.axis && a.outwards === b.outwards;
const liesOn = (a, b) => facesAs(a, b) && a.face === b.face && overlap(a, b) > 0;

/** Of the sides that face the same way: one on its line, or else the nearest that it looks at. */
function nearestSide(sides, to) {
  const cost = (side) => [!facesAs(side, to), overlap(side, to) <= 0, Math.abs(side.face - to.face), -overlap(side, to)];
  return sides.toSorted((a, b) => cost(a).map((n, place) => n - cost(b)[place]).find(Boolean) ?? 0)[0];
}

/** The pieces that are left of a side, or else the wall that stands in its place. */
function heirsOf(from, sides) {
  const pieces = sides.filter((side) => liesOn(side, from));
  return pieces.length ? pieces : [nearestSide(sides, from)];
}

function fieldsOf(form, path) {
  const own = Object.entries(form).filter(([each]) => each.startsWith(`${path}.`));
  return own.map(([each, text]) => [each.slice(path.length + 1), text]);
}

/**
 * The `texts` that give the room these corners, or null if they make no room. With `isDragged` they
 * are the present corners, moved. A rectangle's origin is its corner, so all else may `shift`.
 * `displaced` counts the openings that could not stay where they were along their walls.
 * `hasNewSides` says that walls which differ from each other have come or gone.
 */
export function reshaped(scene, points, { isDragged = false, asRectangle } = {}) {
  const { form, room } = scene;
  const corners = tidied(points);
  if (corners.length < 4 || corners.length > MOST_CORNERS || faultsOf(corners).length) return null;
  const [low, high] = boundsOf(corners);
  const [length, width] = high.map((n, axis) => n - low[axis]);
  if (Math.min(length, width) < LEAST_MM || (isDragged && isAnticlockwise(corners) !== isAnticlockwise(room.corners))) return null;
  const isRectangle = asRectangle ?? (isDragged && !room.isOutline && length >= width && isSamePoint(corners[0], low));
  const sides = sidesOf(corners, isRectangle ? RECTANGLE : undefined);
  const moved = isDragged ? sidesOf(points) : [];
  const old = scene.outer.map((side, n) => ({ ...side, ...(moved[n]?.length && moved[n]), name: side.name, was: side }));
  const shift = isRectangle ? low : [0, 0];
  const geometry = isRectangle
    ? { "geometry.way": "", "geometry.inner_length_mm": numberText(length), "geometry.inner_width_mm": numberText(width) }
    : { "geometry.way": "outline", [OUTLINE]: pointsText(corners, "mm"), ...asPlate(form) };
  if (!old.length) return { texts: geometry, shift: [0, 0], displaced: 0 };
  const { displaced, texts: openings } = openingsOn(scene, old, sides);
  const texts = {
    ...geometry,
    ...groupsOn(form, old, sides),
    ...rowsOn(form, LOAD_CASES, old, sides),
    ...rowsOn(form, SHARED_WALLS, old, sides),
    ...openings,
    ...piecesWithin(scene, old, sides, shift, isRectangle),
  };
  const isNamed = (list) => form[list].some((key) => form[`${list}.${key}.side`]);
  const differs = form.surroundings || old.some(({ name }) => form[`walls.${name}`]) || [LOAD_CASES, SHARED_WALLS].some(isNamed);
  return { texts, shift, displaced, hasNewSides: Boolean(differs) && (isDragged ? sides.length !== old.length : sides.some((side) => !old.some((it) => liesOn(it, side)))) };
}

/** A new side has the ground of the nearest old one, but only a wall's heirs keep its thickness. */
function groupsOn(form, old, sides) {
  const texts = {};
  for (const group of ["surroundings", "walls"]) {
    const hasSwitch = (name) => group === "walls" || name.startsWith("side");
    const own = old.filter(({ name }) => form[`${group}.${name}`]);
    const sourceOf = (side) => (group === "walls" ? own.find((it) => heirsOf(it, sides).includes(side)) : nearestSide(old, side));
    for (const name of new Set([...old, ...sides].map((side) => side.name))) {
      const [path, side] = [`${group}.${name}`, sides.find((it) => it.name === name)];
      const source = side && sourceOf(side);
      if (source?.name === name) continue;
      for (const [field] of fieldsOf(form, path)) texts[`${path}.${field}`] = "";
      const fields = source ? fieldsOf(form, `${group}.${source.name}`) : [];
      for (const [field, text] of fields) texts[`${path}.${field}`] = text;
      const isOn = source && (hasSwitch(source.name) ? form[`${group}.${source.name}`] : form[group]);
      if (hasSwitch(name)) texts[path] = isOn ? "on" : "";
      else if (!isOn) for (const [field] of fields) texts[`${path}.${field}`] = "";
    }
  }
  return texts;
}

/** A row that names a wall is copied where the wall is parted, and two alike become one where walls join. */
function rowsOn(form, list, old, sides) {
  const [texts, keys, placed] = [{}, [], []];
  for (const key of form[list]) {
    const [row, from] = [`${list}.${key}`, old.find(({ name }) => name === form[`${list}.${key}.side`])];
    const fields = from ? fieldsOf(form, row).filter(([field]) => field !== "side") : [];
    const isInUse = !["roof", "floor"].includes(form[`${row}.on`]);
    const heirs = from ? heirsOf(from, sides).slice(0, isInUse ? undefined : 1) : [];
    if (!from) keys.push(key);
    const isThere = (side) =>
      placed.some((it) => it.side === side && it.from !== from && fields.every(([field, text]) => isSame(form[`${it.row}.${field}`], text)));
    heirs.filter((side) => !isInUse || !isThere(side)).forEach((side, n) => {
      keys.push(n ? newKey() : key);
      for (const [field, text] of [...(n ? fields : []), ["side", side.name]]) texts[`${list}.${keys.at(-1)}.${field}`] = text;
      placed.push({ row, from, side });
    });
  }
  return String(keys) === String(form[list]) ? texts : { ...texts, [list]: keys };
}

function openingsOn({ form, openings }, old, sides) {
  const texts = {};
  let displaced = 0;
  for (const id of form[OPENINGS].map((key) => `${OPENINGS}.${key}`)) {
    const from = old.find(({ name }) => name === form[`${id}.wall`]);
    if (!from) continue;
    const offset = numberIn(form[`${id}.offset_mm`], "mm");
    const own = { ...from, start: from.was.start + (offset || 0), length: openings.find((it) => it.id === id)?.width ?? 1 };
    const side = nearestSide(sides, own);
    const at = Math.max(0, Math.min(own.start - side.start, Math.floor(side.length - own.length)));
    displaced += at !== own.start - side.start || side.face !== from.face;
    texts[`${id}.wall`] = side.name;
    if (at !== offset && !Number.isNaN(offset)) texts[`${id}.offset_mm`] = numberText(at);
  }
  return { texts, displaced };
}

/** Where a line's ends come to, if those that ended in a wall are to end in one of these `sides`. */
export function rejoined({ axis, points }, walls, sides, moved = points) {
  const middle = moved[0].map((n, each) => (n + moved[1][each]) / 2);
  const span = spanThrough(sides, axis, middle) ?? moved.map((end) => spanThrough(sides, axis, end)).find(Boolean);
  return moved.map((end, n) => {
    const stop = walls.find((wall) => endsIn(wall, axis, points[n]));
    return stop && span ? end.with(axis, span[Number(stop.outwards > 0)] + points[n][axis] - stop.face) : end;
  });
}

/** The texts that keep an inner wall's openings where they are, when its first end moves so far. */
export function openingsKept({ openings }, wall, moved) {
  const own = moved ? openings.filter((opening) => opening.wall === wall) : [];
  return Object.fromEntries(own.map(({ id, at }) => [`${id}.offset_mm`, numberText(Math.max(at - moved, 0))]));
}

export const startMoved = ({ axis, points }, to) => boundsOf(to)[0][axis] - boundsOf(points)[0][axis];

/** A pile under a wall moves with it. */
function carried(point, old) {
  return AXES.map((axis) => {
    const above = old.find(({ was }) => was.axis !== axis && isUnder(was, point));
    return point[axis] + (above ? above.face - above.was.face : 0);
  });
}

function piecesWithin(scene, old, sides, shift, isRectangle) {
  const [texts, form] = [{}, { ...scene.form }];
  for (const piece of scene.pieces) {
    const bears = "axis" in piece && piece.type !== "lineLoad";
    const joined = bears ? rejoined(piece, scene.outer, sides) : piece.type === "pile" ? [carried(piece.point, old)] : piece.points;
    const points = joined.map((at) => at.map((n, axis) => n - shift[axis]));
    const staysWhole = Boolean(piece.isWhole && isRectangle);
    if (piece.role) Object.assign(texts, openingsKept(scene, piece, startMoved(piece, joined)));
    if (String(points) === String(piece.points) && staysWhole === Boolean(piece.isWhole)) continue;
    Object.assign(texts, textsOf(form, piece, points, staysWhole));
    form[PILES] = texts[PILES] ?? form[PILES]; // they share one text
  }
  return texts;
}
