//! `lastro cite`

use std::path::PathBuf;

use super::{Console, Exit, Withheld, say};
use crate::case::CaseText;
use crate::cite::cite;
use crate::diagnostic::{Outcome, error, warning};
use crate::engine::{Calculation, Study};
use crate::messages as m;
use crate::snapshot::{CASE_FILE, Folder};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "PDF", help = say(m::help_cited_note()))]
    note: PathBuf,
    #[arg(default_value = ".", help = say(m::help_case()))]
    case: PathBuf,
    #[arg(long, value_name = "NAME", help = say(m::help_cited_value()))]
    value: Option<String>,
    #[arg(long, value_name = "NAME", help = say(m::help_cited_result()))]
    result: Option<String>,
    #[command(flatten)]
    withheld: Withheld,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let folder = Folder::of_case(&arguments.case)?;
    let study = Study::of_folder(&folder)?;
    let (value, result) = (arguments.value.as_deref(), arguments.result.as_deref());
    let reference = cite(&arguments.note, &arguments.withheld.supplied, (&folder, &study), value, result)?;
    let mut case = CaseText::parse(study.snapshot.bytes(CASE_FILE).ok_or_else(|| error(m::no_such_file(CASE_FILE)))?)?;
    reference.record(&mut case);
    folder.write(&reference.path, &reference.manifest)?;
    folder.write(CASE_FILE, &case.to_bytes())?;
    if !reference.is_final {
        console.report(&warning(m::cited_note_not_final(&arguments.note)));
    }
    let calculation = Calculation::of(Study::of_folder(&folder)?);
    console.report(&calculation.study.case.doubtful_citations());
    if calculation.has_result() && !calculation.is_used(&reference.name) {
        console.report(&warning(m::setting_has_no_effect(&reference.name)));
    }
    console.say(m::note_cited(&reference.name, &reference.cited.shown, &reference.cited.source));
    Ok(Exit::Done)
}
