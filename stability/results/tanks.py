"""A tank's capacity, as a report stores it."""

from stability.results.findings import Result


class TankSummary(Result):
    """A full tank."""

    name: str
    volume: float
    weight: float
    lcg: float
    tcg: float
    vcg: float
    free_surface_moment: float  # at its worst level
