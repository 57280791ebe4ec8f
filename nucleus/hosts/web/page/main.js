// Puts the page together, and opens the work that it had.
import { watchActivity } from "./activity.js";
import { onClick } from "./dom.js";
import { offerFiles } from "./files.js";
import { Help } from "./help.js";
import { Lessons } from "./lessons.js";
import { notify } from "./notices.js";
import { Period } from "./period.js";
import { isOfOtherRelease, resumeOrBegin, showSavedWork } from "./saved.js";
import { offerSharing, showLinked } from "./sharing.js";
import { Tabs } from "./tabs.js";
import { offerTools, runAfresh } from "./toolbar.js";
import { Worksheet } from "./worksheet.js";

/** @import { Work } from "./storage.js" */

const worksheet = new Worksheet();
const views = {
  worksheet,
  lesson: new Lessons(async () => (await worksheet.session.engine()).lessons()),
  period: new Period(),
};
const tabs = new Tabs((kind) => views[kind].focus());

/** @param {Work | null} work */
async function mentionRelease(work) {
  if (work?.head.kind !== "worksheet" || !(await isOfOtherRelease(work))) return;
  notify("release", "Another release of muSIMP saved this worksheet. Its values are here, and " +
    "its answers stand as that release gave them.",
  { "Run afresh in a copy": () => runAfresh(worksheet) });
}

async function reopenWorksheet() {
  const work = await worksheet.keeper.findLast();
  resumeOrBegin(worksheet, work);
  mentionRelease(work);
}

/** @param {Work} work */
async function open(work) {
  const { kind } = work.head;
  if (!(await views[kind].mayClose())) return;
  resumeOrBegin(views[kind], work);
  tabs.show(kind);
  mentionRelease(work);
}

offerTools(worksheet);
offerSharing(worksheet, reopenWorksheet);
if (await showLinked(worksheet)) tabs.shown = "worksheet";
else await reopenWorksheet();
for (const view of [views.lesson, views.period]) resumeOrBegin(view, await view.keeper.findLast());
tabs.show(tabs.shown);

new Help(() => worksheet.session);
offerFiles(worksheet, () => tabs.show("worksheet"));
watchActivity(() => [views[tabs.shown], ...Object.values(views)]);
onClick("open-saved", () => showSavedWork(views, open));
addEventListener("hashchange", async () => {
  if (await showLinked(worksheet)) tabs.show("worksheet");
});
document.body.classList.add("ready");
