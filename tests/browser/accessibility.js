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
  const elements = new Map();

  function lookOf(element) {
    if (!element) return `${innerWidth} wide`;
    if (!elements.has(element)) {
      const style = getComputedStyle(element);
      const paint = PAINT.map((name) => style.getPropertyValue(name));
      const look = [lookOf(element.parentElement), element.tagName, element.classList, ...paint].join("|");
      if (!numbers.has(look)) numbers.set(look, numbers.size);
      elements.set(element, numbers.get(look));
    }
    return elements.get(element);
  }

  const { matches } = axe.utils.getRule("color-contrast");
  const { evaluate } = axe._audit.checks["color-contrast"];
  const use = (matches, evaluate) =>
    axe.configure({
      rules: [{ id: "color-contrast", matches }],
      checks: [{ id: "color-contrast", evaluate }],
    });

  use(
    (element, node) => !(element.checkVisibility() && settled.has(lookOf(element))) && matches(element, node),
    function (element, ...rest) {
      if (settled.has(lookOf(element))) return true;
      let found;
      const data = (given) => this.data((found = given));
      const verdict = evaluate.call({ ...this, data }, element, ...rest);
      // Hidden or covered text says nothing of its like. Text in a drawing axe never judges.
      const isDrawn = found?.messageKey === "imgNode" && element instanceof SVGElement;
      if ((verdict && found?.contrastRatio) || isDrawn) settled.add(lookOf(element));
      return verdict;
    },
  );
  // What passes is left in the browser, since handing it over is slow.
  const { violations } = await axe.run({ resultTypes: ["violations"] });
  use(matches, evaluate);
  return { violations, memory: JSON.stringify({ looks: [...numbers.keys()], settled: [...settled] }) };
}
