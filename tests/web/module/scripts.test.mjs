// The muSIMP test files, on the module. docs/library.md gives their form.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";

import { ROOT, SITE, SYSTEMS, bytesOf, importBuilt } from "./support.mjs";

const TESTS = join(ROOT, "tests");
const { module, files } = await (await importBuilt("program.js")).loadProgram();

const trimmed = (text) => text.replace(/^ +| +$/gm, "").replace(/^\n+|\n+$/g, "");

/** Statements, each with the mark that follows them. */
function piecesOf(text) {
  const pieces = [];
  let start = 0;
  for (const { 0: whole, 1: kind, 2: want, index } of text.matchAll(/"[^"]*"|%([=!]?)([^%]*)%/g)) {
    if (!kind) continue;
    const line = text.slice(0, index).split("\n").length;
    pieces.push({ text: text.slice(start, index), line, fails: kind === "!", want: trimmed(want) });
    start = index + whole.length;
  }
  return [...pieces, { text: text.slice(start), line: "end", fails: false, want: "" }];
}

function isGood({ fails, want }, { failed, output, error, crash }) {
  if (crash || failed !== fails) return false;
  return fails ? error.includes(want) : trimmed(output) === want;
}

async function check(script, collectEvery) {
  const path = join(TESTS, script);
  const text = readFileSync(path, "utf8");
  const [, image = "MUMATH", year = 0] = text.match(/^% image: *(\S+)(?: --(\d+))?/) ?? [];
  const system = `${image}.SYS`;
  const siblings = readdirSync(dirname(path), { withFileTypes: true }).filter((f) => f.isFile());
  const pieces = piecesOf(text);
  const worker = new Worker(new URL("script_worker.mjs", import.meta.url));
  const outcomes = await new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = reject;
    worker.postMessage({
      site: pathToFileURL(SITE).href,
      module,
      shipped: new Map([[`systems/${system}`, bytesOf(join(SYSTEMS, system))], ...files]),
      files: new Map(siblings.map(({ name }) => [name, bytesOf(join(dirname(path), name))])),
      setup: { image: system, year, collectEvery },
      pieces: pieces.map((piece) => piece.text),
    });
  }).finally(() => worker.terminate());
  const faults = outcomes.flatMap((outcome, index) => {
    const piece = pieces[index];
    if (isGood(piece, outcome)) return [];
    const got = (outcome.crash ?? outcome.output + outcome.error).slice(0, 1000);
    const where = `${basename(path)}:${piece.line}: ${trimmed(piece.text).slice(-300)}`;
    return [`${where}\n  expected ${piece.want}\n  got      ${got}`];
  });
  assert.ok(faults.length === 0, faults.join("\n"));
  assert.ok(pieces.length > 1);
}

const scripts = readdirSync(TESTS, { recursive: true })
  .filter((name) => name.endsWith(".mus") && !/^(benchmarks|samples|web)\//.test(name))
  .sort();

for (const script of scripts) test(script, { timeout: 600_000 }, () => check(script, 0));

// Any value that the collector could not see would be lost in these.
for (const script of scripts.filter((name) => name.startsWith("language/"))) {
  test(`collecting: ${script}`, () => check(script, 50));
}
for (const script of ["algebra/chains.mus", "polynomials/factors.mus", "numbers/theory.mus"]) {
  test(`collecting: ${script}`, () => check(script, 2000));
}
