//! What each column of a table of mixtures is for.

use super::cell::small_number;
use super::heading::{self, Amount, Names, Owner, Role};
use super::measure::{Measure, Per};
use super::raw::Sense;
use super::{Table, TableOptions, notes};
use crate::catalog;
use crate::error::{Error, Result, excerpt};
use crate::input::Source;
use crate::units::{Basis, text};
use crate::wording::{Setting, Wording, wording};

/// The setting that passes over a column, counted from 0.
pub(super) fn ignoring(column: usize) -> Wording {
    Setting::Column.to(format!("{}=ignore", column + 1))
}

impl Table {
    /// Opens a table whose headings name these liquids.
    pub(crate) fn of_mixtures(
        source: &Source,
        options: &TableOptions,
        names: Names<'_>,
    ) -> Result<Self> {
        let sense = |cell: &str| {
            let is_told = options
                .column
                .iter()
                .any(|(name, _)| heading::is_called(cell, name));
            if is_told {
                Sense::Known
            } else {
                names.sense(cell)
            }
        };
        Self::open(source, options, &sense)
    }

    /// Each column's role: the one that the user gave it, else its heading's.
    pub(super) fn roles(&self, options: &TableOptions, names: Names<'_>) -> Result<Vec<Role>> {
        let by_heading = |cell: &String| heading::role(&excerpt(cell), names);
        let mut roles: Vec<Role> = self.header.cells.iter().map(by_heading).collect();

        for (name, meaning) in &options.column {
            let column = self.column(name)?;
            let told = self.told_role(column, &roles[column], meaning, names);
            roles[column] = told.ok_or_else(|| {
                Error::invalid(
                    wording!(
                        Setting::Column.to(format!("{name}={meaning}")),
                        format!(": \"{meaning}\" is not a known liquid or meaning")
                    ),
                    "give a component's name, flash-point, pressure or label",
                )
            })?;
        }

        let has_density = roles.contains(&Role::Density);
        for (column, role) in roles.iter_mut().enumerate() {
            if let Role::Amount(amount) = role {
                self.complete_unit(column, amount);
                if amount
                    .measure
                    .is_some_and(|measure| measure.per == Per::Volume)
                {
                    amount.set_basis(if has_density {
                        Basis::Mass
                    } else {
                        Basis::Volume
                    });
                }
            }
        }
        Ok(roles)
    }

    /// A unit in the cells, as in `40 wt%`, or else in a title or a note, counts as one in the
    /// heading.
    fn complete_unit(&self, column: usize, amount: &mut Amount) {
        if !amount.lacks_basis() {
            return;
        }
        let cells = self
            .sample
            .iter()
            .filter_map(|row| small_number(row.cell(column)).ok());
        let mut units = cells
            .map(|(_, unit)| unit)
            .filter(|unit| unit.contains(char::is_alphabetic));

        if let Some(unit) = units.next() {
            match (Measure::named(&unit), heading::units(&unit).basis) {
                (Some(measure), _) => amount.set_measure(measure),
                (None, Some(basis)) => amount.set_basis(basis),
                (None, None) => {}
            }
        } else if let Some((basis, scale)) = notes::share(&self.notes.general) {
            amount.set_basis(basis);
            amount.scale = amount.scale.or(Some(scale));
        }
    }

    /// The role that the user's `meaning` gives a column. Its heading may still tell the unit.
    fn told_role(
        &self,
        column: usize,
        headed: &Role,
        meaning: &str,
        names: Names<'_>,
    ) -> Option<Role> {
        if ["ignore", "label"].contains(&text::key(meaning).as_str()) {
            return Some(Role::Label);
        }
        let units = heading::units(self.header.cell(column));
        let basis = match headed {
            Role::Amount(amount) => amount.basis,
            _ => units.basis,
        };
        match heading::role(meaning, names) {
            Role::Temperature(reading, unit) => {
                Some(Role::Temperature(reading, unit.or(units.temperature)))
            }
            Role::Pressure(unit) => Some(Role::Pressure(unit.or(units.pressure))),
            Role::Amount(told) => {
                let mut amount = Amount {
                    basis: told.basis.or(basis),
                    scale: told.scale.or(units.scale),
                    ..told
                };
                let headed =
                    Measure::split_off(self.header.cell(column)).map(|(measure, _)| measure);
                if let Some(measure) = headed.filter(|_| told.basis.is_none()) {
                    amount.set_measure(measure);
                }
                Some(Role::Amount(amount))
            }
            Role::Density => Some(Role::Density),
            Role::Label | Role::Other => None,
        }
    }

    /// A column as a message names it.
    pub(super) fn heading(&self, column: usize) -> String {
        match self.header.cell(column) {
            "" => format!("column {} (no heading)", column + 1),
            heading => format!("\"{}\"", excerpt(heading)),
        }
    }

    /// The columns with anything in them, other than the `used` ones.
    pub(super) fn other_columns(&self, used: &[usize]) -> Vec<usize> {
        let is_filled = |&column: &usize| {
            !self.header.cell(column).is_empty() || !self.values_in(column).is_empty()
        };
        (0..self.width())
            .filter(|column| !used.contains(column))
            .filter(is_filled)
            .collect()
    }

    /// The end of a reading, which names the columns other than the `used` ones.
    pub(super) fn unused(&self, used: &[usize]) -> String {
        let others: Vec<String> = self
            .other_columns(used)
            .into_iter()
            .map(|k| self.heading(k))
            .collect();
        if others.is_empty() {
            String::new()
        } else {
            format!("; columns not used: {}", others.join(", "))
        }
    }

    /// Why the headings that were not understood may matter: a misspelt or loose name among them,
    /// or their list.
    pub(super) fn explain_strays(&self, roles: &[Role], cause: &str, remedy: Wording) -> Error {
        let is_near_a_name = |error: &Error| match error {
            Error::UnknownName { suggestions, .. } => !suggestions.is_empty(),
            _ => true,
        };
        let stray = |column: usize| match &roles[column] {
            Role::Amount(Amount {
                owner: Owner::Unknown(name),
                ..
            }) => catalog::find(name).err(),
            Role::Other => {
                let name = self
                    .header
                    .cell(column)
                    .trim_end_matches(['%', '(', ')', ' ']);
                catalog::find(name).err().filter(is_near_a_name)
            }
            _ => None,
        };
        let found = (0..roles.len()).find_map(|column| Some((column, stray(column)?)));
        let remedy = match &found {
            Some((_, error)) => wording!(
                format!("{error}: "),
                error.typed_remedy(),
                " Otherwise ",
                remedy
            ),
            None => remedy,
        };

        let headings: Vec<String> = (0..roles.len().min(20))
            .map(|column| self.heading(column))
            .collect();
        let cause = format!("{cause} (the headings are {})", headings.join(", "));
        let error = Error::invalid(cause, remedy);
        self.at_header(match found {
            Some((column, _)) => error.in_column(column),
            None => error,
        })
    }
}
