from django.urls import path

from reviews.views import drawings

urlpatterns = [
    path("submissions/<int:pk>/draft/booklet/drawings/", drawings.listing, name="drawings"),
    path("submissions/<int:pk>/draft/booklet/drawings/<slug:sha256>/", drawings.picture, name="draft-drawing"),
]
