"""The wording that an office or a reviewer may change. No clause here holds a number from the checks."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Clause:
    label: str
    text: str


CLAUSES = {
    "duty": Clause(
        "Opening", "It is your duty to keep this vessel stable at all times, and to keep to the restrictions below."
    ),
    "hull_openings": Clause(
        "Hull openings",
        "Shut every hatch, door and port that leads into the hull before meeting rough water, and keep it shut.",
    ),
    "bilges": Clause("Bilges", "Pump the bilges down before sailing and keep them so, within the pollution rules."),
    "freeing_ports": Clause("Freeing ports", "Keep every freeing port and deck drain clear and working."),
    "list": Clause("List", "If the vessel lists, find the cause before you move weight or liquid to correct it."),
    "posting": Clause(
        "Closing",
        "Post every page of this letter under a clear cover at the operating station. It replaces all earlier "
        "stability guidance for this vessel.",
    ),
}


def wording_of(*changes: Mapping[str, str]) -> dict[str, str]:
    """The standard clauses, with each set of changes laid over the last."""
    wording = {key: clause.text for key, clause in CLAUSES.items()}
    for each in changes:
        wording |= each
    return wording
