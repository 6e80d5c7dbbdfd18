"""Builds each kind of table from its columns, and validates it."""

import re
from collections.abc import Container
from dataclasses import replace

from pydantic import ValidationError

from stability.core.tables import TABLES, TableKind
from stability.core.units import ANGLE, LENGTH, WEIGHT, figure
from stability.core.validation import cause_of
from stability.readers.tables.conventions import above_baseline, heel_and_arms, lengthwise
from stability.readers.tables.facts import condition_facts, printed_values
from stability.readers.tables.grid import Row
from stability.readers.tables.labels import letters_only
from stability.readers.tables.log import UnansweredError, UnreadableError
from stability.readers.tables.measures import round_off_noise, unit_named
from stability.readers.tables.remarks import lines_of, stated_units
from stability.readers.tables.stacking import Table, stack
from stability.readers.tables.trims import compare_trim_with_lcb, offered_trims, trims_of
from stability.readers.tables.values import HALF_TURN_IN_RADIANS, Column, Source, read_columns
from stability.readers.tables.water import water_of

Columns = dict[str, list[Column]]

_ABOUT_A_KG = re.compile(r"assumed|\bpole\b|\bgz\b|\b(vcg\b|kg(?= ?[:=]| \d))(?![ :=]*0([.,]0+)?(?![\d.,]))")


def assemble(sources: list[Source]) -> tuple[Table, dict[str, float]]:
    """Returns the validated table, and the figures of the loading condition that were printed with it.

    Several sources are one table at different trims. After a question it goes on with a stand-in for the answer, so
    that the user can answer them all at once, and then raises UnansweredError.
    """
    source, log = sources[0], sources[0].log
    if source.block.kind is TableKind.RIGHTING_ARMS:
        columns = read_columns(source)
        facts = condition_facts(source, columns)
        table = _righting_arms(source, columns, facts)
        _check_repeats(source, table, source.rows)
        table |= _water(source)
        log.stop_if_unanswered()
        return _checked(source, table, source.rows), facts
    parts = [part for each in sources if (part := _by_loading(each))]
    if not parts:
        log.ask("trim", "", f"No row has the trim {source.choices.trim:g}. The file has {offered_trims(log)}.")
        raise UnansweredError
    table, rows = parts[0]
    if len(parts) > 1:
        table, rows = stack([each for each, _ in parts], source.block.place(), log), []
    compare_trim_with_lcb(table, source.block.place(), log)
    log.stop_if_unanswered()
    return _checked(source, table, rows), {}


def _water(source: Source) -> Table:
    gravity = water_of(source)
    return {"specific_gravity": gravity} if gravity else {}


def _righting_arms(source: Source, columns: Columns, facts: dict[str, float]) -> Table:
    arm = columns.get("gz", columns.get("moment", []))[0]
    arms = arm.values
    if "gz" not in columns:
        weight = source.choices.displacement or facts.get("displacement")
        if weight is None:
            question = "The table gives righting moments. What displacement converts them to GZ?"
            source.log.ask("displacement", source.block.place(), question)
            weight = 1.0
        source.log.understood["displacement"] = shown = WEIGHT.show(weight, source.units)
        source.log.note(f"GZ is the righting moment divided by the displacement, {shown}.")
        arms = [round_off_noise(moment / weight) for moment in arms]
    angles, (arms,) = heel_and_arms(source, columns["angle"][0], [arms], arm.side_lettered)
    return {"angle": angles, "gz": arms}


def _by_loading(source: Source) -> tuple[Table, list[Row]] | None:
    """A table with a row for each draft or displacement, and the file's rows that it has. None if it keeps none."""
    columns = read_columns(source)
    table, water = _converted(source, columns), _water(source)
    trims = trims_of(source, columns.get("trim", [None])[0], table[_key(source, table)])
    if not trims.kept:
        return None
    if trims.values:
        table["trim"] = trims.values
    table = {name: [values[i] for i in trims.kept] for name, values in table.items()}
    rows = [source.rows[i] for i in trims.kept]
    _check_repeats(source, table, rows)
    if source.block.kind is TableKind.CROSS_CURVES:
        table = _cross_curves(source, columns, table)
    return table | water | ({} if trims.level else {"level": False}), rows


def _converted(source: Source, columns: Columns) -> Table:
    """The columns of a table by draft or displacement, with the vessel's signs and origin."""
    table: Table = {}
    for name, (column, *_) in columns.items():
        if name in {"lcb", "lcf"}:
            table[name] = lengthwise(source, name, column)
        elif name in {"draft", "km", "kb"}:
            table[name] = above_baseline(source, column.values)
        elif name not in {"trim", "gm", "kg"}:
            table[name] = column.values
    if "kn" in columns:
        table["kn"] = [list(arms) for arms in zip(*(column.values for column in columns["kn"]), strict=True)]
    if (
        "draft" in columns
        and "sinkage" in letters_only(columns["draft"][0].heading.text)
        and source.choices.origin_z is None
    ):
        question = "Sinkage is measured from the model's origin. How far is that above the baseline (0 if on it)?"
        source.log.ask("origin_z", source.block.place(), question)
    if source.block.kind is TableKind.HYDROSTATICS and "km" not in table:
        table["km"] = _derived_km(source, columns, table)
    return table


def _key(source: Source, table: Table) -> str:
    by_kind = {TableKind.RIGHTING_ARMS: "angle", TableKind.HYDROSTATICS: "draft"}
    return by_kind.get(source.block.kind, "displacement" if "displacement" in table else "draft")


def _derived_km(source: Source, columns: Columns, table: Table) -> list[float]:
    """Calculates KM for a table that has none: as KB + BM, or else as GM + KG."""
    if "kb" in table and "bm" in table:
        source.log.note("The table has no KM, so it is calculated as KB + BM.")
        return [round_off_noise(kb + bm) for kb, bm in zip(table["kb"], table["bm"], strict=True)]
    margins = columns["gm"][0].values
    if "kg" in columns and source.choices.assumed_kg is None:
        heights = above_baseline(source, columns["kg"][0].values)
    elif (kg := _assumed_kg(source, columns)) is not None:
        heights = [kg] * len(margins)
    else:
        question = "The table gives GM instead of KM. What KG was it calculated for?"
        source.log.ask("assumed_kg", source.block.place(), question)
        return margins
    source.log.note("The table has no KM, so it is calculated as GM + the KG that the table assumes.")
    return [round_off_noise(gm + kg) for gm, kg in zip(margins, heights, strict=True)]


def _assumed_kg(source: Source, columns: Columns) -> float | None:
    """The KG that the user or the file gives for the table, or None. Asks if the file gives several."""
    values: set[float | None] = {source.choices.assumed_kg}
    if source.choices.assumed_kg is None:
        values = printed_values(source, "assumed_kg")
        if "kg" in columns:
            values |= set(above_baseline(source, columns["kg"][0].values))
    if len(values) > 1 or None in values:
        question = "The file does not give one clear KG for this table. What KG was it calculated for?"
        source.log.ask("assumed_kg", source.block.place(), question)
        return None
    kg = next(iter(values), None)
    if kg is not None:
        source.log.understood["assumed_kg"] = LENGTH.show(kg, source.units)
    return kg


def _cross_curves(source: Source, columns: Columns, table: Table) -> Table:
    block, arms = source.block, columns["kn"]
    if "angle" in table:
        table = _pivot(source, table)
        heel = replace(columns["angle"][0], values=table["angle"])
    else:
        heel = _angles_in_headings(source, arms)
    table["angle"], table["kn"] = heel_and_arms(source, heel, table["kn"], any(arm.side_lettered for arm in arms))
    kg = _assumed_kg(source, columns)
    if kg is None and _ABOUT_A_KG.search("\n".join(lines_of(block.above + block.between + block.below))):
        question = "The arms may be for an assumed KG, but its value was not found. What is it (0 for plain KN)?"
        source.log.ask("assumed_kg", block.place(), question)
    if kg is None:
        kg = source.choices.origin_z or 0.0
        source.log.understood["assumed_kg"] = "None stated: plain KN"
    if kg:
        source.log.note(f"The arms are measured from an assumed KG of {LENGTH.show(kg, source.units)}.")
        table["assumed_kg"] = kg
    return table


def _angles_in_headings(source: Source, arms: list[Column]) -> Column:
    degrees, headings = unit_named("deg"), [arm.heading for arm in arms]
    units = {heading.angle_unit for heading in headings if heading.angle_unit} or stated_units(source.remarks, ANGLE)
    printed = [heading.angle or 0.0 for heading in headings]
    if chosen := source.choices.units.get("angle"):
        units = {unit_named(chosen)}
    elif len(units) > 1 or (not units and max(map(abs, printed)) <= HALF_TURN_IN_RADIANS):
        source.log.ask("units.angle", source.block.place(), "Are the angles in the column headings in deg or rad?")
    unit = next(iter(units), degrees)
    source.log.understood["units.angle"] = unit.name
    side_lettered = any(heading.side_lettered for heading in headings)
    return Column(
        replace(headings[0], positive=""), [unit.to(degrees, each) for each in printed], printed, unit, side_lettered
    )


def _pivot(source: Source, table: Table) -> Table:
    """Regroups a table with a row for each loading and angle into one with a row for each loading."""
    names = [name for name in ("trim", _key(source, table)) if name in table]
    curves: dict[tuple[float, ...], dict[float, float]] = {}
    for angle, (arm,), *loading in zip(table["angle"], table["kn"], *(table[name] for name in names), strict=True):
        curves.setdefault(tuple(loading), {})[angle] = arm
    angles = sorted(set(table["angle"]))
    for key, curve in curves.items():
        if len(curve) < len(angles):
            missing = next(angle for angle in angles if angle not in curve)
            raise UnreadableError(source.block.place(), f"has no KN at {missing:g}° for {names[-1]} {figure(key[-1])}")
    loadings = {name: [key[i] for key in curves] for i, name in enumerate(names)}
    return loadings | {"angle": angles, "kn": [[curve[angle] for angle in angles] for curve in curves.values()]}


def _check_repeats(source: Source, table: Table, rows: list[Row]) -> None:
    """Refuse two values at one key, naming both rows, and a second table that runs on from the first."""
    names = [name for name in ("trim", _key(source, table)) if name in table]
    if "kn" in table and "angle" in table:
        names.append("angle")
    keys = list(zip(*(table[name] for name in names), strict=True))
    seen: dict[tuple[float, ...], int] = {}
    for index, key in enumerate(keys):
        first = seen.setdefault(key, index)
        if first == index:
            continue
        earlier = rows[first].place or f"row {rows[first].number}"
        if any(values[first] != values[index] for values in table.values()):
            where = ", ".join(f"{name} {figure(value)}" for name, value in zip(names, key, strict=True))
            cause = f"gives different values from {earlier} at {where}"
        elif _starts_again(keys, first, index, seen):
            cause = f"starts again from {earlier}"
        else:
            continue
        cause += ". If a second table begins here, give the last row of the first"
        raise UnreadableError(source.block.place(rows[index]), cause, choice="last_row")
    if len(seen) < len(rows):
        source.log.note(f"Rows that repeat another exactly are counted once: {len(rows) - len(seen)} of them.")


def _starts_again(keys: list[tuple[float, ...]], first: int, index: int, seen: Container[tuple[float, ...]]) -> bool:
    """Whether new rows set off from a repeated one the same way as before. A curve's other side goes the other way."""
    if index + 1 == len(keys) or keys[index + 1] in seen or keys[index - 1] == keys[index]:
        return False
    return (keys[index + 1] > keys[index]) == (keys[first + 1] > keys[first])


def _checked(source: Source, table: Table, rows: list[Row]) -> Table:
    try:
        return TABLES[source.block.kind].model_validate(table).model_dump(mode="json", exclude_defaults=True)
    except ValidationError as error:
        fault = error.errors()[0]
    name, index = (*fault["loc"], None, None)[:2]
    cause = f"{name} {cause_of(fault)}" if name else cause_of(fault)
    across = name == "angle" and "kn" in table
    if isinstance(index, int) and not across and len(table[str(name)]) == len(rows):
        raise UnreadableError(source.block.place(rows[index]), cause)
    raise UnreadableError(source.block.place(), cause)
