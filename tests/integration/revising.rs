//! Versions, colleagues' copies and corrections. The small note's rate is `base / weight + 1%`, or 4% / 2 + 1%.

use crate::bench::{Bench, PDF, ran};

const FINAL: &str =
    "date = 2026-01-15\nstatus = \"final\"\nlegal_basis = \"Lei fictícia.\"\nterm = \"ao ciclo\"\nauthors = [\"Ana\"]";

impl Bench {
    pub fn copy(&self, from: &str, to: &str) -> &Self {
        ran(&mut self.command("cp", &["-R", from, to])).exits(0);
        self
    }

    fn build_as(&self, author: &str, arguments: &[&str]) -> &Self {
        ran(self.lastro(&[&["build"], arguments].concat()).env("LASTRO_AUTHOR", author)).exits(0);
        self
    }

    /// The small note in format 3, issued as final.
    fn issued() -> Self {
        let bench = Self::small();
        bench.replace("c/case.toml", "format = 1", "format = 3").replace("c/case.toml", "date = 2026-01-15", FINAL);
        bench.replace("c/case.toml", "série.csv\"", "série.csv\"\nsource = \"Inventada\"").build();
        bench
    }
}

#[test]
fn a_named_version_is_extracted_with_its_pdf_and_restored_without_losing_later_work() {
    let bench = Bench::small();
    bench.build().build_as("Ana", &["c", "--name", "Minuta da diretoria"]);
    let first = bench.read(PDF);
    bench.append("c/case.toml", "weight = 4\n").write("c/text/conclusion.md", "Texto novo.");
    bench.run(&["build", "c", "--name", "minuta da diretoria"]).exits(2).says("another version is already called");
    assert_eq!(bench.build().rate("c@Minuta da diretoria"), "3,00%");
    bench.run(&["extract", "c@Minuta da diretoria", "then"]).exits(0);
    assert_eq!(bench.read("then/outputs/nota-tecnica.pdf"), first);
    bench.run(&["verify", "then"]).exits(0);

    bench.replace("c/case.toml", "weight = 4", "weight = 8 = broken");
    bench.run(&["restore", "c@Minuta da diretoria"]).exits(0).says("text/conclusion.md");
    assert_eq!(bench.build().read(PDF), first);
    let log = bench.run(&["log", "c", "--json"]).json();
    assert!(
        log["versions"].to_string().contains("Minuta da diretoria")
            && log["changes"].to_string().contains("8 = broken")
    );
    bench.run(&["restore", "c@HEAD~3"]).exits(0);
    assert_eq!((bench.rate("c"), bench.text("c/text/conclusion.md")), ("2,00%".into(), "Texto novo.".into()));
}

#[test]
fn restoring_never_commits_or_destroys_a_withheld_file() {
    let bench = Bench::small();
    bench.build().replace("c/case.toml", "série.csv\"", "série.csv\"\nembed = false").replace(
        "c/data/série.csv",
        "7,0",
        "7,777",
    );
    bench.run(&["restore", "c@HEAD"]).exits(0).says("was kept as privado/");
    let kept = ran(&mut bench.command("grep", &["-rl", "7,777", "c"])).exits(0).out;
    assert!(kept.starts_with("c/privado/") && kept.lines().count() == 1, "{kept}");
    let repository = git2::Repository::open(bench.path("c")).unwrap();
    let secret = git2::Oid::hash_object(git2::ObjectType::Blob, &bench.read(kept.trim())).unwrap();
    assert!(repository.find_blob(secret).is_err());
}

#[test]
fn each_change_is_credited_to_whoever_committed_it() {
    let bench = Bench::small();
    bench.build_as("Ana", &["c"]).append("c/case.toml", "weight = 4\n");
    let repository = git2::Repository::open(bench.path("c")).unwrap();
    let mut index = repository.index().unwrap();
    index.add_path("case.toml".as_ref()).unwrap();
    let (tree, head) = (
        repository.find_tree(index.write_tree().unwrap()).unwrap(),
        repository.head().unwrap().peel_to_commit().unwrap(),
    );
    let other = git2::Signature::now("Bruno", "bruno@example.org").unwrap();
    repository.commit(Some("HEAD"), &other, &other, "peso", &tree, &[&head]).unwrap();
    bench
        .append("c/case.toml", "base = { method = \"median\", why = \"Robusta.\" }\n")
        .write(".gitconfig", "[lastro]\nauthor = Carla\n")
        .build();
    let log = bench.run(&["log", "c", "--json"]).json();
    let told = |at: usize| format!("{} {}", log["changes"][at]["author"], log["changes"][at]["changed"][0]["keys"]);
    assert_eq!(
        [told(0), told(1)],
        [r#""Carla <lastro@localhost>" ["values","base"]"#, r#""Bruno <bruno@example.org>" ["values","weight"]"#]
    );
    assert_eq!(log["versions"][1]["author"], "Ana <lastro@localhost>");
}

#[test]
fn a_copy_or_an_extracted_case_is_merged_and_what_both_changed_is_left() {
    for is_extracted in [false, true] {
        let bench = Bench::small();
        bench.write("c/text/conclusion.md", "Um.\n\nDois.\n").build();
        if is_extracted {
            bench.run(&["extract", PDF, "b"]).exits(0);
        } else {
            bench.copy("c", "b");
        }
        bench.append("b/case.toml", "weight = 4\n").replace("b/case.toml", "7/2026", "8/2026").replace(
            "b/text/conclusion.md",
            "Dois",
            "Três",
        );
        bench.replace("c/case.toml", "7/2026", "9/2026").replace("c/text/conclusion.md", "Um", "Zero").build();
        bench.run(&["merge", "b", "c", "--dry-run"]).exits(1);
        assert_eq!(bench.rate("c"), "3,00%");
        bench.run(&["merge", "b", "c"]).exits(1).says("document.number").says("8/2026");
        assert_eq!((bench.rate("c"), bench.text("c/text/conclusion.md")), ("2,00%".into(), "Zero.\n\nTrês.\n".into()));
        bench.replace("c/case.toml", "9/2026", "8/2026").run(&["merge", "b", "c"]).exits(0);
        bench.run(&["log", "c"]).says("(merge b)");
        bench.run(&["merge", "c", "c"]).exits(2).says("this same folder");
    }
}

#[test]
fn a_final_number_is_issued_once_even_from_an_extracted_case() {
    let bench = Bench::issued();
    bench.run(&["extract", PDF, "x"]).exits(0);
    for case in ["c", "x"] {
        let file = format!("{case}/case.toml");
        bench.append(&file, "weight = { value = 4, why = \"Outro.\", source = \"Nenhuma\" }\n");
        bench.replace(&file, "\"final\"", "\"draft\"").run(&["build", case]).exits(0);
        bench
            .replace(&file, "\"draft\"", "\"final\"")
            .run(&["build", case])
            .exits(2)
            .says("already issued")
            .says("--corrects");
    }
    bench.run(&["build", "c", "--reissue"]).exits(0);
    bench
        .build()
        .replace("x/case.toml", "format = 3", "format = 2")
        .run(&["build", "x"])
        .exits(0)
        .says("already issued");
}

#[test]
fn a_correction_sets_before_beside_after_and_the_old_note_s_holder_is_told() {
    let bench = Bench::issued();
    bench.run(&["new", "r", "--corrects", PDF]).exits(0);
    bench.run(&["build", "r"]).exits(2).says("does not say why");
    bench.replace("r/data/série.csv", "7,0", "4,0").replace(
        "r/case.toml",
        "reason = \"\"",
        "reason = \"Uma cotação estava errada.\"",
    );
    let blank = bench.text("r/case.toml").lines().find(|line| line.starts_with("number")).unwrap().to_owned();
    bench.replace("r/case.toml", &blank, "number = \"7/2026\"").run(&["build", "r"]).exits(2).says("number of its own");
    bench.replace("r/case.toml", "7/2026", "8/2026").run(&["build", "r"]).exits(0);
    bench.run(&["verify", PDF, "--repo", "r"]).exits(1);
    bench.replace("r/case.toml", "\"draft\"", "\"final\"").run(&["build", "r"]).exits(0);
    let said = [
        "retifica e substitui a Nota Técnica nº 7/2026",
        "passa de 3,00% para 2,50%",
        "Taxa básica 4,00% 3,00%",
        "onde se lê 3,00%, leia-se 2,50%",
    ];
    bench.prints(
        "r/outputs/nota-tecnica.pdf",
        &[&said[..], &["Uma cotação estava errada.", "não são os da nota retificada: Série de teste"]].concat(),
    );
    bench.fingerprint("r/outputs/nota-tecnica.pdf");
    bench.run(&["verify", PDF, "--repo", "r"]).exits(0).says("corrected and replaced by note 8/2026");
    bench.run(&["new", "next", "--from", "r/outputs/nota-tecnica.pdf", "--years", "0"]).exits(0);
    assert!(!bench.text("next/case.toml").contains("correction") && !bench.path("next/notas/retificada.json").exists());
}

#[test]
#[cfg(unix)]
fn another_user_s_folder_is_refused_until_it_is_trusted() {
    let bench = Bench::small();
    // Only an administrator can give a folder away.
    if ran(&mut bench.build().command("chown", &["-R", "4321", "c"])).code != Some(0) {
        return;
    }
    bench.run(&["log", "c"]).exits(2).says("when the wizard asks");
    let trusted = format!("[safe]\ndirectory = {}\n", bench.path("c").canonicalize().unwrap().display());
    bench.write(".gitconfig", trusted).run(&["log", "c"]).exits(0);
}
