"""Compares the lightship of one vessel file with that of an earlier one."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from stability.core.errors import InputError
from stability.core.units import LENGTH, WEIGHT, Units, digits_to_tell_apart, measure
from stability.loading.lightship import figures_of, reduce_record
from stability.loading.weight_table import WeightTable
from stability.results.loading import LightshipSummary
from stability.results.report import ReportSummary
from stability.vessel.conversion import convert_document
from stability.vessel.fields import label_of
from stability.vessel.lightship import Lightship, Source
from stability.vessel.model import Vessel
from stability.vessel.validation import validate
from stability.vessel.weights import weight_of

JUMP = 0.01  # of the weight, of KG, and of LBP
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
    differences = [
        f"“{label_of(f'{part}.{name}')}” is not as it was accepted."
        for part, names in (("lightship", ORIGIN), ("inclining", type(later.inclining).model_fields))
        for name in names
        if not _is_same(old.get(part, {}).get(name), new.get(part, {}).get(name))
    ]
    if not (after and after.tested):
        return [*differences, "The test can no longer be worked out."]
    if before.hull_sha256 != after.hull_sha256:
        differences.append("The hull file is not the one that the test was worked out on.")
    return [*differences, *_other_result(before, accepted.units, after, later)]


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
        differences.append("the record of its test was altered")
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
    listed_before, listed_after = (weight_of((*each.changes, *each.later_changes)) for each in (before, after))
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
    measured = reduce_record(WeightTable(vessel), None).measured
    return figures_of(measured) if measured else dict(vessel.lightship)
