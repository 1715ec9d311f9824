//! The number in a cell.

use std::borrow::Cow;
use std::str::FromStr;

use crate::error::{Error, Result, excerpt};
use crate::units::text::{self, may_be_thousands, not_a_number, split_number};
use crate::wording::{Setting, wording};

/// What stands for a formula that has no stored result.
pub(super) const UNCALCULATED: &str = "#UNCALCULATED!";

pub(super) fn uncalculated() -> Error {
    Error::invalid(
        "a formula has no stored result: the workbook was never calculated",
        "open it in a spreadsheet program, recalculate it and save it",
    )
}

/// Whether amounts are parts of 1 or of 100.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scale {
    Fraction,
    Percent,
}

impl FromStr for Scale {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self> {
        text::choose("scale", word, &[Self::Fraction, Self::Percent], |scale| {
            if scale == Self::Percent {
                "percent"
            } else {
                "fraction"
            }
        })
    }
}

/// A table's decimal mark.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Decimal {
    Point,
    Comma,
}

impl FromStr for Decimal {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self> {
        match word {
            "." => Ok(Self::Point),
            "," => Ok(Self::Comma),
            _ => text::choose("decimal mark", word, &[Self::Point, Self::Comma], |mark| {
                if mark == Self::Comma {
                    "comma"
                } else {
                    "point"
                }
            }),
        }
    }
}

impl Decimal {
    /// The mark that the cells use, if they show it beyond doubt.
    pub(super) fn of<'a>(
        cells: impl Iterator<Item = &'a String> + Clone,
        delimiter: Option<u8>,
    ) -> Option<Self> {
        let shows = |mark: char| {
            cells
                .clone()
                .map(|cell| split_number(cell).0)
                .any(|digits| {
                    let last = digits
                        .rfind(['.', ','])
                        .filter(|&at| digits[at..].starts_with(mark) && at + 1 < digits.len());
                    last.is_some()
                        && digits.matches(mark).count() == 1
                        && !may_be_thousands(&digits, mark)
                })
        };
        match (shows('.'), shows(',')) {
            (true, false) => Some(Self::Point),
            // A workbook's real numbers come with a point, whatever its text cells have.
            (false, true) if delimiter.is_some() => Some(Self::Comma),
            (false, false)
                if delimiter != Some(b';')
                    && !cells
                        .clone()
                        .any(|cell| may_be_thousands(&split_number(cell).0, ',')) =>
            {
                Some(Self::Point)
            }
            _ => None,
        }
    }

    /// The decimal mark and the thousands separator.
    fn marks(self) -> (char, char) {
        if self == Self::Point {
            ('.', ',')
        } else {
            (',', '.')
        }
    }
}

/// A number that is never in the thousands, such as an amount or a temperature, and its unit.
/// Either mark is then a decimal one. A tolerance (`± 0.5`) is passed over.
pub(super) fn small_number(cell: &str) -> Result<(f64, Cow<'_, str>)> {
    if cell == UNCALCULATED {
        return Err(uncalculated());
    }
    let (value, rest) = text::quantity(cell.trim_start_matches('\''))?;
    match rest.strip_prefix('±').or_else(|| rest.strip_prefix("+/-")) {
        Some(tolerance) => Ok((value, text::quantity(tolerance)?.1.into_owned().into())),
        None => Ok((value, rest)),
    }
}

/// A number of any size, which may have thousands separators, and its unit.
pub(super) fn number(cell: &str, decimal: Option<Decimal>) -> Result<(f64, Cow<'_, str>)> {
    if cell == UNCALCULATED {
        return Err(uncalculated());
    }
    let (mut digits, mut unit) = split_number(cell);
    // A space may separate thousands too.
    while unit.len() >= 3
        && unit.bytes().take_while(u8::is_ascii_digit).count() == 3
        && !digits.contains(['.', ','])
    {
        let joined = format!("{digits}{unit}");
        let (longer, rest) = split_number(&joined);
        digits = longer.into_owned().into();
        unit = rest.into_owned().into();
    }
    let doubtful = ['.', ',']
        .into_iter()
        .find(|&mark| may_be_thousands(&digits, mark));
    let own = || match digits.rfind(['.', ',']).map(|at| digits.as_bytes()[at]) {
        Some(b',') if digits.matches(',').count() == 1 => Decimal::Comma,
        Some(b'.') if digits.matches('.').count() > 1 => Decimal::Comma,
        _ => Decimal::Point,
    };
    let (mark, separator) = match (doubtful, decimal) {
        (None, _) => own().marks(),
        (Some(_), Some(decimal)) => decimal.marks(),
        (Some(mark), None) => {
            let cause = format!(
                "the `{mark}` in \"{}\" may mark decimals or thousands",
                excerpt(cell)
            );
            return Err(Error::ambiguous(
                cause,
                wording!(
                    "say which the table uses with ",
                    Setting::Decimal.to("point"),
                    " or ",
                    Setting::Decimal.to("comma")
                ),
            ));
        }
    };
    let whole = digits.split(mark).next().unwrap_or("");
    let grouped = whole.split(separator).skip(1).all(|group| group.len() == 3);
    let value = digits
        .replace(separator, "")
        .replace(mark, ".")
        .parse::<f64>()
        .ok()
        .filter(|value| grouped && value.is_finite());
    Ok((value.ok_or_else(|| not_a_number(cell))?, unit))
}

/// Whether a cell is a broken number, such as NaN, and not a remark.
pub(super) fn is_broken(cell: &str) -> bool {
    cell == UNCALCULATED || matches!(text::key(cell).as_str(), "nan" | "inf" | "infinity")
}

/// Whether a cell says that there is no value, as `>110`, `110+`, `no flash` and `n/a` do.
pub(super) fn is_censored(cell: &str) -> bool {
    let is_nonsense = is_broken(cell) || cell.contains('∞');
    let has_bound = cell.contains(['>', '<', '≥', '≤', '＞', '＜', '⩾', '⩽'])
        || cell.ends_with('+')
        || ["이상", "이하", "초과", "미만"]
            .iter()
            .any(|word| cell.contains(word));
    let starts_with_words = cell.starts_with(|c: char| c.is_alphabetic() || c == '#');
    !is_nonsense && (has_bound || starts_with_words || !cell.contains(char::is_numeric))
}

/// Whether a spreadsheet would take the cell as a number, and so not as a formula.
pub(crate) fn is_plain_number(cell: &str) -> bool {
    cell.trim_end_matches('%')
        .replace(',', ".")
        .parse::<f64>()
        .is_ok_and(f64::is_finite)
}
