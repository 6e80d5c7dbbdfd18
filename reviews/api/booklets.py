"""The trim and stability booklet, its loading sheet, and the designer's drawings for it."""

from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from reviews.api import bodies
from reviews.api.base import STEP_RESPONSES, SubmissionViews, validated
from reviews.services import drafts, drawings


class Booklets(SubmissionViews):
    @extend_schema(request=bodies.DrawingSerializer, responses=STEP_RESPONSES)
    @action(["POST"], detail=True, url_path="drawings", url_name="drawings", parser_classes=[MultiPartParser])
    def add_drawing(self, request: Request, pk: str) -> Response:
        """Add a drawing to a draft's booklet. It is part of the next revision that is checked or submitted."""
        drafts.require_editable(self.user, submission := self.get_object())
        body = validated(bodies.DrawingSerializer, request.data)
        file = body.pop("file")
        drawings.add(self.user, submission, file.name, file.read(), **body)
        return self.respond_with(submission)
