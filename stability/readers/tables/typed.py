"""Parses a quantity as the user types it into a form."""

from stability.core.units import ANGLE, LENGTH, Quantity, Units, figure
from stability.readers.tables.figures import figure_of, plain
from stability.readers.tables.log import quote
from stability.readers.tables.measures import find_unit


def parse_quantity(text: str, quantity: Quantity, units: Units) -> float:
    """Parses text such as "3' 6" or "1.2 m" into the vessel's unit for `quantity`.

    Raises ValueError with a cause that is fit to show beside the field.
    """
    wanted = quantity.unit(units)
    typed = plain(text)
    target = find_unit(wanted)
    found = figure_of(typed if target else typed.removesuffix(wanted))
    if found is None or found.side or "(" in typed:
        raise ValueError(f"{quote(typed, 30)} is not a number" if typed else "enter a number")
    if found.ambiguous and "," in typed and quantity in (LENGTH, ANGLE):
        raise ValueError(
            f"{quote(typed)} could be {figure(found.comma or 0, 7)} or {figure(found.point or 0, 7)}: type one of those"
        )
    value = found.ungrouped if found.point is None else found.point
    if found.unit is None:
        return value
    if target is None or found.unit.quantity is not target.quantity:
        raise ValueError(f"must be in {wanted}, not {found.unit.name}" if wanted else "takes no unit")
    if found.unit.is_unspecified_ton:
        raise ValueError("say which tons: LT (long), ST (short) or t (metric)")
    return found.unit.to(target, value)
