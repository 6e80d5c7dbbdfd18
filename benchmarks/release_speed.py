"""The commands that people wait for, beside another release: python -m benchmarks.release_speed BASELINE VESSELS

BASELINE is a checkout of that release, and VESSELS is the folder that has catamaran-ferry.json and
ferry-122-spaces.json. Each command runs in a new process, on each release in turn. It needs Linux, and exits with 1 if
a ratio misses its target or a maximum KG differs.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

ROOT = Path(__file__).resolve().parents[1]
EXAMPLES = ROOT / "examples"
STEPS = {"us": {"conditions": 0.001, "curve": 0.02}, "metric": {"conditions": 0.0005, "curve": 0.01}}


class Row(NamedTuple):
    name: str
    arguments: list[str]
    target: float  # how many times as fast
    rounds: int


class Run(NamedTuple):
    seconds: float
    megabytes: float  # the peak, of all its processes together
    output: str


def rows(vessels: Path) -> list[Row]:
    def on(command: str, path: Path) -> list[str]:
        return [command, str(path), "--json", *(["--effort", "900"] if command == "limits" else [])]

    ferry = EXAMPLES / "ferry-400" / "vessel.json"
    return [
        Row("limits ferry-400", on("limits", ferry), 8, 1),
        Row("limits catamaran-ferry", on("limits", vessels / "catamaran-ferry.json"), 8, 1),
        Row("check ferry-400", on("check", ferry), 1, 5),
        Row("check ferry-122-spaces", on("check", vessels / "ferry-122-spaces.json"), 2, 1),
        Row("help", ["--help"], 2, 9),
        *(
            Row(f"check {name}", on("check", EXAMPLES / name / "vessel.json"), 1, 5)
            for name in ("launch", "supply-vessel", "tour-boat")
        ),
    ]


def run(checkout: Path, arguments: list[str]) -> Run:
    environment = {name: value for name, value in os.environ.items() if name != "STABILITY_CORES"}
    command, peak = [sys.executable, "-m", "stability", *arguments], 0.0
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        process = subprocess.Popen(
            command,
            cwd=checkout,
            env=environment | {"PYTHONPATH": str(checkout)},
            stdout=output,
            stderr=subprocess.DEVNULL,
        )
        while process.poll() is None:
            # Reading a process's memory takes time from it, so a short run is not read at all.
            is_long = time.perf_counter() - start > 5
            peak = max(peak, megabytes(process.pid)) if is_long else peak
            time.sleep(0.25 if is_long else 0.005)
        seconds = time.perf_counter() - start
        output.seek(0)
        return Run(seconds, peak, output.read())


def megabytes(pid: int) -> float:
    """The memory of a process and its children, with each page that they share counted once."""
    total = 0.0
    with suppress(OSError, StopIteration):
        lines = Path(f"/proc/{pid}/smaps_rollup").read_text().splitlines()
        total = int(next(line for line in lines if line.startswith("Pss:")).split()[1]) / 1000
        total += sum(megabytes(int(child)) for child in Path(f"/proc/{pid}/task/{pid}/children").read_text().split())
    return total


def differences(theirs: dict[str, Any], ours: dict[str, Any]) -> Iterator[float]:
    """How far each maximum KG that both found differs, in steps."""
    for part, step in STEPS[ours["units"]].items():
        found = {(each.get("name"), round(each["displacement"], 3)): each["max_kg"] for each in ours[part]}
        for each in theirs[part]:
            if each["max_kg"] is not None:
                yield abs((found.get((each.get("name"), round(each["displacement"], 3))) or 0) - each["max_kg"]) / step


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("baseline", type=Path)
    parser.add_argument("vessels", type=Path)
    parser.add_argument("--only", default="", help="run only the rows whose names have this in them")
    given, missed = parser.parse_args(), False
    checkouts = given.baseline.resolve(), ROOT
    for checkout in checkouts:
        run(checkout, ["check", str(EXAMPLES / "ferry-400" / "vessel.json")])  # compiles its kernel
    for row in (each for each in rows(given.vessels.resolve()) if given.only in each.name):
        theirs, ours = zip(*([run(each, row.arguments) for each in checkouts] for _ in range(row.rounds)), strict=True)
        before, now = (median(each.seconds for each in runs) for runs in (theirs, ours))
        line = f"{row.name}: {now:.2f} s against {before:.2f} s, {before / now:.2f} times as fast (target {row.target})"
        missed |= before / now < row.target
        if ours[0].megabytes:
            line += f"; {ours[0].megabytes:.0f} MB against {theirs[0].megabytes:.0f} MB"
        if row.arguments[0] == "limits":
            steps = list(differences(json.loads(theirs[0].output), json.loads(ours[0].output)))
            unsolved = [runs[0].output.count("time allowed for solving ran out") for runs in (ours, theirs)]
            line += f"; {len(steps)} maximum KGs differ by at most {max(steps):.1f} steps"
            line += f"; {unsolved[0]} limits unsolved for time, against {unsolved[1]}"
            missed |= max(steps) > 1.001 or unsolved[0] > 0
        print(line, flush=True)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
