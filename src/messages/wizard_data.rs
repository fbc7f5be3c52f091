//! The wizard's screens for data files.

messages! {
    downloads_row: "Take a folder of downloads…", "Usar uma pasta de arquivos baixados…";
    downloads_about: "Lastro proposes which file is which series or table, and you confirm.", "O Lastro propõe qual arquivo é qual série ou tabela, e você confirma.";
    downloads_choose: "Choose any file of that folder", "Escolha qualquer arquivo dessa pasta";
    downloads_title: "Which file is which", "Qual arquivo é qual";
    downloads_intro: "These are guesses, from names and headers. Enter refuses one, or accepts it again.", "São palpites, tirados de nomes e cabeçalhos. Enter recusa um deles, ou volta a aceitá-lo.";
    downloads_none: "No file of that folder was recognised. Give each at its own step.", "Nenhum arquivo dessa pasta foi reconhecido. Forneça cada um na sua etapa.";
    downloads_confirm(count): "Use the accepted ones ({count})", "Usar os aceitos ({count})";
    downloads_lacking(labels): "No file was found for: {labels}", "Nenhum arquivo foi encontrado para: {labels}";
    downloads_folder: "Downloads folder", "Pasta de downloads";
    downloads_unmatched(names): "Not recognised: {names}", "Não reconhecidos: {names}";
    downloads_too_many(count): "the folder has more than {count} data files; put this note's in a folder of their own", "a pasta tem mais de {count} arquivos de dados; reúna os desta nota numa pasta própria";
    open_form: "Open the workbook to fill in", "Abrir a planilha a preencher";
    open_form_about(path, sheet): "It is {path}. Fill in the sheet “{sheet}” and save; the wizard then reads it.", "É {path}. Preencha a aba “{sheet}” e salve; o assistente a lê em seguida.";
    key_mark: "mark", "marcar";
    already_in_case: "Already in the case", "Já no caso";
    in_this_folder: "In this folder", "Nesta pasta";
    parent_folder: ".. (up one folder)", ".. (pasta acima)";
    mark_files: "Mark each file with Space, then press Enter. Type part of a name to narrow the list.",
        "Marque cada arquivo com Espaço e depois tecle Enter. Digite parte de um nome para reduzir a lista.";
    files_marked(count, names): "Enter on any file takes the {count} marked: {names}", "Enter sobre qualquer arquivo usa os marcados ({count}): {names}";
    browser_advice: "Type part of a name to narrow the list, or type or paste a path.", "Digite parte de um nome para reduzir a lista, ou digite ou cole um caminho.";

    table_columns(labels): "Columns: {labels}", "Colunas: {labels}";
    profile_table: "the methodology's table", "tabela da metodologia";
    choose_file_short: "choose a file", "escolha o arquivo";
    table_read(count): "✓ {count} row(s)", "✓ {count} linha(s)";
    choose_files: "Choose the files…", "Escolher os arquivos…";
    choose_file: "Choose a file…", "Escolher um arquivo…";
    file_label: "File", "Arquivo";
    download_row: "Download from the public source", "Baixar da fonte pública";
    type_table: "Type or paste the table…", "Digitar ou colar a tabela…";
    source_of(label): "Source: {label}", "Fonte: {label}";
    source_help: "Who published it, as the note should cite it. A final note needs it.", "Quem publicou, tal como a nota deve citar. A versão final precisa dela.";
    source_label: "Source", "Fonte";
    no_source_yet: "(not given)", "(não informada)";
    how_it_is_read: "How it is read", "Como é lido";
    confidential_label: "Confidential", "Confidencial";
    no: "no", "não";
    yes: "yes", "sim";
    confidential_about: "Licensed or confidential data is listed with its hash, but is not attached to the PDF, kept in the history, or shown row by row.",
        "Dados licenciados ou confidenciais constam do manifesto com seu resumo, mas não são anexados ao PDF, nem guardados no histórico, nem mostrados linha a linha.";
    where_is_the_data: "Where will the data come from?", "De onde virão os dados?";
    received_megabytes(count): "Receiving: {count} MB", "Recebendo: {count} MB";
    trying_again(cause): "{cause}; trying again", "{cause}; tentando de novo";

    by_sheet: "one series for each sheet", "uma série por aba";
    by_column: "one series for each column", "uma série por coluna";
    unit_percent: "percent, as in 2,5", "porcentagem, como em 2,5";
    unit_bp: "basis points, as in 250", "pontos-base, como em 250";
    unit_fraction: "fraction, as in 0,025", "fração, como em 0,025";
    sheet_label: "Sheet", "Aba";
    which_sheet: "Which sheet holds the data?", "Em que aba estão os dados?";
    column_label: "Column", "Coluna";
    which_column(label): "Which column holds “{label}”?", "Qual coluna traz “{label}”?";
    unit_label: "Unit", "Unidade";
    which_unit: "How does the file write a rate of 2,5%?", "Como o arquivo escreve uma taxa de 2,5%?";
    series_by_label: "Series by", "Séries por";
    which_split: "Each file is one series, unless it is split. Split it by what?", "Cada arquivo é uma série, a menos que seja dividido. Dividir por qual critério?";
    date_column_label: "Dates", "Datas";
    which_dates: "Which column holds the date of each observation?", "Qual coluna traz a data de cada observação?";
    decimal_label: "Decimal mark", "Separador decimal";
    which_decimal: "Which mark does the file use for decimals?", "Que separador o arquivo usa para os decimais?";
    comma_example: "comma (1.234,5)", "vírgula (1.234,5)";
    point_example: "point (1,234.5)", "ponto (1,234.5)";
    date_order_label: "Date order", "Ordem da data";
    which_order: "In this file, does the day or the month come first?", "Neste arquivo, vem primeiro o dia ou o mês?";
    duplicates_label: "Repeated dates", "Datas repetidas";
    which_duplicate: "When a date has several values, which stands?", "Quando uma data tem vários valores, qual vale?";
    missing_label: "Missing values", "Valores ausentes";
    which_missing: "What does the file write where it has no value? Separate several with ;", "O que o arquivo escreve onde não há valor? Separe vários com ;";
    where_label: "Only some rows", "Só algumas linhas";
    which_rows: "Write COLUMN=TEXT to keep only those rows. Separate several with ;", "Escreva COLUNA=TEXTO para manter só essas linhas. Separe vários com ;";
    automatic: "automatic", "automático";
    chosen_next(label): "✓ Next you choose: {label}", "✓ Em seguida você escolhe: {label}";

    screen_gone: "The case no longer has what this screen showed. Press Esc.", "O caso não tem mais o que esta tela mostrava. Tecle Esc.";
    add_rows: "Add at least one row.", "Acrescente ao menos uma linha.";
    tally_read(rows, distinct): "✓ {rows} rows. The {distinct} distinct ones follow, each ending with how many it stands for.", "✓ {rows} linhas. Seguem as {distinct} distintas, cada uma com a sua quantidade ao fim.";
    nothing_matches(typed): "Nothing here has “{typed}” in its name.", "Nada aqui tem “{typed}” no nome.";
    read_well(what): "✓ {what}", "✓ {what}";
    table_help: "Type, or paste cells from a spreadsheet. Tab and the arrows move; Ctrl+K removes a row; Ctrl+Z undoes.",
        "Digite, ou cole células de uma planilha. Tab e as setas movem; Ctrl+K apaga a linha; Ctrl+Z desfaz.";
    cell_place(column, count, header, cell): "{column}/{count} {header}: {cell}", "{column}/{count} {header}: {cell}";
    columns_out_of_view(count): " ← {count} more column(s) →", " ← mais {count} coluna(s) →";
    columns_in_order(columns): "The columns, in order: {columns}", "As colunas, na ordem: {columns}";
    asked_on_saving: "Save, and this will be asked next.", "Salve, e isto será perguntado em seguida.";
    all_sheets(count): "all {count} sheets, with one series in each", "todas as {count} abas, com uma série em cada";
    add_files: "Add files…", "Acrescentar arquivos…";
    remove_file: "Take a file off the list…", "Retirar um arquivo da lista…";
    which_file_goes: "Which file should no longer be read? It stays in the folder.", "Que arquivo deixa de ser lido? Ele permanece na pasta.";
    doubt_title: "A doubt about the file", "Dúvida sobre o arquivo";
    doubt_row: "Answer a doubt…", "Responder a uma dúvida…";
    cell_in_line(cell, line, row): "“{cell}” is on line {line}: {row}", "“{cell}” está na linha {line}: {row}";
    correct_the_table: "correct the table…", "corrigir a tabela…";
    choose_another_file: "choose another file…", "escolher outro arquivo…";
    skip_label: "Rows left out", "Linhas excluídas";
    which_skipped: "Which rows are not data? Give lines (7; 9-12; 30-) or the text of a row's first cell, with ; between them.",
        "Que linhas não são dados? Informe os números (7; 9-12; 30-) ou o texto da primeira célula, separados por ponto e vírgula.";
    keep_label: "Rows confirmed", "Linhas confirmadas";
    which_kept: "Which rows are data, although they look otherwise? Erase one to be asked about it again.",
        "Que linhas são dados, embora não pareçam? Apague uma delas para que a pergunta seja refeita.";
    period_label: "Date codes", "Códigos de data";
    which_period: "Do the dates' codes end in a month or in a quarter?", "Os códigos das datas terminam em mês ou em trimestre?";
    known_as_label: "Series taken instead", "Série substituta";
    which_known: "Which series is knowingly used in place of the methodology's?", "Que série é usada, de propósito, no lugar da prevista na metodologia?";
    match_columns_again: "Match the columns again", "Reassociar as colunas";

    cells_label: "Only some cells", "Só algumas células";
    which_cells: "Write the first and the last cell of the table, header included, as in D3:E60.", "Escreva a primeira e a última célula da tabela, com o cabeçalho, como em D3:E60.";
    type_it_row: "Type it, or erase it…", "Digitar ou apagar…";
    which_first_line: "On which line is the table's header?", "Em que linha está o cabeçalho da tabela?";
    which_first_cell: "Which is the table's first cell?", "Qual é a primeira célula da tabela?";
    which_last_line: "On which line does the table end?", "Em que linha a tabela termina?";
    which_last_cell: "Which is the table's last column?", "Qual é a última coluna da tabela?";
    key_done: "done", "concluir";
    to_the_end: "At the end of the sheet", "No fim da aba";
    which_filter_column: "By which column are the rows chosen?", "Por qual coluna se escolhem as linhas?";
    which_texts(count): "Enter marks the rows to keep. With none marked, all are kept. Marked: {count}.", "Enter marca as linhas a manter. Sem nenhuma marcada, ficam todas. Marcadas: {count}.";
    date_shift_label: "Dates on Sundays", "Datas em domingos";
    which_date_shift: "Was midnight written as the evening before?", "A meia-noite foi escrita como a noite da véspera?";

    clipboard_has_no_text: "No text could be read from the clipboard. Copy it again, or paste with the terminal's own menu.",
        "Não se pôde ler texto na área de transferência. Copie-o de novo, ou cole pelo menu do próprio terminal.";
    download_contact: "Contact for downloads", "Contato para os downloads";
    download_contact_help: "Your e-mail or your agency's web address. Some services answer only programs that give one. It is sent with each download, and kept on this computer, outside the case.",
        "Seu e-mail ou o endereço do site da sua agência. Alguns serviços só respondem a programas que informam um. Ele segue em cada download e fica neste computador, fora do caso.";
}
