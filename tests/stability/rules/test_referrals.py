"""A rule that binds but is not calculated is never dropped."""

import pytest

from tests.vessels import changed, eighty_footer, example, finding, judge, outcome, referred

SUBDIVISION = {"179.210", "171.001(d)", "171.065", "171.070", "171.080", "171.085"}
SMALL = {"length": 10, "passengers": 49, "waters": "protected"}
TYPE_II = {"179.210", "171.070", "171.080"}


@pytest.mark.parametrize(
    ("units", "facts", "expected"),
    [
        ("us", {}, set()),
        ("us", {"passengers": 50}, TYPE_II),
        ("us", {"length": 65}, set()),
        ("us", {"length": 65.01}, TYPE_II),
        ("metric", {"length": 19.8}, set()),
        ("metric", {"length": 19.81}, TYPE_II),
        ("us", {"waters": "exposed"}, {"179.210"}),
        ("us", {"waters": "partially-protected", "length": 40}, set()),
        ("us", {"waters": "partially-protected", "length": 40.01}, {"179.210"}),
        ("metric", {"waters": "partially-protected", "length": 12.2}, set()),
        ("metric", {"waters": "partially-protected", "length": 12.21}, {"179.210"}),
        ("us", {"cold_water_wood": True, "built": "2001-03-10"}, set()),
        ("us", {"cold_water_wood": True, "built": "2001-03-11"}, TYPE_II),
        ("us", {"international": True, "passengers": 12}, set()),
        ("us", {"international": True, "passengers": 13, "built": "2008-12-31"}, {"171.070", "171.080"}),
        ("us", {"international": True, "passengers": 13, "built": "2009-01-01"}, {"171.001(d)", "171.070", "171.080"}),
        ("us", {"passengers": 150}, TYPE_II),
        ("us", {"passengers": 151}, {"171.070", "171.080", "171.085"}),
        ("us", {"gross_tons": 99.9}, set()),
        ("us", {"gross_tons": 100}, {"171.070", "171.080", "171.085"}),
        ("us", {"gross_tons": 100, "international": True}, {"171.065", "171.080", "171.085"}),
        ("us", {"gross_tons": 149, "route": "oceans"}, {"171.070", "171.080", "171.085"}),
        ("us", {"gross_tons": 150, "route": "oceans"}, {"171.065", "171.080", "171.085"}),
        ("us", {"service": "other", "passengers": 50}, TYPE_II),
    ],
)
def test_subdivision(units, facts, expected):
    assert referred(eighty_footer(units, SMALL | facts)) & SUBDIVISION == expected


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, set()),
        ({"vessel.propulsion": "sail"}, {"171.055"}),
        ({"vessel.propulsion": "auxiliary", "vessel.hull_form": "catamaran"}, {"171.057"}),
        ({"vessel.propulsion": "none"}, {"170.170(d):form"}),
        ({"vessel.hull_form": "pontoon"}, {"171.052"}),
        ({"vessel.international": True, "vessel.passengers": 12}, {"170.165"}),
        ({"vessel.towing": True}, {"173.095"}),
        ({"vessel.lifting": True}, {"173.020"}),
        ({"vessel.service": "osv", "vessel.passengers": 16}, {"174.190", "174.200"}),
        ({"vessel.service": "osv", "vessel.passengers": 17}, {"174.190", "174.200", "174.205"}),
        ({"vessel.service": "hopper-dredge"}, {"170.300", "174.310"}),
        ({"vessel.service": "other"}, {"170.001:service"}),
        ({"proof_test": {"deck": "flush"}}, {"178.330"}),
        ({"edition": "pre-2011", "vessel.built": "2011-03-13"}, set()),
        ({"edition": "pre-2011", "vessel.built": "2011-03-14"}, {"170.001:edition"}),
    ],
)
def test_other_rules(changes, expected):
    assert referred(changed(example("launch"), changes)) == expected


@pytest.mark.parametrize(
    "fact", ["length", "built", "gross_tons", "flush_deck", "international", "towing", "lifting", "cold_water_wood"]
)
def test_a_fact_that_could_bring_in_a_rule_is_asked_for(fact):
    assert outcome(changed(example("launch"), {f"vessel.{fact}": None}), "170.001") == "incomplete"


def test_passengers_are_checked_whatever_the_service_is_called():
    assert finding(judge(eighty_footer(vessel={"service": "other"})), "171.050(a)").required == pytest.approx(
        1.5081, 1e-4
    )


def test_matters_not_covered_are_named():
    named = " ".join(judge(example("launch")).not_assessed)
    assert "Drainage" in named
    assert "Watertight integrity" in named
