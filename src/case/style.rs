//! The house style: what an agency writes once, and each of its cases copies.

use serde::{Deserialize, Serialize};

use super::Header;
use crate::diagnostic::{Outcome, Problems, error};
use crate::messages as m;
use crate::snapshot::{Recorder, Role, case_path};
use crate::text::encoding;
use crate::text::fields::{Fields, Literal, Toml};

/// The key of `case.toml` that names the file, and what problems with it are about.
pub(crate) const STYLE: &str = "style";

/// What the templates and the prose read of it. Its other keys stand in for those of `[document]`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Style {
    /// Empty if the case has none.
    pub path: String,
    pub letterhead: Vec<String>,
    pub footer: String,
    /// As `#rrggbb`, or empty.
    pub colour: String,
    pub numbered_paragraphs: bool,
    /// A block at the top of the first page, in place of a cover.
    pub heading_block: bool,
    /// The kind of act that sets a rate, such as "Deliberação".
    pub act: String,
    /// Who adopts that act.
    pub board: String,
    /// The powers under which they do, as the act's opening cites them.
    pub powers: String,
    /// Where the agency publishes `verificador.html`.
    pub verifier: String,
    /// Markdown.
    pub legal_basis: String,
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
            self.read_style(&toml.root(), path);
            toml.problems().or(())
        };
        read().err().unwrap_or_default().at(&named.place).about(STYLE)
    }

    fn read_style(&mut self, fields: &Fields<'_>, path: String) {
        // A logo lies beside the style, so that the two can be copied together.
        let folder = path.rsplit_once('/').map(|(folder, _)| format!("{folder}/")).unwrap_or_default();
        let logo = fields.literal("logo").filter(|own| !own.text.is_empty()).and_then(|own| {
            let inside = case_path(&format!("{folder}{}", own.text)).map_err(|found| found.at(&own.place));
            Some((fields.keep(inside)?, own.place))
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
            colour: fields.literal("colour").and_then(|own| fields.keep(colour(&own))).unwrap_or_default(),
            numbered_paragraphs: fields.flag("numbered_paragraphs").unwrap_or(false),
            heading_block: fields.word("opening", &[("cover", false), ("heading", true)]).unwrap_or(false),
            act,
            board,
            powers,
            verifier,
            legal_basis,
        };
        fields.finish();
    }
}
