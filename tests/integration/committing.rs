//! What a build commits, and where.

use git2::Repository;

use crate::bench::{Bench, PDF};
use crate::git::{commit_index, commits, committed};

#[test]
fn the_demo_commits_in_its_own_repository_and_can_run_again() {
    let bench = Bench::empty();
    let outer = Repository::init(bench.write("README", "x").path("")).unwrap();
    commit_index(&outer, &["README"]);
    bench.run(&["demo"]).exits(0).says("8,44%").says("VERIFIED");
    bench.run(&["demo"]).exits(0).says("nothing changed");
    assert_eq!((commits(&outer), commits(&Repository::open(bench.path("outputs/demo")).unwrap())), (1, 1));
}

#[test]
fn with_no_identity_the_login_signs_and_the_trailers_carry_the_hashes() {
    let bench = Bench::small();
    let repository = Repository::open(bench.build().path("c")).unwrap();
    let commit = repository.head().unwrap().peel_to_commit().unwrap();
    let sums = bench.text("c/outputs/SHA256SUMS");
    let hash = |name: &str| &sums.lines().find(|line| line.ends_with(name)).unwrap()[..64];
    let expected = format!(
        "Nota Técnica 7/2026: 3,00%\n\nLastro-Fingerprint: {}\nLastro-PDF-SHA256: {}\n",
        hash("manifest.json"),
        hash(".pdf")
    );
    assert_eq!((commit.author().name().unwrap(), commit.message().unwrap()), ("analista", expected.as_str()));
    assert!(repository.statuses(None).unwrap().is_empty());
}

#[test]
fn a_tracked_case_commits_only_its_own_files_and_leaves_staged_work_staged() {
    let bench = Bench::small();
    let repository = Repository::init(bench.write("other.txt", "x").write("c/notes.txt", "x").path("")).unwrap();
    commit_index(&repository, &["c/case.toml"]);
    let mut index = repository.index().unwrap();
    index.add_path("other.txt".as_ref()).and_then(|()| index.write()).unwrap();
    bench.build();
    let files = committed(&repository);
    assert!(
        files.contains(&"c/data/série.csv".into())
            && files.contains(&PDF.into())
            && !files.iter().any(|path| path.ends_with(".txt")),
        "{files:?}"
    );
    assert_eq!(
        (repository.status_file("other.txt".as_ref()).unwrap(), bench.path("c/.git").exists()),
        (git2::Status::INDEX_NEW, false)
    );
}

#[test]
fn a_deleted_text_leaves_the_next_commit() {
    let bench = Bench::small();
    bench.write("c/text/objective.md", "x").build();
    std::fs::remove_file(bench.path("c/text/objective.md")).unwrap();
    assert!(!committed(&Repository::open(bench.build().path("c")).unwrap()).contains(&"text/objective.md".into()));
}

#[test]
fn a_clone_with_autocrlf_still_verifies() {
    let bench = Bench::small();
    bench.build();
    let clone = Repository::init(bench.path("clone")).unwrap();
    clone.config().unwrap().set_bool("core.autocrlf", true).unwrap();
    clone
        .remote_anonymous(bench.path("c").to_str().unwrap())
        .unwrap()
        .fetch(&["main:refs/heads/copy"], None, None)
        .unwrap();
    clone
        .set_head("refs/heads/copy")
        .and_then(|()| clone.checkout_head(Some(git2::build::CheckoutBuilder::new().force())))
        .unwrap();
    bench.run(&["verify", "clone"]).exits(0);
}

#[test]
fn confidential_data_is_neither_attached_nor_committed() {
    let bench = Bench::small();
    bench.replace("c/case.toml", "[data.series]", "[data.series]\nembed = false").build();
    bench.run(&["verify", PDF]).exits(2).says("not attached");
    let repository = Repository::open(bench.path("c")).unwrap();
    assert!(
        !committed(&repository).iter().any(|path| path.starts_with("data"))
            && repository.is_path_ignored("data/série.csv").unwrap()
    );
    assert!(!bench.words(PDF).contains("2,00%+3,00%") && Bench::small().build().words(PDF).contains("2,00%+3,00%"));
}
