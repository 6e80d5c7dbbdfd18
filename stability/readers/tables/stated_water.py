"""Reads the water that some lines of lower-case text state, as a specific gravity."""

import re
from collections.abc import Iterator

from stability.core.units import DENSITY, FRESH_WATER, SEA_WATER

LIGHTEST, HEAVIEST = 0.99, 1.05
DENSITY_WORD = (
    r"(?:\b(?:density|dens\b|sp(?:ec(?:ific)?)?\.? ?gr(?:av(?:ity)?)?(?![a-z])|s\.? ?g(?![a-z-])|r\.d\b|rho\b"
    r"|(?:specific|unit) weight|specific volume|dichte|densidad|densit[éeà])|ρ)\.?"
)
KIND = r"(?:((?:fresh|lake|river)[ -]?water|f\.?w\b\.?)|(?:salt|sea)[ -]?water|s\.?w\b\.?)"

_POUNDS = DENSITY.metric_per_us / 1000
# The specific gravity of 1 t/m³, kg/m³ and lb/ft³. Their sizes are too far apart to confuse, so they need no name.
_UNIT_GRAVITIES = (1.0, 0.001, _POUNDS)
_RARER_UNITS = {
    "slug": 32.174 * _POUNDS,
    "lt/": 2240 * _POUNDS,
    "kn/": 1 / 9.80665,
    "n/m": 1 / 9806.65,
    "gal": 1728 / 231 * _POUNDS,
    "/in": 1728 * _POUNDS,
}
_CUBIC_FEET = r"(?:ft\^?[3³]|cu(?:bic|\.)? ?f(?:ee|oo)?t\.?)"
_PER_VOLUME = rf"(?:(?:/|per) ?(?:{_CUBIC_FEET}|[cd]?m\^?[3³]|cu(?:bic|\.)? ?m|in\^?[3³]|gal|l\b)|\bpcf\b)"
_PER_TON = re.compile(rf"{_CUBIC_FEET} ?(?:/|per|to the) ?(?:lt|(?:long |l\.? ?)?ton)")
_DENSITY_UNIT = rf"(?:[a-z. ]{{0,12}}?{_PER_VOLUME}|{_PER_TON.pattern})"
_FIGURE = r"(?<![\d.,/^])(?<!ft)(?<!/m)(?P<figure>(?>\d[ ,]\d{3}(?:\.\d+|\b)|\d*[.,]?\d+)(?:e[-+]?\d\d?)?)(?!\d)"
_FORMS = [
    re.compile(form)
    for form in (
        # "Density of the water [t/m3] ..... 1.025"
        rf"{DENSITY_WORD}(?:[(\[][^)\]]{{1,20}}[)\]]|[^\d;]){{0,50}}?{_FIGURE}",
        # "64 lb/ft3", "35 cubic feet to the ton", "1.025 SG"
        rf"{_FIGURE}(?: ?{_DENSITY_UNIT}|(?<=[.,]\d{{3}}) ?{DENSITY_WORD}(?![ :=]*\d))",
        # "Water = 1.025". "Fresh water 1.000" is more often an item of a loading condition.
        rf"(?:(?<!fresh )\bwater|seawater|saltwater|\bs\.?w\b\.?)[ :=(@,]*(?:at )?"
        rf"(?=[01][.,]\d{{3}}){_FIGURE}(?! ?(?:l?t|m|ft)\b)",
    )
]
_NAMES_THE_WATER = re.compile(r"(?:^|water |[^a-z, ] ?)(?:density|specific gravity)\b")
_SUBJECT = r"(?:hydro\w*|cross|curves|kn|tables?|trim|displacements?)"
_KIND_IN_TITLE = [
    re.compile(rf"(?:^|[-:=,(] ?|\b{_SUBJECT} ){KIND}(?=$|[,.;)]| [-(]| {_SUBJECT})"),
    re.compile(rf"\b(?:in|for) (?>{KIND})(?! ?[=:]| (?:is )?(?!1[.,]0)\d)"),
    re.compile(r"\b(?:water|fluid)(?: type)?[ :=,]+(?:(fresh|lake|river)|salt|sea)\b(?! ?\w+ ?\d)"),
]
_SENTENCE_END = re.compile(r"(?<=[a-z]{4})(?<!spec)(?<!grav)(?<!dens)\. |\.?-{3,}")
_KIND_OF_VESSEL = re.compile(r"\b(?:tank|oil|cargo|fuel) (?:\w+ )?(?:vessel|ship|barge|boat)|\bno ballast|% load")
_NOT_THE_SEA = re.compile(
    r"\b(?:tanks?|fuel|oil|lube|foam|diesel|cargo|ballast|sewage|spoil|allowance|potable|air|mud|ice"
    r"|crowd|mesh|(?:steel|alumini?um|lead|shell)(?= density)|(?<=density of )(?:steel|alumini?um|lead))\b|%"
)
_A_TANK = re.compile(r"(?:fuel|diesel|lube|sewage)\b")
_FRESH_ITEM = re.compile(r"(?:fresh ?water|f\.?w\b)\D*\d")
_TEMPERATURE = re.compile(r"\b\d\d? ?(?:°|deg(?:rees)?\.?)? ?[cf]\b")
_ASIDE = re.compile(r"\b(?:multiply|divide|convert|drawn|checked|approved|prepared)\b|\bby:")
_MENTION = re.compile(rf"{DENSITY_WORD}|\bbrackish|\b(?:fresh|lake|river) ?water\b|\bf\.?w\b")


def stated_gravities(lines: list[str]) -> set[float]:
    """Each density in the text, as a specific gravity. One that no water has is given as printed."""
    found = set()
    for sentence in _about_the_sea(lines):
        for match in (each for form in _FORMS for each in form.finditer(sentence)):
            # A comma-separated file may have split "1,025" in two.
            value = float(re.sub("[, ]", "" if "." in match["figure"] else ".", match["figure"]))
            if gravity := _gravity(value, sentence):
                found.add(gravity)
            elif match.re is _FORMS[0] and _NAMES_THE_WATER.search(sentence):
                found.add(value)
    return found


def stated_kinds(lines: list[str]) -> set[float]:
    """The usual specific gravity of each kind of water that the text says its tables are for."""
    sentences = list(_about_the_sea(lines))
    return {usual_gravity(match) for form in _KIND_IN_TITLE for each in sentences for match in form.finditer(each)}


def gives_both_waters(lines: list[str]) -> bool:
    """Whether the text lists the densities of fresh water and of salt, each by its name."""
    named = (kind for line in lines if stated_gravities([line]) for kind in re.finditer(rf"\b{KIND}", line))
    return len(set(map(usual_gravity, named))) > 1


def usual_gravity(kind: re.Match[str]) -> float:
    """That of the water which a match of `KIND` names."""
    return FRESH_WATER if kind[1] else SEA_WATER


def mention_of_water(lines: list[str]) -> str:
    """The first line that may be about the water, though it cannot be read as that. Empty if there is none."""
    doubtful = (line for line in lines if re.search(DENSITY_WORD, line) and re.search(r"\b1[.,]0[0-4]\d\b", line))
    return next(filter(_MENTION.search, _about_the_sea(lines)), "") or next(doubtful, "")


def _about_the_sea(lines: list[str]) -> Iterator[str]:
    """The sentences that may be about the water that the vessel floats in."""
    lists_tanks = any(map(_A_TANK.match, lines))
    for line in lines:
        if lists_tanks and _FRESH_ITEM.match(line):
            continue
        for sentence in _SENTENCE_END.split(_KIND_OF_VESSEL.sub("vessel", line)):
            if not (_NOT_THE_SEA.search(sentence) or _ASIDE.search(sentence)):
                yield _TEMPERATURE.sub("", sentence)


def _gravity(value: float, sentence: str) -> float | None:
    units = [*_UNIT_GRAVITIES, *(size for name, size in _RARER_UNITS.items() if name in sentence)]
    gravities = [value * unit for unit in units]
    if value and _PER_TON.search(sentence):
        gravities.append(2240 * _POUNDS / value)
    return next((round(each, 3) for each in gravities if LIGHTEST <= each <= HEAVIEST), None)
