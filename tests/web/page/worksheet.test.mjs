// Typing, running and reading in the worksheet.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { ADDRESS, native, visit } from "./browser.mjs";

const squeezed = (text) => text.replace(/\s+/g, "");

visit("the first answer", async (tab, { t }) => {
  // The page does the typing and the timing, which the driver's polling would lengthen.
  await tab.page.addInitScript(() => new MutationObserver(() => {
    const field = document.querySelector(".ready #cells textarea");
    if (field && !field.value) {
      field.value = "1/2 + 1/3";
      field.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
    }
    if (document.querySelector(".answer .katex")) window.elapsed ??= performance.now();
  }).observe(document, { childList: true, attributes: true, subtree: true }));
  await tab.open();
  const elapsed = await (await tab.page.waitForFunction(() => window.elapsed)).jsonValue();
  t.diagnostic(`The first answer came ${Math.round(elapsed)} ms after the request for the page.`);
  assert.match(await tab.copied(tab.cells.first()), /^5\/6/);
  assert.match(await tab.copied(tab.cells.first(), "Copy LaTeX"), /^\\frac\{5\}\{6\}/);
}, { blank: true });

for (const [notation, options] of [["textbook", ["--textbook"]], ["classic", []]]) {
  visit(`each ${notation} example answers as the native program does`, async (tab) => {
    await tab.page.selectOption("#notation", notation);
    const examples = await tab.page.locator("#examples button").all();
    assert.ok(examples.length > 10);
    const inputs = [];
    for (const [index, example] of examples.entries()) {
      const input = await example.textContent();
      await example.click();
      await tab.idle();
      const cell = tab.cells.nth(index);
      assert.equal(await cell.locator(".error, .warning").count(), 0, input);
      if (/^plot/i.test(input)) {
        assert.equal(await cell.locator("img").count(), 1);
        continue;
      }
      inputs.push(input);
      const [exact] = (await tab.copied(cell)).split("≈");
      const expected = native(...options, ...inputs.flatMap((each) => ["-e", each]));
      assert.ok(exact && squeezed(expected).endsWith(squeezed(exact)), `${input}: ${exact}`);
      if (!input.endsWith("&")) assert.ok(await cell.locator(".answer .katex").count(), input);
    }
  });
}

visit("a plot is a picture that downloads, and steps are typeset", async (tab) => {
  const plot = await tab.run("plot(sin(x))");
  assert.ok(await plot.locator("img").evaluate((img) => img.decode().then(() => img.naturalWidth)));
  const file = await tab.download(() => plot.getByText("Download SVG").press("Enter"));
  assert.match(readFileSync(file, "utf8"), /^<svg[^]*<polyline/);
  const steps = await tab.run("steps(integrate(x sin(x)))");
  assert.match(await steps.locator(".working .katex").first().textContent(), /By.parts/);
});

visit("cells are edited, run again, inserted, deleted and brought back", async (tab) => {
  const first = await tab.run("a := 2");
  const second = await tab.run("a^10");
  await first.locator("textarea").fill("a := 3");
  assert.match(await first.getAttribute("class"), /is-stale/);
  await tab.click("Run all");
  await tab.idle();
  assert.equal(await tab.copied(second), "59049");
  await second.getByText("Insert above").press("Enter");
  await tab.page.keyboard.type("7");
  await first.getByText("Delete").press("Enter");
  assert.deepEqual(await tab.inputs(), ["7", "a^10", ""]);
  await tab.click("Undo");
  assert.deepEqual(await tab.inputs(), ["a := 3", "7", "a^10", ""]);
});

visit("an error gives its place, and ends Run all", async (tab) => {
  const cell = await tab.run("1\n2 +* 3");
  assert.match(await cell.locator(".error").innerText(), /^Line 2: SYNTAX ERROR[^]*2 \+\* 3\n +\^/);
  await tab.cells.last().locator("textarea").fill("4");
  await tab.click("Run all");
  await tab.idle();
  assert.match(await cell.innerText(), /The cells after this one were not run/);
  assert.equal(await tab.cells.nth(1).locator(".answer").count(), 0);
});

visit("each cell keeps its notation, over the same values", async (tab) => {
  const first = await tab.run("K := 2(3 + 4)\nK");
  await tab.page.selectOption("#notation", "classic");
  assert.equal(await tab.answer("@ + LENGTH('(A B))"), "16");
  assert.equal(await tab.answer("K + 1"), "15");
  await first.locator("textarea").fill("2K");
  await first.locator("textarea").press("Enter");
  await tab.page.waitForSelector(".is-stale", { state: "detached" });
  await tab.idle();
  assert.equal(await tab.copied(first), "28");
  await tab.run("TEXTBOOK()$");
  assert.equal(await tab.page.inputValue("#notation"), "textbook");
  assert.equal(await tab.answer("3K"), "42");
});

visit("a program reads what is typed for it", async (tab) => {
  await tab.page.selectOption("#notation", "classic");
  const cell = await tab.start("2*READ();");
  await cell.locator(".question input").fill("21 ");
  await tab.page.keyboard.press("Enter");
  await tab.idle();
  assert.equal(await tab.copied(cell), "42");
  await tab.start("READ();");
  await tab.click("Stop");
  assert.equal(await tab.answer("1 + 1"), "2");
});

visit("the keyboard alone completes, continues, explains, recalls and leaves", async (tab) => {
  const { page, page: { keyboard } } = tab;
  const focused = () => page.evaluate(() =>
    document.activeElement.getAttribute("aria-label") ?? document.activeElement.textContent);
  await keyboard.type("1\n");
  await tab.idle();
  await keyboard.type("integra");
  await page.getByRole("option", { name: "integrate", exact: true }).waitFor();
  while (!(await page.locator('[role=option][aria-selected=true]:text-is("integrate")').count())) {
    await keyboard.press("ArrowDown");
  }
  await keyboard.press("Tab");
  await keyboard.press("F1");
  await page.locator("#help-text").getByText(/antiderivative/).first().waitFor();
  await keyboard.press("Escape");
  await keyboard.type("(2x\n");
  await page.waitForFunction(() => document.activeElement.value === "integrate(2x\n");
  await keyboard.type(")\n");
  await page.locator("#announcer", { hasText: "x^2" }).waitFor();
  assert.equal(await focused(), "Input 3, Textbook notation");
  await keyboard.press("ArrowUp");
  assert.equal(await focused(), "Input 2, Textbook notation");
  await keyboard.press("Tab");
  assert.equal(await focused(), "Copy text");
  while ((await focused()) !== "Worksheet") await keyboard.press("Shift+Tab");
  await keyboard.press("ArrowLeft");
  await keyboard.press("Enter");
  await keyboard.type("2 + 2;\n");
  await page.locator("#screen", { hasText: "@ 4" }).waitFor();
});

visit("what is typed ahead of the system goes into the next cell", async (tab) => {
  await tab.run("1");
  await tab.page.keyboard.type("2 + 2");
  await tab.cells.last().locator("textarea").evaluate((field) => {
    field.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
    document.execCommand("insertText", false, "5");
  });
  assert.equal(await tab.copied(tab.cells.nth(1)), "4");
  assert.deepEqual(await tab.inputs(), ["1", "2 + 2", "5"]);
});

visit("a lesson that a cell has started goes on at an empty one", async (tab) => {
  assert.match(await (await tab.run("rds(TLES1)")).innerText(), /Your turn/);
  assert.equal(await tab.answer("6*7"), "42");
  assert.match(await (await tab.run("")).innerText(), /Exercise: add/);
});

visit("help lists its topics, and looks a name up", async (tab) => {
  await tab.click("Help");
  await tab.page.fill("#help-words", "solve");
  await tab.page.keyboard.press("Enter");
  await tab.page.locator("#help-text h2", { hasText: "SOLVE(equation, x)" }).waitFor();
  await tab.click("equations");
  await tab.page.locator("#help-text h2", { hasText: "SOLVE(equation, x)" })
    .waitFor({ state: "detached" });
  await tab.click("All topics");
  await tab.click("matrices");
  await tab.page.locator("#help-text", { hasText: "DETERMINANT" }).waitFor();
});

visit("every control has a name", async (tab) => {
  await tab.run("plot(x)\nx/2");
  for (const view of ["Worksheet", "Lessons", "1979"]) {
    await tab.page.getByRole("tab", { name: view }).click();
    const tree = await tab.page.locator("body").ariaSnapshot();
    assert.doesNotMatch(tree, /- (button|textbox|combobox|checkbox|img|link|tab)(:|$| \[)/m);
  }
});

visit("the licences are named, and their texts and our source are there", async (tab) => {
  await tab.page.getByText("Licences and sources").click();
  for (const name of ["GMP", "MPFR", "FLINT", "Arb"]) {
    assert.match(await tab.page.locator("tr", { hasText: `${name} ` }).first().innerText(), /LGPL/);
  }
  const links = await tab.page.locator("a").evaluateAll((all) => all.map((link) => link.href));
  for (const link of links.filter((each) => each.startsWith(ADDRESS))) {
    assert.equal((await fetch(link)).status, 200, link);
  }
});
