//! Copies for Word and SEI.

messages! {
    about_export: "Write a copy of a document to edit in Word or to paste into SEI", "Gera uma cópia do documento para editar no Word ou colar no SEI";
    about_import: "Bring back into a case the edits made in Word, or a sheet of decisions", "Traz para o caso as alterações feitas no Word, ou uma planilha de decisões";
    help_export_source: "A case's folder, or a PDF", "A pasta de um caso, ou um PDF";
    help_export_target: "The file to write: .docx for Word, .html for SEI, .xlsx for a report's decisions", "O arquivo a gerar: .docx para o Word, .html para o SEI, .xlsx para as decisões de um relatório";
    help_import_file: "A file that `export` wrote, as it came back", "Um arquivo gerado por `export`, como voltou";
    help_dry_run: "List the edits and leave the case as it is", "Lista as alterações sem mudar o caso";
    help_copy: "Also compare a .docx or .html copy with the PDF", "Compara também uma cópia .docx ou .html com o PDF";
    export_format_unknown(path): "the name {path} does not say which format to write", "o nome {path} não diz que formato gerar";
    export_format_hint: "end it in .docx for Word, or in .html for SEI", "termine-o em .docx, para o Word, ou em .html, para o SEI";
    export_would_overwrite(path): "{path} is not an unedited copy, and may hold someone's work", "{path} não é uma cópia intacta e pode conter o trabalho de alguém";
    export_would_overwrite_hint: "choose another name, or delete that file first", "escolha outro nome, ou apague antes esse arquivo";
    pdf_not_built: "the copy names a PDF that has not been built yet", "a cópia identifica um PDF que ainda não foi gerado";
    pdf_not_built_hint: "build the case before changing it, to get that PDF", "gere o documento antes de mudar o caso, para obter esse PDF";

    not_a_word_file(name): "{name} is not a Word file in the .docx format", "{name} não é um arquivo do Word no formato .docx";
    damaged_word_file(name, cause): "{name} is damaged: {cause}", "{name} está danificado: {cause}";
    save_as_docx: "open it in Word or LibreOffice, and save it again as .docx with no password", "abra-o no Word ou no LibreOffice e salve-o de novo como .docx, sem senha";
    file_twice(path): "it has two files named {path}", "há nele dois arquivos com o nome {path}";
    not_a_copy(name): "{name} is neither a .docx file nor HTML", "{name} não é um arquivo .docx nem HTML";
    not_a_copy_hint: "give the file that came from Word, or the HTML of the document in SEI", "indique o arquivo que veio do Word, ou o HTML do documento no SEI";
    copy_too_large(name, limit): "{name} is past the limit of {limit}", "{name} ultrapassa o limite de {limit}";
    copy_too_large_hint: "export a new copy, and carry the edits over to it", "exporte outra cópia e passe para ela as alterações";
    so_many_files(count): "{count} files inside it", "{count} arquivos internos";
    so_many_megabytes(count): "{count} MB once unpacked", "{count} MB depois de descompactado";
    so_much_markup(count): "{count} MB of XML in one file", "{count} MB de XML num só arquivo";
    so_many_levels(count): "{count} elements inside one another", "{count} elementos uns dentro dos outros";
    so_many_paragraphs(count): "{count} paragraphs and cells", "{count} parágrafos e células";
    so_long_a_paragraph(count): "{count} letters in one paragraph", "{count} letras num parágrafo";

    not_an_export(name): "{name} does not name the PDF that it is a copy of", "{name} não identifica o PDF de que é cópia";
    not_an_export_hint: "edit a file that Lastro exported, and keep its last lines", "edite um arquivo exportado pelo Lastro e mantenha as últimas linhas dele";
    copy_is_of_another(name, own): "{name} is a copy of another document, and not of this case's {own}", "{name} é cópia de outro documento, e não de {own}, deste caso";
    copy_is_of_another_hint: "import it into the case that it came from; if this case's number or subject has changed since, put it back for the import",
        "importe-o no caso de onde saiu; se o número ou o assunto deste caso mudou desde então, reponha-o para importar";
    mend_before_import: "the case must be ready to build before edits can be brought into it", "o caso precisa estar pronto para gerar o documento antes de receber as alterações";
    case_changed_since_export: "the case has changed since this copy was exported, so only the edits that still fit are taken",
        "o caso mudou desde a exportação desta cópia, e só entram as alterações que ainda cabem";
    export_not_on_record: "the exported text is neither in the case's history nor in the file, so only tracked changes are taken",
        "o texto exportado não está no histórico do caso nem no arquivo, e só entram as alterações controladas";
    edits_taken(count): "Edits taken: {count}", "Alterações incorporadas: {count}";
    edits_would_be_taken(count): "Edits that would be taken: {count}", "Alterações que seriam incorporadas: {count}";
    edits_left(count): "Edits not taken: {count}", "Alterações não incorporadas: {count}";
    some_edits_left(count): "edits not taken: {count}; they are listed with the reason, and stay in the Word file",
        "alterações não incorporadas: {count}; estão listadas com o motivo e continuam no arquivo do Word";
    comments_heading(count): "Comments: {count}", "Comentários: {count}";
    comment_is_on(words): "on “{words}”", "sobre “{words}”";
    outside_sections: "Cover, margins or closing lines", "Capa, margens ou linhas finais";
    case_unchanged: "The case was not changed.", "O caso não foi alterado.";
    import_wrote(paths): "Changed: {paths}. Build the case to see the new text.", "Alterados: {paths}. Gere o documento para ver o novo texto.";

    edit_no_longer_fits: "The case no longer has these words there.", "O caso já não tem essas palavras nesse ponto.";
    edit_untracked: "This differs and is not a tracked change: either the case or the file was edited here.",
        "A diferença não é uma alteração controlada: ou o caso ou o arquivo mudou neste ponto.";
    figure_is_value(figure, label, step): "{figure} is the value “{label}”, and is not changed in the text. {step}", "{figure} é o valor “{label}”, e não se muda no texto. {step}";
    figure_is_computed(figure, step): "{figure} comes from the calculation, and is not changed in the text. {step}", "{figure} vem do cálculo, e não se muda no texto. {step}";
    set_at_step(step): "It is set at the step “{step}”.", "Define-se na etapa “{step}”.";
    computed_from_steps(steps): "It follows from the steps {steps}.", "Decorre das etapas {steps}.";
    computed_from_choices: "It follows from the data and the choices of the wizard's steps.", "Decorre dos dados e das escolhas feitas nas etapas do assistente.";
    symbol_is_generated: "A symbol comes from the methodology's profile.", "Os símbolos vêm do perfil da metodologia.";
    reference_is_generated(number): "{number} is a reference, which follows the numbering.", "{number} é uma remissão, que acompanha a numeração.";
    equation_is_generated(step): "An equation is written from the calculation. {step}", "As equações são escritas a partir do cálculo. {step}";
    block_is_generated(step): "A table, a chart or a result is made from the calculation. {step}", "Tabelas, gráficos e resultados são gerados pelo cálculo. {step}";
    image_is_a_file(path): "This image is the case's file {path}: replace that, or edit the text that shows it.", "Esta imagem é o arquivo {path} do caso: substitua-o, ou edite o texto que a exibe.";
    table_changed_shape(step): "Rows or columns were added or removed. A generated table follows the calculation, and a typed one is edited at the step “{step}”.",
        "Há linhas ou colunas a mais ou a menos. Tabela gerada acompanha o cálculo, e tabela digitada edita-se na etapa “{step}”.";
    set_with_document(step): "This is set at the step “{step}”, or in the house style.", "Isto se define na etapa “{step}”, ou no estilo da casa.";
    closing_is_generated: "The closing lines name the PDF, and are written anew at each export.", "As linhas finais identificam o PDF e são refeitas a cada exportação.";
    heading_stays(step): "Sections are moved, joined and given another level at the step “{step}”.", "Mover, juntar ou mudar o nível de seções faz-se na etapa “{step}”.";
    section_is_fixed: "Readers rely on this section being Lastro's own, so only what the case's author wrote in it can change.",
        "O leitor conta com que esta seção seja a gerada pelo Lastro: nela só muda o que o autor do caso escreveu.";
    outside_any_section: "New text must stand inside a section.", "Texto novo precisa ficar dentro de uma seção.";
    title_is_plain: "A section's title cannot hold a footnote or a formula.", "O título de uma seção não comporta nota de rodapé nem fórmula.";
    equation_not_taken: "An equation is not taken from Word, since each one is written from the calculation.", "Equações não vêm do Word, pois todas são escritas a partir do cálculo.";
    object_not_in_file: "This is a link or an object, and not an image kept in the file. Insert it as a PNG or a JPEG.", "Isto é um vínculo ou um objeto, e não uma imagem guardada no arquivo. Insira-a como PNG ou JPEG.";
    image_format_unknown: "The image is not a sound PNG or JPEG. Insert it as one of those.", "A imagem não é um PNG ou JPEG íntegro. Insira-a num desses formatos.";
    added_image_too_large(most): "The image has more than {most} megapixels. Resize it, and insert it again.", "A imagem tem mais de {most} megapixels. Reduza-a e insira-a de novo.";
    image_lacks_title: "The image had no caption, so it was given one. Check it.", "A imagem não tinha legenda e recebeu uma. Confira-a.";
    number_now_typed(number): "{number} is now typed text there, and will not follow the calculation.", "{number} passa a ser texto digitado nesse ponto, e não acompanhará o cálculo.";
    heading_has_no_number: "The heading stands inside a section, so it is printed with no number.", "O título fica dentro de uma seção, e por isso sai sem número.";
    empty_section_unprinted: "The section is printed once it has some text.", "A seção só é impressa quando tiver algum texto.";

    check_copy: "copy", "cópia";
    copy_matches(lines, pictures): "the copy has the PDF's words and numbers (paragraphs and table rows: {lines}; pictures: {pictures})",
        "a cópia tem as palavras e os números do PDF (parágrafos e linhas de tabela: {lines}; imagens: {pictures})";
    copy_matches_in_words(count): "the copy has the PDF's text, but some pictures could not be compared: {count}", "a cópia tem o texto do PDF, mas há imagens que não puderam ser comparadas: {count}";
    copy_differs(count): "the copy does not say what the PDF does; differences: {count}", "a cópia não diz o mesmo que o PDF; diferenças: {count}";
    copy_of_another(fingerprint): "the copy is of another PDF, whose fingerprint is {fingerprint}", "a cópia é de outro PDF, de impressão digital {fingerprint}";
    copy_says(original, copy): "the PDF has “{original}” and the copy has “{copy}”", "o PDF traz “{original}” e a cópia traz “{copy}”";
    only_in_copy(words): "only in the copy: “{words}”", "só na cópia: “{words}”";
    only_in_pdf(words): "only in the PDF: “{words}”", "só no PDF: “{words}”";
    more_differences(count): "and {count} more", "e mais {count}";
    picture_differs(alt): "another picture stands for {alt}", "outra imagem está no lugar de {alt}";
    picture_not_compared(alt): "resized, converted or kept outside the file, so compare it by eye: {alt}", "redimensionada, convertida ou fora do arquivo; compare-a a olho: {alt}";
    outside_the_text(words): "in the form of SEI's heading or signature, but not in the PDF, so look at it: “{words}”",
        "tem a forma de cabeçalho ou assinatura do SEI, mas não consta do PDF; confira: “{words}”";
    number_now_live(number): "{number} was taken for the computed figure, and will follow the calculation.", "{number} foi tomado como o valor calculado, e acompanhará o cálculo.";
    item_level_in_doubt: "The item was put at the level of the one before it. Check it.", "O item ficou no nível do anterior. Confira-o.";
    taken_for_sei(words): "ignored as SEI's heading or signature: “{words}”", "ignorado como cabeçalho ou assinatura do SEI: “{words}”";
    not_compared_in_html: "not compared: bold, italics, type, alignment and where links lead; SEI's signatures are checked in SEI",
        "não se comparam: negrito, itálico, fontes, alinhamento e o destino dos links; as assinaturas conferem-se no SEI";
    not_compared_in_word: "not compared: bold, italics, type, alignment, page numbers and where links lead",
        "não se comparam: negrito, itálico, fontes, alinhamento, números de página e o destino dos links";
    copy_not_understood(what): "the copy could show other words than the PDF's, since it has {what}", "a cópia pode exibir outras palavras que não as do PDF, pois contém {what}";
    not_allowed_in_copy(what, place): "not allowed in a copy: {what}, near “{place}”", "não se admite numa cópia: {what}, perto de “{place}”";
    paste_the_copy_again: "go by the PDF, or ask for a copy that was exported again and pasted into SEI with no change",
        "guie-se pelo PDF, ou peça uma cópia exportada de novo e colada no SEI sem alteração";
    export_the_copy_again: "go by the PDF, or remove those in Word, or ask for a copy that was exported again",
        "guie-se pelo PDF, retire isso no Word, ou peça uma cópia exportada de novo";
    tracked_changes: "tracked changes (accept or reject them all)", "alterações controladas (aceite ou rejeite todas)";
    comments_in_copy: "comments (delete them)", "comentários (exclua-os)";
    margins_too_wide: "indents or tabs that could push words off the page", "recuos ou tabulações que podem levar palavras para fora da página";
    margins_vary: "a header or a footer that is not the same on every page", "um cabeçalho ou rodapé que não é o mesmo em todas as páginas";
    table_off_its_grid(opening): "cells that could cut off words or leave their columns, in the table “{opening}”",
        "células que podem cortar palavras ou sair das colunas, na tabela “{opening}”";
    words_raised: "words in superscript, or a footnote's mark that is not", "palavras sobrescritas, ou uma chamada de nota que não o está";
    id_repeated: "two styles, lists, notes or files under one name", "dois estilos, listas, notas ou arquivos com o mesmo nome";
    word_field(instruction): "the field “{instruction}”", "o campo “{instruction}”";
    word_field_broken: "a field that does not open or close as it should", "um campo que não abre ou não fecha como deveria";
    words_in_field(kind): "words inside a field {kind}", "palavras dentro de um campo {kind}";
    stray_text(element): "loose text or a remark inside <{element}>", "texto solto ou uma observação dentro de <{element}>";
    misplaced_element(element, parent): "<{element}> inside <{parent}>", "<{element}> dentro de <{parent}>";
    words_outside_cells: "words in a table and outside its cells", "palavras numa tabela e fora das células";
    broken_markup(code): "a fault in its HTML ({code})", "um defeito no HTML ({code})";

    export_word_row: "Export a copy for Word", "Exportar cópia para o Word";
    export_word_about: "A .docx file for others to edit and comment on.", "Um arquivo .docx para outras pessoas editarem e comentarem.";
    export_sei_row: "Export the text for SEI", "Exportar o texto para o SEI";
    export_sei_about: "An .html file to open in a browser, copy, and paste into SEI's editor.", "Um arquivo .html para abrir no navegador, copiar e colar no editor do SEI.";
    exporting: "Exporting", "Exportando";
    exported: "Copy written", "Cópia gerada";
    key_open_copy: "open", "abrir";
    after_word_export(row): "Send it to be edited, with tracked changes or without. When it comes back, choose “{row}”.",
        "Envie-a para revisão, com ou sem controle de alterações. Quando voltar, escolha “{row}”.";
    after_sei_export: "Open it in a browser, select all, copy, and paste into SEI's editor. Add the PDF to the same process, as an external document.",
        "Abra-a no navegador, selecione tudo, copie e cole no editor do SEI. Inclua o PDF no mesmo processo, como documento externo.";
    import_row: "Bring back the edits from Word", "Trazer as alterações do Word";
    import_about: "Shows each edit in a .docx that was exported from this case, to accept or refuse.", "Mostra cada alteração de um .docx exportado deste caso, para aceitar ou recusar.";
    import_title: "Edits from Word", "Alterações do Word";
    import_intro: "Enter refuses an edit, or accepts it again. Nothing is saved until you confirm.", "Enter recusa uma alteração, ou volta a aceitá-la. Nada é gravado até você confirmar.";
    nothing_to_take: "This file has no edit for the case to take.", "Este arquivo não tem alteração a incorporar ao caso.";
    take_edits(count): "Take the accepted edits ({count})", "Incorporar as alterações aceitas ({count})";
    take_edits_about: "Saves them in the case. One undo takes them all back.", "Grava-as no caso. Desfazer retira todas de uma vez.";
    key_read_edit: "read in full", "ler inteira";
    after_import: "Build the document to see the new text.", "Gere o documento para ver o novo texto.";
    key_compare_copy: "compare a copy", "comparar cópia";
    choose_copy: "The copy from Word or SEI", "A cópia do Word ou do SEI";
    added_words(words): "Added: {words}", "Acrescentado: {words}";

    edit_has_the_unsayable: "it holds something that the note cannot say with the same meaning, shown as ￼ where it can be: a page's number, a pictorial font, an embedded object, or a formula with an accent, a matrix or braces",
        "traz algo que a nota não pode dizer com o mesmo sentido, indicado por ￼ quando possível: número de página, fonte de figuras, objeto incorporado, ou fórmula com acento, matriz ou chaves";
    half_of_a_move: "it is half of a move whose other half is not taken, so the text stays where it was", "é metade de um deslocamento cuja outra metade não entra; por isso o texto fica onde estava";
    section_cannot_move(step): "the section cannot stand there as it is; move it in the step “{step}”", "a seção não pode ficar ali como está; mova-a na etapa “{step}”";
    comments_are_open(count, file): "comments from Word that are still open: {count}; they are in {file}, and not in the PDF", "comentários do Word ainda em aberto: {count}; estão em {file}, e não no PDF";
    mark_comments_done: "mark each as done in the wizard, or with `done = true`", "marque cada um como resolvido no assistente, ou com `done = true`";
    open_comments_row(count): "Comments from Word ({count} open)…", "Comentários do Word ({count} em aberto)…";
    open_comments_intro: "Enter marks a comment as done, or opens it again. None goes into the PDF.", "Enter marca um comentário como resolvido, ou o reabre. Nenhum vai para o PDF.";
    keep_comments_row: "Keep the comments with the case", "Guardar os comentários com o caso";
    cite_table_row: "Cite a table or a figure…", "Citar uma tabela ou figura…";
    cite_table_intro: "The citation is typed at the end of your text. Its number follows the table, wherever that goes.", "A citação é escrita no fim do seu texto. O número acompanha a tabela, aonde quer que ela vá.";
}
