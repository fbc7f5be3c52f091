//! Parsing and evaluating formulas.

messages! {
    names_on_one_side_hint: "every table and set of files must list the same names, each with data in the window",
        "todas as tabelas e conjuntos de arquivos devem trazer os mesmos nomes, cada um com dados na janela";

    hole_hint: "the result uses the observations that exist; check that the download is whole",
        "o resultado usa as observações existentes; confira se o download veio inteiro";
    no_root_hint: "check the figures that enter the equation: with these it has no solution in that range",
        "confira os números que entram na equação: com estes, ela não tem solução nesse intervalo";

    periods_differ_hint: "supply both at the same frequency, or convert one with `month_end` or `week_end`",
        "forneça as duas na mesma frequência, ou converta uma com `month_end` ou `week_end`";

    bands_overlap_hint: "give each band of a group its own lower limit", "dê a cada faixa do grupo o seu próprio limite inferior";
    lowest_band_hint: "start the first band at or below the smallest amount", "comece a primeira faixa no menor montante, ou abaixo dele";

    supply_longer_series: "supply a series that covers every period needed", "forneça uma série que cubra todos os períodos necessários";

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

    window_backwards_hint: "correct one of the two dates", "corrija uma das duas datas";
    window_hint(first, last): "the series runs from {first} to {last}: move the window, or supply a longer series",
        "a série vai de {first} a {last}: ajuste a janela ou forneça uma série mais longa";

    unexpected_character(found): "`{found}` cannot appear in a formula", "`{found}` não pode aparecer numa fórmula";
    formula_date_hint: "write a date as 2017-06-30; put spaces around `/` or `-` to divide or subtract",
        "escreva a data como 2017-06-30; para dividir ou subtrair, ponha espaços em volta de `/` ou `-`";
    comma_in_formula(text): "`{text}` could be one number or two", "`{text}` pode ser um número ou dois";
    comma_in_formula_hint: "in a formula, write decimals with a point (5.75%) and put a space after a comma that separates arguments",
        "em fórmulas, use ponto decimal (5.75%) e ponha um espaço depois da vírgula que separa argumentos";
    not_a_number(text): "`{text}` is not a number", "`{text}` não é um número";
    unclosed_text: "this text has no closing quote", "faltam as aspas que fecham este texto";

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

    index_functions: "Indices", "Índices";
    not_an_index: "`each` must name an index and its rows", "`each` deve dar um índice e as suas linhas";
    index_hint: "write `t in range(2027, 2031)` or `s in segments`", "escreva `t in range(2027, 2031)` ou `s in segments`";
    index_taken(name): "`{name}` is already the name of an outer index", "`{name}` já é o nome de um índice externo";
    choose_another_letter: "give this one another letter", "dê outra letra a este";
    one_index_each(function): "a call takes one index; put one inside another, as in `{function}(s in segments, {function}(t in years, …))`",
        "cada chamada leva um índice; ponha uma dentro da outra, como em `{function}(s in segments, {function}(t in years, …))`";
    index_out_of_place(index, function): "`{index}` can stand only in the columns of `{function}`; its other arguments are the same for every row",
        "`{index}` só pode aparecer nas colunas de `{function}`; os demais argumentos são os mesmos em todas as linhas";
    pick_its_row(index): "to take one row of a column, write `name[{index}]`", "para tomar uma linha de uma coluna, escreva `nome[{index}]`";
    too_many_steps_hint: "check the ends of each range, or group the rows first with `group_sum`",
        "confira os extremos de cada intervalo, ou agrupe antes as linhas com `group_sum`";
}
