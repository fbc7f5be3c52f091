//! `lastro man`: every command on one page, from the same declarations as `--help`.

use std::io;

use clap::builder::StyledStr;
use clap::{Arg, Command};
use clap_mangen::Man;

use super::{Console, Exit, say};
use crate::diagnostic::{Outcome, error};
use crate::messages::{self as m, Text};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(long, help = say(m::help_markdown()))]
    markdown: bool,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let mut program = super::grammar();
    program.build();
    // The options that every command takes are listed once, under the program itself.
    let commands = program.get_subcommands().map(|command| {
        command.clone().mut_args(|option| {
            let is_common = option.is_global_set() || option.get_id() == "help";
            option.hide(is_common)
        })
    });
    let parts: Vec<Command> = std::iter::once(program.clone()).chain(commands).collect();
    let page = match arguments.markdown {
        true => parts.iter().map(markdown).collect::<Vec<_>>().join("\n"),
        false => roff(&parts).map_err(|cause| error(m::cannot_write("stdout", cause)))?,
    };
    console.line(page.trim_end());
    Ok(Exit::Done)
}

fn full_name(command: &Command) -> &str {
    command.get_bin_name().unwrap_or(command.get_name())
}

fn plain(text: Option<&StyledStr>) -> String {
    text.map(ToString::to_string).unwrap_or_default()
}

type Section = fn(&Man, &mut dyn io::Write) -> io::Result<()>;

/// A section with its first `skip` lines left out.
fn render(command: &Command, section: Section, skip: usize) -> io::Result<String> {
    let mut bytes = Vec::new();
    section(&Man::new(command.clone()), &mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).lines().skip(skip).map(|line| format!("{line}\n")).collect())
}

/// The program comes first, and then each command is a section with subsections.
fn roff(parts: &[Command]) -> io::Result<String> {
    // Every section starts with two lines that define the apostrophe, and a heading in English.
    let body = |command, section| render(command, section, 3);
    let heading = |name: Text| format!(".SH \"{}\"\n", say(name).to_uppercase());
    let mut sections = Vec::new();
    for command in parts {
        let synopsis = body(command, Man::render_synopsis_section)?;
        let options = render(command, Man::render_options_section, 2)?;
        let examples = format!(".PP\n.nf\n{}.fi\n", body(command, Man::render_extra_section)?);
        sections.extend(match command.has_subcommands() {
            true => vec![
                render(command, Man::render_title, 0)?,
                heading(m::name_heading()),
                body(command, Man::render_name_section)?,
                heading(m::synopsis_heading()),
                synopsis,
                options,
                examples,
            ],
            false => vec![
                heading(full_name(command).into()),
                body(command, Man::render_description_section)?,
                ".PP\n".into(),
                synopsis,
                options.replace(".SH ", ".SS "),
                examples,
            ],
        });
    }
    // Accents as escapes read the same whatever encoding the formatter assumes.
    let escaped = |letter: char| if letter.is_ascii() { letter.into() } else { format!("\\[u{:04X}]", letter as u32) };
    Ok(sections.concat().chars().map(escaped).collect())
}

fn markdown(command: &Command) -> String {
    let row = |argument: &Arg| {
        let cells = [format!("`{argument}`"), plain(argument.get_help())].map(|cell| cell.replace('|', "\\|"));
        format!("| {} |\n", cells.join(" | "))
    };
    let rows: String = command.get_arguments().filter(|argument| !argument.is_hide_set()).map(row).collect();
    let table = match rows.is_empty() {
        true => rows,
        false => format!("| {} | {} |\n|---|---|\n{rows}\n", say(m::argument_heading()), say(m::meaning_heading())),
    };
    format!(
        "## {}\n\n{}\n\n{table}```\n{}\n```\n",
        full_name(command),
        plain(command.get_about()),
        plain(command.get_after_help())
    )
}
