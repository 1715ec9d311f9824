//! The flash point, and the classes, of each product in a table of recipes. The response comes a
//! block of products at a time.

use rayon::prelude::*;
use serde::{Deserialize, Serialize, Serializer};

use super::batch::Tally;
use super::makeup::Makeup;
use super::predicted::{Extras, Predicted, Wanted};
use super::{Context, Failure, Mixture, ModelInUse, Overview};
use crate::error::Result;
use crate::flash::Predictor;
use crate::flash::cross_check::Trail;
use crate::input::table::{InputForm, Listed};
use crate::product::{Product, Recipe};
use crate::thermo::Model;
use crate::warning::{Warning, merge};

const BLOCK: usize = 128;
/// The products' warnings that are repeated among the general ones.
const MOST_REPEATED: usize = 30;

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Request {
    /// With an `input`, or else one product as its `mix`.
    pub(crate) mixture: Mixture,
    pub(crate) with: Wanted,
}

/// What is known before the first product.
#[derive(Debug, Serialize)]
pub(crate) struct Preamble {
    /// How the table is read.
    pub(crate) reading: String,
    #[serde(flatten)]
    pub(crate) extras: Extras,
    #[serde(skip)]
    pub(crate) form: InputForm,
    /// Of the cells that are passed through.
    #[serde(skip)]
    pub(crate) header: Vec<String>,
}

#[derive(Debug)]
pub(crate) struct ProductResult {
    pub(crate) product: String,
    pub(crate) row: Option<usize>,
    pub(crate) cells: Vec<String>,
    pub(crate) outcome: std::result::Result<Assessment, Failure>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Assessment {
    #[serde(flatten)]
    pub(crate) predicted: Predicted,
    #[serde(flatten)]
    pub(crate) makeup: Makeup,
    pub(crate) model: ModelInUse,
    /// The liquids that `mole_fractions` are of.
    pub(crate) components: Overview,
    pub(crate) warnings: Vec<Warning>,
}

impl Serialize for ProductResult {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Named<'a, T> {
            product: &'a str,
            row: Option<usize>,
            #[serde(flatten)]
            fields: T,
            error: Option<String>,
        }

        /// The main fields are there all the same, as nulls.
        #[derive(Serialize)]
        struct Failed<'a> {
            flash_point_c: (),
            interval_c: (),
            failure: &'a Failure,
        }

        let product = &self.product;
        let row = self.row;
        match &self.outcome {
            Ok(fields) => Named {
                product,
                row,
                fields,
                error: None,
            }
            .serialize(serializer),
            Err(failure) => {
                let fields = Failed {
                    flash_point_c: (),
                    interval_c: (),
                    failure,
                };
                Named {
                    product,
                    row,
                    fields,
                    error: Some(failure.to_string()),
                }
                .serialize(serializer)
            }
        }
    }
}

pub(crate) struct Response<'a> {
    pub(crate) preamble: Preamble,
    pub(crate) tally: Tally,
    context: &'a Context,
    model: Option<Model>,
    waiting: std::vec::IntoIter<Listed>,
}

pub(crate) fn run<'a>(request: &Request, context: &'a Context) -> Result<Response<'a>> {
    let extras = Extras::new(&request.with)?;
    let sheet = request.mixture.recipes(&context.library)?;
    Ok(Response {
        tally: Tally::new(
            "products",
            context.warnings(&[&sheet.warnings, &extras.warnings()]),
        ),
        preamble: Preamble {
            reading: sheet.reading,
            extras,
            form: sheet.form,
            header: sheet.header,
        },
        context,
        model: request.mixture.model,
        waiting: sheet.products.into_iter(),
    })
}

impl Response<'_> {
    /// The next products with their results; `None` at the end.
    pub(crate) fn next_block(&mut self) -> Result<Option<Vec<ProductResult>>> {
        let block: Vec<Listed> = self.waiting.by_ref().take(BLOCK).collect();
        let results: Vec<ProductResult> = block
            .into_par_iter()
            .with_max_len(1)
            .map(|listed| self.result(listed))
            .collect();
        self.context.monitor.check()?;

        let tally = &mut self.tally;
        for result in &results {
            tally.rows += 1;
            match &result.outcome {
                Ok(found) if tally.warnings.len() < MOST_REPEATED => {
                    let named = |warning: &Warning| {
                        warning
                            .code()
                            .with(format!("{}: {}", result.product, warning.message()))
                    };
                    merge(
                        &mut tally.warnings,
                        &found.warnings.iter().map(named).collect::<Vec<_>>(),
                    );
                }
                Ok(_) => {}
                Err(_) => tally.bad += 1,
            }
        }
        self.context
            .monitor
            .report(tally.rows as f64 / (tally.rows + self.waiting.len()) as f64);
        Ok((!results.is_empty()).then_some(results))
    }

    /// All of the results at once.
    pub(crate) fn remaining(&mut self) -> Result<Vec<ProductResult>> {
        let mut all = Vec::new();
        while let Some(block) = self.next_block()? {
            all.extend(block);
        }
        Ok(all)
    }

    pub(crate) fn waiting(&self) -> usize {
        self.waiting.len()
    }

    fn result(&self, listed: Listed) -> ProductResult {
        let outcome = listed.recipe.and_then(|recipe| self.assess(recipe));
        ProductResult {
            product: listed.name,
            row: listed.place.as_ref().and_then(|place| place.line),
            cells: listed.cells,
            outcome: outcome.map_err(|error| self.context.failure(&error.at(listed.place))),
        }
    }

    fn assess(&self, recipe: Recipe) -> Result<Assessment> {
        self.context.monitor.check()?;
        let extras = self.preamble.extras;
        let (product, system) = Product::from_names(recipe, None, &self.context.library)?;
        let predictor = Predictor::new(&system, self.model)?;
        let (x, makeup) = Makeup::worst(&product, &predictor)?;
        let predicted =
            Predicted::qualified(&predictor, x, extras, &mut Trail::default(), |screening| {
                product.qualify(&predictor, screening)
            })?;

        Ok(Assessment {
            warnings: self.context.warnings(&[
                &product.warnings,
                &system.warnings,
                predictor.warnings(),
                &predicted.warnings,
            ]),
            model: ModelInUse::of(&predictor),
            components: Overview::new(&system, predictor.model(), makeup.basis, extras.needs()),
            predicted,
            makeup,
        })
    }
}
