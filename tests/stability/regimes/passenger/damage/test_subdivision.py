"""Type I, and the spacing of bulkheads, against arithmetic."""

import pytest
from pytest import approx

from stability.assessment.rulebook import scope_of
from stability.regimes.passenger.damage.factor import factor_finding, permeability_finding
from tests.stability.damage.barge import built, checked, on
from tests.stability.regimes.passenger.damage.ships import TYPE_I, halved, liner, ship, with_curve
from tests.vessels import changed, finding, in_units, value


def factor(document):
    return factor_finding(scope_of(built(document)))


@pytest.mark.parametrize(
    ("inputs", "steps", "expected"),
    [
        ((300, 40e3, 30e3, 200e3, 200), {"CN": 96.6667, "B": 0.6172, "S": 70.9167}, 0.8107),
        ((300, 40e3, 30e3, 200e3, 100), {"CN": 63.3333}, 1),
        ((500, 150e3, 100e3, 1e6, 500, 200e3), {"CN": 81, "A": 0.7388, "B": 0.4065, "P1": 150e3, "Y2": 0.4286}, 0.5461),
        ((500, 150e3, 100e3, 1e6, 500, 200e3), {"Y1": 0.35, "X": 0.944}, 0.5461),
        ((520, 300e3, 200e3, 800e3, 100), {"CN": 63.5947, "FS": 0.5812, "Y1": 0.875, "X": 0.826}, 0.5),
        ((199.9, 40e3, 30e3, 200e3, 900), {}, 1),
        ((200, 40e3, 30e3, 200e3, 900), {}, 94 / 115 + 0.18),
        ((392, 10e3, 0, 200e3, 10), {}, 1),
        ((392.1, 10e3, 0, 200e3, 10), {}, 190 / 232.1 + 0.18),
        (
            (429.9, 100e3, 100e3, 210e3, 1),
            {},
            190 / 269.9 + 0.18 - (190 / 269.9 - 94 / 344.9) * (600 / 7 + 30000 / 429.9**2 - 23) / 100,
        ),
        ((430, 100e3, 100e3, 210e3, 1), {}, 0.5),
    ],
)
def test_the_factor_of_subdivision(inputs, steps, expected):
    found = factor(liner(*inputs))
    assert {symbol: value(found, symbol) for symbol in steps} == approx(steps, abs=1e-4)
    assert found.attained == approx(expected, abs=1e-4)


def test_the_metric_table_is_rounded_apart():
    assert factor(in_units(liner(300, 40e3, 30e3, 200e3, 200), "metric")).attained == approx(0.8142, abs=1e-4)
    assert factor(liner(61, 40e3, 30e3, 200e3, 900) | {"units": "metric"}).attained == 1


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ((60.9, 4e3, 3e3, 20e3, 900), 1),
        ((62, 4e3, 3e3, 20e3, 900), 29 / 36 + 0.18),
        ((120, 1e3, 0, 20e3, 10), 1),
        ((120.1, 1e3, 0, 20e3, 10), 58 / 71.1 + 0.18),
        (
            (130.9, 10e3, 10e3, 21e3, 1),
            58 / 81.9 + 0.18 - (58 / 81.9 - 29 / 104.9) * (600 / 7 + 2787 / 130.9**2 - 23) / 100,
        ),
        ((131, 10e3, 10e3, 21e3, 1), 0.5),
    ],
)
def test_the_bands_of_length_in_metres(inputs, expected):
    assert factor(liner(*inputs) | {"units": "metric"}).attained == approx(expected)


@pytest.mark.parametrize(
    ("units", "lbp", "binds"), [("us", 329.9, False), ("us", 330, True), ("metric", 99.9, False), ("metric", 100, True)]
)
def test_the_length_from_which_a_second_bulkhead_is_needed(units, lbp, binds):
    document = liner(lbp, 40e3, 30e3, 200e3, 200) | {"units": units}
    assert any(f.id == "171.065(d)" for f in checked(document).findings) == binds


def test_permeabilities_and_short_international_voyages():
    document = changed(
        liner(300, 40e3, 30e3, 200e3, 200), {"damage.machinery_unstowed": 8e3, "damage.aft_stowed": 16e3}
    )
    short = changed(document, {"vessel.international": True, "damage.short_international": True})
    found = [
        permeability_finding(scope_of(built(d)), r).attained for d in (document, short) for r in ("aft", "machinery")
    ]
    assert found == approx([0.63 + 0.35 / 2, 0.85 + 0.1 / 5, 0.95 - 0.35 / 5, 0.87])
    assert factor(short).attained == 0.5


@pytest.mark.parametrize(
    ("neighbour", "floodable", "outcome"),
    [(60, 200, "pass"), (60, 160, "pass"), (60, 159, "fail"), (100, 199.9, "fail")],
)
def test_a_long_compartment_may_pass_with_short_neighbours(neighbour, floodable, outcome):
    report = checked(with_curve(halved(60, 160, 160 + neighbour, 490, 520), floodable))
    assert on(report, "B")["171.065(a)"].outcome == outcome


def test_local_subdivision_lengthens_what_is_permitted():
    local = [{"x": 30, "port_volume": 3000, "starboard_volume": 2000, "section_area": 400}]
    report = checked(with_curve(halved(60, 160, 490, 520), 100) | {"local_subdivision": local})
    assert on(report, "A")["171.065(a)"].required == approx(50 + 2 * 2000 / 400)


@pytest.mark.parametrize(("first", "outcome"), [(440, "pass"), (439, "fail")])
def test_a_long_ship_has_a_second_bulkhead_near_the_bow(first, outcome):
    assert finding(checked(with_curve(halved(60, 160, first, 490, 520), 160)), "171.065(d)").outcome == outcome


@pytest.mark.parametrize(("floodable", "outcome"), [(178, "pass"), (177, "refer")])
def test_a_step_needs_both_its_compartments_within_nine_tenths(floodable, outcome):
    steps = [{"bulkhead": 60, "length": 5, "inboard": 0, "clearance": 50}]
    report = checked(with_curve(halved(60, 160, 490, 520), floodable) | {"bulkhead_steps": steps})
    assert finding(report, "171.067:step").outcome == outcome


@pytest.mark.parametrize(
    ("units", "lbp", "facts", "rule", "least"),
    [
        ("us", 50, {}, "171.070(e)(2)", 6),
        ("metric", 15, {}, "171.070(e)(2)", 1.8),
        ("us", 142.9, {}, "171.070(e)(2)", 14.29),
        ("us", 143, {}, "171.070(e)(1)", 14.29),
        ("metric", 43.4, {}, "171.070(e)(2)", 4.34),
        ("metric", 43.5, {}, "171.070(e)(1)", 4.305),
        ("us", 100, {"international": True, "passengers": 12}, "171.070(e)(1)", 13),
        ("us", 900, {}, "171.070(e)(1)", 37),
        ("us", 900, TYPE_I, "171.065(e)", 35),
        ("us", 300, TYPE_I, "171.065(e)", 19),
        ("metric", 100, TYPE_I, "171.065(e)", 6.05),
        ("metric", 300, TYPE_I, "171.065(e)", 10.7),
    ],
)
def test_least_spacing(units, lbp, facts, rule, least):
    for spacing, outcome in ((least, "pass"), (0.999 * least, "fail")):
        document = ship(spacing, 0.9 * lbp, lbp, **facts) | {"units": units, "damage": {"aft_end": 0}}
        assert finding(checked(document), rule).outcome == outcome


@pytest.mark.parametrize(
    ("length", "permeability", "outcome"), [(10, 0.95, "pass"), (9.99, 0.95, "fail"), (20, 0.85, "incomplete")]
)
def test_type_ii_on_a_submitted_curve(length, permeability, outcome):
    assert on(checked(with_curve(ship(10, 20, 36, 40), length, permeability)), "B")["171.070:length"].outcome == outcome


@pytest.mark.parametrize(
    ("inboard", "rule", "outcome"), [(2, "171.073:recess", "pass"), (1.99, "171.073:step", "refer")]
)
def test_a_recess_too_near_the_shell_is_a_step(inboard, rule, outcome):
    steps = [{"bulkhead": 20, "length": 2, "inboard": inboard, "clearance": 4}]
    assert finding(checked(ship(10, 20, 36, 40) | {"bulkhead_steps": steps}), rule).outcome == outcome


@pytest.mark.parametrize(("units", "lbp", "least"), [("us", 300, 19), ("metric", 100, 6.05)])
@pytest.mark.parametrize(("more", "outcome"), [(0.001, "pass"), (0, "fail")])
def test_a_recess_under_type_i_needs_more_than_the_least_spacing(units, lbp, least, more, outcome):
    steps = [{"bulkhead": 40, "length": 2, "inboard": 2, "clearance": least + more}]
    document = ship(40, 0.9 * lbp, lbp, **TYPE_I) | {"units": units, "bulkhead_steps": steps}
    assert finding(checked(document), "171.067:recess").outcome == outcome


@pytest.mark.parametrize("name", halved(60, 160, 490, 520)["damage"])
def test_type_i_passes_on_nothing_less_than_it_is_given(name):
    whole = with_curve(halved(60, 160, 490, 520), 900)
    full, short = (
        {f.outcome for f in checked(document).findings if f.id == "171.065(a)"}
        for document in (whole, changed(whole, {f"damage.{name}": None}))
    )
    assert full == {"pass"} and "incomplete" in short


def test_lengths_and_volumes_change_with_the_units():
    document = in_units(with_curve(halved(60, 160, 490, 520), 100), "metric")
    assert (document["floodable_lengths"][0]["length"], document["damage"]["aft_volume"]) == approx(
        (30.48, 250e3 * 0.3048**3)
    )
