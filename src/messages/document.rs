//! Composing and typesetting documents.

messages! {
    dangling_reference(name): "the text refers to `{name}`, which this document does not show", "o texto remete a `{name}`, que este documento não mostra";

    markdown_too_deep: "lists or quotes are nested too deeply", "há listas ou citações aninhadas demais";
    footnote_in_footnote: "a footnote cannot refer to another footnote", "uma nota de rodapé não pode remeter a outra nota de rodapé";
    row_outside_table: "`row` stands outside a table", "`row` está fora de uma tabela";
    block_inside_line: "a table, chart or equation cannot stand inside a heading, a cell or styled text",
        "tabela, gráfico ou equação não cabe dentro de título, célula ou texto com estilo";
    no_images: "images cannot be placed in the text: a chart is drawn from the data, so that it can be verified",
        "não se colocam imagens no texto: os gráficos são desenhados a partir dos dados, para que possam ser verificados";

    bad_weights: "`weights` must give a number, not below zero, for every row", "`weights` deve dar um número, não negativo, para cada linha";

    column_in_prose(name): "`{name}` is a column, and cannot stand in a sentence", "`{name}` é uma coluna e não cabe numa frase";

    called_from(file): "it was reached from {file}", "chegou-se aqui a partir de {file}";
    undefined_placeholder(name): "the text uses `{name}`, which is not defined", "o texto usa `{name}`, que não está definido";
    placeholder_hint: "cite a value as {{{{ v.NAME }}}}; to print braces as they are, put them between {{% raw %}} and {{% endraw %}}",
        "cite um valor como {{{{ v.NOME }}}}; para imprimir chaves tal como estão, ponha-as entre {{% raw %}} e {{% endraw %}}";
    template_runs_on: "this text's placeholders run for too long: a loop may never end", "os marcadores deste texto demoram demais: um laço pode não ter fim";
    broken_placeholder(cause): "this placeholder is broken: {cause}", "este marcador tem um defeito: {cause}";

    row_too_long(columns): "a row must have from 1 to {columns} cells, like its header", "uma linha deve ter de 1 a {columns} células, como o cabeçalho";

    value_not_computed(name): "the text cites `{name}`, which this case does not compute", "o texto cita `{name}`, que este caso não calcula";
    guard_with_used(name): "remove it, or put it between {{% if v.{name}.used %}} and {{% endif %}}",
        "retire-o, ou ponha-o entre {{% if v.{name}.used %}} e {{% endif %}}";

    typesetting_failed(cause): "the layout failed: {cause}", "a diagramação falhou: {cause}";
    template_omits_attachments: "the template does not attach each of the document's inputs exactly once", "o modelo não anexa cada insumo do documento exatamente uma vez";
    restore_template: "keep the `pdf.attach` loop that ends Lastro's own template, or remove this file from the case", "mantenha o laço de `pdf.attach` que encerra o modelo do Lastro, ou retire este arquivo do caso";
    unprintable(letter, code): "the document's fonts cannot print `{letter}` (U+{code})", "as fontes do documento não têm o caractere `{letter}` (U+{code})";
    unprintable_hint: "remove it or write it another way", "retire-o ou escreva-o de outro modo";
    bad_logo(path, cause): "the logo {path} cannot be used: {cause}", "o logotipo {path} não pode ser usado: {cause}";
    logo_hint: "use a PNG, JPEG or SVG file", "use um arquivo PNG, JPEG ou SVG";
    withheld_rows: "rows from withheld data", "linhas de dados não anexados";
    stated_not_recomputed: "as the issuer stated it: to recompute it, or to change what it reads, takes the withheld file",
        "conforme o emissor declarou: recalculá-lo, ou mudar o que ele lê, exige o arquivo não anexado";
    file_not_at_hand: "withheld as licensed or confidential", "não anexado, por ser licenciado ou confidencial";
}
