// The way out for the outputs of one run. It gathers lines that come thick and fast, and cuts the
// flood of a dialogue, as the nucleus does a cell's.

/** @import { Listener, Output } from "./protocol.js" */

const MOST_CHARACTERS = 1_000_000;
/** What any other output counts for. */
const OTHER_COST = 500;
/** Text goes out at once this many times, and then once in each pause, in milliseconds. */
const PROMPT_TEXTS = 1000;
const PAUSE = 50;

export class Outlet {
  muted = false;
  #listener;
  #room = MOST_CHARACTERS;
  #text = "";
  #texts = 0;
  #sentAt = 0;
  #finished = false;

  /** @param {Listener} listener */
  constructor(listener) {
    this.#listener = listener;
  }

  /** @param {Output} output */
  send(output) {
    if (this.muted || this.#finished || (this.#room < 0 && output.type !== "error")) return;
    if (output.type === "text") {
      this.#text += output.text.slice(0, this.#room);
      this.#room -= output.text.length;
      if (++this.#texts < PROMPT_TEXTS || performance.now() - this.#sentAt > PAUSE) this.flush();
    } else {
      this.flush();
      this.#listener(output);
      this.#room -= OTHER_COST;
    }
    if (this.#room < 0 && output.type !== "error") this.#cut();
  }

  flush() {
    if (this.#text) this.#listener({ type: "text", text: this.#text });
    this.#text = "";
    this.#sentAt = performance.now();
  }

  finish() {
    this.flush();
    this.#finished = true;
  }

  #cut() {
    this.flush();
    const message = "The rest of this output is not shown. WRS can send it to a file.";
    this.#listener({ type: "warning", message, place: "", excerpt: "", note: "" });
  }
}
