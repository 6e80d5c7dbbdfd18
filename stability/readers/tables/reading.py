"""The result of reading a table: the table if there is one, and all that the user needs to check or correct it."""

from typing import Any, Literal

from pydantic import BaseModel

from stability.core.errors import Problem


class Option(BaseModel):
    """One choice that a person can make by hand. A page shows it as a field without knowing what it means."""

    key: str  # a path into the choices, such as "sheet", "columns.gz" or "units.gz"
    label: str
    help: str = ""
    group: Literal["table", "columns", "units", "conventions"]
    alternatives: list[tuple[str, str]] = []  # (value, label); none means that the answer is typed
    understood: str = ""  # what the reader took, in words
    question: str = ""  # set when the reader cannot go on until this is answered
    proposed: str = ""  # the answer that the figures suggest; the question gives the reason


class GridRow(BaseModel):
    """A row of the file, as the upload page shows it."""

    number: int  # the line or spreadsheet row, from 1
    role: Literal["heading", "data", "other"]
    cells: list[str]


class GridColumn(BaseModel):
    """A column of the file, as the upload page shows it."""

    letter: str
    meaning: str = ""  # such as "GZ, m"; empty where the column is not used


class Reading(BaseModel):
    """The table that was read, or the problems that stopped it, with the notes and choices either way."""

    table: dict[str, Any] | None = None  # the contract's columns, in the vessel's units
    facts: dict[str, float] = {}  # condition fields that the report prints, in the vessel's units
    notes: list[str] = []  # each conversion, assumption and row left out
    problems: list[Problem] = []  # why there is no table
    options: list[Option] = []
    columns: list[GridColumn] = []
    rows: list[GridRow] = []  # a bounded excerpt around the table

    @property
    def annotated(self) -> dict[str, Any]:
        """The table with what was found beside it, as a vessel file keeps it."""
        # A table keeps only the facts that the audit compares.
        facts = {name: value for name, value in self.facts.items() if name != "free_surface_moment"}
        extras = {"facts": facts if "gz" in (self.table or {}) else None, "notes": self.notes[:100]}
        return (self.table or {}) | {key: value for key, value in extras.items() if value}
