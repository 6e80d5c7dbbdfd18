"""What programs call each column. A new program's layout should need little more than new patterns here.

A pattern must match the whole heading, in lower case, without its unit, spaces or punctuation. Matching the whole
is what keeps "GZ area", "Draft at FP", "Origin depth", "KML" and Orca3D's "Mt" from being taken for something else.
"""

import re
from dataclasses import dataclass
from itertools import groupby

from stability.core.tables import TableKind
from stability.core.units import ANGLE, AREA, IMMERSION, LENGTH, MOMENT, VOLUME, WEIGHT, Quantity
from stability.readers.tables.measures import find_unit, unit_in_cell


@dataclass(frozen=True)
class Label:
    """A quantity that a column can hold, and the patterns that match its heading."""

    title: str
    quantity: Quantity
    patterns: tuple[str, ...]  # best first: a later one is used only where no column has an earlier one


_SIDE = "((to)?(starboard|starb|stbd|port))?"
_ARM = "(gz|righting(arms?|levers?))"
_DRAFT = "(drafts?|draughts?)"
_DISPLACEMENT = "(displacements?|displ?(m?n?t)?|δ|∆)"
_SALT, _FRESH = "(in)?(sw|(salt|sea)water)", "(in)?(fw|freshwater)"
_MOULDED = "(moulded|molded|mld)"
_OVER_ANGLES = "(heel|angle|heelangles?(indegrees)?)?"  # the corner of a table of cross curves
_ABOVE_BASE = "((above|abv|from)(base|baseline|bl|keel))?"
_BY_THE_END = "(by(the)?(stern|bow|head))?"
_FROM = "(from|fwdof|forwardof|aftof)"


def _along(names: str) -> tuple[str, ...]:
    """The patterns for a distance along the hull. One from the aft perpendicular is best."""
    return (
        f"({names})(from|fwdof|forwardof)(ap|aftperp(endicular)?)",
        f"({names})({_FROM}(zeropt|zeropoint|origin|ap|fp|aftperp(endicular)?|(a)?midships?|amidsh))?",
    )


LABELS = {
    "angle": Label(
        "Heel",
        ANGLE,
        (
            f"(degreesof|anglesof|angleof)?(heel|heeling(?=ang)|inclination)(angles?|ang)?[φϕθ]?{_SIDE}",
            f"(angles?|phi|theta|φ|ϕ|θ){_SIDE}",
        ),
    ),
    "gz": Label(
        "GZ",
        LENGTH,
        (f"(corrected)?{_ARM}{_ARM}?(corrected|corr|fluid|curve|values?)?|{_ARM}?inheel|ra",),
    ),
    "moment": Label("Righting moment", MOMENT, ("righting(moments?|mom)(rm)?|rm",)),
    "flood_height": Label("Flood point height", LENGTH, ("(down)?flood(ing)?(pt|point)(height|ht)",)),
    "draft": Label(
        "Draft",
        LENGTH,
        (
            f"(mean|moulded|molded|mld|midships?|baseline)?{_DRAFT}(t|d|mean|moulded|molded|mld|(at)?a?midships?)?",
            f"lcf{_DRAFT}|{_DRAFT}(at)?lcf",
            "t|depth|sinkage",
        ),
    ),
    "displacement": Label(
        "Displacement",
        WEIGHT,
        (
            f"(total|{_SALT})?{_DISPLACEMENT}(weight|mass|intact|total|δ)?({_SALT})?{_OVER_ANGLES}",
            f"{_FRESH}{_DISPLACEMENT}|{_DISPLACEMENT}(weight|mass|total)?{_FRESH}",
            f"({_MOULDED}{_DISPLACEMENT}|{_DISPLACEMENT}{_MOULDED})({_SALT})?",
            "weight|mass",
        ),
    ),
    "km": Label(
        "KM",
        LENGTH,
        (
            f"(transverse)?(kmt?|tkm)(transverse|trans)?{_ABOVE_BASE}|(transverse)?metacent(er|re)above(base(line)?|keel)",
        ),
    ),
    "volume": Label(
        "Volume", VOLUME, (f"(displaced|moulded|molded|{_DISPLACEMENT})?(volume|volm?|∇)(displaced|{_MOULDED})?",)
    ),
    "kb": Label("KB", LENGTH, (f"(kb|vcb){_ABOVE_BASE}|verticalcent(er|re)ofbuoyancy",)),
    "bm": Label("BM", LENGTH, ("bmt?|tbm|transversemetacentricradius",)),
    "gm": Label("GM", LENGTH, ("gmt?",)),
    "kg": Label("KG", LENGTH, ("(assumed)?(kg|vcg)",)),
    "lcb": Label("LCB", LENGTH, _along("lcb|longitudinalcent(er|re)ofbuoyancy")),
    "lcf": Label("LCF", LENGTH, _along("lcf|longitudinalcent(er|re)offloa?tation")),
    "waterplane_area": Label("Waterplane area", AREA, ("(waterplane|waterpl|wp)area|wpa|awp?|awl",)),
    "immersion": Label(
        "Weight to immerse", IMMERSION, ("(immersion)?(tpi|tpc|tpcm)|immersion|weight(per)?(inch|cm)|weighttoimmerse",)
    ),
    "trim": Label("Trim", LENGTH, (f"trim{_BY_THE_END}", f"trimangle{_BY_THE_END}")),
    "kn": Label("KN", LENGTH, ("kn(sin(psi|phi|theta|ø|φ|ϕ|θ|ψ)?)?",)),
}

_LIMITING_ANGLE = Label(
    "Angle",
    ANGLE,
    (
        "(angleof)?((down)?flood(ing)?|df|deck(edge)?(immersion)?|halffreeboard)(angle)?",
        "(immersion)?angle",
    ),
)


def _some(names: str) -> dict[str, Label]:
    return {name: LABELS[name] for name in names.split()}


COLUMNS = {
    TableKind.RIGHTING_ARMS: _some("angle gz moment displacement flood_height"),
    TableKind.HYDROSTATICS: _some("draft displacement km volume kb bm lcb lcf waterplane_area immersion trim gm kg"),
    TableKind.CROSS_CURVES: _some("displacement draft kn trim angle kg"),
    TableKind.ANGLES: _some("displacement draft") | {"angle": _LIMITING_ANGLE} | _some("trim"),
}

# Each thing that a table must have, as the sets of columns that can supply it, best first.
NEEDS = {
    TableKind.RIGHTING_ARMS: [[{"angle"}], [{"gz"}, {"moment"}]],
    TableKind.HYDROSTATICS: [[{"draft"}], [{"displacement"}], [{"km"}, {"kb", "bm"}, {"gm"}]],
    TableKind.CROSS_CURVES: [[{"displacement"}, {"draft"}], [{"kn"}]],
    TableKind.ANGLES: [[{"displacement"}, {"draft"}], [{"angle"}]],
}

# What a table can be listed by.
KEYS = ("angle", "draft", "displacement")

# A word on the line above that changes what a heading means, as "Origin" does to "Depth".
QUALIFIER = re.compile(
    r"(origin|residual)\b[^:=]*"
    r"|(net|trim|long(itudinal|\.)?|wind|heeling|max(imum)?|min(imum)?|required|fwd|forward|aft|deck"
    r"|(down)?flood(ing)?|wetted|fresh|light|dead|area|solid|uncorrected|damaged?)"
    r"( (edge|water|heel|heeling|pt|point))?",
    re.IGNORECASE,
)

# A heading that is not surely GZ, but that a column headed plain "GZ" cannot be preferred to without asking.
LIKE_GZ = re.compile(r"(?!.*(area|residual|intrim|under))(.*(g[01of]?z|righting(arm|lever))|(corrected|fluid|net))")

_OTHERS = (
    "(origin)?depth|trimangle|intrim|area|height|notes?|tcb|tcg|lcg|kml|bml|gml|lwl|bwl|c[bmpw]|am|s|wsa|mt[ic1]?|ml"
    "|mct|mtc|tk|heeling(arm|moment)|wetted(area|surface)|residual(righting)?(arm|gz)|(draft|draught)at[af]p|degtrim"
)
_ANY_LABEL = re.compile(
    "|".join([_OTHERS, *(each for label in [*LABELS.values(), _LIMITING_ANGLE] for each in label.patterns)])
)
_TITLE_WORDS = {"vs", "versus", "against", "of", "at", "for", "and", "page"}
_REMARKS = {"note", "notes", "remarks", "comments"}
_NAMES_LIKE_UNITS = {"KG", "Mt", "T"}
_LONGEST_LABEL = 5
_LONGEST_LINE = 100


def letters_only(text: str) -> str:
    """A heading in lower case without spaces or punctuation, which is the form that the patterns match."""
    return re.sub(r"[^\w∇∆]|_", "", text.casefold())


def name_of(letters: str, kind: TableKind) -> tuple[str, int] | None:
    """The quantity that a heading's `letters_only` name in a table of `kind`, and the rank of the pattern."""
    for name, label in COLUMNS[kind].items():
        for rank, pattern in enumerate(label.patterns):
            if re.fullmatch(pattern, letters):
                return name, rank
    return None


def is_known_label(words: str) -> bool:
    """Whether a heading, without its unit, names anything that stability programs print."""
    return bool(_ANY_LABEL.fullmatch(letters_only(words)))


def names_figures(heading: str) -> bool:
    """Whether a heading is a unit, or begins with a label, and so is not over a column of remarks."""
    return letters_only(heading) not in _REMARKS and bool(unit_in_cell(heading) or _opens_with_label(heading))


def split_headings(phrases: list[str], count: int) -> list[str] | None:
    """Splits headings that only single spaces divide, if the known labels and units give just `count` of them."""
    words = [re.findall(r"[^\s(\[]+|[(\[][^)\]]*[)\]]?", phrase) for phrase in phrases]
    flat = [word for each in words for word in each]
    if len(flat) > _LONGEST_LINE:
        return None
    units = [bool(unit_in_cell(word)) or word.strip("()[]") in {"", "-"} for word in flat]
    # A row of units may have some that are not known, such as "t-m/cm".
    if (2 * sum(units) > len(flat) and len(flat) == count) or all(word[0] in "([" for word in flat):
        return flat if len(flat) == count else None
    for names in (_NAMES_LIKE_UNITS, _NAMES_LIKE_UNITS | {"Cm", "CM"}):
        headings = [heading for each in words for heading in _group(each, names)]
        if any(letters_only(heading) in _TITLE_WORDS for heading in headings):
            return None
        if len(headings) == count + 1 and letters_only(headings[-1]) in _REMARKS:
            headings.pop()
        if len(headings) == count:
            return headings
    return _with_unknown_words_joined(headings, count)


def _with_unknown_words_joined(headings: list[str], count: int) -> list[str] | None:
    """Takes each run of unknown words as one heading, if that gives `count` headings and most of them are known."""
    joined: list[str] = []
    known = 0
    for is_known, run in groupby(headings, key=lambda heading: is_known_label(heading) or _opens_with_label(heading)):
        names = list(run)
        joined += names if is_known else [" ".join(names)]
        known += len(names) if is_known else 0
    return joined if len(joined) == count and 2 * known > count else None


def _opens_with_label(heading: str) -> bool:
    return is_known_label(re.split(r"[ ,(\[]", heading)[0])


def _group(words: list[str], names: set[str]) -> list[str]:
    """Takes the longest known label each time. A unit, or anything in brackets, goes with the label before it.

    `names` are labels, though they are spelled like units.
    """
    headings: list[str] = []
    while words:
        size = next((n for n in range(min(len(words), _LONGEST_LABEL), 1, -1) if _is_label(words[:n])), 1)
        first = words[0]
        is_unit = find_unit(first) and first not in names
        if headings and size == 1 and (first[0] in "([" or is_unit):
            headings[-1] += " " + first
        else:
            headings.append(" ".join(words[:size]))
        words = words[size:]
    return headings


def _is_label(words: list[str]) -> bool:
    ends_in_unit = unit_in_cell(words[-1])
    return not ends_in_unit and not {"t", "m"} & set(words) and is_known_label("".join(words))
