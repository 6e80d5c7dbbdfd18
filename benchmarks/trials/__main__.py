import argparse
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from benchmarks.trials.stack import Embedded, Failed, Servers, Stack

NAMES = ("latency", "race", "load", "schema", "faults", "space", "kills", "restore", "workers", "scale")


def trial_named(name: str) -> Callable[[Stack], str]:
    # The trials use the site's models, which cannot be imported until the stack has set Django up.
    from benchmarks.trials import contention, recovery, schema, speed, survival

    modules = (contention, recovery, schema, speed, survival)
    trial: Callable[[Stack], str] = next(
        getattr(module, name) for module in modules if callable(vars(module).get(name))
    )
    return trial


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.trials")
    parser.add_argument("backend", choices=["embedded", "servers"])
    parser.add_argument("trials", nargs="*", help=f"Of {', '.join(NAMES)}. By default, all.")
    parser.add_argument("--short", action="store_true", help="Fewer kills and submissions, and a shorter lease.")
    asked, failed = parser.parse_args(), False
    if unknown := set(asked.trials) - set(NAMES):
        parser.error(f"no trial is named {', '.join(unknown)}")
    kind = Embedded if asked.backend == "embedded" else Servers
    with tempfile.TemporaryDirectory(prefix="trials-") as folder, closing(kind(Path(folder), asked.short)) as stack:
        stack.set_up()
        for name in asked.trials or NAMES:
            began = time.monotonic()
            try:
                stack.start()
                result = trial_named(name)(stack)
            except Failed as fault:
                result, failed = f"FAILED: {fault}\n{stack.faults_logged()}", True
            print(f"{name} ({time.monotonic() - began:.0f} s): {result}", flush=True)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
