"""What pages cost for a vessel with many damage cases, beside ferry-400: python -m benchmarks.page_size VESSEL

It also gives the memory that storing a run takes, and that of the API's list. Memory is the peak that Python allocates
for the work. It exits with 1 if a page costs more than twice ferry-400's.
"""

import argparse
import gc
import logging
import os
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import django

import stability
from stability.results.report import Report
from stability.version import engine_version

FERRY = Path(__file__).resolve().parents[1] / "examples" / "ferry-400" / "vessel.json"
MOST = 2.0
REPEATS = 9
LISTED = 50

Work = Callable[[], object]


def megabytes(work: Work) -> float:
    gc.collect()
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def milliseconds(work: Work) -> float:
    began = time.perf_counter()
    work()
    return 1000 * (time.perf_counter() - began)


def report_of(path: Path, cache: Path | None) -> Report:
    kept = cache / f"{path.parent.name}-{path.name}" if cache else None
    if kept and kept.exists():
        return Report.model_validate_json(kept.read_bytes()).model_copy(update={"engine": engine_version()})
    report = stability.check(stability.read_vessel(path), assumptions=False)
    if kept:
        kept.parent.mkdir(parents=True, exist_ok=True)
        kept.write_text(report.model_dump_json())
    return report


class Site:
    """A new site in a folder, with a designer and a reviewer. Its jobs run only when they are called."""

    def __init__(self, folder: str) -> None:
        for name in [name for name in os.environ if name.startswith("METACENTER_") or name == "DATABASE_URL"]:
            del os.environ[name]
        os.environ.update(METACENTER_DATA=folder, DJANGO_SETTINGS_MODULE="reviews.conf.settings")
        django.setup()
        logging.disable(logging.INFO)

        from django.core.management import call_command
        from django.test import Client

        from reviews.models import ApiToken, Role
        from reviews.services.accounts import add_user

        call_command("migrate", verbosity=0)
        self.designer, _ = add_user("designer", Role.SUBMITTER, "Design Firm")
        self.reviewer, _ = add_user("reviewer", Role.REVIEWER, "Review Office")
        self.browsers = {user.username: Client(HTTP_HOST="localhost") for user in (self.designer, self.reviewer)}
        self.browsers["designer"].force_login(self.designer)
        self.browsers["reviewer"].force_login(self.reviewer)
        self.script = Client(HTTP_HOST="localhost", HTTP_AUTHORIZATION=f"Token {ApiToken.issue(self.designer)}")

    def submit(self, path: Path, report: Report) -> tuple[Any, Work]:
        """A submission under review, and the work that stores the report as its run's."""
        from reviews.models import CheckRun
        from reviews.services import checks, drafts, jobs, review

        submission = drafts.start_from(self.designer, stability.read_vessel(path))
        review.submit(self.designer, submission)
        review.claim(self.reviewer, submission)
        run = CheckRun.objects.get(revision=submission.revision)
        return run, partial(jobs.run, CheckRun, run.pk, partial(checks.store, report=report))

    def pages(self, run: Any, report: Report) -> Iterator[tuple[str, Work]]:
        from django.urls import reverse

        last = max(position for position, finding in enumerate(report.findings) if finding.state is not None)
        submission = run.revision.submission_id
        for label, user, name, args in (
            ("Submission, as designer", "designer", "submission", [submission]),
            ("Submission, as reviewer", "reviewer", "submission", [submission]),
            ("Damage", "designer", "damage", [run.pk]),
            ("One damage case", "designer", "case", [run.pk, last]),
            ("One finding", "designer", "finding", [run.pk, last]),
            ("Editing the letter", "reviewer", "letter-edit", [submission]),
        ):
            yield label, partial(fetch, self.browsers[user], reverse(name, args=args))


def fetch(client: Any, address: str) -> int:
    """The size of the answer, which is read and not kept."""
    response = client.get(address)
    assert response.status_code == 200, address
    return sum(map(len, response))


def measure(site: Site, large: Path, cache: Path | None) -> bool:
    ferry, pages = report_of(FERRY, cache), []
    for path, report in ((FERRY, ferry), (large, report_of(large, cache))):
        run, store = site.submit(path, report)
        print(f"{report.vessel}: storing {len(report.findings):,} findings takes {megabytes(store):.1f} MB")
        pages.append(dict(site.pages(run, report)))

    ratios = []
    print(f"{'Page':26}{'ms':>8}{'ms':>8}{'ratio':>8}{'MB':>8}{'MB':>8}{'ratio':>8}")
    for label in pages[0]:
        pair = [each[label] for each in pages]
        # In turn, so that a busy moment falls on both.
        turns = [[milliseconds(work) for work in pair] for _ in range(REPEATS)]
        times, sizes = [min(each) for each in zip(*turns, strict=True)], [megabytes(work) for work in pair]
        ratios += [times[1] / times[0], sizes[1] / sizes[0]]
        print(f"{label:26}" + "".join(f"{few:8.1f}{many:8.1f}{many / few:8.2f}" for few, many in (times, sizes)))

    # The list is newest first, so these fill its first page.
    for _ in range(LISTED):
        site.submit(FERRY, ferry)[1]()
    for query in ("", "?brief=true"):
        listing = partial(fetch, site.script, f"/api/v1/submissions/{query}")
        print(f"GET submissions/{query}, {LISTED} ferries: sends {listing() / 1e6:.2f} MB", end=" ")
        print(f"and takes {megabytes(listing):.1f} MB")
    return max(ratios) <= MOST


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("vessel", type=Path, help="a vessel file with many damage cases")
    parser.add_argument("--cache", type=Path, help="a folder that keeps the two reports from one run to the next")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        return 0 if measure(Site(folder), arguments.vessel, arguments.cache) else 1


if __name__ == "__main__":
    sys.exit(main())
