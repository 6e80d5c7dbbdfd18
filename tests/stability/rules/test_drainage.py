"""Drainage of well decks and cockpits."""

import pytest
from pytest import approx

from tests.stability.rules.boats import made
from tests.vessels import finding, judge, outcome


@pytest.mark.parametrize(
    ("changes", "required", "expected"),
    [
        ({"drainage.area": 264}, 528, "refer"),
        ({"drainage.area": 263}, 528, "fail"),
        ({"drainage.area": 264, "vessel.waters": "exposed"}, 528, "fail"),
        ({"drainage.area": 1200, "drainage.foredeck_drains_aft": False}, 2 * 12 * 50, "pass"),
        ({"drainage.area": 1100, "drainage.well_height": 3.5}, 2 * 24 * 22, "refer"),
    ],
)
def test_freeing_ports_of_a_well_deck(changes, required, expected):
    found = finding(judge(made("k-boat", changes)), "171.150")
    assert (found.required, found.outcome) == (approx(required), expected)


def test_structure_cannot_outgrow_the_cockpit():
    assert outcome(made("cockpit", {"drainage.recess_structure": 301}), "178.450") == "incomplete"
