//! Reading data files.

messages! {
    empty_file(file): "{file} is empty", "{file} está vazio";
    download_again: "the download probably failed: get the file again", "o download provavelmente falhou: obtenha o arquivo de novo";
    has_no_sheets(file): "`sheet` is set, but {file} is not a workbook", "`sheet` foi informado, mas {file} não é uma planilha";
    in_sheets(problem, file): "among the sheets of {file}, {problem} (key `sheet`)", "entre as abas de {file}, {problem} (chave `sheet`)";
    several_sheets(file, sheets): "{file} has several sheets: {sheets}", "{file} tem várias abas: {sheets}";
    choose_sheet: "choose one with `sheet` (`--sheet`), or take them all with `series_by = \"sheet\"`, as a panel or as the parts of one series",
        "escolha uma com `sheet` (`--sheet`), ou tome todas com `series_by = \"sheet\"`, como painel ou como partes de uma série";

    ambiguous_period(text): "`{text}` could be a month, a quarter or a half-year", "`{text}` pode ser mês, trimestre ou semestre";
    ambiguous_period_hint: "write months as 2020.01 and quarters as 2020 T1", "escreva meses como 2020.01 e trimestres como 2020 T1";
    date_order_hint: "state it: `date_order = \"dmy\"` or `date_order = \"mdy\"` (`--date-order`)",
        "informe: `date_order = \"dmy\"` ou `date_order = \"mdy\"` (`--date-order`)";
    mixed_date_order: "the column is read with day and month in the other order (`date_order`); a file cannot mix the two",
        "a coluna é lida com dia e mês na outra ordem (`date_order`); um arquivo não pode misturar as duas";
    fix_at_source: "get the file again from its source, or correct this line", "obtenha o arquivo de novo na fonte, ou corrija esta linha";

    unreadable_file(file, cause): "cannot read {file}: {cause}", "não foi possível ler {file}: {cause}";
    ditto_marks(file): "a lone quote in {file} joins two rows into one", "aspas soltas em {file} juntam duas linhas numa só";
    write_dittos_out: "if it stands for the cell above, write that cell's text in its place", "se elas repetem a célula de cima, escreva o texto dessa célula no lugar delas";
    unclosed_quote(file): "a quote in {file} never closes, and hides the rows after it", "há aspas sem fechamento em {file}, que ocultam as linhas seguintes";

    too_many_cells(file, most): "{file} spans more than {most} million cells, empty ones included",
        "{file} ocupa mais de {most} milhões de células, contando as vazias";
    far_cell_hint: "delete any stray cell far from the table, or export only the columns and the period needed",
        "apague alguma célula perdida longe da tabela, ou exporte só as colunas e o período necessários";
    workbook_expands(file, most): "{file} expands to more than {most} MB", "{file} ocupa mais de {most} MB depois de descompactado";
    too_many_rows(file, most): "{file} has more than {most} million rows", "{file} tem mais de {most} milhões de linhas";

    matches_several(wanted, found): "`{wanted}` could be {found}", "`{wanted}` pode ser {found}";
    be_more_exact: "write the whole name, or `#` and the number", "escreva o nome inteiro, ou `#` e o número";
    matches_nothing(wanted): "nothing is called `{wanted}`", "nada se chama `{wanted}`";
    in_columns(problem, file, key): "among the columns of {file}, {problem} (key `{key}`)", "entre as colunas de {file}, {problem} (chave `{key}`)";
    no_row_matches(file, column, text): "no row of {file} has `{text}` under `{column}` (key `where`)",
        "nenhuma linha de {file} tem `{text}` em `{column}` (chave `where`)";

    broken_json(file, cause): "{file} is incomplete or broken JSON: {cause}", "{file} é um JSON incompleto ou inválido: {cause}";
    service_refusal(file, reason): "{file} holds a service's refusal, not data: {reason}", "{file} contém a recusa de um serviço, e não dados: {reason}";
    json_without_records(file): "{file} is JSON with no list of records", "{file} é um JSON sem lista de registros";

    no_dates(file): "no column of {file} holds dates", "nenhuma coluna de {file} contém datas";
    no_dates_hint: "dates are read as 31/12/2020, 2020-12-31, dez/2020, 2020.12 and the like, in a cell of their own",
        "datas são lidas como 31/12/2020, 2020-12-31, dez/2020, 2020.12 e semelhantes, em célula própria";
    no_rows(file): "{file} has no rows of data", "{file} não tem linhas de dados";
    row_without_date(file, line): "line {line} of {file} has a value but no date", "a linha {line} de {file} tem valor, mas não tem data";
    bad_date_cell(text, file, line): "`{text}`, on line {line} of {file}, is not a date", "`{text}`, na linha {line} de {file}, não é uma data";
    mixed_periods(text, period): "`{text}` belongs in a series that is {period}, and this one has finer dates too",
        "`{text}` é de uma série {period}, e esta tem também datas mais frequentes";
    more_cells_than_header(file, line): "line {line} of {file} has more cells than the header", "a linha {line} de {file} tem mais células que o cabeçalho";
    more_cells_hint: "a comma inside a number needs quotes or another separator: save the file with semicolons",
        "vírgula dentro de número exige aspas ou outro separador: salve o arquivo com ponto e vírgula";

    bad_cell(text, file, line): "`{text}`, on line {line} of {file}, is not a number", "`{text}`, na linha {line} de {file}, não é um número";
    bad_cell_hint: "correct the cell; if it marks a missing value, name it with `missing` (`--missing`)",
        "corrija a célula; se ela indica valor ausente, informe-a em `missing` (`--missing`)";
    ambiguous_decimal(text, file): "nothing in {file} shows whether the mark in `{text}` is for decimals or thousands",
        "nada em {file} mostra se o sinal em `{text}` separa decimais ou milhares";
    decimal_hint: "state the decimal mark: `decimal = \",\"` or `decimal = \".\"` (`--decimal`)",
        "informe o separador decimal: `decimal = \",\"` ou `decimal = \".\"` (`--decimal`)";
    other_decimal_mark(text, file, mark): "`{text}` does not fit the decimal mark of {file}, which is `{mark}`",
        "`{text}` não condiz com o separador decimal de {file}, que é `{mark}`";

    expected_shape(shape): "write it as {shape}", "escreva no formato {shape}";

    no_values(file): "{file} has dates but no values", "{file} tem datas, mas nenhum valor";
    no_values_hint: "cells must be separated by a semicolon, a comma, a tab or `|`", "as células devem ser separadas por ponto e vírgula, vírgula, tabulação ou `|`";
    several_columns(file, columns): "{file} has several value columns: {columns}", "{file} tem várias colunas de valores: {columns}";
    choose_column: "choose one with `column` (`--column`)", "escolha uma com `column` (`--column`)";
    dash_hint: "if it is missing, confirm with `missing = \"-\"`; if it is zero, export the file with zeros",
        "se for ausente, confirme com `missing = \"-\"`; se for zero, exporte o arquivo com zeros";
    repeated_date(file, date, first, second): "{file} has different values for {date}, on lines {first} and {second}",
        "{file} tem valores diferentes para {date}, nas linhas {first} e {second}";
    duplicates_hint: "choose with `duplicates = \"first\"`, `\"last\"` or `\"mean\"`; if the file holds several series, use `where`, `series_by` or `date_column`",
        "escolha com `duplicates = \"first\"`, `\"last\"` ou `\"mean\"`; se o arquivo traz várias séries, use `where`, `series_by` ou `date_column`";

    empty_cell(column, file, line): "line {line} of {file} has no `{column}`", "a linha {line} de {file} não tem `{column}`";
    fill_or_remove_row: "fill the cell, or remove the row", "preencha a célula ou retire a linha";
    fraction_or_percent(text, column): "`{text}`, under `{column}`, could be a fraction or a percentage",
        "`{text}`, em `{column}`, pode ser fração ou porcentagem";
    unit_hint: "write the cells with `%`, or state `unit = \"fraction\"` or `unit = \"percent\"`",
        "escreva as células com `%`, ou informe `unit = \"fraction\"` ou `unit = \"percent\"`";
    not_whole(name, text): "`{name}` takes a whole number, not {text}", "`{name}` exige um número inteiro, e não {text}";
    repeated_row(file, name, first, second): "{file} lists `{name}` twice, on lines {first} and {second}",
        "{file} traz `{name}` duas vezes, nas linhas {first} e {second}";
    remove_repeated_row: "keep one row for each, or select rows with `where`", "mantenha uma linha para cada, ou selecione linhas com `where`";

    columns_absent(file, names): "{file} has no column for {names}", "{file} não tem coluna para {names}";
    expected_headers(names): "the headers must be: {names}", "os cabeçalhos devem ser: {names}";
    sheet_is_empty(sheet): "{sheet} has not been filled in", "{sheet} não foi preenchida";
    fill_the_sheet: "write the rows below its header, and save the workbook", "escreva as linhas abaixo do cabeçalho e salve a planilha";

    unreadable_workbook(file, cause): "{file} is not a workbook that can be read: {cause}", "{file} não é uma planilha legível: {cause}";
    records_damaged: "its content is damaged", "o seu conteúdo está danificado";
    texts_cut_short: "its texts are damaged or protected by a password", "os seus textos estão danificados ou protegidos por senha";

    not_a_data_file(file): "{file} is a PDF, not data", "{file} é um PDF, e não dados";
    accepted_formats: "Lastro reads CSV and other delimited text, XLSX, XLS, ODS, JSON and HTML tables, alone or in a ZIP",
        "o Lastro lê CSV e outros textos delimitados, XLSX, XLS, ODS, JSON e tabelas em HTML, soltos ou num ZIP";
    html_file(file): "{file} is an HTML or XML page with no table of data", "{file} é uma página HTML ou XML sem tabela de dados";
    html_hint: "it is probably an error page or a sign-in page: open it in a browser to see, and download the file again",
        "deve ser uma página de erro ou de acesso: abra-a num navegador para conferir e baixe o arquivo de novo";
    error_page(file, title): "{file} is an HTML error page (“{title}”), not data", "{file} é uma página HTML de erro (“{title}”), e não dados";
    page_cut_short(file): "{file} is an HTML page that ends in the middle of its table", "{file} é uma página HTML que termina no meio da tabela";
    it_is_cut_short: "it is cut short", "ela está incompleta";
    workbook_hint: "remove its password if it has one, or download it again", "retire a senha, se houver, ou baixe-a de novo";
    unreadable_archive(file, cause): "{file} cannot be unpacked: {cause}", "{file} não pôde ser descompactado: {cause}";
    archive_in_archive(file): "{file} is an archive inside another", "{file} é um arquivo compactado dentro de outro";
    too_many_archived(file, most): "{file} holds more than {most} files", "{file} contém mais de {most} arquivos";
    archive_without_data(file): "{file} holds no data file", "{file} não contém arquivo de dados";
    archive_hint: "unpack it, and give the file that holds the data", "descompacte-o e informe o arquivo que contém os dados";
    fact_rows: "rows", "linhas";
    table_not_series: "Read as a table. A profile says what its columns must be.",
        "Lido como tabela. É o perfil que diz quais devem ser as suas colunas.";

    not_a_range(text): "`{text}` is not a range of cells", "`{text}` não é um intervalo de células";
    range_hint: "write the first and the last cell of the table, as in D3:E60; D3:E goes on to the last line",
        "escreva a primeira e a última célula da tabela, como em D3:E60; D3:E vai até a última linha";
    range_is_empty(range, file): "the cells {range} of {file} are all empty (key `cells`)", "as células {range} de {file} estão todas vazias (chave `cells`)";
    or_say_which_cells: "if the table is only a part of the sheet, say which with `cells` (`--cells`)", "se a tabela é só uma parte da aba, diga qual com `cells` (`--cells`)";
    where_lists_nothing(column): "`where` lists no text for `{column}`", "`where` não traz nenhum texto para `{column}`";
    first_sheet_was_read(sheets): "the first sheet was read, since none plainly holds the data; choose among {sheets}",
        "leu-se a primeira aba, pois nenhuma traz claramente os dados; escolha entre {sheets}";
    columns_not_separated(file): "nothing separates the columns of {file}, which may have fixed widths", "nada separa as colunas de {file}, que podem ter largura fixa";
    split_in_a_spreadsheet: "get the publisher's CSV or workbook; or open this file in Excel, use Text to Columns and save it as XLSX",
        "obtenha o CSV ou a planilha da fonte; ou abra este arquivo no Excel, use Texto para Colunas e salve-o como XLSX";
}
