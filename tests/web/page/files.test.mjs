// Images and files, between the page and the native program.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";

import { ROOT, SCRATCH, native, visit } from "./browser.mjs";

visit("a downloaded image and a downloaded worksheet open natively", async (tab) => {
  await tab.run("f(x) := factor(x^2 - 1)\nbig := 2^200");
  await tab.page.selectOption("#notation", "classic");
  await tab.run("big - 2^200 + 7");
  const image = await tab.download(() => tab.menu("Download the image"));
  assert.equal(native(image, "--textbook", "-e", "f(y); big/2^199"), "(y - 1)*(y + 1)\n2");
  assert.equal(native(await tab.download(() => tab.menu("Download the worksheet"))), "7");
});

visit("a native image opens in a new worksheet, and a damaged one is refused", async (tab) => {
  native("-e", "FUNCTION TWICE (N), 2*N ENDFUN$ SAVE(NATIVE)$");
  const image = readFileSync(`${SCRATCH}/NATIVE.SYS`);
  await tab.run("mine := 1");
  await tab.choose("short.sys", image.subarray(0, 5000));
  await tab.notice(/short.sys was not opened/);
  assert.equal(await tab.answer("mine"), "1");
  await tab.choose("NATIVE.SYS", image);
  await tab.notice(/NATIVE.SYS is open/);
  await tab.reload();
  assert.equal(await tab.answer("TWICE(21)"), "42");
});

visit("the sample images of earlier formats open", async (tab) => {
  const samples = readdirSync(`${ROOT}/tests/samples`).filter((name) => /\.SYS$/i.test(name));
  assert.ok(samples.length > 0);
  await tab.page.selectOption("#notation", "classic");
  for (const name of samples) {
    await tab.choose(name, readFileSync(`${ROOT}/tests/samples/${name}`));
    await tab.notice(`${name} is open`);
    assert.match(await (await tab.run("6*7")).locator(".outputs").innerText(), /^42\b/);
  }
});

visit("a dropped source file is read, and stays for later", async (tab) => {
  await tab.drop("my cube.mus", "% A cube. %\nFUNCTION CUBE (N), N^3 ENDFUN $\nCUBE (2);\n");
  assert.equal(await tab.copied(tab.cells.first()), "8");
  assert.equal(await tab.answer("CUBE(3)"), "27");
  await tab.drop("bad.mus", "1;\n2 +* 3;\n");
  await tab.page.locator(".error", { hasText: "bad.mus:2:" }).waitFor();
  await tab.reload();
  await tab.menu("This worksheet’s files…");
  const file = await tab.download(() => tab.click("Download my cube.mus"));
  assert.match(readFileSync(file, "utf8"), /^% A cube/);
});

visit("chosen text and data are read, and a written file downloads", async (tab) => {
  await tab.choose("sums.txt", "r := 3\n2r");
  assert.equal(await tab.copied(tab.cells.first()), "6");
  await tab.choose("data.csv", "1,2\n3,4\n");
  await tab.notice(/readcsv/);
  assert.match(await (await tab.run('writecsv("out.csv", 2 readcsv("data.csv"))')).innerText(),
    /Wrote out.csv/);
  await tab.menu("This worksheet’s files…");
  const file = await tab.download(() => tab.click("Download out.csv"));
  assert.match(readFileSync(file, "utf8"), /^2,4\r?\n6,8/);
});
