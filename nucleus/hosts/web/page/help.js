// The drawer that shows what HELP prints.
import { button, byId, element, isTouched, onClick } from "./dom.js";
import { reasonOf } from "./notices.js";
import { preformatted } from "./results.js";

const WIDTH = 72;
const OVERVIEW = "Look up a name, such as solve, or some words, such as prime factor; or choose " +
  "a topic. The examples are in muSIMP notation, and the topic “textbook” has the other.";

export class Help {
  /** @type {HTMLDialogElement} */
  #drawer = byId("help");
  /** @type {HTMLInputElement} */
  #words = byId("help-words");
  #text = byId("help-text");
  #session;

  /** @param {() => import("./session.js").Session} session */
  constructor(session) {
    this.#session = session;
    onClick("open-help", () => this.#open(null));
    onClick("close-help", () => this.#drawer.close());
    byId("help-form").addEventListener("submit", (event) => {
      event.preventDefault();
      this.#lookUp(this.#words.value);
    });
    this.#drawer.addEventListener("keydown", (event) => {
      if (event.key !== "Escape") return;
      event.preventDefault();
      this.#drawer.close();
    });
    addEventListener("keydown", (event) => {
      if (event.key !== "F1") return;
      event.preventDefault();
      const field = document.activeElement;
      this.#open(field instanceof HTMLTextAreaElement && field.value.trim() ? field : null);
    });
  }

  /** @param {HTMLTextAreaElement | null} field The name at its cursor is explained. */
  #open(field) {
    // Where there is room, the work stays in use beside the drawer.
    if (!this.#drawer.open) {
      if (matchMedia("(min-width: 72rem)").matches) this.#drawer.show();
      else this.#drawer.showModal();
    }
    (isTouched() ? this.#text : this.#words).focus();
    this.#lookUp("", field);
  }

  /**
   * @param {string} words
   * @param {HTMLTextAreaElement | null} field
   */
  async #lookUp(words, field = null) {
    this.#words.value = words;
    const session = this.#session();
    if (session.busySince !== null || !session.isReady) {
      this.#text.replaceChildren(element("p", {}, "Help will come when the system is free."));
    }
    try {
      const engine = await session.engine();
      const found = field && (await engine.helpAt(field.value, field.selectionStart, WIDTH));
      const text = found || (await engine.help(words.trim(), WIDTH));
      const blocks = text.replace(/^.*\n(?=Topics:\n)|^\n+|\s+$/gs, "").split(/\n{2,}/);
      this.#text.replaceChildren(...blocks.flatMap((block, index) => this.#draw(block, index)));
    } catch (error) {
      this.#text.replaceChildren(element("p", {}, `There is no help: ${reasonOf(error)}.`));
    }
    if (words || field) this.#text.append(element("p", {}, this.#link("All topics", "")));
    this.#text.scrollTop = 0;
  }

  /** @param {string[]} names */
  #links(names) {
    return element("div", { class: "chips" }, ...names.map((name) => this.#link(name, name)));
  }

  /**
   * @param {string} name
   * @param {string} words
   */
  #link(name, words) {
    return button(name, () => {
      this.#text.focus();
      this.#lookUp(words);
    });
  }

  /**
   * @param {string} block
   * @param {number} index
   * @returns {HTMLElement[]}
   */
  #draw(block, index) {
    const topic = /^More on this topic: HELP\((.*)\)$/i.exec(block)?.[1];
    if (topic) return [element("p", {}, "More on this topic:"), this.#links([topic])];
    if (block.startsWith("Topics:\n")) {
      return [element("p", {}, OVERVIEW), this.#links(block.split(/\s+/).slice(1))];
    }
    if (/^ /m.test(block)) return [preformatted("", block.replace(/^ {2}/gm, ""))];
    const isForm = index === 0 && /^[^a-z\s]+(\(|$)/.test(block);
    return [element(isForm ? "h2" : "p", {}, block)];
  }
}
