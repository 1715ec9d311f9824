//! What a column's heading means.

use super::language::words;
use super::measure::{Measure, Per};
use super::raw::Sense;
use super::{Row, Scale};
use crate::catalog::{self, Kind, Library};
use crate::system::System;
use crate::units::text::key;
use crate::units::{Basis, PressureUnit, TemperatureUnit};

/// The liquids that headings may name.
#[derive(Clone, Copy)]
pub(crate) enum Names<'a> {
    Of(&'a System),
    /// Any in this library or the catalog.
    Listed(&'a Library),
}

/// Whose amount a column holds.
#[derive(Debug, Clone, PartialEq)]
pub(super) enum Owner {
    /// Components by position; several for a heading such as `x1 : x2`.
    Positions(Vec<usize>),
    /// A listed liquid that is not one of the components.
    Liquid(String),
    /// A name that nothing answers to.
    Unknown(String),
}

impl Owner {
    /// Whether it may be a liquid that was not recognised, rather than a sum or an error.
    pub(super) fn is_stranger(&self) -> bool {
        #[rustfmt::skip]
        const FIGURES: &[&str] = &[
            "total", "sum", "purity", "humidity", "rh", "yield", "error", "uncertainty", "u", "sd",
            "rsd", "deviation", "sample", "batch", "lel", "uel", "lfl", "ufl", "reinheit", "purete",
            "luftfeuchte", "humidite", "합계",
        ];
        matches!(self, Self::Unknown(name) if !name.split(' ').any(|word| FIGURES.contains(&word)))
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(super) struct Amount {
    pub(super) owner: Owner,
    pub(super) basis: Option<Basis>,
    /// Whether only the letter `x` or `y` speaks for the basis. System files use `x` for any basis.
    pub(super) basis_is_weak: bool,
    pub(super) scale: Option<Scale>,
    pub(super) measure: Option<Measure>,
    pub(super) vapour: bool,
}

impl Amount {
    /// Under a heading that says only whose it is.
    fn bare(owner: Owner) -> Self {
        Self {
            owner,
            basis: None,
            basis_is_weak: false,
            scale: None,
            measure: None,
            vapour: false,
        }
    }

    pub(super) fn is_weighed(&self) -> bool {
        self.measure
            .is_some_and(|measure| measure.per == Per::Sample)
    }

    pub(super) fn lacks_basis(&self) -> bool {
        self.basis.is_none() || self.basis_is_weak
    }

    pub(super) fn set_basis(&mut self, basis: Basis) {
        self.basis = Some(basis);
        self.basis_is_weak = false;
    }

    pub(super) fn set_measure(&mut self, measure: Measure) {
        self.set_basis(measure.basis);
        self.measure = Some(measure);
        self.scale = measure.is_percentage().then_some(Scale::Percent);
    }
}

/// How a flash-point column relates to the raw readings.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reading {
    /// Already corrected to 101.3 kPa.
    Corrected,
    Raw,
    Mean,
    /// Headed only as a temperature.
    Unlabelled,
    /// Headed as a boiling point.
    Boiling,
}

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Role {
    Amount(Amount),
    Temperature(Reading, Option<TemperatureUnit>),
    Pressure(Option<PressureUnit>),
    /// Of the mixture.
    Density,
    /// Declared to be of no account.
    Label,
    Other,
}

const FLASH: [&str; 5] = ["flash", "fp", "tfp", "tf", "tflash"];
const BOILING: [&str; 4] = ["boiling", "bubble", "bp", "tb"];
/// Words that may stand beside those. Any other, such as `calculated` or `error`, makes it another
/// column.
#[rustfmt::skip]
const BESIDE_FLASH: &[&str] = &[
    "point", "points", "pt", "t", "temp", "temperature", "in", "of", "the", "mixture", "mix",
    "value", "measured", "meas", "exp", "expt", "experimental", "observed", "obs", "run",
    "rep", "replicate", "repeat", "trial", "test", "no", "closed", "open", "cup", "cc", "oc",
    "lower", "deg", "degrees", "a", "b", "st", "nd", "rd", "차", "회", "result", "reading",
    "measurement", "astm", "iso", "d", "pmcc", "tcc", "coc", "toc", "tag", "abel", "cleveland",
    "pensky", "martens", "setaflash", "de", "din", "replicates", "results", "measurements",
];
#[rustfmt::skip]
const BESIDE_AMOUNT: [&str; 13] = [
    "of", "by", "in", "content", "amount", "conc", "concentration", "composition",
    "component", "liquid", "per", "cent", "의",
];

fn basis_word(word: &str) -> Option<Basis> {
    word.parse().ok()
}

fn scale_word(word: &str) -> Option<Scale> {
    match word {
        "%" | "percent" | "percentage" | "pct" | "cent" => Some(Scale::Percent),
        "fraction" | "fractions" | "frac" => Some(Scale::Fraction),
        _ => None,
    }
}

/// Whether a cell is empty or holds nothing but a unit.
pub(super) fn is_unit(cell: &str) -> bool {
    let is_unit = |word: &String| {
        basis_word(word).is_some()
            || scale_word(word).is_some()
            || word.parse::<TemperatureUnit>().is_ok()
            || word.parse::<PressureUnit>().is_ok()
            || word == "deg"
    };
    cell.len() < 40 && (words(cell).iter().all(is_unit) || Measure::named(cell).is_some())
}

/// A heading without its unit, for comparing.
pub(super) fn bare(heading: &str) -> String {
    key(heading.split(['(', '[']).next().unwrap_or(""))
}

/// Whether the user may mean this `heading` by `name`.
pub(super) fn is_called(heading: &str, name: &str) -> bool {
    name.contains(char::is_alphabetic) && [key(heading), bare(heading)].contains(&key(name))
}

/// The column with that heading, if only one has it: as typed, else whatever its case, else without
/// its unit.
pub(super) fn position(header: &Row, name: &str) -> Option<usize> {
    let tests: [&dyn Fn(&str) -> bool; 3] = [
        &|cell| cell.trim() == name.trim(),
        &|cell| key(cell) == key(name),
        &|cell| bare(cell) == key(name),
    ];
    let matching = |test: &dyn Fn(&str) -> bool| {
        (0..header.cells.len())
            .filter(|&k| !header.cell(k).is_empty() && test(header.cell(k)))
            .collect::<Vec<_>>()
    };
    let found = tests
        .into_iter()
        .map(matching)
        .find(|found| !found.is_empty())?;
    (found.len() == 1).then(|| found[0])
}

impl Names<'_> {
    pub(super) fn owner(self, name: &str) -> Owner {
        if let Self::Of(system) = self
            && let Some(i) = system.position(name)
        {
            return Owner::Positions(vec![i]);
        }
        if let Self::Listed(library) = self
            && let Some(own) = library.find(name)
        {
            return Owner::Liquid(own.component.name.clone());
        }
        let Some(entry) = catalog::exact(name).filter(|entry| entry.kind != Kind::Gas) else {
            return Owner::Unknown(name.into());
        };
        let position = match self {
            Self::Of(system) => system.position_of_cas(entry.cas),
            Self::Listed(_) => None,
        };
        position.map_or(Owner::Liquid(entry.name.into()), |i| {
            Owner::Positions(vec![i])
        })
    }

    /// How much sense a `heading` makes in a table of these liquids.
    pub(super) fn sense(self, heading: &str) -> Sense {
        match role(heading, self) {
            Role::Other => Sense::None,
            Role::Amount(Amount {
                owner: Owner::Unknown(_),
                ..
            }) => Sense::Doubtful,
            _ => Sense::Known,
        }
    }
}

pub(super) fn role(heading: &str, names: Names<'_>) -> Role {
    // A component may be called anything, even "A" or "mass 2".
    if let Names::Of(system) = names
        && let Some(i) = system
            .components
            .iter()
            .position(|c| c.name.to_lowercase() == heading.trim().to_lowercase())
    {
        return Role::Amount(Amount::bare(Owner::Positions(vec![i])));
    }
    let words = words(heading);
    temperature(&words)
        .or_else(|| pressure(&words))
        .or_else(|| density(&words))
        .or_else(|| measured_amount(heading, names).map(Role::Amount))
        .or_else(|| amount(&words, names).map(Role::Amount))
        .or_else(|| amount_in_unknown_unit(heading, names).map(Role::Amount))
        .unwrap_or(Role::Other)
}

fn density(words: &[String]) -> Option<Role> {
    const BESIDE: [&str; 12] = [
        "g", "ml", "cm3", "cm³", "kg", "l", "m3", "m³", "in", "of", "the", "mixture",
    ];
    let mut rest = words.iter().filter(|word| !BESIDE.contains(&word.as_str()));
    (rest.next()? == "density" && rest.next().is_none()).then_some(Role::Density)
}

/// The units that a text mentions; of several of a kind, the last.
pub(super) struct Units {
    pub(super) temperature: Option<TemperatureUnit>,
    pub(super) pressure: Option<PressureUnit>,
    pub(super) basis: Option<Basis>,
    pub(super) scale: Option<Scale>,
}

pub(super) fn units(text: &str) -> Units {
    let words = words(text);
    let last_first = || words.iter().rev();
    Units {
        temperature: last_first().find_map(|word| word.parse().ok()),
        pressure: last_first().find_map(|word| word.parse().ok()),
        basis: last_first().find_map(|word| basis_word(word)),
        scale: last_first().find_map(|word| scale_word(word)),
    }
}

fn temperature(words: &[String]) -> Option<Role> {
    let mut stems: Vec<&str> = words
        .iter()
        .map(|word| word.trim_matches(|c: char| c.is_ascii_digit()))
        .filter(|stem| !stem.is_empty())
        .collect();
    // In "F.P." and "T_f" the letter is no unit.
    if let ["f", "p", ..] | ["t", "f", _, ..] = stems[..] {
        stems.splice(..2, ["fp"]);
    }
    let is_flash = stems.iter().any(|stem| FLASH.contains(stem));
    let mut reading = if is_flash {
        Reading::Raw
    } else {
        Reading::Unlabelled
    };
    let mut unit = None;
    for stem in stems
        .iter()
        .filter(|stem| !FLASH.contains(stem) && !BESIDE_FLASH.contains(stem))
    {
        match *stem {
            "corrected" | "corr" => reading = Reading::Corrected,
            _ if BOILING.contains(stem) && !is_flash => reading = Reading::Boiling,
            "mean" | "average" | "avg" => reading = reading.max(Reading::Mean),
            _ => unit = Some(stem.parse().ok()?),
        }
    }
    (is_flash
        || reading == Reading::Boiling
        || stems
            .iter()
            .any(|stem| ["t", "temp", "temperature"].contains(stem)))
    .then_some(Role::Temperature(reading, unit))
}

fn pressure(words: &[String]) -> Option<Role> {
    const NAMES: [&str; 6] = ["pressure", "p", "press", "baro", "barometer", "barometric"];
    const BESIDE: [&str; 10] = [
        "ambient",
        "atmospheric",
        "air",
        "lab",
        "room",
        "total",
        "in",
        "abs",
        "absolute",
        "reading",
    ];
    let rest: Vec<&str> = words
        .iter()
        .map(String::as_str)
        .filter(|word| !NAMES.contains(word) && !BESIDE.contains(word))
        .collect();
    // "Atm. pressure (kPa)" is in kPa.
    let rest = if let ["atm", unit @ ..] = &rest[..]
        && !unit.is_empty()
    {
        unit
    } else {
        &rest[..]
    };
    let unit = if rest.is_empty() {
        None
    } else {
        Some(rest.concat().parse().ok()?)
    };
    words
        .iter()
        .any(|word| NAMES.contains(&word.as_str()))
        .then_some(Role::Pressure(unit))
}

/// A symbol such as `x`, `w2` or `y1`: its basis, whether it is the vapour's, and its component
/// from 1.
fn symbol(word: &str) -> Option<(Basis, bool, Option<usize>)> {
    let letters = word.trim_end_matches(|c: char| c.is_ascii_digit());
    let basis = match letters {
        "x" | "y" => Basis::Mole,
        "w" => Basis::Mass,
        "v" | "phi" | "φ" => Basis::Volume,
        _ => return None,
    };
    Some((basis, letters == "y", word[letters.len()..].parse().ok()))
}

/// The words of an amount's heading, sorted by what they say.
#[derive(Default)]
struct AmountWords<'a> {
    basis_in_words: Option<Basis>,
    basis_by_symbol: Option<Basis>,
    scale: Option<Scale>,
    vapour: bool,
    /// The components' numbers, from 1.
    numbers: Vec<usize>,
    says_component: bool,
    /// What is left, and may name a liquid.
    name: Vec<&'a str>,
}

impl<'a> AmountWords<'a> {
    fn sort(words: &'a [String]) -> Self {
        let mut sorted = Self::default();
        for word in words {
            if let Some((basis, is_vapour, number)) = symbol(word) {
                sorted.basis_by_symbol = Some(basis);
                sorted.vapour |= is_vapour;
                sorted.numbers.extend(number);
            } else if matches!(word.as_str(), "vapour" | "vapor") {
                sorted.vapour = true;
            } else if let Some(basis) = basis_word(word) {
                sorted.basis_in_words = Some(basis);
            } else if let Some(scale) = scale_word(word) {
                // "Mass fraction (%)" is in percent.
                sorted.scale = sorted
                    .scale
                    .filter(|&known| known == Scale::Percent)
                    .or(Some(scale));
            } else if BESIDE_AMOUNT.contains(&word.as_str()) {
                sorted.says_component |= word == "component";
            } else {
                sorted.name.push(word);
            }
        }
        sorted
    }

    /// Whether it is an amount, whoever's it may be.
    fn is_marked(&self) -> bool {
        self.basis_by_symbol.is_some() || (self.basis_in_words.is_some() && self.scale.is_some())
    }

    fn owner(&self, names: Names<'_>) -> Option<Owner> {
        let may_be_numbered = self.is_marked() || self.says_component;
        let number = self
            .name
            .concat()
            .parse::<usize>()
            .ok()
            .filter(|_| may_be_numbered);
        if !self.name.is_empty() && number.is_none() {
            return self.named_owner(names);
        }

        let numbers = self.numbers.iter().chain(&number);
        let positions: Vec<usize> = numbers
            .map(|number| number.checked_sub(1))
            .collect::<Option<_>>()?;
        if positions.is_empty() {
            return (self.is_marked() || self.scale.is_some()).then(|| Owner::Positions(vec![0]));
        }
        Some(Owner::Positions(positions))
    }

    fn named_owner(&self, names: Names<'_>) -> Option<Owner> {
        let whole = names.owner(&self.name.join(" "));
        // "ethanol (1)" has its position after its name.
        let unnumbered = self
            .name
            .split_last()
            .filter(|(last, _)| last.parse::<u8>().is_ok());
        let unnumbered = unnumbered.map(|(_, rest)| names.owner(&rest.join(" ")));

        let is_known = |owner: &Owner| !matches!(owner, Owner::Unknown(_));
        // "fraction molaire d'éthanol" has a preposition before it.
        let alone = self
            .name
            .split_first()
            .filter(|(first, _)| ["d", "de"].contains(first));
        let alone = alone.map(|(_, rest)| names.owner(&rest.join(" ")));
        let known = [whole.clone()]
            .into_iter()
            .chain(unnumbered)
            .chain(alone)
            .find(is_known);
        known.or((self.is_marked() || self.scale.is_some()).then_some(whole))
    }
}

fn amount(words: &[String], names: Names<'_>) -> Option<Amount> {
    let words = AmountWords::sort(words);
    Some(Amount {
        owner: words.owner(names)?,
        basis: words.basis_in_words.or(words.basis_by_symbol),
        basis_is_weak: words.basis_in_words.is_none() && words.basis_by_symbol == Some(Basis::Mole),
        scale: words.scale,
        measure: None,
        vapour: words.vapour,
    })
}

/// A heading such as `ethanol (g)` or `ABV`.
fn measured_amount(heading: &str, names: Names<'_>) -> Option<Amount> {
    let (measure, rest) = Measure::split_off(heading)?;
    let words = words(&rest);
    let mut sorted = AmountWords::sort(&words);
    if let ["m", _, ..] = sorted.name[..]
        && rest.starts_with("m(")
    {
        sorted.name.remove(0);
    }

    let owner = match sorted.name[..] {
        [] | ["alcohol" | "alc" | "alkohol" | "alcool"] if measure.is_alcohol_by_volume() => {
            names.owner("ethanol")
        }
        [] if measure.per == Per::Sample && sorted.numbers.is_empty() => return None,
        _ => AmountWords {
            basis_by_symbol: Some(measure.basis),
            ..sorted
        }
        .owner(names)?,
    };
    let mut amount = Amount::bare(owner);
    amount.set_measure(measure);
    Some(amount)
}

/// A heading such as `toluene (phr)` is an amount, though not one that can be read.
fn amount_in_unknown_unit(heading: &str, names: Names<'_>) -> Option<Amount> {
    let (name, _) = heading.split_once(['(', '['])?;
    let is_liquid = !name.trim().is_empty() && !matches!(names.owner(name), Owner::Unknown(_));
    is_liquid.then(|| Amount::bare(Owner::Unknown(words(heading).join(" "))))
}
