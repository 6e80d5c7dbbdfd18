"""The short form of the kill trial and the race, with real workers, on each back end."""

import os
import subprocess
import sys

import pytest

from benchmarks.trials import servers
from tests.shared import ROOT

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="finds the workers through /proc")


def test_kills_lose_nothing_and_a_race_issues_one_letter():
    backend = "servers" if os.environ.get("DATABASE_URL") else "embedded"
    if backend == "servers" and not servers.installed():
        pytest.skip("It starts a PostgreSQL and a Redis of its own.")
    command = [sys.executable, "-m", "benchmarks.trials", backend, "kills", "race", "--short"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "20 acknowledged, each with one result" in done.stdout
    assert "1 approved and 19 refused" in done.stdout
