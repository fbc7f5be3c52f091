//! An agency's own rule, and what a case or a proposal adds to its methodology.

messages! {
    base_folder_hint: "a base of your own is a folder inside this profile's, or beside it", "uma base própria é uma pasta dentro da pasta deste perfil, ou ao lado dela";
    extends_without_end(most): "these profiles extend one another in a circle, or more than {most} deep", "estes perfis estendem uns aos outros em círculo, ou em mais de {most} níveis";
    extend_a_built_in: "make one of them extend a built-in profile, or none", "faça um deles estender um perfil embutido, ou nenhum";
    base_changed(version, path): "this rule was written over Lastro {version}, and {path} is no longer what it was then", "esta regra foi escrita sobre o Lastro {version}, e {path} já não é o que era";
    check_the_base(line): "compare a note under each with `lastro diff`; if the rule still holds, write in its profile.toml: {line}",
        "compare com `lastro diff` uma nota de cada versão; se a regra continua valendo, escreva no profile.toml dela: {line}";
    based_on_unknown_release(version): "this rule was written over Lastro {version}, which this one does not know", "esta regra foi escrita sobre o Lastro {version}, que esta versão não conhece";
    rule_lacks_reference: "the agency's rule does not name the act that sets it", "a regra da agência não indica o ato que a estabelece";
    rule_lacks_reference_hint: "in its profile.toml, write: reference = \"Resolução nº …\"", "no profile.toml dela, escreva: reference = \"Resolução nº …\"";
    unknown_rule(name, rule): "`{name}` has no rule called `{rule}`", "`{name}` não tem regra chamada `{rule}`";
    extends_with_lines(path, base): "{path} extends {base}, and differs from it by these lines", "{path} estende {base}, do qual difere por estas linhas";

    label_adds_it: "to add it to the methodology, give it a `label`", "para acrescentá-lo à metodologia, dê-lhe um `label`";
    name_is_taken(name): "a label declares something new, but `{name}` already exists", "um rótulo declara algo novo, mas `{name}` já existe";
    name_is_taken_hint: "remove `label`, or choose another name", "retire `label`, ou escolha outro nome";
    no_standard_rule(name): "`standard` stands for the methodology's own rule, and it has none for `{name}`", "`standard` representa a regra da metodologia, que não tem nenhuma para `{name}`";
    no_standard_rule_hint: "write the whole formula", "escreva a fórmula inteira";
    formula_drops_values(name, dropped): "the formula of `{name}` leaves out {dropped}, which the case sets", "a fórmula de `{name}` deixa de fora {dropped}, que o caso informa";
    formula_drops_values_hint: "if that is a slip, put it in the formula; `standard` stands for the whole of the methodology's", "se foi engano, inclua-o na fórmula; `standard` representa toda a fórmula da metodologia";

    rows_take_numbers(name): "only numbers can be typed as rows, and `{name}` is not one", "só números podem ser digitados como linhas, e `{name}` não é um";
    rows_do_not_fit(name): "these rows do not match the indices of `{name}`", "estas linhas não correspondem aos índices de `{name}`";
    rows_do_not_fit_hint: "only a value with an index has rows, and each is named once for each index: rows = {{ 2025 = \"5%\" }}",
        "só um valor com índice tem linhas, e cada uma é nomeada uma vez por índice: rows = {{ 2025 = \"5%\" }}";
    no_such_typed_row(name, row): "`{name}` has no row called {row}", "`{name}` não tem a linha {row}";
    too_many_typed_rows(most): "at most {most} rows of one value can be typed", "no máximo {most} linhas de um valor podem ser digitadas";
    give_rows_as_data: "give them as data, and read that in a formula", "forneça-as como dados, e leia-os numa fórmula";
    rows_carried(names): "the earlier rows of {names} were carried over, and only the new ones are computed", "as linhas anteriores de {names} foram transportadas, e só as novas são calculadas";

    an_index: "an index", "um índice";
    no_internal_rate: "no rate from −99% to 1000% brings the present value of these flows to zero", "nenhuma taxa de −99% a 1000% anula o valor presente destes fluxos";
    no_internal_rate_hint: "check that what is invested and what is earned have opposite signs", "confira se o que se investe e o que se recebe têm sinais opostos";
    several_internal_rates(rates): "several rates bring the present value of these flows to zero: {rates}", "várias taxas anulam o valor presente destes fluxos: {rates}";
    several_internal_rates_hint: "use `solve`, with bounds around the one that you mean", "use `solve`, com limites em torno da taxa desejada";
    point_repeats(point): "the curve has two values at {point}", "a curva tem dois valores em {point}";
    beyond_the_curve(point): "{point} lies beyond the ends of the curve", "{point} está além dos extremos da curva";
    beyond_the_curve_hint: "add a point on that side, since a curve is not extended", "acrescente um ponto desse lado, pois a curva não é prolongada";

    help_rule_from: "Writes a profile that makes a case's choices the standing rule", "Grava um perfil que faz das escolhas de um caso a regra permanente";
    help_rule_reference: "The act that sets that rule", "O ato que estabelece essa regra";
    nothing_to_make_a_rule_of: "this case makes no choice that could be a rule", "este caso não faz nenhuma escolha que possa virar regra";
    nothing_to_make_a_rule_of_hint: "first choose another method, window, series or formula in it", "antes, escolha nele outro método, janela, série ou fórmula";
    rule_written(folder): "The rule is in {folder}. Start a case on it with `lastro new DIR --profile {folder}`.", "A regra está em {folder}. Comece um caso com ela: `lastro new PASTA --profile {folder}`.";
    rule_left_out(names): "the figures typed for {names} are this note's own, and were left out of the rule", "os números digitados para {names} são próprios desta nota, e ficaram fora da regra";

    standing_rule_row: "Make these choices our standing rule…", "Fazer destas escolhas a regra da agência…";
    standing_rule_about: "Notes that start from the rule follow it with no departure, and cite the agency's own act.", "As notas que partem da regra a seguem sem afastamentos e citam o ato da própria agência.";
    standing_rule_title: "The agency's rule", "Regra da agência";
    standing_rule_intro: "The marked choices become the rule. Enter marks or clears one.", "As escolhas marcadas passam a ser a regra. Enter marca ou desmarca.";
    key_standing_rule: "make it the rule", "virar regra";
    key_other_series: "other series", "outra série";
    in_place_of(new, old): "{new}, in place of {old}", "{new}, em lugar de {old}";
    rule_folder_title: "The rule's folder", "Pasta da regra";
    rule_folder_help: "The rule is kept in a folder, which colleagues can copy. What will it be called?", "A regra fica numa pasta, que os colegas podem copiar. Que nome ela terá?";
    write_the_rule: "Write the rule", "Gravar a regra";
    rule_act_title: "The act that sets the rule", "Ato que estabelece a regra";
    rule_act_help: "As the notes will cite it, for example: Resolução nº 12, de 3 de março de 2026", "Como as notas o citarão; por exemplo: Resolução nº 12, de 3 de março de 2026";
    name_the_act: "type the act's name and number", "digite o nome e o número do ato";
    rule_is_ready(folder): "The rule is in {folder}. It is listed among the methodologies of a new note.", "A regra está em {folder}. Ela aparece entre as metodologias de uma nota nova.";
    put_note_under_rule: "Put this note under the rule", "Passar esta nota para a regra";
    put_note_under_rule_about: "Its result stays the same, and those choices stop being departures.", "O resultado não muda, e essas escolhas deixam de ser afastamentos.";
    start_note_from_rule: "Start a new note from the rule", "Começar uma nota nova com a regra";
    leave_note_as_it_is: "Leave this note as it is", "Deixar esta nota como está";
    rule_is_lifted(prescribed): "no longer required: {prescribed}", "deixa de ser exigido: {prescribed}";

    extend_value_row: "Another series, or a further term…", "Outra série, ou mais uma parcela…";
    extend_value_about: "Reads another series in the same way, or adds a premium, with no formula to write.", "Lê outra série do mesmo modo, ou soma um prêmio, sem escrever fórmula.";
    replace_series(label): "In place of “{label}”", "Em lugar de “{label}”";
    new_series_row: "A series that is not listed…", "Uma série que não está na lista…";
    add_a_term: "Add a term, such as a premium…", "Somar uma parcela, como um prêmio…";
    for_own_formula: "For a formula of your own", "Para uma fórmula própria";
    declare_series: "Declare a series…", "Declarar uma série…";
    declare_value: "Declare a value…", "Declarar um valor…";
    new_label_title: "Its name in the document", "Nome no documento";
    new_series_help: "For example: Spread do EMBI do Brasil", "Por exemplo: Spread do EMBI do Brasil";
    new_value_help: "For example: Prêmio de tamanho", "Por exemplo: Prêmio de tamanho";
    name_in_formulas(name): "In formulas it is called {name}", "Nas fórmulas, chama-se {name}";
    which_unit_in_file: "How does the file write its numbers?", "Como o arquivo escreve os números?";
    plain_numbers: "Plain numbers, such as prices or an index", "Números simples, como preços ou um índice";
    standard_in_formula: "The word standard stands for the methodology's rule.", "A palavra standard representa a regra da metodologia.";
    added_names(names): "You added: {names}.", "Você acrescentou: {names}.";
    type_rows_row: "Type some of its rows…", "Digitar algumas das linhas…";
    type_rows_help: "Type a value beside a row, or leave it empty to have it computed.", "Digite o valor ao lado da linha, ou deixe em branco para que seja calculado.";
}
