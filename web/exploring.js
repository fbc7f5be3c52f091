// Each parameter down to its data, and trials of other methods and values.

/** Changed figures that the bar at the foot of the screen has room for. */
const MOST_IN_BAR = 4;

const wordsOf = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().split(/[^\p{L}\p{N}]+/u).filter(Boolean);

/** Those whose names have the words come first, then those named by a synonym, then those whose descriptions or data have them. */
function searched(parameters, search) {
  const words = wordsOf(search).map((word) => (word.length > 3 ? word.replace(/s$/, "") : word));
  if (words.length === 0) return parameters.filter((entry) => entry.isMain);
  const having = (count, variants) => parameters.filter(({ terms }) => {
    const text = wordsOf(terms.slice(0, count).join(" ")).join(" ");
    return words.every((word) => variants(word).some((variant) => text.includes(variant)));
  });
  const [itself, synonyms] = [(word) => [word], (word) => SYNONYMS.find((group) => group.includes(word)) ?? [word]];
  return [...new Set([...having(1, itself), ...having(1, synonyms), ...having(2, itself)])];
}

/** Asks about the scenario with the reader's settings. The last answer stays, dimmed, while they change. */
function askOfTrial(review, question) {
  const place = { ...question, scenario: scenarioOf(review) };
  return ask(review, { ...place, settings: Object.fromEntries(review.settings) }, place);
}

const trialOf = (review) => (review.settings.size > 0 ? askOfTrial(review, { is: "trial" }) : {});

/** A parameter has one setting, so a method replaces a typed value and the reverse. No text restores the document's choice. */
function setParameter(review, name, text, draft = "") {
  updateReview(review, ({ settings, drafts }) => ({
    settings: text ? new Map(settings).set(name, text) : without(settings, name),
    drafts: new Map(drafts).set(name, draft),
  }));
}

function methodChoices(review, name, path, { answer, last }) {
  const marked = answer ? answer.method : review.settings.get(name) ?? last.methods.find((method) => method.isInScenario)?.name;
  const choice = (method) => {
    const onClick = () => setParameter(review, name, !method.isInScenario && method.name);
    return h("label", { key: method.name },
      h("input", { type: "radio", name: `method ${path}`, checked: method.name === marked, disabled: method.outcome === null, onClick }),
      h("span", {}, quoted(method.label), method.mark && [" ", h("span", { class: "mark" }, say(method.mark))],
        method.outcome === null ? h("span", { class: "note" }, say(WORDS.unavailable)) : quoted(method.outcome, "note")));
  };
  return last.methods.length > 1 && h("fieldset", {}, h("legend", {}, say(WORDS.methods)), last.methods.map(choice));
}

function valueForm(review, name, path, placeholder) {
  const draft = review.drafts.get(name) ?? "";
  return textForm({
    id: `value/${path}`,
    label: WORDS.typed,
    action: WORDS.tryButton,
    value: draft,
    placeholder,
    onInput: (text) => updateReview(review, ({ drafts }) => ({ drafts: new Map(drafts).set(name, text) })),
    onSend: () => setParameter(review, name, draft.trim(), draft),
  });
}

function explanation(review, { name, shown }, path) {
  const asked = askOfTrial(review, { is: "explain", name });
  const { help, facts, inputs, canBeTyped, problems, ...drawn } = asked.last ?? {};
  if (!facts) return h("div", {}, problemList(problems) || waiting());
  return h("div", { "aria-busy": !asked.answer },
    help && h("p", {}, quoted(help)),
    equation(drawn.equation),
    picture(drawn.picture),
    lineList(facts),
    methodChoices(review, name, path, asked),
    canBeTyped && valueForm(review, name, path, shown),
    problemList(fieldOf(trialOf(review).answer?.refused, name)),
    inputs.length > 0 && [note(WORDS.inputs), inputs.map((input) => parameter(review, input, `${path}/${input.name}`))]);
}

function parameter(review, entry, path) {
  const open = review.unfolded.has(path);
  const onClick = (event) => {
    event.preventDefault();
    updateReview(review, ({ unfolded }) => ({ unfolded: new Set(open ? [...unfolded].filter((other) => other !== path) : [...unfolded, path]) }));
  };
  const tried = fieldOf(trialOf(review).answer?.moved, entry.name);
  return h("details", { key: path, open, "data-parameter": entry.name },
    h("summary", { onClick }, quoted(tried ? [h("s", {}, entry.shown), " ", tried] : entry.shown, "figure"),
      quoted(entry.label), entry.mark && [" ", h("span", { class: "mark" }, say(entry.mark))]),
    open && explanation(review, entry, path));
}

/** The headline and the other main results that moved, kept in sight while the reader scrolls the parameters. */
function trialBar(review, { answer, last }) {
  const figures = (last?.results ?? []).filter((result) => result.isMain).flatMap(({ short, rows }) =>
    rows.map(({ label, cells }) => ({ name: [short, label].filter(Boolean).join(", "), before: cells[0], after: cells[1] })));
  const listed = figures.filter(({ before, after }, at) => after && (at === 0 || after.change || after.shown !== before?.shown));
  const figure = ({ name, after }) =>
    h("p", {}, quoted(name), " ", h("strong", {}, after.shown), " ", h("span", { class: "change" }, after.change ?? say(WORDS.unchanged)));
  const reset = () => {
    updateReview(review, () => ({ settings: new Map(), drafts: new Map() }));
    document.getElementById("search").focus();
  };
  return h("div", { id: "trial", class: "row" },
    h("div", { role: "status", "aria-busy": !answer },
      h("a", { href: "#trial-details" }, say(WORDS.trial)),
      Object.keys(answer?.refused ?? {}).length > 0 && h("span", { class: "problem" }, " ", say(WORDS.someRefused)),
      listed.slice(0, MOST_IN_BAR).map(figure)),
    button(say(WORDS.reset), reset, { id: "reset" }));
}

function trialDetails(review, { answer, last }, parameters) {
  if (!last?.results) return problemList(last?.problems);
  const setting = (name, ...told) => {
    const label = parameters.find((entry) => entry.name === name)?.label ?? name;
    const remove = button(say(WORDS.remove), () => setParameter(review, name), { "aria-label": `${say(WORDS.remove)} ${label}` });
    return h("div", { class: "row chosen", key: name, "data-setting": name }, h("span", {}, quoted(label), ": ", ...told), remove);
  };
  return h("div", { id: "trial-details", "aria-busy": !answer },
    h("h3", {}, say(WORDS.trial)),
    last.taken.map(({ name, told }) => setting(name, quoted(told))),
    Object.entries(last.refused).map(([name, [cause]]) => setting(name, h("span", { class: "problem" }, say(cause)))),
    lineList(last.warnings),
    resultTables(last.results.filter((result) => result.isMain || result.differs), [WORDS.stated, WORDS.inTrial].map(say)));
}

function scenarioChoices(review) {
  const { scenarios } = resultsOf(review);
  const choice = (title, scenario) => {
    const onChange = () => updateReview(review, () => ({ scenario, settings: new Map(), drafts: new Map() }));
    return h("label", {}, h("input", { type: "radio", name: "scenario", checked: scenario === scenarioOf(review), onChange }), say(title));
  };
  return scenarios.length > 1 && h("fieldset", { id: "scenarios" }, h("legend", {}, say(WORDS.scenario)), scenarios.map(choice));
}

function exploringSection(review) {
  const { parameters, problems } = ask(review, { is: "parameters", scenario: scenarioOf(review) }).answer ?? {};
  const [found, trial] = [parameters && searched(parameters, review.search), trialOf(review)];
  const onInput = ({ target }) => updateReview(review, () => ({ search: target.value }));
  return section("exploring", WORDS.explore,
    scenarioChoices(review),
    h("div", {},
      h("label", { for: "search" }, say(WORDS.search)),
      h("input", { id: "search", type: "search", autocomplete: "off", value: review.search, onInput }),
      h("div", { id: "parameters" },
        found ? found.map((entry) => parameter(review, entry, entry.name)) : problemList(problems) || waiting(),
        found?.length === 0 && h("p", {}, say(WORDS.nothing))),
      review.settings.size > 0 && trialBar(review, trial)),
    parameters && trialDetails(review, trial, parameters));
}
