//! A known table, dressed as its owners might: it is read right or refused, never read otherwise.

use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use crate::support::*;
use crate::workbooks::{Cell, Sheet, ods, xlsx};

/// Ethanol's mass fraction in water, and two readings in °C.
const POINTS: [(f64, [f64; 2]); 4] = [
    (0.2, [36.0, 35.0]),
    (0.4, [26.0, 27.0]),
    (0.6, [22.0, 21.5]),
    (0.8, [19.0, 20.0]),
];

/// Ethanol, water, mass percent, the flash point, a run, the amounts, and a note on the unit.
#[rustfmt::skip]
const LANGUAGES: [[&str; 7]; 4] = [
    ["ethanol", "water", "wt%", "Flash point", "run", "Composition", "All temperatures in"],
    ["Ethanol", "Wasser", "Gew.-%", "Flammpunkt", "Messung", "Zusammensetzung", "Temperaturen in"],
    ["Éthanol", "Eau", "% massique", "Point d'éclair", "essai", "Teneur", "Températures en"],
    ["에탄올", "물", "중량%", "인화점", "측정", "조성", "온도 단위"],
];

#[derive(Debug, Clone, Copy, PartialEq)]
enum UnitPlace {
    Heading,
    Cell,
    Title,
    Footnote,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Replicates {
    Columns,
    MergedHeading,
    Rows,
    MergedRows,
}

#[derive(Debug, Clone)]
struct Dress {
    /// CSV with commas or with semicolons, XLSX or ODS.
    format: usize,
    language: usize,
    /// Percent, percent-formatted, a quoted percent sign, grams, or millilitres.
    amounts: usize,
    /// °C, °F or K.
    degrees: usize,
    unit_place: UnitPlace,
    replicates: Replicates,
    has_two_header_rows: bool,
    is_reversed: bool,
    has_title: bool,
    has_decoys: bool,
}

fn dresses() -> impl Strategy<Value = Dress> {
    use {Replicates::*, UnitPlace::*};
    let places = prop::sample::select(vec![Heading, Cell, Title, Footnote]);
    let replicates = prop::sample::select(vec![Columns, MergedHeading, Rows, MergedRows]);
    (
        0..4_usize,
        0..4_usize,
        0..5_usize,
        0..3_usize,
        places,
        replicates,
        any::<[bool; 4]>(),
    )
        .prop_map(
            |(
                format,
                language,
                amounts,
                degrees,
                unit_place,
                replicates,
                [has_two_header_rows, is_reversed, has_title, has_decoys],
            )| Dress {
                format,
                language,
                amounts,
                degrees,
                unit_place,
                replicates,
                has_two_header_rows,
                is_reversed,
                has_title,
                has_decoys,
            },
        )
}

impl Dress {
    fn unit(&self) -> &'static str {
        [" °C", " °F", " K"][self.degrees]
    }

    fn has_reading_columns(&self) -> bool {
        matches!(
            self.replicates,
            Replicates::Columns | Replicates::MergedHeading
        )
    }

    fn in_order(&self, amounts: Vec<Cell>, readings: Vec<Cell>, label: Cell) -> Vec<Cell> {
        let [first, second] = if self.is_reversed {
            [readings, amounts]
        } else {
            [amounts, readings]
        };
        [first, second, vec![label]].concat()
    }

    fn header(&self) -> Vec<Vec<Cell>> {
        let [ethanol, water, percent, flash_point, run, amounts, _] = LANGUAGES[self.language];
        let measure = [percent, percent, percent, "g", "mL"][self.amounts];
        let unit = if self.unit_place == UnitPlace::Heading {
            format!(" ({})", self.unit().trim())
        } else {
            String::new()
        };
        let heading = |suffix: &str| Cell::Text(format!("{flash_point}{suffix}{unit}"));

        if self.has_two_header_rows {
            let runs = [1, 2].map(|k| Cell::Text(format!("{run} {k}")));
            let (upper, lower) = if self.has_reading_columns() {
                (vec![heading(""), Cell::Across], runs.to_vec())
            } else {
                (vec![heading("")], vec![Cell::Down])
            };
            let group = vec![Cell::Text(format!("{amounts} ({measure})")), Cell::Across];
            return vec![
                self.in_order(group, upper, "FP".into()),
                self.in_order(vec![ethanol.into(), water.into()], lower, Cell::Down),
            ];
        }
        let readings = match self.replicates {
            Replicates::Columns => vec![heading(" 1"), heading(" 2")],
            Replicates::MergedHeading => vec![heading(""), Cell::Across],
            _ => vec![heading("")],
        };
        let liquids = [ethanol, water].map(|name| Cell::Text(format!("{name} ({measure})")));
        vec![self.in_order(liquids.to_vec(), readings, "FP".into())]
    }

    fn rows(&self, fraction: f64, readings: [f64; 2]) -> Vec<Vec<Cell>> {
        // The catalog's molar volumes over the molar masses, in mL/g.
        let liquids = [(fraction, 58.54 / 46.068), (1.0 - fraction, 18.07 / 18.015)];
        let amounts = liquids.map(|(share, volume)| match self.amounts {
            0 => Cell::Number(100.0 * share, ""),
            1 => Cell::Percentage(share),
            2 => Cell::Number(100.0 * share, "%"),
            3 => Cell::Number(share * readings[0], ""),
            _ => Cell::Number(share * readings[0] * volume, ""),
        });
        let unit = if self.unit_place == UnitPlace::Cell {
            self.unit()
        } else {
            ""
        };
        let readings =
            readings.map(|t| Cell::Number([t, 1.8 * t + 32.0, t + 273.15][self.degrees], unit));

        let row = |amounts: &[Cell], readings: &[Cell]| {
            self.in_order(amounts.into(), readings.into(), Cell::Number(99.0, ""))
        };
        match self.replicates {
            Replicates::Rows => vec![row(&amounts, &readings[..1]), row(&amounts, &readings[1..])],
            Replicates::MergedRows => vec![
                row(&amounts, &readings[..1]),
                row(&[Cell::Down, Cell::Down], &readings[1..]),
            ],
            _ => vec![row(&amounts, &readings)],
        }
    }

    fn sheet(&self) -> Sheet {
        let header = self.header();
        let width = header[0].len();
        let across = |text: &str| [vec![text.into()], vec![Cell::Across; width - 2]].concat();
        let note = format!(
            "{}{}",
            LANGUAGES[self.language][6],
            [" °C", " °F", " kelvin"][self.degrees]
        );

        let mut sheet = Sheet::default();
        sheet
            .rows
            .extend(self.has_title.then(|| across("Flash point")));
        sheet
            .rows
            .extend((self.unit_place == UnitPlace::Title).then(|| across(&note)));
        sheet.rows.extend(header);
        for (fraction, readings) in POINTS {
            sheet.rows.extend(self.rows(fraction, readings));
            if self.has_decoys {
                sheet.hidden_rows.push(sheet.rows.len());
                sheet.rows.push(self.rows(fraction, [70.0; 2]).remove(0));
            }
        }
        sheet
            .rows
            .extend((self.unit_place == UnitPlace::Footnote).then(|| across(&note)));

        if self.has_decoys {
            sheet.hidden_columns.push(width - 1);
        } else {
            sheet
                .rows
                .iter_mut()
                .for_each(|row| row.truncate(width - 1));
        }
        sheet
    }

    fn file(&self) -> Vec<u8> {
        let sheet = self.sheet();
        let mut sheets = vec![sheet.clone()];
        sheets.extend(self.has_decoys.then(|| Sheet {
            is_hidden: true,
            rows: sheet.rows.clone(),
            ..Sheet::default()
        }));
        match self.format {
            0 | 1 => sheet.csv(self.format == 1),
            2 => xlsx(&sheets),
            _ => ods(&sheets),
        }
    }

    /// Text keeps no merges, which leaves a column without a heading or a row without amounts.
    fn loses_merges(&self) -> bool {
        let has_merges = match self.replicates {
            Replicates::MergedHeading => !self.has_two_header_rows,
            other => other == Replicates::MergedRows,
        };
        self.format < 2 && has_merges
    }
}

#[test]
fn a_dressed_table_gives_the_clean_result_or_names_the_cause() {
    let lab = Lab::new();
    let check = |dress: Dress| {
        let fit = "fit t.csv --model raoult --no-cv";
        lab.write("t.csv", dress.file());
        if dress.loses_merges() {
            lab.refuses(
                fit,
                &[if dress.has_reading_columns() {
                    "no heading"
                } else {
                    "is empty"
                }],
            );
            return Ok(());
        }

        let answer = lab.json(fit);
        let points = list(&answer["fits"][0]["points"]);
        prop_assert_eq!(points.len(), 8, "{}", answer["tables"]);
        let expected = POINTS
            .iter()
            .flat_map(|&(w, readings)| readings.map(|t| (w, t)));
        for (point, (w, t)) in points.iter().zip(expected) {
            let x = w / 46.068 / (w / 46.068 + (1.0 - w) / 18.015);
            near(point["mole_fractions"][0].clone(), x, 2e-4);
            near(point["measured_c"].clone(), t, 1e-9);
        }
        prop_assert_eq!(
            answer["warnings"].to_string().contains("hidden"),
            dress.has_decoys && dress.format > 1
        );
        Ok(())
    };
    TestRunner::new(seeded(400)).run(&dresses(), check).unwrap();
}

#[test]
fn an_old_excel_workbook_is_read_as_it_shows() {
    let lab = Lab::new();
    let fit = "fit paper.toml --data t.xls --model raoult";
    let answer = lab.copy("t.xls", "tests/tables/dressed.xls").json(fit);
    let points = list(&answer["fits"][0]["points"]);
    assert_eq!(points.len(), 4);
    for (point, expected) in points.iter().zip([56.0, 57.0, 60.0, 64.0]) {
        near(point["measured_c"].clone(), expected, 1e-9);
    }
    for hidden in ["hidden row", "hidden column", "hidden sheet"] {
        assert!(answer["warnings"].to_string().contains(hidden), "{hidden}");
    }
    lab.copy("t.xls", "tests/tables/uncalculated.xls")
        .refuses(fit, &["never calculated"]);
}

#[test]
fn comments_formulas_and_hidden_ingredients_count() {
    let number = |value| Cell::Number(value, "");
    let plain = Sheet {
        rows: vec![
            vec!["ethanol (wt%)".into(), "fp".into(), "toluene (wt%)".into()],
            vec![number(40.0), number(77.0), number(5.0)],
        ],
        ..Sheet::default()
    };
    let fit = "fit s.toml --data t.book --model raoult";
    for write in [xlsx, ods] {
        let lab = Lab::new();
        lab.copy("s.toml", "tests/faults/ethanol-water.toml");
        let mut sheet = Sheet {
            hidden_columns: vec![2],
            comment: Some("All in °F"),
            ..plain.clone()
        };
        lab.write("t.book", write(&[sheet.clone()]))
            .refuses(fit, &["hidden column \"toluene (wt%)\""]);

        sheet.rows.iter_mut().for_each(|row| row.truncate(2));
        let answer = lab.write("t.book", write(&[sheet.clone()])).json(fit);
        near(
            answer["fits"][0]["points"][0]["measured_c"].clone(),
            25.0,
            1e-9,
        );

        let notes = Sheet {
            rows: vec![vec!["See the other sheet".into()]],
            ..Sheet::default()
        };
        lab.write(
            "t.book",
            write(&[
                notes,
                Sheet {
                    is_hidden: true,
                    ..sheet.clone()
                },
            ]),
        )
        .refuses(fit, &["hidden sheets", "--sheet"]);

        sheet.rows[1][0] = Cell::Uncalculated;
        lab.write("t.book", write(&[sheet]))
            .refuses(fit, &["t.book:2", "never calculated"]);
    }
}
