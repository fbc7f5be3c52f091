//! The wizard's screens for a case's cover, values and texts.

messages! {
    cite_row: "Take it from a Lastro note…", "Tomar de uma nota do Lastro…";
    cite_row_about: "The note's PDF is verified, and the figure that it prints is cited with its fingerprint.",
        "O PDF da nota é verificado, e o valor nele impresso é citado com a sua impressão digital.";

    field_date: "Date", "Data";
    field_date_help: "The date printed on the document, as day/month/year.", "A data impressa no documento, como dia/mês/ano.";
    type_a_date: "type day/month/year, such as 15/01/2026", "digite dia/mês/ano, como 15/01/2026";
    status_draft: "Draft", "Minuta";
    status_consultation: "For public consultation", "Para consulta pública";
    status_final: "Final", "Versão final";
    field_status: "Status", "Situação";
    field_status_help: "It is printed on every page. A final version needs a reason for every departure.",
        "Sai impressa em todas as páginas. A versão final exige justificativa para cada afastamento.";
    field_logo: "Logo", "Logotipo";
    field_authors: "Signatories", "Signatários";
    field_authors_help: "One to a line: the name, a comma and the role.", "Um por linha: nome, vírgula e cargo.";
    field_number: "Number", "Número";
    field_number_help: "The document's number, such as 001/2026.", "O número do documento, como 001/2026.";
    number_has_blank: "the number still has a blank to fill in", "o número ainda tem uma lacuna a preencher";
    field_consultation: "Consultation", "Consulta pública";
    field_consultation_help: "The public consultation's number, such as 10/2018", "O número da consulta pública, como 10/2018";
    field_final_number: "Final note", "Nota final";
    field_final_number_help: "The number of the final note. Left empty, it keeps that of the note under consultation.", "O número da nota final. Se ficar vazio, vale o da nota em consulta.";
    field_agency: "Issuer", "Emissor";
    field_agency_help: "The name of the agency or company that issues the document.", "O nome da agência ou empresa que emite o documento.";
    field_company: "Concessionaire", "Concessionária";
    field_company_help: "The company that the rate applies to.", "A empresa a que a taxa se aplica.";
    field_subject: "Subject", "Assunto";
    field_subject_help(title): "If left empty: {title}", "Se ficar vazio: {title}";
    field_process: "Proceeding", "Processo";
    field_process_help: "The number of the administrative proceeding.", "O número do processo administrativo.";
    field_city: "City", "Cidade";
    field_city_help: "Printed beside the date.", "Sai impressa ao lado da data.";
    field_logo_help: "A PNG, JPEG or SVG image for the cover. It is copied into the case.", "Uma imagem PNG, JPEG ou SVG para a capa. Ela é copiada para o caso.";
    field_notice: "Notice", "Advertência";
    field_notice_help: "A line printed at the foot of every page.", "Uma linha impressa no pé de todas as páginas.";
    document_intro: "What goes on the cover. Only the fields marked * are required.", "O que vai na capa. Só os campos marcados com * são obrigatórios.";
    consultation_cover_intro: "What goes on the cover. A draft can do without the fields marked !", "O que vai na capa. Uma minuta pode ficar sem os campos marcados com !";
    document_title: "Document", "Documento";

    still_missing(names): "Still missing: {names}", "Ainda falta: {names}";
    sample_counts(count, dropped): "{count} observations, {dropped} dropped", "{count} observações; excluídas: {dropped}";
    plot_title(counts, label): "{counts} (•) · {label}", "{counts} (•) · {label}";

    next_step: "Next step", "Próxima etapa";
    done_here: "Done", "Concluir";

    review_title: "Review and build", "Revisar e gerar";
    texts_title: "Text", "Textos";

    saved_aside(path, aside): "{path} was changed by another program and was left as it is. Your text is in {aside}.",
        "{path} foi alterado por outro programa e ficou como está. Seu texto está em {aside}.";
    reads_well: "✓ The file reads without error.", "✓ O arquivo é lido sem erros.";
    case_file_help: "The file that holds every choice.", "O arquivo que guarda todas as escolhas.";
    keep_the_title: "the first line must be the title, as in: # Apresentação", "a primeira linha deve ser o título, como em: # Apresentação";
    opening_help: "The first line is the title. Write below it; *italics*, **bold**.", "A primeira linha é o título. Escreva abaixo dela; *itálico*, **negrito**.";
    add_section: "Add a section of your own…", "Incluir uma seção própria…";
    text_help: "{{{{ original }}}} stands for the standard text: write before or after it, or delete it. To cite a value, type {{{{ v. and see the names; *italics*, **bold**.",
        "{{{{ original }}}} representa o texto padrão: escreva antes ou depois dele, ou apague-o. Para citar um valor, digite {{{{ v. e veja os nomes; *itálico*, **negrito**.";
    text_needs_result: "The text can be previewed once the result is computed.", "O texto pode ser visto quando o resultado estiver calculado.";
    key_standard_text: "back to the standard text", "voltar ao texto padrão";
    own_text: "edited", "editada";
    texts_intro: "The document comes with its own text. Choose a section to change its words, add to it, move it or leave it out.",
        "O documento já vem redigido. Escolha uma seção para mudar palavras, ampliá-la, movê-la ou omiti-la.";

    empty_keeps_note: "Left empty, it stays as in the note.", "Se ficar vazio, continua como na nota.";
    empty_clears: "Left empty, it returns to what the methodology says.", "Se ficar vazio, volta a valer o que a metodologia prevê.";
    empty_lacks: "The methodology has no default for it: left empty, it stays missing.", "A metodologia não tem padrão para isto: se ficar vazio, continua faltando.";
    typing_help(help, example): "{help} Write it like {example}.", "{help} Escreva como em {example}.";
    source_follows: "A new value is asked for its source next.", "Para um valor novo, pede-se em seguida a fonte.";
    formula_help: "Use the names that `lastro profiles` lists, and a point for decimals: 5.75% - 2.24%.", "Use os nomes que `lastro profiles` lista e ponto decimal: 5.75% - 2.24%.";
    number_as_source: "! The value is already saved. This field is for its source.", "! O valor já foi gravado. Este campo é para a fonte.";
    why_of(label): "Reason: {label}", "Justificativa: {label}";
    why_help: "It is printed beside the parameter, exactly as typed.", "Sai impressa ao lado do parâmetro, tal como for digitada.";

    data_and_windows: "Data and inputs", "Dados e valores necessários";
    clause(clause): "In the methodology: {clause}", "Na metodologia: {clause}";
    optional_value: "Optional: it enters the document once all it needs is given.", "Opcional: entra no documento quando tudo de que precisa é informado.";
    cut_off: "Not used: with the present choices, the result does not rest on it.", "Não usado: com as escolhas atuais, o resultado não depende dele.";
    changes_for_proposal: "A change here applies to this proposal only.", "O que mudar aqui vale só para esta proposta.";
    key_justify: "justify", "justificar";
    value_header: "value", "valor";
    as_default(label): "{label} (default)", "{label} (padrão)";
    by_formula: "By the methodology's formula", "Pela fórmula da metodologia";
    methodology_value: "The methodology's value", "Valor da metodologia";
    type_a_value: "Type a value…", "Informar um valor…";
    own_formula: "Use another formula…", "Usar outra fórmula…";
    key_more: "source and reason", "fonte e justificativa";
    why_label: "Reason", "Justificativa";
    mend_or_explain(adopted, prescribed): "{adopted}. The methodology asks for: {prescribed}. Complete the data or the choice above; give a reason only if you mean to depart.",
        "{adopted}. A metodologia pede: {prescribed}. Complete os dados ou a escolha acima; justifique só se quiser se afastar dela.";
    skip_to_review(step): "Skip to: {step}", "Pular para: {step}";
    next_pending(step): "Next thing missing: {step}", "Próxima pendência: {step}";
    why_needed: "say why it departs", "explique o afastamento";
    with_it_alone: "with it alone", "só com esta";
}

/// The label of the row that edits a key of the document or of a proposal.
pub fn field_label(key: &str) -> Option<super::Text> {
    Some(match key {
        "number" => super::field_number(),
        "agency" => super::field_agency(),
        "company" => super::field_company(),
        "date" => super::field_date(),
        "status" => super::field_status(),
        "subject" => super::field_subject(),
        "process" => super::field_process(),
        "city" => super::field_city(),
        "authors" => super::field_authors(),
        "logo" => super::field_logo(),
        "notice" => super::field_notice(),
        "consultation" => super::field_consultation(),
        "contact" => super::field_contact(),
        "participant" => super::field_participant(),
        "final_number" => super::field_final_number(),
        "consultation_from" => super::field_opened(),
        "consultation_to" => super::field_closed(),
        "legal_basis" => super::field_legal_basis(),
        "history" => super::field_history(),
        "term" => super::field_term(),
        "provision" => super::field_provision(),
        "argument" => super::field_argument(),
        "wording" => super::field_wording(),
        _ => return None,
    })
}
