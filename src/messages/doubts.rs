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

    recalculate_hint: "open the file in Excel or LibreOffice and save it, which stores the results", "abra o arquivo no Excel ou no LibreOffice e salve-o, o que grava os resultados";
    or_write_dates: "if they are observations, write their dates in the file", "se forem observações, escreva suas datas no arquivo";
    rows_without_values(file, lines): "line(s) {lines} of {file} have a name and no values, as a heading does, and were not read",
        "a(s) linha(s) {lines} de {file} têm nome e não têm valores, como um subtítulo, e não foram lidas";
    add_their_sum: "if it is their sum, give the file a column with that sum", "se for a soma delas, acrescente ao arquivo uma coluna com essa soma";
    get_the_series(names): "the methodology's series is {names}", "a série da metodologia é {names}";
    nothing_to_skip(file, entry): "no row of {file} is `{entry}` (key `skip`)", "nenhuma linha de {file} é `{entry}` (chave `skip`)";
    skip_hint: "write a line's number, a range such as \"7-9\" or \"30-\", a row's first cell, or \"hidden\"",
        "escreva o número de uma linha, um intervalo como \"7-9\" ou \"30-\", a primeira célula de uma linha ou \"hidden\"";
    yield_over_index(index): "this column does not take a yield over {index}: write the rate that it asks for, or leave the row out with `skip`",
        "esta coluna não aceita taxa sobre {index}: escreva a taxa que ela pede, ou deixe a linha de fora com `skip`";

    or_move_them: "if they are data, put each of their cells under its header", "se forem dados, ponha cada uma de suas células sob o seu cabeçalho";
    only_cells_under_header: "only the cells under the header are data", "só as células sob o cabeçalho são dados";
    only_that_sheet(sheet): "only `{sheet}` has the table", "só `{sheet}` tem a tabela";
    look_like_summaries(lines): "line(s) {lines} look like summaries", "a(s) linha(s) {lines} parecem resumos";
    lines_hidden(lines): "line(s) {lines} are hidden", "a(s) linha(s) {lines} estão ocultas";
    units_differ: "its units are not those of the first, and nothing is converted", "suas unidades não são as da primeira, e nada é convertido";
    columns_in_another_order: "its columns are in another order: to use it, give it the order of the first", "suas colunas estão em outra ordem: para usá-la, dê-lhe a ordem da primeira";

    the_values_are_right: "the values are right as they stand", "os valores estão certos como estão";
    jump_hint: "a split or a change of unit does that: use adjusted prices, or a file in one unit, as it was downloaded",
        "um desdobramento ou uma troca de unidade faz isso: use preços ajustados, ou um arquivo em uma só unidade, tal como foi baixado";
    use_the_original_file: "a spreadsheet in Portuguese does that to a file in English: use the file as it was downloaded",
        "uma planilha em português faz isso com um arquivo em inglês: use o arquivo tal como foi baixado";
    choose_one_list: "to use only this list, leave out the rows of the other", "para usar só esta lista, exclua as linhas da outra";
}
