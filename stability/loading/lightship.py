"""Calculates the present lightship: as tested or typed, then with each weight change, and any survey that checks it."""

import hashlib
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from stability.core.errors import InputError
from stability.core.units import LENGTH, WEIGHT, Units
from stability.loading.built import BuiltLightship
from stability.loading.floated import Unknown
from stability.loading.inclining import incline
from stability.loading.lazy_hull import LazyHull
from stability.loading.survey import survey
from stability.loading.weight_changes import change_summary
from stability.loading.weight_table import WeightTable, with_higher_kg
from stability.results.loading import CheckSurvey, LightshipSummary, Line
from stability.vessel.conversion import convert_document
from stability.vessel.lightship import Lightship, Source
from stability.vessel.model import Vessel
from stability.vessel.validation import validate
from stability.vessel.weights import Action, Change, weight_of

JUMP = 0.01  # of the weight, of KG, and of LBP


class _Stage(NamedTuple):
    """The lightship at one point in its history, and the table of weights that leads to it."""

    total: Line | None
    lines: tuple[Line, ...]
    summary: LightshipSummary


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


def _reduce_record(table: WeightTable, hull: LazyHull | None) -> LightshipSummary:
    """Enters the lightship that the changes start from: by an inclining test, by a deadweight survey, or as typed."""
    vessel, given = table.vessel, table.vessel.lightship
    if vessel.inclining is None or _is_surveyed_sister(vessel):
        enter_lightship(table)
        return LightshipSummary()
    if vessel.is_surveyed:
        return survey(table, vessel.inclining, hull, kg=given.kg, tcg=given.tcg)
    return incline(table, vessel.inclining, hull)


def _is_surveyed_sister(vessel: Vessel) -> bool:
    """Whether the typed figures are the lead vessel's, and the record is of the survey that checks them."""
    return vessel.is_surveyed and vessel.lightship.source is Source.SISTER


def build_lightship(vessel: Vessel, hull: LazyHull | None) -> BuiltLightship:
    """Calculates the lightship from its test, or takes it as typed, and applies the weight changes since."""
    table = WeightTable(vessel)
    tested = _as_tested(table, hull)
    last_measured, present = tested, _after_changes(table, tested, "changes")
    if vessel.has_check_survey:
        last_measured = _after_check_survey(table, hull, tested, present)
        present = _after_changes(table, last_measured, "later_changes")

    total, check = present.total, present.summary.check_survey
    content = vessel.hull.content if hull and vessel.hull and vessel.inclining else None
    found = {
        "lines": present.lines,
        "total": total,
        "tested": last_measured.total,
        "changes": change_summary(vessel, tested.total, check, total) if tested.total else None,
        "missing": table.gaps,
        "doubts": tuple(table.concerns),
        "hull_sha256": hashlib.sha256(content).hexdigest() if content else "",
    }
    figures = _figures(total) if total else dict.fromkeys(("weight", "kg", "lcg", "tcg"))
    return BuiltLightship.model_construct(
        **dict(vessel.lightship) | figures,
        recipe=vessel.lightship,
        measured=tested.summary.measured,
        summary=present.summary.model_copy(update=found),
        unknowns=tuple(table.unknowns),
        uncertain_moment=_uncertain_moment(tested),
    )


def _as_tested(table: WeightTable, hull: LazyHull | None) -> _Stage:
    """The lightship by its record, or as typed. A typed KG that is higher than an inclining test's is used."""
    summary = _reduce_record(table, hull)
    total = summary.measured or table.total("Lightship", "lightship.weight")
    if total and summary.inclining:
        total = with_higher_kg(total, table.vessel.lightship.kg)
    return _Stage(total, tuple(table.lines), summary)


def _uncertain_moment(tested: _Stage) -> float:
    """How much greater the vertical moment would be at the top of an inclining test's range."""
    used, measured, test = tested.total, tested.summary.measured, tested.summary.inclining
    if not (used and measured and test and test.uncertainty):
        return 0.0
    return used.weight * max(measured.vcg + test.uncertainty - used.vcg, 0.0)


def _after_changes(table: WeightTable, before: _Stage, field: str) -> _Stage:
    """The lightship after the changes that are listed in one of its fields."""
    if not (changes := getattr(table.vessel.lightship, field)):
        return before
    own, path = WeightTable(table.vessel), f"lightship.{field}"
    own.add_unknowns(*table.unknowns)
    own.change(changes, path)
    lines = (*before.lines, *own.lines)
    if before.total:
        own.lines.insert(0, before.total)
    total = own.total("Lightship", path)
    table.add_unknowns(*own.unknowns)
    return _Stage(total, lines, before.summary)


def _after_check_survey(table: WeightTable, hull: LazyHull | None, tested: _Stage, changed: _Stage) -> _Stage:
    """The check survey's weight and LCG, in place of those that were calculated from the test and the changes."""
    predicted = changed.total
    surveyed, summary = _read_check_survey(table, hull, changed.summary, predicted)
    if not (tested.total and predicted and surveyed):
        return _Stage(None, changed.lines, summary)
    # A survey gives no KG. A sister has the higher of the lead vessel's and the one calculated for her.
    is_sister = table.vessel.lightship.source is Source.SISTER
    total = surveyed.model_copy(update={"vcg": max(tested.total.vcg, predicted.vcg) if is_sister else predicted.vcg})
    lines = (
        *changed.lines,
        predicted.model_copy(update={"name": "As calculated", "weight": -predicted.weight, "note": ""}),
        total.model_copy(update={"name": "By the check survey", "note": "Replaces the above"}),
    )
    check = CheckSurvey(predicted=predicted, weight=surveyed.weight, lcg=surveyed.lcg)
    return _Stage(total, lines, summary.model_copy(update={"check_survey": check}))


def _read_check_survey(
    table: WeightTable, hull: LazyHull | None, summary: LightshipSummary, predicted: Line | None
) -> tuple[Line | None, LightshipSummary]:
    """The lightship by the check survey, and the summary with that survey's record if the file has it."""
    vessel, given = table.vessel, table.vessel.lightship
    if vessel.inclining and _is_surveyed_sister(vessel):
        own = WeightTable(vessel)
        kg, tcg = (max(given.kg or 0.0, predicted.vcg), predicted.tcg) if predicted else (given.kg, given.tcg)
        summary = survey(own, vessel.inclining, hull, kg=kg, tcg=tcg)
        table.add_unknowns(*(each for each in own.unknowns if each.path != "lightship.kg"))
        table.concerns += own.concerns
        return summary.measured, summary
    required = ("surveyed_on", "surveyed_weight", "surveyed_lcg")
    table.add_unknowns(*(Unknown(f"lightship.{name}") for name in required if getattr(given, name) is None))
    if table.unknowns or predicted is None:
        return None, summary
    return predicted.model_copy(update={"weight": given.surveyed_weight, "lcg": given.surveyed_lcg}), summary


def _figures(line: Line) -> dict[str, Any]:
    """A line's figures, by the names of the lightship's fields."""
    return {"weight": line.weight, "kg": line.vcg, "lcg": line.lcg, "tcg": line.tcg}


def lightship_change_warning(earlier: Mapping[str, Any], later: Mapping[str, Any]) -> str | None:
    """A warning if the lightship differs between two vessel files, with no new test or listed change to explain it."""
    try:
        before, after = validate(convert_document(earlier, Units(later["units"])), ""), validate(later, "")
    except InputError:
        return None
    if _has_new_test(before.lightship, after.lightship):
        return _survey_warning(before, after)
    old, new = _tested_figures(before), _tested_figures(after)
    differences = list(_altered_figures(old, new, after))
    # Where the test cannot be calculated here, its records are compared instead, which takes the same units.
    compare_records = None in (old["weight"], new["weight"]) and earlier["units"] == later["units"]
    if compare_records and earlier.get("inclining") not in (None, later.get("inclining")):
        differences.append("the record of its test was altered")
    differences += _altered_changes(before.lightship, after.lightship, after.units)
    if not differences:
        return None
    return f"The lightship differs from the last revision's, with no new test to explain it: {'; '.join(differences)}."


def _has_new_test(before: Lightship, after: Lightship) -> bool:
    if after.source in {None, Source.ESTIMATE} or after.date is None:
        return False
    return before.date is None or after.date > before.date


def _survey_warning(before: Vessel, after: Vessel) -> str | None:
    """A warning if the newer test is only a survey, and so cannot explain what became of the KG."""
    old, new = before.lightship, after.lightship
    if new.source is not Source.SURVEY or (after.inclining and after.inclining.moves):
        return None
    if old.source in {Source.INCLINING, Source.SISTER}:
        return (
            "A deadweight survey with an assumed KG has replaced the last revision's inclining test. It is not entered "
            "as a check survey, so the weight changes since that test have not been held to their thresholds."
        )
    if old.source is Source.SURVEY and old.kg and new.kg and new.kg < old.kg * (1 - JUMP):
        was, now = (LENGTH.show(each.kg, after.units) for each in (old, new) if each.kg)
        return f"The assumed lightship KG went from {was} to {now}. A new survey does not explain that."
    return None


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
    """Compares the changes item by item, since a new one could otherwise take an old one's place in the total."""
    listed_now, taken_off = _by_item(after), 0.0
    for item, earlier in _by_item(before).items():
        later = listed_now.get(item, [])
        if weight_of(later) < weight_of(earlier) * (1 - JUMP):
            taken_off += weight_of(earlier) - weight_of(later)
        elif any(
            a is not None and b is not None and abs(a - b) > JUMP * abs(a)
            for old, new in zip(earlier, later, strict=False)
            for a, b in ((old.vcg, new.vcg), (old.to_vcg, new.to_vcg))
        ):
            yield f"the VCG of “{earlier[0].name}” was altered"
    if taken_off:
        yield f"{WEIGHT.show(taken_off, units)} of listed changes were taken off the list, or renamed"


def _by_item(lightship: Lightship) -> dict[tuple[str, Action], list[Change]]:
    items: dict[tuple[str, Action], list[Change]] = {}
    for each in (*lightship.changes, *lightship.later_changes):
        items.setdefault((each.name.casefold(), each.action), []).append(each)
    return items


def _tested_figures(vessel: Vessel) -> dict[str, Any]:
    """The lightship's figures before any changes. A vessel file alone has no hull, so a test uses the hydrostatics."""
    measured = _reduce_record(WeightTable(vessel), None).measured
    return _figures(measured) if measured else dict(vessel.lightship)
