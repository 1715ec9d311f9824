//! Products from a table that names its liquids: `long`, with a row for each ingredient, or `wide`,
//! with a row for each product.

mod amount;
mod field;
mod long;
mod wide;

use super::heading::{self, Names, Role};
use super::raw::Sense;
use super::{InputForm, Row, Scale, Table, TableOptions, notes};
use crate::catalog::Library;
use crate::error::{Error, Place, Result, within_limit};
use crate::input::Source;
use crate::product::Recipe;
use crate::units::Declared;
use crate::warning::{Warning, WarningCode};
use crate::wording::{Setting, wording};
use amount::AmountUnit;
use field::Field;

const MAX_ROWS: usize = 1_000_000;

/// One product of a table.
#[derive(Debug)]
pub(crate) struct Listed {
    pub(crate) name: String,
    /// Its first row.
    pub(crate) place: Option<Place>,
    /// The cells that are passed through.
    pub(crate) cells: Vec<String>,
    pub(crate) recipe: Result<Recipe>,
}

#[derive(Debug)]
pub(crate) struct RecipeSheet {
    pub(crate) products: Vec<Listed>,
    /// Of the cells that are passed through.
    pub(crate) header: Vec<String>,
    pub(crate) form: InputForm,
    pub(crate) reading: String,
    pub(crate) warnings: Vec<Warning>,
}

/// A table with what its headings mean.
struct Headed<'a> {
    table: Table,
    options: &'a TableOptions,
    fields: Vec<Option<Field>>,
    roles: Vec<Role>,
}

impl<'a> Headed<'a> {
    fn open(source: &Source, options: &'a TableOptions, library: &Library) -> Result<Self> {
        let names = Names::Listed(library);
        let sense = |cell: &str| {
            let is_told = options
                .column
                .iter()
                .any(|(name, _)| heading::is_called(cell, name));
            if is_told || Field::of(cell).is_some() {
                Sense::Known
            } else {
                names.sense(cell)
            }
        };
        let table = Table::open(source, options, &sense)?;

        let (as_fields, as_roles) = options
            .column
            .iter()
            .cloned()
            .partition(|(_, meaning)| Field::of(meaning).is_some());
        let as_fields: Vec<(String, String)> = as_fields;
        let roles = table.roles(
            &TableOptions {
                column: as_roles,
                ..options.clone()
            },
            names,
        )?;
        let is_free = |role: &Role| *role != Role::Label && !names_liquid(role);
        let headings = table.header.cells.iter().zip(&roles);
        let mut fields: Vec<Option<Field>> = headings
            .map(|(cell, role)| Field::of(cell).filter(|_| is_free(role)))
            .collect();
        for (name, meaning) in &as_fields {
            let field = Field::of(meaning);
            fields
                .iter_mut()
                .filter(|own| **own == field)
                .for_each(|own| *own = None);
            fields[table.column(name)?] = field;
        }
        Ok(Self {
            table,
            options,
            fields,
            roles,
        })
    }

    fn columns(&self, field: Field) -> impl Iterator<Item = usize> {
        (0..self.fields.len()).filter(move |&column| self.fields[column] == Some(field))
    }

    fn column(&self, field: Field) -> Option<usize> {
        self.columns(field).next()
    }

    fn is_long(&self) -> bool {
        let has = |fields: &[Field]| fields.iter().any(|&field| self.column(field).is_some());
        let has_ingredients = has(&[Field::Ingredient, Field::Cas]) || has(&[Field::Name]);
        has_ingredients
            && has(&[Field::Amount, Field::Most])
            && (has(&[Field::Ingredient]) || !self.roles.iter().any(names_liquid))
    }

    /// The unit of the amounts in a `column`.
    fn unit(&self, column: usize) -> AmountUnit {
        let noted = notes::share(&self.table.notes.general);
        let general = AmountUnit {
            basis: noted.map(|(basis, _)| basis),
            scale: noted.map(|(_, scale)| scale),
            measure: None,
        };
        let by_role = match &self.roles[column] {
            Role::Amount(amount) => AmountUnit {
                basis: amount
                    .basis
                    .filter(|_| !amount.basis_is_weak || self.options.basis.is_none()),
                scale: amount.scale,
                measure: amount.measure,
            },
            _ => AmountUnit::default(),
        };
        let unit = AmountUnit::named_in(self.table.header.cell(column))
            .or(by_role)
            .or(general);
        AmountUnit {
            scale: self.options.scale.or(unit.scale),
            ..unit
        }
    }

    fn rows(&mut self) -> Result<Vec<Row>> {
        let rows: Vec<Row> = self
            .table
            .by_ref()
            .take(MAX_ROWS + 1)
            .collect::<Result<_>>()?;
        within_limit(rows.len(), MAX_ROWS, "rows in a table of recipes")
            .map_err(|error| self.table.at_header(error))?;
        Ok(rows)
    }

    /// The word that a `row` is passed over.
    fn skipped(&self, row: &Row) -> Warning {
        let text = crate::error::excerpt(row.cells.join(" ").trim());
        WarningCode::RowSkipped.with(format!(
            "{}: \"{text}\" is not part of a recipe, and is not used",
            self.table.place(row.line)
        ))
    }
}

/// Whether a table has recipes, and not measurements.
pub(crate) fn holds_recipes(source: &Source, options: &TableOptions, library: &Library) -> bool {
    let is_measured = |role: &Role| matches!(role, Role::Temperature(..) | Role::Pressure(_));
    Headed::open(source, options, library).is_ok_and(|headed| {
        headed.is_long()
            || (headed.column(Field::Product).is_some() && !headed.roles.iter().any(is_measured))
    })
}

/// `non_volatile` names columns that are ingredients, though the catalog does not know them.
pub(crate) fn read_recipes(
    source: &Source,
    options: &TableOptions,
    non_volatile: &[String],
    library: &Library,
) -> Result<RecipeSheet> {
    let mut headed = Headed::open(source, options, library)?;
    let mut sheet = if headed.is_long() {
        long::read(&mut headed, &source.file_name())?
    } else {
        wide::read(&mut headed, non_volatile, library)?
    };
    if sheet.products.is_empty() {
        return Err(headed.table.at_header(Error::invalid(
            "the table has no rows below its header",
            "add the recipes",
        )));
    }

    sheet.warnings.extend(headed.table.warnings());
    sheet
        .warnings
        .extend(settle_scale(&mut sheet.products, &headed));
    Ok(sheet)
}

/// Where nothing marks them, amounts beside a balance are percentages if any in the table is above
/// 1. If none is, percentages are doubtful.
fn settle_scale(products: &mut [Listed], headed: &Headed<'_>) -> Option<Warning> {
    let mut recipes: Vec<&mut Recipe> = products
        .iter_mut()
        .filter_map(|product| product.recipe.as_mut().ok())
        .collect();
    let amounts = || {
        recipes
            .iter()
            .flat_map(|recipe| &recipe.ingredients)
            .map(|each| each.amount)
    };
    let has_balance = amounts().any(|amount| amount == Declared::Balance);
    if amounts().any(|amount| amount.highest_figure() > 1.02) {
        for recipe in &mut recipes {
            recipe.is_in_percent |= recipe
                .ingredients
                .iter()
                .any(|each| each.amount == Declared::Balance);
        }
        return None;
    }

    let is_doubtful = has_balance
        && headed.options.scale != Some(Scale::Percent)
        && recipes.iter().any(|recipe| recipe.is_in_percent);
    is_doubtful.then(|| {
        WarningCode::Assumed.with(wording!(
            headed.table.name(),
            ": the amounts are read as percentages, though none is above 1; if they are \
             fractions, add ",
            Setting::Scale.to("fraction")
        ))
    })
}

fn names_liquid(role: &Role) -> bool {
    matches!(role, Role::Amount(amount) if matches!(amount.owner, heading::Owner::Liquid(_)))
}
