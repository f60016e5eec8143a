// Numbers and points as the form's texts hold them.

const LIKE_THOUSANDS = /^-?[1-9]\d{0,2}\.\d{3}$/;

/** NaN unless the text is one number, with or without this unit. "5,000" mm may be either of two. */
export function numberIn(text, unit = "m") {
  const plain = text.replace(/\s/g, "").replace(/[−–]/, "-").replace(",", ".");
  const bare = plain.endsWith(unit) ? plain.slice(0, -unit.length) : plain;
  return /^[-+]?(\d+\.?\d*|\.\d+)$/.test(bare) && !(unit === "mm" && LIKE_THOUSANDS.test(bare)) ? Number(bare) : NaN;
}

export function numberText(number) {
  const text = String(Number(number.toFixed(9)));
  return document.documentElement.lang.startsWith("sv") ? text.replace(".", ",") : text;
}

/** The texts of a point's x and y. A lone comma parts them only where it cannot be a decimal comma. */
export function coordinatesIn(text) {
  const line = text.trim().replace(/^[([,]+|[)\],]+$/g, "");
  const separator = [";", "\t", ", "].find((each) => line.includes(each));
  return line.split(separator ?? (line.includes(".") && line.includes(",") ? "," : /\s+/));
}

/** Null unless the text is one point. */
export function pointIn(text, unit) {
  const point = coordinatesIn(text).map((each) => numberIn(each, unit));
  return point.length === 2 && point.every(Number.isFinite) ? point : null;
}

export const linesOf = (text) => text.split("\n").filter((line) => line.trim());
export const pointsIn = (text, unit) => linesOf(text).map((line) => pointIn(line, unit));

export function pointsText(points, unit) {
  const written = (number) => numberText(number) + (unit === "mm" && LIKE_THOUSANDS.test(Number(number.toFixed(9))) ? "0" : "");
  return points.map((at) => at.map(written).join("; ")).join("\n");
}
