// Results side by side: a document's scenarios, a trial beside its document, or two documents.

const isSingle = ({ rows }) => rows.length === 1 && !rows[0].label;

function resultCell(cell, heading) {
  const figure = cell ? [h("span", { class: "amount" }, cell.shown), cell.change && [" ", h("span", { class: "change" }, cell.change)]] : "–";
  return h("td", { "data-heading": heading }, h("span", {}, figure));
}

/** A result that has rows gets a heading of its own. On a phone, three sides or more are stacked under each label. */
function resultTable(results, headings) {
  const line = (label, cells) => h("tr", {}, h("th", { scope: "row" }, quoted(label)), cells.map((cell, at) => resultCell(cell, headings[at])));
  const across = (tag, properties, content) => h("tr", {}, h(tag, { colspan: headings.length + 1, ...properties }, content));
  const group = (result) => h("tbody", { "data-result": result.name, class: isSingle(result) ? "single" : "rows" }, isSingle(result)
    ? line(result.label, result.rows[0].cells)
    : [
      across("th", { scope: "rowgroup" }, quoted(result.label)),
      result.rows.map(({ label, cells }) => line(label, cells)),
      result.unlisted > 0 && across("td", { class: "unlisted" }, say(filled(WORDS.unlisted, result.unlisted))),
    ]);
  return results.length > 0 && h("table", { class: headings.length > 2 ? "results many" : "results" },
    headings.length > 1 && h("thead", {}, h("tr", {}, h("td"), headings.map((heading) => h("th", { scope: "col" }, heading)))),
    results.map(group));
}

/** The main results, with the others folded away. */
function resultTables(results, headings) {
  const [main, others] = [true, false].map((isMain) => results.filter((result) => result.isMain === isMain));
  return [
    resultTable(main, headings),
    others.length > 0 && h("details", { class: "more" }, h("summary", {}, say(filled(WORDS.otherResults, others.length))), resultTable(others, headings)),
  ];
}

const resultsOf = (review) => ask(review, { is: "results" }).answer;

/** Until the reader picks one, it is the first that the document itself puts forward. */
const scenarioOf = (review) => review.scenario ?? resultsOf(review).opening;

function resultsSection(review) {
  const found = resultsOf(review);
  return section("results", WORDS.results, note(WORDS.resultsHelp),
    found ? problemList(found.problems) || resultTables(found.results, found.scenarios.map(say)) : waiting());
}
