"""The restrictions of several regimes add up."""

import pytest

from stability import regimes
from stability.assessment.envelope.restrictions import additions_to_letter
from stability.results.restrictions import Phrases, Restriction, StandardClause, Table
from stability.rules.regime import Regime
from stability.vessel.validation import validate
from tests.vessels import example, judge

TABLE = Table(("Ice", "Draft", "GM"), (("Light", "2 ft", "3 ft"), ("Heavy", "1 ft", "4 ft")))


@pytest.fixture(scope="module")
def supply_vessel():
    document = example("supply-vessel")
    report = judge(document)
    return validate(document, "test"), report, report.limits


def add_regime(monkeypatch, *added):
    monkeypatch.setattr(
        regimes, "REGIMES", [*regimes.REGIMES, Regime(name="Made up", rules=(), restrictions=lambda _: added)]
    )


def test_restrictions_and_phrases_add_up(monkeypatch, supply_vessel):
    add_regime(monkeypatch, Restriction(title="Icing", text="Keep to this.", table=TABLE), Phrases(special_cargo="ice"))
    added = additions_to_letter(*supply_vessel)
    assert [restriction.title for restriction in added.restrictions] == ["Stern freeboard", "Icing"]
    assert added.restrictions[1].in_brief == "Keep to this. Light: Draft 2 ft; GM 3 ft. Heavy: Draft 1 ft; GM 4 ft."
    assert added.phrases == Phrases(passengers="offshore workers", special_cargo="ice")


def test_one_regime_cannot_silently_override_anothers_phrase(monkeypatch, supply_vessel):
    add_regime(monkeypatch, Phrases(passengers="scientists"))
    with pytest.raises(ValueError, match="Two regimes"):
        additions_to_letter(*supply_vessel)


def test_a_table_cannot_be_lost_inside_another_clause():
    with pytest.raises(ValueError, match="clause of its own"):
        Restriction(title="Icing", text="Keep to this.", table=TABLE, within=StandardClause.DRAFT)
