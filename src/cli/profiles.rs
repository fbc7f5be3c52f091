//! `lastro profiles`

use std::path::{Path, PathBuf};

use super::{Console, Exit, say};
use crate::case::scaffold::{Files, profile_on_disk, write_new};
use crate::diagnostic::{Outcome, warning};
use crate::formula::Formula;
use crate::messages as m;
use crate::number::Ties;
use crate::profile::{Profile, ValueSpec};
use crate::reopen::calculate_any;
use crate::snapshot::built_in::{self, PROFILES};
use crate::standing_rule::{candidates, rule_files};
use crate::text::names::list;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(group = "source", help = say(m::help_profile_name()))]
    name: Option<String>,
    #[arg(long, value_name = "DIR", requires = "source", help = say(m::help_export()))]
    export: Option<PathBuf>,
    #[arg(long, value_name = "CASE", group = "source", requires_all = ["export", "reference"], help = say(m::help_rule_from()))]
    from: Option<PathBuf>,
    #[arg(long, value_name = "TEXT", requires = "from", help = say(m::help_rule_reference()))]
    reference: Option<String>,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    match (&arguments.name, &arguments.export) {
        (Some(name), Some(folder)) => export(name, folder, console)?,
        (Some(name), None) if Path::new(name).join("profile.toml").is_file() => {
            describe(&profile_on_disk(Path::new(name))?, console)
        }
        (Some(name), None) => describe(&Profile::built_in(name)?, console),
        (None, Some(folder)) => write_rule(arguments, folder, console)?,
        (None, None) => {
            let row = |name: String| Profile::built_in(&name).map(|profile| vec![name, profile.summary]);
            console.table(&built_in::profile_names().into_iter().map(row).collect::<Outcome<Vec<_>>>()?, &[]);
        }
    }
    Ok(Exit::Done)
}

/// Writes a built-in profile to `folder`, with a copy of each common part that it uses, so that all of it can be
/// edited.
fn export(name: &str, folder: &Path, console: &Console) -> Outcome<()> {
    let profile = Profile::built_in(name)?;
    let mut files: Files = built_in::copies(&profile.folder);
    let shared = format!("{PROFILES}/common/");
    files.extend(
        Profile::built_in_files(name)
            .into_iter()
            .filter_map(|(path, bytes)| Some((format!("common/{}", path.strip_prefix(&shared)?), bytes))),
    );
    write_new(folder, &files)?;
    console.say(m::profile_exported(folder));
    Ok(())
}

fn write_rule(arguments: &Arguments, folder: &Path, console: &Console) -> Outcome<()> {
    let calculation = calculate_any(arguments.from.as_deref().unwrap_or(Path::new(".")), &[])?;
    calculation.check()?;
    let (chosen, left): (Vec<_>, Vec<_>) = candidates(&calculation).into_iter().partition(|one| one.is_likely);
    if !left.is_empty() {
        console.report(&warning(m::rule_left_out(list(left.iter().map(|one| &one.name)))));
    }
    write_new(folder, &rule_files(&calculation, &chosen, arguments.reference.as_deref().unwrap_or_default())?)?;
    console.say(m::rule_written(folder));
    Ok(())
}

fn value_rows(value: &ValueSpec, console: &Console) -> Vec<Vec<String>> {
    let flat = |formula: &Formula| formula.tree.to_string();
    let default = console.text(m::default_mark());
    let mut rows = vec![vec![format!("  {}", value.name), value.label.clone()]];
    let mut detail = |text: String| rows.push(vec![String::new(), format!("  {text}")]);
    value.formula.iter().for_each(|formula| detail(format!("= {}", flat(formula))));
    value
        .default
        .iter()
        .for_each(|setting| detail(format!("{default}: {}", setting.show(&value.format, Ties::default()))));
    for (name, method) in &value.methods {
        detail(format!(
            "{name}: {}{}",
            method.label,
            if value.default_method.as_ref() == Some(name) { format!(" ({default})") } else { String::new() }
        ));
    }
    rows
}

fn describe(profile: &Profile, console: &Console) {
    console.line(format!("{}\n{}\n{}\n", profile.title, profile.summary, profile.reference));
    let reachable = profile.reachable();
    let mut rows = vec![vec![console.text(m::values_heading())]];
    rows.extend(
        reachable.iter().filter_map(|name| profile.values.get(*name)).flat_map(|value| value_rows(value, console)),
    );
    rows.extend([Vec::new(), vec![console.text(m::data_heading())]]);
    for data in profile.data.values().filter(|data| reachable.contains(data.name.as_str())) {
        let columns = data.columns.keys().cloned().collect::<Vec<_>>().join(", ");
        rows.push(vec![
            format!("  {}", data.name),
            if columns.is_empty() { data.label.clone() } else { format!("{} ({columns})", data.label) },
        ]);
    }
    rows.extend([Vec::new(), vec![console.text(m::sections_heading())]]);
    rows.extend(profile.sections.iter().map(|(name, section)| vec![format!("  {name}"), section.title.clone()]));
    console.table(&rows, &[]);
}
