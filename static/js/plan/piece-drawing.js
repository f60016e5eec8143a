// Beams, columns, piles and loads, and the marks of what is wrong with the outline, as SVG.

import { onPage, svgElement } from "../dragging.js";
import { isSamePoint } from "./outline.js";
import { tagWidth } from "./pen.js";
import { boxOf } from "./pieces.js";
import { filled, isFaulty } from "./words.js";

const EDGE_PX = 22;
const ARROW_PX = 16;

/** What lies out of sight is shown at the edge, in its direction. */
const inSight = (view, point) => onPage(view, point).map((n, axis) => Math.max(EDGE_PX, Math.min(view.size[axis] - EDGE_PX, n)));

/** The box on the page, at least so many pixels each way. */
export function frameOf(view, box, least = 0, more = 0) {
  const [[x0, y0], [x1, y1]] = box.map((point) => inSight(view, point));
  const [width, height] = [Math.abs(x1 - x0), Math.abs(y1 - y0)].map((n) => Math.max(n + 2 * more, least));
  return { x: (x0 + x1 - width) / 2, y: (y0 + y1 - height) / 2, width, height };
}

export const path = (style, ...lines) => svgElement("path", { class: style, d: lines.map((line) => `M${line.join("L")}`).join("") });
export const label = (style, [x, y], words) => svgElement("g", { class: style }, svgElement("text", { x, y }, words));

export function drawPiece(view, piece, words, isChosen) {
  const { type, points, number } = piece;
  const ends = points.map((point) => inSight(view, point));
  const frame = frameOf(view, boxOf(piece), 7);
  const [x, y] = [frame.x + frame.width / 2, frame.y + frame.height / 2];
  const warning = isFaulty(piece) ? "! " : "";
  const name = warning + (piece.label ?? filled(words[`${type}Mark`], { number })) + (piece.count > 1 ? ` ×${piece.count}` : "");
  const beside = (text) => label("plan-mark", [frame.x + frame.width + tagWidth(text) / 2 - 2, frame.y + frame.height + 6], text);
  const inwards = x > view.size[0] / 2 ? -1 : 1; // away from the nearest wall and its tags
  const shapes = {
    wall: () => [path("plan-stray", ends), label("plan-mark", [x, y - 10], name)], // one that is slanted
    beam: () => [
      "axis" in piece ? svgElement("rect", { class: "plan-beam", ...frame }) : path("plan-stray", ends),
      label("plan-mark", piece.axis ? [frame.x - tagWidth(name) / 2, frame.y + frame.height * 0.8] : [frame.x + frame.width * 0.2, frame.y - 8], name),
    ],
    column: () => [svgElement("rect", { class: piece.isMountable ? "plan-tube" : "plan-column", rx: piece.isMountable ? frame.width : 0, ...frame }), beside(name)],
    pile: () => {
      const r = Math.max(frame.width * 0.7, 6);
      const cross = path("plan-line", [[x - r, y], [x + r, y]], [[x, y - r], [x, y + r]]);
      return [svgElement("circle", { class: "plan-pile", cx: x, cy: y, r }), cross, (isChosen || warning) && beside(name)];
    },
    lineLoad: () => [path("plan-load", ends), label("plan-mark", piece.axis ? [x + inwards * (tagWidth(name) / 2 + 2), y] : [x, frame.y - 7], name)],
    pointLoad: () => [
      svgElement("rect", { class: "plan-patch", ...frame }),
      path("plan-arrow", [[x, y - ARROW_PX], [x, y]], [[x - 3.5, y - 6], [x, y], [x + 3.5, y - 6]]),
      label("plan-mark", [x, y - ARROW_PX - 7], name),
    ],
  }[type]();
  const ring = warning && piece.size && svgElement("circle", { class: "plan-fault", cx: x, cy: y, r: frame.width / 2 + 8 });
  const state = `${piece.load ? "is-load" : ""} ${isChosen ? "is-chosen" : ""} ${warning ? "is-faulty" : ""}`;
  return svgElement("g", { class: `plan-piece ${state}`, "data-type": type }, ...[ring, ...shapes].filter(Boolean));
}

/** An outline that has no walls, with its corners' numbers. */
export function drawFaultyOutline(view, { corners, faults }) {
  const points = corners.map((corner) => inSight(view, corner));
  const marks = faults.map(([a, b]) => {
    const [cx, cy] = inSight(view, a);
    return isSamePoint(a, b) ? svgElement("circle", { class: "plan-fault", cx, cy, r: 11 }) : path("plan-stray", [[cx, cy], inSight(view, b)]);
  });
  return [path("plan-traced", [...points, points[0]]), ...marks, ...points.map(([x, y], n) => label("plan-name", [x + 11, y - 11], String(n + 1)))];
}

/** The lines that something has snapped to, each an axis and a place on it. */
export function drawGuides(view, guides = []) {
  return guides.map(([axis, at]) => {
    const place = onPage(view, [at, at])[axis];
    return path("plan-guide", [0, view.size[1 - axis]].map((n) => (axis ? [n, place] : [place, n])));
  });
}
