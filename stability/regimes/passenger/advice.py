"""A booklet's precautions with passengers aboard."""

from collections.abc import Iterator

from stability.results.restrictions import Advice
from stability.rules.restrictions import ApprovedVessel
from stability.vessel.particulars import Service

PASSENGERS = Advice(
    "Passengers",
    (
        "Count everyone aboard before each trip, and watch the number on each deck.",
        "Do not let passengers crowd to one side, as they may to see a sight or to go ashore. Turn gently when the "
        "vessel is full.",
        "The limit on their total weight holds as well as that on their number. Carry fewer if a party is heavy.",
    ),
)


def advice(approved: ApprovedVessel) -> Iterator[Advice]:
    if approved.limits.passengers and approved.vessel.vessel.service is Service.PASSENGER:
        yield PASSENGERS
