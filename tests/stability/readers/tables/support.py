"""Short ways to call the reader, and to write the kinds of file that it reads."""

import io
from pathlib import Path

import openpyxl
import xlwt
from odf import opendocument, table, text
from reportlab.pdfgen.canvas import Canvas

from stability.core.tables import TableKind
from stability.core.units import Units
from stability.readers.tables import TableChoices, inspect_table, read_table

ARMS, HYDROSTATICS, CROSS_CURVES, ANGLES = TableKind
LAYOUTS = Path(__file__).parent / "layouts"


def _call(reader, content, kind, units, choices):
    data = content.encode() if isinstance(content, str) else content
    return reader(data, name="upload", kind=kind, units=Units(units), choices=TableChoices(**choices))


def read(content, kind=ARMS, system="metric", **choices):
    return _call(read_table, content, kind, system, choices)


def inspect(content, kind=ARMS, system="metric", **choices):
    return _call(inspect_table, content, kind, system, choices)


def asked(content, kind=ARMS, system="metric", **choices):
    """The keys of the options that block the reading."""
    reading = inspect(content, kind, system, **choices)
    assert reading.table is None
    return [option.key for option in reading.options if option.question]


def proposed(content, kind=ARMS, system="metric", **choices):
    """The answer that is proposed for each question, by its key. It is empty where there is none."""
    return {each.key: each.proposed for each in inspect(content, kind, system, **choices).options if each.question}


def layout(name):
    return (LAYOUTS / name).read_text(encoding="utf-8")


def _saved(document):
    stream = io.BytesIO()
    document.save(stream)
    return stream.getvalue()


def xlsx(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return _saved(book)


def xls(**sheets):
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for r, row in enumerate(rows):
            for c, value in enumerate(row):
                sheet.write(r, c, value)
    return _saved(book)


def ods(**sheets):
    book = opendocument.OpenDocumentSpreadsheet()
    for name, rows in sheets.items():
        sheet = table.Table(name=name)
        for row in rows:
            line = table.TableRow()
            for value in row:
                typed = {"valuetype": "string"} if isinstance(value, str) else {"valuetype": "float", "value": value}
                cell = table.TableCell(**typed)
                cell.addElement(text.P(text=str(value)))
                line.addElement(cell)
            sheet.addElement(line)
        book.spreadsheet.addElement(sheet)
    return _saved(book)


def pdf(*pages, font="Courier"):
    """A page is a list of lines. A line is a string, or a list of cells to be set flush right in columns."""
    stream = io.BytesIO()
    canvas = Canvas(stream, invariant=True)
    for number, lines in enumerate(pages, start=1):
        canvas.setFont(font, 9)
        canvas.rect(20, 20, 550, 800)
        for index, line in enumerate(lines):
            if isinstance(line, str):
                canvas.drawString(40, 800 - 12 * index, line)
            else:
                for column, cell in enumerate(line):
                    canvas.drawRightString(130 + 110 * column, 800 - 12 * index, cell)
        if lines:
            canvas.drawString(300, 30, str(number))
        canvas.showPage()
    canvas.save()
    return stream.getvalue()
