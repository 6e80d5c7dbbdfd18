"""Errors to plant in an honest submission. Each changes the document in place, or says that it has nothing to spoil."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.random import Generator

from tests.naval.booklet import printed

Document = dict[str, Any]
Blunder = Callable[[Document, Generator], bool]

FEET_PER_METRE = 1 / 0.3048
# A slip counts only if it moves a value by this share of the curve's greatest arm, or of the table's own figure.
LEAST_SLIP = 0.1


def scaled(factor: float | None, *paths: str) -> Blunder:
    """Multiplies the values at some paths. With no factor, they are given in the other system's unit of length."""

    def plant(document: Document, random: Generator) -> bool:
        by = factor or (FEET_PER_METRE if document["units"] == "metric" else 1 / FEET_PER_METRE)
        places = [place for path in paths if (place := _find(document, path))]
        for holder, key in places:
            holder[key] = printed((np.array(holder[key]) * by).tolist(), 4)
        return bool(places)

    return plant


def slipped(path: str, slip: Callable[[float, Generator], float]) -> Blunder:
    def plant(document: Document, random: Generator) -> bool:
        if not (place := _find(document, path)):
            return False
        column = place[0][place[1]]
        if path.endswith("kn"):
            column = column[random.integers(len(column))]
        for row in random.permutation(len(column)):
            wrong = round(slip(column[row], random), 4) if column[row] else 0
            if abs(wrong - column[row]) >= LEAST_SLIP * (max(column) if path.endswith("gz") else abs(column[row])) > 0:
                column[row] = wrong
                return True
        return False

    return plant


def decimal_point(value: float, random: Generator) -> float:
    return value * float(random.choice([0.1, 10]))


def leading_digit(value: float, random: Generator) -> float:
    text = str(value)
    at = next(index for index, character in enumerate(text) if character in "123456789")
    return float(f"{text[:at]}{random.choice([digit for digit in '123456789' if digit != text[at]])}{text[at + 1 :]}")


def other_system(document: Document, random: Generator) -> bool:
    document["units"] = "us" if document["units"] == "metric" else "metric"
    return True


def pasted_curve(document: Document, random: Generator) -> bool:
    departure, arrival = document["conditions"]
    if "righting_arms" in departure:
        arrival["righting_arms"] = departure["righting_arms"]
    return "righting_arms" in departure


def deck_edge_for_half_freeboard(document: Document, random: Generator) -> bool:
    departure = document["conditions"][0]
    if departure["deck_edge_angle"]:
        departure["half_freeboard_angle"] = departure["deck_edge_angle"]
    return bool(departure["deck_edge_angle"])


def _find(document: Document, path: str) -> tuple[Document, str] | None:
    *parents, key = path.split(".")
    holder = document
    for parent in parents:
        holder = document["conditions"][0] if parent == "condition" else holder.get(parent, {})
    return (holder, key) if key in holder else None


GZ = "condition.righting_arms.gz"
BLUNDERS: dict[str, Blunder] = {
    "GM 15% high": scaled(1.15, "condition.gm"),
    "Curve scaled by 1.2": scaled(1.2, GZ),
    "Cross curves scaled by 1.2": scaled(1.2, "cross_curves.kn"),
    "Slipped decimal point in a curve": slipped(GZ, decimal_point),
    "Wrong leading digit in a curve": slipped(GZ, leading_digit),
    "Slipped decimal point in KN": slipped("cross_curves.kn", decimal_point),
    "Slipped decimal point in KM": slipped("hydrostatics.km", decimal_point),
    "Slipped decimal point in tabulated displacement": slipped("hydrostatics.displacement", decimal_point),
    "Whole file in the other system": other_system,
    "Curve in the other unit": scaled(None, GZ),
    "Main dimensions in the other unit": scaled(None, "vessel.length", "vessel.lbp", "vessel.beam", "vessel.depth"),
    "Hydrostatic lengths in the other unit": scaled(
        None, "hydrostatics.draft", "hydrostatics.km", "hydrostatics.kb", "hydrostatics.bm"
    ),
    "One curve pasted into two conditions": pasted_curve,
    "Deck-edge angle given for half freeboard": deck_edge_for_half_freeboard,
}
