// Sends what is typed to the server: one request at a time, so replies cannot overtake each other.
// Until the server has it, it also waits in the tab's storage, which outlives a reload or a sign-in.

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

  /**
   * `page` gives `read()` and `wantsSheet()`, and takes `show(reply)`, `tell(state, reply)` and
   * `catchUp(reply)`.
   */
  constructor({ url, version, storageKey, csrfToken }, page) {
    Object.assign(this, { url, version, storageKey, csrfToken, page });
    addEventListener("online", () => this.isSaved || this.flush());
    addEventListener("pagehide", () => this.#keep());
    document.addEventListener("visibilitychange", () => this.isSaved || this.flush());
  }

  get isSaved() {
    return this.#savedEdits === this.#edits;
  }

  edited() {
    this.#edits++;
    if (!this.#failures) this.page.tell("saving");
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

  /** Answers a refused save: what the form now holds is to follow this version. */
  continueFrom(version) {
    this.version = version;
    this.#failures = 0;
    this.edited();
  }

  /** The form now holds what this version does, so there is nothing to save, only results to get. */
  startFrom(version) {
    [this.version, this.#savedEdits, this.#failures] = [version, this.#edits, 0];
    this.flush();
  }

  /** What an earlier page in this tab could not save, or null. */
  recover() {
    try {
      const kept = JSON.parse(sessionStorage.getItem(this.storageKey));
      if (!kept) return null;
      [this.version, this.#editor, this.#sequence] = [kept.version, kept.editor, kept.sequence];
      return kept.typed;
    } catch {
      return null;
    }
  }

  #state() {
    const typed = this.page.read();
    return { version: this.version, editor: this.#editor, sequence: this.#sequence, typed };
  }

  #keep() {
    try {
      if (this.isSaved) sessionStorage.removeItem(this.storageKey);
      else sessionStorage.setItem(this.storageKey, JSON.stringify(this.#state()));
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
    const edits = this.#edits;
    this.#sequence++;
    this.#keep();
    const { state, reply } = await this.#post({ ...this.#state(), sheet: this.page.wantsSheet() });
    if (state === "conflict" && this.isSaved) {
      this.page.catchUp(reply); // only results were asked for, so there is nothing to choose between
      return;
    }
    if (state !== "saved") {
      const delay = RETRY_MS[Math.min(this.#failures++, RETRY_MS.length - 1)];
      if (state !== "conflict" && state !== "refused") this.#sendIn(delay);
      this.page.tell(state, reply);
      return;
    }
    [this.version, this.#savedEdits, this.#failures] = [reply.version, edits, 0];
    this.#keep();
    // A reply to older inputs is never shown.
    if (this.isSaved) this.page.show(reply);
    else this.#again = true;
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
