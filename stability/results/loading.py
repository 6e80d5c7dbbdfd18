"""How the conditions and the lightship were built up, as a report keeps it."""

from stability.results.findings import Missing, Result, Side, Step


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


class FreeboardReading(Result):
    x: float
    side: Side
    is_mark: bool  # a draft mark, and not a freeboard
    reading: float
    height: float  # above the baseline, of what it was read from, with any allowance
    draft: float  # the height of the water that it gives
    residual: float  # above the fitted waterline
    bad: bool


class Waterline(Result):
    """How the vessel floated at its test. If it has readings it was fitted to them, and otherwise it was typed."""

    lbp: float
    draft_aft: float
    draft_forward: float
    heel: float | None
    readings: tuple[FreeboardReading, ...] = ()
    sag: float | None = None  # of the middle below the perpendiculars; a hog is negative
    # Those of the fit, at 95%.
    draft_uncertainty: float = 0.0
    trim_uncertainty: float = 0.0

    @property
    def draft(self) -> float:
        return (self.draft_aft + self.draft_forward) / 2

    @property
    def trim(self) -> float:
        return self.draft_forward - self.draft_aft


class SurveySummary(Result):
    """A deadweight survey. The uncertainties are the lightship's, at 95%, or None if the tables cannot give them."""

    weight_uncertainty: float | None
    lcg_uncertainty: float | None
    working: tuple[Step, ...]


class CheckSurvey(Result):
    """A deadweight survey of a sister or of a changed vessel, against the lightship that was calculated for it."""

    predicted: Line
    weight: float
    lcg: float

    @property
    def weight_off(self) -> float:
        """In percent of the predicted weight."""
        return 100 * abs(self.weight / self.predicted.weight - 1)

    def lcg_off(self, length: float) -> float:
        """In percent of a length."""
        return 100 * abs(self.lcg - self.predicted.lcg) / length


class ChangeSummary(Result):
    """Since the last test, in percent: of the lightship as tested, and of LBP."""

    weight: float
    share: float
    lcg_shift: float | None
    calls_for: str  # the survey or test that is still owed, if any
    reason: str = ""


class LightshipSummary(Result):
    lines: tuple[Line, ...] = ()
    total: Line | None = None
    inclining: InclineSummary | None = None
    changes: ChangeSummary | None = None
    missing: tuple[Gap, ...] = ()
    doubts: tuple[str, ...] = ()
    waterline: Waterline | None = None
    survey: SurveySummary | None = None
    afloat: Line | None = None  # the vessel as it was inclined or surveyed
    measured: Line | None = None  # the lightship that the test's record gives
    check_survey: CheckSurvey | None = None
    tested: Line | None = None  # the lightship as its last test or survey left it, before the changes since
    hull_sha256: str = ""  # of the hull file that the record was reduced on

    @property
    def survey_in_use(self) -> SurveySummary | None:
        """The record's survey, unless the typed figures of a check survey have replaced its weight and LCG."""
        check, measured = self.check_survey, self.measured
        is_replaced = check and measured and (check.weight, check.lcg) != (measured.weight, measured.lcg)
        return None if is_replaced else self.survey


class LoadingSummary(Result):
    lightship: LightshipSummary | None = None
    conditions: tuple[ConditionLoad, ...] = ()
    warnings: tuple[str, ...] = ()  # only in a run that an older release stored
    tank_orders: tuple[str, ...] = ()  # for the letter
