// Fetches and compiles the module and unpacks the shipped files, once for all workers.

/** @import { Bytes, Program } from "./protocol.js" */

const BLOCK = 512;

/** @type {Promise<Program> | undefined} */
let loading;

export function loadProgram() {
  loading ??= load().catch((error) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

/** @returns {Promise<Program>} */
async function load() {
  const [module, files] = await Promise.all([
    download("musimp.wasm.lzma").then(compile),
    download("shipped.tar.lzma").then(unpack),
  ]);
  const release = new TextDecoder().decode(files.get("release")).trim();
  return { module, files, release, began: Math.floor(performance.timeOrigin) };
}

/** @param {string} name @returns {Promise<Bytes>} */
function download(name) {
  const worker = new Worker(new URL("unpacker.js", import.meta.url), { type: "module" });
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) =>
      data instanceof Uint8Array ? resolve(data) : reject(new Error(data));
    worker.onerror = () => reject(new Error("The worker of muSIMP could not be started"));
    worker.postMessage(name);
  }).finally(() => worker.terminate());
}

/** @param {Bytes} bytes */
function compile(bytes) {
  return WebAssembly.compile(bytes).catch((error) => {
    const needs = "muSIMP needs a browser whose WebAssembly has tail calls and exceptions";
    throw new Error(`${needs}: ${error.message}`);
  });
}

/** The files of a tar archive in the v7 format. @param {Bytes} archive */
function unpack(archive) {
  /** @type {Program["files"]} */
  const files = new Map();
  for (let at = 0; archive[at]; ) {
    const field = (/** @type {number} */ start, /** @type {number} */ end) =>
      new TextDecoder().decode(archive.subarray(at + start, at + end)).split("\0")[0];
    const [name, size] = [field(0, 100), parseInt(field(124, 136), 8)];
    at += BLOCK;
    if (!name.endsWith("/")) files.set(name, archive.subarray(at, at + size));
    at += Math.ceil(size / BLOCK) * BLOCK;
  }
  return files;
}
