// What one run gave: the records that are saved, and the elements that show them.
//
// However much comes, the page keeps a beginning and an end of bounded size, and redraws text at
// most once a frame.
import { element } from "./dom.js";
import { preformatted, richResult, wordsOf } from "./results.js";

/**
 * The page adds its own remarks, and what the reader typed for a program.
 * @typedef {import("../protocol.js").Output | {type: "remark" | "typed", text: string}} Item
 */
/** @typedef {(text: string) => HTMLElement[]} TextDrawer */

const ROOM = 150_000;
const COST_OF_LINE = 30;
const COST_OF_ITEM = 500;
const COST_OF_LATEX = 4;
const LAST_ITEMS = 4;
const LAST_CHARACTERS = 1000;
/** @type {Item} */
const LEFT_OUT = { type: "remark", text: "There was too much output, so some is left out here." };

/** @param {Item} item */
function costOf(item) {
  if (item.type === "text") return item.text.length + COST_OF_LINE * item.text.split("\n").length;
  if (item.type !== "rich") return COST_OF_ITEM;
  const { "text/latex": latex = "", "text/plain": plain = "", "image/svg+xml": svg } = item.data;
  return COST_OF_ITEM + (svg ? svg.length / 40 : COST_OF_LATEX * latex.length + plain.length);
}

/**
 * Text joins the text before it.
 * @param {Item[]} items
 * @param {Item} item
 */
function append(items, item) {
  const last = items.at(-1);
  if (item.type === "text" && last?.type === "text") last.text += item.text;
  else items.push({ ...item });
}

/** @type {TextDrawer} */
function drawPlainly(text) {
  return text.trim() ? [preformatted("text", text.replace(/^\n+|\n$/g, ""))] : [];
}

export class Outputs {
  element = element("div", { class: "outputs" });
  /** @type {Item[]} */
  items = [];
  /** The latest of what found no room. @type {Item[]} */
  #overflow = [];
  #room = ROOM;
  #drawn = 0;
  /** The elements of the last item, if that is text and so may grow. @type {HTMLElement[]} */
  #growing = [];
  #frame = 0;
  #drawText;

  /**
   * @param {Item[]} items
   * @param {TextDrawer} drawText
   */
  constructor(items = [], drawText = drawPlainly) {
    this.items = [...items];
    this.#drawText = drawText;
    this.#draw();
  }

  /** @param {Item} item */
  add(item) {
    if (this.#room < 0) {
      this.#keepAsLatest(item);
      return;
    }
    if (item.type === "text" && item.text.length > 2 * LAST_CHARACTERS) {
      for (let at = 0; at < item.text.length; at += LAST_CHARACTERS) {
        this.add({ type: "text", text: item.text.slice(at, at + LAST_CHARACTERS) });
      }
      return;
    }
    this.#room -= costOf(item);
    append(this.items, item);
    this.#frame ||= requestAnimationFrame(() => this.#draw());
  }

  /** Shows all that has come. More may follow, if a program has only paused to read. */
  finish() {
    for (const item of this.#overflow.splice(0)) append(this.items, item);
    this.#draw();
  }

  /** For a screen reader. */
  get words() {
    return this.items.slice(-LAST_ITEMS).map((item) => {
      if ("text" in item) return item.text;
      if (item.type !== "rich") return wordsOf(item);
      return item.data["image/svg+xml"] ? "A plot" : item.data["text/plain"];
    }).join("\n");
  }

  /** @param {Item} item */
  #keepAsLatest(item) {
    append(this.#overflow, item);
    const last = this.#overflow[this.#overflow.length - 1];
    if (last.type === "text" && last.text.length > LAST_CHARACTERS) {
      last.text = last.text.slice(-LAST_CHARACTERS).replace(/^.*\n(?=.)/, "");
      this.#overflow = [LEFT_OUT, last];
    } else if (this.#overflow.length > LAST_ITEMS) this.#overflow.splice(0, 2, LEFT_OUT);
  }

  #draw() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    this.#growing.splice(0).forEach((old) => old.remove());
    for (const item of this.items.slice(this.#drawn)) {
      const made = this.#elementsOf(item);
      for (const each of made) this.element.append(each);
      if (item.type === "text" && item === this.items.at(-1)) this.#growing = made;
      else this.#drawn += 1;
    }
  }

  /** @param {Item} item */
  #elementsOf(item) {
    switch (item.type) {
      case "text": return this.#drawText(item.text);
      case "typed": return [preformatted("echo typed", item.text)];
      case "remark": return [element("p", { class: "remark" }, item.text)];
      case "rich": return [richResult(item.data, item.isAnswer)];
      default: return [preformatted(item.type, wordsOf(item))];
    }
  }
}
