//! Parsing and evaluating formulas.

messages! {
    dates_against_names: "a series by date cannot be paired with a column by name",
        "uma série por data não pode ser pareada com uma coluna por nome";
    names_on_one_side(names): "only one side has {names}", "só um dos lados tem {names}";
    names_on_one_side_hint: "every table and set of files must list the same names, each with data in the window",
        "todas as tabelas e conjuntos de arquivos devem trazer os mesmos nomes, cada um com dados na janela";
    expected_kind(wanted, found): "expected {wanted}, found {found}", "esperava-se {wanted}, mas veio {found}";
    a_column: "a column", "uma coluna";
    a_panel: "a table or a panel", "uma tabela ou um painel";

    hole_in_window(series, before, after): "`{series}` has no data between {before} and {after}, inside the window",
        "`{series}` não tem dados entre {before} e {after}, dentro da janela";
    hole_hint: "the result uses the observations that exist; check that the download is whole",
        "o resultado usa as observações existentes; confira se o download veio inteiro";
    nested_solve: "one `solve` cannot stand inside another", "um `solve` não pode ficar dentro de outro";
    a_number: "a number", "um número";
    something_else: "something else", "outra coisa";
    no_root(low, high): "no value from {low} to {high} solves the equation", "nenhum valor de {low} a {high} resolve a equação";
    no_root_hint: "check the figures that enter the equation: with these it has no solution in that range",
        "confira os números que entram na equação: com estes, ela não tem solução nesse intervalo";
    cannot_compute(subject, reason): "cannot compute `{subject}`: {reason}", "não foi possível calcular `{subject}`: {reason}";
    cannot_compute_from(subject, series, reason): "cannot compute `{subject}` from `{series}`: {reason}",
        "não foi possível calcular `{subject}` a partir de `{series}`: {reason}";
    no_such_column(name): "there is no column `{name}`", "não há a coluna `{name}`";
    no_such_key(key): "there is no value for `{key}`", "não há valor para `{key}`";

    at_key(reason, key): "{reason} (at {key})", "{reason} (em {key})";
    periods_differ(one, other): "one series is {one} and the other {other}", "uma série é {one} e a outra é {other}";
    periods_differ_hint: "supply both at the same frequency, or convert one with `month_end` or `week_end`",
        "forneça as duas na mesma frequência, ou converta uma com `month_end` ou `week_end`";
    a_date: "a date", "uma data";
    a_series: "a series by date", "uma série por data";
    too_few_values(least, found): "it needs at least {least} value(s), and has {found}", "exige ao menos {least} valor(es), e há {found}";

    bands_overlap(group, limit): "two bands of `{group}` overlap: both start at {limit}", "duas faixas de `{group}` se sobrepõem: ambas começam em {limit}";
    bands_overlap_hint: "give each band of a group its own lower limit", "dê a cada faixa do grupo o seu próprio limite inferior";
    no_bands_for(group): "there are no bands for `{group}`", "não há faixas para `{group}`";
    below_every_band(amount): "{amount} is below every band", "{amount} fica abaixo de todas as faixas";
    lowest_band_hint: "start the first band at or below the smallest amount", "comece a primeira faixa no menor montante, ou abaixo dele";

    period_too_long(own, wanted): "the series is {own}, and must be {wanted} or more frequent",
        "a série é {own}, e precisa ser {wanted} ou mais frequente";
    a_monthly_series: "a monthly, quarterly or yearly series", "uma série mensal, trimestral ou anual";
    supply_longer_series: "supply a series that covers every period needed", "forneça uma série que cubra todos os períodos necessários";

    needs_unbroken_series(before, after): "the series has nothing between {before} and {after}", "a série nada tem entre {before} e {after}";
    collinear: "a series does not vary, or repeats another", "uma série não varia, ou repete outra";

    single_value_functions: "Single values", "Valores únicos";
    statistics: "Statistics", "Estatísticas";
    selection_functions: "Windows and outliers", "Janelas e valores atípicos";
    calendar_functions: "Calendar", "Calendário";
    table_functions: "Tables", "Tabelas";
    sequence_functions: "Cash flows", "Fluxos de caixa";
    regression_functions: "Regression", "Regressão";
    signal_functions: "Signal extraction", "Extração de sinal";
    function_heading: "Function", "Função";
    meaning_heading: "Meaning", "Significado";

    log_of_non_positive: "the logarithm needs a number above zero", "o logaritmo exige um número maior que zero";
    not_a_date(text): "`{text}` is not a date", "`{text}` não é uma data";

    starts_late(first, from): "the window starts on {from}, but its data only on {first}",
        "a janela começa em {from}, mas seus dados, só em {first}";
    ends_early(last, to): "the window runs to {to}, but its data ends on {last}", "a janela vai até {to}, mas seus dados terminam em {last}";
    nothing_in_window(from, to): "there is no data from {from} to {to}", "não há dados de {from} a {to}";
    window_backwards_hint: "correct one of the two dates", "corrija uma das duas datas";
    window_hint(first, last): "the series runs from {first} to {last}: move the window, or supply a longer series",
        "a série vai de {first} a {last}: ajuste a janela ou forneça uma série mais longa";
    window_backwards(from, to): "the window starts on {from}, after it ends on {to}", "a janela começa em {from}, depois de terminar em {to}";
    no_series_covers(from, to): "none of the series covers {from} to {to}", "nenhuma das séries cobre de {from} a {to}";
    splice_gap(date): "the two series do not meet on {date}", "as duas séries não se encontram em {date}";

    no_mode: "no value repeats", "nenhum valor se repete";

    unexpected_character(found): "`{found}` cannot appear in a formula", "`{found}` não pode aparecer numa fórmula";
    formula_date_hint: "write a date as 2017-06-30; put spaces around `/` or `-` to divide or subtract",
        "escreva a data como 2017-06-30; para dividir ou subtrair, ponha espaços em volta de `/` ou `-`";
    comma_in_formula(text): "`{text}` could be one number or two", "`{text}` pode ser um número ou dois";
    comma_in_formula_hint: "in a formula, write decimals with a point (5.75%) and put a space after a comma that separates arguments",
        "em fórmulas, use ponto decimal (5.75%) e ponha um espaço depois da vírgula que separa argumentos";
    not_a_number(text): "`{text}` is not a number", "`{text}` não é um número";
    unclosed_text: "this text has no closing quote", "faltam as aspas que fecham este texto";

    overflow: "the result is too large", "o resultado é grande demais";
    division_by_zero: "division by zero", "divisão por zero";
    root_of_negative: "a negative number has no such root", "um número negativo não tem essa raiz";
    cannot_compare(left, right): "{left} cannot be compared with {right}", "não se compara {left} com {right}";

    formula_too_long(most): "the formula has more than {most} numbers, names and signs", "a fórmula tem mais de {most} números, nomes e sinais";
    split_the_formula: "give its parts their own names", "dê nomes próprios às suas partes";
    an_operator: "an operator or the end of the formula", "um operador ou o fim da fórmula";
    formula_ends_early(what): "the formula ends where {what} should come", "a fórmula termina onde deveria vir {what}";
    expected_but_found(what, found): "expected {what}, found `{found}`", "esperava-se {what}, mas veio `{found}`";
    formula_too_deep(most): "the formula has more than {most} levels", "a fórmula tem mais de {most} níveis";
    an_operand: "a number, a name or `(`", "um número, um nome ou `(`";
    a_column_name: "the name of a column", "o nome de uma coluna";
    unknown_function(name): "there is no function `{name}`", "não existe a função `{name}`";
    wrong_arguments(name): "`{name}` does not take these arguments", "`{name}` não aceita esses argumentos";
    function_usage(signature, summary): "{signature}: {summary}", "{signature}: {summary}";

    a_text: "a text", "um texto";
    an_empty_cell: "an empty cell", "uma célula vazia";

    daily: "daily", "diária";
    weekly: "weekly", "semanal";
    monthly: "monthly", "mensal";
    quarterly: "quarterly", "trimestral";
    yearly: "yearly", "anual";

    index_functions: "Indices", "Índices";
    some_rows: "a table, a column, a panel or a `range`", "uma tabela, uma coluna, um painel ou um `range`";
    not_an_index: "`each` must name an index and its rows", "`each` deve dar um índice e as suas linhas";
    index_hint: "write `t in range(2027, 2031)` or `s in segments`", "escreva `t in range(2027, 2031)` ou `s in segments`";
    index_taken(name): "`{name}` is already the name of an outer index", "`{name}` já é o nome de um índice externo";
    choose_another_letter: "give this one another letter", "dê outra letra a este";
    one_index_each(function): "a call takes one index; put one inside another, as in `{function}(s in segments, {function}(t in years, …))`",
        "cada chamada leva um índice; ponha uma dentro da outra, como em `{function}(s in segments, {function}(t in years, …))`";
    index_out_of_place(index, function): "`{index}` can stand only in the columns of `{function}`; its other arguments are the same for every row",
        "`{index}` só pode aparecer nas colunas de `{function}`; os demais argumentos são os mesmos em todas as linhas";
    range_backwards: "the range ends before it starts", "o intervalo termina antes de começar";
    range_too_long(count, most): "the range has {count} rows, and the limit is {most}", "o intervalo tem {count} linhas, e o limite é {most}";
    row_gives_more(index, found): "each `{index}` must give a single value, and gives {found}", "cada `{index}` deve dar um só valor, mas dá {found}";
    pick_its_row(index): "to take one row of a column, write `name[{index}]`", "para tomar uma linha de uma coluna, escreva `nome[{index}]`";
    too_many_steps(millions): "its indices would take more than the limit of {millions} million steps",
        "os seus índices dariam mais passos que o limite de {millions} milhões";
    too_many_steps_in_all(millions): "the indices of the whole calculation take more than the limit of {millions} million steps",
        "os índices do cálculo todo dão mais passos que o limite de {millions} milhões";
    too_many_indexed_cells(millions): "it would have more than the limit of {millions} million cells", "teria mais células que o limite de {millions} milhões";
    too_many_steps_hint: "check the ends of each range, or group the rows first with `group_sum`",
        "confira os extremos de cada intervalo, ou agrupe antes as linhas com `group_sum`";
    not_a_share(found): "a percentile's order goes from 0% to 100%, and this is {found}; write the 75th as `75%`",
        "a ordem de um percentil vai de 0% a 100%, e esta é {found}; escreva o 75º como `75%`";
}
