// The dimensions that can be typed for the chosen part. Each has a `name` and its `text`, and
// `typed(text)` gives the change to make, or null if there is none for that text.

import { numberIn, numberText } from "../numbers.js";
import { freeAxes, lineAt, movedTo, sideOfLength } from "./moves.js";
import { AXES } from "./outline.js";
import { OPENINGS } from "./scene.js";

const OWN_FIELDS = {
  wall: ["thickness_mm"],
  beam: ["width_mm", "height_mm"],
  column: ["width_mm", "depth_mm"],
  lineLoad: ["load_kn_m"],
  pointLoad: ["load_kn", "size_mm"],
};

export function sizesOf(scene, part) {
  const own = (field) => ({ name: field, field, text: scene.form[`${part.id}.${field}`], typed: (text) => ({ texts: { [`${part.id}.${field}`]: text } }) });
  if (part.list === OPENINGS) return part.id.endsWith(".new") ? [] : [own("offset_mm")];
  const size = (name, now, changeTo) => ({
    name,
    text: numberText(now),
    typed: (text) => (Number.isNaN(numberIn(text, "mm")) ? null : changeTo(numberIn(text, "mm"))),
  });
  const place = (axis) => size("xy"[axis], part.point[axis], (n) => movedTo(scene, part, part.point.with(axis, n)));
  if (part.side) return [size("length", part.side.length, (n) => sideOfLength(scene, part, n)), ...freeAxes(scene, part).map(place)];
  const fields = part.isMountable ? ["count"] : (OWN_FIELDS[part.type] ?? []);
  if (!("axis" in part)) return [...AXES.map(place), ...fields.map(own)];
  const { axis, points } = part;
  const ends = points.map((end, index) =>
    size(`${index ? "to" : "from"}${"XY"[axis]}`, end[axis], (n) => lineAt(scene, part, points.with(index, end.with(axis, n)), false)),
  );
  return [place(1 - axis), ...(part.isWhole ? [] : ends), ...fields.map(own)];
}
