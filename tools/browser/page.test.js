// dist/verificador.html, used as a reviewer would. DEMOS is a folder with the two demos, in `nota` and `consulta`.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { after, before, test } = require("node:test");
const { ROOT, assertAccessible, lastro, launch, verdict, visitVerifier } = require("./browser");

const demos = (...names) => path.join(process.env.DEMOS, ...names);
const NOTE = demos("nota/outputs/nota-tecnica.pdf");
let browser, context;

before(async () => ({ browser, context } = await launch({ viewport: { width: 360, height: 740 } })));
after(() => browser.close());

function pdfsUnder(folder) {
  const entries = fs.existsSync(folder) ? fs.readdirSync(folder, { withFileTypes: true }) : [];
  return entries.flatMap((own) => own.isDirectory() ? pdfsUnder(path.join(folder, own.name)) : own.name.endsWith(".pdf") ? [path.join(folder, own.name)] : []);
}

async function opened(pdf) {
  const page = await visitVerifier(context);
  await page.setInputFiles("#pdf", pdf);
  await verdict(page);
  return page;
}

/** A copy of the demo's note, changed and built. */
function variant(name, change) {
  const folder = demos(name);
  fs.rmSync(folder, { recursive: true, force: true });
  assert.equal(lastro("extract", NOTE, folder).status, 0);
  const file = path.join(folder, "case.toml");
  fs.writeFileSync(file, change(fs.readFileSync(file, "utf8"), folder));
  assert.equal(lastro("build", folder, "--no-commit").status, 0);
  return path.join(folder, "outputs/nota-tecnica.pdf");
}

test("every PDF gets the program's verdict and checks, with no request", async () => {
  const pdfs = [path.join(ROOT, "../shared/released"), path.join(ROOT, "tests/fixtures"), demos("nota"), demos("consulta")].flatMap(pdfsUnder);
  const [page, requests] = [await visitVerifier(context), []];
  context.on("request", (request) => requests.push(request.url()));
  for (const pdf of pdfs) {
    const { verdict: expected, checks } = JSON.parse(lastro("verify", pdf, "--json").stdout || '{"verdict": "incomplete", "checks": []}');
    await page.setInputFiles("#pdf", pdf);
    assert.equal(await verdict(page), expected, pdf);
    const shown = await page.locator("#checks li:visible").evaluateAll((items) => items.map(({ dataset }) => [dataset.check, dataset.status]));
    assert.deepEqual(shown, checks.map(({ name, status }) => [name, status]), pdf);
  }
  assert.ok(pdfs.length > 5);
  assert.deepEqual(requests.filter((url) => !url.startsWith("blob:")), []);
});

test("the rehearsal shows nothing", async () => {
  const page = await visitVerifier(context);
  assert.deepEqual(await page.evaluate(() => core.ask("wait")), {});
  assert.equal(await page.textContent("#stage"), "");
  assert.equal(await page.locator("#report:visible").count(), 0);
});

test("a parameter is found, followed to its data and changed, by keyboard on a phone's width", async () => {
  const page = await opened(NOTE);
  await page.fill("#search", "premio risco pais");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await page.getByRole("radio", { name: /^Mediana/ }).check();
  const { display } = JSON.parse(lastro("calc", NOTE, "--set", "country_risk=median", "--json").stdout).values.wacc_real;
  await page.locator("#trial strong", { hasText: display }).waitFor();
  await page.getByLabel("Com outro valor").fill("4");
  await page.keyboard.press("Enter");
  await page.getByRole("alert").getByText("unidade").waitFor();
  await page.locator("summary", { hasText: "Prêmio soberano" }).first().click();
  await page.locator("#parameters").getByText("risco-pais.csv").first().waitFor();
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  await assertAccessible(page);
  await page.click("#language");
  assert.match(await page.innerText("#verdict h2"), /^VERIFIED/);
});

test("the fingerprint, a copy, another PDF and the workbook", async () => {
  const page = await opened(NOTE);
  for (const [typed, expected] of [["abc", "incomplete"], ["0".repeat(16), "failed"], [await page.innerText("#identity code"), "verified"]]) {
    await page.fill("#expected", typed);
    await page.keyboard.press("Enter");
    assert.equal(await verdict(page), expected);
  }
  for (const name of ["copia.docx", "copia.html"]) {
    lastro("export", NOTE, demos(name));
    await page.setInputFiles("#copy", demos(name));
    assert.deepEqual([await verdict(page), await page.getAttribute("[data-check=copy]", "data-status")], ["verified", "passed"]);
  }
  fs.writeFileSync(demos("outra.html"), fs.readFileSync(demos("copia.html"), "utf8").replace("8,44%", "8,94%"));
  await page.setInputFiles("#copy", demos("outra.html"));
  assert.equal(await verdict(page), "failed");
  await page.setInputFiles("#second", demos("consulta/nota/outputs/nota-tecnica.pdf"));
  await page.getByText("8,44% → 8,23%").waitFor();
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Memória de cálculo").click()]);
  assert.ok(fs.readFileSync(await download.path()).equals(fs.readFileSync(demos("nota/outputs/memoria.xlsx"))));
});

test("a withheld file completes the check, and a PDF's words are never markup", async () => {
  const markup = "<img src=x onerror=document.title='run'>";
  const pdf = variant("sigilo", (text) => text.replace(/\[data\.\w+\]/, "$&\nembed = false").replace("Agência de Exemplo", markup));
  const page = await opened(pdf);
  assert.equal(await verdict(page), "incomplete");
  assert.ok((await page.innerText("#identity")).includes(markup) && await page.locator("img").count() === 0);
  await page.setInputFiles("#withheld", fs.readdirSync(demos("sigilo/data")).map((name) => demos("sigilo/data", name)));
  assert.equal(await verdict(page), "verified");
});

test("a template that runs on is stopped, and the next PDF is checked", async () => {
  const slow = "#for a in range(1000) { for b in range(3000) { let c = a * b } }\n";
  const pdf = variant("lento", (text, folder) => {
    fs.mkdirSync(path.join(folder, "templates"));
    fs.writeFileSync(path.join(folder, "templates/note.typ"), slow + fs.readFileSync(path.join(ROOT, "templates/note.typ"), "utf8"));
    return text;
  });
  const page = await visitVerifier(context);
  await page.clock.install();
  await page.setInputFiles("#pdf", pdf);
  await page.getByText("Diagramando").waitFor();
  await page.clock.fastForward(61_000);
  assert.equal(await verdict(page), "incomplete");
  await page.getByText("passou de um minuto").waitFor();
  await page.setInputFiles("#pdf", NOTE);
  assert.equal(await verdict(page), "verified");
});
