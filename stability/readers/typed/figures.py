"""Reads one typed figure. One that could mean two things is refused, with both meanings."""

import re
import unicodedata

from stability.core.units import ANGLE, LENGTH, PERCENT, Quantity, Units, figure
from stability.readers.tables.decimal_mark import FINE_UNITS
from stability.readers.tables.figures import Figure, Mark, figure_of, plain
from stability.readers.tables.log import quote
from stability.readers.tables.measures import Unit, find_unit

_FRACTION_SIGN = re.compile("[¼-¾⅐-⅞]")
_FRACTION = re.compile(r"([+-]?)(?:(\d{1,9})[ -])?(\d{1,2})/(2|3|4|8|16|32|64)(?![\d.,/])(.*)", re.ASCII)
_FEET_THEN_DIGITS = re.compile(r"[+-]?\d+'\d{3}", re.ASCII)


def plain_figures(text: str) -> str:
    """`plain`, with every fraction such as ⅜ spelled out."""
    if text.isascii() and "/" not in text:
        return plain(text)
    spelled = _FRACTION_SIGN.sub(lambda sign: " " + unicodedata.normalize("NFKC", sign[0]), text)
    return re.sub(r"(?<![\d'])- (?=\d+/)", "-", plain(spelled.replace("⁄", "/")))


def printed_figure(text: str) -> Figure | None:
    """Parses text as a table's figure, or as a fraction such as "3 1/2 ft". None if it is neither."""
    text = plain_figures(text)
    parts = _FRACTION.fullmatch(text)
    if parts is None or int(parts[3]) >= int(parts[4]):
        return figure_of(text)
    sign, whole, numerator, denominator, rest = parts.groups("")
    return figure_of(f"{sign}{int(whole or 0) + int(numerator) / int(denominator):.12f}{rest}")


def parse_figure(
    text: str, quantity: Quantity, units: Units, *, mark: Mark | None = None, is_count: bool = False
) -> float:
    """Parses text such as "3' 6", "2 1/2" or "1.2 m" into the vessel's unit for `quantity`.

    `mark` is the decimal mark, if other figures have shown it. Raises ValueError with a cause that is fit to show
    beside the field.
    """
    typed, wanted = plain_figures(text), quantity.unit(units)
    found = printed_figure(typed if find_unit(wanted) else typed.removesuffix(wanted).strip())
    if found is None or found.side or "(" in typed or (quantity is LENGTH and _FEET_THEN_DIGITS.match(typed)):
        raise ValueError(f"{quote(typed, 30)} is not a number" if typed else "enter a number")
    if quantity is PERCENT and "/" in typed:
        raise ValueError(f"{quote(typed, 30)} is not a percentage: type 50 for a half")
    if units is Units.US and re.search(r"\d ?T$", typed):
        raise ValueError("say which tons: LT (long), ST (short) or t (metric)")
    if found.ambiguous:
        mark = mark or _customary_mark(typed, found.unit or find_unit(wanted), is_count=is_count)
        if mark is None:
            smaller, larger = sorted((found.point or 0, found.comma or 0), key=abs)
            decimal = unmistakable(figure(smaller, 7), found.unit.name if found.unit else wanted)
            raise ValueError(f"{quote(typed)} could be {decimal} or {larger:.0f}: type one of those")
    value = (found.under(mark) or 0.0) if found.ambiguous and mark else found.ungrouped
    return _converted(value, found.unit, wanted) if found.unit else value


def _converted(value: float, unit: Unit, wanted: str) -> float:
    target = find_unit(wanted)
    if target is None or unit.quantity is not target.quantity:
        raise ValueError(f"must be in {wanted}, not {unit.in_words}" if wanted else "takes no unit")
    if unit.is_unspecified_ton:
        raise ValueError("say which tons: LT (long), ST (short) or t (metric)")
    return unit.to(target, value)


def _customary_mark(typed: str, unit: Unit | None, *, is_count: bool) -> Mark | None:
    """The decimal mark of a figure such as 1,250 or 1.250 that stands alone. None if custom does not settle it."""
    is_fine = is_count or (unit is not None and unit.name in FINE_UNITS)
    if "," not in typed:
        return None if is_fine else "point"
    is_us_amount = unit is not None and unit.system is Units.US and unit.quantity not in (LENGTH, ANGLE)
    return "point" if is_fine or is_us_amount else None


def unmistakable(text: str, unit: str) -> str:
    """A formatted number as text that `parse_figure` reads back: 1.234 lb becomes 1.2340."""
    found = figure_of(text)
    return f"{text}0" if unit in FINE_UNITS and found and found.ambiguous else text
