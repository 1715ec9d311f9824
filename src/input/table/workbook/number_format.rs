//! A number as its format shows it, with all of its digits.

use calamine::Data;

/// What a number format adds to a value.
#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct NumberFormat {
    /// Whether the value is shown times a hundred.
    is_percentage: bool,
    before: String,
    after: String,
}

impl NumberFormat {
    pub(super) fn percentage() -> Self {
        Self {
            is_percentage: true,
            before: String::new(),
            after: "%".into(),
        }
    }

    /// From a code such as `0.0" °F"`. Of its sections, the first counts.
    pub(super) fn from_code(code: &str) -> Self {
        let code = code.replace("General", "0").replace("GENERAL", "0");
        let mut characters = code.chars();
        let mut format = Self::default();
        let mut literal = String::new();
        let mut has_digits = false;
        while let Some(character) = characters.next() {
            match character {
                ';' => break,
                '"' => literal.extend(characters.by_ref().take_while(|&next| next != '"')),
                '\\' => literal.extend(characters.next()),
                '[' => _ = characters.find(|&next| next == ']'),
                '_' | '*' => _ = characters.next(),
                '0' | '#' | '?' if has_digits => literal.clear(),
                '0' | '#' | '?' => {
                    format.before = std::mem::take(&mut literal);
                    has_digits = true;
                }
                '%' => {
                    format.is_percentage = true;
                    literal.push('%');
                }
                '.' | ',' | '@' => {}
                other => literal.push(other),
            }
        }
        format.after = literal;
        format.without_ornaments()
    }

    /// From the text that a cell shows, such as `77.0 °F`.
    pub(super) fn from_shown(shown: &str, is_percentage: bool) -> Self {
        let is_digit = |character: char| character.is_ascii_digit();
        let before = shown.split_once(is_digit).map_or("", |(before, _)| before);
        let after = shown.rsplit_once(is_digit).map_or("", |(_, after)| after);
        if is_percentage && !after.contains('%') {
            return Self::percentage();
        }
        let before = before.trim_end_matches(['-', '−', '+', '.', ',']);
        Self {
            is_percentage,
            before: before.into(),
            after: after.into(),
        }
        .without_ornaments()
    }

    /// Keeps words, units and bounds; brackets, signs and currencies are not part of the value.
    fn without_ornaments(mut self) -> Self {
        for text in [&mut self.before, &mut self.after] {
            if !text.contains(|c: char| c.is_alphabetic() || "%℃℉<>≤≥".contains(c)) {
                text.clear();
            }
        }
        self
    }

    /// To the 15 digits that spreadsheets keep.
    pub(super) fn show(&self, value: f64) -> String {
        let scaled = if self.is_percentage {
            value * 100.0
        } else {
            value
        };
        let rounded = format!("{scaled:.14e}").parse().unwrap_or(scaled);
        format!("{}{rounded}{}", self.before, self.after)
    }

    pub(super) fn text(&self, data: Data) -> String {
        match data {
            Data::Float(value) => self.show(value),
            Data::Int(value) => self.show(value as f64),
            Data::DateTime(moment) if (0.0..3e6).contains(&moment.as_f64()) => {
                let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
                let date = format!("{year}-{month:02}-{day:02}");
                let time = format!("{hour:02}:{minute:02}:{second:02}");
                match (hour, minute, second) {
                    (0, 0, 0) => date,
                    _ if moment.as_f64() < 1.0 => time,
                    _ => format!("{date} {time}"),
                }
            }
            other => other.to_string(),
        }
    }
}
