// The list of names that could complete the word before the cursor.
import { element } from "./dom.js";
import { announce } from "./notices.js";

/** @typedef {Omit<import("../protocol.js").Completion, "common">} Completion */
/** @typedef {(before: string) => Promise<Completion>} Completer */

const MOST_SHOWN = 40;
const SHORTEST_WORD = 3;
let lists = 0;

export class Suggestions {
  list = element("ul", { id: `suggestions-${++lists}`, class: "suggestions", role: "listbox",
    "aria-label": "Completions", tabindex: "-1", hidden: "" });
  /** @type {Completion} */
  #offer = { begun: "", choices: [] };
  #chosen = -1;
  /** @type {Promise<Completion> | null} */
  #awaited = null;
  #field;
  #complete;

  /**
   * @param {HTMLTextAreaElement} field
   * @param {Completer} complete
   */
  constructor(field, complete) {
    this.#field = field;
    this.#complete = complete;
    field.setAttribute("aria-autocomplete", "list");
    field.setAttribute("aria-controls", this.list.id);
    field.addEventListener("input", (event) => {
      const isTyped = event instanceof InputEvent && event.inputType !== "insertFromPaste";
      if (isTyped && /[\p{L}"][^\s()]*$/u.test(this.#before().slice(-80))) this.#ask();
      else this.close();
    });
    field.addEventListener("blur", () => this.close());
    field.addEventListener("click", () => this.close());
    // The field keeps the focus.
    this.list.addEventListener("mousedown", (event) => event.preventDefault());
  }

  /**
   * Whether the key was for the list. Tab leaves the field unless there is something to complete.
   * @param {KeyboardEvent} event
   */
  takes(event) {
    const { key } = event;
    const isTab = key === "Tab" && !event.shiftKey;
    const isOpen = !this.list.hidden;
    if (isTab && this.#awaited) this.#awaited.then(() => this.#tab());
    else if (isTab && this.#offer.choices.length > 0) this.#tab();
    else if (key === "Enter" && this.#chosen >= 0) this.#accept(this.#chosen);
    else if (isOpen && key === "ArrowDown") this.#choose(this.#chosen + 1);
    else if (isOpen && key === "ArrowUp") this.#choose(Math.max(this.#chosen, 0) - 1);
    else {
      if (/^(Arrow|Home|End|Page|Escape)/.test(key)) this.close();
      return isOpen && key === "Escape";
    }
    return true;
  }

  close() {
    this.#awaited = null;
    this.#show({ begun: "", choices: [] });
  }

  #before() {
    return this.#field.value.slice(0, this.#field.selectionStart);
  }

  #tab() {
    if (this.list.hidden && this.#offer.choices.length > 1) this.#show(this.#offer);
    else this.#accept(Math.max(this.#chosen, 0));
  }

  async #ask() {
    const asked = (this.#awaited = this.#complete(this.#before()));
    const { begun, choices } = await asked;
    if (asked !== this.#awaited) return;
    this.#awaited = null;
    const isWhole = choices.length === 1 && choices[0] === begun;
    const offer = { begun, choices: begun && !isWhole ? choices.slice(0, MOST_SHOWN) : [] };
    // For a short word, the list waits for Tab.
    this.#show(begun.length >= SHORTEST_WORD ? offer : { begun, choices: [] });
    this.#offer = offer;
  }

  /** @param {Completion} completion */
  #show(completion) {
    const opens = this.list.hidden && completion.choices.length > 0;
    this.#offer = completion;
    this.#chosen = -1;
    this.#field.removeAttribute("aria-activedescendant");
    this.list.hidden = completion.choices.length === 0;
    this.list.replaceChildren(...completion.choices.map((choice, index) => {
      const option = element("li", { id: `${this.list.id}-${index}`, role: "option" }, choice);
      option.addEventListener("click", () => this.#accept(index));
      return option;
    }));
    if (!opens) return;
    this.list.scrollIntoView({ block: "nearest" });
    announce(`Tab completes to ${completion.choices[0]}`);
  }

  /** @param {number} index */
  #choose(index) {
    const options = [...this.list.children];
    this.#chosen = (index + options.length) % options.length;
    options.forEach((option, at) => option.setAttribute("aria-selected", `${at === this.#chosen}`));
    this.#field.setAttribute("aria-activedescendant", options[this.#chosen].id);
    options[this.#chosen].scrollIntoView({ block: "nearest" });
  }

  /** @param {number} index */
  #accept(index) {
    const { begun, choices } = this.#offer;
    if (index >= choices.length) return;
    const end = this.#field.selectionStart;
    this.#field.setRangeText(choices[index], end - begun.length, end, "end");
    this.#field.dispatchEvent(new Event("input"));
  }
}
