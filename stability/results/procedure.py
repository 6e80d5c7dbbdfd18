"""The plan for a stability test, as a report keeps it."""

from stability.results.findings import Result
from stability.results.loading import Line


class PlannedPendulum(Result):
    place: str
    length: float
    deflection: float  # to each side, at the full heel
    is_proposed: bool


class PlannedMove(Result):
    weight: int  # its number; those that start to port come first
    distance: float  # to starboard
    moment: float  # of all the moves so far
    heel: float


class PlannedInclining(Result):
    test_weight: float
    count: int
    shift: float
    proposed: tuple[str, ...]  # which of `test_weight` and `shift` the designer left to the program
    heel: float  # to each side
    wet_heel: float  # at which the first deck edge or opening reaches the water
    first_wet: str
    uncertainty: float  # of the lightship's KG, were every reading perfect
    pendulums: tuple[PlannedPendulum, ...]
    moves: tuple[PlannedMove, ...]


class PlannedStation(Result):
    """Where to read the freeboards. The height is the deck edge's, if that is known."""

    x: float
    height: float | None
    freeboard: float | None


class ProcedurePlan(Result):
    lines: tuple[Line, ...]  # the estimated lightship, and all else that will be aboard or missing
    total: Line
    specific_gravity: float
    draft_aft: float
    draft_forward: float
    km: float
    gm: float
    stations: tuple[PlannedStation, ...]
    inclining: PlannedInclining | None  # none for a deadweight survey
