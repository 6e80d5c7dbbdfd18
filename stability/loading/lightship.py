"""Calculates the present lightship: as tested or typed, and then with each weight change since."""

from collections.abc import Iterator, Mapping
from typing import Any

from stability.core.errors import InputError
from stability.core.units import LENGTH, WEIGHT, Units, figure
from stability.loading.built import BuiltLightship
from stability.loading.floated import Unknown
from stability.loading.inclining import incline
from stability.loading.lazy_hull import LazyHull
from stability.loading.weight_table import WeightTable, with_higher_kg
from stability.results.loading import ChangeSummary, LightshipSummary, Line
from stability.vessel.conversion import convert_document
from stability.vessel.lightship import Lightship, Source
from stability.vessel.model import Vessel
from stability.vessel.validation import validate

# In percent, from Marine Safety Center technical note 04-95: of the lightship, and of LBP.
SURVEY_ABOVE, INCLINING_ABOVE, LCG_SHIFT_ABOVE = 2.0, 10.0, 1.0
JUMP = 0.01  # of the weight, of KG, and of LBP
NOISE = 1e-9


def enter_lightship(table: WeightTable) -> None:
    """Enters the vessel's lightship in a table of weights, or records what it is missing."""
    lightship = table.vessel.lightship
    if isinstance(lightship, BuiltLightship) and lightship.unknowns:
        table.add_unknowns(*lightship.unknowns)
    elif lightship.weight is None or lightship.lcg is None or lightship.kg is None:
        table.add_unknowns(
            *(Unknown(f"lightship.{n}") for n in ("weight", "lcg", "kg") if getattr(lightship, n) is None)
        )
    else:
        table.add("Lightship", lightship.weight, (lightship.lcg, lightship.tcg, lightship.kg), "lightship")


def build_lightship(vessel: Vessel, hull: LazyHull | None) -> BuiltLightship:
    """Calculates the lightship from its inclining test, or takes it as typed, and applies the weight changes since."""
    given, table, inclining = vessel.lightship, WeightTable(vessel), None
    if vessel.inclining:
        inclining = incline(table, vessel.inclining, hull)
    else:
        enter_lightship(table)
    tested = table.total("Lightship", "lightship.weight")
    lines, uncertain_moment = list(table.lines), 0.0
    inclined = tested if inclining else None
    if tested and inclining:
        maximum_kg = tested.vcg + (inclining.uncertainty or 0.0)
        tested = with_higher_kg(tested, given.kg)
        uncertain_moment = tested.weight * max(maximum_kg - tested.vcg, 0.0)
        table.lines = [tested]
    first_change = len(table.lines)
    table.change(given.changes, "lightship.changes")
    lines += table.lines[first_change:]
    now = table.total("Lightship", "lightship.changes") if given.changes else tested
    changes = _changes(vessel, tested, now) if given.changes and tested else None
    figures = {"weight": None, "kg": None, "lcg": None, "tcg": None} if now is None else _figures(now)
    return BuiltLightship.model_construct(
        **dict(given) | figures,
        recipe=given,
        inclined=inclined,
        summary=LightshipSummary(
            lines=tuple(lines),
            total=now,
            inclining=inclining,
            changes=changes,
            missing=table.gaps,
            doubts=tuple(table.concerns),
        ),
        unknowns=tuple(table.unknowns),
        warnings=_warnings(changes),
        uncertain_moment=uncertain_moment,
    )


def _figures(line: Line) -> dict[str, Any]:
    return {"weight": line.weight, "kg": line.vcg, "lcg": line.lcg, "tcg": line.tcg}


def _changes(vessel: Vessel, tested: Line, now: Line | None) -> ChangeSummary:
    """Sums the changes since the test, and says whether they call for a survey or a new test."""
    weight, lbp = sum(change.weight for change in vessel.lightship.changes), vessel.vessel.lbp
    share, shift = 100 * weight / tested.weight, 100 * abs(now.lcg - tested.lcg) / lbp if now and lbp else None
    calls_for = ""
    if share > INCLINING_ABOVE + NOISE:
        calls_for = "a new inclining test"
    elif share > SURVEY_ABOVE + NOISE or (shift or 0.0) > LCG_SHIFT_ABOVE + NOISE:
        calls_for = "a deadweight survey"
    return ChangeSummary(weight=weight, share=share, lcg_shift=shift, calls_for=calls_for)


def _warnings(changes: ChangeSummary | None) -> tuple[str, ...]:
    if changes is None or not changes.calls_for:
        return ()
    shift = "" if changes.lcg_shift is None else f", and move LCG by {figure(changes.lcg_shift, 3)}% of LBP"
    return (
        f"The weight changes since the last test sum to {figure(changes.share, 3)}% of the lightship{shift}. "
        f"Coast Guard policy calls for {changes.calls_for}.",
    )


def lightship_change_warning(earlier: Mapping[str, Any], later: Mapping[str, Any]) -> str | None:
    """A warning if the lightship differs between two vessel files, with no new test or listed change to explain it."""
    try:
        before, after = validate(convert_document(earlier, Units(later["units"])), ""), validate(later, "")
    except InputError:
        return None
    if _has_new_test(before.lightship, after.lightship):
        return None
    old, new = _as_tested(before), _as_tested(after)
    differences = list(_altered_figures(old, new, after))
    # Where the test cannot be calculated here, its records are compared instead, which takes the same units.
    compare_records = None in (old["weight"], new["weight"]) and earlier["units"] == later["units"]
    if compare_records and earlier.get("inclining") not in (None, later.get("inclining")):
        differences.append("the record of its inclining test was altered")
    differences += _altered_changes(before.lightship, after.lightship, after.units)
    if not differences:
        return None
    return f"The lightship differs from the last revision's, with no new test to explain it: {'; '.join(differences)}."


def _has_new_test(before: Lightship, after: Lightship) -> bool:
    if after.source in {None, Source.ESTIMATE} or after.date is None:
        return False
    return before.date is None or after.date > before.date


def _altered_figures(old: Mapping[str, Any], new: Mapping[str, Any], vessel: Vessel) -> Iterator[str]:
    for name, words, quantity, scale in (
        ("weight", "weight", WEIGHT, old["weight"]),
        ("kg", "KG", LENGTH, old["kg"]),
        ("lcg", "LCG", LENGTH, vessel.vessel.lbp),
    ):
        if old[name] is not None and new[name] is not None and abs(new[name] - old[name]) > JUMP * (scale or 0.0):
            shown = [quantity.show(each[name], vessel.units) for each in (old, new)]
            yield f"its {words} went from {shown[0]} to {shown[1]}"


def _altered_changes(before: Lightship, after: Lightship, units: Units) -> Iterator[str]:
    listed_before, listed_after = (sum(change.weight for change in each.changes) for each in (before, after))
    if listed_after < listed_before * (1 - JUMP):
        yield f"{WEIGHT.show(listed_before - listed_after, units)} of listed changes were taken off the list"
    for old, new in zip(before.changes, after.changes, strict=False):
        if (old.name, old.action) == (new.name, new.action) and any(
            a is not None and b is not None and abs(a - b) > JUMP * abs(a)
            for a, b in ((old.vcg, new.vcg), (old.to_vcg, new.to_vcg))
        ):
            yield f"the VCG of “{old.name}” was altered"


def _as_tested(vessel: Vessel) -> dict[str, Any]:
    """The lightship's figures before any changes. A vessel file alone has no hull, so a test uses the hydrostatics."""
    table = WeightTable(vessel)
    if vessel.inclining:
        incline(table, vessel.inclining, None)
        if tested := table.total("Lightship", "inclining"):
            return _figures(tested)
    return dict(vessel.lightship)
