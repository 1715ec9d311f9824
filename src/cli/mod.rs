//! The command line. One file per command: parse, call, print.

mod about;
mod args;
mod batch;
mod blend;
mod classify;
mod components;
mod console;
mod estimate;
mod fit;
mod limits;
mod new;
mod plot;
mod predict;
mod regress;
mod report;
mod table_args;
mod validate;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::error::Result;
use crate::output::Answer;

const EXAMPLES: &str = "\
Examples:
  flashpoint predict --mix ethanol=40 --mix water=60 --basis mass
  flashpoint fit lab.xlsx --save fitted.toml --plot fit.png
  flashpoint predict fitted.toml -x 0.3
  flashpoint example -o example.toml

Exit status: 0 done, 1 bad input or no answer, 2 bad usage.";

/// Flash points of liquid mixtures: fit, predict and plot them, with explosion limits and hazard classes
#[derive(Parser)]
#[command(name = "flashpoint", version, after_help = EXAMPLES, max_term_width = 110)]
struct Cli {
    /// Print one JSON object, with unrounded numbers
    #[arg(long, global = true, display_order = 900)]
    json: bool,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Fit(fit::Args),
    Predict(predict::Args),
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
    About(about::Command),
}

/// The program's `main`.
pub fn run() -> ExitCode {
    let Cli { json, command } = Cli::parse();
    console::hush_caught_panics();
    let print = |answer: Result<Answer>| console::print(answer?, json);
    let outcome = match command {
        Command::Fit(args) => print(args.run()),
        Command::Predict(args) => args.run(json),
        Command::Plot(args) => print(args.run()),
        Command::Report(args) => print(args.run()),
        Command::Classify(args) => print(args.run()),
        Command::Blend(args) => print(args.run()),
        Command::Limits(args) => print(args.run()),
        Command::Estimate(args) => print(args.run()),
        Command::Regress(args) => print(args.run()),
        Command::Components(args) => print(args.run()),
        Command::New(args) => print(args.run()),
        Command::Validate(args) => print(args.run()),
        Command::About(command) => print(command.run()),
    };
    outcome.map_or_else(|error| console::fail(&error), |()| ExitCode::SUCCESS)
}
