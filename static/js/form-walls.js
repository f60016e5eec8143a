// A form offers only the walls that its plan has: as choices, and as groups of inputs.

import { wallNamesIn } from "./plan/outline.js";
import { renamePaths } from "./rows.js";

function holdsSomething(group) {
  const controls = [...group.querySelectorAll("[name]")].filter((it) => !it.closest(".wb-body[hidden]"));
  return controls.some((it) => it.checked || it.selectedIndex > 0 || (it.type === "text" && it.value && it.value !== it.placeholder));
}

export class FormWalls {
  #labels = JSON.parse(document.getElementById("wb-walls").textContent);
  #names = [];

  constructor(element) {
    this.element = element;
  }

  labelOf(name) {
    return this.#labels[name];
  }

  differFrom(form) {
    return Boolean(this.#labels.south) && String(wallNamesIn(form)) !== String(this.#names);
  }

  /** A new row starts at a wall that is there. */
  suited(text) {
    return text in this.#labels && !this.#names.includes(text) ? this.#names[0] : text;
  }

  /** Before the fields get their texts. A wall that is gone stays where something still names it. */
  prepare(form, textAt) {
    if (!this.#labels.south) return;
    this.#names = wallNamesIn(form);
    const all = Object.keys(this.#labels);
    for (const select of this.element.querySelectorAll("select[data-walls]")) {
      const isOffered = (name) => this.#names.includes(name) && (select.dataset.walls === "all" || !name.startsWith("inner"));
      const names = all.filter((name) => isOffered(name) || name === textAt(select.name));
      const present = [...select.options].filter(({ value }) => value);
      if (String(present.map(({ value }) => value)) === String(names)) continue;
      for (const option of present) option.remove();
      select.append(...names.map((name) => new Option(this.#labels[name], name)));
    }
    for (const template of this.element.querySelectorAll("template[data-walls]")) {
      const isWanted = (name) => this.#names.includes(name) || textAt(`${template.dataset.walls}.${name}`);
      const sides = all.filter((name) => name.startsWith("side") && isWanted(name));
      sides.reduceRight((next, name) => this.#group(template, name, next), template);
    }
  }

  /** After they have got them. */
  hideOthers() {
    for (const { parentElement } of this.element.querySelectorAll("template[data-walls]")) {
      for (const group of parentElement.querySelectorAll(":scope > .wb-group")) {
        group.hidden = !this.#names.includes(group.dataset.path.split(".").at(-1)) && !holdsSomething(group);
      }
    }
  }

  #group(template, name, next) {
    const path = `${template.dataset.walls}.${name}`;
    const present = template.parentElement.querySelector(`:scope > [data-path="${path}"]`);
    if (present) return present;
    const made = document.importNode(template.content, true);
    const group = made.firstElementChild;
    renamePaths(made, group.dataset.path, path);
    group.querySelector("legend label").lastChild.textContent = ` ${this.#labels[name]}`;
    next.before(group);
    return group;
  }
}
