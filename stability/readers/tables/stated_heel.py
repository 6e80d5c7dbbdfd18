"""Finds a heel in the titles of a table that should be for the upright vessel."""

import re
from collections.abc import Iterable

from stability.readers.tables.figures import plain

_SIDE = r"(?:to )?(?:port|stbd|starboard)\.?"
_FIGURE = r"[-+]?(?P<figure>\d*[.,]?\d+)"
_DEGREES = r" ?(?:°|deg(?:rees?)?\b\.?)"
_LINK = rf"(?: angle)?(?: ?[(\[][^)\]]{{1,30}}[)\]])?(?: of| is| to| by)?[ :=.]*(?:{_SIDE}[ :=]*)?"
_FORMS = (
    re.compile(rf"\bheel(?:ed)?{_LINK}{_FIGURE}"),
    re.compile(rf"\blist{_LINK}{_FIGURE}{_DEGREES}"),
    re.compile(rf"(?<![\d.,]){_FIGURE}{_DEGREES} (?:of )?(?:{_SIDE} )?(?:heel|list)\b(?! ?[:=(\[]| [-+]?\d)"),
)
_HEELED = re.compile(r"(?<!not )\bheeled\b|\bnot upright\b")
_UPRIGHT = re.compile(r"\b(?:(?:no|zero) (?:heel|list)|upright|heel[ :=]*(?:none|nil|zero))\b")
# A limit, a rate or some other angle, and not the heel that the table was calculated at.
_IN_GENERAL = re.compile(r"\b(?:valid|up to|within|if|when|max|limit|per\b|moment|rm\b|immers|flood|downflood)")
_LONGEST = 400


def stated_heel(lines: Iterable[str]) -> str:
    """The words that give a heel, in the first of the lines to speak of one. Empty if it is upright, or none does."""
    for line in lines:
        clauses = re.split(r"[;,] |;", plain(line[:_LONGEST]).casefold())
        upright = False
        for clause in (each for each in clauses if not _IN_GENERAL.search(each)):
            angles = [found["figure"] for form in _FORMS for found in form.finditer(clause)]
            if any(angle.strip("0.,") for angle in angles) or (not angles and _HEELED.search(clause)):
                return clause
            upright = upright or bool(angles or _UPRIGHT.search(clause))
        if upright:
            break
    return ""
