//! `lastro merge`

use std::path::PathBuf;

use super::{Console, Exit, say};
use crate::case::merging::Difference;
use crate::diagnostic::Outcome;
use crate::messages as m;
use crate::revise::Merge;
use crate::snapshot::Folder;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(help = say(m::help_other_copy()))]
    other: PathBuf,
    #[arg(default_value = ".", help = say(m::help_case()))]
    case: PathBuf,
    #[arg(long, help = say(m::help_dry_run()))]
    dry_run: bool,
}

fn show(difference: &Difference, console: &Console) {
    console.line(format!("  {}", difference.place()));
    for (label, text) in difference.sides() {
        console.line(format!("    {}", console.text(label)));
        text.lines().for_each(|line| console.line(format!("      {line}")));
    }
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let merge = Merge::of(&arguments.other, &Folder::of_case(&arguments.case)?)?;
    console.report(&merge.warnings);
    if !arguments.dry_run {
        console.report(&merge.take(&|_, is_conflict| !is_conflict)?);
    }
    let (left, taken): (Vec<&Difference>, Vec<&Difference>) =
        merge.differences.iter().partition(|difference| difference.ours.is_some());
    let heading = if arguments.dry_run { m::edits_would_be_taken(taken.len()) } else { m::edits_taken(taken.len()) };
    for (heading, all) in [(heading, &taken), (m::both_changed(left.len()), &left)] {
        if !all.is_empty() {
            console.say(heading);
            all.iter().for_each(|difference| show(difference, console));
            console.line("");
        }
    }
    console.say(match (taken.is_empty(), left.is_empty()) {
        (_, false) => m::settle_conflicts(),
        (false, true) if !arguments.dry_run => m::after_merge(),
        _ => m::case_unchanged(),
    });
    Ok(if left.is_empty() { Exit::Done } else { Exit::CheckFailed })
}
