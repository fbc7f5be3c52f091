use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::case::CaseText;

const CASE: &str = "format = 3\n\n[document]\n# mine\nlegal_basis = \"L0\\n\\nL1\\n\\nL2\"\n\n[values]\nv0 = \"1%\"\n\
    v1 = { method = \"mean\", why = \"W\" }\n\n[[contributions]]\nparticipant = \"A\"\n\n[[contributions.proposals]]\n\
    provision = \"1\"\n\n[[contributions.proposals]]\nprovision = \"2\"\n\n[[contributions]]\nparticipant = \"B\"\n";
const TEXT: &str = "text/conclusion.md";

fn contents(files: &[(&str, &str)]) -> Contents {
    files.iter().map(|(path, text)| ((*path).to_owned(), text.as_bytes().into())).collect()
}

fn start() -> Contents {
    contents(&[("case.toml", CASE), (TEXT, "P0\n\nP1\n\nP2\n\nP3\n"), ("data/a.csv", "1")])
}

fn all_text(files: &Contents) -> String {
    files.values().map(|bytes| String::from_utf8_lossy(bytes)).collect()
}

fn merged(base: &Contents, ours: &Contents, theirs: &Contents) -> (Vec<Difference>, Contents) {
    let ((found, change), mut files) = (merge([base, ours, theirs], &|_, is_conflict| !is_conflict), ours.clone());
    for (path, bytes) in change {
        files.remove(&path);
        files.extend(bytes.map(|bytes| (path, bytes)));
    }
    (found, files)
}

/// Makes one edit, which writes `mark` unless it removes something.
fn edit(files: &mut Contents, (kind, at): (u8, usize), mark: &str) {
    let mut case = CaseText::parse(&files["case.toml"]).unwrap();
    let text = String::from_utf8_lossy(&files[TEXT]).into_owned();
    let mut paragraphs: Vec<&str> = text.trim().split("\n\n").collect();
    let (name, place, entry) = (format!("v{at}"), at % paragraphs.len(), (at % 2).to_string());
    match kind {
        0 => case.set_choice(&["values"], &name, "value", Some(mark.into())),
        1 => case.set_choice(&["values"], &name, "why", Some(mark.into())),
        2 => case.set(&["values"], &name, None),
        3 => case.set(&["contributions", "0", "proposals", &entry], "reason", Some(mark.into())),
        4 => {
            let added = case.push(&["contributions", &entry], "proposals", "").to_string();
            case.set(&["contributions", &entry, "proposals", &added], "provision", Some(mark.into()));
        }
        5 => case.remove(&["contributions", "0", "proposals", &entry]),
        6 => {
            let old = case.value(&["document", "legal_basis"]).unwrap();
            let new = old.as_str().unwrap().replace(&format!("L{}", at % 3), mark);
            case.set(&["document"], "legal_basis", Some(new.into()));
        }
        7 => paragraphs[place] = mark,
        8 => paragraphs.insert(place, mark),
        9 if paragraphs.len() > 1 => drop(paragraphs.remove(place)),
        _ => drop(files.insert(format!("data/{}.csv", ["a", "b"][at % 2]), mark.as_bytes().into())),
    }
    files.insert(TEXT.into(), (paragraphs.join("\n\n") + "\n").as_bytes().into());
    files.insert("case.toml".into(), case.to_bytes().into());
}

proptest! {
    #![proptest_config(Config { cases: 600, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default() })]

    #[test]
    fn each_edit_of_two_copies_is_in_the_case_or_listed(
        edits in prop::collection::vec((any::<bool>(), (0..11_u8, 0..4_usize)), 1..12)
    ) {
        let (base, mut copies) = (start(), [start(), start()]);
        for (number, (is_theirs, how)) in edits.iter().enumerate() {
            edit(&mut copies[usize::from(*is_theirs)], *how, &format!("<{number}>"));
        }
        let (found, result) = merged(&base, &copies[0], &copies[1]);
        let (now, [ours, theirs]) = (all_text(&result), [&copies[0], &copies[1]].map(all_text));
        let conflicts = || found.iter().filter(|difference| difference.ours.is_some());
        for mark in (0..edits.len()).map(|number| format!("<{number}>")) {
            prop_assert!(!ours.contains(&mark) || now.contains(&mark), "{mark} was lost from\n{now}");
            let is_listed = conflicts().any(|difference| difference.theirs.contains(&mark) || copies[1][&difference.path][..] == *mark.as_bytes());
            prop_assert!(!theirs.contains(&mark) || now.contains(&mark) != is_listed, "{mark} in\n{now}\n{found:?}");
        }
        for removed in ["P0", "P1", "P2", "P3", "v0 =", "v1 ="] {
            let is_listed = conflicts().any(|difference| difference.before.contains(removed) || removed.starts_with(difference.keys.last().map_or("?", String::as_str)));
            prop_assert!(theirs.contains(removed) || !now.contains(removed) || is_listed, "{removed} stays in\n{now}");
        }
        prop_assert!(CaseText::parse(&result["case.toml"]).is_ok() && now.contains("# mine"));
        prop_assert!(differences(&merged(&base, &base, &copies[1]).1, &copies[1]).is_empty());
    }
}

#[test]
fn a_reason_is_not_joined_to_a_value_that_it_was_not_written_for() {
    let (mut ours, mut theirs) = (start(), start());
    edit(&mut ours, (0, 1), "9%");
    edit(&mut theirs, (1, 1), "the mean is stable");
    let (found, result) = merged(&start(), &ours, &theirs);
    assert_eq!((found[0].place().as_str(), found[0].ours.is_some(), result), ("values.v1", true, ours));
}

#[test]
fn neighbouring_paragraphs_merge_whatever_the_line_ends() {
    let [base, ours, theirs] = ["a\n\nb\n", "A\n\nb\n", "\u{FEFF}a\r\n\r\nB\r\n"].map(|text| contents(&[(TEXT, text)]));
    assert_eq!(all_text(&merged(&base, &ours, &theirs).1), "A\n\nB\n");
}
