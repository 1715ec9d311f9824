//! German and French names that differ from the English ones only by rule.

use crate::units::text::unaccented;

/// How a German name may end, where the English one has an `e` more.
const GERMAN_ENDINGS: [&str; 7] = ["an", "en", "in", "on", "at", "id", "yd"];

/// The English spellings that `name` may have.
pub(super) fn in_english(name: &str) -> Vec<String> {
    let lower = name.trim().to_lowercase();
    let plain = unaccented(&lower).replace(['\'', '’'], " ");
    let mut spellings: Vec<String> = french(&plain).into_iter().chain(german(&plain)).collect();
    if plain != lower {
        spellings.push(plain);
    }
    spellings
}

/// `acétate d'éthyle`, `acide formique`, `alcool benzylique`.
fn french(name: &str) -> Option<String> {
    let words: Vec<&str> = name.split_whitespace().collect();
    Some(match words[..] {
        ["acide", kind] => format!("{}ic acid", kind.strip_suffix("ique")?),
        ["alcool", kind] => format!("{} alcohol", kind.strip_suffix("ique")?),
        [ester, "d" | "de", ref group @ ..] => {
            format!("{} {ester}", group.join("-").strip_suffix('e')?)
        }
        _ => return None,
    })
}

/// `Oktan`, `Ethylacetat`, `Benzylalkohol`.
fn german(name: &str) -> Option<String> {
    let respelt = name
        .replace("okt", "oct")
        .replace("dek", "dec")
        .replace("zyklo", "cyclo");
    let respelt = respelt
        .replace("alkohol", "alcohol")
        .replace("glykol", "glycol")
        .replace("formiat", "format");
    if GERMAN_ENDINGS
        .iter()
        .any(|ending| respelt.ends_with(ending))
    {
        return Some(respelt + "e");
    }
    (respelt != name).then_some(respelt)
}
