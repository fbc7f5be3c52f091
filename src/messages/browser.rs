//! What the verifying page says of a document. The page's fixed texts are in `web/words.js`.

messages! {
    verdict_with_notes_below: "VERIFIED, WITH THE NOTES BELOW: read them before you rely on the pages.",
        "VERIFICADO, COM AS RESSALVAS ABAIXO: leia-as antes de confiar nas páginas.";
    enter_published_fingerprint: "This shows that the document follows from its data, and not who issued it. For that, enter below the fingerprint that the issuer published.",
        "Isto mostra que o documento decorre dos seus dados, e não quem o emitiu. Para isso, informe abaixo a impressão digital divulgada pelo emissor.";
    add_withheld_below: "if you have the files, add them under “Check further”", "se você tem os arquivos, acrescente-os em “Conferir mais”";
    fingerprint_nearly_matches(count): "only {count} character(s) differ, so check what you typed", "só {count} caractere(s) difere(m): confira o que foi digitado";
    footer_proves_nothing: "the comparison counts only if you had these characters from the issuer, and not from this PDF's own footer",
        "a comparação só vale se estes caracteres vieram do emissor, e não do rodapé deste mesmo PDF";

    in_the_document: "In the document", "No documento";
    note_under_consultation: "The note under consultation", "Nota em consulta";
    with_the_proposals: "With the proposals", "Com as propostas";
    after_the_consultation: "After the consultation", "Após a consulta";
    mark_adopted: "adopted", "adotado";
    mark_requested: "requested", "pedido";
    mark_changed: "changed", "alterado";
    mark_in_the_note: "in the note under consultation", "na nota em consulta";

    value_was_typed: "a typed value, not computed from data", "valor informado, e não calculado a partir de dados";
    trial_has_no_result: "with this change, the calculation gives no result", "com esta alteração, o cálculo não dá resultado";
    results_measure_otherwise(one, other): "“{one}” and “{other}” measure different things, so neither is subtracted from the other.",
        "“{one}” e “{other}” medem coisas diferentes, e por isso um não é subtraído do outro.";
    effects_in_any_order: "The effects add up to the whole change, and do not depend on an order (Shapley values).",
        "Os efeitos somam a variação total e não dependem de uma ordem (valores de Shapley).";
    effects_depend_on_order: "There are many changes, so they were applied one at a time. The effects depend on this order.",
        "Como são muitas as mudanças, foram aplicadas uma de cada vez. Os efeitos dependem desta ordem.";
    trial_is_worth(money): "Your trial is worth {money} a year.", "Sua simulação vale {money} por ano.";
    mark_in_scenario: "in this scenario", "neste cenário";
}
