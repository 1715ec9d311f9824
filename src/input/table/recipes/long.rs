//! A table with a row for each ingredient.

use indexmap::IndexMap;

use super::amount::{AmountUnit, recipe};
use super::{Field, Headed, Listed, RecipeSheet};
use crate::catalog::unpadded;
use crate::error::{Error, Result, excerpt};
use crate::input::table::Row;
use crate::input::table::conditions::{Temperatures, temperatures};
use crate::product::{Ingredient, Recipe, is_cas_number};
use crate::units::Declared;
use crate::units::text::key;
use crate::warning::Warning;
use crate::wording::{Setting, wording};

const YES: [&str; 11] = [
    "yes", "y", "x", "true", "1", "ja", "wahr", "oui", "vrai", "예", "✓",
];
const NO: [&str; 10] = [
    "",
    "no",
    "n",
    "false",
    "0",
    "nein",
    "falsch",
    "non",
    "faux",
    "아니오",
];
const SOLIDS: [&str; 6] = ["nonvolatile", "solid", "resin", "pigment", "salt", "filler"];

/// The rows of one product.
#[derive(Default)]
struct Group {
    rows: Vec<Row>,
    first_line: usize,
    /// The line of one of its rows that is hidden.
    hidden: Option<usize>,
}

struct LongColumns<'a> {
    headed: &'a Headed<'a>,
    /// Together they tell the products apart. The first names them.
    product: Vec<usize>,
    name: Option<usize>,
    cas: Option<usize>,
    /// The amount, or its upper end if there is a column of the `least`.
    amount: usize,
    least: Option<usize>,
    unit: AmountUnit,
}

/// A table with no column for the product has one product, with the file's `name`.
pub(super) fn read(headed: &mut Headed<'_>, name: &str) -> Result<RecipeSheet> {
    let has_cuts = [Field::Petroleum, Field::Kind]
        .iter()
        .any(|&field| headed.column(field).is_some());
    let flash_points = if has_cuts {
        temperatures(&headed.table, &headed.roles, headed.options)?.1
    } else {
        Vec::new()
    };
    let rows = headed.rows()?;
    let columns = LongColumns::find(headed)?;
    let mut warnings = Vec::new();
    let groups = columns.group(rows, &mut warnings);

    let mut used = columns.used();
    used.extend(flash_points.first().map(|own| own.column));
    let kept = columns.of_whole_products(&groups, &used);
    let listed = |(names, group): (&Vec<String>, &Group)| {
        let name = names
            .iter()
            .find(|name| !name.is_empty())
            .map_or(name, String::as_str);
        let labels = kept
            .iter()
            .map(|&column| group.values(column).next().unwrap_or("").to_owned());
        let place = headed.table.place(group.first_line);
        Listed {
            name: name.into(),
            cells: [name.into()]
                .into_iter()
                .chain(names.iter().skip(1).cloned())
                .chain(labels)
                .collect(),
            recipe: columns
                .recipe(group, flash_points.first())
                .map_err(|error| error.at(place.clone())),
            place: Some(place),
        }
    };

    let table = &headed.table;
    let mut header: Vec<String> = columns
        .product
        .iter()
        .chain(&kept)
        .map(|&column| table.header.cell(column).into())
        .collect();
    if columns.product.is_empty() {
        header.insert(0, "product".into());
    }
    used.extend(&kept);
    Ok(RecipeSheet {
        products: groups.iter().map(listed).collect(),
        header,
        form: table.form(),
        reading: table.reading(&(columns.describe() + &table.unused(&used))),
        warnings,
    })
}

impl Group {
    fn values(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows
            .iter()
            .map(move |row| row.cell(column))
            .filter(|cell| !cell.is_empty())
    }
}

impl<'a> LongColumns<'a> {
    fn find(headed: &'a Headed<'a>) -> Result<Self> {
        let name = headed
            .column(Field::Ingredient)
            .or(headed.columns(Field::Name).last());
        let names = headed
            .columns(Field::Name)
            .filter(|&column| Some(column) != name);
        let product = headed.columns(Field::Product).chain(names).collect();

        let least = headed.column(Field::Least);
        let ends = headed.column(Field::Most).filter(|_| least.is_some());
        let is_share = |&column: &usize| headed.unit(column).scale.is_some();
        let single = headed
            .columns(Field::Amount)
            .find(is_share)
            .or(headed.column(Field::Amount));
        let amount = ends.or(single).ok_or_else(|| {
            headed.table.at_header(Error::invalid(
                "there is a column of upper limits, but none of lower ones",
                wording!(
                    "add it, or say that they are the amounts with ",
                    Setting::Column.to("HEADING=amount")
                ),
            ))
        })?;
        let least = least.filter(|_| ends.is_some());
        let unit = headed
            .unit(amount)
            .or(least.map(|column| headed.unit(column)).unwrap_or_default());
        Ok(Self {
            headed,
            product,
            name,
            cas: headed.column(Field::Cas),
            amount,
            least,
            unit,
        })
    }

    fn used(&self) -> Vec<usize> {
        let marks = [
            Field::Unit,
            Field::NonVolatile,
            Field::Volatile,
            Field::Kind,
            Field::Petroleum,
        ];
        let marks = marks.map(|field| self.headed.column(field));
        let own = [self.name, self.cas, Some(self.amount), self.least];
        self.product
            .iter()
            .copied()
            .chain(own.into_iter().chain(marks).flatten())
            .collect()
    }

    fn describe(&self) -> String {
        let parts = [
            ("products", self.product.first().copied()),
            ("ingredients", self.name),
            ("CAS numbers", self.cas),
            ("least amounts", self.least),
            ("amounts", Some(self.amount)),
        ];
        let describe = |(what, column): (&str, Option<usize>)| {
            Some(format!(
                "{what} from {}",
                self.headed.table.heading(column?)
            ))
        };
        parts
            .into_iter()
            .filter_map(describe)
            .collect::<Vec<_>>()
            .join("; ")
    }

    /// The other columns that have one value for each product.
    fn of_whole_products(
        &self,
        groups: &IndexMap<Vec<String>, Group>,
        used: &[usize],
    ) -> Vec<usize> {
        let is_constant = |&column: &usize| {
            groups.values().all(|group| {
                let first = group.rows.first().map_or("", |row| row.cell(column));
                group.values(column).all(|value| value == first)
            })
        };
        let header = &self.headed.table.header;
        (0..header.width())
            .filter(|column| !used.contains(column) && !header.cell(*column).is_empty())
            .filter(is_constant)
            .collect()
    }

    /// A row that names no product belongs to the one above it.
    fn group(&self, rows: Vec<Row>, warnings: &mut Vec<Warning>) -> IndexMap<Vec<String>, Group> {
        let table = &self.headed.table;
        let hidden = table
            .hidden_rows()
            .iter()
            .filter(|row| row.line > table.header.line);
        let mut all: Vec<(Row, bool)> = rows.into_iter().map(|row| (row, false)).collect();
        all.extend(hidden.map(|row| (row.clone(), true)));
        all.sort_by_key(|(row, _)| row.line);

        let mut groups: IndexMap<Vec<String>, Group> = IndexMap::new();
        let mut current = Vec::new();
        for (row, is_hidden) in all {
            if self.is_no_data(&row) {
                warnings.extend((!is_hidden).then(|| self.headed.skipped(&row)));
                continue;
            }
            if self
                .product
                .iter()
                .any(|&column| !row.cell(column).is_empty())
            {
                current = self
                    .product
                    .iter()
                    .map(|&column| row.cell(column).to_owned())
                    .collect();
            }

            let group = groups.entry(current.clone()).or_default();
            if is_hidden {
                group.hidden = group
                    .hidden
                    .or(self.has_ingredient(&row).then_some(row.line));
                continue;
            }
            if group.first_line == 0 {
                group.first_line = row.line;
            }
            if self.has_ingredient(&row) {
                group.rows.push(row);
            }
        }
        groups.retain(|_, group| group.first_line > 0);
        groups
    }

    fn has_ingredient(&self, row: &Row) -> bool {
        [self.name, self.cas, Some(self.amount), self.least]
            .into_iter()
            .flatten()
            .any(|column| !row.cell(column).is_empty())
    }

    /// A comment, a footnote, a total, or the header again.
    fn is_no_data(&self, row: &Row) -> bool {
        let is_total = ["total", "sum", "summe", "gesamt", "합계"]
            .contains(&key(cell(row, self.name)).as_str())
            || (cell(row, self.name).is_empty()
                && cell(row, self.cas).is_empty()
                && row.is_summary());
        let is_prose = row.is_comment()
            || (row.width() == 1
                && row.cell(0).split(' ').count() > 4
                && !self.has_ingredient(row));
        is_total
            || (is_prose && row.cell(self.amount).is_empty())
            || self.headed.table.is_repeated_header(row)
    }

    fn recipe(&self, group: &Group, flash_points: Option<&Temperatures>) -> Result<Recipe> {
        if let Some(line) = group.hidden {
            return Err(Error::ambiguous(
                format!("one of the product's ingredients is in row {line}, which is hidden"),
                "show the row, or delete it",
            ));
        }
        let mut entries = Vec::new();
        for row in &group.rows {
            let place = self.headed.table.place(row.line);
            let (ingredient, unit) = self
                .ingredient(row, flash_points)
                .map_err(|error| error.at(place.clone()))?;
            if ingredient.amount.exact() != Some(0.0) {
                entries.push((
                    Ingredient {
                        place: Some(place),
                        ..ingredient
                    },
                    unit,
                ));
            }
        }
        recipe(entries, self.headed.options.basis)
    }

    fn ingredient(
        &self,
        row: &Row,
        flash_points: Option<&Temperatures>,
    ) -> Result<(Ingredient, AmountUnit)> {
        self.headed.table.check_width(row)?;
        let (amount, unit) = self.amount(row)?;
        let mut ingredient = Ingredient::new(cell(row, self.name), amount);
        let cas = cell(row, self.cas);
        ingredient.cas = is_cas_number(cas).then(|| unpadded(cas).into());
        if ingredient.label().is_empty() {
            return Err(Error::invalid(
                "an ingredient has neither a name nor a CAS number",
                "fill one in",
            ));
        }

        let marked = |field: Field| cell(row, self.headed.column(field));
        let kind = key(marked(Field::Kind));
        let is_not_volatile =
            !key(marked(Field::Volatile)).is_empty() && !is_yes(marked(Field::Volatile))?;
        ingredient.non_volatile = is_yes(marked(Field::NonVolatile))?
            || is_not_volatile
            || SOLIDS.contains(&kind.as_str());
        if is_yes(marked(Field::Petroleum))? || kind.starts_with("petroleum") {
            let given = flash_points
                .filter(|own| !row.cell(own.column).is_empty())
                .ok_or_else(|| {
                    Error::invalid(
                        format!(
                            "the petroleum cut {} has no flash point",
                            ingredient.label()
                        ),
                        "give it in a column `flash point (°C)`",
                    )
                })?;
            ingredient.petroleum = Some(given.read(row)?);
        }
        Ok((ingredient, unit))
    }

    fn amount(&self, row: &Row) -> Result<(Declared, AmountUnit)> {
        let beside = cell(row, self.headed.column(Field::Unit));
        let read = |text: &str| {
            let with_unit = if text.ends_with(|c: char| c.is_ascii_digit()) {
                format!("{text} {beside}")
            } else {
                text.into()
            };
            self.unit.read(with_unit.trim(), self.headed.table.decimal)
        };
        let most = row.cell(self.amount);
        let least = cell(row, self.least).trim_start_matches(['>', '≥', '=', ' ']);
        match (least, most) {
            ("", "") => Err(Error::invalid(
                "the amount is empty",
                "fill it in; write `balance` for the rest",
            )),
            (only, "") | ("", only)
                if self.least.is_none() || !only.starts_with(|c: char| c.is_ascii_digit()) =>
            {
                read(only)
            }
            (least, "") => read(&format!(">{least}")),
            ("", most) => read(&format!("<{most}")),
            (least, most) => read(&format!("{least} - {most}")),
        }
    }
}

fn cell(row: &Row, column: Option<usize>) -> &str {
    column.map_or("", |column| row.cell(column))
}

fn is_yes(mark: &str) -> Result<bool> {
    let word = key(mark);
    if YES.contains(&word.as_str()) || YES.contains(&mark) || SOLIDS.contains(&word.as_str()) {
        return Ok(true);
    }
    if NO.contains(&word.as_str()) {
        return Ok(false);
    }
    Err(Error::invalid(
        format!("\"{}\" is neither yes nor no", excerpt(mark)),
        "write `yes`, or leave the cell empty",
    ))
}
