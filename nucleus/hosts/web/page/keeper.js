// Keeps the work of one view saved, and says so whenever it cannot.
import { notify, reasonOf, withdraw } from "./notices.js";
import { FORMAT, listWork, readWork, writeWork } from "./storage.js";

/** @typedef {import("./storage.js").Work} Work */

function newId() {
  return crypto.getRandomValues(new Uint32Array(3)).join("-");
}

/** @param {unknown} error */
function reportFailure(error) {
  const name = error instanceof Error ? error.name : "";
  const cause = name === "QuotaExceededError" ? "The browser's storage is full"
    : name === "VersionError" ? "A newer release of this page has taken over the storage"
      : `The browser refuses to store anything (${reasonOf(error)})`;
  notify("storage", `${cause}, so your work is not being saved and will not survive a reload. ` +
    "To keep it, download the worksheet or the image from the File menu.");
}

export class Keeper {
  #kind;
  #describe;
  #id = newId();
  #revision = 0;
  /** @type {Work["state"]} */
  #state = null;
  /** @type {Work["state"]} */
  #savedState = null;
  #isBehind = false;
  #hasFailed = false;
  /** @type {Promise<void> | null} */
  #writing = null;

  /**
   * @param {import("./storage.js").Kind} kind
   * @param {() => {title: string, content: unknown}} describe
   */
  constructor(kind, describe) {
    this.#kind = kind;
    this.#describe = describe;
    addEventListener("beforeunload", (event) => {
      if (this.#isBehind || this.#writing) event.preventDefault();
    });
  }

  get id() {
    return this.#id;
  }

  get state() {
    return this.#state;
  }

  /**
   * What this tab had open, or else the latest work of the kind.
   * @param {string} [title] Asks for the latest of that title instead.
   */
  async findLast(title) {
    try {
      const heads = (await listWork()).filter((head) =>
        head.kind === this.#kind && (!title || head.title === title));
      const own = title ? null : this.#ownId();
      if (own === "") return null;
      const head = heads.find(({ id }) => id === own) ?? heads[0];
      return head ? await readWork(head.id) : null;
    } catch (error) {
      reportFailure(error);
      return null;
    }
  }

  /** Whether the present work may be closed: it is saved, or the reader lets it go. */
  async mayClose() {
    await (this.#isBehind ? this.save() : this.#writing);
    return !this.#isBehind || confirm("The work on this page could not be saved. Discard it?");
  }

  /** @param {Work} work */
  resume({ head, state }) {
    this.#take(head.id, head.revision, state);
    this.#remember(head.id);
  }

  /**
   * New work, which is stored at its first change.
   * @param {{isGuest?: boolean}} options A guest leaves the tab's own work to come back to.
   */
  begin({ isGuest = false } = {}) {
    this.#take(newId(), 0, null);
    if (!isGuest) this.#remember("");
  }

  /**
   * Changes that come during a write go together into the next.
   * @param {Work["state"]} state
   */
  save(state = this.#state) {
    this.#state = state;
    this.#isBehind = true;
    return (this.#writing ??= this.#catchUp());
  }

  /**
   * @param {string} id
   * @param {number} revision
   * @param {Work["state"]} state
   */
  #take(id, revision, state) {
    this.#id = id;
    this.#revision = revision;
    this.#state = this.#savedState = state;
    this.#isBehind = false;
  }

  async #catchUp() {
    try {
      // Lets `save` note this promise, and a burst of changes end.
      await null;
      while (this.#isBehind) {
        this.#isBehind = false;
        while (!(await this.#write())) this.#fork();
      }
      if (this.#hasFailed) withdraw("storage");
      this.#hasFailed = false;
    } catch (error) {
      this.#isBehind = true;
      if (!this.#hasFailed) reportFailure(error);
      this.#hasFailed = true;
    }
    this.#writing = null;
  }

  async #write() {
    const { title, content } = this.#describe();
    const state = this.#state;
    const head = { id: this.#id, format: FORMAT, kind: this.#kind, title,
      revision: this.#revision + 1, changed: Date.now() };
    if (!(await writeWork({ head, content, state }, state !== this.#savedState))) return false;
    if (head.id !== this.#id) return true;
    this.#revision = head.revision;
    this.#savedState = state;
    this.#remember(head.id);
    return true;
  }

  #fork() {
    this.#id = newId();
    this.#revision = 0;
    notify("tabs", "Another tab has changed this work too, so this tab goes on with a copy. " +
      "Both are under Saved work in the File menu.");
  }

  /** Empty if the tab's work is new, and null if it has had none. */
  #ownId() {
    try {
      return sessionStorage.getItem(this.#key());
    } catch {
      return null;
    }
  }

  /** @param {string} id */
  #remember(id) {
    try {
      sessionStorage.setItem(this.#key(), id);
    } catch {
      // A reload then opens the latest work.
    }
  }

  #key() {
    return `musimp ${this.#kind} ${location.pathname}`;
  }
}
