// The ways to enter a neighbour besides typing its corners. Each of them only fills in the form.

import { importFromFile } from "../site/importing.js";
import { PlanEditor } from "../site/plan-editor.js";
import { enterRectangles } from "../site/rectangles.js";

export default function (api) {
  const words = document.getElementById("site-words").dataset;
  new PlanEditor(api, words);
  enterRectangles(api, words);
  importFromFile(api, words);
}
