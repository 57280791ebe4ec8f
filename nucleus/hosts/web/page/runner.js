// Runs the cells of a worksheet, one after another.
import { announce } from "./notices.js";

/** @import { Listener, Notation, State } from "../protocol.js" */
/** @import { Cell } from "./cell.js" */
/**
 * @typedef {object} Observer
 * @property {() => void} began
 * @property {(cell: Cell, ending: {notation?: Notation, state?: State}) => void} ended
 */

const REMARKS = new Map([
  ["stopped", "Stopped. The work before this statement is kept."],
  ["left", "There is nothing to leave here, and your work is kept."],
]);

export class Runner {
  /** @type {{cell: Cell, text: string, notation: Notation, group: object}[]} */
  #queue = [];
  /** @type {Promise<void> | null} */
  #working = null;
  #stopper = new AbortController();
  #session;
  #observer;

  /**
   * @param {import("./session.js").Session} session
   * @param {Observer} observer
   */
  constructor(session, observer) {
    this.#session = session;
    this.#observer = observer;
  }

  get isActive() {
    return this.#working !== null;
  }

  /** @param {Cell[]} cells An error in one of them skips the rest. */
  run(cells) {
    for (const cell of cells) {
      cell.markWaiting(true);
      this.#queue.push({ cell, text: cell.editor.text, notation: cell.notation, group: cells });
    }
    if (this.#queue.length > 0) this.#working ??= this.#work();
    return this.#working;
  }

  /** Also drops the cells that wait. */
  async stop() {
    this.#drop(() => true);
    this.#stopper.abort();
    await this.#session.stop();
    await this.#working;
  }

  /** @param {(group: object) => boolean} isDropped */
  #drop(isDropped) {
    for (const { cell, group } of this.#queue) if (isDropped(group)) cell.markWaiting(false);
    this.#queue = this.#queue.filter(({ group }) => !isDropped(group));
  }

  async #work() {
    for (let next; (next = this.#queue.shift());) {
      const { cell, text, notation, group } = next;
      if (!cell.element.isConnected) {
        cell.markWaiting(false);
        continue;
      }
      this.#stopper = new AbortController();
      cell.begin(text);
      this.#observer.began();
      const ending = await this.#runCell(cell, text, notation, this.#stopper.signal);
      const remark = REMARKS.get(ending.status);
      if (remark) cell.outputs.add({ type: "remark", text: remark });
      if (ending.written?.length) {
        cell.outputs.add({ type: "remark",
          text: `Wrote ${ending.written.join(", ")}. To download a file, use the File menu.` });
      }
      if (ending.status === "failed" && this.#queue[0]?.group === group) {
        cell.outputs.add({ type: "remark", text: "The cells after this one were not run." });
        this.#drop((other) => other === group);
      }
      cell.finish();
      announce(cell.outputs.words || "Done");
      this.#observer.ended(cell, ending);
    }
    this.#working = null;
  }

  /**
   * @param {Cell} cell
   * @param {string} text
   * @param {Notation} notation
   * @param {AbortSignal} signal
   */
  async #runCell(cell, text, notation, signal) {
    /** @type {Listener} */
    const listener = (output) => cell.outputs.add(output);
    let ending = await this.#session.perform(async (engine) => {
      await engine.useNotation(notation);
      if (signal.aborted) return { status: "stopped", prompt: "", notation, written: [] };
      return engine.run(text, listener);
    }, listener);
    while (ending.status === "reading") {
      const line = signal.aborted ? null : await cell.ask(ending.prompt ?? "", signal);
      ending = await this.#session.perform(async (engine) => line === null
        ? { status: "stopped", prompt: "", notation: engine.notation, written: [] }
        : engine.answer(line, listener), listener);
    }
    return ending;
  }
}
