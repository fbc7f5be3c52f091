//! What a reviewer is told of a document apart from its checks.

messages! {
    remark_on(subject, remark): "{subject}: {remark}", "{subject}: {remark}";
    departure_by_choice(value): "adopted “{value}” in place of what the methodology gives", "adotou-se “{value}” no lugar do que a metodologia daria";
    departure_from_assumption(value): "adopted “{value}” in place of the default assumption", "adotou-se “{value}” no lugar da premissa-padrão";
    departure_from_rule(adopted, prescribed): "adopted “{adopted}”, where the methodology prescribes “{prescribed}”", "adotou-se “{adopted}”, onde a metodologia prevê “{prescribed}”";
    departure_reason(why): "the reason given is “{why}”", "a justificativa dada é “{why}”";
    departure_gives_no_reason: "no reason is given", "não há justificativa";
    data_warnings_heading: "Warnings about the data and the calculation", "Avisos sobre os dados e o cálculo";

    own_words_heading: "Sections whose words are the author's, and not the methodology's standard text", "Seções cuja redação é do autor, e não o texto padrão da metodologia";
    section_by_author: "written by the author", "escrita pelo autor";
    section_extended: "the author added to the standard text", "o autor fez acréscimos ao texto padrão";
    section_reworded: "the author changed words of the standard text", "o autor alterou palavras do texto padrão";
    section_left_out: "left out by the author", "suprimida pelo autor";
    words_replaced(old, new): "“{old}” was reworded as “{new}”", "“{old}” passou a “{new}”";

    figures_not_computed: "the author's own words print figures that a reader could take for computed ones", "a redação do autor traz números que o leitor pode tomar por calculados";
    figure_replaced(section, printed, computed): "in “{section}”, the author's words have {printed} in place of the computed {computed}",
        "em “{section}”, a redação do autor traz {printed} no lugar do valor calculado, {computed}";
    result_box_imitated(section, printed): "in “{section}”, the author's text prints a result box with a figure that is not a result (“{printed}”)",
        "em “{section}”, o texto do autor imprime um quadro de resultado com número que não é resultado (“{printed}”)";
    own_figure_hint: "whoever verifies the document will be told of this; keep the computed figure, or change the value that gives it",
        "quem verificar o documento será avisado disso; mantenha o número calculado, ou altere o valor que o produz";
}
