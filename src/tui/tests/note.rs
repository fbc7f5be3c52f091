//! Making a note, and what happens to its files.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use super::User;
use crate::case::scaffold::write_new;
use crate::snapshot::built_in;

#[test]
fn from_an_empty_folder_and_raw_files_to_a_verified_note() {
    let mut user = User::new();
    let raw = built_in::copies("profiles/aresc-2017/example/data");
    write_new(&user.path("downloads"), &raw).unwrap();
    user.snapshot("start").choose("Nova nota").choose("ARESC").choose("Em branco").keys("Enter");
    user.keys("Enter")
        .enter("001/2026")
        .keys("Enter")
        .enter("Agência de Água")
        .keys("Enter Enter")
        .snapshot("document")
        .keys("Tab");
    user.file("downloads/balan")
        .is_on("Fonte")
        .keys("Enter")
        .enter("Relatórios")
        .snapshot("table")
        .keys("Enter")
        .step("Taxa livre de risco");
    user.file("merc")
        .snapshot("column")
        .choose("Juro")
        .done()
        .keys("Enter")
        .types("31/02/2017")
        .snapshot("bad_date")
        .keys("Ctrl+u")
        .enter("jun/2017")
        .keys("Tab");
    user.file("merc").choose("Índice").done().file("merc").done().keys("Enter").enter("31/03/2017").keys("Tab");
    user.file("acoes")
        .keys("Esc")
        .choose("Séries por")
        .choose("uma série por coluna")
        .done()
        .file("indice")
        .done()
        .file("empresas")
        .done();
    user.keys("Enter").enter("01/07/2012").keys("Enter").enter("jun/2017").keys("Tab");
    user.keys("Enter").enter("43,10%").enter("Reuters").keys("Enter").enter("29,84%").enter("Reuters").keys("Tab");
    user.file("risco")
        .done()
        .keys("Enter")
        .enter("jun/2017")
        .keys("Tab Tab")
        .file("deben")
        .done()
        .file("titulos")
        .done()
        .keys("Tab");
    user.keys("Enter")
        .choose("Digitar")
        .send(&Event::Paste("FMI\t2,7%\r\nCasa Branca\t2,3%\r\nOCDE\t2,2%\r\n".into()))
        .snapshot("pasted")
        .keys("Ctrl+s")
        .done();
    user.step("Risco país").snapshot("methods").keys("d").snapshot("chart").keys("Esc");
    // The wizard runs in this process, where git's settings are those of whoever runs the tests.
    git2::Repository::init(user.path("nota-1")).unwrap().config().unwrap().set_bool("commit.gpgsign", false).unwrap();
    user.step("Revisar e gerar")
        .snapshot("review")
        .keys("Enter")
        .sees("WACC real, depois de impostos: 8,43%")
        .sees("Registro");
    user.keys("v").sees("VERIFICADO");
    assert!(user.case().contains("# Taxa livre de risco.") && user.path("nota-1/data/mercado.csv").is_file());
}

#[test]
fn a_large_screen_shows_the_chart_beside_the_methods() {
    let mut user = User::with_example("aresc-2017");
    user.size = (160, 50);
    user.step("Risco país").keys("Down").snapshot("large");
}

#[test]
fn looking_changes_nothing() {
    let mut user = User::with_example("aresc-2017");
    let before = user.case();
    for _ in 0..user.app.steps.len() {
        user.keys("Down Down End Home ? Esc Tab");
    }
    user.step("Risco país").keys("Enter j Ctrl+s").step("Textos").keys("Down Enter Ctrl+s");
    assert_eq!(
        (user.case(), user.path("caso/text").exists(), user.path("caso/outputs").exists()),
        (before, false, false)
    );
}

#[test]
fn a_departure_is_saved_with_its_reason_and_can_be_undone_and_redone() {
    let mut user = User::with_example("aresc-2017");
    let before = user.case();
    user.step("Risco país")
        .choose("Mediana")
        .sees("▼")
        .sees("explique o afastamento")
        .keys("Enter")
        .enter("Série assimétrica.")
        .types("Ação nº 2")
        .keys("Ctrl+s");
    let after = user.case();
    assert!(
        after.starts_with("# Worked example")
            && after
                .contains("country_risk = { method = \"median\", why = \"\"\"\nSérie assimétrica.\nAção nº 2\"\"\" }"),
        "{after}"
    );
    assert_eq!((user.keys("u u").case(), user.keys("r r").case()), (before, after));
}

#[test]
fn a_bad_value_is_explained_as_it_is_typed_and_cannot_be_confirmed() {
    let mut user = User::with_example("aresc-2017");
    let before = user.case();
    user.step("Estrutura de capital")
        .choose("Informar")
        .types("120")
        .sees("não tem unidade")
        .types("%")
        .sees("abaixo de 100%")
        .keys("Enter")
        .sees("Corrija");
    assert_eq!(user.keys("Ctrl+u").types("40,5%").sees("→  WACC real: 8,").keys("Esc").case(), before);
}

#[test]
fn a_change_made_outside_is_noticed_and_never_overwritten() {
    let mut user = User::with_example("aresc-2017");
    let outside = user.case().replace("001/2017", "777/2017");
    user.step("Risco país");
    std::fs::write(user.path("caso/case.toml"), &outside).unwrap();
    let both = user.choose("Mediana").sees("777/2017").case();
    assert!(both.contains("777/2017") && both.contains("\"median\""), "{both}");

    user.step("Textos").choose("Contexto").keys("Enter").types("Meu texto");
    std::fs::create_dir(user.path("caso/text")).unwrap();
    std::fs::write(user.path("caso/text/context.md"), "De fora").unwrap();
    user.keys("Ctrl+s");
    assert_eq!(std::fs::read_to_string(user.path("caso/text/context.md")).unwrap(), "De fora");
    assert!(std::fs::read_to_string(user.path("caso/rascunhos/context.md")).unwrap().contains("Meu texto"));
}

#[test]
fn a_broken_case_opens_and_is_mended_in_place() {
    let mut user = User::with_example("aresc-2017");
    std::fs::write(user.path("caso/case.toml"), user.case().replace("format = 3", "xformat 1\nformat = 3")).unwrap();
    user.app.tick();
    user.sees("TOML").choose("isto não é TOML").types("#").keys("Ctrl+s").sees("8,44%");
}

#[test]
fn unsaved_text_survives_one_escape_and_a_key_release_does_nothing() {
    let mut user = User::with_example("aresc-2017");
    let release = KeyEvent::new_with_kind(KeyCode::Char('x'), KeyModifiers::NONE, KeyEventKind::Release);
    user.step("Risco país").keys("j x").send(&Event::Key(release)).keys("Esc").sees("não foi gravado");
    assert_eq!(user.app.dialog.as_ref().unwrap().text(), "x");
    assert!(user.keys("Esc").app.dialog.is_none());
}

#[test]
fn a_bare_profile_gets_a_wizard() {
    let mut user = User::new();
    let profile = "format = 1\ntitle = \"T\"\nresults = [\"r\"]\n[values.a]\nlabel = \"Parcela\"\nunit = \"percent\"\n[values.r]\nlabel = \"Taxa\"\nunit = \"percent\"\nformula = \"2 * a\"\n";
    write_new(&user.path("minha"), &vec![("profile.toml".into(), profile.as_bytes().into())]).unwrap();
    user.choose("Nova nota").choose("Uma metodologia própria").enter("minha").keys("Enter");
    user.step("Parcela").keys("Enter").enter("3%").keys("Esc").sees("Taxa  6,00%");
}

#[test]
fn an_amount_can_be_taken_from_a_note_where_the_profile_says_so() {
    let mut user = User::with_example("cspe-2003-adjustment");
    user.step("Margem máx. anterior").sees("Tomar de uma nota");
    user.step("Margem obtida").does_not_see("Tomar de uma nota");
}

#[test]
fn a_rate_is_taken_from_a_note_and_confidential_data_can_be_made_public() {
    let mut user = User::with_example("aresc-2017");
    let note = crate::Case::open(user.path("caso")).unwrap().build().unwrap();
    let profile = "format = 1\ntitle = 'T'\nresults = ['cap']\nsteps = ['rate', 'cap']\n\
        data.users = { label = 'Usuários', tally = true, confidential = true, columns.volume = {} }\n\
        values.rate = { label = 'Taxa', unit = 'percent' }\n\
        values.cap = { label = 'Teto', formula = 'rate * sum(users.count)' }\n";
    let files = [
        ("case.toml", "format = 1\nprofile = 'p'\n[data.users]\nfile = 'u.csv'\n"),
        ("p/profile.toml", profile),
        ("u.csv", "volume\n1\n1\n"),
    ];
    let files = files.map(|(path, text)| (path.into(), text.as_bytes().into())).into();
    user.app.open(write_new(&user.path("outro"), &files).unwrap());
    user.step("Taxa").choose("Tomar de uma nota").enter(note.pdf().to_str().unwrap()).sees("8,44%");
    assert!(user.case().contains("rate = { note = \"data/nota-001-2017.json\", result = \"wacc_real\" }"));
    user.step("Taxa").choose("Informar").enter("8,4%").enter("Contrato");
    assert!(user.case().contains("rate = { value = \"8,4%\", source = \"Contrato\" }"), "{}", user.case());

    user.step("Teto").choose("Usuários").choose("Confidencial");
    assert!(user.case().contains("embed = true"));
    user.choose("Confidencial");
    assert!(!user.case().contains("embed"));
}
