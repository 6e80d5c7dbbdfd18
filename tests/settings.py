"""The site's own settings, on a data folder that is thrown away."""

import atexit
import os
import shutil
import tempfile

os.environ["METACENTER_DATA"] = tempfile.mkdtemp(prefix="metacenter-tests-")
atexit.register(shutil.rmtree, os.environ["METACENTER_DATA"], ignore_errors=True)
for name in (
    "METACENTER_URL",
    "METACENTER_SIGNING_CERTIFICATE",
    "METACENTER_EMAIL_URL",
    "METACENTER_HTTPS",
    "REDIS_URL",
):
    os.environ.pop(name, None)

from reviews.conf.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
