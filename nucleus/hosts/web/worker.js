// The worker: it serves the calls of a `Channel` with one system.
import { Refusal, System } from "./system.js";

/** @import { Message } from "./protocol.js" */

/** @param {Message} message */
const post = (message) => postMessage(message);
const system = new System(post);

/** What the browser's engine has ended the module for, in the words of the nucleus. */
function describe(/** @type {Error} */ error) {
  if (/call stack|too much recursion/i.test(error.message)) return "STACK Overflow";
  if (/memory|allocation/i.test(error.message) && error instanceof RangeError) {
    return "VECTOR Space Exhausted";
  }
  return `The system has failed, and is as it was before this statement (${error.message})`;
}

/** @param {MessageEvent} event */
globalThis.onmessage = async ({ data: { method, parameters } }) => {
  try {
    const serve = system[/** @type {keyof System} */ (method)];
    post({ value: await Reflect.apply(serve, system, parameters) });
  } catch (error) {
    if (error instanceof Refusal) post({ refusal: error.message });
    else post({ crash: describe(error instanceof Error ? error : new Error(String(error))) });
  }
};
