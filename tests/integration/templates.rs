//! Templates and texts that are not Lastro's own.

use crate::bench::{Bench, PDF, ran};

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

#[test]
fn phrases_take_their_arguments_as_the_macros_of_earlier_releases_did() {
    let text = "{{ listed(['a', '*b*', v.rate]) }} / {{ listed(items=['a'], quoted=true) }} / {{ sentence(text='Sim!') }} \
        {{ sentence(cited('x') ~ ' p.p.') }} / {{ uncapitalised('Taxa') }} {{ uncapitalised('WACC') }} / \
        {{ counted(1, 'item', 'itens') }} {{ counted(count=1200, one='item', many='itens') }} / {{ distance('rate', 'base') }}.";
    let bench = Bench::small();
    bench.write("c/text/objective.md", text).build();
    bench.prints(PDF, &["a, *b* e 3,00% / “a” / Sim! (fonte: x) p.p. / taxa WACC / 1 item 1.200 itens / 1,00 p.p.."]);
}

#[test]
fn a_table_of_formulas_sums_continues_and_leaves_out_what_is_zero() {
    let text = "{{ columns('Somas', 'N', summed({'Dobro': '2 * range(1, 3)', 'Ausente': ''}), total='Soma') }}\n\n\
        {{ columns('Encargos', '', [['N', 'range(0, 2)']] + nonzero({'Um': 'range(0, 2)', 'Outro': '0 * range(0, 2)'})) }}\n\n\
        {{ by_year('Anos', {'= Ano': 'range(2096, 2102) - 2090'}, split=true) }}\n\n\
        {% for one in intervals('range(1, 9)', ['2', '4', '6', '9'], weights='1', least='3') %}\
        [{{ one.low }};{{ one.high }};{{ one.weight }}]{% endfor %}";
    let bench = Bench::small();
    bench.write("c/text/objective.md", text).build();
    bench.prints(
        PDF,
        &[
            "N Dobro 1 2 2 4 3 6 Soma 12",
            "Encargos N Um 0 – 1 1 2 2 Fonte",
            "2099/00 2100/01",
            "Anos (continuação) Item 2102/03",
        ],
    );
    bench.prints(PDF, &["[;4;3][4;;6]"]);
}
