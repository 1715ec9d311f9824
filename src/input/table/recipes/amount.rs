//! The amounts of a recipe, from their cells to one basis.

use crate::error::{Error, Result, excerpt};
use crate::input::table::cell::{UNCALCULATED, number, uncalculated};
use crate::input::table::measure::{Measure, Per};
use crate::input::table::{Decimal, Scale, heading};
use crate::product::{Ingredient, Recipe};
use crate::units::text::not_a_number;
use crate::units::{Basis, Declared};
use crate::wording::{Setting, wording};

/// What a heading, a cell or a note says of an amount's unit.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct AmountUnit {
    pub(super) basis: Option<Basis>,
    pub(super) scale: Option<Scale>,
    pub(super) measure: Option<Measure>,
}

impl AmountUnit {
    pub(super) fn named_in(text: &str) -> Self {
        let units = heading::units(text);
        let measure = Measure::split_off(text).map(|(measure, _)| measure);
        let scale = if text.contains('%') {
            Some(Scale::Percent)
        } else {
            units.scale
        };
        Self {
            basis: measure.map(|measure| measure.basis).or(units.basis),
            scale,
            measure,
        }
    }

    /// With what it leaves open taken from the `wider` one.
    pub(super) fn or(self, wider: Self) -> Self {
        let is_own_share = self.scale.is_some()
            && wider
                .measure
                .is_some_and(|measure| !measure.is_percentage());
        Self {
            basis: self.basis.or(wider.basis),
            scale: self.scale.or(wider.scale),
            measure: self.measure.or(wider
                .measure
                .filter(|_| !is_own_share && self.basis.is_none())),
        }
    }

    /// The amount in a `cell` of a column that has this unit, and the unit that it is in.
    pub(super) fn read(self, cell: &str, decimal: Option<Decimal>) -> Result<(Declared, Self)> {
        if cell == UNCALCULATED {
            return Err(uncalculated());
        }
        let (amount, own) = match Declared::parse_share(cell) {
            Ok(amount) => (amount, if cell.contains('%') { "%" } else { "" }.into()),
            Err(_) => Declared::parse(cell)?,
        };
        let is_amount_unit = Measure::named(&own).is_some()
            || own.is_empty()
            || (heading::is_unit(&own) && own.contains('%'));
        if !is_amount_unit {
            return Err(not_a_number(cell));
        }

        let unit = Self::named_in(&own).or(self);
        // Only grams, parts per million and the like run into the thousands.
        if unit.measure.is_some_and(|measure| !measure.is_percentage())
            && amount != Declared::Balance
        {
            let (value, _) =
                number(cell.trim_start_matches(['<', '≤', ' ']), decimal).map_err(|error| {
                    match amount.exact() {
                        Some(_) => error,
                        None => Error::invalid(
                            format!("\"{}\" is a range, but not of percentages", excerpt(cell)),
                            "give it in percent",
                        ),
                    }
                })?;
            let low = if amount.exact().is_some() { value } else { 0.0 };
            return Ok((Declared::Between(low, value), unit));
        }
        Ok((amount, unit))
    }

    pub(super) fn is_weighed(self) -> bool {
        self.measure
            .is_some_and(|measure| measure.per == Per::Sample)
    }
}

/// The recipe of these ingredients, each with the unit of its amount.
pub(super) fn recipe(
    entries: Vec<(Ingredient, AmountUnit)>,
    told: Option<Basis>,
) -> Result<Recipe> {
    if entries.is_empty() {
        return Err(Error::invalid(
            "the product has no ingredients",
            "give their amounts",
        ));
    }
    let stated = || {
        entries
            .iter()
            .filter(|(ingredient, _)| ingredient.amount != Declared::Balance)
            .map(|(_, unit)| *unit)
    };
    let of_balance = entries.iter().find_map(|(_, unit)| unit.basis);
    let basis = stated()
        .find_map(|unit| unit.basis)
        .or(of_balance)
        .or(told)
        .ok_or_else(no_basis)?;
    if told.is_some_and(|told| told != basis) {
        return Err(Error::ambiguous(
            format!(
                "the table gives a {} basis, but another is set",
                basis.name()
            ),
            wording!("correct the table, or ", Setting::Basis),
        ));
    }

    let is_weighed = stated().any(AmountUnit::is_weighed);
    let is_in_percent = stated().any(|unit| unit.scale.is_some() || unit.measure.is_some());
    let mut ingredients = Vec::new();
    for (mut ingredient, unit) in entries {
        let factor = factor(&ingredient, unit, basis, is_weighed)
            .map_err(|error| error.at(ingredient.place.clone()))?;
        ingredient.amount = ingredient.amount.times(factor);
        ingredients.push(ingredient);
    }

    if is_weighed {
        let sum: f64 = ingredients
            .iter()
            .map(|each| each.amount.highest_figure().abs())
            .sum();
        ingredients
            .iter_mut()
            .for_each(|each| each.amount = each.amount.times(100.0 / sum));
    }
    Ok(Recipe {
        basis,
        is_in_percent,
        ingredients,
    })
}

/// What turns an amount into a percentage, or if the recipe `is_weighed` into grams or millilitres.
fn factor(
    ingredient: &Ingredient,
    unit: AmountUnit,
    basis: Basis,
    is_weighed: bool,
) -> Result<f64> {
    let refuse = |fault: &str, remedy: &str| {
        Err(Error::invalid(
            format!("the amount of {} {fault}", excerpt(ingredient.label())),
            remedy,
        ))
    };
    if is_weighed && (!unit.is_weighed() || ingredient.amount.exact().is_none()) {
        return refuse(
            "is not weighed or measured out, as the others are",
            "give them all exactly, or all as percentages",
        );
    }
    match unit.measure {
        _ if ingredient.amount == Declared::Balance => Ok(1.0),
        Some(measure) if measure.per == Per::Volume && measure.basis != Basis::Volume => refuse(
            "is per volume, which takes the product's density to convert",
            "divide % w/v by the density in g/mL, and give it as wt%",
        ),
        _ if unit.basis.is_some_and(|own| own != basis) => refuse(
            &format!("is not by {}, as the others are", basis.name()),
            "give them all on one basis",
        ),
        Some(measure) if is_weighed => Ok(measure.size),
        Some(measure) => Ok(100.0 * measure.size),
        None if unit.scale == Some(Scale::Fraction) => Ok(100.0),
        None => Ok(1.0),
    }
}

fn no_basis() -> Error {
    Error::ambiguous(
        "nothing says whether the amounts are by mass, by volume or by mole",
        wording!(
            "say so with ",
            Setting::Basis.to("mass"),
            ", or in a heading such as `amount (wt%)`"
        ),
    )
}
