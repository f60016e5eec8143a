// The engineer's notes, written under the sections of the calculation. They only type into the form,
// so saving, undoing and merging are the form's. A picture is sent once, and then goes by its key.

import { newKey, withoutRow } from "../form-paths.js";
import { Places } from "./places.js";

const NEW_STEP_MS = 2000;
const UNPLACED = "unplaced_notes";

const copyOf = (id) => document.getElementById(id).content.firstElementChild.cloneNode(true);
const partOf = (editor, name) => editor.querySelector(`[data-note=${name}]`);

export class Notes {
  #editors = new Map(); // by the note's key in the form
  #problems = new Map(); // likewise
  #typing = null;

  constructor(sheet, form, settings, post) {
    Object.assign(this, { sheet, form, settings, post, places: new Places(settings.numbered) });
    sheet.addEventListener("click", (event) => this.#click(event));
    sheet.addEventListener("input", (event) => this.#input(event));
    sheet.addEventListener("paste", (event) => this.#paste(event));
    sheet.addEventListener("focusout", () => (this.#typing = null));
  }

  /** Shows a new calculation around the notes that have the focus. False if none has. */
  showAround(html) {
    const slot = document.activeElement.closest(".own-notes");
    if (!slot) return false;
    const fresh = Object.assign(document.createElement("template"), { innerHTML: html }).content;
    const parts = [...fresh.children];
    const place = parts.findIndex(({ dataset }) => dataset.notes === slot.dataset.notes);
    if (place < 0) return false;
    const [panel, { top }] = [this.sheet.parentElement, slot.getBoundingClientRect()];
    for (const part of [...this.sheet.children]) if (part !== slot) part.remove();
    slot.before(...parts.slice(0, place));
    slot.after(...parts.slice(place + 1));
    this.followForm();
    panel.scrollTop += slot.getBoundingClientRect().top - top;
    return true;
  }

  /** Within the edit that was just made, so that the two are undone together. */
  followMembers(before) {
    const values = this.places.following(before, this.form.read());
    if (Object.keys(values).length) this.form.load({ ...this.form.read(), ...values });
  }

  followForm() {
    if (!this.sheet.firstElementChild) return;
    const form = this.form.read();
    const slots = new Map([...this.sheet.querySelectorAll(".own-notes")].map((it) => [it.dataset.notes, it]));
    for (const [note, editor] of this.#editors) {
      if (form.notes.includes(note)) continue;
      editor.remove();
      this.#editors.delete(note);
    }
    for (const slot of slots.values()) {
      if (slot.dataset.notes !== UNPLACED && !slot.lastElementChild) slot.append(copyOf("wb-note-tools"));
    }
    const last = new Map();
    for (const note of form.notes) {
      const slot = slots.get(this.places.sectionOf(form, note)) ?? this.#unplaced(slots);
      const editor = this.#editors.get(note) ?? this.#newEditor(note);
      const next = last.get(slot)?.nextElementSibling ?? (last.has(slot) ? null : slot.firstElementChild);
      if (editor.parentElement !== slot) slot.insertBefore(editor, next);
      last.set(slot, editor);
      this.#fill(editor, (name) => form[`notes.${note}.${name}`] ?? "", slots);
    }
  }

  showProblems(problems) {
    const { notes } = this.form.read();
    const own = problems.filter(({ field }) => field.startsWith("notes."));
    const next = new Map(own.map(({ field, message }) => [notes[field.split(".")[1]], message]));
    for (const note of [...this.#problems.keys(), ...next.keys()]) this.#say(note, next.get(note));
    this.#problems = next;
  }

  /** The field at a path such as "notes.0.caption". */
  focus(path) {
    const [, index, name] = path.split(".");
    const editor = this.#editors.get(this.form.read().notes[index]);
    if (editor) partOf(editor, name === "caption" ? name : "text").focus();
  }

  #unplaced(slots) {
    if (!slots.has(UNPLACED)) {
      const slot = Object.assign(document.createElement("div"), { className: "own-notes" });
      slots.set(UNPLACED, this.sheet.appendChild(slot));
      slot.dataset.notes = UNPLACED;
    }
    return slots.get(UNPLACED);
  }

  #newEditor(note) {
    const editor = copyOf("wb-note-editor");
    editor.dataset.key = note;
    this.#editors.set(note, editor);
    this.#say(note, this.#problems.get(note));
    return editor;
  }

  #fill(editor, field, slots) {
    for (const name of ["text", "caption"]) {
      if (partOf(editor, name).value !== field(name)) partOf(editor, name).value = field(name);
    }
    const [image, address] = [editor.querySelector("img"), this.settings.pictures + field("picture")];
    if (field("picture") && image.getAttribute("src") !== address) image.src = address;
    image.alt = field("caption");
    image.parentElement.hidden = partOf(editor, "no-picture").hidden = !field("picture");
    const [lost, choice] = [editor.querySelector(".own-note-lost"), partOf(editor, "section")];
    lost.hidden = editor.parentElement.dataset.notes !== UNPLACED;
    if (lost.hidden || choice === document.activeElement) return;
    lost.querySelector("b").textContent = field("heading") || field("section");
    const sections = [...slots].filter(([key]) => key !== UNPLACED);
    const option = ([key, { dataset }]) => new Option(`${dataset.number} ${dataset.title}`, key);
    choice.replaceChildren(choice.options[0], ...sections.map(option));
    choice.value = "";
  }

  #say(note, message = "") {
    const place = this.#editors.get(note)?.querySelector(".wb-error");
    if (place) place.textContent = message;
  }

  #set(note, values, gesture, form = this.form.read()) {
    const entries = Object.entries(values).map(([name, text]) => [`notes.${note}.${name}`, text]);
    if (form.notes.includes(note)) this.form.edit({ ...form, ...Object.fromEntries(entries) }, gesture);
  }

  #under(section) {
    const { dataset } = this.sheet.querySelector(`[data-notes="${CSS.escape(section)}"]`);
    return { section, heading: dataset.title, about: this.places.about(this.form.read(), section) };
  }

  #click({ target, detail }) {
    const button = target.closest("button[data-note]");
    if (!button || detail > 1) return;
    const [editor, slot] = [button.closest(".own-note"), button.closest(".own-notes")];
    const [action, note, form] = [button.dataset.note, editor?.dataset.key, this.form.read()];
    if (action === "add") {
      const [added, error] = [newKey(), button.nextElementSibling];
      error.textContent = form.notes.length < this.settings.mostNotes ? "" : error.dataset.tooMany;
      if (error.textContent) return;
      const values = { ...this.#under(slot.dataset.notes), text: "", picture: "", caption: "" };
      this.#set(added, values, undefined, { ...form, notes: [...form.notes, added] });
      partOf(this.#editors.get(added), "text").focus();
    } else if (action === "remove") {
      partOf(slot, "add")?.focus({ preventScroll: true });
      this.form.edit(withoutRow(form, `notes.${form.notes.indexOf(note)}`));
    } else if (action === "no-picture") {
      partOf(editor, "choose").focus();
      this.#set(note, { picture: "", caption: "" });
    } else {
      partOf(editor, "file").click();
    }
  }

  #input({ target, timeStamp }) {
    const [name, note] = [target.dataset.note, target.closest(".own-note")?.dataset.key];
    if (name === "file") {
      if (target.files.length) this.#send(note, target.files[0]);
      target.value = "";
    } else if (name === "section") {
      if (!target.value) return;
      this.#set(note, this.#under(target.value));
      partOf(this.#editors.get(note), "text").focus();
    } else if (note) {
      const goesOn = this.#typing && timeStamp - this.#typing.at < NEW_STEP_MS;
      this.#typing = Object.assign(goesOn ? this.#typing : {}, { at: timeStamp });
      this.#set(note, { [name]: target.value }, this.#typing);
    }
  }

  /** Word and Excel copy a picture of their text too, and then the text is what is meant. */
  #paste(event) {
    const [note, { files, types }] = [event.target.closest(".own-note")?.dataset.key, event.clipboardData];
    if (!note || !files.length || types.includes("text/plain")) return;
    event.preventDefault();
    this.#send(note, files[0]);
  }

  async #send(note, file) {
    const words = this.#editors.get(note).querySelector(".wb-error").dataset;
    const field = (key, name) => this.form.read()[`notes.${key}.${name}`];
    const others = this.form.read().notes.filter((key) => key !== note && field(key, "picture"));
    if (others.length >= this.settings.mostPictures) return this.#say(note, words.tooMany);
    if (file.size > this.settings.mostBytes) return this.#say(note, words.tooLarge);
    const body = new FormData();
    body.append("file", file);
    const reply = await this.post(this.settings.pictures, body)
      .then((response) => response.json())
      .catch(() => ({}));
    this.#say(note, reply.picture ? "" : (reply.refused?.[0] ?? words.notSent));
    if (!reply.picture) return;
    const named = file.name.replace(/\.\w+$/, "").slice(0, this.settings.longestCaption) || file.name;
    this.#set(note, { picture: reply.picture, caption: field(note, "caption") || named });
  }
}
