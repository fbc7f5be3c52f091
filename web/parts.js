// Small pieces of every section. All that comes from a document goes in as text, and never as markup.

const { h } = preact;

/** A text that the page or the core gives in both languages. */
const say = (text) => text[state.language];

/** The core's messages are written to follow a colon. One that starts with a file's name keeps its letters. */
const sentence = (text) => say(text).replace(/^\p{Ll}(?=[\p{L}()-]*(?:[\s,:;]|$))/u, (letter) => letter.toUpperCase());

/** Documents are in Portuguese, whatever the page's language. */
const quoted = (text, className) => h("span", { lang: "pt-BR", class: className }, text);

/** A field whose name comes from a document, and so may be `constructor`. */
const fieldOf = (object, name) => (object && Object.hasOwn(object, name) ? object[name] : undefined);

function without(map, key) {
  return new Map([...map].filter(([other]) => other !== key));
}

const section = (id, title, ...children) => h("section", { id, key: id }, h("h2", {}, say(title)), ...children);
const note = (text) => h("p", { class: "note" }, say(text));
const waiting = () => note(WORDS.working);
const button = (label, onClick, properties) => h("button", { type: "button", onClick, ...properties }, label);

function problemList(problems) {
  return problems?.length > 0 && h("div", { class: "problem", role: "alert" }, problems.map((text) => h("p", {}, sentence(text))));
}

/** Lines beyond these are folded away. */
const MOST_LINES = 8;

function lineList(lines, className = "lines") {
  const list = (some) => h("ul", { class: className }, some.map((line) => h("li", {}, sentence(line))));
  if (lines.length <= MOST_LINES + 2) return lines.length > 0 && list(lines);
  const rest = lines.slice(MOST_LINES);
  return [list(lines.slice(0, MOST_LINES)), h("details", { class: "more" }, h("summary", {}, say(filled(WORDS.moreLines, rest.length))), list(rest))];
}

/** A line of text and the button that sends it. */
function textForm({ id, label, action, value, placeholder, onInput, onSend }) {
  const onSubmit = (event) => {
    event.preventDefault();
    onSend();
  };
  const field = { id, type: "text", value, placeholder, autocomplete: "off", spellcheck: false, onInput: (event) => onInput(event.target.value) };
  return h("form", { onSubmit }, h("label", { for: id }, say(label)), h("div", { class: "row" }, h("input", field), h("button", {}, say(action))));
}
