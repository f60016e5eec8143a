// Placing openings and inner walls on the plan, by pointer or keyboard. It only fills in the form:
// a drag is typed when it ends, so it is one save and one step to undo.

import { Dragging, arrowOf, isShortcut, onGround } from "../dragging.js";
import { FIELD_OF, INNER_WALLS, NEW_KEY, OPENINGS, placeOn } from "./scene.js";
import { nearestWall, snapped, stepped, trackInWall } from "./snapping.js";
import { add, afterInnerWall, move, pathOf } from "./typing.js";
import { PlanView, planSettings } from "./view.js";
import { faultsAround, filled, nameOf, placeOf } from "./words.js";

const SNAP_PX = 6;
const HOLD_ON_PX = 14; // before an opening leaves its wall for a nearer one
const LARGE_STEP = 10;

const listOf = (tool) => (tool.placings ? OPENINGS : INNER_WALLS);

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
    this.plan = new PlanView(api, { ...planSettings(), form: api.firstForm }, {
      toWall: (part, name) => this.#toWall(part, name),
      onDraw: () => this.#showTools(),
    });
    const { root, stage, svg, source } = this.plan;
    const hold = { pull: (held, event) => this.#pull(held, event), letGo: (held, isCancelled) => this.#letGo(held, isCancelled) };
    new Dragging(svg, { ...hold, grab: (event) => this.#grab(event) });
    this.tools = [...root.querySelectorAll("[data-tool]")];
    for (const button of this.tools) {
      new Dragging(button, { ...hold, grab: () => this.#grabTool(button) });
      // A drag onto the plan also ends in a click, and a double click makes two.
      button.addEventListener("click", (click) => (!click.detail || (click.detail === 1 && isOver(button, click))) && this.#add(button));
    }
    stage.addEventListener("keydown", (event) => this.#key(event));
    root.querySelector("[data-plan-remove]").addEventListener("click", () => this.#remove(this.plan.part()));
    root.querySelector("[data-plan-fields]").addEventListener("click", () => api.focus(pathOf(api, this.plan.chosen)));
    this.plan.panel.element.addEventListener("keydown", ({ key }) => key === "Escape" && this.#focus(this.plan.chosen));
    api.onRemove(INNER_WALLS, (index) => this.#withInnerWall(index));
    api.onEdit(() => {
      if (!this.#isRemoving) this.#tell("");
      this.#isRemoving = false;
      source.fresh();
      this.plan.drawSoon();
    });
    api.onResults(() => this.#holdStill());
    new ResizeObserver(() => this.#holdStill()).observe(root.parentElement);
    source.fresh();
  }

  #toolOf({ dataset }) {
    const { sketch } = this.plan.source;
    return dataset.tool === INNER_WALLS ? sketch?.new_inner_wall : sketch?.new_openings[dataset.tool];
  }

  #showTools() {
    for (const button of this.tools) button.ariaDisabled = String(!this.#toolOf(button));
  }

  /** One at a time, since each takes the best spot that the one before has left. */
  #add(button) {
    this.#adding = this.#adding.then(async () => {
      await this.plan.source.fresh();
      if (!this.plan.isInStep) return;
      const tool = this.#toolOf(button);
      if (!tool) return this.#tell(this.plan.words.full);
      await this.#added(add(this.api, listOf(tool), tool, { wall: tool.wall, at: tool.offset ?? tool.side.at }));
    });
  }

  async #added(id) {
    this.plan.chosen = id;
    this.plan.stage.focus({ preventScroll: true });
    await this.plan.source.fresh();
    if (this.plan.chosen === id && this.plan.root.contains(document.activeElement)) this.#focus(id);
    this.#announce(id, this.plan.words.added);
  }

  #remove(part) {
    if (!part || !this.plan.isInStep) return;
    this.plan.stage.focus({ preventScroll: true });
    this.#say(filled(this.plan.words.removed, { name: nameOf(part, this.plan.words) }));
    this.api.removeRow(pathOf(this.api, part.id));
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
    const part = plan.isInStep && plan.part(event.target.dataset.handle ?? null);
    if (!part) return null;
    const point = onGround(plan.view, plan.svg, event);
    const pointer = part.wall ? placeOn(part.wall, point)[0] : point[1 - part.axis];
    plan.trial = { id: part.id, wall: part.wall?.name, at: part.at };
    this.#top = plan.stage.getBoundingClientRect().top;
    this.#focus(part.id);
    return { id: part.id, grip: pointer - part.at, from: { ...plan.trial } };
  }

  #grabTool(button) {
    const tool = this.plan.isInStep && this.#toolOf(button);
    if (tool) this.plan.stage.focus({ preventScroll: true });
    return tool ? { id: `${listOf(tool)}.${NEW_KEY}`, tool, grip: 0 } : null;
  }

  #pull({ id, tool, grip, from }, event) {
    const { plan } = this;
    const { view, scene, trial } = plan;
    const [point, part] = [onGround(view, plan.svg, event), plan.part(id)];
    const landing = (track, at) => snapped(track, at, scene.step, SNAP_PX / view.scale);
    const placings = (tool ?? part?.sketched)?.placings;
    if (tool && !isOver(plan.stage, event)) {
      plan.trial = null;
    } else if (placings) {
      const walls = scene.walls.filter(({ name }) => name in placings);
      const wall = nearestWall(walls, point, trial?.wall, HOLD_ON_PX / view.scale);
      const placing = placings[wall.name];
      const at = placeOn(wall, point)[0] - (wall.name === from?.wall ? grip : placing.width / 2);
      plan.trial = { id, tool, wall: wall.name, at: landing(trackInWall(wall, placing), at), hasMoved: true };
    } else if (part) {
      plan.trial = { id, tool, at: landing(plan.track(part), point[1 - part.axis] - grip), hasMoved: true };
      // What the openings at its ends may do depends on where it stands.
      if (!tool) plan.source.suppose({ [`${id}.${FIELD_OF[INNER_WALLS]}`]: String(plan.trial.at) });
    } else if (tool) {
      plan.trial = { id, tool, at: tool.side.at }; // it has a track once it is drawn
      plan.draw();
      if (plan.part(id)) return this.#pull({ id, tool, grip }, event);
    }
    plan.chosen = id;
    plan.drawSoon();
  }

  #letGo({ id, tool, from }, isCancelled) {
    const { plan, api } = this;
    const { trial } = plan;
    const isPlaced = !isCancelled && trial?.hasMoved && plan.isInStep;
    const isElsewhere = isPlaced && !tool && (trial.wall !== from.wall || trial.at !== from.at);
    [plan.trial, this.#top, plan.root.style.translate] = [null, null, ""];
    if (isPlaced && tool) return this.#added(add(api, listOf(tool), tool, trial));
    if (isElsewhere && plan.part(id)) move(api, plan.part(id), trial);
    plan.source.suppose({});
    plan.draw();
    if (isElsewhere) this.#announce(id);
    else if (trial?.hasMoved && isCancelled) this.#say(plan.words.cancelled);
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
    this.#moveTo(part, { wall: name, at: trackInWall(wall, part.sketched.placings[name]).home });
  }

  #moveTo(part, place, gesture) {
    if (!this.plan.isInStep) return this.plan.draw();
    move(this.api, part, place, gesture);
    this.plan.draw();
    this.#announce(part.id);
  }

  #key(event) {
    const { plan } = this;
    const { key, shiftKey, repeat, target } = event;
    const [part, arrow] = [plan.part(target.dataset.handle ?? null), arrowOf(event)];
    if (!part || plan.trial || isShortcut(event)) return;
    if (arrow) {
      if (!repeat) this.#keyHeld = {}; // a key that is held down is undone in one step
      const count = (arrow[0] + arrow[1]) * (shiftKey ? LARGE_STEP : 1);
      this.#moveTo(part, { wall: part.wall?.name, at: stepped(plan.track(part), part.at, plan.scene.step, count) }, this.#keyHeld);
    } else if (part.wall && (key === "PageDown" || key === "PageUp")) {
      const names = Object.keys(part.sketched.placings);
      this.#toWall(part, names.at((names.indexOf(part.wall.name) + (key === "PageDown" ? 1 : -1)) % names.length));
    } else if (key === "Enter" || key === " ") {
      plan.panel.element.querySelector(part.wall ? "select" : "button").focus();
    } else if (key === "Delete" || key === "Backspace") {
      if (!repeat) this.#remove(part);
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
    const { words } = this.plan;
    const part = this.plan.part(id);
    if (!part) return null;
    const faults = faultsAround(part, this.plan.scene.parts, words);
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
