// A part, its place and its faults, in words. The patterns come from the page, in its language.

import { numberText } from "../numbers.js";

const unbroken = (text) => text.replaceAll(" ", "\u00a0");

export const filled = (pattern, values) => pattern.replace(/\{(\w+)\}/g, (_, name) => values[name]);
export const millimetres = (length) => numberText(Math.round(length * 10) / 10);
export const isFaulty = ({ broken, problems }) => broken.length + problems.length > 0;
export const pointWords = ([x, y], words) => filled(words.point, { x: millimetres(x), y: millimetres(y) });

export function nameOf(part, words) {
  if (part.owner) return filled(words[part.type], { name: nameOf(part.owner, words), number: part.number });
  if (!part.wall) return part.label ?? filled(words[part.type], part);
  const name = filled(words.opening, part);
  return part.kind ? `${name}, ${words[`${part.kind}Name`]}` : name;
}

export function placeOf(part, words) {
  if (part.wall) return filled(words.inWall, { wall: part.wall.label, at: millimetres(part.at) });
  if (part.isWhole) return filled(words.across, { at: millimetres(part.point[1]) });
  if (part.side) {
    const { length, thickness, axis, face } = part.side;
    return filled(words.side, { length: millimetres(length), thickness: millimetres(thickness), axis: "yx"[axis], at: millimetres(face) });
  }
  const [from, to] = (part.points ?? [part.point]).map((point) => pointWords(point, words));
  return to ? filled(words.line, { from, to }) : from;
}

/** An opening's own faults. For any other part, or for none, also those of the rest of the plan. */
export function faultsAround(part, { parts, faults }, words) {
  if (part?.wall) return faultsOf(part);
  const others = parts.filter((each) => each !== part && isFaulty(each));
  const named = others.map((each) => `${nameOf(each, words)}: ${faultsOf(each).join(" ")}`);
  return [...(part ? faultsOf(part) : []), ...faults.map(({ text }) => text), ...named];
}

export const faultsOf = ({ broken, problems }) => [
  ...new Set([...broken.map(({ text, clause }) => `${text}, ${unbroken(clause)}.`), ...problems.map(({ text }) => text)]),
];
