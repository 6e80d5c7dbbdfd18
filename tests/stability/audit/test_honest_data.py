"""Published and hand-made figures that must raise nothing."""

import numpy as np
import pytest

from stability.audit import audit
from stability.core.units import Units
from stability.vessel.conversion import convert_document
from stability.vessel.model import Vessel
from tests.shared import sample

KIND = {"name": "Honest", "service": "other", "propulsion": "power", "hull_form": "monohull"}


def reasons(document, units):
    vessel = Vessel.model_validate(convert_document({"assessed_on": "2026-12-01", **document}, Units(units)))
    return [discrepancy.reason for discrepancy in audit(vessel)]


def one_curve(gm, angle, gz):
    condition = {"name": "Loaded", "gm": gm, "righting_arms": {"angle": angle, "gz": gz}}
    return {"units": "metric", "vessel": KIND, "conditions": [condition]}


@pytest.mark.parametrize("draft", [None, 3.5, 4.5, 5.5])
@pytest.mark.parametrize("km", [9.0, 14.0])
def test_an_eighty_foot_ferry_worked_by_hand(units, draft, km):
    arms = {
        "angle": [0, 5, 10, 15, 20, 25, 30, 35, 40, 50, 60],
        "gz": [0, 0.35, 0.68, 0.95, 1.10, 1.08, 1.00, 0.86, 0.70, 0.30, -0.12],
    }
    angles = {"downflooding_angle": 38, "deck_edge_angle": 17.65, "half_freeboard_angle": 9.04}
    condition = {"name": "Out", "displacement": 120, "gm": 4.0, "wind_area": 900, "wind_lever": 9.5}
    size = {"length": 82, "lbp": 80, "beam": 22, "depth": 9, "passenger_lever": 5.5, "passengers": 149, "crew": 4}
    document = {
        "units": "us",
        "vessel": {**KIND, "service": "passenger", **size},
        "conditions": [{**condition, **angles, "righting_arms": arms}],
    }
    if draft:
        document["hydrostatics"] = {
            "draft": [draft - 1, draft - 0.5, draft, draft + 0.5, draft + 1],
            "displacement": [80, 100, 120, 140, 160],
            "km": [km + 1.5, km + 0.6, km, km - 0.4, km - 0.6],
        }
    assert reasons(document, units) == []


def test_a_two_sided_curve_is_read_from_upright(units):
    angle, gz = list(range(-30, 31, 10)), [-0.9, -0.75, -0.4, 0, 0.4, 0.75, 0.9]
    assert reasons(one_curve(2.3, angle, gz), units) == []
    assert reasons(one_curve(0.86, angle, gz), units) != []


def test_the_maxsurf_curve(units):
    rows = [
        line.replace(",", ".").split() for line in sample("maxsurf_gz_columns.txt").read_text("latin-1").splitlines()
    ]
    angle, gz = np.array([row for row in rows if row and row[0][0].isdigit()], dtype=float).T.tolist()
    assert len(angle) == 91
    assert reasons(one_curve(0.65, angle, gz), units) == []
    assert reasons(one_curve(0.65 * 1.15, angle, gz), units) != []


@pytest.fixture(scope="module")
def cargo_ship():
    book = pytest.importorskip("openpyxl").load_workbook(sample("cargo_ship_hydrostatics_kn.xlsx"), data_only=True)

    def table(sheet, **columns):
        rows = [row for row in book[sheet].values if isinstance(row[1], int | float)]
        return {name: [row[at] for row in rows] for name, at in {"trim": 0, "draft": 1, **columns}.items()}

    hydrostatics = {"displacement": 2, "volume": 3, "lcb": 4, "kb": 5, "waterplane_area": 6, "bm": 10, "km": 12}
    kn = table("Pantokarens", kn=slice(2, 13))
    return {
        "units": "metric",
        "vessel": {**KIND, "lbp": 130, "beam": 15.87},
        "hydrostatics": table("HydrostaticCurves", **hydrostatics),
        "cross_curves": {**kn, "angle": list(next(book["Pantokarens"].values)[2:13])},
        "downflooding_angles": table("Angle", angle=2),
        "deck_edge_angles": table("DeckAngle", angle=2),
    }


def test_the_cargo_ship(units, cargo_ship):
    conditions = [
        {"name": f"{weight} at {trim}", "displacement": weight, "kg": 5.8, "trim": trim}
        for weight in range(3000, 15000, 1300)
        for trim in (0, -0.5, -1.5)
    ]
    assert reasons({**cargo_ship, "conditions": conditions}, units) == []
