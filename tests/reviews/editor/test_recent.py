"""An answer is used again only for the same question, vessel and day."""

import datetime

from reviews.editor.recent import remembered
from stability.vessel.validation import validate
from tests.vessels import changed, example


def test_the_rules_are_asked_again_when_anything_differs():
    asked = []

    def beam(vessel, day):
        asked.append((vessel.vessel.beam, day.day))
        return vessel.vessel.beam

    for width, day in [(12, 1), (12, 1), (12.5, 1), (12, 2), (12, 1)]:
        vessel = validate(changed(example("launch"), {"vessel.beam": width}), "")
        assert remembered(beam, vessel, datetime.date(2027, 1, day)) == width
    assert asked == [(12, 1), (12.5, 1), (12, 2)]
    assert remembered(lambda *_: "another question", vessel, datetime.date(2027, 1, 1)) == "another question"
