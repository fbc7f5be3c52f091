// Chromium with no network, and the program to compare it with.

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { chromium } = require("playwright-core");

const ROOT = path.resolve(__dirname, "../..");

async function launch(options = {}) {
  const quiet = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
  const browser = await chromium.launch({ executablePath: "/usr/bin/chromium", chromiumSandbox: process.getuid() !== 0, args: quiet });
  return { browser, context: await browser.newContext({ offline: true, locale: "pt-BR", ...options }) };
}

async function visit(context, file) {
  const page = await context.newPage();
  await page.goto(pathToFileURL(file).href);
  return page;
}

const visitVerifier = (context) => visit(context, path.join(ROOT, "dist/verificador.html"));
const lastro = (...words) => spawnSync(process.env.LASTRO, ["--lang", "pt", ...words], { encoding: "utf8" });

/** Waits until the page has nothing left to do, and gives its verdict. */
async function verdict(page) {
  await page.waitForFunction(() => document.querySelector("[data-verdict]") && document.getElementById("progress").hidden, null, { timeout: 90_000 });
  return page.getAttribute("[data-verdict]", "data-verdict");
}

async function assertAccessible(page) {
  await page.evaluate(fs.readFileSync(require.resolve("axe-core/axe.min.js"), "utf8"));
  const { violations } = await page.evaluate(() => axe.run());
  assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), []);
}

module.exports = { ROOT, assertAccessible, lastro, launch, verdict, visit, visitVerifier };
