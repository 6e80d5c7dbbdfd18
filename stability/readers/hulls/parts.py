"""Picks the parts of a hull file that the user asked for."""

from collections.abc import Iterable

from stability.readers.hulls.choices import HullChoices
from stability.readers.tables.log import Log, UnreadableError, listed, quote


def chosen_parts(names: Iterable[str], choices: HullChoices, log: Log) -> set[str]:
    """Which of a file's parts to read. It records them all in the log, so that a page can offer them."""
    names = list(dict.fromkeys(names))
    named = [name for name in names if name]
    log.alternatives["parts"] = [(name, name) for name in named]
    if not choices.parts:
        return set(names)
    known = {name.casefold() for name in named}
    for name in choices.parts:
        if name.casefold() not in known:
            offered = f"it has {_quoted(named)}" if named else "it names none"
            raise UnreadableError("", f"has no part called {quote(name)}: {offered}", choice="parts")
    wanted = {name.casefold() for name in choices.parts}
    if others := [name for name in names if name.casefold() not in wanted]:
        log.note(f"Left out as chosen: {_quoted(others)}.")
    return {name for name in names if name.casefold() in wanted}


def _quoted(names: list[str]) -> str:
    return listed([quote(name) if name else "what has no name" for name in names], limit=20)
