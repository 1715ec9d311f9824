//! A table with a row for each product, and a column for each ingredient.

use super::amount::{AmountUnit, recipe};
use super::{Field, Headed, Listed, RecipeSheet};
use crate::catalog::Library;
use crate::error::Result;
use crate::input::table::Row;
use crate::input::table::heading::{self, Owner, Role};
use crate::input::table::language::words;
use crate::input::table::strays::{NO_INGREDIENT, check_nothing_is_hidden};
use crate::product::{Ingredient, Recipe, is_cas_number};
use crate::units::Declared;
use crate::units::text::key;
use crate::wording::{Setting, wording};

struct IngredientColumn {
    column: usize,
    name: String,
    unit: AmountUnit,
}

pub(super) fn read(
    headed: &mut Headed<'_>,
    non_volatile: &[String],
    library: &Library,
) -> Result<RecipeSheet> {
    let ingredients = ingredient_columns(headed, non_volatile)?;
    check_nothing_is_hidden(&headed.table, &headed.roles, library)?;
    let is_ingredient = |column: usize| ingredients.iter().any(|own| own.column == column);
    let first_label = (0..headed.table.header.width()).find(|&column| !is_ingredient(column));
    let product = headed
        .column(Field::Product)
        .or(headed.column(Field::Name))
        .or(first_label);

    let mut products = Vec::new();
    let mut warnings = Vec::new();
    for row in headed.rows()? {
        let has_amounts = ingredients
            .iter()
            .any(|own| Declared::parse(row.cell(own.column)).is_ok());
        if (row.is_comment() && !has_amounts) || headed.table.is_repeated_header(&row) {
            warnings.push(headed.skipped(&row));
            continue;
        }
        let place = headed.table.place(row.line);
        let name = product
            .map(|column| row.cell(column))
            .filter(|name| !name.is_empty());
        products.push(Listed {
            name: name.map_or_else(|| format!("row {}", row.line), Into::into),
            recipe: read_row(headed, &ingredients, &row).map_err(|error| error.at(place.clone())),
            place: Some(place),
            cells: row.cells,
        });
    }

    let table = &headed.table;
    let named: Vec<String> = ingredients
        .iter()
        .map(|own| table.heading(own.column))
        .collect();
    let columns = format!(
        "a product in each row; ingredients from {}; all columns are passed through",
        named.join(", ")
    );
    Ok(RecipeSheet {
        products,
        header: table.header.cells.clone(),
        form: table.form(),
        reading: table.reading(&columns),
        warnings,
    })
}

fn read_row(headed: &Headed<'_>, ingredients: &[IngredientColumn], row: &Row) -> Result<Recipe> {
    headed.table.check_width(row)?;
    let mut entries = Vec::new();
    for own in ingredients {
        let cell = row.cell(own.column);
        if matches!(cell, "" | "-" | "–" | "—") {
            continue;
        }
        let (amount, unit) = own.unit.read(cell, headed.table.decimal)?;
        if amount.exact() != Some(0.0) {
            entries.push((Ingredient::new(&own.name, amount), unit));
        }
    }
    recipe(entries, headed.options.basis)
}

fn ingredient_columns(
    headed: &Headed<'_>,
    non_volatile: &[String],
) -> Result<Vec<IngredientColumn>> {
    let table = &headed.table;
    let is_known = |column: usize| match &headed.roles[column] {
        Role::Amount(amount) => matches!(amount.owner, Owner::Liquid(_)) && !amount.vapour,
        _ => false,
    };
    let known: Vec<usize> = (0..headed.roles.len())
        .filter(|&column| {
            is_known(column) || is_cas_number(without_unit(table.header.cell(column)))
        })
        .collect();
    let is_weighed = |column: usize| headed.unit(column).is_weighed();
    let has_bare_names = known
        .iter()
        .any(|&column| without_unit(table.header.cell(column)) == table.header.cell(column));

    let mut columns = Vec::new();
    for (column, role) in headed.roles.iter().enumerate() {
        let written = without_unit(table.header.cell(column));
        let is_marked = non_volatile.iter().any(|name| key(name) == key(written));
        let name = match role {
            Role::Label => continue,
            Role::Amount(amount) if let Owner::Liquid(name) = &amount.owner => {
                if is_marked {
                    written
                } else {
                    name
                }
            }
            _ if is_marked || known.contains(&column) => written,
            _ if headed.fields[column].is_some() => continue,
            Role::Amount(amount)
                if amount.owner.is_stranger()
                    && (!is_weighed(column) || known.iter().any(|&own| is_weighed(own))) =>
            {
                written
            }
            Role::Other if holds_amounts(headed, column, has_bare_names) => written,
            _ => continue,
        };
        columns.push(IngredientColumn {
            column,
            name: name.into(),
            unit: headed.unit(column),
        });
    }

    if columns.is_empty() {
        let remedy = wording!(
            "head the columns `product`, `ingredient` and `amount (wt%)`, or give each \
             liquid one such as `ethanol (wt%)`; ",
            Setting::Column.to("HEADING=MEANING"),
            " says what a column is. For `x1` and the like, give a system file"
        );
        return Err(table.explain_strays(&headed.roles, "the table names no ingredients", remedy));
    }
    Ok(columns)
}

/// Whether a column with a heading that says nothing has cells like an ingredient's. Plain numbers
/// count only where the liquids' headings have no unit either.
fn holds_amounts(headed: &Headed<'_>, column: usize, has_bare_names: bool) -> bool {
    let heading = words(headed.table.header.cell(column));
    let is_label = column == 0
        || heading.is_empty()
        || heading
            .iter()
            .any(|word| NO_INGREDIENT.contains(&word.as_str()));
    let values = headed.table.values_in(column);
    let is_amount = |value: &&str| {
        Declared::parse_share(value).is_ok_and(|amount| {
            let is_plain = amount.exact().is_some() && !value.contains('%');
            amount.highest_figure() <= 100.0 && (has_bare_names || !is_plain)
        })
    };
    !is_label && values.iter().any(is_amount)
}

/// A heading without the unit at its end.
fn without_unit(heading: &str) -> &str {
    let starts = heading
        .match_indices(['(', '[', ',', ' ', '/', '%'])
        .map(|(start, _)| start);
    let mut units = starts.filter(|&start| start > 0 && heading::is_unit(&heading[start..]));
    // A letter such as that of "Resin C" is no unit here.
    let is_amount_unit = |&start: &usize| {
        let unit = AmountUnit::named_in(&heading[start..]);
        let is_letter = heading[start..].starts_with(' ')
            && heading[start..]
                .split_whitespace()
                .next()
                .is_some_and(|word| word.len() == 1 && word != "%" && word != "g");
        !is_letter && (unit.basis.is_some() || unit.scale.is_some())
    };
    units
        .find(is_amount_unit)
        .map_or(heading, |start| heading[..start].trim())
}
