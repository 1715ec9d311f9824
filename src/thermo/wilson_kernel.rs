//! The fast path for a Wilson binary: Newton's method with the analytic slope, on one composition
//! or on several at once in SIMD lanes.

use std::ops::{Add, Div, Mul, Sub};

use wide::f64x4;

use super::saturation::Term;
use crate::units::ZERO_CELSIUS;

/// Newton's error after a step of d kelvin is below 0.1 d², so a step this short ends within 1e-7 K.
const LAST_STEP: f64 = 1e-3;
const MAX_STEPS: usize = 12;
pub(super) const LANES: usize = 4;

/// One number, or several that are worked on together.
trait Lanes: Copy + From<f64> + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self> {
    fn exp(self) -> Self;
    fn ln(self) -> Self;
}

macro_rules! lanes {
    ($($number:ty),*) => {$(
        impl Lanes for $number {
            #[inline(always)]
            fn exp(self) -> Self {
                <$number>::exp(self)
            }

            #[inline(always)]
            fn ln(self) -> Self {
                <$number>::ln(self)
            }
        }
    )*};
}
lanes!(f64, f64x4);

pub(super) struct Kernel<'a> {
    pub(super) terms: [&'a Term; 2],
    /// a12 and a21 in kelvin.
    pub(super) energies: [f64; 2],
    /// v2/v1.
    pub(super) volume_ratio: f64,
}

impl Kernel<'_> {
    /// The Newton step on ln Σ as a function of 1/T from `t` °C, and d ln Σ / dT.
    #[inline(always)]
    fn step<V: Lanes>(&self, [x1, x2]: [V; 2], t: V) -> (V, V) {
        let (zero, one, kelvin) = (V::from(0.0), V::from(1.0), t + ZERO_CELSIUS.into());
        let inverse = one / kelvin;
        let (e12, e21) = (inverse * self.energies[0].into(), inverse * self.energies[1].into());
        let l12 = (zero - e12).exp() * self.volume_ratio.into();
        let l21 = (zero - e21).exp() * self.volume_ratio.recip().into();
        let (r1, r2) = (one / (x1 + l12 * x2), one / (x2 + l21 * x1));
        let (u1, u2) = (l12 * r1, l21 * r2);
        let (v1, v2) = (u1 * e12 * inverse, u2 * e21 * inverse);
        let (d, d_slope) = (u1 - u2, v1 * x1 * r1 - v2 * x2 * r2);
        let share = |term: &Term, factor: V, exponent: V, slope: V| {
            let reciprocal = one / (t + term.antoine.c.into());
            let drop = reciprocal * term.antoine.b.into();
            let value = factor * term.weight.into() * (exponent + term.antoine.a.into() - drop).exp();
            (value, value * (slope + drop * reciprocal))
        };
        let first = share(self.terms[0], x1 * r1, x2 * d, x2 * (d_slope - v1));
        let second = share(self.terms[1], x2 * r2, zero - x1 * d, zero - x1 * (d_slope + v2));
        let (sum, rise) = (first.0 + second.0, first.1 + second.1);
        let excess = sum.ln() * sum;
        (zero - kelvin * excess / (rise * kelvin + excess), rise)
    }

    /// Whether a step ended the search at a temperature where both Antoine equations hold.
    #[inline(always)]
    fn is_root(&self, t: f64, step: f64, rise: f64) -> bool {
        step.abs() < LAST_STEP && rise > 0.0 && self.terms.iter().all(|term| t + term.antoine.c > 0.0)
    }

    /// The root near `t`, or `None` if the general solver must take over.
    #[inline]
    pub(super) fn solve(&self, x: [f64; 2], mut t: f64) -> Option<f64> {
        for _ in 0..MAX_STEPS {
            super::saturation::count_evaluation();
            let (step, rise) = self.step(x, t);
            t += step;
            if self.is_root(t, step, rise) {
                return Some(t);
            }
        }
        None
    }

    /// The same for several compositions. Each root is kept as first found, so none depends on its neighbours.
    pub(super) fn solve_lanes(&self, x: [[f64; LANES]; 2], starts: [f64; LANES]) -> [Option<f64>; LANES] {
        let (x, mut t, mut roots) = (x.map(f64x4::from), f64x4::from(starts), [None; LANES]);
        for _ in 0..MAX_STEPS {
            let (step, rise) = self.step(x, t);
            t += step;
            let (t, step, rise) = (t.to_array(), step.to_array(), rise.to_array());
            for (lane, root) in roots.iter_mut().enumerate() {
                if root.is_none() && self.is_root(t[lane], step[lane], rise[lane]) {
                    *root = Some(t[lane]);
                }
            }
            if roots.iter().all(Option::is_some) {
                break;
            }
        }
        roots
    }
}
