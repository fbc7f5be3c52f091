// The page's verdicts, and the files that a reviewer gives it.

const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { ROOT, assertAccessible, lastro, verdict } = require("./browser");
const { NOTE, assertPlainAndNarrow, blank, choose, demos, downloaded, drop, opened, send, variant, written } = require("./verifier");

const OTHER_NOTE = demos("consulta/nota/outputs/nota-tecnica.pdf");
const statuses = (page, check) => page.locator(`[data-check=${check}]`).evaluateAll((rows) => rows.map((row) => row.dataset.status));

const sha256 = (file) => createHash("sha256").update(fs.readFileSync(file)).digest("hex");

/** The words of the verification report that a button gives, without the spaces. */
async function recordText(page, label) {
  return execFileSync("pdftotext", ["-raw", "-", "-"], { input: await downloaded(page, label), encoding: "utf8" }).replace(/\s/g, "");
}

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
  const record = await recordText(page, "de todos");
  for (const file of files) assert.ok(record.includes(sha256(file)), file);
});

test("the rebuilt PDF of an altered file is the issued one, and the workbook is the build's", async () => {
  const page = await opened(alteredNote("alterado.pdf"));
  assert.ok((await downloaded(page, "PDF refeito")).equals(fs.readFileSync(NOTE)));
  assert.ok((await downloaded(page, "Memória de cálculo")).equals(fs.readFileSync(demos("nota/outputs/memoria.xlsx"))));
});

test("the reviewer's own series are compared, and the report files all that was checked", async () => {
  const genuine = fs.readFileSync(demos("nota/data/risco-pais.csv"), "utf8");
  const page = await opened(NOTE);
  assert.deepEqual([await choose(page, "#sources", written("embi.csv", genuine)), await statuses(page, "sources")], ["verified", ["passed"]]);
  const revised = genuine.replace(/^(\d\d\/03\/2010);\d+/gm, "$1;777");
  assert.deepEqual([await choose(page, "#sources", written("embi.csv", revised)), await statuses(page, "sources")], ["failed", ["failed"]]);
  await choose(page, "#copy", trueCopy("copia.docx"));
  await assertPlainAndNarrow(page);
  await assertAccessible(page);
  const record = await recordText(page, "Relatório de verificação");
  for (const words of [sha256(NOTE), sha256(demos("copia.docx")), "embi.csv", "DIVERGE"]) assert.ok(record.includes(words), words);
  await page.getByRole("button", { name: "Retirar embi.csv" }).click();
  assert.deepEqual([await verdict(page), await statuses(page, "sources")], ["verified", []]);
});

test("the reviewer can say which series a file is", async () => {
  const page = await opened(NOTE);
  assert.equal(await choose(page, "#sources", written("baixado.csv", "Data;Valor\n01/03/2010;901\n02/03/2010;905\n03/03/2010;911\n")), "incomplete");
  await assertPlainAndNarrow(page);
  await page.getByLabel("Série deste arquivo").selectOption("embi");
  assert.equal(await verdict(page), "failed");
});

test("an ordinary PDF and a locked one are told what they are", async () => {
  const ordinary = await blank();
  await ordinary.setContent("<p>Ofício qualquer</p>");
  const page = await opened(written("oficio.pdf", await ordinary.pdf()));
  assert.match(await page.innerText("#verdict"), /^INCOMPLETO[^]*oficio.pdf não foi gerado pelo Lastro/);
  await assertPlainAndNarrow(page);
  execFileSync("qpdf", ["--encrypt", "senha", "senha", "256", "--", NOTE, demos("trancado.pdf")]);
  assert.equal(await choose(page, "#pdf", demos("trancado.pdf")), "incomplete");
  assert.match(await page.innerText("#verdict"), /protegido por senha/);
});

test("a note's departures are listed with their reasons", async () => {
  const page = await opened(variant("afastada", (text) => text.replace("[values]", '$&\ntax = { value = "25%", why = "Há um incentivo regional." }')));
  assert.match(await page.innerText("#remarks"), /Afastamentos[^]*25,00%.*Há um incentivo regional/);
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
