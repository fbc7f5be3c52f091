//! A page's operators in one list, with each form that it calls written out in place.
//!
//! Programs that merge or stamp often wrap a page in a form, so a page is known only once those are opened.

use std::sync::atomic::Ordering::Relaxed;

use lopdf::content::Content;
use lopdf::{Dictionary, Object, Stream};

use super::syntax::is_plain;
use super::{Page, Pdf, STREAM_BYTES};

/// Forms inside one another.
const DEEPEST: usize = 12;
/// The bytes of operators in one page, counting a form each time that it is called, and the least that a call counts.
const PAGE_BYTES: usize = 8 << 20;
const CALL_BYTES: usize = 64;
/// Stands for a form's own settings that bear on how it is drawn. No PDF has an operator with a space.
const FORM_SETTING: &str = "form setting";

pub(in crate::verify) struct Step<'a> {
    pub operator: String,
    pub operands: Vec<Object>,
    /// The font, image, colour space or the like that it names, and which operand names it.
    pub resource: Option<(usize, &'a Object)>,
    pub resources: Option<&'a Dictionary>,
}

impl Step<'_> {
    pub(super) fn sets_colour(&self) -> bool {
        ["g", "G", "rg", "RG", "k", "K", "cs", "CS"].contains(&self.operator.as_str())
    }
}

pub(in crate::verify) struct Drawing<'a> {
    pub steps: Vec<Step<'a>>,
    /// Whether every viewer must split the operators into the same words. Viewers disagree on `1-2` and `.5.5`, for
    /// example.
    pub is_plain: bool,
    bytes_left: usize,
}

/// Which kind of resource an operator names, and with which operand.
fn resource_named_by(operator: &str, operands: usize) -> Option<(&'static str, usize)> {
    Some(match operator {
        "Tf" => ("Font", 0),
        "Do" => ("XObject", 0),
        "gs" => ("ExtGState", 0),
        "cs" | "CS" => ("ColorSpace", 0),
        "sh" => ("Shading", 0),
        "scn" | "SCN" => ("Pattern", operands.checked_sub(1)?),
        "BDC" | "DP" => ("Properties", 1),
        _ => return None,
    })
}

impl Pdf {
    pub fn resource<'a>(&'a self, resources: Option<&'a Dictionary>, kind: &str, name: &[u8]) -> Option<&'a Object> {
        self.resolve(self.table(resources?, kind)?.get(name).ok()?)
    }

    /// Lists a page's operators with its forms expanded. Returns `None` if any part cannot be read.
    pub fn drawing<'a>(&'a self, page: &Page<'a>) -> Option<Drawing<'a>> {
        let mut drawing = Drawing { steps: Vec::new(), is_plain: true, bytes_left: PAGE_BYTES };
        let mut bytes = Vec::new();
        if self.bytes_left.load(Relaxed) == 0 {
            return None;
        }
        for part in self.one_or_many(page.table, "Contents") {
            let part = self.unpack(self.resolve(part)?.as_stream().ok()?, PAGE_BYTES.checked_sub(bytes.len())?)?;
            drawing.is_plain &= is_plain(&part);
            bytes.extend(part.iter().chain(b"\n"));
        }
        self.append_steps(&bytes, page.resources, 0, &mut drawing).map(|()| drawing)
    }

    /// What a form draws by itself, such as a signature's stamp.
    pub fn form_drawing<'a>(&'a self, form: &'a Stream) -> Option<Drawing<'a>> {
        let mut drawing = Drawing { steps: Vec::new(), is_plain: true, bytes_left: PAGE_BYTES };
        self.open_form(form, None, 0, &mut drawing).map(|()| drawing)
    }

    fn append_steps<'a>(
        &'a self,
        bytes: &[u8],
        resources: Option<&'a Dictionary>,
        depth: usize,
        drawing: &mut Drawing<'a>,
    ) -> Option<()> {
        let cost = bytes.len().max(CALL_BYTES);
        self.bytes_left
            .fetch_update(Relaxed, Relaxed, |bytes_left| Some(bytes_left.saturating_sub(cost)))
            .ok()
            .filter(|bytes_left| *bytes_left >= cost)?;
        drawing.bytes_left = drawing.bytes_left.checked_sub(cost).filter(|_| depth <= DEEPEST)?;
        let mut saved = 0_usize;
        for lopdf::content::Operation { operator, operands } in Content::decode_strict(bytes).ok()?.operations {
            match operator.as_str() {
                "q" => saved += 1,
                // Viewers differ on whether a form can restore what its caller saved.
                "Q" if saved == 0 && depth > 0 => return None,
                "Q" => saved = saved.saturating_sub(1),
                _ => {}
            }
            let resource = resource_named_by(&operator, operands.len()).and_then(|(kind, index)| {
                Some((index, self.resource(resources, kind, operands.get(index)?.as_name().ok()?)?))
            });
            match resource {
                Some((_, Object::Stream(form))) if operator == "Do" && self.name(&form.dict, "Subtype") == b"Form" => {
                    self.open_form(form, resources, depth + 1, drawing)?
                }
                _ => drawing.steps.push(Step { operator, operands, resource, resources }),
            }
        }
        (0..saved).for_each(|_| drawing.add("Q", &[]));
        Some(())
    }

    fn open_form<'a>(
        &'a self,
        form: &'a Stream,
        outer: Option<&'a Dictionary>,
        depth: usize,
        drawing: &mut Drawing<'a>,
    ) -> Option<()> {
        let (table, bytes) = (&form.dict, self.unpack(form, STREAM_BYTES.min(drawing.bytes_left))?);
        let bounds = self.area(table, "BBox")?;
        drawing.is_plain &= is_plain(&bytes);
        drawing.add("q", &[]);
        if self.has_any(table, &["Matrix"]) {
            drawing.add("cm", &self.as_numbers::<6>(self.list(table, "Matrix"))?);
        }
        drawing.add("re", &[bounds.x0, bounds.y0, bounds.width(), bounds.height()]);
        drawing.add("W", &[]);
        drawing.add("n", &[]);
        for setting in ["Group", "OC", "Ref", "OPI"].into_iter().filter_map(|key| self.entry(table, key)) {
            let (operator, resource) = (FORM_SETTING.into(), Some((0, setting)));
            drawing.steps.push(Step { operator, operands: Vec::new(), resource, resources: None });
        }
        self.append_steps(&bytes, self.table(table, "Resources").or(outer), depth.max(1), drawing)?;
        drawing.add("Q", &[]);
        Some(())
    }
}

impl Drawing<'_> {
    fn add(&mut self, operator: &str, numbers: &[f64]) {
        let operands = numbers.iter().map(|number| Object::Real(*number)).collect();
        self.steps.push(Step { operator: operator.into(), operands, resource: None, resources: None });
    }
}
