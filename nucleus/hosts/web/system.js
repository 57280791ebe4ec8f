// The module within its worker: it is given its files, asked to work, and served as a host.
import { Bridge, decode } from "./bridge.js";
import { Outlet } from "./outlet.js";

/** @import { Bytes, Completion, Ending, Job, Message, Options } from "./protocol.js" */
/** @import { Notation, Outline, Problem, Program, State } from "./protocol.js" */

const SHIPPED = "/share/musimp";
const WORK = "/work";
const IMAGE = "/tmp/image.SYS";
/** The milliseconds of work that Stop may have to repeat, a statement aside. */
const LONGEST_REPEAT = 500;
/** A program that reads the clock more often than this is not repeated exactly. */
const MOST_TIMES = 10000;

/** The system has said no, and is as it was. */
export class Refusal extends Error {}

export class System {
  #post;
  /** @type {Bridge} */
  // @ts-expect-error: `open` is the first call, and makes it.
  #bridge;
  #release = "";
  #began = 0;
  /** @type {Job} */
  #job = { text: null, lesson: "", width: 0, answers: [], times: [] };
  #outlet = new Outlet(() => {});
  #answers = 0;
  #times = 0;
  #savedAt = 0;
  /** @type {Pick<Ending, "prompt" | "wants">} */
  #waiting = { prompt: "" };

  /** @param {(message: Message) => void} post */
  constructor(post) {
    this.#post = post;
  }

  /**
   * @param {Program} program
   * @param {Options} options
   * @returns {Promise<{ state: State, notes: string[] }>}
   */
  async open(program, { dialogue, year, notation, shows = [], state, memory = 0 }) {
    this.#bridge = await Bridge.start(program.module, (event) => this.#serve(event));
    this.#release = program.release;
    this.#began = program.began;
    this.#bridge.writeFiles(SHIPPED, program.files);
    this.#bridge.writeFiles(WORK, state?.files ?? new Map());
    const manner = dialogue ? "dialogue" : "cell";
    this.#request("open", SHIPPED, WORK, memory, year ?? 0, manner, ...shows);
    if (state) return this.#restore(state);
    this.#request("load", `${SHIPPED}/systems/MUMATH.SYS`);
    this.useNotation(notation ?? "classic");
    return { state: this.#state(program.files.get("systems/MUMATH.SYS")), notes: [] };
  }

  /** @param {Notation} notation */
  useNotation(notation) {
    this.#request("notation", notation);
  }

  /** The text as the nucleus will read it, so that offsets into it agree. @param {string} text */
  prepare(text) {
    return this.#request("prepare", text)[0];
  }

  /** @param {Job} job @returns {Ending} */
  run(job) {
    this.#job = job;
    this.#answers = this.#times = 0;
    this.#savedAt = performance.now();
    this.#waiting = { prompt: "" };
    this.#outlet = new Outlet((output) => this.#post({ output }));
    this.#outlet.muted = job.answers.length > 0;
    try {
      const [ending] = job.text
        ? this.#request("run", job.text, job.width)
        : this.#request("lesson", `${SHIPPED}/${job.lesson}`, job.width);
      const status = /** @type {Ending["status"]} */ (decode(ending));
      this.#outlet.finish();
      return { status, prompt: this.#waiting.prompt, times: job.times, state: this.#tryState() };
    } catch (error) {
      this.#outlet.finish();
      if (!this.#waiting.wants) throw error;
      return { status: "reading", ...this.#waiting, times: job.times, state: null };
    }
  }

  /** @param {string} text @returns {Outline} */
  outline(text) {
    const [progress, depth, complete] = this.#request("outline", text).map(decode);
    return {
      progress: /** @type {Outline["progress"]} */ (progress),
      depth: Number(depth),
      complete: complete === "1",
    };
  }

  /** @param {string} before @returns {Completion} */
  complete(before) {
    const [begun, common, ...choices] = this.#request("complete", before).map(decode);
    return { begun, common, choices };
  }

  /** @param {string} words @param {number} width */
  help(words, width) {
    return decode(this.#request("help", words, width)[0]);
  }

  /** @param {string} text @param {number} offset @param {number} width */
  helpAt(text, offset, width) {
    return decode(this.#request("help at", text, offset, width)[0]);
  }

  /** @param {Bytes} bytes @param {string} name For messages. */
  loadImage(bytes, name) {
    this.#load("load", bytes, name);
    const state = this.#state(bytes);
    this.useNotation(state.notation);
    return state;
  }

  /** @param {string} name @param {Bytes | null} bytes Null removes it. */
  changeFile(name, bytes) {
    if (/^\.{0,2}$|[/\0]/.test(name)) throw new Refusal(`"${name}" cannot be a file's name`);
    if (bytes) this.#bridge.writeFiles(WORK, new Map([[name, bytes]]));
    else this.#bridge.removeFile(`${WORK}/${name}`);
    return this.#bridge.readFiles(WORK);
  }

  /** @param {State} state */
  #restore(state) {
    const isCurrent = state.release === this.#release;
    const notes = this.#load(isCurrent ? "load" : "upgrade", state.image, "the saved work");
    this.useNotation(state.notation);
    const { bookmark } = state;
    if (bookmark) this.#request("reopen", bookmark.name, bookmark.text, bookmark.position);
    return { state: isCurrent ? state : this.#state(), notes };
  }

  /** @param {"load" | "upgrade"} how @param {Bytes} image @param {string} name */
  #load(how, image, name) {
    this.#bridge.writeFiles("", new Map([[IMAGE, image]]));
    try {
      return this.#request(how, IMAGE).map((note) => decode(note).replace(IMAGE, () => name));
    } catch (error) {
      if (error instanceof Refusal) error.message = error.message.replace(IMAGE, () => name);
      throw error;
    } finally {
      this.#bridge.removeFile(IMAGE);
    }
  }

  /** @param {Bytes} [image] What has just been loaded. @returns {State} */
  #state(image) {
    const [notation, name, text, position] = this.#request("place").map(decode);
    return {
      release: this.#release,
      image: image?.slice() ?? this.#request("image")[0],
      notation: /** @type {State["notation"]} */ (notation),
      files: this.#bridge.readFiles(WORK),
      bookmark: name ? { name, text, position: Number(position) } : null,
    };
  }

  #tryState() {
    try {
      return this.#state();
    } catch (error) {
      if (error instanceof Refusal) return null;
      throw error;
    }
  }

  /** @param {(string | number | Bytes)[]} fields */
  #request(...fields) {
    const [verdict, ...reply] = this.#bridge.request(fields);
    if (decode(verdict) !== "done") throw new Refusal(decode(reply[0]));
    return reply;
  }

  /** What host.cpp asks of the world. @param {string[]} event @returns {(string | number)[]} */
  #serve([kind, ...fields]) {
    switch (kind) {
      case "text":
        this.#outlet.send({ type: "text", text: fields[0] });
        return [];
      case "rich": {
        const [type, content, plain, role] = fields;
        const data = { [type]: content, "text/plain": plain };
        this.#outlet.send({ type: "rich", data, isAnswer: role === "answer" });
        return [];
      }
      case "report": {
        const [severity, message, place, excerpt, note] = fields;
        const type = /** @type {Problem["type"]} */ (severity);
        this.#outlet.send({ type, message, place, excerpt, note });
        return [];
      }
      case "line":
      case "key":
        return this.#answer(kind, fields[0]);
      case "rest":
        this.#waiting = { prompt: fields[0] };
        return [];
      case "mark":
        this.#mark(Number(fields[0]));
        return [];
      case "clock":
        return [this.#time(fields[0])];
      case "wait":
        this.#outlet.flush();
        if (!this.#outlet.muted) sleep(Number(fields[0]) / 1000);
        return [];
      default:
        throw new Error(`The host cannot serve ${kind}`);
    }
  }

  /** Without an answer, the module is left where it is. @param {"line" | "key"} wants */
  #answer(wants, prompt = "") {
    const { answers } = this.#job;
    if (this.#answers >= answers.length) {
      this.#waiting = { prompt, wants };
      this.#outlet.finish();
      this.#bridge.abandon();
    }
    const answer = answers[this.#answers++];
    this.#outlet.muted = this.#answers < answers.length;
    return answer === null ? [] : [answer];
  }

  /** @param {number} offset */
  #mark(offset) {
    if (this.#answers > 0 || this.#outlet.muted) return;
    this.#outlet.flush();
    const state = performance.now() - this.#savedAt > LONGEST_REPEAT ? this.#tryState() : null;
    if (state) {
      this.#job.times = [];
      this.#times = 0;
      this.#savedAt = performance.now();
    }
    this.#post({ mark: { offset, state, times: this.#job.times } });
  }

  /** In microseconds. A run that is repeated gets the same readings. @param {string} clock */
  #time(clock) {
    const { times } = this.#job;
    const now = Math.round((performance.timeOrigin + performance.now()) * 1000);
    const time = times[this.#times] ?? now - (clock === "day" ? 0 : this.#began * 1000);
    if (this.#times < MOST_TIMES) times[this.#times++] = time;
    return time;
  }
}

/** Nothing that blocks is to be had without special headers. @param {number} milliseconds */
function sleep(milliseconds) {
  for (const end = performance.now() + milliseconds; performance.now() < end; );
}
