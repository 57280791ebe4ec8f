// Gives Node what the engine needs of a browser: workers, and `fetch` of the files beside it.
import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import * as threads from "node:worker_threads";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const SITE = resolve(process.env.MUSIMP_WEB ?? join(ROOT, "build/web"));
export const NATIVE = resolve(process.env.MUSIMP ?? join(ROOT, "build/musimp"));
export const SYSTEMS = join(dirname(NATIVE), "share/musimp/systems");

/** A little less than a worker of Chromium has. */
const STACK_MEGABYTES = 0.65;

export const bytesOf = (path) => new Uint8Array(readFileSync(path));
export const importBuilt = (name) => import(pathToFileURL(join(SITE, name)));

/** Each is fulfilled once a worker that was ended has really stopped. */
export const endings = [];

globalThis.fetch = async (url) => new Response(await readFile(url));

globalThis.Worker = class {
  constructor(url) {
    this.thread = new threads.Worker(new URL(import.meta.url), {
      workerData: url.href,
      resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    });
    this.thread.on("message", (data) => this.onmessage?.({ data }));
    this.thread.on("error", (error) => this.onerror?.(error));
  }

  postMessage(message) {
    this.thread.postMessage(message);
  }

  terminate() {
    endings.push(this.thread.terminate());
  }
};

if (!threads.isMainThread) {
  globalThis.postMessage = (message) => threads.parentPort.postMessage(message);
  import(threads.workerData).then(() => {
    threads.parentPort.on("message", (data) => globalThis.onmessage({ data }));
  });
}
