//! `flashpoint predict --input`: the rows are written out as they come.

use std::path::Path;

use super::console::Console;
use super::sinks::{Sinks, destination};
use crate::error::Result;
use crate::ops::batch::{self, Request, Response};
use crate::output;
use crate::output::text::overview::framed;

pub(super) fn run(request: &Request, path: Option<&Path>, console: &mut Console) -> Result<()> {
    let destination = destination(path, &request.input, request.mixture.system.as_ref())?;
    let context = console.context.clone();
    let mut response = batch::run(request, &context)?;
    let preamble = &response.preamble;
    let system = framed("", &preamble.components, preamble.model);
    console.note(&format!("{system}Reading {}.", preamble.reading));

    let mut sinks = Sinks::open(path, destination, &preamble.form, preamble, console)?;
    let written = write_rows(&mut response, &mut sinks, console);

    let tally = &response.tally;
    let mut summary = format!(
        "Predicted {} of {} rows",
        tally.rows - tally.bad,
        tally.rows
    );
    if tally.comments > 0 {
        summary += &format!("; comment lines passed over: {}", tally.comments);
    }
    sinks.close(written, tally, &summary, console)
}

fn write_rows(response: &mut Response<'_>, sinks: &mut Sinks<'_>, console: &Console) -> Result<()> {
    sinks.write_table(&[&response.preamble], |preamble| {
        output::batch::header(preamble)
    })?;
    while let Some(results) = response.next_block()? {
        sinks.write_table(&results, |result| {
            output::batch::row(result, &response.preamble)
        })?;
        sinks.write_json(&results)?;
        sinks.list(
            results
                .iter()
                .filter_map(|result| result.outcome.as_ref().err()),
            console,
        );
    }
    Ok(())
}
