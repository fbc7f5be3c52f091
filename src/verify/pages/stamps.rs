//! The signature fields of a PDF, and what their stamps do to its pages.

use std::collections::BTreeSet;
use std::ptr::from_ref;

use kurbo::{Affine, Rect};
use lopdf::{Dictionary, Object, Stream};

use super::drawing::{RebuiltPage, touches};
use super::quoted;
use crate::messages::{self as m, Text};
use crate::verify::pdf::{Drawing, Ink, Painter, Pdf};

/// The flags of an annotation that let it spread beyond its rectangle as the view is zoomed or turned.
const NO_ZOOM_OR_ROTATE: u32 = 8 | 16;
/// A stamp this near a number, in points, could be read as one more of its digits.
const DIGIT_CLEARANCE: f64 = 8.0;
/// How far under a signature's line the signer's name and post stand.
const UNDER_LINE: f64 = 48.0;
/// How far a stamp may reach to each side of a signature's line, and above and below it, and still be on that line.
const AROUND_LINE: (f64, f64) = (45.0, 100.0);
/// The least width and height of an empty field, and the most that one page has away from its lines and margins.
/// Smaller fields, or more of them, could be the strokes of a number.
const EMPTY_FIELD: (f64, f64) = (40.0, 15.0);
const MOST_EMPTY_FIELDS: usize = 4;
/// Viewers scale a stamp to its field in the same way only if its own sides are within these bounds.
const STAMP_SIDES: std::ops::RangeInclusive<f64> = 0.01..=100_000.0;

/// A signature field, or one of its widgets.
pub(super) fn is_signature_field(pdf: &Pdf, field: &Dictionary) -> bool {
    pdf.nearest_with_key(field, "FT").is_some_and(|holder| pdf.name(holder, "FT") == b"Sig")
}

pub(super) fn signature_of<'a>(pdf: &'a Pdf, field: &'a Dictionary) -> Option<&'a Dictionary> {
    pdf.table(pdf.nearest_with_key(field, "V")?, "V")
}

/// The fields and widgets of the document's form that have none below them.
pub(super) fn fields(pdf: &Pdf) -> Vec<&Dictionary> {
    let form = pdf.catalogue().and_then(|catalogue| pdf.table(catalogue, "AcroForm"));
    let all = pdf.reachable_tables(form.map_or(&[], |form| pdf.list(form, "Fields")), &["Kids"]);
    all.into_iter().filter(|field| pdf.list(field, "Kids").is_empty()).collect()
}

pub(super) fn states_figure(words: &str) -> bool {
    let words = words.to_lowercase().replace(char::is_whitespace, "");
    ["%", "r$", "porcento"].iter().any(|sign| words.contains(sign))
}

/// One look that a widget can take: at rest, under the pointer or pressed.
struct Look<'a> {
    drawing: Drawing<'a>,
    ink: Vec<Ink>,
    /// The rectangle that viewers fit to the widget's.
    bounds: Rect,
}

impl<'a> Look<'a> {
    /// Reads a look from its form. Returns `None` if it cannot be read, or if a viewer could draw it beyond its widget.
    fn read(pdf: &'a Pdf, form: &'a Stream) -> Option<Self> {
        let drawing = pdf.form_drawing(form).filter(|drawing| drawing.is_plain)?;
        let turn = pdf.as_numbers(pdf.list(&form.dict, "Matrix")).map_or(Affine::IDENTITY, Affine::new);
        let declared = pdf.area(&form.dict, "BBox")?;
        let (bounds, ink) = (turn.transform_rect_bbox(declared), Painter::ink_of(pdf, &drawing.steps));
        let has_usual_sides = |area: &Rect| {
            [area.width(), area.height()].iter().all(|side| STAMP_SIDES.contains(side))
                && area.origin().to_vec2().hypot() <= *STAMP_SIDES.end()
        };
        (ink.is_empty() || [declared, bounds].iter().all(has_usual_sides)).then_some(Self { drawing, ink, bounds })
    }

    /// Whether it draws at most a background and an outline, each one rectangle of nearly the whole field.
    fn is_frame(&self) -> bool {
        let operators = || self.drawing.steps.iter().map(|step| step.operator.as_str());
        let is_whole = |ink: &Ink| ink.words.is_none() && ink.area.area() >= 0.8 * self.bounds.area();
        if self.ink.is_empty() {
            return true;
        }
        // Opening the form adds one rectangle and one clip of its own.
        operators().all(|operator| !matches!(operator, "Do" | "BI" | "sh" | "m" | "scn" | "SCN" | "d" | "W*"))
            && operators().filter(|operator| *operator == "W").count() == 1
            && operators().filter(|operator| *operator == "re").count() <= self.ink.len() + 1
            && self.ink.iter().all(is_whole)
    }
}

fn looks<'a>(pdf: &'a Pdf, widget: &'a Dictionary) -> Option<Vec<Look<'a>>> {
    let forms =
        pdf.table(widget, "AP").into_iter().flat_map(Dictionary::iter).filter_map(|(_, form)| pdf.resolve(form));
    forms.map(|form| Look::read(pdf, Object::as_stream(form).ok()?)).collect()
}

/// Whether `line` is one on which someone is meant to sign, and `name` is that person's name under it.
fn heads_name(line: &Ink, name: &Ink, signatories: &[String]) -> bool {
    let squeezed = |text: &str| text.replace(|letter: char| letter.is_whitespace() || letter == '\u{AD}', "");
    let is_name = |words: &String| signatories.iter().any(|name| squeezed(name).contains(&squeezed(words)));
    let under = Rect::new(line.area.x0, line.area.y0 - UNDER_LINE, line.area.x1, line.area.y0);
    (line.words.is_none() && line.area.height() < 1.5 && line.area.width() > 100.0)
        && under.inflate(1.0, 1.0).contains_rect(name.area)
        && name.words.as_ref().is_some_and(is_name)
}

/// The widgets that were found, and what a reader should be told of them.
pub(super) struct Stamps<'a> {
    pub pdf: &'a Pdf,
    /// Who the document names as signing it.
    pub signatories: &'a [String],
    /// Each widget, with the number of its page if it is on one.
    pub widgets: Vec<(&'a Dictionary, Option<usize>)>,
    pub notes: Vec<Text>,
    /// Whether a stamp stands where a reader could take it for a part of the document.
    pub needs_attention: bool,
    /// A message for each field that draws something although nobody signed it.
    pub unsigned: Vec<Text>,
    /// The page of each empty field that is away from the signature lines and the margins.
    stray_fields: Vec<usize>,
}

impl<'a> Stamps<'a> {
    pub fn new(pdf: &'a Pdf, signatories: &'a [String]) -> Self {
        let (widgets, notes, unsigned, stray_fields) = Default::default();
        Self { pdf, signatories, widgets, notes, needs_attention: false, unsigned, stray_fields }
    }

    /// Adds the form's fields that are on no page. Returns whether all would stay invisible if a viewer placed them.
    pub fn add_unplaced(&mut self) -> bool {
        let placed: BTreeSet<*const Dictionary> = self.widgets.iter().map(|(widget, _)| from_ref(*widget)).collect();
        let unplaced: Vec<&Dictionary> =
            fields(self.pdf).into_iter().filter(|one| !placed.contains(&from_ref(*one))).collect();
        self.widgets.extend(unplaced.iter().map(|field| (*field, None)));
        unplaced.into_iter().all(|field| self.is_invisible(field))
    }

    fn is_invisible(&self, widget: &'a Dictionary) -> bool {
        let pdf = self.pdf;
        pdf.area(widget, "Rect").is_none_or(|area| area.area() == 0.0)
            && !pdf
                .table(widget, "MK")
                .is_some_and(|frame| ["BC", "BG"].iter().any(|key| !pdf.list(frame, key).is_empty()))
            && looks(pdf, widget).is_some_and(|looks| looks.iter().all(|look| look.ink.is_empty()))
    }

    /// Adds a signature's widget on page `number`. Fails with a message if the widget alters what that page says.
    pub fn add(&mut self, widget: &'a Dictionary, model: &RebuiltPage<'_>, number: usize) -> Result<(), Text> {
        self.widgets.push((widget, Some(number)));
        let (pdf, is_signed) = (self.pdf, signature_of(self.pdf, widget).is_some());
        let unbounded = || m::pages_overlaid(number);
        let area = pdf.area(widget, "Rect").ok_or_else(unbounded)?;
        let mut tips = pdf.with_ancestors(widget).flat_map(|field| ["TU", "Contents"].map(|key| pdf.text(field, key)));
        if tips.any(|tip| tip.is_some_and(|tip| states_figure(&tip))) {
            return Err(m::stamp_states_figure(number));
        }
        if self.is_invisible(widget) {
            return Ok(());
        }
        let spreads = pdf.number(widget, "F").is_some_and(|flags| flags as i64 as u32 & NO_ZOOM_OR_ROTATE != 0);
        let is_bounded = !spreads && area.width() >= 1.0 && area.height() >= 1.0;
        let looks = looks(pdf, widget).filter(|_| is_bounded).ok_or_else(unbounded)?;
        let words: Vec<&str> = looks.iter().flat_map(|look| &look.ink).filter_map(|ink| ink.words.as_deref()).collect();
        let is_stroke = area.width() < EMPTY_FIELD.0 || area.height() < EMPTY_FIELD.1;
        if !is_signed && (is_stroke || !looks.iter().all(Look::is_frame)) {
            self.unsigned.push(m::empty_field_draws(number));
            return Err(m::empty_field_draws(number));
        }
        if states_figure(&words.concat()) {
            return Err(m::stamp_states_figure(number));
        }
        let widths = [pdf.table(widget, "BS").and_then(|style| pdf.number(style, "W")), self.border_width(widget)];
        let border = widths.into_iter().flatten().fold(0.0, |widest, width| width.abs().max(widest));
        self.place(area.inflate(border / 2.0, border / 2.0), model, number, is_signed.then(|| quoted(&words.join(" "))))
    }

    fn border_width(&self, widget: &Dictionary) -> Option<f64> {
        self.pdf.as_number(self.pdf.list(widget, "Border").get(2)?)
    }

    /// Judges where a visible field stands. `words` are those of its stamp, and an empty field has none.
    fn place(&mut self, area: Rect, model: &RebuiltPage<'_>, number: usize, words: Option<String>) -> Result<(), Text> {
        let pairs_with = |one: &Ink, other: &Ink| heads_name(one, other, self.signatories);
        let is_line = |ink: &Ink| model.ink.iter().any(|other| pairs_with(ink, other));
        let is_covered = |ink: &&Ink| {
            let has_digits = ink.words.as_ref().is_some_and(|words| words.contains(|one: char| one.is_ascii_digit()));
            let reach = if has_digits && touches(ink.area, model.body()) { DIGIT_CLEARANCE } else { 0.0 };
            touches(area.inflate(reach, 0.0), ink.area)
                && !is_line(ink)
                && !model.ink.iter().any(|other| pairs_with(other, ink))
        };
        let covered: Vec<&Ink> = model.ink.iter().filter(is_covered).collect();
        // Signers often stamp at the foot of a page, which has nothing that a decision rests on.
        if covered.iter().any(|ink| ink.area.y1 > model.body().y0) {
            return Err(if words.is_some() {
                m::stamp_covers_text(number)
            } else {
                m::empty_field_covers_text(number)
            });
        }
        let is_around = |ink: &Ink| ink.area.inflate(AROUND_LINE.0, AROUND_LINE.1).contains_rect(area) && is_line(ink);
        let (is_in_margin, is_on_line) = (!touches(area, model.body()), model.ink.iter().any(is_around));
        let is_astray = !is_in_margin && !is_on_line;
        self.stray_fields.extend((is_astray && words.is_none()).then_some(number));
        if self.stray_fields.iter().filter(|page| **page == number).count() > MOST_EMPTY_FIELDS {
            self.unsigned.push(m::empty_field_draws(number));
            return Err(m::empty_field_draws(number));
        }
        self.needs_attention |= is_astray || !covered.is_empty();
        let place = match (covered.is_empty(), is_on_line, is_in_margin) {
            (false, ..) => m::over_the_footer(),
            (_, true, _) => m::on_a_signature_line(),
            (_, _, true) => m::in_the_margin(),
            _ => m::away_from_signature_lines(),
        };
        self.notes.push(match words {
            None => m::empty_field_on_page(number, place),
            Some(words) if words.is_empty() => m::picture_stamp_on_page(number, place),
            Some(words) => m::stamp_on_page(number, place, words),
        });
        Ok(())
    }
}
