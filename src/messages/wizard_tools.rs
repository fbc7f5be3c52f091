//! The wizard's start screen, its review and the reviewer's tools.

messages! {
    reviewing_intro: "Read only, and not verified here. Type part of a name to find a parameter or a series.", "Somente leitura, sem verificação. Digite parte de um nome para achar um parâmetro ou uma série.";
    no_parameter_matches(typed): "No parameter has “{typed}” in its name.", "Nenhum parâmetro tem “{typed}” no nome.";
    as_adopted: "As adopted", "Como adotado";
    computed_from: "Computed from", "Calculado a partir de";
    trial_row: "Try another value…", "Simular outro valor…";
    trial_help: "The result follows as you type. Nothing is saved.", "O resultado acompanha a digitação. Nada é gravado.";
    stage_calculating: "Calculating", "Calculando";
    stage_typesetting: "Typesetting", "Diagramando";
    stage_writing: "Writing the files", "Gravando os arquivos";
    stage_committing: "Recording the version", "Registrando a versão";
    building: "Building", "Gerando";
    fingerprint: "Fingerprint", "Impressão digital";
    commit: "Commit", "Registro";
    nothing_changed: "(nothing changed)", "(nada mudou)";
    confidential_in_history(path): "{path} is confidential now, but earlier versions in the history hold it", "{path} agora é confidencial, mas consta de versões anteriores, no histórico";
    outputs_kept: "the outputs were written; only the record of the version is missing", "os arquivos foram gravados; falta apenas o registro da versão";
    key_open_pdf: "open the PDF", "abrir o PDF";
    key_verify: "verify", "verificar";
    key_open_final_note: "open the final note", "abrir a nota final";
    after_build: "\nPress o to open the PDF, or v to verify it.", "\nTecle o para abrir o PDF ou v para verificá-lo.";
    built: "The document is ready", "O documento está pronto";

    build_row: "Build the PDF and record this version", "Gerar o PDF e registrar esta versão";
    build_about: "Writes the document to the case's outputs folder, and keeps this version in its history.",
        "Grava o documento na pasta outputs do caso e guarda esta versão no histórico.";
    build_only_row: "Only build the PDF", "Apenas gerar o PDF";
    build_only_about: "Writes the document without adding to the history, as for a proof.", "Grava o documento sem acrescentá-lo ao histórico, como numa prova.";
    pending_heading: "To settle", "Pendências";
    edit_case_row: "Edit the case as text (advanced)…", "Editar o caso como texto (avançado)…";
    review_ready: "Nothing is missing. Look it over, then build the document.", "Nada falta. Confira e gere o documento.";
    review_pending(count): "{count} thing(s) to settle before the document can be built. Enter goes to each.",
        "Há {count} pendência(s) antes de gerar o documento. Enter leva a cada uma.";
    why_missing_for(label): "No reason is given for: {label}", "Falta a justificativa de: {label}";
    departures_heading: "Departures from the methodology", "Afastamentos da metodologia";
    values_heading: "Values", "Valores";
    sensitivity_heading(headline): "Sensitivity: {headline} if lowered, if raised", "Sensibilidade: {headline} com redução e aumento";

    new_note: "New note", "Nova nota";
    new_note_about: "Choose a methodology, then go through its parameters one at a time.", "Escolha uma metodologia e percorra seus parâmetros, um de cada vez.";
    open_case: "Open a case", "Abrir um caso";
    open_case_about: "A case is the folder that holds a document's choices, data and text.", "Um caso é a pasta que guarda as escolhas, os dados e os textos de um documento.";
    other_language: "Português", "English";
    other_language_about: "Mostra as telas em português. The documents are always in Portuguese.", "Shows the screens in English. Os documentos são sempre em português.";
    quit: "Quit", "Sair";
    cases_here: "Cases in this folder", "Casos nesta pasta";
    start_title: "Start", "Início";
    start_intro: "Lastro computes a regulatory rate and writes its Nota Técnica. What would you like to do?",
        "O Lastro calcula uma taxa regulatória e redige sua Nota Técnica. O que você quer fazer?";
    own_profile_row: "A methodology of your own, from a folder…", "Uma metodologia própria, de uma pasta…";
    which_methodology: "Which methodology will the note follow?", "Que metodologia a nota vai seguir?";
    how_to_begin: "How would you like to begin?", "Como você quer começar?";
    blank_row: "Blank", "Em branco";
    blank_about: "You supply the data and the values, step by step.", "Você fornece os dados e os valores, etapa por etapa.";
    example_row: "From the worked example", "A partir do exemplo";
    example_about: "A complete case, partly with invented data, to explore and change.", "Um caso completo, em parte com dados fictícios, para explorar e alterar.";
    name_the_folder: "type a name", "digite um nome";
    will_be_created(path): "It will be {path}", "Ela ficará em {path}";
    folder_title: "The case's folder", "Pasta do caso";
    folder_help: "Everything about this document is kept in one folder. What shall it be called?", "Tudo o que diz respeito a este documento fica numa pasta. Que nome ela terá?";

    verify_pdf: "Verify a PDF", "Verificar um PDF";
    verify_pdf_about: "Recomputes a document from its attachments, and says whether its pages are what they produce.",
        "Recalcula um documento a partir dos seus anexos e diz se as páginas são o que eles produzem.";
    verify_several: "Verify several PDFs", "Verificar vários PDFs";
    verify_several_about: "Verifies a whole folder of documents, or those that you mark, and can write one report on them all.",
        "Verifica uma pasta inteira de documentos, ou os que você marcar, e pode gravar um só relatório de todos.";
    whole_folder: "Everything in this folder", "Tudo o que há nesta pasta";
    documents_examined(done, all): "{done} of {all} examined", "{done} de {all} examinado(s)";
    key_compare_sources: "compare the sources", "comparar fontes";
    choose_downloads: "The series that you downloaded from their publishers", "As séries que você baixou das fontes";
    key_write_record: "write a report", "gravar relatório";
    key_write_original: "write the rebuilt PDF", "gravar o PDF refeito";
    key_open_written: "open", "abrir";
    auditing_keys: "Press s to compare the series with your own downloads, g to write a report to file in the process, and o to write the rebuilt PDF.",
        "Tecle s para comparar as séries com as que você baixou, g para gravar um relatório a juntar ao processo, e o para gravar o PDF refeito.";
    record_title: "Report of the verification", "Relatório de verificação";
    record_help: "A PDF that says what was checked and what that does not prove. What shall it be called?", "Um PDF que diz o que foi verificado e o que isso não prova. Que nome ele terá?";
    original_title: "The rebuilt PDF", "O PDF refeito";
    original_help: "The document as its attachments give it, without anything that was added to the file. What shall it be called?",
        "O documento tal como resulta dos anexos, sem nada que tenha sido acrescentado ao arquivo. Que nome ele terá?";
    will_be_written(path): "It will be {path}", "Ele ficará em {path}";
    explain_pdf: "Explain a PDF's result", "Explicar o resultado de um PDF";
    explain_pdf_about: "Follows the result down to the files, windows and dropped points that it rests on.", "Segue o resultado até os arquivos, as janelas e os pontos excluídos em que ele se apoia.";
    compare_two: "Compare two versions", "Comparar duas versões";
    compare_two_about: "Shows what changed between two PDFs or cases, and what each change did to the result.", "Mostra o que mudou entre dois PDFs ou casos e o efeito de cada mudança no resultado.";
    compare_first: "The earlier version: its PDF, or the file of its case", "A versão anterior: o seu PDF, ou o arquivo do seu caso";
    compare_second: "The later version: its PDF, or the file of its case", "A versão posterior: o seu PDF, ou o arquivo do seu caso";
    verify_outputs: "Verify the PDF that was built", "Verificar o PDF gerado";
    history_row: "Recorded versions…", "Versões registradas…";
    compare_with: "Compare with a PDF or another case…", "Comparar com um PDF ou outro caso…";
    key_explain: "explain", "explicar";
    history_title: "Recorded versions", "Versões registradas";
    history_intro: "Enter opens a version: its PDF, a comparison, or bringing it back.", "Enter abre uma versão: seu PDF, a comparação ou a restauração.";
    methodology_label: "Methodology", "Metodologia";
    comparison_title: "Comparison", "Comparação";

    expected_fingerprint_help: "Type or paste the fingerprint that the issuer published. Its first 16 characters are enough.",
        "Digite ou cole a impressão digital publicada pelo emissor. Bastam os 16 primeiros caracteres.";
    key_compare_fingerprint: "compare the fingerprint", "conferir a impressão digital";
    supply_files: "supply withheld files", "fornecer arquivos não anexados";
    verification: "Verification", "Verificação";
    supply_files_row: "Supply withheld files…", "Fornecer arquivos não anexados…";
    supply_files_about: "Some values are taken as the issuer stated them. With the files that the PDF left out, they are recomputed and can be changed. The files are copied into the case, and are never attached or committed.",
        "Alguns valores são tomados como o emissor os declarou. Com os arquivos que o PDF não anexou, eles são recalculados e podem ser alterados. Os arquivos são copiados para o caso, e nunca são anexados nem registrados.";
    review_doubts(count): "{count} doubt(s) about how the data are read. Enter goes to each: answer before issuing the document.",
        "Há {count} dúvida(s) sobre a leitura dos dados. Enter leva a cada uma: responda antes de emitir o documento.";
}
