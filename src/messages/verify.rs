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
    inputs_withheld(paths): "not attached, as licensed or confidential: {paths}; supply with `--with FILE`",
        "não anexado, por ser licenciado ou confidencial: {paths}; forneça com `--with ARQUIVO`";
    supplied_is_another(path): "{path} is not the file that was used", "{path} não é o arquivo que foi usado";
    does_not_compute(cause): "the attached case does not compute: {cause}", "o caso anexado não pode ser calculado: {cause}";
    result_differs(name, stated, own): "the manifest has `{name}` as {stated}, but the inputs give {own}",
        "o manifesto traz `{name}` como {stated}, mas os insumos dão {own}";
    manifest_not_of_inputs: "the manifest is not the one that these inputs produce", "o manifesto não é o que estes insumos produzem";
    numbers_recompute(count, label, value): "the {count} values recompute; {label}: {value}", "os {count} valores foram recalculados; {label}: {value}";

    own_profile(name): "the profile {name} and the templates are Lastro's own", "o perfil {name} e os modelos são os do próprio Lastro";
    copied_from(profile): "it began as a copy of the built-in {profile}", "partiu de uma cópia do perfil embutido {profile}";
    file_left_out(path): "{path} was left out", "{path} foi omitido";
    differs_from_built_in(path): "{path} differs from the built-in file:", "{path} difere do arquivo embutido:";
    not_built_in(path): "{path} has no built-in counterpart", "{path} não tem equivalente embutido";
    custom_profile(paths): "CUSTOM profile or template, which decides what is computed and printed: {paths}",
        "perfil ou modelo PERSONALIZADO, que decide o que se calcula e se imprime: {paths}";

    does_not_typeset(cause): "the attached inputs produce no document: {cause}", "os insumos anexados não produzem documento: {cause}";
    pages_identical(count): "the {count} pages are, byte for byte, what those inputs produce", "as {count} páginas são, byte a byte, o que esses insumos produzem";
    file_altered: "the file was changed or saved again by another program after it was built: ask for the original",
        "o arquivo foi alterado ou regravado por outro programa depois de gerado: peça o original";
    other_release(version): "the file was made by Lastro {version}, which this release does not know: verify it with that one",
        "o arquivo foi gerado pelo Lastro {version}, que esta versão não conhece: verifique-o com aquela";
    stamp_covers_text(page): "a visible stamp OVERLAPS TEXT on page {page}: what shows there may not be what the inputs produce",
        "um carimbo visível SOBREPÕE-SE AO TEXTO da página {page}: o que ali aparece pode não ser o que os insumos produzem";
    stamp_on_page(page): "a visible stamp is on page {page}, clear of the text", "há um carimbo visível na página {page}, fora do texto";
    only_signatures(count): "only signatures were appended ({count}); whether they are valid is for the official validator to judge (validar.iti.gov.br)",
        "só foram acrescentadas assinaturas ({count}); sua validade cabe ao validador oficial (validar.iti.gov.br)";
    page_count_differs(found, own): "the file has {found} pages, but its inputs produce {own}", "o arquivo tem {found} páginas, mas seus insumos produzem {own}";
    pages_differ(pages): "page(s) {pages} differ from what the inputs produce", "página(s) {pages}: conteúdo diferente do que os insumos produzem";
    pages_annotated(pages): "something was laid over page(s) {pages}", "algo foi sobreposto à(s) página(s) {pages}";
    same_text(version): "it was made by Lastro {version}, so the bytes differ; each page's text was compared instead, and is the same",
        "foi gerado pelo Lastro {version}, e por isso os bytes diferem; comparou-se o texto de cada página, que é o mesmo";
    differs_from_release(fault, version): "{fault}; it was made by Lastro {version}, which can check it byte for byte", "{fault}; foi gerado pelo Lastro {version}, que pode conferi-lo byte a byte";

    check_inputs: "inputs", "insumos";
    check_numbers: "numbers", "números";
    check_pages: "pages", "páginas";
    check_profile: "profile", "perfil";
    check_signatures: "signatures", "assinaturas";
    check_repository: "repository", "repositório";
    check_signer: "signer", "signatário";
    check_folder: "folder", "pasta";
    check_fingerprint: "fingerprint", "impressão digital";
    status_passed: "ok", "ok";
    status_warning: "NOTE", "ATENÇÃO";
    status_failed: "FAILED", "FALHOU";
    status_not_run: "not run", "não feita";
    verdict_failed: "FAILED: do not rely on this document.", "NÃO CONFERE: não confie neste documento.";
    verdict_incomplete: "INCOMPLETE: nothing failed, but some checks could not run.", "INCOMPLETO: nada falhou, mas há verificações que não puderam ser feitas.";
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

    appended_bytes: "something that is not a signature was appended to the file", "algo que não é uma assinatura foi acrescentado ao fim do arquivo";
    appended_without_signature: "a revision was appended to the file that signs nothing", "foi acrescentada ao arquivo uma revisão que nada assina";

    appended_changes_document: "a revision appended to the file changes the document or its attachments", "uma revisão acrescentada ao arquivo altera o documento ou seus anexos";
}
