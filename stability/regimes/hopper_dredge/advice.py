"""A booklet's precautions for carrying spoil."""

from collections.abc import Iterator

from stability.results.restrictions import Advice
from stability.rules.restrictions import ApprovedVessel

SPOIL = Advice(
    "Spoil",
    (
        "Sample the spoil as you load. The denser it is, the sooner the vessel comes down to its marks.",
        "Spoil can flow like a liquid, and can stay on one side after a roll. Load it evenly.",
        "Keep the overflows clear. Test the means of dumping, since a dump from one side alone gives a heavy list.",
    ),
)


def advice(approved: ApprovedVessel) -> Iterator[Advice]:
    if approved.limits.dredge:
        yield SPOIL
