//! Starting a case: blank and commented, or from a profile's worked example.

use std::fmt::Write;
use std::path::Path;

use indexmap::IndexSet;

use crate::diagnostic::{Outcome, Span, error};
use crate::formula::Scalar;
use crate::messages::{self as m, Language};
use crate::number::Unit;
use crate::profile::{DataKind, DataSpec, Profile, ValueSpec};
use crate::snapshot::built_in::{self, BuiltIn, PROFILES};
use crate::snapshot::{Bytes, CASE_FILE, Folder, Overlay, Recorder, Store};
use crate::text::fields::{FORMAT, Literal};

pub(crate) type Files = Vec<(String, Bytes)>;

/// The files of a new case. `profile` is a built-in name or a folder on disk, which is copied into the case.
pub(crate) fn new_case(profile: &str, example: bool, language: Language) -> Outcome<Files> {
    let on_disk = Path::new(profile).join("profile.toml").is_file()
        && !built_in::profile_names().iter().any(|name| name == profile);
    let (loaded, mut files, example_files) =
        if on_disk { from_disk(Path::new(profile))? } else { built_in_profile(profile)? };
    if !example {
        files.push((CASE_FILE.into(), blank_case(&loaded, language).into_bytes().into()));
        if let Some(path) = loaded.form_path() {
            files.push((path, super::form::blank_workbook(&loaded)?.into()));
        }
        return Ok(files);
    }
    if !example_files.iter().any(|(path, _)| path == CASE_FILE) {
        return Err(error(m::no_example(profile)));
    }
    for (path, bytes) in example_files {
        if path != CASE_FILE || !on_disk {
            files.push((path, bytes));
            continue;
        }
        let mut case = super::CaseText::parse(&bytes)?;
        case.set(&[], "profile", Some(loaded.name.as_str().into()));
        files.push((path, case.to_bytes().into()));
    }
    Ok(files)
}

fn built_in_profile(name: &str) -> Outcome<(Profile, Files, Files)> {
    let profile = Profile::built_in(name)?;
    let example = built_in::copies(&format!("{}/example", profile.folder));
    Ok((profile, Vec::new(), example))
}

/// The profile in a folder.
pub(crate) fn profile_on_disk(path: &Path) -> Outcome<Profile> {
    from_disk(path).map(|(profile, ..)| profile)
}

fn from_disk(path: &Path) -> Outcome<(Profile, Files, Files)> {
    let profile_folder = Folder::open(path)?;
    let name = profile_folder.root.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let parent = Folder::open(profile_folder.root.parent().unwrap_or(&profile_folder.root))?;
    let store = Overlay(&parent, &BuiltIn);
    let mut recorder = Recorder::new(&store);
    let profile = Profile::load(&mut recorder, &Literal::quoted(&name, Span::whole("--profile", &name)))?;
    let folders: Vec<&String> =
        profile.layers.iter().filter(|folder| !folder.starts_with(&format!("{PROFILES}/"))).collect();
    let is_own = |path: &String| folders.iter().any(|folder| path.starts_with(&format!("{folder}/")));
    let inputs = recorder.snapshot.inputs.into_iter().filter(|(path, _)| is_own(path));
    let files = inputs.map(|(path, input)| (path, input.bytes)).collect();
    let mut example = Vec::new();
    for folder in ["", "data/", "text/"] {
        for file in profile_folder.list(&format!("example/{folder}")) {
            example.extend(
                profile_folder
                    .read(&format!("example/{folder}{file}"))?
                    .map(|bytes| (format!("{folder}{file}"), bytes)),
            );
        }
    }
    Ok((profile, files, example))
}

/// Fails if one of the files is already there with other contents.
pub(crate) fn refuse_overwriting(folder: &Folder, files: &Files) -> Outcome<()> {
    for (name, bytes) in files {
        if folder.read(name)?.is_some_and(|existing| existing != *bytes) {
            return Err(error(m::already_exists(folder.root.join(name))).hint(m::choose_another_folder()));
        }
    }
    Ok(())
}

/// Writes files into a folder, made if need be. It overwrites nothing that differs.
pub(crate) fn write_new(path: &Path, files: &Files) -> Outcome<Folder> {
    std::fs::create_dir_all(path).map_err(|cause| error(m::cannot_write(path, cause)).hint(m::cannot_write_hint()))?;
    let folder = Folder::open(path)?;
    refuse_overwriting(&folder, files)?;
    folder.write_all(&files.iter().map(|(name, bytes)| (name.clone(), Some(bytes.clone()))).collect())?;
    Ok(folder)
}

fn comment(text: &str) -> String {
    let mut lines = vec![String::from("#")];
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < 100 => *line += &format!(" {word}"),
            _ => lines.push(format!("# {word}")),
        }
    }
    lines.join("\n") + "\n"
}

/// Writes a `case.toml` that lists everything that can be set, as comments in the tables where it belongs.
fn blank_case(profile: &Profile, language: Language) -> String {
    let mut text = comment(&profile.title) + &comment(m::blank_case_intro().get(language));
    let _ = write!(
        text,
        "format = {FORMAT}\nprofile = {}\n\n[document]\n{}\n",
        toml_edit::Value::from(&profile.name),
        m::blank_document().get(language)
    );
    let reachable = profile.reachable();
    for data in profile.data.values().filter(|data| reachable.contains(data.name.as_str()) || data.form.is_some()) {
        text += &format!("\n{}", data_entry(profile, data, language));
    }
    text += "\n[values]\n";
    let mut listed = IndexSet::new();
    for step in &profile.steps {
        listed.insert(step.as_str());
        listed.extend(profile.values[step].formulas().flat_map(|formula| profile.needs(formula)));
    }
    for value in listed.into_iter().filter_map(|name| profile.values.get(name)) {
        text += &format!("\n{}", value_entry(value, language));
    }
    text
}

fn data_entry(profile: &Profile, data: &DataSpec, language: Language) -> String {
    let mut text = comment(&format!("{}. {}", data.label, data.help));
    if let (Some(path), Some(sheet)) = (profile.form_path(), &data.form) {
        let [path, sheet] = [&path, sheet].map(toml_edit::Value::from);
        return text + &format!("[data.{}]\nfile = {path}\nsheet = {sheet}\n", data.name);
    }
    if data.kind == DataKind::Table {
        let headers: Vec<&str> = data.read_columns().map(|(name, _)| name.as_str()).collect();
        text += &comment(m::expected_headers(headers.join("; ")).get(language));
    }
    if data.fetch.is_some() {
        text += &comment(m::fetch_can_get_it().get(language));
    }
    let file = if data.kind == DataKind::Panel {
        "files = [\"data/A.csv\", \"data/B.csv\"]".into()
    } else {
        format!("file = \"data/{}.csv\"", data.name)
    };
    text + &format!("# [data.{}]\n# {file}\n", data.name)
}

fn value_entry(value: &ValueSpec, language: Language) -> String {
    let mut text = comment(&format!("{}. {}", value.label, value.help));
    for (name, method) in &value.methods {
        let mark = if value.default_method.as_ref() == Some(name) {
            format!(" ({})", m::default_mark().get(language))
        } else {
            String::new()
        };
        text += &format!("#   {name}: {}{mark}\n", method.label);
    }
    let example = match (&value.default, value.default_method.as_ref().or(value.methods.keys().next())) {
        (Some(Scalar::Date(date)), _) => date.to_string(),
        (Some(Scalar::Number(number)), _) => {
            format!("\"{}\"", value.format.bare().show_as_typed(*number))
        }
        (_, Some(method)) => format!("{{ method = \"{method}\", why = \"\" }}"),
        _ if value.per.is_some() => "{ formula = \"\", why = \"\" }".into(),
        _ if value.format.unit.is_date() => m::date_placeholder().get(language).into(),
        _ if value.format.unit == Unit::Percent => "{ value = \"0,00%\", source = \"\" }".into(),
        _ => "{ value = \"0\", source = \"\" }".into(),
    };
    text + &format!("# {} = {example}\n", value.name)
}
