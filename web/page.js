// What the page shows. All that comes from a document goes in as text nodes, and never as markup.

const byId = (id) => document.getElementById(id);
let language = navigator.language.toLowerCase().startsWith("pt") ? "pt" : "en";
const bilingual = new WeakMap();

/** A child is a node, a string, or a text in both languages. */
function make(tag, properties, ...children) {
  return fill(Object.assign(document.createElement(tag), properties), ...children);
}

function fill(element, ...children) {
  const node = (child) => {
    if (child.pt === undefined) return child;
    const span = make("span", { className: "both" }, child[language]);
    bilingual.set(span, child);
    return span;
  };
  element.replaceChildren(...children.flat(3).filter((child) => child || child === 0).map(node));
  return element;
}

function speak(chosen) {
  language = chosen;
  document.documentElement.lang = language === "pt" ? "pt-BR" : "en";
  byId("language").lang = language === "pt" ? "en" : "pt-BR";
  document.title = `${WORDS.title[language]} · Lastro`;
  for (const span of document.querySelectorAll(".both")) span.textContent = bilingual.get(span)[language];
}

/** Documents are in Portuguese, whatever the page's language. */
const quoted = (text, className = "") => make("span", { lang: "pt-BR", className }, text);
const paragraphs = (texts) => (texts ?? []).map((text) => make("p", {}, text));
const core = new Core((stage) => WORDS[stage] && fill(byId("stage"), WORDS[stage]));
let pending = 0;

async function ask(stage, ...task) {
  pending += 1;
  fill(byId("stage"), stage);
  byId("progress").hidden = false;
  const answer = await core.ask(...task);
  if (--pending === 0) {
    fill(byId("stage"));
    byId("progress").hidden = true;
  }
  return answer;
}

/** The document under review. An answer about an earlier one is dropped. */
let current = {};

function showVerdict(verdict, headline, rest) {
  byId("report").hidden = false;
  byId("verdict").dataset.verdict = verdict;
  fill(byId("verdict"), make("h2", {}, headline), make("p", { className: "file" }, current.pdf.name), paragraphs(rest));
}

function showChecks(report) {
  showVerdict(report.verdict, report.conclusion, report.lacksFingerprint ? [WORDS.authorship] : []);
  const check = ({ name, status, title, detail, notes }) => {
    const item = make("li", { className: status }, make("strong", {}, WORDS[status]), make("div", {},
      make("p", {}, make("b", {}, title), ": ", detail), notes.map((note) => make("p", { className: "note" }, note))));
    Object.assign(item.dataset, { check: name, status });
    return item;
  };
  fill(byId("checks"), report.checks.map(check));
}

function showIdentity({ identity, fingerprint }) {
  const stated = identity.document ?? {};
  const fields = [
    [WORDS.document, identity.kind && quoted(`${identity.kind} ${stated.number}`)],
    [WORDS.participant, identity.participant],
    [WORDS.agency, stated.agency],
    [WORDS.subject, identity.subject && quoted(identity.subject)],
    [WORDS.date, stated.date?.split("-").reverse().join("/")],
    [WORDS.status, ["draft", "consultation", "final"].includes(stated.status) && WORDS[stated.status]],
    [identity.result && quoted(identity.result[0]), identity.result && make("strong", {}, identity.result[1])],
    [WORDS.fingerprint, fingerprint && make("code", {}, fingerprint)],
  ].filter(([, value]) => value);
  fill(byId("identity"), fields.map(([name, value]) => [make("dt", {}, name), make("dd", {}, value)]));
}

function downloadButton(label, name, ...task) {
  const onclick = async () => {
    const { bytes, problems } = await ask(WORDS.working, ...task);
    fill(byId("download-problem"), paragraphs(bytes ? [] : problems ?? [WORDS.lacking]));
    if (!bytes) return;
    const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
    make("a", { href, download: name }).click();
    setTimeout(URL.revokeObjectURL, 60_000, href);
  };
  return make("li", {}, make("button", { type: "button", onclick }, label));
}

function showDownloads({ inputs, result }) {
  const attached = (inputs ?? []).filter((input) => input.attachment);
  const isGeneral = (input) => ["profile", "template"].includes(input.role);
  const button = ({ path }) => downloadButton(path, path.split("/").pop(), "attachment", path);
  fill(byId("files"), result && downloadButton(WORDS.workbook, "memoria.xlsx", "workbook"),
    downloadButton(WORDS.manifest, "manifest.json", "attachment", ""), attached.filter((own) => !isGeneral(own)).map(button));
  fill(byId("general-files"), attached.filter(isGeneral).map(button));
}

/** Asks for the verdict again, with the fingerprint and the copy. One that cannot be read leaves it incomplete. */
async function judge() {
  const own = current;
  delete byId("verdict").dataset.verdict;
  const report = await ask(WORDS.working, "verdict", byId("expected").value, byId("copy").files[0]);
  if (own !== current) return undefined;
  fill(byId("further-problem"), paragraphs(report.problems));
  if (!report.problems) showChecks(own.report = report);
  else if (own.report?.verdict === "failed") showChecks(own.report);
  else showVerdict("incomplete", WORDS.unchecked, report.problems);
  return report.problems ? undefined : report;
}

async function open(pdf, withheld = []) {
  const own = current = { pdf, withheld };
  delete byId("verdict").dataset.verdict;
  for (const id of ["report", "details", "exploring", "trial"]) byId(id).hidden = true;
  fill(byId("differences"));
  const { problems } = await ask(WORDS.calculating, "open", pdf, withheld);
  if (own !== current) return;
  if (problems) showVerdict("incomplete", WORDS.unchecked, problems);
  const plain = !problems && await ask(WORDS.working, "verdict", "");
  if (plain && own === current) {
    showChecks(own.report = plain);
    showIdentity(plain);
    showDownloads(plain.identity);
    byId("details").hidden = false;
    byId("withheld-field").hidden = !plain.lacksFiles;
    byId("downloads").hidden = !plain.identity.inputs;
    if (byId("expected").value || byId("copy").files[0]) await judge();
    if (plain.identity.result) await explore(plain.identity.result);
  }
  if (own === current) byId("verdict").focus();
}

function openNew(pdf) {
  for (const id of ["expected", "copy", "withheld", "second", "search"]) byId(id).value = "";
  if (pdf) open(pdf);
}

for (const element of document.querySelectorAll("[data-words]")) fill(element, WORDS[element.dataset.words]);
speak(language);
byId("language").onclick = () => speak(language === "pt" ? "en" : "pt");
byId("pdf").onchange = () => openNew(byId("pdf").files[0]);
byId("withheld").onchange = () => open(current.pdf, [...current.withheld, ...byId("withheld").files]);
byId("copy").onchange = () => judge().then(() => byId("verdict").focus());
byId("expecting").onsubmit = (event) => {
  event.preventDefault();
  judge().then(() => byId("verdict").focus());
};
ondragover = (event) => event.preventDefault();
ondrop = (event) => {
  if (event.target.type === "file" || !event.dataTransfer.files.length) return;
  event.preventDefault();
  byId("pdf").files = event.dataTransfer.files;
  openNew(event.dataTransfer.files[0]);
};
addEventListener("DOMContentLoaded", () => core.ask("rehearse", byId("rehearsal").textContent));
