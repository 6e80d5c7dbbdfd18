from django.urls import path

from reviews.views import loads

urlpatterns = [
    path("vessels/<int:pk>/load/", loads.check, name="load"),
    path("loads/<int:pk>/", loads.kept, name="kept-load"),
]
