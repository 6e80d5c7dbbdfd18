"""The site's own settings, with faults that a trial can set off, and limits that it can shorten."""

import os

from reviews.conf.settings import *  # noqa: F403
from reviews.conf.settings import INSTALLED_APPS, JOB_SECONDS

INSTALLED_APPS.append("benchmarks.trials.injection.Faults")
if seconds := os.environ.get("TRIAL_LEASE_SECONDS"):
    JOB_LEASE_SECONDS = int(seconds)
if seconds := os.environ.get("TRIAL_JOB_SECONDS"):
    JOB_SECONDS["quick"] = int(seconds)
