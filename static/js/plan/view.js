// The plan on the page: it follows the form, and shows the chosen part with its rules.
// Readers get only this. Editing is laid on it by editor.js.

import { onceAFrame } from "../dragging.js";
import { drawDimensions } from "./dimensions.js";
import { drawForbidden, drawNames, drawOpening, drawRoom, fitted } from "./drawing.js";
import { Handles, drawGrip } from "./handles.js";
import { Panel } from "./panel.js";
import { drawFaultyOutline, drawGuides, drawPiece } from "./piece-drawing.js";
import { OPENINGS, sceneOf } from "./scene.js";
import { SketchSource } from "./source.js";

export const planSettings = () => JSON.parse(document.getElementById("plan-settings").textContent);

export class PlanView {
  /** The id of the chosen part. */
  chosen = null;
  /** Where a part is held (see sceneOf). The scale then stays as it is. */
  trial = null;
  /** While a new outline is being drawn (see tracing.js). */
  tracing = null;
  /** What the last save found wrong, by keyed paths. */
  problems = [];
  scene = null;
  view = null;

  drawSoon = onceAFrame(() => this.draw());

  /** `editing` is what the panel may do; a reader has none. */
  constructor(api, settings, editing) {
    Object.assign(this, { api, editing });
    this.root = document.getElementById("plan-editor");
    this.words = { ...this.root.querySelector("#plan-words").dataset };
    this.stage = this.root.querySelector(".plan-stage");
    this.svg = this.stage.querySelector("svg");
    this.source = new SketchSource(api, settings, () => this.draw());
    this.handles = new Handles(this.svg.querySelector(".plan-handles"), this.words, !editing);
    this.panel = new Panel(this.root.querySelector(".plan-panel"), api, this.words, editing);
    // In Chromium a focus listener on an SVG element would make that element a tab stop.
    this.stage.addEventListener("focusin", ({ target }) => target.dataset.handle && this.choose(target.dataset.handle));
    this.stage.addEventListener("pointerdown", ({ target }) => target === this.svg && this.choose(null));
    new ResizeObserver(() => this.draw()).observe(this.stage);
    this.showResults();
  }

  /** Whether what is drawn has the form's rows, and so may be acted on. */
  get isInStep() {
    return !this.source.isAway && this.source.hasRowsOf(OPENINGS);
  }

  part(id = this.chosen) {
    return this.scene?.parts.find((part) => part.id === id);
  }

  choose(id) {
    // A dimension that is being typed is applied as it loses the focus, to the part that it is of.
    if (document.activeElement.dataset.isTyped) document.activeElement.blur();
    this.chosen = id;
    this.draw();
  }

  /** Of the form as it is now, also while the plan is out of sight. */
  sceneNow(trial) {
    return sceneOf(this.source, this.api.read(), trial, { problems: this.problems, earlier: this.scene });
  }

  /** Brings what the overview has for it, such as a plate's contours, to stand beside the plan. */
  showResults() {
    const found = [...document.querySelectorAll("#wb-overview [data-beside-plan]")];
    this.root.querySelector(".plan-live").replaceChildren(...found.map((each) => each.content ?? each));
    this.root.classList.toggle("has-live", found.length > 0);
  }

  draw() {
    const { source, trial, tracing, words } = this;
    this.root.querySelector(".plan-waiting").hidden = !source.isAway && Boolean(source.sketch);
    const size = [this.stage.clientWidth, this.stage.clientHeight];
    if (!source.hasRowsOf(OPENINGS) || !size[0]) return;
    const scene = (this.scene = this.sceneNow(trial));
    const view = (this.view = tracing?.viewIn(size) ?? (trial ? (trial.view ?? this.view) : fitted(scene, size)));
    const held = this.part();
    const chosen = held?.owner ?? held;
    const placings = chosen?.sketched?.placings ?? {};
    const shaded = scene.walls.filter((wall) => wall.name in placings && (trial?.hasMoved || wall === chosen.wall));
    const isOffered = ({ type, owner }) => (this.editing ? !owner || owner === chosen : !owner && type !== "corner");
    const parts = tracing ? [] : scene.parts.filter(isOffered);
    const hasGrip = ({ type, owner }) => owner || (type === "corner" && (scene.room.faults.length || ["side", "corner"].includes(chosen?.type)));
    const [below, above] = this.svg.querySelectorAll(".plan-picture"); // the handles lie between
    below.replaceChildren(
      ...drawRoom(view, scene, chosen?.side ?? chosen),
      ...shaded.flatMap((wall) => drawForbidden(view, wall, placings[wall.name])),
    );
    const dimensions = drawDimensions(view, scene, chosen);
    const picture = () => [
      ...drawGuides(view, trial?.guides),
      ...(chosen ? [] : dimensions), // the room's give way to names and tags
      ...drawNames(view, scene, words),
      ...(scene.room.faults.length ? drawFaultyOutline(view, scene.room) : []),
      ...scene.pieces.filter(({ role }) => !role).map((piece) => drawPiece(view, piece, words, piece === chosen)),
      ...scene.openings.map((opening) => drawOpening(view, opening, scene, opening === chosen)),
      ...(chosen ? dimensions : []),
      ...parts.filter(hasGrip).map((part) => drawGrip(view, part, part === held)),
    ];
    above.replaceChildren(...(tracing ? tracing.shapes(view) : picture()));
    this.handles.show(view, scene, parts);
    this.panel.show(chosen, scene);
    this.editing?.onDraw();
  }
}
