//! Columns that are not read, though they may decide what the mixture is.

use super::cell::small_number;
use super::heading::{self, Amount, Names, Owner, Role};
use super::roles::ignoring;
use super::{Row, Table, language};
use crate::catalog::Library;
use crate::error::{Error, Result, excerpt};
use crate::system::System;
use crate::wording::{Setting, wording};

/// Headings of a column that says which mixture a row is of.
#[rustfmt::skip]
const MIXTURE: &[&str] = &[
    "mixture", "mix", "system", "binary", "pair", "solvent", "cosolvent", "gemisch", "mischung",
    "stoffsystem", "losemittel", "losungsmittel", "melange", "systeme", "solvant", "혼합물",
];

/// Words of a heading whose numbers are no ingredient's.
#[rustfmt::skip]
pub(super) const NO_INGREDIENT: &[&str] = &[
    "id", "no", "nr", "n", "number", "index", "lot", "batch", "sample", "run", "test", "row",
    "drum",
    "day", "week", "month", "ph", "total", "sum", "balance", "rest", "remainder", "charge",
    "probe", "echantillon", "fp", "flash", "temperature", "mean", "sd", "번호", "시료",
];

/// What a table's amounts leave open.
pub(super) struct Strays<'a> {
    pub(super) table: &'a Table,
    pub(super) roles: &'a [Role],
    pub(super) system: &'a System,
    /// The fraction of a row that its amounts do not account for, if they can be read.
    pub(super) room: &'a dyn Fn(&Row) -> Option<f64>,
    pub(super) is_weighed: bool,
    /// The number that stands for the whole: 1 or 100.
    pub(super) whole: f64,
}

impl Strays<'_> {
    pub(super) fn check(&self) -> Result<()> {
        let has_room = self.is_weighed
            || self
                .table
                .data()
                .filter_map(self.room)
                .any(|room| room > 1e-3);
        for (column, role) in self.roles.iter().enumerate() {
            let is_amount = match role {
                Role::Amount(amount) => self.is_ingredient(amount, has_room),
                Role::Other => {
                    self.check_liquids_named_in(column)?;
                    has_room && self.fits_as_an_amount(column)
                }
                _ => false,
            };
            if is_amount {
                return Err(self.unknown_amount(column));
            }
        }
        self.check_hidden(has_room)
    }

    fn is_ingredient(&self, amount: &Amount, has_room: bool) -> bool {
        let could_count = if amount.is_weighed() {
            self.is_weighed
        } else {
            has_room || amount.basis.is_some()
        };
        could_count && amount.owner.is_stranger()
    }

    /// Whether a column that is not headed as an amount holds numbers like one: they complete each
    /// row, or they fit into it beside amounts that have no unit either.
    fn fits_as_an_amount(&self, column: usize) -> bool {
        let heading = self.table.header.cell(column);
        let words = language::words(heading);
        let has_unit = heading.contains(['(', '[', '_']);
        if self.is_weighed
            || has_unit
            || words.is_empty()
            || words
                .iter()
                .any(|word| NO_INGREDIENT.contains(&word.as_str()))
        {
            return false;
        }

        let left_over = |row: &Row| {
            let room = (self.room)(row)?;
            Some(match small_number(row.cell(column)) {
                Ok((value, unit)) if unit == "%" => room - value / 100.0,
                Ok((value, unit)) if unit.is_empty() && value >= 0.0 => room - value / self.whole,
                _ if row.cell(column).is_empty() => room,
                _ => f64::NEG_INFINITY,
            })
        };
        let left: Vec<f64> = self.table.data().filter_map(left_over).collect();
        let values = self.table.values_in(column);
        let has_signs = values.iter().any(|value| value.ends_with('%'));
        let completes = left.len() > 1 && left.iter().all(|left| left.abs() < 1e-3);
        let fits = !values.is_empty() && left.iter().all(|&left| left > -1e-3);
        completes || (fits && (has_signs || self.has_bare_names()))
    }

    fn has_bare_names(&self) -> bool {
        let is_bare = |cell: &String| {
            !cell.trim().is_empty()
                && !matches!(Names::Of(self.system).owner(cell), Owner::Unknown(_))
        };
        self.table.header.cells.iter().any(is_bare)
    }

    fn unknown_amount(&self, column: usize) -> Error {
        let cause = format!(
            "the column {} looks like an amount, but of none of the components ({})",
            self.table.heading(column),
            self.system.names().join(", ")
        );
        let remedy = wording!(
            "add it to the system, say which it is with ",
            Setting::Column.to(format!("{}=NAME", column + 1)),
            ", or declare it a label with ",
            ignoring(column)
        );
        self.table
            .at_header(Error::ambiguous(cause, remedy).in_column(column))
    }

    /// A column whose cells name liquids must name the system's.
    fn check_liquids_named_in(&self, column: usize) -> Result<()> {
        let values = self.table.values_in(column);
        let named: Vec<Vec<Owner>> = values
            .iter()
            .filter_map(|value| self.liquids_in(value))
            .collect();
        let foreign = named.iter().flatten().find_map(|owner| match owner {
            Owner::Liquid(name) => Some(name),
            _ => None,
        });
        match foreign {
            Some(name) if 2 * named.len() > values.len() => {
                let cause = format!("names {name}, which is not one of the components");
                Err(tells_mixtures_apart(self.table, column, &cause))
            }
            _ => Ok(()),
        }
    }

    /// The liquids of a cell such as `heptane + octane`, if it has nothing else.
    fn liquids_in(&self, cell: &str) -> Option<Vec<Owner>> {
        let owner = |name: &str| {
            let is_a_word = name.len() < 100 && name.contains(char::is_alphabetic);
            let owner = is_a_word.then(|| Names::Of(self.system).owner(name))?;
            (!matches!(owner, Owner::Unknown(_))).then_some(owner)
        };
        let list = cell
            .replace(", ", "+")
            .replace(" and ", "+")
            .replace(" - ", "+");
        let listed = |marks: &[char]| list.split(marks).map(owner).collect::<Option<Vec<_>>>();
        listed(&['+', '/', ';', '&']).or_else(|| listed(&['-', '–', ',']))
    }

    fn check_hidden(&self, has_room: bool) -> Result<()> {
        let is_ingredient = |heading: &&String| match heading::role(heading, Names::Of(self.system))
        {
            Role::Amount(amount) => {
                matches!(amount.owner, Owner::Liquid(_)) || self.is_ingredient(&amount, has_room)
            }
            _ => false,
        };
        match self.table.hidden_headings().iter().find(is_ingredient) {
            Some(heading) if has_room => Err(self.table.at_header(hidden_ingredient(heading))),
            _ => Ok(()),
        }
    }
}

/// A fit is of one mixture. A column such as `mixture`, whose few values each cover several rows,
/// says that the table has more.
pub(super) fn check_one_mixture(table: &Table, roles: &[Role]) -> Result<()> {
    for column in (0..roles.len()).filter(|&column| roles[column] == Role::Other) {
        let words = language::words(table.header.cell(column));
        let count = table.values_in(column).len();
        let is_chosen = table.selection.columns().any(|chosen| chosen == column);
        let is_headed = words.iter().any(|word| MIXTURE.contains(&word.as_str()));
        if is_headed && !is_chosen && count > 1 && table.data().count() >= 2 * count {
            let cause = format!("names {count} mixtures, and a fit is of one");
            return Err(tells_mixtures_apart(table, column, &cause));
        }
    }
    Ok(())
}

/// The error for a `column` that shows the rows not to belong together, for that `cause`.
pub(super) fn tells_mixtures_apart(table: &Table, column: usize, cause: &str) -> Error {
    let first = excerpt(table.values_in(column).first().unwrap_or(&"VALUE"));
    let name = match table.header.cell(column) {
        "" => (column + 1).to_string(),
        heading => excerpt(heading),
    };
    let remedy = wording!(
        "choose rows, as with ",
        Setting::Rows.to(format!("\"{name}={first}\"")),
        ", or declare the column a label with ",
        ignoring(column)
    );
    let cause = format!("the column {} {cause}", table.heading(column));
    table.at_header(Error::ambiguous(cause, remedy).in_column(column))
}

fn hidden_ingredient(heading: &str) -> Error {
    Error::ambiguous(
        format!("the hidden column \"{heading}\" looks like the amount of another ingredient"),
        "show the column, or delete it",
    )
}

/// Where the headings name the liquids, one that is hidden would be left out of the mixture.
pub(super) fn check_nothing_is_hidden(
    table: &Table,
    roles: &[Role],
    library: &Library,
) -> Result<()> {
    let is_ingredient = |heading: &&String| match heading::role(heading, Names::Listed(library)) {
        Role::Amount(amount) => {
            let is_shown = roles
                .iter()
                .any(|role| matches!(role, Role::Amount(own) if own.owner == amount.owner));
            !is_shown && (matches!(amount.owner, Owner::Liquid(_)) || amount.owner.is_stranger())
        }
        _ => false,
    };
    match table.hidden_headings().iter().find(is_ingredient) {
        Some(heading) => Err(table.at_header(hidden_ingredient(heading))),
        None => Ok(()),
    }
}
