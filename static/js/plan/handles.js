// What the pointer, the keyboard and a screen reader meet on the plan: one slider over each part.
// The drawing is made anew for each change. The handles lie apart from it, and so keep the focus.

import { svgElement } from "../dragging.js";
import { freeAxes } from "./moves.js";
import { boundsOf } from "./outline.js";
import { Pen } from "./pen.js";
import { frameOf } from "./piece-drawing.js";
import { boxOf } from "./pieces.js";
import { trackInWall } from "./snapping.js";
import { faultsOf, nameOf, placeOf } from "./words.js";

const GRIP_PX = 9;
const LOAD_NAME_PX = 18;

const leastPixels = () => (matchMedia("(pointer: coarse)").matches ? 44 : 26);

export class Handles {
  /** They lie in the order of the parts, so what lies under another comes first with the Tab key too. */
  constructor(layer, words, isReadOnly) {
    Object.assign(this, { layer, words, isReadOnly });
  }

  of(id) {
    return [...this.layer.children].find(({ dataset }) => dataset.handle === id);
  }

  show(view, scene, parts) {
    const [present, ids] = [new Map(), new Set(parts.map(({ id }) => id))];
    for (const handle of [...this.layer.children]) {
      if (ids.has(handle.dataset.handle)) present.set(handle.dataset.handle, handle);
      else if (handle === document.activeElement) this.layer.closest("[tabindex]").focus({ preventScroll: true });
      if (!ids.has(handle.dataset.handle)) handle.remove();
    }
    const reach = leastPixels();
    parts.forEach((part, place) => {
      const handle = present.get(part.id) ?? this.layer.insertBefore(this.#made(part), this.layer.children[place] ?? null);
      const [least, now, most] = valuesOf(scene, part);
      const attributes = {
        ...reachOf(view, part, reach),
        "aria-label": nameOf(part, this.words),
        "aria-valuemin": least,
        "aria-valuemax": most,
        "aria-valuenow": now,
        "aria-valuetext": [`${placeOf(part, this.words)}.`, ...faultsOf(part)].join(" "),
      };
      for (const [name, value] of Object.entries(attributes)) {
        if (handle.getAttribute(name) !== String(value)) handle.setAttribute(name, value);
      }
    });
  }

  #made({ id, type = "opening" }) {
    const common = { class: "plan-handle", rx: 4, role: "slider", tabindex: 0, "aria-describedby": "plan-hint" };
    return svgElement("rect", { ...common, "aria-readonly": this.isReadOnly, "data-handle": id, "data-type": type });
  }
}

/** The small square that shows where a corner or an end can be taken hold of. */
export function drawGrip(view, part, isChosen) {
  return svgElement("rect", { class: `plan-grip ${isChosen ? "is-chosen" : ""}`, ...frameOf(view, [part.point, part.point], GRIP_PX, 0), ...asideOf(view, part, GRIP_PX) });
}

/** A column is too small to have its grip on it. */
function asideOf(view, { type, point }, size) {
  const { x, y } = frameOf(view, [point, point]);
  return type === "size" ? { x: x + 4, y: y - 4 - size } : {};
}

function valuesOf(scene, part) {
  if (part.wall) return [0, part.at, trackInWall(part.wall, part).range[1]];
  const [axis] = freeAxes(scene, part);
  const [low, high] = boundsOf([...scene.corners, part.point]);
  return [low[axis], part.point[axis], high[axis]];
}

function reachOf(view, part, least) {
  if (part.wall || part.side) return inWall(new Pen(view, part.wall ?? part.side), part, least);
  const frame = frameOf(view, part.points ? boxOf(part) : [part.point, part.point], least, 4);
  // By its name, a point load can be taken from over a column.
  const above = part.type === "pointLoad" ? LOAD_NAME_PX : 0;
  return { ...frame, y: frame.y - above, height: frame.height + above, ...asideOf(view, part, least) };
}

function inWall(pen, part, least) {
  const { length, thickness } = pen.wall;
  const widened = (start, end) => {
    const more = Math.max((pen.px(least) - (end - start)) / 2, pen.px(4));
    return [start - more, end + more];
  };
  if (part.side) return pen.frame([0, length], widened(0, thickness + pen.px(24))); // with its dimension
  const outside = part.shaft ? part.shaft[1] : part.kind === "door" ? part.width / part.leaves : 0;
  return pen.frame(widened(part.at, part.at + part.width), widened(pen.px(-22), thickness + outside));
}
