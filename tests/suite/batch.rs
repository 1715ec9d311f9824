//! `predict --input`.

use crate::support::*;

fn cells(text: &str, delimiter: char) -> Vec<Vec<&str>> {
    text.lines()
        .map(|line| line.split(delimiter).collect())
        .collect()
}

#[test]
fn other_columns_and_the_order_are_kept_and_a_bad_row_is_reported_in_place() {
    let lab = Lab::new();
    lab.write(
        "in.csv",
        "lot,x1,remark\n#7,0.911,=1+2\n# a comment\nB,oops,-5\nC,0.301,@SUM(A1)\n",
    );
    let (_, errors) = lab.ends("predict paper.toml --input in.csv --output out.csv", 1);
    assert!(
        errors.contains("in.csv:4") && errors.contains("1 of 3 rows"),
        "{errors}"
    );
    let out = lab.read("out.csv");
    let rows = cells(&out, ',');
    assert_eq!(rows[0][..4], ["lot", "x1", "remark", "flash_point_c"]);
    assert_eq!(
        [&rows[1][..3], &rows[2][..3], &rows[3][..3]],
        [
            ["#7", "0.911", "'=1+2"],
            ["B", "oops", "-5"],
            ["C", "0.301", "'@SUM(A1)"]
        ]
    );
    near(rows[1][3].parse::<f64>().unwrap(), 54.93, 0.01);
    near(rows[3][3].parse::<f64>().unwrap(), 63.56, 0.01);
    assert!(rows[2][3].is_empty() && out.lines().nth(2).unwrap().contains("error: "));

    let json: serde_json::Value =
        serde_json::from_str(&lab.ends("predict paper.toml --input in.csv --json", 1).0).unwrap();
    assert!(
        json["results"][1]["error"].is_string()
            && json["results"][2]["row"] == 5
            && json["warnings"].is_array()
    );
}

#[test]
fn the_output_is_written_as_the_input_was() {
    let lab = Lab::new();
    lab.write(
        "in.csv",
        encoding_rs::WINDOWS_1252.encode("Gefäß;x1\nA;0,503\n").0,
    )
    .text("predict paper.toml --input in.csv -o out.csv");
    let bytes = std::fs::read(lab.path("out.csv")).unwrap();
    let out = encoding_rs::WINDOWS_1252.decode(&bytes).0;
    let rows = cells(&out, ';');
    assert!(
        rows[0][0] == "Gefäß" && rows[1][1] == "0,503" && rows[1][2].starts_with("60,09"),
        "{out}"
    );
}

#[test]
fn a_long_table_keeps_its_order_across_blocks() {
    let lab = Lab::new();
    lab.write(
        "in.csv",
        (0..20_000).fold("id,x1\n".to_owned(), |text, k| {
            text + &format!("{k},{}\n", [0.911, 0.699, 0.503][k % 3])
        }),
    );
    let out = lab.text("predict paper.toml --input in.csv");
    assert_eq!(out.lines().count(), 20_001);
    for (k, row) in cells(&out, ',')[1..].iter().enumerate() {
        assert_eq!(row[0], k.to_string());
        near(
            row[2].parse::<f64>().unwrap(),
            [54.93, 57.39, 60.09][k % 3],
            0.01,
        );
    }
}

#[test]
fn a_row_that_could_be_a_fraction_among_percentages_is_not_guessed() {
    let lab = Lab::new();
    lab.write("in.csv", "x1\n91.1\n50.3\n0.5\n");
    assert!(
        lab.ends("predict paper.toml --input in.csv", 1)
            .0
            .lines()
            .nth(3)
            .unwrap()
            .contains("--scale")
    );
    assert_eq!(
        lab.json("predict paper.toml --input in.csv --scale percent")["results"][2]["mole_fractions"]
            [0],
        0.005
    );
}

#[test]
fn the_encoding_the_separator_and_the_line_ends_are_kept() {
    use encoding_rs::{EUC_KR, UTF_8, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
    for (encoding, customer, separator) in [
        (WINDOWS_1250, "Łódź Spółka", ';'),
        (WINDOWS_1250, "Příliš žluťoučký", ','),
        (WINDOWS_1251, "Завод красок", ';'),
        (WINDOWS_1252, "Société Générale à Crèvecœur", '|'),
        (EUC_KR, "한국화학", ','),
        (UTF_8, "Łódź", '\t'),
    ] {
        let lab = Lab::new();
        let text = format!("client{separator}x1\r\n{customer}{separator}1\r\n");
        lab.write("in.csv", encoding.encode(&text).0)
            .text("predict paper.toml --input in.csv -o out.csv");
        let bytes = std::fs::read(lab.path("out.csv")).unwrap();
        let out = encoding.decode_without_bom_handling(&bytes).0;
        assert!(
            out.contains(&format!("note\r\n{customer}{separator}1{separator}54")),
            "{out}"
        );
        assert!(
            lab.text("predict paper.toml --input in.csv")
                .contains(customer),
            "{customer}"
        );
    }
}

#[test]
fn a_workbook_is_written_with_numbers_as_numbers_and_text_as_text() {
    use calamine::{Data, Reader};
    let lab = Lab::new();
    lab.write("in.csv", "lot;x1;remark\n007;0,911;=1+2\n1E5;50,3%;-5\n")
        .text("predict paper.toml --input in.csv -o out.xlsx");
    let mut book: calamine::Xlsx<_> = calamine::open_workbook(lab.path("out.xlsx")).unwrap();
    let sheet = book.worksheet_range_at(0).unwrap().unwrap();
    let rows: Vec<&[Data]> = sheet.rows().collect();
    let text = |text: &str| Data::String(text.into());
    assert_eq!(
        rows[1][..3],
        [text("007"), Data::Float(0.911), text("=1+2")]
    );
    assert_eq!(
        rows[2][..3],
        [text("1E5"), Data::Float(0.503), Data::Float(-5.0)]
    );
    assert!(matches!(rows[1][3], Data::Float(value) if (value - 54.93).abs() < 0.01));
    assert!(book.worksheet_formula("Sheet1").unwrap().is_empty());
}
