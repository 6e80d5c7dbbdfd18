"""Examples with a field changed, and short ways to read their assumptions."""

from stability.vessel.validation import validate
from tests.checks import check_once
from tests.vessels import changed, example, example_hull, in_units


def checked(name, changes=None, *, file="with-hull.json", units="us", assumptions=True):
    """`changes` are in US units. Tests that ask for the same vessel share one check, so patch nothing around this."""
    document = in_units(changed(example(name, file), changes or {}), units)
    vessel = validate(document, "test")
    vessel = vessel.with_hull(example_hull(name)) if vessel.hull else vessel
    return check_once(vessel, assumptions=assumptions)


def passes(name, changes, **options):
    return checked(name, changes, assumptions=False, **options).verdict == "pass"


def decisive(report):
    return {each.field: each for each in report.assumptions if each.decisive}


def listed(report, field):
    [found] = [each for each in report.assumptions if each.field == field]
    return found
