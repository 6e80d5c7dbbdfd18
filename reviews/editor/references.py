"""Keeps each name that refers to a row pointing at that row, by its key, through any edit of a draft.

A reference is stored as the row's name, which is what pages show and a vessel file holds. While that name would not
lead back to the row, as when the row's name is empty or is another's too, the key is stored beside it.

A name whose row is removed is left where it stands, for the check to refuse. Taking it out of a lift could leave that
with no conditions, which means all of them.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

from reviews.editor.drafting import Document, names_in, single_spaced, value_at
from reviews.editor.pasted_over import NAMED_LISTS, RowsBefore

Names = Mapping[str, str]  # rows' names by their keys
Links = dict[str, str]  # the keys of the rows that some names stand for

PINNED = "refers_to"  # a row's links that its names alone would not give, by column
NO_ROW = ""
CONDITIONS, COMPARTMENTS, TANKS = ("conditions",), ("compartments",), ("tanks",)


@dataclass(frozen=True)
class Reference:
    """A column of one list that names rows of others. With a `separator`, it can name several."""

    rows: str
    column: str
    targets: tuple[str, ...]
    separator: str = ""

    def names_in(self, row: Document, known: Collection[str]) -> list[str]:
        text = row.get(self.column) or ""
        if self.separator == "+":
            return list(_spaces_in(text, known))
        return names_in(text) if self.separator else names_in([text])


# A tank and a compartment with one name are one space. They come first, so that what names either follows both.
REFERENCES = (
    Reference("tanks", "name", COMPARTMENTS),
    Reference("compartments", "name", TANKS),
    Reference("capacities", "tank", TANKS),
    Reference("compartments", "cross_floods_to", COMPARTMENTS),
    Reference("crossings", "compartment", COMPARTMENTS),
    Reference("ducts", "compartment", COMPARTMENTS),
    Reference("tank_loads", "tank", COMPARTMENTS),
    Reference("tank_loads", "condition", CONDITIONS),
    Reference("damage_results", "case", (*COMPARTMENTS, "dredge.hoppers"), "+"),
    Reference("damage_results", "condition", CONDITIONS),
    Reference("floodable_lengths", "condition", CONDITIONS),
    Reference("lifts", "conditions", CONDITIONS, "\n"),
)


class References:
    """What each reference in a draft points at, taken before an edit."""

    def __init__(self, draft: Document) -> None:
        self._columns = [_Column(draft, reference) for reference in REFERENCES]
        self._rows = RowsBefore(draft)

    def follow(self, draft: Document) -> None:
        """Rewrites each reference in the edited draft to its row's present name."""
        displaced = {key for path in NAMED_LISTS for key in self._rows.pasted_over(draft, path)}
        self._rows.move_entries(draft)
        for column in self._columns:
            column.follow(draft, displaced)

    def is_for(self, rows: str, row: Document, key: str) -> bool:
        """Whether a row of the list `rows` refers to the row with this key."""
        return any(key in each.links_of(row).values() for each in self._columns if each.reference.rows == rows)


class _Column:
    """The links of one column, for each of its rows."""

    def __init__(self, draft: Document, reference: Reference) -> None:
        self.reference = reference
        self._names = _names_of(draft, reference.targets)
        # Held, so that no new row can take the identity of one that has no key.
        self._rows = list(draft.get(reference.rows) or ())
        keys = _keys_by_name(self._names)
        self._links = {_identity(row): self._read(row, keys) for row in self._rows}

    def links_of(self, row: Document) -> Links:
        return self._links.get(_identity(row), {})

    def _read(self, row: Document, keys: Links) -> Links:
        pinned = row.get(PINNED, {}).get(self.reference.column, {})
        known = keys | pinned if pinned else keys
        return {name: known.get(name, NO_ROW) for name in self.reference.names_in(row, known)}

    def follow(self, draft: Document, displaced: Collection[str]) -> None:
        """`displaced` has the keys of the rows that were pasted over. A name does not follow one of those."""
        names, is_own_name = _names_of(draft, self.reference.targets), self.reference.column == "name"
        keys = _keys_by_name(names)
        usable = {key: name for name, key in keys.items()}
        renamed = {key for key, name in names.items() if name != self._names.get(key)}
        taken = set(_names_of(draft, [self.reference.rows]).values()) if is_own_name else set()

        def key_to_pin(key: str, holder: str | None) -> str | None:
            """What to store beside a name that stood for the row `key`, and would be read as the row `holder`."""
            if key not in names:
                # The holder may only be passing through this name. It is the row meant if the next edit leaves it.
                return NO_ROW if holder in renamed and holder in self._names else None
            # A tank that keeps another compartment's name has left its own, and the same goes for a compartment.
            has_left = is_own_name and key in usable and key not in renamed
            return None if key == holder or has_left else key

        for row in draft.get(self.reference.rows) or ():
            if (links := self._links.get(_identity(row))) is None:
                continue
            links = links | {
                name: keys.get(name, NO_ROW)
                for name, key in links.items()
                if key in displaced or keys.get(name) in displaced
            }
            old = self.reference.names_in(row, links)
            new = [usable.get(links.get(name, NO_ROW), name) for name in old]
            if len(set(new)) < len(set(old)) or not taken.isdisjoint(set(new) - set(old)):
                new = old
            if new != old:
                row[self.reference.column] = self.reference.separator.join(new)
            pairs = zip(old, new, strict=True)
            pins = {name: key_to_pin(links[was], keys.get(name)) for was, name in pairs if was in links}
            _pin(row, self.reference.column, {name: key for name, key in pins.items() if key is not None})


def _pin(row: Document, column: str, links: Links) -> None:
    pinned = {name: each for name, each in {**row.pop(PINNED, {}), column: links}.items() if each}
    if pinned:
        row[PINNED] = pinned


def _identity(row: Document) -> str | int:
    return row.get("key") or id(row)


def _names_of(draft: Document, lists: Collection[str]) -> Names:
    return {row["key"]: single_spaced(row.get("name") or "") for path in lists for row in value_at(draft, path) or ()}


def _keys_by_name(names: Names) -> Links:
    """The keys of the rows whose names each stand for exactly one."""
    counts = Counter(names.values())
    return {name: key for key, name in names.items() if name and counts[name] == 1}


def _spaces_in(case: str, known: Collection[str]) -> Iterator[str]:
    """The names in a damage case, which joins them with plus signs. A known name may have one of its own."""
    pieces = case.split("+")
    while pieces:
        candidates = {count: single_spaced("+".join(pieces[:count])) for count in range(len(pieces), 0, -1)}
        count = next((count for count, name in candidates.items() if name in known), 1)
        yield candidates[count]
        del pieces[:count]
