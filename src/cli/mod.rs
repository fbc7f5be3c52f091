//! The command line. Each command has a file with its arguments and one function.

mod audit;
mod build;
mod calc;
mod cite;
mod completions;
mod console;
mod consultation_flags;
mod contribute;
mod demo;
mod diff;
mod edit;
mod eval;
mod explain;
mod export;
mod extract;
mod fetch;
mod import;
mod inspect;
mod language;
mod log;
mod man;
mod merge;
mod new;
mod profiles;
mod range;
mod reading;
mod respond;
mod restore;
mod verify;
mod withheld;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};

use self::console::Console;
use self::language::{example_help, say};
use self::withheld::Withheld;
use crate::Language;
use crate::diagnostic::Outcome;
use crate::edition::guard;
use crate::messages as m;
use crate::support::{containing, environment, progress};

const STACK_BYTES: usize = 8 << 20;

#[derive(clap::Parser)]
#[command(name = "lastro", version, about = say(m::about()), after_help = say(m::examples()))]
struct Arguments {
    #[arg(long, global = true, value_name = "pt|en", value_parser = language::parse, help = say(m::help_lang()))]
    lang: Option<Language>,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(clap::Subcommand)]
enum Command {
    #[command(about = say(m::about_edit()), after_help = example_help("lastro edit nt-001"))]
    Edit(edit::Arguments),
    #[command(about = say(m::about_demo()), after_help = example_help("lastro demo"))]
    Demo(demo::Arguments),
    #[command(about = say(m::about_new()), after_help = example_help("lastro new nt-001 --profile aresc-2017 --example"))]
    New(new::Arguments),
    #[command(about = say(m::about_calc()), after_help = example_help("lastro calc nt-001 --set country_risk=median --set debt_share=45%"))]
    Calc(calc::Arguments),
    #[command(about = say(m::about_range()), after_help = example_help("lastro range nota-tecnica.pdf --set regulated_base=450000000"))]
    Range(range::Arguments),
    #[command(about = say(m::about_build()), after_help = example_help("lastro build nt-001"))]
    Build(build::Arguments),
    #[command(about = say(m::about_verify()), after_help = example_help("lastro verify nota-tecnica.pdf"))]
    Verify(verify::Arguments),
    #[command(about = say(m::about_explain()), after_help = example_help("lastro explain country_risk nota-tecnica.pdf"))]
    Explain(explain::Arguments),
    #[command(about = say(m::about_extract()), after_help = example_help("lastro extract nota-tecnica.pdf nt-001"))]
    Extract(extract::Arguments),
    #[command(about = say(m::about_export()), after_help = example_help("lastro export nt-001 minuta.docx"))]
    Export(export::Arguments),
    #[command(about = say(m::about_import()), after_help = example_help("lastro import minuta.docx nt-001"))]
    Import(import::Arguments),
    #[command(about = say(m::about_audit()), after_help = example_help("lastro audit nt-001"))]
    Audit(audit::Arguments),
    #[command(about = say(m::about_diff()), after_help = example_help("lastro diff nt-001@HEAD~1 nt-001"))]
    Diff(diff::Arguments),
    #[command(about = say(m::about_log()), after_help = example_help("lastro log nt-001"))]
    Log(log::Arguments),
    #[command(about = say(m::about_restore()), after_help = example_help("lastro restore \"nt-001@minuta da diretoria\""))]
    Restore(restore::Arguments),
    #[command(about = say(m::about_merge()), after_help = example_help("lastro merge copia-da-equipe nt-001"))]
    Merge(merge::Arguments),
    #[command(about = say(m::about_contribute()), after_help = example_help("lastro contribute nota-tecnica.pdf contribuicao --consultation 10/2018"))]
    Contribute(contribute::Arguments),
    #[command(about = say(m::about_respond()), after_help = example_help("lastro respond relatorio recebidas/a.pdf recebidas/b.pdf"))]
    Respond(respond::Arguments),
    #[command(about = say(m::about_inspect()), after_help = example_help("lastro inspect ATO.csv --column \"Adj Close\""))]
    Inspect(inspect::Arguments),
    #[command(about = say(m::about_eval()), after_help = example_help("lastro eval \"median(window(x, 2003-01-01, 2017-12-31))\" --data x=embi.csv"))]
    Eval(eval::Arguments),
    #[command(about = say(m::about_fetch()), after_help = example_help("lastro fetch nt-001"))]
    Fetch(fetch::Arguments),
    #[command(about = say(m::about_cite()), after_help = example_help("lastro cite nt-001/outputs/nota-tecnica.pdf revisao"))]
    Cite(cite::Arguments),
    #[command(about = say(m::about_profiles()), after_help = example_help("lastro profiles aresc-2017 --export meu-perfil"))]
    Profiles(profiles::Arguments),
    #[command(about = say(m::about_completions()), after_help = example_help("lastro completions bash > lastro.bash"))]
    Completions(completions::Arguments),
    #[command(about = say(m::about_man()), after_help = example_help("lastro man > lastro.1"))]
    Man(man::Arguments),
}

/// How a command that ran to its end came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Exit {
    Done,
    CheckFailed,
    CouldNotCheck,
}

fn dispatch(command: Command, console: &Console) -> Outcome<Exit> {
    match command {
        Command::Explain(arguments) => explain::run(&arguments, console),
        Command::Extract(arguments) => extract::run(&arguments, console),
        Command::Export(arguments) => export::run(&arguments, console),
        Command::Import(arguments) => import::run(&arguments, console),
        Command::Audit(arguments) => audit::run(&arguments, console),
        Command::Diff(arguments) => diff::run(&arguments, console),
        Command::Log(arguments) => log::run(&arguments, console),
        Command::Restore(arguments) => restore::run(&arguments, console),
        Command::Merge(arguments) => merge::run(&arguments, console),
        Command::Contribute(arguments) => contribute::run(&arguments, console),
        Command::Respond(arguments) => respond::run(&arguments, console),
        Command::Edit(arguments) => edit::run(&arguments, console),
        Command::Fetch(arguments) => fetch::run(&arguments, console),
        Command::Demo(arguments) => demo::run(&arguments, console),
        Command::New(arguments) => new::run(&arguments, console),
        Command::Calc(arguments) => calc::run(&arguments, console),
        Command::Range(arguments) => range::run(&arguments, console),
        Command::Build(arguments) => build::run(&arguments, console),
        Command::Verify(arguments) => verify::run(&arguments, console),
        Command::Inspect(arguments) => inspect::run(&arguments, console),
        Command::Eval(arguments) => eval::run(&arguments, console),
        Command::Cite(arguments) => cite::run(&arguments, console),
        Command::Profiles(arguments) => profiles::run(&arguments, console),
        Command::Completions(arguments) => completions::run(&arguments, console),
        Command::Man(arguments) => man::run(&arguments, console),
    }
}

/// Every command and option, in the chosen language.
fn grammar() -> clap::Command {
    language::localised(Arguments::command())
}

/// Runs the `lastro` program with this process's arguments.
///
/// The status is 0 when done, 1 when a check failed, and 2 for bad input or a check that could not be made.
pub fn run() -> ExitCode {
    // Windows gives the main thread 1 MB, which a formula within the limits would overflow.
    let ended = match std::thread::Builder::new().stack_size(STACK_BYTES).spawn(run_on_this_thread) {
        Ok(thread) => thread.join(),
        Err(_) => Ok(run_on_this_thread()),
    };
    if environment::has_own_window() && !ended.as_ref().is_ok_and(|status| *status == ExitCode::SUCCESS) {
        Console::new(language::chosen()).say(m::press_enter_to_close());
        let _ = std::io::stdin().read_line(&mut String::new());
    }
    ended.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

fn run_on_this_thread() -> ExitCode {
    if std::env::args_os().nth(1).is_some_and(|word| word == guard::CHILD) {
        return guard::serve();
    }
    let report_panic = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| _ = (!containing::is_contained()).then(|| report_panic(panic))));
    guard::enable_children();
    progress::show(true);
    let console = Console::new(language::chosen());
    let parsed = grammar().try_get_matches().and_then(|matches| Arguments::from_arg_matches(&matches));
    let outcome = match parsed {
        Ok(arguments) => {
            dispatch(arguments.command.unwrap_or_else(|| Command::Edit(edit::Arguments::default())), &console)
        }
        Err(refusal) => language::help_or_usage_error(&refusal),
    };
    ExitCode::from(match outcome {
        Ok(Exit::Done) if !console.lost_output() => 0,
        Ok(Exit::CheckFailed) => 1,
        Ok(_) => 2,
        Err(problems) => {
            console.report(&problems);
            2
        }
    })
}
