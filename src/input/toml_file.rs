//! Reads a TOML file into plain structs, and points each error at its line.

use std::str::FromStr;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_path_to_error::Segment;

use super::decode::Text;
use super::toml_values::{At, Count, Degrees, NOT_FINITE, NUMBER, TABLE, TWO, WHOLE_NUMBER};
use crate::error::{Error, Place, Result, excerpt};
use crate::units::Temperature;
use crate::wording::Wording;

/// The newest format that is read.
const FORMAT: u32 = 1;

pub(super) struct TomlFile<'a> {
    text: &'a Text,
    /// The offset of each line.
    line_starts: Vec<usize>,
}

/// The one key that every format has.
#[derive(Deserialize)]
struct Versioned {
    format: Option<At<Count>>,
}

impl<'a> TomlFile<'a> {
    pub(super) fn new(text: &'a Text) -> Self {
        let breaks = text.content.match_indices('\n').map(|(at, _)| at + 1);
        Self {
            text,
            line_starts: [0].into_iter().chain(breaks).collect(),
        }
    }

    pub(super) fn deserialize<T: DeserializeOwned>(&self) -> Result<T> {
        let document =
            toml::de::DeTable::parse(&self.text.content).map_err(|error| self.not_toml(&error))?;
        // The format comes first, since a later one may well have unknown keys.
        self.check_format(self.shaped(document.clone())?)?;
        self.shaped(document)
    }

    fn shaped<T: DeserializeOwned>(
        &self,
        document: toml::Spanned<toml::de::DeTable<'_>>,
    ) -> Result<T> {
        serde_path_to_error::deserialize(toml::Deserializer::from(document)).map_err(|error| {
            let key = error.path().iter().rev().find_map(|segment| match segment {
                Segment::Map { key } if !key.starts_with("$__") => Some(key.as_str()),
                _ => None,
            });
            let offset = key.and(error.inner().span()).map(|span| span.start);
            misshapen(error.inner().message(), key.unwrap_or("the file")).at(self.place(offset))
        })
    }

    fn not_toml(&self, error: &toml::de::Error) -> Error {
        let cause = error.message().trim().replace('\n', "; ");
        let place = self.place(error.span().map(|span| span.start));
        let remedy = likely_slip(place.text.as_deref().unwrap_or(""));
        Error::invalid(format!("this is not valid TOML: {cause}"), remedy).at(place)
    }

    fn check_format(&self, file: Versioned) -> Result<()> {
        let Some(format) = file.format else {
            return Ok(());
        };
        match format.0 {
            1..=FORMAT => Ok(()),
            0 => self.fail(&format, "there is no format 0", "write format = 1"),
            newer => self.fail(
                &format,
                format!(
                    "this file has format {newer}, which is newer than this version reads \
                     ({FORMAT})"
                ),
                "update flashpoint",
            ),
        }
    }

    /// The line at `offset`, or the whole file.
    pub(super) fn place(&self, offset: impl Into<Option<usize>>) -> Place {
        let line = offset
            .into()
            .map(|offset| self.line_starts.partition_point(|&start| start <= offset));
        let content = |line: usize| {
            let rest = &self.text.content[self.line_starts[line - 1]..];
            excerpt(rest.split('\n').next().unwrap_or(""))
        };
        Place {
            file: self.text.name.clone(),
            line,
            text: line.map(content),
            column: None,
        }
    }

    /// Points an error of `result` at `value`.
    pub(super) fn check<T, V>(&self, value: &At<V>, result: Result<T>) -> Result<T> {
        result.map_err(|error| error.at(self.place(value.offset)))
    }

    pub(super) fn fail<T, V>(
        &self,
        value: &At<V>,
        cause: impl Into<Wording>,
        remedy: impl Into<Wording>,
    ) -> Result<T> {
        self.check(value, Err(Error::invalid(cause, remedy)))
    }

    /// Converts a value that may be absent.
    pub(super) fn optional<T, V>(
        &self,
        value: &Option<At<V>>,
        convert: impl FnOnce(&V) -> Result<T>,
    ) -> Result<Option<T>> {
        value
            .as_ref()
            .map(|value| self.check(value, convert(value)))
            .transpose()
    }

    /// A name, or a quantity with its unit.
    pub(super) fn word<T: FromStr<Err = Error>>(&self, text: &At<String>) -> Result<T> {
        self.check(text, text.parse())
    }

    pub(super) fn optional_word<T: FromStr<Err = Error>>(
        &self,
        text: &Option<At<String>>,
    ) -> Result<Option<T>> {
        self.optional(text, |text| text.parse())
    }

    pub(super) fn optional_celsius(&self, degrees: &Option<At<Degrees>>) -> Result<Option<f64>> {
        Ok(self
            .optional(degrees, Degrees::temperature)?
            .map(Temperature::celsius))
    }
}

pub(super) const BACKSLASH_HINT: &str = "a backslash in double quotes is an escape: write a \
    Windows path in 'single quotes', or with forward slashes";

/// The remedy for a `line` that is not valid TOML.
fn likely_slip(line: &str) -> String {
    if line
        .split('"')
        .skip(1)
        .step_by(2)
        .any(|quoted| quoted.contains('\\'))
    {
        return BACKSLASH_HINT.into();
    }

    let needs_quotes = |name: &&str| !name.starts_with(['"', '\'']) && name.contains(['(', '=']);
    let groups = line.split_once('{').map_or(line, |(_, groups)| groups);
    let mut names = groups
        .split(',')
        .filter_map(|entry| Some(entry.rsplit_once('=')?.0.trim()));
    match names.find(needs_quotes) {
        Some(name) => format!("a name such as {name} needs quotes: \"{name}\" = 1"),
        None => "text goes in straight \"quotes\", decimals take a point, a key stands once in \
         its table, and spaces must be plain ones"
            .into(),
    }
}

pub(super) fn missing(key: &str, table: &str) -> Error {
    Error::invalid(
        format!("`{key}` is missing from `{table}`"),
        format!("add `{key} = …`"),
    )
}

/// Puts serde's `message` about the value of `key` into a user's words, with a remedy.
fn misshapen(message: &str, key: &str) -> Error {
    if let Some(rest) = message.strip_prefix("unknown field `")
        && let Some((stray, expected)) = rest.rsplit_once("`, expected ")
    {
        let known: Vec<&str> = expected.split('`').skip(1).step_by(2).collect();
        return Error::unknown("key", stray, &known);
    }
    if let Some(field) = message.strip_prefix("missing field `") {
        return missing(field.trim_end_matches('`'), key);
    }
    if let Some(value) = message.strip_prefix(NOT_FINITE) {
        return Error::invalid(
            format!("`{key}` is {value}, which is not a finite number"),
            "give its value, or leave it out",
        );
    }

    let list = format!("[…, …], or as [[{key}]] tables");
    let (kind, example) = match message
        .rsplit_once(", expected ")
        .map(|(_, expected)| expected)
    {
        Some(NUMBER) => (NUMBER, "12.5, without quotes"),
        Some(WHOLE_NUMBER) => (WHOLE_NUMBER, "1"),
        Some(TWO) => (TWO, "[first, second]"),
        Some("a string") => ("text", "\"text in quotes\""),
        Some("a boolean") => ("true or false", "true, without quotes"),
        Some("a sequence") => ("a list", list.as_str()),
        Some(TABLE | "a map") => ("a table", "{ key = value, … }, or under a [heading]"),
        _ => return Error::invalid(format!("`{key}` cannot be read: {message}"), "correct it"),
    };
    Error::invalid(
        format!("`{key}` must be {kind}"),
        format!("write it as {example}"),
    )
}
