//! The house style: what an agency writes once, and each of its cases copies.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::Header;
use crate::diagnostic::{Outcome, Problems, error};
use crate::messages as m;
use crate::snapshot::{Recorder, Role, case_path};
use crate::support::containing::contain_panic;
use crate::text::encoding;
use crate::text::fields::{Fields, Literal, Toml};
use crate::text::names::{fold, list};

/// This key of `case.toml` names the style file. Problems with the style are also filed under it.
pub(crate) const STYLE: &str = "style";

/// The templates and the prose read these settings of the style file. Its other keys are defaults for `[document]`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Style {
    /// The path is empty if the case has no style file.
    pub path: String,
    pub letterhead: Vec<String>,
    pub footer: String,
    /// The colour is written as `#rrggbb`, or is empty.
    pub colour: String,
    pub numbered_paragraphs: bool,
    /// A block at the top of the first page, in place of a cover.
    pub heading_block: bool,
    /// The kind of act that sets a rate, such as "Deliberação".
    pub act: String,
    /// This body adopts the act.
    pub board: String,
    /// The act's opening cites these powers, under which the board adopts it.
    pub powers: String,
    /// Where the agency publishes `verificador.html`.
    pub verifier: String,
    /// Markdown.
    pub legal_basis: String,
    /// The typeface is one of [`TYPEFACES`], or empty. If there are `font_files`, the layout puts their family's name
    /// here.
    pub typeface: String,
    /// These are the paths of the style's font files in the case.
    pub font_files: Vec<String>,
    /// This is the size of the running text, in points.
    pub size: Option<f64>,
    /// Top, right, bottom and left, in centimetres.
    pub margins: Option<[f64; 4]>,
}

/// Lastro carries these typefaces that suit running text. The first is the default.
pub(crate) const TYPEFACES: [&str; 2] = ["Libertinus Serif", "New Computer Modern"];
const SIZES: RangeInclusive<f64> = 9.0..=13.0;
const MARGINS: RangeInclusive<f64> = 1.5..=4.0;
/// The two side margins may add up to this many centimetres. With more, the widest tables would not fit.
const WIDEST_SIDES: f64 = 6.0;
const MOST_FONT_FILES: usize = 8;

fn measure(literal: &Literal, range: RangeInclusive<f64>, unit: &str) -> Outcome<f64> {
    let number = literal.text.trim().trim_end_matches(unit).trim().replace(',', ".").parse().ok();
    let [least, most] = [range.start(), range.end()].map(|end| end.to_string().replace('.', ","));
    number
        .filter(|number| range.contains(number))
        .ok_or_else(|| error(m::measure_out_of_range(&literal.text, least, most, unit)).at(&literal.place))
}

fn margins(written: &[Literal]) -> Outcome<Option<[f64; 4]>> {
    let all = Problems::gather(written.iter().map(|side| measure(side, MARGINS, "cm")))?;
    let sides = match all[..] {
        [] => return Ok(None),
        [every] => Some([every; 4]),
        _ => all.try_into().ok(),
    };
    sides
        .filter(|[_, right, _, left]| right + left <= WIDEST_SIDES)
        .map(Some)
        .ok_or_else(|| error(m::margins_do_not_fit()).at(&written[0].place))
}

impl Style {
    /// Reads `typeface`: a name, or the paths of font files from the style's `folder`.
    fn take_typeface(&mut self, written: &[Literal], folder: &str, recorder: &mut Recorder<'_>) -> Outcome<()> {
        if let [only] = written
            && let Some(name) = TYPEFACES.iter().find(|name| fold(name) == fold(&only.text))
        {
            self.typeface = (*name).into();
            return Ok(());
        }
        for (index, file) in written.iter().enumerate() {
            let refusal = || error(m::not_a_typeface(&file.text, list(TYPEFACES), MOST_FONT_FILES)).at(&file.place);
            let path = case_path(&format!("{folder}{}", file.text)).map_err(|found| found.at(&file.place))?;
            if index >= MOST_FONT_FILES || ![".ttf", ".otf"].iter().any(|ending| path.to_lowercase().ends_with(ending))
            {
                return Err(refusal());
            }
            let bytes = &recorder.require(&path, Role::Style).map_err(|found| found.at(&file.place))?.bytes;
            contain_panic(|| typst::text::FontInfo::new(bytes, 0)).flatten().ok_or_else(refusal)?;
            self.font_files.push(path);
        }
        Ok(())
    }
}

/// Accepts only a colour dark enough for text on white, and for white text on it.
fn colour(literal: &Literal) -> Outcome<String> {
    let digits = literal.text.trim().trim_start_matches('#');
    let is_colour = digits.len() == 6 && digits.chars().all(|digit| digit.is_ascii_hexdigit());
    match u32::from_str_radix(digits, 16).ok().filter(|_| is_colour).map(u32::to_be_bytes) {
        Some([_, red, green, blue]) if 3 * u32::from(red) + 6 * u32::from(green) + u32::from(blue) > 1500 => {
            Err(error(m::colour_too_light(&literal.text)).at(&literal.place).hint(m::write_like("#1b3a5c")))
        }
        Some(_) => Ok(format!("#{digits}")),
        None => Err(error(m::not_a_colour(&literal.text)).at(&literal.place).hint(m::write_like("#1b3a5c"))),
    }
}

impl Header {
    /// Reads the file that `style` names. The case's own fields come before the style's.
    pub fn take_style(&mut self, root: &Fields<'_>, recorder: &mut Recorder<'_>) -> Problems {
        let Some(named) = root.literal(STYLE) else { return Problems::default() };
        let mut read = || {
            let path = case_path(&named.text)?;
            let toml = Toml::parse(&encoding::source(&path, &recorder.require(&path, Role::Style)?.bytes)?)?;
            self.read_style(&toml.root(), path, recorder);
            toml.problems().or(())
        };
        read().err().unwrap_or_default().at(&named.place).about(STYLE)
    }

    fn read_style(&mut self, fields: &Fields<'_>, path: String, recorder: &mut Recorder<'_>) {
        // A logo lies beside the style, so that the two can be copied together.
        let folder = path.rsplit_once('/').map(|(folder, _)| format!("{folder}/")).unwrap_or_default();
        let logo = fields.literal("logo").filter(|written| !written.text.is_empty()).and_then(|written| {
            let inside = case_path(&format!("{folder}{}", written.text)).map_err(|found| found.at(&written.place));
            Some((fields.keep(inside)?, written.place))
        });
        self.logo = self.logo.take().or(logo);
        self.agency = self.agency.take().or(fields.text("agency"));
        self.city = self.city.take().or(fields.text("city"));
        let signatories = fields.texts("signatories");
        if self.authors.is_empty() {
            self.authors = signatories;
        }
        let [footer, act, board, powers, verifier, legal_basis] =
            ["footer", "act", "board", "powers", "verifier", "legal_basis"]
                .map(|key| fields.text(key).unwrap_or_default());
        let letterhead = fields.texts("letterhead");
        if letterhead.len() > 4 {
            fields.report(error(m::letterhead_too_long()).at(&fields.key_place("letterhead")));
        }
        self.style = Style {
            path,
            letterhead,
            footer,
            colour: fields.literal("colour").and_then(|written| fields.keep(colour(&written))).unwrap_or_default(),
            numbered_paragraphs: fields.flag("numbered_paragraphs").unwrap_or(false),
            heading_block: fields.word("opening", &[("cover", false), ("heading", true)]).unwrap_or(false),
            act,
            board,
            powers,
            verifier,
            legal_basis,
            size: fields.literal("size").and_then(|size| fields.keep(measure(&size, SIZES, "pt"))),
            margins: fields.keep(margins(&fields.literals("margins").unwrap_or_default())).flatten(),
            ..Style::default()
        };
        fields.keep(self.style.take_typeface(&fields.literals("typeface").unwrap_or_default(), &folder, recorder));
        fields.finish();
    }
}
