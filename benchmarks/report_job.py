"""One step of `report_speed`, on whichever release is on the path: python report_job.py STEP DATA_FOLDER [VESSEL]

It uses only what every release has. "check" makes a site with one finished run. "time" and "trace" print its report.
"""

import io
import json
import logging
import os
import sys
import time
import tracemalloc
import zipfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import django


def check(path: Path) -> dict[str, float]:
    from django.core.management import call_command
    from django.test import Client

    import stability
    from reviews import tasks
    from reviews.models import ApiToken, CheckRun, Role
    from reviews.services.accounts import add_user

    call_command("migrate", verbosity=0)
    token = ApiToken.issue(add_user("designer", Role.SUBMITTER, "Design Firm")[0])
    document, packed = stability.read_vessel(path).document(), io.BytesIO()
    hull = path.parent / document["hull"]["file"]
    document["hull"]["file"] = hull.name
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("vessel.json", json.dumps(document))
        archive.write(hull, hull.name)
    client = Client(HTTP_HOST="localhost", HTTP_AUTHORIZATION=f"Token {token}")
    assert client.post("/api/v1/submissions/", packed.getvalue(), content_type="application/zip").status_code == 201
    tasks.run_checks(CheckRun.objects.get().pk)
    report = CheckRun.objects.get().report
    assert report is not None
    return {"cases": len(report["damage"]["cases"]), "findings": len(report["findings"])}


def timed(work: Callable[[Any], object], seconds: list[float], argument: object) -> object:
    began = time.process_time()
    result = work(argument)
    seconds.append(time.process_time() - began)
    return result


def print_report(*, traced: bool) -> dict[str, float]:
    import pypdfium2

    from reviews import tasks
    from reviews.models import CheckRun, ReportPrinting
    from reviews.services import reports

    reports.request(CheckRun.objects.get())
    if traced:
        tracemalloc.start()
    workbook: list[float] = []
    if write := getattr(reports, "findings_workbook", None):
        vars(reports)["findings_workbook"] = partial(timed, write, workbook)
    whole: list[float] = []
    timed(tasks.print_report, whole, ReportPrinting.objects.get().pk)
    figures = {"job": sum(whole), "seconds": sum(whole) - sum(workbook)}
    peak = tracemalloc.get_traced_memory()[1]
    [stored] = Path(os.environ["METACENTER_DATA"]).rglob(f"*{ReportPrinting.objects.get().sha256[8:]}")
    return figures | {"megabytes": peak / 1e6, "pages": len(pypdfium2.PdfDocument(stored.read_bytes()))}


def main(step: str, folder: str, vessel: str = "") -> None:
    for name in [name for name in os.environ if name.startswith("METACENTER_") or name == "DATABASE_URL"]:
        del os.environ[name]
    os.environ.update(METACENTER_DATA=folder, DJANGO_SETTINGS_MODULE="reviews.conf.settings")
    django.setup()
    logging.disable(logging.INFO)
    print(json.dumps(check(Path(vessel)) if step == "check" else print_report(traced=step == "trace")))


if __name__ == "__main__":
    main(*sys.argv[1:])
