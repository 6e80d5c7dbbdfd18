"""Killed processes, runs that cannot end well, and a full disk."""

import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import cycle, islice

import requests
from django.db.models import Count

from benchmarks.trials.injection import FAULTS
from benchmarks.trials.people import API, Person, claimed, example, zipped_with_hull
from benchmarks.trials.stack import Failed, Stack, children, hold, kill, wait_for
from reviews.models import Approval, CheckRun, Draft, Letter, Revision, Role, Status, Submission
from reviews.models.records import UNFINISHED
from reviews.services import letters
from reviews.storage.backend import PARTIAL
from reviews.storage.faults import NO_SPACE


def kills(stack: Stack) -> str:
    designer, (submissions, rounds) = Person(stack), (20, 4) if stack.short else (500, 35)
    runs = CheckRun.objects.filter(organization=designer.user.organization)

    def send() -> int | None:
        with suppress(requests.RequestException):
            response = designer.ask("POST", API, json=example())
            hold(response.status_code in {201, 503}, f"a submission got {response.status_code}: {response.text[:300]}")
            return int(response.json()["id"]) if response.ok else None
        return None

    def kill_the_pool() -> None:
        for pid in wait_for(lambda: children(stack.quick_worker()), "the worker's pool"):
            os.kill(pid, signal.SIGKILL)

    killings = [kill_the_pool, stack.kill_web, lambda: kill(stack.quick_worker())]
    dealt = list(islice(cycle([*killings, stack.empty_the_broker, stack.crash_the_database]), rounds))
    acknowledged: list[int] = []
    with ThreadPoolExecutor(4) as pool:
        for number, blow in enumerate(dealt):
            batch = (number + 1) * submissions // len(dealt) - number * submissions // len(dealt)
            sending = [pool.submit(wait_for, send, "an acknowledgment", 120, 0.2) for _ in range(batch)]
            with suppress(Failed):
                fresh = runs.filter(status=Status.RUNNING, revision__submission__gt=max(acknowledged, default=0))
                wait_for(fresh.exists, "a check to be under way", 15, 0.002)
            blow()
            time.sleep(0.1)
            stack.start()
            acknowledged += [each.result() for each in sending]
    wait_for(lambda: not runs.filter(status__in=UNFINISHED).exists(), "every check to end", 300, 0.5)

    results = runs.filter(revision__submission__in=acknowledged, status=Status.DONE, verdict="pass")
    owners = sorted(results.values_list("revision__submission", flat=True))
    hold(owners == sorted(acknowledged), f"{len(acknowledged)} were acknowledged, and have {len(owners)} results")
    hold(not runs.exclude(status=Status.DONE).exists(), "a check was given up")
    sizes = set(results.annotate(rows=Count("finding_rows")).values_list("rows", flat=True))
    hold(len(sizes) == 1 and 0 not in sizes, f"equal vessels have {sizes} findings")
    cut_short = results.filter(attempts__gt=1).count()
    hold(cut_short or stack.short, "no kill met a check that was under way")
    emptied, crashed = dealt.count(stack.empty_the_broker), dealt.count(stack.crash_the_database)
    return (
        f"{len(acknowledged)} acknowledged, each with one result, through {len(dealt) - emptied - crashed} kills, "
        f"{emptied} emptyings of the broker and {crashed} crashes of the database; {cut_short} were cut short and rerun"
    )


def faults(stack: Stack) -> str:
    stack.stop()
    before = dict(os.environ)
    os.environ.update(TRIAL_JOB_SECONDS="4", TRIAL_LEASE_SECONDS="4")
    try:
        stack.start()
        designer = Person(stack)
        doomed = {name: designer.do("", example(called=name))["id"] for name in FAULTS}
        sound = [designer.checked(example()) for _ in range(5)]
        runs, lines = CheckRun.objects.filter(revision__submission__in=doomed.values()), []
        wait_for(lambda: not runs.filter(status__in=UNFINISHED).exists(), "the faulty runs to end", 180, 0.5)
        for name, pk in doomed.items():
            run = runs.get(revision__submission=pk)
            page = designer.ask("GET", f"/submissions/{pk}/").text
            hold(
                run.status == Status.FAILED and run.error and run.error.split(".")[0] in page,
                f"“{name}” shows no message",
            )
            lines.append(f"  {name}: {run.attempts} tried. {run.error}")
        sound.append(designer.checked(example()))
        bearer = {"Authorization": f"Bearer {os.environ['METACENTER_METRICS_TOKEN']}"}
        counted = f'metacenter_job_failures_total{{kind="checkrun"}} {CheckRun.objects.filter(status="failed").count()}'
        hold(counted in designer.ask("GET", "/metrics", bearer).text, "the metrics do not count the failures")
        return "\n".join([f"{len(sound)} sound submissions were checked meanwhile", *lines])
    finally:
        stack.stop()
        os.environ.clear()
        os.environ.update(before)


def space(stack: Stack) -> str:
    designer, reviewer = Person(stack), Person(stack, Role.REVIEWER)
    draft, filed = designer.checked(example()), claimed(designer, reviewer)
    before = [model.objects.count() for model in (Submission, Revision, Letter)]
    stack.disk_full.touch()
    try:
        for response in (
            designer.ask("POST", f"{API}{draft}/documents/", files={"file": ("lines.pdf", os.urandom(10**5))}),
            designer.ask("POST", API, {"Content-Type": "application/zip"}, data=zipped_with_hull("schooner")),
        ):
            hold(response.status_code == 507 and NO_SPACE in response.text, f"an upload got {response.text[:300]}")
        reviewer.do(f"{filed}/approve/")
        approval = Approval.objects.get(submission=filed)
        wait_for(approval.printings.filter(status=Status.FAILED).exists, "the printing to be given up")
        hold("out of disk space" in designer.ask("GET", f"/submissions/{filed}/").text, "the page does not say why")
        hold(before == [model.objects.count() for model in (Submission, Revision, Letter)], "something was half made")
        hold(not Draft.objects.get(submission=draft).files, "the draft lists a file that was not stored")
    finally:
        stack.disk_full.unlink()
    letters.print_again(approval.submission)
    hold(designer.letter(filed).startswith(b"%PDF"), "the letter was not printed afterward")
    wait_for(lambda: not list(stack.files.rglob(f"*{PARTIAL}")), "half-written files to go", 10)
    verified = stack.run("metacenter verify").strip()
    return f"uploads got 507, and the letter waited and was then issued as {approval}. {verified}"
