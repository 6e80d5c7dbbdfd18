"""Vessel documents for tests, and short ways to judge them."""

import copy
import io
import json
import zipfile

import stability
from stability.core.units import Units
from stability.vessel.conversion import convert_document
from stability.vessel.validation import validate
from tests.shared import ROOT

FOOT = 0.3048
LONG_TON = 2240 * 0.45359237 / 1000
BOTH_SYSTEMS = ["us", "metric"]

CURVE = {
    "angle": [0, 5, 10, 15, 20, 25, 30, 35, 40, 50, 60],
    "gz": [0, 0.35, 0.68, 0.95, 1.10, 1.08, 1.00, 0.86, 0.70, 0.30, -0.12],
}


def example(name, file="vessel.json"):
    return json.loads((ROOT / "examples" / name / file).read_text(encoding="utf-8"))


def example_hull(name):
    return (ROOT / "examples" / name / "hull.obj").read_bytes()


def zipped(document, hull_of):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("vessel.json", json.dumps(document))
        archive.writestr(document["hull"]["file"], example_hull(hull_of))
    return packed.getvalue()


def eighty_footer(units="us", vessel=None, condition=None, **top):
    """80 by 22 ft with 3.5 ft of freeboard, 120 LT and 149 passengers; in metric, the same converted exactly."""
    length, weight = (1, 1) if units == "us" else (FOOT, LONG_TON)
    return {
        "units": units,
        "assessed_on": "2026-12-01",
        "vessel": {
            "name": "Eighty",
            "service": "passenger",
            "propulsion": "power",
            "hull_form": "monohull",
            "waters": "partially-protected",
            "built": "2005-05-01",
            "gross_tons": 95,
            "international": False,
            "length": 82 * length,
            "lbp": 80 * length,
            "beam": 22 * length,
            "depth": 9 * length,
            "passengers": 149,
            "crew": 4,
            "passenger_lever": 5.5 * length,
            **(vessel or {}),
        },
        "conditions": [
            {
                "name": "Departure",
                "displacement": 120 * weight,
                "gm": 4.0 * length,
                "righting_arms": {"angle": CURVE["angle"], "gz": [gz * length for gz in CURVE["gz"]]},
                "downflooding_angle": 38,
                "deck_edge_angle": 17.65,
                "half_freeboard_angle": 9.0395,
                "wind_area": 900 * length**2,
                "wind_lever": 9.5 * length,
                **(condition or {}),
            }
        ],
        **top,
    }


def changed(document, changes):
    """A copy with new values at dotted paths. None removes a field."""
    document = copy.deepcopy(document)
    for path, value in changes.items():
        *parents, last = (int(part) if part.isdigit() else part for part in path.split("."))
        holder = document
        for part in parents:
            holder = holder.setdefault(part, {}) if isinstance(holder, dict) else holder[part]
        if value is not None:
            holder[last] = copy.deepcopy(value)
        elif isinstance(holder, list) or last in holder:
            del holder[last]
    return document


def in_units(document, units):
    return convert_document(document, Units(units))


def tabulate(arm, end=60, step=1):
    angles = [index * step for index in range(round(end / step) + 1)]
    return {"angle": angles, "gz": [arm(angle) for angle in angles]}


def judge(document, *, assumptions=False):
    return stability.check(validate(document, "test"), assumptions=assumptions)


def finding(report, rule, condition=None, side=None):
    found = [f for f in report.findings if f.id == rule and condition in {None, f.condition} and f.side == side]
    assert found, f"no {rule} among {sorted({f.id for f in report.findings})}"
    return found[0]


def value(found, symbol):
    return next(step.value for step in found.working if step.symbol == symbol)


def outcome(document, rule):
    return finding(judge(document), rule).outcome


def referred(document):
    return {f.id for f in judge(document).findings if f.outcome == "refer" and f.part_of is None}
