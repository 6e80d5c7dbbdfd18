"""The numbered operating restrictions of a letter: those of every vessel, with its regimes' among them."""

from collections.abc import Iterator, Mapping, Sequence

from django.template.defaultfilters import floatformat

from reviews.letters.allowance import Allowance, count_of, exact
from stability.results.limits import DeckLimit, Load
from stability.results.restrictions import Restriction, StandardClause
from stability.results.text import Figure, Text, compose, join
from stability.vessel.particulars import Waters

WATERS_DEFINED = {
    Waters.PROTECTED: "**{waters}**: sheltered rivers, harbors and lakes with no special hazard.",
    Waters.PARTIALLY_PROTECTED: (
        "**{waters}** or more sheltered waters. Stay within 20 nautical miles of a harbor of safe refuge, and off any "
        "waters declared exposed."
    ),
    Waters.EXPOSED: "**{waters}** or more sheltered waters.",
}


def operating_restrictions(
    allowance: Allowance, wording: Mapping[str, str], further: Sequence[str]
) -> Iterator[Restriction]:
    """The clauses in order. `wording` has those that an office may reword, and `further` those that it added."""
    limits = allowance.limits
    yield _clause("Route", _route(allowance))
    yield _clause("Persons", _persons(allowance))
    yield _clause("Draft and freeboard" if limits.draft_at_marks else "Freeboard", _draft_and_freeboard(allowance))
    for load in limits.harsher_loads:
        yield _clause(Waters(load.waters).words, _harsher_waters(allowance, load))
    yield from (restriction for restriction in allowance.restrictions if restriction.within is None)
    yield _clause("Watertight doors and bulkheads", _doors_and_bulkheads(allowance))
    if limits.subdivision and limits.subdivision.cross_flooding:
        yield _cross_flooding(limits.subdivision.cross_flooding, by_hand=limits.subdivision.cross_flooding_by_hand)
    yield _clause("Cargo and equipment", _cargo_and_equipment(allowance))
    yield _clause("Tanks", _tanks(allowance))
    yield Restriction(title="Hull openings", text=wording["hull_openings"])
    yield _clause("Weight changes", _weight_changes(allowance))
    yield Restriction(title="Bilges", text=wording["bilges"])
    yield Restriction(title="Freeing ports", text=wording["freeing_ports"])
    yield Restriction(title="List", text=wording["list"])
    for text in further:
        yield Restriction(title="Further restriction", text=text)


def _clause(title: str, sentences: Iterator[Text | str]) -> Restriction:
    return Restriction(title=title, text=join(sentences))


def _added_by_regimes(allowance: Allowance, clause: StandardClause) -> Text:
    return join(restriction.text for restriction in allowance.restrictions if restriction.within is clause)


def _route(allowance: Allowance) -> Iterator[Text | str]:
    waters = Waters(allowance.limits.waters)
    yield "With the full load, operate only on" if allowance.limits.harsher_loads else "Operate only on"
    yield compose(WATERS_DEFINED[waters], waters=waters.words)
    yield "Stay within the route on the Certificate of Inspection."
    yield _added_by_regimes(allowance, StandardClause.ROUTE)


def _persons(allowance: Allowance) -> Iterator[Text | str]:
    limits = allowance.limits
    persons = Figure(count_of(limits.persons, "person"))
    if limits.passengers:
        yield compose(
            "Carry no more than {persons}, of whom no more than {number} may be {passengers}.",
            persons=persons,
            number=Figure(limits.passengers),
            passengers=allowance.phrases.passengers,
        )
    else:
        yield compose("Carry no more than {persons}, and **no passengers**.", persons=persons)
    yield from _decks(limits.decks)
    yield "Nobody may be carried on any other deck."
    yield _added_by_regimes(allowance, StandardClause.PERSONS)
    yield compose(
        "Persons and their belongings may weigh no more than {total} in total, which allows {each} each.",
        total=Figure(allowance.weight(limits.total_weight)),
        each=f"{exact(limits.weight_per_person)} {allowance.weight_unit}",
    )
    yield "If the Certificate of Inspection allows fewer persons, its limit applies."


def _decks(decks: Sequence[DeckLimit]) -> Iterator[Text]:
    for deck in decks:
        template = "No more than {persons} may be on “{deck}”."
        if len(decks) > 1 and deck.passengers < deck.persons:
            template = "No more than {persons} may be on “{deck}”, and no more than {passengers} of them passengers."
        yield compose(template, deck=deck.name, persons=Figure(deck.persons), passengers=Figure(deck.passengers))


def _draft_and_freeboard(allowance: Allowance) -> Iterator[Text | str]:
    limits = allowance.limits
    freeboard = compose(
        "there must be at least {freeboard} from the water up to {edge}",
        freeboard=Figure(limits.freeboard_at_marks),
        edge=limits.freeboard_to,
    )
    if limits.draft_at_marks:
        yield compose(
            "Amidships ({marks}), the draft may be no more than {draft}, and {freeboard}.",
            marks=limits.marks,
            draft=Figure(limits.draft_at_marks),
            freeboard=freeboard,
        )
        if limits.in_fresh_water:
            yield "These are for fresh water. The vessel floats higher in salt water, but may carry no more."
        trim = limits.trim if limits.trim.startswith("between") else f"close to {limits.trim}"
        trim_order = f"{allowance.phrases.fully_loaded}, keep the trim {trim}."
    else:
        yield compose("At {marks}, {freeboard}.", marks=limits.marks, freeboard=freeboard)
        trim_order = "Keep the vessel at its normal trim."
    yield _added_by_regimes(allowance, StandardClause.DRAFT)
    yield trim_order


def _harsher_waters(allowance: Allowance, load: Load) -> Iterator[Text | str]:
    waters, bounds = Waters(load.waters), ""
    if waters is Waters.PARTIALLY_PROTECTED:
        bounds = ", staying within 20 nautical miles of a harbor of safe refuge and off any waters declared exposed"
    yield compose(
        "The vessel may go on **{waters}** only with this reduced load{bounds}.", waters=waters.words, bounds=bounds
    )
    yield compose(
        "Carry no more than {persons}, of whom no more than {number} may be {passengers}, weighing no more than "
        "{total} in total.",
        persons=Figure(count_of(load.persons, "person")),
        number=Figure(load.passengers),
        passengers=allowance.phrases.passengers,
        total=Figure(allowance.weight(load.total_weight)),
    )
    if len(load.decks) > 1:
        yield from _decks(load.decks)
    # Only calculations can prove a load for harsher waters, and they always give a draft.
    assert load.draft_at_marks is not None
    yield compose(
        "The draft may be no more than {draft}, with at least {freeboard} of freeboard.",
        draft=Figure(load.draft_at_marks),
        freeboard=Figure(load.freeboard_at_marks),
    )
    if load.cargo != allowance.limits.cargo:
        yield compose("Carry no more than {cargo} of cargo.", cargo=Figure(allowance.tons(load.cargo)))
    yield "All other restrictions still apply."


def _doors_and_bulkheads(allowance: Allowance) -> Iterator[Text | str]:
    limits = allowance.limits
    order = "Keep every door in a watertight bulkhead closed under way, except to pass through it"
    doors = [
        compose(
            "**{name}** ({kind}, {place} aft of the forward perpendicular)",
            name=door.name,
            kind="hinged" if door.hinged else "sliding",
            place=door.place,
        )
        for door in (limits.subdivision.doors if limits.subdivision else ())
    ]
    yield compose("{order}: {doors}.", order=order, doors=join(doors, separator="; ")) if doors else f"{order}."
    if limits.hinged_doors:
        yield compose(
            "Keep each **Class 1 (hinged) door** closed and dogged at all times, except while someone passes through."
        )
    yield "Item 5 of the stability details lists the openings to close in an emergency."
    yield (
        "Do not cut or move any bulkhead listed in item 3 without the approval of the Officer in Charge, Marine "
        "Inspection (OCMI)."
    )


def _cross_flooding(fittings: str, *, by_hand: bool) -> Restriction:
    if by_hand:
        text = compose("After damage, **the crew must open** these fittings: {fittings}", fittings=fittings)
    else:
        text = compose("Keep these fittings clear and working: {fittings}", fittings=fittings)
    return Restriction(title="Cross-flooding", text=text)


def _cargo_and_equipment(allowance: Allowance) -> Iterator[Text | str]:
    limits = allowance.limits
    if limits.cargo:
        yield compose(
            "Carry no more than {cargo} of cargo, secured before sailing and stowed as follows: {stowage}",
            cargo=Figure(allowance.tons(limits.cargo)),
            stowage=allowance.vessel.details.cargo_stowage,
        )
    elif allowance.phrases.special_cargo:
        yield compose("Carry **no cargo but {special}**.", special=allowance.phrases.special_cargo)
    else:
        yield compose("Carry **no cargo**.")
    if limits.portable_equipment:
        yield compose(
            "Portable equipment, diving gear included, may weigh no more than {weight}.",
            weight=Figure(allowance.weight(limits.portable_equipment)),
        )
    else:
        yield "Carry no diving gear or other portable equipment."
    if limits.tested and limits.tested.divers:
        divers = Figure(count_of(limits.tested.divers, "diver"))
        yield compose("The test allowed for the gear of {divers}.", divers=divers)


def _tanks(allowance: Allowance) -> Iterator[Text | str]:
    if allowance.phrases.special_tanks:
        yield f"This restriction does not apply to {allowance.phrases.special_tanks}."
    if allowance.limits.slack_tanks:
        yield (
            "For each kind of liquid used on the voyage, have no more than one centerline tank, or one port and "
            "starboard pair, slack (partly filled) at a time."
        )
    else:
        yield compose("The calculations do not allow for slack tanks, so keep each tank **full or empty**.")
    if loading := allowance.report.loading:
        yield from (compose("**{order}**", order=order) for order in loading.tank_orders)
    yield "Keep valves between port and starboard tanks closed under way."


def _weight_changes(allowance: Allowance) -> Iterator[Text | str]:
    limits = allowance.limits
    if limits.draft_at_marks:
        vessel = compose("a lightship weight of {weight}", weight=_lightship_weight(allowance))
    else:
        vessel = compose("the vessel as it was tested")
    yield compose(
        "This letter is based on {vessel}, with the fixed ballast and foam in items 6 and 7 of the stability details.",
        vessel=vessel,
    )
    if limits.solid_ballast:
        ballast = Figure(f"{floatformat(limits.solid_ballast, '0g')} {allowance.weight_unit}")
        yield compose("Its **{ballast} of solid ballast** must stay fixed in place.", ballast=ballast)
    yield "Do not add, remove or move ballast, foam, structure or fixed equipment without the OCMI's approval."


def _lightship_weight(allowance: Allowance) -> Figure | None:
    """The weight that the check calculated from an inclining test or from changes, or else the one submitted."""
    loading, weight = allowance.report.loading, allowance.vessel.lightship.weight
    if loading and loading.lightship and loading.lightship.total:
        weight = round(loading.lightship.total.weight, 2)
    return None if weight is None else Figure(allowance.tons(weight))
