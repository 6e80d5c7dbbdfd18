"""The lightship weight and center of gravity, and where they came from."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Annotated, Any

from stability.core.schema import Ask, Day, Model, Name, Number, Positive
from stability.core.units import LENGTH, WEIGHT
from stability.vessel.weights import Changes


class Source(StrEnum):
    """How the lightship figures were determined."""

    INCLINING = "inclining"
    SURVEY = "survey"
    SISTER = "sister"
    ESTIMATE = "estimate"


SOURCES = {
    "inclining": "Inclining test",
    "survey": "Deadweight survey",
    "sister": "Test of a sister vessel",
    "estimate": "Estimate",
}


def _measured(lightship: Mapping[str, Any]) -> bool:
    return lightship.get("source") != Source.ESTIMATE


def _from_sister(lightship: Mapping[str, Any]) -> bool:
    return lightship.get("source") == Source.SISTER


def _checked(lightship: Mapping[str, Any]) -> bool:
    return _from_sister(lightship) or bool(lightship.get("surveyed_weight"))


class Lightship(Model):
    weight: Annotated[
        Positive | None, Ask("Lightship weight", "Including fixed ballast and machinery liquids.", WEIGHT)
    ] = None
    kg: Annotated[Positive | None, Ask("Lightship KG", "Above the baseline, if known.", LENGTH)] = None
    lcg: Annotated[Number | None, Ask("Lightship LCG", "Forward of the aft perpendicular, if known.", LENGTH)] = None
    tcg: Annotated[Number | None, Ask("Lightship TCG", "Positive to port. Blank means 0.", LENGTH)] = None
    source: Annotated[
        Source | None, Ask("Lightship source", "An estimate goes to the reviewer for a decision.", choices=SOURCES)
    ] = None
    date: Annotated[Day | None, Ask("Date of the test", "The inclining test or deadweight survey.", when=_measured)] = (
        None
    )
    witness: Annotated[Name | None, Ask("Witness", "The office or inspector who attended.", when=_measured)] = None
    sister: Annotated[
        Name | None, Ask("Sister vessel", "Name and official number of the vessel tested.", when=_from_sister)
    ] = None
    changes: Annotated[
        Changes,
        Ask(
            "Changes since the test",
            "Each weight added, removed or moved. These correct the lightship values above.",
            entries="lightship changes",
        ),
    ] = ()
    surveyed_on: Annotated[Day | None, Ask("Date of the check survey", when=_measured)] = None
    surveyed_weight: Annotated[
        Positive | None,
        Ask(
            "Weight by the check survey",
            "Only if a deadweight survey has checked a sister vessel, or the changes listed.",
            WEIGHT,
            _measured,
        ),
    ] = None
    surveyed_lcg: Annotated[
        Number | None, Ask("LCG by the check survey", "Forward of the aft perpendicular.", LENGTH, _measured)
    ] = None
    later_changes: Annotated[
        Changes,
        Ask(
            "Changes since the check survey",
            "Each weight added, removed or moved after that survey.",
            when=_checked,
            entries="changes since the check survey",
        ),
    ] = ()
