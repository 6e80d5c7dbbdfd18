"""Sets what a page posted against the draft as it is now, which another tab may have changed since."""

import json
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Self

from reviews.editor.drafting import value_at
from reviews.forms.draft import StepForm
from reviews.forms.fields import cleaned
from stability.vessel.fields import label_of


@dataclass(frozen=True)
class Posted:
    """The text of each of a page's fields: as it was posted, and as the page last had it from the draft."""

    entries: Mapping[str, str]
    shown: Mapping[str, str]

    @classmethod
    def of(cls, post: Mapping[str, object]) -> Self:
        """Reads a post. Pressing a row's Remove button counts as emptying the row."""
        entries = {name: cleaned(str(post[name])) for name in post}
        if row := entries.get("remove_row"):
            entries |= {name: "" for name in entries if name.startswith(f"{row}.")}
        return cls(entries, {name: cleaned(text) for name, text in texts_in(entries.get("shown", "")).items()})

    def as_new(self) -> Self:
        """The same entries, as if they had all been typed into an empty page."""
        return replace(self, shown=dict.fromkeys(self.shown, ""))

    def changes(self, form: StepForm) -> dict[str, str]:
        """What to put into the draft. A change to a row that is gone brings back all of the row."""
        changes = form.changes(self.entries, self.shown)
        for row, names in self._rows(form).items():
            if self._was_removed(form, row, names) and not changes.keys().isdisjoint(names):
                changes |= {name: self.entries[name] for name in names}
        return changes

    def conflicts(self, form: StepForm) -> list[str]:
        """A sentence for each change that would undo someone else's, or that has lost its place in the draft."""
        changes = self.changes(form)
        sentences = form.conflicts(changes, self.shown)
        for row, names in self._rows(form).items():
            if changes.keys().isdisjoint(names):
                continue
            is_emptied = not _has_text(self.entries, names)
            if self._was_removed(form, row, names) and not is_emptied:
                sentences.append(f"{self._called(form, row, names)} was removed.")
            elif is_emptied and _has_text(self.shown, names) and _has_text(form.data, set(names) - changes.keys()):
                sentences.append(f"{self._called(form, row, names)}, which you removed, has been added to.")
        for name, text in self.entries.items():
            is_stranded = name not in form.fields and name not in changes and not form.cell_of(name)
            if is_stranded and text.strip() and self.shown.get(name, text) != text:
                sentences.append(f"The field in which you entered “{text}” is gone, so that entry cannot be kept.")
        return sentences

    def with_whole_removals(self, form: StepForm) -> dict[str, str]:
        """The changes, in which a row that was emptied also loses whatever was added to it elsewhere."""
        changes = self.changes(form)
        for names in self._rows(form).values():
            if _has_text(self.shown, names) and not _has_text(self.entries, names):
                changes |= dict.fromkeys(names, "")
        return changes

    def removed_elsewhere(self, saved: StepForm) -> dict[str, str]:
        """The rows that the page still shows, and the saved draft lacks. Each has the words that name it."""
        return {
            row: self._called(saved, row, names)
            for row, names in self._rows(saved).items()
            if self._was_removed(saved, row, names) and _has_text(self.entries, names)
        }

    def lacks_rows_of(self, saved: StepForm) -> bool:
        """Whether the saved draft has a row that belongs on the page, and that the page does not show."""
        return any(text and name not in self.entries and saved.cell_of(name) for name, text in saved.data.items())

    def _rows(self, form: StepForm) -> dict[str, list[str]]:
        """The names of the posted cells, by their rows."""
        rows = defaultdict(list)
        for name in self.entries:
            if cell := form.cell_of(name):
                rows[cell.row].append(name)
        return rows

    def _was_removed(self, form: StepForm, row: str, names: list[str]) -> bool:
        return _has_text(self.shown, names) and value_at(form.values, row) is None

    def _called(self, form: StepForm, row: str, names: list[str]) -> str:
        first = next(text for name in names if (text := self.shown.get(name, "").strip()))
        return f"The row “{first}” of {label_of(form.path_of(row.rpartition('.')[0]))}"


def texts_in(posted: str) -> dict[str, str]:
    """The names and texts that a hidden field holds as JSON. There are none if it holds anything else."""
    try:
        return {name: str(text) for name, text in json.loads(posted).items()}
    except (ValueError, AttributeError, RecursionError):
        return {}


def _has_text(texts: Mapping[str, str], names: list[str] | set[str]) -> bool:
    return any(texts.get(name, "").strip() for name in names)
