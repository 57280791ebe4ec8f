// A worker, as calls of the methods of its `System`, one at a time.

/** @import { Listener, Mark, Message } from "./protocol.js" */
/** @import { System } from "./system.js" */

/** The worker is of no more use. */
export class Crash extends Error {}

export class Channel {
  /** @type {Listener} */
  onOutput = () => {};
  /** @type {(mark: Mark) => void} */
  onMark = () => {};
  #worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  /** @type {{ resolve: (value: any) => void, reject: (error: Error) => void } | null} */
  #caller = null;

  constructor() {
    this.#worker.onmessage = (event) => this.#receive(event.data);
    this.#worker.onerror = (event) =>
      this.#receive({ crash: event.message || "The worker of muSIMP could not be started" });
  }

  /**
   * @template {keyof System} Method
   * @param {Method} method
   * @param {Parameters<System[Method]>} parameters
   * @returns {Promise<Awaited<ReturnType<System[Method]>>>}
   */
  call(method, parameters) {
    return new Promise((resolve, reject) => {
      this.#caller = { resolve, reject };
      this.#worker.postMessage({ method, parameters });
    });
  }

  close() {
    this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker.terminate();
    this.#caller?.reject(new Crash("Stopped"));
  }

  /** @param {Message} message */
  #receive(message) {
    if ("output" in message) this.onOutput(message.output);
    else if ("mark" in message) this.onMark(message.mark);
    else if ("value" in message) this.#caller?.resolve(message.value);
    else if ("refusal" in message) this.#caller?.reject(new Error(message.refusal));
    else this.#caller?.reject(new Crash(message.crash));
  }
}
