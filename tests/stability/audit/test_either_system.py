"""The audit doubts the same figures of one vessel, whichever units it is given in."""

import pytest

from stability.audit import audit
from stability.vessel.validation import validate
from tests.vessels import BOTH_SYSTEMS, changed, eighty_footer, example, in_units


def doubts(document, units):
    found = audit(validate(in_units(document | {"assessed_on": "2026-12-01"}, units), "test"))
    return {(each.quantity, each.condition, each.fields[:1]) for each in found}


@pytest.mark.parametrize("printed_in", BOTH_SYSTEMS)
@pytest.mark.parametrize(("column", "decimals"), [("displacement", 0), ("km", 1), ("immersion", 1), ("kb", 1)])
def test_a_coarsely_printed_column_is_allowed_its_rounding(printed_in, column, decimals):
    launch = in_units(example("launch"), printed_in)
    launch["hydrostatics"][column] = [round(each, decimals) for each in launch["hydrostatics"][column]]
    assert doubts(launch, "us") == doubts(launch, "metric")


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(("kg", "is_doubted"), [(7.06, False), (7.07, True)])
def test_kgs_in_hundredths_of_a_foot_are_never_allowed_hundredths_of_a_meter(units, kg, is_doubted):
    # 10 persons weigh 0.826 LT. At 14 ft they raise 120 LT from 7 ft to 7.048 ft. The allowance is 0.005 ft on each KG
    # and 3% of their moment, which is 0.013 ft in all. With 0.005 m on each it would be 0.036 ft.
    boat = eighty_footer(condition={"kg": 7.0, "stage": "departure", "persons": {"Main": 0}})
    loaded = boat["conditions"][0] | {"name": "Loaded", "kg": kg, "displacement": 120.826, "persons": {"Main": 10}}
    decks = [{"name": "Main", "passengers": 149, "crew": 4, "vcg": 14}]
    boat = changed(boat, {"conditions": [boat["conditions"][0], loaded], "details.decks": decks})
    assert any(fields == ("conditions.1.kg",) for _, _, fields in doubts(boat, units)) is is_doubted


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(("kg", "is_doubted"), [(2.151, False), (2.153, True)])
def test_each_kg_is_allowed_the_rounding_of_its_own_last_place(units, kg, is_doubted):
    # 10 persons weigh 0.839 t. At 4.2 m they raise 120 t from 2.13 m to 2.1444 m. The allowance is 0.005 m on the first
    # KG, 0.0015 m on the second and 3% of their moment, which is 0.0074 m in all.
    empty = {"displacement": 120, "kg": 2.13, "stage": "departure", "persons": {"Main": 0}}
    boat = eighty_footer("metric", condition=empty)
    loaded = boat["conditions"][0] | {"name": "Loaded", "kg": kg, "displacement": 120.839, "persons": {"Main": 10}}
    decks = [{"name": "Main", "passengers": 149, "crew": 4, "vcg": 4.2}]
    boat = changed(boat, {"conditions": [boat["conditions"][0], loaded], "details.decks": decks})
    assert any(fields == ("conditions.1.kg",) for _, _, fields in doubts(boat, units)) is is_doubted
