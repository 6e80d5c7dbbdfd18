"""The reviewers' queue: its filters, its export, and the office's figures."""

import statistics
from collections.abc import Iterator
from datetime import timedelta
from typing import Any

import django_filters
from django.db.models import Case, Count, F, OuterRef, Q, QuerySet, Subquery, When
from django.utils import timezone

from reviews.models import CheckRun, Event, Ground, Office, Queue, ReturnGround, Role, State, Subject, Submission, User
from reviews.models.submissions import AT_THE_DESK
from reviews.workflow import Action
from stability.results.findings import Outcome

OVERVIEW_DAYS = 365
ANSWERS = (Action.RETURN, Action.APPROVE, Action.ACCEPT_TEST, Action.DISAPPROVE)
SMALLEST_MARGIN_FIRST = F("thinnest_margin").asc(nulls_last=True)
WORST_VERDICT_FIRST = Case(*(When(verdict=each, then=each.rank) for each in Outcome), default=len(Outcome))
SORTS: dict[str, tuple[str, list[Any]]] = {
    "due": ("Soonest due", ["due_on", "filing_id"]),
    "newest": ("Newest", ["-filing_id"]),
    "vessel": ("Vessel", ["vessel__name", "pk"]),
    "from": ("Organization", ["vessel__organization__name", "pk"]),
    "margin": ("Governing margin", [WORST_VERDICT_FIRST, SMALLEST_MARGIN_FIRST, "pk"]),
}
STATES = [
    ("all", "Any state"),
    *((value, "Being revised" if value == State.DRAFT else label) for value, label in State.choices),
]
VERDICTS = [(each.value, each.value.capitalize()) for each in Outcome if each is not Outcome.NOT_APPLICABLE]


def with_results(submissions: QuerySet[Submission], revision: str) -> QuerySet[Submission]:
    """Adds the status, verdict and governing rule of each one's last run. `revision` is the path to its revision."""
    runs = CheckRun.objects.filter(revision=OuterRef(revision)).order_by("-pk")
    columns = ("status", "verdict", "thinnest_margin", "governing")
    return submissions.annotate(**{column: Subquery(runs.values(column)[:1]) for column in columns})


class QueueFilter(django_filters.FilterSet):  # type: ignore[misc]
    q = django_filters.CharFilter(label="Search", method="search", max_length=200)
    state = django_filters.ChoiceFilter(label="State", choices=STATES, empty_label="Open", method="in_state")
    subject = django_filters.ChoiceFilter(label="Subject", choices=Subject.choices, empty_label="Any")
    verdict = django_filters.ChoiceFilter(label="Verdict", choices=VERDICTS, empty_label="Any")
    reviewer = django_filters.ModelChoiceFilter(
        label="Reviewer", queryset=User.objects.filter(role=Role.REVIEWER), empty_label="Anyone", null_label="Nobody"
    )
    queue = django_filters.ChoiceFilter(label="Queue", choices=Queue.choices, empty_label="Both")
    sort = django_filters.ChoiceFilter(
        label="Sort by", choices=[(key, label) for key, (label, _) in SORTS.items()], empty_label=None, method="ordered"
    )

    def filter_queryset(self, queryset: QuerySet[Submission]) -> Any:
        if not self.form.cleaned_data.get("state"):
            queryset = queryset.filter(state__in=AT_THE_DESK)
        return super().filter_queryset(self.ordered(queryset, "sort", "due"))

    def search(self, queryset: QuerySet[Submission], name: str, words: str) -> QuerySet[Submission]:
        fields = ("vessel__name", "vessel__official_number", "vessel__organization__name")
        matches = Q(*((f"{field}__icontains", words) for field in fields), _connector=Q.OR)
        if (number := words.upper().removeprefix("SL-")).isdecimal() and len(number) < 10:
            matches |= Q(pk=int(number)) if number == words else Q(approval__serial=int(number))
        return queryset.filter(matches)

    def in_state(self, queryset: QuerySet[Submission], name: str, state: str) -> QuerySet[Submission]:
        return queryset if state == "all" else queryset.filter(state=state)

    def ordered(self, queryset: QuerySet[Submission], name: str, key: str) -> QuerySet[Submission]:
        return queryset.order_by(*SORTS[key][1])


def rows_for_export(submissions: QuerySet[Any]) -> Iterator[list[Any]]:
    yield [
        *("Submission", "Vessel", "Official number", "Organization", "Queue", "Revision", "Submitted", "Due"),
        *("Days left", "State", "Reviewer", "Verdict", "Governing margin (%)", "Governing rule", "Subject"),
    ]
    for row in submissions.iterator():
        margin = None if row.thinnest_margin is None else round(100 * row.thinnest_margin, 1)
        verdict = row.terms.passing.lower() if row.terms.is_test and row.verdict == Outcome.PASS else row.verdict
        yield [
            *(row.pk, row.vessel.name, row.vessel.official_number, row.vessel.organization.name),
            *(row.get_queue_display(), row.filing.number, timezone.localdate(row.filing.created_at), row.due_on),
            *(row.days_left, row.get_state_display(), str(row.reviewer or ""), verdict, margin, row.governing),
            row.get_subject_display(),
        ]


def overview() -> dict[str, Any]:
    """The office's workload today, and its turnaround and grounds for return over the last year."""
    today, since = timezone.localdate(), timezone.now() - timedelta(days=OVERVIEW_DAYS)
    counts = {
        "open": Count("pk"),
        "held": Count("pk", filter=Q(state=State.ON_HOLD)),
        "late": Count("pk", filter=Q(due_on__lt=today) & ~Q(state=State.ON_HOLD)),
    }
    loads = (
        Submission.objects.filter(state__in=AT_THE_DESK)
        .values("reviewer")
        .annotate(**counts)
        .order_by(F("open").desc())
    )
    names = User.objects.in_bulk([load["reviewer"] for load in loads if load["reviewer"]])
    ends = Event.objects.filter(action__in=ANSWERS, created_at__gte=since)
    days = [(end - start) / timedelta(days=1) for start, end in ends.values_list("filing__created_at", "created_at")]
    grounds = ReturnGround.objects.filter(created_at__gte=since).values_list("ground").annotate(count=Count("pk"))
    return {
        "workload": [{**load, "name": names.get(load["reviewer"], "Unassigned")} for load in loads],
        "decisions": len(days),
        "median_days": statistics.median(days) if days else None,
        "longest_days": max(days, default=None),
        "target_days": Office.current().target_days,
        "grounds": [(Ground(ground).label, count) for ground, count in grounds.order_by("-count", "ground")],
    }
