"""The real site in a process of its own, with its Celery worker, on a free loopback port."""

import os
import re
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from tests.shared import ROOT

MANAGE = [sys.executable, str(ROOT / "manage.py")]


@dataclass
class Site:
    url: str
    passwords: dict
    process: subprocess.Popen
    environment: dict

    @property
    def data(self):
        return Path(self.environment["METACENTER_DATA"])


def wait_for(probe, seconds=90):
    deadline = time.monotonic() + seconds
    while not (found := probe()):
        assert time.monotonic() < deadline, f"still waiting after {seconds} s"
        time.sleep(0.1)
    return found


@contextmanager
def serving(folder, command=MANAGE, examples=None):
    """With `examples`, the demo loads only those."""
    environment = {
        name: value for name, value in os.environ.items() if name not in {"DJANGO_SETTINGS_MODULE", "DATABASE_URL"}
    }
    environment["METACENTER_DATA"] = str(folder / "data")
    if examples is not None:
        (folder / "examples").mkdir()
        for name in examples:
            shutil.copytree(ROOT / "examples" / name, folder / "examples" / name)
        environment |= {"DJANGO_SETTINGS_MODULE": "tests.site_settings", "EXAMPLES_TO_LOAD": str(folder / "examples")}
    log = folder / "serve.log"
    with log.open("w") as output:
        process = subprocess.Popen(
            [*command, "serve", "--port", "0"], env=environment, cwd=folder, stdout=output, stderr=output
        )

    def address():
        assert process.poll() is None, log.read_text()
        return re.search(r"http://127\.0\.0\.1:\d+", log.read_text())

    try:
        url = wait_for(address)[0]
        yield Site(url, dict(re.findall(r"^  (\w+)  (\S+)$", log.read_text(), re.M)), process, environment)
    finally:
        process.terminate()
        process.wait()
        print(log.read_text())
