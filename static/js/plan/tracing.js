// Drawing an outline corner by corner: by pointer or finger, or by a length and a direction.

import { arrowOf, isShortcut, onGround, onPage, svgElement } from "../dragging.js";
import { numberIn } from "../numbers.js";
import { fitted } from "./drawing.js";
import { AXES, MOST_CORNERS, boundsOf, faultsOf, isSamePoint, tidied } from "./outline.js";
import { drawFaultyOutline, label, path } from "./piece-drawing.js";
import { reshaped } from "./reshaping.js";
import { snapped } from "./snapping.js";
import { filled, millimetres, pointWords } from "./words.js";

const GRID_MM = 250;
const METRE = 1000;
const SNAP_PX = 10;
const LEAST_SHEET_MM = [16000, 11000];

export class Tracing {
  #corners = [];
  #next = null; // where the pointer would put a corner
  #refused = null; // the outline that could not be taken
  #sheet = [];

  /** `take(change)` is handed the finished outline, and `tell(text)` what everyone should read. */
  constructor(plan, { take, say, tell }) {
    Object.assign(this, { plan, take, say, tell });
    this.panel = plan.root.querySelector(".plan-tracing");
    this.length = this.panel.querySelector("input");
    plan.svg.addEventListener("pointermove", (event) => this.#isOn && this.#aim(event));
    plan.svg.addEventListener("click", (event) => this.#isOn && this.#add(this.#aim(event)));
    plan.root.addEventListener("keydown", (event) => this.#isOn && this.#key(event));
    this.panel.addEventListener("click", ({ target }) => {
      const { towards, act } = target.closest("button")?.dataset ?? {};
      if (towards) this.#step(towards.split(" ").map(Number));
      else if (act) this[act]();
    });
  }

  get #isOn() {
    return this.plan.tracing === this;
  }

  start() {
    const [low, high] = boundsOf(this.plan.scene.corners);
    [this.#corners, this.#next, this.#refused] = [[], null, null];
    this.#sheet = [low, high.map((n, axis) => Math.max(n, low[axis] + LEAST_SHEET_MM[axis]))];
    this.#switch(this);
  }

  cancel() {
    this.#switch(null);
  }

  back() {
    this.#corners.pop();
    this.#changed();
  }

  /** With one more corner where that is what it takes to close it. */
  finish() {
    const [corners, first, last] = [this.#corners, this.#corners[0], this.#corners.at(-1)];
    if (corners.length < 3) return this.tell(this.plan.words.tooFewCorners);
    const ends = AXES.map((axis) => last.with(axis, first[axis])).sort((a, b) => tidied([...corners, b]).length - tidied([...corners, a]).length);
    const change = ends.map((end) => reshaped(this.plan.scene, [...corners, end])).find(Boolean);
    if (change) {
      this.#switch(null);
      return this.take(change);
    }
    const whole = tidied([...corners, ends[0]]);
    this.#refused = whole.length ? { corners: whole, faults: faultsOf(whole) } : null;
    this.tell(filled(this.plan.words.noRoom, { most: MOST_CORNERS }));
    this.plan.draw();
  }

  viewIn(size) {
    return fitted({ corners: this.#sheet, walls: [], openings: [], pieces: [] }, size);
  }

  shapes(view) {
    const points = [...this.#corners, ...(this.#next ? [this.#next] : [])];
    const placed = points.map((point) => onPage(view, point));
    const figures = placed.slice(1).map(([x, y], n) => {
      const length = Math.hypot(...AXES.map((axis) => points[n + 1][axis] - points[n][axis]));
      const isUpright = x === placed[n][0];
      return label("plan-figure", [(x + placed[n][0]) / 2 + (isUpright ? 20 : 0), (y + placed[n][1]) / 2 - (isUpright ? 0 : 9)], length ? millimetres(length) : "");
    });
    const dots = placed.map(([cx, cy], n) => svgElement("circle", { class: "plan-dot", cx, cy, r: n ? 3 : 5 }));
    return [grid(view), ...(this.#refused ? drawFaultyOutline(view, this.#refused) : []), ...(placed.length ? [path("plan-traced", placed)] : []), ...dots, ...figures];
  }

  #switch(tracing) {
    const { plan } = this;
    [plan.tracing, plan.chosen] = [tracing, null];
    plan.root.classList.toggle("is-tracing", Boolean(tracing));
    this.panel.hidden = !tracing;
    plan.stage.focus({ preventScroll: true });
    this.tell("");
    plan.draw();
  }

  /** Along x or y from the last corner, and in line with an earlier one if it is near. */
  #aim(event) {
    const { view, svg, scene } = this.plan;
    const [pointer, last] = [onGround(view, svg, event), this.#corners.at(-1)];
    const near = (corners, axis) => snapped({ marks: corners.map((at) => at[axis]) }, pointer[axis], GRID_MM, SNAP_PX / view.scale);
    const at = AXES.map((axis) => near(last ? this.#corners : scene.corners, axis));
    const along = last && Number(Math.abs(at[1] - last[1]) > Math.abs(at[0] - last[0]));
    const closes = this.#corners.length > 2 && isSamePoint(at, this.#corners[0]);
    this.#next = last && !closes ? last.with(along, at[along]) : at;
    this.plan.drawSoon();
    return this.#next;
  }

  #step(direction) {
    const length = numberIn(this.length.value, "mm");
    this.length.ariaInvalid = length > 0 && length <= 100 * METRE ? null : "true";
    if (this.length.ariaInvalid) return this.tell(this.plan.words.notALength);
    if (!this.#corners.length) this.#corners.push(this.#sheet[0]);
    const corner = this.#corners.at(-1).map((n, axis) => n + direction[axis] * length);
    this.#sheet = [...this.#sheet, corner];
    this.#add(corner);
    if (this.length === document.activeElement) this.length.select();
  }

  #add(corner) {
    if (this.#corners.length > 2 && isSamePoint(corner, this.#corners[0])) return this.finish();
    if (!this.#corners.length || !isSamePoint(corner, this.#corners.at(-1))) this.#corners.push(corner);
    this.#changed();
  }

  #changed() {
    const { words } = this.plan;
    [this.#next, this.#refused] = [null, null];
    this.tell("");
    if (this.#corners.length) this.say(`${filled(words.corner, { number: this.#corners.length })}. ${pointWords(this.#corners.at(-1), words)}.`);
    this.plan.draw();
  }

  #key(event) {
    const { key, target } = event;
    if (isShortcut(event)) return;
    if (key === "Escape") this.cancel();
    else if (arrowOf(event) && (target !== this.length || this.length.selectionEnd === this.length.value.length)) this.#step(arrowOf(event));
    else if (target.matches("button")) return;
    else if (key === "Enter") this.finish();
    else if (key === "Backspace" && target !== this.length) this.back();
    else return /^\d$/.test(key) && target !== this.length && (this.length.focus(), this.length.select());
    event.preventDefault();
  }
}

/** A line for each metre. */
function grid({ origin, scale, size }) {
  const apart = METRE * scale;
  const lines = AXES.flatMap((axis) =>
    Array.from({ length: Math.min(Math.ceil(size[axis] / apart) + 1, 200) }, (_, n) => {
      const at = (origin[axis] % apart) + n * apart;
      return [0, size[1 - axis]].map((end) => (axis ? [end, at] : [at, end]));
    }),
  );
  return path("plan-grid", ...lines);
}
