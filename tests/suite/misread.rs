//! Ordinary tables that could be misread in silence.

use serde_json::Value;

use crate::support::*;

const BATCH: &str = "predict s.toml --input t.csv";
const FIT: &str = "fit t.csv --model raoult";

fn lab(table: impl AsRef<[u8]>) -> Lab {
    let lab = Lab::new();
    lab.copy("s.toml", "tests/faults/ethanol-water.toml")
        .write("t.csv", table);
    lab
}

/// The content decides the format, so a workbook can be `t.csv` too.
fn fault(name: &str) -> Lab {
    lab(std::fs::read(repository("tests/faults").join(name)).unwrap())
}

fn measured(answer: &Value) -> Vec<f64> {
    list(&answer["fits"][0]["points"])
        .iter()
        .map(|point| number(&point["measured_c"]))
        .collect()
}

/// Ethanol's mole fraction in water, from their masses.
fn by_mass(ethanol: f64, water: f64) -> f64 {
    ethanol / 46.068 / (ethanol / 46.068 + water / 18.015)
}

fn first_fraction(table: &str) -> Value {
    lab(table).json(BATCH)["results"][0]["mole_fractions"][0].clone()
}

#[test]
fn a_workbook_is_read_as_it_shows() {
    let filtered = fault("filtered-rows.xlsx").json(FIT);
    assert_eq!(measured(&filtered), [49.0, 36.0, 26.0, 21.0, 15.0]);
    assert!(
        filtered["warnings"]
            .to_string()
            .contains("6 hidden rows are not used: 7 to 12")
    );

    assert_eq!(measured(&fault("merged-heading.xlsx").json(FIT)).len(), 12);
    fault("uncalculated.xlsx").refuses(FIT, &["t.csv:2", "open it", "save it"]);
    let answer = fault("quoted-percent-format.xlsx").json(BATCH);
    near(
        answer["results"][0]["mole_fractions"][0].clone(),
        by_mass(0.5, 99.5),
        1e-6,
    );
}

#[test]
fn a_unit_in_a_title_or_a_note_counts_and_a_value_there_does_not() {
    near(
        measured(&fault("unit-above-header.csv").json(FIT))[3],
        20.0,
        1e-9,
    );
    let table = "ethanol (wt%),water (wt%),flash point\n40,60,77\n";
    for (note, celsius) in [
        ("All temperatures in °F", 25.0),
        ("Stored at 70 °F", 77.0),
        ("Werte in Grad F", 25.0),
    ] {
        for text in [format!("{note}\n{table}"), format!("{table}\n{note}\n")] {
            near(measured(&lab(text).json(FIT))[0], celsius, 1e-9);
        }
    }

    let by_row = "ethanol (wt%),water (wt%),fp,unit\n40,60,77,°F\n60,40,22,°C\n";
    near(
        measured(&lab(by_row).json(FIT)).iter().sum::<f64>(),
        47.0,
        1e-9,
    );
    lab(format!("{table}from here on in °F\n60,40,72\n")).refuses(FIT, &["row 3", "--unit"]);
    near(
        first_fraction("Amounts as mass fractions\nlot,x1\nA,0.4\n"),
        by_mass(40.0, 60.0),
        1e-5,
    );
}

#[test]
fn an_open_cup_is_saved_wherever_it_is_named() {
    let is_open = |lab: Lab| {
        lab.text(&format!("{FIT} --save out.toml"));
        lab.read("out.toml").contains("open-cup\"")
    };
    assert!(is_open(fault("open-cup-heading.csv")));
    for (cup, expected) in [
        ("COC", true),
        ("TOC", true),
        ("ASTM D 92", true),
        ("offener Tiegel", true),
        ("coupe ouverte", true),
        ("closed cup", false),
        ("(oC)", false),
    ] {
        let table = format!("heptane (mol%),octane (mol%),flash point {cup}\n50,50,9\n");
        assert_eq!(is_open(lab(table)), expected, "{cup}");
    }

    let by_method = "heptane (mol%),octane (mol%),fp,method\n50,50,9,COC\n";
    assert!(is_open(lab(by_method)));
    lab(format!("{by_method}20,80,8,PMCC\n")).refuses(FIT, &["\"method\"", "--rows"]);
    let both = "heptane (mol%),octane (mol%),fp open cup,fp closed cup\n50,50,9,2\n";
    assert_eq!(measured(&lab(both).json(FIT)), [2.0]);
}

#[test]
fn what_cannot_be_read_as_it_looks_is_refused_with_its_cause() {
    fault("second-header.csv").refuses(FIT, &["t.csv:6", "second header"]);
    fault("stray-quotes.csv").refuses(BATCH, &["t.csv:2", "quote"]);
}

#[test]
fn a_column_that_tells_mixtures_apart_asks_for_a_choice_of_rows() {
    let several = fault("several-systems.csv");
    let fit = format!("{FIT} --component heptane --component octane");
    several.refuses(
        &fit,
        &[
            "\"mixture\" names 2 mixtures",
            "--rows \"mixture=heptane, octane\"",
        ],
    );
    let chosen = several.json(&format!("{fit} --rows \"mixture=heptane, octane\""));
    assert_eq!(measured(&chosen), [9.0, 2.5, -1.5]);
    several.refuses(
        &format!("{fit} --rows \"mixture=heptane, nonane\""),
        &["nonane"],
    );
    several.refuses(
        &format!("{fit} --rows mixture=decane"),
        &["no row", "heptane, octane"],
    );
    assert_eq!(
        measured(&several.json(&format!("{fit} --column mixture=label"))).len(),
        6
    );

    lab("alcohol used,w1\nethanol,0.4\nmethanol,0.4\n")
        .refuses(BATCH, &["\"alcohol used\" names methanol"]);
}

#[test]
fn a_column_that_looks_like_an_amount_is_never_ignored() {
    fault("unknown-ingredient.csv").refuses(BATCH, &["Thinner B", "--column"]);
    for (table, column) in [
        (
            "ethanol (wt%),water (wt%),Thinner B (wt%)\n2,97,1\n",
            "Thinner B",
        ),
        (
            "ethanol (g),water (g),Thinner B (g)\n2,68,30\n",
            "Thinner B",
        ),
        ("ethanol (wt%),toluene (phr)\n2,30\n", "toluene"),
        ("ethanol (wt%),pentane (ppm)\n2,900\n", "pentane"),
        ("ethanol (wt%),Thinner B\n2,98\n40,60\n", "Thinner B"),
        ("ethanol (wt%),Thinner B\n2,30%\n", "Thinner B"),
        ("All in wt%\nethanol,Thinner B\n2,30\n", "Thinner B"),
    ] {
        lab(table).refuses(BATCH, &[column, "--column"]);
    }
    let labels = "lot,ethanol (wt%),batch size (kg),pH,humidity (%)\n1,40,200,7,55\n";
    near(first_fraction(labels), by_mass(40.0, 60.0), 1e-5);
}

#[test]
fn amounts_are_read_as_laboratories_record_them() {
    let answer = fault("grams.csv").json(FIT);
    near(
        answer["fits"][0]["points"][1]["mole_fractions"][0].clone(),
        by_mass(10.0, 15.0),
        1e-5,
    );

    // Ethanol has 0.787 g/mL and water 0.997, at 25 °C.
    for (table, ethanol, water) in [
        (
            "ethanol (mL),water (mL)\n150,250\n",
            150.0 * 0.787,
            250.0 * 0.997,
        ),
        ("ethanol (mL),water (kg)\n150,0.25\n", 150.0 * 0.787, 250.0),
        ("ethanol,water\n500 mg,2 g\n", 0.5, 2.0),
        ("lot,ABV\nA,40\n", 40.0 * 0.787, 60.0 * 0.997),
        (
            "ethanol (g/L)\n200\n",
            200.0,
            (1000.0 - 200.0 / 0.787) * 0.997,
        ),
        ("ethanol (% w/v),density (kg/m3)\n20,966\n", 20.0, 76.6),
    ] {
        near(first_fraction(table), by_mass(ethanol, water), 5e-4);
    }

    let answer = fault("weight-per-volume.csv").json(BATCH);
    near(
        answer["results"][2]["mole_fractions"][0].clone(),
        by_mass(55.0, (100.0 - 55.0 / 0.787) * 0.997),
        2e-3,
    );
    assert!(warns(&answer, "assumed"));
    lab("lot,ethanol (g)\nA,4\n").refuses(BATCH, &["no remainder", "water"]);
}

#[test]
fn german_and_french_are_read() {
    assert_eq!(measured(&fault("german.csv").json(FIT)), [8.0, 2.5, -2.0]);
    for (header, cas) in [
        (
            "Ethylacetat (Gew.-%);Toluol (Ma.-%);Flammpunkt [°C]",
            "141-78-6",
        ),
        (
            "Acétate de méthyle (% massique);Toluène (% m/m);Point d'éclair (°C)",
            "79-20-9",
        ),
        (
            "Fraction molaire d'acétone (%);Fraction molaire de toluène (%);Point éclair",
            "67-64-1",
        ),
    ] {
        let answer = lab(format!("{header}\n40,0;60,0;-3,5\n")).json(FIT);
        assert_eq!(answer["components"][0]["cas"], cas);
        assert_eq!(measured(&answer), [-3.5]);
    }
}

#[test]
fn every_lot_of_a_batch_comes_out_as_it_came_in() {
    assert_eq!(fault("hash-lots.csv").text(BATCH).lines().count(), 4);
    let (out, _) = lab("ethanol (wt%),lot\n#CALC!,1\n# a remark\n#N/A,2\n40,3\n").ends(BATCH, 1);
    assert!(out.lines().count() == 4 && out.matches("error").count() == 2);
    assert!(fault("polish.csv").text(BATCH).contains("Łódź"));
}

#[test]
fn semicolons_get_a_decimal_comma_unless_the_input_shows_a_point() {
    for (lab, has_comma) in [
        (fault("semicolons.csv"), true),
        (lab("lot;ethanol (wt%)\n1;40.5\n"), false),
    ] {
        let out = lab.text(BATCH);
        let flash_point = out.lines().nth(1).unwrap().split(';').nth(2).unwrap();
        assert_eq!(flash_point.contains(','), has_comma);
    }
}

#[test]
fn a_save_replaces_nothing_but_a_system_file() {
    let lab = lab("heptane (mol%),octane (mol%),fp\n50,50,2\n");
    lab.write("notes.toml", "title = 'mine'\n")
        .refuses(&format!("{FIT} --save notes.toml"), &["not a system file"]);
    assert_eq!(lab.read("notes.toml"), "title = 'mine'\n");
    lab.text(&format!("{FIT} --save s.toml"));
}

#[cfg(unix)]
#[test]
fn a_save_goes_through_a_link_even_to_a_file_that_is_yet_to_be() {
    let lab = lab("heptane (mol%),octane (mol%),fp\n50,50,2\n");
    for (link, target) in [("old.toml", "s.toml"), ("new.toml", "later.toml")] {
        std::os::unix::fs::symlink(target, lab.path(link)).unwrap();
        lab.text(&format!("{FIT} --save {link}"));
        assert!(lab.path(link).is_symlink() && lab.read(target).contains("heptane"));
    }
}

#[test]
fn an_option_that_the_table_overrules_or_has_no_use_for_is_mentioned() {
    let lab = lab("heptane (mol%),octane (mol%),flash point open cup\n50,50,9\n");
    lab.write(
        "own.toml",
        "component = [{ name = 'heptane' }, { name = 'octane' }]\nmeasurements = \
         { basis = 'mole', file = 't.csv' }",
    );
    for fit in [FIT, "fit own.toml --model raoult"] {
        assert!(warns(
            &lab.json(&format!("{fit} --apparatus closed-cup")),
            "conflict"
        ));
    }
    assert!(warns(
        &lab.json(&format!("{FIT} --pressure 90kPa")),
        "assumed"
    ));
    assert!(!warns(&lab.json(FIT), "assumed"));
}

#[test]
fn common_slips_in_toml_get_their_hint() {
    for (line, hint) in [
        (
            "[measurements]\nbasis = 'mole'\nfile = \"C:\\Users\\lab.csv\"",
            "single quotes",
        ),
        (
            "[measurements]\nbasis = 'mole'\nfile = \"data\\new.csv\"",
            "single quotes",
        ),
        ("unifac_dortmund = { CH3 = 1, OH(P) = 1 }", "\"OH(P)\" = 1"),
        ("unifac = { CH2=CH = 1, CH3 = 1 }", "\"CH2=CH\" = 1"),
        (
            "unifac_dortmund = { CH3 = 1, OH = 1 }",
            "\"OH(S)\" for a secondary",
        ),
    ] {
        Lab::new()
            .write(
                "s.toml",
                format!("[[component]]\nname = 'ethanol'\n{line}\n"),
            )
            .refuses("predict s.toml -x 1", &[hint]);
    }
}
