//! `lastro fetch`

use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressStyle};

use super::{Console, Exit, say};
use crate::diagnostic::{Outcome, Problems, error, warning};
use crate::engine::{Calculation, Study};
use crate::fetch::{Client, Progress, Standing, download, download_as_published, survey};
use crate::messages as m;
use crate::profile::{DataKind, DataSpec};
use crate::reopen;
use crate::snapshot::Folder;
use crate::support::limits::DOWNLOADS;
use crate::text::names::suggest;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "CASE|PDF", default_value = ".", help = say(m::help_fetch_source()))]
    source: PathBuf,
    #[arg(long, value_name = "NAME", help = say(m::help_only()))]
    only: Vec<String>,
    #[arg(long, help = say(m::help_refresh()))]
    refresh: bool,
    #[arg(long, value_name = "DIR", help = say(m::help_into()))]
    into: Option<PathBuf>,
}

/// One series that fails does not stop the others.
pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    match &arguments.into {
        Some(folder) => fetch_into(folder, arguments, console),
        None if arguments.source.is_file() && !Folder::is_case_path(&arguments.source) => {
            Err(error(m::fetch_needs_folder(&arguments.source)).hint(m::fetch_needs_folder_hint()))
        }
        None => fetch_for_case(arguments, console),
    }
}

fn named<'a>(calculation: &'a Calculation, names: &[String]) -> Outcome<Vec<&'a DataSpec>> {
    let data = &calculation.profile().data;
    let find =
        |name: &String| data.get(name).ok_or_else(|| error(m::unknown_data(name)).hint(suggest(name, data.keys())));
    Problems::gather(names.iter().map(find))
}

fn fetch_for_case(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let folder = Folder::of_case(&arguments.source)?;
    let calculation = Calculation::of(Study::of_folder(&folder)?);
    calculation.study.problems.clone().or(())?;
    if calculation.study.consultation.is_some() {
        return Err(error(m::fetch_in_consultation()).hint(m::fetch_in_consultation_hint()));
    }
    let plan = if arguments.only.is_empty() {
        survey(&calculation, arguments.refresh)
    } else {
        named(&calculation, &arguments.only)?.into_iter().map(|spec| (spec, Standing::Wanted)).collect()
    };
    let client = Client::from_environment();
    let mut problems = Problems::default();
    for (spec, standing) in plan {
        let name = &spec.name;
        match standing {
            Standing::Present => console.say(m::already_there(name)),
            Standing::Manual => console.report(&warning(m::no_public_source(name, &spec.label, &spec.help))),
            Standing::Wanted => {
                let saved =
                    with_spinner(name, console, |progress| download(&client, &folder, &calculation, name, progress))
                        .and_then(|download| download.save(&folder).map(|()| download));
                for (path, bytes) in problems.keep(saved).iter().flat_map(|download| &download.files) {
                    console.say(m::downloaded(name, path, bytes.len()));
                }
            }
        }
    }
    problems.or(Exit::Done)
}

/// Downloads the public series that a document uses, for a reviewer to compare with it.
fn fetch_into(folder: &Path, arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let calculation = reopen::calculate_any(&arguments.source, &[])?;
    let is_used_series = |spec: &&DataSpec| spec.kind != DataKind::Table && calculation.is_used(&spec.name);
    let wanted = match &arguments.only[..] {
        [] => calculation.profile().data.values().filter(is_used_series).collect(),
        names => named(&calculation, names)?,
    };
    let (public, others): (Vec<&DataSpec>, Vec<_>) = wanted.into_iter().partition(|spec| spec.fetch.is_some());
    if public.len() > DOWNLOADS {
        return Err(error(m::too_many_to_fetch(public.len(), DOWNLOADS)).hint(m::too_many_to_fetch_hint()));
    }
    console
        .report(&others.iter().map(|spec| warning(m::no_public_source(&spec.name, &spec.label, &spec.help))).collect());
    if public.is_empty() {
        return Err(error(m::nothing_to_fetch()));
    }
    let (client, mut problems, mut has_any) = (Client::from_environment(), Problems::default(), false);
    for DataSpec { name, .. } in public {
        let found =
            with_spinner(name, console, |progress| download_as_published(&client, &calculation, name, progress));
        for (path, size) in problems.keep(found.and_then(|download| download.save_into(folder))).into_iter().flatten() {
            console.say(m::downloaded(name, path, size));
            has_any = true;
        }
    }
    if has_any {
        console.say(m::fetched_for_comparing(&arguments.source, folder));
    }
    problems.or(Exit::Done)
}

fn with_spinner<T>(name: &str, console: &Console, work: impl FnOnce(&dyn Fn(Progress)) -> T) -> T {
    let style = ProgressStyle::with_template("{spinner} {prefix} {bytes} {msg}")
        .unwrap_or_else(|_| ProgressStyle::default_spinner());
    let bar = ProgressBar::new_spinner().with_style(style).with_prefix(name.replace(char::is_control, " "));
    bar.enable_steady_tick(std::time::Duration::from_millis(120));
    let done = work(&|step| match step {
        Progress::Received(bytes, total) => {
            bar.set_position(bytes);
            bar.set_message(total.map(|total| format!("/ {}", indicatif::HumanBytes(total))).unwrap_or_default());
        }
        Progress::Waiting(seconds) => bar.set_message(console.text(m::waiting_for_service(seconds))),
        Progress::Retrying(cause) => bar.suspend(|| console.report(&warning(m::trying_again(cause)))),
    });
    bar.finish_and_clear();
    done
}
