//! The command line's help and results.

messages! {
    help_case: "The case's folder; by default, the current one", "A pasta do caso; por padrão, a atual";
    help_case_or_pdf_to_read: "The case's folder, or a PDF to read; by default, the current folder", "A pasta do caso, ou um PDF para ler; por padrão, a pasta atual";
    help_json: "Prints JSON", "Mostra em JSON";
    finding_exact: "exact", "exato";
    finding_rounding: "rounding", "arredondamento";
    finding_inconsistent: "INCONSISTENT", "INCONSISTENTE";
    figure_heading: "Figure", "Valor";
    published_heading: "Printed", "Publicado";
    computed_heading: "Recomputed", "Recalculado";
    reach_heading: "Reachable", "Alcançável";
    verdict_heading: "Verdict", "Conclusão";
    audit_legend: "\nReachable: with each typed input anywhere within half a unit of its last digit.", "\nAlcançável: com cada valor digitado variando até meia unidade do seu último algarismo.";

    help_no_commit: "Writes the outputs and leaves git alone", "Grava os arquivos sem mexer no git";
    written: "Written", "Gravados";
    confidential_in_history_hint: "do not publish this repository; start a new one for publication", "não publique este repositório; crie outro para publicação";

    help_pdf_or_case: "A PDF, or a case's folder; by default, the current folder", "Um PDF ou a pasta de um caso; por padrão, a pasta atual";
    help_set: "Tries a typed value, a method's name or =FORMULA, without saving it", "Experimenta um valor, um nome de método ou =FÓRMULA, sem gravar";
    setting_has_no_effect(name): "the results do not rest on `{name}`, so setting it changes nothing", "os resultados não dependem de `{name}`; alterá-lo nada muda";
    typed_mark: "typed", "informado";

    help_cited_note: "The note that gives the value", "A nota que fornece o valor";
    help_cited_value: "The case's value to set; by default, the one named as the note's main result",
        "O valor do caso a definir; por padrão, o que tem o nome do resultado principal da nota";
    help_cited_result: "The note's result to take; by default, the one that the profile expects for the value, or else its main result",
        "O resultado da nota a tomar; por padrão, o que o perfil espera para o valor ou, na falta dele, o principal";
    help_with: "A data file that the PDF withholds, or a folder that holds it", "Um arquivo de dados que o PDF não anexa, ou a pasta que o contém";
    cited_note_not_final(path): "{path} is not a final note, and the citation says so", "{path} não é uma nota final, e a citação o informa";
    note_cited(name, shown, source): "{name} = {shown}, from: {source}", "{name} = {shown}, conforme: {source}";

    help_shell: "The shell: bash, elvish, fish, powershell or zsh", "O shell: bash, elvish, fish, powershell ou zsh";

    help_note: "The note's PDF or, if it was not made with Lastro, a case with its figures typed in", "O PDF da nota ou, se ela não foi feita com o Lastro, um caso com seus números digitados";
    help_empty_folder: "A new or empty folder", "Uma pasta nova ou vazia";
    contribution_started(folder): "Contribution started. Add proposals with `lastro edit {folder}` or in its case.toml, then build it.", "Contribuição iniciada. Inclua propostas com `lastro edit {folder}` ou no case.toml, e depois gere o documento.";

    help_demo_folder: "Where to create it; by default, outputs/demo, or outputs/consulta for a consultation", "Onde criá-lo; por padrão, outputs/demo, ou outputs/consulta para uma consulta";
    help_demo_consultation: "Runs a whole public consultation instead: note, two contributions, report and final note", "Executa uma consulta pública inteira: nota, duas contribuições, relatório e nota final";

    help_side: "A case's folder, a PDF, CASE@REVISION, or a revision of the current case", "A pasta de um caso, um PDF, CASO@REVISÃO ou uma revisão do caso atual";
    help_other_side: "The same; by default, the current case", "O mesmo; por padrão, o caso atual";

    needs_terminal: "the wizard needs a terminal", "o assistente precisa de um terminal";
    use_commands: "without one, use `lastro new`, `lastro calc`, `lastro build` and `lastro verify`; `lastro --help` lists every command",
        "sem ele, use `lastro new`, `lastro calc`, `lastro build` e `lastro verify`; `lastro --help` lista todos os comandos";

    help_formula: "The formula, in quotes", "A fórmula, entre aspas";
    help_data: "Gives a name to a series in a file", "Dá nome a uma série de um arquivo";
    help_functions: "Lists every function", "Lista todas as funções";
    name_has_no_file(name): "`{name}` has no file: add `--data {name}=FILE`", "`{name}` não tem arquivo: acrescente `--data {name}=ARQUIVO`";

    help_value_name: "The value, as `lastro calc` names it", "O valor, com o nome que `lastro calc` mostra";
    help_all_points: "Lists every dropped point", "Lista todos os pontos excluídos";

    withheld_file(path): "{path} is licensed or confidential, and the PDF does not carry it", "{path} é licenciado ou confidencial, e o PDF não o traz";
    put_file_at(path): "if you have it, put it at {path}", "se você o tiver, ponha-o em {path}";
    extracted(folder): "The case is in {folder}. With all its files, `lastro build {folder}` makes the same PDF again.", "O caso está em {folder}. Com todos os seus arquivos, `lastro build {folder}` gera de novo o mesmo PDF.";

    help_only: "Downloads just this series, even over a file of your own", "Baixa só esta série, mesmo no lugar de um arquivo seu";
    help_refresh: "Downloads again what was downloaded before", "Baixa de novo o que já havia sido baixado";
    fetch_in_consultation: "the data of a note under consultation cannot be downloaded again", "os dados de uma nota em consulta não podem ser baixados de novo";
    fetch_in_consultation_hint: "fetch them in a copy (`lastro extract`), and name the new file in a proposal", "baixe-os numa cópia (`lastro extract`) e indique o novo arquivo numa proposta";
    already_there(name): "{name}: the case already has it", "{name}: o caso já o tem";
    downloaded(name, path, size): "{name}: {path} ({size} bytes)", "{name}: {path} ({size} bytes)";

    help_file: "The data file", "O arquivo de dados";
    help_csv: "Prints the clean series as CSV", "Mostra a série limpa em CSV";
    fact_sheets: "sheets", "abas";
    fact_columns: "columns", "colunas";
    fact_frequency: "frequency", "frequência";
    fact_count: "observations", "número de valores";
    fact_first: "first date", "primeira data";
    fact_last: "last date", "última data";
    fact_mean: "mean", "média";
    fact_gaps: "gaps", "lacunas";

    example(command): "Example:\n  {command}", "Exemplo:\n  {command}";
    usage_heading: "Usage:", "Uso:";
    help_help: "Shows this help", "Mostra esta ajuda";
    help_version: "Shows the version", "Mostra a versão";
    arguments_heading: "Arguments", "Argumentos";
    options_heading: "Options", "Opções";
    commands_heading: "Commands", "Comandos";
    unknown_argument(word): "unexpected argument `{word}`", "argumento inesperado: `{word}`";
    unknown_command(word): "there is no command `{word}`", "não existe o comando `{word}`";
    missing_argument(name): "`{name}` is missing", "falta `{name}`";
    see_help: "`--help` shows how to use it", "`--help` mostra o modo de usar";

    author_heading: "Author", "Autor";
    result_heading: "Result", "Resultado";

    help_markdown: "Prints it as Markdown", "Mostra em Markdown";
    name_heading: "Name", "Nome";
    synopsis_heading: "Synopsis", "Sinopse";
    argument_heading: "Argument", "Argumento";

    about: "Computes a regulatory cost of capital and typesets a Nota Técnica that anyone can recompute from the PDF alone. With no command, it opens the wizard.",
        "Calcula o custo de capital regulatório e diagrama uma Nota Técnica que qualquer pessoa pode recalcular só com o PDF. Sem comando, abre o assistente.";
    examples: "Examples:\n  lastro\n  lastro demo\n  lastro verify nota-tecnica.pdf\n\nExit status: 0 done; 1 a check failed; 2 bad input, or a check could not be made.",
        "Exemplos:\n  lastro\n  lastro demo\n  lastro verify nota-tecnica.pdf\n\nCódigo de saída: 0 concluído; 1 uma verificação falhou; 2 entrada inválida ou verificação impossível.";
    help_lang: "Language of messages and screens; by default, the system's", "Idioma das mensagens e telas; por padrão, o do sistema";
    about_edit: "Opens the wizard", "Abre o assistente";
    about_demo: "Creates the worked example, then builds, commits and verifies it", "Cria o exemplo, gera a nota, registra-a no git e a verifica";
    about_new: "Starts a case: blank and commented, or the profile's worked example", "Inicia um caso: em branco e comentado, ou o exemplo do perfil";
    about_calc: "Prints the values of a case", "Mostra os valores de um caso";
    about_build: "Writes the document to outputs/ and commits it", "Grava o documento em outputs/ e o registra no git";
    about_verify: "Builds a PDF again from its attachments and compares", "Refaz um PDF a partir dos seus anexos e compara";
    about_explain: "Shows the tree from a value down to files, windows and dropped points", "Mostra a árvore de um valor até os arquivos, as janelas e os pontos excluídos";
    about_extract: "Takes the case back out of a PDF, ready to edit", "Recupera o caso de um PDF, pronto para editar";
    about_audit: "Tests someone's printed figures against their printed inputs", "Confronta os números publicados por alguém com os insumos publicados";
    about_diff: "Shows what changed between two cases, PDFs or revisions, and each change's effect", "Mostra o que mudou entre dois casos, PDFs ou revisões, e o efeito de cada mudança";
    about_log: "Lists each issued version of a case", "Lista cada versão emitida de um caso";
    about_contribute: "Verifies a note and starts a contribution to its public consultation", "Verifica uma nota e inicia uma contribuição à sua consulta pública";
    about_respond: "Verifies contributions and starts the agency's report on them", "Verifica contribuições e inicia o relatório da agência sobre elas";
    about_inspect: "Shows how a data file is understood", "Mostra como um arquivo de dados é interpretado";
    about_eval: "Evaluates a formula over data files, with their values as written", "Calcula uma fórmula sobre arquivos de dados, com os valores tal como escritos";
    about_fetch: "Downloads the public series that a case needs; the only command that uses the network", "Baixa as séries públicas de que o caso precisa; é o único comando que usa a rede";
    about_cite: "Takes a value from a verified note, citing its fingerprint", "Toma um valor de uma nota verificada, citando a sua impressão digital";
    about_profiles: "Lists, describes or copies out the built-in methodologies", "Lista, descreve ou exporta as metodologias embutidas";
    about_completions: "Prints the script that completes commands and options in a shell", "Mostra o script que completa comandos e opções em um shell";
    about_man: "Prints the manual page", "Mostra a página de manual";

    help_new_folder: "The folder of the new case", "A pasta do novo caso";
    help_profile: "A built-in profile, or a folder with a profile.toml", "Um perfil embutido, ou uma pasta com profile.toml";
    help_example: "Starts from the profile's worked example", "Parte do exemplo do perfil";
    example_created(file, folder): "Created {file}. Build it with `lastro build {folder}`.", "{file} criado. Gere o documento com `lastro build {folder}`.";
    case_created(file, folder): "Created {file}. Fill it in with `lastro edit {folder}`, or in a text editor.",
        "{file} criado. Preencha-o com `lastro edit {folder}` ou num editor de texto.";
    fill_the_form(path): "Fill in {path}, or send it to the concessionaire to fill in.", "Preencha {path} ou envie-a à concessionária para preenchimento.";

    help_profile_name: "The profile to describe", "O perfil a descrever";
    help_export: "Copies the profile to a folder, to be edited", "Copia o perfil para uma pasta, para ser editado";
    profile_exported(folder): "Copied to {folder}. Start a case on it with `lastro new DIR --profile {folder}`.",
        "Copiado para {folder}. Inicie um caso com `lastro new PASTA --profile {folder}`.";
    data_heading: "Data", "Dados";
    sections_heading: "Sections (text/NAME.md)", "Seções (text/NOME.md)";

    help_sheet: "The workbook's sheet", "A aba da planilha";
    help_column: "The column of values", "A coluna dos valores";
    help_date_column: "The column of dates; by default, the leftmost that holds dates", "A coluna das datas; por padrão, a primeira que contém datas";
    help_where: "Keeps only the rows with this text in this column. Repeat it with one column to keep any of several texts", "Mantém só as linhas com este texto nesta coluna. Repita com a mesma coluna para manter qualquer de vários textos";
    help_cells: "The cells that hold the table, header first. D3:E goes on to the end", "As células que trazem a tabela, a começar pelo cabeçalho. D3:E vai até o fim";
    help_date_shift: "Whether dates written as the evening before move to the next day", "Se as datas escritas como a noite da véspera passam ao dia seguinte";
    help_missing: "A text or number that marks a missing value", "Um texto ou número que indica valor ausente";
    help_decimal: "The decimal mark", "O separador decimal";
    help_date_order: "Whether the day or the month comes first", "Se vem primeiro o dia ou o mês";
    help_duplicates: "Which value stands when a date has several", "Qual valor vale quando uma data tem vários";
    help_series_by: "Splits the file into series: by sheet, by column, or by the texts of one column", "Divide o arquivo em séries: por aba, por coluna ou pelos textos de uma coluna";
    help_unit: "What the numbers are written in; by default they are left as written", "Em que unidade os números estão; por padrão, ficam como escritos";

    help_report_folder: "A new folder, or a report to which the contributions are added", "Uma pasta nova, ou um relatório ao qual acrescentar as contribuições";
    help_contributions: "The contributions, or a folder of them. Give the note too if none was made with Lastro", "As contribuições, ou uma pasta com elas. Informe também a nota, se nenhuma foi feita com o Lastro";
    no_pdf_in_folder(path): "there is no PDF in {path}", "não há PDF em {path}";
    name_the_pdfs: "name the contributions' PDFs, or the folder that holds them", "indique os PDFs das contribuições, ou a pasta em que estão";
    report_started(folder): "Answer each proposal with `lastro edit {folder}` or in its case.toml, then build the report.", "Responda a cada proposta com `lastro edit {folder}` ou no case.toml, e depois gere o relatório.";

    help_expect: "The fingerprint that the issuer published", "A impressão digital publicada pelo emissor";
    help_repo: "A git repository in which to look for the document", "Um repositório git em que procurar o documento";
    help_signers: "An SSH allowed-signers file, to check who signed the commit", "Um arquivo de signatários SSH autorizados, para conferir quem assinou o registro";
    holds_another_case(path): "{path} holds a case that is not the demo", "{path} contém um caso que não é o de demonstração";
    stated_mark: "as stated", "declarado";
    help_period: "What codes such as 202103 count", "O que contam códigos como 202103";
    help_skip: "Rows that are not data: a line, a range such as 7-9 or 30-, a row's first cell, or `hidden`", "Linhas que não são dados: uma linha, um intervalo como 7-9 ou 30-, a primeira célula de uma linha ou `hidden`";
    help_keep: "Rows in doubt that are data, written in the same way", "Linhas em dúvida que são dados, escritas do mesmo modo";
    help_table: "Describe it as a table, even if it has dates", "Descreve-o como tabela, mesmo que tenha datas";
    try_as_table: "if it is a table and not a series, add `--table`", "se for uma tabela, e não uma série, acrescente `--table`";
    help_from: "Starts the next note from this one, which becomes its predecessor", "Começa a próxima nota a partir desta, que passa a ser a anterior";
    help_years: "How many years the typed dates move on (1 unless given)", "Quantos anos as datas informadas avançam (1, se omitido)";
    successor_created(file, folder): "Created {file}. Give it a number and bring its data up to date; `lastro edit {folder}` shows what is lacking.",
        "{file} criado. Dê-lhe um número e atualize os dados; `lastro edit {folder}` mostra o que falta.";
}
