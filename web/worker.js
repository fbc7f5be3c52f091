// Runs the core off the page's thread. `fzstd` and `wasm_bindgen` are defined by what goes before this file.

let review;

function beginStage(stage) {
  postMessage({ stage });
}

function unpack(base64) {
  return fzstd.decompress(Uint8Array.fromBase64?.(base64) ?? Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)));
}

const bytesOf = async (file) => new Uint8Array(file ? await file.arrayBuffer() : 0);

const tasks = {
  async start(base64) {
    await wasm_bindgen({ module_or_path: unpack(base64) });
    return {};
  },
  // A browser compiles each function when it first runs, and optimises it only later. This has it do both
  // while the reader is still choosing a file.
  rehearse(base64) {
    const rehearsal = new wasm_bindgen.Review();
    rehearsal.open("", unpack(base64));
    rehearsal.free();
    return {};
  },
  async open(pdf, withheld) {
    review?.free();
    review = new wasm_bindgen.Review();
    for (const file of withheld) review.supply(file.name, await bytesOf(file));
    return JSON.parse(review.open(pdf.name, await bytesOf(pdf)));
  },
  verdict: async (expected, copy) => JSON.parse(review.verdict(expected, copy?.name ?? "", await bytesOf(copy))),
  parameters: () => JSON.parse(review.parameters()),
  explain: (name) => JSON.parse(review.explain(name)),
  trial: (settings) => JSON.parse(review.trial(JSON.stringify(settings))),
  compare: async (pdf) => JSON.parse(review.compare(pdf.name, await bytesOf(pdf))),
  attachment: (path) => ({ bytes: review.attachment(path) }),
  workbook: () => ({ bytes: review.workbook() }),
};

onmessage = async ({ data: [task, ...args] }) => {
  try {
    postMessage({ answer: await tasks[task](...args) });
  } catch {
    // The core ran out of memory or of stack, and cannot be used again.
    postMessage({ stopped: "crashed" });
  }
};
