// Fills any list of the form from pasted cells or a file. The server reads and previews the rows;
// they enter the form, in one edit, only when they are taken.

const MOST_BYTES = 1_000_000;
const PAUSE_MS = 250;

export function enableTableImport(form, post) {
  const dialog = document.getElementById("table-import");
  const part = (selector) => dialog.querySelector(selector);
  const [text, file] = [part("textarea"), part("[type=file]")];
  let list = null;
  let rows = [];
  let latest = 0;
  let pause = null;

  const path = () => list.dataset.path;
  const present = () => Number(form.get(path()));
  const url = (name) => dialog.dataset[name].replace("LIST", path());

  function show(state, reply = { html: "", rows: [] }) {
    rows = reply.rows;
    for (const notice of dialog.querySelectorAll("[data-state]")) {
      notice.hidden = notice.dataset.state !== state;
    }
    part("[data-preview-of-rows]").innerHTML = reply.html;
    const fits = present() + rows.length <= Number(list.dataset.most);
    part("[data-take=add]").disabled = !rows.length || !fits;
    part("[data-take=replace]").disabled = !rows.length;
    part("[data-no-room]").hidden = fits;
  }

  /** Drops the preview, and any that is on its way. */
  function forget(state) {
    clearTimeout(pause);
    show(state);
    return ++latest;
  }

  async function preview(blob) {
    const mine = forget("reading");
    try {
      // One byte past the limit is enough to have it refused.
      const response = await post(url("preview"), blob.slice(0, MOST_BYTES + 1));
      const reply = await response.json();
      if (mine === latest) show("", reply);
    } catch {
      if (mine === latest) show("away");
    }
  }

  function open(button) {
    list = button.closest(".wb-list");
    text.value = file.value = "";
    part("[data-list-name]").textContent = list.querySelector("legend").textContent;
    for (const link of dialog.querySelectorAll("[data-download]")) {
      link.href = url("workbook") + link.dataset.download;
    }
    for (const each of dialog.querySelectorAll("[data-if-rows]")) each.hidden = !present();
    forget("");
    dialog.showModal();
  }

  function take(replace) {
    dialog.close();
    if (list.isConnected) form.addRows(path(), rows, { replace });
    list.querySelector(":scope > .wb-list-foot").scrollIntoView({ block: "nearest" });
  }

  text.addEventListener("input", () => {
    file.value = "";
    forget("");
    if (text.value.trim()) pause = setTimeout(() => preview(new Blob([text.value])), PAUSE_MS);
  });
  // Emptied first, so that the same file can be chosen again once it is mended.
  file.addEventListener("click", () => {
    if (file.value) forget("");
    file.value = "";
  });
  file.addEventListener("change", () => {
    text.value = "";
    if (file.files.length) preview(file.files[0]);
    else forget("");
  });
  dialog.addEventListener("click", ({ target }) => {
    if (target.dataset.take) take(target.dataset.take === "replace");
    else if (target.matches("[data-close]")) dialog.close();
  });
  form.element.addEventListener("click", ({ target }) => {
    if (target.closest("[data-table]")) open(target.closest("[data-table]"));
  });
}
