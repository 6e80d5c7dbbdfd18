"""Gives a table's rows their trim, positive by the bow: from a column, a title or the name of the sheet."""

import re
from collections import Counter
from typing import NamedTuple

from stability.core.tables import TableKind
from stability.core.units import ANGLE, LENGTH, figure
from stability.readers.tables.conventions import ASSUMED_FORWARD, negated, positive_way
from stability.readers.tables.figures import figure_of
from stability.readers.tables.headings import Heading
from stability.readers.tables.labels import letters_only
from stability.readers.tables.log import Log, listed, quote
from stability.readers.tables.measures import Unit, base_unit, unit_named, units_of
from stability.readers.tables.stacking import Table
from stability.readers.tables.stated_trim import StatedTrim, stated_trim
from stability.readers.tables.surroundings import heel_in_titles
from stability.readers.tables.values import Column, Source

_SAME_TRIM = 1e-6
_MOST_OFFERED = 100
_DRAFT_AT_AN_END = re.compile("(?:draft|draught|t)?(?:at)?(?:(?P<aft>ap|aft)|fp|fwd|forward)(?:draft|draught)?")
_SOME_TRIM = re.compile("trim(?!.*(?:mom|corr|1in|1cm))")
_OF_A_CONDITION = re.compile(r"\b(?:departure|arrival|condition|light ?ship|deadweight|inclining|gmt?|max\w*)\b")


class Trims(NamedTuple):
    """Which rows of a table to keep, and what is known of their trim."""

    kept: list[int]
    values: list[float] | None = None  # for every row, kept or not
    level: bool = True


def trims_of(source: Source, column: Column | None, keys: list[float]) -> Trims:
    """Reads a table's trims. `keys` are its drafts or displacements. Hydrostatics at a heel are not level."""
    heel = heel_in_titles(source.block) if source.block.kind is TableKind.HYDROSTATICS else ""
    trims, log = _trims(source, column, keys, is_heeled=bool(heel)), source.log
    if not heel:
        return trims
    offered = log.alternatives.setdefault("trim", [("0", "Level")])
    # Among several trims, a choice of 0 only picks one of them.
    may_choose = not source.stacked and [value for value, _ in offered] == ["0"]
    if may_choose and source.choices.trim == 0:
        log.note(f"The table is taken as upright, by choice. The file says {quote(heel, 100)}.")
        return trims
    advice = " If it is upright and level, choose a trim of 0." if may_choose else ""
    log.note(f"The table is not taken as level, since the file gives a heel: {quote(heel, 100)}.{advice}")
    return trims._replace(level=False)


def _trims(source: Source, column: Column | None, keys: list[float], *, is_heeled: bool) -> Trims:
    chosen, log = source.choices.trim, source.log
    rows = list(range(len(keys)))
    if column is None and (stated := source.titled_trim or _trim_in_other_columns(source) or _trim_on_cover(source)):
        if stated.value is None:
            return Trims(rows, level=_is_chosen_as_level(source, stated))
        if stated.value != 0 and not source.stacked:
            log.note(f'The table is not at level trim: the file says "{stated.text}".')
        column = _as_column(source, stated, stated.value, len(keys))
    if column is None:
        if chosen is not None and not (is_heeled and chosen == 0):
            log.ask("trim", source.block.place(), "A trim is chosen, but the file gives none for the table.")
        elif (other := stated_trim(source.remarks + source.cover)) and other.value != 0:
            log.note(f"The table is taken as level. Elsewhere, the file says {quote(other.text)}.")
        return Trims(rows, level=source.block.grid.level)
    labels = {trim: f"{figure(trim, 7)} {column.unit.name}" for trim in column.printed}
    offered = dict(log.alternatives.get("trim", [])) | {figure(trim, 12): text for trim, text in labels.items()}
    log.alternatives["trim"] = list(offered.items())[:_MOST_OFFERED]
    if chosen is not None:
        kept = [i for i in rows if abs(column.printed[i] - chosen) < _SAME_TRIM]
        if 0 < len(kept) < len(rows):
            log.note(f"Only the {len(kept)} rows at trim {chosen:g} {column.unit.name} are kept, of {len(rows)}.")
        return _at_one_trim(source, column, kept) if kept else Trims([])
    if len(labels) == 1 and not source.stacked:
        if column.printed[0] and "trim" in source.mapped:
            log.note(f"The whole table is at a trim of {labels[column.printed[0]]}, as the file prints it.")
        return _at_one_trim(source, column, rows)
    if len(labels) > 1 and min(Counter(column.printed).values()) == 1 and len(set(keys)) == len(keys):
        log.note("Trim changes from row to row, as it does at free trim, so that column is left out.")
        return Trims(rows, level=source.block.grid.level)
    return Trims(rows, _at_several_trims(source, column))


def offered_trims(log: Log) -> str:
    """The trims that were found, as the file prints them, for a message."""
    return listed([text for _, text in log.alternatives["trim"]])


def _is_chosen_as_level(source: Source, unclear: StatedTrim) -> bool:
    """A table whose trim cannot be made out is level only if the user says so."""
    log, said = source.log, quote(unclear.text, 100)
    log.alternatives.setdefault("trim", [("0", "Level")])
    if source.choices.trim == 0:
        log.note(f"The table is taken as level, by choice. The file says {said}.")
        return True
    log.note(f"The table is not at level trim, as far as can be told from {said}. If it is level, choose a trim of 0.")
    return False


def _trim_in_other_columns(source: Source) -> StatedTrim | None:
    """A trim that is the same in every row, under an unknown heading or between the drafts at the two ends."""
    if source.choices.columns.get("trim"):
        return None
    ends: dict[str, list[float]] = {}
    for index, heading in enumerate(source.block.headings):
        words = letters_only(heading.words)
        end = _DRAFT_AT_AN_END.fullmatch(words)
        if heading.name or not (end or _SOME_TRIM.match(words)):
            continue
        values = [each.ungrouped for row in source.rows if (each := figure_of(row[index]))]
        if end:
            ends["aft" if end["aft"] else "forward"] = values
        elif len(values) > 1 and len(set(values)) == 1 and values[0]:
            return StatedTrim(heading.text, None)
    if len(ends) == 2 and ends["aft"] != ends["forward"]:
        return StatedTrim("different drafts forward and aft", None)
    return None


def _trim_on_cover(source: Source) -> StatedTrim | None:
    """A trim on a sheet of notes may be that of the tables, unless the notes are about a loading condition."""
    found = stated_trim(source.cover)
    if found is None or found.value == 0 or any(map(_OF_A_CONDITION.search, source.cover)):
        return None
    return found._replace(value=None)


def _as_column(source: Source, stated: StatedTrim, value: float, count: int) -> Column:
    unit = _unit(source, stated)
    if stated.over:
        source.log.note(f"The trim is given over a length of {stated.over}, which is taken to be the LBP.")
    converted = unit.to(base_unit(unit.quantity, source.units), value)
    return Column(Heading(), [converted] * count, [value] * count, unit, stated.by_the_bow)


def _unit(source: Source, stated: StatedTrim) -> Unit:
    """The unit of a trim in a title. If it has none, that of the table's lengths serves, if that is feet or meters."""
    if chosen := source.choices.units.get("trim"):
        return unit_named(chosen)
    if stated.unit:
        return stated.unit
    unit = source.unit_read("draft") or source.unit_read("kn") or source.unnamed_unit(LENGTH)
    if unit and unit.name in {"m", "ft"}:
        if stated.value:
            source.log.note(f"The file names no unit for its trim: it is assumed to be in {unit.in_words}.")
        return unit
    if stated.value and (source.stacked or stated.by_the_bow or _positive(source, None)):
        options = listed([each.name for each in units_of(LENGTH)], "or")
        source.log.ask("units.trim", source.block.place(), f'"{stated.text}" has no unit. Is it in {options}?')
    return base_unit(LENGTH, source.units)


def _at_one_trim(source: Source, column: Column, kept: list[int]) -> Trims:
    """A table at one trim records it if its size and direction are known. Otherwise it is only marked as not level."""
    if column.printed[kept[0]] == 0:
        return Trims(kept, level=source.block.grid.level)
    if column.unit.quantity is ANGLE:
        return Trims(kept, level=False)
    if positive := _positive(source, column):
        return Trims(kept, _by_the_bow(source, column, positive), level=False)
    source.log.note(
        "The file does not say which way its trim is, so the trim is not recorded. Choose that to record it."
    )
    return Trims(kept, level=False)


def _at_several_trims(source: Source, column: Column) -> list[float]:
    """The trims of rows that belong to a table with several. Asks for what is needed to combine them."""
    log, place = source.log, source.block.place()
    log.understood["trim"] = f"All {len(log.alternatives['trim'])} trims"
    if not any(column.printed):
        return column.values
    if column.unit.quantity is ANGLE:
        log.ask("trim", place, "Trims given as angles cannot be combined. Which one should be kept?")
    elif positive := _positive(source, column):
        return _by_the_bow(source, column, positive)
    else:
        log.ask("trim_positive", place, "There are several trims. Is positive trim by the bow or by the stern?")
    return column.values


def _positive(source: Source, column: Column | None) -> str:
    """The end that is down at a positive trim: "forward" or "aft", or nothing if that is not known."""
    if column and column.side_lettered:
        return "forward"
    if chosen := source.choices.trim_positive:
        return "forward" if chosen == "bow" else "aft"
    stated = positive_way(source, "trim", column.heading if column else Heading())
    return stated or ("forward" if source.block.grid.native else "")


def _by_the_bow(source: Source, column: Column, positive: str) -> list[float]:
    source.log.understood["trim_positive"] = "By the stern" if positive == "aft" else "By the bow"
    if positive != "aft":
        return column.values
    source.log.note("Trim by the stern is positive in the file, and is made negative.")
    return negated(column.values)


def compare_trim_with_lcb(table: Table, place: str, log: Log) -> None:
    """Uses the fact that LCB moves toward the end that goes down, to propose or to doubt a sign."""
    shift = _shift_of_lcb(table)
    if not shift:
        return
    if "trim_positive" in log.questions:
        end, way = ("bow", "forward") if shift > 0 else ("stern", "aft")
        assumed = ", if LCB is positive forward" if log.understood["x_positive"] == ASSUMED_FORWARD else ""
        log.propose("trim_positive", end, f"By the {end} fits: LCB moves {way} as the trim grows{assumed}.")
    elif shift < 0 and log.understood["x_positive"] == ASSUMED_FORWARD and "trim" not in log.questions:
        log.ask("x_positive", place, "Is LCB positive forward or aft?")
        log.propose("x_positive", "aft", "Aft fits: LCB grows as the stern goes down.")


def _shift_of_lcb(table: Table) -> float:
    """How far LCB moves between the lowest trim and the highest, summed over the drafts that both have."""
    if "lcb" not in table or "trim" not in table:
        return 0.0
    rows = list(zip(table["trim"], table["draft"], table["lcb"], strict=True))
    low, high = (
        {draft: lcb for trim, draft, lcb in rows if trim == end} for end in (min(table["trim"]), max(table["trim"]))
    )
    return float(sum(high[draft] - low[draft] for draft in high.keys() & low.keys()))
