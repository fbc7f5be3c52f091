//! Contributions and reports.

messages! {
    proposal_lacks(number, key): "proposal {number} has no `{key}`", "falta `{key}` na proposta {number}";
    add_to_entry(key): "add `{key} = \"…\"` to its entry", "inclua `{key} = \"…\"` na entrada";
    unanswered(name): "proposal {name} has no decision", "a proposta {name} está sem decisão";
    restore_answer: "add a `[[contributions.proposals]]` entry with its `number`, a `decision` and a `reason` under its contribution", "inclua, sob a contribuição, uma entrada `[[contributions.proposals]]` com `number`, `decision` e `reason`";
    answer_hint: "set `decision` to \"accepted\", \"partly\" or \"rejected\", and give the `reason`", "defina `decision` como \"accepted\", \"partly\" ou \"rejected\", e dê o motivo em `reason`";
    answer_lacks_reason(name): "the decision on proposal {name} has no reason", "a decisão sobre a proposta {name} está sem motivo";
    partly_lacks_value(name): "proposal {name} is partly accepted, but the value adopted is not given", "a proposta {name} foi acolhida em parte, mas falta o valor adotado";
    partly_hint: "add `adopted.values.NAME = \"…\"` to its entry", "inclua `adopted.values.NOME = \"…\"` na entrada";
    adopted_needs_partly(name): "proposal {name} has an `adopted` value, which counts only with `decision = \"partly\"`", "a proposta {name} tem um valor em `adopted`, que só vale com `decision = \"partly\"`";
    unknown_scenario(name): "there is no scenario `{name}` under `[scenarios]`", "não há cenário `{name}` em `[scenarios]`";

    report_intro:
        "The agency's report on a public consultation. The folders nota/ and contribuicoes/ must not be changed.\nGive each proposal a `reason` and a `decision`: \"accepted\", \"rejected\", or \"partly\" with the value adopted:\n\n  adopted.values.country_risk = \"2,51%\"\n\nType a contribution received on paper at the end of this file:\n\n  [[contributions]]\n  participant = \"…\"\n  [[contributions.proposals]]\n  provision = \"…\"\n  argument = \"…\"\n  values.country_risk = \"2,60%\"\n  decision = \"rejected\"\n  reason = \"…\"\n",
        "Relatório da agência sobre uma consulta pública. As pastas nota/ e contribuicoes/ não devem ser alteradas.\nDê a cada proposta um motivo (`reason`) e uma decisão (`decision`): \"accepted\" (acolhida), \"rejected\"\n(não acolhida) ou \"partly\" (acolhida em parte), esta com o valor adotado:\n\n  adopted.values.country_risk = \"2,51%\"\n\nDigite no fim deste arquivo as contribuições recebidas em papel:\n\n  [[contributions]]\n  participant = \"…\"\n  [[contributions.proposals]]\n  provision = \"…\"\n  argument = \"…\"\n  values.country_risk = \"2,60%\"\n  decision = \"rejected\"\n  reason = \"…\"\n";
    contribution_intro:
        "A contribution to a public consultation. The note that it answers is in nota/, which must not be changed.\nAdd each proposal at the end of this file:\n\n  [[proposals]]\n  provision = \"3.5 Prêmio de Risco País\"\n  quote = \"…\"          # optional: the draft's words\n  argument = \"…\"       # Markdown\n  wording = \"…\"        # the suggested text\n  values.country_risk = \"2,51%\"      # `lastro calc` lists the names\n  data.embi.file = \"data/embi.csv\"   # optional: other data\n  scenario = \"A\"       # optional: one of several alternatives\n",
        "Contribuição a uma consulta pública. A nota em consulta está em nota/, que não deve ser alterada.\nInclua cada proposta no fim deste arquivo:\n\n  [[proposals]]\n  provision = \"3.5 Prêmio de Risco País\"\n  quote = \"…\"          # opcional: as palavras da minuta\n  argument = \"…\"       # Markdown\n  wording = \"…\"        # a redação sugerida\n  values.country_risk = \"2,51%\"      # `lastro calc` lista os nomes\n  data.embi.file = \"data/embi.csv\"   # opcional: outros dados\n  scenario = \"A\"       # opcional: uma entre várias alternativas\n";

    agency_change: "the agency's own change", "o ajuste de ofício";
    the_proposal(name): "proposal {name}", "a proposta {name}";
    conflict_in_report: "reject one, or accept it in part with the same value adopted", "deixe de acolher uma delas, ou acolha-a em parte adotando o mesmo valor";
    conflict_in_scenario: "keep one, or make them alternatives with `scenario = \"A\"` and `scenario = \"B\"`", "mantenha uma, ou torne-as alternativas com `scenario = \"A\"` e `scenario = \"B\"`";
    proposals_conflict(one, other, name): "{one} and {other} set `{name}` in different ways", "{one} e {other} definem `{name}` de modos diferentes";
    no_proposals: "the contribution has no proposal yet", "a contribuição ainda não tem propostas";
    proposal_hint: "add a `[[proposals]]` entry with `provision`, `argument`, `wording` and, to change a value, `values.NAME`", "inclua uma entrada `[[proposals]]` com `provision`, `argument`, `wording` e, para mudar um valor, `values.NOME`";
    wording_ends_early(proposal): "the wording of proposal {proposal} ends a sentence, but the passage that it replaces stops short of that sentence's end",
        "a redação da proposta {proposal} encerra uma frase, mas o trecho que ela substitui não vai até o fim dessa frase";
    wording_seam_hint: "read that sentence in the final note; to mend it, leave the wording out and reword the section yourself",
        "leia essa frase na nota final; para corrigi-la, deixe de transpor a redação e reescreva a seção";
    wording_not_applied(name): "proposal {name} is accepted, but its wording is not in the final note, and the report will say so",
        "a proposta {name} foi acolhida, mas sua redação não está na nota final, e o relatório dirá isso";
    wording_hint: "if it quotes the note, add `apply = true` to its answer; or write its wording in text/SECTION.md, named after the note's section",
        "se ela transcreve a nota, acrescente `apply = true` à resposta; ou escreva a redação em text/SECAO.md, com o nome da seção da nota";
    change_has_no_effect(origin, name): "{origin} changes `{name}`, which the results then do not use", "{origin} altera `{name}`, que os resultados acabam não usando";

    in_final_note: "this concerns the final note; a reason that the note lacks goes in the report's case, as `[values] NAME = {{ why = \"…\" }}`", "isto se refere à nota final; uma justificativa que falte à nota vai no caso do relatório, como `[values] NOME = {{ why = \"…\" }}`";

    received_file_changed(path): "{path} is not as it was in the document received", "{path} não está como no documento recebido";
    received_file_hint: "restore it from git or from the PDF (`lastro extract`); other values or data belong in a proposal", "restaure-o do git ou do PDF (`lastro extract`); outros valores ou dados cabem numa proposta";
    start_with_command: "a contribution starts with `lastro contribute`, and a report with `lastro respond`", "uma contribuição começa com `lastro contribute`, e um relatório com `lastro respond`";
    answers_another_note(folder): "the contribution in {folder} answers a different note from the one in nota/", "a contribuição em {folder} responde a uma nota diferente da que está em nota/";
    contribution_lacks_origin: "a contribution needs its `folder` or, if it came on paper, its `participant`", "uma contribuição precisa de `folder` ou, se veio em papel, de `participant`";
    answered_twice(number, participant): "proposal {number} of {participant} is answered twice", "a proposta {number} de {participant} tem duas respostas";
    no_such_proposal(participant, count): "`number` must be that of one of the {count} proposals of {participant}", "`number` deve ser o de uma das {count} propostas de {participant}";
    change_outside_proposal(name): "`{name}` is changed outside any proposal", "`{name}` é alterado fora de qualquer proposta";

    cannot_verify(path, why): "{path} could not be verified: {why}", "não foi possível verificar {path}: {why}";
    supply_withheld: "give the withheld files with `--with FILE`", "forneça os arquivos não anexados com `--with ARQUIVO`";
    does_not_verify(path, why): "{path} does not verify: {why}", "{path} não passa na verificação: {why}";
    ask_for_original: "ask its author for the original file; `lastro verify` shows every check", "peça o arquivo original ao autor; `lastro verify` mostra todas as conferências";
    verified_with_warning(path, why): "{path}: {why}", "{path}: {why}";
    while_reading(target): "this is in {target}", "isto ocorre em {target}";
    note_was_typed: "starting from a case and not from a PDF, the contribution will say that the note's figures were transcribed, and cite no fingerprint", "por partir de um caso, e não de um PDF, a contribuição dirá que os números da nota foram transcritos e não citará impressão digital";
    not_made_with_lastro: "without a note that verifies, type its figures into a case (`lastro new`) and give that folder in place of the PDF", "sem uma nota verificável, digite seus números num caso (`lastro new`) e informe essa pasta no lugar do PDF";
    not_a_note(path): "{path} is a contribution or a report, and only a note can be answered", "{path} é uma contribuição ou um relatório, e só se pode responder a uma nota";

    not_a_contribution(path): "{path} is a report, not a contribution", "{path} é um relatório, não uma contribuição";
    answers_typed_note(path): "{path} answers figures that its author typed, and not a note issued with Lastro", "{path} responde a números digitados pelo autor, e não a uma nota emitida com o Lastro";
    type_it_in: "leave it out; to answer it all the same, type it in as a contribution received on paper", "deixe-a de fora; para respondê-la assim mesmo, digite-a como contribuição recebida em papel";
    holds_no_report(path): "{path} holds a case that is not a report", "{path} contém um caso que não é um relatório";
    contribution_to_another_note(path, other, own): "{path} is about note {other}, but this report is about note {own}", "{path} trata da nota {other}, mas este relatório trata da nota {own}";
    already_listed(path): "{path} is already in the report, and was not added again", "{path} já consta do relatório e não foi incluída de novo";
    changed_outside_refused: "The case was changed by another program, so nothing was saved. Look at it and confirm again.",
        "O caso foi alterado por outro programa; por isso, nada foi gravado. Confira e confirme de novo.";

    names_another_consultation(participant, theirs, ours): "the contribution of {participant} answers this note, but names consultation {theirs} and not {ours}", "a contribuição de {participant} responde a esta nota, mas indica a consulta {theirs}, e não a {ours}";
    final_number_repeats: "the final note has the same number as the note under consultation", "a nota final tem o mesmo número da nota posta em consulta";
    final_number_hint: "unless the agency keeps the number, give it one of its own in `final_number`", "a menos que a agência mantenha o número, dê-lhe um próprio em `final_number`";
    nothing_to_apply(name): "proposal {name} needs both a quotation and a wording for one to replace the other", "a proposta {name} precisa de transcrição e de redação para que uma substitua a outra";
    period_not_given: "the report does not say when the consultation opened and closed", "o relatório não diz quando a consulta abriu e fechou";
    published_result_unknown(result): "the result that the note published is not recorded, so the contribution can only say that its figures give {result}",
        "o resultado que a nota publicou não foi registrado; a contribuição só poderá dizer que os valores dela levam a {result}";
    left_out_of_report(path, cause): "{path} was left out of the report: {cause}", "{path} ficou fora do relatório: {cause}";
    no_such_item(name, item): "proposal {name} cites item {item}, which the note does not have", "a proposta {name} cita o item {item}, que a nota não tem";
    item_is_another(name, item, title): "proposal {name} cites item {item}, which in the note is “{title}”", "a proposta {name} cita o item {item}, que na nota é “{title}”";
    item_is_numbered(title, item): "“{title}” is item {item}", "“{title}” é o item {item}";
    quotation_not_found(name): "proposal {name} quotes words that the note does not have", "a proposta {name} transcreve palavras que a nota não tem";
    point_out_misquotation: "the contribution stays as it was sent; the reason can point this out", "a contribuição fica como foi enviada; o motivo da decisão pode apontar a diferença";
    quotation_hint: "copy them from the note, with […] for what is left out", "copie-as da nota, com […] no lugar do que for omitido";
    citations_not_checked(cause): "the proposals' items and quotations were not checked against the note: {cause}", "os itens e as transcrições das propostas não foram conferidos com a nota: {cause}";
}
