"""The trim and stability booklet."""

from reviews.documents import printing
from reviews.documents.booklet.document import booklet_document
from reviews.documents.booklet.edition import Edition
from reviews.models import Approval, CheckRun, Filing
from stability.results.booklet import Booklet


def booklet_pdf(run: CheckRun, booklet: Booklet, filing: Filing | None, approval: Approval | None) -> bytes:
    """The unsigned booklet. Without an approval, every page says that it has none."""
    return printing.document_pdf(booklet_document(Edition(run, booklet, filing, approval)))
