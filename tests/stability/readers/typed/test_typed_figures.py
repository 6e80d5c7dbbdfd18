"""A typed figure, list or set of points is read as it was meant, or refused."""

import random

import pytest

from stability.core.units import ANGLE, LENGTH, NUMBER, PERCENT, POWER, SMALL_WEIGHT, SPEED, VOLUME, WEIGHT, Units
from stability.readers.typed import parse_figure, parse_lengths
from stability.vessel.conversion import convert_document
from stability.vessel.points import parse_points, points_as_text

US, METRIC = Units.US, Units.METRIC


@pytest.mark.parametrize(
    ("text", "quantity", "units", "expected"),
    [
        ("8' 6\"", LENGTH, US, 8.5),
        ("8' 6⅜″", LENGTH, US, 8 + 6.375 / 12),
        ("3 1/2", LENGTH, US, 3.5),
        ("-3-1/2 ft", LENGTH, US, -3.5),
        ("-½", LENGTH, US, -0.5),
        ("8½'", LENGTH, METRIC, 8.5 * 0.3048),
        ("3/4 in", LENGTH, US, 0.0625),
        ("2½°", ANGLE, US, 2.5),
        ("1.250", LENGTH, METRIC, 1.25),
        ("1.250 in", LENGTH, US, 1.25 / 12),
        ("1,250 mm", LENGTH, METRIC, 1.25),
        ("1,250", WEIGHT, US, 1250),
        ("12.345", WEIGHT, METRIC, 12.345),
        ("1,25", WEIGHT, METRIC, 1.25),
        ("1.250,5", WEIGHT, METRIC, 1250.5),
        ("2,500 kg", WEIGHT, METRIC, 2.5),
        ("1.2340", SMALL_WEIGHT, US, 1.234),
        ("1.025", NUMBER, US, 1.025),
        ("1,000 hp", POWER, US, 1000),
        ("745.69987 kW", POWER, US, 1000),
        ("12 kts", SPEED, METRIC, 12),
        ("45 %", PERCENT, US, 45),
        ("500 L", VOLUME, METRIC, 0.5),
        ("1,500l", VOLUME, US, 1.5 / 0.3048**3),
    ],
)
def test_a_figure(text, quantity, units, expected):
    assert parse_figure(text, quantity, units) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "quantity", "units", "cause"),
    [
        ("1,250", WEIGHT, METRIC, "could be 1.25 or 1250"),
        ("1,250 t", WEIGHT, US, "could be 1.25 or 1250"),
        ("2.500 kg", WEIGHT, METRIC, "could be 2.5 or 2500"),
        ("1.234", SMALL_WEIGHT, US, "could be 1.2340 or 1234"),
        ("1.250 mm", LENGTH, METRIC, "could be"),
        ("1,250", LENGTH, US, "could be"),
        ("1,025", NUMBER, US, "could be"),
        ("12 T", WEIGHT, US, "which tons"),
        ("1/2", PERCENT, US, "not a percentage"),
        *((text, LENGTH, US, "not a number") for text in ["8'125", "8-6", "8 6", "12/8", "1/2/3", "3 1/2 4", "5 aft"]),
    ],
)
def test_a_figure_in_doubt(text, quantity, units, cause):
    with pytest.raises(ValueError, match=cause):
        parse_figure(text, quantity, units)


def test_lengths_that_each_have_a_word_for_feet():
    assert parse_lengths("8 ft 10 ft 12 ft 6 in", US) == [8, 10, 12.5]


def test_a_count_has_no_decimals():
    assert parse_figure("1,000", NUMBER, METRIC, is_count=True) == 1000
    with pytest.raises(ValueError, match="could be 1 or 1000"):
        parse_figure("1.000", NUMBER, METRIC, is_count=True)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *(
            (text, [26, 34, 142])
            for text in ["26, 34, 142", "26,34,142", "26 34 142", "26;34; 142;", "26\t34\t142", "26\r\n34\r\n142\r\n"]
        ),
        ("26 , 34 ,42,", [26, 34, 42]),
        ("26.5,34", [26.5, 34]),
        ("-2,-1", [-2, -1]),
        ("8' 6\"", [8.5]),
        ("8' 6", [8.5]),
        ("8 ft 6 in", [8.5]),
        ("8' - 6\" 9'-3\" 7'", [8.5, 9.25, 7]),
        ("8'6\",9'3\"", [8.5, 9.25]),
        ("10, 26' 6\", 72", [10, 26.5, 72]),
        ("8'; 6\"", [8, 0.5]),
        ("8 1/2 9 1/4", [8.5, 9.25]),
        ("1 1/2 in 3 in", [0.125, 0.25]),
        ("8,5; 9; 7,25", [8.5, 9, 7.25]),
        ("8,5\t7,125", [8.5, 7.125]),
        ("0,05 0,06", [0.05, 0.06]),
        ("1,5 in, 4,5 in", [0.125, 0.375]),
        ("3,048 mm, 6 096 mm", [10, 20]),
        ("0, 6 in", [0, 0.5]),
    ],
)
def test_a_list(text, expected):
    assert parse_lengths(text, US) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *(
            (text, "one figure or two")
            for text in ["26, 34,42, 58", "26 34,42 58", "8,5", "26,34,42, 58,5", "26.5; 34,42", "38,41 mm", "1,250"]
        ),
        ("8', 6\"", "one length or two"),
        ("8 ft, 6 in", "one length or two"),
        ("38, 41 mm", '"38" could be in ft or mm'),
        ('8 6"', "could be in ft or in"),
        ("26, 34 142", "not clearly one figure"),
        ("1 050", "not clearly one figure"),
        ("1,250; 2,500", "could be 1.25 or 1250"),
        ("26,, 34", "value 2 is missing"),
        ("26\t\t34", "value 2 is missing"),
        *((text, "not a number") for text in ["8 6, 9 0", "12 - 18", "12-18", "4' 8 12", "26. 34.42.58", "26 and 34"]),
    ],
)
def test_a_list_in_doubt(text, cause):
    with pytest.raises(ValueError, match=cause):
        parse_lengths(text, US)


@pytest.mark.parametrize(
    ("text", "expected"),
    [("12,18", [12, 18]), ("12,5, 18", [12.5, 18]), ("12,5 18,5", [12.5, 18.5]), ("1', 6\"", [1, 0.5])],
)
def test_a_fixed_count_settles_a_comma(text, expected):
    assert parse_lengths(text, US, 2) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0,5 2,5 3\n10,5 3\n20,5 2,5 3", "line 2 has 2 values"),
        ("10,5;3", "line 1 has 2 values"),
        ("10' 6\" 3", "line 1 has 2 values"),
        ("0\t\t3", "line 1: value 2 is missing"),
        ("0, 5, 3\n\n100, 50, 30 cm", "line 3: .* could be in ft or cm"),
    ],
)
def test_points_in_doubt(text, cause):
    with pytest.raises(ValueError, match=cause):
        parse_points("deck_edge", text, US)


def test_points_in_feet_and_inches_and_with_decimal_commas():
    assert parse_points("profile", "10' 6\" 3' 3\"\n\n0 1 1/2", US) == [[[10.5, 3.25]], [[0, 1.5]]]
    assert parse_points("profile", "1,250\t2\n3,5\t4", METRIC) == [[[1.25, 2], [3.5, 4]]]


def test_a_list_in_any_one_style_is_read_rightly_or_refused():
    chance, read = random.Random(1), 0
    styles = [
        lambda quarters: f"{quarters / 4:g}",
        lambda quarters: f"{quarters / 4:g}".replace(".", ","),
        lambda quarters: f"{quarters // 4}' {quarters % 4 * 3}\"",
        lambda quarters: f"{quarters // 4} {quarters % 4}/4".removesuffix(" 0/4"),
        lambda quarters: f"{quarters * 3} in",
    ]
    for _ in range(1000):
        values, style = [chance.randrange(4, 1200) for _ in range(chance.randint(1, 5))], chance.choice(styles)
        text = "".join(style(value) + chance.choice([", ", ", ", " ", "; ", "\t"]) for value in values)
        expected = [value / 4 for value in values]
        assert parse_lengths(points_as_text(expected), US) == expected
        try:
            found = parse_lengths(text, US)
        except ValueError:
            continue
        read += 1
        assert found == pytest.approx(expected), text
    assert read > 500


def test_switching_units_does_not_settle_a_doubt():
    converted = convert_document({"units": "metric", "lightship": {"weight": "1,250"}}, US)
    assert converted["lightship"]["weight"] == "1,250 (typed in t)"


def test_switching_units_does_not_make_a_doubt():
    pounds = f"{75.125 / 0.45359237:.10f}"
    converted = convert_document({"units": "us", "vessel": {"weight_per_person": pounds}}, METRIC)
    assert converted["vessel"]["weight_per_person"] == pytest.approx(75.125)
