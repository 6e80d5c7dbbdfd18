from math import atan, degrees

import pytest

from tests.stability.audit.box import flagged

TABLE = {"displacement": [700, 800, 900], "angle": [32, 30, 28]}


@pytest.mark.parametrize("field", ["downflooding_angle", "deck_edge_angle", "half_freeboard_angle"])
def test_a_stated_angle_against_its_table(units, field):
    def found(angle):
        return flagged(units, {field: angle}, {"depth": None}, **{f"{field}s": TABLE})

    assert (found(10), found(31.9), found(32.1)) == ([], [], [field])


def test_no_downflooding_against_a_table_of_it(units):
    assert flagged(units, {"downflooding_angle": "none"}) == []
    assert flagged(units, {"downflooding_angle": "none"}, downflooding_angles=TABLE) == ["downflooding_angle"]


def test_half_the_freeboard_goes_first(units):
    assert flagged(units, {"half_freeboard_angle": 13.9, "deck_edge_angle": 14}) == []
    assert flagged(units, {"half_freeboard_angle": 14, "deck_edge_angle": 14}) == ["half_freeboard_angle"]


@pytest.mark.parametrize(
    ("field", "tangent", "step"),
    [
        ("deck_edge_angle", 1.3 * 1 / 5, 1),
        ("half_freeboard_angle", 1.3 * 0.5 / 5, 1),
        ("deck_edge_angle", 0.2 * 1 / 5, -1),
        ("half_freeboard_angle", 0.2 * 0.5 / 5, -1),
    ],
)
def test_an_angle_against_a_metre_of_freeboard(units, field, tangent, step):
    def found(past):
        return flagged(units, {"displacement": 1600, "draft": 4, field: degrees(atan(tangent)) + step * past})

    assert (found(0.45), found(0.55)) == ([], [field])


def test_a_light_box_keeps_its_deck_dry_longer_than_a_wall_sided_one(units):
    # At 1 m the wet section is a triangle of 10 m² and 5 m high, so 4 m wide: 51.3°, against atan(4 / 5) = 38.7°.
    light = {"displacement": 400, "draft": 1}
    assert flagged(units, {**light, "deck_edge_angle": degrees(atan(5 / 4))}) == []
    assert flagged(units, {**light, "deck_edge_angle": 70}) == ["deck_edge_angle"]
    assert flagged(units, {**light, "deck_edge_angle": 70}, {"hull_form": "catamaran"}) == []


def test_with_no_draft_the_freeboard_is_that_of_a_box(units):
    limit = degrees(atan(1.3 * (5 - 800 / 460) / 10)) + 0.5
    assert flagged(units, {"half_freeboard_angle": limit - 0.05}) == []
    assert flagged(units, {"half_freeboard_angle": limit + 0.05}) == ["half_freeboard_angle"]


def test_a_tabulated_angle_is_checked_too(units):
    assert flagged(units, {"draft": 2}, half_freeboard_angles=TABLE) == ["half_freeboard_angle"]


def test_a_table_of_angles_must_fall(units):
    assert flagged(units, downflooding_angles={**TABLE, "angle": [32, 33.9, 28]}) == []
    assert flagged(units, downflooding_angles={**TABLE, "angle": [32, 34.1, 28]}) == ["downflooding_angle"]
    two_trims = {"trim": [-1, -1, 0, 0], "displacement": [700, 900] * 2, "angle": [30, 25, 35, 30]}
    assert flagged(units, downflooding_angles=two_trims) == []
