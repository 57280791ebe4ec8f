// Files into and out of the worksheet's system: sources, data and images.
import { Engine } from "../engine.js";
import { button, byId, download, element, onClick } from "./dom.js";
import { notify, reasonOf } from "./notices.js";
import { listItem, showPanel } from "./panel.js";

/** @import { Worksheet } from "./worksheet.js" */

const LARGEST_FILE = 256 << 20;
const LARGEST_CELL = 200_000;
const SWITCHES = { textbook: "TEXTBOOK();", classic: "classic();" };

/**
 * An image holds a whole system, so it gets a worksheet of its own.
 * @param {Worksheet} worksheet
 * @param {string} name
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
async function openImage(worksheet, name, bytes) {
  const trial = await Engine.start({ notation: worksheet.notation });
  try {
    await trial.loadImage(bytes, name);
    const state = await trial.state();
    if (!(await worksheet.mayClose())) return;
    worksheet.begin({ state });
    worksheet.focus();
    notify("file", `${name} is open in a new worksheet. The one before is under Saved work.`);
  } finally {
    trial.close();
  }
}

/**
 * @param {Worksheet} worksheet
 * @param {File} file
 */
async function take(worksheet, file) {
  const { name } = file;
  if (file.size > LARGEST_FILE) throw new Error("it is larger than 256 MB");
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (/\.sys(\.bak\d*)?$/i.test(name)) return openImage(worksheet, name, bytes);
  const { session } = worksheet;
  const engine = await session.engine();
  await engine.putFile(name, bytes);
  const state = await engine.state();
  if (session !== worksheet.session) throw new Error("its worksheet was closed");
  worksheet.save(state);
  if (/\.(csv|tsv|dat)$/i.test(name)) {
    notify("file", `${name} is among this worksheet's files. Read it with readcsv("${name}").`);
  } else if (/\.txt$/i.test(name) && bytes.length <= LARGEST_CELL) {
    await worksheet.enter(new TextDecoder().decode(bytes).trim(), worksheet.notation);
  } else {
    await worksheet.enter(`RDS("${name.replaceAll('"', '""')}")$`, "classic");
  }
}

/**
 * @param {Worksheet} worksheet
 * @param {File[]} files
 */
async function takeAll(worksheet, files) {
  /** @type {string[]} */
  const refusals = [];
  for (const file of files) {
    await take(worksheet, file).catch((error) => {
      const reason = reasonOf(error).replace(`Cannot load ${file.name}: `, "");
      refusals.push(`${file.name} was not opened: ${reason}.`);
      notify("refused-files", refusals.join("\n"));
    });
  }
}

/**
 * The inputs as a file that the native program runs.
 * @param {Worksheet} worksheet
 */
function asText({ inputs }) {
  return inputs.map(({ notation, input }, index) => {
    const isUnended = notation === "classic" && !/[;$&]\s*$/.test(input);
    const switches = notation !== (inputs[index - 1]?.notation ?? "classic");
    return `${switches ? SWITCHES[notation] + "\n" : ""}${input.trim()}${isUnended ? ";" : ""}\n`;
  }).join("");
}

/**
 * @param {Worksheet} worksheet
 * @param {(engine: Engine) => Promise<unknown>} action
 */
async function withEngine(worksheet, action) {
  try {
    if (worksheet.isActive) throw new Error("a computation is under way. Wait for it, or stop it");
    await action(await worksheet.session.engine());
  } catch (error) {
    notify("file", `That cannot be done: ${reasonOf(error)}.`);
  }
}

/** @param {Worksheet} worksheet */
function showFiles(worksheet) {
  return withEngine(worksheet, async (engine) => {
    const { files } = await engine.state();
    const items = [...files].map(([name, bytes]) =>
      listItem(name, `${bytes.length.toLocaleString("en")} bytes`, [
        button("Download", () => download(name, bytes)),
        button("Delete", () => withEngine(worksheet, async () => {
          if (!confirm(`Delete ${name}?`)) return;
          await engine.removeFile(name);
          worksheet.save(await engine.state());
          await showFiles(worksheet);
        })),
      ]));
    showPanel("This worksheet’s files",
      element("p", {}, "Files that you open or drop on the page, and those that SAVE, WRS and " +
        `the like write.${items.length > 0 ? "" : " There are none yet."}`),
      element("ul", {}, ...items));
  });
}

/** @param {(files: File[]) => void} receive */
function acceptDrops(receive) {
  const target = byId("drop-target");
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    target.hidden = false;
  });
  addEventListener("dragleave", (event) => (target.hidden ||= !event.relatedTarget));
  addEventListener("drop", (event) => {
    target.hidden = true;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    receive([...event.dataTransfer.files]);
  });
}

/**
 * @param {Worksheet} worksheet
 * @param {() => void} showWorksheet
 */
export function offerFiles(worksheet, showWorksheet) {
  /** @type {HTMLInputElement} */
  const chooser = byId("file-chooser");
  chooser.addEventListener("change", () => {
    takeAll(worksheet, [...(chooser.files ?? [])]);
    chooser.value = "";
  });
  acceptDrops((files) => {
    showWorksheet();
    takeAll(worksheet, files);
  });
  onClick("choose-file", () => chooser.click());
  onClick("open-files", () => showFiles(worksheet));
  onClick("download-text", () => download("worksheet.txt", asText(worksheet)));
  onClick("download-image", () =>
    withEngine(worksheet, async (engine) => download("WORK.SYS", await engine.saveImage())));
}
