//! A table as its format delivers it, before the header is known.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use encoding_rs::Encoding;

use super::{Row, TableOptions};
use crate::error::{Result, excerpt};

/// The header is looked for among this many rows that are not empty.
pub(super) const HEADER_SEARCH: usize = 100;

pub(super) struct RawTable {
    /// The file, with the sheet if it has several.
    pub(super) name: String,
    /// The format, in words.
    pub(super) format: String,
    pub(super) rows: Box<dyn Iterator<Item = Result<Row>> + Send + Sync>,
    /// `None` for a workbook.
    pub(super) text: Option<TextForm>,
    pub(super) appearance: Appearance,
    pub(super) gauge: Gauge,
}

/// How a text table is written.
#[derive(Debug, Clone, Copy)]
pub(crate) struct TextForm {
    pub(crate) delimiter: u8,
    pub(crate) encoding: &'static Encoding,
    pub(crate) has_byte_order_mark: bool,
    pub(crate) has_crlf: bool,
}

/// What a sheet shows or hides, beyond the text of its cells.
#[derive(Default)]
pub(super) struct Appearance {
    /// The lines and the columns of each merge that goes across.
    pub(super) spans: Vec<(Range<usize>, Range<usize>)>,
    /// Each cell's comment, with its line.
    pub(super) comments: Vec<(usize, String)>,
    pub(super) hidden_rows: Vec<Row>,
    /// The first text in each.
    pub(super) hidden_columns: Vec<String>,
    pub(super) hidden_sheets: Vec<String>,
}

impl Appearance {
    /// What is hidden, in words.
    pub(super) fn hidden(&self) -> Vec<String> {
        let runs = self
            .hidden_rows
            .chunk_by(|row, next| row.line + 1 == next.line);
        let lines = runs.map(|run| match run {
            [first, .., last] => format!("{} to {}", first.line, last.line),
            _ => run[0].line.to_string(),
        });
        let quoted = |names: &[String]| names.iter().map(|name| format!("\"{name}\"")).collect();
        let kinds: [(&str, usize, Vec<String>); 3] = [
            ("row", self.hidden_rows.len(), lines.collect()),
            (
                "column",
                self.hidden_columns.len(),
                quoted(&self.hidden_columns),
            ),
            (
                "sheet",
                self.hidden_sheets.len(),
                quoted(&self.hidden_sheets),
            ),
        ];
        let describe = |(kind, count, items): (&str, usize, Vec<String>)| {
            let list = excerpt(&items.join(", "));
            match count {
                0 => None,
                1 => Some(format!("1 hidden {kind} is not used: {list}")),
                _ => Some(format!("{count} hidden {kind}s are not used: {list}")),
            }
        };
        kinds.into_iter().filter_map(describe).collect()
    }
}

/// How much of a table has been read, in bytes or in rows.
#[derive(Clone)]
pub(super) struct Gauge {
    size: u64,
    consumed: Arc<AtomicU64>,
}

impl Gauge {
    pub(super) fn new(size: u64) -> Self {
        Self {
            size,
            consumed: Arc::default(),
        }
    }

    pub(super) fn advance(&self, count: u64) {
        self.consumed.fetch_add(count, Ordering::Relaxed);
    }

    pub(super) fn share(&self) -> f64 {
        self.consumed.load(Ordering::Relaxed) as f64 / self.size.max(1) as f64
    }
}

/// How much sense a text makes as a heading.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sense {
    None,
    /// The amount of something unknown.
    Doubtful,
    Known,
}

pub(super) type HeadingSense<'a> = &'a dyn Fn(&str) -> Sense;

/// The number of a row's cells that are understood as headings.
pub(super) fn known_headings(row: &Row, sense: HeadingSense<'_>) -> usize {
    let may_be_one = |cell: &&String| cell.len() < 200 && cell.contains(char::is_alphabetic);
    row.cells
        .iter()
        .filter(may_be_one)
        .filter(|cell| sense(cell) == Sense::Known)
        .count()
}

/// The row that is most like a header.
pub(super) struct LikelyHeader {
    pub(super) position: usize,
    /// The number of its cells that make sense.
    pub(super) headings: usize,
}

/// Of equals: the one that is no comment, and the first.
pub(super) fn likely_header<'a>(
    rows: impl Iterator<Item = &'a Row>,
    sense: HeadingSense<'_>,
    options: &TableOptions,
) -> Option<LikelyHeader> {
    let mut rows = rows.enumerate();
    let rank = |&(position, row): &(usize, &Row)| {
        let headings = known_headings(row, sense);
        let width = if headings == 0 { row.width() } else { 0 };
        (headings, !row.is_comment(), width, Reverse(position))
    };
    let (position, row) = match options.header_row {
        Some(line) => rows.find(|(_, row)| row.line == line)?,
        None => rows.take(HEADER_SEARCH).max_by_key(rank)?,
    };
    Some(LikelyHeader {
        position,
        headings: known_headings(row, sense),
    })
}
