"""Turns a refused step, or a refused method, into a page that explains it."""

from typing import Any

from django.http import HttpResponse, HttpResponseNotAllowed
from django.utils.deprecation import MiddlewareMixin

from reviews.views.common import refused
from reviews.views.errors import not_allowed
from reviews.workflow import Refused


class RefusalMiddleware(MiddlewareMixin):
    """Explains a refusal, from whichever view it comes."""

    def process_exception(self, request: Any, error: Exception) -> HttpResponse | None:
        return refused(request, error, None) if isinstance(error, Refused) else None

    def process_response(self, request: Any, response: HttpResponse) -> HttpResponse:
        return not_allowed(request, response) if isinstance(response, HttpResponseNotAllowed) else response
