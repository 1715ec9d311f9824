//! The flash point of each row of a table. It may be of any length, so the response comes a block
//! of rows at a time.

use rayon::prelude::*;
use serde::{Deserialize, Serialize, Serializer};

use super::predicted::{Extras, Predicted, Wanted};
use super::{Context, Failure, Mixture, ModelInUse, Overview};
use crate::error::{Error, Place, Result};
use crate::flash::Predictor;
use crate::flash::cross_check::Trail;
use crate::input::table::{InputForm, Layout, Names, Row, Table};
use crate::system::System;
use crate::warning::{Warning, merge};

/// A block ends at this many rows, or bytes of them.
const BLOCK_ROWS: usize = 8192;
const BLOCK_BYTES: usize = 4 << 20;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Request {
    /// With a `system` and an `input`.
    pub(crate) mixture: Mixture,
    #[serde(default)]
    pub(crate) with: Wanted,
}

/// What is known before the first row.
#[derive(Debug, Serialize)]
pub(crate) struct Preamble {
    pub(crate) model: ModelInUse,
    pub(crate) components: Overview,
    /// How the table is read.
    #[serde(skip)]
    pub(crate) reading: String,
    #[serde(skip)]
    pub(crate) form: InputForm,
    #[serde(skip)]
    pub(crate) header: Vec<String>,

    #[serde(flatten)]
    pub(crate) extras: Extras,
    /// The warnings that hold for every row.
    #[serde(skip)]
    pub(crate) general: Vec<Warning>,
}

/// One row of the table, with its prediction or its error.
#[derive(Debug)]
pub(crate) struct RowResult {
    pub(crate) row: Row,
    pub(crate) outcome: std::result::Result<Predicted, Failure>,
}

impl Serialize for RowResult {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Numbered<T> {
            #[serde(flatten)]
            fields: T,
            row: usize,
        }

        /// The main fields are there all the same, as nulls.
        #[derive(Default, Serialize)]
        struct Failed {
            mole_fractions: (),
            flash_point_c: (),
            liquid_phases: (),
            interval_c: (),
            error: String,
        }

        let row = self.row.line;
        match &self.outcome {
            Ok(fields) => Numbered { fields, row }.serialize(serializer),
            Err(failure) => {
                let fields = Failed {
                    error: failure.to_string(),
                    ..Failed::default()
                };
                Numbered { fields, row }.serialize(serializer)
            }
        }
    }
}

/// What the rows so far have come to.
#[derive(Debug)]
pub(crate) struct Tally {
    /// What the rows are, such as "products".
    pub(crate) noun: &'static str,
    pub(crate) rows: usize,
    pub(crate) bad: usize,
    pub(crate) comments: usize,
    pub(crate) warnings: Vec<Warning>,
}

impl Tally {
    pub(super) fn new(noun: &'static str, warnings: Vec<Warning>) -> Self {
        Self {
            noun,
            rows: 0,
            bad: 0,
            comments: 0,
            warnings,
        }
    }

    /// An error if any row had one.
    pub(crate) fn check(&self) -> Result<()> {
        if self.bad == 0 {
            return Ok(());
        }
        Err(Error::invalid(
            format!(
                "{} of {} {} could not be done",
                self.bad, self.rows, self.noun
            ),
            "the output gives the cause in each one's row",
        ))
    }
}

pub(crate) struct Response<'a> {
    pub(crate) preamble: Preamble,
    pub(crate) tally: Tally,
    context: &'a Context,
    system: System,
    predictor: Predictor,
    table: Table,
    layout: Layout,
}

pub(crate) fn run<'a>(request: &Request, context: &'a Context) -> Result<Response<'a>> {
    let extras = Extras::new(&request.with)?;
    let mixture = &request.mixture;
    let input = mixture
        .input
        .as_ref()
        .ok_or_else(|| Error::invalid("there is no table", "give one as the input"))?;
    let (system, _) = Mixture {
        input: None,
        ..mixture.clone()
    }
    .load(None, &context.library)?;
    let predictor = Predictor::new(&system, mixture.model)?;
    let options = mixture.table_options();
    let table = Table::of_mixtures(input, &options, Names::Of(&system))?;
    let layout = Layout::for_batch(&table, &system, &options)?;
    if table.is_empty() {
        let error = Error::invalid(
            "the table has no rows below its header",
            "add the compositions",
        );
        return Err(table.at_header(error));
    }

    let preamble = Preamble {
        model: ModelInUse::of(&predictor),
        components: Overview::new(&system, predictor.model(), layout.basis, extras.needs()),
        reading: layout.reading(&table, &system),
        form: table.form(),
        header: table.header.cells.clone(),

        extras,
        general: predictor.warnings().to_vec(),
    };
    let warnings = context.warnings(&[
        &system.warnings,
        &table.warnings(),
        &layout.warnings,
        predictor.warnings(),
        &extras.warnings(),
    ]);
    Ok(Response {
        preamble,
        tally: Tally::new("rows", warnings),
        context,
        system,
        predictor,
        table,
        layout,
    })
}

impl Response<'_> {
    /// The next rows with their results; `None` at the end.
    pub(crate) fn next_block(&mut self) -> Result<Option<Vec<RowResult>>> {
        self.context.monitor.check()?;
        let rows = self.next_rows()?;
        let results: Vec<RowResult> = rows.into_par_iter().map(|row| self.predict(row)).collect();

        for result in &results {
            self.tally.rows += 1;
            match &result.outcome {
                Ok(predicted) => merge(&mut self.tally.warnings, &predicted.warnings),
                Err(_) => self.tally.bad += 1,
            }
        }
        self.context.monitor.report(self.table.progress());
        Ok((!results.is_empty()).then_some(results))
    }

    fn next_rows(&mut self) -> Result<Vec<Row>> {
        let mut rows = Vec::new();
        let mut bytes = 0;
        while rows.len() < BLOCK_ROWS && bytes < BLOCK_BYTES {
            let Some(row) = self.table.next().transpose()? else {
                break;
            };
            if self.is_comment(&row) {
                self.tally.comments += 1;
                continue;
            }
            bytes += row
                .cells
                .iter()
                .map(|cell| cell.len() + size_of::<String>())
                .sum::<usize>();
            rows.push(row);
        }
        Ok(rows)
    }

    /// A row such as `#12,0.5` is a sample's, not a comment.
    fn is_comment(&self, row: &Row) -> bool {
        let is_prose =
            || row.cell(0).starts_with("# ") && self.layout.composition(row, &self.system).is_err();
        let starts_with_amount = || self.layout.columns().any(|column| column == 0);
        row.is_comment() && (starts_with_amount() || self.layout.is_blank(row) || is_prose())
    }

    fn predict(&self, row: Row) -> RowResult {
        let predict = || {
            self.table.check_width(&row)?;
            let x = self.layout.composition(&row, &self.system)?;
            Predicted::new(
                &self.predictor,
                x,
                self.preamble.extras,
                &mut Trail::default(),
            )
        };
        let outcome = predict().map_err(|error| {
            let column = error.place().and_then(|place| place.column);
            Failure {
                place: Some(Place {
                    column,
                    ..self.table.place(row.line)
                }),
                ..self.context.failure(&error)
            }
        });
        RowResult { row, outcome }
    }
}
