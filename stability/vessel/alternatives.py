"""The fields that can be given in place of another."""

from stability.vessel.decks import SPACE_FIELDS
from stability.vessel.fields import label_of, value_at
from stability.vessel.model import Vessel

HULL_REPLACES = {"hydrostatics", "cross_curves", "damage_results"}
# For a condition's field, the table that serves every condition.
TABLES = {
    "righting_arms": "cross_curves",
    "downflooding_angle": "downflooding_angles",
    "deck_edge_angle": "deck_edge_angles",
    "half_freeboard_angle": "half_freeboard_angles",
}
# For a condition's field, what it is measured from if there is a hull.
DRAWN = {
    "downflooding_angle": "openings",
    "manual_closure_angle": "openings",
    "deck_edge_angle": "deck_edge",
    "half_freeboard_angle": "deck_edge",
    "least_freeboard": "deck_edge",
    "stern_freeboard": "deck_edge",
    "wind_area": "profile",
    "wind_lever": "profile",
    "sail_area": "sail_profile",
    "sail_lever": "sail_profile",
}


def alternatives_to(vessel: Vessel, path: str) -> list[str]:
    """The paths of the fields that would each serve this vessel in place of the one at `path`."""
    row, _, name = path.rpartition(".")
    if path in HULL_REPLACES:
        return ["hull"]
    if row.startswith("details.decks.") and name in SPACE_FIELDS:
        return [f"{row}.{other}" for other in SPACE_FIELDS if other != name]
    if row.rpartition(".")[0] != "conditions":
        return []
    if name == "gm":
        return [f"{row}.kg"]
    drawn = [DRAWN[name]] if vessel.hull and name in DRAWN else []
    tabulated = [TABLES[name]] if name in TABLES else []
    return [*drawn, *tabulated, *(["hull"] if name == "righting_arms" else [])]


def open_alternatives(vessel: Vessel, path: str) -> list[str]:
    """Those of the alternatives that the vessel does not give."""
    return [other for other in alternatives_to(vessel, path) if not _is_given(vessel, other)]


def label_as_alternative(path: str) -> str:
    """A field's label. That of a table of angles would otherwise be too like the angle's own."""
    return f"Table of {label_of(path).lower()}" if path.endswith("_angles") else label_of(path)


def _is_given(vessel: Vessel, path: str) -> bool:
    try:
        return value_at(vessel, path) is not None
    except IndexError:  # a load that the check made up, and the vessel does not list
        return False
