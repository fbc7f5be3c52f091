//! Compares one received page with one that was rebuilt.

use kurbo::Rect;
use lopdf::Dictionary;

use super::inventory::has_only_known_keys;
use crate::verify::pdf::{Drawing, Ink, Likeness, Page, Painter, Pdf};

/// Signers round a page's size to whole points.
pub(super) const SLACK: f64 = 1.0;
/// The width of the margin at each edge, in points. The text of the built-in templates starts beyond it.
const MARGIN: f64 = 68.0;
/// Places in a received page at which the rebuilt one is sought, which bounds the work.
const MOST_STARTS: usize = 32;

/// A page as its inputs produce it.
pub(super) struct RebuiltPage<'a> {
    pub page: Page<'a>,
    pub size: Rect,
    drawing: Drawing<'a>,
    pub ink: Vec<Ink>,
}

/// How faithful a received page is, given that it has every operator of the rebuilt one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Fidelity {
    Exact,
    /// Something was added in the margin only, with these words.
    Stamped(String),
    Overlaid,
    Cropped,
    /// The same operators, with other fonts, images or colours.
    OtherResources,
}

pub(super) fn touches(one: Rect, other: Rect) -> bool {
    one.x0 < other.x1 && other.x0 < one.x1 && one.y0 < other.y1 && other.y0 < one.y1
}

impl<'a> RebuiltPage<'a> {
    pub fn of(pdf: &'a Pdf, page: Page<'a>) -> Option<Self> {
        let drawing = pdf.drawing(&page)?;
        Some(Self { size: page.shown?, ink: Painter::ink_of(pdf, &drawing.steps), drawing, page })
    }

    /// The page without its margins, where the header and the footer are.
    pub fn body(&self) -> Rect {
        self.size.inflate(-MARGIN, -MARGIN)
    }

    pub fn is_free_margin(&self, area: Rect) -> bool {
        !touches(area, self.body()) && !self.ink.iter().any(|ink| touches(area, ink.area))
    }

    /// Looks for this page's operators in `page`, which draws `drawing`, and judges how faithful `page` is. Returns
    /// `None` if the operators are not all there.
    pub fn find_in(&self, page: &Page<'a>, drawing: &Drawing<'a>, likeness: &mut Likeness<'a>) -> Option<Fidelity> {
        let (ours, theirs, pdf) = (&self.drawing.steps, &drawing.steps, likeness.received);
        let opens = |start: &usize| ours.first().is_none_or(|first| theirs[*start].operator == first.operator);
        let mut starts = (0..=theirs.len().checked_sub(ours.len())?).filter(opens).take(MOST_STARTS);
        let start = starts.find(|start| {
            theirs[*start..].iter().zip(ours).all(|(theirs, ours)| likeness.of_operators(theirs, ours))
        })?;
        if !theirs[start..].iter().zip(ours).all(|(theirs, ours)| likeness.of_resources(theirs, ours)) {
            return Some(Fidelity::OtherResources);
        }

        let mut painter = Painter::new(pdf);
        painter.follow(&theirs[..start]);
        let is_fresh = painter.is_fresh(self.size, SLACK);
        let mut added = std::mem::take(&mut painter.ink);
        let (copied, after) = theirs[start..].split_at(ours.len());
        if !after.is_empty() {
            painter.follow(copied);
            painter.ink.clear();
            painter.follow(after);
            added.append(&mut painter.ink);
        }
        let Some(shown) = page.shown.filter(|shown| shown.inflate(SLACK, SLACK).contains_rect(self.size)) else {
            return Some(Fidelity::Cropped);
        };
        let has_no_effects =
            has_only_known_keys(likeness, page.table, self.page.table) && self.blends_alike(page.table, likeness);
        Some(match added.is_empty() && self.size.inflate(SLACK, SLACK).contains_rect(shown) {
            _ if !is_fresh || !has_no_effects => Fidelity::Overlaid,
            true if drawing.is_plain => Fidelity::Exact,
            false if added.iter().all(|ink| self.is_free_margin(ink.area)) => {
                Fidelity::Stamped(added.iter().filter_map(|ink| ink.words.as_deref()).collect::<Vec<_>>().join(" "))
            }
            _ => Fidelity::Overlaid,
        })
    }

    /// A page's group sets the colours in which it is composed. Signers add a plain one for a stamp's transparency.
    fn blends_alike(&self, page: &'a Dictionary, likeness: &mut Likeness<'a>) -> bool {
        let (pdf, ours) = (likeness.received, likeness.rebuilt.entry(self.page.table, "Group"));
        let is_plain = |group: &Dictionary| !pdf.has_any(group, &["CS"]) || pdf.name(group, "CS") == b"DeviceRGB";
        likeness.of_entries(pdf.entry(page, "Group"), ours)
            || (ours.is_none() && pdf.table(page, "Group").is_some_and(is_plain))
    }
}
