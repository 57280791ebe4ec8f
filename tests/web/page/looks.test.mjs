// Each view at desk and phone width, in light and dark. The screenshots go beside the built folder,
// into web-screenshots.
import assert from "node:assert/strict";

import { DESK, PHONE, WEB, visit } from "./browser.mjs";

const INPUTS = ["solve(x^2 = x + 1)", "integrate(1/(x^3 + 1))", "plot(sin(x)/x)",
  "steps(integrate(x sin(x)))", "expand((a + b)^14)/(a^20 + 1)", "200!", "2 +* 3", "1/2x"];

for (const [device, options] of Object.entries({ desk: DESK, phone: PHONE })) {
  for (const colorScheme of ["light", "dark"]) {
    visit(`nothing is wider than a ${device}, in ${colorScheme}`, async (tab) => {
      const { page } = tab;
      // A screenshot of the full page would end the emulation of touch.
      const look = async (name, height = options.viewport.height) => {
        await page.setViewportSize({ ...options.viewport, height });
        await page.evaluate(() => document.fonts.ready);
        assert.equal(await tab.scrollsSideways(), false, name);
        const path = `${WEB}-screenshots/${device}-${colorScheme}-${name}.png`;
        await page.screenshot({ path });
      };
      await look("first");
      for (const input of INPUTS) await tab.run(input);
      const wide = tab.cells.nth(4).locator(".formula");
      assert.ok(await wide.evaluate((formula) => (formula.scrollBy(50, 0), formula.scrollLeft)));
      await page.evaluate(() => scrollTo(0, 0));
      await look("worksheet", 2200);
      await tab.click("Help");
      await page.fill("#help-words", "solve");
      await tab.click("Look up");
      await page.locator("#help-text h2", { hasText: "SOLVE" }).waitFor();
      await look("help");
      await tab.click("Close");
      await page.getByRole("tab", { name: "Lessons" }).click();
      await page.waitForSelector("[data-lesson]");
      await look("lessons");
      await page.click("[data-lesson=TLES3]");
      await page.waitForSelector(".turn");
      await look("lesson");
      await page.getByRole("tab", { name: "1979" }).click();
      const examples = page.locator("#period-examples button");
      for (const index of [0, 1, 2, 4]) await examples.nth(index).click();
      await page.waitForSelector("#screen .asks");
      await look("period");
      await tab.saved();
      await page.getByText("Licences and sources").click();
      await page.waitForSelector("table");
      await look("licences");
    }, { ...options, colorScheme });
  }
}
