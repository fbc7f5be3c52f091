//! What stands around a copy's text: its cover, its margins, and the lines that name its PDF.

use crate::copy::Format;
use crate::copy::part::{Part, Picture, Role};
use crate::document::{Cover, Inline};
use crate::render::Subject;

use super::Outline;

const FINGERPRINT: &str = "Impressão digital do PDF:";
const HASH: &str = "SHA-256 do PDF:";
const SHORT_FINGERPRINT: &str = "Impressão digital ";

/// Identifies the PDF from which a copy was made.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Stamp {
    pub fingerprint: String,
    pub hash: String,
}

/// Reads the PDF's fingerprint and hash from a copy's closing lines. If those lines are gone, the footer still gives
/// the start of the fingerprint.
pub(crate) fn read_stamp(parts: &[Part]) -> Stamp {
    let after = |opening: &str| {
        let digits = |part: &Part| {
            let text = part.text();
            let hex: String =
                text.strip_prefix(opening)?.trim_start().chars().take_while(char::is_ascii_hexdigit).collect();
            (hex.len() >= 16).then_some(hex)
        };
        parts.iter().rev().find_map(digits)
    };
    let fingerprint = after(FINGERPRINT).or_else(|| after(SHORT_FINGERPRINT));
    Stamp { fingerprint: fingerprint.unwrap_or_default(), hash: after(HASH).unwrap_or_default() }
}

pub(super) fn place_and_date(cover: &Cover) -> String {
    if cover.city.is_empty() { cover.date.clone() } else { format!("{}, {}", cover.city, cover.date) }
}

fn status(cover: &Cover) -> &'static str {
    match cover.status.as_str() {
        "consultation" => "Versão para consulta pública",
        "final" => "Versão final",
        _ => "Minuta",
    }
}

impl Outline<'_> {
    fn logo(&mut self, role: Role, height: f64) {
        let logo = self.picture(Subject::Image(&self.cover.logo), &format!("Logotipo: {}", self.cover.issuer));
        let scale = |(across, down): (f64, f64)| (height / down).min(300.0 / across);
        let picture =
            logo.map(|logo| Picture { size: (logo.size.0 * scale(logo.size), logo.size.1 * scale(logo.size)), ..logo });
        self.push(Part { picture, ..Part::new(role, Vec::new()) });
    }

    fn letterhead(&mut self, role: Role, logo_height: f64) {
        let (cover, lines) = (self.cover, &self.cover.style.letterhead);
        if role == Role::Issuer || !lines.is_empty() {
            self.logo(role, logo_height);
        }
        let (first, rest) = lines.split_first().unwrap_or((&cover.issuer, &[]));
        let rest = rest.iter().flat_map(|line| [Inline::Break, Inline::text(line)]);
        self.push(Part::new(
            role,
            [Inline::Strong { body: vec![Inline::text(first)] }].into_iter().chain(rest).collect(),
        ));
    }

    pub(super) fn opening(&mut self, format: Format) {
        let cover = self.cover;
        let has_cover = format == Format::Word && !cover.style.heading_block;
        if has_cover || format == Format::Web {
            self.letterhead(Role::Issuer, 62.0);
            self.text(Role::Status, status(cover));
        } else if cover.style.letterhead.is_empty() {
            self.logo(Role::Issuer, 42.0);
        }
        self.text(Role::Title, &cover.name);
        let unless = |text: &str, omitted: &str| if text == omitted { String::new() } else { text.into() };
        let fields = [
            ("Assunto", cover.subject.clone()),
            ("Interessada", unless(&cover.company, &cover.issuer)),
            ("Dirigida a", unless(&cover.agency, &cover.issuer)),
            ("Contato", cover.contact.clone()),
            ("Processo", cover.process.clone()),
            ("Data", if has_cover { String::new() } else { cover.date.clone() }),
        ];
        for (index, (field, text)) in fields.into_iter().enumerate().filter(|(_, (_, text))| !text.is_empty()) {
            let name = Inline::Strong { body: vec![Inline::text(format!("{field}:"))] };
            match has_cover && index < 2 {
                true => self.text(Role::Subject, &text),
                false => self.push(Part::new(Role::Detail, vec![name, Inline::text(format!(" {text}"))])),
            }
        }
        if has_cover {
            cover.authors.iter().chain([&place_and_date(cover)]).for_each(|line| self.text(Role::Detail, line));
        } else if format == Format::Web {
            self.text(Role::Detail, &cover.notice);
        }
    }

    pub(super) fn closing(&mut self, stamp: &Stamp, format: Format) {
        let cover = self.cover;
        self.section.clear();
        if format == Format::Word {
            self.text(Role::Closing, "Os números sombreados, as equações e as tabelas vêm do cálculo, e não se alteram pela edição deste arquivo.");
        } else {
            self.text(Role::Closing, &cover.style.footer);
        }
        self.text(
            Role::Closing,
            &format!(
                "Este texto é cópia do documento “{}”. Os dados e o cálculo estão no PDF identificado a seguir.",
                cover.name
            ),
        );
        for (name, digits) in [(FINGERPRINT, &stamp.fingerprint), (HASH, &stamp.hash)] {
            self.push(Part::new(
                Role::Closing,
                vec![Inline::text(format!("{name} ")), Inline::Code { text: digits.clone() }],
            ));
        }
        if format == Format::Word {
            self.letterhead(Role::Header, 30.0);
            self.text(Role::Header, &format!("{} · {}", cover.name, status(cover)));
            self.text(Role::Footer, &cover.style.footer);
            self.text(
                Role::Footer,
                &format!("{SHORT_FINGERPRINT}{} · Página", stamp.fingerprint.get(..16).unwrap_or_default()),
            );
            self.text(Role::Footer, &cover.notice);
        }
    }
}
