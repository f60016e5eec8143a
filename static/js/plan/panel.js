// The small panel beside the plan: the chosen part's dimensions and faults, or else those of the others.

import { blankOf } from "../rows.js";
import { LIST_OF } from "./pieces.js";
import { OPENINGS } from "./scene.js";
import { sizesOf } from "./sizes.js";
import { change } from "./typing.js";
import { faultsAround, nameOf, placeOf } from "./words.js";

function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

export class Panel {
  #part = null;
  #sizes = [];

  /** A reader's panel has no controls. `toWall(part, name)` moves an opening, and `apply(change)` all else. */
  constructor(element, api, words, { toWall, apply } = {}) {
    Object.assign(this, { element, api, words });
    this.controls = Object.fromEntries([...element.querySelectorAll("[data-field]")].map((it) => [it.dataset.field, it]));
    element.addEventListener("input", ({ target }) => target.dataset.sets && (target.dataset.isTyped = "yes"));
    element.addEventListener("change", ({ target }) => {
      const [part, { field, sets }] = [this.#part, target.dataset];
      if (sets) this.#type(target, apply);
      else if (field === "wall") toWall(part, target.value);
      else if (field) change(api, part, this.#valuesFor(part, field, target));
    });
  }

  /** Goes to the first dimension. */
  enter() {
    const first = this.#slot("sizes").querySelector("input");
    first?.focus();
    first?.select();
  }

  show(part, scene) {
    const { words } = this;
    this.#part = part;
    const [lines, isOpening] = [faultsAround(part, scene, words), part?.list === OPENINGS];
    setText(this.#slot("name"), part ? nameOf(part, words) : words.nothingChosen);
    setText(this.#slot("place"), part ? placeOf(part, words) : "");
    this.#slot("key").hidden = Boolean(part) || lines.length > 0;
    this.#slot("allowed").hidden = !isOpening || lines.length > 0;
    this.#slot("faults").replaceChildren(...lines.map((line) => Object.assign(document.createElement("li"), { textContent: line })));
    if (!this.controls.wall) return;
    const type = isOpening ? "opening" : part?.type;
    for (const each of this.element.querySelectorAll("[data-for]")) each.hidden = !each.dataset.for.split(" ").includes(type);
    this.#slot("fields").hidden = this.#slot("actions").hidden = !part;
    this.#showSizes(part, part ? sizesOf(scene, part) : []);
    if (isOpening) this.#fill(part, scene.walls);
    if (type === "column") this.#offer("mountable", scene.form[`${part.id}.mountable`], this.#optionsOf(LIST_OF.column, "mountable"));
  }

  #slot(name) {
    return this.element.querySelector(`[data-slot="${name}"]`);
  }

  /** A text that gives no change stays, marked, until it is mended or another part is chosen. */
  #type(input, apply) {
    const found = this.#sizes.find(({ name }) => name === input.dataset.sets)?.typed(input.value);
    input.ariaInvalid = found ? null : "true";
    this.#slot("refused").hidden = Boolean(found);
    if (found) delete input.dataset.isTyped;
    apply(found);
  }

  #showSizes(part, sizes) {
    const [holder, shown] = [this.#slot("sizes"), String([part?.id, ...sizes.map(({ name }) => name)])];
    this.#sizes = sizes;
    if (holder.dataset.shown !== shown) {
      const hadFocus = holder.contains(document.activeElement);
      holder.dataset.shown = shown;
      holder.replaceChildren(...sizes.map((size) => this.#input(part, size)));
      this.#slot("refused").hidden = true;
      if (hadFocus) this.enter();
    }
    holder.querySelectorAll("input").forEach((input, n) => {
      if (!input.dataset.isTyped && input.value !== sizes[n].text) input.value = sizes[n].text;
    });
  }

  /** A field of the form has the form's words. */
  #input(part, { name, field }) {
    const label = document.createElement("label");
    const input = Object.assign(document.createElement("input"), { type: "text", inputMode: "decimal", autocomplete: "off" });
    const own = field && this.#blank(part.list ?? LIST_OF[part.type], field);
    input.dataset.sets = name;
    input.placeholder = own?.placeholder ?? "";
    label.append(own ? own.closest(".wb-field").querySelector("label").textContent : `${this.words[name] ?? name}, mm`, input);
    return label;
  }

  #fill({ id, wall, kind, sketched, values }, walls) {
    const form = this.api.read();
    // While it is held over another wall, it shows what it would become there.
    const valueOf = (name) => (wall.name === form[`${id}.wall`] ? form[`${id}.${name}`] : values[name]) || "";
    const { controls } = this;
    const closures = this.#optionsOf(OPENINGS, "closure").filter(({ value }) => value === valueOf("closure") || sketched.closures.includes(value));
    const named = walls.filter((it) => it === wall || it.name in sketched.placings).map((it) => ({ value: it.name, text: it.label }));
    this.#offer("wall", wall.name, named);
    this.#offer("closure", valueOf("closure"), closures);
    this.#offer("escape", valueOf("escape"), this.#optionsOf(OPENINGS, "escape"));
    controls.protected.checked = Boolean(valueOf("protected"));
    controls.escape.closest("label").hidden = (wall.role === "inner" || kind === "plate") && !valueOf("escape");
    controls.protected.closest("label").hidden = kind !== "door" || wall.role !== "enclosing";
  }

  #blank(list, field) {
    const blank = blankOf(this.api.form.querySelector(`[data-path="${list}"]`));
    return blank.querySelector(`[name="${blank.dataset.path}.${field}"]`);
  }

  /** The choices are the form's own, in its words. */
  #optionsOf(list, field) {
    return [...this.#blank(list, field).options];
  }

  #offer(name, value, offered) {
    const select = this.controls[name];
    const valuesOf = (options) => String([...options].map((option) => option.value));
    if (valuesOf(offered) !== valuesOf(select.options)) {
      select.replaceChildren(...offered.map((option) => new Option(option.text, option.value)));
    }
    select.value = value;
  }

  #valuesFor({ sketched }, field, { value, checked }) {
    if (field === "closure") return { closure: value, width_mm: "", height_mm: "" };
    if (field !== "protected") return { [field]: value };
    return { protected: checked, ...(sketched.doors && { closure: sketched.doors[Number(checked)] }) };
  }
}
