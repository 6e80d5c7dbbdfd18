"""Checks a sheet of weights against its own columns of moments, quantities and unit weights."""

from collections.abc import Mapping, Sequence

from stability.core.units import MOMENT, figure
from stability.readers.sheets.layout import COUNT, MOMENTS, UNIT_WEIGHT
from stability.readers.sheets.measurement import Measurement
from stability.readers.sheets.sheet import Sheet
from stability.readers.sheets.totals import TOLERANCE
from stability.readers.sheets.values import Amount, Record


def apply_quantities(sheet: Sheet, records: Sequence[Record]) -> None:
    """Multiplies each weight by its quantity if it is that of one piece. Asks unless the sheet shows which it is."""
    if not {COUNT.name, "weight"} <= sheet.indexes.keys():
        return
    counts, weights = sheet.describe(sheet.indexes[COUNT.name]), sheet.describe(sheet.indexes["weight"])
    heading = sheet.headings[sheet.indexes["weight"]]
    is_of_row = UNIT_WEIGHT.name in sheet.indexes or heading.is_of_row
    key, answer = "weight_of", "row"
    if heading.column is UNIT_WEIGHT:
        answer = "piece"
    elif not is_of_row and any(each.value(COUNT.name) not in (None, 1) for each in records):
        alternatives = {"row": "The whole row", "piece": "One piece: multiply it by the quantity"}
        answer = sheet.log.offer(key, "Each weight is that of", "columns", alternatives)
    if not answer:
        question = f"Column {counts} has quantities. Is column {weights} the weight of one piece, or of the whole row?"
        sheet.log.ask(key, sheet.place(), question)
    elif answer == "row":
        sheet.log.note(f"Column {weights} is taken as the weight of the whole row, whatever is in column {counts}.")
    else:
        sheet.log.note(f"Each weight is multiplied by column {counts}.")
        for record in records:
            if (count := record.value(COUNT.name)) is not None and (weight := record.amounts.get("weight")):
                record.amounts["weight"] = Amount(count * weight.value, count * weight.rounding)


def check_products(sheet: Sheet, records: Sequence[Record], measurements: Mapping[str, Measurement]) -> None:
    """Refuses a moment that is not weight times center, and a weight that is not quantity times unit weight."""
    products = [(moment.name, "weight", center) for center, moment in MOMENTS.items()]
    for names in [*products, ("weight", COUNT.name, UNIT_WEIGHT.name)]:
        if not sheet.indexes.keys() >= set(names):
            continue
        product, first, second = names
        scale, faults = _scale(*(measurements[name] for name in names)), len(sheet.log.faults)
        words = f"{sheet.columns[first].label} times {sheet.columns[second].label}".replace("Unit", "unit")
        for record in records:
            if product in record.amounts and first in record.amounts:
                stated, one, other = (record.amounts.get(name, Amount(0.0)) for name in names)
                expected = scale * one.value * other.value
                rounding = scale * (abs(one.value) * other.rounding + abs(other.value) * one.rounding) + stated.rounding
                # A moment's sign need not follow a side letter.
                error = abs(stated.value) - abs(expected) if other.is_lettered else stated.value - expected
                if abs(error) > TOLERANCE * abs(stated.value) + (rounding if stated.rounding else rounding + 0.5):
                    sheet.fault(
                        record.row, product, f"is {figure(stated.value, 6)}, but {words} is {figure(expected, 6)}"
                    )
        if len(sheet.log.faults) == faults:
            sheet.log.note(f"Column {sheet.describe(sheet.indexes[product])} agrees with {words}.")


def _scale(product: Measurement, first: Measurement, second: Measurement) -> float:
    """What turns the product of two columns into the unit of a third. With no unit of its own, that is in theirs."""
    if product.unit is None or second.unit is None or (first.unit is None and product.unit.quantity is MOMENT):
        return 1.0
    if product.unit.is_unspecified_ton or second.unit.is_unspecified_ton:
        return 1.0
    if first.unit and product.unit.quantity is not MOMENT:
        return 1.0
    return (first.unit.size if first.unit else 1.0) * second.unit.size / product.unit.size
