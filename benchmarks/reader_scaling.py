"""How the table reader's time and memory grow with ten times the rows: python -m benchmarks.reader_scaling"""

import json
import math
import time
import tracemalloc

from stability.core.tables import MAX_ROWS, TableKind
from stability.core.units import Units
from stability.readers.tables import read_table

HEADINGS = ["Heel (deg)", "Trim (deg)", "GZ (m)"]
REPEATS = 3


def files(count: int) -> dict[str, bytes]:
    angles = [180 * row / count for row in range(count)]
    figures = [(angle, angle / 500, math.sin(math.radians(angle))) for angle in angles]
    rows = [HEADINGS, *([f"{value:.5f}" for value in row] for row in figures)]
    return {
        "CSV": "\n".join(",".join(row) for row in rows).encode(),
        "Printout": "\n".join("".join(cell.rjust(14) for cell in row) for row in rows).encode(),
        "JSON": json.dumps(dict(zip(HEADINGS, zip(*figures, strict=True), strict=True))).encode(),
    }


def cost(data: bytes) -> tuple[float, float]:
    """The least processor seconds of a few readings, and the peak megabytes of one more."""

    def seconds() -> float:
        start = time.process_time()
        read_table(data, name="benchmark", kind=TableKind.RIGHTING_ARMS, units=Units.METRIC)
        return time.process_time() - start

    least = min(seconds() for _ in range(REPEATS))
    tracemalloc.start()
    seconds()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return least, peak / 2**20


def main() -> None:
    small, large = files(MAX_ROWS // 10), files(MAX_ROWS)
    print(f"{MAX_ROWS // 10:,} rows, then {MAX_ROWS:,}")
    for name in small:
        (time_1, memory_1), (time_10, memory_10) = cost(small[name]), cost(large[name])
        print(
            f"{name:9} {time_1:.2f} s to {time_10:.2f} s (×{time_10 / time_1:.1f}); "
            f"{memory_1:.1f} MB to {memory_10:.1f} MB (×{memory_10 / memory_1:.1f})"
        )


if __name__ == "__main__":
    main()
