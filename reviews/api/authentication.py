"""Signs a request in by its API token."""

from rest_framework import authentication
from rest_framework.exceptions import AuthenticationFailed

from reviews.models import ApiToken, User
from reviews.models.accounts import digest_of
from reviews.services.accounts import has_second_factor, needs_second_factor


class TokenAuthentication(authentication.TokenAuthentication):
    def authenticate_credentials(self, key: str) -> tuple[User, ApiToken]:
        token = ApiToken.objects.filter(digest=digest_of(key), user__is_active=True).first()
        if token is None:
            raise AuthenticationFailed("Invalid token.")
        if needs_second_factor(token.user) and not has_second_factor(token.user):
            raise AuthenticationFailed("This office requires a second factor. Sign in and set one up first.")
        return token.user, token
