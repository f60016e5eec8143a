// The form of a calculation's inputs on the page. A field is known by its path in the document,
// such as "load_cases.0.load_kpa", and its value is always the text that was typed.

import { changes } from "./merge.js";
import { blankOf, footOf, gapFor, rowsOf, showRows, unfoldRow } from "./rows.js";
import { indexedPath, keyedPath, typedInto, withoutRow } from "./form-paths.js";
import { FormWalls } from "./form-walls.js";
import { coordinatesIn } from "./numbers.js";

const CONTROLS = ":is(input, select, textarea)";
const NEW_STEP_MS = 2000;

const anyRow = (path) => path.replace(/\.\d+/g, ".#");
const shownIn = (control) => (control.type === "checkbox" ? (control.checked ? "on" : "") : control.value);

/** A point is one text, "x; y", which shows in two controls. */
function valueOf(control) {
  if (!control.dataset.axis) return shownIn(control);
  const texts = [...control.parentElement.querySelectorAll("input")].map(shownIn);
  return texts.some(Boolean) ? texts.join("; ") : "";
}

function holds(conditions, textAt) {
  const isMet = (condition) => {
    const [path, texts] = condition.split("=");
    return texts.split(",").includes(textAt(path));
  };
  return conditions.split("|").some((each) => each.split(";").every(isMet));
}

function write(control, text) {
  if (valueOf(control) === text) return;
  if (control.dataset.axis) text = text.match(/([^;]*);? ?(.*)/s)[Number(control.dataset.axis) + 1];
  const wasSelected = control === document.activeElement && control.selectionEnd > control.selectionStart;
  if (control.type === "checkbox") control.checked = Boolean(text);
  else control.value = text;
  if (control.selectedIndex < 0 && !text) control.selectedIndex = 0;
  if (wasSelected) control.select();
  control.closest(".is-carried")?.classList.remove("is-carried");
}

function isTouched(control) {
  if (control.type === "checkbox") return control.checked !== control.defaultChecked;
  if (control.matches("select")) return !control.selectedOptions[0]?.defaultSelected;
  return control.value !== control.defaultValue;
}

/** What a new row of each list holds, by the list's path. A list in it holds its length. */
function rowDefaults(root, found = new Map()) {
  for (const list of root.querySelectorAll(".wb-list")) {
    if (found.has(anyRow(list.dataset.path))) continue;
    const blank = blankOf(list);
    const starts = [...blank.querySelectorAll(`.wb-list, ${CONTROLS}[name]`)].map((part) => [
      (part.name || part.dataset.path).slice(blank.dataset.path.length + 1),
      part.name ? valueOf(part) : rowsOf(part).length,
    ]);
    rowDefaults(blank, found.set(anyRow(list.dataset.path), starts));
  }
  return found;
}

/** The fields of an outline's side come with their first text, and undoing it must empty them. */
function blanksFor(form, before) {
  const added = Object.keys(form).filter((path) => !(path in before) && anyRow(path) === path);
  return Object.fromEntries(added.map((path) => [path, ""]));
}

export class InputForm {
  #form;
  #starts;
  #problems = [];
  #walls;
  #onRemove = new Map();
  #onChoose = new Map();
  #typing = null; // the run of keystrokes in one field

  /** `onEdit(before, gesture)` is told of each edit, and not of what `load` brings. */
  constructor(element, form, onEdit) {
    this.element = element;
    this.onEdit = (before, gesture) => onEdit({ ...blanksFor(this.#form, before), ...before }, gesture);
    [this.#form, this.#starts, this.#walls] = [form, rowDefaults(element), new FormWalls(element)];
    for (const list of element.querySelectorAll(".wb-list")) {
      const keys = form[keyedPath(form, list.dataset.path)];
      rowsOf(list).forEach((row, index) => (row.dataset.key = keys[index]));
    }
    element.addEventListener("beforeinput", ({ target }) => {
      if (target.selectionEnd > target.selectionStart) this.#typing = null;
    });
    element.addEventListener("focusout", () => (this.#typing = null));
    element.addEventListener("input", (event) => this.#input(event));
    element.addEventListener("click", (event) => this.#click(event));
    element.addEventListener("submit", (event) => event.preventDefault());
    element.addEventListener("keydown", (event) => this.#enterMovesOn(event));
  }

  /** The fields that differ from how the server sent them, with their texts. */
  get touched() {
    const controls = this.#controls().filter(isTouched);
    return Object.fromEntries(controls.map((control) => [control.name, valueOf(control)]));
  }

  /** The whole form, as merge.js describes it. */
  read() {
    return this.#form;
  }

  /** Shows another form, and marks what differs. With `reveal`, that is also brought into view. */
  load(form, { reveal = false } = {}) {
    const before = this.#form;
    if (reveal) this.#closeGaps();
    this.#show(form);
    this.#mark(before, reveal);
  }

  /** Makes the form this one, as one edit. Edits with the same `gesture` are undone together. */
  edit(form, gesture) {
    const before = this.#form;
    this.#closeGaps();
    this.#show(form);
    this.onEdit(before, gesture);
  }

  /** A field's text, or a list's number of rows. */
  get(path) {
    const value = this.#form[keyedPath(this.#form, path)] ?? "";
    return Array.isArray(value) ? String(value.length) : value;
  }

  /** Sets fields and lists' lengths by path, as if they had been typed. */
  set(values, gesture) {
    this.edit(this.#with(Object.entries(values)), gesture);
  }

  /** As `set`, and what changes is brought out and marked. */
  change(values) {
    const before = this.#form;
    this.set(values);
    this.#mark(before, true);
  }

  /** Adds a row, with values by their names inside it. Gives its path, or null if it is full. */
  addRow(path, values = {}) {
    return this.addRows(path, [values])[0] ?? null;
  }

  /** Adds as many of the rows as there is room for, and gives their paths. */
  addRows(path, rows, { replace = false } = {}) {
    const first = replace ? 0 : Number(this.get(path));
    const room = Math.max(Number(this.#at(path).dataset.most) - first, 0);
    const paths = rows.slice(0, room).map((_, place) => `${path}.${first + place}`);
    const values = paths.flatMap((row, place) =>
      Object.entries(rows[place]).map(([name, value]) => [`${row}.${name}`, value]),
    );
    if (paths.length) this.edit(this.#with([[path, first], [path, first + paths.length], ...values]));
    return paths;
  }

  removeRow(path) {
    this.edit(this.#without(path));
  }

  /** `after(index)` gives the `values` to set and the other `rows` to remove with a row of the list. */
  onRemove(list, after) {
    this.#onRemove.set(list, after);
  }

  /** `after(path, choice)` gives the form that a choice in this field leads to, with # for a row. */
  onChoose(path, after) {
    this.#onChoose.set(path, after);
  }

  /** The form as `set` would make it. */
  with(values) {
    return this.#with(Object.entries(values));
  }

  /** Puts each message at its field, or at the nearest group or folded row that is shown. */
  showProblems(problems) {
    this.#problems = problems;
    for (const message of this.element.querySelectorAll(".wb-error:not(:empty)")) {
      message.textContent = "";
    }
    for (const control of this.element.querySelectorAll("[aria-invalid]")) {
      control.removeAttribute("aria-invalid");
    }
    for (const { field, label, message } of problems) {
      const place = this.#nearest(field);
      if (!place) continue;
      const note = place.querySelector(":scope > .wb-error");
      const name = place.matches(".is-folded") ? `${label.split(" › ").at(-1)}: ` : "";
      note.textContent = `${note.textContent} ${name}${message}`.trim();
      if (place.matches(".wb-field")) for (const control of place.querySelectorAll(CONTROLS)) control.ariaInvalid = "true";
      this.#open(place);
    }
  }

  focus(path, block = "center") {
    const place = this.#unfolded(path);
    if (!place) return;
    this.#open(place);
    const shown = [...place.querySelectorAll(CONTROLS)].find((each) => each.checkVisibility());
    const control = shown ?? place.querySelector(CONTROLS) ?? place.querySelector("[data-add], [data-remove]");
    control.focus({ preventScroll: true });
    control.select?.();
    place.scrollIntoView({ block: place.matches(".wb-group") ? "start" : block });
  }

  #with(entries) {
    const suited = ([name, start]) => [name, this.#walls.suited(start)];
    return typedInto(this.#form, entries, (list) => this.#starts.get(anyRow(list))?.map(suited));
  }

  #without(path) {
    const [, list, index] = path.match(/(.*)\.(.*)/);
    const { values = {}, rows = [] } = this.#onRemove.get(list)?.(Number(index)) ?? {};
    // From the last, so that each path still means its row.
    return [path, ...rows].reduceRight((form, row) => withoutRow(form, row), this.#with(Object.entries(values)));
  }

  #controls() {
    return [...this.element.querySelectorAll(`${CONTROLS}[name]`)];
  }

  #show(form) {
    this.#form = form;
    this.#unmark();
    // A live collection, so that lists inside added rows are met too.
    for (const list of this.element.getElementsByClassName("wb-list")) {
      showRows(list, form[keyedPath(form, list.dataset.path)] ?? [], (row) => this.#summary(row, list));
    }
    this.#walls.prepare(form, (path) => this.get(path));
    for (const control of this.#controls()) write(control, this.get(control.name));
    for (const part of this.element.querySelectorAll("[data-when]")) part.hidden = !this.#applies(part);
    this.#walls.hideOthers();
    for (const fold of this.element.querySelectorAll(".wb-more")) {
      fold.hidden = !fold.querySelector(":scope > .wb-fields > :not([hidden])");
      // As the server does for the rows that it sends.
      if (!fold.dataset.isSeen) fold.open ||= Boolean(fold.closest(".wb-row")) && this.#holdsSomething(fold);
      fold.dataset.isSeen = "yes";
    }
  }

  #holdsSomething(fold) {
    const given = [...fold.querySelectorAll(".wb-row, input[type=text][name]")];
    return given.some((part) => !part.closest("[hidden]") && (!part.name || isTouched(part)));
  }

  #applies({ dataset }, inRow = (path) => path) {
    return holds(dataset.when, (path) => this.get(inRow(path)));
  }

  /** A folded row's main values, in a line. */
  #summary(row, list) {
    const blank = blankOf(list);
    const inRow = (path) => path.replace(blank.dataset.path, row.dataset.path);
    const fields = blank.querySelectorAll(":scope > .wb-fields > .wb-field:not(.wb-is-points, .wb-is-flag)");
    const words = [...fields].map((field) => {
      const text = this.get(inRow(field.dataset.path));
      if (!text || (field.dataset.when ? !this.#applies(field, inRow) : field.hidden)) return "";
      const option = [...field.querySelectorAll("select > option")].find(({ value }) => value === text);
      const wall = field.querySelector("[data-walls]") && this.#walls.labelOf(text);
      return `${wall ?? option?.text ?? text} ${field.querySelector(".wb-unit")?.textContent ?? ""}`.trim();
    });
    return words.filter(Boolean).join(" · ");
  }

  #unmark() {
    for (const place of this.element.querySelectorAll(".is-changed")) place.classList.remove("is-changed");
  }

  #mark(before, reveal) {
    const paths = Object.entries(changes(before, this.#form).after).flatMap(([path, value]) => {
      if (!(path in before)) return []; // its row is marked
      const added = Array.isArray(value) ? value.filter((key) => !before[path].includes(key)) : [];
      return added.length ? added.map((key) => `${path}.${key}`) : [path];
    });
    const places = paths.map((path) => this.#nearest(indexedPath(this.#form, path))).filter(Boolean);
    for (const place of places) place.classList.add("is-changed");
    if (!reveal) return;
    for (const place of places) this.#open(place);
    (places.find((place) => !place.matches(".wb-group")) ?? places[0])?.scrollIntoView({ block: "nearest" });
  }

  #at(path) {
    return this.element.querySelector(`[data-path="${CSS.escape(path)}"]`);
  }

  #nearest(path) {
    for (const parts = path.split("."); parts.length; parts.pop()) {
      const place = this.#at(parts.join("."));
      if (place && !place.closest("[hidden]")) return place;
    }
    return null;
  }

  /** The nearest place, once the rows around it have their fields. */
  #unfolded(path) {
    const place = this.#nearest(path);
    if (!place?.matches(".is-folded")) return place;
    unfoldRow(place);
    this.#show(this.#form);
    this.showProblems(this.#problems);
    return this.#unfolded(path);
  }

  #open(place) {
    let fold = place.closest("details");
    for (; fold; fold = fold.parentElement.closest("details")) fold.open = true;
  }

  /** Does something that may move `element`, and scrolls so that it stays where it was. */
  #holdingStill(element, action) {
    const { top } = element.getBoundingClientRect();
    action();
    if (this.element.contains(element)) this.element.scrollTop += element.getBoundingClientRect().top - top;
  }

  #closeGaps() {
    const gaps = [...this.element.querySelectorAll(".wb-gap")];
    if (!gaps.length) return;
    document.activeElement.closest(".wb-gap")?.closest(".wb-list").focus({ preventScroll: true });
    this.#holdingStill(document.activeElement, () => gaps.forEach((gap) => gap.remove()));
  }

  #input({ target, timeStamp }) {
    if (!target.name) return; // a field's extras, which are no part of the document
    if (target.matches("select, [type=checkbox]")) return this.#choose(target);
    const goesOn = this.#typing?.target === target && timeStamp - this.#typing.at < NEW_STEP_MS;
    this.#typing = Object.assign(goesOn ? this.#typing : { target }, { at: timeStamp });
    target.closest(".is-carried")?.classList.remove("is-carried");
    // Few texts change anything else in the form, so a keystroke seldom draws it again.
    const before = this.#form;
    const isPasted = target.dataset.axis && /[;\t]/.test(target.value.trim().slice(0, -1)); // a whole point
    const text = isPasted ? coordinatesIn(target.value).map((each) => each.trim()).join("; ") : valueOf(target);
    this.#form = this.#with([[target.name, text]]);
    if (isPasted || this.#walls.differFrom(this.#form)) this.#show(this.#form);
    this.#closeGaps();
    this.#unmark();
    this.onEdit(before, this.#typing);
  }

  /** Where the choice puts one field in the place of its twin, the text moves over. */
  #choose(control) {
    const [values, choice] = [{}, valueOf(control)];
    const after = this.#onChoose.get(anyRow(control.name))?.(control.name, choice);
    if (after) return this.edit(after);
    const twins = this.element.querySelectorAll(`[data-twin][data-when*="${control.name}="][hidden]`);
    const textAt = (path) => (path === control.name ? choice : this.get(path));
    const coming = [...twins].filter(({ dataset }) => holds(dataset.when, textAt) && !this.#at(dataset.twin).hidden);
    for (const { dataset } of coming) {
      Object.assign(values, { [dataset.path]: this.get(dataset.twin), [dataset.twin]: "" });
    }
    this.set({ [control.name]: choice, ...values });
    for (const field of coming) field.classList.add("is-carried");
  }

  #click({ target }) {
    const button = target.closest("[data-add], [data-remove], [data-unfold]");
    if (!button) return;
    const [list, row] = [button.closest(".wb-list"), button.closest(".wb-row")];
    if (button.matches("[data-add]")) {
      let added;
      this.#holdingStill(footOf(list, "[data-add]"), () => {
        added = this.addRow(list.dataset.path);
        this.#unfolded(added);
      });
      this.focus(added, "nearest");
    } else if (button.matches("[data-remove]")) {
      this.#remove(row);
    } else {
      this.focus(row.dataset.path, "nearest");
    }
  }

  /** Earlier gaps stay open, but only the latest removal is the one that Undo takes back. */
  #remove(row) {
    const before = this.#form;
    for (const button of this.element.querySelectorAll(".wb-gap > button")) button.remove();
    const gap = gapFor(row, this.get(`${row.dataset.path}.name`));
    this.#show(this.#without(row.dataset.path));
    gap.querySelector("button").focus({ preventScroll: true });
    this.onEdit(before);
  }

  #enterMovesOn(event) {
    if (event.key !== "Enter" || event.isComposing || !event.target.matches("input:not([type=file])")) return;
    event.preventDefault();
    const shown = [...this.element.querySelectorAll(`${CONTROLS}, .is-folded`)].filter(
      (stop) => !stop.closest("[hidden], details:not([open])"),
    );
    const next = shown[shown.indexOf(event.target) + (event.shiftKey ? -1 : 1)];
    if (next?.matches(".is-folded")) return this.focus(next.dataset.path, "nearest");
    next?.focus();
    next?.select?.();
  }
}
