"""What the decks say of the passengers' space, their lever and their height."""

from stability.audit.facts.evidence import Place, Source, Statement, Statements
from stability.core.units import AREA, Units
from stability.loading.crowd import SQUARE_FEET
from stability.loading.floated import Unknown
from stability.loading.persons import passengers_in
from stability.vessel.particulars import DeckType

CLOSEST_SEAT_ROWS = 0.6  # m
# Persons' minimum VCG: on the lowest deck as a share of the depth, and on any other in m above the depth.
LOWEST_PERSON, SEATED = 0.5, 0.7
HEADROOM = 1.8  # m, from one deck to the next
STANDING = 1.2  # m, the most from a deck to the center of those on it
# A small deck, on which a crowd moves least: its shares of the length by the beam, and of the beam.
DECK_AREA, DECK_WIDTH = 0.5, 0.6


def room_on_deck(place: Place) -> Statements:
    """The most rail, clear area or seating that the vessel's length and beam have room for."""
    length, beam = place.evidence.longest, place.vessel.vessel.beam
    if length and beam:
        maxima = {
            "rail_length": 2 * (length + beam),
            "deck_area": length * beam,
            "seat_width": length * beam / place.evidence.metres(CLOSEST_SEAT_ROWS),
        }
        yield Statement(maxima[place.name], "the vessel's length and beam", ("vessel.length", "vessel.beam"))


def _widths(place: Place, index: int) -> Statements:
    """Everything that says how wide one deck's passenger space is, at the least."""
    vessel, deck, path = place.vessel, place.vessel.details.decks[index], f"details.decks.{index}"
    if deck.width:
        yield Statement(deck.width, f"the width of “{deck.name}”", (f"{path}.width",))
    length = abs(deck.ends[1] - deck.ends[0]) if deck.ends else place.evidence.longest
    if deck.deck_area and length:
        yield Statement(deck.deck_area / length, f"the clear area of “{deck.name}”", (f"{path}.deck_area",))
    area, recess = vessel.drainage.recess_area, vessel.drainage.recess_length
    if index == 0 and area and recess and vessel.deck_type in {DeckType.COCKPIT, DeckType.WELL}:
        width = min(area / recess, vessel.vessel.beam or area / recess)
        fields = "drainage.recess_area", "drainage.recess_length"
        yield Statement(width, "the area and length of the cockpit or well", fields)


def passenger_widths(place: Place) -> Statements:
    """The width of each deck that carries passengers."""
    for index, deck in enumerate(place.vessel.details.decks):
        if deck.passengers:
            yield from _widths(place, index)


def lever_by_widths(place: Place) -> Statements:
    """A quarter of the width of the decks whose width is known, each weighted by its passengers."""
    known = [
        (deck.passengers, max(widths, key=lambda each: each.value))
        for index, deck in enumerate(place.vessel.details.decks)
        if deck.passengers and (widths := list(_widths(place, index)))
    ]
    if known:
        mean = sum(count * width.value for count, width in known) / sum(count for count, _ in known)
        words = " and ".join(width.words for _, width in known)
        yield Statement(mean / 4, words, tuple(path for _, width in known for path in width.fields))


def _is_crowded(place: Place) -> bool:
    return any(each.crowding and place.row.name in each.occupied for each in place.vessel.conditions)


def crowded_length(place: Place) -> Statements:
    """Reads the length of the space in which a deck's passengers are crowded."""
    if ends := place.row.ends:
        yield Statement(abs(ends[1] - ends[0]), f"The length of the passenger space on “{place.row.name}”")


def middle(place: Place) -> Statements:
    """Reads the middle of the space in which a deck's passengers are crowded."""
    if ends := place.row.ends:
        yield Statement(sum(ends) / 2, f"The middle of the passenger space on “{place.row.name}”")


def width_for_clear_area(place: Place) -> Statements:
    deck = place.row
    if deck.deck_area and deck.ends and (length := abs(deck.ends[1] - deck.ends[0])):
        fields = f"{place.row_path}.deck_area", f"{place.row_path}.ends"
        yield Statement(deck.deck_area / length, "its clear area and its ends", fields)


def on_the_crowded_main_deck(source: Source) -> Source:
    """Limits a source to the lowest deck, where a condition crowds it."""
    return lambda place: source(place) if place.index == 0 and _is_crowded(place) else iter(())


def _is_weighed(place: Place) -> bool:
    """Whether a condition is built with persons at this height. In a typed one, a low height only counts against it."""
    return any(place.row.name in each.occupied for each in place.evidence.built)


def lowest_persons(place: Place) -> Statements:
    """The lowest that persons can be: in the hull, or on any other deck above both the hull and the deck below."""
    depth, metres = place.vessel.vessel.depth or 0.0, place.evidence.metres
    if not _is_weighed(place):
        return
    if place.index == 0:
        # The deck's own height is easily typed for theirs.
        on_deck = place.vessel.deck_type is DeckType.FLUSH and place.value > depth - metres(SEATED) / 2
        yield Statement(depth + metres(SEATED) if on_deck else LOWEST_PERSON * depth, "the depth", ("vessel.depth",))
        return
    yield Statement(depth + metres(SEATED), "the depth", ("vessel.depth",))
    below, path = place.vessel.details.decks[place.index - 1], f"details.decks.{place.index - 1}.vcg"
    yield Statement((below.vcg or 0.0) + metres(HEADROOM), f"headroom on “{below.name}”", (path,))


def decks_below(place: Place) -> Statements:
    """The height of the persons on each deck that is listed before this one."""
    for index, deck in enumerate(place.vessel.details.decks[: place.index]):
        if deck.vcg:
            yield Statement(deck.vcg, f"“{deck.name}”, which is listed before it", (f"details.decks.{index}.vcg",))


def decks_by_height(place: Place) -> Statements:
    """One deck above the bulkhead deck, if passengers stand too high to be on any other."""
    depth, reach = place.vessel.vessel.depth, place.evidence.metres(HEADROOM + STANDING)
    for index, deck in enumerate(place.vessel.details.decks):
        if depth and index and deck.passengers and (deck.vcg or 0.0) > depth + reach:
            yield Statement(1, f"the height of the persons on “{deck.name}”", (f"details.decks.{index}.vcg",))


def persons_requested(place: Place) -> Statements:
    if (count := place.vessel.vessel.persons_requested) is not None:
        yield Statement(count, "the passengers and crew", ("vessel.passengers", "vessel.crew"))


def shift_of_crowd(place: Place) -> Statements:
    """Reads how far a crowded condition's G is off the centerline, from its curve if it has one."""
    if not place.condition.crowding:
        return
    curve, *_ = place.case.tables.floated().curves.values()
    if isinstance(curve, Unknown):
        shift = abs(place.condition.tcg or 0.0)
    else:
        shift = abs(float(curve.gz[0])) if curve.start == 0 else 0.0
    if shift:
        yield Statement(shift, "The crowd's shift of the center of gravity")


def shift_on_a_small_deck(place: Place) -> Statements:
    given, vessel, particulars = place.condition, place.vessel, place.vessel.vessel
    passengers = passengers_in(place.case.tables.floated(), vessel)
    if isinstance(passengers, Unknown) or not (given.crowding and given.displacement):
        return
    if particulars.length and particulars.beam:
        room = AREA.convert(SQUARE_FEET[given.crowding], Units.US, vessel.units)
        share_covered = passengers * room / (DECK_AREA * particulars.length * particulars.beam)
        lever = DECK_WIDTH * particulars.beam / 2 * (1 - share_covered)
        shift = passengers * place.evidence.person * lever / given.displacement
        yield Statement(shift, "such a crowd on even a small deck", ("vessel.passengers", "vessel.beam"))
