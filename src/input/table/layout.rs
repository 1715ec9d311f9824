//! How to read a composition from a row.

use smallvec::SmallVec;

use super::amount_columns::{AmountColumn, AmountHeadings, Side, Written};
use super::cell::{is_broken, small_number};
use super::heading::{self, Names, Role};
use super::measure::{Measure, Per};
use super::strays::Strays;
use super::{Decimal, Row, Scale, Table, TableOptions};
use crate::error::{Error, Result, excerpt, in_range};
use crate::system::System;
use crate::thermo::{Component, Composition, Values, zeros};
use crate::units::Basis;
use crate::warning::{Warning, WarningCode};
use crate::wording::{Setting, wording};

/// The amounts that a row gives, before any remainder.
struct Given {
    amounts: Values,
    /// Whether nothing but the other rows says if they are percentages.
    is_guessed: bool,
}

/// The columns of a composition.
#[derive(Debug)]
pub(crate) struct Layout {
    /// One per component. One may be `None`: it is the remainder.
    amounts: Vec<Option<AmountColumn>>,
    pub(crate) basis: Basis,
    /// What most rows suggest, for columns that do not say.
    guess: Scale,
    decimal: Option<Decimal>,
    /// The column of the mixture's density, if an amount needs it.
    density: Option<usize>,
    pub(crate) warnings: Vec<Warning>,
}

impl Layout {
    /// The liquid's columns in a table to predict for. Fractions with no word of their basis are
    /// mole fractions.
    pub(crate) fn for_batch(
        table: &Table,
        system: &System,
        options: &TableOptions,
    ) -> Result<Self> {
        let roles = table.roles(options, Names::Of(system))?;
        Self::new(
            table,
            &roles,
            system,
            options,
            Side::Liquid,
            Some(Basis::Mole),
        )
    }

    /// `usual` is the basis of fractions that do not say theirs, if they may be taken at all.
    pub(super) fn new(
        table: &Table,
        roles: &[Role],
        system: &System,
        options: &TableOptions,
        side: Side,
        usual: Option<Basis>,
    ) -> Result<Self> {
        let headings = AmountHeadings::new(table, roles, side, options.basis);
        let amounts = headings.assign(system, options)?;
        let is_per_volume = amounts
            .iter()
            .flatten()
            .any(|amount| amount.is_per(Per::Volume));
        let mut layout = Self {
            amounts,
            decimal: table.decimal,
            density: roles
                .iter()
                .position(|role| is_per_volume && *role == Role::Density),
            basis: Basis::Mole,
            guess: Scale::Fraction,
            warnings: Vec::new(),
        };

        let shows_percent = layout.guess_scale(table);
        layout.basis = match (options.basis, headings.basis) {
            (Some(told), Some(headed)) if told != headed => {
                layout.overrule_basis(table, told, headed, headings.basis_is_firm())?
            }
            (Some(basis), _) | (None, Some(basis)) => basis,
            (None, None) => layout.assume_basis(table, usual, shows_percent)?,
        };

        if is_per_volume && layout.density.is_none() {
            layout.warnings.push(WarningCode::Assumed.with(format!(
                "{}: amounts per volume of mixture are converted with the pure liquids' \
                 densities, as if their volumes added up; a column `density (g/mL)` \
                 makes that exact",
                table.name()
            )));
        }
        if side == Side::Liquid {
            layout.check_strays(table, roles, system)?;
        }
        Ok(layout)
    }

    fn check_strays(&self, table: &Table, roles: &[Role], system: &System) -> Result<()> {
        let room = |row: &Row| {
            let sum: f64 = self.given(row, system).ok()?.amounts.iter().sum();
            Some(1.0 - if sum > 1.02 { sum / 100.0 } else { sum })
        };
        let is_percent = self
            .amounts
            .iter()
            .flatten()
            .any(|&amount| self.is_in_percent(amount));
        let whole = if is_percent { 100.0 } else { 1.0 };
        Strays {
            table,
            roles,
            system,
            room: &room,
            is_weighed: self.is_weighed(),
            whole,
        }
        .check()
    }

    fn is_weighed(&self) -> bool {
        self.amounts
            .iter()
            .flatten()
            .any(|amount| amount.is_per(Per::Sample))
    }

    fn overrule_basis(
        &mut self,
        table: &Table,
        told: Basis,
        headed: Basis,
        is_firm: bool,
    ) -> Result<Basis> {
        let conflict = format!(
            "the headings give a {} basis, but the basis is set to {}",
            headed.name(),
            told.name()
        );
        if is_firm {
            let remedy = wording!(
                "correct the headings, or ",
                Setting::Basis,
                " or the file's `basis`"
            );
            return Err(table.at_header(Error::ambiguous(conflict, remedy)));
        }
        let message = format!("{}: {conflict}, which is used", table.name());
        self.warnings.push(WarningCode::Assumed.with(message));
        Ok(told)
    }

    fn assume_basis(
        &mut self,
        table: &Table,
        usual: Option<Basis>,
        shows_percent: bool,
    ) -> Result<Basis> {
        let cause = "the headings do not say whether the amounts are by mole, by mass or by volume";
        let Some(basis) = usual.filter(|_| !shows_percent) else {
            let lead = if shows_percent {
                "a bare % is ambiguous: "
            } else {
                ""
            };
            let [mole, mass, volume] =
                ["mole", "mass", "volume"].map(|basis| Setting::Basis.to(basis));
            let remedy = wording!(
                "say so with ",
                mole,
                ", ",
                mass,
                " or ",
                volume,
                ", or in a heading such as `ethanol (wt%)`"
            );
            return Err(table.at_header(Error::ambiguous(wording!(lead, cause), remedy)));
        };
        self.warnings.push(WarningCode::Assumed.with(wording!(
            format!(
                "{}: {cause}; they are taken by {}, unless ",
                table.name(),
                basis.name()
            ),
            Setting::Basis,
            " says otherwise"
        )));
        Ok(basis)
    }

    fn has_remainder(&self) -> bool {
        self.amounts.iter().any(Option::is_none)
    }

    /// Sets the guess from the first rows, and says whether anything points to percentages.
    fn guess_scale(&mut self, table: &Table) -> bool {
        let mut rows_above_one = 0;
        let mut rows_within_one = 0;
        let mut has_signs = false;
        for row in table.sample.iter().filter(|row| !row.is_comment()) {
            let shares = self
                .amounts
                .iter()
                .flatten()
                .filter(|amount| amount.measure.is_none_or(Measure::is_percentage));
            let cells = shares.map(|amount| amount.read(row));
            let Ok(cells) = cells.collect::<Result<Vec<Written>>>() else {
                continue;
            };
            has_signs |= cells.iter().any(|cell| cell.has_percent_sign);
            let bare = cells.iter().filter(|cell| !cell.has_percent_sign);
            match bare.map(|cell| cell.value).sum::<f64>() {
                sum if sum > 1.02 => rows_above_one += 1,
                sum if sum > 0.0 => rows_within_one += 1,
                _ => {}
            }
        }
        if rows_above_one > rows_within_one {
            self.guess = Scale::Percent;
        }

        let is_headed = self
            .amounts
            .iter()
            .flatten()
            .any(|amount| amount.scale == Some(Scale::Percent));
        if is_headed && rows_above_one == 0 && rows_within_one > 1 && self.has_remainder() {
            self.warnings.push(WarningCode::Assumed.with(wording!(
                table.name(),
                ": the amounts are read as percentages, though none is above 1; if they \
                 are fractions, add ",
                Setting::Scale.to("fraction")
            )));
        }
        is_headed || has_signs || self.guess == Scale::Percent
    }

    /// Whether the row has no digit in any amount: a note, or a footer such as a mean.
    pub(crate) fn is_blank(&self, row: &Row) -> bool {
        let is_figure = |cell: &str| cell.contains(char::is_numeric) || is_broken(cell);
        !self.columns().any(|column| is_figure(row.cell(column)))
    }

    pub(crate) fn columns(&self) -> impl Iterator<Item = usize> {
        self.amounts.iter().flatten().map(|amount| amount.column)
    }

    /// All the columns that are read.
    pub(super) fn used(&self) -> Vec<usize> {
        self.columns().chain(self.density).collect()
    }

    pub(crate) fn composition(&self, row: &Row, system: &System) -> Result<Composition> {
        let Given {
            mut amounts,
            is_guessed,
        } = self.given(row, system)?;
        let sum: f64 = amounts.iter().sum();
        if self.is_weighed() && sum > 0.0 {
            return Composition::from_fractions(&system.components, &amounts, self.basis);
        }
        if let Some(last) = self.amounts.iter().position(Option::is_none) {
            amounts[last] = self.remainder(sum, is_guessed)?;
        }
        system.composition(&amounts, self.basis)
    }

    fn given(&self, row: &Row, system: &System) -> Result<Given> {
        let mut amounts = zeros(self.amounts.len());
        let mut cells = SmallVec::<[(usize, AmountColumn, Written); 4]>::new();
        for (i, column) in self.amounts.iter().enumerate() {
            let Some(column) = *column else { continue };
            let at_cell = |error: Error| error.in_column(column.column);
            match column.measure {
                Some(measure) => {
                    amounts[i] = self
                        .measured(column, measure, row, &system.components[i])
                        .map_err(at_cell)?
                }
                None => cells.push((i, column, column.read(row).map_err(at_cell)?)),
            }
        }

        // With every amount given and none marked, their sum tells the scale.
        let by_sum = cells.len() == self.amounts.len()
            && cells.iter().all(|(_, column, cell)| {
                !cell.has_percent_sign && column.scale == cells[0].1.scale
            });
        let mut is_guessed = false;
        for &(i, column, cell) in &cells {
            self.check_cell(cell, row.cell(column.column), &system.components[i].name)
                .map_err(|error| error.in_column(column.column))?;
            is_guessed |= !cell.has_percent_sign && column.scale.is_none();
            let is_percent = cell.has_percent_sign || self.is_in_percent(column);
            amounts[i] = if is_percent && !by_sum {
                cell.value / 100.0
            } else {
                cell.value
            };
        }

        Ok(Given {
            amounts,
            is_guessed,
        })
    }

    /// An amount in a `measure`, on the table's basis: as it was weighed, or as a fraction.
    fn measured(
        &self,
        column: AmountColumn,
        measure: Measure,
        row: &Row,
        liquid: &Component,
    ) -> Result<f64> {
        let (mut value, measure) = column.read_in(measure, row, self.decimal)?;
        if !(0.0..=1e9).contains(&value) {
            in_range(
                format!("the amount of {}", liquid.name),
                value,
                0.0,
                1e9,
                measure.symbol,
            )?;
        }
        if measure.is_percentage() && column.scale == Some(Scale::Fraction) {
            value *= 100.0;
        }

        let amount = measure.convert(value, liquid, self.basis)?;
        match self.density.filter(|_| measure.per == Per::Volume) {
            Some(density) => Ok(amount / grams_per_millilitre(row.cell(density))?),
            None => Ok(amount),
        }
    }

    fn is_in_percent(&self, column: AmountColumn) -> bool {
        column.scale.unwrap_or(self.guess) == Scale::Percent
    }

    fn check_cell(&self, cell: Written, text: &str, name: &str) -> Result<()> {
        if !(0.0..=102.0).contains(&cell.value) {
            in_range(format!("the amount of {name}"), cell.value, 0.0, 100.0, "")?;
        }
        let may_name_a_basis = cell.has_percent_sign && text.contains(char::is_alphabetic);
        if may_name_a_basis
            && heading::units(text)
                .basis
                .is_some_and(|own| own != self.basis)
        {
            return Err(Error::ambiguous(
                format!(
                    "\"{}\" is not on the table's {} basis",
                    excerpt(text),
                    self.basis.name()
                ),
                "give every row on one basis",
            ));
        }
        Ok(())
    }

    /// What the other fractions' `sum` leaves.
    fn remainder(&self, sum: f64, is_guessed: bool) -> Result<f64> {
        if is_guessed && self.guess == Scale::Percent && sum > 0.0 && sum <= 0.01 {
            return Err(Error::ambiguous(
                "this amount could be a fraction, while most rows are percentages",
                wording!(
                    "say which with ",
                    Setting::Scale.to("percent"),
                    " or ",
                    Setting::Scale.to("fraction")
                ),
            ));
        }
        let rounding = if self.amounts.len() > 2 { 0.02 } else { 1e-9 };
        if sum > 1.0 + rounding {
            return Err(Error::invalid(
                format!(
                    "the amounts sum to {} %, more than the whole",
                    (sum * 1e8).round() / 1e6
                ),
                wording!(
                    "correct the row; if the table is in percent, add ",
                    Setting::Scale.to("percent")
                ),
            ));
        }
        Ok(if sum > 1.0 - 1e-12 { 0.0 } else { 1.0 - sum })
    }

    /// How the amounts are read, in words.
    pub(super) fn describe(&self, table: &Table, system: &System) -> String {
        let describe = |(name, amount): (&str, &Option<AmountColumn>)| {
            let Some(amount) = *amount else {
                return format!("{name} as the remainder");
            };
            if let Some(measure) = amount.measure {
                return format!(
                    "{name} from {} ({})",
                    table.heading(amount.column),
                    measure.symbol
                );
            }
            let has_sign = |row: &Row| amount.read(row).is_ok_and(|cell| cell.has_percent_sign);
            let is_percent = self.is_in_percent(amount) || table.sample.iter().any(has_sign);
            let scale = if is_percent { "percent" } else { "fraction" };
            format!(
                "{name} from {} ({} {scale})",
                table.heading(amount.column),
                self.basis.name()
            )
        };
        let each: Vec<String> = system
            .names()
            .into_iter()
            .zip(&self.amounts)
            .map(describe)
            .collect();
        let density = self
            .density
            .map(|column| format!("; density from {}", table.heading(column)));
        each.join("; ") + &density.unwrap_or_default()
    }

    /// How the table is read, for a batch.
    pub(crate) fn reading(&self, table: &Table, system: &System) -> String {
        let mut text = self.describe(table, system);
        if !table.other_columns(&self.used()).is_empty() {
            text += "; the other columns are passed through";
        }
        table.reading(&text)
    }
}

/// A liquid's density, which its size shows to be in g/mL or in kg/m³.
fn grams_per_millilitre(cell: &str) -> Result<f64> {
    let (value, _) = small_number(cell)?;
    let density = if value > 100.0 { value / 1000.0 } else { value };
    in_range("the density", density, 0.5, 3.0, "g/mL")
}
