// The page's verdicts, and the files that a reviewer gives it.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { ROOT, assertAccessible, lastro, verdict } = require("./browser");
const { NOTE, assertPlainAndNarrow, blank, choose, demos, downloaded, drop, opened, send, variant, written } = require("./verifier");

const OTHER_NOTE = demos("consulta/nota/outputs/nota-tecnica.pdf");
const statuses = (page, check) => page.locator(`[data-check=${check}]`).evaluateAll((rows) => rows.map((row) => row.dataset.status));

function pdfsUnder(folder) {
  const names = fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true }) : [];
  return names.filter((name) => name.endsWith(".pdf")).map((name) => path.join(folder, name));
}

function trueCopy(name) {
  fs.rmSync(demos(name), { force: true });
  assert.equal(lastro("export", NOTE, demos(name)).status, 0);
  return demos(name);
}

const falseCopy = (name) => written(name, fs.readFileSync(trueCopy("copia.html"), "utf8").replace("8,44%", "8,94%"));

/** The demo's note with other bytes after its end. */
const alteredNote = (name) => written(name, Buffer.concat([fs.readFileSync(NOTE), Buffer.from("algo mais\n")]));

test("every PDF gets the program's verdict and checks, in plain words and with no request", async () => {
  const pdfs = [path.join(ROOT, "../shared/released"), path.join(ROOT, "tests/fixtures"), demos("nota"), demos("consulta")].flatMap(pdfsUnder);
  const [page, requests] = [await blank(), []];
  page.context().on("request", (request) => requests.push(request.url()));
  for (const pdf of pdfs) {
    const { verdict: expected, checks } = JSON.parse(lastro("verify", pdf, "--json").stdout || '{"verdict": "incomplete", "checks": []}');
    assert.equal(await choose(page, "#pdf", pdf), expected, pdf);
    const shown = await page.locator("#checks [data-check]").evaluateAll((rows) => rows.map(({ dataset }) => [dataset.check, dataset.status]));
    assert.deepEqual(shown, checks.map(({ name, status }) => [name, status]), pdf);
    await assertPlainAndNarrow(page);
  }
  assert.ok(pdfs.length > 5);
  assert.deepEqual(requests.filter((url) => !url.startsWith("blob:")), []);
});

test("the rehearsal shows nothing", async () => {
  const page = await blank();
  await page.evaluate(() => core.idle);
  assert.equal(await page.textContent("#stage"), "");
  assert.equal(await page.locator("#report").count(), 0);
});

test("no row outlives its input, and one bad input hides no other", async () => {
  const page = await opened(NOTE);
  await choose(page, "#copy", [trueCopy("copia.docx"), trueCopy("copia.html")]);
  assert.deepEqual(await statuses(page, "copy"), ["passed", "passed"]);
  await send(page, "#expected", "abc");
  await choose(page, "#copy", falseCopy("falsa.html"));
  assert.deepEqual(await statuses(page, "copy"), ["failed"]);

  await choose(page, "#copy", written("ilegivel.docx", "PK\x03\x04 e nada mais"));
  assert.equal(await send(page, "#expected", "0".repeat(16)), "failed");
  assert.deepEqual([await statuses(page, "copy"), await statuses(page, "fingerprint")], [[], ["failed"]]);
  assert.doesNotMatch(await page.innerText("#copy-field .problem"), /invalid|archive|could not/i);
  await assertPlainAndNarrow(page);
  await page.fill("#expected", "0");
  assert.deepEqual([await verdict(page), await statuses(page, "fingerprint")], ["verified", []]);

  await send(page, "#expected", "abc");
  assert.equal(await choose(page, "#pdf", OTHER_NOTE), "verified");
  assert.deepEqual([await page.locator(".problem, .chosen, #copy-alerts p").count(), await page.inputValue("#expected")], [0, ""]);
});

test("a file that was replaced is checked anew when its path is chosen again", async () => {
  const page = await opened(written("trocado.pdf", fs.readFileSync(NOTE)));
  await choose(page, "#copy", trueCopy("trocada.html"));
  await choose(page, "#copy", falseCopy("trocada.html"));
  assert.deepEqual(await statuses(page, "copy"), ["failed"]);
  // A browser tells of a choice only if it differs from what the input holds.
  assert.deepEqual(await page.locator("[type=file]").evaluateAll((inputs) => inputs.filter((input) => input.value)), []);
  assert.equal(await choose(page, "#pdf", alteredNote("trocado.pdf")), "failed");
});

test("a false copy is condemned in place of the PDF, and can be removed", async () => {
  const page = await opened(NOTE);
  assert.equal(await choose(page, "#copy", falseCopy("falsa.html")), "verified");
  assert.match(await page.innerText("#copy-alerts"), /CÓPIA NÃO CONFERE: falsa.html/);
  await assertAccessible(page);
  await page.getByRole("button", { name: "Retirar falsa.html" }).click();
  assert.deepEqual([await page.innerText("#copy-alerts"), await statuses(page, "copy")], ["", []]);
});

test("a fingerprint may be pasted with its footer, and text that is none changes no verdict", async () => {
  const page = await opened(NOTE);
  const digits = (await page.innerText("#identity code")).slice(0, 16);
  for (const typed of ["abc", digits.slice(1), `${digits.slice(1)}o`]) {
    assert.equal(await send(page, "#expected", typed), "verified");
    assert.match(await page.innerText("#expected-field .problem"), /não é uma impressão digital/);
  }
  for (const typed of [digits.toUpperCase(), `Impressão digital ${digits}`, `Impressão digital ${digits} Página 3 de 24`]) {
    assert.deepEqual([await send(page, "#expected", typed), await statuses(page, "fingerprint")], ["verified", ["passed"]]);
  }
  assert.equal(await send(page, "#expected", (digits[0] === "0" ? "1" : "0") + digits.slice(1)), "failed");
  assert.match(await page.innerText("#expected-field"), /confira o que foi digitado/);
});

test("a drop goes to the field whose frame it is in, and one that misses replaces nothing", async () => {
  const page = await blank();
  await drop(page, "h1", [NOTE]);
  assert.equal(await verdict(page), "verified");
  const fingerprint = await page.innerText("#identity code");
  await drop(page, "#second-field", [OTHER_NOTE]);
  await page.locator(".comparison").waitFor();
  await drop(page, "#comparing h2", [OTHER_NOTE]);
  await page.getByText("Nada foi aberto").waitFor();
  assert.deepEqual([await page.innerText("#identity code"), await page.locator(".comparison").count()], [fingerprint, 1]);
});

test("several PDFs, or their folder, get a line each and the worst verdict", async () => {
  const files = [written("pasta/a.pdf", fs.readFileSync(NOTE)), alteredNote("pasta/b.pdf"), written("pasta/c.pdf", "texto")];
  written("pasta/leia-me.txt", "texto");
  const page = await blank();
  for (const dropped of [files, [demos("pasta")]]) {
    await drop(page, "#pdf-field", dropped);
    assert.equal(await verdict(page), "verified");
    const outcomes = await page.locator("[data-outcome]").evaluateAll((lines) => lines.map((line) => line.dataset.outcome));
    assert.deepEqual([outcomes, await page.getAttribute("#tally", "data-worst")], [["verified", "failed", "incomplete"], "failed"]);
    await page.getByRole("button", { name: "b.pdf" }).click();
    assert.equal(await verdict(page), "failed");
  }
  await assertPlainAndNarrow(page);
  await assertAccessible(page);
});

test("the rebuilt PDF of an altered file is the issued one, and the workbook is the build's", async () => {
  const page = await opened(alteredNote("alterado.pdf"));
  assert.ok((await downloaded(page, "PDF refeito")).equals(fs.readFileSync(NOTE)));
  assert.ok((await downloaded(page, "Memória de cálculo")).equals(fs.readFileSync(demos("nota/outputs/memoria.xlsx"))));
});

test("a withheld file completes the check until it is removed, and a PDF's words are never markup", async () => {
  const markup = "<img src=x onerror=document.title='run'>";
  const page = await opened(variant("sigilo", (text) => text.replace("[data.embi]", "$&\nembed = false").replace("Agência de Exemplo", markup)));
  assert.equal(await verdict(page), "incomplete");
  assert.ok((await page.innerText("#identity")).includes(markup) && await page.locator("img").count() === 0);
  await assertPlainAndNarrow(page);
  assert.equal(await choose(page, "#withheld", demos("sigilo/data/risco-pais.csv")), "verified");
  await page.getByRole("button", { name: "Retirar risco-pais.csv" }).click();
  assert.equal(await verdict(page), "incomplete");
});

test("a template that runs on is stopped, and the next PDF is checked", async () => {
  const slow = "#for a in range(1000) { for b in range(3000) { let c = a * b } }\n";
  const pdf = variant("lento", (text, folder) => {
    fs.mkdirSync(path.join(folder, "templates"));
    fs.writeFileSync(path.join(folder, "templates/note.typ"), slow + fs.readFileSync(path.join(ROOT, "templates/note.typ"), "utf8"));
    return text;
  });
  const page = await blank();
  await page.clock.install();
  await page.setInputFiles("#pdf", pdf);
  await page.getByText("Diagramando").waitFor();
  await page.clock.fastForward(61_000);
  assert.equal(await verdict(page), "incomplete");
  await page.getByText("passou de um minuto").waitFor();
  assert.equal(await choose(page, "#pdf", NOTE), "verified");
});
