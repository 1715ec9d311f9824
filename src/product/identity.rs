//! Which liquid an ingredient is, by its name and its CAS number.

use super::Ingredient;
use crate::catalog::{self, Library};
use crate::error::{Error, Result};
use crate::thermo::Component;
use crate::warning::{Warning, WarningCode};

/// A liquid that flashes below this, in °C, can hardly be non-volatile.
const VOLATILE_BELOW: f64 = 100.0;

/// Whether `text` has the form of one, such as `64-17-5`.
pub(crate) fn is_cas_number(text: &str) -> bool {
    let lengths: Vec<usize> = text.trim().split('-').map(str::len).collect();
    let has_only_digits = text
        .trim()
        .bytes()
        .all(|byte| byte.is_ascii_digit() || byte == b'-');
    has_only_digits && matches!(lengths[..], [2..=12, 2, 1])
}

/// The ingredient as a component; `None` if it is non-volatile.
pub(super) fn liquid(
    ingredient: &Ingredient,
    library: &Library,
    warnings: &mut Vec<Warning>,
) -> Result<Option<Component>> {
    if let Some(flash_point) = ingredient.petroleum {
        let cut = Component {
            petroleum: Some(true),
            ..Component::new(ingredient.label())
        };
        return Ok(Some(catalog::complete(cut.with_flash_point(flash_point))));
    }

    let found = identify(ingredient, library, warnings);
    if ingredient.non_volatile {
        if let Ok(liquid) = found
            && liquid.flash_point.is_some_and(|t| t < VOLATILE_BELOW)
        {
            let cause = format!(
                "{} is marked as non-volatile, but is known as a flammable liquid",
                ingredient.label()
            );
            return Err(Error::invalid(cause, "remove the mark").at(ingredient.place.clone()));
        }
        return Ok(None);
    }

    let mut liquid = found.map_err(|error| error.at(ingredient.place.clone()))?;
    liquid.place = liquid.place.or(ingredient.place.clone());
    Ok((!liquid.is_solid()).then_some(liquid))
}

fn identify(
    ingredient: &Ingredient,
    library: &Library,
    warnings: &mut Vec<Warning>,
) -> Result<Component> {
    let by_name = library.listed(ingredient.label(), warnings);
    let Some(cas) = ingredient.cas.as_deref() else {
        return by_name.map_err(unknown);
    };
    if by_name
        .as_ref()
        .is_ok_and(|liquid| liquid.cas() == Some(cas))
    {
        return by_name;
    }

    let by_number = library.listed(cas, warnings);
    match (by_name, by_number) {
        // A library's own liquid may have no number to hold this one against.
        (Ok(own), Err(_)) if own.cas().is_none() => Ok(own),
        (Ok(named), numbered) => Err(disagreement(ingredient, named.cas(), numbered.ok())),
        (Err(Error::AmbiguousName { candidates, .. }), Ok(numbered))
            if !candidates.is_empty()
                && !candidates
                    .iter()
                    .any(|candidate| candidate.contains(&format!("({cas})"))) =>
        {
            Err(disagreement(ingredient, None, Some(numbered)))
        }
        (Err(_), Ok(numbered)) => {
            if let Some(link) = &numbered.catalog {
                warnings.push(WarningCode::Assumed.with(format!(
                    "\"{}\" is taken to be {}, by its CAS number",
                    ingredient.name, link.name
                )));
            }
            Ok(Component {
                name: ingredient.name.clone(),
                ..numbered
            })
        }
        (Err(error), Err(_)) => Err(unknown(error)),
    }
}

fn disagreement(
    ingredient: &Ingredient,
    own_number: Option<&str>,
    numbered: Option<Component>,
) -> Error {
    let cas = ingredient.cas.as_deref().unwrap_or_default();
    let mut cause = format!(
        "the name and the CAS number of {} disagree: {cas} is ",
        ingredient.name
    );
    cause += numbered
        .as_ref()
        .and_then(|liquid| liquid.catalog.as_ref())
        .map_or("something else", |link| link.name);
    if let Some(number) = own_number {
        cause += &format!(", and {} is {number}", ingredient.name);
    }
    Error::ambiguous(cause, "correct the one that is wrong")
}

/// An ingredient that is not known is never taken to be harmless. The remedy says how to declare it
/// so.
fn unknown(error: Error) -> Error {
    match error {
        Error::UnknownName { name, suggestions } => Error::UnknownIngredient { name, suggestions },
        other => other,
    }
}
