//! The command line. One file per command: parse, call, print.

mod about;
mod args;
mod batch;
mod blend;
mod classify;
mod components;
mod console;
mod document;
mod estimate;
mod fit;
mod limits;
mod new;
mod plot;
mod predict;
mod regress;
mod report;
mod sinks;
mod table_args;
mod validate;
mod vle;
mod vocabulary;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::error::Result;
use crate::input::system_file::read_library;
use crate::ops::Failure;
use console::Console;

const EXAMPLES: &str = "\
Examples:
  flashpoint predict --mix ethanol=40 --mix water=60 --basis mass
  flashpoint fit lab.xlsx --save fitted.toml --plot fit.png
  flashpoint predict fitted.toml -x 0.3
  flashpoint example -o example.toml

Exit status: 0 done, 1 bad input or no answer, 2 bad usage.";

/// Flash points of liquid mixtures: fit, predict and plot them, with explosion limits and hazard
/// classes
#[derive(Parser)]
#[command(name = "flashpoint", version, after_help = EXAMPLES, max_term_width = 110)]
struct Cli {
    /// Print one JSON object, with unrounded numbers
    #[arg(long, global = true, display_order = 900)]
    json: bool,
    /// A file of your own liquids, which are found by name before the catalog's
    #[arg(
        long,
        global = true,
        env = "FLASHPOINT_LIBRARY",
        hide_env_values = true,
        value_name = "FILE",
        display_order = 901
    )]
    library: Option<OsString>,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Fit(fit::Args),
    Predict(predict::Args),
    Vle(vle::Args),
    Plot(plot::Args),
    Report(report::Args),
    Classify(classify::Args),
    Blend(blend::Args),
    Limits(limits::Args),
    Estimate(estimate::Args),
    Regress(regress::Args),
    Components(components::Args),
    New(new::Args),
    Validate(validate::Args),
    #[command(flatten)]
    About(about::About),
}

/// The program's `main`.
pub fn run() -> ExitCode {
    let cli = match Cli::try_parse() {
        Ok(cli) => cli,
        Err(error) => return usage(&error),
    };
    console::hush_caught_panics();
    let console = &mut Console::new(cli.json);
    match dispatch(cli, console) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => console.fail(&error),
    }
}

fn dispatch(cli: Cli, console: &mut Console) -> Result<()> {
    // An empty variable is as good as none.
    if let Some(path) = cli.library.filter(|path| !path.is_empty()) {
        console.context.library = read_library(path)?.into();
    }

    match cli.command {
        Command::Fit(args) => args.run(console),
        Command::Predict(args) => args.run(console),
        Command::Vle(args) => args.run(console),
        Command::Plot(args) => args.run(console),
        Command::Report(args) => args.run(console),
        Command::Classify(args) => args.run(console),
        Command::Blend(args) => args.run(console),
        Command::Limits(args) => args.run(console),
        Command::Estimate(args) => args.run(console),
        Command::Regress(args) => args.run(console),
        Command::Components(args) => args.run(console),
        Command::New(args) => args.run(console),
        Command::Validate(args) => args.run(console),
        Command::About(about) => about.run(Cli::command(), console),
    }
}

/// Prints the help, the version, or what is wrong with the arguments.
fn usage(error: &clap::Error) -> ExitCode {
    let _ = error.print();
    if !error.use_stderr() {
        return ExitCode::SUCCESS;
    }

    let text = error.render().to_string();
    let first_paragraph = text
        .split("\n\n")
        .next()
        .unwrap_or_default()
        .trim_start_matches("error: ");
    let wants_json = std::env::args_os().any(|argument| argument == "--json");
    Console::new(wants_json).print_failure(Failure {
        code: "usage",
        message: first_paragraph
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" "),
        remedy: "see `--help`".into(),
        place: None,
    });
    ExitCode::from(2)
}
