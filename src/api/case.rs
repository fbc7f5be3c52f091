//! The part of the public API that reads and writes files.

use std::path::{Path, PathBuf};

use super::{Error, Verification};
use crate::Language;
use crate::build;
use crate::diagnostic::Problems;
use crate::engine::{Calculation, Study};
use crate::snapshot::Folder;
use crate::verify::Request;

/// Runs an operation in a separate thread pool. In a caller's rayon pool, each wait in the operation would start
/// another of the caller's tasks on the same stack, until the stack overflowed.
fn run_in_own_pool<T: Send>(work: impl FnOnce() -> Result<T, Problems> + Send) -> Result<T, Error> {
    let pooled = || match rayon::ThreadPoolBuilder::new().build() {
        Ok(pool) => pool.install(work),
        Err(_) => work(),
    };
    let ended = std::thread::scope(|scope| scope.spawn(pooled).join());
    ended.unwrap_or_else(|panic| std::panic::resume_unwind(panic)).map_err(Error)
}

fn sentences(warnings: &Problems, language: Language) -> Vec<String> {
    warnings.iter().map(|found| found.message.get(language).into()).collect()
}

/// A case folder. Each operation reads the folder's files afresh.
#[derive(Clone, Debug)]
pub struct Case {
    root: PathBuf,
}

impl Case {
    /// Opens the folder that holds a `case.toml`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Folder::of_case(path.as_ref()).map(|folder| Self { root: folder.root }).map_err(Error)
    }

    /// Computes the results and every value that they rest on.
    pub fn calculate(&self) -> Result<Values, Error> {
        let calculation = run_in_own_pool(|| Ok(Calculation::of(Study::of_folder(&Folder::of_case(&self.root)?)?)))?;
        let warnings = calculation.check().map_err(Error)?;
        let values = calculation.figures().into_iter().map(|(name, figure)| Value {
            name,
            value: figure.value,
            display: figure.display,
        });
        Ok(Values { values: values.collect(), warnings })
    }

    /// Writes `outputs/`, without committing.
    pub fn build(&self) -> Result<Build, Error> {
        self.issue(false)
    }

    /// Writes `outputs/` and commits the case. If only the commit fails, the outputs stay.
    pub fn build_and_commit(&self) -> Result<Build, Error> {
        self.issue(true)
    }

    fn issue(&self, commits: bool) -> Result<Build, Error> {
        let built = run_in_own_pool(|| {
            build::build(&Folder::of_case(&self.root)?, &build::Recording::plain(commits), &|_| {})
        })?;
        let commit = built.commit.transpose().map_err(Error)?.map(|commit| commit.id);
        Ok(Build { pdf: built.pdf, fingerprint: built.fingerprint, commit, warnings: built.warnings })
    }
}

/// One computed or typed value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Value {
    name: String,
    value: String,
    display: String,
}

impl Value {
    /// The value's name in the profile, such as `wacc_real`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The value at full precision: a decimal with a point, a rate as a fraction, or an ISO date.
    pub fn value(&self) -> &str {
        &self.value
    }

    /// The value as the document prints it, such as `8,44%`.
    pub fn display(&self) -> &str {
        &self.display
    }
}

/// The values of a case.
#[derive(Clone, Debug)]
pub struct Values {
    values: Vec<Value>,
    warnings: Problems,
}

impl Values {
    /// A value by name, if the results rest on it.
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.iter().find(|value| value.name == name)
    }

    /// Every value, each after those it uses.
    pub fn iter(&self) -> impl Iterator<Item = &Value> {
        self.values.iter()
    }

    /// What deserves a look but did not stop the calculation.
    pub fn warnings(&self, language: Language) -> Vec<String> {
        sentences(&self.warnings, language)
    }
}

/// What a build made.
#[derive(Clone, Debug)]
pub struct Build {
    pdf: PathBuf,
    fingerprint: String,
    commit: Option<String>,
    warnings: Problems,
}

impl Build {
    /// The main document.
    pub fn pdf(&self) -> &Path {
        &self.pdf
    }

    /// The SHA-256 of the manifest, in hexadecimal.
    pub fn fingerprint(&self) -> &str {
        &self.fingerprint
    }

    /// The commit that holds this version, if one was asked for.
    pub fn commit(&self) -> Option<&str> {
        self.commit.as_deref()
    }

    /// What deserves a look but did not stop the build.
    pub fn warnings(&self, language: Language) -> Vec<String> {
        sentences(&self.warnings, language)
    }
}

/// Checks a PDF, or a case folder with its outputs, by building it again from its attachments.
pub fn verify(path: impl AsRef<Path>) -> Result<Verification, Error> {
    let path = path.as_ref();
    run_in_own_pool(|| crate::verify::verify(path, &Request::default())).map(Verification)
}
