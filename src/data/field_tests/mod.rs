//! Files as people keep them. One known series or table is written in many layouts, and read back.

mod calendars;
mod containers;
mod fuzz;
mod look_alikes;
mod misplaced;
mod series;
mod tables;

use super::*;
use crate::Language;
use crate::diagnostic::{Outcome, Problems, Setting};
use crate::number::calendar::Period;
use crate::release::Release;

type Rows = Vec<Vec<String>>;
/// What was read, in a form to compare, and the warnings.
type Read = Outcome<(Vec<String>, Problems)>;

fn row(cells: &str) -> Vec<String> {
    cells.split(';').map(String::from).collect()
}

fn book(bytes: &[u8]) -> Outcome<Book> {
    Book::parse("f.xls", &bytes.into(), Release::CURRENT)
}

fn said(problems: &Problems) -> String {
    problems.render(Language::English, false)
}

/// Its errors if it was refused, and otherwise its warnings.
fn message(read: Read) -> String {
    said(&read.map_or_else(|problems| problems, |(_, warnings)| warnings))
}

/// Whether some answers to its doubts, at most `depth` of them, make it read as `truth` with nothing more to say.
fn can_be_settled(read: &dyn Fn(&Options) -> Read, options: &Options, truth: &[String], depth: usize) -> bool {
    let problems = match read(options) {
        Ok((found, warnings)) if warnings.iter().next().is_none() => return found == truth,
        Ok((_, problems)) | Err(problems) => problems,
    };
    let Some(doubt) = problems.iter().find_map(|found| found.doubt.clone()).filter(|_| depth > 0) else { return false };
    doubt.answers.iter().any(|answer| {
        let mut options = options.clone();
        match (answer.key, answer.value.clone()) {
            ("skip", Setting::Gains(more)) => options.skip.extend(more),
            ("keep", Setting::Gains(more)) => options.keep.extend(more),
            ("missing", Setting::Gains(more)) => options.missing.extend(more),
            ("column", Setting::Is(name)) => options.column = Some(name),
            ("date_column", Setting::Is(name)) => options.date_column = Some(name),
            ("period", Setting::Is(word)) => {
                options.period = Some(if word == "quarterly" { Period::Quarter } else { Period::Month });
            }
            ("columns", Setting::Maps(field, header)) => options.columns.push((field, header)),
            other => panic!("{other:?}"),
        }
        can_be_settled(read, &options, truth, depth - 1)
    })
}

/// Right, or else with a message. With `must_read`, the message must be a doubt whose answer gives the truth.
#[track_caller]
fn judge(read: &dyn Fn(&Options) -> Read, options: &Options, truth: &[String], must_read: bool, rows: &Rows) {
    let shown: Vec<String> = rows.iter().map(|row| row.join(";")).collect();
    let (shown, outcome) = (shown.join("\n"), read(options));
    match &outcome {
        Ok((found, warnings)) if warnings.iter().next().is_none() => assert_eq!(found, truth, "in silence:\n{shown}"),
        Ok((_, problems)) | Err(problems) => {
            assert!(!must_read || can_be_settled(read, options, truth, 4), "{}\n{shown}", said(problems));
        }
    }
}
