//! Michelsen's tangent-plane test (Fluid Phase Equilib. 9, 1982, 1), from every pure liquid.

use super::state::Phase;
use super::substitution::{Update, substitute};
use crate::thermo::{Composition, Isotherm, Values, dot};

/// A trial liquid counts as new once it lies this far below the tangent plane, in units of RT.
const UNSTABLE: f64 = 1e-8;
/// A trial whose every ln γ is this near a known liquid's, and whose last step took it more than
/// half of the way there, is in the reach of that liquid.
const IN_REACH: f64 = 0.1;
/// A new liquid that is this far below the plane is clear enough to end the search, in units of RT.
const CLEARLY_UNSTABLE: f64 = 0.02;

/// A liquid that lies below the tangent plane of `activities`, if any does.
pub(super) fn new_liquid(
    isotherm: &Isotherm<'_>,
    activities: &[f64],
    phases: &[Phase],
) -> Option<Values> {
    let n = activities.len();
    let present = |i: &usize| activities[*i] > 0.0;
    let even: Values = (0..n).map(|i| f64::from(present(&i))).collect();
    // The most active components are the likeliest to come out.
    let mut likeliest_first: Vec<usize> = (0..n).filter(present).collect();
    likeliest_first.sort_by(|&i, &j| activities[j].total_cmp(&activities[i]));
    let pure = likeliest_first.into_iter().map(|i| Composition::pure(i, n));

    let mut search = Search {
        isotherm,
        activities,
        known: phases
            .iter()
            .map(|phase| isotherm.ln_gamma(&phase.x))
            .collect(),
        deepest: UNSTABLE,
        found: None,
    };
    for start in pure.chain([Composition::normalised(&even)]) {
        search.descend_from(&start);
        if search.deepest > CLEARLY_UNSTABLE {
            break;
        }
    }
    search.found
}

struct Search<'a> {
    isotherm: &'a Isotherm<'a>,
    activities: &'a [f64],
    /// ln γ in the liquids that exist, and in those where earlier trials came to rest.
    known: Vec<Values>,
    /// How far the liquid that has been `found` is below the tangent plane.
    deepest: f64,
    found: Option<Values>,
}

impl Search<'_> {
    fn descend_from(&mut self, start: &Composition) {
        let mut ln_gamma = self.isotherm.ln_gamma(&start.0);
        let mut is_known = false;
        substitute(&mut ln_gamma, 1e-7, 300, |ln_gamma| {
            let next = self.step(ln_gamma);
            is_known = self
                .known
                .iter()
                .any(|known| self.closes_in(ln_gamma, &next.values, known));
            (!is_known).then_some(next)
        });
        if !is_known {
            self.known.push(ln_gamma);
        }
    }

    /// ln γ of the liquid that would have the activities if its coefficients were `ln_gamma`.
    fn step(&mut self, ln_gamma: &[f64]) -> Update {
        let amounts = self.activities.iter().zip(ln_gamma);
        let mut x: Values = amounts.map(|(a, g)| a * (-g).exp()).collect();
        let total: f64 = x.iter().sum();
        x.iter_mut().for_each(|x| *x /= total);

        let next = self.isotherm.ln_gamma(&x);
        let depth = total.ln() - dot(&x, &next) + dot(&x, ln_gamma);
        if depth > self.deepest {
            self.deepest = depth;
            self.found = Some(x);
        }
        Update {
            values: next,
            energy: -depth,
        }
    }

    /// Whether a trial that has moved `from` one ln γ `to` another is bound for the `known` one.
    fn closes_in(&self, from: &[f64], to: &[f64], known: &[f64]) -> bool {
        let distance = |ln_gamma: &[f64]| {
            let present = (0..known.len()).filter(|&i| self.activities[i] > 0.0);
            present
                .map(|i| (ln_gamma[i] - known[i]).abs())
                .fold(0.0, f64::max)
        };
        let left = distance(to);
        left < 1e-3 || (left < IN_REACH && left < 0.5 * distance(from))
    }
}
