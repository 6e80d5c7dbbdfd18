import pytest

from stability.audit import audit
from stability.vessel.validation import validate
from tests.stability.rules.boats import bulkheads, made

FOOT = 0.3048


@pytest.mark.parametrize(
    ("boat", "path", "within", "beyond"),
    [
        ("cockpit", "outfit.coaming", 0.89 / FOOT, 3),
        ("cockpit", "outfit.hatch_trunk", 2.39 / FOOT, 8),
        ("cockpit", "proof_test.weight_height", 2.39 / FOOT, 30),
        ("pontoon", "proof_test.freeboard", 8.6, 8.7),
        ("cockpit", "drainage.sole_height", 6.4, 6.6),
        ("cockpit", "outfit.port_light_sill", 9.7, 24),
        ("cockpit", "proof_test.deck_length", 53.9, 54.1),
        ("cockpit", "drainage.deck_length", 53.9, 54.1),
        ("subdivided", "simplified_subdivision.deck_length", 45.1, 44.9),
        ("subdivided", "simplified_subdivision.bulkheads", bulkheads((6, 12.9)), bulkheads((6, 13.1))),
        ("pontoon", "vessel.hull_spacing", 11.4, 11.6),
        ("pontoon", "proof_test.pontoon_width", 5.7, 30),
        # The cockpit boat is 13 ft wide, or 14.95 ft with its guards, and has 6,000 lb aboard.
        ("cockpit", "proof_test.shifts", [{"weight": 900, "distance": 14.9}], [{"weight": 900, "distance": 15}]),
        ("cockpit", "proof_test.applied_moment", 44800, 44900),
        # At 2.3°, a degree less than was measured, a third of 6.5 ft × tan is 0.0870 ft.
        ("cockpit", "proof_test.immersion", 0.088, 0.086),
        # Its length, with the same allowance, is 41.4 ft; its side is 34 by 3 ft; its cockpit is of 120 ft².
        ("cockpit", "details.decks.0.rail_length", 108.7, 108.9),
        ("cockpit", "details.decks.0.deck_area", 538, 539),
        ("cockpit", "details.decks.0.seat_width", 273, 274),
        ("cockpit", "proof_test.wind_area", 81.7, 81.5),
        ("cockpit", "proof_test.wind_height", 1.21, 1.19),
        ("cockpit", "drainage.recess_length", 8.1, 8),
        ("cockpit", "vessel.bulb", 3, 36),
        ("daysailer", "proof_test.sail_area", 210, 209),
        ("sloop", "conditions.0.sail_area", 900, 899),
        ("supply", "conditions.0.stern_freeboard", 6, 14),
    ],
)
def test_a_measurement_that_the_vessel_cannot_have(units, boat, path, within, beyond):
    def flagged(given):
        found = audit(validate(made(boat, {path: given}, units), "test"))
        return any(path.removeprefix("conditions.0.") in each.quantity for each in found)

    assert (flagged(within), flagged(beyond)) == (False, True)


@pytest.mark.parametrize(("heel", "expected"), [(2.5, ["proof_test.heel"]), (2.6, [])])
def test_a_heel_too_small_for_the_immersion(units, heel, expected):
    """A third of 1.2 ft over 6.5 ft is 3.52°."""
    document = made("cockpit", {"proof_test.immersion": 1.2, "proof_test.heel": heel}, units)
    assert [each.quantity for each in audit(validate(document, "test"))] == expected
