"""Rows that cannot change: records from the start, and jobs once they have ended.

The guard sits in the queryset as well as the model, so bulk queries meet it too. Database triggers would be stricter,
but SQLite drops them without a word when a migration adds a column.
"""

from typing import Any, ClassVar, NoReturn, Self, TypeVar

from django.conf import settings
from django.db import models
from django.utils import timezone

M = TypeVar("M", bound=models.Model)


class Immutable(Exception):
    def __init__(self, model: type[models.Model]) -> None:
        super().__init__(f"A stored {model._meta.verbose_name} cannot be changed or deleted.")


class RecordQuerySet(models.QuerySet[M]):
    def update(self, **kwargs: Any) -> int:
        raise Immutable(self.model)

    def bulk_create(self, objs: Any, *args: Any, **kwargs: Any) -> list[M]:
        if kwargs.get("update_conflicts") or any(args[2:3]):
            raise Immutable(self.model)
        return super().bulk_create(objs, *args, **kwargs)

    def _refuse(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise Immutable(self.model)

    delete = bulk_update = _update = _raw_delete = _refuse


class Record(models.Model):
    created_at = models.DateTimeField(default=timezone.now)

    objects: ClassVar[models.Manager[Self]] = RecordQuerySet.as_manager()

    class Meta:
        abstract = True
        base_manager_name = "objects"

    def save(self, **kwargs: Any) -> None:
        if not self._state.adding:
            raise Immutable(type(self))
        super().save(**{**kwargs, "force_insert": True})

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise Immutable(type(self))


class Signed(Record):
    """A record of what a person did."""

    actor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    actor_name = models.CharField(max_length=320, help_text="As it was on the day.")

    class Meta(Record.Meta):
        abstract = True

    def save(self, **kwargs: Any) -> None:
        self.actor_name = self.actor_name or self.actor.signs_as
        super().save(**kwargs)


class Status(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"


UNFINISHED = (Status.QUEUED, Status.RUNNING)


class JobQuerySet(RecordQuerySet[M]):
    def update(self, **kwargs: Any) -> int:
        if self.exclude(status__in=UNFINISHED).exists():
            raise Immutable(self.model)
        # Filtered again, since a job may end between the two queries.
        return models.QuerySet.update(self.filter(status__in=UNFINISHED), **kwargs)


class Job(Record):
    """Work for a Celery worker. This row is the truth about it; a message is only a nudge."""

    task: ClassVar[str]
    # A sound job can lose its worker several times running, since it is first in line at each restart.
    max_attempts: ClassVar[int] = 5
    backs_off: ClassVar[bool] = False  # whether each try waits twice as long as the last

    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED, db_index=True)
    queue = models.CharField(max_length=10, default="quick")
    organization = models.ForeignKey(
        "reviews.Organization",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        help_text="Whose quota it counts in.",
    )
    request_id = models.CharField(max_length=40, blank=True, help_text="Of the request that queued it, for the log.")
    attempts = models.PositiveSmallIntegerField(default=0)
    due_at = models.DateTimeField(default=timezone.now, help_text="When the sweep gives up on its message or lease.")
    progress = models.PositiveSmallIntegerField(default=0, help_text="Percent.")
    error = models.TextField(blank=True)
    started_at = models.DateTimeField(null=True, blank=True)
    finished_at = models.DateTimeField(null=True, blank=True)

    objects: ClassVar[models.Manager[Self]] = JobQuerySet.as_manager()

    class Meta(Record.Meta):
        abstract = True

    def is_long(self) -> bool:
        """Long jobs have a queue of their own, so that no quick check or letter waits behind one."""
        return False

    def payer(self) -> int | None:
        """The organization's id. Work that the office itself starts has none, and is never refused."""
        return self.organization_id

    @property
    def pending(self) -> bool:
        return self.status in UNFINISHED

    @property
    def done(self) -> bool:
        return self.status == Status.DONE
