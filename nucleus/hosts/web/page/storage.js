// Saved work in IndexedDB.
//
// A piece of work has a small head, the content that its view shows, and the state of its system.
// One transaction writes them, so they always agree. The head counts its revisions, and a write
// that does not follow on the stored one is refused: no tab overwrites another's work.

/** @typedef {"worksheet" | "lesson" | "period"} Kind */
/** @typedef {import("../protocol.js").State} State */
/**
 * @typedef {object} Head
 * @property {string} id
 * @property {number} format Of the content. A page leaves alone what is newer than it knows.
 * @property {Kind} kind
 * @property {string} title
 * @property {number} revision
 * @property {number} changed In milliseconds since 1970.
 */
/** @typedef {{head: Head, content: unknown, state: State | null}} Work */

export const FORMAT = 1;
const STORES = ["heads", "contents", "states"];

/** @type {Promise<IDBDatabase> | null} */
let connection = null;

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function connect() {
  // Copies of the page in different folders of one site keep their work apart.
  const request = indexedDB.open("musimp " + new URL(".", location.href).pathname, 1);
  request.onupgradeneeded = () => STORES.forEach((name) => request.result.createObjectStore(name));
  const database = await resultOf(request);
  database.onclose = database.onversionchange = () => {
    database.close();
    connection = null;
  };
  return database;
}

/**
 * Gives the result of `action` once its transaction is committed.
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(...stores: IDBObjectStore[]) => Promise<T>} action
 */
async function transact(mode, action) {
  const database = await (connection ??= connect()).catch((error) => {
    connection = null;
    throw error;
  });
  const transaction = database.transaction(STORES, mode);
  const committed = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error ?? new Error("the write was abandoned"));
  });
  const acted = action(...STORES.map((name) => transaction.objectStore(name))).catch((error) => {
    if (!transaction.error) transaction.abort();
    throw error;
  });
  return (await Promise.all([acted, committed]))[0];
}

/**
 * The latest first.
 * @returns {Promise<Head[]>}
 */
export async function listWork() {
  const heads = await transact("readonly", (store) => resultOf(store.getAll()));
  return heads.sort((one, other) => other.changed - one.changed);
}

/**
 * @param {string} id
 * @returns {Promise<Work | null>}
 */
export function readWork(id) {
  return transact("readonly", async (...stores) => {
    const [head, content, state] = await Promise.all(stores.map((each) => resultOf(each.get(id))));
    return head ? { head, content, state: state ?? null } : null;
  });
}

/**
 * Gives false, with nothing written, if another tab has written this work since.
 * @param {Work} work
 * @param {boolean} hasNewState
 */
export function writeWork({ head, content, state }, hasNewState) {
  return transact("readwrite", async (heads, contents, states) => {
    const stored = await resultOf(heads.get(head.id));
    if (stored && stored.revision !== head.revision - 1) return false;
    heads.put(head, head.id);
    contents.put(content, head.id);
    if (hasNewState || !stored) states.put(state, head.id);
    return true;
  });
}

/** @param {string} id */
export function deleteWork(id) {
  return transact("readwrite", async (...stores) => stores.forEach((store) => store.delete(id)));
}
