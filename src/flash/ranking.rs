//! The flash point as a height for a search to go down.

use super::Predictor;
use crate::error::Result;
use crate::thermo::Composition;
use crate::thermo::saturation::SplitRoot;
use crate::units::ATMOSPHERE;

/// Above any flash point, in °C.
const BEYOND: f64 = 1000.0;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    Full,
    /// With the liquids of the last full solve. It leaves out the test for others, which is most of
    /// the work.
    SamePhases,
}

pub(crate) struct Ranking<'a> {
    predictor: &'a Predictor,
    /// Of the last full solve.
    root: Option<f64>,
    split: Option<SplitRoot>,
}

impl<'a> Ranking<'a> {
    pub(crate) fn new(predictor: &'a Predictor) -> Self {
        Self {
            predictor,
            root: None,
            split: None,
        }
    }

    /// The flash point in °C. Where there is none it is far higher than any, and falls toward the
    /// mixtures that have one.
    pub(crate) fn height(&mut self, x: &Composition, effort: Effort) -> Result<f64> {
        let predictor = self.predictor;
        let equation = &predictor.equation;
        predictor.admit(x)?;
        let last = self.root.filter(|_| effort == Effort::SamePhases);
        let t = match last
            .and_then(|last| equation.solve_keeping_phases(x, last, self.split.as_ref()))
        {
            Some(t) => t,
            None => {
                let root = equation.solve_near(x, None, &mut self.split);
                self.root = root.ok().flatten();
                let Some(t) = self.root else {
                    return predictor.judge(x, root).map(|_| 10.0 * BEYOND);
                };
                t
            }
        };
        if !predictor.can_boil_first {
            return Ok(t);
        }

        let state = equation.state_at_root(x, t, self.split.as_ref());
        let pressure: f64 = equation
            .partial_pressures(&state.activities, t)
            .iter()
            .sum();
        Ok(if pressure < ATMOSPHERE {
            t
        } else {
            BEYOND + 100.0 * (pressure / ATMOSPHERE).ln()
        })
    }
}
