// Stop, floods, exhaustion, text that looks like markup, and browsers that will not do.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";

import { ADDRESS, WEB, visit } from "./browser.mjs";

const MARKUP = "<img src=/bait id=bait onerror=alert(1)></pre><b id=bait>&amp;";

visit("Stop ends a loop and a long product, and keeps the work before", async (tab) => {
  await tab.page.selectOption("#notation", "classic");
  await tab.run("KEPT: 5$");
  const loop = await tab.start('ALSO: 6$ PRINTLINE("begun")$ LOOP ENDLOOP;');
  await loop.locator(".text", { hasText: "begun" }).waitFor();
  const waiting = await tab.start("KEPT: 0$");
  await tab.click("Stop");
  await tab.idle();
  assert.match(await loop.locator(".remark").innerText(), /^Stopped/);
  assert.equal(await waiting.locator(".outputs > *").count(), 0);
  await tab.page.waitForSelector("#stop", { state: "hidden" });
  const product = await tab.start("ZERO(7^(5*10^7)*3^(10^8));");
  await tab.page.locator("#activity", { hasText: /Computing, [1-9]/ }).waitFor();
  await tab.page.keyboard.press("Escape");
  await tab.idle();
  assert.match(await product.locator(".remark").innerText(), /^Stopped/);
  assert.equal(await tab.answer("KEPT*ALSO"), "30");
});

visit("a flood is cut, and the page goes on answering", async (tab) => {
  await tab.page.selectOption("#notation", "classic");
  const endless = await tab.start("N: 0$ LOOP PRINTLINE(N: N + 1) ENDLOOP;");
  await endless.locator(".text").first().waitFor();
  await tab.page.locator("#activity", { hasText: /[2-9] s/ }).waitFor();
  await tab.click("Stop");
  await tab.idle();
  assert.ok((await endless.innerText()).length < 200_000);
  assert.match(await endless.innerText(), /too much output/);
  const many = await tab.run("X/2; ".repeat(1500) + "12345;");
  assert.ok((await many.locator(".answer").count()) < 400);
  const long = await tab.run("10^90000;");
  assert.match(await long.innerText(), /more characters|too much|not shown/);
  assert.equal(await tab.answer("1 + 1"), "2");
});

visit("exhausted depth and memory are ordinary errors", async (tab) => {
  await tab.page.selectOption("#notation", "classic");
  await tab.run("KEPT: 5$ FUNCTION DEEP (N), 1 + EVAL(LIST('DEEP, N)) ENDFUN$");
  for (const [input, message] of [
    ["DEEP(1);", /STACK Overflow/],
    ["FUNCTION DEEPER (N), 1 + DEEPER(N) ENDFUN$ DEEPER(1);", /STACK Overflow|Exhausted/],
    ["2^(10^11);", /Exhausted|too large/],
    ["FUNCTION HOARD (L), LOOP L: ADJOIN(2^1000000 + 1, L) ENDLOOP ENDFUN$ HOARD();", /Exhausted/],
  ]) {
    assert.match(await (await tab.run(input)).locator(".error").innerText(), message);
    assert.equal(await tab.answer("KEPT"), "5");
  }
});

visit("text that looks like markup stays text", async (tab, { newTab }) => {
  const { page } = tab;
  const shows = async (locator) => {
    await locator.filter({ hasText: /<img.src=.?bait/ }).first().waitFor();
    assert.equal(await locator.page().locator("#bait, main a").count(), 0);
  };
  await page.selectOption("#notation", "classic");
  await shows((await tab.run(`"${MARKUP}";`)).locator(".answer"));
  await shows((await tab.run(`PRINTLINE("${MARKUP}")$`)).locator(".text"));
  await shows((await tab.run(`ERROR("${MARKUP}");`)).locator(".error"));
  await shows((await tab.run(MARKUP)).locator(".error"));
  const latex = "}\\href{/bait}{x}\\includegraphics{/bait}\\htmlId{bait}{y}$";
  assert.equal(await tab.answer(`"${latex}"`), `"${latex}"`);
  const plot = await tab.run(`PLOT(X, X, 0, 1, TITLE == "</text>${MARKUP}");`);
  const texts = await plot.locator("img").evaluate(async (img) => {
    await img.decode();
    const svg = decodeURIComponent(img.src.slice(img.src.indexOf(",") + 1));
    return new DOMParser().parseFromString(svg, "image/svg+xml").documentElement.textContent;
  });
  assert.ok(texts.includes(MARKUP));

  await tab.drop('<img src=bait id=bait>".mus', "DROPPED: 8$");
  await page.waitForFunction(() => [...document.querySelectorAll("textarea")]
    .some((field) => field.value.startsWith("RDS")));
  assert.equal(await tab.answer("DROPPED"), "8");
  await tab.drop("<img src=bait id=bait>.sys", "no image");
  await shows(tab.notices);
  for (const list of ["This worksheet’s files…", "Saved work…"]) {
    await tab.menu(list);
    await shows(page.locator("#panel[open] li"));
    await page.keyboard.press("Escape");
  }
  await tab.click("Help");
  await page.fill("#help-words", MARKUP);
  await page.keyboard.press("Enter");
  await page.locator("#help-text", { hasText: /bait/i }).waitFor();
  await tab.click("Close");
  await tab.reload();
  await shows(page.locator(".answer"));

  const guest = await (await newTab()).open(await tab.link());
  assert.ok((await guest.inputs()).includes(MARKUP));
  await guest.page.getByRole("tab", { name: "1979" }).click();
  await guest.page.getByLabel("Capitals only").uncheck();
  await guest.page.locator("#screen textarea").fill(`"${MARKUP}";`);
  await guest.page.keyboard.press("Enter");
  await shows(guest.page.locator("#screen", { hasText: "@ <img" }));
});

visit("a browser without tail calls is told so", async ({ page }) => {
  await page.addInitScript(() => (WebAssembly.validate = (bytes) => !bytes.includes(18)));
  await page.goto(ADDRESS);
  assert.match(await page.locator("#refusal").innerText(), /lacks tail calls in WebAssembly/);
  assert.equal(await page.locator("main").isVisible(), false);
}, { blank: true });

visit("opened as a file, the page says how to serve it", async ({ page }) => {
  await page.goto(pathToFileURL(`${WEB}/index.html`).href);
  assert.match(await page.locator("#refusal").innerText(), /Serve this folder/);
}, { blank: true });

visit("a module that does not arrive is reported, and fetched again", async (tab, { context }) => {
  await context.route("**/musimp.wasm*", (route) => route.fulfill({ status: 503 }));
  await tab.open();
  assert.match(await (await tab.run("1 + 1")).innerText(), /could not start.*musimp\.wasm/);
  await context.unrouteAll();
  assert.equal(await tab.answer("1 + 1"), "2");
}, { blank: true });
