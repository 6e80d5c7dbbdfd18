import secrets

from django.db import transaction

from reviews.models import Organization, Role, User


def add_user(name: str, role: Role, organization: str) -> tuple[User, str]:
    """The new account and its generated password."""
    password = secrets.token_urlsafe(12)
    with transaction.atomic():
        user = User(username=name, role=role, organization=Organization.objects.get_or_create(name=organization)[0])
        user.set_password(password)
        user.organization.full_clean()
        user.full_clean()
        user.save()
    return user, password
