"""What a letter allows, as the library's types. The letter, the COI entries and the pages are all written from it."""

from dataclasses import dataclass
from typing import Self

from reviews.models import Approval, CheckRun
from stability.assessment.envelope.restrictions import additions_to_letter
from stability.core.units import SMALL_WEIGHT, WEIGHT, Units, figure
from stability.results.limits import Limits, Load
from stability.results.report import Report
from stability.results.restrictions import Phrases, Restriction
from stability.vessel.model import Vessel


@dataclass(frozen=True)
class Allowance:
    """A vessel's limits, with the restrictions and phrases that its regimes add."""

    vessel: Vessel
    report: Report
    limits: Limits
    restrictions: tuple[Restriction, ...]
    phrases: Phrases

    @classmethod
    def of_approval(cls, approval: Approval) -> Self:
        return cls.of_run(approval.run, Limits.model_validate(approval.limits))

    @classmethod
    def of_run(cls, run: CheckRun, limits: Limits) -> Self:
        vessel = Vessel.model_validate(run.revision.document)
        added = additions_to_letter(vessel, run.result, limits)
        return cls(vessel, run.result, limits, added.restrictions, added.phrases)

    @property
    def loads(self) -> tuple[Load, ...]:
        """One for each class of waters, the full load first."""
        return self.limits, *self.limits.harsher_loads

    @property
    def weight_unit(self) -> str:
        """The unit for persons, equipment and ballast: lb or kg."""
        return SMALL_WEIGHT.unit(self.vessel.units)

    @property
    def cargo_unit(self) -> str:
        return WEIGHT.unit(self.vessel.units)

    def weight(self, pounds_or_kilograms: int) -> str:
        return f"{pounds_or_kilograms:,} {self.weight_unit}"

    def tons(self, weight: float) -> str:
        """With long tons spelled out, so that a master does not take them for short tons."""
        return f"{exact(weight)} {'long tons' if self.vessel.units is Units.US else self.cargo_unit}"


def exact(value: float) -> str:
    """A limit with all its digits. Rounding it again could loosen it."""
    return figure(value, digits=9)


def count_of(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"
