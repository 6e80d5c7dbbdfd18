from functools import cached_property

from django.db import models

from reviews.models.records import Job
from stability.results.unit_switch import SwitchEffects


class SwitchTrial(Job):
    """Checks a draft in both unit systems, to say beforehand what switching them would change."""

    task = "reviews.try_switch"

    key = models.CharField(max_length=64, db_index=True, help_text="A digest of all that the result depends on.")
    subject = models.CharField(max_length=20)
    documents = models.JSONField(help_text="The vessel file before the switch, and after it.")
    files = models.JSONField(default=list)
    is_heavy = models.BooleanField(default=False)
    result = models.JSONField(default=dict)

    def __str__(self) -> str:
        return f"Switch of units {self.key[:12]}"

    def is_long(self) -> bool:
        return self.is_heavy

    @cached_property
    def effects(self) -> SwitchEffects | None:
        """The stored result, as the library's type. None unless the job found one."""
        return SwitchEffects.model_validate(self.result) if self.result else None
