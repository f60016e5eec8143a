// Footprints as the form holds them, and the site plan as the server drew it. All in metres.

import { pointsIn } from "../numbers.js";

export const LIST = "neighbours";

export const toMillimetre = (metres) => Math.round(metres * 1000) / 1000;

/** A row's corners, or null while they cannot be read. */
export function cornersOf(api, row) {
  const corners = pointsIn(api.get(`${row}.footprint_m`));
  return corners.length >= 3 && !corners.includes(null) ? corners : null;
}

export const rectangle = ([x0, y0], [x1, y1]) => [[x0, y0], [x1, y0], [x1, y1], [x0, y1]];

/** Whether they make a rectangle whose sides follow the roof's. */
export function isSquareToRoof(corners) {
  if (corners?.length !== 4) return false;
  const shares = (first, axis) => corners[first][axis] === corners[(first + 1) % 4][axis];
  return [0, 1].some((axis) => [0, 1, 2, 3].every((side) => shares(side, (side + axis) % 2)));
}

/** The drawing, its scale and origin, and the size of the roof; null if there is none. */
export function drawnPlan() {
  const svg = document.querySelector("#wb-overview svg[data-plan]");
  if (!svg) return null;
  const [scale, x, y, length, width, height] = svg.dataset.plan.split(" ").map(Number);
  return { svg, scale, origin: [x, y], roof: [length, width], height };
}
