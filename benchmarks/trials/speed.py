"""How soon a verdict comes, what a second worker adds, and what ten times the records cost."""

import statistics
import time
from typing import Any, TypeVar

from django.db import connection, transaction
from django.db.models import Max, Min, Model
from django.test.utils import CaptureQueriesContext

from benchmarks.trials.people import API, Person, claimed, example, wait_until_idle, zipped_with_hull
from benchmarks.trials.stack import ROOT, Stack, hold, wait_for
from reviews.models import CheckRun, Filing, FindingRow, Role, State, Status, Submission
from reviews.services import drafts
from stability import read_vessel

M = TypeVar("M", bound=Model)
DAMAGE_CHECKS = 20
SLOWEST = 1.5


def latency(stack: Stack) -> str:
    designer, document, times = Person(stack), example(), []
    wait_until_idle()
    given = document["conditions"]
    document["conditions"] = [{**given[number % len(given)], "name": f"Condition {number}"} for number in range(10)]
    for _ in range(24):
        began = time.perf_counter()
        designer.checked(document)
        times.append(time.perf_counter() - began)
    warm = times[4:]
    for _ in range(8):
        designer.ask("POST", API, {"Content-Type": "application/zip"}, data=zipped_with_hull("ferry-149"))
    long_runs = CheckRun.objects.filter(queue="long")
    wait_for(long_runs.filter(status=Status.RUNNING).exists, "a damage check to begin")
    began = time.perf_counter()
    designer.checked(document)
    behind = time.perf_counter() - began
    hold(waiting := long_runs.filter(status=Status.QUEUED).count(), "the quick check waited for the long ones")
    return (
        f"median {statistics.median(warm):.2f} s, slowest {max(warm):.2f} s, of {len(warm)}; "
        f"{behind:.2f} s with a damage check running and {waiting} waiting"
    )


def workers(stack: Stack) -> str:
    """From the start of the first check to the end of the last. Each worker runs one at a time."""
    designer, vessel, took = Person(stack), read_vessel(ROOT / "examples/ferry-149/with-hull.json"), {}
    wait_until_idle()
    stack.stop()
    for count in (1, 2):
        queued = [
            drafts.run_checks(designer.user, drafts.start_from(designer.user, vessel)) for _ in range(DAMAGE_CHECKS)
        ]
        runs = CheckRun.objects.filter(pk__in=[run.pk for run in queued], status=Status.DONE)
        for number in range(count):
            stack.launch(f"long-worker-{number}", "metacenter worker --queue long")
        wait_for(lambda runs=runs: runs.count() == DAMAGE_CHECKS, "the damage checks", 600, 1)  # type: ignore[misc]
        span = runs.aggregate(first=Min("started_at"), last=Max("finished_at"))
        took[count] = (span["last"] - span["first"]).total_seconds()
        stack.stop()
    return f"{took[1] / took[2]:.2f} times as fast: {took[1]:.0f} s against {took[2]:.0f} s for {DAMAGE_CHECKS} checks"


def scale(stack: Stack) -> str:
    """Copies of a whole submission, findings and all. One in ten is open, and the rest were withdrawn."""
    designer, reviewer = Person(stack), Person(stack, Role.REVIEWER)
    original = Submission.objects.get(pk=claimed(designer, reviewer))
    wait_until_idle()
    stack.stop()
    pages = {"queue": (reviewer, "/"), "detail": (reviewer, original.get_absolute_url())}
    measured: dict[str, list[tuple[float, int]]] = {name: [] for name in pages}
    for total in (1_000, 10_000):
        while (lacking := total - Submission.objects.count()) > 0:
            _multiply(original, min(lacking, 1_000))
        with connection.cursor() as cursor:
            cursor.execute("ANALYZE" if connection.vendor == "postgresql" else "PRAGMA wal_checkpoint")
        for name, (person, path) in pages.items():
            measured[name].append(_cost(person, path))
    lines = []
    for name, ((small, queries), (large, later)) in measured.items():
        lines.append(
            f"{name} {large / small:.2f} times ({1000 * small:.0f} to {1000 * large:.0f} ms), {queries} queries"
        )
        hold(queries == later and large / small <= SLOWEST, f"{lines[-1]} and then {later}")
    return "; ".join(lines)


def _cost(person: Person, path: str) -> tuple[float, int]:
    """The best of forty, which other work on the machine disturbs the least."""
    times = []
    for _ in range(40):
        began = time.perf_counter()
        hold(person.client.get(path).status_code == 200, f"{path} did not open")
        times.append(time.perf_counter() - began)
    with CaptureQueriesContext(connection) as queries:
        person.client.get(path)
    return min(times), len(queries)


def _copies(row: M, changes: list[dict[str, Any]]) -> list[M]:
    values = {field.attname: getattr(row, field.attname) for field in row._meta.concrete_fields} | {"id": None}
    return list(type(row)._default_manager.bulk_create([type(row)(**values | each) for each in changes], 200))


@transaction.atomic
def _multiply(original: Submission, count: int) -> None:
    filing = Filing.objects.get(submission=original)
    run = CheckRun.objects.get(revision=filing.revision)
    vessels = _copies(original.vessel, [{"name": f"Copy {n}", "official_number": f"COPY-{n}"} for n in range(count)])
    states = (State.SUBMITTED if number % 10 == 0 else State.WITHDRAWN for number in range(count))
    made = _copies(original, [{"vessel_id": v.pk, "state": s} for v, s in zip(vessels, states, strict=True)])
    owned = [{"submission_id": submission.pk} for submission in made]
    revisions = _copies(filing.revision, owned)
    filings = _copies(filing, [{"submission_id": r.submission_id, "revision_id": r.pk} for r in revisions])
    runs = _copies(run, [{"revision_id": revision.pk} for revision in revisions])
    for row in (original.draft, *original.events.all()):
        _copies(row, owned)
    for submission, each in zip(made, filings, strict=True):
        submission.filing, submission.revision_id = each, each.revision_id
    Submission.objects.bulk_update(made, ["filing", "revision"], 200)
    findings = FindingRow._meta.db_table
    with connection.cursor() as cursor:
        cursor.execute(
            f"INSERT INTO {findings} (created_at, run_id, position, data) "
            "SELECT f.created_at, r.id, f.position, f.data "
            f"FROM {findings} f, {CheckRun._meta.db_table} r WHERE f.run_id = %s AND r.id BETWEEN %s AND %s",
            [run.pk, runs[0].pk, runs[-1].pk],
        )
