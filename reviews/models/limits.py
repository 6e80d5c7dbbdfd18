"""The jobs that start from a finished run: solving its limits, and trying a change."""

from functools import cached_property
from typing import get_args

from django.db import models

from reviews.models.accounts import User
from reviews.models.records import Job
from reviews.models.runs import CheckRun
from stability.results.solved import Comparison, Part, Solution


class Solving(Job):
    """The limits and remedies of a run's revision. They take longer than the verdict, which does not wait for them."""

    task = "reviews.solve_limits"

    run = models.ForeignKey(CheckRun, models.PROTECT, related_name="solvings")
    all_waters = models.BooleanField(default=False, help_text="Whether the other classes of waters were asked for.")
    solution = models.JSONField(default=dict, help_text="As much as is found, while the job runs.")

    def __str__(self) -> str:
        return f"Limits of {self.run}"

    def is_long(self) -> bool:
        return True

    def payer(self) -> int:
        return self.run.payer()

    @cached_property
    def result(self) -> Solution | None:
        """The stored solution, as the library's type. None until the job is done."""
        return Solution.model_validate(self.solution) if self.done else None

    @cached_property
    def found(self) -> Solution | None:
        """The same, or as much of it as a job that is under way has found."""
        return Solution.model_validate(self.solution) if self.solution and (self.done or self.pending) else None

    @property
    def parts_found(self) -> int:
        """A number that grows as the solution does."""
        return len(get_args(Part)) + 1 - len(self.found.pending) if self.found else 0

    @property
    def lacks_other_waters(self) -> bool:
        return self.result is not None and len(self.result.waters) == 1


class WhatIf(Job):
    """A run's revision checked with a change made to it. Only the user who asked sees it."""

    task = "reviews.try_change"

    run = models.ForeignKey(CheckRun, models.PROTECT, related_name="+")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    change = models.JSONField()
    result = models.JSONField(default=dict)

    def __str__(self) -> str:
        return f"What-if on {self.run}"

    def is_long(self) -> bool:
        return self.run.is_long() and not self.change.get("intact_only")

    def payer(self) -> int:
        return self.user.organization_id

    @cached_property
    def comparison(self) -> Comparison | None:
        """The stored result, as the library's type. None until the job is done."""
        return Comparison.model_validate(self.result) if self.done else None
