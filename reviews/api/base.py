"""What the API's views share. They call the same services as the pages, and see through the same querysets."""

from collections.abc import Mapping
from typing import IO, Any, cast

from django.db.models import QuerySet
from django.http import Http404
from rest_framework import viewsets
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import BaseParser, FormParser, JSONParser, MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer

from reviews.api.rendering import LazyJSONRenderer
from reviews.api.serializers import ErrorSerializer, SubmissionSerializer
from reviews.models import CheckRun, Submission, User
from reviews.permissions import revision_shown, submissions_for
from stability.core.errors import InputError
from stability.readers.hulls import MAX_HULL_BYTES
from stability.readers.tables import MAX_FILE_BYTES
from stability.vessel.files import load_vessel

SOURCE = "vessel file"


def responses(success: Any, *errors: int, code: Any = 200) -> dict[Any, Any]:
    """A view's responses by status code, for the OpenAPI schema. Any view can answer 401."""
    return {code: success, **dict.fromkeys((401, *errors), ErrorSerializer)}


ERROR_CODES = (400, 403, 404, 409, 413, 415, 429)
STEP_RESPONSES = responses(SubmissionSerializer, *ERROR_CODES)


class VesselParser(BaseParser):
    """Reads a vessel file with the library, since an ordinary JSON parser would accept a key given twice."""

    media_type = "application/json"

    def parse(self, stream: IO[Any], media_type: str | None = None, parser_context: Any = None) -> Mapping[str, Any]:
        content = stream.read(MAX_FILE_BYTES + 1)
        if content.startswith(b"PK"):
            raise InputError.at(SOURCE, "", "a zip must be sent as application/zip")
        return {"vessel": load_vessel(content, SOURCE)}


class ZipParser(BaseParser):
    """Reads a vessel file zipped with its hull. The hull itself is parsed later, by a worker."""

    media_type = "application/zip"

    def parse(self, stream: IO[Any], media_type: str | None = None, parser_context: Any = None) -> Mapping[str, Any]:
        return {"vessel": load_vessel(stream.read(MAX_HULL_BYTES + 1), SOURCE, tables_inline=True)}


class AnyAccept(DefaultContentNegotiation):
    """Ignores the Accept header, so that a client that asks for a PDF is not refused because errors are JSON."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: str | None = None) -> Any:
        return renderers[0], renderers[0].media_type


def validated(serializer: type[Serializer[Any]], data: Any) -> dict[str, Any]:
    given = serializer(data=data)
    given.is_valid(raise_exception=True)
    return dict(given.validated_data)


class SubmissionViews(viewsets.GenericViewSet[Submission]):
    """The base of each group of views on a submission. urls.py joins the groups into one view set."""

    queryset = Submission.objects.none()
    serializer_class = SubmissionSerializer
    parser_classes = [JSONParser, FormParser, MultiPartParser]
    renderer_classes = [LazyJSONRenderer]
    content_negotiation_class = AnyAccept
    lookup_value_regex = "[0-9]+"

    @property
    def user(self) -> User:
        return cast(User, self.request.user)

    def get_queryset(self) -> QuerySet[Submission]:
        return submissions_for(self.user)

    def finished_run(self) -> CheckRun:
        revision = revision_shown(self.user, self.get_object())
        if (run := revision.latest_run() if revision else None) is None or not run.done:
            raise Http404("The checks have not finished.")
        return run

    def respond_with(self, submission: Submission, code: int = 200) -> Response:
        """Answers with the submission, read again so that it shows the step just taken."""
        return Response(self.get_serializer(self.get_queryset().get(pk=submission.pk)).data, code)
