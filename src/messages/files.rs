//! Files, names and TOML, whichever module reads them.

messages! {
    error: "error", "erro";
    warning: "warning", "aviso";
    hint: "hint", "dica";
    in_step(problem, step): "{problem}, in `{step}`", "{problem}, em `{step}`";

    save_as_utf8: "save it as UTF-8; UTF-16 and Windows-1252 are also read", "salve-o como UTF-8; UTF-16 e Windows-1252 também são lidos";
    not_text(file): "{file} is not a text file in an encoding that Lastro reads", "{file} não é um arquivo de texto em codificação que o Lastro leia";
    broken_encoding(file, encoding): "{file} is partly in {encoding} and partly not: it is cut short or mixes encodings",
        "{file} está só em parte em {encoding}: foi truncado ou mistura codificações";

    straight_quotes: "use straight quotes (\"), not a word processor's", "use aspas retas (\"), e não as do editor de textos";
    plain_spaces: "this line has a non-breaking space, as text pasted from a document does: type its spaces again",
        "esta linha tem um espaço não separável, comum em texto colado de um documento: digite os espaços de novo";
    forward_slashes: "write paths with `/`", "escreva os caminhos com `/`";
    put_in_quotes(value): "put the value in quotes: \"{value}\"", "ponha o valor entre aspas: \"{value}\"";
    toml_hint: "each line is `key = \"value\"`, and a key or a [table] appears only once",
        "cada linha é `chave = \"valor\"`, e uma chave ou [tabela] só aparece uma vez";
    key_repeated: "a key is repeated", "há uma chave repetida";
    date_fault: "a date does not exist or is miswritten", "há uma data que não existe ou está mal escrita";
    date_fault_hint: "write a day that exists, as 2017-06-30 (year, month, day) or as \"30/06/2017\"",
        "escreva um dia que exista, como 2017-06-30 (ano, mês, dia) ou como \"30/06/2017\"";
    syntax_fault: "a sign is missing or out of place", "falta um sinal, ou há um fora do lugar";
    invalid_toml(cause): "this is not valid TOML: {cause}", "isto não é TOML válido: {cause}";
    newer_format(found, known): "this file is in format {found}, and this Lastro reads up to format {known}",
        "este arquivo está no formato {found}, e este Lastro lê até o formato {known}";
    update_lastro: "install a newer Lastro", "instale um Lastro mais recente";
    no_format: "this file does not state a known `format`", "este arquivo não declara um `format` conhecido";
    no_format_hint(format): "start it with `format = {format}`", "comece-o com `format = {format}`";
    wrong_type(key, wanted): "`{key}` takes {wanted}", "`{key}` exige {wanted}";
    a_list: "a text or a list of texts", "um texto ou uma lista de textos";
    true_or_false: "true or false", "true ou false";
    known_names(names): "the choices are {names}", "as opções são {names}";
    unknown_word(key, word): "`{key}` cannot be `{word}`", "`{key}` não pode ser `{word}`";
    a_toml_table: "a table of keys", "uma tabela de chaves";
    a_list_of_tables: "a list of tables, each headed with double brackets", "uma lista de tabelas, cada uma entre colchetes duplos";
    unknown_key(key): "unknown key `{key}`", "chave desconhecida: `{key}`";

    broken_manifest(cause): "the manifest is not valid: {cause}", "o manifesto não é válido: {cause}";

    did_you_mean(name): "did you mean `{name}`?", "você quis dizer `{name}`?";

    no_such_file(path): "there is no file {path}", "não existe o arquivo {path}";
    cannot_open(path, cause): "cannot open {path}: {cause}", "não foi possível abrir {path}: {cause}";
    not_a_file(path): "{path} is not an ordinary file", "{path} não é um arquivo comum";
    file_too_large(path, most): "{path} is larger than {most} MB", "{path} tem mais de {most} MB";
    export_less: "export only the columns and the period needed", "exporte só as colunas e o período necessários";
    cannot_write(path, cause): "cannot write {path}: {cause}", "não foi possível gravar {path}: {cause}";
    cannot_write_hint: "check that the folder can be written to and that the disk has room",
        "confira se a pasta aceita gravação e se há espaço em disco";
    held_open: "another program has it open", "outro programa está com ele aberto";
    press_enter_to_close: "Press Enter to close this window.", "Tecle Enter para fechar esta janela.";
    close_viewer: "if a program has the file open, close it and try again", "se o arquivo estiver aberto em algum programa, feche-o e tente de novo";

    link_leaves_case(path): "`{path}` is a link that leaves the case folder", "`{path}` é um atalho que sai da pasta do caso";
    copy_file_in: "copy the file into the case's data/ folder, and name it from there", "copie o arquivo para a pasta data/ do caso e indique-o a partir dali";
    no_case_here(path): "there is no case.toml in {path}", "não há case.toml em {path}";
    no_case_hint: "name the case's folder, or start one with `lastro new`", "indique a pasta do caso, ou crie um com `lastro new`";

    path_leaves_case(path): "`{path}` is not a place for a case's inputs: they stay inside its folder, apart from outputs/ and .git/",
        "`{path}` não é lugar para insumos do caso: eles ficam dentro da pasta do caso, fora de outputs/ e .git/";

    no_permission: "permission denied", "sem permissão";
    not_found: "it was not found", "não foi encontrado";
    disk_full: "no space is left on the disk", "não há espaço no disco";
    disk_read_only: "the disk is read-only", "o disco é somente para leitura";
    not_a_folder: "a part of the path is a file and not a folder", "uma parte do caminho é um arquivo, e não uma pasta";
    is_a_folder: "it is a folder", "é uma pasta";
}
