"""A booklet's precautions for fishing."""

from collections.abc import Iterator

from stability.results.restrictions import Advice
from stability.rules.restrictions import ApprovedVessel

FISHING = Advice(
    "Fishing",
    (
        "Get the catch below promptly, and pen it so that it cannot slide. Keep gear and fish off the freeing ports.",
        "A tanked hold is least safe while it fills or drains. Do that only in shelter.",
        "Gear that hangs from a block pulls from that height. If it snags, slack off at once and keep it off the beam.",
        "New gear and spares add weight year by year. Enter each in the log of weight changes.",
    ),
)


def advice(approved: ApprovedVessel) -> Iterator[Advice]:
    if approved.limits.as_instructions:
        yield FISHING
