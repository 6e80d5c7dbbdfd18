"""Finds which quantity each column of a table holds, from the headings or from the user's choices."""

import math
import re
from itertools import product

from stability.core.tables import TableKind
from stability.readers.tables.blocks import Block
from stability.readers.tables.choices import NO_COLUMN, TableChoices
from stability.readers.tables.figures import figure_of, is_absent, is_not_finite
from stability.readers.tables.grid import index_of, letter
from stability.readers.tables.labels import COLUMNS, LIKE_GZ, NEEDS, letters_only
from stability.readers.tables.locate import is_residual
from stability.readers.tables.log import Log, listed, quote, shorten
from stability.readers.tables.proposals import ColumnProposer, Proposal

# A name has one column, except KN, which has one for each angle.
Mapped = dict[str, list[int]]

_LETTERS = re.compile(r"([A-Z]{1,3})(?: ?[:-] ?([A-Z]{1,3}))?", re.IGNORECASE | re.ASCII)
_MOST_RIVALS = 8
_SAME_FIGURE = 0.005
_HINTS = {
    "km": ' KM is measured from the baseline: it is not GM, nor the "Mt" of Orca3D, which is from the waterline.',
    "draft": ' "Origin depth" is not a draft.',
    "kn": " Give a range such as C:M, with an angle over each column.",
}


def describe_column(block: Block, index: int) -> str:
    """A column's letter and heading, for a message."""
    text = block.headings[index].text
    return f"{letter(index)} ({shorten(text, 50)})" if text else letter(index)


def map_columns(block: Block, choices: TableChoices, log: Log) -> Mapped:
    """Finds which columns hold each quantity: those that the user chose, or else by their headings.

    Where it must ask, the result has the column that it proposes, if there is one.
    """
    labels = COLUMNS[block.kind]
    mapped = _chosen_columns(block, choices, log)
    taken = {index for indices in mapped.values() for index in indices}
    mapped |= {name: _recognised(block, name, taken) for name in labels if name not in mapped}
    mapped = _without_substitutes({name: mapped[name] for name in labels if mapped[name]})
    proposer = ColumnProposer(block, mapped)
    for name in [name for name in mapped if name not in choices.columns]:
        _check_recognised(block, name, mapped[name], log)
        if name != "kn" and len(mapped[name]) > 1:
            _settle_rivals(block, name, mapped, proposer, log)
    _ask_for_missing(block, mapped, proposer, log)
    if "kn" in mapped and "angle" not in mapped:
        _check_angles(block, mapped["kn"], log)
    for name, indices in mapped.items():
        ends = dict.fromkeys([indices[0], indices[-1]])
        log.understood[f"columns.{name}"] = " to ".join(describe_column(block, index) for index in ends)
    return {name: mapped[name] for name in labels if name in mapped}


def is_complete(kind: TableKind, mapped: Mapped) -> bool:
    """Whether these are all the columns that a table of this kind needs."""
    return all(any(way <= mapped.keys() for way in need) for need in NEEDS[kind])


def is_needed(kind: TableKind, mapped: Mapped, name: str) -> bool:
    """Whether a table with these columns would be incomplete, or mean something else, without `name`."""
    ways = [next((way for way in need if way <= mapped.keys()), set()) for need in NEEDS[kind]]
    return name in {"trim", "angle", "kg"} or any(name in way for way in ways)


def _chosen_columns(block: Block, choices: TableChoices, log: Log) -> Mapped:
    """The columns that the user chose. Asks about a name that this table cannot have, or a column chosen twice."""
    labels = COLUMNS[block.kind]
    for name in sorted((choices.columns.keys() | choices.units.keys()) - labels.keys()):
        question = f"This kind of table has no {name}. It may have {listed(list(labels), limit=20)}."
        log.ask(f"columns.{name}", "", question)
    mapped = {name: _chosen(block, name, choices.columns[name], log) for name in labels if name in choices.columns}
    taken: dict[int, str] = {}
    for name, indices in mapped.items():
        for index in indices:
            if (other := taken.setdefault(index, name)) != name:
                question = f"Column {letter(index)} is given for both {other} and {name}."
                log.ask(f"columns.{name}", block.place(), question)
    return mapped


def _settle_rivals(block: Block, name: str, mapped: Mapped, proposer: ColumnProposer, log: Log) -> None:
    """Leaves one column for a name that several headings have, or none if the table can do without it."""
    rivals, key, title = mapped[name], f"columns.{name}", COLUMNS[block.kind][name].title
    described = listed([describe_column(block, index) for index in rivals], "or")
    if name == "km" and len(sums := proposer.sums_of_kb_and_bm(rivals)) == 1:
        log.note(f"KM is read from column {describe_column(block, sums[0])}, which equals KB + BM.")
        mapped[name] = sums
    elif is_needed(block.kind, mapped, name):
        log.ask(key, block.place(), f"More than one column could be {title}. Which is it: {described}?")
        proposal = proposer.propose(name, rivals)
        mapped[name] = [_propose(block, key, proposal, log) if proposal else rivals[0]]
    else:
        log.note(f"{title} is left out, until its column is chosen: it could be {described}.")
        del mapped[name]


def _ask_for_missing(block: Block, mapped: Mapped, proposer: ColumnProposer, log: Log) -> None:
    """Asks for each column that this kind of table needs, and that was not found."""
    for alternatives in NEEDS[block.kind]:
        if any(names <= mapped.keys() for names in alternatives):
            continue
        name = min(alternatives[0])
        may_be_by_draft = {"draft"} in alternatives[1:]
        if may_be_by_draft and proposer.propose("draft"):
            name = "draft"
        key, title = f"columns.{name}", COLUMNS[block.kind][name].title
        question = f"No heading is recognized as {title}. Which column is it?"
        if proposal := None if key in log.questions else proposer.propose(name):
            log.ask(key, block.place(), question)
            mapped[name] = [_propose(block, key, proposal, log)]
            continue
        question += _HINTS.get(name, "")
        if may_be_by_draft:
            question += " If the table is listed by draft, give that column as the draft instead."
        log.ask(key, block.place(), question)


def _propose(block: Block, key: str, proposal: Proposal, log: Log) -> int:
    reason = f"Column {describe_column(block, proposal.column)} fits: {proposal.reason}."
    log.propose(key, letter(proposal.column), reason)
    return proposal.column


def _chosen(block: Block, name: str, choice: str, log: Log) -> list[int]:
    """The columns that the user means by a letter, a range of letters or a heading."""
    if choice.casefold() == NO_COLUMN:
        return []
    headed = [i for i, heading in enumerate(block.headings) if heading.text == choice] or [
        i
        for i, heading in enumerate(block.headings)
        if letters_only(choice)
        and letters_only(choice) in {letters_only(heading.text), letters_only(re.split(r"[,(\[]", heading.text)[0])}
    ]
    lettered: list[int] = []
    if letters := _LETTERS.fullmatch(choice):
        first, last = index_of(letters[1]), index_of(letters[2] or letters[1])
        if max(first, last) < block.width and (name == "kn" or first == last):
            lettered = [index for index in range(first, last + 1) if first == last or index in block.numeric]
    # A page sends letters, so a letter must always mean its column, even where another is headed "T" or "M".
    if len(lettered) == len(headed) == 1 and lettered != headed:
        log.note(f"{choice} is taken as a letter, for {describe_column(block, lettered[0])}, and not as a heading.")
    if lettered or len(headed) == 1:
        return lettered or headed
    count = "Several columns are" if headed else "No column is"
    log.ask(
        f"columns.{name}",
        block.place(),
        f"{count} called {quote(choice)}. Give a letter from A to {letter(block.width - 1)}.",
    )
    return []


def _recognised(block: Block, name: str, taken: set[int]) -> list[int]:
    """The columns with the best heading for `name`. More than one are rivals, except for KN."""
    free = {index: heading for index, heading in enumerate(block.headings) if index not in taken}
    found = [index for index, heading in free.items() if heading.name == name]
    if name == "kn":
        return [index for index in found if free[index].angle is not None] or found
    if not any(name in way for need in NEEDS[block.kind] for way in need[:1]):
        found = [i for i in found if not all(is_absent(row[i]) or is_not_finite(row[i]) for row in block.rows)]
    quantity = COLUMNS[block.kind][name].quantity
    # Maxsurf prints trim as a length and as an angle, and some programs print LCB as a percentage too.
    found = [i for i in found if "%" not in free[i].text] or found
    found = [i for i in found if not (unit := free[i].unit) or unit.quantity is quantity] or found
    best = min((free[index].rank for index in found), default=0)
    found = [index for index in found if free[index].rank == best]
    if name == "gz" and found:
        found += [
            i
            for i, each in free.items()
            if not each.name and i in block.numeric and LIKE_GZ.match(letters_only(each.text))
        ]
    distinct: list[int] = []
    for index in found:
        if len(distinct) >= _MOST_RIVALS or not any(_says_the_same(block, other, index) for other in distinct):
            distinct.append(index)
    return sorted(distinct)


def _says_the_same(block: Block, first: int, second: int) -> bool:
    """Whether two columns have the same figures, or the same to within rounding in two different units."""
    unit, other = block.headings[first].unit, block.headings[second].unit
    if unit is other or unit is None or other is None:
        return unit is other and all(row[first] == row[second] for row in block.rows)
    pairs = ((figure_of(row[first]), figure_of(row[second])) for row in block.rows)
    return all(
        a and b and math.isclose(a.ungrouped, other.to(unit, b.ungrouped), rel_tol=_SAME_FIGURE, abs_tol=_SAME_FIGURE)
        for a, b in pairs
    )


def _without_substitutes(mapped: Mapped) -> Mapped:
    """Leave out columns that only stand in for one that is there."""
    substitutes = set()
    if "gz" in mapped:
        substitutes.add("moment")
    if "km" in mapped or {"kb", "bm"} <= mapped.keys():
        substitutes |= {"gm", "kg"}
    if "kn" in mapped and len(mapped["kn"]) > 1:
        substitutes.add("angle")
    return {name: indices for name, indices in mapped.items() if name not in substitutes}


def _check_recognised(block: Block, name: str, indices: list[int], log: Log) -> None:
    key, title = f"columns.{name}", COLUMNS[block.kind][name].title
    if name == "kn":
        headings = block.headings
        strays = [i for i in sorted(block.numeric) if i > indices[0] and not headings[i].name]
        if strays and (strays[0] < indices[-1] or not re.fullmatch(r"\D+", headings[strays[0]].text)):
            log.ask(
                key,
                block.place(),
                f"Column {describe_column(block, strays[0])} is not headed by an angle. Which columns are KN?",
            )
    if _is_misaligned(block, indices[0]):
        log.ask(key, block.place(), f"The headings do not line up with the numbers. Which column is {title}?")
    if name in {"gz", "moment"} and is_residual(block):
        question = "These are residual arms, with a heeling arm subtracted. Give the GZ curve, or choose its column."
        log.ask(key, block.place(), question)


def _is_misaligned(block: Block, index: int) -> bool:
    """Whether the headings have slipped against the numbers at this column.

    They have if there are numbers with no heading on one side of it, and a heading with no numbers on the other.
    """
    bare = [i for i in block.numeric if not block.headings[i].text]
    if not bare:
        return False
    empty = [i for i, each in enumerate(block.headings) if each.text and all(row[i] == "" for row in block.rows)]
    return any(min(pair) <= index <= max(pair) for pair in product({min(bare), max(bare)}, empty))


def _check_angles(block: Block, indices: list[int], log: Log) -> None:
    if block.kind is TableKind.CROSS_CURVES:
        for index in indices:
            if block.headings[index].angle is None:
                log.ask(
                    "columns.kn",
                    block.place(),
                    f"Column {describe_column(block, index)} has no angle over it.{_HINTS['kn']}",
                )
