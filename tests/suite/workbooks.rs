//! A sheet with merges and hidden parts, written as CSV, XLSX or ODS.

use std::io::{Cursor, Write};

use rust_xlsxwriter::{Format, Note, Workbook};

#[derive(Debug, Clone, Default, PartialEq)]
pub enum Cell {
    #[default]
    Empty,
    Text(String),
    /// With the unit that its format adds.
    Number(f64, &'static str),
    /// Shown times a hundred.
    Percentage(f64),
    Uncalculated,
    /// Merged with the cell to its left.
    Across,
    /// Merged with the cell above.
    Down,
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl Cell {
    fn shown(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Number(value, unit) => format!("{value}{unit}"),
            Self::Percentage(value) => format!("{}%", 100.0 * value),
            _ => String::new(),
        }
    }
}

#[derive(Debug, Clone, Default)]
pub struct Sheet {
    pub rows: Vec<Vec<Cell>>,
    pub hidden_rows: Vec<usize>,
    pub hidden_columns: Vec<usize>,
    /// On the first cell.
    pub comment: Option<&'static str>,
    pub is_hidden: bool,
}

impl Sheet {
    fn is(&self, row: usize, column: usize, cell: &Cell) -> bool {
        self.rows.get(row).and_then(|cells| cells.get(column)) == Some(cell)
    }

    /// The rows and columns that a cell takes.
    fn span(&self, row: usize, column: usize) -> (usize, usize) {
        let down = (row + 1..).take_while(|&k| self.is(k, column, &Cell::Down));
        let across = (column + 1..).take_while(|&k| self.is(row, k, &Cell::Across));
        (1 + down.count(), 1 + across.count())
    }

    /// What shows, as a spreadsheet exports it.
    pub fn csv(&self, has_decimal_comma: bool) -> Vec<u8> {
        let text = |cell: &Cell| match cell {
            Cell::Text(text) => format!("\"{text}\""),
            _ if has_decimal_comma => cell.shown().replace('.', ","),
            _ => cell.shown(),
        };
        let mut csv = String::new();
        for (_, row) in self
            .rows
            .iter()
            .enumerate()
            .filter(|(k, _)| !self.hidden_rows.contains(k))
        {
            let visible = row
                .iter()
                .enumerate()
                .filter(|(k, _)| !self.hidden_columns.contains(k));
            let cells: Vec<String> = visible.map(|(_, cell)| text(cell)).collect();
            csv += &(cells.join(if has_decimal_comma { ";" } else { "," }) + "\n");
        }
        csv.into()
    }
}

pub fn xlsx(sheets: &[Sheet]) -> Vec<u8> {
    let mut book = Workbook::new();
    for sheet in sheets {
        let page = book
            .add_worksheet()
            .set_active(!sheet.is_hidden)
            .set_hidden(sheet.is_hidden);
        for (row, cells) in sheet.rows.iter().enumerate() {
            for (column, cell) in cells.iter().enumerate() {
                if matches!(cell, Cell::Across | Cell::Down) {
                    continue;
                }
                let (rows, columns) = sheet.span(row, column);
                let (r, c) = (row as u32, column as u16);
                if rows * columns > 1 {
                    page.merge_range(
                        r,
                        c,
                        r + rows as u32 - 1,
                        c + columns as u16 - 1,
                        "",
                        &Format::new(),
                    )
                    .unwrap();
                }
                let format = |code: &str| Format::new().set_num_format(code);
                match cell {
                    Cell::Number(value, unit) => {
                        page.write_with_format(r, c, *value, &format(&format!("0.0\"{unit}\"")))
                    }
                    Cell::Percentage(value) => page.write_with_format(r, c, *value, &format("0%")),
                    Cell::Uncalculated => page.write_formula(r, c, "=1+1"),
                    _ => page.write(r, c, cell.shown()),
                }
                .unwrap();
            }
        }
        sheet
            .hidden_rows
            .iter()
            .for_each(|&k| _ = page.set_row_hidden(k as u32).unwrap());
        sheet
            .hidden_columns
            .iter()
            .for_each(|&k| _ = page.set_column_hidden(k as u16).unwrap());
        if let Some(comment) = sheet.comment {
            page.insert_note(0, 0, &Note::new(comment)).unwrap();
        }
    }
    book.save_to_buffer().unwrap()
}

pub fn ods(sheets: &[Sheet]) -> Vec<u8> {
    let mut xml =
        "<office:document-content><style:style style:name='hidden'><style:table-properties \
         table:display='false'/></style:style>"
            .to_owned();
    let visibility = |is_hidden: bool| if is_hidden { "collapse" } else { "visible" };
    for (number, sheet) in sheets.iter().enumerate() {
        let style = if sheet.is_hidden { "hidden" } else { "plain" };
        xml += &format!("<table:table table:name='S{number}' table:style-name='{style}'>");
        for column in 0..20 {
            xml += &format!(
                "<table:table-column table:visibility='{}'/>",
                visibility(sheet.hidden_columns.contains(&column))
            );
        }
        for (row, cells) in sheet.rows.iter().enumerate() {
            xml += &format!(
                "<table:table-row table:visibility='{}'>",
                visibility(sheet.hidden_rows.contains(&row))
            );
            xml.extend((0..cells.len()).map(|column| ods_cell(sheet, row, column)));
            xml += "</table:table-row>";
        }
        xml += "</table:table>";
    }

    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive
        .start_file("content.xml", zip::write::SimpleFileOptions::default())
        .unwrap();
    write!(archive, "{xml}</office:document-content>").unwrap();
    archive.finish().unwrap().into_inner()
}

fn ods_cell(sheet: &Sheet, row: usize, column: usize) -> String {
    let cell = &sheet.rows[row][column];
    let value = match cell {
        Cell::Across | Cell::Down => return "<table:covered-table-cell/>".into(),
        Cell::Uncalculated => return "<table:table-cell table:formula='of:=1+1'/>".into(),
        Cell::Number(value, _) => format!("office:value-type='float' office:value='{value}'"),
        Cell::Percentage(value) => format!("office:value-type='percentage' office:value='{value}'"),
        _ => String::new(),
    };
    let (rows, columns) = sheet.span(row, column);
    let comment = sheet.comment.filter(|_| row + column == 0).unwrap_or("");
    format!(
        "<table:table-cell {value} table:number-rows-spanned='{rows}' \
         table:number-columns-spanned='{columns}'><office:annotation><text:p>{comment}</text:p></office:annotation><text:p>{}</text:p></table:table-cell>",
        cell.shown()
    )
}
