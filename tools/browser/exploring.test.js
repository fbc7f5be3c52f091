// The page's results, parameters, trials and comparisons.

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { assertAccessible, lastro, verdict } = require("./browser");
const { NOTE, assertPlainAndNarrow, choose, demos, example, opened, send, variant } = require("./verifier");

const CONTRIBUTION = demos("consulta/1-comgas/outputs/contribuicao.pdf");
let tariffNote;
const tariff = () => (tariffNote ??= example("cspe-2003-tariff"));

/** What the program computes, with some settings. */
function calculated(pdf, name, ...settings) {
  return JSON.parse(lastro("calc", pdf, "--json", ...settings.flatMap((setting) => ["--set", setting])).stdout).values[name].display;
}

async function unfolded(page, name) {
  await page.fill("#search", name);
  const parameter = page.locator(`#parameters > [data-parameter=${name}]`);
  await parameter.locator("> summary").click();
  await verdict(page);
  return parameter;
}

const valueField = (name) => `[id="value/${name}"]`;
const amounts = (page, within, result) => page.locator(`${within} [data-result=${result}] .amount`).allTextContents();

async function tried(page, result = "wacc_real") {
  await verdict(page);
  return (await amounts(page, "#trial-details", result))[1].replaceAll("\u00a0", " ");
}

test("a parameter is found, followed to its data and changed, by keyboard on a phone's width", async () => {
  const page = await opened(NOTE);
  await page.fill("#search", "premio risco pais");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await page.getByRole("radio", { name: /^Mediana/ }).press("Space");
  await page.locator("#trial strong", { hasText: calculated(NOTE, "wacc_real", "country_risk=median") }).waitFor();
  assert.equal(await page.evaluate(() => document.activeElement.checked), true);
  await send(page, valueField("country_risk"), "4");
  await page.getByRole("alert").getByText("unidade").waitFor();
  await page.locator("[data-parameter=country_risk] [data-parameter=embi] > summary").click();
  await page.locator("#parameters").getByText("risco-pais.csv").first().waitFor();
  await assertPlainAndNarrow(page);
  await assertAccessible(page);
  await page.click("#language");
  assert.match(await page.innerText("#verdict h2"), /^VERIFIED/);
});

test("the marked method is always the one computed", async () => {
  const page = await opened(NOTE);
  const parameter = await unfolded(page, "country_risk");
  const median = parameter.getByRole("radio", { name: /^Mediana/ });
  await median.click();
  await send(page, valueField("country_risk"), "5%");
  assert.deepEqual([await tried(page), await parameter.locator(":checked").count()], [calculated(NOTE, "wacc_real", "country_risk=5%"), 0]);
  await median.click();
  assert.deepEqual([await tried(page), await median.isChecked()], [calculated(NOTE, "wacc_real", "country_risk=median"), true]);
  assert.equal(await page.inputValue(valueField("country_risk")), "");
  await parameter.getByRole("radio", { name: /adotado/ }).click();
  assert.equal(await page.locator("#trial").count(), 0);
});

test("trials that are sent while the page is busy all count", async () => {
  const page = await opened(NOTE);
  await unfolded(page, "country_risk");
  await unfolded(page, "tax");
  await page.fill("#search", "");
  await page.fill(valueField("country_risk"), "5%");
  await page.fill(valueField("tax"), "25%");
  await page.locator("#parameters form").evaluateAll((forms) => forms.forEach((form) => form.requestSubmit()));
  assert.equal(await tried(page), calculated(NOTE, "wacc_real", "country_risk=5%", "tax=25%"));
});

test("a search finds a parameter by the words that people use", async () => {
  const page = await opened(NOTE);
  for (const [words, name] of [["risco-país", "country_risk"], ["EMBI", "embi"], ["EMBI+", "country_risk"], ["endividamento", "debt_share"]]) {
    await page.fill("#search", words);
    assert.equal(await page.locator(`#parameters > [data-parameter=${name}]`).count(), 1, words);
  }
});

test("a parameter has its equation typeset, and its series drawn with the dropped points", async () => {
  const page = await opened(NOTE);
  const risk = await unfolded(page, "country_risk");
  assert.ok(await risk.locator("svg:visible .pen-dropped circle").count() > 5);
  assert.equal(await risk.locator("svg:visible").count(), 1);
  const debt = await unfolded(page, "debt_real");
  assert.ok(await debt.locator("math mfrac").count() > 0);
  assert.doesNotMatch(await debt.innerText(), /[_^]/);
});

test("a contribution shows each scenario by name, and calls no request adopted", async () => {
  const page = await opened(CONTRIBUTION);
  const titles = await page.locator("#results > table thead th").allTextContents();
  assert.deepEqual(titles, ["Nota em consulta", "Taxa do memorando de entendimentos", "Correções à nota"]);
  const rates = await amounts(page, "#results", "wacc_real");
  assert.deepEqual([new Set(rates).size, rates[1]], [3, calculated(CONTRIBUTION, "wacc_real")]);
  await page.getByRole("radio", { name: titles[2] }).check();
  await verdict(page);
  assert.equal(await page.textContent("[data-parameter=wacc_real] .figure"), rates[2]);
  for (const summary of await page.locator("#parameters > details > summary:has(.mark)").all()) await summary.click();
  await verdict(page);
  const marks = await page.locator("#parameters .mark").allTextContents();
  assert.ok(marks.includes("pedido") && !marks.includes("adotado"), marks);
  await assertPlainAndNarrow(page);
  await assertAccessible(page);
});

test("a tariff's trial shows every result that moves, and takes money as the page prints it", async () => {
  const page = await opened(tariff());
  await unfolded(page, "savings");
  await unfolded(page, "opening_base");
  const printed = await page.getAttribute(valueField("opening_base"), "placeholder");
  await send(page, valueField("opening_base"), printed);
  assert.match(printed, /\d\.\d{3}/);
  assert.equal(await page.locator("#exploring .problem").count(), 0);
  assert.equal(await page.textContent("[data-setting=opening_base] > span > span:last-child"), printed);
  await page.click("#reset");
  await unfolded(page, "wacc_real");
  await send(page, valueField("wacc_real"), "10%");
  for (const name of ["p0", "x_factor"]) assert.equal(await tried(page, name), calculated(tariff(), name, "wacc_real=10%"));
  assert.match(await page.innerText("#trial"), /Fator X/);
  await assertPlainAndNarrow(page);
});

test("a note's scenarios, its range and its worth are those of the program", async () => {
  const pdf = variant("cenarios", (text) => `${text}\n[scenarios.baixo]\ntitle = "Cenário baixo"\nvalues.country_risk = "median"\n`);
  const page = await opened(pdf);
  assert.deepEqual(await amounts(page, "#results", "wacc_real"), [calculated(pdf, "wacc_real"), calculated(pdf, "wacc_real", "country_risk=median")]);
  assert.equal(await page.textContent("[data-parameter=wacc_real] .figure"), calculated(pdf, "wacc_real"));
  await page.click("#range button");
  await verdict(page);
  const plain = (text) => text.replace(/\s+/g, " ");
  const [, span] = lastro("range", pdf).stdout.split("\n");
  assert.ok(plain(await page.innerText("#range")).includes(plain(span).trim()), span);
  assert.equal(await page.locator("#range svg:visible").count(), 1);
  await send(page, "#base", "R$ 660.000.000");
  assert.match(plain(await page.innerText("#worth")), /vale R\$ 1\.000\.000 por ano.*Cenário baixo/);
  await assertPlainAndNarrow(page);
  await assertAccessible(page);
});

test("a comparison gives the results, a waterfall of the effects and then the differences", async () => {
  const other = variant("mediana", (text) => text.replace("[values]", '$&\ncountry_risk = "median"\ntax = { value = "25%", why = "Teste." }'));
  const page = await opened(NOTE);
  await choose(page, "#second", other);
  const rates = [NOTE, other].map((pdf) => calculated(pdf, "wacc_real"));
  assert.deepEqual(await amounts(page, ".comparison", "wacc_real"), rates);
  assert.deepEqual([await page.locator(".effects tr").count(), await page.locator(".comparison svg:visible rect").count()], [2, 4]);
  assert.match(await page.innerText(".comparison"), /Efeito de cada mudança[^]*O que mudou[^]*Mediana/);
  await assertPlainAndNarrow(page);
  await assertAccessible(page);
  await page.getByLabel("O outro PDF é o anterior").check();
  await verdict(page);
  assert.deepEqual(await amounts(page, ".comparison", "wacc_real"), rates.reverse());
});

test("a rate is never subtracted from a tariff", async () => {
  const page = await opened(NOTE);
  await choose(page, "#second", tariff());
  assert.match(await page.innerText(".comparison"), /medem coisas diferentes/);
  assert.equal(await page.locator(".comparison svg, .comparison [data-result=p0] .change").count(), 0);
});
