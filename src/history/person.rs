//! What Lastro keeps about the person at the keyboard: a name, a contact, and the folders that they trust. All are in git's own
//! settings for that user, outside any case.

use std::path::{Path, PathBuf};

use git2::{Config, ErrorCode, Repository, Signature};

use super::commit::git_problem;
use crate::diagnostic::Outcome;

const VARIABLE: &str = "LASTRO_AUTHOR";
const NAME_KEY: &str = "lastro.author";
const CONTACT_KEY: &str = "lastro.contact";
/// Git requires an address. Screens leave this one out.
const NO_ADDRESS: &str = "lastro@localhost";

fn filled(text: String) -> Option<String> {
    Some(text.trim().to_owned()).filter(|text| !text.is_empty())
}

fn variable(name: &str) -> Option<String> {
    filled(std::env::var(name).ok()?)
}

/// The file of the user's own settings.
pub(crate) fn settings_file() -> Option<PathBuf> {
    Config::find_global().ok().or_else(|| Some(std::env::home_dir()?.join(".gitconfig")))
}

fn configured_name(config: &Config) -> Option<String> {
    ["user.name", NAME_KEY].into_iter().find_map(|key| filled(config.get_string(key).ok()?))
}

/// Whether a version of this case would be credited to someone by name.
pub(crate) fn is_known(settings: &Path, case: &Path) -> bool {
    let of_case = super::commit::repository_of(case).ok().flatten().map(|(repository, _)| repository.config());
    let configs = [Config::open(settings), of_case.unwrap_or_else(Config::open_default)];
    [VARIABLE, "GIT_AUTHOR_NAME"].into_iter().any(|name| variable(name).is_some())
        || configs.iter().flatten().any(|config| configured_name(config).is_some())
}

pub(crate) fn keep_name(settings: &Path, name: &str) -> Outcome<()> {
    Config::open(settings).and_then(|mut config| config.set_str(NAME_KEY, name)).map_err(git_problem)
}

/// The user's contact, which downloads send to the services in the user agent.
pub(crate) fn contact(settings: &Path) -> Option<String> {
    filled(Config::open(settings).ok()?.get_string(CONTACT_KEY).ok()?)
}

pub(crate) fn keep_contact(settings: &Path, contact: &str) -> Outcome<()> {
    Config::open(settings).and_then(|mut config| config.set_str(CONTACT_KEY, contact)).map_err(git_problem)
}

/// The folder of the repository that git refuses to open for this case, because another user owns it.
pub(crate) fn untrusted_folder(case: &Path) -> Option<PathBuf> {
    let is_refused = |folder: &&Path| Repository::open(folder).is_err_and(|cause| cause.code() == ErrorCode::Owner);
    let is_in_the_way = super::commit::repository_of(case).is_err();
    let found = case.ancestors().filter(|folder| is_in_the_way && folder.join(".git").exists()).find(is_refused);
    found.map(PathBuf::from)
}

/// Trusts this folder and no other, not even those inside it.
pub(crate) fn trust(settings: &Path, folder: &Path) -> Outcome<()> {
    let path = folder.to_string_lossy().replace('\\', "/");
    // Git's spelling of a path on a network drive.
    let path = if path.starts_with("//") { format!("%(prefix)/{path}") } else { path };
    Config::open(settings)
        .and_then(|mut config| config.set_multivar("safe.directory", "a^", &path))
        .map_err(git_problem)
}

/// `LASTRO_AUTHOR`, or git's identity, or the name that the wizard asked for, or else the user's login.
pub(super) fn signature(repository: &Repository) -> Result<Signature<'static>, git2::Error> {
    let (given, config) = (variable(VARIABLE), repository.config()?);
    if let (None, Ok(author)) = (&given, repository.author_from_env()) {
        return Ok(author);
    }
    // The e-mail address in git's settings is not used when `LASTRO_AUTHOR` names the author, who may be someone else.
    let address = config.get_string("user.email").ok().and_then(filled).filter(|_| given.is_none());
    let name = given.or_else(|| variable("GIT_AUTHOR_NAME")).or_else(|| configured_name(&config));
    let name = name.or_else(|| ["USER", "USERNAME"].into_iter().find_map(variable)).unwrap_or_default();
    let (name, address) = match name.strip_suffix('>').and_then(|rest| rest.split_once('<')) {
        Some((name, address)) => (name, address),
        None => (name.as_str(), address.as_deref().unwrap_or(NO_ADDRESS)),
    };
    let name = name.replace(['<', '>', '\n', '\r'], " ");
    Signature::now(&name, address).or_else(|_| Signature::now("Lastro", NO_ADDRESS))
}

/// Formats an author for the screens, without the placeholder address.
pub(crate) fn shown(author: &str) -> &str {
    author.strip_suffix(&format!(" <{NO_ADDRESS}>")).unwrap_or(author)
}
