// Links that carry a worksheet: making one, and showing one as a guest beside the reader's work.
import { copyButton } from "./clipboard.js";
import { byId, element, onClick } from "./dom.js";
import { carriesWorksheet, fromFragment, toFragment } from "./link.js";
import { notify, reasonOf } from "./notices.js";
import { showPanel } from "./panel.js";

/** @import { Worksheet } from "./worksheet.js" */

function ownAddress() {
  return location.href.split("#")[0];
}

function forgetLink() {
  byId("guest").hidden = true;
  if (carriesWorksheet(location.hash)) history.replaceState(history.state, "", ownAddress());
}

/** @param {Worksheet} worksheet */
async function share({ inputs }) {
  try {
    if (inputs.length === 0) throw new Error("the worksheet is empty");
    const link = ownAddress() + (await toFragment(inputs));
    const field = element("input", { type: "text", readonly: "", "aria-label": "Link" });
    field.value = link;
    const copy = copyButton("Copy the link", () => link);
    showPanel("Share this worksheet",
      element("p", {}, "The link holds the inputs, and no answers, values or files. " +
        "Whoever opens it sees them, and chooses whether to run them."),
      element("div", { class: "row" }, field, copy));
    copy.focus();
  } catch (error) {
    notify("link", `No link was made: ${reasonOf(error)}.`);
  }
}

/**
 * Shows the worksheet of the page's address, if it has a sound one, and gives whether it did.
 * @param {Worksheet} worksheet
 */
export async function showLinked(worksheet) {
  const fragment = location.hash;
  if (!carriesWorksheet(fragment)) return false;
  try {
    const inputs = await fromFragment(fragment);
    if (!(await worksheet.mayClose())) return false;
    const blank = { notation: inputs.at(-1)?.notation ?? "textbook", input: "" };
    worksheet.begin({ cells: [...inputs, blank], isGuest: true });
    // Until the worksheet is used, and so saved, a reload shows it from the link again.
    history.replaceState(null, "", fragment);
    byId("guest").hidden = false;
    return true;
  } catch (error) {
    forgetLink();
    notify("link", `The link cannot be opened: ${reasonOf(error)}. Your own work is untouched.`);
    return false;
  }
}

/**
 * @param {Worksheet} worksheet
 * @param {() => Promise<void>} reopen Shows the reader's own work.
 */
export function offerSharing(worksheet, reopen) {
  worksheet.onUse = forgetLink;
  onClick("share", () => share(worksheet));
  onClick("run-guest", () => {
    worksheet.runAll();
    worksheet.focus();
  });
  onClick("leave-guest", async () => {
    await reopen();
    worksheet.focus();
  });
}
