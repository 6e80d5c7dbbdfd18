import os

from celery import Celery
from kombu.transport import TRANSPORT_ALIASES

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "reviews.conf.settings")
TRANSPORT_ALIASES["embedded"] = "reviews.conf.broker:Transport"

app = Celery("metacenter", include=["reviews.tasks"])
app.config_from_object("django.conf:settings", namespace="CELERY")
