//! Choosing the language, and making clap's help and errors speak it.

use std::sync::LazyLock;

use clap::error::{ContextKind, ErrorKind};
use clap::{Arg, ArgAction, Command};

use super::Exit;
use crate::diagnostic::{Outcome, error};
use crate::messages::{self as m, Language, Text};

/// The language is chosen before clap parses the arguments, since their help texts depend on it.
static CHOSEN: LazyLock<Language> = LazyLock::new(|| {
    let words: Vec<String> = std::env::args_os().map(|word| word.to_string_lossy().into_owned()).collect();
    let flag = words.iter().enumerate().find_map(|(index, word)| match word.strip_prefix("--lang")? {
        "" => words.get(index + 1).cloned(),
        joined => joined.strip_prefix('=').map(String::from),
    });
    flag.or_else(sys_locale::get_locale).and_then(|tag| Language::from_tag(&tag)).unwrap_or(Language::English)
});

pub(super) fn chosen() -> Language {
    *CHOSEN
}

pub(super) fn parse(tag: &str) -> Result<Language, String> {
    Language::from_tag(tag).ok_or_else(|| "pt, en".into())
}

pub(super) fn say(text: Text) -> String {
    text.get(chosen()).into()
}

pub(super) fn example_help(example: &str) -> String {
    say(m::example(example))
}

/// Replaces the headings and flags that clap words in English.
pub(super) fn localised(command: Command) -> Command {
    let template =
        format!("{{about-with-newline}}\n{} {{usage}}\n\n{{all-args}}{{after-help}}", say(m::usage_heading()));
    let help = Arg::new("help").short('h').long("help").action(ArgAction::Help).help(say(m::help_help()));
    let version = command.get_version().map(|_| {
        Arg::new("version").short('V').long("version").action(ArgAction::Version).help(say(m::help_version()))
    });
    let heading = |argument: Arg| {
        let heading = if argument.is_positional() { m::arguments_heading() } else { m::options_heading() };
        let has_default = !argument.get_default_values().is_empty();
        argument.help_heading(say(heading)).hide_default_value(has_default)
    };
    (command.disable_help_flag(true).disable_version_flag(true).disable_help_subcommand(true))
        .arg(help)
        .args(version)
        .help_template(template)
        .max_term_width(110)
        .subcommand_help_heading(say(m::commands_heading()))
        .mut_args(heading)
        .mut_subcommands(localised)
}

/// Prints the help or the version that was asked for, or says what is wrong with the arguments.
pub(super) fn help_or_usage_error(refusal: &clap::Error) -> Outcome<Exit> {
    let told = |kind| refusal.get(kind).map(ToString::to_string).unwrap_or_default();
    let argument = told(ContextKind::InvalidArg);
    let message = match refusal.kind() {
        ErrorKind::DisplayHelp | ErrorKind::DisplayVersion => {
            return Ok(refusal.print().map_or(Exit::CouldNotCheck, |()| Exit::Done));
        }
        ErrorKind::UnknownArgument => m::unknown_argument(argument),
        ErrorKind::InvalidSubcommand => m::unknown_command(told(ContextKind::InvalidSubcommand)),
        ErrorKind::MissingRequiredArgument => m::missing_argument(argument),
        ErrorKind::InvalidValue if told(ContextKind::InvalidValue).is_empty() => m::missing_argument(argument),
        ErrorKind::InvalidValue | ErrorKind::ValueValidation => {
            m::unknown_word(argument, told(ContextKind::InvalidValue))
        }
        ErrorKind::ArgumentConflict => m::only_one_of(format!("`{argument}`, `{}`", told(ContextKind::PriorArg))),
        _ => Text::verbatim(refusal.kind().to_string()),
    };
    let close = [ContextKind::SuggestedArg, ContextKind::SuggestedSubcommand]
        .map(told)
        .into_iter()
        .find(|name| !name.is_empty());
    let listed = Some(told(ContextKind::ValidValue)).filter(|names| !names.is_empty());
    let choices = std::error::Error::source(refusal).map(ToString::to_string).or(listed).map(m::known_names);
    Err(error(message).hint(close.map(m::did_you_mean).or(choices)).hint(m::see_help()))
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_command_has_an_example_that_the_program_accepts() {
        let grammar = crate::cli::grammar();
        for command in grammar.get_subcommands() {
            let help = command.get_after_help().unwrap().to_string();
            let examples: Vec<&str> = help.lines().filter(|line| line.starts_with("  lastro")).collect();
            assert!(!examples.is_empty(), "{}", command.get_name());
            for example in examples {
                let words = shell_words::split(example).unwrap().into_iter().take_while(|word| word != ">");
                let parsed = grammar.clone().try_get_matches_from(words).unwrap();
                assert_eq!(parsed.subcommand_name(), Some(command.get_name()));
            }
        }
    }
}
