"""What a test's procedure and its report share: the cover, the findings, and lines to sign on."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from reviews.documents.parts import Cell, Column, Contents, Document, Notice, Paragraph, Part, Section, Table
from reviews.documents.printing import document_pdf
from reviews.documents.sections.cells import words
from reviews.documents.sections.criteria import STATUSES, rule_of
from reviews.documents.sections.particulars import datum_parts, particulars_parts
from reviews.letters.booklet import reference_of
from reviews.models import Acceptance, CheckRun, Filing
from stability.results.findings import Outcome, counted
from stability.results.report import Report
from stability.results.text import compose, join
from stability.vessel.model import Vessel

NOT_GIVEN = "Not given"


def print_test_document(
    title: str,
    vessel: Vessel,
    sections: Sequence[Section],
    run: CheckRun,
    filing: Filing | None,
    acceptance: Acceptance | None,
) -> bytes:
    """Puts the cover before the sections."""
    if acceptance:
        standing, notice = "Accepted", join([acceptance.in_words, "It allows no load, and is not a stability letter."])
        if acceptance.specimen:
            standing = "SPECIMEN. Accepted"
            notice = join([compose("**SPECIMEN.** No authority stands behind this acceptance."), notice])
    else:
        standing, notice = "NOT ACCEPTED", compose("**NOT ACCEPTED.** No reviewer has accepted this document.")
    cover = [Notice(notice), *particulars_parts(vessel), *datum_parts(vessel), Contents()]
    reference = reference_of(run, filing, None)
    return document_pdf(
        Document(
            title=title,
            vessel=vessel.vessel.name,
            reference=reference,
            standing=standing,
            cover=cover,
            sections=sections,
        )
    )


def findings_section(report: Report, decisions: Sequence[Mapping[str, Any]]) -> Section:
    """Each finding, and then the reviewer's decision on each matter that was referred."""
    parts = list(_findings(report))
    if decisions:
        rows = [[each["title"], each["reason"], each["reviewer"]] for each in decisions]
        parts.append(Table([words("Matter"), words("Reason"), words("Reviewer")], rows, caption="Accepted in review"))
    return Section("Findings", parts, together=True)


def _findings(report: Report) -> Iterator[Part]:
    findings = counted(report.findings)
    rows: list[list[Cell]] = [[rule_of(each), each.title, each.reason, STATUSES[each.outcome]] for each in findings]
    rows += [["", "Figures that disagree", each.reason, STATUSES[Outcome.REFER]] for each in report.discrepancies]
    yield Table([words("Rule"), words("Subject"), words("Finding"), words("Result")], rows)
    if readings := dict.fromkeys(reading for each in findings for reading in each.readings):
        yield Paragraph(" ".join(readings), quiet=True)


def form(
    columns: Sequence[Column], rows: Sequence[Sequence[str]], *, blank: int = 0, widths: Sequence[int] = ()
) -> Table:
    """A table to fill in by hand. Each row has its first cells printed, and `blank` empty rows follow.

    `widths` are those of the first columns, in percent. The others share the rest evenly.
    """
    rest = (100 - sum(widths)) // (len(columns) - len(widths))
    sized = [replace(column, width=widths[n] if n < len(widths) else rest) for n, column in enumerate(columns)]
    every = [*rows, *[()] * blank]
    return Table(sized, [[*row, *[""] * (len(columns) - len(row))] for row in every], to_fill_in=True)


def signatures() -> Table:
    columns = [words(heading) for heading in ("For", "Name and title", "Signature", "Date")]
    return form(columns, [["The person in charge"], ["The witness"]], widths=(20, 30, 35))
