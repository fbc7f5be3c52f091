//! Whether a PDF shows what its inputs produce.
//!
//! Identical bytes pass at once. Any other file is judged by what it draws, never by the text that can be extracted.

mod allowed;
mod drawing;
mod inventory;
mod signatures;
mod stamps;
mod surroundings;

use std::collections::BTreeSet;

use lopdf::Dictionary;

use self::drawing::{Fidelity, RebuiltPage};
use self::stamps::{Stamps, fields, is_signature_field, signature_of};
use super::pdf::{Flaw, Likeness, Page, Pdf};
use super::received::Received;
use super::{Check, Kind, Status};
use crate::messages::{self as m, Text};
use crate::text::names::{list, ranges};

/// The letters of a stamp or of a signer's name that a message quotes.
const QUOTED_LETTERS: usize = 200;

/// The checks of the pages and of the signatures. `signatories` are the names under the document's signature lines.
pub(super) fn check(received: &Received, rebuilt: &[u8], signatories: &[String]) -> Vec<Check> {
    if *received.bytes == *rebuilt {
        return vec![Check::passed(Kind::Pages, m::pages_identical(received.page_count))];
    }
    compare(&received.bytes, rebuilt, signatories)
        .unwrap_or_else(|cause| vec![Check::new(Kind::Pages, Status::NotRun, m::pages_not_compared(cause))])
}

fn compare(bytes: &[u8], rebuilt: &[u8], signatories: &[String]) -> Result<Vec<Check>, Text> {
    let (theirs, ours) = rayon::join(|| Pdf::load(bytes), || Pdf::load(rebuilt));
    let (theirs, ours) = (theirs?, ours?);
    let models = ours.pages()?.into_iter().map(|page| RebuiltPage::of(&ours, page)).collect::<Option<Vec<_>>>();
    let models = models.ok_or_else(m::page_too_complex)?;
    let mut now = Comparison::new(&theirs, &ours, &models, signatories)?;
    let mut pages = now.judge(bytes, bytes.starts_with(rebuilt));
    // Merging and stamping break every signature of a file, and the check of its pages has already said what was done.
    if now.is_part_of_another {
        return Ok(vec![pages]);
    }
    let mut signatures = match signatures::read(&now.stamps, bytes) {
        Ok(signatures) => signatures,
        Err(cause) => return Ok(vec![pages, Check::new(Kind::Signatures, Status::NotRun, cause)]),
    };
    for signature in &mut signatures {
        let Some(signed) = signature.revision.filter(|signed| signed.len() < bytes.trim_ascii_end().len()) else {
            continue;
        };
        let pdf = Pdf::load(signed).ok();
        let Some(mut then) = pdf.as_ref().and_then(|pdf| Comparison::new(pdf, &ours, &models, signatories).ok()) else {
            signature.mark_displaced();
            continue;
        };
        // The revision that was signed is judged too, because a later revision can restore a page that was forged in
        // it.
        let as_signed = then.judge(signed, signed.starts_with(rebuilt));
        signature.compare_stamps(&now.stamps, &then.stamps);
        if prevents_verifying(&as_signed) && pages.status != Status::Failed {
            pages = Check { detail: m::signed_another_version(as_signed.detail), ..as_signed };
        }
    }
    Ok(std::iter::once(pages).chain(signatures::check(&signatures, now.stamps)).collect())
}

/// Someone else's words, on one line and of a bounded length.
fn quoted(words: &str) -> String {
    let visible =
        words.split(|letter: char| letter.is_whitespace() || letter.is_control()).filter(|word| !word.is_empty());
    visible.collect::<Vec<_>>().join(" ").chars().take(QUOTED_LETTERS).collect()
}

fn prevents_verifying(check: &Check) -> bool {
    matches!(check.status, Status::Failed | Status::NotRun)
}

struct Comparison<'a> {
    likeness: Likeness<'a>,
    pages: Vec<Page<'a>>,
    models: &'a [RebuiltPage<'a>],
    stamps: Stamps<'a>,
    /// Whether the document was merged with other pages, or stamped in its margins.
    is_part_of_another: bool,
}

/// A rebuilt page as it was found: the index of the received page, and how faithful that is.
type Found = Option<(usize, Fidelity)>;

fn page_ranges(indices: impl IntoIterator<Item = usize>) -> Option<String> {
    Some(ranges(indices.into_iter().map(|index| index + 1))).filter(|listed| !listed.is_empty())
}

impl<'a> Comparison<'a> {
    fn new(
        pdf: &'a Pdf,
        ours: &'a Pdf,
        models: &'a [RebuiltPage<'a>],
        signatories: &'a [String],
    ) -> Result<Self, Text> {
        let (likeness, stamps) = (Likeness::new(pdf, ours), Stamps::new(pdf, signatories));
        Ok(Self { likeness, pages: pdf.pages()?, models, stamps, is_part_of_another: false })
    }

    /// The check of the pages. `is_appended` says that the file starts with the rebuilt bytes.
    fn judge(&mut self, bytes: &[u8], is_appended: bool) -> Check {
        let (mut found, mut faults) = (self.locate_rebuilt_pages(), Vec::new());
        for (model, found) in found.iter_mut().enumerate() {
            if let Some((page, fidelity)) = found {
                faults.extend(self.annotation_faults(model, *page, fidelity));
            }
        }
        let with = |wanted: fn(&Fidelity) -> bool| {
            page_ranges(found.iter().flatten().filter(|(_, fidelity)| wanted(fidelity)).map(|(page, _)| *page))
        };
        let has_no_other_pages = self.pages.len() == self.models.len();
        let lost = page_ranges((0..found.len()).filter(|model| found[*model].is_none()));
        let whole_pages = [
            lost.map(|lost| {
                if has_no_other_pages {
                    m::pages_differ(lost)
                } else {
                    m::pages_lost(lost, self.pages.len(), found.len())
                }
            }),
            with(|fidelity| *fidelity == Fidelity::OtherResources).map(m::resources_exchanged),
            with(|fidelity| *fidelity == Fidelity::Cropped).map(m::pages_cropped),
            with(|fidelity| *fidelity == Fidelity::Overlaid).map(m::pages_overlaid),
        ];
        faults.splice(0..0, whole_pages.into_iter().flatten());
        let stamp = found.iter().flatten().find_map(|(_, fidelity)| match fidelity {
            Fidelity::Stamped(words) => Some(quoted(words)),
            _ => None,
        });
        self.is_part_of_another = !has_no_other_pages || stamp.is_some();
        let are_unplaced_fields_invisible = self.stamps.add_unplaced();
        let flaw = self.likeness.received.flaw(bytes).filter(|_| !self.is_part_of_another);
        if faults.is_empty() && !self.is_part_of_another {
            let rebuilt_pages: Vec<&Page<'a>> = self.models.iter().map(|model| &model.page).collect();
            faults = surroundings::alterations(&mut self.likeness, &self.pages, &rebuilt_pages);
            let unknown = inventory::unknown_entries(&mut self.likeness, &self.pages, self.models);
            faults.extend((!unknown.is_empty()).then(|| m::entries_not_allowed(list(&unknown))));
            faults.extend((!are_unplaced_fields_invisible).then(m::stamp_on_no_page));
            faults.extend((flaw == Some(Flaw::ForeignBytes)).then(m::foreign_bytes));
            faults.extend((flaw == Some(Flaw::Ambiguous)).then(m::file_ambiguous));
        }
        if !faults.is_empty() {
            return Check { notes: vec![m::ask_for_issued()], ..Check::failed(Kind::Pages, summary(faults)) };
        }
        if self.is_part_of_another {
            let matched: BTreeSet<usize> = found.iter().flatten().map(|(page, _)| *page).collect();
            let stamped = with(|fidelity| matches!(fidelity, Fidelity::Stamped(_))).zip(stamp);
            let parts = [
                page_ranges(matched.iter().copied()).map(m::pages_are_the_document),
                page_ranges((0..self.pages.len()).filter(|page| !matched.contains(page))).map(m::other_pages_added),
                stamped.map(|(pages, words)| match words.is_empty() {
                    true => m::margin_marked(pages),
                    false => m::margin_stamped(pages, words),
                }),
            ];
            let detail = Text::join(&parts.into_iter().flatten().collect::<Vec<_>>(), "; ");
            return Check { notes: vec![m::ask_for_own_file()], ..Check::new(Kind::Pages, Status::NotRun, detail) };
        }
        let (pdf, count) = (self.likeness.received, self.pages.len());
        let is_signed = self.stamps.widgets.iter().any(|(widget, _)| signature_of(pdf, widget).is_some());
        match flaw {
            Some(Flaw::Encrypted) => Check::new(Kind::Pages, Status::NotRun, m::file_encrypted()),
            Some(_) => Check::new(Kind::Pages, Status::NotRun, m::file_damaged()),
            None if is_appended && is_signed => Check::passed(Kind::Pages, m::pages_identical(count)),
            None => Check::new(Kind::Pages, Status::Warning, m::saved_again(count)),
        }
    }

    /// Finds each rebuilt page at its own position or, if the file has a different page count, after the previous one.
    fn locate_rebuilt_pages(&mut self) -> Vec<Found> {
        let (mut found, mut next): (Vec<Found>, usize) = (vec![None; self.models.len()], 0);
        for (index, page) in self.pages.iter().enumerate() {
            // Of two copies of the first page, the document's is the one that its second page follows.
            let awaited = match next {
                _ if self.pages.len() == found.len() => index..index + 1,
                1 => 0..found.len(),
                _ => next..found.len(),
            };
            let drawing =
                Some(page).filter(|_| !awaited.is_empty()).and_then(|page| self.likeness.received.drawing(page));
            let mut compare = |model: usize| self.models[model].find_in(page, drawing.as_ref()?, &mut self.likeness);
            if let Some((model, fidelity)) = awaited.into_iter().find_map(|model| Some((model, compare(model)?))) {
                (found[model], next) = (Some((index, fidelity)), model + 1);
            }
        }
        found
    }

    /// Lists the faults of the signature fields on a page. Any other visible annotation lowers the page's `fidelity`.
    fn annotation_faults(&mut self, model: usize, page: usize, fidelity: &mut Fidelity) -> Vec<Text> {
        let (pdf, model, table) = (self.likeness.received, &self.models[model], self.pages[page].table);
        let entries = pdf.list(table, "Annots").iter().filter_map(|one| pdf.resolve(one));
        let mut all: Vec<&Dictionary> = entries.clone().filter_map(|one| one.as_dict().ok()).collect();
        if all.len() < entries.count() {
            *fidelity = Fidelity::Overlaid;
        }
        // Some viewers show a field on the page that it names, though the page does not list it.
        let names_page = |field: &&Dictionary| pdf.table(field, "P").is_some_and(|named| std::ptr::eq(named, table));
        let listed: BTreeSet<*const Dictionary> = all.iter().map(|one| std::ptr::from_ref(*one)).collect();
        all.extend(
            fields(pdf).into_iter().filter(names_page).filter(|one| !listed.contains(&std::ptr::from_ref(*one))),
        );
        let mut faults = Vec::new();
        for annotation in all {
            match pdf.name(annotation, "Subtype") {
                b"Link" if is_invisible_link(pdf, annotation) => {}
                b"Widget" if is_signature_field(pdf, annotation) => {
                    faults.extend(self.stamps.add(annotation, model, page + 1).err())
                }
                _ if !matches!(fidelity, Fidelity::Exact | Fidelity::Stamped(_)) => {}
                // Lines, marks and pop-ups are drawn by points of their own, which their rectangle need not hold.
                b"FreeText" | b"Stamp" | b"Watermark" | b"Link"
                    if pdf.area(annotation, "Rect").is_some_and(|area| model.is_free_margin(area)) =>
                {
                    if *fidelity == Fidelity::Exact {
                        *fidelity = Fidelity::Stamped(pdf.text(annotation, "Contents").unwrap_or_default());
                    }
                }
                _ => *fidelity = Fidelity::Overlaid,
            }
        }
        faults
    }
}

/// Whether a link has neither a border nor a look of its own.
fn is_invisible_link(pdf: &Pdf, link: &Dictionary) -> bool {
    let width = pdf.list(link, "Border").get(2).and_then(|width| pdf.as_number(width));
    width == Some(0.0) && !pdf.has_any(link, &["AP", "BS"])
}

/// The first few faults, each once.
pub(super) fn summary(mut faults: Vec<Text>) -> Text {
    const MOST: usize = 4;
    faults.dedup();
    let listed = Text::join(&faults[..faults.len().min(MOST)], "; ");
    if faults.len() > MOST { m::and_more(listed, faults.len() - MOST) } else { listed }
}
