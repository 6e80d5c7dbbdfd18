"""The lightship: where it comes from, its test in brief, the changes since, and the result."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import get_args

from reviews.documents.parts import Beside, Cell, Column, Facts, Figure, Notice, Paragraph, Part, Status, Table
from reviews.documents.sections.cells import (
    NOTHING,
    fixed,
    frames,
    length_places,
    table,
    trim_between,
    weight_places,
    words,
)
from reviews.templatetags.figures import day
from reviews.templatetags.loading import fine, list_words
from stability.core.sides import Side
from stability.core.units import FINE_LENGTH, LENGTH, WEIGHT, Units
from stability.plots.inclining import plot_inclining, plot_waterline
from stability.results.loading import FreeboardReading, InclineSummary, LightshipSummary, Line, Waterline
from stability.results.report import ReportSummary
from stability.vessel.lightship import SOURCES, Source
from stability.vessel.model import Vessel
from stability.vessel.weights import Action, Change

ITEMS = "Items added, removed or moved to make the lightship"


def lightship_parts(vessel: Vessel, report: ReportSummary) -> list[Part]:
    """All that the calculation report and the booklet say of the lightship. `vessel` is as it was submitted."""
    summary, units = lightship_of(report), vessel.units
    parts: list[Part] = [Beside([[Facts(source_facts(vessel), "Source")], [result_facts(vessel, summary)]])]
    parts += missing_parts(summary)
    plots = []
    if summary.waterline:
        parts.append(Beside([[waterline_facts(vessel, summary.waterline)], list(afloat_parts(vessel, summary))]))
        if summary.waterline.readings:
            parts.append(freeboards_table(vessel, summary.waterline))
            plots.append(waterline_figure(summary.waterline, units))
    if summary.inclining:
        plots.append(inclining_figure(summary.inclining, units))
    if plots:
        parts.append(Beside([plots[:1], plots[1:]]))
    if vessel.inclining and vessel.inclining.items:
        parts.append(changes_table(vessel, vessel.inclining.items, ITEMS))
    return [*parts, *change_parts(vessel, summary)]


def lightship_of(report: ReportSummary) -> LightshipSummary:
    """The report's calculation of the lightship. It is empty if the lightship was only typed."""
    return (report.loading and report.loading.lightship) or LightshipSummary()


def source_facts(vessel: Vessel) -> list[tuple[str, Cell]]:
    given = vessel.lightship
    facts = {
        "Determined by": SOURCES.get(given.source or "", "Not given"),
        "Sister vessel": given.sister,
        "Date": given.date and day(given.date),
        "Witness": given.witness,
        "Check survey": given.surveyed_on and day(given.surveyed_on),
    }
    return [(label, text) for label, text in facts.items() if text]


def result_facts(vessel: Vessel, summary: LightshipSummary) -> Facts:
    """The lightship as it now is, with what its test leaves uncertain."""
    given, units, total = vessel.lightship, vessel.units, summary.total
    weight, kg, lcg, tcg = (None,) * 4 if summary.missing else (given.weight, given.kg, given.lcg, given.tcg)
    if total:
        weight, kg, lcg, tcg = total.weight, total.vcg, total.lcg, total.tcg
    tons, places = weight_places(weight or 0.0), length_places(units)
    survey, inclining = summary.survey_in_use, summary.inclining
    is_assumed = given.source is Source.SURVEY and not inclining
    rows = (
        ("Weight", weight, survey.weight_uncertainty if survey else None, tons, WEIGHT),
        ("LCG", lcg, survey.lcg_uncertainty if survey else None, places, LENGTH),
        ("TCG", tcg, None, places, LENGTH),
        ("KG, assumed" if is_assumed else "KG", kg, inclining.uncertainty if inclining else None, places, LENGTH),
    )
    figures = [
        (label, fixed(value, digits) + (f" ± {fixed(spread, digits)}" if spread else "") + f" {quantity.unit(units)}")
        for label, value, spread, digits, quantity in rows
        if value is not None
    ]
    spreads = {"weight": survey.weight_uncertainty, "LCG": survey.lcg_uncertainty} if survey else {}
    figures += [(f"Uncertainty of {name}", "Not known") for name, spread in spreads.items() if spread is None]
    return Facts(figures or [("Weight", "Not known")], "Lightship")


def missing_parts(summary: LightshipSummary) -> Iterator[Part]:
    if summary.missing:
        gaps = dict.fromkeys(gap.reason or f"Not given: {gap.label}." for gap in summary.missing)
        yield Notice(f"The lightship cannot be worked out. {' '.join(gaps)}")


def length(value: float | None, units: Units) -> str:
    """A length with its unit, to the thousandth, as a test is worked."""
    return fixed(value, 3, LENGTH.unit(units))


def waterline_facts(vessel: Vessel, waterline: Waterline) -> Facts:
    units, heel, test = vessel.units, waterline.heel, vessel.inclining
    rows = [
        ("Draft aft", length(waterline.draft_aft, units)),
        ("Draft forward", length(waterline.draft_forward, units)),
        ("Trim", trim_between(waterline.draft_aft, waterline.draft_forward, units, 3)),
        ("List", list_words(heel)),
    ]
    if waterline.sag is not None:
        rows.append(("Sag" if waterline.sag > 0 else "Hog", length(abs(waterline.sag), units)))
    if waterline.draft_uncertainty:
        rows.append(("Mean draft, at 95%", f"± {length(waterline.draft_uncertainty, units)}"))
    rows.append(("Specific gravity", fixed(test.specific_gravity if test else None, 4)))
    return Facts(rows, "Waterline fitted to the readings" if waterline.readings else "Waterline, as given")


def afloat_parts(vessel: Vessel, summary: LightshipSummary) -> Iterator[Part]:
    """The vessel as it was inclined or surveyed, if that could be worked out."""
    if (afloat := summary.afloat) is None:
        return
    units = vessel.units
    rows = [
        ("Displacement", fixed(afloat.weight, weight_places(afloat.weight), WEIGHT.unit(units))),
        ("LCG", length(afloat.lcg, units)),
    ]
    if summary.inclining:
        rows += [("GM", length(summary.inclining.gm, units)), ("KG", length(afloat.vcg, units))]
    yield Facts(rows, afloat.name)


def freeboards_table(vessel: Vessel, waterline: Waterline) -> Table:
    """A row for each station, with each side's reading, the draft that it gives, and its residual."""
    units = vessel.units
    unit, sides = LENGTH.unit(units), get_args(Side)

    def cells(reading: FreeboardReading | None) -> list[Cell]:
        if reading is None:
            return [NOTHING] * 3
        residual = fine(reading.residual, units)
        off = Status(f"Outlier {residual}", "doubtful") if reading.bad else residual
        return [fixed(reading.reading, 3), fixed(reading.draft, 3), off]

    rows: list[list[Cell]] = []
    for readings in _stations(waterline.readings):
        first, by_side = readings[0], {each.side: each for each in readings}
        place = [fixed(first.x, length_places(units)), frames(vessel, first.x)]
        place += ["Draft mark" if first.is_mark else "Freeboard", fixed(first.height, 3)]
        rows.append([*place, *(cell for side in sides for cell in cells(by_side.get(side)))])
    columns = [Column("Station", unit), Column("Frame"), words("Reading"), Column("Height", unit)]
    for side in sides:
        columns += [Column(side.capitalize(), unit), Column("Draft", unit), Column("Residual", FINE_LENGTH.unit(units))]
    return table(columns, rows, caption="Freeboards as read")


def _stations(readings: Sequence[FreeboardReading]) -> Iterator[list[FreeboardReading]]:
    """The readings, with those to port and starboard of one station together."""
    for _, group in groupby(readings, lambda each: (each.x, each.height, each.is_mark)):
        together = list(group)
        is_pair = len({each.side for each in together}) == len(together)
        yield from [together] if is_pair else ([each] for each in together)


def waterline_figure(waterline: Waterline, units: Units) -> Figure:
    return Figure(plot_waterline(waterline, units), "The freeboards, their fitted waterline and each residual")


def inclining_figure(test: InclineSummary, units: Units) -> Figure:
    return Figure(plot_inclining(test, units), "Tangent of heel against heeling moment, with the fitted line")


def changes_table(vessel: Vessel, changes: Sequence[Change], caption: str) -> Table:
    """Weights that are added, removed or moved. A move has a second row, for where it went."""
    units, tons = vessel.units, weight_places(max(each.weight for each in changes))

    def center(*axes: float | None) -> list[str]:
        return [fixed(axis, length_places(units)) for axis in axes]

    rows: list[list[Cell]] = []
    for each in changes:
        action = "Move from" if each.action is Action.MOVE else each.action.capitalize()
        rows.append([each.name, action, fixed(each.weight, tons), *center(each.lcg, each.tcg, each.vcg)])
        if each.action is Action.MOVE:
            rows.append(["", "Move to", "", *center(each.to_lcg, each.to_tcg, each.to_vcg)])
    return table([words("Item"), words("Change"), *_weight_columns(units)], rows, caption=caption)


def lines_table(units: Units, lines: Sequence[Line], total: Line | None, caption: str = "") -> Table:
    """Weights with their centers, and their sum."""
    tons, places = weight_places(max(abs(line.weight) for line in lines)), length_places(units)

    def row(line: Line, note: str) -> list[Cell]:
        centers = (fixed(axis, places) for axis in (line.lcg, line.tcg, line.vcg))
        return [line.name, note, fixed(line.weight, tons), *centers]

    rows = [row(line, line.note) for line in lines]
    return table([words("Item"), words(""), *_weight_columns(units)], rows, row(total, "") if total else (), caption)


def _weight_columns(units: Units) -> list[Column]:
    return [Column("Weight", WEIGHT.unit(units)), *(Column(axis, LENGTH.unit(units)) for axis in ("LCG", "TCG", "VCG"))]


def change_parts(vessel: Vessel, summary: LightshipSummary) -> Iterator[Part]:
    """The log of weight changes, and any survey that checked them or checked a sister."""
    given, check = vessel.lightship, summary.check_survey
    if given.changes:
        since = "Differences from the lead vessel" if given.source is Source.SISTER else "Changes since the test"
        yield changes_table(vessel, given.changes, since)
    if check and summary.tested:
        compared = {"As calculated": check.predicted, "By the survey, with the KG that is used": summary.tested}
        lines = [line.model_copy(update={"name": name, "note": ""}) for name, line in compared.items()]
        yield lines_table(vessel.units, lines, None, "Check survey")
    if given.later_changes:
        yield changes_table(vessel, given.later_changes, "Changes since the check survey")
    if (changes := summary.changes) and given.source is not Source.ESTIMATE:
        summed = f"Summed without sign, the changes are {fixed(changes.share)}% of the lightship."
        if changes.calls_for:
            yield Notice(f"{changes.reason or summed} That calls for {changes.calls_for}.")
        else:
            yield Paragraph(f"{summed if changes.weight else ''} {changes.reason}".strip())
    if summary.total and summary.total.note:
        yield Paragraph(summary.total.note, quiet=True)
