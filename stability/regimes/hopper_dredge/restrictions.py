"""What this regime adds to a letter."""

from collections.abc import Iterator

from stability.results.restrictions import Restriction
from stability.rules.restrictions import ApprovedVessel


def restrictions(approved: ApprovedVessel) -> Iterator[Restriction]:
    yield from ()
