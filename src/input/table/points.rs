//! Measured flash points and VLE data from a table.

use std::path::Path;

use super::cell::{is_censored, number, small_number};
use super::heading::{Amount, Names, Owner, Reading, Role};
use super::{Layout, Row, Table, TableOptions};
use crate::catalog;
use crate::error::{Error, Result, excerpt, in_range, within_limit};
use crate::system::{MAX_POINTS, Measurement, System, VlePoint};
use crate::units::{Basis, Pressure, PressureUnit, Temperature, TemperatureUnit};
use crate::warning::{Warning, WarningCode};

/// Unitless values that are all above this are more likely kelvin than °C.
const LOOKS_LIKE_KELVIN: f64 = 220.0;

/// A system of the catalog liquids that the headings name, or else of the `named` ones, with the measurements.
pub(crate) fn read_system(path: &Path, named: &[String], options: &TableOptions) -> Result<System> {
    let mut names: Vec<&str> = named.iter().map(String::as_str).collect();
    if names.is_empty() {
        let table = Table::of_mixtures(path, options, Names::Catalog)?;
        let (roles, mut has_stranger) = (table.roles(options, Names::Catalog)?, false);
        for role in &roles {
            match role {
                Role::Amount(Amount { owner: Owner::Liquid(name), .. }) if !names.contains(name) => names.push(name),
                Role::Amount(amount) => has_stranger |= amount.owner.is_stranger(),
                _ => {}
            }
        }
        if names.len() < 2 || has_stranger {
            let remedy =
                "name every liquid in order with --component NAME, or give a system file and this table with --data";
            return Err(table.explain_strays(
                &roles,
                "the headings do not name every liquid as the catalog does",
                remedy,
            ));
        }
    }
    let mut system = catalog::system(&names)?;
    read_measurements(path, &mut system, options)?;
    Ok(system)
}

/// A column of temperatures.
struct Temperatures {
    column: usize,
    unit: TemperatureUnit,
}

impl Temperatures {
    fn new(table: &Table, column: usize, headed: Option<TemperatureUnit>, options: &TableOptions) -> Result<Self> {
        if let Some(unit) = options.unit.or(headed) {
            return Ok(Self { column, unit });
        }
        let cells = || table.sample.iter().filter_map(|row| small_number(row.cell(column)).ok());
        let bare: Vec<f64> = cells().filter(|(_, unit)| unit.is_empty()).map(|(value, _)| value).collect();
        let marked = cells().find_map(|(_, unit)| {
            unit.parse::<TemperatureUnit>().ok().filter(|&unit| unit != TemperatureUnit::Celsius)
        });
        let doubt = match marked {
            _ if bare.is_empty() => None,
            Some(unit) => Some(format!("some of its cells are in {}", unit.symbol())),
            None => bare.iter().all(|&value| value > LOOKS_LIKE_KELVIN).then(|| "its values look like kelvin".into()),
        };
        match doubt {
            Some(doubt) => Err(Error::ambiguous(
                format!("the column {} has no unit, and {doubt}", table.heading(column)),
                "say which with --unit C, K or F",
            )
            .at(table.place(table.header.line))),
            None => Ok(Self { column, unit: marked.unwrap_or(TemperatureUnit::Celsius) }),
        }
    }

    fn read(&self, row: &Row) -> Result<Temperature> {
        let (value, unit) = small_number(row.cell(self.column))?;
        Temperature::new(value, if matches!(&*unit, "" | "°") { self.unit } else { unit.parse()? })
    }
}

/// The column of pressures.
struct Pressures {
    column: usize,
    unit: Option<PressureUnit>,
}

impl Pressures {
    fn find(table: &Table, roles: &[Role], options: &TableOptions) -> Result<Option<Self>> {
        let mut found = roles.iter().enumerate().filter_map(|(column, role)| match role {
            Role::Pressure(unit) => Some(Self { column, unit: options.pressure_unit.or(*unit) }),
            _ => None,
        });
        match (found.next(), found.next()) {
            (Some(_), Some(second)) => Err(Error::ambiguous(
                "there are two pressure columns",
                format!("pass over one with --column {}=ignore", second.column + 1),
            )
            .at(table.place(table.header.line))),
            (only, _) => Ok(only),
        }
    }

    fn read(&self, row: &Row, table: &Table) -> Result<Pressure> {
        let (value, own) = number(row.cell(self.column), table.decimal)?;
        let missing = || {
            Error::ambiguous(
                format!("the column {} has no unit", table.heading(self.column)),
                "say which with --pressure-unit",
            )
        };
        Pressure::new(value, if own.is_empty() { self.unit.ok_or_else(missing)? } else { own.parse()? })
    }
}

/// The temperature columns of the most direct kind that the table has.
fn temperatures(table: &Table, roles: &[Role], options: &TableOptions) -> Result<(Reading, Vec<Temperatures>)> {
    let all = || {
        roles.iter().enumerate().filter_map(|(column, role)| {
            if let Role::Temperature(reading, unit) = role { Some((*reading, column, *unit)) } else { None }
        })
    };
    let reading = all().map(|(reading, ..)| reading).min().unwrap_or(Reading::Raw);
    let mut chosen: Vec<_> = all().filter(|(own, ..)| *own == reading).collect();
    // The same readings in a second unit are no replicates.
    let unit = chosen.iter().find_map(|(.., unit)| *unit);
    chosen.retain(|(.., own)| own.is_none() || *own == unit);
    Ok((
        reading,
        chosen.iter().map(|&(_, column, _)| Temperatures::new(table, column, unit, options)).collect::<Result<_>>()?,
    ))
}

/// Hands each data row to `read`, which returns the number of points in it. Gives the counts in
/// words, and a warning for each row or cell that was not used.
pub(super) fn each_row(
    table: &mut Table,
    is_blank: impl Fn(&Row) -> bool,
    mut read: impl FnMut(&Table, &Row, &mut dyn FnMut(String)) -> Result<usize>,
) -> Result<(String, Vec<Warning>)> {
    let (mut seen, mut used, mut points, mut comments, mut warnings) = (0, 0, 0, 0, Vec::new());
    while let Some(row) = table.next().transpose()? {
        let place = table.place(row.line);
        seen += 1;
        within_limit(seen, 2 * MAX_POINTS, "rows in a table of measurements")
            .map_err(|error| error.at(place.clone()))?;
        let mut skip = |why: String| warnings.push(WarningCode::RowSkipped.with(format!("{place}: {why}")));
        if row.is_comment() {
            comments += 1;
            if row.cells.iter().filter(|cell| small_number(cell.trim_start_matches(['#', ' '])).is_ok()).count() > 1 {
                skip("the row is commented out, and is not used".into());
            }
        } else if is_blank(&row) || row.is_summary() || row.cells == table.header.cells {
            skip(format!("\"{}\" is not a row of data, and is not used", excerpt(row.cells.join(" ").trim())));
        } else {
            let count = table
                .check_width(&row)
                .and_then(|()| read(table, &row, &mut skip))
                .map_err(|error| error.at(place.clone()))?;
            (used, points) = (used + usize::from(count > 0), points + count);
        }
    }
    if used == 0 {
        return Err(Error::invalid(
            "no row of the table has a usable value",
            "put the data below the header, or give its --header-row",
        )
        .at(table.place(table.header.line)));
    }
    let mut counts = format!("{used} of {} rows used", seen - comments);
    counts.extend((points > used).then(|| format!(", with {points} values")));
    counts.extend((comments > 0).then(|| format!(", comment lines passed over: {comments}")));
    Ok((counts, warnings))
}

/// `; not used: …`, for the columns that are not among `used`.
fn unused(table: &Table, used: &[usize]) -> String {
    let others: Vec<String> = (0..table.header.cells.len())
        .filter(|k| !used.contains(k) && !table.header.cell(*k).is_empty())
        .map(|k| table.heading(k))
        .collect();
    if others.is_empty() { String::new() } else { format!("; columns not used: {}", others.join(", ")) }
}

/// Replaces the system's measurements with the table's.
pub(crate) fn read_measurements(path: &Path, system: &mut System, options: &TableOptions) -> Result<()> {
    let mut table = Table::of_mixtures(path, options, Names::Of(system))?;
    let roles = table.roles(options, Names::Of(system))?;
    let (reading, flash_points) = temperatures(&table, &roles, options)?;
    if flash_points.is_empty() || (reading == Reading::Unlabelled && flash_points.len() > 1) {
        return Err(table.explain_strays(
            &roles,
            "no column is headed as the flash point",
            "head it like `flash point (°C)`, or name it with --column HEADING=flash-point",
        ));
    }
    let layout = Layout::new(&table, &roles, system, options, false, None)?;
    let barometer = Pressures::find(&table, &roles, options)?.filter(|_| reading != Reading::Corrected);
    let mut described = layout.reading(&table, system);
    for column in &flash_points {
        described += &format!("; flash point from {} ({})", table.heading(column.column), column.unit.symbol());
    }
    described.extend(
        barometer
            .as_ref()
            .map(|p| format!("; corrected to 101.3 kPa from the pressure in {}", table.heading(p.column))),
    );
    let used: Vec<usize> = layout
        .columns()
        .chain(flash_points.iter().map(|t| t.column))
        .chain(barometer.iter().map(|p| p.column))
        .collect();
    described += &unused(&table, &used);

    (system.measurements, system.basis) = (Vec::new(), layout.basis);
    let (counts, skipped) = each_row(
        &mut table,
        |row| layout.is_blank(row),
        |table, row, skip| {
            let (composition, before) = (layout.composition(row, system)?, system.measurements.len());
            let filled: Vec<&Temperatures> =
                flash_points.iter().filter(|column| !row.cell(column.column).is_empty()).collect();
            if filled.is_empty() {
                skip("the row has no flash point, and is not used".into());
            }
            for column in filled {
                if is_censored(row.cell(column.column)) {
                    skip(format!(
                        "\"{}\" is not a measured flash point, and is not used",
                        excerpt(row.cell(column.column))
                    ));
                    continue;
                }
                let mut flash_point = column.read(row)?;
                match &barometer {
                    Some(barometer) if row.cell(barometer.column).is_empty() => {
                        skip("the row has no pressure, so its flash point is used uncorrected".into())
                    }
                    // ISO 2719 11.2 and ASTM D3828 13.2.
                    Some(barometer) => {
                        let pressure = in_range(
                            "the barometric pressure",
                            barometer.read(row, table)?.0,
                            82.0,
                            104.7,
                            "kPa, where the correction holds",
                        )?;
                        flash_point = Temperature::from_celsius(flash_point.0 + 0.25 * (101.3 - pressure))?;
                    }
                    None => {}
                }
                system.push_measurement(Measurement {
                    composition: composition.clone(),
                    flash_point,
                    place: Some(table.place(row.line)),
                })?;
            }
            Ok(system.measurements.len() - before)
        },
    )?;
    system.warnings.extend(layout.warnings.into_iter().chain(skipped));
    system.readings.push(format!("{described}; {counts}"));
    Ok(())
}

/// Adds the table's VLE data. A `temperature` or `pressure` stands in for a column that it lacks.
pub(crate) fn read_vle(
    path: &Path,
    system: &mut System,
    options: &TableOptions,
    temperature: Option<Temperature>,
    pressure: Option<Pressure>,
) -> Result<()> {
    let mut table = Table::of_mixtures(path, options, Names::Of(system))?;
    let roles = table.roles(options, Names::Of(system))?;
    let liquid = Layout::new(&table, &roles, system, options, false, Some(Basis::Mole))?;
    let has_vapour = roles.iter().any(|role| matches!(role, Role::Amount(Amount { vapour: true, .. })));
    let vapour =
        has_vapour.then(|| Layout::new(&table, &roles, system, options, true, Some(liquid.basis))).transpose()?;
    let (temperatures, pressures) =
        (temperatures(&table, &roles, options)?.1.into_iter().next(), Pressures::find(&table, &roles, options)?);
    let mut described = liquid.reading(&table, system);
    described.extend(vapour.as_ref().map(|vapour| format!("; in the vapour, {}", vapour.describe(&table, system))));
    described.extend(
        temperatures.as_ref().map(|t| format!("; temperature from {} ({})", table.heading(t.column), t.unit.symbol())),
    );
    described.extend(pressures.as_ref().map(|p| format!("; pressure from {}", table.heading(p.column))));
    let lacking = |what: &str| {
        Error::invalid(
            format!("the VLE data have no {what}"),
            format!("add a column for it, or give `{what}` under [vle] in the system file"),
        )
    };
    let (counts, skipped) = each_row(
        &mut table,
        |row| liquid.is_blank(row),
        |table, row, _| {
            system.add_vle(VlePoint {
                liquid: liquid.composition(row, system)?,
                vapour: vapour
                    .as_ref()
                    .filter(|vapour| !vapour.is_blank(row))
                    .map(|vapour| vapour.composition(row, system))
                    .transpose()?,
                temperature: temperatures
                    .as_ref()
                    .map_or_else(|| temperature.ok_or_else(|| lacking("temperature")), |column| column.read(row))?,
                pressure: pressures
                    .as_ref()
                    .map_or_else(|| pressure.ok_or_else(|| lacking("pressure")), |column| column.read(row, table))?,
            })?;
            Ok(1)
        },
    )?;
    system.warnings.extend(liquid.warnings.into_iter().chain(skipped));
    system.readings.push(format!("{described}; {counts}"));
    Ok(())
}
