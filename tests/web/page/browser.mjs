// The built page, served from a sub-folder by a plain static server, and Chromium to visit it.
//
// MUSIMP_WEB names the built folder, MUSIMP the native program, and CHROMIUM the browser if it is
// not on the PATH; PATIENCE is the seconds to wait for the page. Every test also fails on an
// uncaught exception, on a breach of the page's security policy, and on a request for anything
// outside its folder.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const WEB = path.resolve(process.env.MUSIMP_WEB ?? path.join(ROOT, "build/web"));
const NATIVE = path.resolve(process.env.MUSIMP ?? path.join(ROOT, "build/musimp"));
const FOLDER = "/some/folder/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css",
  ".svg": "image/svg+xml" };

export const DESK = { viewport: { width: 1280, height: 800 } };
export const PHONE = { viewport: { width: 360, height: 700 }, isMobile: true, hasTouch: true,
  deviceScaleFactor: 2 };

function findChromium() {
  const candidates = process.env.PATH.split(path.delimiter).flatMap((folder) =>
    ["chromium", "chromium-browser", "google-chrome"].map((name) => path.join(folder, name)));
  return process.env.CHROMIUM ?? candidates.find(existsSync) ??
    assert.fail("There is no chromium on the PATH. Install it, or name it in CHROMIUM.");
}

const server = createServer((request, response) => {
  const { pathname } = new URL(request.url, "http://localhost");
  const file = path.join(WEB, pathname.slice(FOLDER.length) || "index.html");
  if (!pathname.startsWith(FOLDER) || !existsSync(file)) return response.writeHead(404).end();
  response.setHeader("Content-Type", TYPES[path.extname(file)] ?? "application/octet-stream");
  response.end(readFileSync(file));
});
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
export const ADDRESS = `http://127.0.0.1:${server.address().port}${FOLDER}`;

const { chromium } = createRequire(path.join(ROOT, ".ci/js/"))("playwright-core");
const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-quic"] });
export const SCRATCH = mkdtempSync(path.join(tmpdir(), "musimp-page-"));

after(async () => {
  await browser.close();
  server.close();
  rmSync(SCRATCH, { recursive: true });
});

/** What the native program prints, in the scratch folder. */
export function native(...words) {
  return execFileSync(NATIVE, words, { cwd: SCRATCH, encoding: "utf8", timeout: 60_000 }).trim();
}

/** A tab, with what a reader does in it. */
class Tab {
  constructor(page) {
    this.page = page;
    this.cells = page.locator("#cells > .cell");
    this.notices = page.locator("#notices");
  }

  async open(address = ADDRESS) {
    await this.page.goto(address);
    await this.page.waitForSelector("body.ready");
    return this;
  }

  /** Until the page would let itself be left without a question. */
  saved() {
    return this.page.waitForFunction(() =>
      dispatchEvent(new Event("beforeunload", { cancelable: true })));
  }

  async reload() {
    await this.saved();
    await this.page.reload();
    await this.page.waitForSelector("body.ready");
  }

  async idle() {
    await this.page.locator(".is-waiting").last().waitFor({ state: "detached" });
  }

  /** Gives the cell, without waiting for its answer. */
  async start(text) {
    const cell = this.cells.nth((await this.cells.count()) - 1);
    await cell.locator("textarea").fill(text);
    await cell.locator("textarea").press("Control+Enter");
    return cell;
  }

  async run(text) {
    const cell = await this.start(text);
    await this.idle();
    return cell;
  }

  /** The last answer of a cell, as its button copies it. */
  async copied(cell, how = "Copy text") {
    await cell.locator("button", { hasText: how }).last().press("Enter");
    await cell.locator("button", { hasText: "Copied" }).last().waitFor();
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async answer(text) {
    const cell = await this.run(text);
    const shown = await cell.locator(".outputs").innerText();
    assert.ok(await cell.locator(".answer").count(), `${text} gave only: ${shown}`);
    return this.copied(cell);
  }

  inputs() {
    return this.cells.locator("textarea").evaluateAll((all) => all.map((field) => field.value));
  }

  click(name) {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  async menu(name) {
    await this.page.click("#file-menu summary");
    await this.click(name);
  }

  notice(pattern) {
    return this.notices.getByText(pattern).waitFor();
  }

  /** Gives the file in the scratch folder. */
  async download(action) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    const file = path.join(SCRATCH, download.suggestedFilename());
    await download.saveAs(file);
    return file;
  }

  async choose(name, content) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"),
      this.menu("Open a file or an image…")]);
    await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
  }

  async drop(name, text) {
    const dataTransfer = await this.page.evaluateHandle(([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    }, [name, text]);
    await this.page.dispatchEvent("main", "dragover", { dataTransfer });
    await this.page.dispatchEvent("main", "drop", { dataTransfer });
  }

  async link() {
    await this.click("Share");
    const link = await this.page.getByLabel("Link", { exact: true }).inputValue();
    await this.page.keyboard.press("Escape");
    return link;
  }

  scrollsSideways() {
    const { width } = this.page.viewportSize();
    return this.page.evaluate((width) => document.documentElement.scrollWidth > width, width);
  }
}

/**
 * A test in a browser profile of its own. `body` gets a tab that shows the page, unless `blank` is
 * set, and a means to make more.
 */
export function visit(name, body, { blank = false, ...options } = {}) {
  test(name, async (t) => {
    const context = await browser.newContext(
      { ...DESK, permissions: ["clipboard-read", "clipboard-write"], ...options });
    context.setDefaultTimeout(Number(process.env.PATIENCE ?? 120) * 1000);
    const faults = [];
    context.on("weberror", (error) => faults.push(error.error().stack));
    context.on("console", (message) => {
      if (/Content.Security.Policy/.test(message.text())) faults.push(message.text());
    });
    context.on("request", (request) => {
      const url = request.url();
      if (!url.startsWith(ADDRESS) && !/^(data|blob|file):/.test(url)) faults.push(url);
    });
    context.on("response", (response) => response.status() === 404 && faults.push(response.url()));
    const newTab = async () => new Tab(await context.newPage());
    try {
      const tab = await newTab();
      await body(blank ? tab : await tab.open(), { newTab, context, t });
    } finally {
      await context.close();
      assert.deepEqual(faults, []);
    }
  });
}
