//! The modules depend one way.

use std::path::{Path, PathBuf};

/// A module may use only those before it.
const ORDER: &str = "support messages diagnostic text number release snapshot formula data profile case engine \
    analysis document render copy edition history verify gate build reopen revise cite consult renew standing editing fetch tui cli web api";
/// `lib.rs` holds the modules together, and `main.rs` is the program.
const ROOT_FILES: [&str; 2] = ["lib", "main"];

fn sources(path: &Path) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => path.extension().filter(|extension| *extension == "rs").map(|_| path.into()).into_iter().collect(),
    }
}

/// Returns the first module of each `crate::` path in `source`.
fn modules_used(source: &str) -> Vec<&str> {
    let paths = source.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(group) => group.split(';').next().unwrap().split(',').collect(),
        None => vec![rest],
    });
    paths.filter_map(|path| path.trim_start().split(|letter: char| !letter.is_alphabetic()).next()).collect()
}

/// A part of `data` may likewise use only those before it. `v0_1` is not listed, because an old release's code may use
/// the modules that it serves, and `formats` opens each file of an archive as a `book`.
const READER_ORDER: &str = "vocabulary grid dates spelling summary header options selection doubts book reading legend \
    numbers reshape opening layout undated_rows date_columns observations disguised_gaps implausible identity series table \
    tally records";

#[test]
fn the_reader_s_files_import_no_later_one() {
    let (folder, order): (_, Vec<&str>) =
        (Path::new(env!("CARGO_MANIFEST_DIR")).join("src/data"), READER_ORDER.split_whitespace().collect());
    for (at, module) in order.iter().enumerate() {
        let Ok(source) = std::fs::read_to_string(folder.join(format!("{module}.rs"))) else { continue };
        let imports = source.split("use super::").skip(1).filter_map(|rest| rest.split(';').next());
        let names = imports.flat_map(|import| match import.strip_prefix('{') {
            Some(group) => group.split([',', '}']).map(str::trim).collect(),
            None => import.split("::").take(1).collect::<Vec<_>>(),
        });
        let later: Vec<&str> = names.filter(|name| order[at + 1..].contains(name)).collect();
        assert!(later.is_empty(), "{module} uses {later:?}");
    }
}

#[test]
fn no_module_uses_one_that_comes_after_it() {
    let rank = |name: &str| ORDER.split_whitespace().position(|module| module == name);
    for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("src").read_dir().unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap().split('_').next().unwrap();
        for file in sources(&path).into_iter().filter(|_| !ROOT_FILES.contains(&module)) {
            assert!(rank(module).is_some(), "give `{module}` its place in the order");
            let source = std::fs::read_to_string(&file).unwrap();
            let later: Vec<&str> = modules_used(&source).into_iter().filter(|name| rank(name) > rank(module)).collect();
            assert!(later.is_empty(), "{} uses {later:?}", file.display());
        }
    }
}
