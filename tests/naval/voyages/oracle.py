"""Judges voyages by an ordinary check of the true vessel, which knows nothing of the letter."""

from collections import defaultdict
from dataclasses import dataclass

import stability
from stability.core.units import SMALL_WEIGHTS_PER_TON
from stability.results.findings import Finding, Outcome, counted
from tests.naval.voyages.master import Voyage
from tests.vessels import changed

SHELTERED = {"lakes-bays-sounds": "partially-protected", "rivers": "protected"}


@dataclass(frozen=True)
class Fault:
    """A rule that is not met in one voyage; or, with no voyage, one on the whole vessel that some voyage spoils."""

    voyage: Voyage | None
    finding: Finding

    def __str__(self):
        found = self.finding
        return f"{found.outcome} {found.id}, {found.case or 'intact'}: {found.reason} {self.voyage or ''}"


def faults(master, voyages) -> list[Fault]:
    """Voyages on the same water share one check."""
    if master.subject.by_test:
        return [fault for voyage in voyages for fault in _after_test(master, voyage)]
    groups = defaultdict(list)
    for voyage in voyages:
        groups[voyage.waters, master.water(voyage), bool(voyage.walked), voyage.work].append(voyage)
    return [fault for (*water, _, _), group in groups.items() for fault in _as_conditions(master, group, *water)]


def _unmet(subject, document):
    report = stability.check(subject.vessel(document), assumptions=False)
    return [each for each in counted(report.findings) if each.outcome is not Outcome.PASS]


def _as_conditions(master, voyages, waters, specific_gravity):
    subject, changes = master.subject, {"specific_gravity": specific_gravity, "details.harsher_waters": None}
    for row in subject.true["details"].get("harsher_waters", ()):
        if row["waters"] == waters:
            changes |= {"vessel.waters": waters, "vessel.route": row["route"]}
    named = {f"Voyage {number}": voyage for number, voyage in enumerate(voyages)}
    document = changed(subject.true, changes | _at_work(subject.true, named))
    # On harsher waters the approved conditions fail, and with persons out of place the centers of the conditions
    # disagree. Either spoils the findings on the whole vessel, so only those on the voyages count.
    judges_whole = not (waters or voyages[0].walked or voyages[0].work)
    if not judges_whole:
        document["conditions"] = document["conditions"][:1]
    conditions, rows = zip(*(master.condition(voyage, name) for name, voyage in named.items()), strict=True)
    added = {"conditions": [*document["conditions"], *conditions], "tank_loads": [row for each in rows for row in each]}
    unmet = _unmet(subject, document | added)

    # What is referred for the vessel as it was approved, such as a code that we do not check, is no fault of a voyage.
    referred = {each.id for each in counted(subject.report.findings) if each.outcome is Outcome.REFER}
    unmet = [each for each in unmet if each.outcome is not Outcome.REFER or each.id not in referred]
    own = [Fault(named[each.condition], each) for each in unmet if each.condition in named]
    whole = [each for each in unmet if each.condition is None]
    if not (whole and judges_whole):
        return own
    before = {(each.id, each.outcome) for each in _unmet(subject, document)}
    return own + [Fault(None, each) for each in whole if (each.id, each.outcome) not in before]


def _at_work(document, named):
    """The changes that give the vessel the route, ice and stack of some voyages, and each voyage its own lift."""
    if (work := next(iter(named.values())).work) is None:
        return {}
    lifts = [each.work.lift | {"name": name, "conditions": [name]} for name, each in named.items() if each.work.lift]
    changes = {"lifts": lifts} if lifts else {"lifts": None, "crane": None, "vessel.lifting": False}
    if work.route and work.route != document["vessel"]["route"]:
        changes |= {"vessel.route": work.route, "vessel.waters": SHELTERED[work.route]}
    if work.icing is False:
        changes["icing.zone"] = "none"
    return changes | ({"deck_cargo.height": work.cargo_height} if work.cargo_height else {})


def _after_test(master, voyage):
    """The record of the test, as if it had been offered for this load."""
    vessel = master.true
    [aboard] = voyage.persons.values()
    passengers = max(aboard - vessel.vessel.crew, 0)
    weights = defaultdict(float)
    for each in voyage.weights:
        weights[each["kind"] == "gear"] += each["weight"] * SMALL_WEIGHTS_PER_TON[vessel.units]
    changes = {
        "vessel.passengers": max(passengers, 1),
        "details.decks.0.passengers": max(passengers, 1),
        "details.portable_equipment": weights[True],
        "proof_test.divers": min(vessel.test.divers, passengers),
        "proof_test.other_load": max(vessel.test.other_load, weights[False]),
    }
    return [Fault(voyage, each) for each in _unmet(master.subject, changed(master.subject.true, changes))]
