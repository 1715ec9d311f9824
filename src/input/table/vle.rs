//! VLE data from a table.

use super::amount_columns::Side;
use super::conditions::{Pressures, Temperatures, temperatures};
use super::heading::{Amount, Names, Role};
use super::strays::check_one_mixture;
use super::walk::Walk;
use super::{Layout, Row, Table, TableOptions};
use crate::error::{Error, Result};
use crate::input::Source;
use crate::system::{System, VlePoint};
use crate::units::{Basis, Pressure, Temperature};
use crate::wording::{Setting, wording};

/// What stands in for a column that a table lacks.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct FixedState {
    pub(crate) temperature: Option<Temperature>,
    pub(crate) pressure: Option<Pressure>,
}

/// Adds the table's VLE data.
pub(crate) fn read_vle(
    source: &Source,
    system: &mut System,
    options: &TableOptions,
    fixed: FixedState,
) -> Result<()> {
    let mut table = Table::of_mixtures(source, options, Names::Of(system))?;
    let columns = VleColumns::find(&table, system, options)?;
    let described = columns.describe(&table, system);

    let is_blank = |row: &Row| columns.liquid.is_blank(row);
    let walk = Walk::over(&mut table, is_blank, |table, row, _| {
        system.add_vle(columns.read(table, row, system, fixed)?)?;
        Ok(1)
    })?;

    system
        .readings
        .push(format!("{described}; {}", walk.summary()));
    system.warnings.extend(columns.liquid.warnings);
    system.warnings.extend(walk.warnings);
    Ok(())
}

struct VleColumns {
    liquid: Layout,
    vapour: Option<Layout>,
    temperatures: Option<Temperatures>,
    pressures: Option<Pressures>,
}

impl VleColumns {
    fn find(table: &Table, system: &System, options: &TableOptions) -> Result<Self> {
        let roles = table.roles(options, Names::Of(system))?;
        check_one_mixture(table, &roles)?;
        let layout = |phase, usual| Layout::new(table, &roles, system, options, phase, Some(usual));
        let liquid = layout(Side::Liquid, Basis::Mole)?;
        let has_vapour = roles
            .iter()
            .any(|role| matches!(role, Role::Amount(Amount { vapour: true, .. })));
        Ok(Self {
            vapour: has_vapour
                .then(|| layout(Side::Vapour, liquid.basis))
                .transpose()?,
            temperatures: temperatures(table, &roles, options)?.1.into_iter().next(),
            pressures: Pressures::find(table, &roles, options)?,
            liquid,
        })
    }

    fn describe(&self, table: &Table, system: &System) -> String {
        let mut text = table.reading(&self.liquid.describe(table, system));
        let mut used = self.liquid.used();
        if let Some(vapour) = &self.vapour {
            text += &format!("; in the vapour, {}", vapour.describe(table, system));
            used.extend(vapour.used());
        }
        if let Some(Temperatures { column, unit, .. }) = self.temperatures {
            used.push(column);
            text += &format!(
                "; temperature from {} ({})",
                table.heading(column),
                unit.symbol()
            );
        }
        if let Some(pressures) = &self.pressures {
            text += &format!("; pressure from {}", table.heading(pressures.column));
            used.push(pressures.column);
        }
        text + &table.unused(&used)
    }

    fn read(
        &self,
        table: &Table,
        row: &Row,
        system: &System,
        fixed: FixedState,
    ) -> Result<VlePoint> {
        let lacking = |setting: Setting| {
            let what = setting.field();
            Error::invalid(
                format!("the VLE data have no {what}"),
                wording!(
                    "add a column for it, or give ",
                    setting,
                    format!(", or `{what}` under [vle] in the system file")
                ),
            )
        };
        let vapour = self.vapour.as_ref().filter(|vapour| !vapour.is_blank(row));
        Ok(VlePoint {
            liquid: self.liquid.composition(row, system)?,
            vapour: vapour
                .map(|vapour| vapour.composition(row, system))
                .transpose()?,
            temperature: match &self.temperatures {
                Some(own) => own.read(row).map_err(|error| error.in_column(own.column))?,
                None => fixed
                    .temperature
                    .ok_or_else(|| lacking(Setting::Temperature))?,
            },
            pressure: match &self.pressures {
                Some(own) => own
                    .read(row, table)
                    .map_err(|error| error.in_column(own.column))?,
                None => fixed.pressure.ok_or_else(|| lacking(Setting::Pressure))?,
            },
        })
    }
}
