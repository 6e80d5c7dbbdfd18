"""Subdivision and damage: the cases with the worst first, and the governing one drawn."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count
from math import inf

from django.utils.text import capfirst

from reviews.documents.parts import Beside, Cell, Column, Facts, Figure, Paragraph, Part, Section
from reviews.documents.report.mirrors import Mirrors
from reviews.documents.sections.cells import NOTHING, fixed, length_places, table, words
from reviews.documents.sections.criteria import RESULT, RULE, Judged, criteria_parts, figures, rule_of
from reviews.models import CheckRun
from reviews.presenters.damage import Cell as CaseResult
from reviews.presenters.damage import DamageOutline, damage_of
from reviews.presenters.results import breakable
from stability.core.units import LENGTH, Units
from stability.plots.arms import marked, plot_arms
from stability.plots.arrangement import Arrangement
from stability.plots.floodable import plot_floodable
from stability.results.damage import FloodableCurve, IndexSummary, StateSummary
from stability.results.findings import Diagram, Outcome, Trace
from stability.results.text import compose
from stability.vessel.model import Vessel

# The table stops at these many rows, so that neither it nor the memory to print it grows with the cases.
MOST_THAT_PASS = 30
MOST_IN_DOUBT = 200
CASES_AT_A_TIME = 20
EQUAL, WORSE = "*", "†"  # the marks of a case whose mirror image has no row
VERBS = {
    Outcome.FAIL: "FAIL",
    Outcome.INCOMPLETE: "are INCOMPLETE",
    Outcome.REFER: "are REFERRED",
    Outcome.PASS: "pass",
}
OTHER_SIDE = {"port": "starboard", "starboard": "port", None: None}


def damage_sections(vessel: Vessel, run: CheckRun) -> list[Section]:
    if (damage := damage_of(run)) is None:
        return []
    summary, parts = damage.summary, list[Part]()
    if damage.index:
        parts.append(Section("Subdivision index", list(_index(damage, damage.index))))
    else:
        kind = f"Type {summary.subdivision} subdivision, with {summary.standard}" if summary.subdivision else ""
        judged = f" Damaged stability is judged by {summary.survival}." if summary.survival else ""
        parts.append(Paragraph(f"{kind or f'The standard is {summary.standard}'}.{judged}"))
    if lengths := list(_floodable_lengths(damage)):
        parts.append(Section("Floodable length", lengths))
    if damage.case_count:
        cases = CaseList(damage)
        parts.append(Section("Side and bow damage" if damage.index else "Damage cases", list(cases.parts())))
        parts += _drawn_cases(vessel, [row.result for row in cases.rows])
    return [Section("Subdivision and damage", parts, new_page=True)]


@dataclass
class _Row:
    result: CaseResult
    alike: int  # the case's other results with the same outcome, in other conditions or on the other basis
    mirror: str = ""  # how it compares with its mirror image, which then has no row


@dataclass
class CaseList:
    """Each case in its worst condition, and again for each other way in which it does not pass."""

    damage: DamageOutline
    rows: list[_Row] = field(default_factory=list)
    left_out: Counter[Outcome] = field(default_factory=Counter)

    def __post_init__(self) -> None:
        mirrors, listed = Mirrors(self.damage.summary.spaces), dict[tuple[object, ...], list[_Row]]()
        seen = 0
        for rows in self._each_case():
            worst, is_pass = rows[0].result, rows[0].result.worst.outcome is Outcome.PASS
            if is_pass and self._passing >= MOST_THAT_PASS and not self._equals_last(worst):
                break
            seen += 1
            image = listed.get((mirrors.image_of(worst.compartments), OTHER_SIDE[worst.worst.side]), [])
            if image and not image[0].mirror and (is_pass or _are_equal(image, rows)):
                for row in image:
                    row.mirror = EQUAL if _are_equal(image, rows) else WORSE
            elif len(self.rows) - self._passing >= MOST_IN_DOUBT and not is_pass:
                self.left_out[worst.worst.outcome] += 1
            else:
                self.rows += rows
                listed[frozenset(worst.compartments), worst.worst.side] = rows
        self.left_out[Outcome.PASS] = self.damage.case_count - seen

    @property
    def _passing(self) -> int:
        return sum(row.result.worst.outcome is Outcome.PASS for row in self.rows)

    def _equals_last(self, result: CaseResult) -> bool:
        return (
            not self.rows[-1].mirror and self._passing == MOST_THAT_PASS and _key(self.rows[-1].result) == _key(result)
        )

    def _each_case(self) -> Iterator[list[_Row]]:
        for start in count(0, CASES_AT_A_TIME):
            cases = self.damage.rows_of(self.damage.cases()[start : start + CASES_AT_A_TIME])
            if not cases:
                return
            for _, results in cases:
                ranked = sorted(
                    (each for each in results if each and each.is_judged), key=lambda each: each.entry.rank or 0
                )
                outcomes, worst = Counter(each.worst.outcome for each in ranked), dict[Outcome, CaseResult]()
                for each in ranked:
                    if not worst or each.worst.outcome.rank < Outcome.PASS.rank:
                        worst.setdefault(each.worst.outcome, each)
                yield [_Row(each, outcomes[outcome] - 1) for outcome, each in worst.items()]

    def parts(self) -> Iterator[Part]:
        damage = self.damage
        units, has_two_bases = damage.run.result_summary.units, len({basis for _, basis in damage.columns}) > 1
        unit, conditions = LENGTH.unit(units), len({name for name, _ in damage.columns})
        checked = f"{_counted(damage.case_count, 'case')} checked in {_counted(conditions, 'condition')}."
        if damage.index:
            checked = "These are the worst of the cases that the vessel must survive whatever its index."
        yield Paragraph(f"{checked} Each is listed in its worst condition, with the rule that governs it there.")
        columns = [
            *(words("Flooded"), words("Condition"), Column("Heel", "deg"), Column("Trim", unit)),
            *(Column("Clear", unit), Column("GM", unit), RULE, Column("Margin"), RESULT),
        ]
        listed = table(columns, [_cells(row, units, with_basis=has_two_bases) for row in self.rows])
        yield listed
        marks, headings = {row.mirror for row in self.rows}, {column.heading for column in listed.columns}
        notes = {
            "The worst case is first.": True,
            "Trim is positive by the bow.": "Trim" in headings,
            "“Clear” is the least height of the margin line above the water.": "Clear" in headings,
            f"{EQUAL} Its mirror image gives the same result.": EQUAL in marks,
            f"{WORSE} It is worse than its mirror image, which passes.": WORSE in marks,
        }
        yield Paragraph(" ".join(sentence for sentence, holds in notes.items() if holds), quiet=True)
        if left_out := [f"{number:,} that {VERBS[outcome]}" for outcome, number in self.left_out.items() if number]:
            yield Paragraph(f"The other cases are no worse than these, and are in the workbook: {'; '.join(left_out)}.")


def _counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def _key(result: CaseResult) -> tuple[object, ...]:
    """What must agree for two results to count as the same, to the digits that are printed."""
    worst, final = result.worst, result.final
    state = (
        (abs(final.heel or 0), final.draft_aft, final.draft_forward, final.margin_line_clearance, final.gm)
        if final
        else ()
    )
    return worst.id, worst.condition, worst.basis, worst.outcome, *(fixed(each, 3) for each in (worst.margin, *state))


def _are_equal(first: list[_Row], second: list[_Row]) -> bool:
    return [(_key(row.result), row.alike) for row in first] == [(_key(row.result), row.alike) for row in second]


def _cells(row: _Row, units: Units, *, with_basis: bool) -> list[Cell]:
    result, places = row.result, length_places(units)
    worst, final, state = result.worst, result.final, [NOTHING] * 4
    condition = f"{worst.condition}, {worst.basis}" if with_basis else f"{worst.condition}"
    if row.alike and worst.outcome is not Outcome.PASS:
        condition += f", and {row.alike} more"
    if final and final.fate == "floats":
        lengths = (_trim(final), final.margin_line_clearance, final.gm)
        state = [fixed(final.heel and abs(final.heel), 1), *(fixed(each, places) for each in lengths)]
    elif final and final.fate:
        state[0] = final.fate.capitalize()
    *_, margin, status = figures(Judged(worst))
    return [
        f"{breakable(result.name)}\N{NO-BREAK SPACE}{row.mirror}",
        condition,
        *state,
        rule_of(worst),
        margin,
        status,
    ]


def _trim(state: StateSummary) -> float | None:
    return None if state.draft_aft is None or state.draft_forward is None else state.draft_forward - state.draft_aft


def _drawn_cases(vessel: Vessel, results: list[CaseResult]) -> Iterator[Section]:
    """The worst case that was flooded. If only its waterline is judged, also the worst whose GZ curve is."""
    flooded = [(each, each.final) for each in results if each.final and each.final.fate]
    for place, (result, state) in enumerate(flooded):
        is_survival = _reads_curve(result) or state.fate != "floats"
        if place == 0 or is_survival:
            title = "The worst case flooded" if place == 0 else "The worst case for damaged stability"
            yield Section(title, list(_case(vessel, result, state)))
        if is_survival:
            return


def _case(vessel: Vessel, result: CaseResult, state: StateSummary) -> Iterator[Part]:
    units, summary = vessel.units, result.damage
    yield Paragraph(f"{capfirst(breakable(result.name))}: flooded in “{state.condition}”, as {state.basis}.")

    def length(value: float | None) -> str:
        return fixed(value, length_places(units), LENGTH.unit(units))

    facts = {
        "Final state": capfirst(state.fate or ""),
        "Draft forward": length(state.draft_forward),
        "Draft aft": length(state.draft_aft),
        "Heel": fixed(state.heel and abs(state.heel), 1, "deg"),
        "Margin line above water": length(state.margin_line_clearance),
        "GM": length(state.gm),
    }
    waterline = []
    if state.draft_aft is not None and state.draft_forward is not None:
        waterline = [(0.0, state.draft_aft), (summary.lbp, state.draft_forward)]
    sketch = Arrangement(vessel, result.run.result_summary).flooded(waterline, summary.flooded_in(state))
    drawn: list[Part] = [Figure(sketch, "The flooded vessel")] if sketch else []
    known = Facts([(label, value) for label, value in facts.items() if value != NOTHING])
    curves = list(_curves(result, state, units)) if _reads_curve(result) else []
    yield Beside([[*drawn, known], curves] if curves else [drawn, [known]])
    yield from criteria_parts(result.findings)


def _reads_curve(result: CaseResult) -> bool:
    return any(each.sketch for each in result.findings)


def _curves(result: CaseResult, state: StateSummary, units: Units) -> Iterator[Part]:
    sketches = [each.sketch for each in result.findings if each.sketch and each.state == result.entry.final]
    for curve in state.curves:
        if len(curve.angle) > 1:
            diagram = Diagram(
                curves=(Trace.of(f"Damaged GZ to {curve.toward}", curve.angle, curve.gz),),
                angles={"Equilibrium": curve.rest},
                downflooding=None if isinstance(curve.downflooding_angle, str) else curve.downflooding_angle,
            )
            own = [each for each in sketches if each.toward in {None, curve.toward}]
            yield Figure(plot_arms(marked(diagram, own), units), "GZ against heel, after damage")


def _floodable_lengths(damage: DamageOutline) -> Iterator[Part]:
    """The diagram with the least to spare, and any other on which a length is too long."""
    diagrams: dict[tuple[str, str], list[FloodableCurve]] = {}
    for curve in damage.summary.floodable_lengths:
        diagrams.setdefault((curve.condition, curve.basis), []).append(curve)

    def least_spare(curves: list[FloodableCurve]) -> float:
        triangles = (each for curve in curves for each in curve.triangles)
        return min((each.allowed - each.length for each in triangles if each.allowed is not None), default=inf)

    ranked = sorted(diagrams.items(), key=lambda diagram: least_spare(diagram[1]))
    for place, ((condition, basis), curves) in enumerate(ranked):
        if place == 0 or least_spare(curves) < 0:
            plot = plot_floodable(damage.summary, curves, damage.run.result_summary.units)
            caption = f"{condition}, as {basis}. Each triangle is as high as it is long, and must stay under its curve."
            yield Figure(plot, "Floodable length along the hull", caption)


def _index(damage: DamageOutline, index: IndexSummary) -> Iterator[Part]:
    units = damage.run.result_summary.units
    unit, places = LENGTH.unit(units), length_places(units)
    yield Paragraph(
        compose(
            "By {standard}, the attained index A is **{attained}**, and the required index R is **{required}**. The "
            "formulas use meters and metric tons, whatever the vessel's units.",
            standard=damage.summary.standard,
            attained=fixed(index.attained, 4),
            required=fixed(index.required, 4),
        )
    )
    rows = [
        [
            each.name,
            fixed(each.index, 4),
            *(fixed(value, places) for value in (each.draft, each.trim, each.gm, each.kg)),
            capfirst(each.side or "symmetric"),
        ]
        for each in index.drafts
    ]
    heights = (Column(heading, unit) for heading in ("Draft", "Trim", "GM", "KG"))
    yield table([words("Loading condition"), Column("Partial index"), *heights, words("Worse side")], rows)
    if triangle := damage.triangle():
        yield Figure(triangle, "The damage triangle", "Each cell is a group of zones, with its mean survival factor s.")
    losses = [
        [
            loss.case,
            loss.condition,
            ", ".join(result.compartments),
            fixed(loss.probability, 4),
            fixed(loss.s, 3),
            fixed(loss.lost, 4),
        ]
        for loss, result in damage.losses
    ]
    if losses:
        columns = [words("Case"), words("Draft"), words("Flooded"), Column("p·r·v"), Column("s"), Column("Lost")]
        yield table(columns, losses, caption="Cases that reduce the attained index most")
