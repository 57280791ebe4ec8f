// The engine, as the page uses it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import test from "node:test";

import { NATIVE, ROOT, bytesOf, endings, importBuilt } from "./support.mjs";

const { Engine } = await importBuilt("engine.js");
const encode = (text) => new TextEncoder().encode(text);

/** An engine whose `say` and `reply` give a result together with its outputs and their text. */
async function start(context, options) {
  const engine = await Engine.start(options);
  context.after(() => engine.close());
  const collect = async (begin) => {
    const outputs = [];
    const result = await begin((output) => outputs.push(output));
    const parts = outputs.map((each) => each.text ?? each.data?.["text/plain"] ?? each.message);
    return { ...result, outputs, text: parts.join("").trim() };
  };
  return Object.assign(engine, {
    collect,
    say: (text) => collect((listener) => engine.run(text, listener)),
    reply: (text) => collect((listener) => engine.answer(text, listener)),
    value: async (text) => (await engine.say(text)).text,
    /** Stops the run once it has printed the word. */
    stopAt: (word, text) =>
      engine.run(text, (output) => {
        // By then the browser has optimised what runs.
        if (output.text?.includes(word)) setTimeout(() => engine.stop(), 500);
      }),
  });
}

function inFolder(context) {
  const folder = mkdtempSync(join(tmpdir(), "musimp-web-"));
  context.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

test("a cell gives typeset answers and plots", async (t) => {
  const engine = await start(t, { notation: "textbook", shows: ["text/latex", "image/svg+xml"] });
  const { outputs, status, notation } = await engine.say("int(x^2, x)\nplot(sin(x), x, 0, 6)");
  assert.deepEqual([status, notation], ["finished", "textbook"]);
  assert.match(outputs[0].data["text/latex"], /\\frac\{x\^/);
  assert.match(outputs.at(-1).data["image/svg+xml"], /<svg/);
});

test("an error has its place, and keeps what came before", async (t) => {
  const engine = await start(t);
  const { status, outputs } = await engine.say("A: 7 $\n6 + / 7;");
  assert.equal(status, "failed");
  assert.match(outputs[0].place, /^input:2:/);
  assert.equal(await engine.value("A"), "7");
});

test("completion, help and outlines", async (t) => {
  const engine = await start(t);
  assert.ok((await engine.complete("1 + SOL")).choices.includes("SOLVE"));
  assert.match(await engine.help("SOLVE"), /SOLVE/);
  assert.match(await engine.helpAt("π + SOLVE (X", 12), /SOLVE/);
  assert.deepEqual(await engine.outline("F (1,"), {
    progress: "unfinished",
    depth: 1,
    complete: false,
  });
});

for (const [what, endless] of [
  ["a loop", "LOOP A ENDLOOP"],
  ["a recursion", "FUNCTION G (N), WHEN N < 2, N EXIT, G (N - 1) + G (N - 2) ENDFUN $ G (80)"],
  ["GMP", "3^(3*10^8) $"],
  ["FLINT", "IFACTOR (NEXTPRIME (10^50)*NEXTPRIME (10^51))"],
]) {
  test(`Stop ends ${what}, and keeps the work before`, { timeout: 60_000 }, async (t) => {
    const engine = await start(t);
    await engine.say("A: 1 $ FUNCTION F (X), X + A ENDFUN $");
    const result = await engine.stopAt("NOW", `A: A + 1 $ PRINTLINE (NOW) $ ${endless}`);
    assert.equal(result.status, "stopped");
    assert.equal(await engine.value("F (40)"), "42");
    await Promise.all(endings);
  });
}

test("Stop keeps a long statement's work, and the places of the rest", async (t) => {
  const engine = await start(t);
  const slow = "N: 0 $ SLEEP (1) $ N: N + 1 $\n";
  await engine.stopAt("NOW", `${slow} N: N + 1 $ PRINTLINE (NOW) $ LOOP N ENDLOOP`);
  assert.equal(await engine.value("N"), "2");
  await engine.say(`${slow} ERROR (READ ());`);
  assert.match((await engine.reply("X")).outputs[0].place, /^input:2:2$/);
});

test("a second Stop does not undo the first one's rescue", async (t) => {
  const engine = await start(t);
  let timer;
  await engine.run("A: 42 $ PRINTLINE (NOW) $ LOOP A ENDLOOP", () => {
    timer = setInterval(() => engine.stop(), 5);
  });
  clearInterval(timer);
  assert.equal(await engine.value("A"), "42");
});

test("Stop also ends a run that has not begun", async (t) => {
  const engine = await start(t);
  const run = engine.say("LOOP A ENDLOOP");
  await engine.stop();
  assert.equal((await run).status, "stopped");
});

test("the state restores values, settings, answer numbers and files", async (t) => {
  const first = await start(t, { notation: "textbook" });
  await first.putFile("notes.txt", encode("kept"));
  await first.say("f(x) := x^2\nassume(y > 0)\nf(12)");
  const second = await start(t, { state: structuredClone(await first.state()) });
  for (const text of ["ans + f(2)", "sqrt(y^2)"]) {
    assert.equal(await second.value(text), await first.value(text));
  }
  assert.equal(await second.value("f(3) + abs(y)"), "y + 9");
  assert.deepEqual(await second.getFile("notes.txt"), encode("kept"));
});

test("the state of another release is moved onto this library", async (t) => {
  const image = bytesOf(join(ROOT, "tests/samples/format-2.SYS"));
  const state = { release: "old", image, notation: "classic", files: new Map(), bookmark: null };
  const engine = await start(t, { state });
  assert.notEqual((await engine.state()).release, "old");
  assert.equal(await engine.value("6*7"), "42");
  await assert.rejects(Engine.start({ state: { ...state, image: image.slice(0, 99) } }), /saved/);
});

test("a long statement's garbage is collected", async (t) => {
  const engine = await start(t, { memory: 40 << 20 });
  const churn = "LOOP L: LIST (N, N, N, N, 2^200 + N), WHEN (N: N + 1) = 2*10^6 EXIT ENDLOOP $";
  assert.equal(await engine.value(`N: 0 $ ${churn} N`), "2000000");
});

for (const [text, message] of [
  ["FUNCTION G (L), LOOP L: ADJOIN (L, L) ENDLOOP ENDFUN $ G (1)", /NODE Space Exhausted/],
  ["WRS (OUT, TXT) $ LOOP SPACES (1000), NEWLINE () ENDLOOP", /WRITE Error/],
  ["7^(10^12)", /Space Exhausted/],
  ["FUNCTION G (N), 1 + G (N) ENDFUN $ G (1)", /STACK Overflow/],
  ["FUNCTION G (N), 1 + EVAL (LIST ('G, N)) ENDFUN $ G (1)", /STACK Overflow/],
  ["(".repeat(100000) + "1" + ")".repeat(100000), /STACK Overflow/],
]) {
  test(`an ordinary error: ${text.slice(0, 60)}`, async (t) => {
    const engine = await start(t);
    const result = await engine.say(`A: 42 $ ${text}`);
    assert.equal(result.status, "failed");
    assert.match(result.text, message);
    assert.equal(await engine.value("A"), "42");
  });
}

test("a deep recursion returns, fails and reads", async (t) => {
  const engine = await start(t);
  await engine.say("FUNCTION G (N, E), WHEN N = 0, EVAL (E) EXIT, 1 + TRY (G (N - 1, E)) ENDFUN $");
  await engine.say("FUNCTION H (N, E), WHEN N = 0, EVAL (E) EXIT, 1 + EVAL (NEXT) ENDFUN $");
  await engine.say("NEXT: '(H (- N 1) E) $");
  assert.equal(await engine.value("G (5000, 1)"), "5001");
  assert.match(await engine.value("H (5000, '(ERROR DEEP))"), /^DEEP/);
  assert.equal((await engine.say("H (5000, '(READ))")).status, "reading");
  assert.equal((await engine.reply("7")).text, "5007");
});

test("a crash of the worker is an error that keeps the work", async (t) => {
  const made = [];
  const Plain = Worker;
  globalThis.Worker = class extends Plain {
    constructor(url) {
      super(url);
      made.push(this);
    }
  };
  t.after(() => (globalThis.Worker = Plain));
  const engine = await start(t);
  const messages = [];
  const result = await engine.run("A: 42 $ PRINTLINE (NOW) $ LOOP A ENDLOOP", (output) => {
    if (output.type === "text") made[0].onerror(new Error("The worker has died"));
    else messages.push(output.message);
  });
  assert.deepEqual([result.status, messages], ["failed", ["The worker has died"]]);
  assert.equal(await engine.value("A"), "42");
});

test("a flood of output is cut", async (t) => {
  const engine = await start(t, { dialogue: true });
  const flood = "N: 0 $ LOOP PRINTLINE (N: N + 1), WHEN N = 300000 EXIT ENDLOOP $";
  const { text, outputs } = await engine.say(flood);
  assert.ok(text.length < 1_100_000 && outputs.length < 5000);
  assert.equal(outputs.at(-1).type, "warning");
  assert.equal(await engine.value("N"), "@ 300000");
});

test("a program reads, and nothing is done or shown twice", async (t) => {
  const engine = await start(t);
  await engine.say("N: 0 $ FUNCTION ASK (), PRINTLINE (N: N + 1), PRINT (HOW), READ () ENDFUN $");
  let result = await engine.say("ASK () + ASK ()");
  assert.deepEqual([result.status, result.text, result.prompt], ["reading", "1", "HOW"]);
  result = await engine.reply("40");
  assert.deepEqual([result.status, result.text], ["reading", "2"]);
  result = await engine.reply("2");
  assert.deepEqual([result.status, result.text], ["finished", "42"]);
  await engine.say("N: N + 10 $ ASK ()");
  await engine.stop();
  assert.equal(await engine.value("N"), "12");
  await assert.rejects(engine.reply("1"), /Nothing waits/);
});

test("the dialogue of 1979 waits for a terminator, asks, and offers options", async (t) => {
  const engine = await start(t, { dialogue: true, year: 1979 });
  assert.equal((await engine.say("")).prompt, "? ");
  assert.equal((await engine.say("1/2 +")).status, "reading");
  const sum = await engine.reply("1/3;");
  assert.deepEqual([sum.text.replaceAll(" ", ""), sum.prompt], ["@5/6", "? "]);
  const trap = await engine.say("FUNCTION G (N), 1 + G (N) ENDFUN $ G (1);");
  assert.deepEqual([trap.status, trap.wants], ["reading", "key"]);
  assert.match(trap.prompt, /EXECUTIVE: ESC/);
  assert.equal((await engine.reply("\x1B")).status, "finished");
});

test("a dialogue can suspend a call and resume it", async (t) => {
  const engine = await start(t, { dialogue: true });
  await engine.say("FUNCTION G (N), N + BREAK () ENDFUN $");
  assert.equal((await engine.say("G (40);")).prompt, "[1] ? ");
  assert.equal((await engine.reply("N;")).text, "@ 40");
  assert.equal((await engine.reply("RESUME (2);")).text, "@ 42");
});

test("each lesson plays to its end, as it does natively", async (t) => {
  const squeezed = (text) => text.replace(/[?\s]|(?<=RECLAIM.*\n@ )\d+/g, "");
  const engine = await start(t, { dialogue: true });
  assert.ok(engine.lessons().length >= 17);
  for (const { name, title } of engine.lessons()) {
    assert.match(title, /^[\w ,]+ \d: /);
    const player = await start(t, { dialogue: true });
    let text = (await player.collect((listener) => player.startLesson(name, listener))).text;
    for (let turn = 0; turn < 50 && !text.includes("End of the lesson"); turn++) {
      text += (await player.say("")).text;
    }
    player.close();
    assert.match(text, /End of the lesson/, name);
    assert.doesNotMatch(text, /No harm done|STACK Overflow|is under way/, name);
    const native = execFileSync(NATIVE, ["--lesson", name], { input: "\n".repeat(50) }).toString();
    if (name.startsWith("CLES")) assert.equal(squeezed(text), squeezed(native), name);
  }
});

test("a lesson goes on after Stop and after a reload", async (t) => {
  const engine = await start(t, { dialogue: true });
  await engine.startLesson("CLES1", () => {});
  await engine.stopAt("NOW", "PRINTLINE (NOW) $ LOOP A ENDLOOP");
  assert.equal(await engine.value("6*7"), "@ 42");
  const again = await start(t, { dialogue: true, state: await engine.state() });
  assert.match(await again.value(""), /^The operators are/);
});

test("images with kernels pass to the native program and back", async (t) => {
  const path = join(inFolder(t), "WORK.SYS");
  const engine = await start(t);
  await engine.say("FUNCTION F (N), IFACTOR (N) ENDFUN $ F (12) $");
  writeFileSync(path, await engine.saveImage());
  const statements = `F (2^64 + 1); A: F (10^20 + 1) $ SAVE ("${path}") $`;
  const native = execFileSync(NATIVE, [path, "-e", statements], { encoding: "utf8" });
  assert.equal(await engine.value("F (2^64 + 1)"), native.trim());
  await engine.loadImage(bytesOf(path));
  assert.equal(await engine.value("A = F (10^20 + 1)"), "TRUE");
  await assert.rejects(engine.loadImage(encode("no image"), "notes.txt"), /notes\.txt/);
  assert.equal(await engine.value("A = F (10^20 + 1)"), "TRUE");
});

for (const sample of ["format-1.SYS", "format-2.SYS"]) {
  test(`the sample ${sample} opens`, async (t) => {
    const path = join(ROOT, "tests/samples", sample);
    const engine = await start(t);
    await engine.loadImage(bytesOf(path));
    const statements = "AREA (2); BIG; THIRD (RING); GET (CAT, LEGS); P;";
    const native = execFileSync(NATIVE, [path, "-e", statements], { encoding: "utf8" });
    assert.equal(await engine.value(statements), native.trim());
  });
}

test("files are read, written, and removed", async (t) => {
  const engine = await start(t);
  await engine.putFile("twice.mus", encode("FUNCTION TWICE (N), 2*N ENDFUN $"));
  assert.equal(await engine.value('RDS ("twice.mus") $ TWICE (21)'), "42");
  const { written } = await engine.say("WRS (OUT, TXT) $ PRINT (HELLO) $ WRS () $ SAVE (WORK) $");
  assert.deepEqual(written.sort(), ["OUT.TXT", "WORK.SYS"]);
  assert.deepEqual(await engine.getFile("OUT.TXT"), encode("HELLO"));
  await engine.removeFile("WORK.SYS");
  assert.deepEqual((await engine.listFiles()).map(({ name }) => name), ["OUT.TXT", "twice.mus"]);
  await assert.rejects(engine.putFile("../x", encode("")), /file's name/);
});
