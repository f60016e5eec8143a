// The walls, the ground, the openings and the forbidden stretches, as SVG.

import { onPage, svgElement } from "../dragging.js";
import { boundsOf, isBeside } from "./outline.js";
import { Pen, tagWidth } from "./pen.js";
import { filled, isFaulty, millimetres } from "./words.js";

const OUTSIDE_MM = 1400; // room for a door's swing or a usual shaft
const GROUND_MM = 700;
const NAMES_PX = 24;

const outsideOf = (openings) => Math.max(OUTSIDE_MM, ...openings.map(({ shaft }) => (shaft ? shaft[1] + shaft[2] : 0)));

/** The view in which the scene fills so many pixels. Dragging an opening does not change it. */
export function fitted({ corners, walls, openings, pieces }, size) {
  const margin = Math.max(0, ...walls.map((wall) => wall.thickness)) + outsideOf(openings);
  const room = boundsOf(corners);
  // What has strayed outside is shown too, unless that would leave little of the room.
  const isNear = (point) => point.every((n, axis) => Math.abs(2 * n - room[0][axis] - room[1][axis]) <= 2 * (room[1][axis] - room[0][axis]));
  const isOutside = (point) => point.some((n, axis) => n < room[0][axis] - margin || n > room[1][axis] + margin);
  const [low, high] = boundsOf([...corners, ...pieces.flatMap(({ points }) => points).filter((at) => isOutside(at) && isNear(at))]);
  const scale = Math.min(...size.map((pixels, axis) => (pixels - 2 * NAMES_PX) / (high[axis] - low[axis] + 2 * margin)));
  const middle = low.map((n, axis) => (scale * (n + high[axis])) / 2);
  return { scale, size, origin: [size[0] / 2 - middle[0], size[1] / 2 + middle[1]] };
}

/** How far along it a wall reaches, with the corners that turn outwards. */
function extentOf(wall, walls) {
  const past = (end, outwards) =>
    walls.find((it) => !it.id && it.axis !== wall.axis && it.face === wall.start + end && it.outwards === outwards && isBeside(it, wall.face));
  if (wall.id) return [0, wall.length];
  return [-(past(0, -1)?.thickness ?? 0), wall.length + (past(wall.length, 1)?.thickness ?? 0)];
}

export function drawRoom(view, { corners, walls }, chosen) {
  const floor = svgElement("polygon", { class: "plan-floor", points: corners.map((at) => onPage(view, at)).join(" ") });
  const across = (wall, style, from, to) => new Pen(view, wall).box(style, extentOf(wall, walls), [from, to]);
  const ground = walls
    .filter((wall) => wall.ground > 0)
    .map((wall) => across(wall, "plan-ground", wall.thickness, wall.thickness + GROUND_MM));
  const concrete = walls.map((wall) => {
    const state = wall === chosen ? "is-chosen" : wall.id && isFaulty(wall) ? "is-faulty" : "";
    return across(wall, `plan-wall is-${wall.role} ${state}`, 0, wall.thickness);
  });
  return [floor, ...ground, ...concrete];
}

/** The sides of an outline have their names on their dimensions. */
export function drawNames(view, { walls, openings, room, isPlain }, words) {
  return walls.filter((wall) => wall.id || !room.isOutline).map((wall) => {
    const [pen, own] = [new Pen(view, wall), openings.filter((opening) => opening.wall === wall)];
    const notes = [
      wall.id && isFaulty(wall) ? `! ${wall.label}` : wall.label,
      (isPlain || !wall.id) && `${millimetres(wall.thickness)} mm`,
      wall.role === "shared" && words.shared,
      wall.ground > 0 && filled(words.ground, { level: millimetres(wall.ground) }),
    ];
    const place = wall.id
      ? [middleOfWidestGap(wall, own), wall.thickness + pen.px(10)]
      : [wall.length / 2, wall.thickness + Math.max(outsideOf(own), isPlain ? 0 : pen.px(24)) + pen.px(NAMES_PX / 2)];
    return pen.text("plan-name", place, notes.filter(Boolean).join(" · "));
  });
}

function middleOfWidestGap(wall, openings) {
  const edges = [0, ...openings.flatMap(({ at, width }) => [at, at + width]), wall.length].sort((a, b) => a - b);
  const gaps = edges.flatMap((edge, place) => (place % 2 ? [] : [[edge, edges[place + 1]]]));
  const [start, end] = gaps.reduce((widest, gap) => (gap[1] - gap[0] > widest[1] - widest[0] ? gap : widest));
  return (start + end) / 2;
}

/** Shades what no part of the opening may reach into. The stretches are those of its offset. */
export function drawForbidden(view, wall, { width, stretches }) {
  const [pen, joined] = [new Pen(view, wall), []];
  for (const { start, end } of stretches.toSorted((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last && start < last[1]) last[1] = Math.max(last[1], end);
    else joined.push([start, end]);
  }
  return joined.map(([start, end]) => {
    const along = [start + width, end].map((n) => Math.max(0, Math.min(wall.length, n)));
    return pen.box("plan-forbidden", along, [pen.px(-5), wall.thickness + pen.px(5)]);
  });
}

export function drawOpening(view, opening, { openings }, isChosen) {
  const { wall, at, width, values } = opening;
  const [pen, end, middle] = [new Pen(view, wall), at + width, at + width / 2];
  const number = isFaulty(opening) ? `! ${opening.number}` : `${opening.number}`;
  const named = `${number}  ${values.closure ?? ""}`.trim();
  const isCrowded = openings.some(
    (other) =>
      other !== opening && other.wall === wall && Math.abs(other.at + other.width / 2 - middle) < pen.px(tagWidth(named) + 12),
  );
  const fits = !isCrowded && Math.min(middle, wall.length - middle) > pen.px(tagWidth(named) / 2);
  const outside = opening.kind === "door" ? [end + pen.px(13), wall.thickness + pen.px(14)] : [middle, wall.thickness + 600];
  const shapes = [
    ...shaftOf(pen, opening),
    pen.box("plan-hole", [at, end], [0, wall.thickness]),
    ...closureOf(pen, opening),
    pen.tag("plan-number", [middle, pen.px(-16)], fits ? named : number, { upright: !fits }),
    values.escape && pen.tag("plan-escape", outside, values.escape, { upright: true }),
  ];
  const state = `${isChosen ? "is-chosen" : ""} ${isFaulty(opening) ? "is-faulty" : ""}`;
  return svgElement("g", { class: `plan-opening ${state}` }, ...shapes.filter(Boolean));
}

function shaftOf(pen, { shaft, at, width, wall }) {
  if (!shaft) return [];
  const [[inside, depth, thickness], middle] = [shaft, at + width / 2];
  const box = (style, more) =>
    pen.box(style, [middle - inside / 2 - more, middle + inside / 2 + more], [wall.thickness, wall.thickness + depth + more]);
  return [box("plan-shaft", thickness), box("plan-floor", 0)];
}

/** A door opens outwards. An exit is a block in the wall, and a plate lies across it. */
function closureOf(pen, { kind, at, width, leaves, wall: { thickness } }) {
  const end = at + width;
  if (kind === "exit") return [pen.lines("plan-line", [[at, 0], [end, thickness]], [[at, thickness], [end, 0]])];
  if (kind === "plate") return [pen.lines("plan-leaf", [[at, thickness / 2], [end, thickness / 2]])];
  if (kind !== "door") return [];
  const leaf = width / leaves;
  return [[at, at + leaf], [end, end - leaf]].slice(0, leaves).flatMap(([hinge, edge]) => {
    const [centre, open] = [[hinge, thickness], [hinge, thickness + leaf]];
    return [pen.arc("plan-swing", centre, open, [edge, thickness]), pen.lines("plan-leaf", [centre, open])];
  });
}
