"""Positions typed by frame, or with a letter. Frames are 2 apart up to number 10 at x = 20, and then 3 apart."""

import random

import pytest

from stability.core.schema import ask_of
from stability.core.units import LENGTH, Units
from stability.vessel.conversion import convert_document
from stability.vessel.fields import fields_along, model_in
from stability.vessel.model import Vessel
from stability.vessel.points import axis_of, flattened, parse_entry
from stability.vessel.positions import Datum

FRAMES = [{"number": -2, "x": -4}, {"number": "10", "x": "20"}, {"number": 20, "x": "25f"}]
DRAFT = {"units": "us", "own_origin": "25", "frames": FRAMES}
FROM_THE_BOW = {"units": "us", "frames": [{"number": 0, "x": 40}, {"number": 20, "x": 0}]}
X, Y = "openings.0.x", "openings.0.y"

READ = [
    (X, "Fr 12", 20 + 2 * 3),
    (X, "fr 12+0.5", 26.5),
    (X, "FR.12 - 6 in", 25.5),
    (X, "frame -1", -2),
    (X, "Fr 12.5", 27.5),
    (X, "Fr 12½", 27.5),
    (X, "Fr 20+10 ft", 60),
    (X, "12.5a", 25 - 12.5),
    (X, "3' 6\" fwd", 28.5),
    (X, "3.048 m aft", 15),
    (X, "12 ft", 12),
    (Y, "3 s", -3),
    (Y, "2 1/2P", 2.5),
    ("tanks.0.x", "Fr 12 Fr 3", [6, 26]),
    ("tanks.0.y", "0, 5s", [-5, 0]),
    ("bulkheads", "Fr 2,Fr 5 + 1, 3f", [4, 11, 28]),
    ("bulkheads", "None", []),
    ("deck_edge", "Fr 0 -3 4\nFr 12+1 3 s 4\n5f,3p,4", [[0, -3, 4], [27, -3, 4], [30, 3, 4]]),
    ("profile", "X (ft)\tZ (ft)\r\nFr 1\t0\r\n2 a\t5\r\n\t\r\n7\t8\r\n", [[[2, 0], [23, 5]], [[7, 8]]]),
]


def read(path, text, draft=DRAFT):
    datum = Datum.of(draft)
    return parse_entry(path, fields_along(path.split("."))[-1], text, datum.units, datum)


@pytest.mark.parametrize(("path", "text", "expected"), READ)
def test_a_position_is_placed_on_the_vessels_axes(path, text, expected):
    assert read(path, text) == expected


@pytest.mark.parametrize(
    ("path", "text", "draft", "cause"),
    [
        (X, "Fr 12", {"units": "us"}, "needs the frames"),
        (X, "Fr 12", DRAFT | {"frames": [*FRAMES, {"number": "30"}]}, "needs the frames"),
        (X, "12a", {"units": "us"}, "under Your origin"),
        (X, "12a", {"units": "us", "own_origin": "midships"}, "under Your origin"),
        (X, "Fr 21", DRAFT, "which are -2 to 20"),
        (X, "Fr 12+300", DRAFT, "give the distance its unit"),
        (X, "Fr 12+1", FROM_THE_BOW, "either side of the frame"),
        (X, "3p", DRAFT, "use a, f or a frame"),
        (X, "-3a", DRAFT, "direction twice"),
        (X, "Fr 3-1a", DRAFT, "direction twice"),
        (Y, "3a", DRAFT, "use p or s"),
        (Y, "Fr 3+1p", DRAFT, "use p or s"),
        ("openings.0.z", "3f", DRAFT, "not a number"),
        ("tanks.0.z", "1, 3f", DRAFT, "not a number"),
        ("profile", "1, 2\n1, Fr 2", DRAFT, "line 2: .* not a height"),
        ("profile", "x (m)\tz (m)\n1\t2", DRAFT, "line 1"),
        ("bulkheads", "Fr 12, 18", DRAFT, '"18" is not written as the others are'),
        ("bulkheads", "Fr 12+0,5", DRAFT, "one figure or two"),
        ("tanks.0.y", "2, 5s", DRAFT, "give each position its letter"),
    ],
)
def test_a_position_in_doubt_is_refused(path, text, draft, cause):
    with pytest.raises(ValueError, match=cause):
        read(path, text, draft)


def test_frames_may_be_numbered_from_the_bow():
    assert [read(X, text, FROM_THE_BOW) for text in ("Fr 5", "Fr 5+0.5a", "Fr 5 + 0.5 f")] == [30, 29.5, 30.5]


@pytest.mark.parametrize("draft", [DRAFT, FROM_THE_BOW, DRAFT | {"units": "metric"}])
def test_each_way_of_showing_a_position_reads_back(draft):
    chance, datum = random.Random(1), Datum.of(draft)
    for x in (0, 20, 40, *(round(chance.uniform(0, 40), 3) for _ in range(40))):
        assert [read(X, text, draft) for text in datum.describe(x, "x")] == [x] * (1 + ("own_origin" in draft))
    assert (datum.describe(-1.5, "y"), Datum(Units.US).describe(3, "x")) == (["1.5s"], [])


@pytest.mark.parametrize(
    ("path", "text", "expected"), [each for each in READ if each[0] in {X, "deck_edge", "profile"}]
)
def test_a_switch_of_units_moves_no_position(path, text, expected):
    typed = {"openings": [{"x": text}]} if path == X else {path: text}
    metric = convert_document(DRAFT | typed, Units.METRIC)
    converted = metric["openings"][0]["x"] if path == X else metric[path]
    found = read(path, converted, metric) if isinstance(converted, str) else converted
    assert list(flattened(found)) == pytest.approx([each * 0.3048 for each in flattened(expected)], abs=1e-12)


def fields_of(model):
    for name, field in model.model_fields.items():
        yield from fields_of(nested) if (nested := model_in(field)) else [(name, field, ask_of(field))]


def test_every_field_that_is_measured_from_the_perpendicular_or_to_port_takes_a_position():
    words = {"x": ("forward of the aft perp", "from the aft perp"), "y": ("positive to port", "head, to port")}
    for name, field, ask in fields_of(Vessel):
        for axis, phrases in words.items():
            if ask and ask.quantity is LENGTH and any(each in f"{ask.label} {ask.help}".lower() for each in phrases):
                assert axis_of(name, field) == (None if name == "own_origin" else axis), name
