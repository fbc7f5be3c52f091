//! An auditor's work: comparing sources, several documents at once, and the report that is filed.

messages! {
    nothing_compared: "no series was compared", "nenhuma série foi comparada";
    sources_agree(compared, all, rows): "{compared} of {all} series compared with the reviewer's files, and all {rows} row(s) agree",
        "{compared} de {all} série(s) comparada(s) com os arquivos do revisor, sem divergência em {rows} linha(s)";
    sources_differ(rows, series, result): "{rows} row(s) in use differ from the reviewer's files, in {series} series; {result}",
        "{rows} linha(s) em uso divergem dos arquivos do revisor, em {series} série(s); {result}";
    sources_unused(count): "{count} file(s) not used", "{count} arquivo(s) sem uso";
    result_with_sources(label, revised, stated): "with the reviewer's data, {label} is {revised}, and the document has {stated}",
        "com os dados do revisor, {label} é {revised}, e o documento traz {stated}";
    no_result_with_sources(cause): "the reviewer's data give no result: {cause}", "os dados do revisor não dão resultado: {cause}";
    rounding_moves_result(result): "the rows differ only in their rounding, but {result}", "as linhas só diferem no arredondamento, mas, {result}";

    series_agrees(label, name, rows, origin): "{label} (`{name}`): {rows} row(s) agree with {origin}", "{label} (`{name}`): {rows} linha(s) conferem com {origin}";
    series_differs(label, name, differing, rows, origin): "{label} (`{name}`): {differing} of {rows} row(s) DIFFER; compared with {origin}",
        "{label} (`{name}`): {differing} de {rows} linha(s) DIVERGEM; comparada com {origin}";
    series_not_compared(label, name): "not compared: {label} (`{name}`)", "não comparada: {label} (`{name}`)";
    series_withheld(label, name): "not compared, as its file is not attached: {label} (`{name}`)", "não comparada, pois seu arquivo não está anexado: {label} (`{name}`)";
    tables_not_compared(labels): "tables are not compared: {labels}", "tabelas não são comparadas: {labels}";
    source_column(files, headers): "{files}, column {headers}", "{files}, coluna {headers}";
    taken_by_last: "by the last value of each period", "pelo último valor de cada período";
    taken_by_first: "by the first value of each period", "pelo primeiro valor de cada período";
    taken_by_mean: "by the mean of each period", "pela média de cada período";
    taken_by_returns: "by returns", "pelos retornos";
    row_differs(place, ours, theirs, file): "{place}: {ours} in the document, {theirs} in {file}", "{place}: {ours} no documento, {theirs} em {file}";
    return_differs(place, ours, theirs, file): "{place}: a return of {ours} in the document, {theirs} in {file}", "{place}: retorno de {ours} no documento, {theirs} em {file}";
    row_only_in_source(place, file): "{place}: missing from the document, though it is in {file}", "{place}: falta no documento, mas consta de {file}";
    row_only_in_document(place, file): "{place}: missing from {file}", "{place}: falta em {file}";
    more_rows(count): "and {count} more", "e mais {count}";
    withheld_rows_not_shown: "the rows are not shown, since the document withholds them", "as linhas não são mostradas, pois o documento não as anexa";
    most_rows_differ: "most rows differ: make sure that the file holds this same series", "a maioria das linhas diverge: confirme que o arquivo traz esta mesma série";
    doubt_in_source(doubt): "the file may have been misread: {doubt}", "o arquivo pode ter sido mal lido: {doubt}";
    unused_rows_differ(count): "{count} other row(s) differ or are missing, and change no value of the document",
        "outra(s) {count} linha(s) divergem ou faltam, sem alterar valor algum do documento";
    rows_not_reached(count): "{count} row(s) of the document lie outside the files, and were not compared", "{count} linha(s) do documento estão fora dos arquivos e não foram comparadas";
    members_not_compared(names): "no file for: {names}", "sem arquivo: {names}";

    source_not_used(file, cause): "not used: {file}: {cause}", "sem uso: {file}: {cause}";
    no_such_series(name, known): "`{name}` is not a series that can be compared in this document, which has: {known}",
        "`{name}` não é série que se possa comparar neste documento, que tem: {known}";
    source_not_recognised: "neither its name, its header nor its values are those of a series in use; say which it is with `--against NAME=FILE`",
        "nem o nome, nem o cabeçalho, nem os valores são os de uma série em uso; diga qual é com `--against NOME=ARQUIVO`";
    source_has_no_member: "neither its names nor its values are those of a series in that panel", "nem os nomes nem os valores são os de uma série daquele painel";
    source_is_another(header, label): "its header, `{header}`, names another series than {label}", "o cabeçalho, `{header}`, indica outra série que não {label}";
    source_less_frequent(period, label, wanted): "its frequency is {period}, and that of {label} is {wanted}; download it at that frequency",
        "sua frequência é {period}, e a de {label} é {wanted}; baixe-a nessa frequência";
    source_has_nothing_comparable(label): "it has no date in common with {label}, or holds another quantity", "não tem data em comum com {label}, ou traz outra grandeza";
    source_outside_windows: "it has none of the rows that the document uses", "não traz nenhuma das linhas que o documento usa";
    supplied_not_used(path): "{path} was not used, since it is no file that the document withholds; to compare a download with the document's series, give it with `--against`",
        "{path} não foi usado, pois não é arquivo que o documento deixe de anexar; para comparar um arquivo baixado com as séries do documento, informe-o com `--against`";

    document_verified: "VERIFIED", "VERIFICADO";
    document_with_notes: "VERIFIED, WITH NOTES", "VERIFICADO, COM RESSALVAS";
    document_incomplete: "INCOMPLETE", "INCOMPLETO";
    document_failed: "FAILED", "NÃO CONFERE";
    document_unreadable: "UNREADABLE", "ILEGÍVEL";
    documents_tally(all, verified, failed, incomplete): "{all} document(s): {verified} verified, {failed} failed, {incomplete} incomplete or unreadable.",
        "{all} documento(s): {verified} verificado(s), {failed} com falha, {incomplete} incompleto(s) ou ilegível(is).";
    see_notes_on(checks): "see the notes on: {checks}", "veja as ressalvas em: {checks}";
    remarks_counted(title, count): "{title} ({count})", "{title} ({count})";
    record_all_passed: "Every check listed below was made and passed.", "Todas as verificações listadas abaixo foram feitas, e nenhuma falhou.";
    record_has_notes: "No check failed, but those marked NOTE must be read before the pages are relied on.",
        "Nenhuma verificação falhou, mas as marcadas com ATENÇÃO devem ser lidas antes de se confiar nas páginas.";
    record_incomplete(cause): "The examination could not be completed: {cause}.", "O exame não pôde ser concluído: {cause}.";
    record_failed(cause): "Do not rely on this document: {cause}.", "Não confie neste documento: {cause}.";
    only_for_one_document(flag): "`{flag}` is about one document, and several were given", "`{flag}` se refere a um só documento, e foram informados vários";
    verify_each_alone: "verify that document by itself", "verifique esse documento sozinho";
    folder_has_no_files(path): "the folder {path} has no data file", "a pasta {path} não tem arquivo de dados";

    output_is_not_pdf(path): "{path} does not end in .pdf", "{path} não termina em .pdf";
    output_is_an_input(path): "{path} is already given for another purpose, and will not be written over", "{path} já foi informado para outro fim e não será substituído";
    output_exists(path): "{path} already exists, and will not be written over", "{path} já existe e não será substituído";
    choose_another_name: "choose another name", "escolha outro nome";
    nothing_rebuilt(cause): "the document could not be rebuilt, so there is no original to write: {cause}", "o documento não pôde ser refeito, e não há original a gravar: {cause}";
    report_written(path): "Report of the verification: {path}", "Relatório de verificação: {path}";
    original_written(path): "The PDF as its attachments give it: {path}", "O PDF tal como resulta dos anexos: {path}";

    help_documents: "PDFs, folders of PDFs, or a case's folder; by default, the current folder", "PDFs, pastas de PDFs ou a pasta de um caso; por padrão, a pasta atual";
    help_against: "Also compare the document's series with your own download, or a folder of them; NAME says which series it is",
        "Compara também as séries do documento com um arquivo que você baixou, ou uma pasta deles; NAME diz qual é a série";
    help_report: "Writes a report of the verification, in Portuguese, to file in the process", "Grava um relatório de verificação, para juntar ao processo";
    help_original: "Writes the PDF that the attachments give, which is safe to read", "Grava o PDF que resulta dos anexos, que se pode ler com segurança";
    help_fetch_source: "The case's folder, or a PDF with --into; by default, the current folder", "A pasta do caso, ou um PDF com --into; por padrão, a pasta atual";
    help_into: "Saves the series in this folder, ready for `verify --against`, and changes no case", "Salva as séries nesta pasta, prontas para `verify --against`, sem alterar caso algum";
    fetch_needs_folder(path): "{path} is not a case, so its series need a folder of their own", "{path} não é um caso, e suas séries precisam de uma pasta própria";
    fetch_needs_folder_hint: "add `--into DIR`", "acrescente `--into PASTA`";
    nothing_to_fetch: "none of the series in use has a public source that Lastro can download from", "nenhuma das séries em uso tem fonte pública de onde o Lastro possa baixar";
    too_many_to_fetch(count, most): "the document asks for {count} downloads, and the limit is {most}", "o documento pede {count} downloads, e o limite é {most}";
    too_many_to_fetch_hint: "choose among them with `--only NAME`", "escolha entre eles com `--only NOME`";
    fetched_for_comparing(document, folder): "To compare them: lastro verify {document} --against {folder}", "Para compará-las: lastro verify {document} --against {folder}";
    catalogue_points_elsewhere(address): "the catalogue gives {address}, which is not the publisher's own address", "o catálogo indica {address}, que não é endereço da própria fonte";
}
