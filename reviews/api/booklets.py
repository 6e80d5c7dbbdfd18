"""The trim and stability booklet, its loading sheet, and the designer's drawings for it."""

from django.http import HttpResponseBase
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from reviews.api import bodies
from reviews.api.base import STEP_RESPONSES, SubmissionViews, validated
from reviews.api.downloads import file_responses
from reviews.exports import downloads
from reviews.models import CheckRun
from reviews.services import booklets, drafts, drawings


class Booklets(SubmissionViews):
    @extend_schema(responses=file_responses("application/pdf", 409, 429))
    @action(["GET"], detail=True)
    def booklet(self, request: Request, pk: str) -> HttpResponseBase:
        """The trim and stability booklet. The first request queues its printing, and it is 404 until that is done."""
        return downloads.booklet(self._run_with_booklet_requested())

    @extend_schema(responses=file_responses(downloads.WORKBOOK, 409, 429))
    @action(["GET"], detail=True, url_path="loading-sheet")
    def loading_sheet(self, request: Request, pk: str) -> HttpResponseBase:
        """The booklet's loading sheet, as a workbook. It is printed with the booklet."""
        return downloads.loading_sheet(self._run_with_booklet_requested())

    def _run_with_booklet_requested(self) -> CheckRun:
        booklets.request(run := self.finished_run())
        return run

    @extend_schema(request=bodies.DrawingSerializer, responses=STEP_RESPONSES)
    @action(["POST"], detail=True, url_path="drawings", url_name="drawings", parser_classes=[MultiPartParser])
    def add_drawing(self, request: Request, pk: str) -> Response:
        """Add a drawing to a draft's booklet. It is part of the next revision that is checked or submitted."""
        drafts.require_editable(self.user, submission := self.get_object())
        body = validated(bodies.DrawingSerializer, request.data)
        file = body.pop("file")
        drawings.add(self.user, submission, file.name, file.read(), **body)
        return self.respond_with(submission)
