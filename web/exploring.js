// Each parameter down to its data, trials of other choices, and the comparison with another PDF.

const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
let parameters = { main: [], others: [] };
let headline = [];
/** By name, what each changed parameter is set to, and how that is told. */
let settings = new Map();
let controls = 0;

/** Keeps the setting only if the calculation takes it. */
async function attempt(name, setting, problemBox) {
  const wanted = new Map(settings);
  if (setting) wanted.set(name, setting);
  else wanted.delete(name);
  const texts = Object.fromEntries([...wanted].map(([own, { text }]) => [own, text]));
  const { result, change, problems, warnings } = await ask(WORDS.working, "trial", texts);
  fill(problemBox, paragraphs(problems ?? warnings));
  if (problems) return;
  settings = wanted;
  byId("trial").hidden = settings.size === 0;
  fill(byId("trial-result"),
    make("p", {}, WORDS.trial, ": ", quoted(headline[0]), " ", make("strong", {}, result), change && ` (${change})`),
    make("p", { className: "note" }, WORDS.stated, `: ${headline[1]}. `, quoted([...settings.values()].map(({ told }) => told).join("; "))));
}

function methodChoices(entry, methods, problemBox) {
  const group = `method-${controls++}`;
  const choice = ({ name, label, shown, result, isChosen }) => {
    const onchange = () => attempt(entry.name, !isChosen && { text: name, told: `${entry.label}: ${label}` }, problemBox);
    const checked = settings.has(entry.name) ? settings.get(entry.name).text === name : isChosen;
    const outcome = result ? [shown && `${shown}; `, WORDS.result, ` ${result}`] : WORDS.unavailable;
    return make("label", {}, make("input", { type: "radio", name: group, checked, disabled: !result, onchange }),
      make("span", {}, quoted(label), isChosen && [" (", WORDS.adopted, ")"], make("span", { className: "note" }, outcome)));
  };
  return make("fieldset", {}, make("legend", {}, WORDS.methods), methods.map(choice));
}

function valueField(entry, problemBox) {
  const field = make("input", { type: "text", id: `value-${controls++}`, placeholder: entry.shown, autocomplete: "off" });
  const onsubmit = (event) => {
    event.preventDefault();
    const text = field.value.trim();
    attempt(entry.name, text && { text, told: `${entry.label}: ${text}` }, problemBox);
  };
  return make("form", { onsubmit }, make("label", { htmlFor: field.id }, WORDS.typed),
    make("div", { className: "row" }, field, make("button", {}, WORDS.tryButton)));
}

function parameter(entry) {
  const body = make("div");
  const ontoggle = async () => {
    if (body.hasChildNodes()) return;
    const { help, facts, inputs, methods, canBeTyped, problems } = await ask(WORDS.working, "explain", entry.name);
    const problemBox = make("div", { role: "alert", className: "problem" });
    if (problems) return fill(body, paragraphs(problems));
    fill(body, help && make("p", {}, quoted(help)), facts.length > 0 && make("ul", {}, facts.map((fact) => make("li", {}, fact))),
      methods.length > 1 && methodChoices(entry, methods, problemBox), canBeTyped && valueField(entry, problemBox), problemBox,
      inputs.length > 0 && [make("p", { className: "note" }, WORDS.inputs), inputs.map(parameter)]);
  };
  return make("details", { ontoggle }, make("summary", {}, quoted(entry.label), " ", quoted(entry.shown, "figure")), body);
}

function listParameters() {
  const words = folded(byId("search").value).split(/\s+/).filter(Boolean);
  const matches = (entry) => words.every((word) => folded(entry.label).includes(word));
  const found = words.length ? [...parameters.main, ...parameters.others].filter(matches) : parameters.main;
  fill(byId("parameters"), found.length ? found.map(parameter) : make("p", {}, WORDS.nothing));
}

async function explore(result) {
  const own = current;
  const listed = await ask(WORDS.working, "parameters");
  if (listed.problems || own !== current) return;
  [parameters, headline, settings] = [listed, result, new Map()];
  listParameters();
  byId("exploring").hidden = false;
}

byId("search").oninput = listParameters;
byId("reset").onclick = () => {
  settings = new Map();
  byId("trial").hidden = true;
  listParameters();
  byId("search").focus();
};
byId("second").onchange = async () => {
  const [pdf] = byId("second").files;
  const { lines, problems } = pdf ? await ask(WORDS.working, "compare", pdf) : { lines: [] };
  const line = ([isHeading, text]) => make(isHeading ? "h3" : "p", { className: "line" }, text);
  fill(byId("differences"), problems ? paragraphs(problems) : lines.map(line));
};
