//! Where on a page its operators put ink. In doubt, an area is taken as larger than it is.

use std::collections::BTreeMap;
use std::rc::Rc;

use kurbo::{Affine, Point, Rect};
use lopdf::{Dictionary, Object};

use super::fonts::Font;
use super::{Pdf, Step};

const EVERYWHERE: Rect = Rect::new(-1e9, -1e9, 1e9, 1e9);
/// How far letters reach below and above their line, in ems.
const DESCENT: f64 = 0.22;
const ASCENT: f64 = 0.8;

#[derive(Clone, Debug)]
pub(in crate::verify) struct Ink {
    pub area: Rect,
    /// What it claims to say, if it is text. Text that is invisible counts too.
    pub words: Option<String>,
}

#[derive(Clone)]
struct State<'a> {
    placed: Affine,
    clip: Rect,
    /// Whether anything has been set but the position and a rectangular clip.
    is_styled: bool,
    line_width: f64,
    font: Option<Rc<Font<'a>>>,
    size: f64,
    letter_gap: f64,
    word_gap: f64,
    stretch: f64,
    leading: f64,
    rise: f64,
}

/// Follows operators as a viewer would.
pub(in crate::verify) struct Painter<'a> {
    pdf: &'a Pdf,
    pub ink: Vec<Ink>,
    state: State<'a>,
    saved: Vec<State<'a>>,
    fonts: BTreeMap<*const Dictionary, Option<Rc<Font<'a>>>>,
    /// The bounds of the path being built, and whether it is a single upright rectangle.
    path: Option<(Rect, bool)>,
    clips: bool,
    /// Where the line of text starts and where its next letter goes.
    line: Affine,
    pen: Affine,
    /// Text objects and marked contents that have not ended.
    open: Vec<&'static str>,
}

impl<'a> Painter<'a> {
    pub fn new(pdf: &'a Pdf) -> Self {
        let state = State {
            placed: Affine::IDENTITY,
            clip: EVERYWHERE,
            is_styled: false,
            line_width: 1.0,
            font: None,
            size: 0.0,
            letter_gap: 0.0,
            word_gap: 0.0,
            stretch: 1.0,
            leading: 0.0,
            rise: 0.0,
        };
        let (line, pen, fonts) = (Affine::IDENTITY, Affine::IDENTITY, BTreeMap::new());
        Self {
            pdf,
            ink: Vec::new(),
            state,
            saved: Vec::new(),
            fonts,
            path: None,
            clips: false,
            line,
            pen,
            open: Vec::new(),
        }
    }

    pub fn ink_of(pdf: &'a Pdf, steps: &[Step<'a>]) -> Vec<Ink> {
        let mut painter = Self::new(pdf);
        painter.follow(steps);
        painter.ink
    }

    /// Whether what comes next is drawn as on a fresh page of this size, to within `slack` points.
    pub fn is_fresh(&self, page: Rect, slack: f64) -> bool {
        let corners = [(page.x0, page.y0), (page.x1, page.y0), (page.x0, page.y1), (page.x1, page.y1)].map(Point::from);
        let is_unmoved = corners.iter().all(|corner| (self.state.placed * *corner).distance(*corner) <= slack);
        let is_idle = self.open.is_empty() && self.path.is_none() && !self.clips;
        is_unmoved && is_idle && !self.state.is_styled && self.state.clip.inflate(slack, slack).contains_rect(page)
    }

    pub fn follow(&mut self, steps: &[Step<'a>]) {
        for step in steps {
            if self.apply(step).is_none() {
                self.ink.push(Ink { area: EVERYWHERE, words: None });
            }
        }
    }

    fn paint(&mut self, area: Rect) {
        let area = if area.is_finite() { area } else { EVERYWHERE };
        self.ink.push(Ink { area: area.intersect(self.state.clip), words: None });
    }

    /// Applies one operator. Returns `None` if the operator is not understood.
    fn apply(&mut self, step: &Step<'a>) -> Option<()> {
        let (pdf, operands) = (self.pdf, &step.operands[..]);
        let number = || pdf.as_numbers(operands).map(|[only]| only);
        match step.operator.as_str() {
            "q" => self.saved.push(self.state.clone()),
            "Q" => self.saved.pop().into_iter().for_each(|state| self.state = state),
            "cm" => self.state.placed *= Affine::new(pdf.as_numbers(operands)?),
            "m" | "l" | "c" | "v" | "y" => {
                for pair in operands.chunks(2) {
                    let point = self.state.placed * pdf.as_numbers(pair).map(|[x, y]| Point::new(x, y))?;
                    self.extend_path(Rect::from_points(point, point), false);
                }
            }
            "re" => {
                let [x, y, width, height] = pdf.as_numbers(operands)?;
                let [_, slant, tilt, ..] = self.state.placed.as_coeffs();
                let area = self.state.placed.transform_rect_bbox(Rect::new(x, y, x + width, y + height));
                self.extend_path(area, slant == 0.0 && tilt == 0.0);
            }
            "W" | "W*" => self.clips = true,
            "n" => self.end_path(None),
            "f" | "F" | "f*" => self.end_path(Some(0.0)),
            "S" | "s" | "B" | "B*" | "b" | "b*" => self.end_path(Some(self.state.line_width)),
            "Do" | "BI" => self.paint(self.state.placed.transform_rect_bbox(Rect::new(0.0, 0.0, 1.0, 1.0))),
            "sh" => self.paint(EVERYWHERE),
            "BT" => {
                (self.line, self.pen) = (Affine::IDENTITY, Affine::IDENTITY);
                self.open.push("ET");
            }
            "BMC" | "BDC" => self.open.push("EMC"),
            end @ ("ET" | "EMC") => _ = self.open.pop_if(|awaited| *awaited == end),
            "h" | "MP" | "DP" => {}
            "Tm" | "Td" | "TD" | "T*" | "Tj" | "TJ" | "'" | "\"" => self.apply_text_operator(step)?,
            setting => {
                self.state.is_styled = true;
                match setting {
                    "w" => self.state.line_width = number()?,
                    "Tc" => self.state.letter_gap = number()?,
                    "Tw" => self.state.word_gap = number()?,
                    "Tz" => self.state.stretch = number()? / 100.0,
                    "TL" => self.state.leading = number()?,
                    "Ts" => self.state.rise = number()?,
                    "Tf" => self.choose_font(step)?,
                    "gs" => {
                        let settings =
                            step.resource?.1.as_dict().ok().filter(|table| !pdf.has_any(table, &["Font"]))?;
                        self.state.line_width = pdf.number(settings, "LW").unwrap_or(self.state.line_width);
                    }
                    _ => {}
                }
            }
        }
        Some(())
    }

    fn extend_path(&mut self, area: Rect, is_rectangle: bool) {
        self.path = Some(self.path.map_or((area, is_rectangle), |(so_far, _)| (so_far.union(area), false)));
    }

    /// Ends the current path. `line_width` is the width of its outline, or `None` if the path is not painted.
    fn end_path(&mut self, line_width: Option<f64>) {
        let (path, clips) = (self.path.take(), std::mem::take(&mut self.clips));
        if let (Some((area, _)), Some(width)) = (path, line_width) {
            let reach = self.state.placed.transform_rect_bbox(Rect::new(0.0, 0.0, width, width));
            self.paint(area.inflate(reach.width() / 2.0, reach.height() / 2.0));
        }
        if clips {
            self.state.clip = path.map_or(self.state.clip, |(area, _)| self.state.clip.intersect(area));
            self.state.is_styled |= !path.is_some_and(|(_, is_rectangle)| is_rectangle);
        }
    }

    fn choose_font(&mut self, step: &Step<'a>) -> Option<()> {
        let table = step.resource.and_then(|(_, font)| font.as_dict().ok());
        let read = |table: &'a Dictionary| Font::read(self.pdf, table).map(Rc::new);
        self.state.font = table.and_then(|table| self.fonts.entry(table).or_insert_with(|| read(table)).clone());
        self.state.size = self.pdf.as_number(step.operands.get(1)?)?;
        Some(())
    }

    fn apply_text_operator(&mut self, step: &Step<'a>) -> Option<()> {
        let (operator, operands) = (step.operator.as_str(), &step.operands[..]);
        match operator {
            "Tm" => self.line = Affine::new(self.pdf.as_numbers(operands)?),
            "Td" | "TD" => {
                let [right, up] = self.pdf.as_numbers(operands)?;
                self.line *= Affine::translate((right, up));
                if operator == "TD" {
                    (self.state.leading, self.state.is_styled) = (-up, true);
                }
            }
            "Tj" => return self.show_text(operands),
            "TJ" => return self.show_text(operands.first()?.as_array().ok()?),
            _ => self.line *= Affine::translate((0.0, -self.state.leading)),
        }
        self.pen = self.line;
        if operator == "\"" {
            [self.state.word_gap, self.state.letter_gap] = self.pdf.as_numbers(operands.get(..2)?)?;
        }
        if matches!(operator, "'" | "\"") { self.show_text(std::slice::from_ref(operands.last()?)) } else { Some(()) }
    }

    /// Paints text. `parts` are strings of letters and, between them, the thousandths of an em by which to step back.
    fn show_text(&mut self, parts: &[Object]) -> Option<()> {
        let (state, font) = (&self.state, self.state.font.as_ref()?);
        let (mut at, mut words, mut reached) = (0.0, String::new(), None::<Rect>);
        for part in parts {
            let Ok(codes) = part.as_str() else {
                at -= self.pdf.as_number(part)? / 1000.0 * state.size * state.stretch;
                continue;
            };
            words += &font.words(codes);
            for code in codes.chunks(font.code_length) {
                let width = font.width(code) * state.size;
                let letter =
                    Rect::new(at, -DESCENT * state.size, at + width * state.stretch, ASCENT * state.size).abs();
                reached = Some(reached.map_or(letter, |so_far| so_far.union(letter)));
                at += (width + state.letter_gap + if code == b" " { state.word_gap } else { 0.0 }) * state.stretch;
            }
        }
        let placed = state.placed * self.pen * Affine::translate((0.0, state.rise));
        let area = reached.map(|area| placed.transform_rect_bbox(area));
        self.ink.extend(
            area.map(|area| Ink { area: if area.is_finite() { area } else { EVERYWHERE }, words: Some(words) }),
        );
        self.pen *= Affine::translate((at, 0.0));
        Some(())
    }
}
