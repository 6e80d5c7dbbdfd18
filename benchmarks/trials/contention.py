"""Many people at once."""

import random
import statistics
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from benchmarks.trials.people import API, Person, claimed, example, wait_until_idle
from benchmarks.trials.stack import Stack, hold
from reviews.models import Approval, Event, Job, Letter, Role, Status

AT_ONCE = 20
USERS, REVIEWERS, SECONDS = 50, 15, 120


def race(stack: Stack) -> str:
    """One submission twenty times over, and in the same instant others of the same vessel."""
    designer, reviewer = Person(stack), Person(stack, Role.REVIEWER)
    first, *others = (claimed(designer, reviewer, "Contested") for _ in range(2 if stack.short else 6))
    targets = [first] * AT_ONCE + others
    line = threading.Barrier(len(targets))

    def approve(pk: int) -> int:
        line.wait()
        return reviewer.ask("POST", f"{API}{pk}/approve/", json={}).status_code

    with ThreadPoolExecutor(len(targets)) as pool:
        answers = list(pool.map(approve, targets))
    hold(Counter(answers[:AT_ONCE]) == {200: 1, 409: AT_ONCE - 1}, f"the answers were {Counter(answers[:AT_ONCE])}")
    for pk in (first, *others):
        designer.letter(pk)
    serials = list(Approval.objects.order_by("serial").values_list("serial", flat=True))
    hold(serials == list(range(1, len(serials) + 1)), f"the serials are {serials}")
    letters = Letter.objects.filter(approval__submission__in=targets).order_by("approval__serial")
    in_force = [letter.in_force for letter in letters]
    hold(in_force == [False] * len(others) + [True], f"the vessel's letters in force are {in_force}")
    return f"1 approved and {AT_ONCE - 1} refused; {len(in_force)} letters for the vessel, the last in force; no gap"


def load(stack: Stack) -> str:
    """Each user pauses a second on average. Designers read, send and submit; reviewers read, claim and decide."""
    people = [Person(stack, Role.REVIEWER if number < REVIEWERS else Role.SUBMITTER) for number in range(USERS)]
    own = {person: person.checked(example()) for person in people[REVIEWERS:]}
    filed = [claimed(people[-1], people[0])]
    answers: list[tuple[int, float]] = []
    failed = {model: model.objects.filter(status=Status.FAILED).count() for model in Job.__subclasses__()}
    began = time.monotonic()

    def work(number: int) -> None:
        person, chance = people[number], random.Random(number)

        def ask(method: str, path: str, body: object = None) -> dict[str, int]:
            time.sleep(chance.uniform(0, 2))
            start = time.perf_counter()
            response = person.ask(method, path, json=body)
            answers.append((response.status_code, time.perf_counter() - start))
            return dict(response.json()) if response.ok and path.startswith(API) else {}

        while time.monotonic() - began < SECONDS:
            pk = own.get(person) or chance.choice(filed)
            for path in ("/", f"/submissions/{pk}/", f"/submissions/{pk}/compare/"):
                ask("GET", path)
            if chance.random() > 0.25:
                continue
            if person in own:
                ask("POST", f"{API}{pk}/submit/")
                filed.append(pk)
                own[person] = ask("POST", API, example())["id"]
            elif ask("POST", f"{API}{pk}/claim/"):
                ask("POST", f"{API}{pk}/{chance.choice(['approve', 'return', 'return'])}/", {"comment": "Again."})

    with ThreadPoolExecutor(USERS) as pool:
        list(pool.map(work, range(USERS)))
    statuses, rate = Counter(status for status, _ in answers), len(answers) / (time.monotonic() - began)
    hold(set(statuses) <= {200, 201, 409}, f"the answers were {statuses}")
    wait_until_idle()
    decided = Event.objects.filter(actor__in=[each.user for each in people], action__in=["approve", "return"]).count()
    hold(statuses[201] and decided, "nothing was sent, or nothing was decided")
    hold(not any(model.objects.filter(status=Status.FAILED).count() - n for model, n in failed.items()), "a job failed")
    cuts = statistics.quantiles((seconds for _, seconds in answers), n=20)
    times = f"median {cuts[9]:.2f} s, p95 {cuts[18]:.2f} s"
    return f"{len(answers)} requests, {rate:.0f} a second; {times}; {decided} decisions; {dict(statuses)}"
