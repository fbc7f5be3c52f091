//! Composing and typesetting documents.

messages! {
    markdown_too_deep: "lists or quotes are nested too deeply", "há listas ou citações aninhadas demais";
    row_outside_table: "`row` stands outside a table", "`row` está fora de uma tabela";
    row_too_long(columns): "a row must have from 1 to {columns} cells, like its header", "uma linha deve ter de 1 a {columns} células, como o cabeçalho";
    block_inside_line: "a table, chart or equation cannot stand inside a heading, a cell or styled text",
        "tabela, gráfico ou equação não cabe dentro de título, célula ou texto com estilo";
    no_images: "images cannot be placed in the text: a chart is drawn from the data, so that it can be verified",
        "não se colocam imagens no texto: os gráficos são desenhados a partir dos dados, para que possam ser verificados";
    dangling_reference(name): "the text refers to `{name}`, which this document does not show", "o texto remete a `{name}`, que este documento não mostra";
    undefined_placeholder(name): "the text uses `{name}`, which is not defined", "o texto usa `{name}`, que não está definido";
    broken_placeholder(cause): "this placeholder is broken: {cause}", "este marcador tem um defeito: {cause}";
    placeholder_hint: "cite a value as {{{{ v.NAME }}}}; to print braces as they are, put them between {{% raw %}} and {{% endraw %}}",
        "cite um valor como {{{{ v.NOME }}}}; para imprimir chaves tal como estão, ponha-as entre {{% raw %}} e {{% endraw %}}";
    template_runs_on: "this text's placeholders run for too long: a loop may never end", "os marcadores deste texto demoram demais: um laço pode não ter fim";
    called_from(file): "it was reached from {file}", "chegou-se aqui a partir de {file}";
    value_not_computed(name): "the text cites `{name}`, which this case does not compute", "o texto cita `{name}`, que este caso não calcula";
    guard_with_used(name): "remove it, or put it between {{% if v.{name}.used %}} and {{% endif %}}",
        "retire-o, ou ponha-o entre {{% if v.{name}.used %}} e {{% endif %}}";
    column_in_prose(name): "`{name}` is a column, and cannot stand in a sentence", "`{name}` é uma coluna e não cabe numa frase";
    typesetting_failed(cause): "the layout failed: {cause}", "a diagramação falhou: {cause}";
    unprintable(letter, code): "the document's fonts cannot print `{letter}` (U+{code})", "as fontes do documento não têm o caractere `{letter}` (U+{code})";
    unprintable_hint: "remove it or write it another way", "retire-o ou escreva-o de outro modo";
    bad_logo(path, cause): "the logo {path} cannot be used: {cause}", "o logotipo {path} não pode ser usado: {cause}";
    logo_hint: "use a PNG, JPEG or SVG file", "use um arquivo PNG, JPEG ou SVG";

    stat_count: "Observations", "Observações";
    stat_mean: "Mean", "Média";
    stat_median: "Median", "Mediana";
    stat_mode: "Mode", "Moda";
    stat_stdev: "Standard deviation", "Desvio-padrão";
    stat_min: "Minimum", "Mínimo";
    stat_first_quartile: "First quartile", "Primeiro quartil";
    stat_third_quartile: "Third quartile", "Terceiro quartil";
    stat_max: "Maximum", "Máximo";
    stat_skewness: "Skewness", "Assimetria";
    stat_kurtosis: "Excess kurtosis", "Excesso de curtose";

    workbook_failed(cause): "the workbook could not be written: {cause}", "não foi possível gerar a planilha: {cause}";
    template_out_of_time(seconds): "a custom template or text was stopped after running for {seconds} seconds", "um modelo ou texto personalizado foi interrompido depois de {seconds} segundos";
    template_out_of_memory(most): "a custom template or text was stopped for using too much memory (the limit is {most} MB)",
        "um modelo ou texto personalizado foi interrompido por usar memória demais (o limite é de {most} MB)";
    template_stopped_hint: "look for a loop that does not end in the case's templates/, text/ or profile", "procure um laço sem fim em templates/, em text/ ou no perfil do caso";
    template_omits_attachments: "the template does not attach each of the document's inputs exactly once", "o modelo não anexa cada insumo do documento exatamente uma vez";
    restore_template: "keep the `pdf.attach` loop that ends Lastro's own template, or remove this file from the case", "mantenha o laço de `pdf.attach` que encerra o modelo do Lastro, ou retire este arquivo do caso";
}
