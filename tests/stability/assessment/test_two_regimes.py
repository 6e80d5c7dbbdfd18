"""A vessel that two regimes with damage rules both cover."""

from tests.stability.regimes.hopper_dredge import scow


def test_a_dredge_with_passengers_gets_a_report_and_no_limits():
    report = scow.check({"vessel.passengers": 2, "vessel.gross_tons": 120})
    incomplete = {finding.id for finding in report.findings if finding.outcome == "incomplete"}
    assert {"170.300:inputs", "174.310"} <= incomplete
    assert (report.limits, report.limits_if_excused) == (None, None)
    assert report.not_assessed.count("The fitting of fixed ballast") == 1
