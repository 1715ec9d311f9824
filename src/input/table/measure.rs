//! The units of an amount, other than a fraction or a percentage.

use crate::error::Result;
use crate::thermo::Component;
use crate::units::Basis;
use crate::units::text::narrow;

/// What an amount is counted against.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Per {
    /// Nothing: it was weighed or measured out, and the row's sum is the whole.
    Sample,
    /// The whole, on the same basis.
    Whole,
    /// A millilitre of the mixture.
    Volume,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Measure {
    pub(super) symbol: &'static str,
    pub(super) basis: Basis,
    /// In grams, millilitres or moles, against what it is counted `per`.
    pub(super) size: f64,
    pub(super) per: Per,
}

/// Each one's spellings, with its symbol first. A ratio comes before its parts.
#[rustfmt::skip]
const MEASURES: [(&[&str], Basis, f64, Per); 18] = [
    (&["% w/v", "w/v", "wt/v", "wt/vol", "m/v", "p/v", "g/100 mL", "g/100mL", "g/dL"],
        Basis::Mass, 1e-2, Per::Volume),
    (&["g/L", "mg/mL"], Basis::Mass, 1e-3, Per::Volume),
    (&["mg/L"], Basis::Mass, 1e-6, Per::Volume),
    (&["mol/L"], Basis::Mole, 1e-3, Per::Volume),
    (&["mmol/L"], Basis::Mole, 1e-6, Per::Volume),
    (&["mL/L"], Basis::Volume, 1e-3, Per::Volume),
    (&["% ABV", "ABV"], Basis::Volume, 1e-2, Per::Volume),
    (&["g/100 g", "g/100g"], Basis::Mass, 1e-2, Per::Whole),
    (&["g/kg", "mg/g"], Basis::Mass, 1e-3, Per::Whole),
    (&["ppm", "ppmw", "mg/kg"], Basis::Mass, 1e-6, Per::Whole),
    (&["kg"], Basis::Mass, 1e3, Per::Sample),
    (&["mg"], Basis::Mass, 1e-3, Per::Sample),
    (&["g", "gram", "grams", "gramm", "grammes"], Basis::Mass, 1.0, Per::Sample),
    (&["mL", "cm3", "cm³", "millilitres", "milliliters"], Basis::Volume, 1.0, Per::Sample),
    (&["µL", "μL", "uL"], Basis::Volume, 1e-3, Per::Sample),
    (&["L", "litre", "litres", "liter", "liters"], Basis::Volume, 1e3, Per::Sample),
    (&["mmol"], Basis::Mole, 1e-3, Per::Sample),
    (&["moles"], Basis::Mole, 1.0, Per::Sample),
];

impl Measure {
    /// The measure that a heading names, and the rest of the heading.
    pub(super) fn split_off(heading: &str) -> Option<(Self, String)> {
        let narrowed: String = heading.chars().map(narrow).collect();
        let text = narrowed.to_ascii_lowercase().replace(" / ", "/");
        let mut spellings = MEASURES.iter().flat_map(|&(spellings, basis, size, per)| {
            let measure = Self {
                symbol: spellings[0],
                basis,
                size,
                per,
            };
            spellings.iter().map(move |&spelling| (measure, spelling))
        });
        spellings.find_map(|(measure, spelling)| {
            let (before, after) = around(&text, spelling)?;
            let rest = format!("{before} {after}");
            (measure.is_percentage() || !rest.contains('%')).then_some((measure, rest))
        })
    }

    /// The measure that the text after a number is.
    pub(super) fn named(unit: &str) -> Option<Self> {
        let (measure, rest) = Self::split_off(unit)?;
        (!rest.contains(char::is_alphanumeric)).then_some(measure)
    }

    pub(super) fn is_percentage(self) -> bool {
        self.size == 1e-2
    }

    /// Whether it measures ethanol without saying so.
    pub(super) fn is_alcohol_by_volume(self) -> bool {
        self.symbol == "% ABV"
    }

    /// A `value` of `liquid` in the grams, millilitres or moles of another `basis`.
    pub(super) fn convert(self, value: f64, liquid: &Component, basis: Basis) -> Result<f64> {
        let amount = value * self.size;
        if basis == self.basis || amount == 0.0 {
            return Ok(amount);
        }
        Ok(amount / liquid.per_mole(self.basis)? * liquid.per_mole(basis)?)
    }
}

/// The `text` before and after a `spelling` that stands as a word of its own.
fn around<'a>(text: &'a str, spelling: &str) -> Option<(&'a str, &'a str)> {
    text.char_indices().find_map(|(start, _)| {
        let (before, rest) = text.split_at(start);
        let (word, after) = rest.split_at_checked(spelling.len())?;
        let is_it = word.eq_ignore_ascii_case(spelling)
            && before
                .chars()
                .next_back()
                .is_none_or(|c| " ([/,_%".contains(c))
            && after.chars().next().is_none_or(|c| " )]%".contains(c));
        is_it.then_some((before, after))
    })
}
