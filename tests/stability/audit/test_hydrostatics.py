import numpy as np
import pytest

from stability.audit import audit
from tests.stability.audit import box
from tests.stability.audit.box import changed, flagged, hydrostatics, scaled

ROW = 8  # 3 m, 1,200 t, KM 4.278 m


def test_the_box_is_clean(units):
    assert flagged(units, hydrostatics=hydrostatics("volume", "kb", "bm", "waterplane_area", "immersion")) == []
    assert flagged(units, hydrostatics=box.trimmed_hydrostatics()) == []


def test_falling_displacement_names_both_rows():
    table = changed(hydrostatics(), "displacement", ROW, 1099)
    found = audit(box.vessel("metric", hydrostatics=table))[0]
    assert (found.quantity, found.condition, found.submitted, found.expected) == ("displacement", None, 1099, 1100)
    assert "1100 t at 2.75 m and only 1099 t at 3 m" in found.reason


@pytest.mark.parametrize(
    ("columns", "column", "within", "beyond", "quantity"),
    [
        (["volume"], "volume", 1.028, 1.035, "displacement"),
        (["volume"], "volume", 0.975, 0.968, "displacement"),
        (["waterplane_area"], "waterplane_area", 1.05, 1.06, "displacement"),
        (["waterplane_area"], "waterplane_area", 0.955, 0.945, "displacement"),
        (["immersion"], "immersion", 1.05, 1.08, "displacement"),
        (["waterplane_area", "immersion"], "immersion", 1.03, 1.05, "immersion"),
        (["kb", "bm"], "km", 1.009, 1.012, "km"),
        (["kb", "bm"], "km", 0.991, 0.988, "km"),
    ],
)
def test_a_column_against_its_fellows(units, columns, column, within, beyond, quantity):
    table = hydrostatics(*columns)
    assert flagged(units, hydrostatics=scaled(table, column, within)) == []
    assert flagged(units, hydrostatics=scaled(table, column, beyond)) == [quantity]


def test_a_wrong_waterplane_shows_through_layers_thinner_than_their_rounding(units):
    table = hydrostatics("waterplane_area", drafts=np.arange(100, 400) / 100)
    assert flagged(units, hydrostatics=table) == []
    assert flagged(units, hydrostatics=scaled(table, "waterplane_area", 1.1)) == ["displacement"]


@pytest.mark.parametrize("sign", [1, -1])
def test_kb_against_the_integral(units, sign):
    # 5% of 3 m, and a quarter of each 0.25 m layer over the 800 t of 1,200 t that they make up: 0.192 m.
    assert flagged(units, hydrostatics=changed(hydrostatics("kb"), "kb", ROW, 1.5 + sign * 0.19)) == []
    assert flagged(units, hydrostatics=changed(hydrostatics("kb"), "kb", ROW, 1.5 + sign * 0.21)) == ["kb"]


def test_km_out_of_line(units):
    # Δ·KM may be out by 8% of the next row's 5,446 t-m: 0.363 m at 1,200 t.
    km = 1.5 + 100 / 36
    assert flagged(units, hydrostatics=changed(hydrostatics(), "km", ROW, km + 0.35)) == []
    assert flagged(units, hydrostatics=changed(hydrostatics(), "km", ROW, km + 0.4)) == ["km"]


def test_displacement_out_of_line_where_the_rows_are_far_apart(units):
    table, loose = hydrostatics(drafts=np.arange(0.5, 4.6, 0.5)), {"lbp": None}
    # 8% of the next row's 1,200 t.
    assert "displacement" not in flagged(units, None, loose, hydrostatics=changed(table, "displacement", 4, 1090))
    assert flagged(units, None, loose, hydrostatics=changed(table, "displacement", 4, 1105)) == ["displacement"]


def test_rows_past_the_deck_lose_their_waterplane_without_alarm(units):
    table = hydrostatics(drafts=np.arange(1, 5.01, 0.25))
    assert flagged(units, hydrostatics=changed(table, "km", 16, 2.5)) == []
