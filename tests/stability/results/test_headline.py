"""The sentence that opens a report is always about what the verdict rests on."""

from functools import cache
from itertools import combinations

import pytest

from stability.results.findings import Discrepancy, Finding, Outcome, counted, worst
from stability.results.headline import headline_of
from stability.results.report import Report
from tests.released.runs import stored_run
from tests.vessels import changed, eighty_footer, example, in_units, judge

KM = Discrepancy(quantity="km", condition="Full", submitted=7.5, expected=7.0, unit="ft", reason="KM is too high.")


@cache
def launch():
    return Report.model_validate(stored_run("launch.vessel")["report"])


def found(title, outcome, attained=None, required=2.0, **more):
    if attained is not None:
        margin = attained - required
        more |= {"attained": attained, "required": required, "margin": margin, "relative_margin": margin / required}
    return Finding(id=title, title=title, citation="46 CFR 1", edition="", outcome=outcome, unit="ft", **more)


def headline(*findings, discrepancies=()):
    verdict = worst([*(each.outcome for each in counted(findings)), *(Outcome.REFER for _ in discrepancies)])
    changes = {"verdict": verdict, "findings": findings, "discrepancies": discrepancies}
    return headline_of(launch().model_copy(update=changes))


def test_it_names_the_worst_of_any_mixture_and_never_a_pass_beside_it():
    # From the best to the worst. Only the pass has a margin to rank it by.
    kinds = ["Passing", "discrepancy", "Referred", "Lacking", "Failing"]
    findings = [found("Passing", "pass", 2.01), found("Referred", "refer")]
    findings += [found("Lacking", "incomplete"), found("Failing", "fail")]
    for chosen in (each for size in range(1, 6) for each in combinations(kinds, size)):
        listed = (KM,) if "discrepancy" in chosen else ()
        sentence = headline(*(each for each in findings if each.title in chosen), discrepancies=listed).sentence
        assert [kind for kind in kinds if kind in sentence] == [chosen[-1]], chosen


@pytest.mark.parametrize(
    ("findings", "words"),
    [
        (
            [found("GM", "pass", 2.5, condition="Full")],
            "The governing rule is GM (46 CFR 1) in “Full”: attained 2.5 ft, required 2 ft, a margin of 25%.",
        ),
        (
            [found("GM", "fail", 1.5, condition="Full", case="Hold", side="port"), found("Age", "refer")],
            "The vessel fails GM (46 CFR 1) in “Full” with Hold flooded, port side: attained 1.5 ft, required 2 ft, "
            "a miss of 25%. Besides that, 1 rule is referred.",
        ),
        (
            [found("GM", "fail", 1.9999)],
            "The vessel fails GM (46 CFR 1): attained 1.9999 ft, required 2 ft, a miss of 0.005%.",
        ),
        (
            [found("Arms", "refer", relative_margin=-0.5), found("Maximum GZ", "fail", 1.0, part_of="Arms")],
            "The reviewer must judge Arms (46 CFR 1), on maximum GZ: attained 1 ft, required 2 ft, a miss of 50%.",
        ),
        ([found("Doors", "incomplete", reason="No sill.")], "Doors (46 CFR 1) cannot be checked. No sill."),
        (
            [found("Guards", "incomplete", basis="attested", reason="Gears have guards.")],
            "Guards (46 CFR 1) must still be attested. The statement: Gears have guards.",
        ),
        ([found("Doors", "pass")], "Every requirement that was checked is met."),
        ([], "No rule could be checked with what was given."),
    ],
)
def test_the_words(findings, words):
    assert str(headline(*findings)) == words


def test_a_discrepancy_gives_its_figures_and_the_others_are_counted():
    assert str(headline(found("GM", "pass", 2.5), discrepancies=(KM, KM))) == (
        "The reviewer must judge a discrepancy in “Full”: submitted 7.5 ft, expected 7 ft. KM is too high. "
        "Besides that, 1 other discrepancy is listed."
    )


@pytest.mark.parametrize("units", ["us", "metric"])
@pytest.mark.parametrize(
    ("document", "verdict"),
    [
        (example("launch"), "pass"),
        (example("top-heavy"), "fail"),
        (eighty_footer(), "incomplete"),
        (changed(example("launch"), {"lightship.source": "estimate"}), "refer"),
    ],
)
def test_a_real_vessel_s_headline_has_the_outcome_of_its_verdict(document, verdict, units):
    report = judge(in_units(document, units))
    said = headline_of(report)
    assert (report.verdict, said.finding.outcome) == (verdict, verdict)
    assert said.finding.citation in said.sentence
    if verdict in {"pass", "fail"}:
        assert f" {'ft' if units == 'us' else 'm'}, required " in said.sentence
