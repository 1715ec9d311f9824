//! A table as a grid of cells: one that comes that way, and one that is to be edited that way.

use serde::Serialize;

use super::heading::Names;
use super::raw::{Appearance, Gauge, RawTable};
use super::row::MAX_COLUMNS;
use super::strays::check_nothing_is_hidden;
use super::{Decimal, Row, Table, TableOptions};
use crate::catalog::Library;
use crate::error::{Result, within_limit};
use crate::input::source::{Cells, Source};
use crate::warning::Warning;

pub(super) fn open(cells: &Cells) -> Result<RawTable> {
    let widest = cells.rows.iter().map(Vec::len).max();
    within_limit(widest.unwrap_or(0), MAX_COLUMNS, "columns")?;
    let numbered = cells.rows.iter().zip(1..).map(|(cells, line)| Row {
        line,
        cells: cells.clone(),
    });
    let rows: Vec<Row> = numbered.filter(|row| row.width() > 0).collect();

    let gauge = Gauge::new(rows.len() as u64);
    let counter = gauge.clone();
    Ok(RawTable {
        name: cells.name.clone(),
        format: "cells".into(),
        rows: Box::new(
            rows.into_iter()
                .inspect(move |_| counter.advance(1))
                .map(Ok),
        ),
        text: None,
        appearance: Appearance {
            comments: vec![(0, cells.notes.clone())],
            ..Appearance::default()
        },
        gauge,
    })
}

/// What is left of a table of mixtures once its format is gone. As cells, it is read the same.
#[derive(Debug, Serialize)]
pub(crate) struct Grid {
    pub(crate) header: Row,
    pub(crate) rows: Vec<Row>,
    /// Its title and comments.
    pub(crate) notes: String,
    pub(crate) decimal: Option<&'static str>,
    pub(crate) reading: String,
    #[serde(skip)]
    pub(crate) warnings: Vec<Warning>,
}

/// `None` if it has more rows than `most`.
pub(crate) fn read_grid(
    source: &Source,
    options: &TableOptions,
    most: usize,
    library: &Library,
) -> Result<Option<Grid>> {
    let mut table = Table::of_mixtures(source, options, Names::Listed(library))?;
    check_nothing_is_hidden(
        &table,
        &table.roles(options, Names::Listed(library))?,
        library,
    )?;
    let rows: Vec<Row> = table.by_ref().take(most + 1).collect::<Result<_>>()?;
    for row in &rows {
        table
            .check_width(row)
            .map_err(|error| error.at(table.place(row.line)))?;
    }

    let mark = |mark: Decimal| {
        if mark == Decimal::Comma {
            "comma"
        } else {
            "point"
        }
    };
    Ok((rows.len() <= most).then(|| Grid {
        header: table.header.clone(),
        notes: table.notes.outside_rows.clone(),
        decimal: table.decimal.map(mark),
        reading: table.reading(&format!("{} rows", rows.len())),
        warnings: table.warnings(),
        rows,
    }))
}
