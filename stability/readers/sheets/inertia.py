"""Finds a tank's surface inertia from a sounding table that gives its free-surface moment and weight instead."""

from collections.abc import Mapping, Sequence

from stability.readers.sheets.layout import CONTENTS, FREE_SURFACE
from stability.readers.sheets.measurement import Measurement
from stability.readers.sheets.sheet import Sheet
from stability.readers.sheets.values import Amount, Record


def derive_inertia(sheet: Sheet, records: Sequence[Record], measurements: dict[str, Measurement]) -> None:
    """Divides each moment by the density of the tank's contents. Its fullest row gives that with least rounding."""
    if not {FREE_SURFACE.name, CONTENTS.name, "volume"} <= sheet.indexes.keys():
        return
    fullest: dict[str, tuple[float, float]] = {}
    for record in records:
        tank = sheet.text(record.row, "tank")
        level = (_value(record, "volume", measurements), _value(record, CONTENTS.name, measurements))
        fullest[tank] = max(fullest.get(tank, level), level)
    for record in records:
        volume, weight = fullest[sheet.text(record.row, "tank")]
        if FREE_SURFACE.name not in record.amounts:
            record.faults.setdefault(FREE_SURFACE.name, "is required")
        elif volume > 0 and weight > 0:
            record.amounts["inertia"] = Amount(_value(record, FREE_SURFACE.name, measurements) * volume / weight)
        else:
            record.faults.setdefault(CONTENTS.name, "gives no density, since the tank's fullest row has no weight")
    measurements["inertia"] = Measurement()
    moment, weight_column = (sheet.describe(sheet.indexes[each.name]) for each in (FREE_SURFACE, CONTENTS))
    sheet.log.note(f"Surface inertia is column {moment} over the density that column {weight_column} gives when full.")


def _value(record: Record, name: str, measurements: Mapping[str, Measurement]) -> float:
    return measurements[name].convert(record.value(name) or 0.0)
