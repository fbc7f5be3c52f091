//! Making Markdown of what was typed or pasted by someone who knows Word, so that a parser loses none of it.

/// Stands for a `*` that is a multiplication sign. It is a Unicode noncharacter, which no real text holds.
pub(crate) const TIMES: char = '\u{FDD2}';
/// The private code points are those of Word's Symbol and Wingdings bullets.
pub(crate) const BULLETS: [char; 12] =
    ['•', '·', '▪', '◦', '●', '■', '➢', '\u{F0B7}', '\u{F0A7}', '\u{F0D8}', '\u{F0FC}', '\u{F076}'];

fn is_fence(line: &str) -> bool {
    ["```", "~~~"].iter().any(|fence| line.trim_start().starts_with(fence))
}

/// Whether a line opens an article, a paragraph, an item or a letter of a legal text.
pub(crate) fn opens_clause(line: &str) -> bool {
    let (word, rest) = line.split_once([' ', '\t']).unwrap_or((line, ""));
    let is_roman = !word.is_empty() && word.chars().all(|letter| "IVXLC".contains(letter));
    let is_letter =
        word.strip_suffix(')').is_some_and(|label| label.len() == 1 && label.starts_with(char::is_lowercase));
    line.starts_with('§')
        || line.starts_with("Parágrafo único")
        || word == "Art."
        || is_letter
        || is_roman && rest.starts_with(['-', '–', '—'])
}

/// Whether a line has cells as a spreadsheet copies them. A tab after a bullet or a number only indents.
fn has_cells(line: &str) -> bool {
    let Some((first, rest)) = line.split_once('\t') else { return false };
    let is_marker = first.trim().chars().count() <= 6
        && (first.trim().is_empty() || first == "o" || first.trim_end().ends_with(['.', ')', '-', '–']));
    !first.trim_start().starts_with(BULLETS) && (!is_marker || rest.trim_start().contains('\t'))
}

fn as_list_item(line: &str) -> Option<String> {
    let inner = line.strip_prefix("o\t").map(|rest| format!("- {rest}"));
    inner.or_else(|| line.trim_start().strip_prefix(BULLETS).map(|rest| format!("- {}", rest.trim_start())))
}

/// Converts Word's bullets, breaks and hyphens, and a spreadsheet's cells, to Markdown.
pub(crate) fn from_office(text: &str) -> String {
    let text = text.replace("\r\n", "\n").replace(['\u{B}', '\u{2028}'], "\\\n").replace(['\u{C}', '\u{2029}'], "\n\n");
    let text = text.replace('\u{1E}', "-").replace(['\u{1F}', '\u{FEFF}'], "").replace("\\\n\n", "\n\n");
    let lines: Vec<&str> = text.split('\n').collect();
    let (mut tidied, mut is_code, mut index) = (Vec::<String>::new(), false, 0);
    while let Some(line) = lines.get(index) {
        is_code ^= is_fence(line);
        // The first cell of a header is often empty.
        let is_header = line.starts_with('\t') && lines.get(index + 1).is_some_and(|next| has_cells(next));
        let under = lines[index + 1..].iter().take_while(|next| has_cells(next)).count();
        if !is_code && under > 0 && (is_header || has_cells(line)) {
            let row = |cells: &&str| format!("| {} |", cells.replace('|', "\\|").replace('\t', " | "));
            let rule = format!("|{}", "---|".repeat(line.split('\t').count()));
            tidied.extend([String::new(), row(line), rule]);
            tidied.extend(lines[index + 1..=index + under].iter().map(row).chain([String::new()]));
            index += under;
        } else if let Some(item) = as_list_item(line).filter(|_| !is_code) {
            tidied.push(item);
            // What follows a list is not part of its last item.
            let ends = lines.get(index + 1).is_some_and(|next| as_list_item(next).is_none()) && !line.ends_with('\\');
            tidied.extend(ends.then(String::new));
        } else {
            tidied.push((*line).into());
        }
        index += 1;
    }
    tidied.join("\n")
}

/// Converts pasted text as [`from_office`] does. A line end also closes a paragraph, unless it falls inside a sentence.
#[cfg(feature = "system")]
pub(crate) fn from_clipboard(text: &str) -> String {
    let text = from_office(text).replace('\t', " ");
    if text.contains("\n\n") && !text.contains("\n|") || text.lines().any(is_fence) {
        return text;
    }
    let lines: Vec<&str> = text.split('\n').collect();
    let continues = |line: &str, next: &str| {
        let both = |mark: &str| line.starts_with(mark) && next.starts_with(mark);
        let is_wrapped = !line.trim_end().ends_with(['.', ':', ';', '!', '?']) && next.starts_with(char::is_lowercase);
        line.is_empty()
            || next.is_empty()
            || line.ends_with('\\')
            || is_wrapped
            || ["|", "- ", ">"].into_iter().any(both)
    };
    let ends = lines.windows(2).map(|pair| if continues(pair[0], pair[1]) { "\n" } else { "\n\n" }).chain([""]);
    lines.iter().zip(ends).flat_map(|(line, end)| [*line, end]).collect()
}

fn without_comments(text: &str) -> String {
    let (mut kept, mut rest) = (String::new(), text);
    while let Some((before, (_, after))) =
        rest.split_once("<!--").and_then(|(one, opened)| Some((one, opened.split_once("-->")?)))
    {
        kept += before;
        let is_code = kept.lines().filter(|line| is_fence(line)).count() % 2 == 1
            || kept.rsplit('\n').next().is_some_and(|line| line.matches('`').count() % 2 == 1);
        kept += if is_code { &rest[before.len()..rest.len() - after.len()] } else { "" };
        rest = after;
    }
    kept + rest
}

/// Replaces each `*` of a product such as `3*4*5` with [`TIMES`], since Markdown would see emphasis. An operand may be
/// a placeholder's result, which U+FDD0 and U+FDD1 enclose.
fn mark_products(line: &str) -> String {
    let letters: Vec<char> = line.chars().collect();
    let beside = |mut run: Box<dyn Iterator<Item = &char> + '_>| run.find(|letter| **letter != '*').copied();
    let marked = |(index, letter): (usize, &char)| {
        let is_operand = |neighbour: Option<char>, signs: &str| {
            neighbour.is_some_and(|found| found.is_alphanumeric() || signs.contains(found))
        };
        let is_product = *letter == '*'
            && is_operand(beside(Box::new(letters[..index].iter().rev().take(3))), ")%\u{FDD1}")
            && is_operand(beside(Box::new(letters[index..].iter().take(3))), "(\u{FDD0}");
        if is_product { TIMES } else { *letter }
    };
    letters.iter().enumerate().map(marked).collect()
}

fn cell_count(row: &str) -> usize {
    let row = row.trim().replace("\\|", "");
    let row = row.strip_prefix('|').unwrap_or(&row);
    row.strip_suffix('|').unwrap_or(row).split('|').count()
}

/// Gives a table's header as many cells as its longest row.
fn widen_tables(lines: &mut [String]) {
    let is_rule =
        |line: &str| line.contains('|') && line.contains('-') && line.chars().all(|letter| "|-: \t".contains(letter));
    for index in 1..lines.len() {
        if !is_rule(&lines[index]) || !lines[index - 1].contains('|') {
            continue;
        }
        let rows = lines[index - 1..].iter().take_while(|row| !row.trim().is_empty());
        let most = rows.map(|row| cell_count(row)).max().unwrap_or(0);
        for (row, filler) in lines[index - 1..=index].iter_mut().zip([" |", "---|"]) {
            let closing = if row.trim_end().ends_with('|') { "" } else { " |" };
            *row = format!("{}{closing}{}", row.trim_end(), filler.repeat(most - cell_count(row)));
        }
    }
}

/// Puts an image's path in angle brackets, which Markdown needs for a path with spaces, as is common on Windows.
fn bracket_image(line: &str) -> Option<String> {
    let (caption, target) = line.trim().strip_prefix("![")?.strip_suffix(')')?.split_once("](")?;
    let (path, title) = target.split_at(target.find(" \"").unwrap_or(target.len()));
    (!path.starts_with('<')).then(|| format!("![{caption}](<{}>{title})", path.trim().replace('\\', "/")))
}

/// Prepares prose for the parser: drops comments, converts Office's marks, protects products and image paths, widens
/// tables, and escapes each line that would be taken for a link's definition and dropped.
pub(crate) fn tidy(text: &str) -> String {
    let text = from_office(&without_comments(text));
    let mut is_code = false;
    let line = |line: &str| {
        is_code ^= is_fence(line);
        let definition =
            line.trim_start_matches([' ', '>', '-']).strip_prefix('[').and_then(|rest| rest.split_once("]:"));
        match definition.filter(|(label, _)| !label.starts_with('^') && !label.contains(']')) {
            _ if is_code => line.to_owned(),
            Some((label, target))
                if !target.trim().starts_with("http") || text.matches(&format!("[{label}]")).count() < 2 =>
            {
                mark_products(&line.replacen("]:", "]\\:", 1))
            }
            _ => bracket_image(line).unwrap_or_else(|| mark_products(line)),
        }
    };
    let mut lines: Vec<String> = text.split('\n').map(line).collect();
    widen_tables(&mut lines);
    lines.join("\n")
}

/// Blanks what Quarto and Pandoc put after a heading, such as `{#sec-historico}`, which would open a template's comment.
pub(crate) fn without_heading_ids(text: &str) -> String {
    let line = |line: &str| {
        let attributes =
            line.trim_end().strip_suffix('}').filter(|rest| !rest.ends_with('#')).and_then(|rest| rest.rfind("{#"));
        match attributes.filter(|_| line.starts_with('#') || line.starts_with("![")) {
            Some(start) => format!(
                "{}{}{}",
                &line[..start],
                " ".repeat(line.trim_end().len() - start),
                &line[line.trim_end().len()..]
            ),
            None => line.into(),
        }
    };
    text.split_inclusive('\n').map(line).collect()
}
