"""The two documents of a stability test: its procedure with field sheets, and its report."""

from reviews.documents.stability_test.procedure import procedure_pdf
from reviews.documents.stability_test.report import report_of_test_pdf

__all__ = ["procedure_pdf", "report_of_test_pdf"]
