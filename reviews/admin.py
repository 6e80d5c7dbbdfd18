"""The admin site manages accounts and nothing else: no submission or record is registered with it."""

from typing import Any

from allauth.account.decorators import secure_admin_login
from allauth.account.models import EmailAddress
from allauth.mfa.models import Authenticator
from allauth.socialaccount.models import SocialAccount, SocialApp, SocialToken
from django import forms
from django.contrib import admin
from django.contrib.auth.admin import UserAdmin
from django.contrib.auth.forms import UserChangeForm
from django.contrib.auth.models import Group
from django.db.models import QuerySet
from django.http import HttpRequest

from reviews.models import ApiToken, Organization, User
from reviews.services import accounts

admin.site.site_header = admin.site.site_title = "Metacenter accounts"
# Its own sign-in page would skip the site's limits on guessing.
admin.site.login = secure_admin_login(admin.site.login)  # type: ignore[method-assign]
admin.site.enable_nav_sidebar = False
# django-allauth's own pages would show each second factor's secret.
admin.site.unregister([Group, EmailAddress, Authenticator, SocialAccount, SocialApp, SocialToken])


class DiscreetAdmin(admin.ModelAdmin[Any]):
    """Hides what prevents a deletion. Django's list would show an admin the names of drafts and uploads."""

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> tuple[Any, Any, Any, list[str]]:
        deleted, counts, permissions_needed, protected = super().get_deleted_objects(objs, request)
        kept = "Its accounts or records, which are kept. To close an account, clear “Active”."
        return deleted, counts, permissions_needed, [kept] if protected else []


admin.site.register(Organization, DiscreetAdmin)


class AccountForm(UserChangeForm[User]):
    def clean_email(self) -> str:
        if accounts.address_is_taken(email := self.cleaned_data["email"].lower(), self.instance):
            raise forms.ValidationError("Another account has this email address.")
        return str(email)


@admin.register(User)
class AccountAdmin(DiscreetAdmin, UserAdmin[User]):
    form = AccountForm
    list_display = ["username", "email", "organization", "role", "is_active"]
    list_filter = ["role", "is_active"]
    filter_horizontal = ()
    fieldsets = [
        (None, {"fields": ["username", "password", "first_name", "last_name", "email"]}),
        ("Access", {"fields": ["organization", "role", "queue", "is_active"]}),
    ]
    add_fieldsets = [(None, {"fields": ["username", "organization", "role", "password1", "password2"]})]

    actions = ["remove_second_factor"]

    @admin.action(description="Remove the second factor, for someone who has lost theirs")
    def remove_second_factor(self, request: HttpRequest, users: QuerySet[User]) -> None:
        accounts.remove_second_factors(users)
        for user in users:
            self.log_change(request, user, "Removed the second factor.")

    def save_model(self, request: HttpRequest, obj: User, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        if "email" in form.changed_data:
            accounts.vouch_for_address(obj)


@admin.register(ApiToken)
class TokenAdmin(admin.ModelAdmin[ApiToken]):
    """A token can be revoked here, by deleting it."""

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: ApiToken | None = None) -> bool:
        return False
