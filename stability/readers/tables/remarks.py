"""Reads the titles and footers around a table, for its units and for figures such as KG."""

import re
from collections.abc import Iterable, Iterator

from stability.core.units import ANGLE, LENGTH, MOMENT, WEIGHT, Quantity, Units
from stability.readers.tables.figures import Figure, figure_of, plain
from stability.readers.tables.grid import Row
from stability.readers.tables.measures import Unit, base_unit, find_unit

_LONGEST = 400
_UNIT_WORDS = r"([^\W\d][\w/²³^-]*(?: [a-z]+)?)"
_GENERAL = r"distances?|lengths|dimensions|values|figures|weights?|displacements?|angles?|heel|moments?|all"
_ARMS = r"arms?|levers?|gz|kn|kn sin ?\(\w+\)|cross curves"
_IN_UNIT = rf"(?: (?:are|is|given|shown|values|curve|table))*(?: in | ?[(\[](?:in )?){_UNIT_WORDS}"
_LIST_OF_UNITS = re.compile(r"\bunits?\b(?: system)? ?(?::|=|are|in| )(.*)")
_SYSTEMS = {"metric": Units.METRIC, "si": Units.METRIC, "us": Units.US, "imperial": Units.US, "english": Units.US}
_MENTION = re.compile(
    r"\b(feet|ft|(?:milli|centi)?met(?:er|re)s|mm|cm|inches|tonnes|pounds|lbs?|radians|(?:long|short|metric) tons)\b"
    r"|[(\[](m|t)[)\]]|\d ?(m|t)\b"
)
_VALUE = (
    r"\.? ?(?:[(\[]([^)\]]{1,20})[)\]])?"  # a unit in brackets
    r" ?(?:[:=]|of|is|at)? ?"
    r"([-+]?[.,]?\d(?:[\d.,]*\d)?(?: \d{3}\b(?:[.,]\d+)?)*(?:'[ -]?[\d.]+\")?)"
    r"(\S*)(?=((?: [^\s\d]+){0,2}))"  # what is joined to the figure, and the two words after it
)
# A word before a label that makes it some other figure than the condition's own.
_OTHER_FIGURE = re.compile(
    r"(light ?(ship)?|fluid|corrected|effective|virtual|max(imum)?|min(imum)?|allowable|limiting|required)\.? $"
)
# Words after a figure that make it a height above something other than the baseline.
_OTHER_DATUM = re.compile(
    r"(?: \S+)? \(?(?:above|abv\.?|below|from|over) (?:the )?(?:\w+ )?(?:[dl]?wl|water ?line|deck)\b"
)
_FLUID = r"(?:fluid|corrected|effective|virtual)"
# Words after a figure, and not the start of the next label, that say it allows for free surface.
_SAID_TO_BE_FLUID = rf"[ :=]*[\d.,]+ ?\w*,? (?:\({_FLUID}|{_FLUID}(?:$| for\b))"

FIGURES = {
    "displacement": r"\b(?:displacement(?: weight)?|displ|total weight)",
    "kg": r"(?:(?<![\d(\[])(?<!\d )\bkg|\bkg(?= ?[:=])|\bvcg)"
    rf"(?! ?\({_FLUID}|{_SAID_TO_BE_FLUID})(?: solid| ?\(solid\))?",
    "fluid_kg": rf"\b(?:{_FLUID} (?:kg|vcg)|(?:kg|vcg)(?: {_FLUID}| ?\({_FLUID}\)|(?={_SAID_TO_BE_FLUID})))",
    "lcg": r"\blcg",
    "gm": r"\b(?:(?:corrected|fluid) gmt?|gmt? \(?(?:corrected|fluid)\)?)",
    "downflooding_angle": r"\b(?:(?:down[ -]?)?flood(?:ing)? angle|angle of (?:down[ -]?)?flooding|down[ -]?flooding)",
    "free_surface_moment": r"^(?:total )?(?:free[ -]surface moment|fsm)",
    "free_surface_rise": r"\b(?:(?:free[ -]surface|fs) (?:correction|corr|adjustment|rise)|fsc)",
    "assumed_kg": r"\b(?:(?:assumed|at|for|on|heel,) (?:a |an )?(?:kg|vcg)|(?:kg|vcg) assumed|pole(?: height)?)",
}


def states_units(cells: Iterable[str]) -> bool:
    """Whether a row is a sentence about units, which its commas may have split into cells that look like headings."""
    return bool(re.match(rf"units? ?[:=]|(?:{_GENERAL})(?: are)? in \w+,", ",".join(cells).casefold()[:_LONGEST]))


def lines_of(rows: Iterable[Row]) -> list[str]:
    """The distinct lines of text in some rows, in lower case."""
    return lowered(row.text for row in rows)


def lowered(lines: Iterable[str]) -> list[str]:
    """The distinct lines among some, in lower case."""
    return list(dict.fromkeys(plain(line[:_LONGEST]).casefold() for line in lines))


def stated_units(lines: list[str], quantity: Quantity, *, of_arms: bool = True) -> set[Unit]:
    """The units of `quantity` that the text declares, as in "Distances in FEET", "Units: m, t" or "KN (mm)"."""
    statement = re.compile(rf"\b(?:{_GENERAL}|{_ARMS}){_IN_UNIT}" if of_arms else rf"\b(?:{_GENERAL}){_IN_UNIT}")
    found: set[Unit | None] = set()
    for line in lines:
        found |= {_leading_unit(match[1].split()) for match in statement.finditer(line)}
        if listing := _LIST_OF_UNITS.search(line):
            words = re.findall(r"(?:(?:long|short|metric) ton\w*|[\w/²³^-]+)", listing[1])
            named = {find_unit(word) for word in words if word != "in" or word == words[-1]}
            if not any(unit and unit.quantity is quantity for unit in named):
                named |= {base_unit(quantity, _SYSTEMS[word]) for word in words if word in _SYSTEMS}
            found |= named
    return {unit for unit in found if unit and unit.quantity is quantity}


def mentioned_units(lines: list[str]) -> set[Unit]:
    """The units that occur anywhere in the text. They decide nothing, but are a reason not to assume others."""
    words = (next(filter(None, match.groups())) for line in lines for match in _MENTION.finditer(line))
    return {unit for word in words if (unit := find_unit(word))}


def printed_figures(lines: list[str], name: str) -> Iterator[Figure | None]:
    """Each figure that follows the label for `name`, with its unit; None for one that cannot be read."""
    return figures_after(lines, FIGURES[name], quantity_of(name))


def figures_after(lines: list[str], label: str, quantity: Quantity) -> Iterator[Figure | None]:
    """Each figure that follows the pattern `label`, with its unit; None for one that cannot be read."""
    for line in lines:
        for match in re.finditer(label + _VALUE, line):
            if _OTHER_FIGURE.search(line, 0, match.start()):
                continue
            bracket, digits, suffix, following = match.groups("")
            found = figure_of(digits + suffix.rstrip(",;.)"))
            if found is None or (bracket and not find_unit(bracket)) or _OTHER_DATUM.match(line, match.end()):
                yield None
                continue
            words = [word.rstrip(",;.)") for word in following.split()]
            unit = found.unit or find_unit(bracket) or _leading_unit(words)
            if unit and unit.name == "kg" and quantity is not WEIGHT:
                unit = None  # it is the next label
            side = found.side or next((word[0] for word in words if word in {"aft", "fwd", "forward"}), "")
            yield found._replace(unit=unit, side=side) if unit is None or unit.quantity is quantity else None


def quantity_of(name: str) -> Quantity:
    """The kind of quantity of a name in FIGURES."""
    return {"displacement": WEIGHT, "downflooding_angle": ANGLE, "free_surface_moment": MOMENT}.get(name, LENGTH)


def _leading_unit(words: list[str]) -> Unit | None:
    return find_unit(" ".join(words[:2])) or (find_unit(words[0]) if words else None)
