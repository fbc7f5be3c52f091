// What the reader adds to a PDF: its published fingerprint, withheld files, their own data, and copies.

/** The check that a field's input gave, or why that input could not be read. */
function outcome(check) {
  return check && (problemList(check.problems) || h("ul", { class: "checks" }, checkRow(check)));
}

const announced = (...children) => h("div", { "aria-live": "polite" }, ...children);

function fingerprintField(review) {
  const form = textForm({
    id: "expected",
    label: WORDS.expected,
    action: WORDS.compareButton,
    value: review.fingerprint.text,
    onInput: (text) => updateReview(review, () => ({ fingerprint: { text, isSent: false } })),
    onSend: () => updateReview(review, ({ fingerprint }) => ({ fingerprint: { ...fingerprint, isSent: true } })),
  });
  return h("div", { id: "expected-field", class: "field" }, form, announced(outcome(verdictOn(review)?.fingerprint)));
}

function withheldField(review) {
  const field = { id: "withheld", label: WORDS.withheld, help: WORDS.withheldHelp, onFiles: addingTo(review, "withheld") };
  return fileField(field, review.withheld.map((file) => chosenFile(review, "withheld", file)));
}

/** Most files are recognised by their names, headers or values. For the others, the reader says which series they are. */
function seriesChoice(review, file, series) {
  const onChange = ({ target }) => updateReview(review, ({ givenAs }) => ({ givenAs: new Map(givenAs).set(file, target.value) }));
  return h("label", { class: "given-as" }, say(WORDS.givenAs),
    h("select", { value: review.givenAs.get(file) ?? "", onChange },
      h("option", { value: "" }, say(WORDS.recognised)),
      series.map(({ name, label }) => h("option", { value: name, lang: "pt-BR" }, label))));
}

function sourcesField(review, series) {
  const field = { id: "sources", label: WORDS.sources, help: WORDS.sourcesHelp, onFiles: addingTo(review, "sources") };
  const found = verdictOn(review);
  return fileField(field,
    review.sources.map((file) => [chosenFile(review, "sources", file), seriesChoice(review, file, series)]),
    announced(review.sources.length > 0 && (found ? outcome(found.sources) : waiting())));
}

function copiesField(review) {
  const field = { id: "copy", label: WORDS.copy, help: WORDS.copyHelp, accept: [".docx", ".html", ".htm"], onFiles: replacing(review, "copies") };
  const checked = (copy) => [chosenFile(review, "copies", copy), outcome(copyCheck(review, copy)) ?? waiting()];
  return fileField(field, announced(review.copies.map(checked)));
}

function furtherSection(review, { identity, lacksFiles, isCalculated, series }) {
  return identity.fingerprint && section("further", WORDS.further,
    fingerprintField(review),
    (lacksFiles || review.withheld.length > 0) && withheldField(review),
    (series.length > 0 || review.sources.length > 0) && sourcesField(review, series),
    (isCalculated || review.copies.length > 0) && copiesField(review));
}
