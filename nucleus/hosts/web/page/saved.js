// Opening saved work, and the list of all of it.
import { button, element } from "./dom.js";
import { notify, reasonOf } from "./notices.js";
import { closePanel, listItem, showPanel } from "./panel.js";
import { FORMAT, deleteWork, listWork, readWork } from "./storage.js";

/** @import { Head, Kind, Work } from "./storage.js" */
/**
 * @typedef {object} View
 * @property {import("./keeper.js").Keeper} keeper
 * @property {import("./session.js").Session} session
 * @property {boolean} isActive Whether there is something to stop.
 * @property {() => Promise<boolean>} mayClose
 * @property {(work: Work) => void} resume
 * @property {() => void} begin
 * @property {() => unknown} stop
 * @property {() => void} focus
 */

const KINDS = { worksheet: "Worksheet", lesson: "Lesson", period: "Dialogue of 1979" };

/**
 * Work that this page cannot show stays in the storage as it is.
 * @param {View} view
 * @param {Work | null} work
 */
export function resumeOrBegin(view, work) {
  try {
    if (!work) return view.begin();
    if (work.head.format > FORMAT) throw new Error("a newer release of this page saved it");
    view.resume(work);
  } catch (error) {
    view.begin();
    notify("saved", `Your saved work cannot be shown: ${reasonOf(error)}. ` +
      "It stays under Saved work, untouched.");
  }
}

/**
 * @param {Record<Kind, View>} views
 * @param {(work: Work) => unknown} open
 */
export async function showSavedWork(views, open) {
  /** @param {() => Promise<unknown>} action */
  const guarded = (action) => action().catch((error) => showPanel("Saved work",
    element("p", {}, `The browser's storage cannot be used: ${reasonOf(error)}.`)));

  /** @param {Head} head */
  function item({ id, kind, title, changed }) {
    const when = new Date(changed).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    const detail = `${KINDS[kind] ?? "From a newer release"}, ${when}`;
    if (!views[kind]) return listItem(title, detail, []);
    if (views[kind].keeper.id === id) return listItem(title, `${detail}; open in this tab`, []);
    return listItem(title, detail, [
      button("Open", () => guarded(async () => {
        const work = await readWork(id);
        if (!work) return list();
        closePanel();
        open(work);
      })),
      button("Delete", () => guarded(async () => {
        if (confirm(`Delete “${title}”, with its values and files?`)) await deleteWork(id);
        await list();
      })),
    ]);
  }

  async function list() {
    const heads = await listWork();
    showPanel("Saved work",
      element("p", {}, heads.length === 0 ? "Nothing is saved yet."
        : "This is kept in your browser, and goes if you clear the data of this site."),
      element("ul", {}, ...heads.map(item)));
  }

  await guarded(list);
}
