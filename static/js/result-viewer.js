// Reading a result: its tabs, and the panel in which a number opens to where it came from.
// The panel is filled from the lines of the full calculation, so the two cannot disagree.

class ResultViewer {
  #trail = [];
  #opener = null;

  constructor(element) {
    this.element = element;
    this.sheet = element.querySelector(".wb-sheet");
    this.panel = element.querySelector(".wb-trace");
    this.tabs = [...element.querySelectorAll("[role=tab]")];
    element.addEventListener("click", (event) => this.#click(event));
    element.addEventListener("keydown", (event) => this.#key(event));
  }

  /** The checklist comes with the calculation, into which it links. */
  get wantsSheet() {
    const isShown = (id) => this.element.querySelector(`#wb-${id}-panel:not([hidden])`);
    return Boolean(isShown("sheet") || isShown("checklist")) || this.#trail.length > 0;
  }

  /** Opens a line by its key, or a check by "check:" and its key. */
  open(key) {
    if (this.#trail.at(-1) !== key) this.#trail.push(key);
    this.panel.hidden = false;
    this.refresh();
    this.panel.focus({ preventScroll: true });
    this.#announce();
  }

  close() {
    this.#trail = [];
    this.panel.hidden = true;
    this.refresh();
    if (this.#opener?.isConnected) this.#opener.focus({ preventScroll: true });
  }

  /** Brings the tab that holds `element` to the front. */
  reveal(element) {
    const panel = element.closest("[role=tabpanel]");
    this.#select(this.tabs.find((tab) => tab.getAttribute("aria-controls") === panel.id));
  }

  /** Fills the panel again, after the calculation has been replaced. */
  refresh() {
    this.sheet.querySelector(".is-open")?.classList.remove("is-open");
    if (!this.#trail.length) return;
    const part = (name) => this.panel.querySelector(`[data-part=${name}]`);
    const line = this.#line(this.#trail.at(-1));
    const sources = JSON.parse(line?.dataset.from ?? "[]").map((key) => this.#line(key));
    part("line").replaceChildren(...(line ? [line.cloneNode(true)] : []));
    part("sources").replaceChildren(...sources.filter(Boolean).map((one) => one.cloneNode(true)));
    part("made-from").hidden = !sources.length;
    part("gone").hidden = Boolean(line) || !this.sheet.firstElementChild;
    part("back").hidden = this.#trail.length < 2;
    part("locate").hidden = !line || Boolean(line.closest(".wb-unlisted"));
    part("field").hidden = !line?.dataset.field || !("editable" in this.element.dataset);
    part("field").dataset.focus = line?.dataset.field ?? "";
    line?.classList.add("is-open");
  }

  #line(key) {
    return this.sheet.querySelector(`[data-defines="${CSS.escape(key)}"]`);
  }

  #announce() {
    this.element.dispatchEvent(new CustomEvent("viewer:changed"));
  }

  #select(chosen) {
    for (const tab of this.tabs) {
      tab.ariaSelected = String(tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      document.getElementById(tab.getAttribute("aria-controls")).hidden = tab !== chosen;
    }
    this.#announce();
  }

  #click({ target }) {
    const tab = target.closest("[role=tab]");
    const number = target.closest("[data-line]");
    const action = target.closest("button[data-part]")?.dataset.part;
    if (tab) {
      this.#select(tab);
    } else if (target.matches("[data-section]")) {
      this.#select(this.tabs.at(-1)); // and the browser then follows the link
    } else if (number?.dataset.line) {
      if (!this.panel.contains(number)) [this.#trail, this.#opener] = [[], number];
      this.open(number.dataset.line);
    } else if (action === "close") {
      this.close();
    } else if (action === "back") {
      this.#trail.pop();
      this.open(this.#trail.at(-1));
    } else if (action === "locate") {
      this.#select(this.tabs.at(-1));
      this.#line(this.#trail.at(-1)).scrollIntoView({ block: "start" });
    }
  }

  #key({ key, target }) {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (key === "Escape" && this.#trail.length) {
      this.close();
    } else if (step && this.tabs.includes(target)) {
      const next = this.tabs.at((this.tabs.indexOf(target) + step) % this.tabs.length);
      next.focus();
      this.#select(next);
    }
  }
}

export const viewer = new ResultViewer(document.querySelector(".wb-viewer"));
