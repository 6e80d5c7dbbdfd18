"""The class of waters that goes with each route: by custom, and where the law fixes its figures."""

from stability.vessel.particulars import ROUTES, Particulars, Route, Waters

# 170.170(a) and 171.080(f) name these services beside a class of waters.
FIXED_WATERS = {
    Route.OCEANS: Waters.EXPOSED,
    Route.GREAT_LAKES: Waters.EXPOSED,
    Route.GREAT_LAKES_SUMMER: Waters.PARTIALLY_PROTECTED,
}
USUAL_WATERS = {
    **FIXED_WATERS,
    Route.COASTWISE: Waters.EXPOSED,
    Route.LIMITED_COASTWISE: Waters.PARTIALLY_PROTECTED,
    Route.LAKES_BAYS_SOUNDS: Waters.PARTIALLY_PROTECTED,
    Route.RIVERS: Waters.PROTECTED,
}


def governing_waters(particulars: Particulars) -> tuple[Waters, str] | None:
    """The class whose wind and damage figures apply, and words for the working. None if no class is declared."""
    route, declared = particulars.route, particulars.waters
    if declared is None:
        return None
    if route in FIXED_WATERS and (fixed := FIXED_WATERS[route]).severity > declared.severity:
        return fixed, f"{fixed.words}, as the route “{ROUTES[route]}” requires"
    return declared, declared.words
