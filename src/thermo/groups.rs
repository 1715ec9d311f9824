//! UNIFAC's published subgroups, which `src/catalog/build/rebuild.py` writes.

use std::sync::LazyLock;

use crate::error::{Error, Result, in_range};
use crate::thermo::formula::Formula;

/// A molecule's subgroup numbers and their counts.
pub(crate) type Groups = Vec<(u16, u32)>;

/// The groups of water, in both sets of tables.
pub(crate) const WATER: [(u16, u32); 1] = [(16, 1)];

/// One of the two sets of tables. Their subgroups differ.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Variant {
    Original,
    Dortmund,
}

#[derive(Debug)]
pub(crate) struct Subgroup {
    number: u16,
    name: &'static str,
    pub(crate) main: u16,
    pub(crate) main_name: &'static str,
    pub(crate) r: f64,
    pub(crate) q: f64,
    formula: &'static str,
    molar_mass: f64,
}

fn parse_subgroups(table: &'static str) -> Vec<Subgroup> {
    let row = |line: &'static str| {
        let mut cells = line.split('\t');
        Some(Subgroup {
            number: cells.next()?.parse().ok()?,
            name: cells.next()?,
            main: cells.next()?.parse().ok()?,
            main_name: cells.next()?,
            r: cells.next()?.parse().ok()?,
            q: cells.next()?.parse().ok()?,
            formula: cells.next()?,
            molar_mass: cells.next()?.parse().ok()?,
        })
    };
    table.lines().filter_map(row).collect()
}

impl Variant {
    pub(crate) fn subgroups(self) -> &'static [Subgroup] {
        static ORIGINAL: LazyLock<Vec<Subgroup>> = LazyLock::new(|| {
            parse_subgroups(include_str!("activity/unifac/original-subgroups.tsv"))
        });
        static DORTMUND: LazyLock<Vec<Subgroup>> = LazyLock::new(|| {
            parse_subgroups(include_str!("activity/unifac/dortmund-subgroups.tsv"))
        });
        if self == Self::Original {
            &ORIGINAL
        } else {
            &DORTMUND
        }
    }

    pub(crate) fn subgroups_of(
        self,
        groups: &Groups,
    ) -> impl Iterator<Item = (&'static Subgroup, f64)> {
        let find = move |number: u16| self.subgroups().iter().find(|group| group.number == number);
        groups
            .iter()
            .filter_map(move |&(number, count)| Some((find(number)?, f64::from(count))))
    }

    /// Checks users' groups, each given by its name or its number.
    pub(crate) fn groups(self, given: &[(&str, u32)]) -> Result<Groups> {
        let table = self.subgroups();
        let mut groups = Groups::new();
        for &(word, count) in given {
            let matches = |g: &&Subgroup| {
                g.name.eq_ignore_ascii_case(word.trim()) || word.trim().parse() == Ok(g.number)
            };
            match table.iter().filter(matches).collect::<Vec<_>>()[..] {
                [] => return Err(self.unknown(word)),
                [group] => groups.push((group.number, count)),
                [first, second, ..] => {
                    return Err(Error::ambiguous(
                        format!("two subgroups are called {word}"),
                        format!(
                            "use its number: {} (main group {}) or {} ({})",
                            first.number, first.main_name, second.number, second.main_name
                        ),
                    ));
                }
            }
            in_range(
                format!("the count of {word}"),
                f64::from(count),
                1.0,
                500.0,
                "",
            )?;
        }
        if self.subgroups_of(&groups).all(|(group, _)| group.q == 0.0) {
            return Err(Error::invalid(
                "the groups have no surface",
                "list all of the molecule's groups, such as { CH3 = 1, CH2 = 1, OH = 1 }",
            ));
        }
        Ok(groups)
    }

    fn unknown(self, word: &str) -> Error {
        if self == Self::Dortmund && word.trim().eq_ignore_ascii_case("OH") {
            return Error::invalid(
                format!("unknown subgroup `{word}`: the Dortmund groups tell alcohols apart"),
                "write \"OH(P)\" for a primary alcohol, \"OH(S)\" for a secondary or \
                 \"OH(T)\" for a tertiary one, with the quotes",
            );
        }
        let names: Vec<&str> = self.subgroups().iter().map(|group| group.name).collect();
        Error::unknown("subgroup", word, &names)
    }

    /// The groups as a system file writes them: by name where that is unique.
    pub(crate) fn describe(self, groups: &Groups) -> String {
        let item = |(group, count): (&Subgroup, f64)| {
            let unique = self
                .subgroups()
                .iter()
                .filter(|other| other.name == group.name)
                .count()
                == 1;
            let bare = group
                .name
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || c == '-');
            match (unique, bare) {
                (true, true) => format!("{} = {count}", group.name),
                (true, false) => format!("\"{}\" = {count}", group.name),
                (false, _) => format!("{} = {count}", group.number),
            }
        };
        format!(
            "{{ {} }}",
            self.subgroups_of(groups)
                .map(item)
                .collect::<Vec<_>>()
                .join(", ")
        )
    }

    /// The formula that the groups add up to.
    pub(crate) fn formula(self, groups: &Groups) -> Formula {
        let mut formula = Formula::default();
        for (group, count) in self.subgroups_of(groups) {
            formula.add(group.formula, count);
        }
        formula
    }

    /// The molar mass that the groups add up to, in g/mol.
    pub(crate) fn molar_mass(self, groups: &Groups) -> f64 {
        self.subgroups_of(groups)
            .map(|(group, count)| count * group.molar_mass)
            .sum()
    }
}
