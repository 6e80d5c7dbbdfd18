"""Shows a page of a draft's fields, and saves them as they are typed."""

import copy
import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from reviews.editor.drafting import Document, value_at
from reviews.editor.positions import anchored_entries, count_moved
from reviews.editor.steps import Step, step_of
from reviews.editor.unit_switch import switched
from reviews.editor.visibility import FieldVisibility
from reviews.forms.draft import StepForm
from reviews.forms.fields import put_at
from reviews.forms.posted import Posted, texts_in
from reviews.models import Submission
from reviews.services import drafts, editing
from reviews.views import unit_switch
from reviews.views.common import Request, is_local, waiting_messages
from reviews.views.step_pages import editable_data, step_context
from reviews.workflow import Refused
from stability.core.units import LENGTH, Units, figure
from stability.vessel.model import ROW_KEYS
from stability.vessel.positions import Datum

REMOVED = (
    "What this page is about was removed. Saving puts it back with the entries below, but without its curve, "
    "or any rows on other pages."
)
MOVED = "Positions that you typed by frame or from your origin have moved. The Vessel step lists where each one is."


class Contradictory(Refused):
    """A page's entries cannot all be kept."""


@dataclass
class Editor:
    """Shows and saves one page of fields.

    The page posts back the values that it showed, so that only the fields that were changed are saved, and two
    people can edit one draft. `form_for` and `context_for` each take the draft's data. If the page is about one
    row, such as a condition, `row` is its list and its key.
    """

    request: Request
    submission: Submission
    step: Step
    template: str
    form_for: Callable[[Document], StepForm]
    context_for: Callable[[Document], dict[str, Any]]
    row: tuple[str, str] | None = None

    def respond(self) -> HttpResponse:
        data = editable_data(self.request, self.submission)
        if self.request.method != "POST":
            return self._show(data)
        try:
            draft = editing.save_entries(self.request.user, self.submission, self._enter)
        except (drafts.Stale, Contradictory) as conflict:
            self.submission.refresh_from_db()
            return self._show_unsaved(self.submission.draft.data, str(conflict))
        if count_moved(draft.data, Datum.of(data)):
            self._warn_once(MOVED)
        if self._is_autosave:
            return self._show(draft.data)
        if "switch_units" in self.request.POST:
            return unit_switch.begin(self.request, self.submission)
        return redirect(self._next_url(draft.data))

    def _next_url(self, saved: Document) -> str:
        """Where the button that was pressed leads. It is never another site."""
        url = self.request.POST.get("go", "")
        if url == "onward":  # Which step comes next can depend on what was just saved.
            url = step_context(self.submission, self.step, FieldVisibility(saved))["next_url"]
        return url if is_local(url) else self.request.path

    def _posted_units(self, name: str) -> Units | None:
        text = self.request.POST.get(name, "")
        return Units(text) if text in list(Units) else None

    @cached_property
    def _posted(self) -> Posted:
        return Posted.of(self.request.POST)

    @property
    def _is_autosave(self) -> bool:
        return "X-Autosave" in self.request.headers

    def _warn_once(self, warning: str) -> None:
        """Leaves a warning for the next page that is opened, however many saves come before that."""
        if (messages.WARNING, warning) not in waiting_messages(self.request):
            messages.warning(self.request, warning)

    def _enter(self, data: Document) -> None:
        """Puts the posted changes into `data`. Raises if they conflict with someone else's, or with each other."""
        posted = self._posted
        if self._put_back_row(data):
            if "put_back" not in posted.entries:
                raise drafts.Stale(REMOVED)
            posted = posted.as_new()
        if self._posted_units("shown_units") != data["units"]:
            raise drafts.Stale("Its units were switched.")
        form = self.form_for(data)
        if conflicts := posted.conflicts(form):
            raise drafts.Stale(*conflicts)
        changes = posted.changes(form)
        form.apply(changes)
        if contradictions := form.contradictions(changes):
            raise Contradictory(" ".join(contradictions))
        form.move_up(self.request.POST.get("move_up", ""))

    def _put_back_row(self, data: Document) -> bool:
        """Adds the page's row to `data`, empty, if it was removed after the page was opened. True if it was."""
        if self.row is None or not self._posted.shown:
            return False
        rows, key = self.row
        if not re.fullmatch("[0-9a-f]{8}", key) or any(each["key"] == key for each in data.get(rows, ())):
            return False
        identity = texts_in(self._posted.entries.get("identity", ""))
        named = {name: identity[name] for name in ROW_KEYS.get(rows, ()) if name in identity}
        data[rows] = [*data.get(rows, ()), {**named, "key": key}]
        return True

    def _identity(self, form: StepForm) -> str:
        """What names the page's row and is in none of its fields, such as a damage result's case, as JSON."""
        names = ROW_KEYS.get(self.row[0], ()) if self.row else ()
        return json.dumps({name: text for name in names if (text := value_at(form.values, name))})

    def _show(self, data: Document) -> HttpResponse:
        form = self.form_for(data)
        context: dict[str, Any] = {"shown": json.dumps(form.data)}
        if self._is_autosave:
            context |= {
                "removed_elsewhere": self._posted.removed_elsewhere(form),
                "lacks_rows": self._posted.lacks_rows_of(form),
            }
        return self._render(form, data, context)

    def _show_unsaved(self, newer: Document, conflict: str) -> HttpResponse:
        """Shows the newer draft with this user's changes over it. They were typed in the units of their page."""
        data = copy.deepcopy(newer)
        was_removed = self._put_back_row(data)
        posted = self._posted.as_new() if was_removed else self._posted
        saved, form = self.form_for(data), self.form_for(self._merged(data, posted))
        # The rows that this user removed stay in the page, empty and unseen, so that saving still removes them.
        emptied = sorted(filter(saved.cell_of, (saved.fields.keys() & posted.entries) - form.fields.keys()))
        context = {
            "shown": json.dumps({name: saved.text_of(name) for name in [*form.fields, *emptied]}),
            "conflict": conflict,
            "emptied": emptied,
            "put_back": was_removed,
        }
        return self._render(form, form.draft if was_removed else data, context, status=409)

    def _merged(self, newer: Document, posted: Posted) -> Document:
        """A copy of the draft with the posted changes. If their page has other units, they alone are converted."""
        was_switched = self._posted_units("shown_units") not in {None, newer["units"]}
        merged = switched(copy.deepcopy(newer)) if was_switched else copy.deepcopy(newer)
        typed = self.form_for(merged)
        typed.apply(changes := posted.with_whole_removals(typed))
        if was_switched:
            merged = switched(merged)
            values = value_at(merged, typed.root)
            for name in changes:
                # These are saved as they are shown, and a field shows a number rounded.
                if isinstance(value := value_at(values, name), float):
                    put_at(values, name, figure(value, 15))
        return merged

    def _render(self, form: StepForm, data: Document, context: dict[str, Any], status: int = 200) -> HttpResponse:
        unmarked, datum = form.mark_problems(), Datum.of(form.draft)
        form.note_positions()
        anchored = anchored_entries(form.draft) if "frames" in form.lists else []
        context = {
            **step_context(self.submission, self.step, form.visibility),
            "form": form,
            "identity": self._identity(form),
            "datum": json.dumps({"frames": datum.frames, "origin": datum.origin, "unit": LENGTH.unit(datum.units)}),
            "anchored": [(entry, entry.place(datum)) for entry in anchored],
            "step_errors": [each.cause for each in unmarked if step_of(each.place) is self.step and not form.root],
            **context,
        }
        if self._is_autosave:  # Nobody sees this page whole, so any messages wait for the next.
            context["messages"] = ()
        return render(self.request, self.template, context | self.context_for(data), status=status)
