import pytest

from stability.core.errors import InputError
from stability.core.units import ANGLE, AREA, LENGTH, MOMENT, NUMBER, SMALL_MOMENT, SMALL_WEIGHT, WEIGHT, Units
from stability.readers.tables import TableChoices, decode_text
from stability.readers.typed import choices_from_answers, parse_figure


@pytest.mark.parametrize(
    ("text", "quantity", "expected"),
    [
        ("3' 5\"", LENGTH, 3 + 5 / 12),
        ("3′-5½″", LENGTH, 3 + 5.5 / 12),
        ("3 ft 5 in", LENGTH, 3 + 5 / 12),
        ("3'5\"", LENGTH, 3 + 5 / 12),
        ("-3' 5 1/4\"", LENGTH, -(3 + 5.25 / 12)),
        ("3'", LENGTH, 3),
        ("18 in", LENGTH, 1.5),
        ("3.048 m", LENGTH, 10),
        (" 0,65 ", LENGTH, 0.65),
        ("0,650", LENGTH, 0.65),
        ("1.250", LENGTH, 1.25),
        ("−2.5", LENGTH, -2.5),
        ("1,250", WEIGHT, 1250),
        ("1 250", AREA, 1250),
        ("1.250,5", MOMENT, 1250.5),
        ("4,480 lb", WEIGHT, 2),
        ("1 LT", SMALL_WEIGHT, 2240),
        ("2 ft-LT", SMALL_MOMENT, 4480),
        ("900 sq ft", AREA, 900),
        ("38°", ANGLE, 38),
    ],
)
def test_what_people_type(text, quantity, expected):
    assert parse_figure(text, quantity, Units.US) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "quantity", "cause"),
    [
        ("1,250", LENGTH, "could be 1.25 or 1250"),
        ("1,250", ANGLE, "could be"),
        ("1,250", NUMBER, "could be"),
        ("12 tons", WEIGHT, "which tons"),
        ("12 kg", LENGTH, "must be in ft"),
        ("12 ft", NUMBER, "takes no unit"),
        (" ", LENGTH, "enter a number"),
        *(
            (text, LENGTH, "not a number")
            for text in ["nan", "inf", "1e999", "3 5", "3' 14\"", "1_0", "10²", "5a", "1.2.3"]
        ),
    ],
)
def test_what_is_refused(text, quantity, cause):
    with pytest.raises(ValueError, match=cause):
        parse_figure(text, quantity, Units.US)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_decoding(encoding):
    assert decode_text("Heel 30°".encode(encoding)) == "Heel 30°"


def test_answers_become_choices():
    answers = {"sheet": "KN", "table": " 2", "columns.gz": "C", "units.gz": "ft", "origin_x": "−1,5", "trim": ""}
    expected = TableChoices(sheet="KN", table=2, columns={"gz": "C"}, units={"gz": "ft"}, origin_x=-1.5)
    assert choices_from_answers(answers) == expected
    assert choices_from_answers({"assumed_kg": "3' 6\""}, Units.US).assumed_kg == 3.5


@pytest.mark.parametrize(
    "answers",
    [
        {"table": "two"},
        {"units.gz": "t"},
        {"units.displacement": "tons"},
        {"columns.gzz": "A"},
        {"colour": "red"},
        {"decimal": "dot"},
        {"assumed_kg": "3 ft"},
    ],
)
def test_a_bad_answer_is_an_input_error(answers):
    with pytest.raises(InputError, match=next(iter(answers)).partition(".")[0]):
        choices_from_answers(answers)


def test_answers_are_read_as_any_typed_figure_is():
    assert choices_from_answers({"origin_x": "8 1/2"}, Units.US).origin_x == 8.5
    assert choices_from_answers({"displacement": "1,250"}, Units.US).displacement == 1250
    assert choices_from_answers({"specific_gravity": "1,025"}, Units.METRIC).specific_gravity == 1.025
    assert choices_from_answers({"trim": "1.250"}, Units.METRIC).trim == 1.25
    for text in ("1,250", "2.500 kg"):
        with pytest.raises(InputError, match="could be"):
            choices_from_answers({"displacement": text}, Units.METRIC)
