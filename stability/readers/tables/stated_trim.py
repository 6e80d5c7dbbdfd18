"""Reads the trim that a title or a sheet's name gives for a table."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from stability.core.units import ANGLE, LENGTH
from stability.readers.tables.figures import figure_of, plain
from stability.readers.tables.measures import Unit, find_unit
from stability.readers.tables.signs import LENGTHWISE, TO_THE, direction_of

_WAY = rf"{TO_THE}(?:{LENGTHWISE})\b"
_UNIT = r"(?:mm|cm|m|met(?:er|re)s?|ft|feet|foot|inch(?:es)?|in|deg(?:rees?)?)\b\.?|[°'\"]"
_AMOUNT = (
    r"(?P<sign>[+-] ?)?"
    r"(?P<digits>\d+ ?(?:'|ft)[ -]*\d+(?:\.\d+)? ?(?:\"|in\b)|\d*[.,]\d+|\d+)"
    rf"(?P<over> ?/ ?\d+(?:[.,]\d+)?)?(?: ?(?P<unit>{_UNIT}))?"
)
_AFTER = rf"(?:(?P<letter>[af])\b|,? ?\(?(?P<after>{_WAY})(?! ?(?:\+|is |pos|neg)))?"
_FORMS = (
    # "Trim (m): 0.5", "Trim by the stern 2 ft", "Trim: Aft 1.50/80.00", "Stern trim 0.5 m"
    re.compile(
        rf"(?:\b(?P<first>{LENGTHWISE}) )?(?<!\bno )(?<!\bto )(?<!change )(?<!alter )\btrim(?:med)?(?P<angle> angle)?"
        rf"(?: ?[(\[](?P<bracket>[^)\]]{{1,30}})[)\]]){{0,2}}(?: of| is| value)?[ :=]*"
        rf"(?:- (?=[a-z]))?(?P<before>{_WAY})?"
        rf"(?: ?[(\[](?P<last_bracket>[^)\]]{{1,30}})[)\]])?[ :=]*{_AMOUNT}{_AFTER}"
    ),
    # "At 2 ft trim by the stern", "1 m aft trim"
    re.compile(
        rf"(?<![\w.,]){_AMOUNT}(?(unit)|(?!)) (?:of |(?P<first>{LENGTHWISE}) )?trim\b(?! ?[:=(\[]| [-+]?\d){_AFTER}"
    ),
    # "0.5 m by the stern"
    re.compile(rf"(?<![\w.,]){_AMOUNT} (?P<after>by (?:the )?(?:stern|bow|head))\b"),
)
_NAME_OF_A_SHEET = re.compile(rf"^{_AMOUNT} ?(?P<after>{_WAY})$")
_LEVEL = re.compile(
    r"(?<!not )(?<!not at )(?<!not on )"
    r"\b(?:(?:no|zero|level) trim|even keel|untrimmed|trim[ :=]*(?:zero|none|level|nil))\b|^level$"
)
_LEADERS = re.compile(r"(?:[._] ?){3,}|-+>")
# What a report says of trim in general, and not of the trim of its table.
_IN_GENERAL = re.compile(
    r"\btrim,? (?:and |& )?(?:intact )?stab.*|\b(?:moment|mom\.|mct|mt[ci1])[^;:,]*?\btrim[^;,]*"
    r"|\b(?:to|change|alter|deg|in|per|free|free[- ]to)[ -]trim(?:med|ming)?\b[^;,]*"
    r"|\btrim(?:[ :=]| is)*(?:per|free|tabs?|tanks?|moment|righting|arm|lever|correction|method|tolerance)\b[^;,]*"
    r"|\btrim (?:is )?(?:measured|defined|the difference)\b.*|(?<!over )(?<!the )\b(?:lbp|lpp)\b"
    r"|\btrim(?: ?\(\w+\))? ?=[^;\d]*\b(?:moment|mct|mt[ci1])[^;]*"
    r"|^.*\b(?:valid|use|if|when|up to|within|exceed\w*)\b.*"
)
_MOMENT = re.compile(r"\b(?:moments?\b|mom\.|mct|mt[ci1])")
_ONE = r"(?<![\d.,/+-])(?:1(?:[.,]0+)?|\bone)[ -]?"
_SMALL_STEP = rf"{_ONE}(?:(?:cm|centimet(?:er|re)|inch|in)\b\.?|\")"
_LARGE_STEP = rf"{_ONE}(?:(?:m|met(?:er|re)|ft|foot|deg(?:ree)?)\b\.?|°)"
_OF_TRIM = r" (?:of |change (?:of |in )?)?trim\b(?! ?[:=(\[]? ?[-+]?[.,]?\d)"
_TRIM_BY = r"\btrim(?: (?:the )?(?:ship|vessel))?(?: of| by)? \(?"
# The unit of trim that a moment is given for. A table may itself be at 1 m, so that needs a word such as "per".
_STEP_OF_A_MOMENT = re.compile(
    rf"(?:{_SMALL_STEP}{_OF_TRIM}|{_TRIM_BY}{_SMALL_STEP}"
    r"|\b(?:per|to|chang\w+|caus\w+|alter\w*|produc\w+|giv\w+|moment for) (?:the |a |its |her )?"
    rf"(?:{_LARGE_STEP}{_OF_TRIM}|{_TRIM_BY}{_LARGE_STEP}))(?: {_WAY})?"
)
_NOT_ZERO = r"(?:0 ?(?:'|ft)[ -]*)?[0.,]*[1-9]"
_DRAG = re.compile(
    rf"\bdrag(?: of (?:the )?keel)?(?: aft| of| is)?(?: ?[(\[][^)\]]*[)\]])?[ :=]*[-+]?{_NOT_ZERO}"
    rf"|(?<![\d.,]){_NOT_ZERO}[\d.,]* ?(?:{_UNIT}) (?:of )?(?:keel )?drag\b(?![ :=]*\d)"
)
_TRIM = r"(?<![a-z])(?:trimm?|asiento|assiette|tr(?= ?[=:]| [-+]?\d))(?![a-z])"
_SOME_TRIM = re.compile(
    rf"{_TRIM}(?:(?![.,] |\b(?:heel|vcg|kg|page|rev)\b)[^;]){{0,50}}?"
    r"(?:(?<![\d.,])(?<![a-z]{2})[0.,]*[1-9]|\b(?:one|two|three|four|five|six|half)\b)"
    rf"|{_TRIM} ?(?:[(\[][^)\]]*[)\]] ?)?[:=] ?(?:see|as|tb[acd]|var|\?|#|$)|^{_TRIM}$"
    r"|\btrimmed\b|\b(?:design|inclined|departure|arrival|loaded|service|static) trim\b"
    r"|\bnot (?:at |on )?(?:level|even keel|zero trim)"
)
_SOME_WAY = re.compile(rf"{_TRIM}[ :=]*{_WAY}(?! ?perp)|\b(?:{LENGTHWISE}) {_TRIM}")
_OF_A_SIGN = re.compile(r"[+]|-ve|\(-\)|\b(?:pos|neg|plus|minus)")
_ONLY_AN_AMOUNT = re.compile(r"\d*[.,]\d+ ?(?:m|ft)? ?[af]")
_FRACTION = re.compile(r"(\d{1,2})/(2|3|4|8|16)")
_A_BOUND = re.compile(r"\b(?:max|min|limit|range)\w*\.?(?: \w+)? $")
# More of a figure that was cut short, as in "0_5" or "0p5", or the other end of a range.
_RUNS_ON = re.compile(r"[p.,]\d| to [-+]?\d")
_LONGEST = 400


class StatedTrim(NamedTuple):
    """A trim as it is printed. `value` is None if the text is not clear about it."""

    text: str
    value: float | None
    unit: Unit | None = None
    by_the_bow: bool = False  # the text gave its direction, so the value is positive by the bow
    over: str = ""  # the length that it is measured over, as in "1.50/80.00"


def stated_trim(titles: Iterable[str], sheet: str = "") -> StatedTrim | None:
    """The one trim that some lines of text and a sheet's name give. None if they give none."""
    found = [trim for title in titles for trim in _trims_in(title)]
    name = sheet.replace("_", " ")
    named = list(_trims_in(name)) or [_trim(each) for each in _NAME_OF_A_SHEET.finditer(plain(name).casefold())]
    # Beside a title, "Trim 2" may only number the sheet.
    if not (found and re.fullmatch(r"trim ?\d", name.casefold())):
        found += named
    if not found:
        return None
    fullest = max(found, key=lambda trim: (trim.by_the_bow, trim.unit is not None))
    if all(_agree(fullest, each) for each in found):
        return fullest._replace(unit=next((each.unit for each in found if each.unit), None))
    return StatedTrim(", ".join(dict.fromkeys(each.text for each in found)), None)


def unclear_trim(titles: Iterable[str], sheet: str = "") -> StatedTrim | None:
    """Text that speaks of some trim, in a form that `stated_trim` cannot make out."""
    name = _line(sheet.replace("_", " "))
    if _ONLY_AN_AMOUNT.fullmatch(name):
        return StatedTrim(name, None)
    for line in (*map(_line, titles), "" if name == "trim" else name):
        rest = _IN_GENERAL.sub(";", line)
        if _SOME_TRIM.search(rest) or _DRAG.search(rest) or (_SOME_WAY.search(rest) and not _OF_A_SIGN.search(rest)):
            return StatedTrim(line, None)
    return None


def _line(text: str) -> str:
    """Text in lower case, without the "1 cm trim" of any moment that it defines."""
    line = plain(_LEADERS.sub(" ", text[:_LONGEST])).casefold()
    return _STEP_OF_A_MOMENT.sub(";", line) if _MOMENT.search(line) else line


def _agree(first: StatedTrim, second: StatedTrim) -> bool:
    if first.value is None or second.value is None:
        return False
    if first.unit and second.unit and first.unit is not second.unit:
        return first.value == second.value == 0
    return first.value == second.value or (first.by_the_bow != second.by_the_bow and first.value == -second.value)


def _trims_in(title: str) -> Iterator[StatedTrim]:
    line = _line(title)
    for form in _FORMS:
        yield from map(_trim, form.finditer(line))
        line = form.sub(";", line)
    yield from (StatedTrim(match[0], 0.0) for match in _LEVEL.finditer(line))


def _trim(match: re.Match[str]) -> StatedTrim:
    parts, text, rest = match.groupdict(""), match[0].strip(), match.string[match.end() :]
    number = figure_of(parts["digits"])
    is_cut_short = _RUNS_ON.match(rest) or (
        text.endswith(parts["digits"]) and parts["digits"].isdigit() and re.match(r" \d", rest)
    )
    if number is None or is_cut_short or _A_BOUND.search(match.string, 0, match.start()):
        return StatedTrim(text, None)
    brackets = re.findall(r"[(\[]([^,;)\]]*)", text)
    unit = number.unit or next(filter(None, map(find_unit, [parts["unit"], *brackets])), None)
    if parts.get("angle") and not unit:
        unit = find_unit("deg")
    value, over = number.ungrouped, parts["over"].strip(" /")
    if fraction := _FRACTION.fullmatch(f"{parts['digits']}/{over}"):
        value, over = value / int(fraction[2]), ""
    if unit and unit.name == "mm" and number.ambiguous:
        value *= 1000
    if value == 0:
        return StatedTrim(text, 0.0, unit)
    way = _way(parts)
    # "Trim - 0.5" may be negative or not, and "Trim aft -0.5" may be by the stern or by the bow.
    in_doubt = parts["sign"] == "- " if not way else parts["sign"] == "-" and not parts["after"]
    if in_doubt or (unit and unit.quantity not in (LENGTH, ANGLE)):
        return StatedTrim(text, None)
    is_negative = way == "aft" if way else parts["sign"] == "-"
    return StatedTrim(text, -value if is_negative else value, unit, bool(way), over)


def _way(parts: dict[str, str]) -> str:
    """The end that the text says is down, if it does."""
    if letter := parts.get("letter"):
        return "aft" if letter == "a" else "forward"
    words = parts["after"] or parts.get("before") or parts.get("first")
    return direction_of(words.split()[-1]) if words else ""
