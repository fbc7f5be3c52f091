// The core's charts as SVG, and its equations as MathML. The style sheet gives each pen its colour and stroke.

const ANCHORS = { left: "start", center: "middle", right: "end" };

const SHAPES = {
  line: ({ pen, points }) => h("polyline", { class: `pen-${pen}`, points: points.join(" ") }),
  box: ({ pen, x, y, width, height }) => h("rect", { class: `pen-${pen}`, x, y, width, height }),
  dots: ({ pen, points }) => h("g", { class: `pen-${pen}` }, points.map(([cx, cy]) => h("circle", { cx, cy, r: 1.4 }))),
  label: ({ text, x, y, anchor, strong }) => h("text", { x, y: y + 2.8, "text-anchor": ANCHORS[anchor], class: strong ? "strong" : undefined }, text),
};

/** The core draws it at two widths, and the style sheet shows the one that fits. */
function picture(drawn) {
  const scene = (size) => {
    const { width, height, shapes } = drawn[size];
    const frame = { class: size, viewBox: `-2 -2 ${width + 4} ${height + 4}`, role: "img", lang: "pt-BR", "aria-label": say(drawn.description) };
    return h("svg", frame, shapes.map((shape) => SHAPES[shape.is](shape)));
  };
  return drawn && h("figure", {}, scene("wide"), scene("narrow"));
}

const MATH = {
  letter: ({ text }) => h("mi", {}, text),
  word: ({ text }) => h("mtext", {}, text),
  sign: ({ text }) => h("mo", { form: "infix" }, text),
  row: ({ items }) => h("mrow", {}, items.map(mathml)),
  fraction: ({ over, under }) => h("mfrac", {}, mathml(over), mathml(under)),
  scripts: ({ base, below, above }) => h(below && above ? "msubsup" : below ? "msub" : "msup", {}, [base, below, above].filter(Boolean).map(mathml)),
  fence: ({ open, close, body }) => h("mrow", {}, h("mo", {}, open), mathml(body), h("mo", {}, close)),
  root: ({ body }) => h("msqrt", {}, mathml(body)),
  cases: ({ rows }) => h("mrow", {}, h("mo", {}, "{"), h("mtable", {}, rows.map((row) => h("mtr", {}, h("mtd", {}, mathml(row)))))),
};

const mathml = (math) => MATH[math.is](math);

/** Browsers do not break MathML, so each stretch between two signs is a formula of its own and the line can wrap. */
function formula({ lines, alt }) {
  const stretches = [];
  for (const item of lines.flatMap((line) => line.items ?? [line])) {
    if (item.is === "sign" || stretches.length === 0) stretches.push([]);
    stretches.at(-1).push(item);
  }
  return h("div", { class: "formula", role: "img", lang: "pt-BR", "aria-label": alt },
    stretches.map((items) => h("math", { displaystyle: "true" }, items.map(mathml))));
}

function equation(found) {
  const term = ({ symbol, meaning }) => h("li", {}, h("math", {}, mathml(symbol)), ": ", quoted(meaning));
  return found && h("div", { class: "equation" },
    formula(found.symbols), found.numbers && formula(found.numbers), found.terms.length > 0 && h("ul", { class: "notes" }, found.terms.map(term)));
}
