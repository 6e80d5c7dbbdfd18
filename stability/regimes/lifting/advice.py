"""A booklet's precautions for lifting."""

from collections.abc import Iterator

from stability.results.restrictions import Advice
from stability.rules.restrictions import ApprovedVessel

LIFTING = Advice(
    "Lifting",
    (
        "Once a load is off the deck, its weight acts at the head of the crane, however low it hangs.",
        "Know the weight before you lift, with the block, slings and any water or mud. Never pull on a load that is "
        "stuck, or that is not right under the head.",
        "Heel carries the load further out. Allow for that in the radius, and lift only in calm water.",
        "The limits here are for stability alone. The crane's own chart holds too, and may allow less.",
    ),
)
COUNTERBALLAST = (
    "Pump counterballast across as the load comes on, and back as it comes off. If the load drops, the vessel will "
    "roll hard toward the ballast: keep that side clear and shut."
)


def advice(approved: ApprovedVessel) -> Iterator[Advice]:
    lifts, chart = approved.vessel.lifts, approved.limits.hook_chart
    if any(lift.ballast for lift in lifts) or (chart and any(row.ballast for row in chart.rows)):
        yield Advice(LIFTING.title, (*LIFTING.points, COUNTERBALLAST))
    elif lifts or chart:
        yield LIFTING
