//! Readings in doubt, their answers, and what a reading settled by itself.

messages! {
    doubt_answer(label, written): "{label}: `{written}`", "{label}: `{written}`";
    leave_them_out: "leave out, as no data", "deixar de fora, por não ser dado";
    they_are_data: "take as data", "tomar como dado";
    it_marks_a_gap: "it marks a missing value", "indica valor ausente";
    take_them_as_gaps: "take them as missing values", "tomá-las como valores ausentes";
    use_it_knowingly: "use this series all the same, and say so in the note", "usar esta série assim mesmo, e registrá-lo na nota";
    dates_are_in(column): "the dates are in “{column}”", "as datas estão em “{column}”";
    column_is_the_field(column): "it is the column “{column}”", "é a coluna “{column}”";
    file_lacks_the_field: "the file does not have it", "o arquivo não a traz";
    codes_are_quarters: "the codes are quarters", "os códigos são trimestres";
    codes_are_months: "the codes are months", "os códigos são meses";

    hidden_rows_read(file, lines): "{file} hides line(s) {lines}, which were read like the others", "{file} oculta a(s) linha(s) {lines}, lida(s) como as demais";
    hidden_columns_read(file, name, line): "{file} hides the column of `{name}`, on line {line}, and its hidden columns were read like the others",
        "{file} oculta a coluna de `{name}`, na linha {line}, e suas colunas ocultas foram lidas como as demais";
    several_date_columns(file, columns, line, taken): "{file} has different dates under {columns}, on line {line}; those under `{taken}` were taken",
        "{file} traz datas diferentes em {columns}, na linha {line}; valeram as de `{taken}`";
    codes_could_be_quarters(file, example, line): "no code in {file} ends above 4, so `{example}`, on line {line}, could be a quarter; it was read as a month",
        "nenhum código de {file} termina acima de 4, e `{example}`, na linha {line}, pode ser um trimestre; foi lido como mês";
    zeros_may_be_gaps(file, lines): "the zeros on line(s) {lines} of {file} break off the series, and may stand for missing values; they were read as zeros",
        "os zeros da(s) linha(s) {lines} de {file} interrompem a série e podem indicar valores ausentes; foram lidos como zeros";
    number_may_be_gap(file, number, lines): "{number}, on line(s) {lines} of {file}, may mark a missing value; it was read as a number",
        "{number}, na(s) linha(s) {lines} de {file}, pode indicar valor ausente; foi lido como número";
    formulas_uncomputed(file, lines): "line(s) {lines} of {file} have a formula with no stored result, and so no value",
        "a(s) linha(s) {lines} de {file} trazem fórmula sem resultado gravado e, portanto, sem valor";
    recalculate_hint: "open the file in Excel or LibreOffice and save it, which stores the results", "abra o arquivo no Excel ou no LibreOffice e salve-o, o que grava os resultados";
    annotated_dates(file, lines): "the date on line(s) {lines} of {file} has a remark, as an estimate does, and was not read",
        "a data da(s) linha(s) {lines} de {file} traz uma ressalva, como a de uma estimativa, e não foi lida";
    undated_values(file, lines): "line(s) {lines} of {file} have a value but no date, and were not read", "a(s) linha(s) {lines} de {file} têm valor, mas não têm data, e não foram lidas";
    or_write_dates: "if they are observations, write their dates in the file", "se forem observações, escreva suas datas no arquivo";
    row_may_sum_up(file, line, label): "`{label}`, on line {line} of {file}, looks like a summary of the other rows; it was read as one more of them",
        "`{label}`, na linha {line} de {file}, parece resumir as demais linhas; foi lida como mais uma delas";
    rows_without_values(file, lines): "line(s) {lines} of {file} have a name and no values, as a heading does, and were not read",
        "a(s) linha(s) {lines} de {file} têm nome e não têm valores, como um subtítulo, e não foram lidas";
    two_columns_fit(file, field, others, taken, line): "on line {line} of {file}, `{field}` could also be {others}; `{taken}` was taken",
        "na linha {line} de {file}, `{field}` também pode ser {others}; valeu `{taken}`";
    column_not_recognised(file, columns, field, line): "{columns}, on line {line} of {file}, was not read, and may be meant as `{field}`",
        "{columns}, na linha {line} de {file}, não foi lida, e talvez seja `{field}`";
    field_is_divided(file, field, taken, others, line): "on line {line} of {file}, `{field}` is divided into `{taken}` and {others}; only `{taken}` was read",
        "na linha {line} de {file}, `{field}` se divide em `{taken}` e {others}; só `{taken}` foi lida";
    add_their_sum: "if it is their sum, give the file a column with that sum", "se for a soma delas, acrescente ao arquivo uma coluna com essa soma";
    column_is_another_quantity(file, column, label, line): "`{column}`, on line {line} of {file}, seems to be another quantity than “{label}”; it was read as that",
        "`{column}`, na linha {line} de {file}, parece ser outra grandeza que não “{label}”; foi lida como tal";
    rows_set_apart(file, lines, text, column): "line(s) {lines} of {file} have `{text}` under `{column}`, which sets them apart; they were read like any other",
        "a(s) linha(s) {lines} de {file} trazem `{text}` em `{column}`, o que as distingue; foram lidas como quaisquer outras";
    rows_under_heading(file, lines, heading): "line(s) {lines} of {file} stand under `{heading}`; they were read like the others",
        "a(s) linha(s) {lines} de {file} estão sob `{heading}`; foram lidas como as demais";
    names_another_series(file, name, line, label): "{file} calls its series `{name}`, on line {line}, which is not that of “{label}”",
        "{file} chama sua série de `{name}`, na linha {line}, que não é a de “{label}”";
    get_the_series(names): "the methodology's series is {names}", "a série da metodologia é {names}";
    nothing_to_skip(file, entry): "no row of {file} is `{entry}` (key `skip`)", "nenhuma linha de {file} é `{entry}` (chave `skip`)";
    skip_hint: "write a line's number, a range such as \"7-9\" or \"30-\", a row's first cell, or \"hidden\"",
        "escreva o número de uma linha, um intervalo como \"7-9\" ou \"30-\", a primeira célula de uma linha ou \"hidden\"";
    yield_over_index(index): "this column does not take a yield over {index}: write the rate that it asks for, or leave the row out with `skip`",
        "esta coluna não aceita taxa sobre {index}: escreva a taxa que ela pede, ou deixe a linha de fora com `skip`";

    skipped_by_case(entries): "rows left out by the author: {entries}", "linhas excluídas pelo autor: {entries}";
    kept_by_case(entries): "rows confirmed by the author: {entries}", "linhas confirmadas pelo autor: {entries}";
    knowingly_taken(names): "the author takes the series {names} for the methodology's", "o autor adota a série {names} no lugar da prevista";
    field_is_in(field, column): "“{field}” is the column “{column}”", "“{field}” é a coluna “{column}”";
    field_absent(field): "the file has no “{field}”", "o arquivo não traz “{field}”";
    missing_by_legend(numbers): "missing, as the file's legend says: {numbers}", "ausente, conforme a legenda do arquivo: {numbers}";
    own_dates: "each series has its own dates", "cada série tem suas próprias datas";
    dates_unswapped: "day and month were put back where a spreadsheet had swapped them", "dia e mês foram destrocados onde uma planilha os havia invertido";
    split_years_by_first: "a year that spans two goes by the first", "o ano que abrange dois vale pelo primeiro";
    days_by_months: "a row for each day and a column for each month", "uma linha por dia e uma coluna por mês";
    months_down: "a row for each month and a column for each year", "uma linha por mês e uma coluna por ano";
    quarters_across: "a row for each year and a column for each quarter", "uma linha por ano e uma coluna por trimestre";
    quarters_down: "a row for each quarter and a column for each year", "uma linha por trimestre e uma coluna por ano";
    years_as_headings: "each year heads the rows below it", "cada ano encabeça as linhas abaixo dele";
    dates_were_months: "dates that a spreadsheet had made of a month and a year were read as months", "datas que uma planilha havia formado de mês e ano foram lidas como meses";
    fields_down: "a column for each record", "uma coluna por registro";
    undated_rows_left_out(lines): "line(s) {lines} left out, as a summary or a live quote", "linha(s) {lines} desconsiderada(s), por ser resumo ou cotação do momento";
    summaries_left_out(lines): "line(s) {lines} left out, as summaries", "linha(s) {lines} desconsiderada(s), por ser resumo das demais";
    headings_left_out(lines): "line(s) {lines} are headings", "a(s) linha(s) {lines} são subtítulos";
    header_repeats: "the table goes on under its repeated header", "a tabela continua sob o cabeçalho repetido";
    numbering_row(line): "line {line} numbers the columns", "a linha {line} numera as colunas";
    row_left_out_by_name(file, line, label): "`{label}`, on line {line} of {file}, was left out for its name, but its numbers do not sum up the other rows",
        "`{label}`, na linha {line} de {file}, ficou de fora pelo nome, mas seus números não resumem as demais linhas";
    rows_misplaced(file, lines): "line(s) {lines} of {file} look like data, but are not in the same columns as the rest, and were not read",
        "a(s) linha(s) {lines} de {file} parecem dados, mas não estão nas mesmas colunas que as demais, e não foram lidas";
    or_move_them: "if they are data, put each of their cells under its header", "se forem dados, ponha cada uma de suas células sob o seu cabeçalho";
    block_beside(file, lines): "beside the table, line(s) {lines} of {file} have cells that look like more of its rows, and those were not read",
        "ao lado da tabela, a(s) linha(s) {lines} de {file} têm células que parecem outras linhas dela, e essas não foram lidas";
    only_cells_under_header: "only the cells under the header are data", "só as células sob o cabeçalho são dados";
    sheet_may_continue(other, file): "the sheet `{other}` has no header and looks like more rows of {file}; it was not read",
        "a aba `{other}` não tem cabeçalho e parece continuar {file}; ela não foi lida";
    only_that_sheet(sheet): "only `{sheet}` has the table", "só `{sheet}` tem a tabela";
    row_left_out_as_note(file, line, label): "`{label}`, on line {line} of {file}, was left out as a note, but has all the cells of a record",
        "`{label}`, na linha {line} de {file}, ficou de fora como nota, mas tem todas as células de um registro";
    units_row(line, units): "line {line} gives the units ({units}), and nothing was converted", "a linha {line} dá as unidades ({units}), sem que nada fosse convertido";
    name_stands_for(lines): "line(s) {lines} take their first cell from above", "a(s) linha(s) {lines} repetem a primeira célula da linha acima";
    look_like_summaries(lines): "line(s) {lines} look like summaries", "a(s) linha(s) {lines} parecem resumos";
    lines_hidden(lines): "line(s) {lines} are hidden", "a(s) linha(s) {lines} estão ocultas";
    number_counts_joined(file, number, column): "the year and the month of {file} count as one column, so #{number} is `{column}`",
        "o ano e o mês de {file} contam como uma só coluna, e por isso #{number} é `{column}`";
    units_differ: "its units are not those of the first, and nothing is converted", "suas unidades não são as da primeira, e nada é convertido";
    columns_in_another_order: "its columns are in another order: to use it, give it the order of the first", "suas colunas estão em outra ordem: para usá-la, dê-lhe a ordem da primeira";

    years_across(line): "a column for each year of line {line}; no other column is read", "uma coluna para cada ano da linha {line}; nenhuma outra coluna é lida";
}
