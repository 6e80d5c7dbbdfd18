"""Reads what calamine does not give from a workbook's XML: hidden rows, and an ods file's merged cells."""

import html
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from stability.readers.tables.grid import Merge

_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(?![\w-])([^<>]*)>")
_ODS_REPEAT = re.compile(rb"""-repeated=["'](\d{1,18})""")
_ODS_SPAN = re.compile(rb"""rows-spanned=["'](\d{1,18})""")
_ODS_HIDDEN = re.compile(rb"""visibility=["'](?:collapse|filter)""")
_XLSX_HIDDEN = re.compile(rb"""\shidden=["'](?:1|true)""")
_XLSX_TAG = re.compile(rb"""<(?:\w+:)?(sheet|Relationship|row)(\s(?:[^<>"']|"[^<"]*"|'[^<']*')*+)>""")
_ATTRIBUTE = re.compile(rb"""\s(?:\w+:)?(\w+)=(?:"([^"]*)"|'([^']*)')""")


class OdsTag(NamedTuple):
    """A table, a row or a cell of an ods file, with the rows and columns that it covers, counted from 1."""

    name: bytes
    attributes: bytes
    rows: range
    columns: range


def ods_tags(part: bytes) -> Iterator[OdsTag]:
    """Each table, row and cell, in order. An ods file gives a run of like rows or cells as one, with a count."""
    rows = columns = range(1, 1)
    for tag in _ODS_TAG.finditer(part):
        repeat = _ODS_REPEAT.search(tag[2])
        count = int(repeat[1]) if repeat else 1
        if tag[1] == b"table":
            rows = range(1, 1)
        elif tag[1] == b"table-row":
            rows, columns = range(rows.stop, rows.stop + count), range(1, 1)
        else:
            columns = range(columns.stop, columns.stop + count)
        yield OdsTag(tag[1], tag[2], rows, columns)


@dataclass
class WorkbookLayout:
    """The hidden rows and merged cells of each sheet, gathered from the files in a workbook's zip."""

    _merges: defaultdict[str, list[Merge]] = field(default_factory=lambda: defaultdict(list))
    # By the sheet's name in an ods file, and by the name of its own file in an xlsx.
    _hidden: defaultdict[str, list[range]] = field(default_factory=lambda: defaultdict(list))
    _ids: dict[str, str] = field(default_factory=dict)  # of the sheets of an xlsx, by name
    _files: dict[str, str] = field(default_factory=dict)  # by those ids

    def read(self, path: str, part: bytes) -> None:
        """Takes in one file of the zip."""
        if path == "content.xml" and (_ODS_SPAN.search(part) or _ODS_HIDDEN.search(part)):
            self._read_ods(part)
        elif path == "xl/workbook.xml":
            self._ids = {each.get("name", ""): each.get("id", "") for each in _xlsx_tags(part, b"sheet")}
        elif path == "xl/_rels/workbook.xml.rels":
            links = _xlsx_tags(part, b"Relationship")
            self._files = {each.get("Id", ""): each.get("Target", "").rpartition("/")[2] for each in links}
        elif path.startswith("xl/") and _XLSX_HIDDEN.search(part):
            self._hidden[path.rpartition("/")[2]] += _hidden_in_xlsx(part)

    def merges(self, sheet: str) -> list[Merge]:
        return self._merges[sheet]

    def hidden_rows(self, sheet: str) -> list[range]:
        return self._hidden[self._files.get(self._ids[sheet], "") if sheet in self._ids else sheet]

    def _read_ods(self, part: bytes) -> None:
        sheet = ""
        for name, attributes, rows, columns in ods_tags(part):
            if name == b"table":
                sheet = _attributes(attributes).get("name", "")
            elif name == b"table-row" and _ODS_HIDDEN.search(attributes):
                self._hidden[sheet].append(rows)
            elif span := _ODS_SPAN.search(attributes):
                self._merges[sheet].append(Merge(columns.start - 1, rows.start, rows.start + int(span[1]) - 1))


def _hidden_in_xlsx(part: bytes) -> Iterator[range]:
    number = 0
    for row in _xlsx_tags(part, b"row"):
        number = int(row.get("r", number + 1))
        if row.get("hidden") in {"1", "true"}:
            yield range(number, number + 1)


def _xlsx_tags(part: bytes, name: bytes) -> Iterator[dict[str, str]]:
    return (_attributes(tag[2]) for tag in _XLSX_TAG.finditer(part) if tag[1] == name)


def _attributes(text: bytes) -> dict[str, str]:
    """A tag's attributes, by their names without any prefix."""
    found = _ATTRIBUTE.findall(text)
    return {name.decode(): html.unescape((double or single).decode(errors="replace")) for name, double, single in found}
