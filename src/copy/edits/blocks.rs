//! Writes added paragraphs, lists, tables and images as Markdown.

use super::Files;
use crate::copy::part::{Part, Picture, Role, UNSAYABLE};
use crate::document::Inline;
use crate::document::rewording::tokens::{Token, tokens, words};
use crate::document::rewording::writing::Markdown;
use crate::messages::{self as m, Text};
use crate::render::{can_print, common_format, is_image};
use crate::snapshot::pixels::pixels;
use crate::support::limits::IMAGE_PIXELS;

/// Prepares a line for writing: it marks the tokens that stay live.
pub(super) type Prepare<'a> = &'a mut dyn FnMut(Vec<Token>) -> Vec<Token>;

#[derive(Default)]
pub(super) struct WrittenBlocks {
    pub text: String,
    pub live: Vec<String>,
    pub images: Files,
    pub notices: Vec<Text>,
}

/// Refuses a character that the PDF's fonts lack, since it would stop the next build.
pub(super) fn require_printable(text: &str) -> Result<(), Text> {
    match text.chars().find(|letter| !letter.is_whitespace() && !can_print(*letter)) {
        Some(letter) => Err(m::unprintable(letter.escape_debug().to_string(), format!("{:04X}", u32::from(letter)))),
        None => Ok(()),
    }
}

/// Checks that a line, with its footnotes and formulas, can be written as a case's prose.
pub(super) fn require_writable(line: &[Token]) -> Result<(), Text> {
    for token in line {
        match &token.whole {
            _ if token.text.contains(UNSAYABLE) => return Err(m::edit_has_the_unsayable()),
            Some(Inline::Footnote { body }) => require_writable(&tokens(body))?,
            Some(Inline::Math { math, .. }) if math.typed().is_none() => return Err(m::edit_has_the_unsayable()),
            _ => require_printable(&token.text)?,
        }
    }
    Ok(())
}

/// Returns the title in a caption, or `None` if the part is no caption. The caption's number is dropped, since the
/// document numbers captions itself.
fn title_of(part: &Part) -> Option<Vec<Token>> {
    let line = part.tokens();
    let is_named = ["Tabela", "Quadro", "Figura", "Gráfico", "Imagem"].contains(&line.first()?.text.as_str());
    let numbered = 1 + usize::from(line.get(1).is_some_and(Token::is_number));
    let has_sign = line.get(numbered).is_some_and(|token| "-–—:.".contains(token.text.as_str()));
    match (is_named, part.role == Role::Caption) {
        (true, is_caption) if has_sign || is_caption => Some(line[numbered + usize::from(has_sign)..].to_vec()),
        (false, true) => Some(line),
        _ => None,
    }
    .filter(|title| !title.is_empty() && part.table.is_none() && part.picture.is_none())
}

pub(super) fn is_title(part: &Part) -> bool {
    title_of(part).is_some()
}

pub(super) fn unstyled(line: Vec<Token>) -> Vec<Token> {
    let flat = |token: Token| match token.whole {
        Some(Inline::Break) => Token::plain("", Some(' ')),
        _ => Token { styles: Vec::new(), ..token },
    };
    line.into_iter().map(flat).collect()
}

fn table(part: &Part, markdown: &mut Markdown, prepare: Prepare<'_>) -> String {
    let cells = part.cells();
    let width = cells.iter().map(Vec::len).max().unwrap_or(1).max(1);
    let mut row = |row_cells: &Vec<&[Inline]>| {
        let cells = (0..width)
            .map(|index| markdown.words(&prepare(unstyled(tokens(row_cells.get(index).copied().unwrap_or_default())))));
        format!("| {} |", cells.collect::<Vec<_>>().join(" | "))
    };
    let mut rows: Vec<String> = cells.iter().map(&mut row).collect();
    rows.insert(1.min(rows.len()), format!("|{}", "---|".repeat(width)));
    rows.join("\n")
}

impl WrittenBlocks {
    fn image(&mut self, picture: &Picture, title: String) -> Result<String, Text> {
        if picture.bytes.is_empty() {
            return Err(m::object_not_in_file());
        }
        if pixels(&picture.bytes) > IMAGE_PIXELS {
            return Err(m::added_image_too_large(IMAGE_PIXELS / 1_000_000));
        }
        let format =
            common_format(&picture.bytes).filter(|_| is_image(&picture.bytes)).ok_or_else(m::image_format_unknown)?;
        let path = format!("images/{}.{format}", picture.digest.get(..12).unwrap_or_default());
        self.images.insert(path.clone(), picture.bytes.clone());
        Ok(format!("![{title}](<{path}>)"))
    }

    /// Writes `parts` as Markdown. `label` keeps their footnotes apart from those of the text that they join.
    pub fn of(parts: &[Part], label: &str, prepare: Prepare<'_>) -> Result<Self, Text> {
        let (mut written, mut markdown) = (Self::default(), Markdown::labelled(label));
        let is_titled = |index: Option<usize>| {
            index.and_then(|at| parts.get(at)).is_some_and(|part| part.table.is_some() || part.picture.is_some())
        };
        // A caption belongs to the table or picture below it, or else to the one above it.
        let owner = |index: usize| {
            let below = index
                .checked_sub(1)
                .filter(|above| above.checked_sub(1).is_none_or(|earlier| title_of(&parts[earlier]).is_none()));
            title_of(&parts[index])
                .and([Some(index + 1), below].into_iter().find(|neighbour| is_titled(*neighbour)))
                .flatten()
        };
        let (mut indents, mut next_number): (Vec<usize>, Vec<u64>) = Default::default();
        for (index, part) in parts.iter().enumerate().filter(|(index, _)| owner(*index).is_none()) {
            let caption = [index.checked_sub(1), Some(index + 1)]
                .into_iter()
                .flatten()
                .find(|neighbour| *neighbour < parts.len() && owner(*neighbour) == Some(index));
            let title =
                caption.and_then(|at| title_of(&parts[at])).map(|line| markdown.words(&prepare(unstyled(line))));
            let depth =
                if let Role::Item(depth) = part.role { Some((depth as usize).min(indents.len())) } else { None };
            indents.truncate(depth.unwrap_or(0));
            let text = match (&part.picture, part.role) {
                (Some(picture), _) => {
                    written.notices.extend(title.is_none().then(m::image_lacks_title));
                    let alt = if picture.alt.trim().is_empty() { "Ilustração" } else { &picture.alt };
                    written.image(picture, title.unwrap_or_else(|| markdown.words(&words(alt))))?
                }
                (_, Role::Table) => {
                    title.map(|title| format!("Tabela: {title}\n\n")).unwrap_or_default()
                        + &table(part, &mut markdown, prepare)
                }
                (_, Role::Equation | Role::Worked) => return Err(m::equation_not_taken()),
                (_, Role::Heading(_) | Role::Subheading) => {
                    format!("## {}", markdown.words(&prepare(unstyled(part.tokens()))))
                }
                (_, Role::Quote) => format!("> {}", markdown.paragraph(&prepare(part.tokens())).replace('\n', "\n> ")),
                (_, Role::Item(_)) => {
                    next_number.resize(indents.len() + 1, 0);
                    let number = &mut next_number[indents.len()];
                    let first = part.label.trim_end_matches('.').parse::<u64>().ok().map(|start| start.min(99_999));
                    *number = first.map_or(0, |first| if *number == 0 { first } else { *number + 1 });
                    let (marker, indent) = (
                        if first.is_some() { format!("{number}. ") } else { "- ".into() },
                        " ".repeat(indents.iter().sum()),
                    );
                    indents.push(marker.len());
                    format!("{indent}{marker}{}", markdown.paragraph(&prepare(part.tokens())))
                }
                _ => markdown.paragraph(&prepare(part.tokens())),
            };
            written.text += &format!("{}{text}", if written.text.is_empty() { "" } else { "\n\n" });
        }
        (written.text, written.live) = markdown.finish(written.text);
        Ok(written)
    }
}
