// Sends a DXF or GeoJSON file to be read, and adds its footprints to the form.

import { LIST, cornersOf } from "./corners.js";

export function importFromFile(api, words) {
  const panel = api.form.querySelector(".site-import");
  const controls = [...panel.querySelectorAll("[data-send]")];
  const button = panel.querySelector("[data-import]");
  const inMetres = panel.querySelector("[data-send=in_metres]");
  let isBusy = false;

  function showMessages({ field, refused = [], notes = [], warnings = [] }) {
    const item = (text) => Object.assign(document.createElement("li"), { textContent: text });
    panel.querySelector(".site-refused").replaceChildren(...refused.map(item));
    panel.querySelector(".site-warnings").replaceChildren(...warnings.map(item));
    const others = notes.filter((text) => !warnings.includes(text));
    panel.querySelector(".site-notes").replaceChildren(...others.map(item));
    for (const control of controls) {
      control.ariaInvalid = control.dataset.send === field ? "true" : null;
    }
    if (field === "in_metres") inMetres.parentElement.hidden = false;
    panel.querySelector("[aria-invalid]")?.focus({ preventScroll: true });
    panel.scrollIntoView({ block: "nearest" });
  }

  async function read() {
    const body = new FormData();
    const neighbours = Array.from({ length: api.get(LIST) }, (_, index) => ({
      name: api.get(`${LIST}.${index}.name`),
      footprint_m: cornersOf(api, `${LIST}.${index}`) ?? [],
    }));
    body.set("present", neighbours.length);
    body.set("neighbours", JSON.stringify(neighbours));
    for (const { dataset, files, value, type, checked } of controls) {
      if (type !== "checkbox" || checked) body.set(dataset.send, files?.[0] ?? value);
    }
    try {
      return await (await api.post(panel.dataset.url, body)).json();
    } catch {
      return { refused: [words.failed] };
    }
  }

  // It is asked only where a file leaves doubt, and holds for that file alone.
  panel.querySelector("[data-send=file]").addEventListener("change", () => {
    inMetres.checked = false;
    inMetres.parentElement.hidden = true;
  });

  button.addEventListener("click", async () => {
    if (isBusy) return;
    button.ariaBusy = isBusy = true;
    const reply = await read();
    button.ariaBusy = isBusy = false;
    if (reply.rows?.length) api.addRows(LIST, reply.rows);
    showMessages(reply);
  });
}
