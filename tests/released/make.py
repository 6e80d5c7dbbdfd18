"""Keeps a vessel file, a data folder and its backup as this release writes them. Those of earlier releases stay."""

import json
import os
import subprocess
import tempfile
import zipfile
from pathlib import Path

import stability
from tests.shared import ROOT
from tests.site import MANAGE

RELEASES = Path(__file__).parent
SETTINGS = ("METACENTER_", "DATABASE_URL", "REDIS_URL", "DJANGO_SETTINGS_MODULE")


def metacenter(data, *arguments, **settings):
    environment = {name: value for name, value in os.environ.items() if not name.startswith(SETTINGS)}
    environment |= {"METACENTER_DATA": str(data), **settings}
    done = subprocess.run([*MANAGE, *map(str, arguments)], env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def opened(data, **settings):
    script = (
        "from reviews.management.setup import migrate; migrate(); import tests.released.site as s; s.open_everything()"
    )
    return json.loads(metacenter(data, "shell", "--no-imports", "-c", script, **settings))


def main():
    kept = RELEASES / stability.__version__
    kept.mkdir()
    with tempfile.TemporaryDirectory() as folder:
        metacenter(folder, "migrate")
        metacenter(folder, "shell", "--no-imports", "-c", "from tests.released.site import fill; fill()")
        metacenter(folder, "backup", kept / "backup.zip")
        with zipfile.ZipFile(kept / "data.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for file in (*Path(folder).glob("metacenter.sqlite3*"), *Path(folder).glob("files/*/*")):
                archive.write(file, file.relative_to(folder))
        (kept / "held.json").write_text(json.dumps(opened(folder), indent=1) + "\n")
    document = stability.read_vessel(ROOT / "examples/tour-boat/vessel.json").document()
    (kept / "vessel.json").write_text(json.dumps(document | {"assessed_on": "2026-12-01"}) + "\n")


if __name__ == "__main__":
    main()
