//! `lastro new`

use std::path::PathBuf;

use super::{Console, Exit, Withheld, say};
use crate::case::scaffold::{new_case, write_new};
use crate::consult::Start;
use crate::diagnostic::{Outcome, error};
use crate::messages as m;
use crate::renew::{start_correction, start_successor};
use crate::snapshot::CASE_FILE;
use crate::support::environment;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "DIR", help = say(m::help_new_folder()))]
    folder: PathBuf,
    #[arg(long, required_unless_present_any = ["from", "corrects"], help = say(m::help_profile()))]
    profile: Option<String>,
    #[arg(long, help = say(m::help_example()))]
    example: bool,
    #[arg(long, value_name = "CASE|PDF", conflicts_with_all = ["profile", "example"], help = say(m::help_from()))]
    from: Option<PathBuf>,
    #[arg(long, value_name = "N", requires = "from", value_parser = clap::value_parser!(i16).range(0..=50), help = say(m::help_years()))]
    years: Option<i16>,
    #[arg(long, value_name = "PDF", conflicts_with_all = ["profile", "example", "from"], help = say(m::help_corrects()))]
    corrects: Option<PathBuf>,
    #[command(flatten)]
    withheld: Withheld,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let (folder, case) = (&arguments.folder, arguments.folder.join(CASE_FILE));
    if case.exists() {
        return Err(error(m::already_exists(case)).hint(m::choose_another_folder()));
    }
    let start =
        Start { supplied: arguments.withheld.supplied.clone(), ..Start::new(environment::today(), console.language) };
    if let Some(source) = &arguments.corrects {
        console.report(&start_correction(source, folder, &start)?.1);
        console.say(m::correction_created(case, folder));
        return Ok(Exit::Done);
    }
    if let Some(source) = &arguments.from {
        console.report(&start_successor(source, folder, arguments.years.unwrap_or(1), &start)?.1);
        console.say(m::successor_created(case, folder));
        return Ok(Exit::Done);
    }
    let files = new_case(arguments.profile.as_deref().unwrap_or_default(), arguments.example, console.language)?;
    write_new(folder, &files)?;
    console.say(if arguments.example { m::example_created(case, folder) } else { m::case_created(case, folder) });
    for (path, _) in files.iter().filter(|(path, _)| !arguments.example && path.starts_with("data/")) {
        console.say(m::fill_the_form(folder.join(path)));
    }
    Ok(Exit::Done)
}
