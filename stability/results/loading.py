"""How the conditions and the lightship were built up, as a report keeps it."""

from stability.results.findings import Missing, Result, Step


class Line(Result):
    """One row of a table of weights."""

    name: str
    weight: float
    lcg: float
    tcg: float
    vcg: float
    fill: float | None = None  # percent
    free_surface_moment: float | None = None
    note: str = ""


class Gap(Missing):
    reason: str = ""


class ConditionLoad(Result):
    name: str
    lines: tuple[Line, ...]
    total: Line | None  # none while anything is missing
    fluid_kg: float | None = None
    damage_moment: float | None = None  # the free-surface moment of 170.290
    missing: tuple[Gap, ...] = ()
    doubts: tuple[str, ...] = ()


class PendulumReading(Result):
    move: int  # 0 is the first mark
    pendulum: int
    moment: float
    tangent: float
    residual: float  # of the deflection, from the fitted line
    bad: bool


class InclineSummary(Result):
    readings: tuple[PendulumReading, ...]
    slope: float  # of the tangent against the moment
    intercept: float
    gm: float | None = None
    uncertainty: float | None = None  # of the lightship's KG, at 95%
    working: tuple[Step, ...] = ()


class ChangeSummary(Result):
    """Since the last test, in percent: of the lightship as tested, and of LBP."""

    weight: float
    share: float
    lcg_shift: float | None
    calls_for: str


class LightshipSummary(Result):
    lines: tuple[Line, ...] = ()
    total: Line | None = None
    inclining: InclineSummary | None = None
    changes: ChangeSummary | None = None
    missing: tuple[Gap, ...] = ()
    doubts: tuple[str, ...] = ()


class LoadingSummary(Result):
    lightship: LightshipSummary | None = None
    conditions: tuple[ConditionLoad, ...] = ()
    warnings: tuple[str, ...] = ()
    tank_orders: tuple[str, ...] = ()  # for the letter
