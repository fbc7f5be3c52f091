// Fonts, colours and the smallest pieces of text.

#let house-style = json("/style.json")
#let serif = if house-style.typeface == "" { "Libertinus Serif" } else { (house-style.typeface, "Libertinus Serif") }
#let body-size = if house-style.size == none { 10.5pt } else { house-style.size * 1pt }
#let margins = if house-style.margins == none { (2.5cm, 2.5cm, 2.4cm, 2.5cm) } else { house-style.margins.map(side => side * 1cm) }
// Charts and equations are made for a line of 16 cm. This is what the margins take from that.
#let narrowing = calc.max(0cm, margins.at(1) + margins.at(3) - 5cm)
#let ink = luma(20)
#let muted = luma(85)
#let colour = house-style.colour
#let accent = rgb(if colour == "" { "#1b3a5c" } else { colour })
#let alert = rgb("#9c2f1b")
#let tint = if colour == "" { rgb("#edf1f6") } else { accent.lighten(92%) }
#let hairline = 0.4pt + luma(150)

#let long-run = regex("\S{36,}")
// A space that must not end a line: before a unit, and between an abbreviation and its number.
#let tie = regex(`(?:por|mil|de|\d) m³|(?:nº|[Aa]rt\.|eq\.|\$) \d`.text)
// Typst sets up a regular expression anew for each use, so plain searches go first, here and below.
#let tied(string) = if " m³" in string or "nº " in string or "rt. " in string or "eq. " in string or "$ " in string {
  string.replace(tie, found => found.text.replace(" ", "\u{A0}"))
} else { string }

// Text as typed. A very long word, such as an address, may break anywhere rather than leave the page.
// It is set as English, because Portuguese would repeat a hyphen after the break and so change the address.
#let words(string) = if string.len() < 36 or calc.max(..string.split().map(str.len), 0) < 36 { tied(string) } else {
  let last = 0
  for found in string.matches(long-run) {
    tied(string.slice(last, found.start))
    text(lang: "en", hyphenate: false, found.text.clusters().chunks(6).map(part => box(part.join())).join())
    last = found.end
  }
  tied(string.slice(last))
}

#let mono(body) = text(font: "DejaVu Sans Mono", size: 0.8em, lang: "en", hyphenate: false, body)
