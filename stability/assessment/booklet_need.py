"""Says whether the rules call for a trim and stability booklet besides the letter, and why."""

from collections.abc import Callable, Iterator, Sequence

from stability.results.findings import Finding, Outcome, counted
from stability.results.limits import Limits
from stability.results.report import ReportSummary

Findings = Callable[[], Sequence[Finding]]


def why_booklet_is_called_for(report: ReportSummary, limits: Limits, findings: Findings) -> str | None:
    """The reasons with their citations, or None if a letter with these limits tells the master enough.

    A fishing vessel's instructions may take any form (28.530), and a proof test gives no figures for a booklet.
    `findings` gives the report's. It is called only for a barge or a vessel that lifts, since they may be slow to read.
    """
    if limits.as_instructions or limits.draft is None:
        return None
    applying = {rule.id for rule in report.applicability.rules if rule.binds}
    if required := " ".join(_required(applying, findings)):
        return required
    # 170.105 excuses a barge whose every load is within the proportions of 174.020.
    if "174.020" in applying and {each.outcome for each in findings() if each.id == "174.020"} == {Outcome.PASS}:
        return None
    return _asks_too_much(report, limits)


def _required(applying: set[str], findings: Findings) -> Iterator[str]:
    if "170.165" in applying:
        yield "The vessel is under the 2008 IS Code, which requires an approved booklet (46 CFR 170.165; Part A 2.1.6)."
    # A lift below the threshold of 173.005 is under none of the rules for lifting.
    if "173.020" in applying and any(each.id.startswith(("173.020", "173.025")) for each in counted(findings())):
        yield "The vessel lifts, so a booklet must give the limits on its hook load (46 CFR 170.125)."


def _asks_too_much(report: ReportSummary, limits: Limits) -> str | None:
    """A booklet is excused only while the master can keep the letter's limits without one."""
    tasks = list(_calculations(limits))
    if report.applicability.subchapter != "T":
        tasks += _choices(limits)
        rule = "A booklet is required unless the letter tells the master enough (46 CFR 170.110)."
    else:
        rule = "For such a vessel, the Marine Safety Center may require a booklet (46 CFR 178.220)."
    return f"To keep these limits, the master must {', and '.join(tasks)}. {rule}" if tasks else None


def _calculations(limits: Limits) -> Iterator[str]:
    """What the master cannot do without hydrostatics, tank tables and a loading sheet."""
    if limits.kg_curve:
        yield "work out the KG of each load"
    elif limits.envelope and limits.envelope.needs_gm_table:
        yield "work out the GM of each load"


def _choices(limits: Limits) -> Iterator[str]:
    """What the master can do from the letter, but not at a glance."""
    plans = limits.envelope.plans if limits.envelope else ()
    if limits.cargo_chart:
        yield "take the weight and height of deck cargo from a table"
    if len(plans) > 1:
        yield f"choose among {len(plans)} loading plans"
    if any(plan.in_step is not None for plan in plans):
        yield "keep the tanks in step through the voyage"
    if limits.subdivision and limits.subdivision.cross_flooding_by_hand:
        yield "cross-flood by hand after damage"
