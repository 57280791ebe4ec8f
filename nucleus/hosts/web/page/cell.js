// One cell of a worksheet: an input in its notation, and what it gave.
import { button, element } from "./dom.js";
import { Editor } from "./editor.js";
import { Outputs } from "./outputs.js";

/** @import { Completion, Notation } from "../protocol.js" */
/**
 * @typedef {object} SavedCell
 * @property {Notation} notation
 * @property {string} input
 * @property {string} [ran] The input that gave the outputs.
 * @property {import("./outputs.js").Item[]} [outputs]
 * @property {boolean} [isRunning]
 */
/**
 * @typedef {object} Owner
 * @property {(cell: Cell, text: string) => Promise<boolean>} isComplete
 * @property {(cell: Cell, before: string) => Promise<Completion>} complete
 * @property {(cell: Cell) => unknown} submit
 * @property {(cell: Cell) => unknown} change
 * @property {(cell: Cell, step: -1 | 1) => unknown} leave
 * @property {(cell: Cell) => unknown} insertAbove
 * @property {(cell: Cell) => unknown} remove
 */

const NOTATIONS = { textbook: "Textbook notation", classic: "muSIMP notation" };
const CLOSED = "The page was closed while this ran. The values are those from before it.";

export class Cell {
  #tag = element("p", { class: "tag", hidden: "" });
  #ran;
  #isRunning = false;

  /**
   * @param {SavedCell} saved
   * @param {Owner} owner
   */
  constructor({ notation, input, ran = input, outputs = [], isRunning }, owner) {
    this.notation = notation;
    this.#ran = ran;
    this.editor = new Editor("Input", {
      isComplete: (text) => owner.isComplete(this, text),
      complete: (before) => owner.complete(this, before),
      submit: () => owner.submit(this),
      leave: (step) => owner.leave(this, step),
      change: () => {
        this.#markIfStale();
        owner.change(this);
      },
    });
    this.editor.text = input;
    this.editor.field.addEventListener("keydown", (event) => {
      if (event.key !== "Backspace" || this.editor.text || event.repeat) return;
      event.preventDefault();
      owner.remove(this);
    });
    this.outputs = new Outputs(outputs);
    if (isRunning) this.outputs.add({ type: "remark", text: CLOSED });
    const actions = element("div", { class: "actions" },
      button("Run", () => owner.submit(this)),
      button("Insert above", () => owner.insertAbove(this)),
      button("Delete", () => owner.remove(this)));
    this.element = element("div", { class: "cell", role: "group", tabindex: "-1" },
      this.#tag, this.editor.element, this.outputs.element, actions);
    this.#markIfStale();
  }

  get isBlank() {
    return !this.editor.text.trim() && this.outputs.items.length === 0;
  }

  /** @returns {SavedCell} */
  get saved() {
    return { notation: this.notation, input: this.editor.text, ran: this.#ran,
      outputs: this.outputs.items, isRunning: this.#isRunning };
  }

  /**
   * @param {number} number
   * @param {boolean} namesNotation
   */
  label(number, namesNotation) {
    this.element.setAttribute("aria-label", `Cell ${number}`);
    this.editor.field.setAttribute("aria-label", `Input ${number}, ${NOTATIONS[this.notation]}`);
    this.#tag.textContent = NOTATIONS[this.notation];
    this.#tag.hidden = !namesNotation;
  }

  /** @param {boolean} isWaiting */
  markWaiting(isWaiting) {
    this.element.classList.toggle("is-waiting", isWaiting);
    this.element.setAttribute("aria-busy", `${isWaiting}`);
  }

  /** @param {string} text */
  begin(text) {
    const old = this.outputs;
    this.outputs = new Outputs();
    old.element.replaceWith(this.outputs.element);
    this.#ran = text;
    this.#isRunning = true;
    this.#markIfStale();
  }

  finish() {
    this.outputs.finish();
    this.#isRunning = false;
    this.markWaiting(false);
  }

  /**
   * What the reader types for a program that reads; null if the signal comes first.
   * @param {string} prompt
   * @param {AbortSignal} signal
   * @returns {Promise<string | null>}
   */
  async ask(prompt, signal) {
    const field = element("input", { type: "text", autocapitalize: "off", spellcheck: "false" });
    const form = element("form", { class: "question" },
      element("label", {}, prompt || "The program waits for a line:", field));
    this.outputs.finish();
    this.outputs.element.after(form);
    field.focus();
    const line = await new Promise((resolve) => {
      signal.addEventListener("abort", () => resolve(null));
      form.addEventListener("submit", (event) => {
        event.preventDefault();
        resolve(field.value);
      });
    });
    if (document.activeElement === field) this.editor.focus();
    form.remove();
    if (line !== null) this.outputs.add({ type: "text", text: `${prompt}${line}\n` });
    return line;
  }

  #markIfStale() {
    this.element.classList.toggle("is-stale", this.editor.text !== this.#ran);
  }
}
