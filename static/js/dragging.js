// What the editors of drawings share: the scale, dragging by mouse, pen or finger, and the arrow keys.

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const LEAST_DRAG_PX = 4;

/** The direction of an arrow key, with y upwards, or undefined. */
export const arrowOf = ({ key }) => ARROWS[key];
export const isShortcut = ({ altKey, ctrlKey, metaKey }) => altKey || ctrlKey || metaKey;

export function svgElement(name, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.append(...children);
  return element;
}

/** A view has the drawing's `scale`, and the `origin` of the ground, where y runs upwards. */
export const onPage = ({ scale, origin }, [x, y]) => [origin[0] + scale * x, origin[1] - scale * y];

export function onGround({ scale, origin }, svg, { clientX, clientY }) {
  const at = new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM().inverse());
  return [(at.x - origin[0]) / scale, (origin[1] - at.y) / scale];
}

/** A function that has `draw` called before the next frame, however often it is itself called. */
export function onceAFrame(draw) {
  let isWaiting = false;
  return () => {
    if (isWaiting) return;
    isWaiting = true;
    requestAnimationFrame(() => {
      isWaiting = false;
      draw();
    });
  };
}

export class Dragging {
  /** What `grab` gave, while it is held. */
  held = null;
  #start;
  #isUnderWay;

  /**
   * `grab(event)` gives what is taken hold of, or nothing. `pull(held, event)` follows the pointer,
   * and `letGo(held, isCancelled)` ends it: Escape cancels.
   */
  constructor(element, { grab, pull, letGo }) {
    const end = (isCancelled) => {
      const { held } = this;
      this.held = null;
      if (held) letGo(held, isCancelled);
    };
    element.addEventListener("pointerdown", (event) => {
      if (event.button || !event.isPrimary) return;
      [this.#start, this.#isUnderWay] = [[event.clientX, event.clientY], false];
      this.held = grab(event) ?? null;
      if (!this.held) return;
      event.preventDefault();
      element.setPointerCapture(event.pointerId);
    });
    element.addEventListener("pointermove", (event) => {
      if (!this.held || !event.isPrimary) return;
      const [x, y] = this.#start;
      this.#isUnderWay ||= Math.hypot(event.clientX - x, event.clientY - y) > LEAST_DRAG_PX;
      if (this.#isUnderWay) pull(this.held, event);
    });
    element.addEventListener("pointerup", ({ isPrimary }) => isPrimary && end(false));
    element.addEventListener("pointercancel", ({ isPrimary }) => isPrimary && end(true));
    // Not every browser heeds touch-action inside a drawing.
    element.addEventListener("touchmove", (event) => this.held && event.preventDefault(), { passive: false });
    addEventListener("keydown", ({ key }) => key === "Escape" && end(true));
  }
}
