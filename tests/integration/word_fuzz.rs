//! Random edits to a note's prose in Word: after an import and a build, the PDF has the edited text.

use proptest::prelude::*;
use proptest::sample::Index;

use crate::bench::{Bench, PDF, squeezed};
use crate::testing::{one_of, seeded};
use crate::word::{AUTHOR, BODY, Docx, escaped, item, paragraph, run, words_of};
use crate::word_meaning::{fraction, raised, styled};

const WORDS: &str = "outrossim¦ex vi legis¦Agência¦a¦de¦{{ v.wacc_real }}¦{% x¦{#¦{1}¦<b>¦&amp;¦*¦**não**¦_a_¦[x](y)¦`¦\\¦|¦#¦-¦+¦>¦\
    “aspas”¦§ 2º¦Lei 9.478¦1.¦a)¦•¦<!--¦![i](x)¦[^1]¦«x»¦…¦\"¦'''";
const SYMBOL_FONT: &str = r#"<w:rFonts w:ascii="Symbol"/>"#;
/// Each move names a section and the section before which it is dropped.
const MOVES: [(&str, &str); 2] =
    [("Contexto", "Afastamentos da metodologia"), ("Estrutura de capital e tributos", "Contexto")];
const PLAIN: &str = r#"<w:r><w:t xml:space="preserve">"#;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Insert,
    Replace,
    Delete,
    Split,
    Footnote,
    Remove,
    Join,
    Paragraph,
    List,
    Subheading,
    Superscript,
    Symbol,
    Formula,
    Move,
}

#[derive(Clone, Debug)]
struct Edit {
    kind: Kind,
    paragraph: Index,
    word: Index,
    text: String,
    is_tracked: bool,
}

fn edits() -> impl Strategy<Value = Vec<Edit>> {
    use Kind::*;
    let kind = prop::sample::select(vec![
        Insert,
        Insert,
        Replace,
        Replace,
        Delete,
        Split,
        Footnote,
        Remove,
        Join,
        Paragraph,
        List,
        Subheading,
        Superscript,
        Symbol,
        Formula,
        Move,
    ]);
    let text = prop::collection::vec(one_of(WORDS), 1..5).prop_map(|words| words.join(" ") + " fim");
    let edit = (kind, any::<Index>(), any::<Index>(), text, any::<bool>());
    prop::collection::vec(
        edit.prop_map(|(kind, paragraph, word, text, is_tracked)| Edit { kind, paragraph, word, text, is_tracked }),
        1..14,
    )
}

fn paragraphs(xml: &str) -> Vec<&str> {
    xml.split_inclusive("</w:p>").filter_map(|piece| Some(&piece[piece.rfind("<w:p>")?..])).collect()
}

/// Where the sections that can be edited begin and end.
fn prose(xml: &str) -> std::ops::Range<usize> {
    let after = |words: &str| xml[..xml.rfind(words).unwrap()].rfind("<w:p>").unwrap();
    after(">Objetivo e resultado<")..after(">Afastamentos da metodologia<")
}

fn mark_as_tracked(paragraph: &str, change: &str) -> String {
    paragraph.replacen("</w:pPr>", &format!("<w:rPr><w:{change} {AUTHOR}/></w:rPr></w:pPr>"), 1)
}

impl Edit {
    fn added(&self, content: &str) -> String {
        if self.is_tracked { format!("<w:ins {AUTHOR}>{content}</w:ins>") } else { content.into() }
    }

    fn added_paragraph(&self, make: impl Fn(&str) -> String) -> String {
        let xml = make(&self.added(&run(&self.text)));
        if self.is_tracked { mark_as_tracked(&xml, "ins") } else { xml }
    }

    /// Replaces one ordinary word of a paragraph, together with the space before it, with what `new` makes of it.
    fn at_word(&self, xml: &str, new: impl Fn(&str) -> String) -> String {
        let mut places = Vec::new();
        for (start, _) in xml.match_indices(PLAIN) {
            let (start, text) = (start + PLAIN.len(), xml[start + PLAIN.len()..].split('<').next().unwrap());
            let is_word = |at: &usize| {
                text[at + 1..]
                    .split_once(' ')
                    .is_some_and(|(word, _)| word.len() > 3 && word.chars().all(char::is_alphabetic))
            };
            let is_free = xml[..start].matches("<w:ins ").count() <= xml[..start].matches("</w:ins>").count();
            places.extend(
                text.match_indices(' ').map(|(at, _)| at).filter(|at| is_free && is_word(at)).map(|at| start + at),
            );
        }
        let Some(&start) = (!places.is_empty()).then(|| self.word.get(&places)) else { return xml.into() };
        let end = start + 1 + xml[start + 1..].find(' ').unwrap();
        format!("{}</w:t></w:r>{}{PLAIN}{}", &xml[..start], new(&xml[start..end]), &xml[end..])
    }

    fn apply(&self, docx: &mut Docx, number: usize) {
        let xml = docx.text(BODY);
        let is_plain = |candidate: &&str| {
            candidate.contains(r#""BodyText""#)
                && !candidate.contains("<w:rPr><w:del")
                && !candidate.contains("<w:rPr><w:ins")
        };
        let chosen =
            *self.paragraph.get(&paragraphs(&xml[prose(&xml)]).into_iter().filter(is_plain).collect::<Vec<_>>());
        let start = chosen.as_ptr() as usize - xml.as_ptr() as usize;
        let (before, mut after) = (&xml[..start], &xml[start + chosen.len()..]);
        let deleted = |word: &str| match self.is_tracked {
            true => format!(
                r#"<w:del {AUTHOR}><w:r><w:delText xml:space="preserve">{}</w:delText></w:r></w:del>"#,
                escaped(word)
            ),
            false => String::new(),
        };
        let typed = self.added(&run(&format!(" {}", self.text)));
        let next = paragraphs(after).into_iter().next().filter(|next| is_plain(next) && after.starts_with(next));
        let new = match self.kind {
            Kind::Insert => self.at_word(chosen, |word| run(word) + &typed),
            Kind::Replace => self.at_word(chosen, |word| deleted(word) + &typed),
            Kind::Delete => self.at_word(chosen, deleted),
            Kind::Split => self.at_word(chosen, |word| {
                format!(r#"{}</w:p><w:p><w:pPr><w:pStyle w:val="BodyText"/></w:pPr>"#, run(word))
            }),
            Kind::Footnote => {
                let note = docx.footnote(100 + number, &self.text);
                self.at_word(chosen, |word| run(word) + &self.added(&note))
            }
            Kind::Remove
                if self.is_tracked
                    && !chosen.contains("<w:ins ")
                    && !chosen.contains("<w:del ")
                    && !chosen.contains("<m:oMath") =>
            {
                let runs =
                    chosen.replace("<w:r>", &format!("<w:del {AUTHOR}><w:r>")).replace("</w:r>", "</w:r></w:del>");
                mark_as_tracked(&runs.replace("<w:t ", "<w:delText ").replace("</w:t>", "</w:delText>"), "del")
            }
            Kind::Remove => String::new(),
            Kind::Join => next.map_or(chosen.into(), |next| {
                after = &after[next.len()..];
                chosen.replace("</w:p>", &(run(" ") + next.split_once("</w:pPr>").unwrap().1))
            }),
            Kind::Paragraph => chosen.to_owned() + &self.added_paragraph(|runs| paragraph("BodyText", runs)),
            Kind::List => chosen.to_owned() + &self.added_paragraph(item) + &item(&run("outro item")),
            Kind::Superscript => self.at_word(chosen, |word| run(word) + &self.added(&(run(" 10") + &raised("6")))),
            Kind::Symbol => self.at_word(chosen, |word| run(word) + &self.added(&styled(SYMBOL_FONT, " b"))),
            Kind::Formula => self.at_word(chosen, |word| {
                run(word)
                    + &self.added(&format!(
                        "{}<m:oMath>{}</m:oMath>",
                        run(" "),
                        fraction("1+r", &format!("1+k{number}"))
                    ))
            }),
            Kind::Move => {
                let (title, before) = self.word.get(&MOVES);
                docx.drag(title, before);
                return;
            }
            Kind::Subheading => self.added_paragraph(|runs| paragraph("Heading4", runs)) + chosen,
        };
        docx.0.insert(BODY.into(), format!("{before}{new}{after}").into());
    }
}

/// The words of each paragraph, with those of its footnotes.
fn text(docx: &Docx) -> Vec<String> {
    // What Word shows for the raised digit and the Symbol letter.
    let xml = docx.text(BODY).replace(&raised("6"), &run("⁶")).replace(&styled(SYMBOL_FONT, " b"), &run(" β"));
    let notes = docx.text("word/footnotes.xml");
    let note = |tag: &str| {
        let rest = notes.split(&format!(r#"<w:footnote w:id="{}""#, tag.split('"').next().unwrap())).nth(1).unwrap();
        words_of(rest.split("</w:footnote>").next().unwrap())
    };
    let one = |markup: &str| {
        let notes = markup.split(r#"<w:footnoteReference w:id=""#).skip(1).map(note).collect::<Vec<_>>();
        let kept = if markup.contains("<w:rPr><w:del") { Vec::new() } else { [vec![words_of(markup)], notes].concat() };
        kept.into_iter()
            .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
            .filter(|line| !line.is_empty())
    };
    paragraphs(&xml[prose(&xml)]).into_iter().flat_map(one).collect()
}

/// The letters above and below the bar of each fraction.
fn fractions(docx: &Docx) -> Vec<[String; 2]> {
    let xml = docx.text(BODY);
    let letters =
        |xml: &str| squeezed(&xml.split('<').filter_map(|tag| Some(tag.split_once('>')?.1)).collect::<String>());
    let parts = |rest: &str| {
        rest.split("</m:den>").next().unwrap().split_once("<m:den>").map(|(over, under)| [over, under].map(letters))
    };
    xml[prose(&xml)].split("<m:num>").skip(1).filter_map(parts).collect()
}

/// A line without its whole numbers and the numbers of its sections. Rates stay.
fn without_counts(line: &str) -> String {
    let is_count = |word: &&str| {
        word.chars().all(|letter| letter.is_ascii_digit() || "().,;:".contains(letter))
            && !word.trim_end_matches([',', ')', '.']).contains(',')
    };
    line.split(' ').filter(|word| !is_count(word)).collect::<Vec<_>>().join(" ")
}

/// Whether the pages have the text. A page's end, a symbol or a footnote's mark may interrupt it a few times.
fn is_printed(pages: &str, text: &str) -> bool {
    let (wanted, mut start, mut pieces): (Vec<char>, _, _) = (squeezed(text).replace('-', "").chars().collect(), 0, 0);
    while start < wanted.len() {
        let ends: Vec<usize> = (start + 1..=wanted.len()).collect();
        start += ends.partition_point(|end| pages.contains(&wanted[start..*end].iter().collect::<String>())).max(1);
        pieces += 1;
    }
    pieces <= 5
}

/// Word numbers and stores footnotes in the order of their references, and LibreOffice mixes up any that are not so.
fn sort_footnotes(docx: &mut Docx) {
    let (body, xml) = (docx.text(BODY), docx.text("word/footnotes.xml"));
    let (opening, notes) =
        xml.trim_end().trim_end_matches("</w:footnotes>").split_at(xml.find("<w:footnote ").unwrap());
    let mut notes: Vec<&str> = notes.split_inclusive("</w:footnote>").collect();
    let id = |note: &str| note.split(r#"w:id=""#).nth(1).unwrap().split('"').next().unwrap().to_owned();
    let place = |note: &str| body.find(&format!(r#"<w:footnoteReference w:id="{}""#, id(note)));
    notes.retain(|note| note.contains("w:type=") || place(note).is_some());
    notes.sort_by_key(|note| place(note));
    let (mut renumbered, mut sorted) = (body.clone(), opening.to_owned());
    for (number, note) in (1000..).zip(notes) {
        let [old, new] = [id(note), number.to_string()].map(|id| format!(r#" w:id="{id}""#));
        renumbered = renumbered.replace(&format!("<w:footnoteReference{old}"), &format!("<w:footnoteReference{new}"));
        sorted += &if note.contains("w:type=") { note.into() } else { note.replacen(&old, &new, 1) };
    }
    docx.0.insert(BODY.into(), renumbered.into());
    docx.0.insert("word/footnotes.xml".into(), (sorted + "</w:footnotes>").into());
}

fn check_round_trip(edits: &[Edit], through_libreoffice: bool) -> Result<(), TestCaseError> {
    let bench = Bench::example("aresc-2017");
    let mut docx = bench.export("c");
    edits.iter().enumerate().for_each(|(number, edit)| edit.apply(&mut docx, number));
    let saved = through_libreoffice.then(|| {
        sort_footnotes(&mut docx);
        bench.saved_by_libreoffice(&docx)
    });
    let ran = bench.import(saved.as_ref().unwrap_or(&docx), "c").exits(0);
    prop_assert!(!ran.out.contains("not taken") && !ran.out.contains("now typed"), "{}", ran.out);
    bench.run(&["build", "c", "--no-commit"]).exits(0);
    let again = bench.export(PDF);
    prop_assert_eq!(fractions(&docx), fractions(&again));
    // The numbers of sections, equations and tables follow a move, in the PDF but not in the file.
    let has_move = edits.iter().any(|edit| edit.kind == Kind::Move);
    let renumbered = |docx: &Docx| {
        text(docx).into_iter().map(|line| if has_move { without_counts(&line) } else { line }).collect::<Vec<_>>()
    };
    let (wanted, found, pages) = (renumbered(&docx), renumbered(&again), bench.words(PDF).replace('-', ""));
    let same = wanted.iter().zip(&found).take_while(|(wanted, found)| wanted == found).count();
    let [wanted_next, found_next] = [&wanted, &found].map(|lines| lines.iter().skip(same).take(3).collect::<Vec<_>>());
    prop_assert!(wanted == found, "wanted {:#?}\nfound {:#?}\n{}", wanted_next, found_next, ran.out);
    for line in &text(&again) {
        prop_assert!(is_printed(&pages, line), "{line}");
    }
    // With another forecast of inflation every sentence still fits, and none keeps the old result.
    bench.replace("c/data/projecoes.csv", "2,7", "2,55");
    prop_assert!(text(&bench.export("c")).iter().all(|line| !line.contains("de 8,44%")));
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(12) })]

    #[test]
    fn the_pdf_has_the_edited_text(edits in edits()) {
        check_round_trip(&edits, false)?;
    }

    #[test]
    #[ignore = "needs LibreOffice"]
    fn the_pdf_has_the_edited_text_after_libreoffice_saves_it(edits in edits()) {
        check_round_trip(&edits, true)?;
    }
}
