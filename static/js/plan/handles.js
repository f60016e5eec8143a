// What the pointer, the keyboard and a screen reader meet on the plan: one slider over each part.
// The drawing is made anew for each change. The handles lie apart from it, and so keep the focus.

import { svgElement } from "../dragging.js";
import { Pen } from "./pen.js";
import { OPENINGS } from "./scene.js";
import { faultsOf, nameOf, placeOf } from "./words.js";

const leastPixels = () => (matchMedia("(pointer: coarse)").matches ? 44 : 26);

export class Handles {
  /** Inner walls lie under the openings in them, and so come first with the Tab key too. */
  constructor(layer, words, isReadOnly) {
    Object.assign(this, { layer, words, isReadOnly });
  }

  of(id) {
    return [...this.layer.children].find(({ dataset }) => dataset.handle === id);
  }

  /** `rangeOf(part)` gives its least and its greatest place. */
  show(view, parts, rangeOf) {
    const ordered = parts.toSorted((a, b) => (a.list === OPENINGS) - (b.list === OPENINGS));
    for (const handle of [...this.layer.children]) {
      if (parts.some(({ id }) => id === handle.dataset.handle)) continue;
      if (handle === document.activeElement) this.layer.closest("[tabindex]").focus({ preventScroll: true });
      handle.remove();
    }
    ordered.forEach((part, place) => {
      const handle = this.of(part.id) ?? this.layer.insertBefore(this.#made(part), this.layer.children[place] ?? null);
      const [least, most] = rangeOf(part);
      const attributes = {
        ...frameOf(view, part),
        "aria-label": nameOf(part, this.words),
        "aria-valuemin": least,
        "aria-valuemax": most,
        "aria-valuenow": part.at,
        "aria-valuetext": [`${placeOf(part, this.words)}.`, ...faultsOf(part)].join(" "),
      };
      for (const [name, value] of Object.entries(attributes)) handle.setAttribute(name, value);
    });
  }

  #made({ id }) {
    const common = { class: "plan-handle", rx: 4, role: "slider", tabindex: 0, "aria-describedby": "plan-hint" };
    return svgElement("rect", { ...common, "aria-readonly": this.isReadOnly, "data-handle": id });
  }
}

function frameOf(view, part) {
  const wall = part.wall ?? part;
  const pen = new Pen(view, wall);
  const widened = (start, end) => {
    const more = Math.max((pen.px(leastPixels()) - (end - start)) / 2, pen.px(4));
    return [start - more, end + more];
  };
  if (!part.wall) return pen.frame([0, wall.length], widened(0, wall.thickness));
  const outside = part.shaft ? part.shaft[1] : part.kind === "door" ? part.width / part.leaves : 0;
  return pen.frame(widened(part.at, part.at + part.width), widened(pen.px(-22), wall.thickness + outside));
}
