//! `lastro fetch`

use std::path::PathBuf;

use indicatif::{ProgressBar, ProgressStyle};

use super::{Console, Exit, say};
use crate::diagnostic::{Outcome, Problems, error, warning};
use crate::engine::{Calculation, Study};
use crate::fetch::{Client, Progress, Standing, download, survey};
use crate::messages as m;
use crate::snapshot::Folder;
use crate::text::names::suggest;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(default_value = ".", help = say(m::help_case()))]
    case: PathBuf,
    #[arg(long, value_name = "NAME", help = say(m::help_only()))]
    only: Vec<String>,
    #[arg(long, help = say(m::help_refresh()))]
    refresh: bool,
}

/// One series that fails does not stop the others.
pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let folder = Folder::of_case(&arguments.case)?;
    let calculation = Calculation::of(Study::of_folder(&folder)?);
    calculation.study.problems.clone().or(())?;
    if calculation.study.consultation.is_some() {
        return Err(error(m::fetch_in_consultation()).hint(m::fetch_in_consultation_hint()));
    }
    let data = &calculation.profile().data;
    let named = |name: &String| {
        data.get(name)
            .map(|spec| (spec, Standing::Wanted))
            .ok_or_else(|| error(m::unknown_data(name)).hint(suggest(name, data.keys())))
    };
    let plan = if arguments.only.is_empty() {
        survey(&calculation, arguments.refresh)
    } else {
        Problems::gather(arguments.only.iter().map(named))?
    };
    let client = Client::from_environment();
    let mut problems = Problems::default();
    for (spec, standing) in plan {
        let name = &spec.name;
        match standing {
            Standing::Present => console.say(m::already_there(name)),
            Standing::Manual => console.report(&warning(m::no_public_source(name, &spec.label, &spec.help))),
            Standing::Wanted => {
                let style = ProgressStyle::with_template("{spinner} {prefix} {bytes} {msg}")
                    .unwrap_or_else(|_| ProgressStyle::default_spinner());
                let bar = ProgressBar::new_spinner().with_style(style).with_prefix(name.clone());
                bar.enable_steady_tick(std::time::Duration::from_millis(120));
                let progress = |step| match step {
                    Progress::Received(bytes, total) => {
                        bar.set_position(bytes);
                        bar.set_message(
                            total.map(|total| format!("/ {}", indicatif::HumanBytes(total))).unwrap_or_default(),
                        );
                    }
                    Progress::Retrying(cause) => bar.suspend(|| console.report(&warning(m::trying_again(cause)))),
                };
                let saved = download(&client, &folder, &calculation, name, &progress)
                    .and_then(|download| download.save(&folder).map(|()| download));
                bar.finish_and_clear();
                for (path, bytes) in problems.keep(saved).iter().flat_map(|download| &download.files) {
                    console.say(m::downloaded(name, path, bytes.len()));
                }
            }
        }
    }
    problems.or(Exit::Done)
}
