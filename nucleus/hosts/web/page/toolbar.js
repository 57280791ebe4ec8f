// The controls around the worksheet: its notation, its examples, and the File menu.
import { button, byId, element, onClick } from "./dom.js";
import { EXAMPLES } from "./examples.js";

/** @import { Notation } from "../protocol.js" */
/** @import { Worksheet } from "./worksheet.js" */

/**
 * @param {Worksheet} worksheet
 * @param {Notation} notation
 */
function showExamples(worksheet, notation) {
  const place = byId("examples");
  if (place.dataset.notation === notation) return;
  place.dataset.notation = notation;
  place.replaceChildren(...Object.entries(EXAMPLES[notation]).map(([subject, inputs]) =>
    element("section", {}, element("h3", {}, subject),
      ...inputs.map((input) => button(input, () => worksheet.enter(input, notation))))));
}

function closeMenuWhenLeft() {
  /** @type {HTMLDetailsElement} */
  const menu = byId("file-menu");
  const close = () => {
    menu.open = false;
    menu.querySelector("summary")?.focus();
  };
  menu.querySelector("div")?.addEventListener("click", close, { capture: true });
  menu.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || !menu.open) return;
    event.preventDefault();
    close();
  });
  for (const type of ["pointerdown", "keyup"]) {
    addEventListener(type, ({ target }) => {
      if (target instanceof Node && !menu.contains(target)) menu.open = false;
    });
  }
}

/**
 * Runs the inputs in a new worksheet, on a new system that has the same files.
 * @param {Worksheet} worksheet
 */
async function runAfresh(worksheet) {
  if (!(await worksheet.mayClose())) return;
  const { inputs, notation, keeper: { state } } = worksheet;
  worksheet.begin({ cells: [...inputs, { notation, input: "" }] });
  // If the engine cannot start, the first cell says so.
  const engine = await worksheet.session.engine().catch(() => null);
  for (const [name, bytes] of state?.files ?? []) await engine?.putFile(name, bytes);
  worksheet.runAll();
}

/** @param {Worksheet} worksheet */
export function offerTools(worksheet) {
  /** @type {HTMLSelectElement} */
  const choice = byId("notation");
  worksheet.onNotation = (notation) => {
    choice.value = notation;
    showExamples(worksheet, notation);
  };
  choice.addEventListener("change", () =>
    worksheet.setNotation(choice.value === "classic" ? "classic" : "textbook"));
  onClick("run-all", () => worksheet.runAll());
  onClick("run-afresh", () => runAfresh(worksheet));
  onClick("new-worksheet", async () => {
    if (await worksheet.mayClose()) worksheet.begin();
    worksheet.focus();
  });
  closeMenuWhenLeft();
}
