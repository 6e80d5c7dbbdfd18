"""Whether honest vessels still pass, and how much they must explain: `python -m benchmarks.honest_trial`."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median

from benchmarks.verdicts import command
from benchmarks.verdicts.bench import Bench, Case
from benchmarks.verdicts.judge import Judgment, judge
from tests.naval.yard.orders import THIRDS, Order

COMMONEST = 6


@dataclass(frozen=True)
class Result:
    order: Order
    case: Case
    today: Judgment
    undeserved: bool = False  # whether it no longer passes, and the baseline's pass was a false one


def try_vessel(bench: Bench) -> list[Result]:
    """A seed's honest file and, if its margin is thin, the file just beyond the limit."""
    order = bench.order
    if not order.thin:
        return [Result(order, case, judge(case.path)) for case in [bench.honest(order.usual_strain)] if case]
    strain, *cases = bench.barely_passing()
    judged = [(case, judge(case.path)) for case in cases if case]
    return [
        Result(order, case, today, case.baseline.passes and not today.passes and not bench.deserves_pass(strain))
        for case, today in judged
    ]


def report(results: list[Result]) -> str:
    honest = [result for result in results if result.case.baseline.passes and not result.undeserved]
    undeserved = [f"- {each.order.name}, {each.case.path}: {each.today.verdict}" for each in results if each.undeserved]
    groups = {third.capitalize(): [each for each in honest if each.order.third == third] for third in THIRDS}
    groups = {name: group for name, group in (groups | {"All": honest}).items() if group}
    heads = ["Shown by", "Passed at the baseline", "With a thin margin", "Still pass", "Median decisive", "Most"]
    stopped = [
        f"- {each.order.name}{', thin' * each.order.thin}, {each.case.path}: {each.today.verdict}"
        + "".join(f"\n  - {why}" for why in each.today.why)
        for each in honest
        if not each.today.passes
    ]
    parts = [
        command.table(heads, ([name, *_figures(group)] for name, group in groups.items())),
        command.table(
            ["Shown by", "Commonest decisive fields, and in how many vessels"],
            ([name, _commonest(group)] for name, group in groups.items()),
            words=2,
        ),
        "\n".join([f"{len(stopped)} no longer pass.", *stopped]),
        "\n".join(
            [f"{len(undeserved)} more no longer pass, and are left out since they truly fall short.", *undeserved]
        ),
        command.newly_passing((each.case, each.today) for each in results),
    ]
    return "\n\n".join(parts)


def _figures(group: list[Result]) -> list[object]:
    counts = [len(each.today.decisive) for each in group if each.today.passes]
    thin = sum(each.order.thin for each in group)
    return [len(group), thin, len(counts), f"{median(counts or [0]):g}", max(counts, default=0)]


def _commonest(group: list[Result]) -> str:
    passing = [each.today for each in group if each.today.passes]
    rows = (sorted({re.sub(r"\.\d+", ".*", field) for field in today.decisive}) for today in passing)
    fields = Counter(field for row in rows for field in row)
    return ", ".join(f"`{field}` {count}" for field, count in fields.most_common(COMMONEST)) or "None"


def main(arguments: Sequence[str] | None = None) -> None:
    options = command.parser_for(__doc__, vessels=360).parse_args(arguments)
    with command.benches(options) as benches:
        print(report([result for results in command.each(try_vessel, benches, options.jobs) for result in results]))


if __name__ == "__main__":
    main()
