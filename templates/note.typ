// The page, the cover or the heading block, and the contents. All content arrives as data in document.json.

#import "style.typ": *
#import "blocks.typ": blocks

#let (note, extra) = json("/document.json")
#let cover = note.cover
#let (name, house) = (cover.name, cover.style)
#let status = (draft: "Minuta", consultation: "Versão para consulta pública", final: "Versão final").at(cover.status)
#let (year, month, day) = extra.date

#set document(
  title: name + ": " + cover.subject,
  author: cover.issuer,
  description: cover.subject,
  date: datetime(year: year, month: month, day: day),
)
#set text(font: serif, size: body-size, lang: "pt", region: "BR", fill: ink)
#set par(justify: true, leading: 0.62em, spacing: 1.05em)
#set list(indent: 0.6em, spacing: 0.75em)
#set enum(indent: 0.6em, spacing: 0.75em)
#show footnote.entry: set text(size: body-size - 2pt)
#show math.equation: set text(font: "New Computer Modern Math", size: 0.95em)

#show heading: set text(fill: accent, hyphenate: false)
#show heading: set par(justify: false)
#show heading.where(level: 1): set text(size: body-size + 2.5pt)
#show heading.where(level: 1): set block(above: 1.6em, below: 0.9em)
#show heading.where(level: 2): set text(size: body-size + 1pt)
#show heading.where(level: 2): set block(above: 1.4em, below: 0.8em)
#show heading.where(level: 3): set block(above: 1.3em, below: 0.7em)

#let notice = if cover.notice != "" { align(center, text(size: 8.5pt, fill: alert, weight: "bold", words(cover.notice))) }

#let logo(height) = image("/logo", height: height, fit: "contain", alt: "Logotipo: " + cover.issuer)
#let dated = words(if cover.city == "" { cover.date } else { cover.city + ", " + cover.date })
#let has-letterhead = house.letterhead.len() > 0

#let letterhead(size, logo-height) = {
  let lines = house.letterhead.enumerate().map(((index, line)) => {
    if index == 0 { text(size: size, weight: "bold", fill: accent, words(line)) } else { words(line) }
  })
  let mark = if cover.logo != "" { (box(height: logo-height, logo(logo-height)),) } else { () }
  grid(columns: mark.len() + 1, column-gutter: 1em, align: horizon, ..mark, par(leading: 0.45em, lines.join(linebreak())))
}

#set page(
  paper: "a4",
  // A letterhead, a line at the foot and a notice need room, whatever the margins.
  margin: (
    top: calc.max(margins.at(0), if has-letterhead { 3.6cm } else { 0cm }),
    right: margins.at(1),
    bottom: calc.max(margins.at(2), if house.footer != "" { 2.9cm } else if cover.notice != "" { 2.4cm } else { 0cm }),
    left: margins.at(3),
  ),
  header-ascent: 0.65cm,
  header: {
    set text(size: 8.5pt, fill: muted)
    set par(justify: false)
    let issuer = if has-letterhead { letterhead(9.5pt, 1.3cm) } else { words(cover.issuer) }
    let title = if has-letterhead { align(right)[#name \ #status] } else [#name · #status]
    grid(columns: (1fr, auto), column-gutter: 1em, align: bottom, issuer, title)
    v(-0.5em)
    line(length: 100%, stroke: hairline)
  },
  footer: {
    set text(size: 8.5pt, fill: muted)
    set block(spacing: 0.6em)
    set par(justify: false, spacing: 0.6em)
    if house.footer != "" { align(center, words(house.footer)) }
    grid(
      columns: (1fr, auto),
      [Impressão digital #mono(extra.fingerprint.slice(0, 16))],
      context [Página #here().page() de #counter(page).final().first()],
    )
    notice
  },
)

#let cover-page() = page(header: none, {
  set par(justify: false)
  set text(hyphenate: false)
  if has-letterhead { letterhead(15pt, 2.2cm) } else {
    if cover.logo != "" { block(below: 1.2em, logo(2.2cm)) }
    text(size: 15pt, weight: "bold", fill: accent, words(cover.issuer))
  }
  v(1fr)
  text(size: 10.5pt, fill: muted, tracking: 0.08em, upper(status))
  show title: set text(size: 27pt, fill: accent)
  show title: set block(above: 0.7em, below: 0.7em)
  title(words(name))
  line(length: 100%, stroke: 1.2pt + accent)
  block(above: 1.3em, text(size: 16pt, words(cover.subject)))
  if cover.company not in ("", cover.issuer) { block(above: 1.2em, text(size: 13pt, fill: muted, words(if cover.issuer != cover.agency { "Concessionária: " } else { "" } + cover.company))) }
  v(1.5fr)
  if cover.issuer != cover.agency { block[Dirigida a: #words(cover.agency)] }
  if cover.contact != "" { block[Contato: #words(cover.contact)] }
  if cover.process != "" { block[Processo: #words(cover.process)] }
  for author in cover.authors { block(spacing: 0.7em, words(author)) }
  block(above: 1.6em, dated)
})

#let heading-block() = {
  set par(justify: false)
  set text(hyphenate: false)
  if cover.logo != "" and not has-letterhead { block(below: 1em, logo(1.5cm)) }
  show title: set text(size: 17pt, fill: accent)
  title(words(name))
  let fields = (
    "Assunto": cover.subject,
    "Interessada": if cover.company != cover.issuer { cover.company } else { "" },
    "Dirigida a": if cover.issuer != cover.agency { cover.agency } else { "" },
    "Contato": cover.contact,
    "Processo": cover.process,
    "Data": cover.date,
  )
  let cells = fields.pairs().filter(((_, own)) => own != "").map(((field, own)) => (strong(field + ":"), words(own)))
  grid(columns: (auto, 1fr), column-gutter: 0.8em, row-gutter: 0.6em, ..cells.flatten())
  line(length: 100%, stroke: 1.2pt + accent)
}

// The paragraphs of the numbered sections, counted from the first. Those of an annex have no number.
#let with-paragraph-numbers(items) = {
  let (count, is-annex) = (0, false)
  for it in items {
    if it.is == "heading" and it.id != none { is-annex = it.annex or it.id == "section:references" }
    if it.is == "paragraph" and not is-annex {
      count += 1
      it.body.insert(0, (is: "text", text: str(count) + ".\u{A0}\u{A0}"))
    }
    (it,)
  }
}

#let body-start = note.blocks.position(it => it.is == "heading" and it.id != none and not it.front)
#let (front, body) = if body-start == none { ((), note.blocks) } else { (note.blocks.slice(0, body-start), note.blocks.slice(body-start)) }

#if house.heading_block { heading-block() } else { cover-page() }

#if front.len() > 0 {
  blocks(front, cover)
  pagebreak(weak: true)
}

#show outline.entry: set text(size: 9.5pt)
#show outline.entry: set block(above: 0.5em)
#show outline.entry.where(level: 1): set block(above: 0.65em)
#show outline.entry.where(level: 1): set text(weight: "semibold")
#outline(title: [Sumário], depth: 3, indent: 1.3em)
// A long text starts on its own page, or Typst would lay all of it out again each time that the contents change.
#if body.len() > 500 { pagebreak(weak: true) } else { v(0.8em) }

#blocks(if house.numbered_paragraphs { with-paragraph-numbers(body) } else { body }, cover)

#for (index, file) in extra.attachments.enumerate() {
  pdf.attach(
    "/" + file.name,
    read("/attachments/" + str(index), encoding: none),
    relationship: "source",
    mime-type: file.mime,
    description: file.description,
  )
}
