from rest_framework import authentication
from rest_framework.exceptions import AuthenticationFailed

from reviews.models import ApiToken, User
from reviews.models.accounts import digest_of


class TokenAuthentication(authentication.TokenAuthentication):
    def authenticate_credentials(self, key: str) -> tuple[User, ApiToken]:
        token = ApiToken.objects.filter(digest=digest_of(key), user__is_active=True).first()
        if token is None:
            raise AuthenticationFailed("Invalid token.")
        return token.user, token
