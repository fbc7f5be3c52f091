//! Building, committing and reading what was issued.

messages! {
    not_a_pdf(file): "{file} is not a PDF", "{file} não é um PDF";
    pdf_structure_damaged: "its structure is damaged", "a estrutura do arquivo está danificada";
    unreadable_pdf(file, cause): "{file} cannot be read as a PDF: {cause}", "{file} não pôde ser lido como PDF: {cause}";
    no_manifest(file): "{file} was not made with Lastro: it carries no Lastro manifest, so there is nothing to recompute",
        "{file} não foi gerado pelo Lastro: não traz manifesto do Lastro, e por isso não há o que recalcular";
    no_manifest_hint: "if it is a scan or a picture of a Lastro document, ask for the original file",
        "se for a digitalização ou a imagem de um documento do Lastro, peça o arquivo original";
    audit_hint: "to check the printed figures of any other document, see `lastro audit`", "para conferir os números impressos em qualquer outro documento, veja `lastro audit`";
    pdf_locked(file): "{file} is locked with a password, so its content cannot be read", "{file} está protegido por senha, e seu conteúdo não pode ser lido";
    pdf_locked_hint: "Lastro puts no password on its documents: ask the issuer for the file without one", "o Lastro não põe senha em seus documentos: peça ao emissor o arquivo sem senha";
    attachments_too_large(each, all): "the attachments claim more than {each} MB each or {all} MB in all", "os anexos declaram mais de {each} MB cada ou {all} MB no total";
    input_differs(path): "{path} does not match its SHA-256", "{path} não confere com seu SHA-256";

    see_verify(path): "see `lastro verify {path}`", "veja `lastro verify {path}`";
    only_notes_are_cited(path): "{path} is a contribution or a report, and only a note can be cited",
        "{path} é uma contribuição ou um relatório, e só uma nota pode ser citada";
    no_value_for_result(result): "the note's main result is `{result}`, and this case has no value of that name",
        "o resultado principal da nota é `{result}`, e este caso não tem valor com esse nome";
    pass_value: "say which value takes it, with `--value NAME`", "diga qual valor o recebe, com `--value NOME`";

    report_fingerprint: "Report's fingerprint", "Impressão digital do relatório";
    final_note_fingerprint: "Final note's fingerprint", "Impressão digital da nota final";
    signed_pdf: "Signed PDF", "PDF assinado";
    signed_pdf_stays(path): "{path} is signed and the case has not changed, so it stays as it is", "{path} está assinado e o caso não mudou; o arquivo fica como está";
    signed_pdf_set_aside(path, kept): "{path} was signed, and is now kept as {kept}", "{path} estava assinado e foi guardado como {kept}";
    sign_the_new_pdf: "the PDF that takes its place is not signed", "o PDF que toma o lugar dele não está assinado";
    signed_pdf_reveals(path, file): "the signed {path} attaches {file}, which is now withheld, so it stays out of git; keep your own copy, and do not publish it",
        "o arquivo assinado {path} traz anexo {file}, que agora é confidencial, e por isso fica fora do git; guarde uma cópia e não o publique";
    signed_pdf_is_current(path): "{path} is this version, signed, and passes its own checks", "{path} é esta versão, assinada, e passa na própria verificação";
    signed_pdf_is_earlier(path, fingerprint): "{path} is another version, signed, and passes its own checks; its fingerprint is {fingerprint}",
        "{path} é outra versão, assinada, e passa na própria verificação; a impressão digital dela é {fingerprint}";
    signed_pdf_unchecked(path, cause): "the signed {path} could not be checked in full: {cause}", "o arquivo assinado {path} não pôde ser verificado por inteiro: {cause}";
    signed_pdf_fails(path, cause): "the signed {path} fails its own checks: {cause}", "o arquivo assinado {path} não passa na própria verificação: {cause}";

    git_owner_hint: "the repository belongs to another user, as on a network drive; if you trust it, say so when the wizard asks, or run `git config --global --add safe.directory` with its path",
        "o repositório pertence a outro usuário, como numa unidade de rede; se confia nele, diga-o quando o assistente perguntar, ou execute `git config --global --add safe.directory` com o caminho dele";
    git_locked_hint: "another program is using the repository; if none is, delete the .lock file in its .git folder and build again",
        "outro programa está usando o repositório; se nenhum estiver, apague o arquivo .lock da pasta .git e gere de novo";
    git_format_hint: "Lastro cannot open this kind of repository: build with `--no-commit`, and commit with the git program",
        "o Lastro não abre este tipo de repositório: gere com `--no-commit` e registre com o programa git";
    git_other_hint: "mend the repository and build again, or build with `--no-commit`", "corrija o repositório e gere de novo, ou gere com `--no-commit`";
    git_failed(cause): "git could not go on: {cause}", "o git não pôde prosseguir: {cause}";
    git_busy: "the repository is in the middle of a merge or a similar operation", "o repositório está no meio de um merge ou de operação semelhante";
    git_busy_hint: "finish or abort it, then build again", "conclua ou cancele a operação e gere de novo";

    template_out_of_time(seconds): "a custom template or text was stopped after running for {seconds} seconds", "um modelo ou texto personalizado foi interrompido depois de {seconds} segundos";
    template_out_of_memory(most): "a custom template or text was stopped for using too much memory (the limit is {most} MB)",
        "um modelo ou texto personalizado foi interrompido por usar memória demais (o limite é de {most} MB)";
    template_stopped_hint: "look for a loop that does not end in the case's templates/, text/ or profile", "procure um laço sem fim em templates/, em text/ ou no perfil do caso";
    template_broke_off: "the typesetting broke off while it ran a custom template or text", "a composição parou de repente ao executar um modelo ou texto personalizado";
    template_broke_off_hint: "look for an enormous size or count in the case's templates/, text/ or profile; if there is none, the fault may be Lastro's",
        "procure um tamanho ou uma contagem enorme em templates/, em text/ ou no perfil do caso; se não houver, a falha pode ser do Lastro";

    no_history(path): "no version of the case in {path} has been recorded", "nenhuma versão do caso em {path} foi registrada";
    build_first: "run `lastro build` first", "execute `lastro build` antes";
    unknown_revision(revision, case): "`{revision}` is neither a file nor a revision of the case in {case}", "`{revision}` não é um arquivo nem uma revisão do caso em {case}";
    unknown_revision_hint: "`lastro log` lists the revisions", "`lastro log` lista as revisões";

    cannot_run(program, cause): "cannot run {program}: {cause}", "não foi possível executar {program}: {cause}";
    signing_failed(cause): "git is set to sign commits, and signing failed: {cause}", "o git está configurado para assinar os registros, e a assinatura falhou: {cause}";
    signing_hint: "check `user.signingkey` and `gpg.format` in git's configuration", "confira `user.signingkey` e `gpg.format` na configuração do git";

    pdf_was_altered: "the PDF was altered after it was built: ask for the original", "o PDF foi alterado depois de gerado: peça o original";
    folder_not_empty(path): "{path} is not empty", "{path} não está vazia";
    too_many_pages(most): "it claims more than {most} pages", "ele declara mais de {most} páginas";
    attachments_absent(paths): "in the manifest but not attached: {paths}", "consta do manifesto, mas não está anexado: {paths}";
    in_file(path, cause): "{path}: {cause}", "{path}: {cause}";
    supplied_by_hash: "a withheld file is known by its SHA-256, so it must be the very one that the issuer used",
        "um arquivo não anexado é reconhecido pelo seu SHA-256: tem de ser exatamente o que o emissor usou";
    supply_if_you_have: "a change to those needs the file: if you have it, give it with `--with FILE`",
        "alterá-los exige o arquivo: se você o tiver, informe-o com `--with ARQUIVO`";
    final_note_reads_otherwise(names, now, then): "this release reads {names} differently from the one that made the note, so the final note would have {now} and the report {then}",
        "esta versão lê {names} de modo diferente da que gerou a nota, e a nota final traria {now}, contra {then} no relatório";
    adopt_new_reading: "add an empty `[data.NAME]` for each to the report's case: the report then lists the new reading as the agency's own change",
        "acrescente ao caso do relatório um `[data.NOME]` vazio para cada um: o relatório passa a registrar a nova leitura como alteração de ofício";
    predecessor_not_issued(path): "{path} has not been built as it stands, so the comparison is with what it computes now, and not with an issued note",
        "{path} não foi gerado tal como está; a comparação será com o que ele calcula agora, e não com uma nota emitida";
    type_the_predecessor: "the figures of a note that Lastro did not make can be typed, as the predecessor of a new case",
        "os números de uma nota que o Lastro não fez podem ser digitados, como nota anterior de um caso novo";
    cannot_follow(path): "{path} is a contribution, and only a note can have a successor", "{path} é uma contribuição, e só uma nota pode ter sucessora";
    series_too_short(name, last, needed): "`{name}` is now too short: it ends in {last}, and is needed up to {needed}",
        "a série `{name}` ficou curta: termina em {last} e é necessária até {needed}";
    dates_moved(dates): "check the dates that moved on: {dates}", "confira as datas que avançaram: {dates}";
    values_cited(names): "check the values that are now cited from the last note's results: {names}", "confira os valores que agora citam resultados da nota anterior: {names}";
    values_repeated(names): "check the typed values, which repeat the last note's: {names}", "confira os valores informados, que repetem os da nota anterior: {names}";
    tables_repeated(names): "check the tables, which repeat the last note's: {names}", "confira as tabelas, que repetem as da nota anterior: {names}";
    texts_repeated(names): "read again the texts that were written for the last note: {names}", "releia os textos escritos para a nota anterior: {names}";
    withheld_not_copied(path): "{path} was withheld from the last note, and must be given again", "{path} não foi anexado à nota anterior e precisa ser fornecido de novo";
}
