"""Whether a load that the booklet's sheet calls safe passes the full check: `python -m benchmarks.booklet_trial`."""

import argparse
import sys
import time
from collections.abc import Sequence, Sized
from dataclasses import dataclass

import numpy as np

from benchmarks.verdicts.command import table
from stability.booklet import why_no_booklet, work_sheet
from stability.loading.from_hull import TRUE_SHIFT
from tests.naval.voyages.drawing import Draws
from tests.naval.voyages.fleet import FLEET, subject_named
from tests.naval.voyages.master import Master, Voyage
from tests.naval.voyages.oracle import Fault, faults
from tests.naval.voyages.sheets import Mate
from tests.naval.voyages.subjects import Subject
from tests.naval.voyages.workboats import WORKBOATS, workboat_named

HEADINGS = (
    *("Vessel", "Approved but refused", "Within the letter", "Safe on the sheet", "Safe but failing"),
    *("On the curve", "Failing", "Referred for liquid", "Past the marks", "Past them and failing", "Seconds"),
)


@dataclass(frozen=True)
class Result:
    name: str
    figures: list[int]  # under the headings
    remarks: list[str]
    false_passes: int = 0  # loads within the letter that the sheet calls safe, and that fail


def try_vessel(name: str, subject: Subject, seed: int, loads: int) -> Result:
    if why := why_no_booklet(subject.as_submitted, subject.report):
        return Result(name, [], [why])
    master, start = Master(subject), time.process_time()
    mate, seconds = Mate(master), time.process_time() - start
    booklet, limits, draws = mate.booklet, master.limits, Draws(master, [seed, *name.encode()])
    if not (booklet.sheet and booklet.curves):
        return Result(name, [], [booklet.no_sheet or booklet.no_curve])
    refused = [
        each.name for each in booklet.conditions if not (each.load and work_sheet(booklet, limits, each.load).safe)
    ]

    # Loads that keep the letter, from every day and from its corners.
    drawn = [voyage for _ in range(loads // 2) for voyage in (draws.ordinary(), draws.corner()[-1])]
    allowed = [each for each in drawn if not each.walked and master.allows(each)]
    safe = [each for each in allowed if mate.sheet(each).safe]
    failing = _failing(master, safe)

    # Loads that keep only the sheet's limits on KG, draft, trim and list, and reach them.
    random, within, past = np.random.default_rng([seed, *name.encode()]), list[Voyage](), list[Voyage]()
    for number in range(loads):
        curve = booklet.curves[number % len(booklet.curves)]
        if voyage := mate.on_the_curve(random, curve):
            (within if mate.keeps_the_marks(voyage, curve) else past).append(voyage)
    failing_within, failing_past = _failing(master, within), _failing(master, past)
    # A typed submission does not show where its liquid goes, so neither its own check nor its curve can know of this.
    shifted = [x for x in (*failing_within, *failing_past) if x.finding.reason == TRUE_SHIFT and not subject.builds]
    failing_within, failing_past = ([x for x in each if x not in shifted] for each in (failing_within, failing_past))

    counts: list[Sized] = [refused, allowed, safe, failing]
    counts += [within + past, failing_within, shifted, past, failing_past]
    remarks = [f"“{each}” is refused." for each in refused] + [str(each) for each in (*failing, *failing_within)]
    remarks += [f"Past the marks: {each}" for each in failing_past]
    return Result(name, [*map(len, counts), round(seconds)], remarks, len(failing) + len(failing_within))


def _failing(master: Master, voyages: Sequence[Voyage]) -> list[Fault]:
    """One fault for each voyage that has any. A referral for the shift of liquid never hides another."""
    found = sorted(faults(master, voyages), key=lambda fault: fault.finding.reason != TRUE_SHIFT)
    return list({id(fault.voyage): fault for fault in found if fault.voyage}.values())


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="vessels of the fleet, or workboats; by default, all")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--loads", type=int, default=30, help="how many of each of the two kinds to draw for a vessel")
    options = parser.parse_args(arguments)
    results = []
    for name in options.names or (*FLEET, *WORKBOATS):
        subject = subject_named(name) if name in FLEET else workboat_named(name)
        results.append(result := try_vessel(name, subject, options.seed, options.loads))
        print("\n  ".join([f"{name}: {result.figures or 'not tried'}", *result.remarks]), flush=True)
    rows: list[list[object]] = [[each.name, *each.figures] for each in results if each.figures]
    totals = map(sum, zip(*(each.figures for each in results if each.figures), strict=True))
    print(table(HEADINGS, [*rows, [f"All {len(rows)}", *totals]]))
    return int(any(each.false_passes for each in results))


if __name__ == "__main__":
    sys.exit(main())
