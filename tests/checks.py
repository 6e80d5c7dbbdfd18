"""Checks that the tests of one run share. Patch nothing that a check uses around them."""

import datetime
import json

import stability
from tests import speed


def check_once(vessel, *, assessed_on=None, assumptions=True, progress=None, announce=None):
    """As `stability.check`. The listeners hear of the same steps, whether or not this test is the first to ask."""
    day = assessed_on or vessel.assessed_on or datetime.date.today()

    def check():
        steps, workloads = [], []
        listeners = {"progress": lambda *step: steps.append(step), "announce": workloads.append}
        return stability.check(vessel, assessed_on=day, assumptions=assumptions, **listeners), steps, workloads

    document, hull = vessel.document(), vessel.hull and vessel.hull.content
    # Only the site adds the hull's digest, and the hull itself is in the key.
    document.get("hull", {}).pop("sha256", None)
    key = json.dumps(document, sort_keys=True), hull, day, assumptions
    report, steps, workloads = speed.once(check, "check", *key)
    for workload in workloads if announce else ():
        announce(workload)
    for step in steps if progress else ():
        progress(*step)
    return report
