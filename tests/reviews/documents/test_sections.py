"""The sections that documents share: criteria, conditions and the model."""

import math
import re
from xml.etree import ElementTree

import pytest

from reviews.documents.parts import Figure
from reviews.documents.sections.conditions import MOST_WEIGHTS, condition_sections
from reviews.documents.sections.criteria import criteria_parts
from reviews.documents.sections.model import compartment_parts, opening_parts, tank_parts
from stability.core.errors import InputError
from stability.plots.svg import Sheet
from stability.results.findings import Finding
from stability.results.loading import ConditionLoad, Line, LoadingSummary
from stability.results.report import Report
from stability.vessel.validation import validate
from tests.released.runs import stored_run
from tests.reviews.documents.reading import every_part, facts_in, rows_in, words_in
from tests.vessels import BOTH_SYSTEMS, FOOT, changed, eighty_footer, example, in_units, judge, tabulate


def finding(rule, outcome, attained=1.0, **more):
    figures = {"required": 2.0, "attained": attained, "margin": attained - 2, "relative_margin": attained / 2 - 1}
    return Finding(id=rule, title=rule, citation=rule, edition="current", outcome=outcome, **figures | more)


def results(findings, **options):
    return [(row["Criterion"], row["Result"]) for row in rows_in(criteria_parts(findings, **options))]


@pytest.mark.parametrize(
    ("whole", "missed"), [("pass", "Not needed"), ("refer", "Not met"), ("incomplete", "Not met"), ("fail", "FAIL")]
)
def test_an_alternative_that_is_missed_fails_only_if_its_rule_does(whole, missed):
    findings = [finding("A", whole), finding("B", "fail", part_of="A"), finding("C", "fail", part_of="B")]
    assert results(findings)[1:] == [("B", missed), ("C", missed)]


def test_a_rule_that_is_met_on_one_side_does_not_excuse_the_other():
    findings = [
        *(finding("A", "pass", 3.0, side="port"), finding("B", "fail", part_of="A", side="port")),
        *(finding("A", "fail", side="starboard"), finding("B", "fail", part_of="A", side="starboard")),
    ]
    assert results(findings) == [("A, to starboard", "FAIL"), ("B", "FAIL")]


def test_each_outcome_that_is_not_a_pass_is_shown_whatever_its_side_or_basis():
    findings = [
        finding("A", "pass", 3.0, side="port"),
        finding("A", "fail", 1.5, side="starboard"),
        finding("A", "fail", 1.0, side="starboard", basis="recomputed"),
        finding("A", "refer", 2.5, side="port", basis="recomputed"),
    ]
    assert results(findings) == [("A, to starboard, recomputed", "FAIL"), ("A, to port, recomputed", "REFER")]
    assert "Also FAIL: to starboard, submitted." in words_in(criteria_parts(findings))


def test_a_crowded_page_keeps_the_parts_that_decide_and_every_one_that_fails():
    findings = [
        *(finding("A", "pass", 3.0), finding("A1", "pass", 3.0, part_of="A"), finding("A2", "pass", 9.0, part_of="A")),
        *(finding("B", "fail"), finding("B1", "fail", 0.5, part_of="B"), finding("B2", "pass", 9.0, part_of="B")),
    ]
    assert len(results(findings, room=6)) == 6
    assert [name for name, _ in results(findings, room=5)] == ["A", "A1", "B", "B1"]


def test_a_page_with_some_room_keeps_the_whole_alternative_that_decides():
    attained = {"A(b)(1)": 2.5, "A(b)(2)": 9.0, "A(c)(1)": 3.0, "A(c)(2)": 8.0}
    findings = [finding("A", "pass", 3.0), *(finding(id, "pass", value, part_of="A") for id, value in attained.items())]
    assert [name for name, _ in results(findings, room=4)] == ["A", "A(c)(1)", "A(c)(2)"]
    assert [name for name, _ in results(findings, room=2)] == ["A", "A(c)(1)"]


def test_a_near_miss_does_not_look_equal_to_its_limit():
    [row] = rows_in(criteria_parts([finding("A", "fail", 1.99999)]))
    assert (row["Required"], row["Attained"]) == ("≥ 2", "1.99999")


def stored(name):
    run = stored_run(name)
    return validate(run["document"], "test"), Report.model_validate(run["report"])


@pytest.mark.parametrize(("offset", "side"), [(0.2, "port"), (-0.2, "starboard")])
def test_a_condition_gives_its_list_and_its_drafts_at_the_ends(offset, side):
    """With GZ = 4 sin θ and G 0.2 ft to one side, it rests where tan θ = 0.05, which is 2.9°."""
    half = tabulate(lambda heel: heel)["angle"]
    heels = [-heel for heel in reversed(half[1:])] + half
    arms = [4 * math.sin(math.radians(heel)) + offset * math.cos(math.radians(heel)) for heel in heels]
    document = eighty_footer(condition={"righting_arms": {"angle": heels, "gz": arms}, "tcg": offset})
    report = judge(document)
    afloat = tuple(each.model_copy(update={"draft": 5.5, "trim": -0.8}) for each in report.conditions)
    facts = facts_in(condition_sections(validate(document, "test"), report.model_copy(update={"conditions": afloat})))
    assert facts["List"] == f"2.9° to {side}"
    assert (facts["Draft forward"], facts["Draft aft"], facts["Trim"]) == ("5.10 ft", "5.90 ft", "0.80 ft by the stern")


def test_every_condition_is_plotted_to_one_scale():
    vessel, report = stored("launch.vessel")
    plots = [part for part in every_part(condition_sections(vessel, report)) if isinstance(part, Figure)]
    texts = [re.findall(r'y="([\d.]+)"[^>]*>([\d.]+)<', plot.content.decode()) for plot in plots if "GZ" in plot.alt]
    assert len(texts) == 4 and all(each == texts[0] for each in texts)
    assert max(max(each.gz) for each in report.conditions) > 1.3 * min(max(each.gz) for each in report.conditions)


def test_the_lightest_weights_are_combined_only_where_that_is_allowed():
    """Of weights 1 to 20 at an LCG of their own number, the lightest three come to 6 at (1 + 4 + 9) / 6."""
    vessel, report = stored("launch.vessel")
    lines = [Line(name=f"Item {n}", weight=n, lcg=n, tcg=0, vcg=5) for n in range(1, MOST_WEIGHTS + 3)]
    load = ConditionLoad(name=report.conditions[0].name, lines=lines, total=None)
    report = report.model_copy(update={"loading": LoadingSummary(conditions=[load])})
    whole, brief = (
        [row for row in rows_in(condition_sections(vessel, report, every_weight=every)[:1]) if "Item" in row]
        for every in (True, False)
    )
    assert (len(whole), len(brief)) == (MOST_WEIGHTS + 2, MOST_WEIGHTS)
    assert (brief[-1]["Weight"], brief[-1]["LCG"]) == ("6.000", "2.33")


@pytest.mark.parametrize("units", BOTH_SYSTEMS)
def test_a_tank_has_its_capacity_and_its_frames(units):
    """Frames run from the bow, 2 ft apart to frame 5 and then 1 ft apart. The tank is 4 by 2 by 3 ft."""
    tank = {"name": "Void", "contents": "ballast", "specific_gravity": 1.0, "shape": "box", "fill": 0}
    frames = [{"number": 0, "x": 30}, {"number": 5, "x": 20}, {"number": 15, "x": 10}]
    document = example("tour-boat") | {"frames": frames}
    document["tanks"].append(tank | {"x": [18, 22], "y": [-1, 1], "z": [1, 4]})
    document = in_units(document | {"conditions": document["conditions"][:1]}, units)
    [row] = [row for row in rows_in(tank_parts(validate(document, "test"), judge(document))) if row["Tank"] == "Void"]
    length = 1 if units == "us" else FOOT
    assert row["Frames"] == "7 to 4"
    assert float(row["Volume"]) == pytest.approx(24 * length**3, abs=0.05)
    assert (float(row["LCG"]), float(row["VCG"])) == pytest.approx((20 * length, 2.5 * length), abs=0.001)


def test_a_place_beyond_the_frames_given_has_no_frame():
    vessel, report = stored("launch.with-hull")
    opening = {"y": 0, "z": 9, "closure": "open"}
    changes = {
        "frames": [{"number": 0, "x": 0}, {"number": 10, "x": 20}],
        "openings": [opening | {"name": "Within", "x": 15}, opening | {"name": "Beyond", "x": 20.1}],
    }
    rows = rows_in(opening_parts(validate(changed(vessel.document(), changes), "test"), report))
    assert [row["Frame"] for row in rows[:2]] == ["7.5", "–"]


@pytest.mark.parametrize("frames", [[(0, 0)], [(0, 0), (0, 5)], [(0, 0), (1, 0)], [(0, 0), (9, 5), (4, 10)]])
def test_frames_that_do_not_run_one_way_are_refused(frames):
    with pytest.raises(InputError, match="frames"):
        validate(eighty_footer(frames=[{"number": number, "x": x} for number, x in frames]), "test")


def test_a_compartment_has_the_permeability_that_it_floods_at(office):
    """The rules flood a machinery space at 85%."""
    run = office.draft(name="crabber").revision.latest_run()
    vessel = validate(run.revision.document, "test")
    rows = {row["Compartment"]: row for row in rows_in(compartment_parts(vessel, run.abridged))}
    assert rows["Engine room"]["Permeability"] == "85"
    for case in run.report["damage"]["cases"]:
        printed = [float(rows[name]["Permeability"].removesuffix("*")) / 100 for name in case["compartments"]]
        assert printed == pytest.approx(case["permeabilities"])


def test_a_name_stays_text_in_a_drawing():
    sheet = Sheet(100)
    sheet.text((0, 0), "<a> & </svg>")
    assert ElementTree.fromstring(sheet.svg(50))[0].text == "<a> & </svg>"
