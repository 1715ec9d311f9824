#!/usr/bin/env python3
"""Writes the XLS and ODS fixtures, from Table 1 of Ha and Lee (2013).

pip install xlwt odfpy
python tests/tables/make.py
"""

from pathlib import Path

import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P

HERE = Path(__file__).parent
HEADER = ["acetic acid (mol %)", "Flash point (°C)"]
POINTS = [(0.911, 56), (0.699, 57), (0.503, 60), (0.301, 64)]


def xls() -> None:
    book = xlwt.Workbook()
    book.add_sheet("Notes").write(0, 0, "Cleveland open cup")
    sheet = book.add_sheet("Data")
    sheet.write(1, 1, "Results")
    for column, heading in enumerate(HEADER, 1):
        sheet.write(3, column, heading)
    for row, (x, flash_point) in enumerate(POINTS, 4):
        sheet.write(row, 1, x, xlwt.easyxf(num_format_str="0.0%"))
        sheet.write(row, 2, flash_point)
    book.save(str(HERE / "paper.xls"))


def dressed_xls(name: str, is_calculated: bool) -> None:
    """With merges, a unit in a number format, and a decoy in a hidden row, column and sheet."""
    book = xlwt.Workbook()
    old = book.add_sheet("Old")
    old.visibility = 1
    for column, (heading, value) in enumerate(zip(HEADER, [50, 99], strict=True)):
        old.write(0, column, heading)
        old.write(1, column, value)

    sheet = book.add_sheet("Data")
    sheet.write_merge(0, 1, 0, 0, "x1")
    sheet.write_merge(0, 0, 1, 3, "Flash point")
    for column, heading in enumerate(["run 1", "run 2", "mean"], 1):
        sheet.write(1, column, heading)
    sheet.col(2).hidden = True
    fahrenheit = xlwt.easyxf(num_format_str='0.0" °F"')
    for row, (x, flash_point) in enumerate([*POINTS, (0.5, 99)], 2):
        sheet.write(row, 0, x)
        sheet.write(row, 1, flash_point * 1.8 + 32 if is_calculated else xlwt.Formula("1+1"), fahrenheit)
        sheet.write(row, 2, 99)
        sheet.write(row, 3, 98)
    sheet.row(6).hidden = True
    book.save(str(HERE / name))


def ods(name: str, repeat_last: int) -> None:
    def cell(shown: str, **typed: object) -> TableCell:
        made = TableCell(**typed)
        made.addElement(P(text=shown))
        return made

    rows = [[cell("R&D results")], [cell(heading) for heading in HEADER]]
    rows += [[cell(f"{x:.0%}", valuetype="percentage", value=x), cell(str(t), valuetype="float", value=t)] for x, t in POINTS]
    table = Table(name="Data")
    for cells in rows:
        row = TableRow(numberrowsrepeated=repeat_last if cells is rows[-1] else 1)
        for made in [TableCell(numbercolumnsrepeated=2), *cells, TableCell(numbercolumnsrepeated=16000)]:
            row.addElement(made)
        table.addElement(row)
    document = OpenDocumentSpreadsheet()
    document.spreadsheet.addElement(table)
    document.save(str(HERE / name))


if __name__ == "__main__":
    xls()
    dressed_xls("dressed.xls", True)
    dressed_xls("uncalculated.xls", False)
    ods("paper.ods", 1)
    ods("endless.ods", 2_000_000_000)
