//! Explaining, auditing and comparing.

messages! {
    label_is_ambiguous(typed, labels): "“{typed}” is in more than one name: {labels}", "“{typed}” consta de mais de um nome: {labels}";
    rows_in_window(summary, count): "{summary}; within the dates that are used: {count}", "{summary}; dentro das datas usadas: {count}";
    method_labelled(label): "method: {label}", "método: {label}";
    nothing_published: "the case has no printed figures to test", "o caso não tem números publicados a testar";

    more_lines(count): "… and {count} more", "… e mais {count}";
    from_to(from, to): "{from} → {to}", "{from} → {to}";
    same_values: "another file, with the same values", "outro arquivo, com os mesmos valores";
    rows_changed(added, removed, changed): "{added} row(s) added, {removed} removed, {changed} changed",
        "{added} linha(s) incluída(s), {removed} retirada(s), {changed} alterada(s)";

    no_differences: "Nothing differs.", "Não há diferenças.";
    what_changed: "What changed", "O que mudou";
    indented(text): "  {text}", "  {text}";
    effects_in_order(most): "Effect of each change (there are more than {most}, so one at a time in this order, on which the effects depend)",
        "Efeito de cada mudança (são mais de {most}; por isso, uma de cada vez, nesta ordem, da qual os efeitos dependem)";
    effects_shapley: "Effect of each change (Shapley values, which sum to the whole in any order)",
        "Efeito de cada mudança (valores de Shapley, que somam o total em qualquer ordem)";

    stale_number(typed, name, value): "the text says {typed}, but `{name}` is {value}", "o texto diz {typed}, mas `{name}` vale {value}";
    stale_number_hint(name): "if it is left from a draft, correct it; in a text file, {{{{ v.{name} }}}} always prints the present value",
        "se sobrou de uma minuta, corrija-o; num arquivo de texto, {{{{ v.{name} }}}} sempre imprime o valor atual";

    column_of(count): "{count} values", "{count} valores";
    data_node(name, label): "{name}   {label} (data)", "{name}   {label} (dados)";
    value_node(name, value, label): "{name} = {value}   {label}", "{name} = {value}   {label}";
    see_above(node): "{node} (see above)", "{node} (veja acima)";
    the_default: "the methodology's default", "padrão da metodologia";
    typed_at(place): "typed at {place}", "informado em {place}";
    by_method(name, label): "method {name}: {label}", "método {name}: {label}";
    by_own_formula: "the case's own formula", "fórmula própria do caso";
    from_source(source): "source: {source}", "fonte: {source}";
    is_a_departure: "a departure from the methodology", "afastamento da metodologia";
    because(why): "reason: {why}", "justificativa: {why}";
    rounded_from(exact): "rounded from {exact} before it is used", "arredondado a partir de {exact} antes de ser usado";
    and_more(listed, count): "{listed}; and {count} more", "{listed}; e mais {count}";
    window_holds(from, to, inside, all): "window from {from} to {to}: {inside} of {all} observations", "janela de {from} a {to}: {inside} de {all} observações";
    bounds_are(low, high): "values from {low} to {high} are kept", "ficam os valores de {low} a {high}";
    dates_unpaired(count): "{count} date(s) that only one side has drop out", "saem {count} data(s) que só um dos lados tem";
    points_dropped(count, points): "{count} dropped: {points}", "{count} excluído(s): {points}";
    series_extent(count, frequency, first, last): "{count} values, {frequency}, from {first} to {last}", "{count} valores, série {frequency}, de {first} a {last}";
    stated_change(before, after): "{before} → {after}, as stated from withheld data", "{before} → {after}, conforme declarado a partir de dados não anexados";
    withheld_data_differs: "another file, or another reading of it; its rows are withheld", "outro arquivo, ou outra leitura dele; suas linhas não foram anexadas";

    possible_together: "Together: possible. One set of inputs, each within its rounding, gives every figure.",
        "Em conjunto: possíveis. Um mesmo conjunto de entradas, cada uma dentro do seu arredondamento, dá todos os números.";
    impossible_alone(figure): "Together: impossible, since {figure} cannot be reached even alone.",
        "Em conjunto: impossíveis, pois {figure} não se alcança nem isoladamente.";
    impossible_together(figures): "Together: impossible. No inputs within their rounding give all of {figures} at once.",
        "Em conjunto: impossíveis. Nenhuma escolha de entradas, dentro do arredondamento, dá ao mesmo tempo {figures}.";
    undecided_together: "Together: undecided. No set of inputs was found that gives every figure, and none was ruled out.",
        "Em conjunto: indeterminado. Não se achou um conjunto de entradas que dê todos os números, nem se excluiu que exista.";
    has_no_rows(name): "`{name}` is a single value, and has no rows", "`{name}` é um só valor, e não tem linhas";
    publish_by_row(name): "give each row its figure, as in `{name} = {{ 2027 = \"5,58%\" }}`",
        "dê a cada linha o seu número, como em `{name} = {{ 2027 = \"5,58%\" }}`";
    row_added(shown): "only in the second: {shown}", "só no segundo: {shown}";
    row_removed(shown): "only in the first: {shown}", "só no primeiro: {shown}";
    other_results: "Other results by row", "Outros resultados, por linha";

    windows_span(from, to): "its windows together span {from} to {to}", "as janelas, juntas, vão de {from} a {to}";
}
