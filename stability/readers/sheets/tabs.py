"""Chooses the tabs of a workbook that hold the list, and gathers the questions of several into one log."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from urllib.parse import quote as escape

from stability.readers.sheets.headings import find_headings
from stability.readers.sheets.layout import Layout
from stability.readers.sheets.sheet import Sheet, SheetLog
from stability.readers.sheets.totals import TOLERANCE
from stability.readers.tables.grid import Grid, Row, text_of
from stability.readers.tables.log import UnreadableError, listed, quote

EVERY_TAB = "*"  # which no tab's name may contain

_USES = {"read": "Read it", "unused": "Leave it out"}
_OF_ONE_TAB = re.compile(r"rows\.\w+|heading_row")


def choose_tabs(grids: Sequence[Grid], layout: Layout, log: SheetLog) -> list[Grid]:
    """The tabs to read. Raises UnansweredError if the user must say which they are."""
    if len(grids) == 1:
        return list(grids)
    likely = _likely(grids, layout)
    names = listed([quote(grid.sheet) for grid in likely])
    together = f"Add together {names}" if layout.is_weights else f"All of {names}"
    alternatives = {EVERY_TAB: together} if likely[1:] else {}
    answer = log.offer("sheet", "Sheet", "table", alternatives | {grid.sheet: grid.sheet for grid in grids})
    if answer == EVERY_TAB:
        chosen = [grid for grid in likely if _use_of(grid, log) != "unused"]
    elif answer or len(likely) == 1:
        chosen = [grid for grid in grids if grid.sheet == answer] or likely
        log.understood["sheet"] = chosen[0].sheet
    else:
        cause = f"Sheets {names} each seem to have such a list" if likely else "No sheet has the template's headings"
        log.ask("sheet", "", f"{cause}. Which {'are' if likely else 'is'} to be read?")
    log.stop_if_unanswered()
    if not chosen:
        raise UnreadableError("", "has every sheet left out")
    read = [quote(grid.sheet) for grid in chosen]
    if others := [quote(grid.sheet) for grid in grids if not any(grid is each for each in chosen)]:
        only = f"sheets {listed(read, limit=30)} were" if read[1:] else f"sheet {read[0]} was"
        log.note(f"Only {only} read, and not {listed(others, limit=30)}.")
    return chosen


def _key_of(key: str, tab: str) -> str:
    """The key of a choice about one tab. It names a form's field, so it has no spaces."""
    return f"{escape(tab, safe='')}/{key}"


def _use_of(grid: Grid, log: SheetLog) -> str:
    log.understood[key := _key_of("use", grid.sheet)] = _USES["read"]
    return log.offer(key, f"Sheet {quote(grid.sheet)}", "table", _USES)


def _likely(grids: Sequence[Grid], layout: Layout) -> list[Grid]:
    found = [(grid, find_headings(grid, layout)) for grid in grids]
    headed = [(grid, each) for grid, each in found if each and each.rows[-1] is not grid.rows[-1]]
    names = {grid.sheet for grid, each in headed if each.has_figures} or {grid.sheet for grid, _ in headed}
    # Any other list shows what it lacks as incomplete, but nothing would show that weights were left out.
    if names and layout.is_weights:
        names |= {grid.sheet for grid in grids if any(_is_like_a_weight(row, layout) for row in grid.rows)}
    return [grid for grid in grids if grid.sheet in names]


def _is_like_a_weight(row: Row, layout: Layout) -> bool:
    """Whether a row has a name, and then a kind and a figure, or several figures."""
    name = next((index for index in row.filled if index not in row.numeric), len(row.cells))
    figures = sum(index > name for index in row.numeric)
    words = (column.word_for(text_of(cell)) for cell in row.cells[name + 1 :] for column in layout.columns)
    return figures > 1 or (figures == 1 and any(words))


def ask_about_summaries(weights: Mapping[str, float], log: SheetLog) -> None:
    """Asks about a tab that weighs as much as the others together, or as another, since it may repeat them."""
    seen: list[float] = []
    for name, weight in weights.items():
        key = _key_of("use", name)
        repeated = [*seen, sum(weights.values()) - weight] if len(weights) > 2 else seen
        if any(abs(weight - each) < TOLERANCE * weight for each in repeated) and not log.answers.get(key):
            question = f"Sheet {quote(name)} weighs the same as other sheets, so it may repeat them. Is it to be read?"
            log.ask(key, "", question)
        seen.append(weight)


def conventions_of(sheet: Sheet) -> tuple[object, ...]:
    """All that two tabs must have in common for one answer to serve both."""
    log = sheet.log
    keys = [key for key in log.options if key.startswith(("units.", "positive.", "origin."))]
    stated = [(key, log.questions[key].cause if key in log.questions else log.understood.get(key)) for key in keys]
    return (*(each.text for each in sheet.headings.columns), *stated)


class TabLog(SheetLog):
    """The log of one `of` several tabs. It shares most answers with the tabs that are `alike`."""

    def __init__(self, whole: SheetLog, name: str, alike: Sequence[str], *, of: int) -> None:
        self.whole, self.name, self.alike, self.tab_count = whole, name, alike, of
        keys = {key.partition("/")[2] or key for key in whole.answers}
        super().__init__(answers={key: answer for key in keys if (answer := whole.answers.get(self._key(key)))})

    def _sharers(self, key: str) -> Sequence[str]:
        return [] if key.startswith("words.") else [self.name] if _OF_ONE_TAB.fullmatch(key) else self.alike

    def _key(self, key: str) -> str:
        return _key_of(key, tabs[0]) if (tabs := self._sharers(key)) else key

    def report(self) -> None:
        """Adds all that was said about the tab to the workbook's log."""
        for key, option in self.options.items():
            tabs = [quote(name, 30) for name in self._sharers(key)]
            label = f"{option.label}, on {listed(tabs, limit=3)}" if 0 < len(tabs) < self.tab_count else option.label
            shared = option.model_copy(update={"key": self._key(key), "label": label})
            self.whole.options.setdefault(shared.key, shared)
        for key, question in self.questions.items():
            self.whole.questions.setdefault(self._key(key), replace(question, choice=self._key(key)))
        self.whole.understood |= {self._key(key): value for key, value in self.understood.items()}
        self.whole.faults += self.faults
        self.whole.notes += [f"Sheet {quote(self.name)}: {note}" for note in self.notes]
