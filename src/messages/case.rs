//! Profiles and cases.

messages! {
    column_cannot_be_typed(name): "`{name}` is a column, so a single value cannot replace it; type the value computed from it",
        "`{name}` é uma coluna, e um valor único não a substitui; digite o valor calculado a partir dela";
    has_no_methods: "it has no methods: type a value or give a formula", "ele não tem métodos: digite um valor ou informe uma fórmula";
    unknown_method(name, method): "`{name}` has no method `{method}`", "`{name}` não tem o método `{method}`";
    note_not_read: "only the `[values]` of a note can cite another note", "só o `[values]` de uma nota pode citar outra nota";
    only_one_of(keys): "give only one of {keys}", "informe só uma entre {keys}";

    not_a_manifest(path): "{path} is not the manifest of a note", "{path} não é o manifesto de uma nota";
    cite_again: "`lastro cite NOTE.pdf` verifies a note and stores its manifest", "`lastro cite NOTA.pdf` verifica uma nota e guarda o seu manifesto";
    cites_own_number(name): "`{name}` is cited from a note that has this note's own number", "`{name}` vem de uma nota que tem o mesmo número desta";
    cites_later_note(name, date): "`{name}` is cited from a note of {date}, which is later than this one", "`{name}` vem de uma nota de {date}, posterior a esta";
    check_cited_note: "check that it is the right note, and this one's number and date", "confira se é a nota certa, e o número e a data desta";
    no_such_result(result): "the cited note has no result `{result}`", "a nota citada não tem o resultado `{result}`";
    result_does_not_fit(result, shown, name): "the cited note's `{result}`, {shown}, is not of the kind that `{name}` takes",
        "o resultado `{result}` da nota citada, {shown}, não é do tipo que `{name}` recebe";

    unknown_data(name): "the profile has no data `{name}`", "o perfil não tem o dado `{name}`";
    listed_twice(path): "{path} is listed twice", "{path} aparece duas vezes";

    workbook_failed(cause): "the workbook could not be written: {cause}", "não foi possível gerar a planilha: {cause}";

    takes_a_date(name, text): "`{name}` takes a date, and `{text}` is not one", "`{name}` exige uma data, e `{text}` não é uma";
    no_such_day(text, days): "there is no such day as {text}: that month has {days} days", "o dia {text} não existe: esse mês tem {days} dias";
    typed_date_hint: "write 2017-06-30 or \"30/06/2017\"", "escreva 2017-06-30 ou \"30/06/2017\"";
    document_lacks(key): "the document has no `{key}`", "falta `{key}` no documento";
    add_under(table, line): "under [{table}], write: {line}", "em [{table}], escreva: {line}";

    key_required(key, owner): "`{owner}` needs `{key}`", "falta `{key}` em `{owner}`";
    see_profiles: "`lastro profiles` lists them", "`lastro profiles` lista os perfis";

    no_example(profile): "the profile `{profile}` has no example/case.toml", "o perfil `{profile}` não tem example/case.toml";
    already_exists(path): "{path} already exists", "{path} já existe";
    choose_another_folder: "choose another folder; nothing was changed", "escolha outra pasta; nada foi alterado";
    blank_case_intro: "Remove the `#` from the lines you need and fill them in, or run `lastro edit` in this folder. `lastro calc` says what is still missing.",
        "Retire o `#` das linhas necessárias e preencha-as, ou execute `lastro edit` nesta pasta. `lastro calc` diz o que ainda falta.";
    blank_document: "number = \"\"\nagency = \"\"\ncompany = \"\"\nstatus = \"draft\"   # draft, consultation or final\n# date = YYYY-MM-DD\n# Optional: subject, process, city, authors = [\"Name, role\"], logo = \"logo.png\"",
        "number = \"\"\nagency = \"\"\ncompany = \"\"\nstatus = \"draft\"   # draft (minuta), consultation (consulta pública) ou final\n# date = AAAA-MM-DD\n# Opcionais: subject, process, city, authors = [\"Nome, cargo\"], logo = \"logo.png\"";
    fetch_can_get_it: "`lastro fetch` can download it", "`lastro fetch` pode baixá-lo";
    default_mark: "default", "padrão";
    date_placeholder: "YYYY-MM-DD", "AAAA-MM-DD";

    value_and_data(name): "`{name}` is both a value and data", "`{name}` é ao mesmo tempo valor e dado";

    tally_needs_table(name): "`{name}` is a tally, so it needs `columns` and takes no `key`",
        "`{name}` é uma contagem (`tally`), por isso exige `columns` e não aceita `key`";

    bad_form_name(name): "`{name}` cannot name the blank workbook", "`{name}` não serve de nome para a planilha em branco";
    write_like(example): "write it like \"{example}\"", "escreva como em \"{example}\"";
    form_needs_table(name): "`{name}` has a `form`, so it needs `columns`, and the profile needs a `form` that names the workbook",
        "`{name}` tem `form`, por isso exige `columns`, e o perfil exige um `form` que dê nome à planilha";
    bad_sheet_name(name): "`{name}` cannot name a sheet of the blank workbook", "`{name}` não serve de nome para uma aba da planilha em branco";
    sheet_name_hint: "give each table its own name, of up to 31 characters and without [ ] : * ? / or \\",
        "dê a cada tabela um nome próprio, de até 31 caracteres e sem [ ] : * ? / nem \\";

    unknown_profile(name): "there is no profile `{name}`, built in or as a folder of the case",
        "não existe o perfil `{name}`, nem embutido nem como pasta do caso";
    unknown_include(name): "there is no common part `{name}`", "não existe a parte comum `{name}`";
    bad_name(name): "`{name}` cannot be a name: use letters, digits and `_`, starting with a letter",
        "`{name}` não serve como nome: use letras, algarismos e `_`, começando por letra";

    it_is_data(name): "it is data: give its file under [data.{name}]", "trata-se de um dado: indique seu arquivo em [data.{name}]";

    range_shape(key): "`{key}` takes two ends, or a table with `min`, `max`, `above` or `below`",
        "`{key}` exige dois extremos, ou uma tabela com `min`, `max`, `above` ou `below`";

    takes_a_number(name, text): "`{name}` takes a number, and `{text}` is not one", "`{name}` exige um número, e `{text}` não é um";
    write_this(text): "write \"{text}\"", "escreva \"{text}\"";
    rate_without_unit(name, text): "`{name}` is a rate, but {text} has no unit", "`{name}` é uma taxa, mas {text} não tem unidade";
    or_if_fraction(percent): "or \"{percent}%\", if you meant a fraction", "ou \"{percent}%\", se era uma fração";
    not_a_rate(name, text): "`{name}` is not a rate, but {text} is", "`{name}` não é uma taxa, mas {text} é";
    ambiguous_amount(name, text): "in `{name}`, the point in {text} could be for thousands or decimals",
        "em `{name}`, o ponto de {text} pode separar milhares ou decimais";
    write_either(one, other): "write \"{one}\" if the point sets thousands apart, or \"{other}\" if it marks decimals", "escreva \"{one}\" se o ponto separa milhares, ou \"{other}\" se ele marca decimais";

    needs_a_formula(key, name): "`{name}` has `{key}`, but no `formula` or `methods` beside it",
        "`{name}` tem `{key}`, mas não tem `formula` nem `methods` ao lado";
    two_indices_at_most: "a value takes one index or two; sum over any other inside its formula",
        "um valor leva um índice ou dois; some sobre qualquer outro dentro da fórmula";
    bad_sheet(name): "`{name}` cannot name a sheet: use at most 31 characters, and none of [ ] : * ? / \\ '",
        "`{name}` não serve de nome de aba: use até 31 caracteres, sem [ ] : * ? / \\ '";

    not_a_colour(text): "`{text}` is not a colour", "`{text}` não é uma cor";
    colour_too_light(text): "titles in `{text}` would be too light to read", "títulos em `{text}` ficariam claros demais para a leitura";
    letterhead_too_long: "a letterhead has at most four lines; `footer` takes an address", "o timbre tem no máximo quatro linhas; o endereço cabe em `footer`";
    annex_by_place: "to make a section an annex, or an annex a section, put it `after` one", "para fazer de uma seção um anexo, ou o inverso, ponha-a depois de um com `after`";
    new_section_hint: "a new section needs a `title`", "uma seção nova precisa de `title`";
    inside_itself(name): "the section `{name}` cannot be placed by itself or by one of its subsections", "a seção `{name}` não pode ser posicionada por si mesma nem por uma subseção sua";
    cannot_omit(name): "the section `{name}` cannot be left out", "a seção `{name}` não pode ser omitida";
    cannot_omit_hint: "a reader relies on the result, the departures and the manifest; they can be renamed and moved",
        "o leitor conta com o resultado, os afastamentos e o manifesto; é possível renomeá-los e movê-los";
    section_has_no_text(title, path): "the section “{title}” has no text, and is left out; write it in {path}", "a seção “{title}” não tem texto e fica de fora; escreva-o em {path}";
    declare_section(name): "to add a section, write under [sections]: {name} = {{ title = \"…\", after = \"objective\" }}",
        "para criar uma seção, escreva sob [sections]: {name} = {{ title = \"…\", after = \"objective\" }}";
    predecessor_lacks_result(name): "the earlier note has no `{name}` to compare with", "a nota anterior não tem `{name}` com que comparar";
    consultation_ends_early: "the consultation closes before it opens", "a consulta termina antes de começar";
    number_left_blank: "a final document still has a blank in its number", "o documento final ainda tem uma lacuna no número";

    measure_out_of_range(text, least, most, unit): "`{text}` must be a number from {least} to {most} {unit}", "`{text}` deve ser um número de {least} a {most} {unit}";
    margins_do_not_fit: "give one margin, or four: top, right, bottom and left; the two sides together may take 6 cm",
        "informe uma margem, ou quatro: superior, direita, inferior e esquerda; as duas laterais podem somar 6 cm";
    not_a_typeface(text, names, most): "`{text}` is neither one of {names} nor one of up to {most} sound TTF or OTF files",
        "`{text}` não é uma destas: {names}; nem um de até {most} arquivos TTF ou OTF legíveis";
    field_typeface: "Typeface", "Fonte tipográfica";
    typeface_from_files: "From TTF or OTF files…", "De arquivos TTF ou OTF…";
    typeface_help: "Mark the regular, bold and italic files. They travel inside the PDF, so their licence must let you pass them on.",
        "Marque os arquivos do regular, do negrito e do itálico. Eles vão dentro do PDF, e por isso a licença deles deve permitir repassá-los.";
    field_type_size: "Size of the type", "Corpo do texto";
    field_type_size_help: "In points, from 9 to 13. If blank, 10,5.", "Em pontos, de 9 a 13. Em branco, 10,5.";
    field_margins: "Margins", "Margens";
    field_margins_help: "In centimetres: one for all, or four lines, for top, right, bottom and left.", "Em centímetros: uma para todas, ou quatro linhas, para superior, direita, inferior e esquerda.";
}
