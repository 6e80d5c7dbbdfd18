"""Each loading condition on a page of its own, and all of them in one table."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from reviews.documents.parts import Beside, Cell, Column, Facts, Figure, Paragraph, Part, Section, Table
from reviews.documents.sections.cells import (
    NOTHING,
    fixed,
    length_places,
    significant,
    stated,
    table,
    trim_words,
    weight_places,
    words,
)
from reviews.documents.sections.criteria import LETTERS_TO_A_NOTE, STATUSES, criteria_parts
from reviews.documents.sections.model import by_name, downflooding, first_to_flood
from stability.core.units import LENGTH, MOMENT, WEIGHT
from stability.plots.arms import Scale, plot_arms
from stability.plots.arrangement import Arrangement
from stability.results.findings import Diagram, Finding, Trace, counted, worst
from stability.results.loading import ConditionLoad, Line
from stability.results.report import ConditionSummary, Report
from stability.results.sums import combined
from stability.vessel.conditions import Condition
from stability.vessel.model import Vessel

ROWS_TO_A_PAGE = 29  # of weights and criteria together, besides the drawings and notes
MOST_WEIGHTS = 18
UPRIGHT = 0.05  # degrees: a smaller list would print as 0.0


def condition_sections(vessel: Vessel, report: Report, *, every_weight: bool = True) -> list[Section]:
    """A page for each condition, with every GZ plot to one scale. The report may be a run's abridged one.

    A long table of weights runs on to another page. Without `every_weight`, its lightest rows are combined instead.
    """
    conditions, arrangement = _conditions(vessel, report), Arrangement(vessel, report)
    scale = Scale.of(each.diagram for each in conditions if each.diagram)
    return [
        Section(each.name, list(each.parts(arrangement, scale, every_weight=every_weight)), new_page=True)
        for each in conditions
    ]


def conditions_table(vessel: Vessel, report: Report) -> Table:
    """A row for each condition, with the worst outcome of its intact rules."""
    length, places = LENGTH.unit(vessel.units), length_places(vessel.units)
    conditions = _conditions(vessel, report)
    tons = weight_places(max((each.main.displacement or 0.0 for each in conditions), default=0.0))
    rows: list[list[Cell]] = []
    for each in conditions:
        main, outcomes = each.main, [finding.outcome for finding in counted(each.findings)]
        afloat = [fixed(main.draft, places), fixed(main.trim, places), fixed(each.heel[0], 1)]
        heights = [fixed(main.kg, places), fixed(main.gm, places)]
        status = STATUSES[worst(outcomes)] if outcomes else NOTHING
        persons = significant(main.persons, digits=7)
        rows.append([each.name, persons, fixed(main.displacement, tons), *afloat, *heights, status])
    columns = [
        *(words("Condition"), Column("Persons"), Column("Displ.", WEIGHT.unit(vessel.units)), Column("Draft", length)),
        *(Column("Trim", f"{length}, + bow"), Column("List", "deg"), Column("KG", length), Column("GM", length)),
        words("Intact"),
    ]
    return table(columns, rows)


def _conditions(vessel: Vessel, report: Report) -> list["_Condition"]:
    findings = defaultdict(list)
    for finding in report.findings:
        if not finding.flooded:
            findings[finding.condition].append(finding)
    given = {each.name: each for each in vessel.conditions}
    loads = {each.name: each for each in report.loading.conditions} if report.loading else {}
    return [
        _Condition(vessel, name, results, findings[name], given.get(name), loads.get(name))
        for name, results in by_name(report).items()
    ]


@dataclass(frozen=True)
class _Condition:
    vessel: Vessel
    name: str
    results: list[ConditionSummary]  # for each side and basis
    findings: list[Finding]
    given: Condition | None  # None for one that a regime added
    load: ConditionLoad | None  # None unless it was built from weights

    @cached_property
    def bases(self) -> dict[str, list[ConditionSummary]]:
        """The results on each basis, with the hull's first."""
        names = sorted({each.basis for each in self.results})
        return {name: [each for each in self.results if each.basis == name] for name in names}

    @property
    def main(self) -> ConditionSummary:
        return next(iter(self.bases.values()))[0]

    @property
    def heel(self) -> tuple[float | None, str]:
        return _heel_of(next(iter(self.bases.values())))

    @cached_property
    def diagram(self) -> Diagram | None:
        drawn = [each for results in self.bases.values() for each in results if each.has_curve]
        if not drawn:
            return None
        curves = []
        for each in drawn:
            label = f"GZ to {each.side}" if each.side else "GZ"
            curves.append(Trace.of(f"{label}, {each.basis}" if len(self.bases) > 1 else label, each.angle, each.gz))
        angle = first_to_flood(self.results).downflooding_angle
        return Diagram(curves=tuple(curves), downflooding=None if isinstance(angle, str) else angle)

    def parts(self, arrangement: Arrangement, scale: Scale, *, every_weight: bool) -> Iterator[Part]:
        left, right = [*self._sketch(arrangement), self._figures()], list[Part]()
        if self.diagram:
            plot = plot_arms(self.diagram, self.vessel.units, scale, self.main.gm if self.main.has_curve else None)
            right.append(Figure(plot, f"GZ against heel in {self.name}"))
        if notes := dict.fromkeys(note for each in self.results for note in each.notes):
            right.append(Paragraph(" ".join(notes), quiet=True))
        lines, note = self._lines(every_weight=every_weight), " ".join(filter(None, self._notes()))
        yield from self._weights(lines)
        if note:
            yield Paragraph(note, quiet=True)
        yield Beside([left, right])
        taken = len(lines) + len(note) // LETTERS_TO_A_NOTE + 2 * (len(self.bases) - 1)
        yield from criteria_parts(self.findings, room=ROWS_TO_A_PAGE - taken)

    def _sketch(self, arrangement: Arrangement) -> Iterator[Part]:
        main, lbp, total = self.main, self.vessel.vessel.lbp, self.load and self.load.total
        if lbp is None or main.draft is None:
            return
        lcg = total.lcg if total else self.given and self.given.lcg
        center = (lcg, main.kg) if isinstance(lcg, float) and main.kg else None
        waterline = main.waterline(lbp) or [(0.0, main.draft), (lbp, main.draft)]
        if drawing := arrangement.loaded(waterline, self.load.lines if self.load else (), center):
            yield Figure(drawing, f"The vessel afloat in {self.name}")

    def _figures(self) -> Part:
        """The drafts, trim, list and GM: as facts, or in a column for each basis if there are two."""
        columns = [self._afloat(results) for results in self.bases.values()]
        rows = [[label, *(column[label] for column in columns)] for label in columns[0]]
        rows = [row for row in rows if set(row[1:]) != {NOTHING}]
        if len(columns) == 1:
            return Facts([(label, value) for label, value in rows])
        return Table([words(""), *(words(basis.capitalize()) for basis in self.bases)], rows)

    def _afloat(self, results: Sequence[ConditionSummary]) -> dict[str, str]:
        first, lbp, units = results[0], self.vessel.vessel.lbp, self.vessel.units

        def length(value: float | None) -> str:
            return fixed(value, length_places(units), LENGTH.unit(units))

        ends = first.waterline(lbp or 0.0)
        aft, forward = (ends[0][1], ends[1][1]) if ends else (None, None)
        heel, toward = _heel_of(results)
        return {
            "Draft forward": length(forward),
            "Draft amidships": length(first.draft),
            "Draft aft": length(aft),
            "Trim": "Not calculated" if first.trim is None else trim_words(first.trim, units, length_places(units)),
            "List": NOTHING if heel is None else f"{fixed(heel, 1, 'deg')} {toward}" if heel else "Upright",
            "Least freeboard": length(first.freeboard),
            "KM": length(first.km),
            "GM, corrected": length(first.gm),
            "Downflooding angle": downflooding(first_to_flood(list(results)), "deg"),
        }

    def _lines(self, *, every_weight: bool) -> list[Line]:
        """The rows of its table of weights, without the tanks that are empty."""
        lines = [line for line in self.load.lines if not _is_empty(line)] if self.load else []
        if every_weight or len(lines) <= MOST_WEIGHTS:
            return lines
        lightest = sorted(lines, key=lambda line: -abs(line.weight))[MOST_WEIGHTS - 1 :]
        rest = combined(f"{len(lightest)} lighter items, each in the workbook", lightest)
        return [*(line for line in lines if not any(line is each for each in lightest)), rest]

    @property
    def _typed(self) -> Condition | None:
        """The condition as it was typed, unless it is built from weights or a regime has added to its load."""
        return (
            self.given if self.given and self.given.displacement == self.main.displacement and not self.load else None
        )

    def _weights(self, lines: Sequence[Line]) -> Iterator[Table]:
        units, main, typed = self.vessel.units, self.main, self._typed
        tons = weight_places(main.displacement or max((line.weight for line in lines), default=0.0))

        def row(name: str, weight: float | None, centers: Sequence[float | None], moment: float | None) -> list[str]:
            figures = [fixed(center, length_places(units)) for center in centers]
            return [name, fixed(weight, tons), *figures, "" if moment is None else fixed(moment, tons)]

        def row_of(line: Line) -> list[str]:
            name = line.name if line.fill is None else f"{line.name}, {significant(line.fill, digits=3)}%"
            centers = (line.lcg, line.tcg, line.vcg) if line.weight else (None, None, None)
            return row(name, line.weight, centers, line.free_surface_moment)

        if self.load:
            total = row_of(self.load.total) if self.load.total else []
        elif typed:
            total = row(
                "Total, as given", main.displacement, (typed.lcg, typed.tcg, main.kg), typed.free_surface_moment
            )
        else:
            total = row("Total", main.displacement, (None, None, main.kg), None)
        columns = [
            *(words("Item"), Column("Weight", WEIGHT.unit(units))),
            *(Column(center, LENGTH.unit(units)) for center in ("LCG", "TCG", "VCG")),
            Column("FSM", MOMENT.unit(units)),
        ]
        if lines or total:
            yield table(columns, [row_of(line) for line in lines], total)

    def _notes(self) -> Iterator[str]:
        units, load, given = self.vessel.units, self.load, self.given
        if load:
            if load.fluid_kg:
                corrected = fixed(load.fluid_kg, length_places(units), LENGTH.unit(units))
                yield f"KG corrected for free surface is {corrected}."
            yield load.total.note if load.total else ""
            yield from (gap.reason or f"Not given: {gap.label}." for gap in load.missing)
            if empty := [line.name for line in load.lines if _is_empty(line)]:
                yield f"Empty: {', '.join(empty)}." if len(empty) <= MOST_WEIGHTS else f"{len(empty)} tanks are empty."
        elif given:
            if given.occupied:
                yield f"Persons aboard: {'; '.join(f'{count} on {deck}' for deck, count in given.occupied.items())}."
            if given.cargo:
                yield f"Cargo aboard: {stated(given.cargo, WEIGHT, units)}."


def _is_empty(line: Line) -> bool:
    return line.fill == 0 and not line.free_surface_moment


def _heel_of(results: Sequence[ConditionSummary]) -> tuple[float | None, str]:
    """The angle at which a condition rests, and the words that follow it. The angle is None if it is not known."""
    known = [(heel, each) for each in results if (heel := each.heel_at_rest) is not None]
    if len(known) < len(results):
        return None, ""
    heel, result = max(known, key=lambda each: each[0])
    if result.gm is not None and result.gm < 0:
        return heel, "of loll"
    return heel if heel >= UPRIGHT else 0.0, f"to {result.side}" if result.side else ""
