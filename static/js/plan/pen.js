// Draws in a wall's own directions: a point is [along it, out from its inner face], in mm.
// The drawing's unit is the pixel, so lines and letters keep their size at any scale.

import { onPage, svgElement } from "../dragging.js";
import { pointOn } from "./scene.js";

export class Pen {
  constructor(view, wall) {
    Object.assign(this, { view, wall });
  }

  /** So many pixels, in mm. */
  px(pixels) {
    return pixels / this.view.scale;
  }

  at(point) {
    return onPage(this.view, pointOn(this.wall, ...point));
  }

  frame([start, end], [from, to]) {
    const [[x0, y0], [x1, y1]] = [this.at([start, from]), this.at([end, to])];
    return { x: Math.min(x0, x1), y: Math.min(y0, y1), width: Math.abs(x1 - x0), height: Math.abs(y1 - y0) };
  }

  box(style, along, out) {
    return svgElement("rect", { class: style, ...this.frame(along, out) });
  }

  lines(style, ...lines) {
    return svgElement("path", { class: style, d: lines.map((line) => `M${line.map((p) => this.at(p)).join("L")}`).join("") });
  }

  /** A quarter of a circle about `centre`. */
  arc(style, centre, from, to) {
    const [c, a, b] = [centre, from, to].map((point) => this.at(point));
    const radius = Math.hypot(a[0] - c[0], a[1] - c[1]);
    const isClockwise = (a[0] - c[0]) * (b[1] - c[1]) > (a[1] - c[1]) * (b[0] - c[0]);
    return svgElement("path", { class: style, d: `M${a}A${radius},${radius} 0 0 ${Number(isClockwise)} ${b}` });
  }

  /** Centred on the point, and along the wall unless it is to stand `upright`. */
  text(style, point, words, { upright = false } = {}) {
    return this.#placed(style, point, upright, svgElement("text", {}, words));
  }

  /** The same in a frame. */
  tag(style, point, words, { upright = false } = {}) {
    const width = tagWidth(words);
    const frame = svgElement("rect", { x: -width / 2, y: -8, width, height: 16, rx: 3 });
    return this.#placed(`plan-tag ${style}`, point, upright, frame, svgElement("text", {}, words));
  }

  #placed(style, point, upright, ...children) {
    const turn = this.wall.axis && !upright ? " rotate(-90)" : "";
    return svgElement("g", { class: style, transform: `translate(${this.at(point)})${turn}` }, ...children);
  }
}

/** In pixels. It is estimated, since a drawing on a hidden tab cannot be measured. */
export const tagWidth = (words) => 10 + 5.8 * words.length;
