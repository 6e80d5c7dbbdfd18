"""176.113: how many passengers there is room for."""

import pytest

from tests.stability.rules.boats import made, under
from tests.vessels import finding, judge


@pytest.mark.parametrize(
    ("measures", "room"),
    [
        ({"rail_length": 50, "deck_area": 119, "seat_width": 14.9}, 11 + 9),
        ({"rail_length": 54, "deck_area": 119, "seat_width": 14.9}, 21),
    ],
)
def test_area_and_seats_combine_and_rail_stands_alone(measures, room):
    assert finding(judge(made("cockpit", under("details.decks.0", **measures))), "176.113").attained == room


@pytest.mark.parametrize(("allowed_aloft", "room"), [(0, 10), (2, 12), (30, 40)])
def test_room_that_passengers_may_not_use_does_not_count(allowed_aloft, room):
    changes = {"details.decks.0.seat_width": 15, **under("details.decks.1", passengers=allowed_aloft, seat_width=60)}
    assert finding(judge(made("two-decks", changes)), "176.113").attained == room
