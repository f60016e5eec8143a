// The plan on the page: it follows the form, and shows the chosen part with its rules.
// Readers get only this. Editing is laid on it by editor.js.

import { onceAFrame } from "../dragging.js";
import { drawDimensions } from "./dimensions.js";
import { drawForbidden, drawNames, drawOpening, drawRoom, fitted } from "./drawing.js";
import { Handles } from "./handles.js";
import { Panel } from "./panel.js";
import { INNER_WALLS, OPENINGS, sceneOf } from "./scene.js";
import { trackAcross, trackInWall } from "./snapping.js";
import { SketchSource } from "./source.js";

export const planSettings = () => JSON.parse(document.getElementById("plan-settings").textContent);

export class PlanView {
  /** The id of the chosen part. */
  chosen = null;
  /** Where a part is held (see sceneOf). The scale then stays as it is. */
  trial = null;
  scene = null;
  view = null;

  drawSoon = onceAFrame(() => this.draw());

  constructor(api, settings, { toWall, onDraw } = {}) {
    Object.assign(this, { api, onDraw });
    this.root = document.getElementById("plan-editor");
    this.words = this.root.querySelector("#plan-words").dataset;
    this.stage = this.root.querySelector(".plan-stage");
    this.svg = this.stage.querySelector("svg");
    this.source = new SketchSource(api, settings, () => this.draw());
    this.handles = new Handles(this.svg.querySelector(".plan-handles"), this.words, !toWall);
    this.panel = new Panel(this.root.querySelector(".plan-panel"), api, this.words, toWall);
    // In Chromium a focus listener on an SVG element would make that element a tab stop.
    this.stage.addEventListener("focusin", ({ target }) => target.dataset.handle && this.choose(target.dataset.handle));
    this.stage.addEventListener("pointerdown", ({ target }) => target === this.svg && this.choose(null));
    new ResizeObserver(() => this.draw()).observe(this.stage);
  }

  /** Whether what is drawn has the form's rows, and so may be acted on. */
  get isInStep() {
    return !this.source.isAway && this.source.hasRowsOf(OPENINGS, INNER_WALLS);
  }

  part(id = this.chosen) {
    return this.scene?.parts.find((part) => part.id === id);
  }

  track(part) {
    return part.list === OPENINGS ? trackInWall(part.wall, part) : trackAcross(this.scene, part);
  }

  choose(id) {
    this.chosen = id;
    this.draw();
  }

  draw() {
    const { source, trial } = this;
    this.root.querySelector(".plan-waiting").hidden = !source.isAway && Boolean(source.sketch);
    const { clientWidth, clientHeight } = this.stage;
    if (!source.hasRowsOf(OPENINGS, INNER_WALLS) || !clientWidth) return;
    const scene = (this.scene = sceneOf(source, this.api.read(), trial));
    if (!trial) this.view = fitted(scene, [clientWidth, clientHeight]);
    const { view } = this;
    const chosen = this.part();
    const placings = chosen?.sketched?.placings ?? {};
    const shaded = scene.walls.filter((wall) => wall.name in placings && (trial?.hasMoved || wall === chosen.wall));
    const [below, above] = this.svg.querySelectorAll(".plan-picture"); // the handles lie between
    below.replaceChildren(
      ...drawRoom(view, scene, chosen),
      ...shaded.flatMap((wall) => drawForbidden(view, wall, placings[wall.name])),
    );
    const dimensions = drawDimensions(view, scene, chosen);
    above.replaceChildren(
      ...(chosen ? [] : dimensions), // the room's give way to names and tags
      ...drawNames(view, scene, this.words),
      ...scene.openings.map((opening) => drawOpening(view, opening, scene, opening === chosen)),
      ...(chosen ? dimensions : []),
    );
    this.handles.show(view, scene.parts, (part) => this.track(part).range);
    this.panel.show(chosen, scene);
    this.onDraw?.();
  }
}
