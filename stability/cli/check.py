"""`stability check`: checks a vessel, and prints the report as text or as JSON."""

import sys
from typing import Annotated

import typer

import stability
from stability.cli.options import VesselFile
from stability.results.findings import Outcome
from stability.results.report import Report
from stability.vessel.files import read_vessel
from stability.vessel.model import Vessel

EXIT_STATUS = {Outcome.PASS: 0, Outcome.FAIL: 1, Outcome.INCOMPLETE: 3, Outcome.REFER: 3}


def check(
    vessel: VesselFile,
    as_json: Annotated[bool, typer.Option("--json", help="Print only the report, as JSON.")] = False,
    brief: Annotated[
        bool, typer.Option("--brief", help="Only count what passes, and leave out the calculations.")
    ] = False,
    all_cases: Annotated[bool, typer.Option("--all-cases", help="Print every finding on every damage case.")] = False,
) -> None:
    """Check a vessel. Exits with 0 for pass, 1 for fail, 2 for unreadable input, 3 for incomplete or refer."""
    report = _check_with_progress_bar(read_vessel(vessel))
    if as_json:
        print(report.model_dump_json(indent=1, ensure_ascii=True))
    else:
        from stability.cli.report import ReportPrinter  # Rich is slow to import, and JSON has no use for it.

        ReportPrinter(report, brief=brief, all_cases=all_cases).print()
    raise typer.Exit(EXIT_STATUS[report.verdict])


def _check_with_progress_bar(vessel: Vessel) -> Report:
    # The bar goes to standard error, so that it stays out of a report that is piped to a file.
    if not sys.stderr.isatty():
        return stability.check(vessel, announce=_say)
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Checking", total=None)
        return stability.check(
            vessel, progress=lambda done, total: bar.update(task, completed=done, total=total), announce=_say
        )


def _say(workload: object) -> None:
    print(workload, file=sys.stderr)
