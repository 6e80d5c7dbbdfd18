"""Reads text in any common encoding, with its cells separated by a delimiter or by spaces."""

import codecs
import csv
import re
from collections.abc import Iterator

from stability.readers.tables.bounds import MAX_CELLS, MAX_COLUMNS, MAX_LINE_LENGTH, MAX_LINES, check_limit
from stability.readers.tables.figures import is_numeric
from stability.readers.tables.formats.printout import printout_rows, split_figures
from stability.readers.tables.grid import Grid, rows_of
from stability.readers.tables.log import UnreadableError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# In order of preference. The comma is last because it also occurs inside numbers.
_SEPARATORS = "\t;| ,"
_LINE_END = re.compile("\r\r\n|\r\n|[\n\r\x85\u2028]")
# In cp1252 this byte is "¡", which opens a sentence.
_MAC_DEGREE = re.compile(rb"\xa1(?![A-Za-z]{2})")
_ENDS_IN_INCHES = re.compile(r"""\d ?("|''|in\.?|inch|inches)$""", re.IGNORECASE)
_SAMPLE_LINES = 400
_SAMPLE_WIDTH = 1000


def decode_text(data: bytes) -> str:
    """Decodes text by its byte-order mark, or else as UTF-16, UTF-8, cp1252 or Mac Roman. It never fails."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, errors="replace")
    head = data[:400]
    for zeros, others, encoding in ((head[1::2], head[::2], "utf-16-le"), (head[::2], head[1::2], "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 and others.count(0) < len(others) / 10:
            return data.decode(encoding, errors="replace")
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.decode("mac-roman" if _MAC_DEGREE.search(data) else "cp1252", errors="replace")


def text_grid(text: str) -> Grid:
    lines = _LINE_END.split(text, maxsplit=MAX_LINES)
    check_limit(MAX_LINES, len(lines), "lines")
    check_limit(MAX_LINE_LENGTH, max(map(len, lines)), "characters in a line")
    separator = _separator(lines)
    if separator == " ":
        return Grid(printout_rows(lines), separator=separator)
    check_limit(MAX_CELLS, text.count(separator), "cells")
    return Grid(rows_of(_records(lines, separator)), separator=separator, delimited=True)


def _separator(lines: list[str]) -> str:
    """The first separator that splits nearly as many lines into numbers as any other does."""
    lines = [line for line in lines if line.strip()]
    sample = [line[:_SAMPLE_WIDTH] for line in lines[:: len(lines) // _SAMPLE_LINES + 1]]
    scores = {separator: sum(_fit(line, separator) for line in sample) for separator in _SEPARATORS}
    best = max(scores.values())
    if not best:
        return next((each for each in "\t;," if sum(each in line for line in sample) > len(sample) / 2), " ")
    return next(separator for separator, score in scores.items() if score > 0.6 * best)


def _fit(line: str, separator: str) -> float:
    if separator == " " and _has_inches_between_commas(line):
        return 0
    cells = split_figures(line) if separator == " " else _cells(line, separator)
    numbers = sum(is_numeric(cell.strip()) for cell in cells)
    with_digits = sum(bool(re.match(r"\W*\d", cell)) for cell in cells)
    return numbers / max(numbers, with_digits) if numbers > 1 else 0


def _has_inches_between_commas(line: str) -> bool:
    """Whether its spaces lie inside figures such as “3 ft 6 in”, which commas divide."""
    cells = [cell.strip() for cell in _cells(line, ",")]
    return (
        len(cells) > 1
        and all(is_numeric(each) for each in cells if each[:1].isdigit())
        and any(_ENDS_IN_INCHES.search(each) and is_numeric(each) for each in cells)
    )


def _cells(line: str, separator: str) -> list[str]:
    return next(csv.reader([line], _dialect(separator)), [])


def _dialect(separator: str) -> csv.Dialect:
    dialect = csv.excel()
    dialect.delimiter, dialect.skipinitialspace = separator, True
    return dialect


def _records(lines: list[str], separator: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader((line + "\n" for line in lines), _dialect(separator))
    number = 1
    try:
        for cells in reader:
            check_limit(MAX_COLUMNS, len(cells), "columns", f"row {number}")
            if reader.line_num > number and _swallows_figures(lines[number : reader.line_num], separator):
                raise UnreadableError(f"row {number}", "has an unclosed quotation mark, which takes in the rows below")
            yield number, cells
            number = reader.line_num + 1
    except csv.Error:
        raise UnreadableError(
            f"row {number}", "has a cell that never ends: look for an unclosed quotation mark"
        ) from None


def _swallows_figures(lines: list[str], separator: str) -> bool:
    """Whether the further lines of one record begin like rows of figures, and not like the rest of a remark."""
    return any(separator in line and is_numeric(line.split(separator)[0].strip()) for line in lines)
