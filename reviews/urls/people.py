from django.urls import include, path

from reviews.views import people

urlpatterns = [
    path("accounts/", people.account, name="account"),
    path("accounts/tokens/", people.add_token, name="add-token"),
    path("accounts/tokens/<int:pk>/revoke/", people.revoke_token, name="revoke-token"),
    path("accounts/invitations/", people.invite, name="invite"),
    path("accounts/invitations/<int:pk>/cancel/", people.uninvite, name="uninvite"),
    path("accounts/join/<slug:key>/", people.invitation, name="invitation"),
    path("accounts/", include("allauth.account.urls")),
    path("office/", people.settings, name="office"),
]
