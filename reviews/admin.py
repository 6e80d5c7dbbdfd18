"""The admin site manages accounts and nothing else: no submission or record is registered with it."""

from django.contrib import admin
from django.contrib.auth.admin import UserAdmin
from django.contrib.auth.models import Group
from django.http import HttpRequest

from reviews.models import ApiToken, Organization, User

admin.site.site_header = admin.site.site_title = "Metacenter accounts"
admin.site.unregister(Group)
admin.site.register(Organization)


@admin.register(User)
class AccountAdmin(UserAdmin[User]):
    list_display = ["username", "organization", "role", "is_active"]
    list_filter = ["role", "is_active"]
    filter_horizontal = ()
    fieldsets = [
        (None, {"fields": ["username", "password", "first_name", "last_name", "email"]}),
        ("Access", {"fields": ["organization", "role", "is_active"]}),
    ]
    add_fieldsets = [(None, {"fields": ["username", "organization", "role", "password1", "password2"]})]


@admin.register(ApiToken)
class TokenAdmin(admin.ModelAdmin[ApiToken]):
    """A token can be revoked here, by deleting it."""

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: ApiToken | None = None) -> bool:
        return False
