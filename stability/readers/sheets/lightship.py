"""Takes the lightship out of a sheet of weights. A vessel has it apart from them, so it would be counted twice."""

import re
from collections.abc import Mapping, Sequence

from stability.core.errors import Problem
from stability.readers.sheets.measurement import Measurement
from stability.readers.sheets.sheet import Sheet, SheetLog
from stability.readers.sheets.totals import TOLERANCE, is_named_a_total
from stability.readers.sheets.values import Record
from stability.readers.tables.grid import Row
from stability.readers.tables.log import quote
from stability.readers.tables.measures import round_off_noise

_LIGHTSHIP = r"(?:light|lt\.?)[ -]?(?:ship|craft)"
# Names that can mean only the lightship, such as “Lightship”, “As inclined light ship” or “Lightweight (2019)”.
_SURELY = re.compile(
    rf"((total|as|inclined|surveyed|corrected|final|vessel) )*({_LIGHTSHIP}|light[ -]?weight)"
    r"( (weights?|wt\.?|(sub)?total|condition|displacement))*"
    r"(\W+((as|per|from)\b.*|(inclin|survey|estimat)\w*[\W\d]*|\d{4}\W*))?\W*"
)
# Names to ask about, such as “Empty boat” or “Lightship and crew”.
_PERHAPS = re.compile(rf".*\b{_LIGHTSHIP}\b.*|light[ -]?weight ?[,(:-].*|empty (vessel|boat|ship)\b.*|l/?s")
# “Lightship margin” is a load, but “Lightship with margin” may be the whole.
_ADDED_TO_IT = re.compile(rf"{_LIGHTSHIP}\W+(\w+ )?(margin|correction|change|growth|addition|allowance)s?\b.*")
_WITH_ITS_MARGIN = re.compile(r"\b(incl\w*|with|plus|and)\b|\+")
_FIELDS = {"weight": "weight", "lcg": "lcg", "tcg": "tcg", "vcg": "kg"}
_ANSWERS = {"load": "A load: count it in addition to the lightship", "lightship": "The lightship"}
_PARTS = {"load": "Loads: count them in addition to the lightship", "lightship": "Parts of the lightship"}


def _is_lightship(sheet: Sheet, row: Row) -> bool:
    """Whether a row is the lightship. It asks about a name that could also be a load's."""
    name, kind = (sheet.text(row, column).casefold()[:200] for column in ("name", "kind"))
    if _SURELY.fullmatch(name or kind):
        return True
    if _ADDED_TO_IT.fullmatch(name) and not _WITH_ITS_MARGIN.search(name):
        return False
    if not _PERHAPS.fullmatch(name):
        return False
    label = quote(sheet.text(row, "name"), 40)
    question = f"Is {label} the whole lightship, or a load to add to it?"
    return _ask(sheet, _key(row), row, f"Row {row.number}, {label}", question, _ANSWERS)


def _key(row: Row) -> str:
    return f"rows.lightship_{row.number}"


def _ask(sheet: Sheet, key: str, row: Row | None, label: str, question: str, answers: Mapping[str, str]) -> bool:
    """Asks the question, and gives whether the answer is the lightship.

    Until it is answered this is True, since a row that was read as a load would be faulted for having no kind.
    """
    if not (answer := sheet.log.offer(key, label, "table", answers)):
        sheet.log.ask(key, sheet.place(row), question)
    return answer != "load"


def without_parts_of_lightship(sheet: Sheet, records: Sequence[Record]) -> list[Record]:
    """Leaves out the rows that a row of lightship adds up, such as hull, machinery and outfit."""
    weighed = [each for each in records if "weight" in each.amounts] if sheet.layout.is_weights else []
    for index, record in enumerate(weighed):
        if not _is_lightship(sheet, record.row):
            continue
        above = weighed[:index]
        if _adds_up(sheet, record, [each for each in above if not is_named_a_total(sheet, each)]):
            sheet.leave_out([each.row for each in above], "part of the lightship")
    return [each for each in records if each.row.number not in sheet.left_out]


def _adds_up(sheet: Sheet, whole: Record, items: Sequence[Record]) -> bool:
    """Whether a row of lightship is the sum of these. Loads may weigh as much by chance, but not at its height."""
    summed, weight, vcg, row = _sum_of(items), whole.amounts["weight"].value, whole.value("vcg"), whole.row
    if len(items) < 2 or abs(summed["weight"] - weight) > TOLERANCE * weight:
        return False
    if vcg is None or abs(summed.get("vcg", vcg) - vcg) <= TOLERANCE * abs(vcg) + whole.amounts["vcg"].rounding:
        return True
    question = "The rows above the lightship weigh as much as it does, but have another VCG. Are they its parts?"
    return _ask(sheet, f"rows.above_{row.number}", row, f"Rows above row {row.number}", question, _PARTS)


def _sum_of(records: Sequence[Record]) -> dict[str, float]:
    """The weight of some rows, and each center that all of them give."""
    weights = [each.value("weight") or 0.0 for each in records]
    summed = {"weight": sum(weights)}
    for name in ("lcg", "tcg", "vcg"):
        # As in any list of weights, a row with no TCG is on the centerline.
        has_center = any if name == "tcg" else all
        if summed["weight"] > 0 and has_center(name in each.amounts for each in records):
            moment = sum(weight * (each.value(name) or 0.0) for weight, each in zip(weights, records, strict=True))
            summed[name] = round_off_noise(moment / summed["weight"])
    return summed


def without_lightship(sheet: Sheet, records: Sequence[Record], measurements: Mapping[str, Measurement]) -> list[Record]:
    """The records that are carried as loads. Those of the lightship go to `sheet.lightships`."""
    if not sheet.layout.is_weights:
        return list(records)
    groups = [[each] for each in records if _is_lightship(sheet, each.row)]
    if not groups and (parts := _parts_with_no_total(sheet, records)):
        groups = [parts]
    for group in groups:
        row, amounts = group[0].row, _sum_of(group)
        for record in group:
            for name, cause in record.faults.items():
                sheet.fault(record.row, name, cause)
            if "weight" not in record.amounts and not record.faults:
                sheet.fault(record.row, "weight", "is required")
        if amounts["weight"] <= 0 and "weight" in group[0].amounts:
            sheet.fault(row, "weight", "is the lightship, which must weigh more than 0")
        if amounts["weight"] > 0 and _key(row) not in sheet.log.questions:
            sheet.lightships.append((row, {_FIELDS[k]: measurements[k].convert(v) for k, v in amounts.items()}))
    sheet.leave_out([each.row for group in groups for each in group], "the lightship, which is not a load")
    for row in sheet.grid.rows if not groups else ():
        if row.number in sheet.totals and _is_lightship(sheet, row):
            sheet.fault(row, "", "is the lightship, and the total of other rows: remove those, or they count twice")
    return [each for each in records if each.row.number not in sheet.left_out]


def _parts_with_no_total(sheet: Sheet, records: Sequence[Record]) -> list[Record]:
    """The rows that add up to the lightship, as those may whose kind or whose tab is named for it."""
    parts = [each for each in records if _SURELY.fullmatch(sheet.text(each.row, "kind").casefold()[:200])]
    rows = "of the kind Lightship"
    if not parts and _PERHAPS.fullmatch(sheet.grid.sheet.casefold()):
        parts, rows = list(records), f"of sheet {quote(sheet.grid.sheet)}"
    question = f"Do the rows {rows} add up to the whole lightship, or are they loads to add to it?"
    return parts if parts and _ask(sheet, "rows.lightship", None, f"Rows {rows}", question, _PARTS) else []


def only_lightship(sheets: Sequence[Sheet], log: SheetLog) -> dict[str, float] | None:
    """The lightship that the sheets give. A second one that differs is a fault."""
    found = [(sheet.place(row), figures) for sheet in sheets for row, figures in sheet.lightships]
    for place, figures in found[1:]:
        if figures != found[0][1]:
            log.faults.append(Problem(place, f"is a second lightship, after {found[0][0]}: keep only one"))
    return found[0][1] if found else None
