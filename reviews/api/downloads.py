"""The letter, its entries for the certificate, the calculation report, the files and the whole record."""

from django.http import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from reviews.api.base import SubmissionViews, responses
from reviews.api.serializers import CoiSerializer, attachments_shown
from reviews.exports import downloads
from reviews.letters.coi import entries_of
from reviews.services import reports


def file_responses(media_type: str, *errors: int) -> dict[object, object]:
    return responses(OpenApiTypes.BINARY, 404, *errors, code=(200, media_type))


class Downloads(SubmissionViews):
    @extend_schema(responses=file_responses("application/pdf"))
    @action(["GET"], detail=True)
    def letter(self, request: Request, pk: str) -> HttpResponseBase:
        """The stability letter, once it is issued."""
        return downloads.letter(self.get_object())

    @extend_schema(responses=responses(CoiSerializer, 404))
    @action(["GET"], detail=True)
    def coi(self, request: Request, pk: str) -> Response:
        """The letter's stability entries for the Certificate of Inspection."""
        return Response(entries_of(downloads.issued(self.get_object())))

    @extend_schema(responses=file_responses("application/pdf"))
    @action(["GET"], detail=True)
    def calculations(self, request: Request, pk: str) -> HttpResponseBase:
        """The calculation report. The first request queues its printing, and the answer is 404 until that is done."""
        run = self.finished_run()
        reports.request(run)
        return downloads.calculations(run)

    @extend_schema(responses=file_responses(downloads.WORKBOOK))
    @action(["GET"], detail=True, url_path="calculations/workbook")
    def workbook(self, request: Request, pk: str) -> HttpResponseBase:
        """Every finding with its working, as a workbook. It is made with the calculation report."""
        run = self.finished_run()
        reports.request(run, with_workbook=True)
        return downloads.findings(run)

    @extend_schema(responses=file_responses("application/octet-stream"))
    @action(["GET"], detail=True, url_path=r"documents/(?P<sha256>[0-9a-f]+)")
    def document(self, request: Request, pk: str, sha256: str) -> HttpResponseBase:
        """One of the submission's `files`."""
        return downloads.attachment(attachments_shown(self.user, self.get_object()), sha256)

    @extend_schema(responses=file_responses("application/zip", 409))
    @action(["GET"], detail=True)
    def record(self, request: Request, pk: str) -> HttpResponseBase:
        """The whole record, as one archive that `stability check` reads."""
        return downloads.record(self.get_object())
