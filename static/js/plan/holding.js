// A part that is being dragged. Each kind gives the plan its `trial` as the pointer moves, and types
// it when it is let go: one save, and one step to undo.

import { onGround } from "../dragging.js";
import { freeAxes, movedTo } from "./moves.js";
import { AXES } from "./outline.js";
import { NEW_KEY, OPENINGS, placeOn } from "./scene.js";
import { marksFor, nearestWall, snapped, trackInWall } from "./snapping.js";
import { add, move, typeTexts } from "./typing.js";

const SNAP_PX = 6;
const HOLD_ON_PX = 14; // before an opening leaves its wall for a nearer one
const REST_MS = 350; // of the pointer, before the results follow

/** One that is there, or a new one from a `tool`. */
export class HeldOpening {
  constructor(plan, { part, tool }, event) {
    Object.assign(this, { plan, tool, id: part?.id ?? `${OPENINGS}.${NEW_KEY}` });
    this.from = part && { id: part.id, wall: part.wall.name, at: part.at };
    this.grip = part && placeOn(part.wall, onGround(plan.view, plan.svg, event))[0] - part.at;
    plan.trial = this.from ?? null;
  }

  pull(event) {
    const { plan, id, tool, from } = this;
    const { view, scene, trial } = plan;
    const point = onGround(view, plan.svg, event);
    const placings = (tool ?? plan.part(id)?.sketched)?.placings ?? {};
    const walls = scene.walls.filter(({ name }) => name in placings);
    if (!walls.length) return;
    const wall = nearestWall(walls, point, trial?.wall, HOLD_ON_PX / view.scale);
    const placing = placings[wall.name];
    const at = placeOn(wall, point)[0] - (wall.name === from?.wall ? this.grip : placing.width / 2);
    plan.trial = { id, tool, wall: wall.name, at: snapped(trackInWall(wall, placing), at, scene.step, SNAP_PX / view.scale), hasMoved: true };
  }

  /** Gives what has changed, with the id that is `chosen` now, or nothing. */
  letGo(trial) {
    const { plan, id, tool, from } = this;
    if (!trial) return null;
    if (tool) return { chosen: add(plan.api, tool, trial), isNew: true };
    if ((trial.wall === from.wall && trial.at === from.at) || !plan.part(id)) return null;
    move(plan.api, plan.part(id), trial);
    return { chosen: id };
  }
}

/** Any other part, or a piece that is `fresh` from a tool. Each move starts from the plan as it was taken. */
export class HeldPart {
  #change = null;
  #typed = {}; // while the pointer rested
  #rest = null;

  constructor(plan, { part, fresh }, event) {
    const { scene, view } = plan;
    Object.assign(this, { plan, part, fresh, scene, view, id: (part ?? fresh).id });
    this.grip = part ? onGround(view, plan.svg, event).map((n, axis) => n - part.point[axis]) : [0, 0];
    plan.trial = part ? { view } : null;
  }

  pull(event) {
    const { plan, part, fresh, scene, view } = this;
    const [pointer, guides] = [onGround(view, plan.svg, event), []];
    const free = part ? freeAxes(scene, part) : AXES;
    const to = AXES.map((axis) => {
      if (!free.includes(axis)) return part.point[axis];
      const marks = marksFor(scene, part ?? fresh, axis, pointer);
      const at = snapped({ marks }, pointer[axis] - this.grip[axis], scene.step, SNAP_PX / view.scale);
      if (marks.includes(at)) guides.push([axis, at]);
      return at;
    });
    const change = part ? movedTo(scene, part, to) : { texts: fresh.at(to), isNew: true };
    if (!change) return; // it stays at the last place that gave a room
    const [x, y] = change.shift ?? [0, 0];
    const shifted = { ...view, origin: [view.origin[0] + x * view.scale, view.origin[1] - y * view.scale] };
    const texts = { ...this.#takenBack(), ...change.texts };
    this.#change = change;
    plan.trial = { id: (part?.owner ?? this).id, texts, view: shifted, guides: guides.map(([axis, at]) => [axis, at - [x, y][axis]]), hasMoved: true };
    plan.source.suppose(texts); // what the openings may do depends on where the walls stand
    clearTimeout(this.#rest);
    if ((part?.points || part?.owner) && plan.root.matches(".has-live")) this.#rest = setTimeout(() => this.#type(texts), REST_MS);
  }

  letGo(trial) {
    clearTimeout(this.#rest);
    this.#type(trial ? trial.texts : this.#takenBack());
    return trial && { ...this.#change, chosen: this.id };
  }

  #takenBack() {
    return Object.fromEntries(Object.keys(this.#typed).map((path) => [path, this.scene.form[path]]));
  }

  #type(texts) {
    this.#typed = texts;
    typeTexts(this.plan.api, texts, this);
  }
}
