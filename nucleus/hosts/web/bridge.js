// The other side of bridge.h: lists of byte strings to and from the module, and its files.
import createModule from "./musimp.js";

/** @import { Bytes } from "./protocol.js" */
/** @import { Module } from "./musimp.js" */

/** @typedef {string | number | Bytes} Field */

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const encoder = new TextEncoder();

/** @param {Bytes} bytes */
export const decode = (bytes) => decoder.decode(bytes);

/** @param {Field} field */
const encode = (field) => (typeof field === "object" ? field : encoder.encode(String(field)));

/** As arguments, these take 64 KB of the browser's stack, or half that with small pointers. */
const STACK_PROBE = new Array(8192).fill(0);

function hasStack() {
  try {
    Reflect.apply(() => {}, null, STACK_PROBE);
    return true;
  } catch {
    return false;
  }
}

export class Bridge {
  /** @type {Module} */
  // @ts-expect-error: `start` makes it.
  #module;
  /** @type {Bytes[]} */
  #given = [];
  /** @type {Bytes[]} */
  #waiting = [];

  /** @type {(() => Promise<void>) | undefined} */
  #enterStack;
  #hasLeftStack = false;

  /** @param {WebAssembly.Module} compiled @param {(event: string[]) => Field[]} serve */
  static async start(compiled, serve) {
    const bridge = new Bridge();
    const page = bridge.#imports(serve);
    bridge.#module = await new Promise((resolve, reject) => {
      createModule({
        instantiateWasm(imports, receive) {
          WebAssembly.instantiate(compiled, { ...imports, env: { ...imports.env, ...page } })
            .then((instance) => {
              // @ts-expect-error: not every browser has this, nor do TypeScript's declarations.
              bridge.#enterStack = WebAssembly.promising?.(instance.exports.enter_stack);
              receive(instance, compiled);
            })
            .catch(reject);
        },
      }).then(resolve, reject);
    });
    return bridge;
  }

  /** @param {Field[]} fields */
  request(fields) {
    this.#waiting = fields.map(encode);
    this.#module._serve();
    return this.#given.splice(0);
  }

  /** Leaves the module in the middle of a request, after which it is of no use. @returns {never} */
  abandon() {
    throw new Error("The module has been abandoned");
  }

  /** @param {string} folder @param {Map<string, Bytes>} files */
  writeFiles(folder, files) {
    const { FS } = this.#module;
    FS.mkdirTree(folder);
    for (const [name, bytes] of files) {
      const path = `${folder}/${name}`;
      FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
      FS.writeFile(path, bytes);
    }
  }

  /** @param {string} folder */
  readFiles(folder) {
    const { FS } = this.#module;
    const names = FS.readdir(folder).filter((name) => FS.isFile(FS.stat(`${folder}/${name}`).mode));
    return new Map(names.map((name) => [name, FS.readFile(`${folder}/${name}`)]));
  }

  /** @param {string} path */
  removeFile(path) {
    const { FS } = this.#module;
    if (FS.analyzePath(path).exists) FS.unlink(path);
  }

  /** @param {(event: string[]) => Field[]} serve */
  #imports(serve) {
    return {
      page_give: (/** @type {number} */ address, /** @type {number} */ size) => {
        this.#given.push(this.#module.HEAPU8.slice(address, address + size));
      },
      page_notify: () => {
        this.#waiting = serve(this.#given.splice(0).map(decode)).map(encode);
      },
      page_next_size: () => this.#waiting[0]?.length ?? -1,
      page_take: (/** @type {number} */ address) => {
        this.#module.HEAPU8.set(this.#waiting.shift() ?? [], address);
      },
      page_has_stack: hasStack,
      page_makes_stacks: () => this.#enterStack !== undefined,
      // The call never suspends, so it is over when its promise is given.
      page_new_stack: () => {
        const promise = this.#enterStack?.();
        if (!this.#hasLeftStack) {
          promise?.catch(() => {});
          throw new RangeError("A further call stack has been left by an error");
        }
        this.#hasLeftStack = false;
      },
      page_leave_stack: () => {
        this.#hasLeftStack = true;
      },
    };
  }
}
