"""The precautions in every booklet: for loading, for weather, against flooding, and after damage."""

from collections.abc import Iterator

from stability.results.restrictions import Advice
from stability.rules.restrictions import ApprovedVessel
from stability.vessel.particulars import Propulsion, Service

LOADING = Advice(
    "Loading and tanks",
    (
        "Stow heavy things low, and secure all that could shift.",
        "A partly filled tank lessens stability. Keep as few of them as you can, and keep the valves between port and "
        "starboard tanks shut unless you are transferring.",
        "Check the load as it will be on arrival too. A vessel is often less stable once its fuel is burned.",
        "Read the draft marks after loading. If they disagree with the loading sheet, find out why before you sail.",
    ),
)
WEATHER = Advice(
    "Heavy weather",
    (
        "Meeting the rules does not make a vessel safe in every sea. Allow for the forecast, the season and the route.",
        "Steep seas from astern or on the quarter can take away much of the stability, and can make the vessel broach. "
        "Change speed or heading if it begins to surf, or to roll heavily.",
        "A roll that grows slow, or that hangs at its end, is a warning that stability is low. Look for water or ice.",
        "Ice, and water held on deck, add weight high up. Get rid of them promptly.",
    ),
)
FLOODING = Advice(
    "Keeping water out",
    (
        "Before sailing, see that each hatch, door, port and vent cover closes tightly. Mend worn gaskets and dogs.",
        "Know the openings that go under first, which this booklet lists. An opening that is left open lets water in "
        "at a smaller heel than the calculations allow for.",
        "Test the bilge alarms and pumps often, and sound the bilges and voids on a regular round.",
        "Seal each new pipe or cable where it passes through a watertight bulkhead or deck.",
    ),
)
LOADING_DOORS = Advice(
    "Loading doors",
    (
        "If there is a door or ramp for loading in the bow, stern or side, name one person to be in charge of it.",
        "That person sees it shut and locked before the vessel leaves its berth, and reports that to the master.",
        "It stays locked until the next berth. Log the time of each opening and closing, and who reported it.",
    ),
)
IF_FLOODED = (
    "Raise the alarm and call for help early. Shut every watertight door, hatch and vent that you can reach safely.",
    "Find where the water comes in, slow it, and pump. Watch the spaces on either side.",
    "Do not flood another space or move weights to correct a list until you know its cause. If the vessel flops from "
    "side to side, it lacks stability: moving weight to the high side can then capsize it.",
)


def advice(approved: ApprovedVessel) -> Iterator[Advice]:
    particulars = approved.vessel.vessel
    yield LOADING
    if particulars.propulsion is not Propulsion.NONE:
        yield WEATHER
    yield FLOODING
    if particulars.service not in {Service.TOWING, Service.FISHING, Service.DECK_BARGE}:
        yield LOADING_DOORS
    yield Advice("If the hull is holed", (*IF_FLOODED, *_cross_flooding(approved)))


def _cross_flooding(approved: ApprovedVessel) -> Iterator[str]:
    spaces = approved.vessel.compartments or ()
    pairs = {tuple(sorted((each.name, each.cross_floods_to))) for each in spaces if each.cross_floods_to}
    if pairs:
        named = "; ".join(f"“{first}” and “{second}”" for first, second in sorted(pairs))
        yield f"Water must be free to cross between these spaces, to lessen the list: {named}."
    subdivision = approved.limits.subdivision
    if subdivision and subdivision.cross_flooding_by_hand:
        yield "The cross-flooding fittings do not work by themselves. Open them as the operating limits direct."
