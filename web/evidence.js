// How sure the result is, and what it is worth. The range takes a while, so it is computed only when asked for.

function toldTable([header, ...rows]) {
  const line = ([label, ...cells]) => h("tr", {}, h("th", { scope: "row" }, say(label)),
    cells.map((cell, at) => h("td", { "data-heading": say(header[at + 1]) }, h("span", {}, say(cell)))));
  return rows.length > 0 && h("table", { class: header.length > 3 ? "results many told" : "results told" },
    h("thead", {}, h("tr", {}, header.map((heading) => h("th", { scope: "col" }, say(heading))))),
    h("tbody", { class: "single" }, rows.map(line)));
}

function toldParts(found) {
  const part = ({ title, sentences, table, picture: drawn }) =>
    [h("h3", {}, say(title)), h("p", {}, sentences.map(say).join(" ")), picture(drawn), toldTable(table)];
  return found ? problemList(found.problems) || found.parts.map(part) : waiting();
}

function worthPart(review, label) {
  const form = textForm({
    id: "base",
    label: filled(WORDS.base, label),
    action: WORDS.baseButton,
    value: review.base.text,
    onInput: (text) => updateReview(review, ({ base }) => ({ base: { ...base, text } })),
    onSend: () => updateReview(review, ({ base }) => ({ base: { ...base, sent: base.text.trim() } })),
  });
  const { answer, last } = askOfTrial(review, { is: "worth", base: review.base.sent });
  return h("div", { id: "worth" }, form, announced(toldParts(answer ?? last)));
}

function evidenceSection(review) {
  const { base } = resultsOf(review);
  const start = () => updateReview(review, () => ({ wantsRange: true }));
  return section("evidence", WORDS.evidence,
    h("div", { id: "range" }, announced(review.wantsRange
      ? toldParts(ask(review, { is: "range", scenario: scenarioOf(review) }).answer)
      : [note(WORDS.evidenceHelp), button(say(WORDS.rangeButton), start)])),
    base && worthPart(review, base));
}
