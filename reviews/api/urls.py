from django.urls import path
from drf_spectacular.views import SpectacularAPIView
from rest_framework.routers import SimpleRouter

from reviews.api.booklets import Booklets
from reviews.api.comments import Comments
from reviews.api.decisions import Decisions
from reviews.api.downloads import Downloads
from reviews.api.loads import Loads
from reviews.api.submissions import Submissions
from reviews.api.tables import Tables

app_name = "api"


class SubmissionViewSet(Submissions, Decisions, Comments, Downloads, Booklets, Loads):
    """A vessel's submission for review."""


router = SimpleRouter()
router.register("submissions", SubmissionViewSet)
router.register("tables", Tables, basename="table")

urlpatterns = [path("schema/", SpectacularAPIView.as_view(), name="schema"), *router.urls]
