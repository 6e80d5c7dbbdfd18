"""Whether a damaged mesh is ever healed wrongly: `python -m benchmarks.healing_trial`.

Each boat is damaged in up to three ways, and its healed volume is compared with what it had before.
"""

import argparse
from collections import Counter

from tests.stability.readers.hulls.damage import trial

WIDEST_CRACKS = (1e-3, 3e-2)  # of the length: those that may be healed, and far wider ones


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--boats", type=int, default=1000, help="for each width of crack")
    boats, wrong = parser.parse_args().boats, 0
    for number, widest in enumerate(WIDEST_CRACKS):
        trials = (trial(seed, widest=widest) for seed in range(number * boats, (number + 1) * boats))  # type: ignore[no-untyped-call]
        outcomes = Counter(("missing triangle" in each.damage, each.outcome()) for each in trials)
        for is_holed in (False, True):
            counts = ", ".join(f"{outcomes[is_holed, each]} {each}" for each in ("healed", "refused", "wrong"))
            print(
                f"Cracks up to {widest:.1%} of the length, {'with' if is_holed else 'no'} missing triangles: {counts}"
            )
            wrong += outcomes[is_holed, "wrong"]
    raise SystemExit(bool(wrong))


if __name__ == "__main__":
    main()
