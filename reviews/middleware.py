from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponse

from reviews.views.common import refused
from reviews.workflow import Refused


class RefusalMiddleware:
    """Explains a refused step, from whichever view it comes."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        return self.get_response(request)

    def process_exception(self, request: Any, error: Exception) -> HttpResponse | None:
        return refused(request, error, None) if isinstance(error, Refused) else None
