"""What one kind of sheet holds: its columns, and the other headings that designers give them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from stability.core.schema import Model
from stability.core.units import MOMENT, NUMBER, WEIGHT, Quantity
from stability.readers.tables.figures import plain
from stability.readers.tables.labels import letters_only

CURVE = "righting_arms"
ARM = "gz."  # starts the name of each of its columns, before the angle

# Each pattern matches a heading's `letters_only`, without its unit. A column's own label is always known.
OTHER_HEADINGS = {
    "name": r"items|(item|weight)?(name|description)|descr?|designation|equipment|component",
    "kind": r"(item|weight)?(type|category)",
    "weight": r"(total|tot|extended|ext)?(weights?|wt|wgt|mass)|total",
    "lcg": r"xcg|cgx|xg|l(ong|ongl|ongitudinal)(arm|lever|cg)",
    "tcg": r"ycg|cgy|yg|t(rans|ransverse)(arm|lever|cg)",
    "vcg": r"kg|zcg|cgz|zg|v(ert|ertical)(arm|lever|cg)",
    "tank": r"tankname|compartment|name",
    "volume": r"(net)?(vol|volume|capacity)",
    "inertia": r"(freesurface|transverse|momentof)?inertia|it|fsi",
    "specific_gravity": r"sg|spgr",
    "condition": r"load(ing)?(condition|case)",
    "case": r"damagecase|damage",
    "side": r"side",
    "displacement": r"displacement|displ",
    "kg": r"kg",
    "heel": r"(equilibrium)?heel(angle)?",
    "draft_aft": r"aftdraft|draughtaft|draft(at)?ap",
    "draft_forward": r"(fwd|forward)draft|(draft|draught)(fwd|forward)|draft(at)?fp",
    "gm": r"gmt",
    "action": r"action|addorremove",
    "port": r"ps|port(side|freeboard|reading)|freeboardport",
    "starboard": r"sb|(stbd|starboard)(side|freeboard|reading)?|freeboard(stbd|starboard)",
}

# Other spellings of the words that columns take, by their `letters_only`.
_OTHER_WORDS = {
    "port": {"p", "ps"},
    "starboard": {"s", "sb", "stb", "stbd"},
    "floats": {"afloat"},
    "sinks": {"sunk", "sank"},
    "capsizes": {"capsized"},
    "cargo": {"deckcargo"},
    "stores": {"provisions", "storeroom"},
    "fuel": {"diesel", "dieseloil", "fueloil", "gasoline"},
    "fresh-water": {"fw", "potablewater"},
    "sewage": {"blackwater", "graywater", "greywater"},
    "machinery": {"engineroom"},
}


@dataclass(frozen=True)
class Column:
    """One column of a kind of sheet. It takes names, one of `words`, or figures of `quantity` beside any `words`."""

    name: str
    label: str
    quantity: Quantity | None = None
    words: Mapping[str, str] = field(default_factory=dict)  # the label of each, by its stored value
    required: bool = False
    help: str = ""
    pattern: str = ""  # in place of its entry in OTHER_HEADINGS

    @property
    def takes_names(self) -> bool:
        return self.quantity is None and not self.words

    @property
    def other_headings(self) -> str:
        """A pattern for the `letters_only` of the headings that it has besides its label."""
        return self.pattern or OTHER_HEADINGS.get(self.name, "(?!)")

    def word_for(self, text: str) -> str | None:
        """The stored value that a cell's text stands for, if it is one of the column's words."""
        typed = letters_only(plain(text)) if self.words else ""
        for value, label in self.words.items():
            spellings = {letters_only(word).removesuffix("s") for word in (value, label)}
            if typed.removesuffix("s") in spellings or typed in _OTHER_WORDS.get(value, ()):
                return value
        return None


@dataclass(frozen=True)
class Layout:
    """One kind of sheet. Each row becomes a `model`, and no two may share their `keys`."""

    model: type[Model]
    columns: tuple[Column, ...]
    keys: tuple[str, ...]
    limit: int
    over_limit: str  # what to say of a longer list
    is_weights: bool = False  # its rows add up, so it may have totals, moments and quantities
    join: Callable[[dict[str, Any]], dict[str, Any]] = dict  # makes a row's columns into the model's fields

    @cached_property
    def names(self) -> frozenset[str]:
        return frozenset(column.name for column in self.columns)

    @cached_property
    def groups(self) -> tuple[Column, ...]:
        """The columns of names that several rows share, as a tank's rows do."""
        shared = self.keys if self.keys[1:] else ()
        return tuple(each for each in self.columns if each.name in shared and each.takes_names and each.required)

    @cached_property
    def titled(self) -> tuple[Column, ...]:
        """The columns that a subheading or a tab's name may stand in for."""
        return (*self.groups, *(each for each in self.columns if each.required and each.words))

    @property
    def has_curve(self) -> bool:
        """Whether a row has a curve of righting arms, in a column for each angle."""
        return CURVE in self.model.model_fields

    @property
    def known_columns(self) -> tuple[Column, ...]:
        """Its columns, and those that serve to check them or to find them."""
        if "inertia" in self.names:
            return (*self.columns, FREE_SURFACE, CONTENTS)
        return (*self.columns, *CHECK_COLUMNS) if self.is_weights else self.columns


def _moment(center: str, words: str) -> Column:
    pattern = rf"({center[0]}|{center}|{words})(m|mom|mmt|moment)|(mom|moment)({center[0]}|{center}|{words})"
    return Column(f"{center}_moment", f"{center.upper()} moment", MOMENT, pattern=pattern)


MOMENTS = {
    "lcg": _moment("lcg", "long|longl|longitudinal"),
    "tcg": _moment("tcg", "trans|transverse"),
    "vcg": _moment("vcg", "vert|vertical"),
}
COUNT = Column("count", "Quantity", NUMBER, pattern=r"qty|count|pcs|pieces|nooff")
UNIT_WEIGHT = Column("unit_weight", "Unit weight", WEIGHT, pattern=r"unit(wt|mass)|(weight|wt|mass)(each|ea|perunit)")
CHECK_COLUMNS = (*MOMENTS.values(), COUNT, UNIT_WEIGHT)
# These two together stand in for a tank's surface inertia.
FREE_SURFACE = Column("free_surface", "Free-surface moment", MOMENT, required=True, pattern=r"t?fsmt?|fsmom(ent)?")
CONTENTS = Column("contents", "Weight", WEIGHT, pattern=r"wt|wgt|mass")
