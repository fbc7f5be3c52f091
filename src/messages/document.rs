//! Composing and typesetting documents.

messages! {
    dangling_reference(name): "the text refers to `{name}`, which this document does not show", "o texto remete a `{name}`, que este documento não mostra";

    markdown_too_deep: "lists or quotes are nested too deeply", "há listas ou citações aninhadas demais";
    footnote_in_footnote: "a footnote cannot refer to another footnote", "uma nota de rodapé não pode remeter a outra nota de rodapé";
    row_outside_table: "`row` stands outside a table", "`row` está fora de uma tabela";
    block_inside_line: "a table, chart or equation cannot stand inside a heading, a cell or styled text",
        "tabela, gráfico ou equação não cabe dentro de título, célula ou texto com estilo";
    no_images: "an image can stand only in a file of the case's text/ folder, with its path written out",
        "uma imagem só pode constar de um arquivo da pasta text/ do caso, com o caminho escrito por extenso";
    image_inside_line: "an image needs a paragraph of its own, outside any table, heading or footnote",
        "uma imagem precisa de parágrafo próprio, fora de tabelas, títulos e notas de rodapé";
    image_needs_caption(path): "the image needs a caption, as in ![Mapa da concessão]({path})", "a imagem precisa de legenda, como em ![Mapa da concessão]({path})";
    image_outside(address): "the image {address} is not a file of the case", "a imagem {address} não é um arquivo do caso";
    bad_image(path): "{path} cannot be used as an image", "{path} não pode ser usado como imagem";
    template_lacks(what): "this template is older than `{what}`, and would leave it out", "este modelo é anterior a `{what}` e o deixaria de fora";
    update_template: "remove this file from the case, or copy Lastro's own again and redo your changes", "retire este arquivo do caso, ou copie de novo o do Lastro e refaça suas alterações";
    rewording_lost(old): "the text no longer has the words “{old}”, which this case rewords", "o texto já não tem as palavras “{old}”, que este caso reescreve";
    rewording_lost_hint: "a changed choice can change the prose: remove this rewording, and make it again if it still applies",
        "outra escolha pode mudar o texto: retire esta alteração e refaça-a, se ainda couber";
    rewording_ambiguous(old): "the words “{old}” occur more than once", "as palavras “{old}” ocorrem mais de uma vez";
    rewording_ambiguous_hint: "add the words around them to both `old` and `new`", "acrescente as palavras vizinhas a `old` e a `new`";
    standard_changed(words): "the standard paragraph with the words “{words}” has changed since it was edited", "o parágrafo padrão com as palavras “{words}” mudou depois de editado";
    standard_changed_hint: "read it in the document; if the edit still holds, confirm it among the section's changes in the wizard, or remove its `standard`",
        "releia-o no documento; se a alteração ainda couber, confirme-a entre as alterações da seção, no assistente, ou retire dela `standard`";
    rewording_has_paragraphs: "`new` must stay within its paragraph; use `add` for another", "`new` deve caber no seu parágrafo; use `add` para criar outro";
    live_unmarked(entry): "“{entry}” in `live` is neither `v.NAME` nor words with one of them in «»", "“{entry}”, em `live`, não é `v.NOME` nem um trecho com uma palavra entre «»";
    rewording_changes_number(number): "{number} comes from the calculation, and changes only at its own step", "{number} vem do cálculo e só muda na etapa própria";

    bad_weights: "`weights` must give a number, not below zero, for every row", "`weights` deve dar um número, não negativo, para cada linha";

    column_in_prose(name): "`{name}` is a column, and cannot stand in a sentence", "`{name}` é uma coluna e não cabe numa frase";

    called_from(file): "it was reached from {file}", "chegou-se aqui a partir de {file}";
    undefined_placeholder(name): "the text uses `{name}`, which is not defined", "o texto usa `{name}`, que não está definido";
    placeholder_hint: "cite a value as {{{{ v.NAME }}}}; to print braces as they are, put them between {{% raw %}} and {{% endraw %}}",
        "cite um valor como {{{{ v.NOME }}}}; para imprimir chaves tal como estão, ponha-as entre {{% raw %}} e {{% endraw %}}";
    text_is_multiplied: "this placeholder multiplies a text, such as a figure that is already written out", "este marcador multiplica um texto, como um número já escrito com a sua unidade";
    compute_in_a_value: "do the arithmetic in a value of the profile, and name that value here", "faça a conta num valor do perfil e cite esse valor aqui";
    template_runs_on: "this text's placeholders run for too long: a loop may never end", "os marcadores deste texto demoram demais: um laço pode não ter fim";
    broken_placeholder(cause): "this placeholder is broken: {cause}", "este marcador tem um defeito: {cause}";
    left_open: "it is left open", "ele foi aberto e não foi fechado";
    badly_written: "it is badly written", "há nele uma palavra ou um sinal fora do lugar";
    arguments_miscounted: "it has too many arguments, or too few", "sobram ou faltam argumentos";
    unknown_operation: "it calls for an operation that does not exist", "ele pede uma operação que não existe";
    unfit_operation: "its operation does not apply to these values", "a operação não se aplica a esses valores";

    row_too_long(columns): "a row must have from 1 to {columns} cells, like its header", "uma linha deve ter de 1 a {columns} células, como o cabeçalho";

    value_not_computed(name): "the text cites `{name}`, which this case does not compute", "o texto cita `{name}`, que este caso não calcula";
    guard_with_used(name): "remove it, or put it between {{% if v.{name}.used %}} and {{% endif %}}",
        "retire-o, ou ponha-o entre {{% if v.{name}.used %}} e {{% endif %}}";

    typesetting_failed(cause): "the layout failed: {cause}", "a diagramação falhou: {cause}";
    template_omits_attachments: "the template does not attach each of the document's inputs exactly once", "o modelo não anexa cada insumo do documento exatamente uma vez";
    restore_template: "keep the `pdf.attach` loop that ends Lastro's own template, or remove this file from the case", "mantenha o laço de `pdf.attach` que encerra o modelo do Lastro, ou retire este arquivo do caso";
    unprintable(letter, code): "the document's fonts cannot print `{letter}` (U+{code})", "as fontes do documento não têm o caractere `{letter}` (U+{code})";
    unprintable_hint: "remove it or write it another way", "retire-o ou escreva-o de outro modo";
    bad_logo(path): "{path} cannot be used as the logo", "{path} não pode ser usado como logotipo";
    logo_hint: "use a PNG, JPEG or SVG file", "use um arquivo PNG, JPEG ou SVG";
    withheld_rows: "rows from withheld data", "linhas de dados não anexados";
    stated_not_recomputed: "as the issuer stated it: to recompute it, or to change what it reads, takes the withheld file",
        "conforme o emissor declarou: recalculá-lo, ou mudar o que ele lê, exige o arquivo não anexado";
    file_not_at_hand: "withheld as licensed or confidential", "não anexado, por ser licenciado ou confidencial";
    passage_not_opened: "this `:::` belongs to no passage", "este `:::` não pertence a trecho algum";
    passage_not_closed: "this passage is never closed", "este trecho não é fechado";
    passage_hint: "a passage opens with `::: NAME`, which names the value whose rule it describes, and closes with a line that has only `:::`",
        "um trecho abre com `::: NOME`, que indica o valor cuja regra ele descreve, e fecha com uma linha que tem apenas `:::`";

    typed_formula_is_broken(text): "the formula “{text}” lacks a bracket or an operand, or is too long", "na fórmula “{text}” falta um parêntese ou um operando, ou ela é longa demais";
}
