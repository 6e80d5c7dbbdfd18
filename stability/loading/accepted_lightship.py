"""Says whether a vessel file still has the tested lightship that a reviewer accepted."""

import math
from collections.abc import Iterator
from typing import Any

from stability.core.units import LENGTH, WEIGHT, Units, digits_to_tell_apart, measure
from stability.results.loading import LightshipSummary
from stability.results.report import ReportSummary
from stability.vessel.conversion import convert_document
from stability.vessel.fields import label_of
from stability.vessel.model import Vessel

# A figure that has changed units differs by less than the first share, and a lightship made from it by the second.
SAME_ENTRY, SAME_RESULT = 1e-6, 1e-4
# What says which test a lightship comes from.
ORIGIN = ("source", "date", "witness", "sister", "surveyed_on")


def lightship_differences(
    accepted: Vessel, accepted_report: ReportSummary, later: Vessel, later_report: ReportSummary
) -> list[str]:
    """A sentence on each way that a later file's tested lightship differs from one that was accepted.

    There are none if it is the same test with the same result. The weight changes since a test are not part of it.
    """
    before, after = (each.loading and each.loading.lightship for each in (accepted_report, later_report))
    if not (before and before.tested and before.measured):
        return ["The accepted report has no lightship from a test."]
    if later.inclining is None:
        return ["The record of the test is no longer in the vessel file."]
    old, new = convert_document(accepted.document(), later.units), later.document()
    altered = [
        f"“{label_of(f'{part}.{name}')}”"
        for part, names in (("lightship", ORIGIN), ("inclining", type(later.inclining).model_fields))
        for name in names
        if not _is_same(old.get(part, {}).get(name), new.get(part, {}).get(name))
    ]
    if after and after.tested:
        differences = list(_other_result(before, accepted.units, after, later))
        if before.hull_sha256 != after.hull_sha256:
            differences.append("The hull file is not the one that the test was worked out on.")
    else:
        differences = ["The test can no longer be worked out."]
    if altered:
        wording = "is not as it was" if len(altered) == 1 else "are not as they were"
        differences.append(f"{', '.join(altered)} {wording} accepted.")
    return differences


def _is_same(old: Any, new: Any) -> bool:
    if isinstance(old, dict) and isinstance(new, dict):
        return all(_is_same(old.get(key), new.get(key)) for key in {*old, *new})
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(map(_is_same, old, new))
    if isinstance(old, int | float) and isinstance(new, int | float):
        return math.isclose(old, new, rel_tol=SAME_ENTRY)
    return bool(old == new)


def _other_result(before: LightshipSummary, units: Units, after: LightshipSummary, vessel: Vessel) -> Iterator[str]:
    assert before.tested and after.tested
    for name, words, quantity, scale in (
        ("weight", "weight", WEIGHT, after.tested.weight),
        ("vcg", "KG", LENGTH, after.tested.vcg),
        ("lcg", "LCG", LENGTH, vessel.vessel.lbp or 0.0),
        ("tcg", "TCG", LENGTH, after.tested.vcg),
    ):
        old, new = quantity.convert(getattr(before.tested, name), units, vessel.units), getattr(after.tested, name)
        if abs(new - old) > SAME_RESULT * scale:
            digits = digits_to_tell_apart(old, new, at_least=4)
            was, now = (measure(each, quantity.unit(vessel.units), digits) for each in (old, new))
            yield f"The lightship {words} is {now}, and {was} was accepted."
