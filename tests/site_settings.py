"""The site's own settings for a test that serves it: fewer examples, quick passwords, and less repeated work."""

import io
import os
import pickle
import subprocess
from importlib.util import find_spec
from pathlib import Path
from types import SimpleNamespace

from django.apps import AppConfig

from reviews.conf.settings import *  # noqa: F403
from reviews.conf.settings import INSTALLED_APPS, MIDDLEWARE, STATICFILES_DIRS
from stability.core.errors import InputError
from tests import speed

speed.tune_process()

EXAMPLES_DIR = Path(os.environ["EXAMPLES_TO_LOAD"])
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
STATICFILES_DIRS.append(("axe", Path(find_spec("axe_playwright_python").origin).parent))
WHITENOISE_MAX_AGE = 3600  # Otherwise the browser asks for every script again each minute.
INSTALLED_APPS.append("tests.site_settings.Shortcuts")
MIDDLEWARE.insert(0, "tests.browser.template_names.middleware")


class Shortcuts(AppConfig):
    name = "tests"

    def ready(self):
        print_few_reports()
        draw_each_assumption_once()
        poll_the_broker_less_often()
        start_few_readers()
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


def start_few_readers():
    """A reader's process spends most of its life on imports. Only STEP files and the first of each kind get one.

    The others are read in the caller's process. The call and its answer still go as pickles.
    """
    from stability.core import child

    def run(command, *, input, **options):
        sent = io.BytesIO(input)
        _allowance, read = pickle.load(sent), pickle.load(sent)
        kinds = [each.get("kind") for each in read.args if isinstance(each, dict)]
        if b"ISO-10303" in input or speed.is_first("reader", read.func.__module__, read.func.__name__, kinds):
            return subprocess.run(command, input=input, **options)
        try:
            answer = read()
        except InputError as error:
            answer = error
        return subprocess.CompletedProcess(command, 0, pickle.dumps(answer))

    child.subprocess = SimpleNamespace(run=run, PIPE=subprocess.PIPE, TimeoutExpired=subprocess.TimeoutExpired)
