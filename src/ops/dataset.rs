//! A system with all the data to fit it to.

use serde::Deserialize;

use crate::catalog::Library;
use crate::error::{Error, Result};
use crate::input::Source;
use crate::input::system_file::SystemFile;
use crate::input::table::{self, Content, FixedState, TableOptions};
use crate::system::{Apparatus, System};
use crate::units::{Pressure, Temperature};
use crate::warning::{Warning, WarningCode};
use crate::wording::{Setting, wording};

#[derive(Debug, Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Dataset {
    /// A system file, or a table whose headings name catalog liquids.
    pub(crate) input: Source,
    /// More tables, of flash points or of VLE data. They are added to the input's.
    #[serde(default)]
    pub(crate) more: Vec<Source>,
    /// Of VLE tables that have no column for it.
    pub(crate) pressure: Option<Pressure>,
    pub(crate) temperature: Option<Temperature>,
    /// A table of measurements, in place of the file's own.
    pub(crate) data: Option<Source>,
    /// Tables of VLE data, in place of the file's own.
    #[serde(default)]
    pub(crate) vle: Vec<Source>,
    /// For a table alone whose headings do not name the liquids: each of them, in order.
    #[serde(default)]
    pub(crate) component: Vec<String>,
    /// By default, the file's.
    pub(crate) apparatus: Option<Apparatus>,
    #[serde(default)]
    pub(crate) table: TableOptions,
}

impl Dataset {
    /// Whether the input is a table of recipes, and not of measurements.
    pub(crate) fn holds_recipes(&self, library: &Library) -> bool {
        !SystemFile::is_one(&self.input) && table::holds_recipes(&self.input, &self.table, library)
    }

    /// The file's `tables` list every table that was read.
    pub(super) fn load(&self, library: &Library) -> Result<SystemFile> {
        let (mut file, own_table) = self.read_input(library)?;
        self.set_apparatus(&mut file.system);
        if !self.vle.is_empty() {
            file.system.vle.clear();
        }
        for source in own_table.into_iter().chain(&self.data).chain(&self.more) {
            match table::content(source, &file.system, &self.table, self.fixed())? {
                Content::FlashPoints => self.add_flash_points(source, &mut file)?,
                Content::Vle => self.add_vle(source, &mut file, &self.table)?,
            }
        }

        // The table options belong to the flash points, if there is a table of those.
        let are_taken = !file.tables.is_empty() && !file.system.measurements.is_empty();
        let options = if are_taken {
            &TableOptions::default()
        } else {
            &self.table
        };
        for source in &self.vle {
            self.add_vle(source, &mut file, options)?;
        }

        let unused = self.unused_state(&file);
        file.system.warnings.extend(unused);

        Ok(file)
    }

    /// The warning that a pressure or a temperature was given with tables of flash points alone.
    fn unused_state(&self, file: &SystemFile) -> Option<Warning> {
        let is_given = self.pressure.is_some() || self.temperature.is_some();
        (is_given && file.has_other_measurements && !file.has_other_vle).then(|| {
            WarningCode::Assumed.with(wording!(
                Setting::Pressure,
                " and ",
                Setting::Temperature,
                " do not bear on flash points. To correct those for the barometer, give the \
                 table a pressure column"
            ))
        })
    }

    /// An open cup reads high, so it is never overruled in silence.
    fn set_apparatus(&self, system: &mut System) {
        let was_open = system.is_open_cup();
        system.apparatus = self.apparatus.or(system.apparatus);
        if was_open && !system.is_open_cup() {
            system.warnings.push(WarningCode::Conflict.with(
                "the file or its table names an open cup, but the values are taken as a \
                 closed cup's, as was asked",
            ));
        }
    }

    fn fixed(&self) -> FixedState {
        FixedState {
            temperature: self.temperature,
            pressure: self.pressure,
        }
    }

    fn add_flash_points(&self, source: &Source, file: &mut SystemFile) -> Result<()> {
        table::read_measurements(source, &mut file.system, &self.table)?;
        file.has_other_measurements = true;
        file.tables.push(source.clone());
        Ok(())
    }

    fn add_vle(
        &self,
        source: &Source,
        file: &mut SystemFile,
        options: &TableOptions,
    ) -> Result<()> {
        table::read_vle(source, &mut file.system, options, self.fixed())?;
        file.has_other_vle = true;
        file.tables.push(source.clone());
        Ok(())
    }

    /// Without the data of the kind that `data` replaces.
    fn read_system_file(&self, library: &Library) -> Result<SystemFile> {
        let Some(data) = &self.data else {
            return SystemFile::read_with(&self.input, Some(&self.table), library);
        };
        let file = SystemFile::read_with(&self.input, None, library)?;
        if table::content(data, &file.system, &self.table, self.fixed())? == Content::FlashPoints {
            return Ok(file);
        }
        let mut file = SystemFile::read(&self.input, library)?;
        file.system.vle.clear();
        Ok(file)
    }

    /// The system, and the input again if it is a table that is still to be read.
    fn read_input(&self, library: &Library) -> Result<(SystemFile, Option<&Source>)> {
        if SystemFile::is_one(&self.input) {
            if !self.component.is_empty() {
                let cause = wording!(Setting::Component, " is for a table alone");
                return Err(Error::invalid(
                    cause,
                    "the system file names the components",
                ));
            }
            return Ok((self.read_system_file(library)?, None));
        }

        if self.data.is_some() {
            let cause = wording!(
                self.input.name(),
                " is not a system file, which ",
                Setting::Data,
                " needs"
            );
            return Err(Error::invalid(
                cause,
                "give the table alone, or a .toml file first",
            ));
        }
        let system = table::read_system(&self.input, &self.component, &self.table, library)?;
        Ok((SystemFile::describing(system), Some(&self.input)))
    }
}
