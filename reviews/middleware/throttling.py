"""Rate limits on uploads and on the public page. django-allauth has those on signing in."""

import math
from typing import Any

from django.conf import settings
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin
from rest_framework.throttling import SimpleRateThrottle


class Throttle(SimpleRateThrottle):
    def get_rate(self) -> str:
        return f"{settings.REQUESTS_PER_MINUTE[str(self.scope)]}/min"


class UploadThrottle(Throttle):
    """Limits each user's uploads and load checks, on the pages and the API together."""

    scope = "upload"

    def get_cache_key(self, request: Any, view: Any) -> str | None:
        if not request.user.is_authenticated:
            return None
        multipart = request.content_type.lower().startswith("multipart/")
        is_vessel_file = getattr(view, "action", None) in {"create", "replace"}
        # A draft's fields are saved as a multipart form too, but with no file.
        uploads = is_vessel_file or (multipart and ("X-Autosave" not in request.headers or request.FILES))
        is_load = request.method == "POST" and request.resolver_match.url_name in {"load", "submission-loads"}
        return f"upload-{request.user.pk}" if uploads or is_load else None


class PublicThrottle(Throttle):
    """Limits each IP address on the public page, whether or not the code that it asks for exists."""

    scope = "public"

    def get_cache_key(self, request: Any, view: Any) -> str | None:
        return f"public-{self.get_ident(request)[:60]}" if request.resolver_match.url_name == "verify" else None


class ThrottleMiddleware(MiddlewareMixin):
    """Applies both limits to the pages. It comes before the CSRF check, which reads the whole body."""

    def process_view(self, request: Any, *_: Any) -> HttpResponse | None:
        if request.resolver_match.namespace == "api":
            return None
        for throttle in (PublicThrottle(), UploadThrottle()):
            if not throttle.allow_request(request, None):  # type: ignore[arg-type]
                response = render(request, "429.html", status=429)
                response["Retry-After"] = math.ceil(throttle.wait() or 60)
                return response
        return None
