// The rows of a list on the page. Those past the first few are folded: only a heading, until their
// fields are wanted.

const NAMING = "id name for list aria-describedby aria-labelledby data-path data-when data-twin".split(" ");

const holderOf = (list) => list.querySelector(":scope > .wb-rows");
const isFolded = (row) => row.matches(".is-folded");

export const rowsOf = (list) => [...holderOf(list).querySelectorAll(":scope > .wb-row")];
export const footOf = (list, selector) => list.querySelector(`:scope > .wb-list-foot > ${selector}`);
export const blankOf = (list) => list.querySelector(":scope > template").content.firstElementChild;

/** Makes the list's rows those of `keys`. A row that stays is left in place, with any focus. */
export function showRows(list, keys, summaryOf) {
  const present = new Map(rowsOf(list).map((row) => [row.dataset.key, row]));
  for (const [key, row] of present) {
    if (keys.includes(key)) continue;
    if (row.contains(document.activeElement)) list.focus({ preventScroll: true });
    row.remove();
  }
  const staying = rowsOf(list);
  keys.forEach((key, index) => {
    const row = present.get(key) ?? foldedRow(list, key);
    if (row !== staying[0]) holderOf(list).insertBefore(row, staying[0] ?? null);
    if (staying.includes(row)) staying.splice(staying.indexOf(row), 1);
    number(row, `${list.dataset.path}.${index}`, index + 1);
    if (index < Number(list.dataset.open)) unfoldRow(row);
    if (isFolded(row)) row.querySelector("[data-unfold] > span").textContent = summaryOf(row);
  });
  const full = keys.length >= Number(list.dataset.most);
  footOf(list, "[data-add]").disabled = full;
  footOf(list, ".wb-full").hidden = !full;
}

/** Gives the row its fields, still blank. */
export function unfoldRow(row) {
  if (!isFolded(row)) return;
  const whole = document.importNode(blankOf(row.closest(".wb-list")), true);
  renamePaths(whole, `${whole.dataset.path}.`, `${row.dataset.path}.`);
  row.append(...[...whole.children].slice(row.children.length));
  row.classList.remove("is-folded");
}

/** Leaves a note of the row's height in its place, so that no other row moves in under the pointer. */
export function gapFor(row, name) {
  const gap = document.getElementById("wb-gap").content.firstElementChild.cloneNode(true);
  gap.querySelector("span").textContent = name || row.querySelector(".wb-row-head > span").textContent;
  gap.style.height = `${row.getBoundingClientRect().height}px`;
  row.after(gap);
  return gap;
}

function foldedRow(list, key) {
  const blank = blankOf(list);
  const row = document.importNode(blank, false);
  const parts = blank.querySelectorAll(":scope > :is(.wb-row-head, .wb-error)");
  row.append(...[...parts].map((part) => document.importNode(part, true)));
  row.classList.add("is-folded");
  row.dataset.key = key;
  return row;
}

function number(row, path, place) {
  if (row.dataset.path === path) return;
  renamePaths(row, `${row.dataset.path}.`, `${path}.`);
  row.setAttribute("aria-labelledby", `t-${path}.title`);
  row.dataset.path = path;
  for (const each of row.querySelectorAll(":scope > .wb-row-head .wb-number")) each.textContent = place;
}

export function renamePaths(root, from, to) {
  for (const element of root.querySelectorAll("*")) {
    for (const name of NAMING) {
      const value = element.getAttribute(name);
      if (value?.includes(from)) element.setAttribute(name, value.replaceAll(from, to));
    }
    if (element instanceof HTMLTemplateElement) renamePaths(element.content, from, to);
  }
}
