"""What printing a calculation report costs, beside another release: python -m benchmarks.report_speed BASELINE VESSEL

BASELINE is a checkout of that release, and VESSEL is a vessel file with many damage cases. Each release prints
ferry-400's report in turn, in a new process, as a worker does for its first. The workbook is timed apart from the PDF.
Time is that of the CPU, and memory is the peak that Python allocates. It exits with 1 if a target is missed.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FERRY = Path("examples", "ferry-400", "vessel.json")
ROUNDS = 3
TIMES_AS_FAST = 4.0
MOST_PAGES = 50
MOST_GROWTH = 1.5  # of memory, from ferry-400 to the large vessel


class Checked:
    """A site of one release, in which one vessel has been checked."""

    def __init__(self, checkout: Path, vessel: Path, folder: Path) -> None:
        self.checkout, self.folder = checkout, folder
        self.size = self._run("check", folder, vessel)

    def printed(self, step: str) -> dict[str, float]:
        """Prints in a copy of the site, since a report is printed only once."""
        with tempfile.TemporaryDirectory() as copy:
            return self._run(step, shutil.copytree(self.folder, Path(copy) / "data"))

    def _run(self, step: str, *paths: Path) -> dict[str, float]:
        command = [sys.executable, str(ROOT / "benchmarks" / "report_job.py"), step, *map(str, paths)]
        environment = os.environ | {"PYTHONPATH": str(self.checkout)}
        done = subprocess.run(command, cwd=self.checkout, env=environment, stdout=subprocess.PIPE, check=True)
        return dict(json.loads(done.stdout.splitlines()[-1]))


def compare(baseline: Path, large: Path, folder: Path) -> bool:
    before, now = Checked(baseline, baseline / FERRY, folder / "before"), Checked(ROOT, ROOT / FERRY, folder / "now")
    rounds = [(before.printed("time"), now.printed("time")) for _ in range(ROUNDS)]
    theirs, ours = (min(runs, key=lambda run: run["seconds"]) for runs in zip(*rounds, strict=True))
    ratio = theirs["seconds"] / ours["seconds"]
    print(f"ferry-400: {ours['seconds']:.1f} s against {theirs['seconds']:.1f} s, {ratio:.1f} times as fast", end="; ")
    print(f"{theirs['seconds'] / ours['job']:.1f} times with the workbook", end="; ")
    print(f"{ours['pages']} pages against {theirs['pages']}", flush=True)

    few, many = (each.size | each.printed("trace") for each in (now, Checked(ROOT, large, folder / "large")))
    for name, each in (("ferry-400", few), (large.stem, many)):
        size = f"{each['cases']:,} cases, {each['findings']:,} findings"
        print(f"{name}: {size}, {each['pages']} pages, {each['megabytes']:.0f} MB")
    is_small = many["pages"] <= MOST_PAGES and many["megabytes"] <= MOST_GROWTH * few["megabytes"]
    return ratio >= TIMES_AS_FAST and is_small


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("baseline", type=Path)
    parser.add_argument("vessel", type=Path)
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        return 0 if compare(given.baseline.resolve(), given.vessel.resolve(), Path(folder)) else 1


if __name__ == "__main__":
    sys.exit(main())
