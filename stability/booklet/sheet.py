"""Works the loading sheet as a master does by hand, from the booklet's printed figures alone."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from stability.booklet.checks import sheet_checks
from stability.booklet.figures import rounded
from stability.booklet.in_force import curves_in_force
from stability.booklet.steps import SheetArithmetic, UnreadableError
from stability.core.rounding import up
from stability.results.booklet import (
    ApprovedLoad,
    Booklet,
    SheetForm,
    SheetLine,
    SheetLoad,
    SheetRow,
    TankTable,
    WorkedSheet,
)
from stability.results.limits import Limits

CENTER = {"vcg": "kg", "lcg": "lcg", "tcg": "tcg"}  # the step that gives each center of the total


def work_sheet(booklet: Booklet, limits: Limits, load: SheetLoad) -> WorkedSheet:
    """Adds a load up, finds how it floats, and tests it against the limits in force."""
    if (form := booklet.sheet) is None:
        return _unfinished([booklet.no_sheet])
    if problems := list(_faults(booklet, form, load)):
        return _unfinished(problems)
    curves = curves_in_force(booklet, limits)
    curve = next((each for each in curves if load.curve in {"", each.name}), None)
    if curve is None:
        problems.append(f"The letter allows no curve named “{load.curve}”." if curves else booklet.no_curve)

    fills = {tank.name: _fill(tank, load) or 0.0 for tank in booklet.tanks}
    rows = [*form.fixed, *_persons(booklet, form, load), *load.weights]
    rows += [_tank_row(booklet, tank, fills[tank.name]) for tank in booklet.tanks]
    lines = [_line(booklet, row) for row in rows]
    arithmetic = SheetArithmetic(booklet, load, _total(booklet, lines))
    try:
        arithmetic.work(curve)
    except UnreadableError as why:
        problems.append(str(why))
    checks = sheet_checks(booklet, limits, curve, load, fills, arithmetic.figures)
    return WorkedSheet(
        lines=tuple(lines),
        total=arithmetic.total.model_copy(update={axis: arithmetic.figures.get(key) for axis, key in CENTER.items()}),
        steps=tuple(arithmetic.steps),
        checks=tuple(checks),
        problems=tuple(problems),
    )


def worked_example(booklet: Booklet, limits: Limits) -> tuple[ApprovedLoad, WorkedSheet] | None:
    """The heaviest approved condition that is safe under the limits in force; or, if none is, the heaviest."""
    heaviest_first = sorted(booklet.conditions, key=lambda each: -each.displacement)
    worked = [(each, work_sheet(booklet, limits, each.load)) for each in heaviest_first if each.load]
    return next((pair for pair in worked if pair[1].safe), worked[0] if worked else None)


def _unfinished(problems: Sequence[str]) -> WorkedSheet:
    return WorkedSheet(lines=(), total=None, steps=(), checks=(), problems=tuple(problems))


def _is_amount(value: float | None) -> bool:
    return value is not None and math.isfinite(value) and value >= 0


def _faults(booklet: Booklet, form: SheetForm, load: SheetLoad) -> Iterator[str]:
    """What is missing from the entries, or cannot be true."""
    decks, tanks = [row.name for row in form.decks], [tank.name for tank in booklet.tanks]
    yield from (f"The sheet has no deck named “{name}”." for name in load.persons if name not in decks)
    yield from (f"The sheet has no tank named “{x}”." for x in (*load.fills, *load.soundings) if x not in tanks)
    yield from (f"Enter the persons on {name}, or 0." for name in decks if not _is_amount(load.persons.get(name)))
    for deck in form.decks:
        if deck.vcg is None and load.persons.get(deck.name) and not _is_amount(load.person_heights.get(deck.name)):
            yield f"Enter the VCG of the persons on {deck.name}."
    for row in load.weights:
        if not _is_amount(row.weight):
            yield f"Enter the weight of “{row.name}”, as 0 or more."
        elif not _is_amount(row.free_surface_moment or 0.0):
            yield f"Enter the free-surface moment of “{row.name}”, as 0 or more."
        elif row.weight and not _is_aboard(booklet, row):
            yield f"Enter a center for “{row.name}” that is aboard the vessel."
        elif row.kind not in {each.kind for each in form.loose}:
            yield f"The sheet has no row for a weight such as “{row.name}”."
    for tank in booklet.tanks:
        if _fill(tank, load) is None:
            yield f"Enter either a sounding or a percent for {tank.name}, within its table."
    if not _is_amount(load.hook_load) or (load.hook_load and not _is_amount(load.hook_radius)):
        yield "Enter the hook load and its radius, as 0 or more."
    if load.listed_lift not in {"", *(each.name for each in booklet.listed_lifts)}:
        yield f"The sheet has no lift named “{load.listed_lift}”."


def _is_aboard(booklet: Booklet, row: SheetRow) -> bool:
    """Whether a weight has a center, and one near the vessel. It needs no LCG if the trim is read."""
    if row.lcg is None and booklet.sheet and booklet.sheet.calculates_trim:
        return False
    is_near = abs((row.lcg or 0.0) - booklet.lbp / 2) <= booklet.lbp and abs(row.tcg or 0.0) <= booklet.lbp
    return is_near and row.vcg is not None and _is_amount(row.vcg - booklet.lowest_vcg)


def _fill(tank: TankTable, load: SheetLoad) -> float | None:
    """A tank's percent full, or None if its entry is missing, doubled or outside its table."""
    fill, sounding = load.fills.get(tank.name), load.soundings.get(tank.name)
    if sounding is not None:
        is_readable = fill is None and tank.table.has("sounding")
        fill = tank.table.read("percent", "sounding", sounding) if is_readable else None
    return fill if fill is not None and (fill == 0 or tank.lowest_percent <= fill <= 100) else None


def _persons(booklet: Booklet, form: SheetForm, load: SheetLoad) -> Iterator[SheetRow]:
    for deck in form.decks:
        count = load.persons[deck.name]
        weight = rounded(count * form.person_weight, booklet.decimals.weight)
        vcg = load.person_heights.get(deck.name) if deck.vcg is None else deck.vcg
        yield deck.model_copy(update={"name": f"Persons on {deck.name}: {count}", "weight": weight, "vcg": vcg})


def _tank_row(booklet: Booklet, tank: TankTable, fill: float) -> SheetRow:
    table, decimals = tank.table, booklet.decimals
    weight, vcg, lcg, tcg = (table.read(key, "percent", fill) or 0.0 for key in ("weight", "vcg", "lcg", "tcg"))
    rows = [(at or 0.0, x or 0.0) for at, x in zip(table.values("percent"), table.values("counted"), strict=True)]
    on_a_row = [moment for percent, moment in rows if percent == fill]
    between = [max(low[1], high[1]) for low, high in pairwise(rows) if low[0] < fill < high[0]]
    return SheetRow(
        name=f"{tank.name}: {round(fill, 1):g}%",
        weight=rounded(weight, decimals.weight),
        vcg=rounded(vcg, decimals.height, up),
        lcg=rounded(lcg, decimals.length),
        tcg=rounded(tcg, decimals.length),
        free_surface_moment=max([*on_a_row, *between]),
    )


def _line(booklet: Booklet, row: SheetRow) -> SheetLine:
    weight = row.weight or 0.0

    def moment(lever: float | None) -> float:
        return rounded(weight * (lever or 0.0), booklet.decimals.moment) if weight else 0.0

    return SheetLine(
        name=row.name,
        weight=weight,
        vcg=row.vcg,
        vertical_moment=moment(row.vcg),
        lcg=row.lcg,
        longitudinal_moment=moment(row.lcg),
        tcg=row.tcg,
        transverse_moment=moment(row.tcg),
        free_surface_moment=row.free_surface_moment or 0.0,
    )


def _total(booklet: Booklet, lines: Sequence[SheetLine]) -> SheetLine:
    names = ("vertical_moment", "longitudinal_moment", "transverse_moment", "free_surface_moment")
    moments = {name: round(sum(getattr(line, name) for line in lines), 8) for name in names}
    weight = rounded(sum(line.weight for line in lines), booklet.decimals.weight)
    return SheetLine(name="Total", weight=weight, vcg=None, lcg=None, tcg=None, **moments)
