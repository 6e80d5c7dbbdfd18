"""Takes the lightship out of a sheet of weights. A vessel has it apart from them, so it would be counted twice."""

import re
from collections.abc import Mapping, Sequence

from stability.core.errors import Problem
from stability.readers.sheets.measurement import Measurement
from stability.readers.sheets.sheet import Sheet, SheetLog
from stability.readers.sheets.totals import TOLERANCE, is_named_a_total
from stability.readers.sheets.values import Record
from stability.readers.tables.grid import Row

_NAME = re.compile(
    r"(?!.*\b(margin|correction|change|growth|addition|allowance)s?\b)"
    r"(total |(as )?(inclined|surveyed) )?light[ -]?(ship|weight|craft)( weight| total| condition| displacement)?"
    r"( ?[,(:-].*| (as|per|from|incl\w*)\b.*)?"
)
_FIELDS = {"weight": "weight", "lcg": "lcg", "tcg": "tcg", "vcg": "kg"}


def _is_lightship(sheet: Sheet, row: Row) -> bool:
    return any(_NAME.fullmatch(sheet.text(row, column).casefold()[:200]) for column in ("name", "kind"))


def without_parts_of_lightship(sheet: Sheet, records: Sequence[Record]) -> list[Record]:
    """Leaves out the rows that a row of lightship adds up, such as hull, machinery and outfit."""
    weighed = [each for each in records if "weight" in each.amounts] if sheet.layout.is_weights else []
    for index, record in enumerate(weighed):
        if not _is_lightship(sheet, record.row):
            continue
        whole, above = record.amounts["weight"].value, weighed[:index]
        items = [each.amounts["weight"].value for each in above if not is_named_a_total(sheet, each)]
        if items[1:] and abs(sum(items) - whole) <= TOLERANCE * whole:
            sheet.leave_out([each.row for each in above], "part of the lightship")
    return [each for each in records if each.row.number not in sheet.left_out]


def without_lightship(sheet: Sheet, records: Sequence[Record], measurements: Mapping[str, Measurement]) -> list[Record]:
    """The records that are carried as loads. Those of the lightship go to `sheet.lightships`."""
    if not sheet.layout.is_weights:
        return list(records)
    found = [each for each in records if _is_lightship(sheet, each.row)]
    for record in found:
        for name, cause in record.faults.items():
            sheet.fault(record.row, name, cause)
        amounts = {name: each.value for name, each in record.amounts.items() if name in _FIELDS}
        if amounts.get("weight", 0) <= 0 and not record.faults:
            sheet.fault(record.row, "weight", "is the lightship, which must weigh more than 0")
        sheet.lightships.append((record.row, {_FIELDS[k]: measurements[k].convert(v) for k, v in amounts.items()}))
    sheet.leave_out([each.row for each in found], "the lightship, which is not a load")
    for row in sheet.grid.rows if not found else ():
        if row.number in sheet.totals and _is_lightship(sheet, row):
            sheet.fault(row, "", "is the lightship, and the total of other rows: remove those, or they count twice")
    return [each for each in records if each.row.number not in sheet.left_out]


def only_lightship(sheets: Sequence[Sheet], log: SheetLog) -> dict[str, float] | None:
    """The lightship that the sheets give. A second one that differs is a fault."""
    found = [(sheet.place(row), figures) for sheet in sheets for row, figures in sheet.lightships]
    for place, figures in found[1:]:
        if figures != found[0][1]:
            log.faults.append(Problem(place, f"is a second lightship, after {found[0][0]}: keep only one"))
    return found[0][1] if found else None
