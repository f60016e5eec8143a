// Runs every rule of axe. The rule for contrast takes longer than all the others together, so a
// look that it has measured and passed is not measured again, in this scan or a later one.
// A look is the tag, classes and paint of an element and of everything that it is inside.
async (memory) => {
  const PAINT = [
    "color", "-webkit-text-fill-color", "-webkit-text-stroke", "text-shadow", "font-size",
    "font-weight", "background-color", "background-image", "opacity", "mix-blend-mode", "position",
  ];
  const known = JSON.parse(memory);
  const numbers = new Map(known.looks.map((look, number) => [look, number]));
  const settled = new Set(known.settled);
  const styleOf = getComputedStyle;
  const once = (ask, answers = new Map()) => (element) =>
    (answers.has(element) ? answers : answers.set(element, ask(element))).get(element);

  const lookOf = once((element) => {
    if (!element) return `${innerWidth} wide`;
    const style = styleOf(element);
    const paint = PAINT.map((name) => style.getPropertyValue(name));
    const look = [lookOf(element.parentElement), element.tagName, element.classList, ...paint].join("|");
    if (!numbers.has(look)) numbers.set(look, numbers.size);
    return numbers.get(look);
  });
  const isInsideHidden = once(
    ({ parentElement: parent }) =>
      Boolean(parent) && (isInsideHidden(parent) || (parent.hidden && styleOf(parent).display === "none")),
  );
  const hasText = (element) =>
    "value" in element || [...element.childNodes].some((child) => child instanceof Text && child.data.trim());
  const mayFail = (element) => !isInsideHidden(element) && hasText(element) && !settled.has(lookOf(element));

  const { matches } = axe.utils.getRule("color-contrast");
  const { evaluate } = axe._audit.checks["color-contrast"];
  const useForContrast = (matches, evaluate) =>
    axe.configure({
      rules: [{ id: "color-contrast", matches }],
      checks: [{ id: "color-contrast", evaluate }],
    });

  function measureOnce(element, ...rest) {
    if (settled.has(lookOf(element))) return true;
    let found;
    const data = (given) => this.data((found = given));
    const verdict = evaluate.call({ ...this, data }, element, ...rest);
    // Hidden or covered text says nothing of its like. Text in a drawing axe never judges.
    const isDrawn = found?.messageKey === "imgNode" && element instanceof SVGElement;
    if ((verdict && found?.contrastRatio) || isDrawn) settled.add(lookOf(element));
    return verdict;
  }

  // Inside what is hidden, such as the calculation behind its tab, the browser works out a style
  // anew at each question. All that axe needs to know there is that nothing is displayed.
  const NONE = { display: "none", getPropertyValue: (name) => (name === "display" ? "none" : "") };
  window.getComputedStyle = (element, pseudo) => (isInsideHidden(element) ? NONE : styleOf(element, pseudo));
  useForContrast((element, node) => mayFail(element) && matches(element, node), measureOnce);
  // What passes is left in the browser, since handing it over is slow.
  const { violations } = await axe.run({ resultTypes: ["violations"] });
  useForContrast(matches, evaluate);
  window.getComputedStyle = styleOf;
  return { violations, memory: JSON.stringify({ looks: [...numbers.keys()], settled: [...settled] }) };
}
