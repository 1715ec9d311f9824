//! `flashpoint predict`.

use std::path::PathBuf;

use clap::ArgGroup;

use super::args::{MixtureArgs, amounts};
use super::console::Console;
use super::table_args::TableColumns;
use crate::error::Result;
use crate::ops::{batch, predict};
use crate::output::text;

const EXAMPLES: &str = "\
Examples:
  flashpoint predict --mix ethanol=40 --mix water=60 --basis mass
  flashpoint predict fitted.toml -x 0.3,0.7 -x 0.5
  flashpoint predict fitted.toml --steps 20 --basis volume --limits
  flashpoint predict fitted.toml --input blends.csv --output out.csv";

/// Predict flash points at given compositions, over a grid, or for a table of blends
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(group = ArgGroup::new("where").required(true).args(["x", "mix", "steps", "input"]))]
pub(super) struct Args {
    #[command(flatten)]
    mixture: MixtureArgs,
    /// A composition: one amount per component, or a binary's first fraction; may be repeated
    #[arg(
        short,
        value_name = "AMOUNTS",
        requires = "system",
        allow_hyphen_values = true
    )]
    x: Vec<String>,
    /// Every composition in steps of 1/N
    #[arg(long, value_name = "N", requires = "system")]
    steps: Option<u64>,
    /// A table of compositions; its other columns are kept
    #[arg(long, value_name = "TABLE", requires = "system")]
    input: Option<PathBuf>,
    /// Where the table of --input goes [default: standard output]
    #[arg(short, long, value_name = "OUT.csv|xlsx", conflicts_with_all = ["x", "mix", "steps"])]
    output: Option<PathBuf>,
    /// Also give the vapour's explosion limits and the upper flash point
    #[arg(long)]
    limits: bool,
    #[command(flatten)]
    columns: TableColumns,
}

impl Args {
    pub(super) fn run(self, console: &mut Console) -> Result<()> {
        let mixture = self.mixture.request()?;
        if let Some(input) = self.input {
            let request = batch::Request {
                mixture,
                input: input.into(),
                table: self.columns.options(None),
                limits: self.limits,
                bubble_point: console.json,
            };
            return super::batch::run(&request, self.output.as_deref(), console);
        }

        let request = predict::Request {
            mixture,
            x: self.x.iter().map(|x| amounts(x)).collect::<Result<_>>()?,
            steps: self.steps,
            limits: self.limits,
        };
        let response = predict::run(&request, &console.context)?;
        console.show(&response, &response.warnings, text::predict::text)
    }
}
