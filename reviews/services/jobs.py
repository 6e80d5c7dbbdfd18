"""Queues jobs, leases them to workers, and finds those that a dead worker or a lost message left behind."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from itertools import count
from typing import Any, Generic, TypeVar

from celery.exceptions import SoftTimeLimitExceeded
from django.conf import settings
from django.contrib.sessions.backends.db import SessionStore
from django.core.exceptions import ImproperlyConfigured
from django.db import DatabaseError, connection, transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from reviews.conf.celery import app
from reviews.conf.logs import request_id
from reviews.models import Immutable, Job, Mail, Status
from reviews.models.records import UNFINISHED
from reviews.services import sent_forms
from reviews.storage.faults import NO_SPACE, is_out_of_space
from reviews.workflow import Refused

J = TypeVar("J", bound=Job)

LEASE = timedelta(seconds=settings.JOB_LEASE_SECONDS)
SWEEP_SECONDS = 2
SWEEPS_AN_HOUR = 3600 // SWEEP_SECONDS
GAVE_UP = "This job failed each time it was tried. The site's log has the cause."

log = logging.getLogger("metacenter.job")


class LeaseLost(Exception):
    """Another worker has taken the job over."""


class OverQuota(Refused):
    """The organization has as many unfinished jobs as it may."""

    status = 429


def enqueue(job: J) -> J:
    """Saves a job, and sends it to a worker once the transaction commits. Raises OverQuota."""
    job.queue = "long" if job.is_long() else "quick"
    job.organization_id = job.payer()
    job.request_id = request_id.get()
    if job.organization_id is not None:
        theirs = Q(organization=job.organization_id, queue=job.queue, status__in=UNFINISHED)
        waiting = sum(model.objects.filter(theirs).count() for model in Job.__subclasses__())
        if waiting >= settings.JOB_QUOTA[job.queue]:
            raise OverQuota(
                f"The organization has {waiting} jobs waiting, which is its limit. Try again when one finishes."
            )
    job.due_at = timezone.now() + LEASE
    job.save()
    _send_to_worker(job)
    return job


def _send_to_worker(job: Job) -> None:
    def send() -> None:
        try:
            app.send_task(job.task, args=[job.pk], queue=job.queue)
        except Exception as error:
            log.warning("The broker did not take %s, which the sweep will send again: %s", job.task, error)

    transaction.on_commit(send)


def _update(jobs: QuerySet[Any], **changes: Any) -> bool:
    """A conditional update. A job that has just ended in another process simply does not match."""
    with suppress(Immutable):
        return bool(jobs.update(**changes))
    return False


def _give_up(jobs: QuerySet[Any], error: str) -> None:
    # A message may hold a link that signs someone in, and its row is kept for good.
    forgotten = {"body": ""} if jobs.model is Mail else {}
    _update(jobs, status=Status.FAILED, error=error, finished_at=timezone.now(), **forgotten)


class Attempt(Generic[J]):
    """One worker's hold on a job. Its number is its lease: a later attempt shuts it out."""

    def __init__(self, job: J) -> None:
        self.job = job
        self._held = type(job).objects.filter(pk=job.pk, status=Status.RUNNING, attempts=job.attempts)
        self._shown_at = time.monotonic()

    def renew(self) -> None:
        _update(self._held, due_at=timezone.now() + LEASE)

    def show_progress(self, percent: int) -> None:
        """Stores the progress, at most as often as a page asks for it, since each time is a write."""
        if time.monotonic() - self._shown_at >= 0.5:
            self._shown_at = time.monotonic()
            _update(self._held, progress=percent)

    def show(self, **fields: Any) -> None:
        """Stores what is known so far, for the page that waits."""
        _update(self._held, **fields)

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

    def give_back(self, error: Exception) -> None:
        """After an error, queues the job again, or fails it if another try would not help."""
        # Another try would only hold the queue for as long again.
        over_limit = isinstance(error, SoftTimeLimitExceeded | MemoryError)
        if over_limit or self.job.attempts >= self.job.max_attempts:
            _give_up(self._held, self._explain(error))
        elif self.job.backs_off:
            _update(self._held, status=Status.QUEUED, due_at=timezone.now() + LEASE * 2 ** (self.job.attempts - 1))
        elif _update(self._held, status=Status.QUEUED, progress=0):
            _send_to_worker(self.job)

    def _explain(self, error: Exception) -> str:
        if isinstance(error, SoftTimeLimitExceeded):
            return f"This job was stopped at its limit of {settings.JOB_SECONDS[self.job.queue]} seconds."
        if isinstance(error, MemoryError):
            return f"This job was stopped at its limit of {settings.JOB_MEMORY_BYTES / 2**30:g} GiB of memory."
        if is_out_of_space(error):
            return NO_SPACE
        return str(error) if isinstance(error, ImproperlyConfigured) else GAVE_UP


def run(model: type[J], pk: int, work: Callable[[Attempt[J]], None]) -> None:
    """Do a job, unless it has ended or another worker holds it. Safe to call any number of times."""
    now = timezone.now()
    free = Q(status=Status.QUEUED) | Q(status=Status.RUNNING, due_at__lt=now)
    with transaction.atomic():
        claimable = model.objects.filter(free, pk=pk, attempts__lt=model.max_attempts)
        if not _update(
            claimable, status=Status.RUNNING, attempts=F("attempts") + 1, started_at=now, due_at=now + LEASE
        ):
            return
        attempt = Attempt(model.objects.get(pk=pk))
    request_id.set(attempt.job.request_id)
    facts = {"task": model.task, "job": pk, "attempt": attempt.job.attempts}
    try:
        with _heartbeat(attempt):
            work(attempt)
    except LeaseLost:
        log.warning("%s %d was taken over by another worker", model.task, pk, extra=facts)
    except Exception as error:
        log.exception("%s %d failed", model.task, pk, extra=facts)
        attempt.give_back(error)
    else:
        log.info("%s %d is done", model.task, pk, extra=facts | {"seconds": (timezone.now() - now).total_seconds()})


@contextmanager
def _heartbeat(attempt: Attempt[J]) -> Iterator[None]:
    """Renews the lease from a thread for as long as the body runs."""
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


def any_waiting(queue: str) -> bool:
    """Whether a job in this queue is ready for a worker."""
    due = (model for model in Job.__subclasses__() if not model.backs_off)
    return any(model.objects.filter(status=Status.QUEUED, queue=queue).exists() for model in due)


def sweep() -> None:
    """Queues again each job whose lease has run out, or fails it if it has no tries left."""
    now = timezone.now()
    for model in Job.__subclasses__():
        overdue = model.objects.filter(status__in=UNFINISHED, due_at__lt=now)
        for job in overdue.only("created_at", "queue", "attempts").order_by("pk"):
            still = overdue.filter(pk=job.pk)
            # One that only waits its turn in a long queue is sent again less and less often.
            wait = min(max(LEASE, (now - job.created_at) / 4), 10 * LEASE)
            if job.attempts >= model.max_attempts:
                _give_up(still, GAVE_UP)
            elif _update(still, status=Status.QUEUED, due_at=now + wait):
                _send_to_worker(job)


def sweep_forever() -> None:
    for turn in count():
        try:
            sweep()
            if turn % SWEEPS_AN_HOUR == 0:
                SessionStore.clear_expired()
                sent_forms.clear_expired()
        except DatabaseError:
            log.exception("The sweep failed")
            connection.close()
        time.sleep(SWEEP_SECONDS)
