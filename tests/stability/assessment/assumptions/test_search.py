"""The search for decisive doubts, on a vessel that can take one foot more of KG in all."""

from dataclasses import dataclass

from stability.assessment.assumptions.prover import Loss, Probe
from stability.assessment.assumptions.search import decide
from stability.assessment.assumptions.variation import Doubt, Scale, Variation


@dataclass
class OneFootToSpare:
    """Stands in for the prover. A change is the rise of G itself."""

    runs: int = 0
    governing = everything = (Probe(),)

    def loss(self, changes, probes):
        self.runs += 1
        return Loss(Probe(), None) if sum(changes) > 1 + 1e-9 else None


def doubt(*rises):
    scales = (Scale(stated=2.0, cautious=2 + rise, unit="ft", change=lambda kg: kg - 2) for rise in rises)
    variations = [Variation(field="kg", statement="", supposing="With", by=scale) for scale in scales]
    return Doubt(title="", to_check="", variations=variations)


def test_a_sound_vessel_costs_one_run():
    prover = OneFootToSpare()
    assert (decide(prover, [doubt(0.3), doubt(0.3), doubt(0.4)]), prover.runs) == ({}, 1)


def test_each_that_fails_alone_is_decisive_and_its_limit_is_the_last_figure_that_passes():
    doubts = [doubt(1.01), doubt(0.9), doubt(0.2, 5.0), doubt(0.9)]
    found = decide(OneFootToSpare(), doubts)
    assert {doubts.index(each): (found[each].variation.by.cautious, found[each].limit) for each in found} == {
        0: (3.01, 3.0),
        2: (7.0, 3.0),
    }


def test_if_none_fails_alone_the_smallest_group_is_decisive():
    doubts = [doubt(0.3), doubt(0.5), doubt(0.3), doubt(0.6), doubt(0.1)]
    found = decide(OneFootToSpare(), doubts)
    assert list(found) == [doubts[1], doubts[3]]
    assert (found[doubts[1]].together_with, found[doubts[1]].limit) == ((doubts[3],), None)


def test_a_doubt_whose_variations_fail_only_together_is_decisive_with_no_limit():
    [found] = decide(OneFootToSpare(), [doubt(0.6, 0.6), doubt(0.1)]).values()
    assert (found.by_itself, found.limit, found.together_with) == (False, None, ())


def test_a_doubt_that_is_always_decisive_does_not_hide_a_group():
    tables = Doubt(title="", to_check="", variations=[Variation(field="hydrostatics", statement="")])
    doubts = [tables, doubt(0.6), doubt(0.6)]
    assert list(decide(OneFootToSpare(), doubts)) == doubts
