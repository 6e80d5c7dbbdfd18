"""Which rules a letter cites, and in what order, whatever their source."""

import pytest

from reviews.letters import citations
from stability.results.findings import Finding


def finding(rule_id, citation, outcome="pass", **more):
    return Finding(id=rule_id, citation=citation, title="", edition="", outcome=outcome, relative_margin=0.1, **more)


AREA = finding("IS2008:2.2:area-30", "2008 IS Code 2.2")
PASSED = [
    finding("IS2008:2.10:heel", "2008 IS Code 2.10"),
    AREA,
    finding("171.050", "46 CFR 171.050"),
    finding("170.173(b)(1)", "46 CFR 170.173(b)(1)"),
]


def test_the_cfr_comes_first_and_each_source_is_named_once():
    assert citations.listed(citations.sections_met(PASSED)) == "46 CFR 170.173, 171.050; 2008 IS Code 2.2, 2.10"


def test_a_rule_from_another_source_is_never_called_cfr():
    attested = [AREA.but(basis="attested"), *PASSED]
    assert citations.listed(citations.paragraphs_attested(attested)) == "2008 IS Code 2.2"


@pytest.mark.parametrize(
    ("missed", "cited"),
    [
        (finding("IS2008:2.2:area-40", "2008 IS Code 2.2", "fail"), "2008 IS Code 2.2"),
        (finding("170.110:range:IS2008:2.2:area-40", "46 CFR 170.110", "fail"), "2008 IS Code 2.2"),
        (finding("170.110:exposed:IS2008:2.2:area-30:range", "46 CFR 170.110", "refer"), "2008 IS Code 2.2"),
        (finding("170.110:partially-protected:171.050", "46 CFR 170.110", "fail"), "46 CFR 171.050"),
    ],
)
def test_a_rule_that_any_load_misses_is_cited_as_itself_and_not_as_met(missed, cited):
    findings = [*PASSED, missed]
    assert citations.own_citation(missed.id, missed.citation, findings) == cited
    assert set(citations.sections_met(PASSED)) - set(citations.sections_met(findings)) == {cited}


def test_a_source_with_no_prefix_is_not_taken_for_the_cfr():
    findings = [*PASSED, finding("4.1", "Harbor Code 4.1"), finding("170.110:range:4.1", "46 CFR 170.110", "fail")]
    assert citations.own_citation("170.110:range:4.1", "46 CFR 170.110", findings) == "Harbor Code 4.1"
    assert citations.sections_met(findings) == citations.sections_met(PASSED)


def test_a_rule_whose_source_no_finding_shows_keeps_the_citation_that_it_was_filed_under():
    assert citations.own_citation("170.110:range:ISO:6.2", "46 CFR 170.110", PASSED) == "46 CFR 170.110"
