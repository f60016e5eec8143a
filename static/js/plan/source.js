// Keeps the server's sketch (calculations/shelter/placing/sketch.py) in step with the form.
// It is asked for apart from the save, and only when a part that it depends on has changed.

import { changes, pathsOf } from "../merge.js";

const RETRY_MS = 4000;

export class SketchSource {
  #running = null;
  #retry = null;
  #supposed = {};

  isAway = false;

  /** `form` is the one that `sketch` was made for. `onChange()` is told of each answer. */
  constructor(api, { url, parts, sketch, form }, onChange) {
    Object.assign(this, { api, url, parts, sketch, onChange });
    this.form = this.#partsOf(form);
  }

  /** Whether the sketch has the same rows as the form, so that a row's number means the same. */
  hasRowsOf(...lists) {
    const now = this.api.read();
    return Boolean(this.sketch) && lists.every((list) => String(now[list]) === String(this.form[list]));
  }

  /** Settles when the sketch is that of the form, or the server has failed to give it. */
  fresh() {
    this.#running ??= this.#run().finally(() => (this.#running = null));
    return this.#running;
  }

  /** Asks for the sketch as if these texts were in the form, until others are supposed. */
  suppose(texts) {
    this.#supposed = texts;
    this.fresh();
  }

  #partsOf(form) {
    return Object.fromEntries(Object.entries(form).filter(([path]) => this.parts.includes(path.split(".", 1)[0])));
  }

  async #run() {
    clearTimeout(this.#retry);
    for (;;) {
      const form = this.#partsOf({ ...this.api.read(), ...this.#supposed });
      if (!this.isAway && !pathsOf(changes(this.form, form)).length) return;
      const reply = await this.#ask(form);
      this.isAway = !reply;
      if (reply) [this.sketch, this.form] = [reply.sketch, form];
      this.onChange();
      if (!reply) break;
    }
    this.#retry = setTimeout(() => this.fresh(), RETRY_MS);
  }

  async #ask(form) {
    try {
      const response = await this.api.post(this.url, JSON.stringify({ form }));
      return response.ok ? await response.json() : null;
    } catch {
      return null;
    }
  }
}
