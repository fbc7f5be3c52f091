//! A scratch folder with its own home, git settings, language and time zone.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub const PDF: &str = "c/outputs/nota-tecnica.pdf";

/// A small methodology with one series, for tests that need no full note.
pub const PROFILE: &str = r#"format = 1
title = "Taxa de teste"
results = ["rate"]

[data.series]
label = "Série de teste"
unit = "percent"
frequency = "daily"
usual = { min = "1%", max = "20%" }

[values.base]
label = "Taxa básica"
symbol = "r_b"
unit = "percent"
default_method = "mean"
methods.mean = { label = "Média", formula = "mean(window(series, 2020-01-13, base_to))" }
methods.median = { label = "Mediana", formula = "median(window(series, 2020-01-13, base_to))" }

[values.base_to]
label = "Fim da janela"
unit = "date"
default = 2020-01-15

[values.weight]
label = "Peso"
default = "2"

[values.rate]
label = "Taxa final"
symbol = "r"
unit = "percent"
formula = "base / weight + 1%"
"#;

pub const CASE: &str = r#"format = 1
profile = "p"

[document]
number = "7/2026"
agency = "Agência de Teste"
date = 2026-01-15

[data.series]
file = "data/série.csv"

[values]
"#;

pub struct Bench(tempfile::TempDir);

#[derive(Debug)]
pub struct Ran {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Ran {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{}{}", self.out, self.err);
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.out.contains(text) || self.err.contains(text), "no {text:?} in\n{}{}", self.out, self.err);
        self
    }

    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap()
    }
}

impl Bench {
    pub fn empty() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// Makes a bench with the small case in `c`. The case's rate is 3,00%.
    pub fn small() -> Self {
        let bench = Self::empty();
        bench
            .write("c/case.toml", CASE)
            .write("c/p/profile.toml", PROFILE)
            .write("c/data/série.csv", "Data;Taxa\n13/01/2020;2,0\n14/01/2020;3,0\n15/01/2020;7,0\n");
        bench
    }

    /// Makes a bench with a built-in example in `c`.
    pub fn example(profile: &str) -> Self {
        let bench = Self::empty();
        bench.run(&["new", "c", "--profile", profile, "--example"]).exits(0);
        bench
    }

    pub fn path(&self, path: &str) -> PathBuf {
        self.0.path().join(path)
    }

    pub fn write(&self, path: &str, bytes: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        fs::write(self.path(path), bytes).unwrap();
        self
    }

    pub fn read(&self, path: &str) -> Vec<u8> {
        fs::read(self.path(path)).unwrap()
    }

    pub fn text(&self, path: &str) -> String {
        String::from_utf8(self.read(path)).unwrap()
    }

    pub fn append(&self, path: &str, text: &str) -> &Self {
        self.write(path, self.text(path) + text)
    }

    #[track_caller]
    pub fn replace(&self, path: &str, old: &str, new: &str) -> &Self {
        assert!(self.text(path).contains(old), "no {old:?} in {path}");
        self.write(path, self.text(path).replacen(old, new, 1))
    }

    /// The files directly in a folder.
    pub fn files(&self, folder: &str) -> BTreeMap<String, Vec<u8>> {
        let entries =
            fs::read_dir(self.path(folder)).unwrap().map(Result::unwrap).filter(|entry| entry.path().is_file());
        entries.map(|entry| (entry.file_name().into_string().unwrap(), fs::read(entry.path()).unwrap())).collect()
    }

    pub fn command(&self, program: impl AsRef<Path>, arguments: &[&str]) -> Command {
        let mut command = Command::new(program.as_ref());
        command.args(arguments).current_dir(self.0.path()).stdin(std::process::Stdio::null());
        for (name, _) in std::env::vars().filter(|(name, _)| {
            name.starts_with("GIT_")
                || name.starts_with("LASTRO_")
                || name.to_lowercase().ends_with("_proxy")
                || ["LANGUAGE", "EMAIL", "XDG_CONFIG_HOME"].contains(&name.as_str())
        }) {
            command.env_remove(name);
        }
        command.env("HOME", self.0.path()).env("LC_ALL", "C.UTF-8").env("TZ", "UTC").env("USER", "analista");
        command
    }

    pub fn lastro(&self, arguments: &[&str]) -> Command {
        self.command(env!("CARGO_BIN_EXE_lastro"), arguments)
    }

    /// Runs the program after a line of shell, such as a `ulimit`.
    #[cfg(unix)]
    pub fn run_after(&self, setup: &str, arguments: &[&str]) -> Ran {
        let script = format!("ulimit -c 0; {setup}; exec \"$0\" \"$@\"");
        ran(self.command("sh", &["-c", &script, env!("CARGO_BIN_EXE_lastro")]).args(arguments))
    }

    pub fn run(&self, arguments: &[&str]) -> Ran {
        ran(&mut self.lastro(arguments))
    }

    #[track_caller]
    pub fn build(&self) -> &Self {
        self.run(&["build", "c"]).exits(0);
        self
    }

    /// The words on a PDF's pages, with no white space, since lines break anywhere.
    pub fn words(&self, pdf: &str) -> String {
        let document = lopdf::Document::load_mem(&self.read(pdf)).unwrap();
        squeezed(&document.extract_text(&document.get_pages().into_keys().collect::<Vec<_>>()).unwrap())
    }

    pub fn rate(&self, target: &str) -> serde_json::Value {
        self.run(&["calc", target, "--json"]).exits(0).json()["values"]["rate"]["display"].clone()
    }

    #[track_caller]
    pub fn prints(&self, pdf: &str, phrases: &[&str]) {
        let words = self.words(pdf);
        for phrase in phrases {
            assert!(words.contains(&squeezed(phrase)), "{pdf} does not say {phrase:?} in\n{words}");
        }
    }

    pub fn fingerprint(&self, target: &str) -> String {
        let report = self.run(&["verify", target, "--json"]).exits(0).json();
        assert_eq!(report["verdict"], "verified");
        report["fingerprint"].as_str().unwrap().into()
    }
}

pub fn squeezed(text: &str) -> String {
    text.chars().filter(|letter| !letter.is_whitespace() && *letter != '\u{AD}').collect()
}

pub fn ran(command: &mut Command) -> Ran {
    let output = command.output().unwrap();
    Ran {
        code: output.status.code(),
        out: String::from_utf8_lossy(&output.stdout).into(),
        err: String::from_utf8_lossy(&output.stderr).into(),
    }
}
