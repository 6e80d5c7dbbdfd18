"""A booklet's precautions for towing on a line."""

from collections.abc import Iterator

from stability.results.restrictions import Advice
from stability.rules.restrictions import ApprovedVessel

TOWING = Advice(
    "Towing",
    (
        "A towline that leads over the side can pull the vessel over in seconds. Keep it leading fore and aft, and do "
        "not let the tow overtake you.",
        "The rule allows for the pull of the vessel's own propellers. A moving ship or a current can pull much harder.",
        "Keep the means of slipping the towline ready, and test it before each job.",
        "If the deck edge goes under, ease the power and slip the line. Do not try to pull clear.",
    ),
)


def advice(approved: ApprovedVessel) -> Iterator[Advice]:
    if approved.limits.towing:
        yield TOWING
