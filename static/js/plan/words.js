// A part, its place and its faults, in words. The patterns come from the page, in its language.

import { numberText } from "../numbers.js";
import { OPENINGS } from "./scene.js";

const unbroken = (text) => text.replaceAll(" ", "\u00a0");

export const filled = (pattern, values) => pattern.replace(/\{(\w+)\}/g, (_, name) => values[name]);
export const millimetres = (length) => numberText(Math.round(length * 10) / 10);
export const isFaulty = ({ broken, problems }) => broken.length + problems.length > 0;

export function nameOf(part, words) {
  if (part.list !== OPENINGS) return part.label;
  const name = filled(words.opening, part);
  return part.kind ? `${name}, ${words[`${part.kind}Name`]}` : name;
}

export function placeOf(part, words) {
  const at = millimetres(part.at);
  return part.list === OPENINGS ? filled(words.inWall, { wall: part.wall.label, at }) : filled(words.across, { at });
}

/** An opening's own faults. For an inner wall, or for no part, also those of all the others. */
export function faultsAround(part, parts, words) {
  const others = part?.list === OPENINGS ? [] : parts.filter((each) => each !== part && isFaulty(each));
  return [...(part ? faultsOf(part) : []), ...others.map((each) => `${nameOf(each, words)}: ${faultsOf(each).join(" ")}`)];
}

export const faultsOf = ({ broken, problems }) => [
  ...new Set([...broken.map(({ text, clause }) => `${text}, ${unbroken(clause)}.`), ...problems.map(({ text }) => text)]),
];
