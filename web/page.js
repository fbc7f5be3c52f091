// The whole page, as a function of the state.

const PDF_FIELD = {
  id: "pdf",
  label: WORDS.choose,
  help: WORDS.chooseHelp,
  accept: [".pdf"],
  onFiles: (pdfs) => update({ reviews: pdfs.map(newReview), shown: pdfs[0].id, hasMissedDrop: false }),
};

function reviewSections(review) {
  const [banner, summary] = [verdictBanner(review), summaryOf(review)];
  const details = summary?.checks && [
    mainDownloads(review, summary),
    checksSection(summary),
    remarksSection(summary),
    identitySection(summary),
    summary.isCalculated && resultsSection(review),
    furtherSection(review, summary),
    summary.isCalculated && resultsOf(review)?.scenarios && [exploringSection(review), evidenceSection(review), comparingSection(review)],
    downloadsSection(review, summary),
  ];
  return h("div", { key: review.pdf.id }, banner, details);
}

function statusBar() {
  const isBusy = Boolean(state.stage);
  return h("div", { id: "status" },
    h("progress", { id: "progress", "aria-labelledby": "stage", hidden: !isBusy }),
    h("div", { id: "stage", role: "status" }, isBusy && state.stage !== "working" && say(WORDS[state.stage])),
    state.hasMissedDrop && h("div", { class: "row", role: "alert" }, say(WORDS.missedDrop), button(say(WORDS.close), () => update({ hasMissedDrop: false }))));
}

function drawPage() {
  const [isPortuguese, shown] = [state.language === "pt", state.reviews.find((review) => review.pdf.id === state.shown)];
  document.documentElement.lang = isPortuguese ? "pt-BR" : "en";
  document.title = `${say(WORDS.title)} · Lastro`;
  const translate = () => update({ language: isPortuguese ? "en" : "pt" });
  preact.render([
    h("header", {}, h("h1", {}, say(WORDS.title)), button(say(WORDS.other), translate, { id: "language", lang: isPortuguese ? "en" : "pt-BR" })),
    h("main", { class: state.isDragging ? "dragging" : undefined },
      h("p", {}, say(WORDS.lead)),
      fileField(PDF_FIELD),
      statusBar(),
      state.reviews.length > 1 && documentList(),
      shown && reviewSections(shown)),
  ], document.getElementById("page"));
}

addEventListener("dragover", (event) => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  if (!state.isDragging) update({ isDragging: true });
});
addEventListener("dragleave", (event) => event.relatedTarget || update({ isDragging: false }));
// Once a PDF is open, a drop that misses its field must not throw away what the reader has done.
addEventListener("drop", (event) => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  if (state.reviews.length === 0) takeDrop(event, PDF_FIELD);
  else update({ isDragging: false, hasMissedDrop: true });
});
update({});
core.ask({ is: "rehearse", base64: document.getElementById("rehearsal").textContent });
