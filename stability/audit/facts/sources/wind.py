"""The least windage that the hull, the decks and the persons on them must have."""

from collections.abc import Iterator
from typing import NamedTuple

from stability.audit.facts.evidence import Place, Statement, Statements
from stability.audit.facts.sources.decks import CLOSEST_SEAT_ROWS, HEADROOM, STANDING
from stability.vessel.particulars import DeckType
from stability.vessel.weights import Kind

# The center of a triangular underwater profile lies a third of the draft down, and a fin keel's hardly less.
MIN_DEPTH_OF_CENTER = 0.3
TALLEST = 3.0  # beams. Overstated windage is safe, so only a side this tall is questioned
LOWEST_RAIL = 0.75  # m
ROOM_FOR_ONE = 0.27, 0.9  # m²: a seat in the closest rows, and the clear area that one passenger is given


class _Rail(NamedTuple):
    """The side of the rail around one passenger deck, which is as short and low as the file allows."""

    area: float
    height: float  # of its center, above the deck at side
    path: str


def _rails(place: Place) -> Iterator[_Rail]:
    vessel, metres, longest = place.vessel, place.evidence.metres, place.evidence.longest
    beam, depth, rail = vessel.vessel.beam, vessel.vessel.depth, metres(LOWEST_RAIL)
    if not (beam and longest):
        return
    for index, deck in enumerate(vessel.details.decks):
        floor = deck.vcg - metres(STANDING) - depth if deck.vcg and depth else 0.0
        # Those in a cockpit, an open boat or a cabin below may be hidden by the hull's own side.
        on_top = vessel.deck_type is DeckType.FLUSH and floor > -metres(STANDING)
        if not deck.passengers or not (on_top or floor > 0):
            continue
        area = (deck.deck_area or 0.0) + (deck.seat_width or 0.0) * metres(CLOSEST_SEAT_ROWS)
        least, most = (deck.passengers * room * metres(1) ** 2 for room in ROOM_FOR_ONE)
        area = min(max(area, least), most)
        length = min(max(area / beam, (deck.rail_length or 0.0) / 2 - beam), longest)
        yield _Rail(length * rail, max(floor, 0.0) + rail / 2, f"details.decks.{index}")


def upper_decks(place: Place) -> Statements:
    """The height of each deck above the lowest."""
    particulars, metres = place.vessel.vessel, place.evidence.metres
    for index, deck in enumerate(place.vessel.details.decks[1:], start=1):
        aboard = deck.persons or any(deck.name in each.occupied for each in place.vessel.conditions)
        if deck.vcg and aboard:
            yield Statement(
                deck.vcg - metres(STANDING), f"the persons on “{deck.name}”", (f"details.decks.{index}.vcg",)
            )
    if particulars.depth and particulars.decks_above:
        height = particulars.depth + particulars.decks_above * metres(HEADROOM)
        yield Statement(height, "the decks above the bulkhead deck", ("vessel.decks_above",))


def cargo(place: Place) -> Statements:
    """The height of the center of each cargo that is carried. A load on a hook is not on deck, so it is left out."""
    vessel, half_beam = place.evidence.as_typed, (place.vessel.vessel.beam or 0.0) / 2
    if vessel.details.cargo_vcg and any(each.cargo for each in place.vessel.conditions):
        yield Statement(vessel.details.cargo_vcg, "the cargo's VCG", ("details.cargo_vcg",))
    for rows in ("weights.*", "conditions.*.weights.*"):
        for each in place.evidence.places(rows, as_typed=True):
            item = each.value
            if item.kind is Kind.CARGO and item.weight and item.vcg and abs(item.tcg or 0.0) <= half_beam:
                yield Statement(item.vcg, f"the VCG of “{item.name}”", (f"{each.path}.vcg",))


def area_of_rails(place: Place) -> Statements:
    if rails := list(_rails(place)):
        words = "a low rail around the passengers"
        yield Statement(sum(rail.area for rail in rails), words, tuple(rail.path for rail in rails))


def _freeboard(place: Place) -> tuple[float, tuple[str, ...]]:
    """The freeboard of a condition or of the proof test, and the field that it comes from. It is 0 if unknown."""
    if not place.in_a_condition:
        return place.vessel.test.freeboard or 0.0, ("proof_test.freeboard",)
    depth, draft = place.vessel.vessel.depth, place.case.draft
    return max(depth - draft, 0.0) if depth and draft is not None else 0.0, ("vessel.depth",)


def bare_side(place: Place) -> Statements:
    (freeboard, fields), length = _freeboard(place), place.evidence.shortest
    if freeboard and length:
        yield Statement(length * freeboard, "the bare hull's side, its length times its freeboard", fields)


def tallest_wall(place: Place) -> Statements:
    particulars, length = place.vessel.vessel, place.evidence.longest
    if length and particulars.beam and not particulars.has_sails:
        words = "a wall as long as the vessel, and three times as tall as its beam"
        yield Statement(length * TALLEST * particulars.beam, words, ("vessel.beam",))


def _depth_of_center(place: Place) -> float:
    """How far below the waterline a lever ends. A proof test's ends at the waterline."""
    if not place.in_a_condition:
        return 0.0
    case = place.case
    return MIN_DEPTH_OF_CENTER * ((case.box_draft if case.draft is None else case.draft) or 0.0)


def _area(place: Place) -> tuple[float | None, str]:
    if place.in_a_condition:
        return place.condition.wind_area, f"{place.row_path}.wind_area"
    return place.vessel.test.wind_area, "proof_test.wind_area"


def lever_of_a_low_wall(place: Place) -> Statements:
    """The lever of the same wind area, spread along the whole length."""
    (area, path), length = _area(place), place.evidence.longest
    if area and length:
        yield Statement(area / length / 2 + _depth_of_center(place), "the wind area, length and draft", (path,))


def lever_with_persons(place: Place) -> Statements:
    """The lever at which the stated area has the moment of the hull's side and of a rail around the passengers."""
    (area, path), (freeboard, _), length = _area(place), _freeboard(place), place.evidence.shortest
    if not (area and freeboard and length and (rails := list(_rails(place)))):
        return
    below = _depth_of_center(place)
    moment = length * freeboard * (freeboard / 2 + below)
    moment += sum(rail.area * (freeboard + rail.height + below) for rail in rails)
    words = "the wind area, which must include the hull's side and a rail around the passengers"
    yield Statement(moment / area, words, (path, *(rail.path for rail in rails)))
