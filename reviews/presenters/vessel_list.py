"""A designer's list of submissions, each with its vessel's kind, size and number as the draft gives them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.db.models import F, Q, QuerySet

from reviews.desk.queue import with_results
from reviews.models import Submission
from stability.core.units import LENGTH, Units, measure
from stability.readers.typed import parse_figure
from stability.vessel.particulars import SERVICES, WITH_SAILS, HullForm, Service

FORMS = {HullForm.CATAMARAN: "catamaran", HullForm.PONTOON: "pontoon"}


@dataclass(frozen=True)
class Description:
    """Each is empty if the draft does not give it, or gives what cannot be read."""

    kind: str
    size: str
    official_number: str


def matching(submissions: QuerySet[Submission], words: str = "") -> QuerySet[Submission]:
    """Those that match the words, in one query. Of a draft, which may hold long tables, it reads the particulars."""
    if words:
        submissions = submissions.filter(
            Q(vessel__name__icontains=words)
            | Q(vessel__official_number__icontains=words)
            | Q(draft__data__vessel__official_number__icontains=words)
        )
    return (
        with_results(submissions, "revision")
        .select_related("draft")
        .defer("draft__data", "draft__files")
        .annotate(particulars=F("draft__data__vessel"), units=F("draft__data__units"))
    )


def describe(row: Any) -> Description:
    """Describes a row of `matching`. Its particulars are a draft's, so a figure may still be text as it was typed."""
    given = {name: str(value) for name, value in (row.particulars or {}).items() if value is not None}
    return Description(_kind(given), _size(given, Units(row.units)), given.get("official_number", "").upper())


def _kind(given: Mapping[str, str]) -> str:
    service = SERVICES.get(given.get("service", ""))
    sail = "sail" if given.get("propulsion") in WITH_SAILS else ""
    form = next((word for form, word in FORMS.items() if form == given.get("hull_form")), "")
    return ", ".join(filter(None, [service, f"{sail} {form}".strip()]))


def _size(given: Mapping[str, str], units: Units) -> str:
    length, lbp = (_length(given.get(name, ""), units) for name in ("length", "lbp"))
    parts = [length or (lbp and f"{lbp} LBP")]
    if given.get("service") == Service.PASSENGER and (count := given.get("passengers", "").strip()).isdecimal():
        parts.append(f"{count} passenger{'' if count == '1' else 's'}")
    return ", ".join(filter(None, parts))


def _length(text: str, units: Units) -> str:
    try:
        return measure(parse_figure(text, LENGTH, units), LENGTH.unit(units), 4) if text else ""
    except ValueError:
        return ""
