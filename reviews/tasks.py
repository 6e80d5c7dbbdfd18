"""Celery's entry points. Each takes a row's id and is safe to run twice."""

from contextlib import suppress

from celery.signals import setup_logging, worker_init, worker_process_init
from django.conf import settings

from reviews.conf.celery import app
from reviews.models import (
    BookletPrinting,
    CheckRun,
    HullShaping,
    Mail,
    Printing,
    ReportPrinting,
    Solving,
    SwitchTrial,
    Upload,
    WhatIf,
)
from reviews.services import booklets, checks, intake, jobs, letters, limits, mail, reports, shapes, unit_switch
from stability.assessment.hull_preview import warm_up


@setup_logging.connect
def keep_djangos_logging(**_: object) -> None:
    """Celery replaces the logging configuration unless this signal has a receiver."""


@worker_init.connect
def compile_hull_engine(**_: object) -> None:
    """Compiles the hull engine before the pool forks, so that it is done once and no check waits for it."""
    warm_up()


@worker_process_init.connect
def limit_memory(**_: object) -> None:
    # Windows has no such limit, and macOS may refuse it.
    with suppress(ImportError, ValueError):
        import resource

        resource.setrlimit(
            resource.RLIMIT_DATA, (settings.JOB_MEMORY_BYTES, resource.getrlimit(resource.RLIMIT_DATA)[1])
        )


@app.task(name=CheckRun.task)
def run_checks(pk: int) -> None:
    jobs.run(CheckRun, pk, checks.perform)


@app.task(name=Solving.task)
def solve_limits(pk: int) -> None:
    jobs.run(Solving, pk, limits.solve)


@app.task(name=WhatIf.task)
def try_change(pk: int) -> None:
    jobs.run(WhatIf, pk, limits.try_change)


@app.task(name=Printing.task)
def print_letter(pk: int) -> None:
    jobs.run(Printing, pk, letters.perform)


@app.task(name=ReportPrinting.task)
def print_report(pk: int) -> None:
    jobs.run(ReportPrinting, pk, reports.perform)


@app.task(name=BookletPrinting.task)
def print_booklet(pk: int) -> None:
    jobs.run(BookletPrinting, pk, booklets.perform)


@app.task(name=Upload.task)
def read_upload(pk: int) -> None:
    jobs.run(Upload, pk, intake.perform)


@app.task(name=HullShaping.task)
def shape_hull(pk: int) -> None:
    jobs.run(HullShaping, pk, shapes.perform)


@app.task(name=SwitchTrial.task)
def try_switch(pk: int) -> None:
    jobs.run(SwitchTrial, pk, unit_switch.perform)


@app.task(name=Mail.task)
def send_mail(pk: int) -> None:
    jobs.run(Mail, pk, mail.perform)
