"""What a pass rests on: the inputs that help the vessel, and that nothing else in its file bears out."""

from stability.results.findings import Result

Shapes = tuple[tuple[tuple[float, float], ...], ...]


class Picture(Result):
    """An assumption in the side view, as (x, z). One point is a place, two are a line, and more are an area."""

    stated: Shapes = ()
    cautious: Shapes = ()
    limit: Shapes = ()


class Assumption(Result):
    """One such input, and what became of the pass with a cautious value in its place."""

    field: str  # the path of the input, such as `lightship.kg`
    decisive: bool
    stated: float | None = None
    cautious: float | None = None
    limit: float | None = None  # the worst value that still passes, where that was solved
    unit: str | None = None
    reason: str
    title: str
    to_check: str  # what the reviewer should compare it with
    covers: tuple[str, ...] = ()  # the paths of the other inputs that are checked with it
    together_with: tuple[str, ...] = ()  # the other fields of its group, if it is decisive only with them
    picture: Picture | None = None
