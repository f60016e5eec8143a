// What the plan types into the form. Each function is one edit.

import { numberText } from "../numbers.js";
import { FIELD_OF, INNER_WALLS, OPENINGS } from "./scene.js";

const LOAD_CASES = "load_cases";
const ON_SLABS = ["roof", "floor"];
const INNER_NAME = /^inner(\d+)$/;

const textOf = (value) => (typeof value === "number" ? numberText(value) : value === true ? "on" : value);
const inRow = (row, values) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [`${row}.${name}`, textOf(value)]));
const rowsIn = (api, list) => api.read()[list].map((_, index) => `${list}.${index}`);

/** The path of a part's row, or null if it is gone. */
export function pathOf(api, id) {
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

/** An opening that comes to another wall also gets what suits that wall. */
export function move(api, part, { wall, at }, gesture) {
  const isElsewhere = part.list === OPENINGS && wall !== api.read()[`${part.id}.wall`];
  const suited = isElsewhere ? part.sketched.placings[wall].values : {};
  change(api, part, { ...suited, [FIELD_OF[part.list]]: at }, gesture);
}

/** Adds what a tool offers, at this place. Gives the new part's id. */
export function add(api, list, tool, { wall, at }) {
  const count = Number(api.get(list));
  const values = list === OPENINGS ? tool.placings[wall].values : { thickness_mm: tool.thickness };
  const roof = list === INNER_WALLS && api.get("roof.model") === "one_way" ? { "roof.model": "" } : {};
  api.set({ [list]: count + 1, ...inRow(`${list}.${count}`, { ...values, [FIELD_OF[list]]: at }), ...roof });
  return `${list}.${api.read()[list].at(-1)}`;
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
