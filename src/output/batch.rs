//! A table of blends, written back row by row with its predictions.

use std::io::{self, Write};

use serde::Serialize;

use super::format::celsius;
use super::sheet::Cell;
use super::text::predict::note;
use crate::ops::batch::{Preamble, RowResult};
use crate::ops::predict::Predicted;

/// The input's headings, and ours under names that it does not have.
pub(crate) fn header(preamble: &Preamble) -> Vec<Cell<'_>> {
    let mut names = vec![
        "flash_point_c",
        "interval_low_c",
        "interval_high_c",
        "liquid_phases",
    ];
    if preamble.has_limits {
        names.extend(["lel_percent", "uel_percent", "upper_flash_point_c"]);
    }
    names.extend(["warnings", "note"]);
    beside(
        &preamble.header,
        preamble.width,
        unique(&names, &preamble.header),
    )
}

/// Our `names`, each changed until it is none of `theirs`.
pub(super) fn unique(names: &[&str], theirs: &[String]) -> Vec<Cell<'static>> {
    let unique = |name: &&str| {
        let mut name = name.to_string();
        while theirs
            .iter()
            .any(|cell| cell.trim().eq_ignore_ascii_case(&name))
        {
            name.insert_str(0, "predicted_");
        }
        Cell::Text(name)
    };
    names.iter().map(unique).collect()
}

pub(crate) fn row<'a>(result: &'a RowResult, preamble: &Preamble) -> Vec<Cell<'a>> {
    let ours = match &result.outcome {
        Ok(predicted) => figures(predicted, preamble),
        Err(failure) => {
            let blanks = if preamble.has_limits { 8 } else { 5 };
            let mut cells: Vec<Cell<'_>> = (0..blanks).map(|_| Cell::figure(None)).collect();
            cells.push(Cell::Text(format!(
                "error: {}; {}",
                failure.message, failure.remedy
            )));
            cells
        }
    };
    beside(&result.row.cells, preamble.width, ours)
}

/// Cells beyond the header's `width` come last, so that ours keep their columns.
pub(super) fn beside<'a>(theirs: &'a [String], width: usize, ours: Vec<Cell<'a>>) -> Vec<Cell<'a>> {
    let within = (0..width).map(|k| Cell::Theirs(theirs.get(k).map_or("", String::as_str)));
    let beyond = theirs.iter().skip(width).filter(|cell| !cell.is_empty());
    within
        .chain(ours)
        .chain(beyond.map(|cell| Cell::Theirs(cell)))
        .collect()
}

fn figures(predicted: &Predicted, preamble: &Preamble) -> Vec<Cell<'static>> {
    let interval = predicted.interval_c;
    let mut cells = Vec::with_capacity(9);
    cells.extend([
        Cell::figure(celsius(predicted.flash_point_c)),
        Cell::figure(interval.map(|interval| interval.low.0)),
        Cell::figure(interval.map(|interval| interval.high.0)),
        Cell::Number(predicted.liquid_phases as f64, 0),
    ]);
    if let Some(limits) = predicted.limits {
        let values = [
            limits.lel_percent,
            limits.uel_percent,
            celsius(limits.upper_flash_point_c),
        ];
        cells.extend(values.map(Cell::figure));
    }

    // The file may travel without the warnings that were shown beside it.
    let warnings = preamble.general.iter().chain(&predicted.warnings);
    let mut codes: Vec<&str> = warnings.map(|warning| warning.code().as_str()).collect();
    codes.dedup();
    cells.extend([codes.join(" "), note(predicted)].map(Cell::Text));
    cells
}

/// The one JSON object of a batch, written as the rows come.
pub(crate) struct JsonStream<W> {
    sink: W,
    is_first: bool,
}

impl<W: Write> JsonStream<W> {
    pub(crate) fn start(mut sink: W, preamble: &impl Serialize) -> io::Result<Self> {
        let mut opening = serde_json::to_string(preamble)?;
        // The object stays open for its other fields.
        opening.pop();
        write!(sink, "{opening},\"results\":[")?;
        Ok(Self {
            sink,
            is_first: true,
        })
    }

    pub(crate) fn rows(&mut self, results: &[impl Serialize]) -> io::Result<()> {
        for result in results {
            let separator = if std::mem::take(&mut self.is_first) {
                "\n"
            } else {
                ",\n"
            };
            self.sink.write_all(separator.as_bytes())?;
            serde_json::to_writer(&mut self.sink, result)?;
        }
        Ok(())
    }

    /// Closes the object with the fields of `closing`, which has at least one.
    pub(crate) fn finish(mut self, closing: &impl Serialize) -> io::Result<()> {
        let fields = serde_json::to_string(closing)?;
        writeln!(self.sink, "\n],{}", &fields[1..])?;
        self.sink.flush()
    }
}
