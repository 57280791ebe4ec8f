// What the page, the engine and its worker say to each other.

export type Bytes = Uint8Array<ArrayBuffer>;
export type Notation = "textbook" | "classic";

export interface Problem {
  type: "error" | "warning";
  message: string;
  /** "input:line:column" within the text that was run, "file:line:column", or empty. */
  place: string;
  /** The line, and a caret under the fault; or empty. */
  excerpt: string;
  note: string;
}

/** A dialogue has its errors and warnings within its text, as a terminal shows them. */
export type Output =
  | { type: "text"; text: string }
  /** One result as "text/plain", and most often as "text/latex" or "image/svg+xml" too. */
  | { type: "rich"; data: Record<string, string>; isAnswer: boolean }
  | Problem;

export type Listener = (output: Output) => void;

export interface Options {
  /** Prompts, `@` before answers, questions and lessons. Otherwise a run is a worksheet's cell. */
  dialogue?: boolean;
  /** Restores the behaviour of that year, as `--1979` and `--1980` do. */
  year?: 1979 | 1980;
  /** The notation to begin in, if there is no `state`; classic by default. */
  notation?: Notation;
  /** The media types that the page can present, such as "text/latex". */
  shows?: string[];
  /** Work to go on with, from this release or an earlier one. */
  state?: State;
  /** The most bytes of nodes, names and numbers; less than the default only. */
  memory?: number;
}

export interface Result {
  /**
   * `left` is by SYSTEM; the work is still there. With `reading` the run is not over: it waits for
   * `answer` or `stop`.
   */
  status: "finished" | "failed" | "stopped" | "left" | "reading";
  /** The unfinished last line, such as "? ", which no output holds. */
  prompt: string;
  /** What a run that is `reading` waits for: a line, or one key such as "\x1B". */
  wants?: "line" | "key";
  notation: Notation;
  /** The user's files that the run has made or changed. */
  written: string[];
}

/** All the work. It can be kept in IndexedDB as it is. */
export interface State {
  /** Names the shipped library of the release that made it. */
  release: string;
  image: Bytes;
  notation: Notation;
  files: Map<string, Bytes>;
  /** The file that is open for reading, as a lesson's is, and the byte at which it goes on. */
  bookmark: { name: string; text: string; position: number } | null;
}

export interface Outline {
  progress: "blank" | "unterminated" | "unfinished" | "string" | "comment";
  /** The brackets and blocks that are open. */
  depth: number;
  /** Whether the text can be run as it is. */
  complete: boolean;
}

export interface Completion {
  /** The end of the text, which a choice would replace. */
  begun: string;
  choices: string[];
  /** What all the choices begin with. */
  common: string;
}

// The rest is between the engine and its worker.

/** The compiled module, and the files of `share/musimp` by their paths within it. */
export interface Program {
  module: WebAssembly.Module;
  files: Map<string, Bytes>;
  release: string;
  /** The millisecond from which the processor's clock counts, in every worker. */
  began: number;
}

/** A run, with all that it has had from outside, so that it can be repeated. */
export interface Job {
  /** Statements with their terminators; or none, and a lesson's path or nothing at all. */
  text: Bytes | null;
  lesson: string;
  width: number;
  /** Null is the end of the input. */
  answers: (string | null)[];
  /** The readings of the clocks. */
  times: number[];
}

export type Ending = Pick<Result, "status" | "prompt" | "wants"> & {
  times: number[];
  /** Null if the run is not over, or if the work is too large for an image. */
  state: State | null;
};

/** The statements before this byte of a job's text are done; `state`, if given, holds their work. */
export interface Mark {
  offset: number;
  state: State | null;
  times: number[];
}

export type Message =
  | { output: Output }
  | { mark: Mark }
  | { value: unknown }
  | { refusal: string }
  | { crash: string };
