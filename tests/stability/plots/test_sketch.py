import random
from xml.etree import ElementTree

import pytest

from stability.plots.features import DRAWN_FIELDS, VesselFeatures
from stability.plots.sketch import VIEWS, VesselSketch

BARGE = {"units": "metric", "vessel": {"lbp": 40, "beam": 10, "depth": 3}}


def drawn(document, view, edited=DRAWN_FIELDS):
    return ElementTree.fromstring(VesselSketch(VesselFeatures(BARGE | document), edited).svg(view))


def place_of(svg, dot):
    """The vessel's coordinates of where a dot is drawn."""
    left, right, bottom, top = map(float, svg.get("data-window").split())
    across, down = (float(dot.get(name).removesuffix("%")) / 100 for name in ("cx", "cy"))
    return left + across * (right - left), top + down * (bottom - top)


@pytest.mark.parametrize(("view", "place"), [("profile", (12, 6)), ("plan", (12, 4)), ("section", (4, 6))])
def test_an_opening_is_drawn_at_its_place_under_its_name(view, place):
    svg = drawn({"openings": [{"name": "<b>Vent</b>", "x": 12, "y": 4, "z": 6}]}, view)
    (dot,) = svg.findall("circle[@data-of='openings.0']")
    assert place_of(svg, dot) == pytest.approx(place, abs=1e-3)
    assert dot.findtext("title") == "<b>Vent</b>"


def test_a_section_has_port_on_the_left():
    left, right, _, _ = map(float, drawn({}, "section").get("data-window").split())
    assert left > 5 and right < -5


def test_a_half_entered_row_is_drawn_only_in_the_views_that_it_has_coordinates_for():
    document = {"openings": [{"x": 12, "y": "soon", "z": 6}]}
    assert [len(drawn(document, view).findall("circle")) for view in VIEWS] == [1, 0, 0]


def test_a_tank_that_is_a_compartment_takes_its_box():
    document = {
        "compartments": [{"name": "Fuel", "aft": 10, "forward": 14, "z": [0, 2]}],
        "tanks": [{"name": "Fuel", "shape": "compartment"}],
    }
    assert drawn(document, "profile").find(".//path[@data-of='tanks.0']").get("d") == "M10 0L14 0L14 2L10 2Z"


def test_only_what_is_edited_has_handles():
    document = {"bulkheads": [10, 30], "profile": [[[0, 0], [0, 5], [9, 5]]]}
    handles = [
        len(drawn(document, "profile", edited).findall("*[@data-at]")) for edited in ([], ["bulkheads"], DRAWN_FIELDS)
    ]
    assert handles == [0, 2, 5]


def test_any_unfinished_draft_is_drawn_or_left_out():
    choose = random.Random(1).choice

    def figure():
        return choose([0, 0, 1e-9, 3, -7.5, 40, 9e5, 1e300, "soon", None])

    def figures(count):
        return [figure() for _ in range(count)]

    for _ in range(200):
        document = {
            "units": "us",
            "vessel": {name: figure() for name in ("lbp", "beam", "depth")},
            "openings": [{axis: figure() for axis in "xyz"}],
            "compartments": [{"aft": figure(), "forward": figure(), "y": figures(2), "z": figure()}],
            "bulkheads": choose([figures(2), "soon"]),
            "deck_edge": [figures(3), figures(3)],
            "profile": choose([[[figures(2)], []], "soon"]),
        }
        sketch = VesselSketch(VesselFeatures(document), DRAWN_FIELDS)
        for svg in filter(None, map(sketch.svg, VIEWS)):
            assert float(ElementTree.fromstring(svg).get("height")) >= 0


def test_an_outline_that_crosses_itself_is_pointed_out_and_an_overlap_is_not():
    side, house, begun = [(0, 0), (9, 0), (9, 3), (0, 3)], [(2, 2), (2, 5), (6, 5), (6, 2)], [(1, 1), (2, 2)]
    bow_tie = [(2, 3), (6, 5), (6, 3), (2, 5)]  # Its diagonals meet at their middles.
    features = VesselFeatures({"units": "metric", "profile": [side, house, begun], "sail_profile": [bow_tie]})
    (warning,) = VesselSketch(features, edited={"profile", "sail_profile"}).warnings()
    assert "crosses itself at x 4 m, z 4 m" in warning
