"""Remakes the workbooks beside it. It needs openpyxl, xlwt and odfpy."""

import datetime as dt
import os

import openpyxl
import xlwt
from odf import opendocument, table, text
from odf.element import Element
from openpyxl.utils.datetime import CALENDAR_MAC_1904

Value = str | float | dt.date | dt.time | None

SHEETS: dict[str, list[list[Value]]] = {
    "About": [["Made up for the tests"]],
    "Days": [
        ["Takings by day"],
        [],
        ["day", "opens", "sunny", "x", "y"],
        [dt.date(2024, 2, 28), dt.time(8, 30), True, 1.234, 0.1],
        [dt.datetime(2024, 2, 29, 13, 5, 9), dt.time(9, 0), False, -2.125, 1000000],
        [dt.date(1999, 12, 31), dt.time(23, 59, 59), True, 3.001, 19.99],
        [],
        ["Source: none"],
    ],
    "2023": [["x", "y"], [1, 2], [3, None], [5, "n/a"]],
    "Sheet4": [],
}
FORMATS: dict[type, str] = {dt.date: "DD/MM/YY", dt.datetime: "DD/MM/YY hh:mm", dt.time: "hh:mm"}


def xlsx(path: str, is_1904: bool) -> None:
    book = openpyxl.Workbook()
    book.remove(book.active)
    if is_1904:
        book.epoch = CALENDAR_MAC_1904
    for name, rows in SHEETS.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)


def xls(path: str, is_1904: bool) -> None:
    book = xlwt.Workbook()
    book.dates_1904 = is_1904
    for name, rows in SHEETS.items():
        sheet = book.add_sheet(name)
        for line, row in enumerate(rows):
            for column, value in enumerate(row):
                sheet.write(line, column, value, xlwt.easyxf(num_format_str=FORMATS.get(type(value), "General")))
    book.save(path)


def ods_cell(value: Value) -> Element:
    if value is None:
        return table.TableCell()
    if isinstance(value, bool):
        return table.TableCell(valuetype="boolean", booleanvalue=value)
    if isinstance(value, dt.date):
        return table.TableCell(valuetype="date", datevalue=value.isoformat())
    if isinstance(value, dt.time):
        return table.TableCell(valuetype="time", timevalue=value.strftime("PT%HH%MM%SS"))
    if isinstance(value, str):
        cell = table.TableCell(valuetype="string")
        cell.addElement(text.P(text=value))
        return cell
    return table.TableCell(valuetype="float", value=value)


def ods(path: str) -> None:
    book = opendocument.OpenDocumentSpreadsheet()
    for name, rows in SHEETS.items():
        sheet = table.Table(name=name)
        for row in rows:
            cells = table.TableRow()
            for value in row:
                cells.addElement(ods_cell(value))
            sheet.addElement(cells)
        book.spreadsheet.addElement(sheet)
    book.save(path)


def long_text(path: str) -> None:
    book = xlwt.Workbook()
    sheet = book.add_sheet("Data")
    header: list[Value] = ["n", "x"]
    long: list[Value] = ["ł" * 5000, 1]
    for line, row in enumerate([header] + [long] * 20):
        for column, value in enumerate(row):
            sheet.write(line, column, value)
    book.save(path)


os.chdir(os.path.dirname(os.path.abspath(__file__)))
xlsx("days.xlsx", False)
xlsx("days-1904.xlsx", True)
xls("days.xls", False)
xls("days-1904.xls", True)
ods("days.ods")
long_text("long-text.xls")
