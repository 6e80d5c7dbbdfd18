"""The clauses on trim, cargo and tanks of a letter that was approved with no envelope, and has yet to be printed."""

from collections.abc import Iterator

from reviews.letters.allowance import Allowance
from reviews.letters.plans import FULL_OR_EMPTY, ONE_SLACK, VALVES
from stability.results.restrictions import Restriction
from stability.results.text import Figure, Text, compose, join


def earlier_clauses(allowance: Allowance) -> tuple[Restriction, ...]:
    return (
        Restriction(title="Trim", text=_trim(allowance)),
        Restriction(title="List", text=""),
        Restriction(title="Cargo and equipment", text=join(_cargo_and_equipment(allowance))),
        Restriction(title="Tanks", text=join(_tanks(allowance))),
    )


def _trim(allowance: Allowance) -> str:
    limits = allowance.limits
    if not limits.draft_at_marks:
        return "Keep the vessel at its normal trim."
    trim = limits.trim if limits.trim.startswith("between") else f"close to {limits.trim}"
    return f"{allowance.phrases.fully_loaded}, keep the trim {trim}."


def _cargo_and_equipment(allowance: Allowance) -> Iterator[Text | str]:
    limits = allowance.limits
    if limits.cargo:
        yield compose(
            "Carry no more than {cargo} of cargo, secured before sailing, and stowed no higher than in the approved "
            "loading conditions. Keep also to the submitter's description of the stowage.",
            cargo=Figure(allowance.tons(limits.cargo)),
        )
    elif allowance.phrases.special_cargo:
        yield compose("Carry **no cargo but {special}**.", special=allowance.phrases.special_cargo)
    else:
        yield compose("Carry **no cargo**.")
    if limits.portable_equipment:
        weight = Figure(allowance.weight(limits.portable_equipment))
        yield compose("Portable equipment may weigh no more than {weight}.", weight=weight)
    else:
        yield "Carry no portable equipment."
    if limits.tested and limits.tested.divers:
        yield compose("The equipment includes the gear of {divers}.", divers=Figure(allowance.divers))


def _tanks(allowance: Allowance) -> Iterator[Text | str]:
    if allowance.phrases.special_tanks:
        yield f"This restriction does not apply to {allowance.phrases.special_tanks}."
    yield ONE_SLACK if allowance.limits.slack_tanks else compose(FULL_OR_EMPTY)
    if loading := allowance.report.loading:
        yield from (compose("**{order}**", order=order) for order in loading.tank_orders)
    yield VALVES
