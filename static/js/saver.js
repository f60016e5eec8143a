// Sends what is typed to the server: one request at a time, so replies cannot overtake each other.
// Until the server has it, it also waits in the tab's storage, which outlives a reload or a sign-in.
// If someone else has saved meanwhile, the two are merged here and sent again.

import { merge } from "./merge.js";

const PAUSE_MS = 120;
const PATIENCE_MS = 30000;
const RETRY_MS = [1000, 2000, 4000, 8000];

const randomName = () => crypto.getRandomValues(new Uint32Array(3)).join("-");

export class Saver {
  #edits = 0;
  #savedEdits = 0;
  #sequence = 0;
  #editor = randomName();
  #failures = 0;
  #timer = null;
  #running = null;
  #again = false;
  #base; // the form of `version`
  #unanswered = []; // the first and the last form that the server may have saved without our knowing
  #clashes = [];
  #theirs = null;

  /** Whether the form has someone else's edits that the results do not have yet. */
  isBehind = false;

  /**
   * `page` gives `read()` and `wantsSheet()`, and takes `show(reply)`, `showSaveState(state, reply)`,
   * `catchUp(form, reply)` and `edit(form)`.
   */
  constructor({ url, version, form, storageKey, csrfToken }, page) {
    Object.assign(this, { url, version, storageKey, csrfToken, page });
    this.#base = form;
    addEventListener("online", () => this.isSaved || this.flush());
    addEventListener("pagehide", () => this.#keep());
    document.addEventListener("visibilitychange", () => this.isSaved || this.flush());
  }

  get isSaved() {
    return this.#savedEdits === this.#edits;
  }

  edited() {
    this.#edits++;
    if (!this.#failures) this.page.showSaveState("saving");
    this.#sendIn(PAUSE_MS);
  }

  /** Sends now. Settles when the server has the latest, or has failed to take it. */
  flush() {
    clearTimeout(this.#timer);
    this.#keep();
    this.#again = true;
    this.#running ??= this.#run();
    return this.#running;
  }

  /** Settles the fields that clash. Keeping one's own is an edit on top of theirs. */
  choose(side) {
    const [base, mine, theirs] = [this.#base, this.page.read(), this.#theirs.form];
    this.#follow(this.#theirs, merge(base, mine, theirs).form);
    if (side === "mine") this.page.edit(merge(base, theirs, mine).form);
    this.flush();
  }

  /** What an earlier page in this tab could not save, or null. */
  recover() {
    try {
      const kept = JSON.parse(sessionStorage.getItem(this.storageKey));
      if (!kept?.form) return null;
      [this.version, this.#editor, this.#sequence] = [kept.version, kept.editor, kept.sequence];
      [this.#base, this.#unanswered] = [kept.base, kept.unanswered];
      return kept.form;
    } catch {
      return null;
    }
  }

  #state() {
    const form = this.page.read();
    return { version: this.version, editor: this.#editor, sequence: this.#sequence, form };
  }

  #keep() {
    const kept = { ...this.#state(), base: this.#base, unanswered: this.#unanswered };
    try {
      if (this.isSaved) sessionStorage.removeItem(this.storageKey);
      else sessionStorage.setItem(this.storageKey, JSON.stringify(kept));
    } catch {
      // Without storage the page still holds the text, and warns before it is left.
    }
  }

  #sendIn(delay) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.flush(), delay);
  }

  async #run() {
    try {
      while (this.#again) {
        this.#again = false;
        await this.#exchange();
      }
    } finally {
      this.#running = null;
    }
  }

  async #exchange() {
    this.#sequence++;
    const [edits, sent] = [this.#edits, this.#state()];
    this.#unanswered = [...this.#unanswered.slice(0, 1), sent];
    this.#keep();
    const wishes = { sheet: this.page.wantsSheet(), clashes: this.#clashes, behind: this.isBehind };
    const { state, reply } = await this.#post({ ...sent, ...wishes });
    if (state === "conflict") return this.#merge(reply, sent);
    if (state !== "saved") {
      const delay = RETRY_MS[Math.min(this.#failures++, RETRY_MS.length - 1)];
      if (state !== "refused") this.#sendIn(delay);
      return this.page.showSaveState(state);
    }
    [this.version, this.#base, this.#savedEdits, this.#failures] = [reply.version, sent.form, edits, 0];
    [this.#unanswered, this.#clashes] = [[], []];
    this.#keep();
    // A reply to older inputs is never shown.
    if (this.isSaved) {
      this.isBehind = false;
      this.page.show(reply);
    } else {
      this.#again = true;
    }
  }

  #merge(reply, sent) {
    if (sent.version !== this.version) return; // a choice was made meanwhile, and is sent next
    this.#base = this.#unanswered.findLast((each) => each.sequence <= reply.heard)?.form ?? this.#base;
    this.#unanswered = [];
    const { form, clashes } = merge(this.#base, this.page.read(), reply.form);
    if (!clashes.length) {
      this.#follow(reply, form);
      this.#again = true;
    } else if (String(clashes) !== String(this.#clashes)) {
      [this.#clashes, this.#again] = [clashes, true]; // the next reply has them in words
    } else {
      this.#theirs = reply;
      this.#failures++;
      this.page.showSaveState("conflict", reply);
    }
  }

  #follow(reply, form) {
    [this.version, this.#base, this.#clashes, this.#failures] = [reply.version, reply.form, [], 0];
    this.isBehind = true;
    this.page.catchUp(form, reply);
    this.page.showSaveState("saving");
  }

  async #post(body) {
    try {
      const response = await fetch(this.url, {
        method: "POST",
        headers: { "Content-Type": "application/json", "X-CSRFToken": this.csrfToken() },
        body: JSON.stringify(body),
        redirect: "manual",
        signal: AbortSignal.timeout(PATIENCE_MS),
      });
      const { status, type } = response;
      if (status === 200) return { state: "saved", reply: await response.json() };
      if (status === 409) return { state: "conflict", reply: await response.json() };
      if (type === "opaqueredirect" || [401, 403].includes(status)) return { state: "signed-out" };
      return { state: [400, 404, 413].includes(status) ? "refused" : "away" };
    } catch {
      return { state: "away" };
    }
  }
}
