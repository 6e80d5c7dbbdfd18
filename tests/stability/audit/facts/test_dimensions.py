import pytest

from tests.stability.audit.box import flagged, hydrostatics, scaled


@pytest.mark.parametrize(("within", "beyond"), [(5.29, 5.31), (4.71, 4.69)])
def test_deck_at_the_marks(units, within, beyond):
    assert flagged(units, details={"marks": {"deck_height": within}}) == []
    assert flagged(units, details={"marks": {"deck_height": beyond}}) == ["deck_height"]


@pytest.mark.parametrize(("within", "beyond"), [(4.99, 5.01), (0.84, 0.83)])
def test_passenger_lever(units, within, beyond):
    assert flagged(units, particulars={"passenger_lever": within}) == []
    assert flagged(units, particulars={"passenger_lever": beyond}) == ["passenger_lever"]


@pytest.mark.parametrize(
    ("form", "within", "beyond"), [("monohull", 2299, 2301), ("monohull", 51, 49), ("catamaran", 21, 19)]
)
def test_displacement_against_the_box_to_the_deck(units, form, within, beyond):
    assert flagged(units, {"displacement": within}, {"hull_form": form}) == []
    assert flagged(units, {"displacement": beyond}, {"hull_form": form}) == ["displacement"]


def test_draft_against_depth(units):
    assert flagged(units, {"draft": 4.99}) == []
    assert flagged(units, {"draft": 5.01}) == ["draft"]


def test_table_larger_than_the_hull(units):
    # The box is 40 m long, and a length is allowed 15% of overhang: 34.8 m.
    assert flagged(units, None, {"lbp": 35}, hydrostatics=hydrostatics()) == []
    assert flagged(units, None, {"lbp": 34.5}, hydrostatics=hydrostatics()) == ["displacement"]


@pytest.mark.parametrize(("form", "within", "beyond"), [("monohull", 160, 163), ("pontoon", 1000, 1020)])
def test_table_far_smaller_than_the_hull(units, form, within, beyond):
    def found(length):
        return flagged(units, None, {"lbp": length, "hull_form": form, "depth": None}, hydrostatics=hydrostatics())

    assert (found(within), found(beyond)) == ([], ["waterplane_area"])


def test_km_beyond_any_waterplane(units):
    # At 1 m, KM is 8.833 m and may reach 1 + 1.15 × 8.333 = 10.58 m, or more with two hulls.
    assert flagged(units, hydrostatics=scaled(hydrostatics(), "km", 1.19)) == []
    assert flagged(units, hydrostatics=scaled(hydrostatics(), "km", 1.21)) == ["km"]
    assert flagged(units, None, {"hull_form": "catamaran"}, hydrostatics=scaled(hydrostatics(), "km", 1.21)) == []


@pytest.mark.parametrize(("within", "beyond"), [(97, 95), (1379, 1381)])
def test_wind_area(units, within, beyond):
    # The bare side is 40 × 3 = 120 m², and the wall is 46 × 30 m.
    assert flagged(units, {"draft": 2, "wind_area": within}) == []
    assert flagged(units, {"draft": 2, "wind_area": beyond}) == ["wind_area"]


def test_a_rig_may_have_any_wind_area(units):
    assert flagged(units, {"wind_area": 2000}, {"propulsion": "sail"}) == []


def test_wind_lever(units):
    # 120 / 46 / 2 + 0.3 × 2 = 1.904 m. The true lever is 2.5 m, and 1.5 m from the waterline.
    assert flagged(units, {"draft": 2, "wind_area": 120, "wind_lever": 1.91}) == []
    assert flagged(units, {"draft": 2, "wind_area": 120, "wind_lever": 1.9}) == ["wind_lever"]
