from django.urls import path

from reviews.views import limits

urlpatterns = [
    path("runs/<int:pk>/limits/", limits.solved, name="limits"),
    path("runs/<int:pk>/limits.svg", limits.plot, name="limits-plot"),
    path("runs/<int:pk>/cures/<int:number>/", limits.take_cure, name="take-cure"),
    path("runs/<int:pk>/what-if/", limits.what_if, name="what-if"),
]
