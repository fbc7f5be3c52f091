// The page's state, which is one value, and the loop that draws it and asks the core for what the drawing lacks.
//
// An answer is stored under its whole question, files included. So a row is drawn only while its inputs are the present ones.

let state = {
  language: navigator.language.toLowerCase().startsWith("pt") ? "pt" : "en",
  /** One for each PDF chosen. */
  reviews: [],
  /** The id of the PDF whose details are shown. */
  shown: undefined,
  /** By its place on the page, the last question that was answered there, and that answer. */
  answers: new Map(),
  /** What the core is doing, if anything. */
  stage: undefined,
  /** The last download asked for, while it is being made or if it could not be. */
  download: undefined,
  isDragging: false,
  /** Whether the last files were dropped on no field. */
  hasMissedDrop: false,
};

/** All that the reader has given and chosen for one PDF. */
const newReview = (pdf) => ({
  pdf,
  withheld: [],
  sources: [],
  /** By one of those files, the series that the reader says it is. */
  givenAs: new Map(),
  copies: [],
  others: [],
  isReversed: false,
  fingerprint: { text: "", isSent: false },
  scenario: undefined,
  search: "",
  /** The paths of the parameters that are unfolded. */
  unfolded: new Set(),
  /** By a parameter's name, the method or the value that is tried, and what is being typed for it. */
  settings: new Map(),
  drafts: new Map(),
  wantsRange: false,
  /** The regulated base as it is being typed, and as it was last sent. */
  base: { text: "", sent: "" },
});

const core = new Core((stage) => state.stage && stage in WORDS && update({ stage }));
/** The questions of the last drawing, in its order. */
let questions = [];

function update(changes) {
  state = { ...state, ...changes };
  questions = [];
  drawPage();
  if (!state.stage) answerNext();
}

/** `change` is given the review as it is now, and gives the fields that differ. */
function updateReview({ pdf }, change) {
  const reviews = state.reviews.map((review) => (review.pdf === pdf ? { ...review, ...change(review) } : review));
  update({ reviews, hasMissedDrop: false });
}

const taskFor = ({ pdf, withheld }, question) => ({ ...question, pdf, withheld });

/**
 * For use while drawing. `answer` is undefined until the core has answered this very question.
 * Questions that share a `place` also get its `last` answer, with which controls can stay where they are meanwhile.
 */
function ask(review, question, place = question) {
  const task = taskFor(review, question);
  const [key, slot] = [JSON.stringify(task), JSON.stringify(taskFor(review, place))];
  const stored = state.answers.get(slot);
  questions.push({ task, key, slot });
  return { answer: stored?.key === key ? stored.answer : undefined, last: stored?.answer };
}

async function answerNext() {
  const open = questions.filter(({ key, slot }) => state.answers.get(slot)?.key !== key);
  const next = open.find(({ task }) => task.pdf.id === state.shown) ?? open[0];
  if (!next) return;
  update({ stage: next.task.is === "summary" ? "calculating" : "working" });
  const answer = await core.ask({ ...next.task, shown: state.shown });
  const kept = [...state.answers].filter(([slot]) => questions.some((question) => question.slot === slot));
  update({ answers: new Map(kept).set(next.slot, { key: next.key, answer }), stage: undefined });
}
