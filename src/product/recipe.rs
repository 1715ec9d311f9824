//! A list of ingredients, and the compositions that it allows.

use serde::Deserialize;

use super::Bounds;
use crate::catalog::unpadded;
use crate::error::{Error, Place, Result, in_range, within_limit};
use crate::system::MAX_COMPONENTS;
use crate::units::text::key;
use crate::units::{Basis, Declared, Temperature};
use crate::warning::{Warning, WarningCode};

/// Exact amounts whose sum is this near the whole are normalised. Ranges have less leeway.
const NEAR: f64 = 0.020_000_001;
const ROUNDING: f64 = 0.001_000_001;

#[derive(Debug, Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Ingredient {
    /// It may be empty if there is a CAS number.
    pub(crate) name: String,
    pub(crate) amount: Declared,
    pub(crate) cas: Option<String>,
    #[serde(default)]
    pub(crate) non_volatile: bool,
    /// Its flash point, if it is a petroleum cut.
    pub(crate) petroleum: Option<Temperature>,
    #[serde(skip)]
    pub(crate) place: Option<Place>,
}

impl Ingredient {
    pub(crate) fn new(name: &str, amount: Declared) -> Self {
        Self {
            name: name.trim().into(),
            amount,
            cas: None,
            non_volatile: false,
            petroleum: None,
            place: None,
        }
    }

    /// Its name, or else its CAS number.
    pub(crate) fn label(&self) -> &str {
        self.cas
            .as_deref()
            .filter(|_| self.name.is_empty())
            .unwrap_or(&self.name)
    }

    /// Whether `name` is its name or its CAS number.
    pub(crate) fn is_called(&self, name: &str) -> bool {
        key(self.label()) == key(name) || self.cas.as_deref() == Some(unpadded(name))
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Recipe {
    pub(crate) basis: Basis,
    /// Otherwise the amounts' sum tells whether they are percentages or fractions.
    pub(crate) is_in_percent: bool,
    pub(crate) ingredients: Vec<Ingredient>,
}

impl Recipe {
    /// Marks the ingredients that have one of these `names`.
    pub(crate) fn mark_non_volatile(&mut self, names: &[String]) {
        for ingredient in &mut self.ingredients {
            ingredient.non_volatile |= names.iter().any(|name| ingredient.is_called(name));
        }
    }

    fn amounts(&self) -> impl Iterator<Item = Declared> {
        self.ingredients.iter().map(|ingredient| ingredient.amount)
    }

    /// The number that stands for the whole product.
    fn whole(&self) -> Result<f64> {
        let sum: f64 = self.amounts().map(Declared::highest_figure).sum();
        let has_large_figure = self
            .amounts()
            .any(|amount| amount.highest_figure() > 1.0 + NEAR);
        if self.is_in_percent || has_large_figure || sum == 0.0 {
            return Ok(100.0);
        }
        if self.amounts().any(|amount| amount == Declared::Balance) {
            return Err(Error::ambiguous(
                "beside a balance, amounts of at most 1 could be fractions or percentages",
                "write them as percentages, with a % sign",
            ));
        }
        Ok(1.0)
    }

    /// Each ingredient's least and greatest fraction. Some composition within them adds up.
    pub(super) fn bounds(&self, warnings: &mut Vec<Warning>) -> Result<Vec<Bounds>> {
        within_limit(self.ingredients.len(), MAX_COMPONENTS, "ingredients")?;
        let whole = self.whole()?;
        let mut bounds = Vec::new();
        for ingredient in &self.ingredients {
            let (low, high) = match ingredient.amount {
                Declared::Between(low, high) => (low, high),
                Declared::Balance => (0.0, whole),
            };
            for figure in [low, ingredient.amount.highest_figure()] {
                if !(0.0..=whole * (1.0 + NEAR)).contains(&figure) {
                    let what = format!("the amount of {}", ingredient.label());
                    in_range(what, figure, 0.0, whole, "")
                        .map_err(|error| error.at(ingredient.place.clone()))?;
                }
            }
            bounds.push(Bounds {
                low: low / whole,
                high: high.min(whole).max(low) / whole,
            });
        }

        let least: f64 = bounds.iter().map(|each| each.low).sum();
        let most: f64 = bounds.iter().map(|each| each.high).sum();
        let nearest = 1.0_f64.clamp(least, most);
        let leeway = if bounds.iter().any(Bounds::is_range) {
            ROUNDING
        } else {
            NEAR
        };
        let percent = (nearest * 1e8).round() / 1e6;
        if (nearest - 1.0).abs() > leeway {
            return Err(cannot_add_up(percent, least < most));
        }
        if (nearest - 1.0).abs() > ROUNDING {
            warnings.push(WarningCode::Assumed.with(format!(
                "the amounts add up to {percent} %, and are scaled to 100 %. A little \
                 of a volatile liquid that is not listed could lower the flash point"
            )));
        }
        Ok(bounds
            .iter()
            .map(|each| Bounds {
                low: each.low / nearest,
                high: each.high / nearest,
            })
            .collect())
    }
}

fn cannot_add_up(percent: f64, has_ranges: bool) -> Error {
    let (limit, remedy) = if percent < 100.0 {
        (
            "at most ",
            "list what the rest is, with `balance` as its amount. It is never taken for water",
        )
    } else {
        ("at least ", "correct the amounts")
    };
    let limit = if has_ranges { limit } else { "" };
    Error::invalid(
        format!("the amounts add up to {limit}{percent} %, not to 100 %"),
        remedy,
    )
}
