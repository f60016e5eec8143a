// The form of what is already built: bars are typed as the drawing has them, nothing is said to be
// chosen, and what only a new shelter needs is put away while it is empty.

const ONLY_NEW = /^(access_routes|passages|escape_slabs|fixings|openings\.\d+\.shaft)$/;
// Layers that lie at other members, and the lists of those.
const NEEDS = [
  [/^(roof|floor)\.(column_main|column_cross|punching_links)$/, ["columns"]],
  [/^roof\.top_inner$/, ["inner_walls", "beams"]],
];

export default function (api) {
  const words = document.getElementById("existing-words").dataset;
  const all = (selector) => api.form.querySelectorAll(selector);
  let wasExisting = false;

  /** An opening is as new as its wall. */
  function isNew(path) {
    const row = path.split(".", 2).join(".");
    const wall = api.get(`${row}.wall`).match(/^inner(\d+)$/)?.[1];
    return Boolean(api.get(wall ? `inner_walls.${wall - 1}.new` : `${row}.new`));
  }

  function follow() {
    const isExisting = Boolean(api.get("existing"));
    if (!isExisting && !wasExisting) return;
    wasExisting = isExisting;
    const isEmpty = (group) => ![...group.querySelectorAll("[name]")].some(({ name }) => api.get(name));
    for (const group of all(".wb-group[data-path]:not([data-when])")) {
      const { path } = group.dataset;
      if (ONLY_NEW.test(path)) putAway(path, isExisting && ["", "0"].includes(api.get(path)));
      const needs = NEEDS.find(([layers]) => layers.test(path))?.[1];
      if (needs) putAway(path, isExisting && needs.every((list) => api.get(list) === "0") && isEmpty(group));
    }
    const hasNewMembers = Object.entries(api.read()).some(([path, text]) => path.endsWith(".new") && text);
    for (const name of ["concrete", "steel"]) putAway(`materials.${name}`, isExisting && !hasNewMembers);
    for (const control of all(`[placeholder="${words.chosen}"], [data-chosen-help]`)) {
      const help = control.closest(".wb-field").querySelector(".wb-help > span");
      const usual = (control.dataset.chosenHelp ??= help.textContent);
      const isBuilt = isExisting && !isNew(control.name);
      control.placeholder = isBuilt ? "" : words.chosen;
      help.textContent = isBuilt ? usual.replace(words.ifEmpty, "") : usual;
    }
    for (const built of all(".wb-built")) {
      built.hidden = isNew(built.closest(".wb-group").dataset.path) && !built.querySelector(":checked");
    }
    for (const link of document.querySelectorAll("[data-only-new]")) link.hidden = isExisting;
    for (const link of document.querySelectorAll("[data-of-new-members]")) link.hidden = isExisting && !hasNewMembers;
  }

  function putAway(path, isAway) {
    for (const part of document.querySelectorAll(`#wb-form [data-path="${path}"], .wb-jump [data-focus="${path}"]`)) {
      part.hidden = isAway;
    }
  }

  /** The text is only a way to fill in the sizes, so it is cleared once they stand in the form. */
  async function read(input) {
    const [text, group] = [input.value, input.closest(".wb-group")];
    const say = (message) => (group.querySelector(".wb-built > [role=alert]").textContent = message);
    say("");
    if (!text.trim()) return;
    const asked = new URLSearchParams({ text, path: group.dataset.path, steel: api.get("existing.steel") });
    let reply;
    try {
      reply = await (await api.post(words.url, asked)).json();
    } catch {
      return say(words.away);
    }
    if (input.value !== text || !input.isConnected) return;
    say(reply.message);
    if (!reply.sizes) return;
    const { path } = group.dataset; // its row may have moved meanwhile
    const sizes = Object.entries(reply.sizes).map(([name, size]) => [`${path}.${name}`, size]);
    const grade = reply.steel && !api.get("existing.steel") ? { "existing.steel": reply.steel } : {};
    input.value = "";
    api.set({ ...Object.fromEntries(sizes), [`${path}_is_empty`]: "", ...grade });
  }

  api.form.addEventListener("change", ({ target }) => target.matches("[data-notation]") && read(target));
  api.onEdit(follow);
  follow();
  // The layers are no longer advanced, since each must be given.
  const unfold = () => {
    if (api.get("existing")) for (const fold of all("#wb-form > * > .wb-body > .wb-more:has(.wb-built)")) fold.open = true;
  };
  api.form.addEventListener("input", ({ target }) => target.name === "existing" && unfold());
  unfold();
}
