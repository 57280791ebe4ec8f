// Decodes what `xz --format=lzma` writes. Browsers decode only gzip, which is a third larger here.
//
// LZMA is a stream of literals and of matches with earlier output. Each of its bits is range-coded
// with an adaptive probability, which the context chooses.

/** @import { Bytes } from "./protocol.js" */

const HEADER = 13;
const STATES = 12;
/** The states below this one follow a literal. */
const AFTER_MATCH = 7;
const END_MARK = -1;

const probabilities = (/** @type {number} */ count) => new Uint16Array(count).fill(1024);

/** `range` and `code` are unsigned, but are kept as signed integers, which engines do not box. */
class RangeDecoder {
  range = -1;
  code = 0;
  at = HEADER + 1;

  /** @param {Bytes} input */
  constructor(input) {
    this.input = input;
    for (let count = 0; count < 4; count++) this.code = (this.code << 8) | input[this.at++];
  }

  normalise() {
    if (this.range >>> 24 !== 0) return;
    this.range <<= 8;
    this.code = (this.code << 8) | this.input[this.at++];
  }

  /** @param {Uint16Array} model @param {number} index */
  bit(model, index) {
    const chance = model[index];
    const bound = Math.imul(this.range >>> 11, chance);
    let bit = 0;
    if (this.code >>> 0 < bound >>> 0) {
      this.range = bound;
      model[index] = chance + ((2048 - chance) >> 5);
    } else {
      this.range = (this.range - bound) | 0;
      this.code = (this.code - bound) | 0;
      model[index] = chance - (chance >> 5);
      bit = 1;
    }
    this.normalise();
    return bit;
  }

  /** Highest bit first. @param {Uint16Array} model @param {number} start @param {number} bits */
  tree(model, start, bits) {
    let node = 1;
    for (let count = 0; count < bits; count++) node = (node << 1) | this.bit(model, start + node);
    return node - (1 << bits);
  }

  /** Lowest bit first. @param {Uint16Array} model @param {number} start @param {number} bits */
  reversedTree(model, start, bits) {
    let value = 0;
    for (let count = 0, node = 1; count < bits; count++) {
      const bit = this.bit(model, start + node);
      node = (node << 1) | bit;
      value |= bit << count;
    }
    return value;
  }

  /** Bits with even odds. @param {number} bits */
  direct(bits) {
    let value = 0;
    for (let count = 0; count < bits; count++) {
      this.range >>>= 1;
      const bit = this.code >>> 0 >= this.range ? 1 : 0;
      this.code = (this.code - this.range * bit) | 0;
      value = (value << 1) | bit;
      this.normalise();
    }
    return value;
  }

  /**
   * After a match, the byte that would have continued it is a context for as long as it agrees.
   * @param {Uint16Array} model @param {number} start @param {number} expected Or -1.
   */
  literal(model, start, expected) {
    let node = 1;
    for (let agrees = expected >= 0; agrees && node < 256; expected <<= 1) {
      const guess = (expected >> 7) & 1;
      const bit = this.bit(model, start + ((1 + guess) << 8) + node);
      node = (node << 1) | bit;
      agrees = bit === guess;
    }
    while (node < 256) node = (node << 1) | this.bit(model, start + node);
    return node - 256;
  }

  /** Less the least, which is 2. @param {Uint16Array} model */
  length(model) {
    if (this.bit(model, 0) === 0) return this.tree(model, 2, 3);
    return this.bit(model, 1) === 0 ? 8 + this.tree(model, 10, 3) : 16 + this.tree(model, 18, 8);
  }

  /** Less 1. @param {Uint16Array} model @param {number} length As `length` gives it. */
  distance(model, length) {
    const slot = this.tree(model, Math.min(length, 3) << 6, 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    const base = (2 | (slot & 1)) << bits;
    if (slot < 14) return base + this.reversedTree(model, 256 + base - slot, bits);
    return (base + (this.direct(bits - 4) << 4) + this.reversedTree(model, 384, 4)) | 0;
  }
}

/**
 * The stream must have been made with lp=0 and pb=0, and a dictionary as large as the data.
 * @param {Bytes} input
 */
export function decompress(input) {
  const contextBits = input[0];
  if (input.length < HEADER || contextBits > 8) throw new Error("it is not what was expected");
  const output = new Uint8Array(new DataView(input.buffer, input.byteOffset).getUint32(1, true));
  const coder = new RangeDecoder(input);
  const choices = probabilities(6 * STATES);
  const literals = probabilities(768 << contextBits);
  const [lengths, repeatLengths, distances] = [274, 274, 400].map(probabilities);
  const recent = new Int32Array(4);

  for (let size = 0, state = 0; coder.at <= input.length && size < output.length; ) {
    const followsLiteral = state < AFTER_MATCH;
    if (coder.bit(choices, state) === 0) {
      const context = size > 0 ? output[size - 1] >> (8 - contextBits) : 0;
      const expected = followsLiteral ? -1 : output[size - recent[0] - 1];
      output[size++] = coder.literal(literals, 768 * context, expected);
      state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
      continue;
    }
    let length = 1;
    let which = 0;
    if (coder.bit(choices, STATES + state) === 0) {
      length = coder.length(lengths) + 2;
      recent[(which = 3)] = coder.distance(distances, length - 2);
      if (recent[which] === END_MARK) return output.slice(0, size);
      state = followsLiteral ? 7 : 10;
    } else {
      while (which < 3 && coder.bit(choices, (2 + which) * STATES + state) === 1) which++;
      const isShort = which === 0 && coder.bit(choices, 5 * STATES + state) === 0;
      if (!isShort) length = coder.length(repeatLengths) + 2;
      state = followsLiteral ? 8 + Number(isShort) : 11;
    }
    const distance = recent[which];
    for (; which > 0; which--) recent[which] = recent[which - 1];
    recent[0] = distance;
    for (; length > 0; length--, size++) output[size] = output[size - distance - 1];
  }
  throw new Error("it is damaged or cut short");
}
