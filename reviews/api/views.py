"""The API calls the same services as the pages, and sees through the same querysets."""

from collections.abc import Mapping
from typing import IO, Any, cast

from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import mixins, status, viewsets
from rest_framework.decorators import action
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.pagination import PageNumberPagination
from rest_framework.parsers import BaseParser, FormParser, JSONParser, MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer

from reviews.api import serializers
from reviews.drafting import site_problems
from reviews.models import Role, Submission, Upload, User
from reviews.permissions import submissions_for, uploads_for
from reviews.services import drafts, review, uploads
from reviews.views.submission import letter_download
from reviews.workflow import require_role
from stability.errors import InputError
from stability.geometry import MAX_HULL_BYTES
from stability.intake import MAX_FILE_BYTES
from stability.tables import TableKind
from stability.vessel.files import load_vessel
from stability.vessel.model import Vessel

SOURCE = "vessel file"
BODIES = [JSONParser, FormParser, MultiPartParser]


def answers(success: Any, *errors: int, code: Any = 200) -> dict[Any, Any]:
    return {code: success, **dict.fromkeys((401, *errors), serializers.ErrorSerializer)}


STEP = answers(serializers.SubmissionSerializer, 400, 403, 404, 409)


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
    """A client that asks for the PDF must not be turned away because errors are JSON."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: str | None = None) -> Any:
        return renderers[0], renderers[0].media_type


class Pages(PageNumberPagination):
    page_size = 50


def _valid(serializer: type[Serializer[Any]], request: Request) -> dict[str, Any]:
    given = serializer(data=request.data)
    given.is_valid(raise_exception=True)
    return dict(given.validated_data)


@extend_schema_view(retrieve=extend_schema(responses=answers(serializers.SubmissionSerializer, 404)))
class SubmissionViewSet(viewsets.ReadOnlyModelViewSet[Submission]):
    queryset = Submission.objects.none()
    serializer_class = serializers.SubmissionSerializer
    parser_classes = [VesselParser, ZipParser]
    pagination_class = Pages
    content_negotiation_class = AnyAccept
    lookup_value_regex = "[0-9]+"

    @property
    def user(self) -> User:
        return cast(User, self.request.user)

    def get_queryset(self) -> QuerySet[Submission]:
        return submissions_for(self.user)

    def _shown(self, submission: Submission, code: int = status.HTTP_200_OK) -> Response:
        return Response(self.get_serializer(self.get_queryset().get(pk=submission.pk)).data, code)

    @extend_schema(
        request={"application/json": Vessel, "application/zip": OpenApiTypes.BINARY},
        responses=answers(serializers.SubmissionSerializer, 400, 403, 415, code=201),
    )
    def create(self, request: Request) -> Response:
        """Take a vessel file with its tables inline, alone or zipped with its hull, and queue its checks."""
        require_role(self.user, Role.SUBMITTER)
        vessel = dict(request.data).get("vessel")
        if not isinstance(vessel, Vessel):
            raise InputError.at(SOURCE, "", "the request has no body")
        if problems := site_problems(vessel):
            raise InputError(SOURCE, problems)
        with transaction.atomic():
            submission = drafts.start_from(self.user, vessel)
            drafts.run_checks(self.user, submission)
        return self._shown(submission, status.HTTP_201_CREATED)

    @extend_schema(request=None, responses=STEP)
    @action(["POST"], detail=True, parser_classes=BODIES)
    def submit(self, request: Request, pk: str) -> Response:
        """Freeze the revision and put it in the queue."""
        review.submit(self.user, submission := self.get_object())
        return self._shown(submission)

    @extend_schema(request=None, responses=STEP)
    @action(["POST"], detail=True, parser_classes=BODIES)
    def claim(self, request: Request, pk: str) -> Response:
        """Take a submission from the queue."""
        review.claim(self.user, submission := self.get_object())
        return self._shown(submission)

    @extend_schema(request=None, responses=STEP)
    @action(["POST"], detail=True, parser_classes=BODIES)
    def recheck(self, request: Request, pk: str) -> Response:
        """Run the frozen revision again, as approval requires after the engine or the weight per person changes."""
        review.recheck(self.user, submission := self.get_object())
        return self._shown(submission)

    @extend_schema(request=serializers.ApprovalSerializer, responses=STEP)
    @action(["POST"], detail=True, parser_classes=BODIES)
    def approve(self, request: Request, pk: str) -> Response:
        """Approve a claimed submission. Its letter follows in a moment."""
        submission, body = self.get_object(), _valid(serializers.ApprovalSerializer, request)
        review.approve(self.user, submission, body.get("run"), body.get("reasons", {}))
        return self._shown(submission)

    @extend_schema(request=serializers.ReturnSerializer, responses=STEP)
    @action(["POST"], detail=True, url_path="return", url_name="return", parser_classes=BODIES)
    def send_back(self, request: Request, pk: str) -> Response:
        """Return a claimed submission for revision."""
        submission = self.get_object()
        require_role(self.user, Role.REVIEWER)
        review.send_back(self.user, submission, _valid(serializers.ReturnSerializer, request)["comment"])
        return self._shown(submission)

    @extend_schema(responses=answers(OpenApiTypes.BINARY, 404, code=(200, "application/pdf")))
    @action(["GET"], detail=True)
    def letter(self, request: Request, pk: str) -> HttpResponseBase:
        """The stability letter, once it is issued."""
        return letter_download(self.get_object())


@extend_schema_view(retrieve=extend_schema(responses=answers(serializers.ReadingSerializer, 404)))
class TableViewSet(mixins.RetrieveModelMixin, viewsets.GenericViewSet[Upload]):
    queryset = Upload.objects.none()
    serializer_class = serializers.ReadingSerializer
    parser_classes = [MultiPartParser]
    lookup_value_regex = "[0-9]+"

    def get_queryset(self) -> QuerySet[Upload]:
        return uploads_for(cast(User, self.request.user)).filter(kind__in=list(TableKind))

    @extend_schema(
        request=serializers.TableFileSerializer, responses=answers(serializers.ReadingSerializer, 400, 403, code=202)
    )
    def create(self, request: Request) -> Response:
        """Have a table file read. Ask for the result by its id until `status` is `done`."""
        require_role(user := cast(User, request.user), Role.SUBMITTER)
        body = _valid(serializers.TableFileSerializer, request)
        file = body.pop("file")
        upload = uploads.receive(user, file.name, file.read(), **body)
        return Response(self.get_serializer(upload).data, status.HTTP_202_ACCEPTED)
