// Nothing is lost silently: reloads, two tabs, failing storage, other releases, and links.
import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";

import { ADDRESS, visit } from "./browser.mjs";

/** Changes every record of a store behind the page's back. */
async function alter(tab, store, changes) {
  await tab.saved();
  await tab.page.evaluate(async ([name, changes]) => {
    const done = (request) => new Promise((resolve) =>
      (request.onsuccess = request.oncomplete = () => resolve(request.result)));
    const database = await done(indexedDB.open((await indexedDB.databases())[0].name));
    const store = database.transaction(name, "readwrite").objectStore(name);
    for (const key of await done(store.getAllKeys())) {
      store.put({ ...(await done(store.get(key))), ...changes }, key);
    }
    await done(store.transaction);
  }, [store, changes]);
}

async function savedTitles(tab) {
  await tab.saved();
  await tab.menu("Saved work…");
  await tab.page.waitForSelector("#panel[open]");
  const titles = await tab.page.locator("#panel li > span")
    .evaluateAll((all) => all.map((item) => item.firstChild.textContent));
  await tab.page.keyboard.press("Escape");
  return titles.sort();
}

visit("cells, answers, values and an unfinished input survive a reload", async (tab) => {
  await tab.run("f(x) := x^2 + 1");
  await tab.run("f(y)/2");
  await tab.page.keyboard.type("f(3");
  await tab.reload();
  assert.deepEqual(await tab.inputs(), ["f(x) := x^2 + 1", "f(y)/2", "f(3"]);
  assert.equal(await tab.copied(tab.cells.nth(1)), "(y^2 + 1)/2");
  assert.equal(await tab.answer("f(3)"), "10");
});

visit("a reload during a computation says so, and keeps the values", async (tab) => {
  await tab.page.selectOption("#notation", "classic");
  await tab.run("KEPT: 5$");
  const cell = await tab.start("LOOP ENDLOOP;");
  await tab.page.waitForSelector("#stop");
  await tab.reload();
  await cell.getByText("The page was closed while this ran").waitFor();
  assert.equal(await tab.answer("KEPT"), "5");
});

visit("a new worksheet leaves the old one under Saved work", async (tab) => {
  await tab.run("a := 5");
  await tab.menu("New worksheet");
  await tab.page.waitForSelector("#welcome");
  assert.equal(await tab.answer("a"), "a");
  await tab.menu("Saved work…");
  await tab.click("Open a := 5");
  await tab.page.waitForFunction(() => document.querySelector("textarea").value === "a := 5");
  assert.equal(await tab.answer("a"), "5");
  await tab.menu("Saved work…");
  tab.page.once("dialog", (question) => question.accept());
  await tab.click("Delete a");
  await tab.page.locator("#panel li").nth(1).waitFor({ state: "detached" });
});

visit("two tabs on one worksheet each keep their work", async (one, { newTab }) => {
  await one.run("a := 1");
  await one.saved();
  const other = await (await newTab()).open();
  await one.run("b := 2");
  await one.saved();
  await other.run("b := 3");
  await other.notice(/Another tab/);
  for (const [tab, sum] of [[one, "3"], [other, "4"]]) {
    await tab.page.bringToFront();
    await tab.reload();
    assert.equal(await tab.answer("a + b"), sum);
  }
});

visit("full storage is reported, and saving resumes with room", async (tab, { context }) => {
  const tools = await context.newCDPSession(tab.page);
  const setRoom = (quotaSize) =>
    tools.send("Storage.overrideQuotaForOrigin", { origin: new URL(ADDRESS).origin, quotaSize });
  await setRoom(200_000);
  await tab.open();
  await tab.run("a := 5");
  await tab.notice(/storage is full/);
  const asked = new Promise((resolve) => tab.page.once("dialog", (question) =>
    question.dismiss().then(() => resolve(question.message()))));
  await tab.menu("New worksheet");
  assert.match(await asked, /could not be saved/);
  await setRoom(100_000_000);
  await tab.run("1");
  await tab.notices.locator(".notice").waitFor({ state: "detached" });
  await tab.reload();
  assert.equal(await tab.answer("a"), "5");
}, { blank: true });

visit("with storage refused, the page says so and computes", async (tab) => {
  await tab.page.addInitScript(() => {
    for (const name of ["indexedDB", "sessionStorage"]) {
      Object.defineProperty(window, name, { get() {
        throw new DOMException("Access is denied", "SecurityError");
      } });
    }
  });
  await tab.open();
  await tab.notice(/refuses to store/);
  assert.equal(await tab.answer("2^10"), "1024");
}, { blank: true });

visit("work of an earlier release opens with its values", async (tab) => {
  await tab.run("a := 5");
  await alter(tab, "states", { release: "earlier" });
  await tab.reload();
  await tab.notice(/Another release/);
  assert.equal(await tab.answer("a + 1"), "6");
  await tab.menu("Run afresh in a copy");
  await tab.notices.locator(".notice").waitFor({ state: "detached" });
  await tab.idle();
  assert.equal(await tab.copied(tab.cells.nth(1)), "6");
  assert.deepEqual(await savedTitles(tab), ["a := 5", "a := 5"]);
});

visit("work in a later format is left as it is", async (tab) => {
  await tab.run("a := 5");
  await alter(tab, "heads", { format: 1000 });
  await tab.reload();
  await tab.notice(/newer release/);
  await tab.run("7");
  assert.deepEqual(await savedTitles(tab), ["7", "a := 5"]);
});

visit("damaged values are reported and left as they are, and the cells stay", async (tab) => {
  await tab.run("a := 5");
  await alter(tab, "states", { image: "damaged" });
  await tab.reload();
  await tab.notice(/could not be opened/);
  assert.equal(await tab.answer("a"), "a");
  assert.deepEqual(await savedTitles(tab), ["a := 5", "a := 5"]);
});

visit("a link shows its worksheet, runs when asked, and overwrites nothing", async (tab) => {
  await tab.run("θ := 6");
  await tab.page.selectOption("#notation", "classic");
  await tab.run("7*θ;");
  const link = await tab.link();
  await tab.menu("New worksheet");
  await tab.page.waitForSelector("#welcome");
  await tab.run("mine := 1");

  await tab.open(link);
  await tab.page.waitForSelector("#guest");
  await tab.reload();
  assert.deepEqual(await tab.inputs(), ["θ := 6", "7*θ;", ""]);
  assert.equal(await tab.page.locator("#cells .outputs > *, .is-waiting").count(), 0);
  await tab.click("Back to my work");
  await tab.page.waitForSelector("#guest", { state: "hidden" });
  assert.equal(await tab.answer("mine"), "1");

  await tab.open(link);
  await tab.click("Run it");
  await tab.idle();
  assert.equal(await tab.copied(tab.cells.nth(1)), "42");
  assert.equal(tab.page.url(), ADDRESS);
  assert.equal(await tab.answer("mine"), "mine");
  assert.deepEqual(await savedTitles(tab), ["mine := 1", "θ := 6", "θ := 6"]);
});

visit("a damaged link gets a message", async (tab) => {
  await tab.run("mine := 1");
  const link = await tab.link();
  const packed = (text) => `${ADDRESS}#w1=${gzipSync(text).toString("base64url")}`;
  const flipped = link.slice(0, -20) + (link.at(-20) === "A" ? "B" : "A") + link.slice(-19);
  for (const [address, message] of [
    [link.slice(0, -5), /cut short/], [flipped, /damaged/], [`${ADDRESS}#w1=%%%`, /damaged/],
    [packed('[["textbook", 5]]'), /damaged/], [packed("null"), /damaged/],
    [packed(" ".repeat(5_000_000)), /more than a million/], [`${ADDRESS}#w12=abc`, /newer release/],
  ]) {
    await tab.open(address);
    await tab.notice(message);
    await tab.click("Dismiss");
    assert.deepEqual(await tab.inputs(), ["mine := 1", ""]);
  }
});
