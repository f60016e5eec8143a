// Editing the plan, by pointer or keyboard. It only fills in the form, and each action is one step to undo.

import { Dragging, arrowOf, isShortcut } from "../dragging.js";
import { indexedPath, keyedPath } from "../form-paths.js";
import { hasRoomFor, newPiece } from "./adding.js";
import { outlineFromDxf } from "./dxf.js";
import { HeldOpening, HeldPart } from "./holding.js";
import { freeAxes, movedTo, notched, otherWay, turned } from "./moves.js";
import { MOST_CORNERS, OUTLINE, roomIn } from "./outline.js";
import { INNER_WALLS, textsOf } from "./pieces.js";
import { reshaped } from "./reshaping.js";
import { OPENINGS } from "./scene.js";
import { marksFor, stepped, trackInWall } from "./snapping.js";
import { Tracing } from "./tracing.js";
import { add, afterInnerWall, fieldOf, move, remove, typeTexts, withTexts } from "./typing.js";
import { PlanView, planSettings } from "./view.js";
import { faultsAround, filled, nameOf, placeOf } from "./words.js";

const LARGE_STEP = 10;

export default function (api) {
  new PlanEditor(api);
}

class PlanEditor {
  #adding = Promise.resolve();
  #said = document.querySelector(".plan-said");
  #keyHeld = null;
  #isRemoving = false; // the edit that follows is the one that the notice tells of
  #top = null; // of the plan in the window, while something is held

  constructor(api) {
    this.api = api;
    this.tools = [...document.querySelectorAll("#plan-editor [data-tool]")];
    this.plan = new PlanView(api, { ...planSettings(), form: api.firstForm }, {
      toWall: (part, name) => this.#toWall(part, name),
      apply: (change) => this.#apply(change),
      onDraw: () => this.#showTools(),
    });
    const { root, stage, svg, source, panel } = this.plan;
    const hold = { pull: (held, event) => this.#pull(held, event), letGo: (held, isCancelled) => this.#letGo(held, isCancelled) };
    new Dragging(svg, { ...hold, grab: (event) => this.#grab(event) });
    for (const button of this.tools) {
      new Dragging(button, { ...hold, grab: () => this.#grabTool(button) });
      // A drag onto the plan also ends in a click, and a double click makes two.
      button.addEventListener("click", (click) => (!click.detail || (click.detail === 1 && isOver(button, click))) && this.#add(button));
    }
    const actions = this.#actions();
    root.addEventListener("click", ({ target, detail }) => detail < 2 && this.plan.isInStep && actions[target.closest("[data-action]")?.dataset.action]?.());
    stage.addEventListener("keydown", (event) => this.#key(event));
    panel.element.addEventListener("keydown", ({ key }) => key === "Escape" && this.#focus(this.plan.chosen));
    this.#followForm();
    new ResizeObserver(() => this.#holdStill()).observe(root.parentElement);
    source.fresh();
  }

  #actions() {
    const { api, plan } = this;
    const chosen = () => plan.part()?.owner ?? plan.part();
    const outline = (change) => this.#apply(change, { isOutline: true }) || this.#tell(filled(plan.words.noRoom, { most: MOST_CORNERS }));
    const tracing = new Tracing(plan, { take: outline, say: (text) => this.#say(text), tell: (text) => this.#tell(text) });
    const northEast = () => plan.scene.parts.filter(({ type }) => type === "corner").sort((a, b) => b.point[1] - a.point[1] || b.point[0] - a.point[0])[0];
    const toNotch = () => (["side", "corner"].includes(chosen()?.type) ? chosen() : northEast());
    return {
      trace: () => tracing.start(),
      notch: () => outline(plan.scene.outer.length && toNotch() && notched(plan.scene, toNotch())),
      dxf: outlineFromDxf(api, (corners) => outline(reshaped(plan.scene, corners))),
      turn: () => this.#apply(turned(plan.scene, chosen())),
      fields: () => api.focus(fieldOf(api, chosen())),
      remove: () => this.#remove(chosen()),
    };
  }

  #followForm() {
    const { api, plan } = this;
    const noteProblems = () => {
      if (!plan.problems.length && !api.problems().length) return;
      plan.problems = api.problems().map(({ field, message }) => ({ field: keyedPath(api.read(), field), text: message }));
      plan.drawSoon();
    };
    api.onRemove(INNER_WALLS, (index) => this.#withInnerWall(index));
    api.onChoose("geometry.way", () => {
      const change = plan.isInStep && otherWay(plan.sceneNow(), roomIn({ ...api.read(), "geometry.way": "outline" }));
      return change && withTexts(api, change.texts);
    });
    api.onChoose(`${INNER_WALLS}.#.way`, (path, way) => {
      const wall = way && plan.isInStep && plan.sceneNow().pieces.find(({ id }) => path === `${indexedPath(api.read(), id)}.way`);
      return wall && withTexts(api, textsOf(api.read(), wall, wall.points, false));
    });
    this.#followTypedOutline();
    api.onEdit(() => {
      if (!this.#isRemoving) this.#tell("");
      this.#isRemoving = false;
      plan.source.fresh();
      plan.drawSoon();
    });
    api.onResults(() => {
      plan.showResults();
      this.#holdStill();
    });
    api.onProblems(noteProblems);
    noteProblems();
  }

  /** Corners that are typed in or out renumber the sides, and what names those follows when the field is left. */
  #followTypedOutline() {
    const { api, plan } = this;
    const [field, facings] = [api.form.elements[OUTLINE], ({ outer }) => String(outer.map((it) => [it.name, it.axis, it.outwards]))];
    let [before, isTyped] = [null, false];
    // This comes before the form takes the text. Any other edit, also an undo, has seen to the names itself.
    field.addEventListener("input", () => ([before, isTyped] = [before ?? (plan.isInStep ? plan.sceneNow() : null), true]));
    api.onEdit(() => ([before, isTyped] = [isTyped ? before : null, false]));
    field.addEventListener("blur", () => {
      const [was, now] = [before, plan.isInStep && plan.sceneNow()];
      if (!was || !now || !now.outer.length || now.room.isUnread) return;
      before = null;
      const change = was.outer.length > 0 && facings(was) !== facings(now) && reshaped(was, now.corners);
      if (change) this.#apply(change, { isOutline: true });
    });
  }

  /** What a tool would add: an opening as the server offers it, or true for a piece. */
  #offerOf({ dataset: { tool, opening } }) {
    const { source, scene, tracing } = this.plan;
    if (tracing || !scene) return null;
    return opening === undefined ? hasRoomFor(this.api, scene, tool) : source.sketch?.new_openings[tool];
  }

  #showTools() {
    for (const button of this.tools) button.ariaDisabled = String(!this.#offerOf(button));
  }

  #newPiece(button) {
    return newPiece(this.api, this.plan.sceneNow(), this.plan.source.sketch, button.dataset.tool);
  }

  /** One at a time, since each takes the best spot that the one before has left. */
  #add(button) {
    this.#adding = this.#adding.then(async () => {
      const { api, plan } = this;
      await plan.source.fresh();
      if (!plan.isInStep || plan.tracing) return;
      const offer = this.#offerOf(button);
      if (!offer) return this.#tell(plan.scene.outer.length ? plan.words.full : plan.words.mendFirst);
      if (offer.placings) return this.#added(add(api, offer, { wall: offer.wall, at: offer.offset }));
      const { id, at, spot } = this.#newPiece(button);
      typeTexts(api, at(spot));
      await this.#added(id);
    });
  }

  async #added(id) {
    const { plan } = this;
    plan.stage.focus({ preventScroll: true });
    plan.choose(id);
    if (!plan.handles.of(id)) await plan.source.fresh();
    if (plan.chosen === id && plan.root.contains(document.activeElement)) this.#focus(id);
    this.#announce(id, plan.words.added);
  }

  /** Types a change, as moves.js gives it. False if there is none. */
  #apply(change, { gesture, isOutline } = {}) {
    const { api, plan } = this;
    if (!change) return false;
    typeTexts(api, change.texts, gesture);
    plan.draw();
    if (change.chosen) this.#focus(change.chosen);
    if (isOutline && !change.chosen) this.#say(filled(plan.words.newOutline, { number: plan.scene.corners.length }));
    else this.#announce(plan.chosen);
    this.#tellOf(change);
    return true;
  }

  #tellOf({ displaced, hasNewSides }) {
    const { words } = this.plan;
    const notices = [hasNewSides && words.newSides, displaced && filled(words.displaced, { number: displaced })].filter(Boolean);
    if (notices.length) this.#tell(notices.join(" "));
  }

  #remove(part) {
    if (!part || part.side || part.type === "corner" || !this.plan.isInStep) return;
    this.plan.stage.focus({ preventScroll: true });
    this.plan.chosen = null;
    this.#say(filled(this.plan.words.removed, { name: nameOf(part, this.plan.words) }));
    remove(this.api, part);
  }

  /** Also for the form's own button. What goes with the wall must not go unnoticed. */
  #withInnerWall(index) {
    const after = afterInnerWall(this.api, index);
    const openings = after.rows.filter((row) => row.startsWith(OPENINGS)).length;
    const loads = after.rows.length - openings;
    this.#isRemoving = after.rows.length > 0;
    if (this.#isRemoving) this.#tell(filled(this.plan.words.removedWith, { openings, loads }));
    return after;
  }

  #grab(event) {
    const { plan } = this;
    const id = event.target.dataset.handle;
    if (!plan.isInStep || !id) return null;
    this.#focus(id);
    const part = plan.part(id);
    this.#top = part ? plan.stage.getBoundingClientRect().top : null;
    return part && new (part.wall ? HeldOpening : HeldPart)(plan, { part }, event);
  }

  #grabTool(button) {
    const { plan } = this;
    const tool = plan.isInStep && this.#offerOf(button);
    if (!tool) return null;
    plan.stage.focus({ preventScroll: true });
    return tool.placings ? new HeldOpening(plan, { tool }) : new HeldPart(plan, { fresh: this.#newPiece(button) });
  }

  #pull(held, event) {
    const { plan } = this;
    if ((held.tool || held.fresh) && !isOver(plan.stage, event)) plan.trial = null;
    else held.pull(event);
    plan.chosen = held.id;
    plan.drawSoon();
  }

  #letGo(held, isCancelled) {
    const { plan } = this;
    const { trial } = plan;
    [plan.trial, this.#top, plan.root.style.translate] = [null, null, ""];
    const change = held.letGo(!isCancelled && trial?.hasMoved && plan.isInStep ? trial : null);
    plan.source.suppose({});
    if (change?.isNew) return this.#added(change.chosen);
    plan.draw();
    if (change) this.#announce(change.chosen);
    else if (trial?.hasMoved && isCancelled) this.#say(plan.words.cancelled);
    if (change) this.#tellOf(change);
  }

  /** Notices above the plan come and go, but it must hold still under a drag. */
  #holdStill() {
    if (this.#top === null) return;
    const { root, stage } = this.plan;
    root.style.translate = "";
    root.style.translate = `0 ${this.#top - stage.getBoundingClientRect().top}px`;
  }

  #toWall(part, name) {
    const wall = this.plan.scene.walls.find((each) => each.name === name);
    if (wall) this.#moveOpening(part, { wall: name, at: trackInWall(wall, part.sketched.placings[name]).home });
  }

  #moveOpening(part, place, gesture) {
    if (!this.plan.isInStep) return this.plan.draw();
    move(this.api, part, place, gesture);
    this.plan.draw();
    this.#announce(part.id);
  }

  /** What can move only one way takes all four arrows. */
  #step(part, arrow, size) {
    const { scene } = this.plan;
    const [count, gesture] = [(arrow[0] + arrow[1]) * size, this.#keyHeld];
    if (part.wall) return this.#moveOpening(part, { wall: part.wall.name, at: stepped(trackInWall(part.wall, part), part.at, scene.step, count) }, gesture);
    const free = freeAxes(scene, part);
    const axis = free.length > 1 ? Math.abs(arrow[1]) : free[0];
    const at = stepped({ marks: marksFor(scene, part, axis, part.point) }, part.point[axis], scene.step, count);
    if (this.plan.isInStep) this.#apply(movedTo(scene, part, part.point.with(axis, at)), { gesture });
  }

  #key(event) {
    const { plan } = this;
    const { key, shiftKey, repeat, target } = event;
    const [part, arrow] = [plan.part(target.dataset.handle ?? null), arrowOf(event)];
    if (!part || plan.trial || isShortcut(event)) return;
    if (arrow) {
      if (!repeat) this.#keyHeld = {}; // a key that is held down is undone in one step
      this.#step(part, arrow, shiftKey ? LARGE_STEP : 1);
    } else if (part.wall && (key === "PageDown" || key === "PageUp")) {
      const names = Object.keys(part.sketched.placings);
      this.#toWall(part, names.at((names.indexOf(part.wall.name) + (key === "PageDown" ? 1 : -1)) % names.length));
    } else if (key === "Enter" || key === " " || /^[-\d]$/.test(key)) {
      plan.panel.enter();
      if (key.trim().length === 1) return; // a figure goes on into the first dimension
    } else if (key === "Delete" || key === "Backspace") {
      if (!repeat) this.#remove(part.owner ?? part);
    } else {
      return;
    }
    event.preventDefault();
  }

  #focus(id) {
    this.plan.choose(id);
    this.plan.handles.of(id)?.focus({ preventScroll: true });
  }

  /** At once, and again if the server then knows more. */
  async #announce(id, pattern = "{name}") {
    const said = this.#describe(id, pattern);
    await this.plan.source.fresh();
    if (this.#said.textContent === said) this.#describe(id, pattern);
  }

  #describe(id, pattern) {
    const { words, scene } = this.plan;
    const part = this.plan.part(id);
    if (!part) return null;
    const faults = faultsAround(part, scene, words);
    const verdict = part.wall ? [faults.length ? words.breaks : words.allowed] : [];
    return this.#say([`${filled(pattern, { name: nameOf(part, words) })}. ${placeOf(part, words)}.`, ...verdict, ...faults].join(" "));
  }

  /** To a screen reader. */
  #say(text) {
    if (this.#said.textContent !== text) this.#said.textContent = text;
    return text;
  }

  /** To everyone. */
  #tell(text) {
    this.plan.root.querySelector(".plan-told").textContent = text;
  }
}

function isOver(element, { clientX, clientY }) {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return left < clientX && clientX < right && top < clientY && clientY < bottom;
}
