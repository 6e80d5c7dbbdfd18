"""Stores a report that a test has altered, and reads the documents that are made from it as data."""

from functools import partial

from reviews.documents.parts import Beside, Facts, Notice, Paragraph, Section, Table
from reviews.models import CheckRun
from reviews.services import checks, drafts, jobs
from stability.results.report import Report
from tests.released.runs import stored_run
from tests.vessels import example_hull


def run_of(office, name, alter=lambda report: None):
    """A run that holds the first release's report on an example, after `alter` has changed its JSON."""
    stored = stored_run(name)
    document, attachments = stored["document"], []
    if "hull" in document:
        document, hull = drafts.store_hull(document, example_hull(name.partition(".")[0]))
        attachments.append(hull)
    alter(stored["report"])
    run = drafts.run_checks(office.designer, drafts.start(office.designer, document, attachments))
    jobs.run(CheckRun, run.pk, partial(checks.store, report=Report.model_validate(stored["report"])))
    return CheckRun.objects.get(pk=run.pk)


def every_part(parts):
    for part in parts:
        yield part
        if isinstance(part, Section):
            yield from every_part(part.parts)
        elif isinstance(part, Beside):
            yield from every_part(each for column in part.columns for each in column)


def section(parts, title):
    return next(part for part in every_part(parts) if isinstance(part, Section) and part.title == title)


def rows_in(parts):
    """Each row of each table, as its cells' words by their headings."""
    tables = (part for part in every_part(parts) if isinstance(part, Table))
    return [{column.heading: str(cell).strip() for column, cell in row} for table in tables for row in table.cells]


def facts_in(parts):
    return {label: str(value) for part in every_part(parts) if isinstance(part, Facts) for label, value in part.rows}


def words_in(parts):
    said = []
    for part in every_part(parts):
        if isinstance(part, Paragraph | Notice):
            said.append(part.text)
        elif isinstance(part, Table | Facts):
            said += [cell for row in part.rows for cell in row]
    return " ".join(map(str, said))
