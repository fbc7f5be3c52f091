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

/// The first name of each path that starts at the crate.
fn modules_used(source: &str) -> Vec<&str> {
    let paths = source.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(group) => group.split(';').next().unwrap().split(',').collect(),
        None => vec![rest],
    });
    paths.filter_map(|path| path.trim_start().split(|letter: char| !letter.is_alphabetic()).next()).collect()
}

#[test]
fn no_module_uses_one_that_comes_after_it() {
    let rank = |name: &str| ORDER.split_whitespace().position(|own| own == name);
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
