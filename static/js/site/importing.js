// Sends a DXF or GeoJSON file to be read, and adds its footprints to the form.

import { LIST } from "./corners.js";

export function importFromFile(api, words) {
  const panel = api.form.querySelector(".site-import");
  const controls = [...panel.querySelectorAll("[data-send]")];
  const [button, takeBack] = panel.querySelectorAll("[data-import], [data-take-back]");
  let added = [];
  let isBusy = false;

  function tell({ field, refused = [], notes = [] }) {
    const item = (text) => Object.assign(document.createElement("li"), { textContent: text });
    panel.querySelector(".site-refused").replaceChildren(...refused.map(item));
    panel.querySelector(".site-notes").replaceChildren(...notes.map(item));
    for (const control of controls) {
      control.ariaInvalid = control.dataset.send === field ? "true" : null;
    }
    panel.querySelector("[aria-invalid]")?.focus({ preventScroll: true });
    panel.scrollIntoView({ block: "nearest" });
  }

  async function read() {
    const body = new FormData();
    body.set("present", api.get(LIST));
    for (const { dataset, files, value } of controls) body.set(dataset.send, files?.[0] ?? value);
    try {
      return await (await api.post(panel.dataset.url, body)).json();
    } catch {
      return { refused: [words.failed] };
    }
  }

  button.addEventListener("click", async () => {
    if (isBusy) return;
    button.ariaBusy = isBusy = true;
    const reply = await read();
    button.ariaBusy = isBusy = false;
    if (reply.rows?.length) {
      const paths = api.addRows(LIST, reply.rows);
      added = paths.map((path) => api.form.querySelector(`.wb-row[data-path="${path}"]`));
      takeBack.hidden = false;
    }
    tell(reply);
  });

  takeBack.addEventListener("click", () => {
    for (const row of added.reverse()) if (row.isConnected) api.removeRow(row.dataset.path);
    takeBack.hidden = true;
    button.focus();
    tell({});
  });
}
