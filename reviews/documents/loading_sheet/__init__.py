"""The booklet's loading sheet as a workbook with live formulas, which takes the same steps as `work_sheet`."""

import hashlib
import io
from collections.abc import Sequence
from datetime import date

import xlsxwriter

from reviews.documents.loading_sheet.cells import Page
from reviews.documents.loading_sheet.front import FrontPage
from reviews.documents.loading_sheet.tables import Tables
from stability.results.booklet import Booklet
from stability.results.limits import Limits
from stability.vessel.model import Vessel

NOT_AN_INSTRUMENT = "This workbook is not an approved stability instrument. The booklet and the letter govern."


def loading_workbook(
    booklet: Booklet,
    vessel: Vessel,
    limits: Limits,
    *,
    reference: str,
    standing: str,
    restrictions: Sequence[str] = (),
    public_address: str = "",
    last_day: date | None = None,
) -> bytes:
    """The workbook for a booklet that has a sheet, under the limits in force.

    `reference` names the booklet, `standing` says whether it is approved, and `restrictions` are a reviewer's own.
    Only an issued booklet has a `public_address`, and only its workbook calls a load safe. A temporary one does so
    until its `last_day`.
    """
    if booklet.sheet is None:
        raise ValueError(booklet.no_sheet)
    output, title = io.BytesIO(), f"Loading sheet: {vessel.vessel.name}"
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        book.set_properties({"title": title})
        front, limit_page, table_page, working = (
            Page(book, name, reference) for name in ("Loading sheet", "Limits", "Tables", "Working")
        )
        sheet = FrontPage(front, limit_page, Tables(table_page, working), booklet, limits)
        validity = f"It holds only while its booklet is in force. To see if it is, open {public_address}"
        statements = [f"{reference}. {standing}", f"{NOT_AN_INSTRUMENT} {validity if public_address else ''}".strip()]
        sheet.write(title, statements, restrictions, is_issued=bool(public_address), last_day=last_day)
        # The lock is against accidents, and is no secret.
        password = hashlib.sha256(reference.encode()).hexdigest()[:12]
        for page in (front, limit_page, table_page, working):
            page.sheet.protect(password)
    return output.getvalue()
