// Each kind of block, set from its data.

#import "style.typ": *
#import "math.typ": formula, inline-math, node
#import "chart.typ": chart

#let inlines(items) = for (index, it) in items.enumerate() {
  let kind = it.is
  if kind == "text" {
    // A reference stays on the line of the word that names it, as in "Anexo A".
    let is-tied = it.text.ends-with(" ") and index + 1 < items.len() and items.at(index + 1).is == "reference"
    words(if is-tied { it.text.slice(0, -1) + "\u{A0}" } else { it.text })
  }
  else if kind == "math" { inline-math(it) }
  // A SHA-256 has 64 characters, and stays whole so that it can be copied.
  else if kind == "code" { mono(if it.text.len() == 64 { it.text } else { words(it.text) }) }
  else if kind == "emphasis" { emph(inlines(it.body)) }
  else if kind == "strong" { strong(inlines(it.body)) }
  else if kind == "link" { link(it.url, inlines(it.body)) }
  else if kind == "footnote" { footnote(inlines(it.body)) }
  else if kind == "reference" { link(label(it.target), it.text) }
  else if kind == "break" { linebreak() }
}

#let fitted(body) = if narrowing == 0cm { body } else { scale((1 - narrowing / 16cm) * 100%, reflow: true, body) }

#let caption-above(kind, caption) = if caption.title.len() > 0 {
  block(sticky: true, above: 1.3em, below: 0.7em, {
    set par(justify: false)
    text(size: 9.5pt)[#text(weight: "bold", fill: accent)[#kind #caption.number] – #inlines(caption.title)]
  })
}

#let caption-below(caption) = {
  set text(size: 8.5pt, fill: muted)
  set par(justify: false, leading: 0.5em)
  let lines = (("Fonte: ", caption.source), ("Nota: ", caption.note)).filter(((_, body)) => body.len() > 0)
  lines.map(((name, body)) => name + inlines(body)).join(linebreak())
}

#let plain(items) = {
  ""
  for it in items { if "body" in it { plain(it.body) } else { it.at("text", default: "") } }
}

// In the IBGE manner: title above, source below, horizontal rules only, the header on every page.
#let data-table(it) = {
  let (columns, rows) = it.table
  let count = columns.len()
  let dense = it.table.dense
  // Numbers in unlike units are set flush right: bringing their commas in line would scatter them across the column.
  let is-mixed = (false,) * count
  for row in rows {
    if row.kind == "group" { continue }
    for (index, cell) in row.cells.enumerate() { if cell.pad > 1.7 { is-mixed.at(index) = true } }
  }
  // A column that has phrases among its numbers is set as text.
  let has-phrases = columns.enumerate().map(((index, column)) => column.numeric and column.share > 0 and rows.any(
    row => row.kind != "group" and plain(row.cells.at(index).body).len() > 24,
  ))
  is-mixed = is-mixed.zip(has-phrases).map(((one, other)) => one or other)
  let cells(row) = if row.kind == "group" {
    // As a second header, it is never left alone at the foot of a page.
    let name = table.cell(colspan: count, align: left, fill: tint, text(weight: "semibold", inlines(row.cells.first().body)))
    (table.header(level: 2, repeat: false, name),)
  } else {
    for (cell, is-flush) in row.cells.zip(is-mixed) {
      let body = inlines(cell.body) + if cell.pad > 0 and not is-flush { h(cell.pad * 1em) }
      (if row.kind == "strong" { text(weight: "bold", body) } else { [#body] },)
    }
  }
  let sides = columns.zip(has-phrases).map(((column, is-text)) => if column.numeric and not is-text { right } else { left })
  let heading-cell((column, side)) = table.cell(align: side + bottom, text(weight: "bold", hyphenate: false, inlines(column.header)))
  let below = caption-below(it.caption)
  // A table that breaks has its last row and its source in a footer, so that the source never opens a page.
  let joined = below != none and not it.table.short and not it.table.tall and rows.slice(-calc.min(2, rows.len())).all(row => row.kind != "group")
  let source = table.cell(colspan: count, align: left, inset: (x: 0pt, top: 0.55em, bottom: 0pt), below)
  let rule = table.hline(stroke: 0.8pt + accent)
  block(breakable: not it.table.short, above: 1.3em, below: 1.3em, {
    caption-above("Tabela", it.caption)
    set text(size: if dense { 8pt } else { 9pt }, number-width: "tabular")
    set par(justify: false, leading: 0.5em)
    set table.cell(breakable: false) if not it.table.tall
    block(above: 0.7em, below: 0.5em, sticky: below != none and it.table.short, table(
      columns: columns.map(column => if column.share > 0 { column.share * 1fr } else { auto }),
      align: sides.map(side => side + top),
      inset: if dense { (x: 3pt, y: 3pt) } else { (x: 5pt, y: 3.2pt) },
      stroke: (_, y) => (top: if y == 0 { 0.8pt + accent } else if y == 1 { 0.5pt + accent } else { 0.25pt + luma(215) }),
      table.header(..columns.zip(sides).map(heading-cell)),
      ..rows.slice(0, rows.len() - int(joined)).map(cells).flatten(),
      if joined { table.footer(repeat: false, ..cells(rows.last()), rule, source) } else { rule },
    ))
    if below != none and not joined { block(above: 0.5em, below) }
  })
}

#let equation(it) = block(breakable: false, width: 100%, above: 1.1em, below: 1.1em, inset: (left: 10pt, y: 2pt), stroke: (left: 1.5pt + tint.darken(12%)), {
  let numbered = block(width: 100%, below: 0.8em, {
    place(right + horizon)[(#it.number)]
    pad(right: 26pt, formula(it.symbols, 410pt - narrowing))
  })
  if it.id == none { numbered } else [#numbered#label(it.id)]
  if it.terms.len() > 0 {
    set text(size: 9pt)
    set par(justify: false, leading: 0.5em)
    block(below: 1em, grid(
      columns: (auto, auto, 1fr),
      column-gutter: 0.9em,
      row-gutter: 0.56em,
      grid.cell(rowspan: it.terms.len(), text(fill: muted)[em que:]),
      ..it.terms.map(term => (inlines((term.symbol,)), inlines(term.meaning))).flatten(),
    ))
  }
  if it.numbers != none { pad(right: 26pt, formula(it.numbers, 410pt - narrowing)) }
})

// A signatory is a name, and after a comma their role.
#let signatures(cover) = block(breakable: false, above: 1.6em, width: 100%, {
  set par(justify: false, leading: 0.5em)
  align(right, words(if cover.city == "" { cover.date } else { cover.city + ", " + cover.date } + "."))
  let lines(author) = {
    let (name, ..role) = author.split(",")
    words(name)
    if role.len() > 0 { linebreak() + text(size: 9pt, fill: muted, words(role.join(",").trim())) }
  }
  let signers = if cover.authors.len() > 0 { cover.authors.map(lines) } else { (words(cover.issuer),) }
  // gov.br's stamp is 45 pt high, and it must fit between a line and the text above.
  let signer(name) = pad(top: 60pt, align(center, block(width: 190pt, stroke: (top: hairline), inset: (top: 6pt), name)))
  let span(index) = if calc.even(index) and index == signers.len() - 1 { 2 } else { 1 }
  grid(columns: (1fr, 1fr), ..signers.enumerate().map(((index, name)) => grid.cell(colspan: span(index), signer(name))))
})

#let captioned(caption, body) = block(breakable: false, above: 1.3em, below: 1.3em, {
  caption-above("Figura", caption)
  body
  let below = caption-below(caption)
  if below != none { block(above: 0.5em, below) }
})

// An image keeps its own size, unless that would leave the page.
#let picture(it) = layout(room => {
  let sized(..size) = image("/images/" + it.path + ".image", alt: it.alt, ..size)
  let natural = measure(sized())
  block(width: 100%, align(center, sized(width: natural.width * calc.min(1, room.width / natural.width, 15cm / natural.height))))
})

// Whether a paragraph must stay on the page of what follows: it only opens that, or is among the last before the signatures.
// Typst hashes the arguments of every call, so this takes the kinds of the blocks nearby, and never the whole document.
#let leads-in(body, behind, ahead) = {
  if ahead == () { return false }
  let wording = plain(body)
  let is-signed = ahead.find(kind => kind != "paragraph") == "signatures"
  ahead.first() in ("equation", "signatures") or wording.len() < 320 and (
    is-signed or wording.ends-with(":") or behind == "heading" and ahead.first() == "table"
  )
}

#let blocks(items, cover, last-annex: none) = for (index, it) in items.enumerate() {
  let kind = it.is
  let behind = if index > 0 { items.at(index - 1).is }
  let ahead = ()
  for next in items.slice(index + 1, calc.min(index + 4, items.len())) { ahead.push(next.is) }
  if kind == "paragraph" and leads-in(it.body, behind, ahead) { block(sticky: true, par(inlines(it.body))) }
  else if kind == "paragraph" and it.body.len() == 1 and it.body.first().is == "math" {
    math.equation(block: true, alt: it.body.first().alt, node(it.body.first().math))
  }
  else if kind == "paragraph" { par(inlines(it.body)) }
  else if kind == "heading" and it.id == none {
    heading(level: it.level, outlined: false, bookmarked: false, text(size: body-size, inlines(it.body)))
  } else if kind == "heading" and it.front {
    [#heading(level: it.level, outlined: false, bookmarked: true, inlines(it.body))#label(it.id)]
  } else if kind == "heading" {
    // The act is cut out to be signed, so no other annex shares its page.
    if it.annex and it.level == 1 {
      if it.number == "A" or "section:draft-act" in (it.id, last-annex) { pagebreak(weak: true) }
      last-annex = it.id
    }
    let number = if it.annex and it.level == 1 { "Anexo " + it.number + " –" } else { it.number }
    [#heading(level: it.level, numbering: (..) => number, inlines(it.body))#label(it.id)]
  } else if kind == "list" {
    let items = it.items.map(item => [#blocks(item, cover)])
    if it.start == none { list(..items) } else { enum(start: it.start, ..items) }
  } else if kind == "quote" {
    // An opening line, such as a decision, stays with what follows it.
    let lead = int(it.blocks.len() > 1)
    block(width: 100%, inset: (left: 10pt, y: 4pt), stroke: (left: 1.5pt + accent), {
      if lead > 0 { block(sticky: true, blocks(it.blocks.slice(0, lead), cover)) }
      blocks(it.blocks.slice(lead), cover)
    })
  } else if kind == "code" {
    block(width: 100%, fill: tint, inset: 8pt, breakable: false, par(justify: false, mono(it.text.split("\n").map(words).join(linebreak()))))
  } else if kind == "equation" { equation(it) }
  else if kind == "table" { data-table(it) }
  else if kind == "figure" { captioned(it.caption, figure(fitted(chart(it.scene)), alt: it.alt)) }
  else if kind == "image" { captioned(it.caption, picture(it)) }
  else if kind == "highlight" {
    block(width: 100%, fill: tint, inset: 12pt, above: 1.2em, below: 1.2em, breakable: false, {
      set par(justify: false)
      // A result with a figure for each of several rows is too long for the large type.
      let is-long = it.value.map(part => part.at("text", default: "").clusters().len()).sum(default: 0) > 24
      grid(
        columns: (1fr, if is-long { 1.4fr } else { auto }),
        column-gutter: 1.5em,
        align: horizon,
        [#text(size: 12pt, weight: "bold", fill: accent, inlines(it.label))#if it.note.len() > 0 [\ #text(size: 9.5pt, fill: muted, inlines(it.note))]],
        text(size: if is-long { 13pt } else { 26pt }, weight: "bold", fill: accent, inlines(it.value)),
      )
    })
  } else if kind == "signatures" { signatures(cover) }
}
