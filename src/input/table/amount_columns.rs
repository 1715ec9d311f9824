//! Which column gives each component's amount, and on which basis.

use super::cell::{Decimal, number, small_number};
use super::heading::{self, Amount, Owner, Role};
use super::measure::{Measure, Per};
use super::roles::ignoring;
use super::{Row, Scale, Table, TableOptions};
use crate::error::{Error, Result, excerpt};
use crate::system::System;
use crate::units::{Basis, text};
use crate::wording::{Setting, wording};

/// The phase that a column's amounts are of.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Liquid,
    Vapour,
}

/// Where one component's amount is.
#[derive(Debug, Clone, Copy)]
pub(super) struct AmountColumn {
    pub(super) column: usize,
    /// Its place in a cell such as `0.3 : 0.7`.
    part: Option<usize>,
    pub(super) scale: Option<Scale>,
    pub(super) measure: Option<Measure>,
}

/// The amount in one cell.
#[derive(Clone, Copy)]
pub(super) struct Written {
    pub(super) value: f64,
    pub(super) has_percent_sign: bool,
}

impl AmountColumn {
    fn cell(self, row: &Row) -> Result<&str> {
        let cell = row.cell(self.column);
        let cell = match self.part {
            Some(part) => cell.split([':', '/']).nth(part).unwrap_or("").trim(),
            None => cell,
        };
        if cell.is_empty() {
            return Err(Error::invalid(
                format!("the amount in column {} is empty", self.column + 1),
                "fill it in; write 0 for none",
            ));
        }

        Ok(cell)
    }

    /// The number in a column that has a `measure`, and the cell's own measure if it names one.
    pub(super) fn read_in(
        self,
        measure: Measure,
        row: &Row,
        decimal: Option<Decimal>,
    ) -> Result<(f64, Measure)> {
        let cell = self.cell(row)?;
        let (value, unit) = if measure.is_percentage() {
            small_number(cell)?
        } else {
            number(cell, decimal)?
        };
        let is_plain = unit.is_empty() || (unit == "%" && measure.is_percentage());
        match Measure::named(&unit) {
            _ if is_plain => Ok((value, measure)),
            Some(own) if own.per == measure.per => Ok((value, own)),
            _ => Err(Error::invalid(
                format!(
                    "\"{}\" is not in {}, as its column is",
                    excerpt(cell),
                    measure.symbol
                ),
                "give the whole column in one unit",
            )),
        }
    }

    pub(super) fn is_per(self, per: Per) -> bool {
        self.measure.is_some_and(|measure| measure.per == per)
    }

    pub(super) fn read(self, row: &Row) -> Result<Written> {
        let cell = self.cell(row)?;
        let (value, unit) = small_number(cell)?;
        let has_percent_sign = unit.contains('%')
            && (unit == "%" || (heading::is_unit(&unit) && Measure::named(&unit).is_none()));
        if !unit.is_empty() && !has_percent_sign {
            return Err(text::not_a_number(cell));
        }
        Ok(Written {
            value,
            has_percent_sign,
        })
    }
}

/// The columns that are headed as amounts of one phase.
pub(super) struct AmountHeadings<'a> {
    table: &'a Table,
    roles: &'a [Role],
    all: Vec<(usize, &'a Amount)>,
    /// The basis that is read. A table may give the same liquid on two, which must not mix.
    pub(super) basis: Option<Basis>,
    /// Whether it is the weighed or measured amounts that are read, and not shares.
    pub(super) is_weighed: bool,
}

impl<'a> AmountHeadings<'a> {
    pub(super) fn new(
        table: &'a Table,
        roles: &'a [Role],
        side: Side,
        told: Option<Basis>,
    ) -> Self {
        let of_this_side = |(column, role): (usize, &'a Role)| match role {
            Role::Amount(amount) if amount.vapour == (side == Side::Vapour) => {
                Some((column, amount))
            }
            _ => None,
        };
        let all = roles.iter().enumerate().filter_map(of_this_side).collect();
        let mut headings = Self {
            table,
            roles,
            all,
            basis: None,
            is_weighed: false,
        };

        let weighed = headings
            .known()
            .filter(|(_, amount)| amount.is_weighed())
            .count();
        headings.is_weighed = 2 * weighed > headings.known().count();
        let count = |basis: &Basis| {
            headings
                .known()
                .filter(|(_, amount)| {
                    amount.basis == Some(*basis) && amount.is_weighed() == headings.is_weighed
                })
                .count()
        };
        let commonest = [Basis::Volume, Basis::Mass, Basis::Mole]
            .into_iter()
            .max_by_key(count);
        headings.basis = told
            .into_iter()
            .chain(commonest)
            .find(|basis| count(basis) > 0);
        headings
    }

    /// Those whose liquid is known.
    fn known(&self) -> impl Iterator<Item = (usize, &'a Amount)> {
        self.all
            .iter()
            .copied()
            .filter(|(_, amount)| !matches!(amount.owner, Owner::Unknown(_)))
    }

    fn is_read(&self, amount: &Amount) -> bool {
        if self.is_weighed || amount.is_weighed() {
            return self.is_weighed == amount.is_weighed();
        }
        amount.basis.is_none() || amount.basis == self.basis
    }

    /// Whether a heading names the basis in words, and not only by its letter.
    pub(super) fn basis_is_firm(&self) -> bool {
        self.known().any(|(_, amount)| {
            amount.basis.is_some() && amount.basis == self.basis && !amount.basis_is_weak
        })
    }

    /// Each component's column. One may be `None`: it is the remainder.
    pub(super) fn assign(
        &self,
        system: &System,
        options: &TableOptions,
    ) -> Result<Vec<Option<AmountColumn>>> {
        let mut columns: Vec<Option<AmountColumn>> = vec![None; system.components.len()];
        for (column, amount) in self.known() {
            let Owner::Positions(positions) = &amount.owner else {
                return Err(self.foreign(column, system));
            };
            for (part, &i) in positions
                .iter()
                .enumerate()
                .filter(|_| self.is_read(amount))
            {
                let slot = columns
                    .get_mut(i)
                    .ok_or_else(|| self.foreign(column, system))?;
                let found = AmountColumn {
                    column,
                    part: (positions.len() > 1).then_some(part),
                    scale: options.scale.or(amount.scale),
                    measure: amount.measure,
                };
                if let Some(earlier) = slot.replace(found) {
                    return Err(self.duplicate(earlier.column, column, &system.components[i].name));
                }
            }
        }
        self.check_complete(&columns, system)?;
        Ok(columns)
    }

    /// A remainder is sound only if no other column could be meant for it.
    fn check_complete(&self, columns: &[Option<AmountColumn>], system: &System) -> Result<()> {
        let named = system.names().into_iter().zip(columns);
        let missing: Vec<&str> = named
            .filter(|(_, column)| column.is_none())
            .map(|(name, _)| name)
            .collect();
        let could_be_meant = |(_, amount): &(usize, &Amount)| match &amount.owner {
            Owner::Positions(positions) => positions
                .iter()
                .any(|&i| columns.get(i).is_some_and(Option::is_none)),
            other => other.is_stranger() && !amount.is_weighed(),
        };
        if self.is_weighed && !missing.is_empty() {
            return Err(self.table.explain_strays(
                self.roles,
                &format!(
                    "the amounts are weighed or measured, and none is given for {}",
                    missing.join(" or ")
                ),
                "such amounts leave no remainder: give each liquid a column".into(),
            ));
        }
        let is_remainder =
            missing.len() == 1 && columns.len() > 1 && !self.all.iter().any(could_be_meant);
        if missing.is_empty() || is_remainder {
            return Ok(());
        }

        let cause = format!(
            "no column gives the amount of {} on the same basis as the others",
            missing.join(" or ")
        );
        let remedy = wording!(
            "head them like `x1` or `ethanol (wt%)`, or say what they are with ",
            Setting::Column.to("HEADING=NAME")
        );
        Err(self.table.explain_strays(self.roles, &cause, remedy))
    }

    fn foreign(&self, column: usize, system: &System) -> Error {
        let heading = self.table.heading(column);
        let components = system.names().join(", ");
        self.table.at_header(Error::invalid(
            format!("the column {heading} is not one of the components, which are {components}"),
            wording!(
                "add it to the system, or pass over it with ",
                ignoring(column)
            ),
        ))
    }

    fn duplicate(&self, earlier: usize, later: usize, name: &str) -> Error {
        let [first, second] = [earlier, later].map(|column| self.table.heading(column));
        self.table.at_header(Error::ambiguous(
            format!("duplicate columns: {first} and {second} both give {name}"),
            wording!("pass over one with ", ignoring(later)),
        ))
    }
}
