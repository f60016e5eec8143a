// Numbers as the form's texts hold them.

/** NaN unless the text is one number, with or without this unit. */
export function numberIn(text, unit = "m") {
  const plain = text.replace(/\s/g, "").replace(/[−–]/, "-").replace(",", ".");
  const bare = plain.endsWith(unit) ? plain.slice(0, -unit.length) : plain;
  return /^[-+]?(\d+\.?\d*|\.\d+)$/.test(bare) ? Number(bare) : NaN;
}

export function numberText(number) {
  const text = String(Number(number.toFixed(9)));
  return document.documentElement.lang.startsWith("sv") ? text.replace(".", ",") : text;
}
