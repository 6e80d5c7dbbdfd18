"""The site's own settings for a test that serves it: fewer examples, quick passwords, and less repeated work."""

import os
from pathlib import Path

from django.apps import AppConfig

from reviews.conf.settings import *  # noqa: F403
from reviews.conf.settings import INSTALLED_APPS, MIDDLEWARE
from tests import speed

speed.tune_process()

EXAMPLES_DIR = Path(os.environ["EXAMPLES_TO_LOAD"])
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
INSTALLED_APPS.append("tests.site_settings.Shortcuts")
MIDDLEWARE.insert(0, "tests.browser.template_names.middleware")


class Shortcuts(AppConfig):
    name = "tests"

    def ready(self):
        print_few_reports()
        draw_each_assumption_once()
        poll_the_broker_less_often()
        speed.open_each_key_once()


def print_few_reports():
    """Each approval prints a report, which takes seconds. Only the one that a test reads is printed."""
    from reviews.services import reports

    real = reports.report_pdf
    reports.report_pdf = lambda run, *rest: real(run, *rest) if run.summary["vessel"] == "Coaster" else b"%PDF-"
    reports.findings_workbook = lambda run: b"PK"


def draw_each_assumption_once():
    """The browser asks for a run's pictures again each time that a journey comes back to its page."""
    from stability.plots import assumptions

    real = assumptions.plot_assumption

    def plot(picture, report, document):
        key = picture.model_dump_json(), report.model_dump_json(), document
        return speed.once(lambda: real(picture, report, document), "assumption", *key)

    assumptions.plot_assumption = plot


def poll_the_broker_less_often():
    """The workers are idle for most of a journey, and each poll opens the broker's database."""
    from reviews.conf.broker import Transport

    Transport.polling_interval = 0.3
