use crate::catalog;
use crate::error::Result;
use crate::output::{self, Answer};

const EXAMPLES: &str = "\
Examples:
  flashpoint components
  flashpoint components glycol
  flashpoint components 64-17-5";

/// Search the built-in catalog, or show one entry
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// A name, part of one, a CAS number or a formula [default: list all]
    name: Option<String>,
}

impl Args {
    pub(super) fn run(self) -> Result<Answer> {
        let name = self.name.unwrap_or_default();
        let entries = match (catalog::find(&name), catalog::search(&name)) {
            (Ok(entry), _) => vec![entry],
            (Err(error), found) if found.is_empty() => return Err(error),
            (Err(_), found) => found,
        };
        Ok(output::catalog::answer(&entries))
    }
}
