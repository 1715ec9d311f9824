#!/usr/bin/env python3
"""Writes the XLS and ODS fixtures: Table 1 of Ha and Lee (2013) in percent-formatted cells.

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
    ods("paper.ods", 1)
    ods("endless.ods", 2_000_000_000)
