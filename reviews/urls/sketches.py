from django.urls import path

from reviews.views import drawings, sketches

urlpatterns = [
    path("submissions/<int:pk>/draft/subdivision/profile.svg", sketches.of_draft, name="arrangement-plot"),
    path("submissions/<int:pk>/draft/booklet/drawings/<slug:sha256>/scale/", drawings.scale, name="scale-drawing"),
    path("revisions/<int:pk>/arrangement/", sketches.of_revision, name="revision-sketch"),
    path("revisions/<int:pk>/drawings/<slug:sha256>/", drawings.revision_picture, name="revision-drawing"),
]
