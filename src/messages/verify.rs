//! The checks of a document, and the verdict.

messages! {
    nothing_built(path): "the case in {path} has no PDF in outputs/", "o caso em {path} não tem PDF em outputs/";
    folder_matches: "the files in the folder are those of the PDF", "os arquivos da pasta são os do PDF";
    final_note_differs(path): "{path} is not the final note that the report gives", "{path} não é a nota final que resulta do relatório";
    input_added(path): "{path} was added after the PDF was built", "{path} foi acrescentado depois de gerado o PDF";

    fingerprint_expected(digits): "it is the expected one ({digits} digits compared)", "é a esperada ({digits} dígitos comparados)";
    fingerprint_unexpected(found, wanted): "it is {found}, not the expected {wanted}", "é {found}, e não a esperada, {wanted}";
    not_a_fingerprint(text, least): "`{text}` is not a fingerprint: give from {least} to 64 of its hexadecimal digits",
        "`{text}` não é uma impressão digital: informe de {least} a 64 de seus dígitos hexadecimais";
    not_run: "it needs the checks above", "depende das verificações acima";
    inputs_match(count): "the {count} inputs match the manifest", "os {count} insumos conferem com o manifesto";
    inputs_withheld(count, paths): "{count} inputs match the manifest; not attached, as licensed or confidential: {paths}; supply with `--with FILE`",
        "{count} insumos conferem com o manifesto; não anexado, por ser licenciado ou confidencial: {paths}; forneça com `--with ARQUIVO`";
    supplied_is_another(path): "{path} is not the file that was used", "{path} não é o arquivo que foi usado";
    does_not_compute(cause): "the attached case does not compute: {cause}", "o caso anexado não pode ser calculado: {cause}";
    result_differs(name, stated, own): "the manifest has `{name}` as {stated}, but the inputs give {own}",
        "o manifesto traz `{name}` como {stated}, mas os insumos dão {own}";
    manifest_not_of_inputs: "the manifest is not the one that these inputs produce", "o manifesto não é o que estes insumos produzem";
    numbers_recompute(count, label, value): "the {count} values recompute; {label}: {value}", "os {count} valores foram recalculados; {label}: {value}";
    numbers_recompute_from_stated(count, stated, label, value): "{count} values recompute, given {stated} that the issuer states from withheld data; {label}: {value}",
        "{count} valores foram recalculados, dado(s) {stated} que o emissor declara a partir de dados não anexados; {label}: {value}";
    value_as_stated(label, name, value): "stated, not recomputed: {label} (`{name}`), {value}", "declarado, não recalculado: {label} (`{name}`), {value}";
    statements_differ: "what the manifest states of the withheld files is not what those files give",
        "o que o manifesto declara dos arquivos não anexados não é o que esses arquivos dão";

    own_profile(name): "the profile {name} and the templates are Lastro's own", "o perfil {name} e os modelos são os do próprio Lastro";
    copied_from(profile): "it began as a copy of the built-in {profile}", "partiu de uma cópia do perfil embutido {profile}";
    file_left_out(path): "{path} was left out", "{path} foi omitido";
    differs_from_built_in(path): "{path} differs from the built-in file:", "{path} difere do arquivo embutido:";
    differs_from_both(path, then, now): "{path} differs from the built-in file of Lastro {then}; against that of {now}:",
        "{path} difere do arquivo embutido no Lastro {then}; comparado ao do {now}:";
    not_built_in(path): "{path} has no built-in counterpart", "{path} não tem equivalente embutido";
    custom_profile(paths): "CUSTOM profile or template, which decides what is computed and printed: {paths}",
        "perfil ou modelo PERSONALIZADO, que decide o que se calcula e se imprime: {paths}";

    check_inputs: "inputs", "insumos";
    check_numbers: "numbers", "números";
    check_pages: "pages", "páginas";
    check_profile: "profile", "perfil";
    check_signatures: "signatures", "assinaturas";
    check_repository: "repository", "repositório";
    check_signer: "signer", "signatário";
    check_sources: "sources", "fontes";
    check_wording: "wording", "redação";
    check_folder: "folder", "pasta";
    check_fingerprint: "fingerprint", "impressão digital";
    status_passed: "ok", "ok";
    status_warning: "NOTE", "ATENÇÃO";
    status_failed: "FAILED", "FALHOU";
    status_not_run: "not run", "não feita";
    verdict_failed: "FAILED: do not rely on this document.", "NÃO CONFERE: não confie neste documento.";
    verdict_incomplete: "INCOMPLETE: nothing failed, but some checks could not run.", "INCOMPLETO: nada falhou, mas há verificações que não puderam ser feitas.";
    verdict_as_stated: "INCOMPLETE: all else holds, but what comes from the withheld files rests on the issuer's word.",
        "INCOMPLETO: o resto confere, mas o que vem dos arquivos não anexados depende da palavra do emissor.";
    verdict_verified_custom: "VERIFIED, WITH A CUSTOM PROFILE OR TEMPLATE: read it before you rely on the pages.",
        "VERIFICADO, COM PERFIL OU MODELO PERSONALIZADO: leia-o antes de confiar nas páginas.";
    verdict_with_notes: "VERIFIED, WITH THE NOTES ABOVE: read them before you rely on the pages.", "VERIFICADO, COM AS RESSALVAS ACIMA: leia-as antes de confiar nas páginas.";
    verdict_verified: "VERIFIED.", "VERIFICADO.";
    consistency_not_authorship: "This shows consistency, not authorship: compare the fingerprint with the one that the issuer published (`--expect`, `--repo`).",
        "Isto mostra coerência, e não autoria: compare a impressão digital com a publicada pelo emissor (`--expect`, `--repo`).";

    not_a_repository(path, cause): "cannot open a git repository at {path}: {cause}", "não foi possível abrir um repositório git em {path}: {cause}";
    not_in_repository(path): "no commit in {path} has this fingerprint", "nenhum registro em {path} tem esta impressão digital";
    issued_by(commit, author, when): "commit {commit}, by {author}, on {when}", "registro {commit}, de {author}, em {when}";
    superseded(issued, commit, when, result, fingerprint): "{issued}; SUPERSEDED by commit {commit} of {when} ({result}, fingerprint {fingerprint})",
        "{issued}; versão SUBSTITUÍDA pelo registro {commit}, de {when} ({result}, impressão digital {fingerprint})";
    still_current(issued): "{issued}; no later version replaces it", "{issued}; nenhuma versão posterior o substitui";
    commit_unsigned: "the commit is not signed", "o registro não está assinado";
    commit_signed_otherwise(commit): "the commit has a signature that is not SSH; check it with `git verify-commit {commit}`",
        "o registro tem assinatura que não é SSH; confira-a com `git verify-commit {commit}`";
    signers_needed: "the commit has an SSH signature, not checked; give `--allowed-signers FILE`", "o registro tem assinatura SSH, não conferida; informe `--allowed-signers ARQUIVO`";
    signed_by(signer): "the commit is signed by {signer}", "o registro foi assinado por {signer}";
    signer_not_allowed(file, cause): "the commit's signature is not that of anyone in {file} ({cause})", "a assinatura do registro não é de ninguém em {file} ({cause})";

    check_reading: "reading", "leitura";
    reading_has_changed(label, now, then): "the numbers follow an earlier release's reading of the files; as they are read today, {label} is {now}, and the document has {then}",
        "os números seguem a leitura que uma versão anterior fazia dos arquivos; pela leitura de hoje, {label} é {now}, e o documento traz {then}";
    reading_gives_no_result: "the numbers follow an earlier release's reading of the files; as they are read today, they give no result",
        "os números seguem a leitura que uma versão anterior fazia dos arquivos; pela leitura de hoje, eles não dão resultado";
    read_otherwise(label, rows): "{label} is read differently: {rows}", "{label}: a leitura mudou: {rows}";
    doubted_today(label, doubt): "{label} raises a doubt: {doubt}", "{label}: há dúvida: {doubt}";
    refused_today(label, cause): "{label} is refused: {cause}", "{label}: o arquivo é recusado: {cause}";
}
