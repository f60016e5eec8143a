// What is on the plan now, in mm: the server's sketch, with each place as the form has it or as it
// is being dragged. An opening and an inner wall are both parts: they have an `id`, and stand `at`
// an offset along their wall or a centre line across the room.

import { numberIn } from "../numbers.js";

export const OPENINGS = "openings";
export const INNER_WALLS = "inner_walls";
export const FIELD_OF = { [OPENINGS]: "offset_mm", [INNER_WALLS]: "centre_mm" };
export const NEW_KEY = "new"; // of a row that is still being dragged in

const NOISE = 1e-6;

export const forbids = ({ start, end }, offset) => start + NOISE < offset && offset < end - NOISE;

/** The point so far along a wall, and so far out from its inner face. */
export function pointOn({ axis, start, face, outwards }, along, out) {
  const point = [start + along, face + outwards * out];
  return axis ? point.reverse() : point;
}

/** The reverse of `pointOn`. */
export const placeOn = ({ axis, start, face, outwards }, point) => [
  point[axis] - start,
  (point[1 - axis] - face) * outwards,
];

/** `trial` is a part's `id` with the `wall` and the place `at` which it is held. A new one has its `tool`. */
export function sceneOf({ sketch, form: sketched }, form, trial) {
  function rowOf(list, index, known) {
    const id = `${list}.${sketched[list][index] ?? NEW_KEY}`;
    const place = `${id}.${FIELD_OF[list]}`;
    const typed = form[place] === sketched[place] ? NaN : numberIn(form[place], "mm");
    const at = trial?.id === id ? trial.at : Number.isNaN(typed) ? known : typed;
    const isOwn = ({ field }) => at === known && field.startsWith(`${list}.${index}.`);
    return { id, list, number: index + 1, at, problems: sketch.problems.filter(isOwn) };
  }

  const withNew = (list, rows) => (trial?.id === `${list}.${NEW_KEY}` ? [...rows, trial.tool] : rows);
  const walls = withNew(INNER_WALLS, sketch.walls).map(({ side, row, ...wall }) => {
    const part = row === null ? {} : rowOf(INNER_WALLS, row, side.at);
    const face = row === null ? side.at : part.at - wall.thickness / 2;
    const line = { axis: side.axis, start: side.start, length: side.end - side.start, face };
    return { ...wall, ...part, ...line, outwards: side.outwards || 1, broken: [] };
  });

  function placed(part, opening, name) {
    const [wall, placing] = [walls.find((each) => each.name === name), opening.placings[name]];
    if (!wall || !placing) return [];
    const broken = placing.stretches.filter((stretch) => forbids(stretch, part.at));
    return [{ ...part, ...placing, sketched: opening, wall, broken }];
  }

  const openings = withNew(OPENINGS, sketch.openings).flatMap((opening, index) => {
    const part = rowOf(OPENINGS, index, opening.offset);
    return placed(part, opening, trial?.id === part.id ? trial.wall : form[`${part.id}.wall`]);
  });
  const inner = walls.filter((wall) => wall.id).sort((a, b) => a.number - b.number);
  return { corners: sketch.corners, step: sketch.step, walls, openings, parts: [...openings, ...inner] };
}

/** The nearest faces to each side of an inner wall, of the walls that run beside it. */
export function facesBeside(walls, wall) {
  const others = walls.filter((each) => each.axis === wall.axis && each !== wall);
  const faces = others.flatMap(({ face, outwards, thickness, id }) => [face, id ? face + outwards * thickness : face]);
  const sides = [faces.filter((face) => face <= wall.at), faces.filter((face) => face > wall.at)];
  return [Math.max(...sides[0]), Math.min(...sides[1])];
}
