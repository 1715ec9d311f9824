//! Hazard classes, and whether a test must confirm them.

use super::overview::framed;
use super::product;
use crate::hazard::Classes;
use crate::ops::classify::{Response, Verdict};
use crate::output::format::interval;
use crate::output::table::TextTable;

pub(in crate::output) const DISCLAIMER: &str =
    "This is a screening result, not a certificate: check the rule that applies to you.";

pub(crate) fn text(response: &Response) -> String {
    let mut text = format!(
        "{}\n{}\n",
        temperatures(response),
        classes_table(&response.verdict)
    );

    text.extend(
        response
            .makeup
            .as_ref()
            .map(|makeup| product::makeup(makeup) + "\n"),
    );
    if response.verdict.needs_test {
        text += "Confirm the class by a test:\n";
        text.extend(
            response
                .verdict
                .reasons
                .iter()
                .map(|reason| format!("  - {reason}\n")),
        );
    } else if response.model.is_some() {
        text += "Nothing found here calls for a test.\n";
    }
    text.extend(
        response
            .verdict
            .notes
            .iter()
            .map(|note| format!("Note: {note}.\n")),
    );
    text += &format!("{DISCLAIMER}\n");
    match response.components.as_ref().zip(response.model) {
        Some((overview, model)) => framed(&text, overview, model),
        None => text,
    }
}

fn temperatures(response: &Response) -> String {
    let mut flash_point = match response.flash_point_c {
        None => "none".into(),
        // A measured value is not rounded, since it may be just beside a boundary.
        Some(measured) if response.model.is_none() => format!("{} °C", measured.0),
        Some(calculated) => calculated.to_string(),
    };
    if response.interval_c.is_some() {
        flash_point += &format!(" (95 % interval {} °C)", interval(response.interval_c));
    }
    if let Some(at_site) = response.verdict.site_flash_point_c {
        flash_point +=
            &format!(" at 101.3 kPa, which the classes go by; {at_site} at the given pressure");
    }
    let boiling_point = response
        .verdict
        .boiling_point_c
        .map_or("not known".into(), |t| t.to_string());
    format!("Flash point: {flash_point}\nInitial boiling point: {boiling_point}\n")
}

fn by_scheme(classes: Classes) -> [(&'static str, Option<&'static str>); 6] {
    [
        ("GHS category", classes.ghs),
        ("EU CLP category", classes.clp),
        ("NFPA 30 class", classes.nfpa30),
        ("Packing group", classes.packing_group),
        ("Korea, class 4", classes.korea),
        ("US transport", classes.us_transport),
    ]
}

pub(in crate::output) fn classes_table(verdict: &Verdict) -> TextTable {
    let milder = by_scheme(verdict.otherwise.unwrap_or(verdict.classes));
    let mut table = TextTable::new(["scheme", "class"]);
    for ((scheme, class), (_, milder)) in by_scheme(verdict.classes).into_iter().zip(milder) {
        let mut cell = class.unwrap_or("none").to_owned();
        if let Some(milder) = milder.filter(|_| milder != class) {
            cell += &format!(" (or {milder}, by the boiling point)");
        }
        table.row([scheme, &cell]);
    }
    table.left_aligned()
}
