"""Calculates the present lightship: as tested or typed, then with each weight change, and any survey that checks it."""

import hashlib
from typing import Any

from stability.loading.built import BuiltLightship
from stability.loading.floated import Unknown
from stability.loading.inclining import incline
from stability.loading.lazy_hull import LazyHull
from stability.loading.survey import survey
from stability.loading.weight_changes import change_summary
from stability.loading.weight_table import WeightTable, with_higher_kg
from stability.results.loading import CheckSurvey, LightshipSummary, Line
from stability.vessel.lightship import Source
from stability.vessel.model import Vessel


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


def reduce_record(table: WeightTable, hull: LazyHull | None) -> LightshipSummary:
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
    given, table = vessel.lightship, WeightTable(vessel)
    summary = reduce_record(table, hull)
    measured, lines, uncertain_moment = summary.measured, list(table.lines), 0.0
    start = measured or table.total("Lightship", "lightship.weight")
    if start and summary.inclining:
        maximum_kg = start.vcg + (summary.inclining.uncertainty or 0.0)
        start = with_higher_kg(start, given.kg)
        uncertain_moment = start.weight * max(maximum_kg - start.vcg, 0.0)

    def after(line: Line | None, changes: str) -> Line | None:
        """The lightship after one of the lists of changes, which are added to its lines."""
        table.lines = [line] if line else []
        table.change(getattr(given, changes), f"lightship.{changes}")
        lines.extend(table.lines[1:] if line else table.lines)
        return table.total("Lightship", f"lightship.{changes}") if getattr(given, changes) else line

    tested, now, check = start, after(start, "changes"), None
    if vessel.has_check_survey:
        predicted = now
        surveyed, summary = _check_survey(table, hull, summary, predicted)
        tested = None
        if start and predicted and surveyed:
            check = CheckSurvey(predicted=predicted, weight=surveyed.weight, lcg=surveyed.lcg)
            # A survey gives no KG. A sister has the higher of the lead vessel's and the one calculated for her.
            kg = max(start.vcg, predicted.vcg) if given.source is Source.SISTER else predicted.vcg
            tested = surveyed.model_copy(update={"vcg": kg})
            lines.append(
                predicted.model_copy(update={"name": "As calculated", "weight": -predicted.weight, "note": ""})
            )
            lines.append(tested.model_copy(update={"name": "By the check survey", "note": "Replaces the above"}))
        now = after(tested, "later_changes")

    figures = {"weight": None, "kg": None, "lcg": None, "tcg": None} if now is None else figures_of(now)
    content = vessel.hull.content if hull and vessel.hull and vessel.inclining else None
    found = {
        "lines": tuple(lines),
        "total": now,
        "tested": tested,
        "check_survey": check,
        "changes": change_summary(vessel, start, check, now) if start else None,
        "missing": table.gaps,
        "doubts": tuple(table.concerns),
        "hull_sha256": hashlib.sha256(content).hexdigest() if content else "",
    }
    return BuiltLightship.model_construct(
        **dict(given) | figures,
        recipe=given,
        measured=measured,
        summary=summary.model_copy(update=found),
        unknowns=tuple(table.unknowns),
        uncertain_moment=uncertain_moment,
    )


def _check_survey(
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


def figures_of(line: Line) -> dict[str, Any]:
    """A line's figures, by the names of the lightship's fields."""
    return {"weight": line.weight, "kg": line.vcg, "lcg": line.lcg, "tcg": line.tcg}
