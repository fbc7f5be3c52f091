//! How a file was read, as the data annex tells it.

frozen_messages! {
    fact_format: "format", "formato";
    fact_encoding: "encoding", "codificação";
    fact_separator: "separator", "separador";
    fact_decimal: "decimal mark", "separador decimal";
    fact_sheet: "sheet", "aba";
    fact_header: "header", "cabeçalho";
    fact_dates: "dates", "datas";
    fact_date_order: "date order", "ordem da data";
    fact_values: "values", "valores";
    fact_empty: "rows with no value", "linhas sem valor";
    fact_ignored: "lines outside the table", "linhas fora da tabela";
    fact_remarks: "remarks", "observações";
    semicolon: "semicolon", "ponto e vírgula";
    comma: "comma", "vírgula";
    tab: "tab", "tabulação";
    point: "point", "ponto";
    line_number(line): "line {line}", "linha {line}";
    numbered_lines(lines): "no. {lines}", "nº {lines}";
    day_first: "day first", "dia primeiro";
    month_first: "month first", "mês primeiro";

    daily: "daily", "diária";
    weekly: "weekly", "semanal";
    monthly: "monthly", "mensal";
    quarterly: "quarterly", "trimestral";
    yearly: "yearly", "anual";

    months_across: "a row for each year and a column for each month", "uma linha por ano e uma coluna por mês";
    quarters_across: "a row for each year and a column for each quarter", "uma linha por ano e uma coluna por trimestre";
    months_down: "a row for each month and a column for each year", "uma linha por mês e uma coluna por ano";
    quarters_down: "a row for each quarter and a column for each year", "uma linha por trimestre e uma coluna por ano";
    days_by_months: "a row for each day and a column for each month", "uma linha por dia e uma coluna por mês";
    dates_across: "dates across the columns", "datas ao longo das colunas";
    year_and_month_joined: "year and month in separate columns", "ano e mês em colunas separadas";
    years_as_headings: "each year heads the rows below it", "cada ano encabeça as linhas abaixo dele";
    own_dates: "each series has its own dates", "cada série tem suas próprias datas";
    fields_down: "a column for each record", "uma coluna por registro";
    years_across(line): "a column for each year of line {line}; no other column is read", "uma coluna para cada ano da linha {line}; nenhuma outra coluna é lida";

    dates_unswapped: "day and month were put back where a spreadsheet had swapped them", "dia e mês foram destrocados onde uma planilha os havia invertido";
    dates_were_months: "dates that a spreadsheet had made of a month and a year were read as months", "datas que uma planilha havia formado de mês e ano foram lidas como meses";
    split_years_by_first: "a year that spans two goes by the first", "o ano que abrange dois vale pelo primeiro";
    codes_are_quarters: "the codes are quarters", "os códigos são trimestres";
    codes_are_months: "the codes are months", "os códigos são meses";

    only_rows_where(column, text): "only rows where {column} is {text}", "só as linhas em que {column} é {text}";
    taken_as_missing(marks): "taken as missing: {marks}", "tratado como ausente: {marks}";
    missing_by_legend(numbers): "missing, as the file's legend says: {numbers}", "ausente, conforme a legenda do arquivo: {numbers}";
    dash_as_zero: "a dash is zero, as the file's legend says", "traço vale zero, conforme a legenda do arquivo";
    repeats_settled(count, rule): "{count} repeated date(s): {rule}", "{count} data(s) repetida(s): {rule}";
    equal_values: "equal values, counted once", "valores iguais, contados uma vez";
    first_kept: "the first was kept", "vale a primeira";
    last_kept: "the last was kept", "vale a última";
    mean_taken: "their mean was taken", "vale a média";
    skipped_by_case(entries): "rows left out by the author: {entries}", "linhas excluídas pelo autor: {entries}";
    kept_by_case(entries): "rows confirmed by the author: {entries}", "linhas confirmadas pelo autor: {entries}";
    knowingly_taken(names): "the author takes the series {names} for the methodology's", "o autor adota a série {names} no lugar da prevista";
    field_is_in(field, column): "“{field}” is the column “{column}”", "“{field}” é a coluna “{column}”";
    field_absent(field): "the file has no “{field}”", "o arquivo não traz “{field}”";

    undated_rows_left_out(lines): "line(s) {lines} left out, as a summary or a live quote", "linha(s) {lines} desconsiderada(s), por ser resumo ou cotação do momento";
    summaries_left_out(lines): "line(s) {lines} left out, as summaries", "linha(s) {lines} desconsiderada(s), por ser resumo das demais";
    headings_left_out(lines): "line(s) {lines} are headings", "a(s) linha(s) {lines} são subtítulos";
    header_repeats: "the table goes on under its repeated header", "a tabela continua sob o cabeçalho repetido";
    numbering_row(line): "line {line} numbers the columns", "a linha {line} numera as colunas";
    units_row(line, units): "line {line} gives the units ({units}), and nothing was converted", "a linha {line} dá as unidades ({units}), sem que nada fosse convertido";
    name_stands_for(lines): "line(s) {lines} take their first cell from above", "a(s) linha(s) {lines} repetem a primeira célula da linha acima";
    row_left_out_by_name(file, line, label): "`{label}`, on line {line} of {file}, was left out for its name, but its numbers do not sum up the other rows",
        "`{label}`, na linha {line} de {file}, ficou de fora pelo nome, mas seus números não resumem as demais linhas";
    row_left_out_as_note(file, line, label): "`{label}`, on line {line} of {file}, was left out as a note, but has all the cells of a record",
        "`{label}`, na linha {line} de {file}, ficou de fora como nota, mas tem todas as células de um registro";
    rows_tallied(rows, distinct): "{rows} rows, {distinct} of them distinct", "{rows} linhas, das quais {distinct} distintas";

    only_cells(range): "only the cells {range}",
        "só as células {range}";
    only_rows_among(column, texts): "only rows where {column} is one of “{texts}”",
        "só as linhas em que {column} é um destes: “{texts}”";
    dates_move_to_next_day: "each date written as the evening before moves to the next day",
        "cada data escrita como a noite da véspera passa ao dia seguinte";
    dates_stay_as_written: "the dates are right as written, Sundays included",
        "as datas valem como escritas, inclusive os domingos";
}
