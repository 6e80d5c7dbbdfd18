from django.urls import path
from drf_spectacular.views import SpectacularAPIView
from rest_framework.routers import SimpleRouter

from reviews.api.views import SubmissionViewSet, TableViewSet

app_name = "api"

router = SimpleRouter()
router.register("submissions", SubmissionViewSet)
router.register("tables", TableViewSet, basename="table")

urlpatterns = [path("schema/", SpectacularAPIView.as_view(), name="schema"), *router.urls]
