"""A job ends with exactly one result, whatever happens to its workers and messages."""

from types import SimpleNamespace

import pytest
from django.utils import timezone

from reviews.management.commands import worker
from reviews.models import CheckRun, Letter, Printing, Status
from reviews.services import checks, drafts, jobs, letters
from reviews.services.approval import approve
from reviews.workflow import Refused
from tests.vessels import example


@pytest.fixture
def run(office):
    return drafts.run_checks(office.designer, drafts.start(office.designer, example("launch")))


@pytest.fixture
def messages(monkeypatch):
    sent = []
    monkeypatch.setattr(jobs.app, "send_task", lambda name, args, queue: sent.append((name, *args)))
    return sent


def expire(run):
    CheckRun.objects.filter(pk=run.pk).update(due_at=timezone.now() - jobs.LEASE)


def crash(_):
    raise RuntimeError("out of luck")


def test_a_message_delivered_twice_runs_once(run):
    calls = []

    def work(attempt):
        calls.append(attempt)
        jobs.run(CheckRun, run.pk, work)
        checks.perform(attempt)

    jobs.run(CheckRun, run.pk, work)
    jobs.run(CheckRun, run.pk, work)
    run.refresh_from_db()
    assert (len(calls), run.status, run.verdict, run.progress) == (1, "done", "pass", 100)


def test_a_worker_that_lost_its_lease_stores_nothing(run):
    def overtaken(attempt):
        expire(run)
        jobs.run(CheckRun, run.pk, checks.perform)
        attempt.finish(verdict="fail")

    jobs.run(CheckRun, run.pk, overtaken)
    run.refresh_from_db()
    assert (run.attempts, run.verdict) == (2, "pass")


def test_the_sweep_sends_again_only_what_is_overdue(run, messages, django_capture_on_commit_callbacks):
    jobs.run(CheckRun, run.pk, lambda attempt: None)  # as if its worker were killed
    with django_capture_on_commit_callbacks(execute=True):
        jobs.sweep()
        assert CheckRun.objects.get().status == "running"
        expire(run)
        jobs.sweep()
        jobs.sweep()
    assert (messages, CheckRun.objects.get().status) == ([("reviews.run_checks", run.pk)], "queued")


def test_a_job_that_keeps_killing_its_worker_is_given_up(run):
    for _ in range(CheckRun.max_attempts):
        jobs.run(CheckRun, run.pk, lambda attempt: None)
        expire(run)
        jobs.sweep()
    run.refresh_from_db()
    assert (run.status, run.error, run.report) == ("failed", jobs.GAVE_UP, None)
    assert checks.request(run.revision) != run


@pytest.mark.parametrize(
    ("queue", "takes_a_job_at", "ends_at"),
    # Two leases of 30 s, from the start or from the last job that it took.
    [("quick", None, 60), ("quick", 50, 110), ("long", None, None)],
)
def test_a_worker_that_stands_idle_beside_a_waiting_job_ends(run, monkeypatch, queue, takes_a_job_at, ends_at):
    clock, taken = [0], [0]

    def sleep(seconds):
        clock[0] += seconds
        taken[0] += clock[0] == takes_a_job_at
        if clock[0] > 300:
            raise SystemExit

    def end(status):
        raise SystemExit(clock[0])

    monkeypatch.setattr(worker, "time", SimpleNamespace(sleep=sleep))
    monkeypatch.setattr(worker, "os", SimpleNamespace(_exit=end))
    monkeypatch.setattr(worker, "connection", SimpleNamespace(close=lambda: None))
    monkeypatch.setattr(worker.state, "all_total_count", taken)
    with pytest.raises(SystemExit) as ended:
        worker.watch(queue)
    assert ended.value.code == ends_at


def test_a_letter_that_could_not_be_printed_is_printed_later_under_the_same_serial(office):
    submission = office.claimed()
    approval = approve(office.reviewer, submission, None, {})
    with pytest.raises(Refused):
        letters.print_again(submission)
    for _ in range(CheckRun.max_attempts):
        jobs.run(Printing, approval.printings.get().pk, crash)
    assert (approval.printings.get().status, Letter.objects.count()) == (Status.FAILED, 0)
    assert "could not be printed" in office.browser(office.designer).get(submission.get_absolute_url()).text
    letters.print_again(submission)
    office.work()
    assert Letter.objects.get().approval == approval
    with pytest.raises(Refused):
        letters.print_again(submission)
