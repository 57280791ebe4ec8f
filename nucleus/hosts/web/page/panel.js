// The one modal dialog, for lists and links.
import { byId, element, onClick } from "./dom.js";

/** @type {HTMLDialogElement} */
const panel = byId("panel");

export function closePanel() {
  panel.close();
}

/**
 * @param {string} title
 * @param {...HTMLElement} content
 */
export function showPanel(title, ...content) {
  byId("panel-title").textContent = title;
  byId("panel-body").replaceChildren(...content);
  if (panel.open) byId("close-panel").focus();
  else panel.showModal();
}

/**
 * @param {string} name
 * @param {string} detail
 * @param {HTMLButtonElement[]} buttons
 */
export function listItem(name, detail, buttons) {
  for (const each of buttons) each.setAttribute("aria-label", `${each.textContent} ${name}`);
  return element("li", {}, element("span", {}, name, element("small", {}, detail)), ...buttons);
}

onClick("close-panel", closePanel);
