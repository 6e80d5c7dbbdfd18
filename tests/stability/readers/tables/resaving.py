"""Saves a table again, in the ways that people and spreadsheets do. Each way takes its rows of text cells."""

import csv
import io
import re

from tests.stability.readers.tables.support import ods, pdf, xls, xlsx

_NUMBER = re.compile(r"[-+]?\d+(\.\d+)?")


def rows_in(text):
    """The cells of a small file. A line of words in a printout stays one cell."""
    lines = text.strip("\n").splitlines()
    if separator := next((each for each in "\t;," if each in lines[-1]), None):
        return [line.split(separator) for line in lines]
    width = len(lines[-1].split())
    heading = next(i for i, line in enumerate(lines) if line.startswith(("Draft", " ")))
    return [[line] for line in lines[:heading]] + [([""] * width + line.split())[-width:] for line in lines[heading:]]


def delimited(rows, separator=",", ending="\n", quoting=csv.QUOTE_MINIMAL):
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator, lineterminator=ending, quoting=quoting).writerows(rows)
    return stream.getvalue()


def _figures(rows, change):
    return [[change(cell) if _NUMBER.fullmatch(cell) else cell for cell in row] for row in rows]


def _padded(rows, more=0):
    width = max(map(len, rows)) + more
    return [row + [""] * (width - len(row)) for row in rows]


def _aligned(rows, align):
    return "\n".join("".join(align(cell, 36) for cell in row) for row in rows)


def _with_commas(rows):
    return [[re.sub(r"(?<=\d)\.(?=\d)", ",", cell) for cell in row] for row in rows]


AS_TEXT = {
    "commas": delimited,
    "semicolons": lambda rows: delimited(rows, ";"),
    "pasted from a spreadsheet": lambda rows: delimited(_padded(rows), "\t", "\r\n"),
    "all quoted": lambda rows: delimited(rows, quoting=csv.QUOTE_ALL),
    "Excel's UTF-8": lambda rows: delimited(_padded(rows), ending="\r\n").encode("utf-8-sig"),
    "Excel's Unicode text": lambda rows: delimited(_padded(rows), "\t", "\r\n").encode("utf-16"),
    "Windows": lambda rows: delimited(rows, ending="\r\n").encode("cp1252"),
    "Macintosh": lambda rows: delimited(rows, ending="\r").encode("mac-roman"),
    "a separator line": lambda rows: "sep=;\n" + delimited(rows, ";"),
    "empty cells around": lambda rows: delimited(_padded([[""], *(["", *row] for row in rows), [""]], more=2)),
    "a title and a footer": lambda rows: delimited([["Hull 12, rev. B"], [], *rows, [], ["Printed 14 March"]]),
    "double spaced": lambda rows: delimited(rows, ending="\n\n"),
    "spaces around cells": lambda rows: delimited([[f" {cell} " for cell in row] for row in rows], ";"),
    "upper case": lambda rows: delimited(rows).upper(),
    "flush right": lambda rows: _aligned(rows, str.rjust),
    "flush left": lambda rows: _aligned(rows, str.ljust),
    "cells of text in xlsx": lambda rows: xlsx(Sheet1=rows),
    "the other decimal mark": lambda rows: delimited(_with_commas(rows), ";"),
    "the other decimal mark, quoted": lambda rows: delimited(_with_commas(rows)),
}
AS_NUMBERS = {
    "zeros trimmed": lambda rows: delimited(_figures(rows, lambda cell: f"{float(cell):g}")),
    "three decimals": lambda rows: delimited(_figures(rows, lambda cell: f"{float(cell):.3f}")),
    "scientific": lambda rows: delimited(_figures(rows, lambda cell: f"{float(cell):.4E}")),
    "xlsx": lambda rows: xlsx(Sheet1=_figures(rows, float), Notes=[["Checked"]]),
    "xls": lambda rows: xls(Sheet1=_figures(rows, float)),
    "ods": lambda rows: ods(Sheet1=_figures(rows, float)),
    "pdf": lambda rows: pdf([row[0] if len(row) == 1 else "".join(f"{c:>18}" for c in row) for row in rows]),
}
