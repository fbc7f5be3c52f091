//! Commands that change a case, killed before each of their writes in turn.
#![cfg(target_os = "linux")]

use std::collections::BTreeMap;

use crate::bench::{Bench, PDF, ran};
use crate::receiving::form;

/// This library is loaded into the program, and kills it at the call whose number is in `DIE_AT`.
const KILLER: &str = r#"
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdlib.h>
int raise(int);
static int calls;
#define COUNTED(name) long name(long a, long b, long c) { \
    if (__sync_add_and_fetch(&calls, 1) == atoi(getenv("DIE_AT"))) raise(9); \
    return ((long (*)(long, long, long)) dlsym(RTLD_NEXT, #name))(a, b, c); }
COUNTED(fsync) COUNTED(rename) COUNTED(link) COUNTED(unlink) COUNTED(mkdir)
"#;

/// The inputs under a folder, by path.
fn inputs(bench: &Bench, folder: &str) -> BTreeMap<String, Vec<u8>> {
    let listed = ran(&mut bench.command("find", &[folder, "-name", ".*", "-prune", "-o", "-type", "f", "-print"])).out;
    listed.lines().map(|path| (path.into(), bench.read(path))).collect()
}

/// Kills a command at each of its writes. When the case is next opened, it must be as it was either before or after the
/// command. Running the command again must give the finished state.
fn survives(bench: &Bench, case: &str, arguments: &[&str], is_recorded: impl Fn() -> bool) {
    bench.write("killer.c", KILLER);
    ran(&mut bench.command("cc", &["-shared", "-fPIC", "-w", "-o", "killer.so", "killer.c", "-ldl"])).exits(0);
    std::fs::create_dir_all(bench.path(case)).unwrap();
    let before = inputs(bench.copy(case, "start"), case);
    bench.run(arguments).exits(0);
    let after = inputs(bench, case);
    assert_ne!(before, after);
    for call in 1.. {
        std::fs::remove_dir_all(bench.path(case)).unwrap();
        let mut killed = bench.copy("start", case).lastro(arguments);
        if ran(killed.env("LD_PRELOAD", bench.path("killer.so")).env("DIE_AT", call.to_string())).code.is_some() {
            return assert!(call > 2, "only {call} writes were seen");
        }
        bench.run(&["log", case]);
        assert!([&before, &after].contains(&&inputs(bench, case)), "killed at {call}");
        bench.run(arguments).exits(0);
        assert!(inputs(bench, case) == after && is_recorded(), "killed at {call}");
    }
}

fn log_has(bench: &Bench, text: &str) -> bool {
    bench.run(&["log", "c", "--json"]).exits(0).out.contains(text)
}

#[test]
fn merge_survives() {
    let bench = Bench::small();
    bench.build().copy("c", "b").append("b/case.toml", "weight = 4\n").write("b/text/conclusion.md", "Deles.");
    survives(bench.replace("c/case.toml", "7/2026", "nosso"), "c", &["merge", "b", "c"], || log_has(&bench, "nosso"));
}

#[test]
fn restore_survives() {
    let bench = Bench::small();
    bench.run(&["build", "c", "--name", "primeira"]).exits(0);
    bench.append("c/case.toml", "weight = 4\n").write("c/text/conclusion.md", "Depois.");
    survives(&bench, "c", &["restore", "c@primeira"], || log_has(&bench, "Depois."));
}

#[test]
fn respond_survives() {
    let bench = Bench::small();
    bench.build().write("form.csv", form());
    survives(&bench, "r", &["respond", "r", PDF, "--form", "form.csv"], || true);
}

#[test]
fn import_survives() {
    let bench = Bench::with_form();
    bench.write("d.csv", "Proposta;Decisão;Resposta\n1.1;Rejeitada;Não.\n");
    survives(&bench, "r", &["import", "d.csv", "r"], || true);
}
