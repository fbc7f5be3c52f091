// The report of a verification. All that it says of the documents arrives as data in record.json.

#import "templates/style.typ": *

#let record = json("/record.json")
#let documents = record.documents
#let is-single = documents.len() == 1
#let (year, month, day) = record.day
#let name = "Relatório de verificação"

#set document(title: name, date: datetime(year: year, month: month, day: day))
#set text(font: serif, size: 10.5pt, lang: "pt", region: "BR", fill: ink)
#set par(justify: true, leading: 0.62em, spacing: 0.9em)
#set list(indent: 0.6em, spacing: 0.7em)
#show heading: set text(fill: accent, hyphenate: false)
#show heading: set par(justify: false)
#show heading.where(level: 1): set text(size: 13pt)
#show heading.where(level: 1): set block(above: 1.5em, below: 0.8em)
#show heading.where(level: 2): set text(size: 11.5pt)
#show heading.where(level: 2): set block(above: 1.3em, below: 0.7em)
#show title: set text(size: 19pt, fill: accent)
#show table: set par(justify: false, spacing: 0.6em)
#show table: set text(size: 9.5pt, hyphenate: false)
#set table(stroke: (x, y) => (bottom: hairline), inset: (x: 4pt, y: 4.5pt))
#set page(paper: "a4", margin: (x: 2.5cm, top: 2.3cm, bottom: 2.4cm), footer: {
  set text(size: 8.5pt, fill: muted)
  grid(
    columns: (1fr, auto),
    [#name · Lastro #record.version · #record.date],
    context [Página #here().page() de #counter(page).final().first()],
  )
})

#let colours = (good: rgb("#1d6b3a"), doubtful: rgb("#7a5400"), bad: alert)
#let marked(it) = text(fill: colours.at(it.tone), weight: "bold", it.text)

// A message, with the names that it has in backticks set apart.
#let said(string) = for (index, part) in string.split("`").enumerate() {
  if calc.odd(index) { mono(words(part)) } else { words(part) }
}

// Lines under a heading or a check. One that starts with a space belongs to the line before it.
#let lines(all) = for it in all.filter(it => it.trim() != "") {
  set par(justify: false)
  let (indent, gap) = if it.starts-with(" ") { (1.2em, 0.65em) } else { (0pt, 1em) }
  block(inset: (left: indent), above: gap, below: 0.65em, said(it.trim()))
}

#let ruled(columns, header, rows, align: left) = table(
  columns: columns,
  align: align,
  table.hline(stroke: 0.8pt + ink),
  table.header(..header.map(strong)),
  ..rows.flatten(),
)

#let verdict(it, ..more) = block(
  width: 100%,
  fill: tint,
  stroke: (left: 3pt + colours.at(it.tone)),
  inset: 10pt,
  breakable: false,
  {
    set par(justify: false)
    text(size: 12pt, marked(it))
    for line in more.pos() { parbreak(); said(line) }
  },
)

#let section(title) = heading(level: if is-single { 1 } else { 2 }, title)

#let identification(it) = {
  section[Identificação]
  let row(field) = (strong(field.name), if field.is_hash { mono(field.value) } else { words(field.value) })
  set par(justify: false)
  grid(columns: (auto, 1fr), column-gutter: 1em, row-gutter: 0.7em, align: left + top, ..it.fields.map(row).flatten())
}

#let checks(it) = {
  section[Verificações]
  let row(check) = (check.title, marked(check.mark), {
    said(check.detail)
    text(size: 8.5pt, fill: muted, lines(check.notes))
  })
  ruled((auto, auto, 1fr), ([Item], [Resultado], [O que se constatou]), it.checks.map(row))
}

#let signers(it) = {
  section[Signatários]
  let row(own) = (words(own.name), words(own.issuer), words(own.time), marked(own.status))
  if it.signers.len() == 0 [Nenhuma assinatura digital foi identificada neste exame.] else {
    let header = ([Nome no certificado], [Emissor do certificado], [Momento declarado], [Assinatura])
    ruled((1fr, 1fr, auto, auto), header, it.signers.map(row))
  }
}

#let series(it) = {
  section[Séries]
  let row(own) = (words(own.label), own.compared, own.differing, own.left_out, marked(own.mark))
  if it.series.len() > 0 {
    let header = ([Série], [Linhas \ comparadas], [Linhas \ divergentes], [Linhas não \ comparadas], [Resultado])
    ruled((1fr, auto, auto, auto, auto), header, it.series.map(row), align: (left, right, right, right, left))
  } else [
    Nenhuma série foi comparada com a sua fonte.
    #if it.data.len() > 0 [Ficaram sem comparação: #words(it.data.join("; ")).]
  ]
  text(size: 9.5pt, lines(it.series_notes))
  if it.downloads.len() > 0 {
    v(0.6em)
    ruled((1fr, auto), ([Arquivo do revisor], [SHA-256]), it.downloads.map(own => (words(own.name), mono(own.sha256))))
  }
}

#let remarks(it) = {
  section[Afastamentos e avisos]
  if not it.was_computed [O cálculo não foi refeito, e por isso os afastamentos e os avisos não foram levantados.]
  else if it.remarks.len() == 0 [O exame não apontou afastamento da metodologia nem aviso sobre os dados.]
  for group in it.remarks {
    block(sticky: true, strong(said(group.title)))
    list(..group.lines.map(said))
  }
}

#title(name)
#text(fill: muted)[Exame feito em #record.date, com o Lastro #record.version.]
#line(length: 100%, stroke: 1.2pt + accent)

O exame consiste em refazer #if is-single [o documento] else [cada documento] a partir dos arquivos anexados ao próprio
PDF, e em comparar os números e as páginas assim obtidos com os do arquivo recebido.

#if not is-single {
  verdict(record.standing, record.tally)
  let row((index, it)) = (str(index + 1), words(it.name), marked(it.standing), said(it.summary))
  ruled((auto, 1fr, 3cm, 1.3fr), ([Nº], [Arquivo], [Conclusão], [Observação]), documents.enumerate().map(row))
}

#for (index, it) in documents.enumerate() {
  if not is-single { heading(level: 1)[#(index + 1). #words(it.name)] }
  verdict(it.standing, it.cause)
  identification(it)
  if it.checks.len() > 0 {
    checks(it)
    signers(it)
    series(it)
    remarks(it)
  }
}

= O que este relatório não prova

- *Que os dados sejam verdadeiros.* Um documento feito com dados falsos é coerente consigo mesmo. Só foram conferidas as
  linhas que constam acima como comparadas, e contra arquivos cuja origem é responsabilidade de quem os forneceu. Tabelas
  e valores digitados não são comparados com fonte alguma.
- *Quem emitiu o documento.* Qualquer pessoa pode gerar um documento coerente. A autoria se confirma pela impressão
  digital que o emissor publicou, ou por assinatura digital válida.
- *Que uma assinatura seja válida.* Assinatura íntegra é a que corresponde ao arquivo e ao certificado que a acompanha.
  A cadeia do certificado, a sua revogação e o momento da assinatura não são examinados, e cabem ao validador oficial.
- *Que a metodologia e as escolhas sejam corretas.* O exame não julga a norma, as justificativas nem o texto do autor.
- *Que esta seja a versão em vigor,* salvo se o item “repositório” o disser.

Este relatório vale apenas para #if is-single [o arquivo] else [os arquivos] com o SHA-256 indicado. Ele próprio não é
assinado nem verificável: quem quiser confirmá-lo deve repetir o exame.
