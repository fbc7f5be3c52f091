//! `lastro import`

use std::path::PathBuf;

use super::{Console, Exit, say};
use crate::copy::edits::{Edit, Fate};
use crate::diagnostic::{Outcome, warning};
use crate::editing::{ReturnedCopy, ReturnedDecisions};
use crate::engine::Study;
use crate::history::lock::Lock;
use crate::messages::{self as m, Text};
use crate::snapshot::{CASE_FILE, Folder};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "FILE.docx|FILE.xlsx", help = say(m::help_import_file()))]
    file: PathBuf,
    #[arg(default_value = ".", help = say(m::help_case()))]
    case: PathBuf,
    #[arg(long, help = say(m::help_dry_run()))]
    dry_run: bool,
}

fn show(edit: &Edit, remarks: &[Text], console: &Console) {
    let authors = if edit.authors.is_empty() { String::new() } else { format!(" ({})", edit.authors.join(", ")) };
    console.line(format!(
        "  {}{authors}",
        if edit.place.is_empty() { console.text(m::outside_sections()) } else { edit.place.clone() }
    ));
    for (sign, text) in [('-', &edit.before), ('+', &edit.after)] {
        text.lines().for_each(|line| console.line(format!("    {sign} {line}")));
    }
    remarks.iter().for_each(|remark| console.line(format!("    {}", console.text(remark.clone()))));
}

fn import_decisions(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let folder = Folder::of_case(&arguments.case)?;
    let _lock = Lock::acquire(&folder.root)?;
    let returned = ReturnedDecisions::read(&arguments.file, &Study::of_folder(&folder)?)?;
    if !arguments.dry_run && returned.taken > 0 {
        folder.write(CASE_FILE, &returned.case.to_bytes())?;
    }
    console.report(&returned.left);
    console.say(m::decisions_taken(returned.taken, returned.left.iter().count()));
    if arguments.dry_run {
        console.say(m::case_unchanged());
    }
    Ok(Exit::Done)
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let extension = arguments.file.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    if ["xlsx", "xlsm", "xls", "ods", "csv"].contains(&extension.as_str()) {
        return import_decisions(arguments, console);
    }
    let returned = ReturnedCopy::read(&arguments.file, &Folder::of_case(&arguments.case)?)?;
    let applied = returned.apply(&|_| true)?;
    if !arguments.dry_run && !applied.files.is_empty() {
        returned.write(&applied.files)?;
    }
    console.report(&returned.warnings);
    let (mut taken, mut left) = (Vec::new(), Vec::new());
    for (edit, fate) in returned.edits.all.iter().zip(applied.fates) {
        match fate {
            Some(Fate::Taken(notices)) => taken.push((edit, notices)),
            Some(Fate::NotTaken(reason)) => left.push((edit, vec![reason])),
            _ => {}
        }
    }
    let heading = if arguments.dry_run { m::edits_would_be_taken(taken.len()) } else { m::edits_taken(taken.len()) };
    for (heading, edits) in
        [(heading, &taken), (m::edits_left(left.len()), &left)].into_iter().filter(|(_, edits)| !edits.is_empty())
    {
        console.say(heading);
        edits.iter().for_each(|(edit, remarks)| show(edit, remarks, console));
        console.line("");
    }
    if !returned.comments.is_empty() {
        console.say(m::comments_heading(returned.comments.len()));
        for comment in &returned.comments {
            console.line(format!("  {}: {}", comment.author, comment.text));
            console.line(format!("    {}", console.text(m::comment_is_on(comment.opening()))));
        }
        console.line("");
    }
    match applied.files.keys().map(String::as_str).collect::<Vec<_>>() {
        paths if paths.is_empty() || arguments.dry_run => console.say(m::case_unchanged()),
        paths => console.say(m::import_wrote(paths.join(", "))),
    }
    console.report(&left.first().map(|_| warning(m::some_edits_left(left.len()))).unwrap_or_default());
    Ok(Exit::Done)
}
