//! A system that is made ready once, for a program that wants very many flash points and nothing
//! else of them.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::{Context, Mixture, ModelInUse, Overview};
use crate::error::{Error, Place, Result};
use crate::flash::Predictor;
use crate::progress::Monitor;
use crate::thermo::Composition;
use crate::units::{Basis, Temperature};
use crate::warning::Warning;

/// The compositions that one thread takes at a time.
const CHUNK: usize = 256;
/// Those that are solved side by side.
const LANES: usize = 32;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Request {
    pub(crate) mixture: Mixture,
}

#[derive(Debug, Serialize)]
pub(crate) struct Response {
    model: ModelInUse,
    components: Overview,
    /// Those that hold at every composition.
    warnings: Vec<Warning>,
    basis: Basis,
    #[serde(skip)]
    predictor: Predictor,
}

pub(crate) fn run(request: &Request, context: &Context) -> Result<Response> {
    let basis = request.mixture.basis();
    let (system, _) = request.mixture.load(None, &context.library)?;
    let predictor = Predictor::new(&system, request.mixture.model)?;

    let mut doubts = predictor.warnings().to_vec();
    doubts.extend(
        predictor
            .extrema()
            .iter()
            .map(|extremum| extremum.warning()),
    );
    Ok(Response {
        model: ModelInUse::of(&predictor),
        components: Overview::new(&system, predictor.model(), basis, &[]),
        warnings: context.warnings(&[&system.warnings, &doubts]),
        basis,
        predictor,
    })
}

impl Response {
    pub(crate) fn flash_point(&self, amounts: &[f64]) -> Result<Option<Temperature>> {
        self.predictor.flash_point(&self.composition(amounts)?)
    }

    /// In °C, for each row of `width` amounts; NaN for a row that has no flash point.
    pub(crate) fn flash_points(
        &self,
        amounts: &[f64],
        width: usize,
        monitor: &Monitor,
    ) -> Result<Vec<f64>> {
        if width == 0 {
            return Err(Error::invalid(
                "the rows have no amounts",
                "give one for each component",
            ));
        }
        let mut celsius = vec![f64::NAN; amounts.len() / width];
        let chunks = amounts
            .par_chunks(CHUNK * width)
            .zip(celsius.par_chunks_mut(CHUNK));
        let failure = chunks
            .enumerate()
            .find_map_first(|(k, (amounts, celsius))| {
                let solved = monitor
                    .check()
                    .and_then(|()| self.solve_rows(amounts, width, celsius));
                solved
                    .err()
                    .map(|error| self.at_first_bad_row(error, amounts, width, k * CHUNK))
            });
        failure.map_or(Ok(celsius), Err)
    }

    fn solve_rows(&self, amounts: &[f64], width: usize, celsius: &mut [f64]) -> Result<()> {
        for (rows, slots) in amounts.chunks(LANES * width).zip(celsius.chunks_mut(LANES)) {
            self.solve_quickly(rows, width, slots);
        }

        let open = amounts
            .chunks(width)
            .zip(celsius)
            .filter(|(_, slot)| slot.is_nan());
        let (rows, slots): (Vec<&[f64]>, Vec<&mut f64>) = open.unzip();
        let compositions = rows
            .into_iter()
            .map(|row| self.composition(row))
            .collect::<Result<Vec<_>>>()?;
        for (slot, found) in slots
            .into_iter()
            .zip(self.predictor.flash_points(&compositions)?)
        {
            *slot = found.map_or(f64::NAN, Temperature::celsius);
        }
        Ok(())
    }

    /// Fills the `slots` of those `rows` that are a Wilson binary's mole fractions as they stand.
    /// Making compositions of them would take longer than solving them does.
    fn solve_quickly(&self, rows: &[f64], width: usize, slots: &mut [f64]) {
        if self.basis != Basis::Mole {
            return;
        }
        // A pure liquid is never solved here, so it stands in for every other row.
        let mut first = [0.0; LANES];
        for (first, row) in first.iter_mut().zip(rows.chunks(width)) {
            *first = match *row {
                [x1] => x1,
                [x1, x2] if x2 == 1.0 - x1 => x1,
                _ => 0.0,
            };
        }
        if first == [0.0; LANES] {
            return;
        }
        for (slot, found) in slots
            .iter_mut()
            .zip(self.predictor.quick_flash_points(first))
        {
            *slot = found.unwrap_or(f64::NAN);
        }
    }

    /// Adds the index of the row at fault. These rows start at `first`.
    #[cold]
    fn at_first_bad_row(&self, error: Error, amounts: &[f64], width: usize, first: usize) -> Error {
        if matches!(error, Error::Cancelled) {
            return error;
        }
        let mut rows = amounts.chunks(width).zip(first..);
        let located = rows.find_map(|(row, index)| {
            let error = self.flash_point(row).err()?;
            Some(error.at(Place::new(&format!("x[{index}]"), None)))
        });
        located.unwrap_or(error)
    }

    fn composition(&self, amounts: &[f64]) -> Result<Composition> {
        Composition::new(&self.predictor.components, amounts, self.basis)
    }
}
