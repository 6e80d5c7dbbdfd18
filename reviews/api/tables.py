"""Uploading a table file for a worker to read, and fetching the result."""

from typing import cast

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import mixins, viewsets
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from reviews.api.base import responses, validated
from reviews.api.bodies import TableFileSerializer
from reviews.api.serializers import TableReadingSerializer
from reviews.models import Role, Upload, User
from reviews.permissions import uploads_for
from reviews.services import uploads
from reviews.workflow import require_role
from stability.core.tables import TableKind


@extend_schema_view(retrieve=extend_schema(responses=responses(TableReadingSerializer, 404)))
class Tables(mixins.RetrieveModelMixin, viewsets.GenericViewSet[Upload]):
    queryset = Upload.objects.none()
    serializer_class = TableReadingSerializer
    parser_classes = [MultiPartParser]
    lookup_value_regex = "[0-9]+"

    def get_queryset(self) -> QuerySet[Upload]:
        return uploads_for(cast(User, self.request.user)).filter(kind__in=list(TableKind))

    @extend_schema(
        request=TableFileSerializer, responses=responses(TableReadingSerializer, 400, 403, 413, 415, 429, code=202)
    )
    def create(self, request: Request) -> Response:
        """Upload a table file to be read. Poll for the result by its id until `status` is `done`."""
        require_role(user := cast(User, request.user), Role.SUBMITTER)
        body = validated(TableFileSerializer, request.data)
        file = body.pop("file")
        return Response(self.get_serializer(uploads.receive(user, file.name, file.read(), **body)).data, 202)
