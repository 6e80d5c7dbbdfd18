"""Which rules a letter cites, and how it lists them. Each is cited by its findings' own citation."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby

from stability.results.citations import CFR, Source, in_order, section_of
from stability.results.findings import Finding, Outcome, counted

# A rule that is not met under another load has an id such as 170.110:range:170.170(a) or 170.110:exposed:171.050.
UNDER_ANOTHER_LOAD = re.compile(r"170\.110:[a-z-]+:(?P<rule_id>.+)")
CFR_SECTION = re.compile(r"\d{2,3}\.\d{2,}")


def sections_met(findings: Sequence[Finding]) -> list[str]:
    """The stability criteria that were met throughout. One that the reviewer had to decide is not among them."""
    met, not_met = set(), set()
    for finding in counted(findings):
        if finding.outcome is not Outcome.PASS:
            not_met.add(section_of(finding.citation))
            not_met.add(section_of(own_citation(finding.id, finding.citation, findings)))
        elif finding.relative_margin is not None:
            met.add(section_of(finding.citation))
    return in_order(met - not_met)


def paragraphs_attested(findings: Iterable[Finding]) -> list[str]:
    return in_order(finding.citation for finding in findings if finding.basis == "attested")


def own_citation(finding_id: str, citation: str, findings: Iterable[Finding]) -> str:
    """The citation of the rule itself, for a finding that is filed under 170.110 because another load misses it."""
    filed = UNDER_ANOTHER_LOAD.fullmatch(finding_id)
    if filed is None:
        return citation
    rule_id = filed["rule_id"]
    # The id does not name its source, so the source is taken from another finding of that source or section.
    for finding in findings:
        source = _source_of(finding)
        same_prefix = bool(source.prefix) and rule_id.startswith(f"{source.prefix}:")
        if same_prefix or section_of(source.cite(rule_id)) == section_of(finding.citation):
            return source.cite(rule_id)
    return CFR.cite(rule_id) if CFR_SECTION.match(rule_id) else citation


def listed(citations: Iterable[str]) -> str:
    """Names each source once: `46 CFR 170.170, 170.173; 2008 IS Code 2.2`."""
    return "; ".join(
        f"{source} {', '.join(citation.removeprefix(f'{source} ') for citation in group)}"
        for source, group in groupby(in_order(citations), key=_source_name)
    )


def _source_of(finding: Finding) -> Source:
    name, _, paragraph = finding.citation.rpartition(" ")
    return Source(name, prefix="" if finding.id.startswith(paragraph) else finding.id.partition(":")[0])


def _source_name(citation: str) -> str:
    return citation.rpartition(" ")[0]
