"""Queues jobs, leases them to workers, and finds those that a dead worker or a lost message left behind."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from typing import Any, Generic, TypeVar

from django.db import DatabaseError, connection, transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from reviews.conf.celery import app
from reviews.models import Immutable, Job, Status
from reviews.models.records import UNFINISHED

J = TypeVar("J", bound=Job)

LEASE = timedelta(seconds=30)
GAVE_UP = "The work stopped each time that it was tried. The site's log has the cause."

log = logging.getLogger(__name__)


class LeaseLost(Exception):
    pass


def enqueue(job: J) -> J:
    job.due_at = timezone.now() + LEASE
    job.save()
    _nudge(job)
    return job


def _nudge(job: Job) -> None:
    # If the broker is down the row still stands, and the sweep sends the message later.
    transaction.on_commit(lambda: app.send_task(job.task, args=[job.pk]), robust=True)


def _update(jobs: QuerySet[Any], **changes: Any) -> bool:
    """A conditional update. A job that has just ended in another process simply does not match."""
    with suppress(Immutable):
        return bool(jobs.update(**changes))
    return False


class Attempt(Generic[J]):
    """One worker's hold on a job. Its number is its lease: a later attempt shuts it out."""

    def __init__(self, job: J) -> None:
        self.job = job
        self._held = type(job).objects.filter(pk=job.pk, status=Status.RUNNING, attempts=job.attempts)

    def renew(self, **changes: Any) -> None:
        _update(self._held, due_at=timezone.now() + LEASE, **changes)

    @contextmanager
    def finishing(self, **results: Any) -> Iterator[None]:
        """Store the results, and whatever the body writes, only if this attempt still holds the job."""
        with transaction.atomic():
            if not self._held.select_for_update().values_list("pk"):
                raise LeaseLost
            yield
            self._held.update(status=Status.DONE, progress=100, finished_at=timezone.now(), **results)

    def finish(self, **results: Any) -> None:
        with self.finishing(**results):
            pass

    def give_back(self) -> None:
        if self.job.attempts >= self.job.max_attempts:
            _update(self._held, status=Status.FAILED, error=GAVE_UP, finished_at=timezone.now())
        elif self.job.backs_off:
            _update(self._held, status=Status.QUEUED, due_at=timezone.now() + LEASE * 2 ** (self.job.attempts - 1))
        elif _update(self._held, status=Status.QUEUED, progress=0):
            _nudge(self.job)


def run(model: type[J], pk: int, work: Callable[[Attempt[J]], None]) -> None:
    """Do a job, unless it has ended or another worker holds it. Safe to call any number of times."""
    now = timezone.now()
    free = Q(status=Status.QUEUED) | Q(status=Status.RUNNING, due_at__lt=now)
    with transaction.atomic():
        claimable = model.objects.filter(free, pk=pk, attempts__lt=model.max_attempts)
        if not _update(claimable, status=Status.RUNNING, attempts=F("attempts") + 1, due_at=now + LEASE):
            return
        attempt = Attempt(model.objects.get(pk=pk))
    try:
        with _heartbeat(attempt):
            work(attempt)
    except LeaseLost:
        log.warning("%s was taken over by another worker", attempt.job)
    except Exception:
        log.exception("Attempt %d at %s failed", attempt.job.attempts, attempt.job)
        attempt.give_back()


@contextmanager
def _heartbeat(attempt: Attempt[J]) -> Iterator[None]:
    stop = threading.Event()

    def beat() -> None:
        while not stop.wait(LEASE.total_seconds() / 3):
            with suppress(DatabaseError):
                attempt.renew()
            connection.close()

    threading.Thread(target=beat, daemon=True).start()
    try:
        yield
    finally:
        stop.set()


def sweep() -> None:
    now = timezone.now()
    for model in Job.__subclasses__():
        overdue = model.objects.filter(status__in=UNFINISHED, due_at__lt=now)
        spent = overdue.filter(attempts__gte=model.max_attempts)
        _update(spent, status=Status.FAILED, error=GAVE_UP, finished_at=now)
        for job in overdue.only("pk"):
            if _update(overdue.filter(pk=job.pk), status=Status.QUEUED, due_at=now + LEASE):
                _nudge(job)
