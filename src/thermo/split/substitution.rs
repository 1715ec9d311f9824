//! Successive substitution.

use crate::thermo::{Values, dot, zeros};

/// The rounding error of an energy, in units of RT.
const ROUNDING: f64 = 1e-13;

pub(super) struct Update {
    pub(super) values: Values,
    /// What plain steps lower, in units of RT.
    pub(super) energy: f64,
}

/// A stretched step, and the way back from it.
struct Leap {
    energy_before: f64,
    /// Where a plain step would have led.
    plain: Values,
    length: f64,
}

/// Iterates `values` ← `update(values)` until they settle within `tolerance` or `update` gives
/// `None`. Returns whether that came within the `limit` of rounds.
///
/// Every fifth step is stretched, or shortened, by the dominant eigenvalue. That keeps the
/// iteration quick near a plait point, and damps the oscillation of strongly negative deviations.
/// A stretch that leads uphill is taken back, or the iteration could circle for ever.
pub(super) fn substitute(
    values: &mut [f64],
    tolerance: f64,
    limit: usize,
    mut update: impl FnMut(&[f64]) -> Option<Update>,
) -> bool {
    let mut previous = zeros(values.len());
    let mut damping = 1.0;
    let mut reach = 0.3;
    let mut leap: Option<Leap> = None;
    for round in 1..=limit {
        let Some(Update {
            values: mut step,
            energy,
        }) = update(values)
        else {
            return true;
        };
        if let Some(leap) = leap
            .take()
            .filter(|leap| energy > leap.energy_before + ROUNDING)
        {
            values.copy_from_slice(&leap.plain);
            reach = leap.length / 3.0;
            continue;
        }

        step.iter_mut()
            .zip(&*values)
            .for_each(|(step, value)| *step -= value);
        let size = step
            .iter()
            .fold(0.0, |size: f64, step| size.max(step.abs()));
        let ratio = dot(&step, &previous) / dot(&previous, &previous);
        // The steps right after a stretch swing back by its fault, not the iteration's.
        if ratio < -0.7 && round % 5 > 2 {
            damping = f64::max(damping / 2.0, 0.05);
        }
        let stretch = if round % 5 == 0 && ratio < 1.0 {
            (1.0 / (1.0 - ratio)).min((reach / size).max(1.0))
        } else {
            1.0
        };

        if stretch > 1.0 {
            let plain = values
                .iter()
                .zip(&step)
                .map(|(value, step)| value + damping * step);
            leap = Some(Leap {
                energy_before: energy,
                plain: plain.collect(),
                length: stretch * size,
            });
        }
        values
            .iter_mut()
            .zip(&step)
            .for_each(|(value, step)| *value += damping * stretch * step);
        if size < tolerance || size.is_nan() {
            return true;
        }
        previous = step;
    }
    false
}
