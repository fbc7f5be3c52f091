// The verdict on each PDF, its checks, and what it says that it is.

const summaryOf = (review) => ask(review, { is: "summary" }).answer;
const copyCheck = (review, copy) => ask(review, { is: "copy", copy }).answer;

/** What the verdict depends on, besides the PDF and the files that it withholds. */
const additionsTo = ({ fingerprint, sources, givenAs }) => ({
  fingerprint: fingerprint.isSent ? fingerprint.text : "",
  sources,
  givenAs: sources.filter((file) => givenAs.get(file)).map((file) => [givenAs.get(file), file.name]),
});

/** Undefined while it is being reached. A file that cannot be checked is incomplete. */
function verdictOn(review) {
  const summary = summaryOf(review);
  const found = !summary || summary.problems ? summary : ask(review, { is: "verdict", ...additionsTo(review) }).answer;
  return found?.problems ? { verdict: "incomplete", conclusion: [WORDS.unchecked, ...found.problems], refusal: found.problems[0].pt } : found;
}

const toneOf = (found) => (found?.verdict === "verified" && found.hasNotes ? "warning" : found?.verdict);
const titleOf = (identity) => identity?.kind && `${identity.kind} ${identity.document.number}`;
const takeFocus = (element) => element?.focus();

/** A copy that differs is a finding about the copy, so it stands beside the PDF's verdict and does not change it. */
function copyAlert(review, copy) {
  const check = copyCheck(review, copy);
  if (!check || ["passed", "warning"].includes(check.status)) return undefined;
  const [tone, words] = check.status === "failed" ? ["failed", WORDS.copyDiffers] : ["incomplete", WORDS.copyUnchecked];
  return h("p", { class: `banner ${tone}`, key: copy.id }, h("a", { href: "#copy-field" }, say(filled(words, copy.name))));
}

function verdictBanner(review) {
  const found = verdictOn(review);
  const [headline, ...rest] = found?.conclusion ?? [WORDS.checking];
  // Among several PDFs the list keeps the focus, and so stays in sight.
  const ref = state.reviews.length === 1 ? takeFocus : undefined;
  return h("div", { id: "report", key: `report ${JSON.stringify(review.withheld)}` },
    h("div", { id: "verdict", class: `banner ${toneOf(found) ?? ""}`, "data-verdict": found?.verdict, tabindex: -1, "aria-live": "polite", ref },
      h("h2", {}, say(headline)),
      h("p", { class: "file" }, review.pdf.name),
      [found?.cause, ...rest].map((text) => text && h("p", {}, sentence(text)))),
    h("div", { id: "copy-alerts" }, review.copies.map((copy) => copyAlert(review, copy))));
}

/** One line for each of several PDFs, under the worst of their verdicts. */
function documentList() {
  const verdicts = state.reviews.map(verdictOn);
  const count = (verdict) => verdicts.filter((found) => found?.verdict === verdict).length;
  const present = ["failed", "incomplete", "verified"].filter(count);
  const worst = verdicts.every(Boolean) ? present[0] : undefined;
  const line = (review, at) => {
    const [found, { pdf }] = [verdicts[at], review];
    const mark = found ? WORDS[toneOf(found) === "warning" ? "verifiedWithNotes" : found.verdict] : WORDS.queued;
    const content = [h("strong", {}, say(mark)), h("span", {}, pdf.name, quoted(titleOf(summaryOf(review)?.identity), "note"))];
    return h("li", { key: pdf.id, class: toneOf(found), "data-outcome": found?.verdict },
      button(content, () => update({ shown: pdf.id }), { "aria-current": pdf.id === state.shown }));
  };
  const tally = present.map((verdict) => `${say(WORDS[verdict])}: ${count(verdict)}`).join(" · ");
  return section("documents", filled(WORDS.documents, verdicts.length),
    h("p", { id: "tally", class: worst, "data-worst": worst, role: "status" }, h("strong", {}, tally)),
    h("ul", { class: "documents" }, state.reviews.map(line)),
    worst && h("ul", { class: "offers" }, recordButton(state.reviews, WORDS.recordOfAll, "relatorio-de-verificacao.pdf")));
}

function checkRow({ name, status, title, detail, notes }) {
  return h("li", { class: status, "data-check": name, "data-status": status },
    h("strong", {}, say(WORDS[status])),
    h("div", {}, h("p", {}, h("b", {}, sentence(title)), ": ", say(detail)), lineList(notes, "notes")));
}

function checksSection({ checks }) {
  return section("checks", WORDS.checks, h("ul", { class: "checks" }, checks.map(checkRow)));
}

function remarksSection({ remarks }) {
  const group = ({ title, lines }) => [h("h3", {}, sentence(title)), lineList(lines)];
  return remarks.length > 0 && section("remarks", WORDS.remarks, remarks.map(group));
}

function identitySection({ identity }) {
  const stated = identity.document ?? {};
  const fields = [
    [WORDS.document, titleOf(identity) && quoted(titleOf(identity))],
    [WORDS.participant, identity.participant],
    [WORDS.agency, stated.agency],
    [WORDS.subject, identity.subject && quoted(identity.subject)],
    [WORDS.date, stated.date?.split("-").reverse().join("/")],
    [WORDS.status, ["draft", "consultation", "final"].includes(stated.status) && say(WORDS[stated.status])],
    [WORDS.fingerprint, identity.fingerprint && h("code", {}, identity.fingerprint)],
  ].filter(([, value]) => value);
  const field = ([name, value]) => [h("dt", {}, say(name)), h("dd", {}, value)];
  return fields.length > 0 && section("identity", WORDS.identity, h("dl", {}, fields.map(field)));
}
