"""The key that every form carries. It is new for each page, and says which account the page was made for."""

import hashlib
import secrets
from dataclasses import dataclass
from typing import Self

from django.core.signing import BadSignature, Signer
from django.http import HttpRequest

FIELD = "form_key"
SALT = "reviews.form_key"


@dataclass(frozen=True)
class FormKey:
    owner: int | None  # the user's id, or None if nobody was signed in
    nonce: str

    @classmethod
    def for_page(cls, request: HttpRequest) -> Self:
        """The key of the page that answers this request. All of its forms share it."""
        return cls(request.user.pk, request.META.setdefault("FORM_NONCE", secrets.token_urlsafe(12)))

    @classmethod
    def posted(cls, request: HttpRequest) -> Self | None:
        """The key that came with a page's form. A script sends none, and one that this site did not make is none."""
        is_api = request.resolver_match is None or request.resolver_match.namespace == "api"
        if request.method != "POST" or is_api:
            return None
        try:
            return cls(*Signer(salt=SALT).unsign_object(request.POST.get(FIELD, "")))
        except BadSignature:
            return None

    def __str__(self) -> str:
        return Signer(salt=SALT).sign_object([self.owner, self.nonce])

    @property
    def page(self) -> str:
        """The page's name in the database, from which the key cannot be made again."""
        return hashlib.sha256(self.nonce.encode()).hexdigest()
