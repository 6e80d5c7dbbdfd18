"""Checks the submitted numbers against each other, for what physics requires of any hull."""

from stability.findings import Discrepancy
from stability.loading.afloat import Unknown
from stability.loading.from_tables import OnTables
from stability.units import LENGTH
from stability.vessel.model import Vessel

__all__ = ["audit"]


def audit(vessel: Vessel) -> list[Discrepancy]:
    found = []
    for index, condition in enumerate(vessel.conditions):
        derived = OnTables(vessel, index).gm_from_kg
        if condition.gm is not None and not isinstance(derived, Unknown) and condition.gm > derived + abs(derived) / 20:
            found.append(
                Discrepancy(
                    quantity="gm",
                    condition=condition.name,
                    submitted=condition.gm,
                    expected=derived,
                    unit=LENGTH.unit(vessel.units),
                    reason="The GM stated is more than KM less KG and free surface.",
                )
            )
    return found
