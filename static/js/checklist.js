// The checklist in the workbench. Its boxes and notes only type into the form, so saving, undoing
// and merging are the form's.

const NEW_STEP_MS = 2000;

export class Checklist {
  #drawn = new WeakMap(); // each piece's HTML, as the server sent it
  #typing = null;

  constructor(element, form) {
    Object.assign(this, { element, form });
    element?.addEventListener("input", (event) => this.#input(event));
    element?.addEventListener("focusout", () => (this.#typing = null));
    // The second half of a double click would take the tick away again.
    element?.addEventListener("click", (event) => {
      if (event.detail > 1 && event.target.closest("label")) event.preventDefault();
    });
  }

  /** Replaces only the pieces that differ, so that the focus, the caret and a click are kept. */
  show(html) {
    const fresh = Object.assign(document.createElement("template"), { innerHTML: html }).content;
    const [old, next] = [this.element, fresh].map((root) => [...root.querySelectorAll("[data-piece]")]);
    const names = (pieces) => pieces.map(({ dataset }) => dataset.piece).join();
    for (const piece of next) this.#drawn.set(piece, piece.outerHTML);
    if (!next.length || names(old) !== names(next)) {
      this.element.replaceChildren(fresh);
    } else {
      next.forEach((piece, place) => {
        if (this.#drawn.get(piece) !== this.#drawn.get(old[place])) old[place].replaceWith(piece);
      });
    }
    this.followForm();
  }

  followForm() {
    for (const control of this.element?.querySelectorAll("[data-sets]") ?? []) {
      const text = this.form.get(control.dataset.sets);
      if (control.type === "checkbox") control.checked = Boolean(text);
      else if (control.value !== text) control.value = text;
    }
  }

  #input({ target, timeStamp }) {
    const path = target.dataset.sets;
    if (target.type === "checkbox") return this.form.set({ [path]: target.checked && "on" });
    const goesOn = this.#typing && timeStamp - this.#typing.at < NEW_STEP_MS;
    this.#typing = Object.assign(goesOn ? this.#typing : {}, { at: timeStamp });
    // A note is kept only with its tick.
    const tick = target.value && { [path.replace(/\.note$/, "")]: "on" };
    this.form.set({ ...tick, [path]: target.value }, this.#typing);
  }
}
