"""The site's own settings for a test that serves it: fewer examples to check, and passwords that hash quickly."""

import os
from pathlib import Path

from reviews.conf.settings import *  # noqa: F403

EXAMPLES_DIR = Path(os.environ["EXAMPLES_TO_LOAD"])
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
