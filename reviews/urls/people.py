from allauth.socialaccount import views as single_sign_on
from allauth.socialaccount.providers.openid_connect import views as oidc
from django.urls import include, path

from reviews.views import held_forms, people

urlpatterns = [
    path("accounts/", people.account, name="account"),
    path("accounts/signing-name/", people.sign_as, name="signing-name"),
    path("accounts/tokens/", people.add_token, name="add-token"),
    path("accounts/tokens/<int:pk>/revoke/", people.revoke_token, name="revoke-token"),
    path("accounts/invitations/", people.invite, name="invite"),
    path("accounts/invitations/<int:pk>/cancel/", people.uninvite, name="uninvite"),
    path("accounts/join/<slug:key>/", people.invitation, name="invitation"),
    path("accounts/unsent/<int:pk>/", held_forms.held_form, name="held-form"),
    path("accounts/logout/", people.sign_out, name="account_logout"),
    path("accounts/", include("allauth.account.urls")),
    path("accounts/second-factor/", include("allauth.mfa.urls")),
    path("accounts/oidc/<slug:provider_id>/login/", oidc.login, name="openid_connect_login"),
    path("accounts/oidc/<slug:provider_id>/login/callback/", oidc.callback, name="openid_connect_callback"),
    path("accounts/oidc/cancelled/", single_sign_on.login_cancelled, name="socialaccount_login_cancelled"),
    path("office/", people.settings, name="office"),
]
