// What the plan types into the form. Each function is one edit.

import { pruned } from "../merge.js";
import { linesOf, numberText } from "../numbers.js";
import { OUTLINE } from "./outline.js";
import { INNER_WALLS, LOAD_CASES, PILES } from "./pieces.js";
import { OPENINGS } from "./scene.js";

const ON_SLABS = ["roof", "floor"];
const INNER_NAME = /^inner(\d+)$/;

const textOf = (value) => (typeof value === "number" ? numberText(value) : value === true ? "on" : value);
const inRow = (row, values) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [`${row}.${name}`, textOf(value)]));
const rowsIn = (api, list) => api.read()[list].map((_, index) => `${list}.${index}`);

/** The path of a part's row, or null if it is gone. */
function pathOf(api, id) {
  const [list, key] = id.split(".");
  const index = api.read()[list].indexOf(key);
  return index < 0 ? null : `${list}.${index}`;
}

export function change(api, { id }, values, gesture) {
  const row = pathOf(api, id);
  if (!row) return;
  const changed = Object.entries(inRow(row, values)).filter(([path, text]) => api.get(path) !== (text || ""));
  if (changed.length) api.set(Object.fromEntries(changed), gesture);
}

/** Where the form has the part. */
export function fieldOf(api, { id, type }) {
  if (type === "side" || type === "corner") return api.get("geometry.way") ? OUTLINE : "geometry";
  return type === "pile" ? PILES : pathOf(api, id);
}

/** The form with these texts, by keyed paths. */
export function withTexts(api, texts) {
  const form = api.read();
  return pruned({ ...form, ...Object.fromEntries(Object.entries(texts).filter(([path, text]) => text || path in form || /\.\d/.test(path))) });
}

export function typeTexts(api, texts, gesture) {
  const form = api.read();
  if (Object.entries(texts).some(([path, text]) => String(text) !== String(form[path] ?? ""))) api.edit(withTexts(api, texts), gesture);
}

export function remove(api, { id, type, number }) {
  if (type === "pile") api.set({ [PILES]: linesOf(api.get(PILES)).toSpliced(number - 1, 1).join("\n") });
  else api.removeRow(pathOf(api, id));
}

/** An opening that comes to another wall also gets what suits that wall. */
export function move(api, part, { wall, at }, gesture) {
  const suited = wall === api.read()[`${part.id}.wall`] ? {} : part.sketched.placings[wall].values;
  change(api, part, { ...suited, offset_mm: at }, gesture);
}

/** Adds the opening that a tool offers, at this place. Gives its id. */
export function add(api, tool, { wall, at }) {
  const count = Number(api.get(OPENINGS));
  api.set({ [OPENINGS]: count + 1, ...inRow(`${OPENINGS}.${count}`, { ...tool.placings[wall].values, offset_mm: at }) });
  return `${OPENINGS}.${api.read()[OPENINGS].at(-1)}`;
}

/**
 * Inner walls are named by their place in the list. So what stood in or on the removed one goes
 * with it, and what names a later one is renumbered.
 */
export function afterInnerWall(api, index) {
  const [values, rows] = [{}, []];
  for (const [list, name] of [[OPENINGS, "wall"], [LOAD_CASES, "side"]]) {
    for (const row of rowsIn(api, list)) {
      const number = Number(api.get(`${row}.${name}`).match(INNER_NAME)?.[1]);
      if (number > index + 1) values[`${row}.${name}`] = `inner${number - 1}`;
      if (number !== index + 1) continue;
      // A load that has moved to a slab still holds its wall, unseen.
      if (list === LOAD_CASES && ON_SLABS.includes(api.get(`${row}.on`))) values[`${row}.${name}`] = "";
      else rows.push(row);
    }
  }
  if (api.get(INNER_WALLS) === "1") {
    Object.assign(values, inRow("roof.top_inner", { diameter_mm: "", spacing_mm: "" }));
  }
  return { values, rows };
}
