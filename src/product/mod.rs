//! A product as its recipe or its data sheet gives it: with ranges, a balance and non-volatile
//! parts.

mod identity;
mod recipe;
mod search;

pub(crate) use identity::is_cas_number;
pub(crate) use recipe::{Ingredient, Recipe};
pub(crate) use search::Bounds;

use rayon::prelude::*;

use crate::catalog::Library;
use crate::error::{Error, Result};
use crate::flash::caveats::left_out;
use crate::flash::cross_check::Trail;
use crate::flash::ranking::{Effort, Ranking};
use crate::flash::{Blend, Predictor, blend_along};
use crate::hazard::{Classes, Screening};
use crate::numeric::clustered;
use crate::progress::Monitor;
use crate::system::System;
use crate::thermo::{Component, Composition};
use crate::units::{ATMOSPHERE, Temperature};
use crate::warning::Warning;

/// The worst composition is looked for anew at this many steps of a dilution.
const DILUTIONS: usize = 24;
/// No class turns on the boiling point of a liquid that flashes at or above this, in °C.
const BOILING_MATTERS_BELOW: f64 = 35.0;

/// A recipe whose ingredients have been identified. Shares are fractions of the whole product, on
/// the recipe's basis, one for each ingredient.
#[derive(Debug)]
pub(crate) struct Product {
    pub(crate) recipe: Recipe,
    pub(crate) bounds: Vec<Bounds>,
    /// Each ingredient's place among the system's components; `None` if it is non-volatile.
    pub(crate) positions: Vec<Option<usize>>,
    pub(crate) warnings: Vec<Warning>,
}

impl Product {
    /// The product, and the system of its volatile ingredients and any `extra` liquid.
    pub(crate) fn from_names(
        recipe: Recipe,
        extra: Option<&str>,
        library: &Library,
    ) -> Result<(Self, System)> {
        let mut warnings = Vec::new();
        let mut components: Vec<Component> = Vec::new();
        let mut positions = Vec::new();
        for ingredient in &recipe.ingredients {
            let liquid = identity::liquid(ingredient, library, &mut warnings)?;
            positions.push(liquid.is_some().then_some(components.len()));
            components.extend(liquid);
        }

        if let Some(name) = extra {
            let added = library.listed(name, &mut warnings)?;
            let is_it = |own: &Component| {
                own.name.eq_ignore_ascii_case(&added.name)
                    || (own.cas().is_some() && own.cas() == added.cas())
            };
            if !components.iter().any(is_it) {
                components.push(added);
            }
        }
        let product = Self::new(recipe, positions)?;
        let mut system = System::new(components)?;
        system.warnings = warnings;
        Ok((product, system))
    }

    pub(crate) fn new(recipe: Recipe, positions: Vec<Option<usize>>) -> Result<Self> {
        let mut warnings = Vec::new();
        let bounds = recipe.bounds(&mut warnings)?;
        if positions
            .iter()
            .zip(&bounds)
            .all(|(position, bounds)| position.is_none() || bounds.high == 0.0)
        {
            return Err(Error::invalid(
                "every ingredient is non-volatile, so there is no liquid to calculate",
                "list its solvents, or test it",
            ));
        }

        let placed = recipe.ingredients.iter().zip(&positions);
        let solids: Vec<&str> = placed
            .filter(|(_, position)| position.is_none())
            .map(|(solid, _)| solid.label())
            .collect();
        if !solids.is_empty() {
            warnings.push(left_out(&solids));
        }
        Ok(Self {
            recipe,
            bounds,
            positions,
            warnings,
        })
    }

    /// The liquid of these `shares`, and of what is `added`; `None` if there is none.
    fn liquid(
        &self,
        predictor: &Predictor,
        shares: &[f64],
        added: Option<Added>,
    ) -> Result<Option<Composition>> {
        let mut amounts = vec![0.0; predictor.components.len()];
        let kept = 1.0 - added.map_or(0.0, |added| added.fraction);
        for (position, share) in self.positions.iter().zip(shares) {
            if let Some(i) = *position {
                amounts[i] = kept * share;
            }
        }
        if let Some(Added {
            component,
            fraction,
        }) = added
        {
            amounts[component] += fraction;
        }

        let has_liquid = amounts.iter().any(|&amount| amount > 0.0);
        has_liquid
            .then(|| {
                Composition::from_fractions(&predictor.components, &amounts, self.recipe.basis)
            })
            .transpose()
    }

    /// The shares within the ranges at which the `height` of the liquid is least.
    fn lowest(
        &self,
        predictor: &Predictor,
        added: Option<Added>,
        mut height: impl FnMut(&Composition, Effort) -> Result<f64>,
    ) -> Result<Vec<f64>> {
        search::lowest(&self.bounds, &mut |shares, effort| match self
            .liquid(predictor, shares, added)?
        {
            Some(x) => height(&x, effort),
            None => Ok(f64::MAX),
        })
    }

    fn worst_shares(&self, predictor: &Predictor, added: Option<Added>) -> Result<Vec<f64>> {
        let mut ranking = Ranking::new(predictor);
        self.lowest(predictor, added, |x, effort| ranking.height(x, effort))
    }

    /// The shares with the lowest flash point that the ranges allow, and their liquid.
    pub(crate) fn worst(&self, predictor: &Predictor) -> Result<(Vec<f64>, Composition)> {
        let shares = self.worst_shares(predictor, None)?;
        let liquid = self.liquid(predictor, &shares, None)?.ok_or(NO_LIQUID)?;
        Ok((shares, liquid))
    }

    /// Dilutes the product with a `component`. At each amount, its worst composition counts.
    pub(crate) fn blend(
        &self,
        predictor: &Predictor,
        component: usize,
        target: Temperature,
        monitor: &Monitor,
    ) -> Result<Blend> {
        let added = |fraction: f64| {
            Some(Added {
                component,
                fraction,
            })
        };
        let worst_at = |&fraction: &f64| {
            monitor
                .check()
                .and_then(|()| self.worst_shares(predictor, added(fraction)))
        };
        let along = |bases: &[Vec<f64>]| {
            let worst = |fraction: f64| self.worst_of(predictor, bases, added(fraction));
            blend_along(predictor, &worst, target, monitor)
        };

        let mut bases = Vec::new();
        let mut fractions = clustered(DILUTIONS);
        fractions.pop();
        let first: Vec<Result<Vec<f64>>> = fractions.par_iter().map(worst_at).collect();
        add_new(&mut bases, first)?;
        let rough = along(&bases)?;

        // The answer is its edges, so the search is repeated right there.
        let edges = rough
            .ranges
            .iter()
            .flat_map(|range| [*range.start(), *range.end()]);
        let known = bases.len();
        add_new(
            &mut bases,
            edges.filter(|&edge| edge < 1.0).map(|edge| worst_at(&edge)),
        )?;
        if bases.len() == known {
            Ok(rough)
        } else {
            along(&bases)
        }
    }

    /// The liquid of that one of the `bases` that flashes lowest with what is `added`.
    fn worst_of(
        &self,
        predictor: &Predictor,
        bases: &[Vec<f64>],
        added: Option<Added>,
    ) -> Result<Composition> {
        let mut ranking = Ranking::new(predictor);
        let mut worst: Option<(f64, Composition)> = None;
        for base in bases {
            let Some(x) = self.liquid(predictor, base, added)? else {
                continue;
            };
            let rank = if bases.len() > 1 {
                ranking.height(&x, Effort::Full)?
            } else {
                0.0
            };
            if worst.as_ref().is_none_or(|(lowest, _)| rank < *lowest) {
                worst = Some((rank, x));
            }
        }
        worst.map(|(_, x)| x).ok_or(NO_LIQUID)
    }

    /// Adds to the `screening` of the worst liquid what only the whole product shows.
    pub(crate) fn qualify(&self, predictor: &Predictor, screening: &mut Screening) -> Result<()> {
        let Some(flash_point) = screening.flash_point else {
            return Ok(());
        };
        let plain = Classes::of(flash_point, screening.boiling_point, predictor.open_cup);

        if self.positions.contains(&None) {
            if screening.classes.korea == Some("alcohols") {
                screening.classes.korea = plain.korea;
            }
            if predictor.components.iter().any(Component::is_water) {
                screening.fail(
                    "activity",
                    "in water, a non-volatile part can drive the solvents out, as a salt does"
                        .into(),
                );
            }
        }

        if flash_point.0 < BOILING_MATTERS_BELOW && self.bounds.iter().any(Bounds::is_range) {
            let boiling_point = self.lowest_boiling_point(predictor)?;
            if Classes::of(flash_point, Some(boiling_point), predictor.open_cup) != plain {
                screening.fail(
                    "composition",
                    format!(
                        "another composition within the ranges boils at {boiling_point}, which \
                         may give a stricter class"
                    ),
                );
            }
        }
        Ok(())
    }

    fn lowest_boiling_point(&self, predictor: &Predictor) -> Result<Temperature> {
        const OUT_OF_REACH: Temperature = Temperature(1000.0);
        // No activity is above 1, so liquids that together stay below 1 atm at 45 °C need no
        // search.
        let at_most: f64 = predictor
            .components
            .iter()
            .filter_map(|liquid| Some(liquid.antoine?.pressure(45.0)))
            .sum();
        if at_most < ATMOSPHERE {
            return Ok(OUT_OF_REACH);
        }

        let mut trail = Trail::default();
        let mut lowest = OUT_OF_REACH.0;
        self.lowest(predictor, None, |x, _| {
            let boiling_point = predictor
                .boiling_point_along(x, ATMOSPHERE, &mut trail)
                .unwrap_or(OUT_OF_REACH)
                .0;
            lowest = lowest.min(boiling_point);
            Ok(boiling_point)
        })?;
        Ok(Temperature(lowest))
    }
}

const NO_LIQUID: Error = Error::NoSolution {
    what: "a composition with any liquid in it",
};

/// The `fraction` of a finished blend that is a pure `component`.
#[derive(Clone, Copy)]
struct Added {
    component: usize,
    fraction: f64,
}

/// Adds the `found` shares that are not yet among the `bases`.
fn add_new(
    bases: &mut Vec<Vec<f64>>,
    found: impl IntoIterator<Item = Result<Vec<f64>>>,
) -> Result<()> {
    for shares in found {
        let shares = shares?;
        let is_same = |base: &Vec<f64>| base.iter().zip(&shares).all(|(a, b)| (a - b).abs() < 1e-6);
        if !bases.iter().any(is_same) {
            bases.push(shares);
        }
    }
    Ok(())
}
