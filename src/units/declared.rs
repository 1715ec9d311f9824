//! An ingredient's amount as a data sheet declares it.

use super::text::{key, narrow, not_a_number, quantity};
use crate::error::{Error, Result, excerpt};

#[rustfmt::skip]
const BALANCE: &[&str] = &[
    "balance", "bal", "qs", "qsp", "qs100", "qsp100", "qsto100", "ad100", "to100", "rest",
    "remainder", "reste", "잔량", "나머지",
];
const BELOW: [&str; 6] = ["<=", "=<", "<", "≤", "≦", "up to"];
const ABOVE: [&str; 5] = [">=", "=>", ">", "≥", "≧"];
const BETWEEN: [&str; 8] = ["-", "~", "...", "..", "…", "to", "bis", "à"];

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Declared {
    /// An exact amount has equal ends, and one such as `>90` an infinite upper one.
    Between(f64, f64),
    /// Whatever the others leave.
    Balance,
}

impl Declared {
    pub(crate) fn exactly(amount: f64) -> Self {
        Self::Between(amount, amount)
    }

    pub(crate) fn exact(self) -> Option<f64> {
        match self {
            Self::Between(low, high) if low == high => Some(low),
            _ => None,
        }
    }

    pub(crate) fn times(self, factor: f64) -> Self {
        match self {
            Self::Between(low, high) => Self::Between(low * factor, high * factor),
            Self::Balance => Self::Balance,
        }
    }

    /// The highest finite figure in it.
    pub(crate) fn highest_figure(self) -> f64 {
        match self {
            Self::Between(low, high) => {
                if high.is_finite() {
                    high
                } else {
                    low
                }
            }
            Self::Balance => 0.0,
        }
    }

    /// An amount with no unit, or with a percent sign.
    pub(crate) fn parse_share(text: &str) -> Result<Self> {
        match (quantity(text), Self::parse(text)) {
            (Ok((amount, unit)), _) if matches!(&*unit, "" | "%") => Ok(Self::exactly(amount)),
            (_, Ok((_, unit))) if !matches!(&*unit, "" | "%") => Err(not_a_number(text)),
            (_, parsed) => Ok(parsed?.0),
        }
    }

    /// Whether an amount has a percent sign, or is a balance and needs none. The signs count only
    /// if this holds for every amount of a mixture.
    pub(crate) fn is_in_percent(text: &str) -> bool {
        text.ends_with('%') || BALANCE.contains(&key(text).as_str())
    }

    /// Reads `12`, `5-10`, `<3`, `≥10 - <20`, `10 ± 2` or `balance`, and the unit after it.
    pub(crate) fn parse(text: &str) -> Result<(Self, String)> {
        if BALANCE.contains(&key(text).as_str()) {
            return Ok((Self::Balance, String::new()));
        }
        let plain: String = text.chars().map(narrow).collect();
        let mut cursor = Cursor(plain.trim().trim_start_matches('\''));
        let ends = cursor.ends().filter(|_| {
            !cursor
                .0
                .starts_with(|c: char| c.is_ascii_digit() || "-/.:".contains(c))
        });

        let shown = excerpt(text.trim());
        match ends {
            Some((low, high)) if low <= high => {
                let sign = if plain.contains('%') && !cursor.0.contains('%') {
                    "%"
                } else {
                    ""
                };
                Ok((Self::Between(low, high), format!("{sign}{}", cursor.0)))
            }
            Some(_) => Err(Error::invalid(
                format!("the range \"{shown}\" runs backward"),
                "put the lower end first",
            )),
            None => Err(Error::invalid(
                format!("\"{shown}\" is not an amount"),
                "write a number, a range such as 5-10 or <3, or `balance`. If a \
                 spreadsheet has made a date of a range, format the column as text and \
                 type it again",
            )),
        }
    }
}

/// The text that is still to be read.
struct Cursor<'a>(&'a str);

impl Cursor<'_> {
    fn skip(&mut self, marks: &[&str]) -> bool {
        let rest = marks.iter().find_map(|mark| self.0.strip_prefix(mark));
        self.0 = rest.unwrap_or(self.0).trim_start();
        rest.is_some()
    }

    fn number(&mut self) -> Option<f64> {
        let is_part = |c: char| c.is_ascii_digit() || ".,".contains(c);
        let mut digits = &self.0[..self.0.find(|c| !is_part(c)).unwrap_or(self.0.len())];
        digits = digits.split("..").next()?;
        self.0 = self.0[digits.len()..].trim_start();
        digits
            .replace(',', ".")
            .parse()
            .ok()
            .filter(|value: &f64| value.is_finite())
    }

    fn ends(&mut self) -> Option<(f64, f64)> {
        if self.skip(&BELOW) {
            return Some((0.0, self.number()?));
        }
        let is_open = self.skip(&ABOVE);
        let first = self.number()?;

        let mut ahead = Cursor(self.0);
        ahead.skip(&["%"]);
        if ahead.skip(&["±", "+/-"]) {
            let tolerance = ahead.number()?;
            *self = ahead;
            return Some(((first - tolerance).max(0.0), first + tolerance));
        }
        let has_dash = ahead.skip(&BETWEEN);
        if ahead.skip(&BELOW) || has_dash {
            let second = ahead.number()?;
            *self = ahead;
            return Some((first, second));
        }
        Some((first, if is_open { f64::INFINITY } else { first }))
    }
}
