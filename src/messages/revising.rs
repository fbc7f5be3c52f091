//! Versions, colleagues' copies and corrections.

messages! {
    help_version_name: "A name for this version, by which CASE@TEXT finds it", "Um nome para esta versão, pelo qual CASO@TEXTO a encontra";
    help_reissue: "Replace a final document that was never published, keeping its number", "Substitui um documento final que nunca foi publicado, mantendo seu número";
    help_pdf_or_version: "A PDF made by Lastro, or a version of a case", "Um PDF gerado pelo Lastro, ou uma versão de um caso";
    help_version_to_restore: "A case and one of its versions, by name or as `lastro log` lists it", "Um caso e uma de suas versões, pelo nome ou como `lastro log` a lista";
    help_other_copy: "The folder of the other copy", "A pasta da outra cópia";
    help_corrects: "Start the correction of this published note", "Inicia a retificação desta nota publicada";
    about_restore: "Brings back the inputs of an earlier version", "Traz de volta os insumos de uma versão anterior";
    about_merge: "Takes what a colleague changed in a copy of the case", "Traz o que um colega alterou em uma cópia do caso";

    name_is_no_name(name): "“{name}” cannot name a version, since it is blank or already means something in the history",
        "“{name}” não pode ser nome de versão, pois está em branco ou já tem outro sentido no histórico";
    version_name_is_taken(name): "another version is already called “{name}”", "outra versão já se chama “{name}”";
    name_it_otherwise: "choose another name", "escolha outro nome";
    not_a_version(target): "{target} does not name a version: write CASE@NAME", "{target} não indica uma versão: escreva CASO@NOME";
    who_changed_what: "Who changed what", "Quem alterou o quê";
    already_as_version: "The case is already as it was in that version.", "O caso já está como nessa versão.";
    restored(paths): "Restored: {paths}. What was there is in the history. Build again to bring the outputs up to date.",
        "Restaurado: {paths}. O que havia antes ficou no histórico. Gere de novo para atualizar o documento.";
    withheld_not_restored(path): "that version used another {path}, which is confidential and so is not in the history; put your copy of it in its place",
        "aquela versão usava outro {path}, que é confidencial e por isso não está no histórico; ponha sua cópia dele no lugar";
    set_aside(path, kept): "{path} may be confidential and does not go into the history, so it was kept as {kept}",
        "{path} pode ser confidencial e não entra no histórico; por isso foi guardado como {kept}";

    not_another_copy(other): "{other} is this same folder, or holds another kind of document", "{other} é esta mesma pasta, ou traz outro tipo de documento";
    not_another_copy_hint: "choose the folder of your colleague's copy", "escolha a pasta da cópia do colega";
    no_common_version(other): "no recorded version is common to this case and {other}, so every difference counts as changed by both, and what only that copy has counts as added",
        "não há versão registrada comum a este caso e a {other}; por isso toda diferença conta como alterada pelos dois, e o que só aquela cópia tem conta como incluído";
    side_before: "Before", "Antes";
    side_ours: "In this copy", "Nesta cópia";
    side_theirs: "In the other copy", "Na outra cópia";
    both_changed(count): "Changed in both copies ({count})", "Alterado nas duas cópias ({count})";
    settle_conflicts: "What both changed stays as this copy has it. Edit it, or choose a side in the wizard.",
        "O que os dois alteraram fica como está nesta cópia. Edite-o, ou escolha um lado no assistente.";
    after_merge: "What was there before is in the history. Build again to bring the outputs up to date.",
        "O que havia antes ficou no histórico. Gere de novo para atualizar o documento.";

    final_number_was_issued(name, result, fingerprint): "{name} was already issued as final with other contents (result {result}, fingerprint {fingerprint})",
        "{name} já saiu em versão final com outro conteúdo (resultado {result}, impressão digital {fingerprint})";
    start_a_correction: "a published note is changed by a correction: `lastro new DIR --corrects PDF`", "uma nota publicada se altera por retificação: `lastro new PASTA --corrects PDF`";
    reissue_hint: "if it was never published, build with `--reissue`", "se nunca foi publicada, gere com `--reissue`";
    correction_lacks_reason: "the correction does not say why it is made", "a retificação não diz por que é feita";
    correction_repeats_number(number): "a correction needs a number of its own, and {number} is that of the note that it replaces",
        "a retificação precisa de número próprio, e {number} é o da nota que ela substitui";
    correction_created(case, folder): "Created {case}. Mend the error, and give the reason and a number, there or with `lastro edit {folder}`.",
        "Criado {case}. Corrija o erro e informe o motivo e o número, nele ou com `lastro edit {folder}`.";
    was_corrected(number, date, result, fingerprint): "corrected and replaced by note {number} of {date}, whose result is {result} and whose fingerprint is {fingerprint}",
        "retificada e substituída pela nota {number}, de {date}, cujo resultado é {result} e cuja impressão digital é {fingerprint}";

    review_ready_with_warnings: "The document can be built. Read the warnings first.", "O documento pode ser gerado. Leia antes os avisos.";
    build_named_row: "Build and give this version a name…", "Gerar e dar nome a esta versão…";
    version_name_title: "Name of the version", "Nome da versão";
    version_name_help: "For example: draft for the board. It appears only in the list of versions.", "Por exemplo: minuta para a diretoria. Aparece só na lista de versões.";
    your_name_title: "Your name", "Seu nome";
    your_name_help: "Versions that you record are credited to it. It is asked once, and kept on this computer, outside the case.",
        "As versões que você registrar saem em seu nome. Ele é pedido uma só vez e fica neste computador, fora do caso.";
    trust_title: "A folder of another user", "Pasta de outro usuário";
    trust_intro(folder): "{folder} belongs to another user, as is usual on a shared drive. Its history can be read and written only if you trust whoever can write there, since its settings can name programs to run.",
        "{folder} pertence a outro usuário, como é comum em unidade de rede. Seu histórico só pode ser lido e gravado se você confiar em quem pode gravar nela, pois suas configurações podem indicar programas a executar.";
    trust_row: "Trust this folder, and no other", "Confiar nesta pasta, e só nela";
    not_now: "Not now", "Agora não";
    reissue_title: "This number was already issued", "Este número já foi emitido";
    reissue_row: "It was never published: replace it", "Nunca foi publicada: substituí-la";
    correct_row: "Correct a published note", "Retificar uma nota publicada";
    correct_this_row: "Correct this note", "Retificar esta nota";
    correct_about: "Starts from its PDF. The new note names it, and shows the values before and after, the reason and a draft of the amending act.",
        "Parte do PDF dela. A nova nota a cita e traz os valores antes e depois, o motivo e a minuta do ato de retificação.";
    correction_title: "Correction", "Retificação";
    correction_intro(note, result): "This note replaces {note}, whose result was {result}. Mend the error in the step where it is.",
        "Esta nota substitui a {note}, cujo resultado era {result}. Corrija o erro na etapa em que ele está.";
    correction_reason_help: "What was wrong, and how it was found, in finished sentences.", "O que estava errado e como se constatou, em frases completas.";
    field_corrected_act: "Act that approved it", "Ato que a aprovou";
    field_corrected_act_help: "For example: Resolução nº 12/2026. The draft of the amending act cites it.", "Por exemplo: Resolução nº 12/2026. A minuta do ato de retificação o cita.";
    open_version_pdf: "Open its PDF", "Abrir o PDF desta versão";
    compare_version: "Compare it with the case as it is now", "Comparar com o caso como está agora";
    restore_version: "Restore it", "Restaurar esta versão";
    restore_version_about: "Its choices, texts and data come back. What is there now is recorded first, and can be restored in turn.",
        "Voltam suas escolhas, seus textos e seus dados. O que há agora é registrado antes, e também pode ser restaurado.";
    copy_version: "Copy it to another folder…", "Copiar para outra pasta…";
    copied_to(folder): "Copied to {folder}.", "Copiado para {folder}.";
    version_has_no_pdf: "this version has no PDF on record", "esta versão não tem PDF registrado";
    changed_by(who, places): "Changed by {who}: {places}", "Alterado por {who}: {places}";
    work_without_pdf(when): "{when}  work with no PDF", "{when}  trabalho sem PDF";
    version_restored: "The version is back. What was there is in the list of versions. Build again to bring the PDF up to date.",
        "A versão foi restaurada. O que havia antes está na lista de versões. Gere de novo para atualizar o PDF.";
    by_merge(folder): "taken from the copy “{folder}”", "trazido da cópia “{folder}”";
    by_restore: "by restoring a version", "ao restaurar uma versão";
    merge_row: "Take the changes from a colleague's copy…", "Trazer as alterações da cópia de um colega…";
    merge_about: "Shows what was changed there since the copies parted. You accept or refuse each change.",
        "Mostra o que foi alterado lá desde que as cópias se separaram. Você aceita ou recusa cada alteração.";
    merge_title: "A colleague's changes", "Alterações do colega";
    merge_intro: "Enter accepts or refuses a change. Where both changed the same thing, yours stays unless you accept theirs.",
        "Enter aceita ou recusa uma alteração. Onde os dois alteraram o mesmo, fica a sua, a menos que você aceite a do colega.";
    nothing_to_merge: "That copy has no change that this one lacks.", "Aquela cópia não tem alteração que falte nesta.";
    colleague_saved_too(place, text): "Someone else changed {place} meanwhile, so nothing was saved. They wrote: {text}",
        "Outra pessoa alterou {place} nesse meio-tempo, e por isso nada foi salvo. Ela escreveu: {text}";
    colleague_text_added: "Someone else changed this text meanwhile. Their words were added below yours: join the two, and save again.",
        "Outra pessoa alterou este texto nesse meio-tempo. O que ela escreveu foi posto abaixo do seu: junte os dois e salve de novo.";
}

/// What the screens call a table of `case.toml`, or a key that has no row of its own.
pub fn part_label(key: &str) -> Option<super::Text> {
    let pair = super::Text::pair;
    Some(match key {
        "document" => super::document_title(),
        "proposals" => super::proposals_title(),
        "sections" | "rewordings" => super::texts_title(),
        "correction" => correction_title(),
        "reason" => super::field_reason(),
        "decision" => super::decision_heading(),
        "contributions" => super::field_participant(),
        "predecessor" => super::field_predecessor(),
        "why" | "rule_why" => super::why_label(),
        "source" => pair("Source", "Fonte"),
        "data" => super::data_heading(),
        "scenarios" => pair("Scenarios", "Cenários"),
        _ => return None,
    })
}
