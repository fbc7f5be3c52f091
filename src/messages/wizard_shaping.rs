//! The wizard's pages for sections, the house style, the predecessor and a typed note.

messages! {
    write_text: "Write its text…", "Escrever o texto…";
    extend_text: "Add to its text, or replace it…", "Acrescentar ao texto ou substituí-lo…";
    paste_about: "Paste from Word or Excel: cells become a table, and bullets a list.", "Cole do Word ou do Excel: células viram tabela, e marcadores, lista.";
    own_text_help: "Paste from Word or Excel. Begin each line of a quotation with >. Put “Tabela: title” above a table and “Fonte: …” below it. To cite a value, type {{{{ v. and see the names.",
        "Cole do Word ou do Excel. Comece com > cada linha de uma citação. Ponha “Tabela: título” acima de uma tabela e “Fonte: …” abaixo. Para citar um valor, digite {{{{ v. e veja os nomes.";
    add_image: "Add an image…", "Incluir uma imagem…";
    add_image_about: "A PNG, JPEG or SVG file. It is copied into the case, and printed as a numbered figure.", "Um arquivo PNG, JPEG ou SVG. É copiado para o caso e sai como figura numerada.";
    caption_title: "The figure's title", "Título da figura";
    caption_help: "It stands above the image. The text opens next, for you to place it and add “Fonte: …” below.", "Fica acima da imagem. Em seguida o texto se abre, para você posicioná-la e escrever “Fonte: …” abaixo.";
    caption_needed: "a figure needs a title", "a figura precisa de um título";
    section_title: "Title", "Título";
    section_title_help: "Its title. You write its text next, and can then move it.", "O título. Em seguida você escreve o texto, e depois pode movê-la.";
    rename_help: "Left empty, a standard section has its standard title again.", "Se ficar vazio, uma seção padrão volta ao título padrão.";
    move_section: "Move it…", "Mover…";
    where_it_goes: "Where does it go? Its subsections go with it, and after an annex it is an annex.", "Para onde vai? As subseções a acompanham e, depois de um anexo, ela vira anexo.";
    at_the_start: "At the start", "No início";
    after_section(title): "After “{title}”", "Depois de “{title}”";
    after_annex(title): "After the annex “{title}”", "Depois do anexo “{title}”";
    add_section_after: "Add a section after it…", "Incluir uma seção depois desta…";
    is_subsection: "Subsection of the one above", "Subseção da anterior";
    remove_section: "Delete this section", "Excluir esta seção";
    remove_section_about: "Its text goes too. `u` undoes it.", "O texto vai junto. `u` desfaz.";
    leave_section_out: "Leave it out", "Omitir do documento";
    left_out: "left out", "omitida";
    no_text_yet: "no text", "sem texto";
    fixed_section: "Readers rely on this section's standard text, so yours only comes before it.", "O leitor conta com o texto padrão desta seção; o seu apenas o precede.";
    paragraphs_heading: "Choose a paragraph to change its words", "Escolha um parágrafo para mudar as palavras";
    rewordings_heading: "Changes made", "Alterações feitas";
    key_confirm_rewording: "still holds", "ainda cabe";
    reword_title: "Change the words", "Mudar as palavras";
    reword_help: "The numbers go on following the calculation. Keep each ⟨symbol⟩, … (a reference) and † (a footnote).",
        "Os números continuam a acompanhar o cálculo. Mantenha cada ⟨símbolo⟩, … (remissão) e † (nota de rodapé).";
    from_words_to(old, new): "“{old}” becomes “{new}”", "“{old}” passa a “{new}”";
    undo_rewording_about: "Enter takes this change back.", "Enter retira esta alteração.";
    apply_wording: "Put this wording in the final note", "Pôr esta redação na nota final";

    field_style: "House style", "Padrão da casa";
    field_style_help: "Letterhead, colour, numbered paragraphs, signatories and the agency's legal basis, written once for all its notes.",
        "Timbre, cor, parágrafos numerados, signatários e fundamento legal da agência, escritos uma vez para todas as notas.";
    style_intro(path): "Kept in {path}, which other cases can copy. What a case says of itself comes first.",
        "Fica em {path}, que outros casos podem copiar. O que o próprio caso informa prevalece.";
    take_style: "Copy it from a file…", "Copiar de um arquivo…";
    take_style_about: "The estilo.toml of another case. Its logo comes with it.", "O estilo.toml de outro caso. O logotipo vem junto.";
    not_a_style(file): "{file} is not a house style", "{file} não é um padrão da casa";
    style_file_hint: "choose the estilo.toml of another case", "escolha o estilo.toml de outro caso";
    edit_style_row: "Edit the file directly…", "Editar o arquivo diretamente…";
    style_file_help: "The file that holds the house style.", "O arquivo que guarda o padrão da casa.";
    field_letterhead: "Letterhead", "Timbre";
    field_letterhead_help: "Up to four lines, at the top of every page, beside the logo.", "Até quatro linhas, no alto de cada página, ao lado do logotipo.";
    field_verifier: "Verifying page", "Página de verificação";
    field_verifier_help: "The address at which the agency publishes verificador.html. Each document prints it.", "O endereço em que a agência publica o verificador.html. Cada documento o imprime.";
    field_footer: "Footer", "Rodapé";
    field_footer_help: "One line at the foot of every page, such as the address.", "Uma linha no pé de cada página, como o endereço.";
    field_colour: "Colour", "Cor";
    field_colour_help: "Of titles and rules, in hexadecimal, as #1b3a5c.", "Dos títulos e dos filetes, em hexadecimal, como #1b3a5c.";
    field_opening: "First page", "Primeira página";
    opening_cover: "a cover", "capa";
    opening_heading: "a heading block, with no cover", "bloco de cabeçalho, sem capa";
    field_numbered: "Numbered paragraphs", "Parágrafos numerados";
    field_legal_basis: "Legal basis", "Fundamento legal";
    style_legal_basis_help: "The laws that give the agency this power, in finished sentences. Every note prints them.",
        "As normas que dão essa competência à agência, em frases completas. Toda nota as imprime.";
    field_legal_basis_help: "The contract's clauses and the rules behind this note, in finished sentences. They follow those of the house style. Lastro cites no law for you.",
        "As cláusulas do contrato e as normas que fundamentam esta nota, em frases completas. Vêm depois das do padrão da casa. O Lastro não cita normas por você.";
    field_act: "Kind of act", "Tipo de ato";
    field_act_help: "What the annexed draft is called: Resolução, Deliberação.", "Como se chama a minuta anexa: Resolução, Deliberação.";
    field_board: "Who decides", "Quem decide";
    field_board_help: "As the act begins: “A Diretoria Colegiada da Agência”.", "Como o ato começa: “A Diretoria Colegiada da Agência”.";
    field_powers: "Under what powers", "Com que atribuições";
    field_powers_help: "As the act goes on: “no uso das atribuições que lhe confere…”.", "Como o ato prossegue: “no uso das atribuições que lhe confere…”.";
    field_history: "History of the proceeding", "Histórico do processo";
    field_history_help: "What was asked, when and by whom, in finished sentences. Left empty, the section is not printed.",
        "O que foi pedido, quando e por quem, em frases completas. Se ficar vazio, a seção não sai.";
    field_term: "When it applies", "Vigência";
    field_term_help: "Completes the act's “aplica-se…”, as in “ao ciclo tarifário de 2027 a 2031”.", "Completa o “aplica-se…” da minuta, como em “ao ciclo tarifário de 2027 a 2031”.";
    field_opened: "Opened on", "Aberta em";
    field_closed: "Closed on", "Encerrada em";
    field_period_help: "The report and the final note give the consultation's period.", "O relatório e a nota final informam o período da consulta.";

    next_note: "The next note, from the last one", "Próxima nota, a partir da anterior";
    next_note_about: "Copies its choices and data, moves its dates on a year, lists what must be brought up to date, and compares the two results.",
        "Copia as escolhas e os dados, avança as datas um ano, lista o que atualizar e compara os dois resultados.";
    field_predecessor: "The result in force", "Resultado em vigor";
    predecessor_intro: "The note sets both results side by side, and shares the change among the parameters.", "A nota põe os dois resultados lado a lado e reparte a diferença entre os parâmetros.";
    predecessor_from_pdf: "Choose the last note's PDF…", "Escolher o PDF da nota anterior…";
    predecessor_from_case: "Choose the last note's case…", "Escolher o caso da nota anterior…";
    predecessor_typed: "Or, if Lastro did not make it, type it", "Ou, se não foi feita no Lastro, digite";
    predecessor_name: "Act or note", "Ato ou nota";
    predecessor_name_help: "As this note should cite it, with its number.", "Tal como esta nota deve citar, com o número.";
    predecessor_date_help: "The date of that act or note.", "A data daquele ato ou nota.";
    predecessor_parameters: "With its parameters, the change is shared among them", "Com os parâmetros, a diferença é repartida entre eles";
    no_predecessor: "Compare with nothing", "Não comparar com nada";

    from_other_note: "Otherwise: type its figures now", "De outro modo: digitar agora os números dela";
    from_other_note_about: "One page asks for the result and the parameters that it printed. You need none of its data.",
        "Uma página pede o resultado e os parâmetros que ela publicou. Não é preciso ter os dados.";
    which_methodology_answered: "Which methodology does the note follow, or come closest to?", "Qual metodologia a nota segue, ou de qual mais se aproxima?";
    transcription_title: "The note under consultation", "A nota em consulta";
    transcription_intro: "Type what the note printed. Enter opens a field, and each required one then opens the next.", "Digite o que a nota publicou. Enter abre um campo, e cada obrigatório abre o seguinte.";
    transcription_gives(result): "These figures give {result}.", "Estes valores dão {result}.";
    transcription_agrees(result): "These figures give the published result, {result}.", "Estes valores dão o resultado publicado, {result}.";
    transcription_differs(result, published): "These figures give {result}, and the note published {published}. Check them and the rounding; if the gap stays, the contribution states both.",
        "Estes valores dão {result}, e a nota publicou {published}. Confira-os e o arredondamento; se a diferença ficar, a contribuição informa os dois.";
    answered_number_help: "The number of the note that you answer.", "O número da nota a que você responde.";
    answered_date_help: "The date of the note that you answer.", "A data da nota a que você responde.";
    as_printed_help: "As it was printed, with its decimals and, if it is a rate, its % sign.", "Tal como foi publicado, com as casas decimais e, se for taxa, o sinal de %.";
    published_result: "Published result", "Resultado publicado";
    printed_parameters: "Its parameters", "Parâmetros dela";
    printed_derived: "Computed here; type one only if the note lacks its parts", "Calculados aqui; digite só se a nota não trouxer as parcelas";
    follows_as(value): "({value})", "({value})";
    rounding_about: "A note that rounds each rate before using it can end one digit away.", "Uma nota que arredonda cada taxa antes de usá-la pode terminar a um algarismo de distância.";
    write_proposals: "On to the proposals", "Seguir para as propostas";
    revise_transcription: "Review the figures typed from the note…", "Rever os números transcritos da nota…";
}
