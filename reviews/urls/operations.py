from django.urls import path

from reviews.views import operations

urlpatterns = [
    path("healthz", operations.alive, name="alive"),
    path("readyz", operations.ready, name="ready"),
    path("metrics", operations.metrics, name="metrics"),
]
