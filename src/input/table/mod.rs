//! The one reader of users' tables. `docs/spreadsheets.md` is its reference.
//!
//! A format (`delimited`, `workbook`) gives rows of text; `header` finds the header among them;
//! `heading`, `roles` and `layout` say what the columns mean; `cell` reads the numbers.

mod amount_columns;
mod cell;
mod columns;
mod conditions;
mod content;
mod delimited;
mod grid;
mod header;
mod heading;
mod language;
mod layout;
mod measure;
mod notes;
mod options;
mod points;
mod raw;
mod reader;
mod recipes;
mod roles;
mod row;
mod selection;
mod strays;
mod vle;
mod walk;
mod workbook;

pub(crate) use cell::{Decimal, Scale, is_plain_number};
pub(crate) use columns::read_columns;
pub(crate) use content::{Content, content};
pub(crate) use grid::{Grid, read_grid};
pub(crate) use heading::Names;
pub(crate) use layout::Layout;
pub(crate) use options::{Delimiter, TableOptions};
pub(crate) use points::{read_measurements, read_system};
pub(crate) use raw::TextForm;
pub(crate) use reader::{InputForm, Table};
pub(crate) use recipes::{Listed, RecipeSheet, holds_recipes, read_recipes};
pub(crate) use row::Row;
pub(crate) use vle::{FixedState, read_vle};
pub(crate) use workbook::is_panic_caught;
