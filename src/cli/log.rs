//! `lastro log`

use std::path::PathBuf;

use indexmap::IndexSet;

use super::{Console, Exit, say};
use crate::case::merging::Difference;
use crate::diagnostic::Outcome;
use crate::history::changes::{Changed, changes};
use crate::history::person;
use crate::history::versions::Version;
use crate::history::versions::log;
use crate::messages as m;
use crate::snapshot::Folder;

/// A line of the table names at most this many changed places. `--json` has them all.
const MOST_PLACES: usize = 12;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(default_value = ".", help = say(m::help_case()))]
    case: PathBuf,
    #[arg(long, help = say(m::help_json()))]
    json: bool,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let folder = Folder::of_case(&arguments.case)?;
    let (versions, changes) = (log(&folder)?, changes(&folder)?);
    if arguments.json {
        let entry = |version: &Version| {
            let (manifest, commit) = (&version.manifest, version.commit.to_string());
            let result = manifest.results.get(&manifest.headline);
            serde_json::json!({ "commit": commit, "date": version.when, "author": version.author, "document": manifest.document, "result": result, "fingerprint": version.fingerprint, "final_note_fingerprint": version.final_note, "names": version.names })
        };
        let change = |changed: &Changed| {
            let each = changed.differences.iter().map(|one| serde_json::json!({ "file": one.path, "keys": one.keys, "before": one.before, "after": one.theirs }));
            serde_json::json!({ "commit": changed.commit.to_string(), "date": changed.when, "author": changed.author, "action": changed.action, "changed": each.collect::<Vec<_>>() })
        };
        let (versions, changes): (Vec<_>, Vec<_>) =
            (versions.iter().map(entry).collect(), changes.iter().map(change).collect());
        console.json(&serde_json::json!({ "versions": versions, "changes": changes }));
        return Ok(Exit::Done);
    }
    let row = |version: &Version| {
        let document = &version.manifest.document;
        let names: String = version.names.iter().map(|name| format!(" “{name}”")).collect();
        vec![
            version.short(),
            version.when.clone(),
            person::shown(&version.author).into(),
            format!("{} ({}){names}", document.number, document.status),
            version.manifest.result(),
            version.fingerprint.clone(),
        ]
        .into_iter()
        .chain(version.final_note.clone())
        .collect()
    };
    let mut header = vec![m::commit(), m::field_date(), m::author_heading(), m::document_title(), m::result_heading()];
    match versions.iter().any(|version| version.final_note.is_some()) {
        true => header.extend([m::report_fingerprint(), m::final_note_fingerprint()]),
        false => header.push(m::fingerprint()),
    }
    let header: Vec<String> = header.into_iter().map(|text| console.text(text)).collect();
    console.table(&std::iter::once(header).chain(versions.iter().map(row)).collect::<Vec<_>>(), &[4]);
    if !changes.is_empty() {
        console.line("");
        console.say(m::who_changed_what());
        let row = |changed: &Changed| {
            let places: IndexSet<String> = changed.differences.iter().map(Difference::place).collect();
            let more = places.len().checked_sub(MOST_PLACES + 1).map(|more| format!("… (+{})", more + 1));
            let places: Vec<String> = places.into_iter().take(MOST_PLACES).chain(more).collect();
            let action = changed.action.as_ref().map(|action| format!("({action}) ")).unwrap_or_default();
            vec![
                changed.commit.to_string()[..12].into(),
                changed.when.clone(),
                person::shown(&changed.author).into(),
                action + &places.join(", "),
            ]
        };
        console.table(&changes.iter().map(row).collect::<Vec<_>>(), &[]);
    }
    Ok(Exit::Done)
}
