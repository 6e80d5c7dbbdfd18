"""The runs that release 0.1.0 stored. `runs-0.1.0/make.py` says how they were made."""

import json
import lzma
from pathlib import Path

FOLDER = Path(__file__).parent / "runs-0.1.0"
STORED_RUNS = sorted(path.name.removesuffix(".json.xz") for path in FOLDER.glob("*.json.xz"))


def stored_run(name):
    """Its `document` and `report`, and for some a `solution`, each as JSON."""
    return json.loads(lzma.decompress((FOLDER / f"{name}.json.xz").read_bytes()))
