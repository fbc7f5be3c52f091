// The files that the reader can take away.

function save(name, bytes) {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(URL.revokeObjectURL, 60_000, href);
}

async function download(name, task) {
  const key = JSON.stringify(task);
  update({ download: { key } });
  const { bytes, problems } = await core.ask({ ...task, shown: state.shown });
  if (bytes) save(name, bytes);
  if (state.download?.key === key) update({ download: bytes ? undefined : { key, problems: problems ?? [WORDS.lacking] } });
}

function offer(label, name, task, help) {
  const asked = state.download?.key === JSON.stringify(task) && state.download;
  return h("li", {}, button(label, () => download(name, task)), help && note(help), asked && (problemList(asked.problems) || waiting()));
}

const downloadButton = (review, label, name, question, help) => offer(label, name, taskFor(review, question), help);

/** A file that could not be checked enters the report with the cause, and is not tried again. */
function recordButton(reviews, label, name) {
  const entry = (review) => taskFor(review, { ...additionsTo(review), copies: review.copies, refusal: verdictOn(review)?.refusal });
  return offer(say(label), name, { is: "record", entries: reviews.map(entry) }, WORDS.recordHelp);
}

const nameAfter = ({ pdf }, ending) => `${pdf.name.replace(/\.pdf$/i, "")}-${ending}`;

/** What an auditor files, and what is safe to read whatever the verdict. */
function mainDownloads(review, { isRebuilt }) {
  return h("ul", { id: "main-files", key: "main-files", class: "offers" },
    recordButton([review], WORDS.record, nameAfter(review, "verificacao.pdf")),
    isRebuilt && downloadButton(review, say(WORDS.rebuilt), nameAfter(review, "refeito.pdf"), { is: "rebuilt" }, WORDS.rebuiltHelp));
}

function downloadsSection(review, { inputs, isCalculated }) {
  const attached = (inputs ?? []).filter((input) => input.attachment);
  const isGeneral = (input) => ["profile", "template"].includes(input.role);
  const attachment = ({ path }) => downloadButton(review, path, path.split("/").pop(), { is: "attachment", path });
  return inputs && section("downloads", WORDS.downloads,
    h("ul", { class: "files" },
      isCalculated && downloadButton(review, say(WORDS.workbook), "memoria.xlsx", { is: "workbook" }),
      downloadButton(review, say(WORDS.manifest), "manifest.json", { is: "attachment", path: "" }),
      attached.filter((input) => !isGeneral(input)).map(attachment)),
    h("details", { class: "more" }, h("summary", {}, say(WORDS.method)), h("ul", { class: "files" }, attached.filter(isGeneral).map(attachment))));
}
