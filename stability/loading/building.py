"""Turns conditions that are built from weights into the plain ones that the rules take."""

from stability.loading_summary import LoadingSummary
from stability.vessel.model import Vessel


def built(vessel: Vessel) -> tuple[Vessel, LoadingSummary | None]:
    return vessel, None
