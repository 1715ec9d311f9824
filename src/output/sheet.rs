//! A table for a spreadsheet program: text in the form that the input had, or XLSX.

use std::borrow::Cow;
use std::fmt::Write as _;
use std::io::{self, Write};

use encoding_rs::{EncoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use rayon::prelude::*;
use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};

use super::format::fixed;
use crate::error::{Error, Result};
use crate::input::table::{InputForm, TextForm, is_plain_number};

pub(crate) enum Cell<'a> {
    /// As it stood in the input, be it text or a number.
    Theirs(&'a str),
    Text(String),
    /// With its number of decimals.
    Number(f64, usize),
}

impl Cell<'_> {
    pub(crate) fn figure(value: Option<f64>) -> Self {
        value.map_or(Self::Theirs(""), |value| Self::Number(value, 3))
    }
}

/// What a table is written as.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Destination {
    /// UTF-8, whatever the input was.
    Terminal,
    /// Text just as the input was.
    Alike,
    /// The same, with commas in place of tabs.
    Csv,
    Tsv,
    Xlsx,
}

impl Destination {
    /// By the endings of the two files' names, in lower case.
    pub(crate) fn by_ending(output: &str, input: &str) -> Result<Self> {
        match output {
            "xlsx" => Ok(Self::Xlsx),
            "xls" | "ods" => Err(Error::invalid(
                format!("a table cannot be written as .{output}"),
                "end its name in .xlsx, .csv or .tsv",
            )),
            "tsv" => Ok(Self::Tsv),
            "csv" if input != "csv" => Ok(Self::Csv),
            _ => Ok(Self::Alike),
        }
    }
}

pub(crate) struct SheetWriter<W> {
    sink: W,
    has_decimal_comma: bool,
    format: SheetFormat,
}

enum SheetFormat {
    Text(TextForm),
    /// With the number of rows so far.
    Xlsx(Box<Workbook>, u32),
}

impl<W: Write> SheetWriter<W> {
    pub(crate) fn start(
        mut sink: W,
        input: &InputForm,
        destination: Destination,
    ) -> io::Result<Self> {
        let format = if destination == Destination::Xlsx {
            let mut book = Workbook::new();
            let sheet = book
                .add_worksheet_with_constant_memory()
                .map_err(io::Error::other)?;
            sheet.set_freeze_panes(1, 0).map_err(io::Error::other)?;
            SheetFormat::Xlsx(book.into(), 0)
        } else {
            let form = text_form(input, destination);
            if form.has_byte_order_mark {
                sink.write_all(&encode("\u{feff}", form.encoding))?;
            }
            SheetFormat::Text(form)
        };
        Ok(Self {
            sink,
            has_decimal_comma: input.has_decimal_comma,
            format,
        })
    }

    /// Writes a row of `cells` for each of the `items`.
    pub(crate) fn write<'a, T: Sync>(
        &mut self,
        items: &'a [T],
        cells: impl Fn(&'a T) -> Vec<Cell<'a>> + Sync,
    ) -> io::Result<()> {
        let has_comma = self.has_decimal_comma;
        match &mut self.format {
            SheetFormat::Text(form) => {
                let text = |part: &'a [T]| text_rows(part.iter().map(&cells), *form, has_comma);
                let parts: Vec<io::Result<Vec<u8>>> = items.par_chunks(512).map(text).collect();
                parts
                    .into_iter()
                    .try_for_each(|part| self.sink.write_all(&part?))
            }
            SheetFormat::Xlsx(book, rows) => {
                let sheet = book.worksheet_from_index(0).map_err(io::Error::other)?;
                for item in items {
                    workbook_row(sheet, *rows, &cells(item), has_comma)
                        .map_err(io::Error::other)?;
                    *rows += 1;
                }
                Ok(())
            }
        }
    }

    pub(crate) fn finish(mut self) -> io::Result<()> {
        if let SheetFormat::Xlsx(book, _) = &mut self.format {
            self.sink
                .write_all(&book.save_to_buffer().map_err(io::Error::other)?)?;
        }
        self.sink.flush()
    }
}

fn text_form(input: &InputForm, destination: Destination) -> TextForm {
    // Without the mark, Excel does not take a text for UTF-8.
    let after_workbook = TextForm {
        delimiter: b',',
        encoding: UTF_8,
        has_byte_order_mark: true,
        has_crlf: false,
    };
    let form = input.text.unwrap_or(after_workbook);
    match destination {
        Destination::Terminal => TextForm {
            encoding: UTF_8,
            has_byte_order_mark: false,
            has_crlf: false,
            ..form
        },
        Destination::Tsv => TextForm {
            delimiter: b'\t',
            ..form
        },
        // Excel's own "Unicode text" needs its tabs under any name.
        Destination::Csv if form.delimiter == b'\t' && form.encoding != UTF_16LE => TextForm {
            delimiter: if input.has_decimal_comma { b';' } else { b',' },
            ..form
        },
        _ => form,
    }
}

fn text_rows<'a>(
    rows: impl Iterator<Item = Vec<Cell<'a>>>,
    form: TextForm,
    has_decimal_comma: bool,
) -> io::Result<Vec<u8>> {
    let line_end = if form.has_crlf {
        csv::Terminator::CRLF
    } else {
        csv::Terminator::Any(b'\n')
    };
    let mut writer = csv::WriterBuilder::new()
        .delimiter(form.delimiter)
        .terminator(line_end)
        .flexible(true)
        .from_writer(Vec::new());
    let mut figure = String::new();
    for row in rows {
        for cell in &row {
            let text = match cell {
                Cell::Theirs(text) => inert(text),
                Cell::Text(text) => inert(text),
                &Cell::Number(value, decimals) => {
                    write_number(&mut figure, value, decimals, has_decimal_comma);
                    figure.as_str().into()
                }
            };
            writer.write_field(text.as_bytes())?;
        }
        writer.write_record(None::<&[u8]>)?;
    }

    let bytes = writer.into_inner().map_err(|error| error.into_error())?;
    Ok(if form.encoding == UTF_8 {
        bytes
    } else {
        encode(&String::from_utf8_lossy(&bytes), form.encoding)
    })
}

/// Writes over `text`. Formatting whole numbers is several times as quick as formatting floats.
fn write_number(text: &mut String, value: f64, decimals: usize, has_decimal_comma: bool) {
    let unit = 10_u64.pow(decimals as u32);
    let units = (value.abs() * unit as f64).round() as u64;
    let sign = if value < 0.0 && units > 0 { "-" } else { "" };
    let mark = if has_decimal_comma { ',' } else { '.' };

    text.clear();
    let _ = write!(text, "{sign}{}", units / unit);
    if decimals > 0 {
        let _ = write!(text, "{mark}{:0decimals$}", units % unit);
    }
}

/// A character that the `encoding` lacks becomes a question mark. It can only be one of ours.
fn encode(mut text: &str, encoding: &'static Encoding) -> Vec<u8> {
    if encoding == UTF_16LE {
        return text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    }
    if encoding == UTF_16BE {
        return text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    }

    let mut encoder = encoding.new_encoder();
    let mut bytes = Vec::new();
    loop {
        bytes.reserve(text.len() + 16);
        let (result, read) =
            encoder.encode_from_utf8_to_vec_without_replacement(text, &mut bytes, true);
        text = &text[read..];
        match result {
            EncoderResult::InputEmpty => return bytes,
            EncoderResult::Unmappable(_) => bytes.push(b'?'),
            EncoderResult::OutputFull => {}
        }
    }
}

/// Text that a spreadsheet would run as a formula gets an apostrophe, which keeps it text.
fn inert(cell: &str) -> Cow<'_, str> {
    let is_live =
        cell.starts_with(['\t', '\r']) || cell.trim_start().starts_with(['=', '+', '-', '@']);
    if is_live && !is_plain_number(cell.trim()) && cell.trim() != "-" {
        format!("'{cell}").into()
    } else {
        cell.into()
    }
}

fn workbook_row(
    sheet: &mut Worksheet,
    row: u32,
    cells: &[Cell<'_>],
    has_decimal_comma: bool,
) -> std::result::Result<(), XlsxError> {
    for (column, cell) in (0..).zip(cells) {
        let text = match cell {
            Cell::Theirs(text) => *text,
            Cell::Text(text) => text.as_str(),
            Cell::Number(..) => "",
        };
        match (
            cell,
            as_number(text.trim_end_matches('%'), has_decimal_comma),
        ) {
            _ if row == 0 => {
                let width = text.chars().count().clamp(8, 40) + 3;
                sheet.set_column_width(column, width as f64)?;
                sheet.write_string_with_format(row, column, text, &Format::new().set_bold())?
            }
            (&Cell::Number(value, decimals), _) => {
                sheet.write_number(row, column, fixed(value, decimals).parse().unwrap_or(value))?
            }
            (Cell::Theirs(_), Some(value)) if text.ends_with('%') => {
                let percent = Format::new().set_num_format("0.0##%");
                sheet.write_number_with_format(row, column, value / 100.0, &percent)?
            }
            (Cell::Theirs(_), Some(value)) => sheet.write_number(row, column, value)?,
            _ => sheet.write_string(row, column, text)?,
        };
    }
    Ok(())
}

/// The number that `text` is, unless it would lose something as one, as `007` and `1E5` would.
fn as_number(text: &str, has_decimal_comma: bool) -> Option<f64> {
    let mark = if has_decimal_comma { ',' } else { '.' };
    let unsigned = text.trim().strip_prefix('-').unwrap_or(text.trim());
    let (whole, decimals) = unsigned.split_once(mark).unwrap_or((unsigned, ""));
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let is_padded = whole.len() > 1 && whole.starts_with('0');
    let is_plain = is_digits(whole) && is_digits(decimals) && !is_padded && whole.len() <= 15;
    text.trim()
        .replace(mark, ".")
        .parse()
        .ok()
        .filter(|_| is_plain)
}
