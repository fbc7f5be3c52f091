//! A build that is killed, runs out of room or meets another: nothing is lost, and the next one recovers.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::CommandExt;
use std::process::Stdio;
use std::time::SystemTime;

use git2::Repository;

use crate::bench::{Bench, PDF, Ran, ran};
use crate::git::{commit_index, commits, is_clean, worktree};

/// A write past this size kills the program on the spot. A block is 512 or 1024 bytes, as the shell has it.
const DIES_WRITING_OUTPUTS: &str = "ulimit -f 8";
const DIES_WRITING_PAST_A_MEGABYTE: &str = "ulimit -f 1000";
const NOBODY: u32 = 65_534;

/// Makes the small case, builds it once and then changes it.
fn edited() -> Bench {
    let bench = Bench::small();
    bench.build().append("c/case.toml", "weight = \"4\"\n");
    bench
}

#[track_caller]
fn recovers(bench: &Bench, case: &str) {
    bench.run(&["build", case]).exits(0);
    bench.run(&["verify", case, "--repo", case]).exits(0);
    assert!(is_clean(&Repository::discover(bench.path(case)).unwrap()));
}

#[test]
fn killed_at_any_stage_each_output_is_the_old_one_or_the_new_one() {
    let bench = edited();
    let (old, new) = (bench.files("c/outputs"), bench.build().files("c/outputs"));
    let is_writing = |bench: &Bench| bench.path("c/outputs").read_dir().unwrap().count() > old.len();
    let stages: [&dyn Fn(&Bench) -> bool; 4] = [
        &|bench| bench.path("c/.lastro-lock").exists(),
        &is_writing,
        &|bench| bench.read(PDF) == new["nota-tecnica.pdf"],
        &|bench| bench.path("c/.git/.lastro-lock").exists(),
    ];
    let mut killed = 0;
    for has_come in stages {
        let bench = edited();
        let mut child = bench.lastro(&["build", "c"]).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        while !has_come(&bench) && child.try_wait().unwrap().is_none() {
            std::thread::yield_now();
        }
        killed += usize::from(child.kill().and_then(|()| child.wait()).unwrap().code().is_none());
        let found = bench.files("c/outputs");
        assert!(old.keys().all(|name| found[name] == old[name] || found[name] == new[name]));
        recovers(&bench, "c");
    }
    // The test may miss a short stage, but the first stage lasts the whole build, so some build is killed.
    assert!(killed > 0);
}

#[test]
fn killed_while_writing_it_leaves_the_old_outputs_and_the_next_build_sweeps_up() {
    let bench = edited();
    let before = bench.files("c/outputs");
    assert_eq!(bench.run_after(DIES_WRITING_OUTPUTS, &["build", "c"]).code, None);
    let mut after = bench.files("c/outputs");
    assert_eq!(after.extract_if(.., |name, _| name.starts_with(".lastro-part-")).count(), 1);
    assert!(after == before);
    recovers(&bench, "c");
}

#[test]
fn a_full_disk_changes_nothing() {
    let bench = edited();
    let before = (bench.files("c"), bench.files("c/outputs"));
    bench.run_after(&format!("trap '' XFSZ; {DIES_WRITING_OUTPUTS}"), &["build", "c"]).exits(2).says("disk has room");
    assert!((bench.files("c"), bench.files("c/outputs")) == before);
    recovers(&bench, "c");
}

/// Git writes a branch's log while it holds the branch's lock.
fn dies_holding_the_branch(bench: &Bench, case: &str, git: &str, branch: &str) {
    let log = format!("{git}/logs/refs/heads/{branch}");
    bench.write(&log, bench.text(&log).repeat(20_000));
    assert_eq!(bench.run_after(DIES_WRITING_PAST_A_MEGABYTE, &["build", case]).code, None);
    assert!(bench.path(&format!("{git}/refs/heads/{branch}.lock")).exists());
}

#[test]
fn its_own_stale_git_lock_is_cleared_even_after_builds_that_did_not_commit() {
    let bench = edited();
    dies_holding_the_branch(&bench, "c", "c/.git", "main");
    bench.run(&["build", "c", "--no-commit"]).exits(0);
    bench.append("c/case.toml", "oops").run(&["build", "c"]).exits(2);
    recovers(bench.replace("c/case.toml", "oops", ""), "c");
}

#[test]
fn its_own_stale_git_lock_is_cleared_in_a_worktree() {
    let bench = Bench::small();
    worktree(bench.build()).append("w/case.toml", "weight = \"4\"\n");
    dies_holding_the_branch(&bench, "w", "c/.git", "w");
    recovers(&bench, "w");
}

#[test]
fn a_lock_that_is_not_its_own_is_reported_and_left() {
    let bench = edited();
    bench.write("c/.git/index.lock", "").run(&["build", "c"]).exits(2).says(".lock file").says("outputs were written");
    // A lock that was there long before a build was killed is not removed either.
    fs::File::open(bench.path("c/.git/index.lock")).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
    bench.write("c/.git/.lastro-lock", "committing\n").run(&["build", "c"]).exits(2).says(".lock file");
    fs::remove_file(bench.path("c/.git/index.lock")).unwrap();
    recovers(&bench, "c");
}

#[test]
fn a_half_made_repository_is_finished() {
    let bench = Bench::small();
    recovers(bench.write("c/.git/config.lock", "[co").write("c/.git/HEAD.lock", "").write("c/.git/config", ""), "c");
}

#[test]
fn an_output_that_cannot_be_replaced_is_named_and_the_others_stay() {
    let bench = edited();
    fs::remove_file(bench.path(PDF)).unwrap();
    let before = bench.write(&format!("{PDF}/in the way"), "").files("c/outputs");
    bench.run(&["build", "c"]).exits(2).says("nota-tecnica.pdf").says("close it");
    assert!(bench.files("c/outputs") == before);
    fs::remove_dir_all(bench.path(PDF)).unwrap();
    recovers(&bench, "c");
}

fn is_root(bench: &Bench) -> bool {
    fs::metadata(bench.path("")).unwrap().uid() == 0
}

/// Runs a build without privileges. File permissions do not bind root, so root runs it as another user.
fn build_unprivileged(bench: &Bench, arguments: &[&str]) -> Ran {
    if !is_root(bench) {
        return bench.run(arguments);
    }
    let (program, copy) = (env!("CARGO_BIN_EXE_lastro"), bench.path("lastro"));
    if !copy.exists() && fs::hard_link(program, &copy).is_err() {
        ran(&mut bench.command("cp", &[program, "lastro"])).exits(0);
    }
    ran(&mut bench.command("chmod", &["a+rx", "."])).exits(0);
    ran(bench.command(copy, arguments).uid(NOBODY).gid(NOBODY))
}

fn chmod(bench: &Bench, path: &str, mode: u32) {
    fs::set_permissions(bench.path(path), Permissions::from_mode(mode)).unwrap();
}

#[test]
fn a_read_only_folder_is_reported_and_can_still_be_verified() {
    let bench = edited();
    let before = bench.files("c/outputs");
    ran(&mut bench.command("chmod", &["-R", "a+rwX", "c"])).exits(0);
    for folder in ["c", "c/outputs"] {
        chmod(&bench, folder, 0o555);
        build_unprivileged(&bench, &["build", "c"]).exits(2).says("can be written to");
        build_unprivileged(&bench, &["verify", PDF]).exits(0);
        chmod(&bench, folder, 0o777);
        assert!(bench.files("c/outputs") == before);
    }
}

#[test]
fn a_lock_file_left_by_a_colleague_is_no_obstacle() {
    let bench = Bench::small();
    ran(&mut bench.command("chmod", &["-R", "a+rwX", "c"])).exits(0);
    chmod(bench.write("c/.lastro-lock", ""), "c/.lastro-lock", 0o444);
    build_unprivileged(&bench, &["build", "c", "--no-commit"]).exits(0);
    assert!(!bench.path("c/.lastro-lock").exists());
}

#[test]
#[ignore = "needs root, to give a folder away"]
fn a_repository_of_another_user_works_once_the_hint_is_followed() {
    let bench = edited();
    ran(&mut bench.command("chown", &["-R", "65534", "c"])).exits(0);
    let refused = ran(bench.lastro(&["build", "c"]).env_remove("SUDO_UID"));
    refused.exits(2).says("safe.directory").says("outputs were written");
    let path = fs::canonicalize(bench.path("c")).unwrap();
    bench.write(".gitconfig", format!("[safe]\ndirectory = {}\n", path.display())).build();
    bench.run(&["verify", "c", "--repo", "c"]).exits(0);
}

fn build_at_once(bench: &Bench, cases: &[&str]) {
    std::thread::scope(|scope| {
        cases.iter().for_each(|case| _ = scope.spawn(move || bench.run(&["build", case]).exits(0)));
    });
}

#[test]
fn builds_of_one_case_at_once_make_one_commit() {
    let bench = Bench::small();
    build_at_once(&bench, &["c"; 4]);
    let repository = Repository::open(bench.path("c")).unwrap();
    assert!(commits(&repository) == 1 && is_clean(&repository));
}

#[test]
fn builds_of_several_cases_in_one_repository_all_commit() {
    let (bench, cases) = (Bench::small(), ["c", "d", "e", "f"]);
    cases[1..].iter().for_each(|case| _ = ran(&mut bench.command("cp", &["-R", "c", case])).exits(0));
    let repository = Repository::init(bench.path("")).unwrap();
    commit_index(&repository, &["c/case.toml", "d/case.toml", "e/case.toml", "f/case.toml"]);
    build_at_once(&bench, &cases);
    assert!(commits(&repository) == 5 && is_clean(&Repository::open(bench.path("")).unwrap()));
}
