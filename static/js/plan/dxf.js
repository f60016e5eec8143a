// The dialog that takes an outline from a DXF drawing. Nothing changes until one is chosen.

import { svgElement } from "../dragging.js";
import { boundsOf } from "./outline.js";
import { millimetres } from "./words.js";

const listed = (texts = []) => texts.map((textContent) => Object.assign(document.createElement("li"), { textContent }));

/** `take(corners)` gets the chosen one. Gives the function that opens it. */
export function outlineFromDxf(api, take) {
  const dialog = document.getElementById("plan-dxf");
  const part = (selector) => dialog.querySelector(selector);
  const [controls, file] = [[...dialog.querySelectorAll("[data-send]")], part("[type=file]")];
  let outlines = [];
  let latest = 0;

  function card({ layer, corners, area_m2, notes }, index) {
    const made = part("template").content.cloneNode(true);
    const [length, width] = boundsOf(corners)[1];
    Object.assign(made.querySelector("input"), { value: index, checked: !index });
    made.querySelector("svg").setAttribute("viewBox", `0 ${-width} ${length} ${width}`);
    made.querySelector("svg").append(svgElement("polygon", { points: corners.map(([x, y]) => [x, -y]).join(" ") }));
    made.querySelector("b").textContent = `${millimetres(length)} × ${millimetres(width)} mm, ${millimetres(area_m2)} m²`;
    made.querySelector("[data-layer]").textContent = layer;
    made.querySelector("small").textContent = notes.join(" ");
    return made;
  }

  function show(reply, isReading = false) {
    outlines = reply.outlines ?? [];
    part(".plan-cards").replaceChildren(...outlines.map(card));
    part("[data-refused]").replaceChildren(...listed(reply.refused));
    part("[data-notes]").replaceChildren(...listed(reply.notes));
    part("fieldset").hidden = part("[data-take]").disabled = !outlines.length;
    part("[data-reading]").hidden = !isReading;
    for (const control of controls) control.ariaInvalid = control.dataset.send === reply.field ? "true" : null;
  }

  async function read() {
    const mine = ++latest;
    show({}, file.files.length > 0);
    if (!file.files.length) return;
    const body = new FormData();
    for (const { dataset, files, value } of controls) body.set(dataset.send, files?.[0] ?? value);
    const reply = await api.post(dialog.dataset.url, body).then((response) => response.json()).catch(() => ({ refused: [dialog.dataset.failed] }));
    if (mine === latest) show(reply);
  }

  for (const control of controls) control.addEventListener("change", read);
  // Emptied first, so that the same file can be chosen again once it is mended.
  file.addEventListener("click", () => file.value && ((file.value = ""), read()));
  dialog.addEventListener("click", ({ target }) => {
    if (!target.matches("[data-take], [data-close]")) return;
    dialog.close();
    if (target.matches("[data-take]")) take(outlines[part(":checked[type=radio]").value].corners);
  });
  return () => dialog.showModal();
}
