// The system behind one piece of work. Its engine starts when it is first needed.
import { Engine } from "../engine.js";
import { loadProgram } from "../program.js";
import { download } from "./dom.js";
import { notify, reasonOf } from "./notices.js";

/** @import { Completion, Listener, Options, Result, State } from "../protocol.js" */

export const RICH = ["text/latex", "image/svg+xml"];

/** @type {Completion} */
const NO_COMPLETION = { begun: "", choices: [], common: "" };

/**
 * @param {State} state
 * @param {string[]} notes
 */
function mentionRelease(state, notes) {
  notify("release", ["Another release of muSIMP saved this work. Its values and answers are as " +
    "that release computed them.", ...notes].join("\n"),
  { "Download the old image": () => download("OLD.SYS", state.image) });
}

export class Session {
  /** When the present run began to compute; null if none does. @type {number | null} */
  busySince = null;
  /** Whether the engine has started. */
  isReady = false;
  /** @type {Promise<Engine> | null} */
  #starting = null;
  #options;
  #keeper;
  #stops = 0;

  /**
   * @param {Options} options
   * @param {import("./keeper.js").Keeper} keeper
   */
  constructor(options, keeper) {
    this.#options = options;
    this.#keeper = keeper;
  }

  /** If it fails to start, the next call tries again. */
  engine() {
    return (this.#starting ??= this.#start().catch((error) => {
      this.#starting = null;
      throw error;
    }));
  }

  /**
   * Never rejects: a failure of any kind reaches the listener as an error.
   * @param {(engine: Engine) => Promise<Result>} run
   * @param {Listener} listener
   * @returns {Promise<Partial<Result> & {status: Result["status"], state?: State}>}
   */
  async perform(run, listener) {
    const stops = this.#stops;
    this.busySince = performance.now();
    try {
      const engine = await this.engine();
      if (stops !== this.#stops) return { status: "stopped" };
      return { ...(await run(engine)), state: await engine.state() };
    } catch (error) {
      const message = `${this.isReady ? "" : "muSIMP could not start: "}${reasonOf(error)}`;
      listener({ type: "error", message, place: "", excerpt: "", note: "" });
      return { status: "failed" };
    } finally {
      this.busySince = null;
    }
  }

  async stop() {
    this.#stops += 1;
    if (this.isReady) await (await this.engine()).stop();
  }

  close() {
    this.#stops += 1;
    this.#starting?.then((engine) => engine.close(), () => {});
  }

  /**
   * Typing never waits for a computation, so during one every text counts as complete.
   * @param {string} text
   */
  async isComplete(text) {
    if (!this.#isFree()) return true;
    return (await this.engine()).outline(text).then(({ complete }) => complete, () => true);
  }

  /** @param {string} before */
  async complete(before) {
    if (!this.#isFree()) return NO_COMPLETION;
    return (await this.engine()).complete(before).catch(() => NO_COMPLETION);
  }

  #isFree() {
    return this.isReady && this.busySince === null;
  }

  async #start() {
    const { release } = await loadProgram();
    const { state } = this.#options;
    let engine;
    try {
      engine = await Engine.start(this.#options);
      if (state && state.release !== release) mentionRelease(state, engine.notes);
    } catch (error) {
      if (!state) throw error;
      engine = await this.#startWithout(state, error);
    }
    this.isReady = true;
    return engine;
  }

  /**
   * @param {State} state
   * @param {unknown} error
   */
  async #startWithout(state, error) {
    const engine = await Engine.start({ ...this.#options, state: undefined });
    for (const [name, bytes] of state.files ?? []) await engine.putFile(name, bytes);
    this.#keeper.begin();
    notify("values", `The saved values could not be opened (${reasonOf(error)}). They stay under ` +
      "Saved work as they are; this is a copy without them, so run its statements again.",
    { "Download their image": () => download("WORK.SYS", state.image) });
    return engine;
  }
}
