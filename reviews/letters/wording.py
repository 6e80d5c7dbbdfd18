"""The wording that an office or a reviewer may change. No clause here holds a number from the checks."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class EditableClause:
    label: str
    text: str


EDITABLE_CLAUSES = {
    "duty": EditableClause(
        "Opening",
        "You are responsible for this vessel's stability at all times, and must follow the restrictions below.",
    ),
    "hull_openings": EditableClause(
        "Hull openings",
        "Close every hatch, door and port that leads into the hull before meeting rough water, and keep it closed.",
    ),
    "bilges": EditableClause(
        "Bilges", "Pump the bilges down before sailing and keep them down, as the pollution rules allow."
    ),
    "freeing_ports": EditableClause("Freeing ports", "Keep every freeing port and deck drain clear and working."),
    "list": EditableClause(
        "List", "If the vessel lists, find the cause before you move weight or liquid to correct it."
    ),
    "posting": EditableClause(
        "Closing",
        "Post every page of this letter under a clear cover at the operating station. It replaces all earlier "
        "stability guidance for this vessel.",
    ),
}


def wording_of(*changes: Mapping[str, str]) -> dict[str, str]:
    """The text of each editable clause. A later set of changes overrides an earlier one."""
    wording = {key: clause.text for key, clause in EDITABLE_CLAUSES.items()}
    for each in changes:
        wording |= each
    return wording
