"""What makes the unit of a column or a cell doubtful, in a table and in a sheet alike."""

import re

from stability.core.units import Quantity
from stability.readers.tables.log import quote
from stability.readers.tables.measures import Unit

_TON_LETTER = re.compile(r"(?<![\w.])t\W*$", re.IGNORECASE)


def unit_doubt(unit: Unit | None, quantity: Quantity, heading: str, *, beside_feet: bool) -> str:
    """Why a column's unit cannot be taken without asking, in words that follow its name. Empty if it can."""
    if unit is None:
        return "has no clear unit"
    if unit.quantity is not quantity:
        return f"is marked {quote(unit.name)}, which is the wrong kind of unit"
    if unit.is_unspecified_ton:
        return f"is in {quote(unit.name)}, which may be long (LT), short (ST) or metric (t)"
    if unit.name == "t" and beside_feet and _TON_LETTER.search(heading):
        return 'is in "t" beside feet, so it may not be in tonnes'
    return ""


def unit_mismatch(written: Unit, unit: Unit) -> str:
    """What to say of a cell whose unit is not its column's."""
    return f"is in {written.in_words}, but the column is in {unit.in_words}"


def conversion_note(title: str, unit: Unit, target: Unit) -> str:
    return f"{title} is converted from {unit.in_words} to {target.in_words}."
