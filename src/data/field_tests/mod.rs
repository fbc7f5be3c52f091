//! Files as people keep them. One known series or table is written in many layouts, and read back.

mod calendars;
mod containers;
mod fuzz;
mod implausible;
mod look_alikes;
mod misplaced;
mod selecting;
mod series;
mod tables;

use super::*;
use crate::Language;
use crate::diagnostic::{Answer, Outcome, Problems, Setting};
use crate::release::Release;
use crate::text::names::meaning_of;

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

/// Returns the errors of a refused reading, or the warnings of a successful one.
fn message(read: Read) -> String {
    said(&read.map_or_else(|problems| problems, |(_, warnings)| warnings))
}

/// Whether at most `depth` answers to the doubts make the file read as `truth` with no message left.
fn can_be_settled(read: &dyn Fn(&Options) -> Read, options: &Options, truth: &[String], depth: usize) -> bool {
    let problems = match read(options) {
        Ok((found, warnings)) if warnings.iter().next().is_none() => return found == truth,
        Ok((_, problems)) | Err(problems) => problems,
    };
    let Some(doubt) = problems.iter().find_map(|found| found.doubt.clone()).filter(|_| depth > 0) else { return false };
    doubt.answers.iter().any(|answer| can_be_settled(read, &answered(options, answer), truth, depth - 1))
}

fn answered(options: &Options, answer: &Answer) -> Options {
    let mut options = options.clone();
    match (answer.key, answer.value.clone()) {
        ("skip", Setting::Gains(more)) => options.skip.extend(more),
        ("keep", Setting::Gains(more)) => options.keep.extend(more),
        ("missing", Setting::Gains(more)) => options.missing.extend(more),
        ("column", Setting::Is(name)) => options.column = Some(name),
        ("date_column", Setting::Is(name)) => options.date_column = Some(name),
        ("sheet", Setting::Is(name)) => options.sheet = Some(name),
        ("period", Setting::Is(word)) => options.period = meaning_of(Options::PERIODS, &word),
        ("date_order", Setting::Is(word)) => options.date_order = meaning_of(DateOrder::NAMES, &word),
        ("date_shift", Setting::Is(word)) => options.date_shift = meaning_of(Options::DATE_SHIFTS, &word),
        ("columns", Setting::Maps(field, header)) => options.columns.push((field, header)),
        other => panic!("{other:?}"),
    }
    options
}

/// Whether the file reads with no message after at most `depth` more answers, whatever it then holds.
fn comes_to_read(read: &dyn Fn(&Options) -> Read, options: &Options, depth: usize) -> bool {
    let problems = match read(options) {
        Ok((_, warnings)) if warnings.is_empty() => return true,
        Ok((_, problems)) | Err(problems) => problems,
    };
    let Some(doubt) = problems.iter().find_map(|found| found.doubt.clone()).filter(|_| depth > 0) else { return false };
    doubt.answers.iter().any(|answer| comes_to_read(read, &answered(options, answer), depth - 1))
}

/// Applies each answer that each doubt offers. The file must then read, once any other doubts are answered.
#[track_caller]
fn try_every_answer(read: &dyn Fn(&Options) -> Read, options: &Options, shown: &str) {
    let problems = read(options).map_or_else(|problems| problems, |(_, warnings)| warnings);
    for answer in problems.iter().filter_map(|found| found.doubt.as_ref()).flat_map(|doubt| &doubt.answers) {
        let options = answered(options, answer);
        assert!(comes_to_read(read, &options, 5), "after {}: {}\n{shown}", answer.written(), message(read(&options)));
    }
}

/// Asserts that the file reads as `truth` or gives a message. With `must_read`, the message must be a doubt that has an
/// answer leading to `truth`.
#[track_caller]
fn judge(read: &dyn Fn(&Options) -> Read, options: &Options, truth: &[String], must_read: bool, rows: &Rows) {
    let shown: Vec<String> = rows.iter().map(|row| row.join(";")).collect();
    let (shown, outcome) = (shown.join("\n"), read(options));
    match &outcome {
        Ok((found, warnings)) if warnings.iter().next().is_none() => assert_eq!(found, truth, "in silence:\n{shown}"),
        Ok((_, problems)) | Err(problems) => {
            assert!(!must_read || can_be_settled(read, options, truth, 4), "{}\n{shown}", said(problems));
            if must_read {
                try_every_answer(read, options, &shown);
            }
        }
    }
}
