"""Turns a refused step into a page that explains it."""

from typing import Any

from django.http import HttpResponse
from django.utils.deprecation import MiddlewareMixin

from reviews.views.common import refused
from reviews.workflow import Refused


class RefusalMiddleware(MiddlewareMixin):
    """Explains a refused step, from whichever view it comes."""

    def process_exception(self, request: Any, error: Exception) -> HttpResponse | None:
        return refused(request, error, None) if isinstance(error, Refused) else None
