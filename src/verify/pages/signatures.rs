//! The signature fields of a PDF, and what their stamps do to its pages.
//!
//! Whether the signatures themselves are valid is for the official validator.

use std::collections::BTreeMap;

use kurbo::Rect;
use lopdf::{Dictionary, Object};

use super::drawing::{RebuiltPage, touches};
use crate::messages::{self as m, Text};
use crate::verify::pdf::{Drawing, Ink, Painter, Pdf};
use crate::verify::{Check, Kind, Status};

/// The flags of an annotation that let it spread beyond its rectangle as the view is zoomed or turned.
const NO_ZOOM_OR_ROTATE: u32 = 8 | 16;
/// A stamp this near a number, in points, could be read as one more of its digits.
const DIGIT_CLEARANCE: f64 = 8.0;
/// How far under a signature's line the signer's name and post stand.
const UNDER_LINE: f64 = 48.0;

/// A signature field, or one of its widgets, that does nothing when it is clicked.
pub(super) fn is_signature_field(pdf: &Pdf, field: &Dictionary) -> bool {
    pdf.nearest_with_key(field, "FT").is_some_and(|holder| pdf.name(holder, "FT") == b"Sig")
        && pdf.with_ancestors(field).all(|own| !pdf.has_any(own, &["A", "AA"]))
}

fn states_figure(words: &str) -> bool {
    words.contains('%') || words.contains("R$")
}

fn signature_of<'a>(pdf: &'a Pdf, field: &'a Dictionary) -> Option<&'a Dictionary> {
    let signature = pdf.table(pdf.nearest_with_key(field, "V")?, "V")?;
    (pdf.has_any(signature, &["Contents"]) && pdf.has_any(signature, &["ByteRange"])).then_some(signature)
}

/// The fields and widgets of the document's form that have none below them.
pub(super) fn fields(pdf: &Pdf) -> Vec<&Dictionary> {
    let form = pdf.catalogue().and_then(|catalogue| pdf.table(catalogue, "AcroForm"));
    let all = pdf.reachable_tables(form.map_or(&[], |form| pdf.list(form, "Fields")), &["Kids"]);
    all.into_iter().filter(|field| pdf.list(field, "Kids").is_empty()).collect()
}

/// Every look that a widget can take: at rest, under the pointer and pressed. `None` if one cannot be read.
fn appearances<'a>(pdf: &'a Pdf, widget: &'a Dictionary) -> Option<Vec<Drawing<'a>>> {
    let values = |table: &'a Dictionary| table.iter().filter_map(|(_, look)| pdf.resolve(look));
    let looks = pdf.table(widget, "AP").into_iter().flat_map(values);
    let states = looks.flat_map(|look| look.as_dict().map_or_else(|_| vec![look], |states| values(states).collect()));
    states.filter_map(|look| Object::as_stream(look).ok()).map(|form| pdf.form_drawing(form)).collect()
}

/// The line on which someone is meant to sign, and their name under it.
fn is_signing_place(ink: &Ink, page: &[Ink], signers: &[String]) -> bool {
    let squeezed = |text: &str| text.replace(|letter: char| letter.is_whitespace() || letter == '\u{AD}', "");
    let is_name = |ink: &Ink| {
        ink.words.as_ref().is_some_and(|words| signers.iter().any(|name| squeezed(name).contains(&squeezed(words))))
    };
    let is_line = |ink: &Ink| ink.words.is_none() && ink.area.height() < 1.5 && ink.area.width() > 100.0;
    let heads = |line: &Ink, name: &Ink| {
        let under = Rect::new(line.area.x0, line.area.y0 - UNDER_LINE, line.area.x1, line.area.y0);
        is_line(line) && under.inflate(1.0, 1.0).contains_rect(name.area) && is_name(name)
    };
    page.iter().any(|other| heads(ink, other) || heads(other, ink))
}

pub(super) struct Signatures<'a> {
    pdf: &'a Pdf,
    /// Who the document names as signing it.
    signers: &'a [String],
    found: BTreeMap<*const Dictionary, &'a Dictionary>,
    notes: Vec<Text>,
    covers_footer: bool,
}

impl<'a> Signatures<'a> {
    pub fn of(pdf: &'a Pdf, signers: &'a [String]) -> Self {
        let mut signatures = Self { pdf, signers, found: BTreeMap::new(), notes: Vec::new(), covers_footer: false };
        fields(pdf).into_iter().for_each(|field| _ = signatures.record_signature(field));
        signatures
    }

    /// Keeps the field's signature, and says whether it has one.
    fn record_signature(&mut self, field: &'a Dictionary) -> bool {
        let signature = signature_of(self.pdf, field);
        self.found.extend(signature.map(|signature| (std::ptr::from_ref(signature), signature)));
        signature.is_some()
    }

    pub fn is_empty(&self) -> bool {
        self.found.is_empty()
    }

    /// Takes a signature's widget on page `number`, or says what it does to that page.
    pub fn check_widget(&mut self, widget: &'a Dictionary, model: &RebuiltPage<'_>, number: usize) -> Result<(), Text> {
        let (pdf, is_signed) = (self.pdf, self.record_signature(widget));
        let unbounded = || m::pages_overlaid(number);
        let area = pdf.area(widget, "Rect").ok_or_else(unbounded)?;
        if pdf.with_ancestors(widget).filter_map(|field| pdf.text(field, "TU")).any(|tip| states_figure(&tip)) {
            return Err(m::stamp_states_figure(number));
        }
        if area.width() == 0.0 && area.height() == 0.0 {
            return Ok(());
        }
        if pdf.number(widget, "F").is_some_and(|flags| flags as u32 & NO_ZOOM_OR_ROTATE != 0) {
            return Err(unbounded());
        }
        let looks = appearances(pdf, widget).ok_or_else(unbounded)?;
        let ink: Vec<Ink> = looks.iter().flat_map(|look| Painter::ink_of(pdf, &look.steps)).collect();
        let caption = pdf.table(widget, "MK").and_then(|look| pdf.text(look, "CA"));
        let words: Vec<&str> = ink.iter().filter_map(|ink| ink.words.as_deref()).chain(caption.as_deref()).collect();
        // An empty field may have a frame and a background. More strokes than those could spell something.
        let is_frame = |look: &Drawing<'_>| {
            let shapes = look.steps.iter().map(|step| step.operator.as_str());
            shapes.clone().all(|operator| !matches!(operator, "Do" | "BI" | "sh" | "c" | "v" | "y"))
                && shapes.filter(|operator| matches!(*operator, "re" | "l")).count() <= 16
        };
        let is_blank = words.is_empty() && looks.iter().all(is_frame);
        if !is_signed && !is_blank {
            return Err(m::empty_field_draws(number));
        }
        if states_figure(&words.concat()) {
            return Err(m::stamp_states_figure(number));
        }
        let border = pdf.table(widget, "BS").and_then(|style| pdf.number(style, "W"));
        let border = border.or_else(|| pdf.as_number(pdf.list(widget, "Border").get(2)?)).unwrap_or(0.0).abs() / 2.0;
        let is_covered = |own: &&Ink| {
            let has_digits = own.words.as_ref().is_some_and(|words| words.contains(|one: char| one.is_ascii_digit()));
            let reach = if has_digits && touches(own.area, model.body()) { DIGIT_CLEARANCE } else { 0.0 };
            touches(area.inflate(border + reach, border), own.area) && !is_signing_place(own, &model.ink, self.signers)
        };
        let covered: Vec<&Ink> = model.ink.iter().filter(is_covered).collect();
        // Signers often stamp at the foot of a page, which has nothing that a decision rests on.
        if covered.iter().any(|own| own.area.y1 > model.body().y0) {
            return Err(if is_signed { m::stamp_covers_text(number) } else { m::empty_field_covers_text(number) });
        }
        self.covers_footer |= !covered.is_empty();
        self.notes.push(match (is_signed, covered.is_empty()) {
            (_, false) => m::stamp_covers_footer(number),
            (true, true) => m::stamp_on_page(number),
            (false, true) => m::empty_field_on_page(number),
        });
        Ok(())
    }

    /// A signature covers the file from its start to the end of its own revision, but for its own digits.
    fn signed_part<'b>(&self, signature: &Dictionary, bytes: &'b [u8]) -> Option<&'b [u8]> {
        let [from, gap, resumes, length] = self.pdf.as_numbers(self.pdf.list(signature, "ByteRange"))?;
        let signed = bytes.get(..(resumes + length) as usize)?;
        let is_whole = from == 0.0 && signed.trim_ascii_end().ends_with(b"%%EOF");
        (is_whole && bytes.get(gap as usize) == Some(&b'<')).then_some(signed)
    }

    /// The file as each signer signed it, where something was appended afterwards.
    pub fn earlier_revisions<'b>(&self, bytes: &'b [u8]) -> Vec<&'b [u8]> {
        let signed = self.found.values().filter_map(|signature| self.signed_part(signature, bytes));
        signed.filter(|signed| signed.len() < bytes.trim_ascii_end().len()).collect()
    }

    /// `None` if there is nothing to tell. `bytes` are the whole file.
    pub fn check(mut self, bytes: &[u8]) -> Option<Check> {
        let is_broken = self.found.values().any(|signature| self.signed_part(signature, bytes).is_none());
        self.notes.dedup();
        let status = if is_broken || self.covers_footer { Status::Warning } else { Status::Passed };
        let detail = match self.found.len() {
            0 => m::not_yet_signed(),
            _ if is_broken => m::signature_displaced(),
            count => m::signatures_found(count),
        };
        (!self.found.is_empty() || !self.notes.is_empty())
            .then(|| Check { notes: self.notes, ..Check::new(Kind::Signatures, status, detail) })
    }
}
