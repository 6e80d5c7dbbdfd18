"""The figures of a trim and stability booklet, each rounded as it is printed.

The pages, the workbook and the worked example all read these same numbers. Lengths and tons are in the vessel's units.
Heights are above the baseline, LCG is forward of the aft perpendicular, TCG is to port, and trim is the forward draft
less the aft draft.
"""

from itertools import pairwise

from stability.core.units import Units
from stability.results.findings import Result
from stability.vessel.weights import Kind


class FigureColumn(Result):
    key: str
    heading: str
    unit: str
    decimals: int

    def show(self, value: float | None) -> str:
        return "–" if value is None else f"{value:z,.{self.decimals}f}"


class FigureTable(Result):
    """A table of numbers. A cell is None where there is no figure."""

    columns: tuple[FigureColumn, ...]
    rows: tuple[tuple[float | None, ...], ...]
    trim: float | None = None  # at which it was calculated, if it depends on one and that is known
    note: str = ""  # what a reader must know to use it

    @property
    def printed(self) -> list[list[str]]:
        """Each row's cells as text."""
        return [[column.show(cell) for column, cell in zip(self.columns, row, strict=True)] for row in self.rows]

    def has(self, key: str) -> bool:
        return any(column.key == key for column in self.columns)

    def position(self, key: str) -> int:
        return [column.key for column in self.columns].index(key)

    def values(self, key: str) -> list[float | None]:
        position = self.position(key)
        return [row[position] for row in self.rows]

    def read(self, key: str, by: str, at: float) -> float | None:
        """One column, in proportion between the rows of a rising one. None outside the table, or beside a gap."""
        rows = [
            (place, value) for place, value in zip(self.values(by), self.values(key), strict=True) if place is not None
        ]
        for place, value in rows:
            if place == at:
                return value
        for (low, first), (high, second) in pairwise(rows):
            if low < at < high and first is not None and second is not None:
                return first + (second - first) * (at - low) / (high - low)
        return None


class Decimals(Result):
    """How many decimals the loading sheet carries."""

    weight: int
    height: int  # VCG, KG, KM and GM
    length: int  # LCG, TCG, draft and trim
    moment: int


class TankTable(Result):
    """One tank's soundings, from empty to full.

    Its keys are sounding (unless only a capacity table was submitted), percent, volume, weight, lcg, tcg, vcg, fsm and
    counted. `counted` is the free-surface moment to enter on the sheet: between two rows, take the greater.
    """

    name: str
    contents: str
    specific_gravity: float
    table: FigureTable
    is_standing: bool  # whether 46 CFR 170.285 counts its greatest free surface at every level, even empty or full
    lowest_percent: float = 0.0  # nothing is known between empty and this


class DraftMark(Result):
    """A set of draft marks. It reads `Booklet.marks_zero` more than the draft above the baseline there."""

    name: str
    x: float


class LimitCurve(Result):
    """The maximum KG, corrected for free surface, for one kind of service.

    The table's keys are displacement, draft, max_kg and least_gm. Enter it with the true displacement, in any water
    that it covers. Its draft and GM are those of the sheet's hydrostatics.
    """

    name: str
    covers: str  # in sentences
    table: FigureTable
    governing: tuple[str, ...]  # the rule that sets each row, with its title
    water: tuple[float, float]  # the least and the greatest specific gravity that it holds in
    harsher_waters: str = ""  # the class, if it is for one of the letter's lesser loads
    lifting: bool = False
    # Whether it is for the letter's table of deck cargo, and then for which of its rows.
    by_cargo_table: bool = False
    route: str = ""
    iced: bool | None = None


class ListedLift(Result):
    """A lift that the letter lists by name. It holds from its nearest radius to its furthest."""

    name: str
    load: float
    nearest: float
    furthest: float


class SheetRow(Result):
    """A row of the blank sheet, with whatever is printed in."""

    name: str
    kind: Kind | None = None  # of a row for loose weights; None there means fuel, water or anything else not listed
    weight: float | None = None
    vcg: float | None = None
    lcg: float | None = None
    tcg: float | None = None
    free_surface_moment: float | None = None


class SheetForm(Result):
    """The rows of the loading sheet, in order. A row for each of the booklet's tanks comes last."""

    fixed: tuple[SheetRow, ...]  # the lightship, any fixed ballast, and the free surface of tanks that are not listed
    # The weight of each is the number of persons times `person_weight`. If it has no VCG, the master enters one.
    decks: tuple[SheetRow, ...]
    loose: tuple[SheetRow, ...]
    person_weight: float  # in tons
    # Whether draft and trim follow from the hydrostatics. If not, the master reads the marks and enters them.
    calculates_trim: bool
    # How far past the letter's limits the sheet's own arithmetic puts an approved condition, up to a cap.
    draft_allowance: float = 0.0
    trim_allowance: float = 0.0
    list_allowance: float = 0.0


class SheetLoad(Result):
    """What a master enters on the sheet. Each tank needs a fill or a sounding."""

    curve: str = ""  # the name of the limit curve; the first, if it is empty
    specific_gravity: float | None = None  # of the water; that of the tables, if it is None
    persons: dict[str, int] = {}  # by deck
    person_heights: dict[str, float] = {}  # their VCG, on each deck whose row prints none
    weights: tuple[SheetRow, ...] = ()
    fills: dict[str, float] = {}  # percent, by tank
    soundings: dict[str, float] = {}
    hook_load: float = 0.0
    hook_radius: float | None = None
    listed_lift: str = ""  # its name; the lift goes by the chart, if it is empty
    counterballasted: bool = False  # as the chart has it
    draft: float | None = None  # as read at the marks, where the sheet cannot calculate it
    trim: float | None = None  # likewise; between the marks, if there are two sets


class ApprovedLoad(Result):
    """An approved condition, as a point on the plot of the limit curves and as entries on the sheet."""

    name: str
    displacement: float
    kg: float  # corrected for free surface
    load: SheetLoad | None  # None if its totals cannot be split into the sheet's rows


class Booklet(Result):
    """All that is calculated for a booklet. It stays true if a reviewer tightens the letter's limits."""

    units: Units
    specific_gravity: float  # of the water that the tables are for
    lbp: float
    decimals: Decimals
    # The sheet uses the first. The keys are draft, displacement and km, and any of kb, lcb, lcf, immersion,
    # moment_to_trim and kml that are known.
    hydrostatics: tuple[FigureTable, ...]
    cross_curves: FigureTable | None
    angles: FigureTable | None  # of downflooding and deck-edge immersion
    marks: tuple[DraftMark, ...]  # one set, or the aft and the forward
    marks_zero: float  # how far below the baseline they start
    tanks: tuple[TankTable, ...]
    capacities: FigureTable | None  # a row for each of `tanks`, full
    standing_free_surface: float  # the moment that every load counts
    free_surface_rule: str
    curves: tuple[LimitCurve, ...]
    no_curve: str = ""  # why there is none, or why one is missing
    sheet: SheetForm | None
    no_sheet: str = ""  # why there is none
    conditions: tuple[ApprovedLoad, ...]
    listed_lifts: tuple[ListedLift, ...] = ()  # those that hold with any load under the curve for lifting
    lifting: tuple[FigureTable, ...] = ()  # what 46 CFR 170.125 asks for; each has a note
    notes: tuple[str, ...] = ()  # how the curves were found, and how far the sheet can be trusted

    @property
    def lowest_vcg(self) -> float:
        """The least VCG that a weight can have. Marks that start below the baseline show a keel that does."""
        return min(-self.marks_zero, 0.0)


class SheetLine(Result):
    """A row of a worked sheet. One with no weight may have no center."""

    name: str
    weight: float
    vcg: float | None
    vertical_moment: float
    lcg: float | None
    longitudinal_moment: float
    tcg: float | None
    transverse_moment: float
    free_surface_moment: float


class SheetStep(Result):
    """One line of the working under the table of weights."""

    key: str
    label: str
    formula: str  # or where the figure is read
    numbers: str
    value: float
    shown: str  # with its unit


class SheetCheck(Result):
    """One limit, as a question that is answered yes or no."""

    key: str  # that of the figure that it tests
    label: str
    shown: str
    limit: str
    kept: bool


class WorkedSheet(Result):
    lines: tuple[SheetLine, ...]
    total: SheetLine | None
    steps: tuple[SheetStep, ...]
    checks: tuple[SheetCheck, ...]
    problems: tuple[str, ...]  # what kept it from being finished

    @property
    def safe(self) -> bool:
        """Whether every limit that the sheet tests is kept. The rest of the letter holds too."""
        return bool(self.checks) and not self.problems and all(check.kept for check in self.checks)

    @property
    def figures(self) -> dict[str, float]:
        """The value of each step, by its key."""
        return {step.key: step.value for step in self.steps}
