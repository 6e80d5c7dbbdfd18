from django.contrib import admin
from django.urls import include, path

TOPICS = ("review", "people", "drafts", "results", "damage", "limits", "loads", "booklets", "sketches", "operations")

urlpatterns = [
    *(path("", include(f"reviews.urls.{topic}")) for topic in TOPICS),
    path("api/v1/", include("reviews.api.urls")),
    path("admin/", admin.site.urls),
]

handler400 = "reviews.views.errors.bad_request"
handler404 = "reviews.views.errors.not_found"
handler500 = "reviews.views.errors.server_error"
