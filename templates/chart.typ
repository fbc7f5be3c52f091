// Draws a chart's shapes. Each pen differs from the others in weight or dash as well as in colour.

#import "style.typ": *

#let pale = if colour == "" { rgb("#9db4cc") } else { accent.lighten(60%) }
#let strokes = (
  axis: 0.5pt + luma(70),
  grid: 0.3pt + luma(210),
  main: (paint: accent, thickness: 0.7pt, join: "round"),
  second: (paint: rgb("#d99a2b"), thickness: 1.6pt, join: "round"),
  faint: (paint: luma(160), thickness: 0.45pt, join: "round"),
  level: (paint: alert, thickness: 1.1pt, dash: (4pt, 2pt)),
  bound: (paint: luma(40), thickness: 0.7pt, dash: "dotted"),
)
#let fills = (main: accent, second: pale, band: tint, dropped: white)

#let draw(shape) = {
  let kind = shape.is
  if kind == "line" {
    let (first, ..rest) = shape.points.map(((x, y)) => (x * 1pt, y * 1pt))
    place(curve(stroke: strokes.at(shape.pen), curve.move(first), ..rest.map(curve.line)))
  } else if kind == "box" {
    place(dx: shape.x * 1pt, dy: shape.y * 1pt, rect(
      width: shape.width * 1pt,
      height: shape.height * 1pt,
      fill: fills.at(shape.pen),
      stroke: if shape.pen == "dropped" { 0.6pt + alert },
    ))
  } else if kind == "dots" {
    for (x, y) in shape.points {
      place(dx: x * 1pt - 1.4pt, dy: y * 1pt - 1.4pt, circle(radius: 1.4pt, fill: white, stroke: 0.55pt + alert))
    }
  } else {
    let (shift, side) = (left: (0pt, left), center: (250pt, center), right: (500pt, right)).at(shape.anchor)
    let label = text(weight: if shape.strong { "bold" } else { "regular" }, shape.text)
    place(dx: shape.x * 1pt - shift, dy: shape.y * 1pt - 2.8pt, block(width: 500pt, align(side, label)))
  }
}

#let chart(scene) = block(width: scene.width * 1pt, height: scene.height * 1pt, {
  set align(left + top)
  set text(size: 8.5pt, number-width: "tabular")
  set par(justify: false)
  scene.shapes.map(draw).join()
})
