// A dialogue: the turns so far, and a prompt. The lessons and the terminal of 1979 are such.
import { element, isTouched } from "./dom.js";
import { Editor } from "./editor.js";
import { Keeper } from "./keeper.js";
import { announce } from "./notices.js";
import { Outputs } from "./outputs.js";
import { Session } from "./session.js";

/** @import { Engine } from "../engine.js" */
/** @import { Listener, Options, Result } from "../protocol.js" */
/** @import { Item, TextDrawer } from "./outputs.js" */
/** @typedef {{turns: Item[][], history: string[], draft: string, isRunning: boolean}} Saved */
/**
 * @typedef {object} Manner
 * @property {"lesson" | "period"} kind
 * @property {string} label
 * @property {Options} options
 * @property {boolean} completes
 * @property {TextDrawer} drawText
 * @property {(prompt: string, line: string) => Item | null} echo
 * @property {(text: string) => Item} remark
 * @property {(line: string) => string} [convert]
 * @property {(turn: Outputs) => void} reveal Is told of each turn that has ended.
 */

const PROMPT = "? ";
const MOST_TURNS = 300;
/** @type {Record<string, string>} */
const KEYS = { Escape: "\x1B", Backspace: "\x7F", Delete: "\x7F", Enter: "\r" };

export class Dialogue {
  title = "";
  /** What a program waits for, if one does. @type {Result["wants"]} */
  wants;
  /** @type {Outputs[]} */
  turns = [];
  #transcript = element("div");
  #prompt = element("pre", { class: "prompt" }, PROMPT);
  /** @type {string[]} */
  #history = [];
  /** How far back in the history the field is, and what it held before. */
  #recalled = { steps: 0, draft: "" };
  /** @type {Promise<void> | null} */
  #running = null;
  #manner;

  /**
   * @param {HTMLElement} place
   * @param {Manner} manner
   */
  constructor(place, manner) {
    this.#manner = manner;
    this.keeper = new Keeper(manner.kind, () => ({ title: this.title, content: this.#saved() }));
    this.session = new Session(manner.options, this.keeper);
    /** @type {Editor} */
    this.editor = new Editor(manner.label, {
      isComplete: async (text) => this.wants !== undefined || this.session.isComplete(text),
      complete: manner.completes ? (before) => this.session.complete(before) : undefined,
      submit: () => this.submit(),
      change: () => this.keeper.save(),
      leave: (step) => this.#recall(-step),
    });
    place.addEventListener("keydown", (event) => this.#takeKey(event), { capture: true });
    place.append(this.#transcript,
      element("div", { class: "line cell" }, this.#prompt, this.editor.element));
  }

  get isActive() {
    return this.#running !== null;
  }

  async mayClose() {
    await this.stop();
    return this.keeper.mayClose();
  }

  /** @param {import("./storage.js").Work} work */
  resume(work) {
    const saved = /** @type {Saved} */ (work.content);
    this.#show(saved, work.state ?? undefined);
    if (saved.isRunning) this.say("The page was closed during that statement.");
    this.title = work.head.title;
    this.keeper.resume(work);
  }

  begin() {
    this.#show({ turns: [], history: [], draft: "", isRunning: false }, undefined);
    this.keeper.begin();
  }

  focus() {
    if (!isTouched()) this.editor.field.focus({ preventScroll: true });
  }

  async stop() {
    if (!this.isActive && !this.wants) return;
    const stopping = this.session.stop();
    if (this.isActive) await this.#running;
    else {
      await this.take(async (engine) => {
        await stopping;
        return { status: "stopped", prompt: PROMPT, notation: engine.notation, written: [] };
      });
    }
  }

  /** @param {string} text */
  say(text) {
    this.#addTurn([this.#manner.remark(text)]);
  }

  /** Enters what is in the field. */
  submit() {
    const line = this.editor.text;
    this.editor.text = "";
    return this.enter(line);
  }

  /**
   * A line that is typed ahead waits for its turn.
   * @param {string} typed
   */
  async enter(typed) {
    while (this.#running) await this.#running;
    const line = this.#manner.convert?.(typed) ?? typed;
    if (line.trim() && line !== this.#history.at(-1) && !this.wants) this.#history.push(line);
    this.#recalled.steps = 0;
    const isAnswer = this.wants !== undefined;
    const echo = this.#manner.echo(this.#prompt.textContent, this.wants === "key" ? "" : line);
    await this.take((engine, listener) =>
      isAnswer ? engine.answer(line, listener) : engine.run(line, listener), echo);
  }

  /**
   * Takes a turn.
   * @param {(engine: Engine, listener: Listener) => Promise<Result>} run
   * @param {Item | null} echo
   */
  take(run, echo = null) {
    return (this.#running = this.#perform(run, this.#addTurn(echo ? [echo] : [])));
  }

  /**
   * @param {(engine: Engine, listener: Listener) => Promise<Result>} run
   * @param {Outputs} turn
   */
  async #perform(run, turn) {
    /** @type {Listener} */
    const listener = (output) => turn.add(output);
    this.#prompt.textContent = "";
    this.keeper.save();
    const ending = await this.session.perform((engine) => run(engine, listener), listener);
    if (ending.status === "stopped") turn.add(this.#manner.remark("Stopped."));
    if (ending.status === "left") turn.add(this.#manner.remark("There is nothing to leave here."));
    turn.finish();
    this.wants = ending.status === "reading" ? ending.wants ?? "line" : undefined;
    this.#prompt.textContent = ending.prompt || (this.wants ? "" : PROMPT);
    this.#prompt.classList.toggle("asks", this.#prompt.textContent !== PROMPT);
    this.#running = null;
    this.keeper.save(ending.state);
    announce(turn.words + (this.wants ? this.#prompt.textContent : ""));
    this.#manner.reveal(turn);
  }

  /** @param {Item[]} items */
  #addTurn(items) {
    const turn = new Outputs(items, this.#manner.drawText);
    turn.element.classList.add("cell");
    turn.element.tabIndex = -1;
    this.turns.push(turn);
    this.#transcript.append(turn.element);
    if (this.turns.length > MOST_TURNS) this.turns.shift()?.element.remove();
    return turn;
  }

  /** @returns {Saved} */
  #saved() {
    return { turns: this.turns.map((turn) => turn.items), history: this.#history.slice(-MOST_TURNS),
      draft: this.editor.text, isRunning: this.isActive || this.wants !== undefined };
  }

  /**
   * @param {Saved} saved
   * @param {Options["state"]} state
   */
  #show({ turns, history, draft }, state) {
    this.session.close();
    this.session = new Session({ ...this.#manner.options, state }, this.keeper);
    this.turns = [];
    this.#transcript.replaceChildren();
    for (const items of turns) this.#addTurn(items);
    this.#history = history;
    this.#recalled.steps = 0;
    this.editor.text = draft;
    this.wants = undefined;
    this.#prompt.textContent = PROMPT;
  }

  /** @param {number} steps Back through the history. */
  #recall(steps) {
    const wanted = this.#recalled.steps + steps;
    if (wanted < 0 || wanted > this.#history.length) return;
    if (this.#recalled.steps === 0) this.#recalled.draft = this.editor.text;
    this.#recalled.steps = wanted;
    this.editor.text = wanted > 0 ? this.#history[this.#history.length - wanted]
      : this.#recalled.draft;
  }

  /** For a program that waits for one key. @param {KeyboardEvent} event */
  #takeKey(event) {
    const key = KEYS[event.key] ?? event.key;
    if (this.wants !== "key" || this.isActive || key.length > 1 || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    this.enter(event.ctrlKey ? String.fromCharCode(key.charCodeAt(0) & 31) : key);
  }
}
