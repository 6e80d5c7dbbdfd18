"""Reads what a heading or a title says about which way is positive."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise

OPPOSITES = {"forward": "aft", "aft": "forward", "port": "starboard", "starboard": "port"}
LENGTHWISE = r"fwd|forwards?|fore|aft(?:wards?)?|abaft|astern|stern|bow|head"
TO_THE = r"(?:(?:by|to|towards?) )?(?:the )?"

_SYNONYMS = dict.fromkeys(["fwd", "forwards", "fore", "bow", "head"], "forward") | {"stbd": "starboard"}
_SYNONYMS |= dict.fromkeys(["abaft", "aftward", "aftwards", "astern", "stern"], "aft")
_WAY = rf"\b({LENGTHWISE}|port|starboard|stbd)\b"
_SIGN = r"""(["'(]?(?:[+-](?: ?i?ve\b)?|\b(?:pos(?:itive)?|neg(?:ative)?|plus|minus)\b\.?)["')]?)"""
_FILLER = r"(?:[ :=]|\b(?:is|are|if|when|for|means|indicates|denotes|sign|values?|trim|heel|lc[bfg]|taken|as)\b)*"
_GOING = r"(?:\b(?:going|measured|direction|lies|x)[ :=]+(?:is )?)?"
_DATUM = r"(?: of (?:the )?[a-z.]+)?"
# The sign may come first, as in "+ve by stern", or last, as in "aft of midships is positive".
_STATEMENT = re.compile(rf"{_SIGN}{_FILLER}{_GOING}{TO_THE}{_WAY}|{TO_THE}{_WAY}{_DATUM}{_FILLER}{_SIGN}(?! ?[\d.])")
_MEASURED = re.compile(
    rf"\b(?:(?:are|is|measured|given)(?: in \w+)?(?= \w+ (?:of|from)\b)|points|increas\w+) ({LENGTHWISE})\b"
)
_FROM_A_DATUM = re.compile(
    rf"\b(?:lc[bf]|cent(?:er|re)s|distances) ({LENGTHWISE}) of (?:the )?(?:frame \d+|\w+ perp\w*|[\w.]+)\W*$"
)
_ALONG_THE_HULL = re.compile(r"\b(?:lc[bf]|longitudinal)\b")
_PLUS = re.compile(r"\b(?:positive|plus)\b|[+](?:ve|[af])\b|> ?0\b")
_MINUS = re.compile(r"\b(?:negative|minus)\b|-ve\b|< ?0\b")
_REVERSED = re.compile(r"\bsigns? (?:is |are )?(?:reversed|opposite)|\b(?:reversed|opposite) sign")
_AFT = re.compile(r"(?<!from )\b(?:aft(?! (?:perp|end))|abaft|astern|to (?:the )?stern)\b|[+]a\b")
_FORWARD = re.compile(r"(?<!from )\b(?:(?:fwd|forward)(?! (?:perp|end))|ahead|to (?:the )?bow)\b")
_SUBJECT = re.compile(r"\b(?:trim|heel|lcb|lcf)\b|\b(lcg|long\w*\.?|x|distances?)\b|\b(tc[bg]|transverse|y|drafts?)\b")
_JOINER = re.compile(r",? ?(?:and|&|/)? ?")
_ANY_X, _OTHER = "x", "other"


def direction_of(word: str) -> str:
    """The usual word for a direction: "forward", "aft", "port" or "starboard"."""
    return _SYNONYMS.get(word, word)


def positive_in_heading(label: str) -> tuple[str, str]:
    """The direction that a lower-case heading calls positive, if it names just one, and the rest of the heading."""
    found = list(_statements(label))
    for match in dict.fromkeys(match for match, _ in reversed(found)):
        label = label[: match.start()] + re.sub(r"[^()]", "", match[0]) + label[match.end() :]
    ways = {way for _, way in found}
    return ways.pop() if len(ways) == 1 else "", re.sub(r" ?\([ /,;]*\)", "", label)


def stated_positive(lines: Iterable[str], name: str) -> set[str]:
    """Each direction that the text calls positive for "trim", "heel", "lcb", "lcf" or "lcg"."""
    found: dict[str, set[str]] = {}
    for line in lines:
        for subject, way in _subjects_and_ways(line):
            if (subject == "heel") == (way in {"port", "starboard"}):
                found.setdefault(subject, set()).add(way)
    # A file that gives the sign of one distance along the hull gives that of the others.
    subjects = [name] if name in {"trim", "heel"} else [name, _ANY_X, "lcb", "lcf"]
    return next((found[subject] for subject in subjects if subject in found), set())


def unclear_sign(lines: Iterable[str]) -> tuple[str, bool]:
    """A line about the sign of distances along the hull, and whether it may make them positive aft."""
    along = list(filter(_ALONG_THE_HULL.search, lines))
    doubtful = list(filter(_may_be_positive_aft, along))
    others = [line for line in along if _PLUS.search(line) or _MINUS.search(line)]
    return next(iter(doubtful + others), ""), bool(doubtful)


def _may_be_positive_aft(line: str) -> bool:
    if _PLUS.search(line):
        return bool(_AFT.search(line))
    return bool(_REVERSED.search(line) or (_MINUS.search(line) and _FORWARD.search(line)))


def _statements(text: str) -> Iterator[tuple[re.Match[str], str]]:
    """Each statement of a sign, with the direction that it makes positive."""
    position = 0
    while match := _STATEMENT.search(text, position):
        sign, way = match[1] or match[4], direction_of(match[2] or match[3])
        if sign.strip("()") == "-" and not _is_minus(match, way):
            position = match.start() + 1
            continue
        position = match.end()
        yield match, _positive(sign, way)
        # In "fwd of midships (-) aft", the one sign may belong to either direction.
        rival = _STATEMENT.match(text, match.start(4)) if match[4] else None
        if rival and rival[1] and not _STATEMENT.search(text, position):
            yield match, _positive(sign, direction_of(rival[2]))


def _positive(sign: str, way: str) -> str:
    return OPPOSITES[way] if re.search("-|neg|minus", sign) else way


def _is_minus(match: re.Match[str], way: str) -> bool:
    """Whether a bare dash is a sign, and not punctuation as in "Trim - aft"."""
    names_both_ways = OPPOSITES[way] in map(direction_of, re.findall(_WAY, match.string))
    return "(-" in match[0] or "=" in match[0] or (names_both_ways and "+" in match.string)


def _subjects_and_ways(line: str) -> Iterator[tuple[str, str]]:
    measured = list(_MEASURED.finditer(line)) or _FROM_A_DATUM.finditer(line)
    found = list(_statements(line)) or [(match, direction_of(match[1])) for match in measured]
    start, subjects = 0, set[str]()
    for match, way in found:
        # A statement is about what its own clause names, or else about the same as the one before it.
        clause = re.split(r";|\. (?=\w{3})", line[start : match.end()])[-1]
        following = re.split(r"[;.,]", line[match.end() :])[0]
        subjects = _subjects(_last_phrase(clause)) or subjects or _subjects(following) or _implied_subject(match[0])
        start = match.end()
        yield from ((subject, way) for subject in subjects)


def _last_phrase(clause: str) -> str:
    """The end of a clause, from the last of its subjects that no "and" or comma joins to the one before."""
    subjects = list(_SUBJECT.finditer(clause))
    apart = (b.start() for a, b in pairwise(subjects) if not _JOINER.fullmatch(clause, a.end(), b.start()))
    return clause[max(apart, default=0) :]


def _subjects(text: str) -> set[str]:
    return {_ANY_X if match[1] else _OTHER if match[2] else match[0] for match in _SUBJECT.finditer(text)}


def _implied_subject(statement: str) -> set[str]:
    return {"trim"} if re.search(r"\bby\b", statement) else {_ANY_X}
