"""The `stability` command."""

import io
import sys

import typer

from stability.cli.check import check
from stability.cli.flood import flood, floodable_length
from stability.cli.hull import gz, hydrostatics
from stability.cli.limits import limits
from stability.cli.load import load
from stability.cli.read import read
from stability.core.errors import InputError

UNREADABLE = 2

app = typer.Typer(help="Stability checks under 46 CFR.", no_args_is_help=True, add_completion=False)
app.command()(check)
app.command()(limits)
app.command()(load)
app.command()(read)
app.command()(hydrostatics)
app.command()(gz)
app.command()(flood)
app.command()(floodable_length)


def main() -> None:
    """Runs the command line. Input that cannot be read is reported on standard error, without a traceback."""
    # A console that cannot show θ or Δ should still show the numbers.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        app(prog_name="stability")
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(UNREADABLE)
