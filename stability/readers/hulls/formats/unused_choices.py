"""Tells the user of any choice that means nothing for a file's format."""

from stability.core.schema import ask_of
from stability.readers.hulls.choices import HullChoices
from stability.readers.tables.log import Log, quote


def note_unused(keys: tuple[str, ...], choices: HullChoices, kind: str, log: Log) -> None:
    """Notes each of these choices that was made. `kind` names the format, as in "a table of offsets"."""
    for key in keys:
        if getattr(choices, key) and (ask := ask_of(HullChoices.model_fields[key])):
            log.note(f"The choice {quote(ask.label)} is not used: it does not apply to {kind}.")
