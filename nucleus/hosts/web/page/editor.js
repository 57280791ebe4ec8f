// The field in which statements are typed. It grows with its text.
import { element } from "./dom.js";
import { Suggestions } from "./suggestions.js";

/**
 * @typedef {object} Handlers
 * @property {(text: string) => Promise<boolean>} isComplete
 * @property {import("./suggestions.js").Completer} [complete]
 * @property {() => unknown} submit
 * @property {() => unknown} change
 * @property {(step: -1 | 1) => unknown} leave An arrow key has passed the first or the last line.
 */

/**
 * @param {HTMLTextAreaElement} field
 * @param {string} text
 */
function type(field, text) {
  field.setRangeText(text, field.selectionStart, field.selectionEnd, "end");
  field.dispatchEvent(new Event("input"));
}

export class Editor {
  field = element("textarea", { rows: "1", spellcheck: "false", autocapitalize: "off",
    autocomplete: "off", autocorrect: "off", enterkeyhint: "go", "aria-describedby": "keys" });
  /** An unseen copy of the text, which gives the field its height. */
  #shadow = element("div", { class: "shadow", "aria-hidden": "true" });
  element = element("div", { class: "editor" }, this.#shadow, this.field);
  #suggestions;
  #handlers;
  #isAsking = false;

  /**
   * @param {string} label
   * @param {Handlers} handlers
   */
  constructor(label, handlers) {
    this.#handlers = handlers;
    this.field.setAttribute("aria-label", label);
    this.#suggestions = handlers.complete && new Suggestions(this.field, handlers.complete);
    if (this.#suggestions) this.element.append(this.#suggestions.list);
    this.field.addEventListener("keydown", (event) => {
      if (event.isComposing || !(this.#suggestions?.takes(event) || this.#takes(event))) return;
      event.preventDefault();
      event.stopPropagation();
    });
    this.field.addEventListener("input", () => {
      this.#fit();
      handlers.change();
    });
    this.#fit();
  }

  get text() {
    return this.field.value;
  }

  set text(text) {
    this.field.value = text;
    this.#fit();
  }

  focus() {
    this.field.focus({ preventScroll: true });
    this.field.setSelectionRange(this.text.length, this.text.length);
    this.field.scrollIntoView({ block: "nearest" });
  }

  #fit() {
    this.#shadow.textContent = this.text + " ";
  }

  /** @param {KeyboardEvent} event */
  #takes(event) {
    const { selectionStart: start, selectionEnd: end } = this.field;
    if (event.key === "Enter") {
      this.#suggestions?.close();
      if (event.shiftKey || this.#isAsking) return false;
      if (event.altKey) type(this.field, "\n");
      else if (event.ctrlKey || event.metaKey) this.#handlers.submit();
      else this.#enter();
      return true;
    }
    if (event.shiftKey || event.altKey || event.ctrlKey || event.metaKey) return false;
    // Within a line that wraps, the arrows are the field's own until the cursor is at its end.
    const isOneRow = this.#rows() === 1;
    if (event.key === "ArrowUp" && (isOneRow || end === 0)) this.#handlers.leave(-1);
    else if (event.key === "ArrowDown" && (isOneRow || start === this.text.length)) {
      this.#handlers.leave(1);
    } else return false;
    return true;
  }

  #rows() {
    const { lineHeight, paddingTop } = getComputedStyle(this.#shadow);
    return Math.round((this.#shadow.scrollHeight - 2 * parseFloat(paddingTop)) /
      parseFloat(lineHeight));
  }

  /**
   * As at the terminal, Enter on an empty last line gives up on an unfinished statement. What is
   * typed while the system is asked belongs after the Enter.
   */
  async #enter() {
    const { value: text, selectionStart: start, selectionEnd: end } = this.field;
    const givesUp = start === text.length && /(^|\n)[ \t]*$/.test(text);
    this.#isAsking = true;
    const runs = givesUp || (await this.#handlers.isComplete(text));
    this.#isAsking = false;
    const ahead = this.text === text ? "" : this.text.slice(start, this.field.selectionEnd);
    if (ahead && this.text === text.slice(0, start) + ahead + text.slice(end)) {
      this.text = text;
      this.field.setSelectionRange(start, end);
    } else if (this.text !== text) return;
    if (runs) this.#handlers.submit();
    else type(this.field, "\n");
    if (ahead && document.activeElement instanceof HTMLTextAreaElement) {
      type(document.activeElement, ahead);
    }
  }
}
