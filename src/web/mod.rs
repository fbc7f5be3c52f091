//! What `verificador.html` calls in the core. Every answer is JSON, and the page shows each of its strings as text.

mod checking;
mod comparing;
mod evidence;
mod exploring;
mod findings;
mod parameters;
mod pictures;
mod results;
mod trial;
mod wording;

use std::cell::OnceCell;
use std::sync::Arc;

use wasm_bindgen::prelude::wasm_bindgen;

use self::results::Scenario;
use self::wording::Wording;
use crate::edition::Job;
use crate::engine::Calculation;
use crate::snapshot::Bytes;
use crate::verify::{self, Batch, Received, Report};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = console, js_name = error)]
    fn log_error(message: &str);
}

/// Files that the reader chose, each with its name.
#[wasm_bindgen]
#[derive(Default)]
pub struct Files(Vec<(String, Bytes)>);

#[wasm_bindgen]
impl Files {
    /// An empty list.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file to the end of the list.
    pub fn add(&mut self, name: &str, bytes: Vec<u8>) {
        self.0.push((name.into(), bytes.into()));
    }
}

/// Opens PDFs, and reads only once the data that several of them carry.
#[wasm_bindgen]
#[derive(Default)]
pub struct Verifier(Batch);

#[wasm_bindgen]
impl Verifier {
    /// Creates a verifier, and sends any later panic to the browser's console.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        std::panic::set_hook(Box::new(|panic| log_error(&panic.to_string())));
        Self::default()
    }

    /// Runs the checks that need only the PDF and the files that it withholds.
    ///
    /// # Errors
    ///
    /// If the file cannot be checked at all, JSON whose only field is `problems`.
    pub fn open(&self, name: &str, bytes: Vec<u8>, withheld: &Files) -> Result<Review, String> {
        let review = Received::parse(name, bytes.into()).and_then(|mut received| {
            received.batch = self.0.clone();
            let (report, calculation) = verify::document(&received, &withheld.0, Job::perform)?;
            Ok(Review { name: name.into(), received, report, calculation, scenarios: OnceCell::new() })
        });
        review.map_err(|problems| Wording(None).reply(Err(problems)))
    }
}

/// One checked PDF. No question changes it, so each answer depends only on what was asked.
#[wasm_bindgen]
pub struct Review {
    name: String,
    received: Received,
    report: Report,
    /// The calculation, which is present only if it gives the manifest's numbers.
    calculation: Option<Arc<Calculation>>,
    scenarios: OnceCell<Vec<Scenario>>,
}

impl Review {
    fn wording(&self) -> Wording<'_> {
        Wording(self.calculation.as_deref().map(Calculation::profile))
    }
}

#[wasm_bindgen]
impl Review {
    /// An attachment, or nothing if the PDF lacks it or has another in its place. An empty path is the manifest's.
    pub fn attachment(&self, path: &str) -> Option<Vec<u8>> {
        let edition = self.received.edition().ok()?;
        match path {
            "" => Some(edition.manifest_bytes.to_vec()),
            _ => self.received.inputs(&edition.manifest).ok()?.files.get(path).map(|bytes| bytes.to_vec()),
        }
    }

    /// The workbook that a build writes.
    pub fn workbook(&self) -> Option<Vec<u8>> {
        self.received.edition().ok()?.workbook(self.calculation.as_ref()?).ok()
    }

    /// The PDF that the attachments give.
    pub fn rebuilt(&self) -> Option<Vec<u8>> {
        self.report.rebuilt.as_ref().map(|bytes| bytes.to_vec())
    }
}
