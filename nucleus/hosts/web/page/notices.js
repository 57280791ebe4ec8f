// Messages of the page itself: those that stay until dismissed, and those for a screen reader.
import { button, byId, element } from "./dom.js";

/** @typedef {Record<string, () => unknown>} Actions Buttons, by their text. */

const LONGEST_ANNOUNCEMENT = 400;

/**
 * Shows a message, in place of an earlier one on the same subject.
 * @param {string} subject
 * @param {string} text
 * @param {Actions} actions
 */
export function notify(subject, text, actions = {}) {
  withdraw(subject);
  const buttons = Object.entries({ ...actions, Dismiss: () => {} }).map(([name, action]) =>
    button(name, () => {
      withdraw(subject);
      byId("main").focus({ preventScroll: true });
      return action();
    }));
  byId("notices").append(element("div", { class: "notice", "data-subject": subject },
    element("p", {}, text), element("div", { class: "buttons" }, ...buttons)));
}

/** @param {string} subject */
export function withdraw(subject) {
  byId("notices").querySelector(`[data-subject="${subject}"]`)?.remove();
}

/** @param {string} text */
export function announce(text) {
  byId("announcer").replaceChildren(element("p", {}, text.slice(0, LONGEST_ANNOUNCEMENT)));
}

/** @param {unknown} error */
export function reasonOf(error) {
  const reason = error instanceof Error ? error.message || error.name : String(error);
  return reason.trim().replace(/\.$/, "");
}
