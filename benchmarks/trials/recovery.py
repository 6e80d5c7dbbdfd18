"""Back up while the site is in use, wipe it, and restore."""

import secrets
import threading
from concurrent.futures import ThreadPoolExecutor

from benchmarks.trials.people import API, Person, claimed, example, wait_until_idle
from benchmarks.trials.stack import Stack, hold
from reviews.letters.signing import signer
from reviews.models import Approval, Letter, Role
from reviews.storage import files


def restore(stack: Stack) -> str:
    designer, reviewer = Person(stack), Person(stack, Role.REVIEWER)
    for pk in [claimed(designer, reviewer, called) for called in ("Twice", "Twice", "Once")]:
        reviewer.do(f"{pk}/approve/")
        designer.letter(pk)
    issued = {each.approval.submission_id: (files.read(each.sha256), each.standing) for each in Letter.objects.all()}
    key, archive, backed_up = signer().content, stack.folder / "backup.zip", threading.Event()

    def keep_sending() -> int:
        sent = 0
        while not backed_up.wait(0.1):
            path = f"{API}{designer.do('', example())['id']}/documents/"
            sent += designer.ask("POST", path, files={"file": ("notes.txt", secrets.token_bytes(10**4))}).ok
        return sent

    with ThreadPoolExecutor(1) as pool:
        sending = pool.submit(keep_sending)
        try:
            stack.run(f"metacenter backup '{archive}'")
        finally:
            backed_up.set()
    hold(sending.result(), "nothing came in during the backup")
    stack.wipe()
    verified = stack.run(f"metacenter restore '{archive}'").splitlines()[-1]
    stack.start()

    for pk, (pdf, standing) in issued.items():
        hold(reviewer.letter(pk) == pdf, f"the letter of submission {pk} differs")
        hold(reviewer.state_of(pk)["letter"]["standing"] == standing, f"that of submission {pk} stands otherwise")
        public = Approval.objects.get(submission=pk).public_path
        hold("unaltered" in reviewer.ask("POST", public, files={"file": pdf}).text, f"{public} does not verify it")
    hold(signer().content == key, "the signing key differs")
    last = Approval.objects.count()
    reviewer.do(f"{(later := claimed(designer, reviewer))}/approve/")
    hold(Approval.objects.get(submission=later).serial == last + 1, "the serials do not go on")
    wait_until_idle()
    return (
        f"{len(issued)} letters identical and verifying; {sending.result()} submissions came in meanwhile. {verified}"
    )
