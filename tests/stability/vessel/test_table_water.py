"""A table that states its water is converted to the vessel's, and one at a single trim is referred."""

import json

import pytest
from pytest import approx

from stability.audit import audit
from stability.vessel.files import load_vessel
from stability.vessel.validation import validate
from tests.stability.audit import box
from tests.vessels import BOTH_SYSTEMS, changed, eighty_footer, example, finding, in_units, judge

RULE = "170.075:hydrostatics"
FRESH = "Specific Gravity = 1.000\nDraft (m),Displ (t),KMT (m),TPC\n1,180,3.5,1.8\n1.5,270,2.75,1.8\n2,360,2.5,1.8\n"


def loaded(**more):
    return load_vessel(
        json.dumps(eighty_footer("metric", hydrostatics="h", **more)).encode(), "", lambda _: FRESH.encode()
    )


def test_a_table_for_fresh_water_carries_more_in_the_sea():
    table = loaded().hydrostatics
    assert table.displacement == approx([184.5, 276.75, 369])
    assert table.immersion == approx([1.845] * 3)
    assert (table.draft, table.km) == ((1, 1.5, 2), (3.5, 2.75, 2.5))
    assert loaded(specific_gravity=1.0).hydrostatics.displacement == (180, 270, 360)


def test_the_vessel_file_keeps_the_table_as_it_was_submitted():
    document = loaded().document()
    assert (document["hydrostatics"]["displacement"], document["hydrostatics"]["specific_gravity"]) == (
        [180, 270, 360],
        1,
    )
    assert validate(document, "").hydrostatics.displacement == approx([184.5, 276.75, 369])


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
def test_every_table_for_the_sea_is_entered_deeper_in_fresh_water(units):
    """The box carries 400 t a meter in fresh water, so 800 t floats at 2 m. These tables are for 410 t a meter."""
    hydrostatics, cross_curves = box.hydrostatics(), box.cross_curves(drafts=(1.75, 2, 2.25))
    angles = {"displacement": [700, 800, 900], "angle": [44, 40, 36]}
    tables = {"hydrostatics": hydrostatics, "cross_curves": cross_curves, "downflooding_angles": angles}
    for table in tables.values():
        table.update(displacement=[1.025 * weight for weight in table["displacement"]], specific_gravity=1.025)
    vessel = box.vessel(units, {"kg": box.KG}, **tables)
    report, metre = judge(vessel.document()), 1 if units == "metric" else 1 / 0.3048
    condition = report.conditions[0]
    assert (condition.draft, condition.gm) == approx((2 * metre, box.GM * metre))
    assert condition.downflooding_angle == approx(40)
    assert vessel.cross_curves.displacement[1] == approx(vessel.conditions[0].displacement)
    assert "Cross curves: converted from water of specific gravity 1.025 to 1." in report.notes


def test_the_report_names_a_table_that_was_not_converted_beside_one_that_was():
    hydrostatics = box.hydrostatics() | {"specific_gravity": 1.01}
    vessel = box.vessel("metric", {"kg": box.KG}, hydrostatics=hydrostatics, cross_curves=box.cross_curves())
    assert "Cross curves: the table does not state its water, which is taken as 1." in judge(vessel.document()).notes


def test_a_converted_table_is_audited_to_the_places_that_it_was_printed_to():
    """A small box of 7.3 t a meter, with its displacements rounded to whole tonnes."""
    drafts = [1, 1.25, 1.5, 1.75, 2]
    table = {"draft": drafts, "km": [3] * 5, "volume": [7.3 * draft for draft in drafts], "specific_gravity": 1.0}
    table["displacement"] = [round(volume) for volume in table["volume"]]
    vessel = box.vessel(
        "metric", {"displacement": 10}, {"lbp": 4, "beam": 2}, hydrostatics=table, specific_gravity=1.025
    )
    assert [each.reason for each in audit(vessel) if each.quantity == "displacement"] == []


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize(("gravity", "outcome"), [(1.025, "pass"), (1.02, "pass"), (1.019, "refer"), (1.031, "refer")])
def test_a_curve_for_other_water_is_referred(units, gravity, outcome):
    document = in_units(changed(example("launch"), {"conditions.0.righting_arms.specific_gravity": gravity}), units)
    assert finding(judge(document), RULE).outcome == outcome


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
@pytest.mark.parametrize("trim", [-0.3, 0.05, None])
def test_a_table_at_a_single_trim_is_referred_however_near_the_conditions_are(units, trim):
    table = box.trimmed_hydrostatics([-0.3]) | {"level": False}
    vessel = box.vessel(units, {"kg": box.KG} | ({"trim": trim} if trim else {}), hydrostatics=table)
    assert finding(judge(vessel.document()), RULE).outcome == "refer"
