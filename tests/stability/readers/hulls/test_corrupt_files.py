"""However a file is damaged, it is read as a closed solid or refused with an InputError."""

import contextlib
import random

import pytest

from stability import InputError
from tests.stability.readers.hulls.ghs_files import BARGE, CELL, component, gf, part
from tests.stability.readers.hulls.making import HOUSE, binary_stl, box, fused, obj, read, text_stl
from tests.stability.readers.hulls.text_files import CHINES, CONCAVE, DELFTSHIP, WATERLINES, transposed

TRIALS = 100
FILES = {
    "binary.stl": binary_stl(box(without=["deck"]), HOUSE),
    "text.stl": text_stl(hull=box(y=(0, 3), without=["starboard"])).encode(),
    "concave.obj": CONCAVE.encode(),
    "fused.obj": obj(**fused(top=4)).encode(),
    "barge.gf": gf(*BARGE, CELL, component("W", "CELL", 1, -1), part("HULL", "HULL.C", "W")).encode(),
    "waterlines.csv": WATERLINES.encode(),
    "delftship.txt": DELFTSHIP.encode(),
    "chines.csv": CHINES.encode(),
    "columns.csv": transposed(CHINES).encode(),
}
SCRAPS = [b"", b"", b"0", b"1", b"7", b"-", b",", b"\n", b" ", b"x", b"nan", b"1e308", b"1e-320", b"*", b"\xff", b"\0"]


def damaged(data, chance):
    for _ in range(chance.randint(1, 3)):
        at, scrap, lines = chance.randrange(len(data) + 1), chance.choice(SCRAPS), data.split(b"\n")
        line = chance.randrange(len(lines))
        data = chance.choice(
            [
                data[:at],
                data[:at] + scrap + data[at:],
                data[:at] + scrap + data[at + max(len(scrap), 1) :],
                data[:at] + scrap + data[at + len(scrap) :],
                b"\n".join(lines[:line] + lines[line + 1 :]),
                b"\n".join([*lines[:line], chance.choice(lines), *lines[line + 1 :]]),
            ]
        )
    return data


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", FILES)
def test_damaged_files(name):
    chance = random.Random(name)
    for _ in range(TRIALS):
        with contextlib.suppress(InputError):
            read(damaged(FILES[name], chance), name)
