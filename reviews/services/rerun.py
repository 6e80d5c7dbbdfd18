"""Checks the letters in force again under today's engine and law. It stores nothing."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from django.utils import timezone

import stability
from reviews.desk.items import counted, place_of
from reviews.models import Approval, Letter
from reviews.presenters.comparison import identity
from reviews.services import checks
from reviews.services.letters import letters
from stability.results.findings import Outcome

# A new engine may differ in the last digits.
NOISE = 1e-6


def letters_in_force() -> Iterator[Letter]:
    return (letter for letter in letters().filter(ending=None).reverse().iterator() if letter.in_force)


def objections(approval: Approval) -> list[str]:
    """Why the letter would not be issued as it stands today. What the reviewer decided is not raised again."""
    try:
        report = stability.check(checks.vessel_of(approval.run.revision), assessed_on=timezone.localdate())
    except Exception as error:  # One letter that breaks a new engine must not hide the rest.
        return [f"It can no longer be checked: {type(error).__name__}: {error}"]
    today, then = report.model_dump(mode="json"), {identity(finding): finding for finding in counted(approval.run)}
    found = []
    for finding in today["findings"]:
        if finding["part_of"] or finding["outcome"] in {Outcome.PASS, Outcome.NOT_APPLICABLE}:
            continue
        earlier = then.get(identity(finding), {})
        worse = (finding["margin"] or 0) < (earlier.get("margin") or 0) - NOISE
        if earlier.get("outcome") != finding["outcome"] or worse:
            place = f" ({place_of(finding)})" if place_of(finding) else ""
            found.append(f"{finding['id']} {finding['title']}{place}: {finding['outcome']}")
    accepted = Counter((each["quantity"], each["condition"]) for each in approval.run.summary["discrepancies"])
    for each in today["discrepancies"]:
        accepted[key := (each["quantity"], each["condition"])] -= 1
        found += [f"Discrepancy: {each['reason']}"] * (accepted[key] < 0)

    if (legal := report.legal_weight_per_person or 0) >= approval.limits["weight_per_person"] + 0.1:
        found.append(f"The letter allows {approval.limits['weight_per_person']:g} a person, and the law now {legal:g}.")
    if limits := today["limits"] or today["limits_if_excused"]:
        now = {load["waters"]: load for load in (limits, *limits["harsher_loads"])}
        for load in (approval.limits, *approval.limits["harsher_loads"]):
            # A letter that was tightened to milder waters rests on the full load.
            allowed = now.get(load["waters"], limits if load is approval.limits else None)
            found += [f"On {load['waters']} waters: {each}" for each in _beyond(load, allowed)]
    else:
        found.append("The checks no longer show a load that a letter could allow.")
    return found


def _beyond(load: Mapping[str, Any], allowed: Mapping[str, Any] | None) -> Iterator[str]:
    if allowed is None:
        yield "no load is now allowed."
        return
    on_deck = {deck["name"]: deck["persons"] for deck in allowed["decks"]}
    pairs = [(name, load[name], allowed[name]) for name in ("persons", "passengers", "cargo", "draft")]
    pairs += [(f"persons on “{d['name']}”", d["persons"], on_deck.get(d["name"], 0)) for d in load["decks"]]
    for name, then, now in pairs:
        if (then or 0) > (now or 0) + NOISE:
            yield f"the letter's {name} is {then:g}, and the most is now {now or 0:g}."
    if load["freeboard"] < allowed["freeboard"] - NOISE:
        yield f"the letter's freeboard is {load['freeboard']:g}, and the least is now {allowed['freeboard']:g}."
