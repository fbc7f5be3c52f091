//! Contributions that were not made with Lastro, and the sheet of decisions.

messages! {
    help_form: "A spreadsheet of form answers, with the columns Participante, Dispositivo and Contribuição", "Uma planilha de respostas de formulário, com as colunas Participante, Dispositivo e Contribuição";
    help_form_column: "The header that one of the form's columns has in the file", "O cabeçalho que uma das colunas do formulário tem no arquivo";
    help_form_sheet: "The sheet that has the answers", "A aba que traz as respostas";
    help_paper: "Contributions that are ordinary PDF or Word files", "Contribuições que são arquivos comuns, em PDF ou Word";
    help_paper_participant: "Who sent each of those files, once for each; by default, the file's name", "Quem enviou cada um desses arquivos, uma vez para cada; por padrão, o nome do arquivo";
    help_protocol: "The protocol number of each of those files, once for each", "O número de protocolo de cada um desses arquivos, uma vez para cada";
    help_group_similar: "Answer similar comments together too, and not only identical ones", "Responde em conjunto também os comentários parecidos, e não só os iguais";
    help_publish_contacts: "Let the report carry participants' contact details and tax numbers", "Permite que o relatório leve contatos, CPF e CNPJ dos participantes";
    help_final: "Copy a report's final note, in place of the report", "Copia a nota final de um relatório, em lugar do relatório";

    column_needs_pair(text): "`{text}` should be a column's name, `=` and its header in the file", "`{text}` deveria ser o nome da coluna, `=` e o cabeçalho dela no arquivo";
    one_for_each_paper: "give `--participant` and `--protocol` once for each file of `--paper`, or not at all", "informe `--participant` e `--protocol` uma vez para cada arquivo de `--paper`, ou nenhuma";
    report_needs_note: "a new report needs the note that was under consultation", "um relatório novo precisa da nota que esteve em consulta";
    report_needs_note_hint: "give the note's PDF together with the contributions", "informe o PDF da nota junto com as contribuições";
    take_as_paper: "take an ordinary document with `--paper`, and a form's answers with `--form`", "inclua um documento comum com `--paper`, e respostas de formulário com `--form`";
    too_many_records(file, most): "{file} has more than {most} rows", "{file} tem mais de {most} linhas";
    header_is_repeated(file, header): "{file} has more than one column called “{header}”", "{file} tem mais de uma coluna chamada “{header}”";
    rename_one_header: "rename the one that should not be read", "renomeie a que não deve ser lida";
    no_such_form_column(name, all): "a form has no column `{name}`; its columns are {all}", "um formulário não tem coluna `{name}`; suas colunas são {all}";
    form_lacks_column(name, headers): "no column was found for “{name}”; the headers are {headers}", "não se achou coluna para “{name}”; os cabeçalhos são {headers}";
    map_form_column(name): "say which it is, with `--column \"{name}=HEADER\"`", "diga qual é, com `--column \"{name}=CABEÇALHO\"`";
    form_has_no_answers: "the form has no answers below its header", "o formulário não tem respostas abaixo do cabeçalho";
    answers_lack_participant(lines): "the participant is blank in these lines: {lines}", "o participante está em branco nestas linhas: {lines}";
    fill_participant: "write it in each line, or write “Anônimo”; nothing was taken", "escreva-o em cada linha, ou escreva “Anônimo”; nada foi incluído";
    answers_are_blank(lines): "these lines have no contribution, and were left out: {lines}", "estas linhas não trazem contribuição e ficaram de fora: {lines}";
    answers_already_listed(lines): "these lines repeat what the same participant already sent, and were left out: {lines}", "estas linhas repetem o que o mesmo participante já enviou e ficaram de fora: {lines}";
    not_a_paper(file): "{file} is neither a PDF nor a Word file (.docx)", "{file} não é PDF nem arquivo do Word (.docx)";
    not_a_paper_hint: "save it as one of the two", "salve-o em um dos dois formatos";
    paper_has_no_text(file): "no text could be read from {file}, which may be a scan; it is recorded, and its proposals must be typed",
        "não se pôde ler texto em {file}, que pode ser digitalizado; ele fica registrado, e suas propostas devem ser digitadas";
    paper_text_is_in(name, path): "The text sent by {name} is in {path}. Enter its proposals from there, or pick them in the wizard.",
        "O texto enviado por {name} está em {path}. Inclua as propostas a partir dele, ou escolha-as no assistente.";
    paper_has_no_proposals(name): "no proposal was taken from the document of {name}, so the report does not answer it",
        "nenhuma proposta foi extraída do documento de {name}, e por isso o relatório não o responde";
    paper_has_no_proposals_hint: "pick its passages, or type what it asks for", "escolha os trechos dele, ou digite o que ele pede";
    personal_data_omitted: "e-mail addresses, telephone numbers or tax numbers were left out of participants' texts", "e-mails, telefones, CPF ou CNPJ foram omitidos dos textos dos participantes";
    personal_data_hint: "a mark stands in each place; street addresses are not recognised, so look for those yourself", "há uma marca em cada lugar; endereços de rua não são reconhecidos, e é preciso procurá-los";
    carries_contact(number, name): "the PDF or its attachments would carry a contact or a tax number of participant {number} ({name})",
        "o PDF ou seus anexos levariam contato, CPF ou CNPJ do participante {number} ({name})";
    carries_contact_hint: "take it out, or say that the agency publishes such data", "retire-o, ou indique que a agência publica esses dados";
    argument_names_no_number(name): "the text names `{name}`, which has no single number to print here", "o texto cita `{name}`, que não tem aqui um número único a imprimir";
    answered_with(first): "answered with {first}", "respondida com a {first}";

    only_reports_have_decisions: "only a report on a consultation has a sheet of decisions", "só um relatório de consulta tem planilha de decisões";
    only_reports_have_final_note: "only a report on a consultation has a final note", "só um relatório de consulta tem nota final";
    sheet_lacks_column(file, name): "{file} has no column “{name}”", "{file} não tem a coluna “{name}”";
    sheet_lacks_column_hint: "use the sheet that was exported from the report, and keep its headers", "use a planilha exportada do relatório e mantenha os cabeçalhos";
    decisions_exported(file): "Wrote {file}. Colleagues fill in Decisão and Resposta, and the sheet is then imported.", "Gravado {file}. Os colegas preenchem Decisão e Resposta, e depois a planilha é importada.";
    decisions_taken(taken, left): "Proposals with a new answer: {taken}. Rows not taken: {left}.", "Propostas com nova resposta: {taken}. Linhas não aproveitadas: {left}.";
    row_not_taken(line, cause): "line {line} was not taken: {cause}", "a linha {line} não foi aproveitada: {cause}";
    row_matches_nothing(number): "it matches no proposal “{number}” of this report, as the report now stands", "ela não corresponde a nenhuma proposta “{number}” deste relatório, como ele está agora";
    not_a_decision(text, all): "“{text}” is not one of {all}", "“{text}” não é uma destas: {all}";
    answer_changed_meanwhile(number, decision, reason): "proposal {number} was answered otherwise since the sheet went out; the sheet says: {decision}. {reason}",
        "a proposta {number} foi respondida de outro modo depois que a planilha saiu; a planilha diz: {decision}. {reason}";
    row_repeats_proposal(number, decision, reason): "an earlier line answers proposal {number} otherwise; this one says: {decision}. {reason}",
        "uma linha anterior responde à proposta {number} de outro modo; esta diz: {decision}. {reason}";

    which_form_column(name): "Which column has “{name}”?", "Qual coluna traz “{name}”?";
    no_such_column_row: "None", "Nenhuma";
    paper_sender_title(file): "Who sent {file}?", "Quem enviou {file}?";
    field_protocol: "Protocol", "Protocolo";
    field_protocol_help: "The number under which the agency received it. It may be left blank.", "O número sob o qual a agência o recebeu. Pode ficar em branco.";
    pick_passages_row: "Pick proposals from the document's text…", "Escolher propostas no texto do documento…";
    pick_passages_intro: "Enter marks a passage. Those marked become one proposal, in the participant's own words.", "Enter marca um trecho. Os marcados viram uma proposta, nas palavras do próprio participante.";
    make_proposal(count): "Make a proposal of those marked ({count})", "Fazer uma proposta com os marcados ({count})";
    key_sender: "participant", "participante";
    key_make_proposal: "make a proposal", "fazer proposta";
    no_paper_text: "This computer has no text of that document. Type its proposals.", "Este computador não tem o texto desse documento. Digite as propostas.";
    group_similar_row: "Group similar comments…", "Agrupar comentários parecidos…";
    group_similar_intro: "Each of these resembles an earlier comment on the same provision. Read both, since one word can reverse the sense. Enter refuses or accepts.",
        "Cada um destes se parece com um comentário anterior sobre o mesmo dispositivo. Leia os dois, pois uma palavra pode inverter o sentido. Enter recusa ou aceita.";
    nothing_similar: "No unanswered comment resembles another.", "Nenhum comentário sem resposta se parece com outro.";
    group_them(count): "Group those accepted ({count})", "Agrupar os aceitos ({count})";
    open_shared_answer(first): "Open proposal {first}, whose answer it shares", "Abrir a proposta {first}, cuja resposta vale para esta";
    leave_group: "Answer this one apart", "Responder a esta em separado";
    answers_a_group(count): "The answer also goes for others like it ({count}).", "A resposta vale também para outras como ela ({count}).";
    send_decisions_row: "Send the decisions out as a sheet", "Enviar as decisões em planilha";
    send_decisions_about: "Writes a sheet with a row for each proposal, for colleagues to fill in.", "Grava uma planilha com uma linha por proposta, para os colegas preencherem.";
    after_sending_decisions(row): "Colleagues fill in Decisão and Resposta. Then choose “{row}”.", "Os colegas preenchem Decisão e Resposta. Depois, escolha “{row}”.";
    take_decisions_row: "Take back a sheet of decisions…", "Trazer uma planilha de decisões…";
    publish_contacts_row: "Publish contacts and tax numbers", "Publicar contatos, CPF e CNPJ";
    publish_contacts_about: "Unless this says yes, they are left out of each contribution as it is added. What was left out does not come back.",
        "A menos que aqui conste sim, eles são omitidos de cada contribuição ao ser incluída. O que foi omitido não volta.";
    final_word_row: "Final note: copy for Word", "Nota final: cópia para o Word";
    final_word_next: "This copy is for reading or filing. The final note's words are changed in the report, under Texts.", "Esta cópia serve para leitura ou arquivo. O texto da nota final se altera no relatório, em Textos.";
    final_sei_row: "Final note: copy for SEI", "Nota final: cópia para o SEI";
    field_request: "Request", "Pedido";
    field_request_help: "What you ask for, in a sentence. The summary form prints it; if blank, the argument's first paragraph.", "O que se pede, em uma frase. Vai para o formulário-resumo; em branco, vai o primeiro parágrafo da fundamentação.";
    add_figure_row: "Add a figure to the argument…", "Incluir uma figura na fundamentação…";
    figure_title_help: "The title that is printed with it.", "O título que sai com ela.";
    pick_item_row: "Propose about an item of the note…", "Propor sobre um item da nota…";
    which_item: "Which item?", "Qual item?";
    chapters_row: "A chapter for each scenario", "Um capítulo para cada cenário";
    chapters_about: "Each scenario has its own proposals under it, and closes with its tables.", "Cada cenário reúne suas próprias propostas e termina com suas tabelas.";
    scenario_row(name): "Title and summary of scenario {name}", "Título e apresentação do cenário {name}";
    field_scenario_title: "Title", "Título";
    field_scenario_summary: "Summary", "Apresentação";
    audit_section_row: "Check the note's published figures", "Conferir os valores publicados na nota";
    audit_section_about: "Adds a section that sets each figure that the note printed against the one recomputed.", "Inclui uma seção que confronta cada valor que a nota imprimiu com o recalculado.";
}
