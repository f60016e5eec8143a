// Joins the form, the saver and the results.
//
// A kind may add templates/workbench/kinds/<kind>.html and static/js/kinds/<kind>.js, and a field
// templates/workbench/fields/<name>.html and static/js/fields/<name>.js. A script's default export
// is called with `api` below.

import { Checklist } from "./checklist.js";
import { InputForm } from "./form.js";
import { LinkPanel } from "./link-panel.js";
import { Notes } from "./notes/editor.js";
import { viewer } from "./result-viewer.js";
import { Saver } from "./saver.js";
import { enableTableImport } from "./table-import.js";
import { Undo } from "./undo.js";

// On the way to 4500 one types 4, 45 and 450, which deserve no complaint.
const GRACE_MS = 600;

const bench = document.querySelector(".wb");
const settings = JSON.parse(document.getElementById("wb-settings").textContent);
const part = (name) => document.getElementById(`wb-${name}`);

let problems = settings.problems;
let sheetIsFresh = false;
let shownVersion = settings.version;
let catchUps = 0;
let question = null;
let isLeaving = false;
let complaint = null;
let shownSheet = null;
let awaitingSheet = null;

const undo = new Undo(`${settings.storageKey}.undo`);
const form = new InputForm(part("form"), settings.form, (before, gesture) => {
  notes.followMembers(before);
  undo.record(before, form.read(), gesture);
  edited();
});
const checklist = new Checklist(part("checklist"), form);
const notes = new Notes(part("sheet"), form, settings.notes, (url, body) => api.post(url, body));
const saver = new Saver(
  { ...settings, csrfToken },
  {
    read: () => form.read(),
    edit: (next) => form.edit(next),
    wantsSheet: () => viewer.wantsSheet,
    show,
    showSaveState,
    catchUp,
  },
);
const links = new LinkPanel(document.getElementById("load-path"), {
  version: () => shownVersion,
  onBehind: () => saver.flush(),
});

const api = {
  element: part("extra"),
  form: part("form"),
  firstForm: settings.form, // the one that the page came with
  read: () => form.read(),
  get: (path) => form.get(path),
  set: (values, gesture) => form.set(values, gesture),
  with: (values) => form.with(values),
  edit: (next, gesture) => form.edit(next, gesture),
  addRow: (path, values) => form.addRow(path, values),
  addRows: (path, rows) => form.addRows(path, rows),
  removeRow: (path) => form.removeRow(path),
  onRemove: (list, after) => form.onRemove(list, after),
  onChoose: (path, after) => form.onChoose(path, after),
  focus: (path) => form.focus(path),
  open: (key) => viewer.open(key),
  onResults: (listener) => bench.addEventListener("workbench:results", listener),
  problems: () => problems,
  onProblems: (listener) => bench.addEventListener("workbench:problems", listener),
  onEdit: (listener) => bench.addEventListener("workbench:edit", listener),
  post: (url, body) =>
    fetch(url, { method: "POST", headers: { "X-CSRFToken": csrfToken() }, body, redirect: "error" }),
};

// A sign-in in another tab changes the token, so the cookie is newer than the page.
function csrfToken() {
  const cookie = document.cookie.split("; ").find((c) => c.startsWith(`${settings.csrfCookie}=`));
  return cookie?.split("=")[1] ?? settings.csrfToken;
}

function swap(name, html) {
  const target = part(name);
  const focused = target.contains(document.activeElement) && document.activeElement.dataset.line;
  const unfolded = [...target.querySelectorAll("details[id][open]")].map((fold) => fold.id);
  htmx.swap(target, html, { swapStyle: "innerHTML", settleDelay: 0 });
  for (const id of unfolded) document.getElementById(id)?.setAttribute("open", "");
  if (focused) {
    target.querySelector(`button[data-line="${CSS.escape(focused)}"]`)?.focus({ preventScroll: true });
  }
}

function showSaveState(state, reply) {
  // The click that brings the tab back must still find its button.
  if (state === "conflict" && reply.html !== question) swap("conflict", (question = reply.html));
  bench.dataset.state = state;
  // While the next reply is awaited, the last notice stays, so that the page does not jump.
  const kept = state === "saving" && part("problems").children.length ? "invalid" : state;
  for (const notice of bench.querySelectorAll("[data-notice]")) {
    notice.hidden = notice.dataset.notice !== kept;
  }
  for (const status of bench.querySelectorAll("[data-status]")) {
    status.hidden = !status.dataset.status.split(" ").includes(state);
  }
  part("stale").hidden = kept === "saved" || kept === "saving";
  bench.classList.toggle("is-stale", !part("stale").hidden);
  for (const button of bench.querySelectorAll("[data-remedy]")) button.disabled = state !== "saved";
}

function edited() {
  clearTimeout(complaint);
  part("caught-up").hidden = part("not-undone").hidden = true;
  saver.edited();
  formChanged();
}

function formChanged() {
  for (const button of document.querySelectorAll(".wb-steps > [data-step]")) {
    button.ariaDisabled = String(!undo.can(button.dataset.step));
  }
  checklist.followForm();
  notes.followForm();
  bench.dispatchEvent(new CustomEvent("workbench:edit"));
}

function catchUp(merged, reply) {
  catchUps++;
  clearTimeout(complaint);
  part("caught-up").hidden = false;
  links.outdate();
  form.load(merged);
  undo.adopt(reply.steps);
  formChanged();
}

function undoOrRedo(direction) {
  if (!undo.can(direction)) return;
  const taken = undo.take(direction, form.read());
  form.load(taken.form, { reveal: true });
  edited();
  part("not-undone").hidden = taken.isWhole;
}

function showProblems() {
  form.showProblems(problems);
  notes.showProblems(problems);
  const items = problems.map(({ field, label, message }) => {
    const item = part("problem").content.cloneNode(true);
    Object.assign(item.querySelector("button"), { textContent: label }).dataset.focus = field;
    item.querySelector("span").textContent = message;
    return item;
  });
  part("problems").replaceChildren(...items);
  showSaveState(problems.length ? "invalid" : "saved");
  bench.dispatchEvent(new CustomEvent("workbench:problems"));
}

/** Laying it out is slow, and writing a note leaves it as it was. */
function showSheet(html) {
  if (html === shownSheet && part("sheet").firstElementChild) return;
  shownSheet = html;
  if (!notes.showAround(html)) swap("sheet", html);
}

function show(reply) {
  [problems, shownVersion] = [reply.problems, reply.version];
  for (const [name, html] of Object.entries(reply.parts)) {
    if (name === "sheet") showSheet(html);
    else if (name !== "checklist") swap(name, html);
    else if (part(name)) checklist.show(html); // a page that opened on an existing shelter has none
  }
  if (reply.parts.overview) sheetIsFresh = false;
  if (reply.parts.sheet) sheetIsFresh = true;
  if (!sheetIsFresh) for (const name of ["sheet", "checklist"]) part(name)?.replaceChildren();
  notes.followForm();
  if (reply.parts.sheet) awaitingSheet?.();
  viewer.refresh();
  links.afterResults();
  nameVersion();
  for (const name of document.querySelectorAll("[data-name]")) name.textContent = reply.name;
  clearTimeout(complaint);
  if (problems.length && part("stale").hidden) complaint = setTimeout(showProblems, GRACE_MS);
  else showProblems();
  if (reply.parts.overview) bench.dispatchEvent(new CustomEvent("workbench:results"));
}

/** Types a remedy into the form, if the form is still the one that it was calculated for. */
async function applyRemedy(button) {
  const seen = form.read();
  part("overview-panel").focus({ preventScroll: true }); // the button is about to go
  showSaveState("saving");
  await saver.flush(); // which catches up if another tab has saved
  if (bench.dataset.state === "saved" && form.read() === seen) {
    form.change(JSON.parse(button.dataset.remedy));
  }
}

/** Runs `action` once the calculation is on the page, which it is not until someone asks for it. */
function withSheet(action) {
  if (sheetIsFresh) return action();
  awaitingSheet = () => {
    awaitingSheet = null;
    action();
  };
}

function focusField(path) {
  if (!path.startsWith("notes")) return form.focus(path);
  viewer.reveal(part("sheet"));
  withSheet(() => notes.focus(path));
}

function showHelp({ target }) {
  const help = target.closest(".wb-field")?.querySelector(":scope > .wb-help");
  if (help) part("help").replaceChildren(...help.cloneNode(true).childNodes);
}

/** Makes every link and form with `data-names-version` say which version is on the screen. */
function nameVersion() {
  for (const source of document.querySelectorAll("[data-names-version]")) {
    if (source.matches("a")) {
      const url = new URL(source.href);
      url.searchParams.set("version", shownVersion);
      source.href = url;
    } else {
      const field = source.querySelector("[name=version]") ?? document.createElement("input");
      source.append(Object.assign(field, { type: "hidden", name: "version", value: shownVersion }));
    }
  }
}

/**
 * Holds a link or a form back until what was typed is saved, and valid if it must be. One that acts
 * on the inputs is dropped if someone else's edits come in meanwhile, since they have not been seen.
 */
async function afterSaving(event, source, proceed) {
  const needsValid = source.matches("[data-needs-valid]");
  const acts = needsValid || source.matches("[data-names-version]");
  const seen = saver.isBehind ? null : catchUps;
  const isUnseen = () => acts && catchUps !== seen;
  const isReady = () => saver.isSaved && !isUnseen() && !(needsValid && problems.length);
  nameVersion();
  if (isReady() || (!acts && bench.dataset.state !== "saving")) return;
  event.preventDefault();
  if (!saver.isSaved) await saver.flush();
  if (isReady()) proceed();
  else if (saver.isSaved && !isUnseen()) focusField(problems[0].field);
  else part("notices").focus();
}

part("form").addEventListener("focusin", showHelp);
enableTableImport(form, api.post);

viewer.element.addEventListener("viewer:changed", () => {
  if (viewer.wantsSheet && !sheetIsFresh) saver.flush();
});

document.addEventListener("click", (event) => {
  const { target } = event;
  const link = target.closest("a[href]:not([href^='#'])");
  const choice = target.closest("[data-choose]")?.dataset.choose;
  const field = target.closest("[data-focus]")?.dataset.focus;
  const direction = target.closest("[data-step]")?.dataset.step;
  for (const menu of document.querySelectorAll(".menu[open]")) menu.open = !field && menu.contains(target);
  if (field) {
    focusField(field);
  } else if (direction) {
    undoOrRedo(direction);
  } else if (choice) {
    part("notices").focus({ preventScroll: true }); // the button is about to go
    saver.choose(choice);
  } else if (target.matches("[data-remedy]")) {
    applyRemedy(target);
  } else if (target.matches("#wb-overview [data-section]")) {
    withSheet(() => document.getElementById(target.hash.slice(1))?.scrollIntoView());
  } else if (target.closest("[data-retry]")) {
    saver.flush();
  } else if (link?.matches("[data-sign-in]")) {
    isLeaving = true;
  } else if (link) {
    afterSaving(event, link, () => link.click());
  }
});

document.addEventListener("submit", (event) => {
  const { target, submitter } = event;
  if (target !== form.element) afterSaving(event, target, () => target.requestSubmit(submitter));
});

// Texts that are no part of the document, such as a pasted table, keep the browser's own undo.
document.addEventListener("keydown", (event) => {
  const { target, key, shiftKey, altKey, ctrlKey, metaKey } = event;
  const direction = { z: shiftKey ? "redo" : "undo", y: ctrlKey && "redo" }[key?.toLowerCase()];
  if (!direction || !(ctrlKey || metaKey) || altKey) return;
  if (target.closest("dialog, :is([type=text], textarea):not([name], [data-sets])")) return;
  event.preventDefault();
  undoOrRedo(direction);
});

part("form").addEventListener("beforeinput", (event) => {
  const direction = { historyUndo: "undo", historyRedo: "redo" }[event.inputType];
  if (!direction || !event.target.name) return;
  event.preventDefault();
  if (event.target === document.activeElement) undoOrRedo(direction); // from the browser's menu
});

addEventListener("focus", () => links.refresh());
addEventListener("pageshow", ({ persisted }) => persisted && links.refresh());
document.addEventListener("visibilitychange", () => document.hidden || links.refresh());

addEventListener("beforeunload", (event) => {
  if (!saver.isSaved && !isLeaving) event.preventDefault();
});

const { touched } = form; // one may have begun to type before this script arrived
const unsaved = saver.recover();
form.load(unsaved ?? settings.form);
undo.adopt(unsaved ? [] : settings.steps); // else they come with the merge
showProblems();
nameVersion();
formChanged();
if (unsaved) edited();
if (Object.keys(touched).length) form.set(touched);
for (const script of settings.scripts) import(script).then((added) => added.default(api));
