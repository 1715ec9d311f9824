#!/usr/bin/env python3
"""Rebuilds the catalog and the UNIFAC tables.

pip install -r src/catalog/build/requirements.txt
python src/catalog/build/rebuild.py
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import chemicals
import sources
import vapour_pressure
from chemicals.identifiers import search_chemical
from sources import CITATIONS, ZERO_C, Figure, chemsep_equation, chemsep_value

from thermo import Chemical, unifac

HERE = Path(__file__).parent
UNIFAC_FOLDER = HERE.parent.parent / "thermo/activity/unifac"
COLUMNS = [
    *["name", "cas", "kind", "synonyms", "formula", "molar_mass", "boiling_point", "heat_of_combustion"],
    *["lel", "uel", "limits_source", "flash_point", "flash_point_source", "spread"],
    *["a", "b", "c", "low", "high", "antoine_source", "molar_volume", "r", "q", "unifac", "dortmund"],
]
ROOM = 298.15
# The heavy atoms of two Dortmund subgroups, which thermo gives as in original UNIFAC.
RING_ETHERS = {27: {"C": 2.0, "O": 1.0}, 83: {"C": 1.5, "O": 1.0}}

Cell = str | float | None


@dataclass(frozen=True)
class Choice:
    """One line of selection.txt."""

    kind: str
    name: str
    cas: str
    synonyms: str
    figures: dict[str, str]


def selection() -> Iterator[Choice]:
    kind = ""
    for line in (HERE / "selection.txt").read_text(encoding="utf-8").splitlines():
        if line.startswith("["):
            kind = line.strip("[]")
        elif line and not line.startswith("#"):
            name, cas, synonyms, figures = (part.strip() for part in (line + ";;").split(";")[:4])
            yield Choice(kind, name, cas, synonyms, dict(item.split("=") for item in figures.split()))


def cited(choice: Choice, key: str) -> list[Figure]:
    if key not in choice.figures:
        return []
    values, source = choice.figures[key].split("@")
    return [Figure(float(value), source) for value in values.split(",")]


def groups(choice: Choice, key: str, atoms: dict[str, int]) -> dict[int, int]:
    """The subgroup counts, whose heavy atoms must add up to the formula."""
    table, model = (unifac.UFSG, "UNIFAC") if key == "unifac" else (unifac.DOUFSG, "MODIFIED_UNIFAC")
    found: dict[int, int] = unifac.UNIFAC_group_assignment_DDBST(choice.cas, model)
    if key in choice.figures:
        found = {int(k): int(n) for k, n in (item.split(":") for item in choice.figures[key].split(","))}
    total: defaultdict[str, float] = defaultdict(float)
    for number, count in found.items():
        own = RING_ETHERS.get(number) if key == "dortmund" else None
        for element, n in (own or table[number].atoms).items():
            total[element] += n * count
    if found and any(total[element] != atoms.get(element, 0) for element in {*total, *atoms} - {"H"}):
        raise ValueError(f"{choice.name}: the {key} groups {found} do not add up to {atoms}")
    return found


def heat_of_combustion(cas: str, atoms: dict[str, int]) -> float | None:
    """Net, in kJ/mol: ChemSep's, else from a measured enthalpy of formation."""
    if (value := chemsep_value(cas, "HeatOfCombustion")) is not None:
        return round(-value / 1e6, 1)
    measured = [m for m in chemicals.reaction.Hfg_methods(cas) if m != "JOBACK"]
    formation = chemicals.Hfl(cas) or (chemicals.Hfg(cas, measured[0]) if measured else None)
    return None if formation is None else float(round(-chemicals.combustion_data(atoms, Hf=formation).LHV / 1e3, 1))


def molar_volume(cas: str) -> float:
    """Of the liquid near 25 degC, in cm3/mol: ChemSep's, the CRC Handbook's, else thermo's estimate."""
    if density := chemsep_equation(cas, "LiquidDensity", ROOM):
        return round(1e3 / density, 2)
    liquid, handbook = Chemical(cas, T=ROOM), chemicals.miscdata.CRC_organic_data["rho"].dropna()
    return float(round(liquid.MW / handbook.get(cas, liquid.rhol) * 1e3, 2))


def liquid_columns(choice: Choice, atoms: dict[str, int], boiling_point: float) -> dict[str, Cell]:
    row: dict[str, Cell] = {"molar_volume": molar_volume(choice.cas)}
    anchor = 20.0
    if choice.kind == "liquid":
        others = [float(choice.figures["also"])] if "also" in choice.figures else []
        flash, spread = sources.flash_point(choice.cas, next(iter(cited(choice, "fp")), None), others)
        anchor = round(flash.value, 1)
        row |= {"flash_point": anchor, "flash_point_source": CITATIONS[flash.source]}
        row["spread"] = None if spread is None else round(spread, 1)
    antoine = vapour_pressure.refit(choice.cas, anchor, boiling_point)
    row |= {key: getattr(antoine, key) for key in ("a", "b", "c", "low", "high")}
    row["antoine_source"] = antoine.source
    assigned = {key: groups(choice, key, atoms) for key in ("unifac", "dortmund")}
    row |= {key: " ".join(f"{k}:{n}" for k, n in sorted(found.items())) for key, found in assigned.items()}
    for key in "RQ":
        summed = sum(getattr(unifac.UFSG[k], key) * n for k, n in assigned["unifac"].items())
        row[key.lower()] = round(chemsep_value(choice.cas, f"Uniquac{key}") or summed, 4) or None
    return row


def entry(choice: Choice) -> list[Cell]:
    identity = search_chemical(choice.cas)
    atoms = chemicals.simple_formula_parser(identity.formula)
    boiling_point = (chemsep_value(choice.cas, "NormalBoilingPointTemperature") or chemicals.Tb(choice.cas)) - ZERO_C
    row: dict[str, Cell] = {key: getattr(choice, key) for key in ("name", "cas", "kind", "synonyms")}
    row |= {"formula": identity.formula, "molar_mass": round(identity.MW, 3), "boiling_point": round(boiling_point, 1)}
    if choice.kind != "inert":
        limits: Sequence[Figure | None] = cited(choice, "limits")
        limits = limits or [sources.limit(choice.cas, upper) for upper in (False, True)]
        row |= {key: figure.value for key, figure in zip(("lel", "uel"), limits, strict=True) if figure}
        row["limits_source"] = ", ".join(dict.fromkeys(CITATIONS[figure.source] for figure in limits if figure))
        row["heat_of_combustion"] = heat_of_combustion(choice.cas, atoms)
    if choice.kind != "gas":
        row |= liquid_columns(choice, atoms, boiling_point)
    return [row.get(column) for column in COLUMNS]


def write(path: Path, header: Iterable[str], rows: Iterable[Iterable[Cell]]) -> None:
    def text(cell: Cell) -> str:
        return "" if cell is None else cell if isinstance(cell, str) else f"{cell:.10g}"

    lines = ["\t".join(map(text, row)) + "\n" for row in [header, *rows]]
    path.write_text("".join(lines), encoding="utf-8", newline="\n")


def main() -> None:
    write(HERE.parent / "catalog.tsv", COLUMNS, map(entry, selection()))
    for name, subgroups, interactions in [
        ("original", unifac.UFSG, unifac.UFIP),
        ("dortmund", unifac.DOUFSG, unifac.DOUFIP2016),
    ]:
        write(
            UNIFAC_FOLDER / f"{name}-subgroups.tsv",
            ["subgroup", "name", "main", "main_name", "r", "q"],
            ([k, g.group, g.main_group_id, g.main_group, g.R, g.Q] for k, g in sorted(subgroups.items())),
        )
        write(
            UNIFAC_FOLDER / f"{name}-interactions.tsv",
            ["m", "n", "a"] if name == "original" else ["m", "n", "a", "b", "c"],
            (
                [m, n, *(value if isinstance(value, tuple) else [value])]
                for m, row in sorted(interactions.items())
                for n, value in sorted(row.items())
            ),
        )


if __name__ == "__main__":
    main()
