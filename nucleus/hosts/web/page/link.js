// A worksheet in the fragment of a link, which a browser sends to no server.
//
// The fragment is `#w1=` and then, in base64url, gzipped JSON: a list of [notation, input]. Gzip's
// checksum tells a damaged link. A link holds no answers, so it cannot show a forged one.

/** @typedef {{notation: import("../protocol.js").Notation, input: string}} Input */

const LARGEST = 1_000_000;
const MOST_CELLS = 1000;

class LinkError extends Error {}

/**
 * @param {BlobPart} content
 * @param {CompressionStream | DecompressionStream} transform
 */
async function through(content, transform) {
  const reader = new Blob([content]).stream().pipeThrough(transform).getReader();
  const chunks = [];
  for (let size = 0, next; !(next = await reader.read()).done;) {
    size += next.value.length;
    if (size > LARGEST) throw new LinkError("it holds more than a million characters");
    chunks.push(next.value);
  }
  return new Blob(chunks);
}

/** @param {Input[]} inputs */
export async function toFragment(inputs) {
  const json = new Blob([JSON.stringify(inputs.map(({ notation, input }) => [notation, input]))]);
  if (json.size > LARGEST || inputs.length > MOST_CELLS) {
    throw new LinkError(`a link holds at most ${MOST_CELLS} cells and a million characters`);
  }
  const packed = await through(json, new CompressionStream("gzip"));
  const bytes = Array.from(new Uint8Array(await packed.arrayBuffer()),
    (byte) => String.fromCharCode(byte));
  return "#w1=" + btoa(bytes.join("")).replace(/\+/g, "-").replace(/\//g, "_").replace(/=/g, "");
}

/** @param {string} fragment */
export function carriesWorksheet(fragment) {
  return /^#w\d+(=|$)/.test(fragment);
}

/** @param {unknown} pair */
function toInput(pair) {
  if (!Array.isArray(pair) || !["textbook", "classic"].includes(pair[0]) ||
      typeof pair[1] !== "string") {
    throw new TypeError("not a cell");
  }
  return { notation: pair[0], input: pair[1] };
}

/**
 * Throws an error whose message says what is wrong with the link.
 * @param {string} fragment
 * @returns {Promise<Input[]>}
 */
export async function fromFragment(fragment) {
  if (!/^#w1\b/.test(fragment)) throw new LinkError("it was made by a newer release of muSIMP");
  try {
    const binary = atob(fragment.slice("#w1=".length).replace(/-/g, "+").replace(/_/g, "/"));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const pairs = JSON.parse(await (await through(bytes, new DecompressionStream("gzip"))).text());
    if (pairs.length > MOST_CELLS) throw new LinkError(`it holds more than ${MOST_CELLS} cells`);
    return pairs.map(toInput);
  } catch (error) {
    if (error instanceof LinkError) throw error;
    throw new LinkError("it is damaged, or was cut short. Ask its sender for the whole link");
  }
}
