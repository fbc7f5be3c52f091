// What the tests of dist/verificador.html share. DEMOS is a folder with the two demos, in `nota` and `consulta`.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { after, afterEach, before } = require("node:test");
const { lastro, launch, verdict, visitVerifier } = require("./browser");

const demos = (...names) => path.join(process.env.DEMOS, ...names);
const NOTE = demos("nota/outputs/nota-tecnica.pdf");
const errors = [];
let browser, context;

before(async () => ({ browser, context } = await launch({ viewport: { width: 360, height: 740 } })));
afterEach(async () => {
  await Promise.all(context.pages().map((page) => page.close()));
  assert.deepEqual(errors.splice(0), []);
});
after(() => browser.close());

/** The page at a phone's width. An error in its scripts fails the test. */
async function blank() {
  const page = await visitVerifier(context);
  page.on("pageerror", (error) => errors.push(error.stack));
  return page;
}

async function opened(pdf) {
  const page = await blank();
  await choose(page, "#pdf", pdf);
  return page;
}

/** Each of these gives the verdict once the page has nothing left to do. */
async function choose(page, input, files) {
  await page.setInputFiles(input, files);
  return verdict(page);
}

async function send(page, input, text) {
  await page.fill(input, text);
  await page.keyboard.press("Enter");
  return verdict(page);
}

/** Drags files or folders in from outside the browser, and lets them go near an element's top left corner. */
async function drop(page, selector, files) {
  await page.locator(selector).evaluate((element) => element.scrollIntoView());
  const [{ x, y }, session] = [await page.locator(selector).boundingBox(), await context.newCDPSession(page)];
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await session.send("Input.dispatchDragEvent", { type, x: x + 6, y: y + 6, data: { items: [], files, dragOperationsMask: 1 } });
  }
  await page.locator(".dragging").waitFor({ state: "detached" });
}

async function downloaded(page, label) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: label }).click()]);
  return fs.readFileSync(await download.path());
}

function written(name, content) {
  fs.mkdirSync(path.dirname(demos(name)), { recursive: true });
  fs.writeFileSync(demos(name), content);
  return demos(name);
}

/** The note of a new case, which `start` writes to the folder and `change` edits. */
function built(name, start, change = (text) => text) {
  const folder = demos(name);
  fs.rmSync(folder, { recursive: true, force: true });
  assert.equal(start(folder).status, 0);
  const file = path.join(folder, "case.toml");
  fs.writeFileSync(file, change(fs.readFileSync(file, "utf8"), folder));
  const { status, stderr } = lastro("build", folder, "--no-commit");
  assert.equal(status, 0, stderr);
  return path.join(folder, "outputs/nota-tecnica.pdf");
}

const variant = (name, change) => built(name, (folder) => lastro("extract", NOTE, folder), change);
const example = (profile) => built(profile, (folder) => lastro("new", folder, "--profile", profile, "--example"));

/** The page shows no command, no flag and no name in backticks, and fits its screen. */
async function assertPlainAndNarrow(page) {
  assert.doesNotMatch(await page.innerText("main"), /`|\s--\w|lastro [a-z]+|RESSALVAS ACIMA|undefined|\[object/);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
}

module.exports = { NOTE, assertPlainAndNarrow, blank, choose, demos, downloaded, drop, example, opened, send, variant, written };
