from django.contrib import admin
from django.urls import include, path

TOPICS = ("review", "people", "drafts", "results", "damage", "limits")

urlpatterns = [
    *(path("", include(f"reviews.urls.{topic}")) for topic in TOPICS),
    path("api/v1/", include("reviews.api.urls")),
    path("admin/", admin.site.urls),
]
