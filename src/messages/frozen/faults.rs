//! Why a formula cannot be evaluated. A document quotes these when one of its methodology's rules cannot be judged.

frozen_messages! {
    cannot_compute(subject, reason): "cannot compute `{subject}`: {reason}", "não foi possível calcular `{subject}`: {reason}";
    cannot_compute_from(subject, series, reason): "cannot compute `{subject}` from `{series}`: {reason}",
        "não foi possível calcular `{subject}` a partir de `{series}`: {reason}";
    at_key(reason, key): "{reason} (at {key})", "{reason} (em {key})";
    unknown_value(name): "the profile has no value `{name}`", "o perfil não tem o valor `{name}`";
    expected_kind(wanted, found): "expected {wanted}, found {found}", "esperava-se {wanted}, mas veio {found}";
    expected_whole(least, most, found): "expected a whole number from {least} to {most}, found {found}",
        "esperava-se um inteiro de {least} a {most}, mas veio {found}";
    a_single_value: "a single value", "um valor único";
    a_number: "a number", "um número";
    a_date: "a date", "uma data";
    a_text: "a text", "um texto";
    an_empty_cell: "an empty cell", "uma célula vazia";
    a_column: "a column", "uma coluna";
    a_panel: "a table or a panel", "uma tabela ou um painel";
    a_series: "a series by date", "uma série por data";
    a_monthly_series: "a monthly, quarterly or yearly series", "uma série mensal, trimestral ou anual";
    some_rows: "a table, a column, a panel or a `range`", "uma tabela, uma coluna, um painel ou um `range`";
    something_else: "something else", "outra coisa";

    overflow: "the result is too large", "o resultado é grande demais";
    division_by_zero: "division by zero", "divisão por zero";
    root_of_negative: "a negative number has no such root", "um número negativo não tem essa raiz";
    log_of_non_positive: "the logarithm needs a number above zero", "o logaritmo exige um número maior que zero";
    cannot_compare(left, right): "{left} cannot be compared with {right}", "não se compara {left} com {right}";
    not_a_date(text): "`{text}` is not a date", "`{text}` não é uma data";
    not_a_share(found): "a percentile's order goes from 0% to 100%, and this is {found}; write the 75th as `75%`",
        "a ordem de um percentil vai de 0% a 100%, e esta é {found}; escreva o 75º como `75%`";
    no_mode: "no value repeats", "nenhum valor se repete";
    too_few_values(least, found): "it needs at least {least} value(s), and has {found}", "exige ao menos {least} valor(es), e há {found}";
    collinear: "a series does not vary, or repeats another", "uma série não varia, ou repete outra";
    nested_solve: "one `solve` cannot stand inside another", "um `solve` não pode ficar dentro de outro";
    no_root(low, high): "no value from {low} to {high} solves the equation", "nenhum valor de {low} a {high} resolve a equação";

    periods_differ(one, other): "one series is {one} and the other {other}", "uma série é {one} e a outra é {other}";
    period_too_long(own, wanted): "the series is {own}, and must be {wanted} or more frequent",
        "a série é {own}, e precisa ser {wanted} ou mais frequente";
    needs_unbroken_series(before, after): "the series has nothing between {before} and {after}", "a série nada tem entre {before} e {after}";
    starts_late(first, from): "the window starts on {from}, but its data only on {first}",
        "a janela começa em {from}, mas seus dados, só em {first}";
    ends_early(last, to): "the window runs to {to}, but its data ends on {last}", "a janela vai até {to}, mas seus dados terminam em {last}";
    nothing_in_window(from, to): "there is no data from {from} to {to}", "não há dados de {from} a {to}";
    window_backwards(from, to): "the window starts on {from}, after it ends on {to}", "a janela começa em {from}, depois de terminar em {to}";
    no_series_covers(from, to): "none of the series covers {from} to {to}", "nenhuma das séries cobre de {from} a {to}";
    splice_gap(date): "the two series do not meet on {date}", "as duas séries não se encontram em {date}";
    dates_against_names: "a series by date cannot be paired with a column by name",
        "uma série por data não pode ser pareada com uma coluna por nome";
    names_on_one_side(names): "only one side has {names}", "só um dos lados tem {names}";
    no_such_key(key): "there is no value for `{key}`", "não há valor para `{key}`";
    no_such_column(name): "there is no column `{name}`", "não há a coluna `{name}`";
    bands_overlap(group, limit): "two bands of `{group}` overlap: both start at {limit}", "duas faixas de `{group}` se sobrepõem: ambas começam em {limit}";
    no_bands_for(group): "there are no bands for `{group}`", "não há faixas para `{group}`";
    below_every_band(amount): "{amount} is below every band", "{amount} fica abaixo de todas as faixas";

    range_too_long(count, most): "the range has {count} rows, and the limit is {most}", "o intervalo tem {count} linhas, e o limite é {most}";
    range_backwards: "the range ends before it starts", "o intervalo termina antes de começar";
    too_many_steps(millions): "its indices would take more than the limit of {millions} million steps",
        "os seus índices dariam mais passos que o limite de {millions} milhões";
    too_many_steps_in_all(millions): "the indices of the whole calculation take more than the limit of {millions} million steps",
        "os índices do cálculo todo dão mais passos que o limite de {millions} milhões";
    too_many_indexed_cells(millions): "it would have more than the limit of {millions} million cells", "teria mais células que o limite de {millions} milhões";
    row_gives_more(index, found): "each `{index}` must give a single value, and gives {found}", "cada `{index}` deve dar um só valor, mas dá {found}";
}
