"""The lightship as it is now: as tested or typed, and then with each change since."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from stability.core.errors import InputError
from stability.core.units import LENGTH, WEIGHT, Units, figure
from stability.loading.built import BuiltLightship
from stability.loading.floated import Unknown
from stability.loading.inclining import incline
from stability.loading.weight_table import WeightTable
from stability.results.loading import ChangeSummary, LightshipSummary, Line
from stability.vessel.conversion import convert_document
from stability.vessel.lightship import Source
from stability.vessel.model import Vessel
from stability.vessel.validation import validate

if TYPE_CHECKING:
    from stability.loading.geometry import VesselGeometry

# In percent, from Marine Safety Center technical note 04-95: of the lightship, and of LBP.
SURVEY_ABOVE, INCLINING_ABOVE, LCG_SHIFT_ABOVE = 2.0, 10.0, 1.0
JUMP = 0.01  # of the weight, of KG, and of LBP
LOWEST_KG = 0.4  # of the depth, for a vessel with no sails
NOISE = 1e-9


def enter_lightship(tally: WeightTable) -> None:
    """As the vessel states it."""
    lightship = tally.vessel.lightship
    if isinstance(lightship, BuiltLightship) and lightship.lacks:
        tally.lack(*lightship.lacks)
    elif lightship.weight is None or lightship.lcg is None or lightship.kg is None:
        tally.lack(*(Unknown(f"lightship.{n}") for n in ("weight", "lcg", "kg") if getattr(lightship, n) is None))
    else:
        tally.add("Lightship", lightship.weight, (lightship.lcg, lightship.tcg, lightship.kg), "lightship")
        particulars = tally.vessel.vessel
        if not particulars.has_sails and lightship.kg < LOWEST_KG * (particulars.depth or 0.0):
            tally.doubts.append(f"The lightship's KG is under {LOWEST_KG:.0%} of the depth. Check its unit and origin.")


def weigh_lightship(vessel: Vessel, geometry: "VesselGeometry | list[Unknown] | None") -> BuiltLightship:
    given, tally, inclining = vessel.lightship, WeightTable(vessel), None
    if vessel.inclining:
        inclining = incline(tally, vessel.inclining, geometry)
    else:
        enter_lightship(tally)
    tested = tally.total("Lightship", "lightship.weight")
    lines, uncertain = list(tally.lines), 0.0
    if tested and inclining:
        highest = tested.vcg + (inclining.uncertainty or 0.0)
        tested = tally.against_typed(tested, given.weight, (given.lcg, given.tcg, given.kg))
        uncertain = tested.weight * max(highest - tested.vcg, 0.0)
        tally.lines = [tested]
    first_change = len(tally.lines)
    tally.change(given.changes, "lightship.changes")
    lines += tally.lines[first_change:]
    now = tally.total("Lightship", "lightship.changes") if given.changes else tested
    changes = _changes(vessel, tested, now) if given.changes and tested else None

    figures = {"weight": None, "kg": None, "lcg": None, "tcg": None} if now is None else _figures(now)
    return BuiltLightship.model_construct(
        **dict(given) | figures,
        summary=LightshipSummary(
            lines=tuple(lines),
            total=now,
            inclining=inclining,
            changes=changes,
            missing=tally.gaps,
            doubts=tuple(tally.doubts),
        ),
        lacks=tuple(tally.lacks),
        warnings=_warnings(changes),
        uncertain_moment=uncertain,
    )


def _figures(line: Line) -> dict[str, Any]:
    return {"weight": line.weight, "kg": line.vcg, "lcg": line.lcg, "tcg": line.tcg}


def _changes(vessel: Vessel, tested: Line, now: Line | None) -> ChangeSummary:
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


def lightship_jump(earlier: Mapping[str, Any], later: Mapping[str, Any]) -> str | None:
    """A warning if the lightship moved between two vessel files, with no new test or listed change to show for it."""
    try:
        before, after = validate(convert_document(earlier, Units(later["units"])), ""), validate(later, "")
    except InputError:
        return None
    was, now = before.lightship, after.lightship
    if now.source not in {None, Source.ESTIMATE} and now.date and (was.date is None or now.date > was.date):
        return None
    old, new = _as_tested(before), _as_tested(after)
    jumps = []
    for name, words, quantity, scale in (
        ("weight", "weight", WEIGHT, old["weight"]),
        ("kg", "KG", LENGTH, old["kg"]),
        ("lcg", "LCG", LENGTH, after.vessel.lbp),
    ):
        if old[name] is not None and new[name] is not None and abs(new[name] - old[name]) > JUMP * (scale or 0.0):
            shown = [quantity.show(each[name], after.units) for each in (old, new)]
            jumps.append(f"its {words} went from {shown[0]} to {shown[1]}")
    if None in (old["weight"], new["weight"]) and earlier.get("inclining") not in (None, later.get("inclining")):
        jumps += ["the record of its inclining test was altered"] * (earlier["units"] == later["units"])
    listed = [sum(change.weight for change in each.changes) for each in (was, now)]
    if listed[1] < listed[0] * (1 - JUMP):
        jumps.append(f"{WEIGHT.show(listed[0] - listed[1], after.units)} of listed changes were taken off the list")
    for change, same in zip(was.changes, now.changes, strict=False):
        if (change.name, change.action) == (same.name, same.action) and any(
            a is not None and b is not None and abs(a - b) > JUMP * abs(a)
            for a, b in ((change.vcg, same.vcg), (change.to_vcg, same.to_vcg))
        ):
            jumps.append(f"the height of “{change.name}” was altered")
    if not jumps:
        return None
    return f"The lightship differs from the last revision's, with no new test to explain it: {'; '.join(jumps)}."


def _as_tested(vessel: Vessel) -> dict[str, Any]:
    """A vessel file alone has no hull, so a test is worked on the hydrostatics or not at all."""
    tally = WeightTable(vessel)
    if vessel.inclining:
        incline(tally, vessel.inclining, None)
        if tested := tally.total("Lightship", "inclining"):
            return _figures(tested)
    return dict(vessel.lightship)
