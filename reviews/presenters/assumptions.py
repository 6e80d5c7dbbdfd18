"""What a run's result rests on, for the reviewer, the designer and the printed report."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from reviews.editor.links import link_to
from reviews.models import Approval, CheckRun, Submission
from reviews.presenters.entries import entries_of
from stability.core.rounding import down
from stability.results.assumptions import Assumption
from stability.vessel.fields import label_of


@dataclass(frozen=True)
class ListedAssumption:
    """An assumption with its position in its run, by which its picture's address names it."""

    run: CheckRun
    position: int
    assumption: Assumption
    partners: list[str]  # the titles of the others in its group
    inputs: list[tuple[str, str | None]]  # the label of each, and its address in the editor for one who may edit it

    @property
    def leeway(self) -> float | None:
        """How far the stated value is from its limit, rounded down to two significant digits."""
        stated, limit = self.assumption.stated, self.assumption.limit
        if stated is None or limit is None:
            return None
        gap = abs(limit - stated)
        step = 10.0 ** (math.floor(math.log10(gap or 1)) - 1)
        return down(gap / step) * step

    def plot(self) -> bytes | None:
        from stability.plots.assumptions import plot_assumption

        picture = self.assumption.picture
        return plot_assumption(picture, self.run.result_summary, self.run.revision.document) if picture else None


class AssumptionList:
    """A run's assumptions. With `editable`, each input links to its field in that submission's draft."""

    def __init__(self, run: CheckRun, editable: Submission | None = None) -> None:
        self.run, self.editable = run, editable
        self.worked_out = run.abridged.assumptions is not None
        self.listed = list(self._listed(run.abridged.assumptions or ()))
        self.decisive = [each for each in self.listed if each.assumption.decisive]
        self.others = [each for each in self.listed if not each.assumption.decisive]

    @cached_property
    def approval(self) -> Approval | None:
        """The approval that accepted them. It names the run, and a finished run never changes."""
        return Approval.objects.filter(run=self.run).first()

    def _listed(self, assumptions: tuple[Assumption, ...]) -> Iterator[ListedAssumption]:
        titles = {each.field: each.title for each in assumptions}
        for position, each in enumerate(assumptions):
            partners = [titles.get(path) or label_of(path) for path in each.together_with]
            inputs = [(label, self._address(path)) for path, label in self._inputs_of(each).items()]
            yield ListedAssumption(self.run, position, each, partners, inputs)

    def _inputs_of(self, assumption: Assumption) -> dict[str, str]:
        """The label of each field that it covers, by path. Of those left blank, only its own field is listed."""
        own = self._filled(assumption.field) or {assumption.field: label_of(assumption.field)}
        return own | {path: label for covered in assumption.covers for path, label in self._filled(covered).items()}

    def _filled(self, path: str) -> dict[str, str]:
        """The field at a path or, for a group or a row, the fields within it."""
        if path in self._labels:
            return {path: self._labels[path]}
        return {inner: label for inner, label in self._labels.items() if inner.startswith(f"{path}.")}

    @cached_property
    def _labels(self) -> dict[str, str]:
        return {entry.path: entry.label for entry in entries_of(self.run.revision.document)}

    def _address(self, path: str) -> str | None:
        return link_to(self.editable, path, self.run.revision.document)[1] if self.editable else None
