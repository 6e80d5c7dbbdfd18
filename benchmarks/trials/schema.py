"""Schemathesis against the site's own schema."""

import re
import subprocess
import sys

from benchmarks.trials.people import Person, claimed, example
from benchmarks.trials.stack import Stack, hold
from reviews.models import Role

CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"
# Once one of these has been taken, every other step is refused, and so tests little.
FINAL = "/(submit|withdraw|approve|return|disapprove|assign|hold|revoke)/$"
VESSEL_FILES = "/(vessel-file|submissions)/$"


def schema(stack: Stack) -> str:
    designer, reviewer = Person(stack), Person(stack, Role.REVIEWER)
    draft, in_review, approved = designer.checked(example()), claimed(designer, reviewer), claimed(designer, reviewer)
    reviewer.do(f"{in_review}/comments/", {"text": "Show the vents."})
    reviewer.do(f"{approved}/approve/")
    designer.letter(approved)
    (stack.folder / "schema.yaml").write_bytes(designer.ask("GET", "/api/v1/schema/").content)
    passes = [
        (designer, f"id = {draft}", ["--exclude-path-regex", f"{FINAL}|{VESSEL_FILES}"]),
        # A vessel file takes seconds to generate.
        (designer, f"id = {draft}", ["--include-path-regex", VESSEL_FILES, "--max-examples", "6"]),
        (reviewer, f"id = {in_review}\nnumber = 1", ["--exclude-path-regex", f"{FINAL}|{VESSEL_FILES}"]),
        (reviewer, f"id = {in_review}", ["--include-path-regex", FINAL]),
        (reviewer, f"id = {approved}", ["--include-method", "GET"]),
        (reviewer, "", ["--exclude-path-regex", VESSEL_FILES]),
    ]
    cases = 0
    for person, parameters, selection in passes:
        (stack.folder / "schemathesis.toml").write_text(f"[parameters]\n{parameters}\n")
        headers = [f"--header={name}: {person.headers[name]}" for name in ("Authorization", "X-Forwarded-Proto")]
        command = [
            sys.executable,
            "-c",
            "from schemathesis.cli import schemathesis; schemathesis()",
            "run",
            "schema.yaml",
        ]
        options = ["--url", stack.url, "--checks", CHECKS, "--phases", "fuzzing", "--max-examples", "25", "--seed", "1"]
        done = subprocess.run(
            [*command, *options, *headers, *selection, "--suppress-health-check", "all", "--no-shrink", "--no-color"],
            cwd=stack.folder,
            capture_output=True,
            text=True,
            check=False,
        )
        generated = re.search(r"(\d+) generated", done.stdout)
        hold(done.returncode == 0 and generated, done.stdout[-8000:] + done.stderr[-2000:])
        cases += int(generated[1]) if generated else 0
    return f"{cases} generated requests: no 5xx, and no answer outside the schema"
