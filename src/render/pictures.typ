// A page for each chart, formula or image, of its own size.

#import "templates/style.typ": *
#import "templates/math.typ": formula
#import "templates/chart.typ": chart

#set page(width: auto, height: auto, margin: 0pt, fill: white)
#set text(font: serif, size: 10.5pt, lang: "pt", region: "BR", fill: ink)
#show math.equation: set text(font: "New Computer Modern Math", size: 1.05em)

#for it in json("/pictures.json") {
  if it.is == "chart" { page(margin: 2pt, chart(it.of)) }
  else if it.is == "formula" { page(margin: (x: 2pt, y: 5pt), formula(it.of, 450pt)) }
  else {
    let sized(..size) = image("/images/" + it.of + ".image", ..size)
    page(context {
      let own = measure(sized())
      sized(width: own.width * calc.min(1, 453pt / own.width, 15cm / own.height))
    })
  }
}
