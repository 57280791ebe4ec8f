// Copying text. The clipboard's own interface is missing from a page served without HTTPS.
import { button, element } from "./dom.js";
import { announce, notify } from "./notices.js";

/** @param {string} text */
function copyBySelection(text) {
  const focused = document.activeElement;
  const holder = element("textarea", { class: "unseen", readonly: "" }, text);
  (focused?.parentElement ?? document.body).append(holder);
  holder.select();
  const done = document.execCommand("copy");
  holder.remove();
  if (focused instanceof HTMLElement) focused.focus();
  return done;
}

/** @param {string} text */
async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return copyBySelection(text);
  }
}

/**
 * @param {string} name
 * @param {() => string} text
 */
export function copyButton(name, text) {
  const made = button(name, async () => {
    if (!(await copy(text()))) {
      notify("clipboard", "The browser refused to copy. Select the text, and copy it yourself.");
      return;
    }
    announce("Copied");
    made.textContent = "Copied";
    setTimeout(() => (made.textContent = name), 1200);
  });
  return made;
}
