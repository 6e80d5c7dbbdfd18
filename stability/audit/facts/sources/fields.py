"""Sources that are simply other fields, or figures that hold for every vessel."""

from typing import Any

from stability.audit.facts.evidence import Place, Source, Statement, Statements
from stability.core.units import LENGTH, Quantity, Units
from stability.vessel.fields import label_of, value_at


def says_none(text: str | None) -> bool:
    return (text or "").strip().lower().rstrip(".") == "none"


def field(path: str, times: float = 1.0) -> Source:
    """Another field, or a multiple of it. A `*` in its path stands for the row of the fact."""

    def source(place: Place) -> Statements:
        here = path.replace("*", str(place.index)) if "*" in path else path
        if isinstance(value := value_at(place.vessel, here), int | float):
            yield Statement(times * value, ("" if times == 1 else f"{times:.0%} of ") + f"“{label_of(here)}”", (here,))

    return source


def constant(metric: float, words: str, kind: Quantity = LENGTH) -> Source:
    """A figure that holds for any vessel."""

    def source(place: Place) -> Statements:
        yield Statement(kind.convert(metric, Units.METRIC, place.vessel.units), words)

    return source


def always(words: str) -> Source:
    """Something that is so of any vessel."""
    return lambda _: iter([Statement(None, words)])


def filled(*patterns: str) -> Source:
    """The fields, among these, that say that the vessel has something: any answer but 0, No or “none”."""

    def source(place: Place) -> Statements:
        places = (each for pattern in patterns for each in place.evidence.places(pattern, as_typed=True))
        paths = tuple(each.path for each in places if _affirms(each.value))
        if labels := list(dict.fromkeys(f"“{label_of(path)}”" for path in paths)):
            yield Statement(None, f"the file gives {listed(labels)}", paths)

    return source


def _affirms(value: Any) -> bool:
    return bool(value) and not (isinstance(value, str) and says_none(value))


def none_stated(place: Place) -> Statements:
    """Reads a description that says that the vessel has no such thing."""
    if says_none(place.value):
        yield Statement(None, f"“{label_of(place.path)}” is “None”")


def keel_laid_later(place: Place) -> Statements:
    """The keel's date, if it is after that of a test of this vessel."""
    built, lightship = place.vessel.vessel.built, place.vessel.lightship
    of_a_sister = place.path == "lightship.date" and lightship.source == "sister"
    if built and built > place.value and not of_a_sister:
        yield Statement(None, f"the keel was not laid until {built}", ("vessel.built",))


def listed(words: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(words[:-1]), words[-1])))
