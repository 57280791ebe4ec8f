// The lessons and the terminal of 1979.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";

import { PHONE, ROOT, native, visit } from "./browser.mjs";

/** Does the action, and gives the text of the turn that it starts once that has ended. */
async function turn(page, place, action) {
  const turns = page.locator(`${place} .outputs`);
  const next = turns.nth(await turns.count());
  await action();
  await next.waitFor({ state: "attached" });
  await page.locator(`${place} .prompt:not(:empty)`).waitFor({ state: "attached" });
  return next.innerText();
}

const say = (page, place, line) => turn(page, place, async () => {
  await page.locator(`${place} textarea`).fill(line);
  await page.keyboard.press("Enter");
});

const ROOM = "#lesson-dialogue";

async function choose(page, name) {
  await page.getByRole("tab", { name: "Lessons" }).click();
  return turn(page, ROOM, () => page.click(`[data-lesson=${name}]`));
}

visit("a lesson is taken to its end, with a mistake, a check and a reload", async (tab) => {
  const { page } = tab;
  assert.match(await choose(page, "TLES1"), /Nothing is rounded[^]*Your turn/);
  assert.ok(await page.locator(`${ROOM} .answer .katex`).count());
  assert.match(await say(page, ROOM, "2 +* 3"), /SYNTAX ERROR/);
  assert.match(await say(page, ROOM, ""), /Exercise: add 2\/3/);
  assert.match(await say(page, ROOM, "check(1)"), /Not yet/);
  await tab.reload();
  assert.match(await say(page, ROOM, "check(17/60)"), /Right\./);
  while (await page.isVisible("#go-on")) await turn(page, ROOM, () => tab.click("Go on"));
  assert.match(await page.innerText(ROOM), /End of the lesson\./);
  assert.doesNotMatch(await page.innerText(ROOM), /Ctrl-D/);
  await tab.click("Next lesson");
  await page.locator("#lesson-title", { hasText: "Textbook 2" }).waitFor();
  await tab.click("All lessons");
  await page.click("[data-lesson=TLES1]");
  await page.locator(ROOM, { hasText: "Right." }).waitFor();
  await page.getByRole("tab", { name: "Worksheet" }).click();
  assert.equal(await tab.answer("r"), "r");
});

visit("in a lesson, a loop is stopped and a definition is checked", async (tab) => {
  const { page } = tab;
  await choose(page, "PLES3");
  while (!(await page.innerText(ROOM)).includes("Define #ITEMS")) await say(page, ROOM, "");
  assert.match(await turn(page, ROOM, async () => {
    await page.keyboard.type("LOOP ENDLOOP\n");
    await tab.click("Stop");
  }), /Stopped/);
  await say(page, ROOM, "FUNCTION #ITEMS (L),\n  LENGTH (L)\nENDFUN $");
  assert.match(await say(page, ROOM, "CHECK ()"), /Right\./);
});

visit("on a phone, each lesson plays without an error and leads to the next", async (tab) => {
  const { page } = tab;
  const titles = new Set();
  await choose(page, "TLES1");
  for (;;) {
    while (await page.isVisible("#go-on")) await turn(page, ROOM, () => page.tap("#go-on"));
    const title = await page.textContent("#lesson-title");
    titles.add(title);
    assert.deepEqual(await page.locator(`${ROOM} .error`).allTextContents(), [], title);
    assert.equal(await tab.scrollsSideways(), false, title);
    if (!(await page.isVisible("#next-lesson"))) break;
    await page.tap("#next-lesson");
    await page.waitForSelector("#go-on");
    await page.locator(`${ROOM} .prompt:not(:empty)`).waitFor({ state: "attached" });
  }
  assert.equal(titles.size, readdirSync(`${ROOT}/lessons`).length);
}, PHONE);

visit("the terminal of 1979 answers, asks, traps and remembers", async (tab) => {
  const { page } = tab;
  await page.getByRole("tab", { name: "1979" }).click();
  assert.equal((await say(page, "#screen", "k: 1/2 + 1/3;")).trim(), "? K: 1/2 + 1/3;\n@ 5/6");
  await page.keyboard.press("ArrowUp");
  assert.equal(await page.inputValue("#screen textarea"), "K: 1/2 + 1/3;");
  await say(page, "#screen", "INT (1/(X^2 + A), X);");
  assert.equal(await page.textContent("#screen .prompt"), "IS A POSITIVE (+) OR NEGATIVE (-)? ");
  assert.match(await say(page, "#screen", "+"), /@ ATAN\(X\/A\^\(1\/2\)\)/);
  await say(page, "#screen", "FUNCTION F (), 1 + EVAL ('(F)) ENDFUN $");
  assert.match(await say(page, "#screen", "F ();"), /STACK|Exhausted/);
  assert.match(await page.textContent("#screen .prompt"), /^EXECUTIVE: ESC/);
  await turn(page, "#screen", () => page.keyboard.press("Escape"));
  await tab.reload();
  assert.match(await say(page, "#screen", "6*K;"), /@ 5\n/);
});

visit("each example of 1979 answers as the native program does", async ({ page }) => {
  await page.getByRole("tab", { name: "1979" }).click();
  const inputs = [];
  for (const example of await page.locator("#period-examples button").all()) {
    inputs.push("-e", await example.textContent());
    let shown = await turn(page, "#screen", () => example.click());
    if (await page.locator("#screen .asks").count()) shown = await say(page, "#screen", "+");
    const answer = shown.split("@ ")[1].replace(/\s+/g, "");
    assert.ok(native("--1979", ...inputs).replace(/\s+/g, "").endsWith(answer), answer);
  }
  assert.ok(inputs.length > 0);
});
