//! How a received PDF stands to the one that its inputs produce.

messages! {
    does_not_typeset(cause): "the attached inputs produce no document: {cause}", "os insumos anexados não produzem documento: {cause}";
    other_release(version): "the file was made by Lastro {version}, which this release does not know: verify it with that one",
        "o arquivo foi gerado pelo Lastro {version}, que esta versão não conhece: verifique-o com aquela";
    pages_need_withheld(version): "Lastro {version} did not record what its pages take from withheld files, so they can be checked only with those files",
        "o Lastro {version} não registrava o que as páginas tiram dos arquivos não anexados, e só com esses arquivos elas podem ser conferidas";
    pages_not_compared(cause): "the file is not the one that was built, and its pages cannot be compared: {cause}",
        "o arquivo não é o que foi gerado, e suas páginas não podem ser comparadas: {cause}";
    page_too_complex: "a page has too much in it", "uma página tem conteúdo demais";
    file_damaged: "the pages draw what the inputs produce, but the file is damaged and each viewer repairs it in its own way: ask for the original",
        "as páginas desenham o que os insumos produzem, mas o arquivo está danificado e cada leitor o repara à sua maneira: peça o original";
    file_encrypted: "the pages draw what the inputs produce, but the file was encrypted, and viewers differ in how they read that: ask for the original",
        "as páginas desenham o que os insumos produzem, mas o arquivo foi criptografado, e os leitores de PDF divergem ao lê-lo: peça o original";

    pages_identical(count): "the {count} pages are, byte for byte, what those inputs produce", "as {count} páginas são, byte a byte, o que esses insumos produzem";
    saved_again(count): "another program saved the file again; its {count} pages draw exactly what those inputs produce, and its attachments are the same",
        "outro programa regravou o arquivo; suas {count} páginas desenham exatamente o que esses insumos produzem, e os anexos são os mesmos";

    pages_are_the_document(pages): "page(s) {pages} are this document's, unchanged", "a(s) página(s) {pages} são as deste documento, sem alteração";
    other_pages_added(pages): "the file was merged with page(s) {pages}, which were not checked", "o arquivo foi unido à(s) página(s) {pages}, que não foram conferidas";
    margin_marked(pages): "something that was not checked was added in the margin of page(s) {pages}", "algo que não foi conferido foi acrescentado à margem da(s) página(s) {pages}";
    margin_stamped(pages, words): "a stamp that was not checked was added in the margin of page(s) {pages} (“{words}”)",
        "um carimbo que não foi conferido foi acrescentado à margem da(s) página(s) {pages} (“{words}”)";
    pages_bear_footer(pages, digits): "page(s) {pages} bear the fingerprint {digits}", "a(s) página(s) {pages} trazem a impressão digital {digits}";
    attachments_lost(documents, count): "{documents}, but this file of {count} pages lacks attachments that checking them takes; merging or printing a PDF drops those",
        "{documents}, mas faltam a este arquivo de {count} páginas anexos necessários para conferi-las; unir ou imprimir um PDF os descarta";
    ask_for_own_file: "ask for the document's own file; in SEI, download the document itself or the process as a ZIP, and not “Gerar PDF do processo”",
        "peça o arquivo do próprio documento; no SEI, baixe o documento em si ou o processo em ZIP, e não use “Gerar PDF do processo”";

    ask_for_issued: "ask the issuer for the file as Lastro built it, or as it was first signed", "peça ao emissor o arquivo tal como o Lastro o gerou, ou como foi assinado";
    pages_differ(pages): "page(s) {pages} differ from what the inputs produce", "página(s) {pages}: conteúdo diferente do que os insumos produzem";
    pages_lost(pages, found, own): "the document's page(s) {pages} are missing, out of order or altered: the file has {found} pages, and its inputs produce {own}",
        "a(s) página(s) {pages} do documento faltam, estão fora de ordem ou foram alteradas: o arquivo tem {found} páginas, e seus insumos produzem {own}";
    resources_exchanged(pages): "the fonts, images or colours of page(s) {pages} were exchanged", "as fontes, imagens ou cores da(s) página(s) {pages} foram trocadas";
    pages_cropped(pages): "page(s) {pages} were cropped, turned or scaled", "página(s) {pages}: recortadas, giradas ou redimensionadas";
    pages_overlaid(pages): "something was laid over page(s) {pages}, or changes how they show", "algo foi sobreposto à(s) página(s) {pages}, ou muda o modo como aparecem";
    attachments_changed(names): "attachments were added, changed or removed: {names}", "há anexos acrescentados, alterados ou retirados: {names}";
    entries_not_allowed(names): "the file was given entries that neither Lastro nor a signing program writes, and that can change what a viewer shows or does: {names}",
        "o arquivo ganhou entradas que nem o Lastro nem um programa de assinatura escreve, e que podem mudar o que o leitor de PDF mostra ou faz: {names}";
    form_added: "the file was given form fields that are not plain signatures", "o arquivo ganhou campos de formulário que não são simples assinaturas";
    links_changed: "links were added or redirected", "há links acrescentados ou desviados";
    bookmarks_changed: "the bookmarks were changed", "os marcadores foram alterados";
    tags_changed: "what a screen reader is told was changed", "o que é dito a um leitor de tela foi alterado";
    identity_changed: "the title, author or subject in the file's properties was changed", "o título, o autor ou o assunto foi alterado nas propriedades do arquivo";
    file_ambiguous: "the file holds hidden pages or objects, or is written so that viewers can read it in different ways",
        "o arquivo contém páginas ou objetos ocultos, ou está escrito de modo que cada leitor de PDF pode lê-lo de um jeito";

    stamp_covers_text(page): "a signature's stamp covers or touches text or a drawing on page {page}, so the page may show something else: have it signed again with the stamp clear of them",
        "o carimbo de uma assinatura cobre ou toca texto ou desenho na página {page}, que pode assim mostrar outra coisa: peça nova assinatura, com o carimbo em espaço livre";
    stamp_states_figure(page): "a signature's stamp adds a rate or an amount to page {page}", "o carimbo de uma assinatura acrescenta uma taxa ou um valor à página {page}";
    empty_field_covers_text(page): "an unsigned signature field covers text or a drawing on page {page}", "um campo de assinatura não assinado cobre texto ou desenho na página {page}";
    empty_field_draws(page): "an unsigned signature field writes or draws on page {page}", "um campo de assinatura não assinado escreve ou desenha na página {page}";
    stamp_on_no_page: "a signature field that belongs to no page has something to show", "um campo de assinatura que não pertence a página alguma tem algo a mostrar";
    on_a_signature_line: "on a signature line", "sobre uma linha de assinatura";
    in_the_margin: "in the margin", "na margem";
    over_the_footer: "over the footer", "sobre o rodapé";
    away_from_signature_lines: "away from the signature lines and the margins", "fora das linhas de assinatura e das margens";
    stamp_on_page(page, place, words): "a stamp on page {page}, {place}, reads “{words}”; what it shows is the signer's, and not the document's",
        "um carimbo na página {page}, {place}, diz “{words}”; o que ele mostra é de quem assinou, e não do documento";
    picture_stamp_on_page(page, place): "a stamp on page {page}, {place}, is a picture, which Lastro cannot read; what it shows is the signer's, and not the document's",
        "um carimbo na página {page}, {place}, é uma imagem, que o Lastro não lê; o que ele mostra é de quem assinou, e não do documento";
    empty_field_on_page(page, place): "an empty field awaits a signature on page {page}, {place}", "um campo vazio aguarda assinatura na página {page}, {place}";
    not_yet_signed: "it has fields for signatures, and none is signed", "há campos para assinatura, e nenhum está assinado";

    signatures_hold(count): "every signature ({count}) matches the file and its certificate; whether a certificate deserves trust is for the official validator to judge (validar.iti.gov.br)",
        "cada assinatura ({count}) confere com o arquivo e com seu certificado; se o certificado merece confiança, cabe ao validador oficial dizer (validar.iti.gov.br)";
    at_time(date, time): "on {date} at {time} UTC", "em {date} às {time} UTC";
    at_no_stated_time: "at no stated time", "em data não declarada";
    signed_by_signatory(name, when, issuer): "signed by “{name}” {when}, with a certificate from “{issuer}”", "assinado por “{name}” {when}, com certificado de “{issuer}”";
    signed_by_stranger(name, when, issuer): "signed by “{name}” {when}, with a certificate from “{issuer}”; that name is none of the document's signatories",
        "assinado por “{name}” {when}, com certificado de “{issuer}”; esse nome não é o de nenhum dos signatários do documento";
    time_stamped_by(name, when, issuer): "time-stamped by “{name}” {when}, with a certificate from “{issuer}”", "carimbo do tempo de “{name}” {when}, com certificado de “{issuer}”";
    a_signature: "a signature", "uma assinatura";
    signature_of(name): "the signature of “{name}”", "a assinatura de “{name}”";
    stamp_without_signature: "a field is marked as signed, and holds no signature", "um campo consta como assinado, e não contém assinatura";
    signature_of_other_bytes(whose): "{whose} was made over other content than this file's", "{whose} foi feita sobre conteúdo diferente do deste arquivo";
    signature_of_other_key(whose): "{whose} was not made with the certificate that it presents", "{whose} não foi feita com o certificado que apresenta";
    signature_unsupported(whose, algorithm): "{whose} uses an algorithm or a format that Lastro cannot check ({algorithm}): take the file to the official validator (validar.iti.gov.br)",
        "{whose} usa algoritmo ou formato que o Lastro não sabe conferir ({algorithm}): leve o arquivo ao validador oficial (validar.iti.gov.br)";
    signature_displaced(whose): "{whose} no longer covers the file, as happens when a signed file is saved again", "{whose} já não abrange o arquivo, como acontece quando um arquivo assinado é regravado";
    stamp_changed(whose): "the stamp of {whose} was added, moved or changed after signing", "{whose} teve seu carimbo acrescentado, movido ou alterado depois de feita";
    ask_for_signed: "ask for the file as it was signed", "peça o arquivo tal como foi assinado";
    signed_another_version(fault): "a signature was made on another version than the one that the file now shows; in that version, {fault}",
        "uma assinatura foi feita sobre versão diferente da que o arquivo agora mostra; naquela versão, {fault}";
    too_many_signatures(most): "it has more than {most} signatures", "ele tem mais de {most} assinaturas";
    foreign_bytes: "the file was cut short, or something that is not a signature was added before its start or after its end",
        "o arquivo foi truncado, ou algo que não é assinatura foi acrescentado antes do seu início ou depois do seu fim";
}
