"""The limits that a letter's public page shows."""

from dataclasses import dataclass
from functools import lru_cache

from reviews.letters.allowance import Allowance
from reviews.models import Approval
from stability.results.limits import Load
from stability.results.restrictions import Phrases, Restriction


@dataclass(frozen=True)
class PublicLimits:
    """The small part of an `Allowance` that anyone with the letter's address may see."""

    vessel_name: str
    official_number: str | None
    loads: tuple[Load, ...]
    restrictions: tuple[Restriction, ...]
    phrases: Phrases
    weight_unit: str
    cargo_unit: str


@lru_cache(maxsize=1024)
def public_limits(code: str) -> PublicLimits:
    """The limits of the approval with this code.

    They are cached, because anyone can ask for them and they are written from the whole report, which can run to
    megabytes. An approval never changes. Its letter's status does, so that is not among them.
    """
    allowance = Allowance.of_approval(Approval.objects.get(code=code))
    return PublicLimits(
        vessel_name=allowance.vessel.vessel.name,
        official_number=allowance.vessel.vessel.official_number,
        loads=allowance.loads,
        restrictions=allowance.restrictions,
        phrases=allowance.phrases,
        weight_unit=allowance.weight_unit,
        cargo_unit=allowance.cargo_unit,
    )
