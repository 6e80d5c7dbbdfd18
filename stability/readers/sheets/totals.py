"""Tells the totals in a sheet of weights from its items, and checks each total against the rows that it adds up."""

import re
from bisect import bisect_left
from collections import deque
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from stability.core.units import WEIGHT, figure
from stability.readers.sheets.measurement import Measurement
from stability.readers.sheets.sheet import Sheet
from stability.readers.sheets.values import Amount, Record
from stability.readers.tables.figures import is_absent
from stability.readers.tables.grid import Row, text_of
from stability.readers.tables.log import quote
from stability.readers.tables.measures import Unit, find_unit

TOLERANCE = 0.01  # relative, for figures that were rounded

_TOTAL = r"(?:grand[ -]?|sub[ -]?)?totals?"
_SURELY_A_TOTAL = re.compile(
    rf"\W*(?:{_TOTAL}|sum|summe|gesamt|σ|∑|(?:carried|brought) (?:forward|fwd))(?: weights?)?\W*|sub[ -]?total\b.*"
)
_LAST_WORDS = re.compile(r"(?:(?:long|short|metric) )?\w+(?=\W*$)")
_MAYBE_A_TOTAL = re.compile(rf".*\b(?:{_TOTAL}|sum)\b(?![ -]flood).*")  # "total flooding" puts out fires
_CENTERS = ("lcg", "tcg", "vcg")
# A total that was not brought up to date is still no lighter than its rows by this ratio.
_STALE = 1.5
_MOST_QUESTIONS = 20
_DEEPEST = 100  # subtotals under one total


@dataclass
class _Sum:
    """The running sum of some items."""

    count: int = 0
    weight: float = 0.0
    moments: dict[str, float] = field(default_factory=dict)
    rounding: float = 0.0

    def add(self, record: Record) -> None:
        weight = record.value("weight") or 0.0
        self.count, self.weight = self.count + 1, self.weight + weight
        self.rounding += record.amounts.get("weight", Amount(0.0)).rounding
        for name in _CENTERS:
            self.moments[name] = self.moments.get(name, 0.0) + weight * (record.value(name) or 0.0)

    def since(self, earlier: "_Sum") -> "_Sum":
        """The items that were added after it was `earlier`."""
        moments = {name: moment - earlier.moments.get(name, 0.0) for name, moment in self.moments.items()}
        return _Sum(self.count - earlier.count, self.weight - earlier.weight, moments, self.rounding - earlier.rounding)

    def has_weight_of(self, record: Record, tolerance: float = TOLERANCE) -> bool:
        weight, rounding, _ = record.amounts["weight"]
        return self.weight > 0 and abs(weight - self.weight) <= tolerance * self.weight + rounding

    def is_summed_by(self, record: Record) -> bool:
        """Whether a row has the items' weight, but for rounding, and their center."""
        if self.weight <= 0:
            return False
        rounding = self.rounding + (0.5 if self.rounding and not record.amounts["weight"].rounding else 0.0)
        return self.has_weight_of(record, min(TOLERANCE, 1e-9 + rounding / self.weight)) and self.has_center_of(record)

    def has_center_of(self, record: Record) -> bool:
        """Whether each center that the row gives is that of the items, as nearly as a total's is printed."""
        given = [(name, record.amounts[name]) for name in _CENTERS if name in record.amounts]
        return all(
            abs(each.value - self.moments[name] / self.weight) <= TOLERANCE * abs(each.value) + (each.rounding or 0.5)
            for name, each in given
        )


def without_totals(sheet: Sheet, records: Sequence[Record], measurements: Mapping[str, Measurement]) -> list[Record]:
    """The records that are items. Totals are left out with a note, and a row that may be either is a question."""
    if not sheet.layout.is_weights:
        totals = [each.row for each in records if is_called_a_total(_label(sheet, each.row))]
    else:
        for record in records:
            _convert_total(sheet, record, measurements["weight"].unit if "weight" in measurements else None)
        # With no center and no total to show that a row is an item, a matching weight is reason enough to ask.
        by_weight = not (any(each.amounts.keys() & {"lcg", "vcg"} for each in records) or _is_borne_out(sheet, records))
        heads = _heads_of_groups(sheet, records, by_weight=by_weight)
        rest = [each for each in records if each.row.number not in heads]
        others = _totals_of_weights(sheet, rest, by_weight=by_weight)
        totals = sorted([*others, *filter(None, heads.values())], key=lambda row: row.number)
    sheet.totals = {row.number for row in totals}
    sheet.leave_out(totals, "a total" if len(totals) == 1 else "totals")
    return [each for each in records if each.row.number not in sheet.left_out]


def is_called_a_total(text: str) -> bool:
    """Whether text is only a word for a total, such as "Subtotal:"."""
    return bool(re.fullmatch(rf"{_TOTAL}:?", text.casefold()))


def _label(sheet: Sheet, row: Row) -> str:
    """The text that may call a row a total: its name, unless another of its first cells does so."""
    name = sheet.text(row, sheet.layout.columns[0].name).casefold()
    end = min((index for each, index in sheet.indexes.items() if sheet.columns[each].quantity), default=0)
    leading = (" ".join(text_of(cell).casefold().split()) for cell in row.cells[: max(end, 1)])
    return next((text for text in leading if is_called_a_total(text) or (not name and text)), name)


def is_named_a_total(sheet: Sheet, record: Record) -> bool:
    """Whether a row's name has a word such as "total" in it."""
    label = _label(sheet, record.row)
    return bool(_MAYBE_A_TOTAL.fullmatch(label) or _SURELY_A_TOTAL.fullmatch(label))


def lacks_kind(sheet: Sheet, row: Row) -> bool:
    """Whether a row leaves the column of kinds empty, as a total does."""
    return "kind" in sheet.columns and is_absent(sheet.text(row, "kind"))


def _convert_total(sheet: Sheet, record: Record, unit: Unit | None) -> None:
    """Puts a row such as "Total (LT)", under pounds, into its column's unit."""
    words = _LAST_WORDS.search(label := _label(sheet, record.row)[:200])
    own = find_unit(words[0]) if words else None
    if not (words and own and unit and "weight" in record.amounts) or own.quantity is not WEIGHT:
        return
    if _SURELY_A_TOTAL.fullmatch(label[: words.start()].removesuffix("in ")):
        weight, rounding, _ = record.amounts["weight"]
        record.is_total = True
        if own is not unit and not own.is_unspecified_ton:
            record.amounts = {"weight": Amount(own.to(unit, weight), own.to(unit, rounding))}


def _is_borne_out(sheet: Sheet, records: Sequence[Record]) -> bool:
    """Whether a total, or the subtotals together, come to the weight of all the other rows."""
    items, totals = _Sum(), []
    for record in records:
        if not is_named_a_total(sheet, record):
            items.add(record)
        elif "weight" in record.amounts:
            totals.append(record.amounts["weight"].value)
    return any(abs(total - items.weight) <= TOLERANCE * total for total in [*totals, sum(totals)])


def _heads_of_groups(sheet: Sheet, records: Sequence[Record], *, by_weight: bool) -> dict[int, Row | None]:
    """The rows that carry the sum of the items below them, by number. One that is still a question has no row."""
    weighed = [each for each in records if "weight" in each.amounts and not is_named_a_total(sheet, each)]
    # Two like items in a row are common, so one counts as a group only on a sheet that has larger groups.
    sums = _sums_of_items_below(sheet, weighed, 2, by_weight=by_weight)
    heads: dict[int, Row | None] = {}
    for record in reversed(_sums_of_items_below(sheet, weighed, 1, by_weight=by_weight) if sums else []):
        is_head = lacks_kind(sheet, record.row) or _ask(sheet, record, "weighs as much as the rows below it together")
        if is_head or f"rows.{record.row.number}" in sheet.log.questions:
            heads[record.row.number] = record.row if is_head else None
    return heads


def _sums_of_items_below(sheet: Sheet, records: Sequence[Record], fewest: int, *, by_weight: bool) -> list[Record]:
    """The records that have the weight and center of the next `fewest` items or more, from the last up."""
    found, running = [], [_Sum()]  # the sums of the last item, of the last two, and so on
    for record in reversed(records):
        below, has_no_kind = running[-1], lacks_kind(sheet, record.row)
        nearest = bisect_left(running, below.weight - record.amounts["weight"].value, key=lambda each: each.weight)
        groups = [below.since(each) for each in running[max(nearest - 1, 0) : nearest + 1]]
        is_head = any(each.count >= fewest and each.is_summed_by(record) for each in groups)
        is_an_item = sheet.log.answers.get(f"rows.{record.row.number}") == "item"
        if is_head and (has_no_kind or by_weight or _is_like_a_total(sheet, record)):
            found.append(record)
            if not is_an_item:
                continue
        running.append(below.since(_Sum()))
        running[-1].add(record)
    return found


def _totals_of_weights(sheet: Sheet, records: Sequence[Record], *, by_weight: bool) -> list[Row]:
    positions = {row.number: index for index, row in enumerate(sheet.grid.rows)}
    below = _sums_below(sheet, records)
    section, group, overall = _Sum(), _Sum(), _Sum()  # since the last total, since the last subheading, and all
    by_kind: dict[str, _Sum] = {}
    at_totals: deque[_Sum] = deque(maxlen=_DEEPEST)  # a total may take in several subtotals
    totals, previous = [], -1
    for record in records:
        if positions[record.row.number] != previous + 1:
            group = _Sum()
        previous = positions[record.row.number]
        above = [each for each in (section, group, overall) if each.count]
        others = below.get(record.row.number, [])
        if others:
            others = [*others, *by_kind.values(), *map(overall.since, at_totals)]
        if _is_total(sheet, record, above, others, by_weight=by_weight):
            totals.append(record.row)
            at_totals.append(overall.since(_Sum()))
            section = _Sum()
            continue
        kind = sheet.columns["kind"].word_for(sheet.text(record.row, "kind")) if "kind" in sheet.columns else None
        for each in (section, group, overall, by_kind.setdefault(kind or "", _Sum())):
            each.add(record)
    return totals


def _sums_below(sheet: Sheet, records: Sequence[Record]) -> dict[int, list[_Sum]]:
    """For each row that is called a total, the items down to the next such row, and all items of the sheet."""
    found: dict[int, list[_Sum]] = {}
    section, overall = _Sum(), _Sum()
    for record in records:
        if is_named_a_total(sheet, record):
            section = _Sum()
            found[record.row.number] = [section, overall]
        else:
            section.add(record)
            overall.add(record)
    return found


def _is_total(sheet: Sheet, record: Record, above: Sequence[_Sum], others: Sequence[_Sum], *, by_weight: bool) -> bool:
    """Whether a row is a total, of the rows `above` it or of some `others`."""
    label = _label(sheet, record.row)
    is_called_one = record.is_total or bool(_SURELY_A_TOTAL.fullmatch(label))
    has_no_kind = lacks_kind(sheet, record.row)
    may_be_called_one = bool(_MAYBE_A_TOTAL.fullmatch(label))
    if "weight" not in record.amounts:
        return (is_called_one or (may_be_called_one and has_no_kind)) and "weight" not in record.faults
    if is_called_one or (may_be_called_one and has_no_kind):
        if not any(each.has_weight_of(record) for each in (*above, *others)):
            added = figure(above[0].weight if above else 0, 6)
            cause = (
                f"is a total of {figure(record.amounts['weight'].value, 6)}, but the rows above it add up to {added}"
            )
            sheet.fault(record.row, "weight", cause)
        return True
    if may_be_called_one:
        return _is_loosely_named_total(sheet, record, [*above, *others])
    # With no such word, only its figures can show that a row is a total.
    if not any(each.is_summed_by(record) for each in above if each.count > 1 or not label):
        return False
    if has_no_kind or not label:
        return True
    may_be_one = by_weight or _is_like_a_total(sheet, record)
    return may_be_one and _ask(sheet, record, "weighs as much as the rows above it together")


def _is_like_a_total(sheet: Sheet, record: Record) -> bool:
    """Whether more than a row's weight, which may match by chance, suggests that it is a total."""
    return bool(record.amounts.keys() & {"lcg", "vcg"}) or _lacks_centers(sheet, record)


def _lacks_centers(sheet: Sheet, record: Record) -> bool:
    return bool(sheet.columns.keys() & _CENTERS) and not record.amounts.keys() & _CENTERS


def _is_loosely_named_total(sheet: Sheet, record: Record, sums: Sequence[_Sum]) -> bool:
    """Decides a row such as "Total on deck" or "Total station kit", which has a kind as an item does."""
    matching = [each for each in sums if each.has_weight_of(record) and each.has_center_of(record)]
    # Two items can weigh the same, so the total of a single one must show its center too.
    if any(each.count > 1 or "vcg" in record.amounts for each in matching):
        return True
    weight = record.amounts["weight"].value
    if _lacks_centers(sheet, record) or any(each.count and weight * _STALE >= each.weight for each in sums):
        return _ask(sheet, record, "is named like a total")
    sheet.note_rows([record.row], "Counted as an item, since it is too light to be a total")
    return False


def _ask(sheet: Sheet, record: Record, reason: str) -> bool:
    """Asks whether a row is a total. Until it is answered, the row is taken as an item."""
    row, log = record.row, sheet.log
    key, name = f"rows.{row.number}", quote(sheet.text(row, "name"), 40)
    if key not in log.answers and len(log.questions) >= _MOST_QUESTIONS:
        return False
    alternatives = {"item": "An item: count it", "total": "A total: leave it out"}
    if not (answer := log.offer(key, f"Row {row.number}, {name}", "table", alternatives)):
        log.ask(key, sheet.place(row), f"{name} {reason}. Is it an item or a total?")
    return answer == "total"
