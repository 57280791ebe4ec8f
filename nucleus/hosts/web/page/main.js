// Puts the page together, and opens the work that it had.
import { watchActivity } from "./activity.js";
import { onClick } from "./dom.js";
import { offerFiles } from "./files.js";
import { Help } from "./help.js";
import { Lessons } from "./lessons.js";
import { Period } from "./period.js";
import { resumeOrBegin, showSavedWork } from "./saved.js";
import { offerSharing, showLinked } from "./sharing.js";
import { Tabs } from "./tabs.js";
import { offerTools } from "./toolbar.js";
import { Worksheet } from "./worksheet.js";

/** @import { Work } from "./storage.js" */

const worksheet = new Worksheet();
const views = {
  worksheet,
  lesson: new Lessons(async () => (await worksheet.session.engine()).lessons()),
  period: new Period(),
};
const tabs = new Tabs((kind) => views[kind].focus());

async function reopenWorksheet() {
  resumeOrBegin(worksheet, await worksheet.keeper.findLast());
}

/** @param {Work} work */
async function open(work) {
  const { kind } = work.head;
  if (!(await views[kind].mayClose())) return;
  resumeOrBegin(views[kind], work);
  tabs.show(kind);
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
