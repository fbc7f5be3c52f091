//! Templates and texts that are not Lastro's own.

use crate::bench::{Bench, ran};

#[test]
fn a_template_that_loops_or_eats_memory_is_stopped() {
    for (path, text, message) in [
        (
            "c/templates/note.typ",
            "#for a in range(9999) { for b in range(9999) { for c in range(9999) { } } }",
            "after running for 3 seconds",
        ),
        ("c/templates/note.typ", "#let text = \"a\" * 100000000000", "too much memory"),
        ("c/templates/note.typ", "#let all = range(100000).map(n => \"a\" * 1000 * 100)", "too much memory"),
        ("c/templates/note.typ", "#let text = \"a\" * 9223372036854775807", "broke off"),
        (
            "c/text/objective.md",
            "{% for a in range(9999) %}{% for b in range(9999) %}{% endfor %}{% endfor %}",
            "run for too long",
        ),
        ("c/text/objective.md", "{% macro again() %}{{ again() }}{% endmacro %}{{ again() }}", "recursion"),
    ] {
        let bench = Bench::small();
        let seconds = if message.contains("seconds") { "3" } else { "600" };
        ran(bench.write(path, text).lastro(&["build", "c"]).env("LASTRO_TEMPLATE_SECONDS", seconds))
            .exits(2)
            .says(message);
    }
}

#[test]
fn a_template_that_leaves_an_input_unattached_is_refused() {
    let template = include_str!("../../templates/note.typ");
    let bench = Bench::small();
    bench
        .write("c/templates/note.typ", template.replace("attachments.enumerate()", "attachments.enumerate().slice(1)"));
    bench.run(&["build", "c"]).exits(2).says("exactly once").says("templates/note.typ");
}

#[test]
fn a_mistake_in_a_text_that_computes_is_told_even_on_one_core() {
    let bench = Bench::small();
    let mut build = bench.write("c/text/objective.md", "{{ 1 + nope }}").lastro(&["build", "c"]);
    ran(build.env("RAYON_NUM_THREADS", "1")).exits(2).says("text/objective.md:1");
}
