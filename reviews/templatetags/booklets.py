"""What the pages show of a run's booklet."""

from dataclasses import dataclass
from functools import cached_property

from django import template

from reviews.models import Approval, BookletPrinting, CheckRun, IssuedBooklet
from reviews.services import booklets
from reviews.storage.drawings import drawings_among

register = template.Library()


@dataclass
class BookletState:
    """Each answer is found only if a template asks for it."""

    run: CheckRun

    @cached_property
    def why_none(self) -> str | None:
        return booklets.why_none(self.run)

    @cached_property
    def called_for(self) -> str | None:
        return booklets.called_for(self.run)

    @cached_property
    def approval(self) -> Approval | None:
        return booklets.approval_of(self.run)

    @cached_property
    def printing(self) -> BookletPrinting | None:
        return booklets.current(self.run)

    @cached_property
    def printed(self) -> IssuedBooklet | BookletPrinting | None:
        return booklets.printed(self.run)

    @property
    def has_additions(self) -> bool:
        revision = self.run.revision
        return bool(revision.document.get("booklet") or drawings_among(revision.files))


@register.simple_tag
def booklet_of(run: CheckRun) -> BookletState:
    return BookletState(run)
