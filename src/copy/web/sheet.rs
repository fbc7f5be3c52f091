//! The rules of a style sheet, as far as it takes to know which of them can reach an element.
//!
//! A selector that is more than a tag with classes is taken to reach whatever its last step could. Every declaration
//! that reaches an element must be allowed there, so reaching too much only refuses more.

/// This limit is far above the size of SEI's sheet. It bounds the work, since each rule is tried on every kind of
/// element.
const MOST_RULES: usize = 1000;

/// What a declaration styles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reach {
    Element,
    /// The declaration styles the `::before` content of the element.
    Before,
    /// The declaration may style the element or a piece of it, under some condition.
    Perhaps,
}

/// A property and its value, in small letters.
pub(super) type Declaration = (String, String);

struct Rule {
    tag: String,
    classes: Vec<String>,
    /// What the `class` attribute must start with.
    opening: String,
    reach: Reach,
    declarations: Vec<Declaration>,
}

#[derive(Default)]
pub(super) struct Sheet(Vec<Rule>);

/// Returns the CSS in lower case and without comments, or `None` if a browser might split it anywhere other than at
/// each brace and semicolon.
fn plain(css: &str) -> Option<String> {
    let (mut text, mut closers, mut rest) = (String::new(), Vec::new(), css);
    while let Some(letter) = rest.chars().next() {
        let in_string = matches!(closers.last(), Some('"' | '\''));
        if rest.starts_with("/*") && closers.is_empty() {
            (text, rest) = (text + " ", rest[2..].split_once("*/")?.1);
            continue;
        }
        match letter {
            '\\' => return None,
            '{' | '}' | ';' | '*' if !closers.is_empty() => return None,
            '\n' | '\r' | '\u{C}' if in_string => return None,
            _ if closers.last() == Some(&letter) => drop(closers.pop()),
            _ if in_string => {}
            '"' | '\'' => closers.push(letter),
            '(' => closers.push(')'),
            '[' => closers.push(']'),
            _ => {}
        }
        text.push(letter.to_ascii_lowercase());
        rest = &rest[letter.len_utf8()..];
    }
    closers.is_empty().then_some(text)
}

fn split_declarations(block: &str) -> Vec<Declaration> {
    let declaration = |written: &str| {
        let (property, value) = written.split_once(':').unwrap_or((written, ""));
        (property.trim_ascii().into(), value.split_ascii_whitespace().collect::<Vec<_>>().join(" "))
    };
    block.split(';').filter(|written| !written.trim_ascii().is_empty()).map(declaration).collect()
}

/// Parses the declarations of a `style` attribute.
pub(super) fn declarations(style: &str) -> Option<Vec<Declaration>> {
    plain(style).filter(|css| !css.contains(['{', '}'])).map(|css| split_declarations(&css))
}

impl Rule {
    fn new(selector: &str, block: &str, is_conditional: bool) -> Option<Self> {
        let is_name = |name: &str| name.chars().all(|letter| letter.is_alphanumeric() || "-_".contains(letter));
        let (steps, opening) = match selector.strip_suffix("\"]") {
            Some(rest) => rest.rsplit_once("[class^=\"")?,
            None => (selector, ""),
        };
        let is_simple = steps
            .chars()
            .all(|letter| letter.is_alphanumeric() || "-_.#:*>+~".contains(letter) || letter.is_ascii_whitespace());
        let last = steps.rsplit(|letter: char| ">+~".contains(letter) || letter.is_ascii_whitespace()).next()?;
        let (subject, state) = last.split_once(':').unwrap_or((last, ""));
        let mut names = subject.split('#').next()?.trim_start_matches('*').split('.').map(String::from);
        let reach = match state {
            _ if is_conditional || last != steps || subject.contains('#') => Reach::Perhaps,
            "" => Reach::Element,
            "before" | ":before" => Reach::Before,
            _ => Reach::Perhaps,
        };
        let (tag, classes, declarations) = (names.next()?, names.collect(), split_declarations(block));
        (is_simple && is_name(opening)).then(|| Self { tag, classes, opening: opening.into(), reach, declarations })
    }
}

impl Sheet {
    /// Adds the rules in `css`. The error holds the text that could not be understood.
    pub fn add(&mut self, css: &str) -> Result<(), String> {
        let text = plain(css).ok_or_else(|| format!("<style>{}", css.trim()))?;
        let (mut rest, mut is_conditional) = (text.trim_ascii(), false);
        while !rest.is_empty() {
            if let Some(after) = rest.strip_prefix('}').filter(|_| is_conditional) {
                (rest, is_conditional) = (after.trim_ascii(), false);
                continue;
            }
            let (selectors, after) = rest.split_once('{').ok_or(rest)?;
            if selectors.starts_with("@media") && !selectors.contains([';', '}']) && !is_conditional {
                (rest, is_conditional) = (after.trim_ascii(), true);
                continue;
            }
            let (block, after) = after.split_once('}').filter(|(block, _)| !block.contains('{')).ok_or(rest)?;
            for selector in selectors.split(',').map(str::trim_ascii) {
                let rule = Rule::new(selector, block, is_conditional).filter(|_| self.0.len() < MOST_RULES);
                self.0.push(rule.ok_or(selector)?);
            }
            rest = after.trim_ascii();
        }
        Ok(())
    }

    pub fn defines(&self, class: &str) -> bool {
        self.0.iter().any(|rule| rule.classes.iter().any(|name| name.eq_ignore_ascii_case(class)))
    }

    /// Returns the declarations that can reach an element whose whole `class` attribute is `class`. Case is ignored,
    /// because browsers ignore it in the class names of some pages.
    pub fn reaching(&self, tag: &str, class: &str) -> impl Iterator<Item = (Reach, &Declaration)> {
        let class = class.to_ascii_lowercase();
        let reaches = move |rule: &&Rule| {
            (rule.tag.is_empty() || rule.tag == tag)
                && class.starts_with(&rule.opening)
                && rule.classes.iter().all(|wanted| class.split_ascii_whitespace().any(|name| name == wanted))
        };
        self.0
            .iter()
            .filter(reaches)
            .flat_map(|rule| rule.declarations.iter().map(|declaration| (rule.reach, declaration)))
    }
}
