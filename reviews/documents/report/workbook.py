"""Every finding of a run with its working, as a workbook. Its rows are written as they are read, and none is kept."""

import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, groupby, islice
from pathlib import Path

import xlsxwriter

from reviews.documents.sections.criteria import Judged, families
from reviews.models import CheckRun, NumberedFinding
from stability.core.units import LENGTH, MOMENT, WEIGHT, measure
from stability.results.findings import Step
from stability.results.report import Report

Row = Sequence[str | float | None]

ROWS_TO_A_SHEET = 1_000_000  # just under what a spreadsheet can hold
# Each column's heading and width.
FINDINGS = {
    **{"No.": 7, "Rule": 20, "Part of": 14, "Criterion": 38, "Condition": 26, "Case": 24, "Side": 10, "Basis": 12},
    **{"Result": 14, "Required": 11, "Attained": 11, "Margin": 11, "Unit": 8, "Margin, %": 11, "Reason": 60},
    **{"Working": 90, "Interpretation": 60, "Missing": 30, "Citation": 26, "Edition": 10},
}
DISCREPANCIES = {"Condition": 26, "Submitted": 12, "Expected": 12, "Unit": 8, "Unsafe side": 12, "Discrepancy": 110}
CASES = {"Case": 40, "Side": 10, "Compartment": 28, "Permeability": 14, "Fills by cross-flooding": 22}


def findings_workbook(run: CheckRun) -> bytes:
    report = run.abridged
    length, weight, moment = (quantity.unit(report.units) for quantity in (LENGTH, WEIGHT, MOMENT))
    centers = {f"{center}, {length}": 11 for center in ("LCG", "TCG", "VCG")}
    weights = {"Condition": 26, "Item": 32, "Fill, %": 9, f"Weight, {weight}": 12, **centers, f"FSM, {moment}": 12}
    arms = {"Condition": 26, "Side": 10, "Basis": 12, "Heel, deg": 11, f"GZ, {length}": 11}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "findings.xlsx"
        with xlsxwriter.Workbook(path, {"constant_memory": True, "tmpdir": folder}) as book:
            book.set_properties({"title": f"Findings: {report.vessel}", "created": run.created_at})
            _add(book, "Findings", FINDINGS, _findings(run))
            _add(book, "Discrepancies", DISCREPANCIES, _discrepancies(report))
            _add(book, "Weights", {**weights, "Note": 50}, _weights(report))
            _add(book, "Righting arms", arms, _arms(report))
            _add(book, "Damage cases", CASES, _cases(run))
            _add(book, "About", {"Item": 24, "Value": 110}, _about(run))
        return path.read_bytes()


def _add(book: xlsxwriter.Workbook, name: str, columns: Mapping[str, int], rows: Iterator[Row]) -> None:
    """Adds as many sheets as the rows take, which may be none."""
    heading = book.add_format({"bold": True, "bottom": 1})
    for number, first in enumerate(rows, start=1):
        sheet, last = book.add_worksheet(name if number == 1 else f"{name} {number}"), 0
        sheet.freeze_panes(1, 0)
        for column, (words, width) in enumerate(columns.items()):
            sheet.set_column(column, column, width)
            sheet.write_string(0, column, words, heading)
        for last, row in enumerate(chain([first], islice(rows, ROWS_TO_A_SHEET - 1)), start=1):
            for column, value in enumerate(row):
                if isinstance(value, int | float):
                    sheet.write_number(last, column, value)
                elif value:
                    sheet.write_string(last, column, value)
        sheet.autofilter(0, 0, last, len(columns) - 1)


def _findings(run: CheckRun) -> Iterator[Row]:
    every = (NumberedFinding.model_validate({**data, "position": n}) for n, data in enumerate(run.each_finding()))
    # A rule's parts are stored beside it, so one condition or damage case at a time is enough to relate them.
    for _, group in groupby(every, key=lambda each: (each.condition, each.flooded, each.basis)):
        beside = list(group)
        judged = {id(each.finding): each for family in families(beside) for each in family}
        yield from (_finding(each, judged.get(id(each), Judged(each))) for each in beside)


def _finding(finding: NumberedFinding, judged: Judged) -> Row:
    share = finding.relative_margin
    return (
        *(finding.position + 1, finding.id, finding.part_of, finding.title),
        *(finding.condition, finding.case, finding.side, finding.basis, judged.status.words),
        *(finding.required, finding.attained, finding.margin, finding.unit, None if share is None else 100 * share),
        *(finding.reason, _working(finding.working), " ".join(finding.readings)),
        *("; ".join(each.words for each in finding.missing), finding.citation, finding.edition),
    )


def _working(steps: Iterable[Step]) -> str:
    lines = []
    for step in steps:
        forms = dict.fromkeys(filter(None, [step.symbol, step.formula, step.numbers, measure(step.value, step.unit)]))
        lines.append(f"{step.meaning}: {' = '.join(forms)}.")
    return " \n".join(lines)


def _discrepancies(report: Report) -> Iterator[Row]:
    for each in report.discrepancies:
        unsafe = {True: "Yes", False: "No", None: None}[each.unsafe]
        yield each.condition, each.submitted, each.expected, each.unit, unsafe, each.reason


def _weights(report: Report) -> Iterator[Row]:
    for load in report.loading.conditions if report.loading else ():
        for line in (*load.lines, *([load.total] if load.total else [])):
            centers = line.lcg, line.tcg, line.vcg
            yield load.name, line.name, line.fill, line.weight, *centers, line.free_surface_moment, line.note


def _arms(report: Report) -> Iterator[Row]:
    for each in report.conditions:
        yield from ((each.name, each.side, each.basis, *point) for point in zip(each.angle, each.gz, strict=True))


def _cases(run: CheckRun) -> Iterator[Row]:
    for case in ((run.lazy_report or {}).get("damage") or {}).get("cases", ()):
        for name, permeability in zip(case["compartments"], case["permeabilities"], strict=True):
            yield case["name"], case["side"], name, permeability, "Yes" if name in case["cross_flooded"] else None


def _about(run: CheckRun) -> Iterator[Row]:
    report = run.abridged
    yield "Vessel", report.vessel
    yield "Run", f"{run.pk}, assessed on {report.assessed_on}"
    yield "Verdict", report.verdict.capitalize()
    yield "Standing", f"These are the findings of the calculation report. They are not {run.paper.name}."
    yield "Decisions", "A reviewer's decision never changes a finding. The calculation report prints the decisions."
    yield "Not needed", "Part of an alternative that is not met, where another alternative meets the rule."
    yield "Not met", "Part of an alternative that is not met, where the rule itself is referred or incomplete."
    yield "Margin", "Positive on the safe side. In percent, it is a share of what is required."
    yield "Program", f"Metacenter {report.engine}"
    yield "SHA-256 of the inputs", run.revision.sha256
