//! Building in repositories in various states. In each, the build works, or says what to do and keeps the outputs.

use git2::Repository;

use crate::bench::{Bench, PDF};
use crate::git::{commit_index, commits, is_clean, worktree};

const CHANGE: &str = "weight = \"4\"\n";

#[track_caller]
fn keeps_the_outputs(bench: &Bench, hint: &str) {
    bench.run(&["build", "c"]).exits(2).says(hint).says("only the record of the version is missing");
    bench.run(&["verify", "c"]).exits(0);
}

#[test]
fn an_author_with_no_email_gets_a_default_one() {
    let bench = Bench::small();
    let repository = Repository::open(bench.write(".gitconfig", "[user]\nname = Ana\n").build().path("c")).unwrap();
    assert_eq!(repository.head().unwrap().peel_to_commit().unwrap().author().to_string(), "Ana <lastro@localhost>");
}

#[test]
fn a_detached_head_moves_and_the_branch_stays() {
    let bench = Bench::small();
    let repository = Repository::open(bench.build().path("c")).unwrap();
    let first = repository.refname_to_id("HEAD").unwrap();
    repository.set_head_detached(first).unwrap();
    bench.append("c/case.toml", CHANGE).build();
    assert!(repository.head_detached().unwrap() && is_clean(&repository));
    assert_eq!((commits(&repository), repository.refname_to_id("refs/heads/main").unwrap()), (2, first));
}

#[test]
fn a_merge_in_progress_is_left_alone() {
    let bench = Bench::small();
    let repository = Repository::open(bench.build().path("c")).unwrap();
    let index = bench.read("c/.git/index");
    bench.write("c/.git/MERGE_HEAD", format!("{}\n", repository.refname_to_id("HEAD").unwrap()));
    keeps_the_outputs(bench.append("c/case.toml", CHANGE), "finish or abort");
    assert!(commits(&repository) == 1 && bench.read("c/.git/index") == index);
    repository.cleanup_state().unwrap();
    bench.build();
    assert_eq!(commits(&repository), 2);
}

#[test]
fn a_conflict_left_by_a_stash_is_left_alone() {
    let bench = Bench::small();
    let mut index = Repository::open(bench.build().path("c")).unwrap().index().unwrap();
    let mut theirs = index.get_path("outputs/manifest.json".as_ref(), 0).unwrap();
    theirs.flags |= 3 << 12;
    index.remove_path("outputs/manifest.json".as_ref()).and_then(|()| index.add(&theirs)).unwrap();
    index.write().unwrap();
    keeps_the_outputs(bench.append("c/case.toml", CHANGE), "finish or abort");
}

#[cfg(unix)]
#[test]
fn a_file_tracked_as_executable_stays_so() {
    let bench = Bench::small();
    crate::bench::ran(&mut bench.command("chmod", &["+x", "c/case.toml"])).exits(0);
    let repository = Repository::init(bench.path("c")).unwrap();
    commit_index(&repository, &["case.toml"]);
    bench.build();
    assert!(is_clean(&repository));
}

#[test]
fn a_worktree_commits_on_its_own_branch() {
    let bench = Bench::small();
    worktree(bench.build()).append("w/case.toml", CHANGE).run(&["build", "w"]).exits(0);
    let [main, linked] = ["c", "w"].map(|folder| Repository::open(bench.path(folder)).unwrap());
    assert!((commits(&main), commits(&linked)) == (1, 2) && is_clean(&main) && is_clean(&linked));
}

type Spoil = fn(&Bench, &str);

fn set_git_extension(bench: &Bench, git: &str, setting: &str) {
    bench.write(&format!("{git}/config"), format!("[core]\nrepositoryformatversion = 1\n[extensions]\n{setting}\n"));
}

/// Adds the extension that marks a split index, and leaves the checksum out as `index.skipHash` does.
fn split_index(bench: &Bench, git: &str) {
    let index = bench.read(&format!("{git}/index"));
    bench.write(&format!("{git}/index"), [&index[..index.len() - 20], b"link\0\0\0\x14", &[0; 40]].concat());
}

const UNREADABLE: [Spoil; 3] = [
    |bench, git| set_git_extension(bench, git, "refstorage = reftable"),
    |bench, git| set_git_extension(bench, git, "objectformat = sha256"),
    split_index,
];

#[test]
fn a_format_that_cannot_be_opened_says_to_commit_with_git() {
    for spoil in UNREADABLE {
        let bench = Bench::small();
        commit_index(&Repository::init(bench.path("")).unwrap(), &["c/case.toml"]);
        spoil(&bench, ".git");
        keeps_the_outputs(&bench, "commit with the git program");
        assert!(bench.path(PDF).exists() && !bench.path("c/.git").exists());
    }
}

#[test]
fn an_unreadable_repository_that_does_not_track_the_case_is_no_obstacle() {
    for spoil in UNREADABLE {
        let bench = Bench::small();
        commit_index(&Repository::init(bench.write("README", "x").path("")).unwrap(), &["README"]);
        spoil(&bench, ".git");
        assert_eq!(commits(&Repository::open(bench.build().path("c")).unwrap()), 1);
    }
}
