"""Checks the letters in force again under today's engine and law. It stores nothing."""

from collections import Counter
from collections.abc import Iterator

from django.utils import timezone

import stability
from reviews.comparison import identity
from reviews.letters.coi import loads_of
from reviews.matters import counted, place_of
from reviews.models import Approval, Letter
from reviews.services import checks
from reviews.services.letters import letters
from stability.findings import Outcome


def letters_in_force() -> Iterator[Letter]:
    return (letter for letter in letters().filter(ending=None).reverse().iterator() if letter.in_force)


def objections(approval: Approval) -> list[str]:
    """Why the letter would not be issued as it stands today. What the reviewer decided is not raised again."""
    try:
        report = stability.check(checks.vessel_of(approval.run.revision), assessed_on=timezone.localdate())
    except (stability.InputError, OSError) as error:
        return [f"It can no longer be checked: {error}"]
    today, then = report.model_dump(mode="json"), {identity(finding): finding for finding in counted(approval.run)}
    found = []
    for finding in today["findings"]:
        if finding["part_of"] or finding["outcome"] in {Outcome.PASS, Outcome.NOT_APPLICABLE}:
            continue
        earlier = then.get(identity(finding), {})
        worse = finding["outcome"] == Outcome.FAIL and (finding["margin"] or 0) < (earlier.get("margin") or 0) - 1e-9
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
        for load in loads_of(approval.limits):
            # A letter that was tightened to milder waters rests on the full load.
            allowed = now.get(load["waters"], limits if load["waters"] == approval.limits["waters"] else {})
            found += [
                f"The letter's {name} on {load['waters']} waters: {load[name]:g}, and now {allowed.get(name, 0):g}."
                for name in ("persons", "cargo")
                if load[name] > allowed.get(name, 0)
            ]
    return found
