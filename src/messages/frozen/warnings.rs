//! The warnings that a document prints about its data and its values.

frozen_messages! {
    day_first_assumed(file, example): "nothing in {file} shows whether `{example}` has the day or the month first; it was read day first",
        "nada em {file} mostra se `{example}` começa pelo dia ou pelo mês; foi lido com o dia primeiro";
    second_table(file, line): "{file} has another table from line {line} on, which was not read",
        "{file} tem outra tabela a partir da linha {line}, que não foi lida";
    dash_as_gap(file): "`-` in {file} was read as a missing value, though some publishers mean zero",
        "`-` em {file} foi lido como valor ausente, embora algumas fontes o usem para zero";
    several_date_columns(file, columns, line, taken): "{file} has different dates under {columns}, on line {line}; those under `{taken}` were taken",
        "{file} traz datas diferentes em {columns}, na linha {line}; valeram as de `{taken}`";
    codes_could_be_quarters(file, example, line): "no code in {file} ends above 4, so `{example}`, on line {line}, could be a quarter; it was read as a month",
        "nenhum código de {file} termina acima de 4, e `{example}`, na linha {line}, pode ser um trimestre; foi lido como mês";
    annotated_dates(file, lines): "the date on line(s) {lines} of {file} has a remark, as an estimate does, and was not read",
        "a data da(s) linha(s) {lines} de {file} traz uma ressalva, como a de uma estimativa, e não foi lida";
    undated_values(file, lines): "line(s) {lines} of {file} have a value but no date, and were not read", "a(s) linha(s) {lines} de {file} têm valor, mas não têm data, e não foram lidas";
    number_counts_joined(file, number, column): "the year and the month of {file} count as one column, so #{number} is `{column}`",
        "o ano e o mês de {file} contam como uma só coluna, e por isso #{number} é `{column}`";
    zeros_may_be_gaps(file, lines): "the zeros on line(s) {lines} of {file} break off the series, and may stand for missing values; they were read as zeros",
        "os zeros da(s) linha(s) {lines} de {file} interrompem a série e podem indicar valores ausentes; foram lidos como zeros";
    number_may_be_gap(file, number, lines): "{number}, on line(s) {lines} of {file}, may mark a missing value; it was read as a number",
        "{number}, na(s) linha(s) {lines} de {file}, pode indicar valor ausente; foi lido como número";
    names_another_series(file, name, line, label): "{file} calls its series `{name}`, on line {line}, which is not that of “{label}”",
        "{file} chama sua série de `{name}`, na linha {line}, que não é a de “{label}”";

    hidden_rows_read(file, lines): "{file} hides line(s) {lines}, which were read like the others", "{file} oculta a(s) linha(s) {lines}, lida(s) como as demais";
    hidden_columns_read(file, name, line): "{file} hides the column of `{name}`, on line {line}, and its hidden columns were read like the others",
        "{file} oculta a coluna de `{name}`, na linha {line}, e suas colunas ocultas foram lidas como as demais";
    formulas_uncomputed(file, lines): "line(s) {lines} of {file} have a formula with no stored result, and so no value",
        "a(s) linha(s) {lines} de {file} trazem fórmula sem resultado gravado e, portanto, sem valor";
    rows_misplaced(file, lines): "line(s) {lines} of {file} look like data, but are not in the same columns as the rest, and were not read",
        "a(s) linha(s) {lines} de {file} parecem dados, mas não estão nas mesmas colunas que as demais, e não foram lidas";
    block_beside(file, lines): "beside the table, line(s) {lines} of {file} have cells that look like more of its rows, and those were not read",
        "ao lado da tabela, a(s) linha(s) {lines} de {file} têm células que parecem outras linhas dela, e essas não foram lidas";
    sheet_may_continue(other, file): "the sheet `{other}` has no header and looks like more rows of {file}; it was not read",
        "a aba `{other}` não tem cabeçalho e parece continuar {file}; ela não foi lida";
    row_may_sum_up(file, line, label): "`{label}`, on line {line} of {file}, looks like a summary of the other rows; it was read as one more of them",
        "`{label}`, na linha {line} de {file}, parece resumir as demais linhas; foi lida como mais uma delas";
    rows_set_apart(file, lines, text, column): "line(s) {lines} of {file} have `{text}` under `{column}`, which sets them apart; they were read like any other",
        "a(s) linha(s) {lines} de {file} trazem `{text}` em `{column}`, o que as distingue; foram lidas como quaisquer outras";
    rows_under_heading(file, lines, heading): "line(s) {lines} of {file} stand under `{heading}`; they were read like the others",
        "a(s) linha(s) {lines} de {file} estão sob `{heading}`; foram lidas como as demais";
    two_columns_fit(file, field, others, taken, line): "on line {line} of {file}, `{field}` could also be {others}; `{taken}` was taken",
        "na linha {line} de {file}, `{field}` também pode ser {others}; valeu `{taken}`";
    column_not_recognised(file, columns, field, line): "{columns}, on line {line} of {file}, was not read, and may be meant as `{field}`",
        "{columns}, na linha {line} de {file}, não foi lida, e talvez seja `{field}`";
    field_is_divided(file, field, taken, others, line): "on line {line} of {file}, `{field}` is divided into `{taken}` and {others}; only `{taken}` was read",
        "na linha {line} de {file}, `{field}` se divide em `{taken}` e {others}; só `{taken}` foi lida";
    column_is_another_quantity(file, column, label, line): "`{column}`, on line {line} of {file}, seems to be another quantity than “{label}”; it was read as that",
        "`{column}`, na linha {line} de {file}, parece ser outra grandeza que não “{label}”; foi lida como tal";

    unusual_data(name, typical, range): "the values of `{name}` are around {typical}, outside the usual range ({range})",
        "os valores de `{name}` ficam em torno de {typical}, fora da faixa usual ({range})";
    unexpected_frequency(name, found, wanted): "`{name}` is {found}, but the methodology uses a {wanted} series",
        "`{name}` é {found}, mas a metodologia usa uma série {wanted}";
    outside_usual(name, value, range): "`{name}` is {value}, outside its usual range ({range})", "`{name}` vale {value}, fora da faixa usual ({range})";
    at_least(bound): "at least {bound}", "no mínimo {bound}";
    above(bound): "above {bound}", "acima de {bound}";
    at_most(bound): "at most {bound}", "no máximo {bound}";
    below(bound): "below {bound}", "abaixo de {bound}";
    hole_in_window(series, before, after): "`{series}` has no data between {before} and {after}, inside the window",
        "`{series}` não tem dados entre {before} e {after}, dentro da janela";
    extra_left_out(extra, given, lacking): "`{given}` is given, but `{extra}` is left out for lack of {lacking}",
        "`{given}` foi informado, mas `{extra}` fica de fora por falta de {lacking}";
    value_replaced(name, heir): "`{name}` no longer enters the calculation; make this change in `{heir}`",
        "`{name}` já não entra no cálculo; faça esta alteração em `{heir}`";
    rule_not_judged(prescribed, cause): "the rule “{prescribed}” could not be checked: {cause}", "não foi possível conferir a regra “{prescribed}”: {cause}";

    level_jumps(file, lines, before, after, factor): "the series jumps on line(s) {lines} of {file}, first from {before} to {after}, a factor of about {factor}; it was read as it stands",
        "a série salta na(s) linha(s) {lines} de {file}, primeiro de {before} para {after}, um fator de cerca de {factor}; foi lida como está";
    values_may_be_thousandfold(file, lines): "the values on line(s) {lines} of {file} seem to have lost their decimal point, and to be a thousand times too large; they were read as they stand",
        "os valores da(s) linha(s) {lines} de {file} parecem ter perdido o ponto decimal e estar multiplicados por mil; foram lidos como estão";
    sundays_and_no_fridays(file, lines): "line(s) {lines} of {file} fall on Sundays, in weeks with no Friday, as when midnight is written as the evening before; the dates were read as written",
        "a(s) linha(s) {lines} de {file} caem em domingos, em semanas sem sexta-feira, como quando a meia-noite é escrita como a noite da véspera; as datas foram lidas como escritas";
    list_may_repeat(file, lines): "line(s) {lines} of {file} may be the same list at another date; they were read as more records",
        "a(s) linha(s) {lines} de {file} podem ser a mesma lista em outra data; foram lidas como mais registros";
    records_repeat(file, lines): "line(s) {lines} of {file} repeat an earlier line in every cell; they were counted again",
        "a(s) linha(s) {lines} de {file} repetem uma linha anterior em todas as células; foram contadas de novo";
}
