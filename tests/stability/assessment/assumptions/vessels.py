"""Examples with a field changed, and short ways to read their assumptions."""

import stability
from stability.vessel.validation import validate
from tests.vessels import changed, example, example_hull, in_units


def checked(name, changes=None, *, file="with-hull.json", units="us", assumptions=True):
    """`changes` are in US units."""
    vessel = validate(in_units(changed(example(name, file), changes or {}), units), "test")
    vessel = vessel.with_hull(example_hull(name)) if vessel.hull else vessel
    return stability.check(vessel, assumptions=assumptions)


def passes(name, changes, **options):
    return checked(name, changes, assumptions=False, **options).verdict == "pass"


def decisive(report):
    return {each.field: each for each in report.assumptions if each.decisive}


def listed(report, field):
    [found] = [each for each in report.assumptions if each.field == field]
    return found
