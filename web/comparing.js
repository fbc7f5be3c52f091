// The comparison with other PDFs: the results, what moved them, and then every difference.

function bridge({ title, effects, picture: drawn }) {
  const effect = ([cause, shown]) => h("tr", {}, h("th", { scope: "row" }, quoted(cause)), h("td", {}, h("span", { class: "amount" }, shown)));
  return [
    h("h3", {}, say(WORDS.effects), ": ", quoted(title)),
    picture(drawn),
    h("table", { class: "results effects" }, h("tbody", {}, effects.map(effect))),
  ];
}

function differenceList(differences) {
  const difference = ({ summary, details }) => details.length === 0
    ? h("li", {}, say(summary))
    : h("li", {}, h("details", { class: "more" }, h("summary", {}, say(summary)), h("ul", { class: "notes" }, details.map((line) => h("li", {}, say(line))))));
  return [
    h("h3", {}, say(WORDS.differences)),
    differences.length > 0 ? h("ul", { class: "differences" }, differences.map(difference)) : h("p", {}, say(WORDS.noDifferences)),
  ];
}

function comparison({ title, results, bridges, remark, differences }, headings) {
  const [first, ...others] = bridges;
  return h("div", { class: "comparison" },
    title && h("h3", {}, say(WORDS.otherPdf), ": ", say(title)),
    resultTables(results.filter((result) => result.isMain || result.differs), headings),
    first && bridge(first),
    others.length > 0 && h("details", { class: "more" }, h("summary", {}, say(filled(WORDS.otherRows, others.length))), others.map(bridge)),
    remark && note(remark),
    differenceList(differences));
}

function comparingSection(review) {
  const { others, isReversed } = review;
  const [{ scenarios }, scenario] = [resultsOf(review), scenarioOf(review)];
  const headings = [say(WORDS.thisDocument) + (scenarios.length > 1 ? `: ${say(scenarios[scenario])}` : ""), say(WORDS.otherPdf)];
  if (isReversed) headings.reverse();
  const compared = (other) => {
    const found = ask(review, { is: "compare", scenario, other, isReversed }).answer;
    return [chosenFile(review, "others", other), found ? problemList(found.problems) || found.comparisons.map((each) => comparison(each, headings)) : waiting()];
  };
  const onChange = () => updateReview(review, () => ({ isReversed: !isReversed }));
  const field = { id: "second", label: WORDS.otherPdf, help: WORDS.secondHelp, accept: [".pdf"], onFiles: replacing(review, "others") };
  return section("comparing", WORDS.comparison, fileField(field,
    others.length > 0 && h("label", { class: "option" }, h("input", { type: "checkbox", checked: isReversed, onChange }), say(WORDS.reversed)),
    h("div", { id: "differences" }, others.map(compared))));
}
