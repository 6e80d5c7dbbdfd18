"""A booklet's precautions for a barge with cargo on deck."""

from collections.abc import Iterator

from stability.results.restrictions import Advice
from stability.rules.restrictions import ApprovedVessel
from stability.vessel.particulars import Service

DECK_CARGO = Advice(
    "Cargo on a barge",
    (
        "Load and unload evenly. A barge is very stiff until its deck edge goes under, and then loses stability fast.",
        "Lash or crib the cargo for the worst weather of the tow, and leave paths for water to run off the deck.",
        "Count the water that pipes, bins, timber or bulk cargo can hold as part of the cargo's weight.",
        "Sound every void and bolt every manhole before each tow. Loose water in a wide void costs much stability.",
        "The strength of the deck was not checked. Keep to the builder's limit on the load over each area.",
    ),
)


def advice(approved: ApprovedVessel) -> Iterator[Advice]:
    if approved.vessel.vessel.service is Service.DECK_BARGE:
        yield DECK_CARGO
