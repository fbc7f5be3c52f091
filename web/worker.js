// Runs the core off the page's thread. `fzstd` and `wasm_bindgen` are defined by what goes before this file.
//
// A question names its PDF and all else that it depends on. What is kept between questions only saves time.

let verifier;
/** Checked PDFs, by their files' ids: the one that the page shows, and the last other one. */
const reviews = new Map();
const findings = new Map();

function beginStage(stage) {
  postMessage({ stage });
}

function unpack(base64) {
  return fzstd.decompress(Uint8Array.fromBase64?.(base64) ?? Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)));
}

const bytesOf = (file) => new Uint8Array(new FileReaderSync().readAsArrayBuffer(file.blob));

/** Lends `use` the files as the core takes them. */
function withFiles(files, use) {
  const list = new wasm_bindgen.Files();
  for (const file of files) list.add(file.name, bytesOf(file));
  try {
    return use(list);
  } finally {
    list.free();
  }
}

function reviewOf({ pdf, withheld, shown }) {
  const key = [pdf, ...withheld].map((file) => file.id).join();
  if (!reviews.has(key)) {
    for (const [otherKey, { id, review }] of reviews) {
      if (id === shown && id !== pdf.id) continue;
      review.free();
      reviews.delete(otherKey);
    }
    beginStage("calculating");
    reviews.set(key, { id: pdf.id, review: withFiles(withheld, (files) => verifier.open(pdf.name, bytesOf(pdf), files)) });
    beginStage("working");
  }
  return reviews.get(key).review;
}

/** What was found of each PDF, so that a report on many need not check them again. */
function findingOf(task) {
  const { pdf, withheld, fingerprint, sources, givenAs, copies = [] } = task;
  const key = JSON.stringify([pdf, withheld, fingerprint, sources, givenAs, copies]);
  if (findings.get(pdf.id)?.key !== key) {
    const review = reviewOf(task);
    const finding = withFiles(sources, (downloads) =>
      withFiles(copies, (copied) => review.examine(fingerprint, downloads, JSON.stringify(givenAs), copied)));
    findings.get(pdf.id)?.finding.free();
    findings.set(pdf.id, { key, finding });
  }
  return findings.get(pdf.id).finding;
}

/** Each gives JSON, or the bytes of a file to download, or nothing. */
const tasks = {
  async start({ base64 }) {
    await wasm_bindgen({ module_or_path: unpack(base64) });
    verifier = new wasm_bindgen.Verifier();
  },
  // A browser compiles each function when it first runs, and optimises it only later. This has it do both
  // while the reader is still choosing a file.
  rehearse({ base64 }) {
    withFiles([], (none) => verifier.open("", unpack(base64), none).free());
  },
  verdict: (task) => findingOf(task).verdict(),
  record({ entries, shown }) {
    const [record, today] = [new wasm_bindgen.Record(), new Date()];
    for (const entry of entries) {
      if (entry.refusal) record.add_unchecked(entry.pdf.name, bytesOf(entry.pdf), entry.refusal);
      else record.add(findingOf({ ...entry, shown }));
    }
    return record.into_pdf(today.getFullYear(), today.getMonth() + 1, today.getDate());
  },
};

/** The same, for tasks that need only their checked PDF. */
const questions = {
  summary: (review) => review.summary(),
  copy: (review, { copy }) => review.copy(copy.name, bytesOf(copy)),
  results: (review) => review.results(),
  parameters: (review, { scenario }) => review.parameters(scenario),
  explain: (review, { scenario, settings, name }) => review.explain(scenario, JSON.stringify(settings), name),
  trial: (review, { scenario, settings }) => review.trial(scenario, JSON.stringify(settings)),
  range: (review, { scenario }) => review.range(scenario),
  worth: (review, { scenario, settings, base }) => review.worth(scenario, JSON.stringify(settings), base),
  compare: (review, { scenario, other, withheld, isReversed }) =>
    withFiles(withheld, (files) => review.compare(scenario, other.name, bytesOf(other), files, isReversed)),
  attachment: (review, { path }) => review.attachment(path),
  workbook: (review) => review.workbook(),
  rebuilt: (review) => review.rebuilt(),
};

onmessage = async ({ data: task }) => {
  try {
    const reply = task.is in tasks ? await tasks[task.is](task) : questions[task.is](reviewOf(task), task);
    postMessage({ answer: typeof reply === "string" ? JSON.parse(reply) : { bytes: reply } });
  } catch (thrown) {
    // The core throws its problems as JSON. Anything else means that it ran out of memory or of stack.
    postMessage(typeof thrown === "string" ? { answer: JSON.parse(thrown) } : { stopped: "crashed" });
  }
};
