//! Scenarios, the range of choices, statistical error, and effects in money.

messages! {
    uncertainty_functions: "Errors, quantiles and draws", "Erros, quantis e sorteios";
    not_a_probability(found): "a probability must lie strictly between 0 and 1, and this is {found}",
        "uma probabilidade deve ficar entre 0 e 1, exclusive, e esta é {found}";
    not_a_triangle: "the mode must lie between the low end and the high end", "a moda deve ficar entre o mínimo e o máximo";

    too_many_scenarios(most): "a note has at most {most} scenarios", "uma nota tem no máximo {most} cenários";
    use_range_instead: "remove some; the range of choices shows many alternatives at once",
        "retire alguns; a faixa das escolhas mostra muitas alternativas de uma vez";
    scenario_changes_nothing: "this scenario changes nothing", "este cenário não altera nada";
    scenario_hint: "give it a value or a method, or remove it", "dê a ele um valor ou um método, ou retire-o";
    in_scenario(title): "this is in the scenario “{title}”", "isto ocorre no cenário “{title}”";
    alternative_twice(text): "the alternative {text} is listed twice", "a alternativa {text} consta duas vezes";
    remove_one: "remove one, or it would count double", "retire uma, ou ela contaria em dobro";
    no_alternatives(name): "the list of alternatives for `{name}` is empty; fill it or remove it",
        "a lista de alternativas de `{name}` está vazia; preencha-a ou retire-a";
    has_no_error(name): "`{name}` is not a single estimated figure, so it has no standard error",
        "`{name}` não é um número único estimado e, por isso, não tem erro-padrão";
    has_no_error_hint: "give the error of the rate or the beta that is computed from it",
        "informe o erro da taxa ou do beta que se calcula a partir dele";
    negative_error(name): "the standard error of `{name}` cannot be negative", "o erro-padrão de `{name}` não pode ser negativo";
    error_not_computed(name, cause): "the standard error of `{name}` could not be computed: {cause}",
        "o erro-padrão de `{name}` não pôde ser calculado: {cause}";
    error_is_no_size: "a standard error must be a single number, and not negative",
        "um erro-padrão deve ser um número único, e não negativo";
    no_derivative(name): "the result cannot be computed with `{name}` slightly changed, so its error cannot be carried to it",
        "o resultado não pode ser calculado com `{name}` ligeiramente alterado, e por isso seu erro não pode ser propagado";
    result_does_not_rest_on(name): "the result does not rest on `{name}`, so this entry changes nothing",
        "o resultado não depende de `{name}`, e por isso esta entrada nada altera";
    remove_entry: "remove it, or name the value that the calculation uses", "retire-a, ou indique o valor que o cálculo usa";
    result_has_no_rows: "the result is a single figure, so there is no row to name; remove `row`",
        "o resultado é um número único, e não há linha a indicar; retire `row`";
    range_needs_one_figure: "the result has several rows, and a range is about one of them",
        "o resultado tem várias linhas, e a faixa trata de uma delas";
    name_the_row(labels): "under [range], set `row` to one of: {labels}", "em [range], defina `row` como uma destas: {labels}";
    too_many_choices: "these alternatives make more work than one range may take", "estas alternativas exigem mais trabalho do que uma faixa admite";
    too_many_estimates(count, most): "these alternatives need {count} estimates from the data, and the limit is {most}",
        "estas alternativas exigem {count} estimativas a partir dos dados, e o limite é {most}";
    vary_fewer: "vary fewer values, or list fewer alternatives for each", "varie menos valores, ou indique menos alternativas para cada um";
    comparable_lacks(key): "a figure for comparison lacks its `{key}`", "falta `{key}` em um valor de comparação";
    nothing_to_compare(name): "this note has no single figure for `{name}` to set beside this one",
        "esta nota não tem um valor único de `{name}` para comparar com este";
    nothing_to_compare_hint: "compare it with a value that the note computes", "compare-o com um valor que a nota calcula";
    evidence_repeated(keys): "these were carried over unchanged, with any dates and figures in them: {keys}",
        "isto foi repetido sem alteração, com as datas e os números que contém: {keys}";

    about_range: "Show how much the choices matter, how well the data fix the result, and what it is worth",
        "Mostra quanto pesam as escolhas, com que precisão os dados fixam o resultado e quanto ele vale";
    help_set_on_both: "Try a value on both sides, such as the base that shows each effect in money",
        "Testa um valor nos dois lados, como a base que mostra cada efeito em reais";
    scenarios_title: "Scenarios", "Cenários";
    a_year(money): "{money} a year", "{money} por ano";
    difference_in_money(money): "The difference is worth {money} a year.", "A diferença vale {money} por ano.";

    choices_question: "How much do the choices matter?", "Quanto pesam as escolhas?";
    nothing_varies: "No alternative that changes the result can be computed from these data.",
        "Com estes dados, não se pode calcular nenhuma alternativa que altere o resultado.";
    choices_span(count, low, high, median): "Combinations computed: {count}. They give from {low} to {high}, with a median of {median}.",
        "Combinações calculadas: {count}. Dão de {low} a {high}, com mediana de {median}.";
    not_a_year(year): "{year} is not a year: write it with four digits", "{year} não é um ano: escreva-o com quatro algarismos";
    adopted_among(adopted, below, above): "The adopted {adopted} lies above {below} of them, and below {above}.",
        "O resultado adotado, de {adopted}, fica acima de {below} delas e abaixo de {above}.";
    those_keeping_rule(count, low, high): "Combinations that keep the methodology: {count}, from {low} to {high}.",
        "Combinações que seguem a metodologia: {count}, de {low} a {high}.";
    none_keeps_rule: "Every combination departs from the methodology.", "Todas as combinações se afastam da metodologia.";
    standing_departures: "That leaves aside the note's own departures in what does not vary here.",
        "Isso desconsidera os afastamentos da própria nota no que aqui não varia.";
    ends_in_money(low, high): "Against the adopted result, the two ends are worth {low} and {high} a year.",
        "Em relação ao resultado adotado, os dois extremos valem {low} e {high} por ano.";
    only_a_sample(size): "This is a seeded sample of the {size} possible combinations, so the true ends may lie further out.",
        "Esta é uma amostra, com semente fixa, das {size} combinações possíveis; os extremos reais podem ficar mais longe.";
    some_not_computed(count): "Combinations that the data cannot compute: {count}.", "Combinações que os dados não permitem calcular: {count}.";
    alternatives_unavailable(labels): "The data cannot compute some alternatives for: {labels}.",
        "Os dados não permitem calcular algumas alternativas de: {labels}.";
    withheld_limits_range: "The withheld files would let more be computed.", "Os arquivos retidos permitiriam calcular mais.";
    not_an_interval: "This range shows the reach of these choices. It is not a confidence interval.",
        "Esta faixa mostra o alcance dessas escolhas. Não é um intervalo de confiança.";
    choice_heading: "Choice", "Escolha";
    weight_heading: "Weight", "Peso";
    in_lowest: "In the lowest", "No menor";
    in_highest: "In the highest", "No maior";

    sampling_question: "How well do the data fix the result?", "Com que precisão os dados fixam o resultado?";
    no_errors: "No parameter has a standard error: none is estimated here from a series, and none was typed.",
        "Nenhum parâmetro tem erro-padrão: nenhum é estimado aqui a partir de uma série, e nenhum foi informado.";
    interval_is(error, low, high): "The standard error is {error}, and a normal 90% interval runs from {low} to {high}.",
        "O erro-padrão é de {error}, e o intervalo normal de 90% vai de {low} a {high}.";
    could_be_zero(labels): "Cannot be told from zero: {labels}.", "Não se distingue de zero: {labels}.";
    taken_as_exact(labels): "Taken as exact: {labels}.", "Tomados como exatos: {labels}.";
    errors_are_independent: "The errors are assumed to be independent, and the model to be right.",
        "Supõe-se que os erros são independentes e que o modelo está certo.";
    parameter_heading: "Parameter", "Parâmetro";
    estimate_heading: "Estimate", "Estimativa";
    error_heading: "Error", "Erro-padrão";
    effect_heading: "Effect", "Efeito";
    share_heading: "Share", "Parcela";

    worth_question: "What is it worth?", "Quanto vale?";
    stake_is(label, money): "{label}: {money}.", "{label}: {money}.";
    a_tenth_is_worth(money): "Each 0,10 point of the rate is worth {money} a year.", "Cada 0,10 ponto da taxa vale {money} por ano.";
    proposals_against_note: "Proposals are measured against the note under consultation, each alone and then together.",
        "As propostas são medidas contra a nota em consulta, uma a uma e depois em conjunto.";
    without_departure_in(label): "Without the departure in: {label}", "Sem o afastamento em: {label}";
    change_heading: "Change", "Alteração";
    a_year_heading: "A year", "Por ano";

    evidence_row: "Scenarios, range and worth in reais…", "Cenários, faixa e valor em reais…";
    evidence_title: "How sure, and how much?", "Quão certo, e quanto vale?";
    evidence_intro: "Look at any of these. Each goes in the note only if you ask for it.",
        "Consulte qualquer um destes itens. Cada um só entra na nota se você pedir.";
    is_in_the_note: "in the note", "na nota";
    print_in_note: "Print this in the note", "Incluir isto na nota";
    scenarios_about: "Other choices, whose results stand beside the adopted one. They leave the result alone.",
        "Outras escolhas, cujos resultados aparecem ao lado do adotado. Não alteram o resultado.";
    new_scenario: "New scenario…", "Novo cenário…";
    scenario_title_label: "Title of the scenario", "Título do cenário";
    scenario_title_help: "As the note will print it, such as “Janela de quinze anos”.", "Como a nota o imprimirá; por exemplo, “Janela de quinze anos”.";
    title_is_needed: "type a title", "digite um título";
    scenario_summary_label: "Description", "Descrição";
    scenario_summary_help: "Why this scenario deserves a look. The note prints it.", "Por que este cenário merece exame. A nota imprime este texto.";
    change_a_parameter: "Change a parameter…", "Alterar um parâmetro…";
    remove_scenario: "Remove this scenario", "Retirar este cenário";
    key_take_out: "remove", "retirar";
    key_keep_scenario: "keep as scenario", "guardar cenário";
    keep_in_which: "In which scenario?", "Em qual cenário?";
    kept_in_scenario(title): "Kept in the scenario “{title}”. The adopted result is unchanged.",
        "Guardado no cenário “{title}”. O resultado adotado não mudou.";
    pick_parameter: "Which parameter?", "Qual parâmetro?";
    pick_parameter_intro: "Type to search.", "Digite para buscar.";
    alternative_help: "Type the alternative. The adopted value stays as it is.", "Digite a alternativa. O valor adotado continua como está.";
    choices_about: "The result under every combination of the defensible methods and windows.",
        "O resultado sob todas as combinações dos métodos e das janelas defensáveis.";
    choices_plot_title: "Results in order (• keeps the methodology; the line is the adopted one)",
        "Resultados em ordem (• segue a metodologia; a reta é o adotado)";
    lowest_label: "lowest", "menor";
    highest_label: "highest", "maior";
    read_in_full: "Read it in full", "Ler por inteiro";
    what_varies: "Choose what varies…", "Escolher o que varia…";
    what_varies_intro: "Every combination of these alternatives is computed.", "Calculam-se todas as combinações destas alternativas.";
    vary_another: "Vary another parameter…", "Variar outro parâmetro…";
    back_to_offered: "Return to those that the methodology offers", "Voltar às que a metodologia oferece";
    add_alternative: "Add a value…", "Acrescentar um valor…";
    sampling_about: "The standard error of each estimate, and the interval that they give the result.",
        "O erro-padrão de cada estimativa e o intervalo que eles dão ao resultado.";
    error_of(label): "Standard error: {label}", "Erro-padrão: {label}";
    error_help: "In the parameter's own unit, such as 0,5% or 0,1. Leave it empty for the computed one, if there is one.",
        "Na unidade do próprio parâmetro, como 0,5% ou 0,1. Deixe vazio para usar o calculado, se houver.";
    error_for_another: "Type an error for another parameter…", "Informar o erro de outro parâmetro…";
    worth_about: "The result, its sensitivities, departures, scenarios and proposals in reais a year.",
        "O resultado, suas sensibilidades, afastamentos, cenários e propostas em reais por ano.";
    base_help: "In reais, such as 450.000.000,00. It is only shown here: it enters neither the case nor the PDF unless you ask.",
        "Em reais, como 450.000.000,00. Só aparece aqui: não entra no caso nem no PDF, a menos que você peça.";
    base_in_case_help: "In reais, such as 450.000.000,00. The document prints it.", "Em reais, como 450.000.000,00. O documento o imprime.";
    print_base: "Put the base in the case, and print the effects", "Gravar a base no caso e imprimir os efeitos";
    comparables_title: "Other regulators and real costs", "Outros reguladores e custos reais";
    comparables_about: "Other regulators' decisions and the company's real cost of debt, set beside this note's figures.",
        "Decisões de outros reguladores e o custo real da dívida da empresa, ao lado dos valores desta nota.";
    new_comparable: "Add a figure…", "Acrescentar um valor…";
    comparable_label: "Whose it is", "De quem é";
    comparable_label_help: "The regulator and the concession, or the company and its debt.", "O regulador e a concessão, ou a empresa e sua dívida.";
    comparable_value: "Figure", "Valor";
    comparable_value_help: "On the same basis as the value that it is compared with: real or nominal, before or after tax.",
        "Na mesma base do valor com que se compara: real ou nominal, antes ou depois de impostos.";
    comparable_compares: "Compared with", "Comparado com";
    comparable_year: "Year", "Ano";
    comparable_method: "Method", "Método";
    comparable_optional: "Optional. The table prints it.", "Opcional. A tabela o imprime.";
    remove_comparable: "Remove this figure", "Retirar este valor";
}
