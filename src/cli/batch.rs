//! `predict --input` and `classify --input`: the rows are written out as they come.

use std::io::{self, IsTerminal};
use std::path::Path;

use super::console::Console;
use super::sinks::{Sinks, destination};
use crate::error::Result;
use crate::ops::predicted::Wanted;
use crate::ops::{Mixture, batch, products};
use crate::output::batch::ResultColumns;
use crate::output::text;
use crate::output::text::overview::framed;

pub(super) fn run(
    mixture: Mixture,
    wanted: Wanted,
    path: Option<&Path>,
    console: &mut Console,
) -> Result<()> {
    let with = Wanted {
        bubble_point: console.json,
        ..wanted
    };
    if mixture.system.is_some() {
        blends(&batch::Request { mixture, with }, path, console)
    } else {
        recipes(&products::Request { mixture, with }, path, console)
    }
}

fn blends(request: &batch::Request, path: Option<&Path>, console: &mut Console) -> Result<()> {
    let destination = destination(path, &request.mixture)?;
    let context = console.context.clone();
    let mut response = batch::run(request, &context)?;
    let preamble = &response.preamble;
    let system = framed("", &preamble.components, preamble.model);
    console.note(&format!("{system}Reading {}.", preamble.reading));

    let columns = ResultColumns::of_blends(preamble);
    let mut sinks = Sinks::open(path, destination, &preamble.form, preamble, console)?;
    let mut write = || {
        sinks.write_table(&[&columns], |columns| columns.header())?;
        while let Some(results) = response.next_block()? {
            sinks.write_table(&results, |result| columns.blend(result))?;
            sinks.write_json(&results)?;
            sinks.list(
                results
                    .iter()
                    .filter_map(|result| result.outcome.as_ref().err()),
                console,
            );
        }
        Ok(())
    };
    let written = write();
    sinks.close(written, &response.tally, console)
}

fn recipes(request: &products::Request, path: Option<&Path>, console: &mut Console) -> Result<()> {
    let destination = destination(path, &request.mixture)?;
    let context = console.context.clone();
    let mut response = products::run(request, &context)?;
    console.note(&format!("Reading {}.", response.preamble.reading));
    if path.is_none() && !console.json && io::stdout().is_terminal() {
        return show(response, console);
    }

    let columns = ResultColumns::of_products(&response.preamble);
    let mut sinks = Sinks::open(
        path,
        destination,
        &response.preamble.form,
        &response.preamble,
        console,
    )?;
    let mut write = || {
        sinks.write_table(&[&columns], |columns| columns.header())?;
        while let Some(results) = response.next_block()? {
            sinks.write_table(&results, |result| columns.product(result))?;
            sinks.write_json(&results)?;
            sinks.list(
                results
                    .iter()
                    .filter_map(|result| result.outcome.as_ref().err()),
                console,
            );
        }
        Ok(())
    };
    let written = write();
    sinks.close(written, &response.tally, console)
}

/// A reader at a terminal gets a short table in place of the full one.
fn show(mut response: products::Response<'_>, console: &mut Console) -> Result<()> {
    let results = response.remaining()?;
    let has_classes = response.preamble.extras.wanted.classes;
    console.show(&results, &response.tally.warnings, |results| {
        text::product::text(results, has_classes)
            + "`--output` writes every column, as CSV or XLSX.\n"
    })?;
    for failure in results
        .iter()
        .filter_map(|result| result.outcome.as_ref().err())
    {
        console.note(&format!("error: {failure}; {}", failure.remedy));
    }
    response.tally.check()
}
