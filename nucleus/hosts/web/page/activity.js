// The sign that something computes, and the means to stop it.
import { byId, onClick } from "./dom.js";
import { announce } from "./notices.js";

/** @import { View } from "./saved.js" */

/** Milliseconds for which a computation goes without a sign. */
const PATIENCE = 300;

/** @param {View} view */
function wordsFor({ session }) {
  if (session.busySince === null) return "Waiting for your answer";
  const elapsed = performance.now() - session.busySince;
  if (elapsed < PATIENCE) return "";
  return session.isReady ? `Computing, ${Math.floor(elapsed / 1000)} s` : "Loading muSIMP";
}

/** @param {KeyboardEvent} event */
function asksToStop(event) {
  if (event.defaultPrevented || document.querySelector("dialog:modal")) return false;
  const field = event.target;
  const wouldCopy = String(getSelection()) !== "" ||
    (field instanceof HTMLTextAreaElement && field.selectionStart !== field.selectionEnd);
  return event.key === "Escape" || (event.key === "c" && event.ctrlKey && !wouldCopy);
}

/** @param {() => View[]} views The one that is shown comes first. */
export function watchActivity(views) {
  const active = () => views().find((view) => view.isActive);
  const text = byId("activity-text");
  setInterval(() => {
    const view = active();
    const words = view ? wordsFor(view) : "";
    if (words === text.textContent) return;
    if (words === "Computing, 2 s") announce("Computing. Escape stops.");
    text.textContent = words;
    byId("activity").hidden = !words;
  }, 100);
  onClick("stop", () => {
    active()?.stop();
    views()[0].focus();
  });
  addEventListener("keydown", (event) => {
    if (asksToStop(event)) views()[0].stop();
  });
}
