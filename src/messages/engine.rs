//! Calculating a case.

messages! {
    table_takes_one_file(name): "`{name}` is a table, and takes one file", "`{name}` é uma tabela e aceita um só arquivo";
    outside_valid(name, value, range): "`{name}` is {value}, but must be {range}", "`{name}` vale {value}, mas deve ser {range}";
    files_disagree(name, date): "the files of `{name}` have different values for {date}", "os arquivos de `{name}` têm valores diferentes para {date}";
    keep_one_file: "keep only the file that is right for that date", "mantenha só o arquivo correto para essa data";
    looks_like_sums: "the file is monthly and seems to hold the sum of each month's days: download the daily series",
        "o arquivo é mensal e parece trazer a soma dos dias de cada mês: baixe a série diária";
    check_column_and_unit: "check `column` and `unit`", "confira `column` e `unit`";
    looks_like_unit(unit): "they would be usual with `unit = \"{unit}\"`", "seriam usuais com `unit = \"{unit}\"`";

    departure_without_reason(name): "`{name}` departs from the methodology, and gives no reason", "`{name}` se afasta da metodologia e não traz justificativa";
    add_why: "add one, as in {{ value = \"…\", why = \"…\" }}; a final note requires it",
        "acrescente-a, como em {{ value = \"…\", why = \"…\" }}; a nota final a exige";

    data_missing(name, label): "the data `{name}` ({label}) is missing", "falta o dado `{name}` ({label})";

    value_missing(name, label): "`{name}` ({label}) is missing", "falta `{name}` ({label})";
    or_choose_method(methods): "or choose a method: {methods}", "ou escolha um método: {methods}";

    cycle(path): "these values depend on one another: {path}", "estes valores dependem uns dos outros: {path}";
    cycle_hint: "type one of them, or change its formula", "digite um deles, ou mude sua fórmula";
    chain_too_long(most): "more than {most} values rest one on another", "mais de {most} valores se apoiam uns nos outros";
    wrong_result(name, wanted, found): "`{name}` must be {wanted}, but its formula gives {found}", "`{name}` deve ser {wanted}, mas sua fórmula dá {found}";
    check_unit_and_source: "check its unit and its source", "confira a unidade e a fonte";

    too_large_to_attach(path, most): "{path} is too large to attach: the most is {most} MB", "{path} é grande demais para ser anexado: o máximo é {most} MB";
    copy_withheld_too(path, original): "{path} has the same bytes as {original}, which is withheld, so it is withheld too",
        "{path} tem o mesmo conteúdo de {original}, que é confidencial, e por isso também não é anexado";
    copy_withheld_too_hint: "mark both as confidential (`embed = false`), or neither", "marque os dois como confidenciais (`embed = false`), ou nenhum";
    withheld_bytes_printed(path, original): "{path} has the same bytes as {original}, which is withheld, and the PDF cannot leave it out",
        "{path} tem o mesmo conteúdo de {original}, que é confidencial, e o PDF não pode deixá-lo de fora";
    withheld_bytes_printed_hint: "take that file out of the case, or stop withholding the data", "retire esse arquivo do caso, ou deixe de tratar os dados como confidenciais";
    image_too_large(path, count, most): "{path} has {count} megapixels, and the limit for an image is {most}", "{path} tem {count} megapixels, e o limite de uma imagem é de {most}";
    image_is_cmyk(path): "{path} is in a print shop's colours (CMYK), which the PDF cannot carry", "{path} está nas cores de gráfica (CMYK), que o PDF não pode levar";
    image_is_cmyk_hint: "save it again in RGB, or as a PNG", "salve a imagem de novo em RGB, ou como PNG";
    image_has_html(path): "{path} has labels written as HTML, which are not printed", "{path} tem rótulos escritos em HTML, que não saem impressos";
    image_has_html_hint: "export the diagram as a PNG, or as an SVG with plain text", "exporte o diagrama como PNG, ou como SVG com texto simples";
    image_too_large_hint: "resize it: 2500 pixels across fill a page in print", "reduza-a: 2500 pixels de largura bastam para uma página impressa";
    withhold_hint: "write `embed = false`, so that only its hash is listed", "escreva `embed = false`, para que conste apenas o seu resumo SHA-256";
    unknown_section(name): "the document has no section `{name}`", "o documento não tem a seção `{name}`";
    own_section_hint: "to add a section of your own, begin the file with its title: `# Apresentação`", "para incluir uma seção própria, comece o arquivo pelo título: `# Apresentação`";
    text_not_markdown(path): "{path} would be left out: its name must end in `.md`", "{path} ficaria de fora: seu nome deve terminar em `.md`";

    needs_withheld_file(name, paths): "`{name}` would have to be worked out again from {paths}, which is withheld",
        "`{name}` teria de ser apurado de novo a partir de {paths}, que não foi anexado";
    supply_or_type: "if you have the file, give it with `--with FILE` or put it at that path in the case; otherwise type the value",
        "se você tem o arquivo, informe-o com `--with ARQUIVO` ou ponha-o nesse caminho, no caso; senão, digite o valor";
    stated_as_failing(name): "the manifest states that `{name}` cannot be computed in this way from the withheld data",
        "o manifesto declara que `{name}` não pode ser calculado assim a partir dos dados não anexados";
    taken_as_stated(names, paths): "taken as the issuer stated, and not recomputed: {names}; withheld: {paths}",
        "tomado como o emissor declarou, sem recálculo: {names}; não anexado: {paths}";
    issuer_needs_file(path): "{path} is withheld and is not in the case; a document is issued only with its own data at hand",
        "{path} não foi anexado e não está no caso; só se emite um documento tendo os seus próprios dados";
    pages_need_files(paths): "with these changes, the note would print figures from {paths} that no manifest states, and that file is withheld",
        "com estas alterações, a nota imprimiria números de {paths} que nenhum manifesto declara, e esse arquivo não foi anexado";
    file_lacks_source(path): "a final document gives the source of each file, and {path} has none", "um documento final informa a fonte de cada arquivo, e {path} não tem";

    wanted_value(name, label): "the document is issued without `{name}` ({label})", "o documento sai sem `{name}` ({label})";

    rule_broken(name, prescribed, adopted): "`{name}` departs from the methodology, and gives no reason. Prescribed: {prescribed}. Adopted: {adopted}",
        "`{name}` se afasta da metodologia e não traz justificativa. Previsto: {prescribed}. Adotado: {adopted}";
    reason_serves_twice(name, prescribed): "the reason for choosing `{name}` is also printed as the reason for breaking the rule “{prescribed}”",
        "a justificativa da escolha de `{name}` sai também como justificativa do afastamento da regra “{prescribed}”";
    value_lacks_source(name): "a final document gives the source of each figure, and `{name}` has none", "um documento final informa a fonte de cada número, e `{name}` não tem";
}
