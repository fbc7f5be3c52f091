//! What prose can call to join and inflect words and figures. The sentences themselves stay in the profiles.

use std::sync::Arc;

use minijinja::value::Kwargs;
use minijinja::{Environment, Error, Value};
use rust_decimal::Decimal;

use super::prose_context::{ProseContext, Reply, add_functions};
use crate::document::{Inline, articles};
use crate::number::{Format, Unit, grouped};

pub(super) fn install(environment: &mut Environment<'_>, context: &Arc<ProseContext>) {
    add_functions! { environment, context:
        listed(items: Option<Value>, options: Kwargs), sentence(text: Option<Value>, options: Kwargs),
        uncapitalised(text: Option<Value>, options: Kwargs), distance(one: &str, other: &str),
        counted(count: Option<Value>, one: Option<Value>, many: Option<Value>, options: Kwargs),
        share_of(amount: &str, whole: &str), numbered_articles(text: &str),
    }
}

/// An argument that is given either by its position or by its name, as it could be to a macro.
fn argument(positional: Option<Value>, options: &Kwargs, name: &str) -> Reply {
    let named: Option<Value> = if options.has(name) { Some(options.get(name)?) } else { None };
    Ok(positional.or(named).unwrap_or(Value::from(())))
}

impl ProseContext {
    /// Joins items as "a, b e c". With `quoted`, each stands in quotation marks.
    fn listed(&self, items: Option<Value>, options: Kwargs) -> Reply {
        let items = argument(items, &options, "items")?;
        let [open, close] =
            if options.get::<Option<bool>>("quoted")? == Some(true) { ["“", "”"] } else { ["", ""] };
        options.assert_all_used()?;
        let show = |item: Value| Ok(format!("{open}{}{close}", self.placed(&item)?));
        let shown = items.try_iter()?.map(show).collect::<Result<Vec<_>, Error>>()?;
        Ok(Value::from_safe_string(match shown.split_last() {
            Some((end, rest)) if !rest.is_empty() => format!("{} e {end}", rest.join(", ")),
            _ => shown.concat(),
        }))
    }

    /// Adds a full stop unless the text already closes a sentence.
    fn sentence(&self, text: Option<Value>, options: Kwargs) -> Reply {
        let text = argument(text, &options, "text")?;
        let is_closed = Inline::plain(&self.words(&text)?).ends_with(['.', '!', '?']);
        Ok(Value::from_safe_string(self.placed(&text)? + if is_closed { "" } else { "." }))
    }

    /// Lowers the first letter, unless the second is a capital too, as in an acronym.
    fn uncapitalised(&self, text: Option<Value>, options: Kwargs) -> Reply {
        let text = self.print(&argument(text, &options, "text")?)?;
        let mut letters = text.chars();
        let lowered = match (letters.next(), letters.as_str()) {
            (Some(first), rest) if !rest.starts_with(char::is_uppercase) => first.to_lowercase().to_string() + rest,
            _ => text,
        };
        self.placed(&lowered.into()).map(Value::from_safe_string)
    }

    fn counted(&self, count: Option<Value>, one: Option<Value>, many: Option<Value>, options: Kwargs) -> Reply {
        let count = usize::try_from(argument(count, &options, "count")?)?;
        let (one, many) = (argument(one, &options, "one")?, argument(many, &options, "many")?);
        let (figure, noun) = (grouped(count).into(), if count == 1 { one } else { many });
        Ok(Value::from_safe_string(format!("{} {}", self.placed(&figure)?, self.placed(&noun)?)))
    }

    /// The distance between two rates as they are printed, so that a reader's own subtraction agrees with it.
    fn distance(&self, one: &str, other: &str) -> Reply {
        let gap: Decimal = self.decimal(&format!("round({one}, 4) - round({other}, 4)"))?;
        Ok(Format::new(Unit::Percent).with_decimals(2).show_distance(gap, self.calculation.rounding.ties).into())
    }

    fn share_of(&self, amount: &str, whole: &str) -> Reply {
        self.figure_of(&format!("({amount}) / ({whole})"), (Some("percent"), Some(1)), false).map(Value::from)
    }

    /// Starts a paragraph at each `Art. #` of an act, and gives the article its number.
    fn numbered_articles(&self, text: &str) -> Reply {
        let mut parts = text.split("Art. #").map(str::trim);
        let preamble = parts.next().unwrap_or_default().to_owned();
        let article = |(index, body): (usize, &str)| format!("\n\n**{}** {body}", articles::heading(index + 1));
        Ok(Value::from_safe_string(preamble + &parts.enumerate().map(article).collect::<String>()))
    }
}
