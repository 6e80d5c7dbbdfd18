"""Reads the figures of a loading condition that a report prints beside its table, where they are unambiguous."""

import re
from itertools import pairwise

from stability.core.schema import LARGEST
from stability.core.tables import TableKind
from stability.core.units import ANGLE, MOMENT, WEIGHT
from stability.readers.tables.blocks import Block
from stability.readers.tables.figures import Figure
from stability.readers.tables.grid import Row
from stability.readers.tables.measures import base_unit, round_off_noise, unit_named
from stability.readers.tables.remarks import lines_of, printed_figures, quantity_of
from stability.readers.tables.values import Column, Source

_TITLES = {
    "displacement": "displacement",
    "kg": "KG",
    "lcg": "LCG",
    "gm": "GM",
    "downflooding_angle": "downflooding angle",
}
_ROUNDING = 0.005
_ROUNDING_OF_A_RISE = 0.011  # in feet or meters: that of two heights printed to two decimals
_CONDITION = re.compile(r"(?:(?:load(?:ing)? )?condition|load ?case)(?: name| no\.?)?(?: ?[:=-]| (?=\d))(.+)")
_CONTINUED = re.compile(r"\W*\b(?:cont(?:inued|'?d)?|page \d+(?: of \d+)?)\W*$")


def printed_values(source: Source, name: str) -> set[float | None]:
    """Every value that the text gives for this table, in the vessel's units; None for one that is not clear."""
    rows = _text_for_table(source.block, name, source.peers)
    if rows is None:
        return {None}
    return {
        None if figure is None else _value(source, name, figure) for figure in printed_figures(lines_of(rows), name)
    }


def _text_for_table(block: Block, name: str, candidates: list[Block]) -> list[Row] | None:
    """The text that may give `name` for this table; None if it cannot be told from another table's."""
    peers = sorted((each for each in candidates if each.grid is block.grid), key=lambda each: each.rows[0].number)
    if len(peers) < 2:
        titles = _of_own_condition(block, block.above + block.between)
        if _mentions(titles, name):
            return titles
        if block.kind is not TableKind.RIGHTING_ARMS:
            return block.below if block.below[-1:] == block.grid.rows[-1:] else []
        # A condition's summary may be pages away, among the titles of tables calculated for an assumed KG.
        own = {row.number for row in block.rows}
        text = [row for row in block.grid.rows if row.number not in own and len(row.numeric) < min(3, len(row.filled))]
        return [row for row in _of_own_condition(block, text) if not _mentions([row], "assumed_kg")]
    # Text between two like tables could belong to either. The two ends of the report show which.
    leads, trails = _mentions(peers[0].above, name), _mentions(peers[-1].below, name)
    start = block.rows[0].number
    whole = next((each for each in peers if each.rows[0].number <= start <= each.rows[-1].number), None)
    if whole and leads != trails:
        return _of_own_condition(whole, whole.between + (whole.above if leads else whole.below))
    return None if any(_mentions(each.above + each.between + each.below, name) for each in peers) else []


def _of_own_condition(block: Block, rows: list[Row]) -> list[Row]:
    """Leaves out the rows under the title of another condition, such as a lightship that has no curve of its own."""
    own = next(filter(None, map(_condition_titled, reversed(block.above))), "")
    if not own or block.kind is not TableKind.RIGHTING_ARMS:
        return rows
    kept, title = [], own
    for row in sorted(rows, key=lambda row: row.number):
        title = _condition_titled(row) or title
        if title == own:
            kept.append(row)
    return kept


def _condition_titled(row: Row) -> str:
    """The name in a line such as "Condition: Arrival", if the row is one."""
    found = _CONDITION.match(lines_of([row])[0])
    return _CONTINUED.sub("", found[1]).strip() if found else ""


def _mentions(rows: list[Row], name: str) -> bool:
    return any(True for _ in printed_figures(lines_of(rows), name))


def _value(source: Source, name: str, figure: Figure) -> float | None:
    quantity = quantity_of(name)
    unit = figure.unit or source.unit_read(name) or source.unnamed_unit(quantity)
    if unit and unit.is_unspecified_ton and "displacement" in source.choices.units:
        unit = unit_named(source.choices.units["displacement"])
    if figure.ambiguous and quantity in (WEIGHT, MOMENT):
        value = figure.under(source.mark)
    else:
        value = abs(figure.ungrouped) if figure.side else figure.ungrouped
    if unit is None or unit.is_unspecified_ton or value is None or abs(value) > LARGEST:
        return None
    value = unit.to(base_unit(quantity, source.units), value)
    if name == "lcg":
        chosen, origin = source.choices.x_positive, source.choices.origin_x
        ways = {chosen} if chosen else source.stated_positive("lcg")
        aft = figure.side == "a" or (not figure.side and "aft" in ways)
        return (
            None
            if origin is None or (len(ways) > 1 and not figure.side)
            else round_off_noise(origin + (-value if aft else value))
        )
    if name in {"kg", "fluid_kg", "assumed_kg"}:
        return round_off_noise(value + (source.choices.origin_z or 0))
    return abs(value) if quantity is ANGLE else value


def condition_facts(source: Source, columns: dict[str, list[Column]]) -> dict[str, float]:
    """The fields of its condition that are printed with a curve. Notes each that is unclear."""
    found = {name: printed_values(source, name) for name in _TITLES}
    if "displacement" in columns:
        weights = columns["displacement"][0].values
        steady = max(weights) - min(weights) <= _ROUNDING * max(weights)
        found["displacement"].add(sorted(weights)[len(weights) // 2] if steady else None)
    if not found["downflooding_angle"]:
        found["downflooding_angle"] = _flooding_angle(source, columns)
    facts = {}
    for name, values in found.items():
        clear = sorted(value for value in values if value is not None and _is_possible(name, value))
        if clear and len(clear) == len(values) and clear[-1] - clear[0] <= _ROUNDING * abs(clear[-1]):
            facts[name] = clear[0]
        elif values:
            why = (
                "its origin is not known"
                if name == "lcg" and source.choices.origin_x is None
                else "it does not have one clear value"
            )
            source.log.note(f"The {_TITLES[name]} printed in the file is not used: {why}.")
    return facts | _free_surface(source, facts)


def _free_surface(source: Source, facts: dict[str, float]) -> dict[str, float]:
    """The moment that goes with a solid KG: as printed, or from the correction or the fluid KG that is printed."""
    moments, rises, fluid = (
        printed_values(source, name) for name in ("free_surface_moment", "free_surface_rise", "fluid_kg")
    )
    if "kg" in facts:
        rises |= {None if kg is None else kg - facts["kg"] for kg in fluid}
    elif fluid - {None}:
        source.log.note(
            "The KG printed in the file is not used: it is a fluid one. If you enter it, enter a moment of 0."
        )
        return {}
    # Some programs print the correction as a loss of GM, with a minus sign.
    sizes = sorted(abs(rise) for rise in rises if rise is not None)
    weight, moment = facts.get("displacement"), next(iter(moments)) if len(moments) == 1 else None
    if moment is not None and moment >= 0:
        if not (sizes and weight) or sizes[-1] <= moment / weight + _ROUNDING_OF_A_RISE:
            return {"free_surface_moment": moment}
    elif sizes and weight and None not in rises and sizes[-1] - sizes[0] <= _ROUNDING_OF_A_RISE:
        source.log.note("The free-surface moment is the displacement times the correction to KG that the file prints.")
        return {"free_surface_moment": round_off_noise(weight * sizes[-1])}
    if moments or rises:
        source.log.note("The free surface printed in the file is not used: it does not give one clear moment.")
    return {}


def _is_possible(name: str, value: float) -> bool:
    return name in {"lcg", "gm"} or (value > 0 and (name != "downflooding_angle" or value <= 180))


def _flooding_angle(source: Source, columns: dict[str, list[Column]]) -> set[float | None]:
    """The smallest heel, to either side, at which a row is marked as flooding or the flood point meets the water."""
    angles = columns["angle"][0].values
    found = [abs(angle) for angle, row in zip(angles, source.rows, strict=True) if "FldPt" in row.cells]
    if "flood_height" in columns:
        points = sorted(zip(angles, columns["flood_height"][0].values, strict=True))
        if min(points, key=lambda point: abs(point[0]))[1] <= 0:
            return {None}
        for (first, high), (second, low) in pairwise(points):
            if (high > 0) != (low > 0):
                found.append(abs(round_off_noise(first + (second - first) * high / (high - low))))
    if found:
        source.log.note("The downflooding angle is where the table shows the flood point meeting the water.")
    return {min(found)} if found else set()
