"""Celery's entry points. Each takes a row's id and is safe to run twice."""

from celery.signals import worker_init

from reviews.conf.celery import app
from reviews.models import CheckRun, Mail, Printing, ReportPrinting, Solving, Upload, WhatIf
from reviews.services import checks, jobs, letters, limits, mail, reports, uploads


@worker_init.connect
def compile_hull_engine(**_: object) -> None:
    """Before the pool forks, so that it is done once and no check waits for it."""
    from stability.hull import warm_up

    warm_up()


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


@app.task(name=Upload.task)
def read_upload(pk: int) -> None:
    jobs.run(Upload, pk, uploads.perform)


@app.task(name=Mail.task)
def send_mail(pk: int) -> None:
    jobs.run(Mail, pk, mail.perform)


@app.task(name="reviews.sweep")
def sweep() -> None:
    jobs.sweep()
