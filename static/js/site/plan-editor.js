// Handles over the site plan, for moving and drawing buildings by pointer or keyboard.
// The drawing is replaced with each result. The handles lie apart from it, and so keep the focus.

import { Dragging, arrowOf, isShortcut, onGround, onPage, onceAFrame, svgElement } from "../dragging.js";
import { numberText } from "../numbers.js";
import { pointsText } from "../numbers.js";
import { LIST, cornersOf, drawnPlan, isSquareToRoof, rectangle, toMillimetre } from "./corners.js";

const MOST_CORNER_HANDLES = 40;

const snapped = (metres) => Math.round(metres * 10) / 10;

/** All corners moved, or one. A rectangle square to the roof stays one. */
function moved(corners, corner, step) {
  const follows = (at, place, axis) =>
    corner === null || place === corner || (isSquareToRoof(corners) && at[axis] === corners[corner][axis]);
  return corners.map((at, place) =>
    at.map((n, axis) => (step[axis] && follows(at, place, axis) ? toMillimetre(n + step[axis]) : n)),
  );
}

export class PlanEditor {
  #view = null; // the plan that the handles are drawn for
  #chosen = null; // a building's index

  constructor(api, words) {
    Object.assign(this, { api, words });
    this.panel = document.getElementById("wb-overview-panel");
    this.rows = api.form.querySelector(`[data-path="${LIST}"] > .wb-rows`);
    this.results = document.getElementById("wb-overview");
    this.overlay = svgElement("svg", { class: "site-overlay", role: "group", "aria-label": words.editor });
    this.buildings = this.overlay.appendChild(svgElement("g", {}));
    this.sketch = this.overlay.appendChild(svgElement("polygon", { class: "site-sketch" }));
    this.root = document.createElement("div");
    this.root.innerHTML = `<div class="site-foot"><p id="site-hint"></p></div>
      <p class="visually-hidden" role="status"></p>`;
    this.root.prepend(this.overlay);
    [this.foot, this.status] = this.root.querySelectorAll(".site-foot, [role=status]");
    this.foot.firstElementChild.textContent = words.hint;
    this.panel.append(this.root);

    this.dragging = new Dragging(this.overlay, {
      grab: (event) => this.#grab(event),
      pull: (drag, event) => this.#pull(drag, event),
      letGo: (drag, isCancelled) => this.#letGo(drag, isCancelled),
    });
    this.overlay.addEventListener("dblclick", () => this.#open());
    this.buildings.addEventListener("keydown", (event) => this.#key(event));
    // In Chromium a focus listener on an SVG element would make that element a tab stop.
    this.root.addEventListener("focusin", ({ target }) => this.#choose(target));
    api.onEdit(onceAFrame(() => this.#draw()));
    api.onResults(() => this.#follow());
    new ResizeObserver(() => this.#layOver()).observe(this.results);
    this.#follow();
  }

  /** The plan refits, and notices above it come and go, but it must hold still under a drag. */
  #follow() {
    const plan = drawnPlan();
    this.root.hidden = !plan;
    this.results.style.translate = "";
    if (plan && this.dragging.held) {
      this.results.style.translate = `0 ${this.dragging.held.top - plan.svg.getScreenCTM().f}px`;
      const ratio = this.#view.scale / plan.scale;
      const shift = plan.origin.map((n, axis) => this.#view.origin[axis] - ratio * n);
      plan.svg.querySelector("[data-site]").setAttribute("transform", `translate(${shift}) scale(${ratio})`);
    } else {
      plan?.svg.querySelector("[data-site]").removeAttribute("transform");
      this.#view = plan;
    }
    this.#layOver();
    this.#draw();
  }

  #layOver() {
    const plan = drawnPlan();
    const matrix = plan?.svg.getScreenCTM();
    if (!matrix) return;
    const panel = this.panel.getBoundingClientRect();
    const place = (element, left, top, sizes) => {
      const box = { left: left - panel.left, top: top - panel.top + this.panel.scrollTop, ...sizes };
      for (const [side, pixels] of Object.entries(box)) element.style[side] = `${pixels}px`;
    };
    const { width } = plan.svg.viewBox.baseVal;
    this.overlay.setAttribute("viewBox", `0 0 ${width} ${plan.height}`);
    place(this.overlay, matrix.e, matrix.f, { width: width * matrix.a, height: plan.height * matrix.a });
    const figure = plan.svg.parentElement.getBoundingClientRect();
    place(this.foot, figure.left, figure.bottom - this.foot.offsetHeight, { width: figure.width });
  }

  #onPage(point) {
    return onPage(this.#view, point);
  }

  #onGround(event) {
    return onGround(this.#view, this.overlay, event);
  }

  /** Brings the handles in line with the form, reusing those that are there. */
  #draw() {
    const count = this.#view ? Number(this.api.get(LIST)) : 0;
    const groups = this.buildings.children;
    while (groups.length > count) this.buildings.lastChild.remove();
    while (groups.length < count) this.buildings.append(svgElement("g", {}));
    [...groups].forEach((group, index) => this.#drawBuilding(group, index));
  }

  #drawBuilding(group, index) {
    const row = `${LIST}.${index}`;
    const corners = cornersOf(this.api, row);
    const isChosen = index === this.#chosen;
    this.#row(index).classList.toggle("is-on-plan", isChosen);
    const wanted = corners ? 1 + (isChosen && corners.length <= MOST_CORNER_HANDLES ? corners.length : 0) : 0;
    while (group.children.length > wanted) group.lastChild.remove();
    const common = { class: "site-handle", tabindex: 0, role: "button", "aria-describedby": "site-hint" };
    for (let place = group.children.length; place < wanted; place++) {
      const own = place ? { r: 4.5, "data-corner": place - 1 } : {};
      group.append(svgElement(place ? "circle" : "polygon", { ...common, ...own, "data-building": index }));
    }
    if (!corners) return;
    const [outline, ...dots] = group.children;
    const name = `${this.words.building} ${index + 1} ${this.api.get(`${row}.name`)}`.trim();
    outline.setAttribute("points", corners.map((at) => this.#onPage(at)).join(" "));
    outline.classList.toggle("is-chosen", isChosen);
    outline.ariaLabel = name;
    dots.forEach((dot, place) => {
      [dot.cx.baseVal.value, dot.cy.baseVal.value] = this.#onPage(corners[place]);
      dot.ariaLabel = `${name}, ${this.words.corner} ${place + 1}`;
    });
  }

  /** It follows its building when rows come and go, which an index does not. */
  #row(index) {
    return this.rows.querySelector(`:scope > [data-path="${LIST}.${index}"]`);
  }

  #handle({ dataset }) {
    if (!dataset.building) return null;
    const index = Number(dataset.building);
    const corner = dataset.corner ? Number(dataset.corner) : null;
    const corners = cornersOf(this.api, `${LIST}.${index}`);
    const before = this.api.get(`${LIST}.${index}.footprint_m`);
    return corners && { index, corner, corners, row: this.#row(index), before };
  }

  #choose(target) {
    if (!target.dataset.building) return;
    this.#chosen = Number(target.dataset.building);
    this.#draw();
    this.#row(this.#chosen).scrollIntoView({ block: "nearest", container: "nearest" });
  }

  #move(handle, step) {
    const after = moved(handle.corners, handle.corner, step);
    this.#type(handle, pointsText(after));
    this.status.textContent = after[handle.corner ?? 0].map(numberText).join("; ");
  }

  /** All that is typed for one hold of a handle is undone together. */
  #type(handle, text) {
    const path = `${handle.row.dataset.path}.footprint_m`;
    if (handle.row.isConnected && text !== this.api.get(path)) this.api.set({ [path]: text }, handle);
  }

  #open() {
    if (this.#chosen !== null) this.api.focus(`${LIST}.${this.#chosen}.height_m`);
  }

  #grab(event) {
    const handle = this.#handle(event.target);
    // A finger on open ground scrolls the page.
    if (!handle && event.pointerType === "touch") return null;
    const drag = { handle, from: this.#onGround(event), top: this.#view.svg.getScreenCTM().f };
    this.#chosen = handle?.index ?? null;
    (handle ? event.target : this.panel).focus({ preventScroll: true });
    this.#draw();
    return drag;
  }

  #pull(drag, event) {
    const to = this.#onGround(event);
    if (drag.handle) {
      this.#move(drag.handle, to.map((n, axis) => snapped(n - drag.from[axis])));
    } else {
      drag.drawn = rectangle(drag.from.map(snapped), to.map(snapped));
      this.sketch.setAttribute("points", drag.drawn.map((at) => this.#onPage(at)).join(" "));
    }
  }

  #letGo({ handle, drawn }, isCancelled) {
    if (isCancelled && handle) this.#type(handle, handle.before);
    this.sketch.removeAttribute("points");
    this.#follow();
    if (isCancelled) return;
    if (!drawn || [0, 1].some((axis) => Math.abs(drawn[2][axis] - drawn[0][axis]) < 1)) return;
    if (!this.api.addRow(LIST, { footprint_m: pointsText(drawn) })) return;
    this.#chosen = Number(this.api.get(LIST)) - 1;
    this.#open();
  }

  #key(event) {
    const { key, shiftKey, target } = event;
    const handle = this.#handle(target);
    if (!handle || this.dragging.held || isShortcut(event)) return;
    if (arrowOf(event)) {
      this.#move(handle, arrowOf(event).map((n) => (shiftKey ? n / 10 : n)));
    } else if (key === "Enter" || key === " ") {
      this.#open();
    } else if (key === "Delete" && handle.corner === null) {
      handle.row.querySelector("[data-remove]").click();
      this.#chosen = null;
    } else {
      return;
    }
    event.preventDefault();
  }
}
