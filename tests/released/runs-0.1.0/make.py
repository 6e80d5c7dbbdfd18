"""Made the files in this folder: each example's vessel file and report, and for some their solved limits.

They are the output of release 0.1.0 (commit fa3c894). From the root of a checkout of that commit:

    PYTHONPATH=. .venv/bin/python PATH/TO/THIS/make.py

Never remake them with later code: they stand for runs that are already in a site's database.
"""

import datetime
import json
import lzma
from pathlib import Path

import stability

DAY = datetime.date(2026, 12, 25)
WITH_HULL = ("ferry-149", "launch", "schooner", "top-heavy")
SOLVED = ("ferry-149", "launch", "supply-vessel", "top-heavy")


def main():
    examples = Path("examples")
    for path in [*examples.glob("*/vessel.json"), *(examples / name / "with-hull.json" for name in WITH_HULL)]:
        vessel = stability.read_vessel(path)
        stored = {
            "document": vessel.document(),
            "report": stability.check(vessel, assessed_on=DAY).model_dump(mode="json"),
        }
        if path.stem == "vessel" and path.parent.name in SOLVED:
            stored["solution"] = stability.solve(vessel, assessed_on=DAY).model_dump(mode="json")
        content = json.dumps(stored, separators=(",", ":")).encode()
        (Path(__file__).parent / f"{path.parent.name}.{path.stem}.json.xz").write_bytes(lzma.compress(content))


if __name__ == "__main__":
    main()
