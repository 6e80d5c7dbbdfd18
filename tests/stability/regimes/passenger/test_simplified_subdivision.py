"""179.220: the bulkheads of the simplified subdivision method."""

import pytest

from tests.stability.rules.boats import bulkheads, made
from tests.vessels import outcome


@pytest.mark.parametrize("places", [[], [(6, 4), (6, 4)], [(6, 4), (60, 4)]])
def test_bulkheads_stand_apart_and_within_the_deck(places):
    assert (
        outcome(made("subdivided", {"simplified_subdivision.bulkheads": bulkheads(*places)}), "179.220") == "incomplete"
    )
