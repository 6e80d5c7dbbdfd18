"""The top-heavy example, and variants of it with other passenger counts and waters."""

from stability.solving.study import Study
from stability.vessel.alteration import Alteration
from stability.vessel.validation import validate
from tests.vessels import changed, example

HIGH = example("top-heavy")
PERSON = 185 / 2240


def altered(document, **change):
    return Study(validate(document, "test")).altered(Alteration(**change)).document()


def harsher(passengers, **changes):
    milder = altered(HIGH, passengers=43, upper_passengers=10, waters="protected")
    row = {"waters": "partially-protected", "route": "lakes-bays-sounds", "passengers": passengers}
    return changed(milder, {"details.harsher_waters": [row | {"upper_passengers": max(0, passengers - 33)} | changes]})
