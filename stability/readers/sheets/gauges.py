"""Finds draft marks in a sheet of freeboards that names them only in a title. A blank would mean a freeboard."""

import re

from stability.readers.sheets.sheet import Sheet
from stability.readers.tables.log import quote

DRAFT_MARK = "draft-mark"

_DRAFT = re.compile(r"\bdra(ft|ught)s?\b", re.IGNORECASE)


def ask_about_draft_marks(sheet: Sheet) -> None:
    """Asks what was read, if no column says so and the tab's name, a title or a heading speaks of drafts."""
    kind = next((column for column in sheet.layout.columns if DRAFT_MARK in column.words), None)
    if kind is None or kind.name in sheet.indexes or sheet.log.answers.get(key := f"columns.{kind.name}"):
        return
    entries = {row.number for row in sheet.rows}
    texts = (sheet.grid.sheet, *(row.text for row in sheet.grid.rows if row.number not in entries))
    if text := next(filter(_DRAFT.search, texts), None):
        question = f"Are its rows freeboards or draft marks? If it has both, add a column headed {kind.label}."
        sheet.log.ask(key, sheet.place(), f"The sheet says {quote(text, 40)}. {question}")
