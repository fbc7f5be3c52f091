//! Signing a commit as git would, and checking an SSH signature. Both use the programs that git uses.

use std::ffi::OsStr;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use git2::{Config, Repository};

use crate::diagnostic::{Outcome, error};
use crate::messages as m;
use crate::snapshot::read_file;

/// A setting that names a program or a trusted file comes only from the user's own configuration, never from
/// a repository, which may have been received from someone else.
fn user_setting(key: &str) -> Option<PathBuf> {
    Config::open_default().and_then(|config| config.get_path(key)).ok()
}

/// What a program prints for some input, or else what it complains of.
fn run_program(program: &Path, arguments: &[&dyn AsRef<OsStr>], input: &[u8]) -> Outcome<Result<String, String>> {
    let started = || {
        let mut child = Command::new(program)
            .args(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()?;
        // A program that gives up without reading says why in its output.
        let _ = child.stdin.take().map(|mut pipe| pipe.write_all(input));
        child.wait_with_output()
    };
    let output = started().map_err(|cause| error(m::cannot_run(program, cause)))?;
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).replace('\r', "").trim().to_owned();
    Ok(if output.status.success() { Ok(text(&output.stdout)) } else { Err(text(&output.stderr)) })
}

fn temporary_file(bytes: &[u8]) -> Outcome<tempfile::TempPath> {
    let write = || {
        let mut file = tempfile::NamedTempFile::new()?;
        file.write_all(bytes).map(|()| file.into_temp_path())
    };
    write().map_err(|cause| error(m::cannot_write(std::env::temp_dir(), cause)))
}

fn ssh_keygen() -> PathBuf {
    user_setting("gpg.ssh.program").unwrap_or_else(|| "ssh-keygen".into())
}

/// The signature of a commit's text, if git is configured to sign.
pub(crate) fn sign(repository: &Repository, commit: &[u8], committer: &str) -> Outcome<Option<String>> {
    let Some(config) = repository.config().ok().filter(|config| config.get_bool("commit.gpgsign").unwrap_or(false))
    else {
        return Ok(None);
    };
    let key = config.get_string("user.signingkey").ok();
    let signed = match config.get_string("gpg.format").as_deref().unwrap_or("openpgp") {
        "ssh" => {
            let key = key.ok_or_else(|| error(m::key_required("user.signingkey", "git config")))?;
            let written = key
                .strip_prefix("key::")
                .or(key.starts_with("ssh-").then_some(&key))
                .map(|public| temporary_file(public.as_bytes()))
                .transpose()?;
            let file = written
                .as_deref()
                .map_or_else(|| config.get_path("user.signingkey").unwrap_or_default(), Path::to_path_buf);
            let arguments: [&dyn AsRef<OsStr>; 7] = [&"-Y", &"sign", &"-n", &"git", &"-f", &file, &"-U"];
            run_program(&ssh_keygen(), &arguments[..6 + usize::from(written.is_some())], commit)?
        }
        format => {
            let usual = if format == "x509" { "gpgsm" } else { "gpg" };
            let program = user_setting(&format!("gpg.{format}.program"))
                .or_else(|| user_setting("gpg.program"))
                .unwrap_or_else(|| usual.into());
            run_program(
                &program,
                &[&"--detach-sign", &"--armor", &"--local-user", &key.as_deref().unwrap_or(committer)],
                commit,
            )?
        }
    };
    signed.map(Some).map_err(|cause| error(m::signing_failed(cause)).hint(m::signing_hint()))
}

pub(crate) fn configured_signers() -> Option<PathBuf> {
    user_setting("gpg.ssh.allowedSignersFile")
}

/// The allowed signer who made this signature, or why there is none.
pub(crate) fn ssh_signer(signature: &[u8], commit: &[u8], allowed: &Path) -> Outcome<Result<String, String>> {
    read_file(allowed)?;
    let (program, file) = (ssh_keygen(), temporary_file(signature)?);
    let principal = match run_program(&program, &[&"-Y", &"find-principals", &"-f", &allowed, &"-s", &file], &[])? {
        Ok(principals) => principals.lines().next().unwrap_or_default().to_owned(),
        refused => return Ok(refused),
    };
    Ok(run_program(
        &program,
        &[&"-Y", &"verify", &"-n", &"git", &"-f", &allowed, &"-I", &principal, &"-s", &file],
        commit,
    )?
    .map(|_| principal))
}
