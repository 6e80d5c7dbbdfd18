"""Where a rule comes from, and how its findings are cited and sorted."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache


@dataclass(frozen=True)
class Source:
    """A published body of rules.

    An id is the source's prefix if it has one, then a paragraph, then any further parts: `IS2008:2.2:area-30`.
    """

    name: str  # as a citation begins
    prefix: str = ""
    edition: str = ""  # empty if the vessel file chooses it, as it does for the CFR

    def paragraph(self, rule_id: str) -> str:
        """The paragraph that an id names, such as `170.173(b)(1)` or `2.2`."""
        return rule_id.removeprefix(f"{self.prefix}:").partition(":")[0]

    def cite(self, rule_id: str) -> str:
        return f"{self.name} {self.paragraph(rule_id)}"


CFR = Source("46 CFR")


@lru_cache(maxsize=4096)
def section_of(citation: str) -> str:
    """A citation or an id, less its paragraphs and parts: `46 CFR 170.173(b)(1)` gives `46 CFR 170.173`."""
    return re.sub(r"(\(\w+\))*(:.*)?$", "", citation)


@lru_cache(maxsize=4096)
def citation_order(citation: str) -> tuple[bool, str, tuple[int, ...], str]:
    """A sort key: the CFR first, then each other source by name, and within a source by number."""
    source, _, paragraph = citation.rpartition(" ")
    numbers = tuple(int(number) for number in re.findall(r"\d+", section_of(paragraph)))
    return source != CFR.name, source, numbers, paragraph


def in_order(citations: Iterable[str]) -> list[str]:
    """Each citation once, sorted."""
    return sorted(set(citations), key=citation_order)
