"""The `stability` command."""

import gc
import io
import sys

import typer

from stability.cli.commands import LazyGroup
from stability.core.errors import InputError

UNREADABLE = 2
# Python's 700 has the collector search the imported modules over and over, which is a tenth of a short run.
OBJECTS_BETWEEN_COLLECTIONS = 100_000

app = typer.Typer(cls=LazyGroup, no_args_is_help=True, add_completion=False)


@app.callback()
def _group() -> None:
    """Stability checks under 46 CFR."""


def main() -> None:
    """Runs the command line. Input that cannot be read is reported on standard error, without a traceback."""
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    # A console that cannot show θ or Δ should still show the numbers.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        app(prog_name="stability")
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(UNREADABLE)
