// The small panel beside the plan: the chosen part's fields and faults, or else those of the others.

import { blankOf } from "../rows.js";
import { OPENINGS } from "./scene.js";
import { change } from "./typing.js";
import { faultsAround, nameOf, placeOf } from "./words.js";

function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

export class Panel {
  #part = null;
  #walls = [];

  /** A reader's panel has no controls. `toWall(part, name)` moves an opening. */
  constructor(element, api, words, toWall) {
    Object.assign(this, { element, api, words });
    this.controls = Object.fromEntries([...element.querySelectorAll("[data-field]")].map((it) => [it.dataset.field, it]));
    element.addEventListener("change", ({ target }) => {
      const [part, { field }] = [this.#part, target.dataset];
      if (field === "wall") toWall(part, target.value);
      else change(api, part, this.#valuesFor(part, field, target));
    });
  }

  show(part, { parts, walls }) {
    [this.#part, this.#walls] = [part, walls];
    const slot = (name) => this.element.querySelector(`[data-slot="${name}"]`);
    const lines = faultsAround(part, parts, this.words);
    setText(slot("name"), part ? nameOf(part, this.words) : this.words.nothingChosen);
    setText(slot("place"), part ? placeOf(part, this.words) : "");
    slot("key").hidden = Boolean(part);
    slot("allowed").hidden = part?.list !== OPENINGS || lines.length > 0;
    slot("faults").replaceChildren(...lines.map((line) => Object.assign(document.createElement("li"), { textContent: line })));
    if (!this.controls.wall) return;
    slot("actions").hidden = !part;
    slot("fields").hidden = part?.list !== OPENINGS;
    if (part?.list === OPENINGS) this.#fill(part);
  }

  #fill({ id, wall, kind, sketched, values }) {
    const form = this.api.read();
    // While it is held over another wall, it shows what it would become there.
    const valueOf = (name) => (wall.name === form[`${id}.wall`] ? form[`${id}.${name}`] : values[name]) || "";
    const { controls } = this;
    this.#offer("wall", wall.name, (name) => name in sketched.placings);
    this.#offer("closure", valueOf("closure"), (name) => sketched.closures.includes(name));
    this.#offer("escape", valueOf("escape"), () => true);
    controls.protected.checked = Boolean(valueOf("protected"));
    controls.escape.closest("label").hidden = (wall.role === "inner" || kind === "plate") && !valueOf("escape");
    controls.protected.closest("label").hidden = kind !== "door" || wall.role !== "enclosing";
  }

  /** The choices are the form's own, in its words. */
  #offer(name, value, isOffered) {
    const blank = blankOf(this.api.form.querySelector(`[data-path="${OPENINGS}"]`));
    const walls = name === "wall" && this.#walls.map((wall) => ({ value: wall.name, text: wall.label }));
    const all = walls || [...blank.querySelector(`[name="${blank.dataset.path}.${name}"]`).options];
    const [select, offered] = [this.controls[name], all.filter((option) => option.value === value || isOffered(option.value))];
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
