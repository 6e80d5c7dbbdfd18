"""What the API's views share. They call the same services as the pages, and see through the same querysets."""

from collections.abc import Mapping
from typing import IO, Any, cast

from django.db.models import QuerySet
from rest_framework import viewsets
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import BaseParser, FormParser, JSONParser, MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer

from reviews.api.serializers import ErrorSerializer, SubmissionSerializer
from reviews.models import Submission, User
from reviews.permissions import submissions_for
from stability.core.errors import InputError
from stability.readers.hulls import MAX_HULL_BYTES
from stability.readers.tables import MAX_FILE_BYTES
from stability.vessel.files import load_vessel

SOURCE = "vessel file"


def answers(success: Any, *errors: int, code: Any = 200) -> dict[Any, Any]:
    return {code: success, **dict.fromkeys((401, *errors), ErrorSerializer)}


REFUSALS = (400, 403, 404, 409, 413, 415, 429)
STEP = answers(SubmissionSerializer, *REFUSALS)


class VesselParser(BaseParser):
    """The library reads the bytes itself, since an ordinary JSON parser keeps the last of two equal keys."""

    media_type = "application/json"

    def parse(self, stream: IO[Any], media_type: str | None = None, parser_context: Any = None) -> Mapping[str, Any]:
        content = stream.read(MAX_FILE_BYTES + 1)
        if content.startswith(b"PK"):
            raise InputError.at(SOURCE, "", "a zip must be sent as application/zip")
        return {"vessel": load_vessel(content, SOURCE)}


class ZipParser(BaseParser):
    """A vessel file with its hull, which a worker will parse."""

    media_type = "application/zip"

    def parse(self, stream: IO[Any], media_type: str | None = None, parser_context: Any = None) -> Mapping[str, Any]:
        return {"vessel": load_vessel(stream.read(MAX_HULL_BYTES + 1), SOURCE, tables_inline=True)}


class AnyAccept(DefaultContentNegotiation):
    """A client that asks for a PDF must not be turned away because errors are JSON."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: str | None = None) -> Any:
        return renderers[0], renderers[0].media_type


def valid(serializer: type[Serializer[Any]], data: Any) -> dict[str, Any]:
    given = serializer(data=data)
    given.is_valid(raise_exception=True)
    return dict(given.validated_data)


class OnSubmissions(viewsets.GenericViewSet[Submission]):
    queryset = Submission.objects.none()
    serializer_class = SubmissionSerializer
    parser_classes = [JSONParser, FormParser, MultiPartParser]
    content_negotiation_class = AnyAccept
    lookup_value_regex = "[0-9]+"

    @property
    def user(self) -> User:
        return cast(User, self.request.user)

    def get_queryset(self) -> QuerySet[Submission]:
        return submissions_for(self.user)

    def shown(self, submission: Submission, code: int = 200) -> Response:
        return Response(self.get_serializer(self.get_queryset().get(pk=submission.pk)).data, code)
