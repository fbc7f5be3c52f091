//! `lastro log`

use std::path::PathBuf;

use super::{Console, Exit, say};
use crate::diagnostic::Outcome;
use crate::history::versions::Version;
use crate::history::versions::log;
use crate::messages as m;
use crate::snapshot::Folder;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(default_value = ".", help = say(m::help_case()))]
    case: PathBuf,
    #[arg(long, help = say(m::help_json()))]
    json: bool,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let versions = log(&Folder::of_case(&arguments.case)?)?;
    if arguments.json {
        let entry = |version: &Version| {
            let (manifest, commit) = (&version.manifest, version.commit.to_string());
            let result = manifest.results.get(&manifest.headline);
            serde_json::json!({ "commit": commit, "date": version.when, "author": version.author, "document": manifest.document, "result": result, "fingerprint": version.fingerprint, "final_note_fingerprint": version.final_note })
        };
        console.json(&serde_json::json!({ "versions": versions.iter().map(entry).collect::<Vec<_>>() }));
        return Ok(Exit::Done);
    }
    let row = |version: &Version| {
        let document = &version.manifest.document;
        vec![
            version.short(),
            version.when.clone(),
            version.author.clone(),
            format!("{} ({})", document.number, document.status),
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
    Ok(Exit::Done)
}
