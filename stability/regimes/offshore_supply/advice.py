"""A booklet's precautions for a supply vessel."""

from collections.abc import Iterator

from stability.results.restrictions import Advice
from stability.rules.restrictions import ApprovedVessel
from stability.vessel.particulars import Service

DECK_CARGO = Advice(
    "Cargo offshore",
    (
        "Open pipe and bins on deck hold water. Plug them, or count that water as cargo.",
        "When you discharge at sea, take cargo off the deck before you pump out the tanks below it.",
        "A low stern ships seas. Keep the doors on the cargo deck shut, and its freeing ports clear of cargo.",
    ),
)


def advice(approved: ApprovedVessel) -> Iterator[Advice]:
    if approved.vessel.vessel.service is Service.OSV:
        yield DECK_CARGO
