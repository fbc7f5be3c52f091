//! What every screen of the wizard shares: keys, status and advice.

messages! {
    could_not: "That could not be done", "Não foi possível";
    saved: "Saved.", "Gravado.";

    filter_label: "Find: ", "Buscar: ";

    too_small(width, height): "Enlarge the window to {width}×{height} or more.", "Aumente a janela para {width}×{height} ou mais.";
    not_yet: "incomplete", "incompleto";
    steps_title: "Steps", "Etapas";

    working: "Working…", "Trabalhando…";

    key_quit: "quit", "sair";
    key_cancel: "cancel", "cancelar";
    key_confirm: "confirm", "confirmar";
    key_save: "save", "gravar";
    key_editor: "open in your editor", "abrir no seu editor";
    key_scroll: "scroll", "rolar";
    key_move: "move", "mover";
    key_choose: "choose", "escolher";
    key_close: "close the case", "fechar o caso";
    key_steps: "steps", "etapas";
    key_back: "back", "voltar";
    space_bar: "Space", "Espaço";
    key_help: "help", "ajuda";
    key_chart: "chart", "gráfico";
    key_details: "details", "detalhes";
    more_with_f1: "F1 shows more", "F1 mostra mais";
    all_with_d: "d shows it all", "d mostra tudo";
    key_next_step: "next step", "próxima etapa";
    key_undo: "undo", "desfazer";
    key_redo: "redo", "refazer";

    terminal_failed(cause): "the terminal failed: {cause}", "o terminal falhou: {cause}";
    opening_viewer: "Opening the PDF in the system's viewer.", "Abrindo o PDF no leitor do sistema.";
    editor_failed(command, cause): "the editor `{command}` failed ({cause}); name another in the EDITOR variable",
        "o editor `{command}` falhou ({cause}); indique outro na variável EDITOR";

    changed_outside: "The case was changed by another program, and has been read again.", "O caso foi alterado por outro programa e foi lido de novo.";
    unsaved_text: "The text is not saved. Ctrl+S saves it; leaving again discards it.", "O texto não foi gravado. Ctrl+S grava; sair de novo descarta.";
    fix_first: "Correct it first, or press Esc to give up.", "Corrija antes de confirmar, ou tecle Esc para desistir.";
    undone: "Undone.", "Desfeito.";
    redone: "Redone.", "Refeito.";
    nothing_to_undo: "Nothing to undo.", "Nada a desfazer.";
    nothing_to_redo: "Nothing to redo.", "Nada a refazer.";
    help_keys: "Keys of this screen", "Teclas desta tela";
    help_text: "\nThe steps\n  ✓ done   = the methodology's default   * missing\n  ! check this   ✗ error   – not used\n\nTake the steps in any order: Tab goes forward, and Shift+Tab back. Moving over a method only shows what it would give; Enter adopts it. Each change is saved at once, and u takes it back.\n\nThe top line shows the result, and its change since the case was opened. The mouse can click and scroll; hold Shift to select text with it.",
        "\nAs etapas\n  ✓ feita   = padrão da metodologia   * falta algo\n  ! confira   ✗ erro   – não usada\n\nSiga as etapas em qualquer ordem: Tab avança, e Shift+Tab recua. Passar sobre um método apenas mostra o que ele daria; Enter o adota. Cada alteração é gravada na hora, e u a desfaz.\n\nA primeira linha mostra o resultado e sua variação desde que o caso foi aberto. O mouse clica e rola; segure Shift para selecionar texto com ele.";
    help_title: "Help", "Ajuda";

    set_under(label, heading): "set “{label}”, under “{heading}”", "informe “{label}”, em “{heading}”";
    correct_or_mark(advice): "correct the cell; if it marks a missing value, {advice}", "corrija a célula; se ela indica valor ausente, {advice}";
    dash_or_zero(advice): "if it is missing, {advice}; if it is zero, export the file with zeros", "se for ausente, {advice}; se for zero, exporte o arquivo com zeros";
    check_both(one, other): "check “{one}” and “{other}”", "confira “{one}” e “{other}”";
    usual_in(unit): "they would be usual if the unit were {unit}", "seriam usuais se a unidade fosse {unit}";
    build_without_git(row): "until the repository can be used, choose “{row}”", "enquanto o repositório não puder ser usado, escolha “{row}”";
    compare_fingerprint_advice: "This shows consistency, not authorship: press c to compare the fingerprint with the one that the issuer published.",
        "Isto mostra coerência, e não autoria: tecle c para comparar a impressão digital com a publicada pelo emissor.";
    conflict_advice: "keep one, or make them alternatives: give each a different Scenario, such as A and B",
        "mantenha uma, ou torne-as alternativas: dê a cada uma um Cenário diferente, como A e B";
    wording_advice: "if it quotes the note, choose “Put this wording in the final note” in its answer; or write it in the Text step, under “Final note”",
        "se ela transcreve a nota, escolha “Pôr esta redação na nota final” na resposta; ou escreva-a na etapa Textos, em “Nota final”";
    final_note_advice: "this concerns the final note; to give a reason that the note lacks, choose the value in the review",
        "isto se refere à nota final; para dar uma justificativa que falte à nota, escolha o valor na revisão";
    final_number_advice(label): "unless the agency keeps the number, type another in “{label}”", "a menos que a agência mantenha o número, digite outro em “{label}”";
    original_advice: "ask its author for the original file; “Verify a PDF” shows every check", "peça o arquivo original ao autor; “Verificar um PDF” mostra todas as conferências";
    typed_note_advice: "without a note that verifies, go back and choose to type its figures", "sem uma nota verificável, volte e escolha digitar os números dela";
    no_viewer(path): "No program could open {path}. Open it from your file manager.", "Nenhum programa conseguiu abrir {path}. Abra-o pelo gerenciador de arquivos.";
    case_is_gone(folder): "the case is no longer in {folder}", "o caso não está mais em {folder}";
    case_is_gone_hint: "put it back, or close it with Esc and open it where it now is", "devolva-o ao lugar, ou feche-o com Esc e abra-o onde estiver";
    key_clear: "clear", "limpar";
    withheld_advice: "if you have the files, press f to supply them", "se você tem os arquivos, tecle f para fornecê-los";
    supply_in_review: "if you have the file, supply it under “Review and build”; otherwise type the value",
        "se você tem o arquivo, forneça-o em “Revisar e gerar”; senão, digite o valor";
}
