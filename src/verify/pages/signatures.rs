//! The signatures of a PDF: whether each holds, who made it, and whether its stamp is the one that was signed.

use lopdf::{Dictionary, Object};

use super::quoted;
use super::stamps::{Stamps, signature_of};
use crate::messages::{self as m, Text};
use crate::text::names::fold;
use crate::verify::cms::{self, Claims, Fault, Form};
use crate::verify::pdf::Pdf;
use crate::verify::{Check, Kind, Status};

/// The most signatures that are checked, which is more than any real document has.
const MOST_SIGNATURES: usize = 64;
/// The entries of a widget that decide where it stands and what it shows.
const LOOK: [&str; 8] = ["Rect", "F", "AP", "MK", "BS", "Border", "DA", "Contents"];
/// The entries of a signature that a viewer shows.
const STATED: [&str; 5] = ["M", "Name", "Reason", "Location", "ContactInfo"];

/// Why a signature is not intact.
#[derive(PartialEq)]
enum Broken {
    Value(Fault),
    /// It does not cover the file from its start to the end of a revision, as happens when a signed file is saved again.
    Displaced,
    StampChanged,
}

pub(super) struct Signature<'a> {
    table: &'a Dictionary,
    /// The file as it was signed.
    pub revision: Option<&'a [u8]>,
    claims: Claims,
    broken: Option<Broken>,
}

/// The signatures of the fields in `stamps`, in the order in which they were made. `bytes` are the whole file.
pub(super) fn read<'a>(stamps: &Stamps<'a>, bytes: &'a [u8]) -> Result<Vec<Signature<'a>>, Text> {
    let pdf = stamps.pdf;
    let mut tables: Vec<&Dictionary> = Vec::new();
    for table in stamps.widgets.iter().filter_map(|(widget, _)| signature_of(pdf, widget)) {
        tables.extend((!tables.iter().any(|known| std::ptr::eq(*known, table))).then_some(table));
        if tables.len() > MOST_SIGNATURES {
            return Err(m::too_many_signatures(MOST_SIGNATURES));
        }
    }
    let mut signatures: Vec<Signature<'a>> =
        tables.into_iter().map(|table| Signature::read(pdf, table, bytes)).collect();
    signatures.sort_by_key(|signature| signature.revision.map(<[u8]>::len));
    Ok(signatures)
}

/// Returns the revision that a signature covers, and the signed parts before and after the signature's own digits.
fn signed_parts<'a>(pdf: &Pdf, table: &Dictionary, bytes: &'a [u8], value: &[u8]) -> Option<(&'a [u8], [&'a [u8]; 2])> {
    let [from, gap, resumes, length] = pdf.as_numbers(pdf.list(table, "ByteRange"))?;
    let revision = bytes.get(..(resumes + length) as usize)?;
    let left_out = revision.get(gap as usize..resumes as usize)?.strip_prefix(b"<")?.strip_suffix(b">")?;
    let digits: String = value.iter().map(|byte| format!("{byte:02x}")).collect();
    (from == 0.0 && revision.trim_ascii_end().ends_with(b"%%EOF") && left_out.eq_ignore_ascii_case(digits.as_bytes()))
        .then(|| (revision, [&revision[..gap as usize], &revision[resumes as usize..]]))
}

/// A PDF's date, such as `D:20260115103000-03'00'`.
fn read_date(text: &str) -> Option<jiff::Timestamp> {
    let (local, zone) = text.strip_prefix("D:").unwrap_or(text).split_at_checked(14)?;
    let zone = if zone.starts_with(['+', '-']) { format!("{:0<5}", zone.replace('\'', "")) } else { "+0000".into() };
    jiff::Timestamp::strptime("%Y%m%d%H%M%S%z", format!("{local}{zone}")).ok()
}

impl<'a> Signature<'a> {
    fn read(pdf: &'a Pdf, table: &'a Dictionary, bytes: &'a [u8]) -> Self {
        let value = pdf.entry(table, "Contents").and_then(|value| value.as_str().ok()).unwrap_or_default();
        let (revision, parts) = signed_parts(pdf, table, bytes, value).unzip();
        let kind = pdf.name(table, "SubFilter");
        let form = match kind {
            b"adbe.pkcs7.sha1" => Form::OverSha1,
            b"ETSI.RFC3161" => Form::TimeStamp,
            _ => Form::Detached,
        };
        let (mut claims, outcome) = cms::check(value, form, &parts.unwrap_or_default());
        claims.time = claims.time.or_else(|| read_date(&pdf.text(table, "M")?));
        let broken = match outcome {
            // This older form holds a bare RSA value.
            Err(Fault::NotASignature) if kind == b"adbe.x509.rsa_sha1" && revision.is_some() => {
                Some(Broken::Value(Fault::Unsupported("adbe.x509.rsa_sha1".into())))
            }
            Err(Fault::NotASignature) => Some(Broken::Value(Fault::NotASignature)),
            _ if revision.is_none() => Some(Broken::Displaced),
            other => other.err().map(Broken::Value),
        };
        Self { table, revision, claims, broken }
    }

    /// Marks it as broken unless it has the same stamps `now` as it had in the revision that was signed.
    pub fn compare_stamps(&mut self, now: &Stamps<'a>, then: &Stamps<'_>) {
        let value = now.pdf.entry(self.table, "Contents");
        let (now, then) = (shown_by(value, now), shown_by(value, then));
        // A widget has no page where that page was altered, which the check of the pages reports.
        let is_same = |(now, then): (&Shown<'_>, &Shown<'_>)| {
            now.objects == then.objects && now.page.zip(then.page).is_none_or(|(now, then)| now == then)
        };
        if (now.len() != then.len() || !now.iter().zip(&then).all(is_same)) && self.status() != Status::Failed {
            self.broken = Some(Broken::StampChanged);
        }
    }

    /// Marks the signature as broken because the revision that it covers is not a readable PDF by itself.
    pub fn mark_displaced(&mut self) {
        self.broken = Some(Broken::Displaced);
    }

    fn status(&self) -> Status {
        match self.broken {
            None => Status::Passed,
            Some(Broken::Value(Fault::Unsupported(_))) => Status::NotRun,
            Some(_) => Status::Failed,
        }
    }

    fn fault(&self) -> Option<Text> {
        let whose = match quoted(&self.claims.name) {
            name if name.is_empty() => m::a_signature(),
            name => m::signature_of(name),
        };
        Some(match self.broken.as_ref()? {
            Broken::Value(Fault::NotASignature) => m::stamp_without_signature(),
            Broken::Value(Fault::OtherBytes) => m::signature_of_other_bytes(whose),
            Broken::Value(Fault::OtherKey) => m::signature_of_other_key(whose),
            Broken::Value(Fault::Unsupported(algorithm)) => m::signature_unsupported(whose, algorithm),
            Broken::Displaced => m::signature_displaced(whose),
            Broken::StampChanged => m::stamp_changed(whose),
        })
    }

    /// Whether the signer is one of the signatories. Only names are compared, because an ICP-Brasil certificate adds a
    /// number after the name and a signatory adds a post.
    fn is_by_one_of(&self, signatories: &[String]) -> bool {
        let name = |text: &str| fold(text.split([':', ',']).next().unwrap_or(text));
        signatories.iter().any(|signatory| name(signatory) == name(&self.claims.name))
    }

    fn is_time_stamp(&self, pdf: &Pdf) -> bool {
        pdf.name(self.table, "SubFilter") == b"ETSI.RFC3161"
    }

    fn describe(&self, pdf: &Pdf, signatories: &[String]) -> Text {
        let (name, issuer) = (quoted(&self.claims.name), quoted(&self.claims.issuer));
        let when = self.claims.time.map_or_else(m::at_no_stated_time, |time| {
            let time = jiff::tz::Offset::UTC.to_datetime(time);
            m::at_time(time.date(), time.strftime("%H:%M").to_string())
        });
        match (self.is_time_stamp(pdf), self.is_by_one_of(signatories)) {
            (true, _) => m::time_stamped_by(name, when, issuer),
            (_, true) => m::signed_by_signatory(name, when, issuer),
            (_, false) => m::signed_by_stranger(name, when, issuer),
        }
    }

    fn to_json(&self, signatories: &[String]) -> serde_json::Value {
        let status = match self.status() {
            Status::Passed => "intact",
            Status::NotRun => "unchecked",
            _ => "broken",
        };
        serde_json::json!({
            "name": self.claims.name,
            "issuer": self.claims.issuer,
            "time": self.claims.time.map(|time| time.to_string()),
            "status": status,
            "signatory": self.is_by_one_of(signatories),
        })
    }
}

/// A widget's page, and every object that bears on what it shows.
///
/// Appending to a file keeps the numbers of its objects, so those of two revisions can be compared as they are.
struct Shown<'a> {
    page: Option<usize>,
    objects: Vec<Option<&'a Object>>,
}

/// What each widget of the signature with this `value` shows.
fn shown_by<'a>(value: Option<&Object>, stamps: &Stamps<'a>) -> Vec<Shown<'a>> {
    let pdf = stamps.pdf;
    let describe = |&(widget, page): &(&'a Dictionary, Option<usize>)| {
        let signature = signature_of(pdf, widget).filter(|signature| pdf.entry(signature, "Contents") == value)?;
        let entries =
            LOOK.iter().map(|key| pdf.entry(widget, key)).chain(STATED.iter().map(|key| pdf.entry(signature, key)));
        let mut objects: Vec<Option<&Object>> = entries.collect();
        let referred = pdf.references(objects.iter().flatten().copied().collect());
        objects.extend(referred.into_iter().map(|id| pdf.object(id)));
        Some(Shown { page, objects })
    };
    stamps.widgets.iter().filter_map(describe).collect()
}

/// Makes the check of the signatures. Returns `None` if the file has neither a signature nor a visible field for one.
pub(super) fn check(signatures: &[Signature<'_>], stamps: Stamps<'_>) -> Option<Check> {
    let (pdf, signatories) = (stamps.pdf, stamps.signatories);
    let faults = |status: Status| -> Vec<Text> {
        signatures.iter().filter(|signature| signature.status() == status).filter_map(Signature::fault).collect()
    };
    let (failed, unchecked) = ([faults(Status::Failed), stamps.unsigned].concat(), faults(Status::NotRun));
    let (status, detail) = match signatures.len() {
        _ if !failed.is_empty() => (Status::Failed, super::summary(failed)),
        _ if !unchecked.is_empty() => (Status::NotRun, super::summary(unchecked)),
        0 if stamps.notes.is_empty() => return None,
        count => {
            let status = if stamps.needs_attention { Status::Warning } else { Status::Passed };
            (status, if count == 0 { m::not_yet_signed() } else { m::signatures_hold(count) })
        }
    };
    let intact = signatures.iter().filter(|signature| signature.broken.is_none());
    let mut notes: Vec<Text> = intact.map(|signature| signature.describe(pdf, signatories)).collect();
    notes.extend(stamps.notes);
    notes.dedup();
    notes.extend((status == Status::Failed).then(m::ask_for_signed));
    let signers = signatures.iter().map(|signature| signature.to_json(signatories)).collect();
    Some(Check { notes, listing: Some(("signers", signers)), ..Check::new(Kind::Signatures, status, detail) })
}
