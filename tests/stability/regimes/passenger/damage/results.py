"""Damage results as a designer submits them, and the findings on them."""

from tests.vessels import changed, example, in_units, judge

FERRY = example("ferry-149")


def hump(heel=0.0, span=40.0, peak=1.0):
    """A triangle from rest, with points on its sides."""
    shares = [step / 20 for step in range(22)]
    angle, gz = [heel + span * s for s in shares], [peak * (1 - abs(2 * s - 1)) for s in shares]
    return {"heel": heel, "righting_arms": {"angle": angle, "gz": gz}}


def judged(units, row, changes=None, base=FERRY):
    """The findings on the first result, whose figures are in the units asked for."""
    document = in_units(changed(base, changes or {}), units)
    document = changed(document, {f"damage_results.0.{name}": value for name, value in row.items()})
    first = document["damage_results"][0]
    findings = judge(document).findings
    return {f.id: f for f in findings if (f.case, f.condition) == (first["case"], first["condition"])}
