//! The options that several commands share.

use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::builder::{PossibleValue, TypedValueParser};
use serde_json::json;

use crate::catalog;
use crate::error::{Error, Result, within_limit};
use crate::input::read_system;
use crate::input::table::{Decimal, Scale, TableOptions};
use crate::output::Answer;
use crate::output::files::Staged;
use crate::system::{MAX_COMPONENTS, System};
use crate::thermo::{Composition, Model};
use crate::units::{Basis, PressureUnit, TemperatureUnit, text};

/// Parses a word as the library does, with the remedy in the message.
pub(super) fn word<T: FromStr<Err = Error>>(text: &str) -> std::result::Result<T, String> {
    text.parse().map_err(|error: Error| error.remedy())
}

/// Parses a model, and lists them all for the help and for completions.
#[derive(Clone)]
pub(super) struct Models;

impl TypedValueParser for Models {
    type Value = Model;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &std::ffi::OsStr,
    ) -> std::result::Result<Model, clap::Error> {
        word::<Model>.parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(Model::ALL.iter().map(|model| PossibleValue::new(model.name()))))
    }
}

/// Splits `NAME=VALUE`.
pub(super) fn assignment(text: &str) -> std::result::Result<(String, String), String> {
    let (name, value) = text.rsplit_once('=').ok_or("write it with an equals sign, as the help shows")?;
    Ok((name.trim().into(), value.trim().into()))
}

/// A number, and whether a percent sign follows it.
pub(super) fn amount(text: &str) -> Result<(f64, bool)> {
    match text::quantity(text)? {
        (value, unit) if unit.is_empty() || unit == "%" => Ok((value, unit == "%")),
        _ => Err(text::not_a_number(text)),
    }
}

/// The amounts of `0.3,0.7`, `30%,70%` or `30%`.
pub(super) fn amounts(text: &str) -> Result<Vec<f64>> {
    text.split(',')
        .map(|part| amount(part).map(|(value, percent)| if percent { value / 100.0 } else { value }))
        .collect()
}

pub(super) fn optional<T: FromStr<Err = Error>>(text: Option<&String>) -> Result<Option<T>> {
    text.map(|text| text.parse()).transpose()
}

/// `text` for standard output, or written to `output`.
pub(super) fn document(text: String, output: Option<&Path>) -> Result<Answer> {
    let json = json!({ "text": text });
    let Some(path) = output else { return Ok(Answer::new(text, json)) };
    Staged::holding(path, text.as_bytes())?.commit()?;
    Ok(Answer::new(String::new(), json).wrote(path))
}

/// Refuses to put a fresh system file in place of one that may hold somebody's work.
pub(super) fn must_be_new(path: Option<&Path>) -> Result<()> {
    match path.filter(|path| path.is_file()) {
        Some(path) => {
            Err(Error::invalid(format!("{} exists already", path.display()), "choose another name, or remove it first"))
        }
        None => Ok(()),
    }
}

/// A mixture: from a system file, or by name.
#[derive(clap::Args)]
#[group(skip)]
pub(super) struct Mixture {
    /// A system file
    pub(super) system: Option<PathBuf>,
    /// A catalog liquid and its amount; repeat it for each. With SYSTEM, one of its components
    #[arg(long, value_name = "NAME=AMOUNT", value_parser = assignment, requires = "basis")]
    pub(super) mix: Vec<(String, String)>,
    /// What the amounts measure: mole, mass or volume [default: mole; required with --mix]
    #[arg(long, value_parser = word::<Basis>)]
    pub(super) basis: Option<Basis>,
    /// The activity model [default: the file's, else the best that the data allow]
    #[arg(long, value_parser = Models)]
    pub(super) model: Option<Model>,
}

impl Mixture {
    pub(super) fn basis(&self) -> Basis {
        self.basis.unwrap_or(Basis::Mole)
    }

    /// The system, and the composition of `--mix` if there is one. Without a file, `extra` joins the liquids.
    pub(super) fn load(&self, extra: Option<&str>) -> Result<(System, Option<Composition>)> {
        within_limit(self.mix.len(), MAX_COMPONENTS, "components")?;
        let mut names: Vec<&str> = self.mix.iter().map(|(name, _)| name.as_str()).collect();
        names.extend(extra.filter(|extra| names.iter().all(|name| catalog::exact(name) != catalog::exact(extra))));
        let system = self.system.as_ref().map_or_else(|| catalog::system(&names), read_system)?;
        if self.mix.is_empty() {
            return Ok((system, None));
        }
        let mut given: Vec<Option<f64>> = vec![None; system.components.len()];
        for (name, text) in &self.mix {
            let (value, percent) = amount(text)?;
            let all_marked = self.mix.iter().all(|(_, text)| text.ends_with('%'));
            if given[position(&system, name)?]
                .replace(if percent && all_marked { value / 100.0 } else { value })
                .is_some()
            {
                return Err(Error::invalid(
                    format!("duplicate component: {name}"),
                    "list each liquid once, with its total amount",
                ));
            }
        }
        let composition =
            system.composition(&given.iter().map(|amount| amount.unwrap_or(0.0)).collect::<Vec<_>>(), self.basis())?;
        Ok((system, Some(composition)))
    }
}

/// The component with that name, or with a catalog synonym of it.
pub(super) fn position(system: &System, name: &str) -> Result<usize> {
    let synonym =
        catalog::exact(name).and_then(|entry| system.components.iter().position(|c| c.cas() == Some(entry.cas)));
    system.position(name).or(synonym).map_or_else(|| system.index_of(name), Ok)
}

fn delimiter(text: &str) -> std::result::Result<u8, String> {
    match (text, text.as_bytes()) {
        ("tab" | "\\t", _) => Ok(b'\t'),
        ("comma", _) => Ok(b','),
        ("semicolon", _) => Ok(b';'),
        (_, [byte]) if !b"\"\r\n".contains(byte) => Ok(*byte),
        _ => Err("give one character, or `tab`".into()),
    }
}

/// How a table's file is read.
#[derive(clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Reading a table")]
pub(super) struct TableFormat {
    /// The workbook's sheet, by name or number
    #[arg(long)]
    sheet: Option<String>,
    /// The row that holds the headings
    #[arg(long, value_name = "ROW")]
    header_row: Option<usize>,
    /// The text encoding, such as utf-8, windows-1252 or cp949
    #[arg(long)]
    encoding: Option<String>,
    /// The character between cells, or `tab`
    #[arg(long, value_parser = delimiter)]
    delimiter: Option<u8>,
    /// The decimal mark: point or comma
    #[arg(long, value_name = "MARK", value_parser = word::<Decimal>)]
    decimal: Option<Decimal>,
}

impl TableFormat {
    pub(super) fn options(&self) -> TableOptions {
        let (sheet, encoding) = (self.sheet.clone(), self.encoding.clone());
        TableOptions {
            sheet,
            encoding,
            header_row: self.header_row,
            delimiter: self.delimiter,
            decimal: self.decimal,
            ..TableOptions::default()
        }
    }
}

/// What the columns of a table of mixtures mean.
#[derive(clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Reading a table")]
pub(super) struct TableColumns {
    /// What a column holds: a component's name, flash-point, pressure or ignore
    #[arg(long, value_name = "HEADING=MEANING", value_parser = assignment)]
    column: Vec<(String, String)>,
    /// Whether the amounts are a fraction or percent
    #[arg(long, value_parser = word::<Scale>)]
    scale: Option<Scale>,
    #[command(flatten)]
    format: TableFormat,
}

impl TableColumns {
    pub(super) fn options(&self, basis: Option<Basis>) -> TableOptions {
        TableOptions { columns: self.column.clone(), scale: self.scale, basis, ..self.format.options() }
    }
}

/// The same, for a table of measurements.
#[derive(clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Reading a table")]
pub(super) struct MeasuredColumns {
    /// What the table's amounts measure: mole, mass or volume
    #[arg(long, value_parser = word::<Basis>)]
    pub(super) basis: Option<Basis>,
    /// The unit of its temperatures: C, K or F
    #[arg(long, value_parser = word::<TemperatureUnit>)]
    unit: Option<TemperatureUnit>,
    /// The unit of its pressures
    #[arg(long, value_name = "UNIT", value_parser = word::<PressureUnit>)]
    pressure_unit: Option<PressureUnit>,
    #[command(flatten)]
    columns: TableColumns,
}

impl MeasuredColumns {
    pub(super) fn options(&self) -> TableOptions {
        TableOptions { unit: self.unit, pressure_unit: self.pressure_unit, ..self.columns.options(self.basis) }
    }
}
