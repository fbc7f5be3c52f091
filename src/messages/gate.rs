//! What a document still lacks.

messages! {
    will_stop_final_version: "settle this before the final version", "resolva isto antes da versão final";
    note_lacks_legal_basis: "the note gives no legal basis", "a nota não indica seu fundamento legal";
    note_lacks_term: "the note does not say when its result applies", "a nota não diz a que período seu resultado se aplica";
    note_lacks_signatory: "the note names nobody who signs it", "a nota não indica quem a assina";
    result_not_recommended(objection): "the methodology does not allow this result to be recommended: {objection}", "a metodologia não permite recomendar este resultado: {objection}";
    result_not_recommended_hint: "check the values that you typed; until this is settled, the note advises against approval",
        "confira os valores digitados; enquanto isso não for resolvido, a nota não recomenda a aprovação";

    values_not_read(names): "no result rests on {names}, so the document leaves out what was typed there", "nenhum resultado depende de {names}, e por isso o documento omite o que ali foi digitado";
    values_not_read_hint: "undo the typed value or the formula that cut it off, or remove it; if it stays, it may still serve to measure that departure",
        "desfaça o valor digitado ou a fórmula que o deixou sem uso, ou retire-o; se ficar, ainda pode servir para medir esse afastamento";

    in_last_build: "in the last build", "na última geração";
    in_consulted_note: "in the note under consultation", "na nota em consulta";
    in_predecessor: "in the earlier note", "na nota anterior";
    figure_is_stale(typed, name, when, value): "the text says {typed}, which was `{name}` {when}; it is now {value}", "o texto diz {typed}, que era o valor de `{name}` {when}; agora ele é {value}";
    figure_is_meant_hint(typed): "if you do mean that figure, under [document] write: meant = [\"{typed}\"]", "se o número é esse mesmo, escreva em [document]: meant = [\"{typed}\"]";
    figure_is_meant_advice(field): "if you do mean that figure, add it to “{field}”, on the document's page", "se o número é esse mesmo, inclua-o em “{field}”, na página do documento";
    field_meant: "Figures that are meant", "Números intencionais";
    field_meant_help: "Figures that your own words quote on purpose, though they are not this document's, such as an earlier rate. One on each line.",
        "Números que sua redação cita de propósito, embora não sejam os deste documento, como uma taxa anterior. Um em cada linha.";
}
