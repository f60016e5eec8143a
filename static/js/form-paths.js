// Reading and changing a form (see merge.js) by the paths of the document, such as
// "load_cases.0.load_kpa". Nothing here touches the page.

import { pruned } from "./merge.js";

export const newKey = () => crypto.getRandomValues(new Uint32Array(2)).join("");

function convertedPath(form, path, toKeys) {
  let [keyed, indexed] = ["", ""];
  for (const part of path.split(".")) {
    const keys = form[keyed.slice(1)];
    const isRow = Array.isArray(keys);
    keyed += `.${isRow && toKeys ? keys[part] : part}`;
    indexed += `.${isRow && !toKeys ? keys.indexOf(part) : part}`;
  }
  return (toKeys ? keyed : indexed).slice(1);
}

export const keyedPath = (form, path) => convertedPath(form, path, true);
export const indexedPath = (form, path) => convertedPath(form, path, false);

/**
 * The form with these values typed, in order. A list's value is its number of rows, and a new row
 * starts with `startsOf(list)`.
 */
export function typedInto(form, entries, startsOf) {
  const next = { ...form };
  let hasLostRows = false;

  function resize(list, count) {
    const keys = next[keyedPath(next, list)] ?? [];
    hasLostRows ||= count < keys.length;
    next[keyedPath(next, list)] = Array.from({ length: count }, (_, index) => keys[index] ?? newKey());
    for (let index = keys.length; index < count; index++) {
      for (const [name, start] of startsOf(list)) type(`${list}.${index}.${name}`, start);
    }
  }

  function type(path, value) {
    if (startsOf(path)) resize(path, Number(value));
    else next[keyedPath(next, path)] = value === false || value === null ? "" : String(value);
  }

  for (const [path, value] of entries) type(path, value);
  return hasLostRows ? pruned(next) : next;
}

export function withoutRow(form, path) {
  const [, list, key] = keyedPath(form, path).match(/(.*)\.(.*)/);
  return pruned({ ...form, [list]: form[list].filter((each) => each !== key) });
}
