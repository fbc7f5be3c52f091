// The files that the reader can take away.

function save(name, bytes) {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(URL.revokeObjectURL, 60_000, href);
}

async function download(review, name, question) {
  updateReview(review, () => ({ download: { name } }));
  const { bytes, problems } = await core.ask({ ...taskFor(review, question), shown: state.shown });
  if (bytes) save(name, bytes);
  updateReview(review, () => ({ download: bytes ? undefined : { name, problems: problems ?? [WORDS.lacking] } }));
}

function downloadButton(review, label, name, question, help) {
  const asked = review.download?.name === name && review.download;
  return h("li", {},
    button(label, () => download(review, name, question)),
    help && note(help),
    asked && (problemList(asked.problems) || waiting()));
}

const nameAfter = ({ pdf }, ending) => `${pdf.name.replace(/\.pdf$/i, "")}-${ending}`;

/** What an auditor files, and what is safe to read whatever the verdict. */
function mainDownloads(review, { isRebuilt }) {
  return h("ul", { id: "main-files", key: "main-files", class: "offers" },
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
