"""The site's own settings for a test that serves it: fewer examples, quick passwords, and few reports."""

import os
from pathlib import Path

from django.apps import AppConfig

from reviews.conf.settings import *  # noqa: F403
from reviews.conf.settings import INSTALLED_APPS, MIDDLEWARE
from tests import speed

speed.tune_process()

EXAMPLES_DIR = Path(os.environ["EXAMPLES_TO_LOAD"])
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
INSTALLED_APPS.append("tests.site_settings.FewReports")
MIDDLEWARE.insert(0, "tests.browser.template_names.middleware")


class FewReports(AppConfig):
    """Each approval prints a report, which takes ten seconds or more. Only the one that a test reads is printed."""

    name = "tests"

    def ready(self):
        from reviews.services import reports

        real = reports.report_pdf
        reports.report_pdf = lambda run, *rest: real(run, *rest) if run.summary["vessel"] == "Coaster" else b"%PDF-"
