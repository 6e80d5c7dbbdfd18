"""A box 40 × 10 × 5 m in fresh water, whose every figure has a closed form. At 2 m it displaces 800 t."""

import numpy as np

from stability.audit import audit
from stability.core.units import Units
from stability.vessel.conversion import convert_document
from stability.vessel.model import Vessel

BM = 10**2 / (12 * 2)
KM = 1 + BM
KG = 3.0
GM = KM - KG
DRAFTS = np.arange(1, 4.01, 0.25)
HEELS = np.arange(0, 21, 2.0)  # the bilge comes out at 21.8°


def hydrostatics(*extra, drafts=DRAFTS):
    columns = {
        "draft": drafts,
        "displacement": 400 * drafts,
        "km": drafts / 2 + 100 / (12 * drafts),
        "volume": 400 * drafts,
        "kb": drafts / 2,
        "bm": 100 / (12 * drafts),
        "waterplane_area": 400 + 0 * drafts,
        "immersion": 4 + 0 * drafts,
    }
    return {name: columns[name].tolist() for name in ("draft", "displacement", "km", *extra)}


def trimmed_hydrostatics(trims=(-1.0, 0.0, 1.0)):
    """The profile under water is a trapezoid."""
    trim, draft = (grid.ravel() for grid in np.meshgrid(trims, DRAFTS, indexing="ij"))
    kb = draft / 2 + trim**2 / (24 * draft)
    columns = {"trim": trim, "draft": draft, "displacement": 400 * draft, "kb": kb, "km": kb + 100 / (12 * draft)}
    return {name: column.tolist() for name, column in {**columns, "lcb": 20 + 40 * trim / (12 * draft)}.items()}


def wall_sided(heels=HEELS, draft=2.0, kg=KG, tcg=0.0):
    heel, bm = np.radians(heels), 100 / (12 * draft)
    return (draft / 2 + bm - kg + bm * np.tan(heel) ** 2 / 2) * np.sin(heel) + tcg * np.cos(heel)


def curve(heels=HEELS, scale=1.0, **loading):
    return {"angle": np.array(heels, dtype=float).tolist(), "gz": (scale * wall_sided(heels, **loading)).tolist()}


def cross_curves(heels=HEELS, drafts=(2.0, 2.25, 2.5), assumed_kg=0.0):
    return {
        "displacement": [400 * draft for draft in drafts],
        "angle": np.array(heels, dtype=float).tolist(),
        "kn": [wall_sided(heels, draft, assumed_kg).tolist() for draft in drafts],
        "assumed_kg": assumed_kg,
    }


def vessel(units, condition=None, particulars=None, others=(), **rest):
    """Described in metres and tonnes, and converted."""
    kind = {"name": "Box", "service": "passenger", "propulsion": "power", "hull_form": "monohull"}
    document = {
        "units": "metric",
        "assessed_on": "2026-12-01",
        "specific_gravity": 1.0,
        "vessel": {**kind, "lbp": 40, "beam": 10, "depth": 5, **(particulars or {})},
        "conditions": [{"name": "Loaded", "displacement": 800, **(condition or {})}, *others],
        **rest,
    }
    return Vessel.model_validate(convert_document(document, Units(units)))


def flagged(*arguments, **keywords):
    return [discrepancy.quantity for discrepancy in audit(vessel(*arguments, **keywords))]


def changed(table, column, row, value):
    return {**table, column: [value if index == row else old for index, old in enumerate(table[column])]}


def scaled(table, column, factor):
    return {**table, column: (np.array(table[column]) * factor).tolist()}
