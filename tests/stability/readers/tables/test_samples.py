"""Real published files, against the figures published with them."""

import pytest

from stability.core.errors import InputError
from stability.core.tables import TableKind
from stability.readers.typed import choices_from_answers
from tests.shared import sample
from tests.stability.readers.tables.support import ANGLES, CROSS_CURVES, HYDROSTATICS, asked, inspect, proposed, read

CARGO_SHIP = "cargo_ship_hydrostatics_kn.xlsx"


def answered(kind, answers):
    return read(sample(CARGO_SHIP).read_bytes(), kind, **choices_from_answers(answers).model_dump()).table


def level_row(table):
    return list(zip(table["trim"], table["draft"], strict=True)).index((0, 6.5))


@pytest.mark.parametrize(("name", "points"), [("maxsurf_gz_transposed.txt", 181), ("maxsurf_gz_columns.txt", 91)])
def test_maxsurf(name, points):
    table = read(sample(name).read_bytes()).table
    assert table["angle"] == list(range(points))
    assert (table["gz"][30], table["gz"][40], max(table["gz"])) == (0.345, 0.326, 0.347)


def test_yacht():
    table = read(sample("yacht_gz_short.json").read_bytes()).table
    assert table == {"angle": [0, 10, 20, 30, 40], "gz": [0, 0.4, 0.73, 0.96, 1.1]}


@pytest.mark.parametrize("kind", TableKind)
@pytest.mark.parametrize(
    "name",
    ["shipx_supply_vessel.hyd", "ghs_twin_skegs.GF", "offsets_skiff_ft_in_eighths.csv", "offsets_research_vessel.json"],
)
def test_files_with_no_such_table_are_turned_away(name, kind):
    with pytest.raises(InputError, match="holds no table"):
        read(sample(name).read_bytes(), kind)


def test_the_cargo_ship_offers_what_is_needed_to_map_it():
    data = sample(CARGO_SHIP).read_bytes()
    reading = inspect(data, HYDROSTATICS, sheet="HydrostaticCurves")
    options = {option.key: option for option in reading.options}
    assert ("M", "M (Zmo, м)") in options["columns.km"].alternatives
    assert [row.role for row in reading.rows[:2]] == ["heading", "data"]
    assert asked(data, ANGLES) == ["sheet", "trim_positive"]


def test_the_cargo_ships_russian_headings_take_one_round_of_questions():
    assert proposed(sample(CARGO_SHIP).read_bytes(), HYDROSTATICS) == {
        "sheet": "HydrostaticCurves",
        "columns.displacement": "C",
        "columns.km": "M",
        "trim_positive": "",
    }
    by_draft = proposed(sample(CARGO_SHIP).read_bytes(), CROSS_CURVES, sheet="Pantokarens")
    assert by_draft == {"columns.draft": "B", "trim_positive": ""}


def test_cargo_ship_hydrostatics():
    columns = {"columns.displacement": "C", "columns.km": "Zmo", "columns.kb": "F"}
    table = answered(HYDROSTATICS, {"sheet": "HydrostaticCurves", "trim_positive": "bow", **columns})
    row = level_row(table)
    assert (len(table["draft"]), len(set(table["trim"])), min(table["trim"])) == (6 * 36, 6, -2)
    assert (table["displacement"][row], table["kb"][row], table["km"][row]) == (11205.12, 3.358, 6.571)


def test_cargo_ship_cross_curves():
    table = answered(CROSS_CURVES, {"sheet": "Pantokarens", "columns.draft": "B", "trim_positive": "bow"})
    assert len(table["kn"]) == 6 * 36
    assert table["kn"][level_row(table)][table["angle"].index(30)] == 3.567


def test_cargo_ship_angles():
    table = answered(ANGLES, {"sheet": "Angle", "trim": "0"})
    assert table["angle"][table["draft"].index(6.5)] == pytest.approx(57.66, abs=0.01)
    assert len(set(answered(ANGLES, {"sheet": "DeckAngle", "trim_positive": "bow"})["trim"])) == 6
