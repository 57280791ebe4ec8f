// A worker that fetches one file of the site and decompresses it.
import { decompress } from "./lzma.js";

/** @param {MessageEvent} event */
globalThis.onmessage = async ({ data: name }) => {
  try {
    const response = await fetch(new URL(name, import.meta.url));
    if (!response.ok) throw new Error(`error ${response.status}`);
    postMessage(decompress(new Uint8Array(await response.arrayBuffer())));
  } catch (error) {
    postMessage(`Cannot fetch ${name}: ${/** @type {Error} */ (error).message}`);
  }
};
