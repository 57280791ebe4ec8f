import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { gzipSync } from "node:zlib";

import { ROOT, SITE } from "./support.mjs";

test("the whole site is within 4 MB, gzipped", (context) => {
  const sizes = readdirSync(SITE, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((file) => gzipSync(readFileSync(join(file.parentPath, file.name))).length);
  const total = sizes.reduce((sum, size) => sum + size);
  context.diagnostic(`${total} bytes`);
  assert.ok(total <= 4_000_000, `${total} bytes`);
});

test("the notices name each library that is linked, and licences that are there", () => {
  const notices = readFileSync(join(SITE, "licences.html"), "utf8");
  const sources = readFileSync(join(ROOT, "nucleus/hosts/web/recipe/sources.sha256"), "utf8");
  for (const [, version] of sources.matchAll(/_(\d+\.\d+\.\d+)/g)) {
    assert.ok(notices.includes(` ${version}`), version);
  }
  for (const [name] of notices.matchAll(/licences\/[\w.-]+/g)) {
    assert.ok(readFileSync(join(SITE, name)).length > 500, name);
  }
});
