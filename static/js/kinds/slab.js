// Lays a button over each edge of the slab's plan. The buttons outlive the drawings, and so does
// the focus.

const PAIRS = { long: ["south", "north"], short: ["west", "east"] };
const REACH = 12; // to each side of an edge, in the drawing's units

export default function (api) {
  const editor = api.element.querySelector(".slab-editor");
  const button = (edge) => editor.querySelector(`[data-edge="${edge}"]`);

  function fixedOf(pair) {
    const count = api.get(`fixed_${pair}_edges`);
    if (count === "1") return [api.get(`fixed_${pair}_edge`)];
    return count === "2" ? PAIRS[pair] : [];
  }

  function toggle(pair, edge) {
    const before = fixedOf(pair);
    const fixed = PAIRS[pair].filter((each) => before.includes(each) !== (each === edge));
    const which = fixed.length === 1 ? { [`fixed_${pair}_edge`]: fixed[0] } : {};
    api.set({ [`fixed_${pair}_edges`]: fixed.length, ...which });
  }

  function showState() {
    for (const [pair, edges] of Object.entries(PAIRS)) {
      for (const edge of edges) {
        button(edge).setAttribute("aria-pressed", fixedOf(pair).includes(edge));
        button(edge).hidden = pair === "short" && Boolean(api.get("one_way"));
      }
    }
  }

  function takePlan() {
    const figure = document.querySelector('#wb-overview [data-figure="plan"]');
    if (!figure) return;
    const svg = figure.querySelector("svg");
    editor.querySelector("[data-plan]").replaceChildren(svg);
    figure.remove();
    editor.hidden = false;
    // Read from the outline's path, since a drawing on a hidden tab has no size.
    const corners = svg.querySelector("path").getAttribute("d").match(/-?[\d.]+/g).map(Number);
    const [left, bottom, right, , , top] = corners;
    const { width, height } = svg.viewBox.baseVal;
    const boxes = {
      south: [left, bottom - REACH, right - left, 2 * REACH],
      north: [left, top - REACH, right - left, 2 * REACH],
      west: [left - REACH, top + REACH, 2 * REACH, bottom - top - 2 * REACH],
      east: [right - REACH, top + REACH, 2 * REACH, bottom - top - 2 * REACH],
    };
    const share = (part, whole) => `${(100 * part) / whole}%`;
    for (const [edge, [x, y, across, down]] of Object.entries(boxes)) {
      Object.assign(button(edge).style, {
        left: share(x, width),
        top: share(y, height),
        width: share(across, width),
        height: share(down, height),
      });
    }
  }

  for (const [pair, edges] of Object.entries(PAIRS)) {
    for (const edge of edges) button(edge).addEventListener("click", () => toggle(pair, edge));
  }
  api.onEdit(showState);
  api.onResults(() => {
    takePlan();
    showState();
  });
  takePlan();
  showState();
}
