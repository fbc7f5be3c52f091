// Fonts, colours and the smallest pieces of text.

#let serif = "Libertinus Serif"
#let ink = luma(20)
#let muted = luma(85)
#let colour = json("/style.json").colour
#let accent = rgb(if colour == "" { "#1b3a5c" } else { colour })
#let alert = rgb("#9c2f1b")
#let tint = if colour == "" { rgb("#edf1f6") } else { accent.lighten(92%) }
#let hairline = 0.4pt + luma(150)

#let long-run = regex("\S{36,}")

// Text as typed. A very long word, such as an address, may break anywhere rather than leave the page.
#let words(string) = if string.len() < 36 or not string.contains(long-run) { string } else {
  let last = 0
  for found in string.matches(long-run) {
    string.slice(last, found.start)
    found.text.clusters().chunks(6).map(array.join).join(h(0pt))
    last = found.end
  }
  string.slice(last)
}

#let mono(body) = text(font: "DejaVu Sans Mono", size: 0.8em, hyphenate: false, body)
