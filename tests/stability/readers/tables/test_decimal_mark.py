"""Whether a dot or a comma is the decimal mark, from the whole file."""

import pytest

from stability.readers.tables.decimal_mark import Doubt, Series, decimal_mark
from stability.readers.tables.measures import find_unit


def column(text, unit="", *, gradual=False):
    return Series(text.split(), find_unit(unit), gradual)


@pytest.mark.parametrize(
    ("series", "separator", "mark"),
    [
        ([column("92 2500")], ";", "point"),
        ([column("92 2.500"), column("4,5 5")], ";", "comma"),
        ([column("92 2.500"), column("0.500 5")], ";", "point"),
        ([column("1.250 2.500")], ",", "point"),
        ([column("1.250 2.500")], " ", "point"),
        ([column("92 2.125")], ",", "point"),
        ([column("1,250 2,240 92", "lb")], ",", "point"),
        ([column("3,500 2,750", "m")], ",", "comma"),
        ([column("3.500 2.750", "ft")], ";", "point"),
        ([column("1.000 99.999", "mm")], " ", "comma"),
        ([column("100.000", "mm")], " ", "point"),
        ([column("1,000 1,250", "mm")], "\t", "point"),
        ([column("984 1.230 1.476", gradual=True)], " ", "comma"),
        ([column("984 1,230 1,476", gradual=True)], "\t", "point"),
        ([column("1 1.125 2", gradual=True)], ";", "point"),
        ([column("200 1.000", gradual=True)], ";", "comma"),
    ],
)
def test_the_file_settles_the_mark(series, separator, mark):
    assert decimal_mark(series, separator=separator) == mark


@pytest.mark.parametrize(
    ("series", "separator"),
    [
        *(([column("92 2.500", "kg"), column("4 5", "m")], separator) for separator in (";", "\t", ",", " ", "")),
        ([column("1.250 2.500", "t")], ";"),
        ([column("1,250 2,500", "t")], " "),
        ([column("984 1.230")], ";"),
        ([column("984.0 1.230", gradual=True)], ";"),
        ([column("984 1.230", gradual=True), column("1.00 1.25", "m")], ";"),
        ([column("199 1.000", gradual=True)], ";"),
        ([column("984 1.230", gradual=True), column("1.000 1.250", "m")], ","),
    ],
)
def test_a_file_that_does_not_settle_it_is_asked_about(series, separator):
    assert isinstance(decimal_mark(series, separator=separator), Doubt)
    assert decimal_mark(series, separator=separator, chosen="comma") == "comma"


def test_the_doubt_names_the_figure_and_both_its_values():
    doubt = decimal_mark([column("4 5"), column("92 7 2.500")], separator=";")
    assert doubt == (1, 2, '"2.500" could be 2500 or 2.5. Which is the decimal mark?')


def test_a_cell_that_is_not_read_shows_the_mark_unless_it_may_number_an_item():
    weights = [column("92 2.500")]
    assert decimal_mark(weights, separator=";", others=["Gear", "0,45"]) == "comma"
    assert isinstance(decimal_mark(weights, separator=";", others=["1.", "1.1", "1.12"]), Doubt)


@pytest.mark.parametrize(
    ("series", "separator", "mark"),
    [
        ([column("1,250 92", "lb")], ";", "point"),
        ([column("1,250 92", "kg")], "\t", "point"),
        ([column("1,250 92", "kg")], ";", None),
        ([column("1.250 2.125", "kg")], ",", None),
        ([column("1.250 2.125", "t")], ",", "point"),
        ([column("92 2.500", "kg"), column("4.5", "m")], ",", None),
        ([column("92 2.500", "kg"), column("4,5", "m")], ";", "comma"),
        ([column("1.125", "t"), column("4,5 4.5", "m")], ";", None),
    ],
)
def test_a_list_typed_by_hand(series, separator, mark):
    found = decimal_mark(series, separator=separator, by_hand=True)
    assert found == mark if mark else isinstance(found, Doubt)
