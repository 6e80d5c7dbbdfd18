"""What an offshore supply vessel's letter adds: its stern freeboard, and its name for those who are not crew."""

from collections.abc import Iterator

from stability.results.restrictions import Phrases, Restriction, StandardClause
from stability.results.text import Figure, compose
from stability.rules.restrictions import ApprovedVessel
from stability.vessel.particulars import Service


def restrictions(approved: ApprovedVessel) -> Iterator[Restriction | Phrases]:
    if approved.vessel.vessel.service is Service.OSV:
        yield Phrases(passengers="offshore workers")
    if freeboard := approved.limits.stern_freeboard:
        yield Restriction(
            title="Stern freeboard",
            text=compose("Keep at least {freeboard} of freeboard at the stern.", freeboard=Figure(freeboard)),
            within=StandardClause.DRAFT,
        )
