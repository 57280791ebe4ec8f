// muSIMP as the page sees it: one system in a worker, which can be stopped and keeps its work.
//
// A worker cannot be interrupted, nor wait for the user. So the engine keeps the state from before
// each run, and the run as a job that can be repeated. To stop, or after a crash, it ends the
// worker and has a new one silently repeat the statements that were done. To answer a program that
// reads, it has a new one repeat the run, which is silent until it has taken that answer.
import { Channel, Crash } from "./channel.js";
import { loadProgram } from "./program.js";

/** @import { Bytes, Completion, Ending, Job, Listener, Mark, Notation } from "./protocol.js" */
/** @import { Options, Outline, Problem, Program, Result, State } from "./protocol.js" */
/** @import { System } from "./system.js" */

const WIDTH = 80;
/** Repeating what was done takes a moment; this many milliseconds mean that it has gone astray. */
const PATIENCE = 20_000;
const NEWLINE = 10;
const SPACE = 32;
const NOT_KEPT =
  "The work is too large to keep: Stop or a reload would lose what has been done from here on.";

/** Calls are served in turn, so all but `stop`, `lessons` and `notation` wait for a run to end. */
export class Engine {
  /** What could not be moved from the library of an earlier release. */
  notes;
  #program;
  #options;
  #state;
  /** @type {Channel | null} */
  #channel;
  /** @type {Promise<unknown>} */
  #turn = Promise.resolve();
  /** The run that computes or reads. @type {Job | null} */
  #job = null;
  /** How many bytes of its text are done. */
  #done = 0;
  /** Whether the worker is busy with what `stop` may end. */
  #computing = false;
  /** The calls of `stop`, so that it also ends the runs that await their turn. */
  #stops = 0;

  /**
   * Rejects with the reason if the browser cannot run the system, or `options.state` is damaged.
   * @param {Options} [options]
   */
  static async start(options = {}) {
    const program = await loadProgram();
    const channel = new Channel();
    try {
      return new Engine(program, options, channel, await channel.call("open", [program, options]));
    } catch (error) {
      channel.close();
      throw error;
    }
  }

  /**
   * @param {Program} program
   * @param {Options} options
   * @param {Channel} channel
   * @param {{ state: State, notes: string[] }} opened
   */
  constructor(program, options, channel, { state, notes }) {
    this.notes = notes;
    this.#program = program;
    this.#options = { ...options, state: undefined };
    this.#channel = channel;
    this.#state = state;
  }

  /**
   * Runs a cell, or a line of the dialogue: there an empty one goes on with a lesson. The last
   * terminator may be left out. A run that is still reading is stopped first.
   * @param {string} text
   * @param {Listener} listener
   * @param {number} [width] The columns for text.
   */
  run(text, listener, width = WIDTH) {
    return this.#begin(listener, async () => ({
      text: await this.#call("prepare", [text]),
      lesson: "",
      width,
    }));
  }

  /**
   * Plays a lesson up to its first pause. The engine must be a dialogue.
   * @param {string} name One of `lessons`.
   * @param {Listener} listener
   * @param {number} [width]
   */
  startLesson(name, listener, width = WIDTH) {
    return this.#begin(listener, async () => {
      const lesson = this.lessons().find((each) => each.name === name);
      if (!lesson) throw new Error(`There is no lesson ${name}`);
      return { text: null, lesson: lesson.path, width };
    });
  }

  /**
   * Goes on with a run that is `reading`.
   * @param {string | null} text The line or the key; null ends the input, as Ctrl-D does.
   * @param {Listener} listener
   */
  answer(text, listener) {
    const stops = this.#stops;
    return this.#inTurn(() => {
      if (!this.#job) throw new Error("Nothing waits for an answer");
      this.#job.answers.push(text);
      return this.#perform(this.#job, listener, stops);
    });
  }

  /** Ends the run that computes or reads, and those that wait. What was done before is kept. */
  stop() {
    this.#stops += 1;
    if (this.#computing) this.#closeChannel();
    return this.#inTurn(() => this.#abandon());
  }

  /** Ends the worker and frees its memory. A later call starts another on the same work. */
  close() {
    this.#stops += 1;
    this.#job = null;
    this.#closeChannel();
  }

  get notation() {
    return this.#state.notation;
  }

  /** For the runs that follow. It changes no value. @param {Notation} notation */
  useNotation(notation) {
    return this.#inTurn(async () => {
      await this.#abandon();
      if (notation === this.notation) return;
      await this.#call("useNotation", [notation]);
      this.#state = { ...this.#state, notation };
    });
  }

  /** @param {string} text @returns {Promise<Outline>} */
  outline(text) {
    return this.#inTurn(() => this.#call("outline", [text]));
  }

  /** @param {string} before All that stands before the cursor. @returns {Promise<Completion>} */
  complete(before) {
    return this.#inTurn(() => this.#call("complete", [before]));
  }

  /** What HELP prints for these words, or for none. @param {string} words */
  help(words, width = WIDTH) {
    return this.#inTurn(() => this.#call("help", [words, width]));
  }

  /**
   * The help on the name at the cursor, or else on the call that is open there; or "".
   * @param {string} text
   * @param {number} cursor An index of the string.
   */
  helpAt(text, cursor, width = WIDTH) {
    const offset = new TextEncoder().encode(text.slice(0, cursor)).length;
    return this.#inTurn(() => this.#call("helpAt", [text, offset, width]));
  }

  lessons() {
    const paths = [...this.#program.files.keys()].filter((path) => path.startsWith("lessons/"));
    return paths.sort().map((path) => ({
      name: path.slice("lessons/".length, path.lastIndexOf(".")),
      title: new TextDecoder().decode(this.#program.files.get(path)).split("%")[1].trim(),
      path,
    }));
  }

  /** For `Engine.start`. It costs nothing, and is the same object for as long as nothing is run. */
  state() {
    return this.#inTurn(async () => this.#state);
  }

  /** The bytes of a .SYS file. */
  async saveImage() {
    return (await this.state()).image;
  }

  /**
   * Unless the image is sound, rejects with the reason and changes nothing.
   * @param {Bytes} bytes
   */
  loadImage(bytes, name = "the file") {
    return this.#inTurn(async () => {
      await this.#abandon();
      this.#state = await this.#call("loadImage", [bytes, name]);
    });
  }

  /** Makes a file for RDS, LOAD and the like. @param {string} name @param {Bytes} bytes */
  putFile(name, bytes) {
    return this.#changeFile(name, bytes);
  }

  /** @param {string} name */
  removeFile(name) {
    return this.#changeFile(name, null);
  }

  /** @param {string} name */
  async getFile(name) {
    return (await this.state()).files.get(name);
  }

  async listFiles() {
    const { files } = await this.state();
    return [...files.keys()].sort().map((name) => ({ name, size: files.get(name)?.length ?? 0 }));
  }

  /** @param {string} name @param {Bytes | null} bytes */
  #changeFile(name, bytes) {
    return this.#inTurn(async () => {
      this.#state = { ...this.#state, files: await this.#call("changeFile", [name, bytes]) };
    });
  }

  /** @template T @param {() => Promise<T>} work */
  #inTurn(work) {
    const result = this.#turn.then(work);
    this.#turn = result.catch(() => {});
    return result;
  }

  /**
   * @param {Listener} listener
   * @param {() => Promise<Pick<Job, "text" | "lesson" | "width">>} describe
   */
  #begin(listener, describe) {
    const stops = this.#stops;
    return this.#inTurn(async () => {
      await this.#abandon();
      this.#job = { ...(await describe()), answers: [], times: [] };
      this.#done = 0;
      return this.#perform(this.#job, listener, stops);
    });
  }

  /**
   * @param {Job} job
   * @param {Listener} listener
   * @param {number} stops How many there had been when the run was asked for.
   * @returns {Promise<Result>}
   */
  async #perform(job, listener, stops) {
    const before = this.#state.files;
    /** @type {Pick<Result, "status" | "prompt" | "wants">} */
    let ending;
    try {
      const { state, times, ...rest } = await this.#compute(job, listener, stops);
      ending = rest;
      if (ending.status === "reading") {
        job.times = times;
        this.#closeChannel();
      } else {
        this.#job = null;
        if (state) this.#state = state;
        else listener(problem("warning", NOT_KEPT));
      }
    } catch (error) {
      const stopped = stops !== this.#stops;
      if (!stopped) listener(problem("error", /** @type {Error} */ (error).message));
      await this.#abandon();
      const prompt = this.#options.dialogue ? "? " : "";
      ending = { status: stopped ? "stopped" : "failed", prompt };
    }
    return { ...ending, notation: this.notation, written: changed(before, this.#state.files) };
  }

  /**
   * @param {Job} job
   * @param {Listener} listener
   * @param {number} stops
   * @returns {Promise<Ending>}
   */
  async #compute(job, listener, stops) {
    const channel = await this.#openChannel();
    if (stops !== this.#stops) throw new Crash("Stopped");
    channel.onOutput = listener;
    channel.onMark = (mark) => this.#note(job, mark);
    this.#computing = true;
    try {
      return await this.#call("run", [job]);
    } finally {
      this.#computing = false;
    }
  }

  /** @param {Job} job @param {Mark} mark */
  #note(job, { offset, state, times }) {
    this.#done = offset;
    job.times = times;
    if (!state || !job.text) return;
    this.#state = state;
    // Blanks keep the places of errors right.
    job.text = job.text.map((byte, at) => (at >= offset || byte === NEWLINE ? byte : SPACE));
  }

  /** Gives up the present run, but for its statements that were done. Stop spares this. */
  async #abandon() {
    const job = this.#job;
    this.#job = null;
    const text = job?.text?.slice(0, this.#done);
    if (!job || !text?.some((byte) => byte > SPACE)) return;
    this.#closeChannel();
    const timer = setTimeout(() => this.#closeChannel(), PATIENCE);
    const ending = await this.#call("run", [{ ...job, text, answers: [] }]).catch(() => null);
    clearTimeout(timer);
    if (ending?.state) this.#state = ending.state;
    else this.#closeChannel();
  }

  /**
   * @template {keyof System} Method
   * @param {Method} method
   * @param {Parameters<System[Method]>} parameters
   */
  async #call(method, parameters) {
    const channel = this.#channel ?? (await this.#openChannel());
    try {
      return await channel.call(method, parameters);
    } catch (error) {
      if (error instanceof Crash) this.#closeChannel();
      throw error;
    }
  }

  async #openChannel() {
    if (this.#channel) return this.#channel;
    const channel = (this.#channel = new Channel());
    try {
      await channel.call("open", [this.#program, { ...this.#options, state: this.#state }]);
    } catch (error) {
      this.#closeChannel();
      throw error;
    }
    return channel;
  }

  #closeChannel() {
    this.#channel?.close();
    this.#channel = null;
  }
}

/** @param {Problem["type"]} type @param {string} message @returns {Problem} */
function problem(type, message) {
  return { type, message, place: "", excerpt: "", note: "" };
}

/** @param {State["files"]} before @param {State["files"]} after */
function changed(before, after) {
  const differs = (/** @type {[string, Bytes]} */ [name, bytes]) => {
    const old = before.get(name);
    return old?.length !== bytes.length || old.some((byte, at) => byte !== bytes[at]);
  };
  return [...after].filter(differs).map(([name]) => name);
}
