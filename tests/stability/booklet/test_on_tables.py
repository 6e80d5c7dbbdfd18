"""The booklet of a vessel with no hull."""

import stability
from stability.assessment.check import assess
from stability.assessment.envelope.waterlines import UPRIGHT
from stability.booklet import prepare_booklet, work_sheet
from tests.shared import ROOT


def test_tables_with_no_moment_to_trim_send_the_master_to_the_marks():
    vessel = stability.read_vessel(ROOT / "examples/tour-boat/vessel.json")
    report = assess(vessel, assumptions=False, envelope=True)
    # Upright and in one water, the curve is quicker to solve.
    narrower = {"list": UPRIGHT, "water": (vessel.specific_gravity,) * 2}
    limits = report.limits.revised(envelope=report.limits.envelope.model_copy(update=narrower))
    booklet = prepare_booklet(vessel, report, limits)
    [table] = booklet.hydrostatics
    assert all(min(abs(km - each) for each in vessel.hydrostatics.km) <= 0.0051 for km in table.values("km"))
    assert not (table.has("moment_to_trim") or table.has("kml") or booklet.sheet.calculates_trim)
    for condition in booklet.conditions:
        assert work_sheet(booklet, report.limits, condition.load).safe
        unread = work_sheet(booklet, report.limits, condition.load.model_copy(update={"trim": None}))
        assert unread.problems == ("Enter the draft and the trim as you read them.",) and not unread.safe
