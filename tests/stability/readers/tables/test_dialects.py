"""However a table is saved, the same numbers come back; however it is damaged, the reader answers in its own words."""

import csv
import io
import json
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stability.core.tables import TABLES, TableKind
from stability.core.units import LENGTH, Units
from stability.readers.typed import parse_figure
from tests.stability.readers.tables.support import (
    ARMS,
    CROSS_CURVES,
    HYDROSTATICS,
    LAYOUTS,
    inspect,
    ods,
    pdf,
    read,
    xls,
    xlsx,
)

METRES = {"m": 1, "ft": 0.3048, "metres": 1, "cm": 0.01}
TONNES = {"t": 1, "LT": 1.0160469088, "kg": 0.001, "lb": 0.00045359237, "short tons": 0.90718474}


def random_table(rng, kind):
    """Each column as (name, label, unit, the unit's size, printed values)."""
    count = rng.randint(3, 12)
    length, weight = rng.choice(list(METRES)), rng.choice([unit for unit in TONNES if unit != "t"])

    def rising(step):
        return [round((i + 1 + rng.random() / 2) * step, 2) for i in range(count)]

    def lengths(name, labels, low):
        return name, rng.choice(labels), length, METRES[length], [round(rng.uniform(low, 9), 2) for _ in range(count)]

    if kind is ARMS:
        heel = "angle", rng.choice(["Heel", "Heel angle", "Angle"]), rng.choice(["deg", "°"]), 1, rising(10)
        return [heel, lengths("gz", ["GZ", "Righting arm", "Righting lever"], -1)]
    displacement = "displacement", rng.choice(["Displacement", "Displ."]), weight, TONNES[weight], rising(900)
    if kind is CROSS_CURVES:
        return [displacement, *(lengths(angle, [f"KN {angle}"], 0) for angle in (10, 20, 30))]
    draft = "draft", rng.choice(["Draft", "Draught"]), length, METRES[length], rising(0.5)
    return [draft, displacement, lengths("km", ["KM", "KMt"], 1), lengths("kb", ["KB", "VCB"], 0)]


def random_file(rng, columns):
    separator = rng.choice([",", ";", "\t", "|", "aligned"])
    point, group = rng.choice([(".", ""), (".", ","), (",", ""), (",", "."), (",", "\u00a0"), (",", " "), (".", "'")])
    marks = str.maketrans({".": point, ",": group, "-": rng.choice("-−")})
    case = rng.choice([str, str.upper, str.lower])
    style = rng.choice(["{} ({})", "{} [{}]", "{}, {}", "row"])
    columns = rng.sample(columns, len(columns)) if columns[0][0] != "displacement" else columns
    if style == "row":
        heading = [[case(column[1]) for column in columns], [column[2] for column in columns]]
    else:
        heading = [[case(style.format(*column[1:3])) for column in columns]]
    body = [[f"{value:,.2f}".translate(marks) for value in row] for row in zip(*(c[4] for c in columns), strict=True)]
    rows = heading + body[:: rng.choice([1, -1])]
    if separator != "aligned" and rng.random() < 0.3:
        rows = [list(row) for row in zip(*rows, strict=True)]
    elif rng.random() < 0.3:
        rows[len(heading) + 2 : len(heading) + 2] = rng.choice([[[]], heading, [["Page 2 of 2"], *heading]])
    margin = [""] * rng.randint(0, 2)
    rows = [margin + row for row in rows]
    rows = [["MV Example, hull 12"], []][: rng.randint(0, 2)] + rows + [[], ["Checked by JS"]][: rng.randint(0, 2)]
    stream = io.StringIO()
    if separator == "aligned":
        align = rng.choice([str.ljust, str.rjust, str.center])
        stream.writelines("".join(align(cell, 30) for cell in row) + "\n" for row in rows)
    else:
        quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
        csv.writer(stream, delimiter=separator, quoting=quoting, lineterminator="\n").writerows(rows)
    text = stream.getvalue().replace("\n", rng.choice(["\n", "\r\n", "\r", "\r\r\n"]))
    return text.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", *["cp1252"] * ("−" not in text)]))


@pytest.mark.parametrize("kind", [ARMS, HYDROSTATICS, CROSS_CURVES])
def test_any_dialect_gives_the_same_numbers(kind):
    for seed in range(250):
        rng = random.Random(seed)
        columns = random_table(rng, kind)
        table = read(random_file(rng, columns), kind).table
        if kind is CROSS_CURVES:
            table |= dict(zip(table["angle"], zip(*table["kn"], strict=True), strict=True))
        for name, _, _, size, values in columns:
            assert list(table[name]) == pytest.approx([value * size for value in values]), seed


@pytest.mark.parametrize("kind", [ARMS, HYDROSTATICS, CROSS_CURVES])
def test_what_is_printed_as_json_reads_back_the_same(kind):
    reading = read((LAYOUTS / "ghs_report.txt").read_bytes(), kind)
    assert (
        read(json.dumps(reading.table | {"facts": reading.facts, "notes": reading.notes}), kind).table == reading.table
    )


@pytest.mark.parametrize("separator", [",", "\t", " ", "     "])
def test_no_spoilt_cell_loses_a_row_unremarked(separator):
    for row in range(5):
        for column in range(3):
            for junk in ["", "x", "1x", "?", "n/a", "#REF!", "see note", "1..2", "-"]:
                rows = [[f"{10 * i + 10}", "0.01", f"0.{i + 1}5"] for i in range(5)]
                rows[row][column] = junk
                lines = [["Heel", "Trim", "GZ"], *rows]
                text = "\n".join(separator.join(cell.ljust(len(separator) - 1) for cell in line) for line in lines)
                reading = inspect(text)
                if reading.table and f"Row {row + 2}," not in " ".join(reading.notes):
                    assert reading.table == {"angle": [10, 20, 30, 40, 50], "gz": [0.15, 0.25, 0.35, 0.45, 0.55]}, text


PIECES = [
    b"",
    b"\n",
    b",",
    b"\t",
    b'"',
    b"  ",
    b"-",
    b"NaN",
    b"9" * 30,
    b"0",
    b"p",
    b"(",
    b"\0",
    b"\xff",
    b"[]",
    b" ft",
]


def damaged(rng, data):
    data = bytearray(data)
    for _ in range(rng.randint(1, 6)):
        at, source = rng.randrange(len(data) + 1), rng.randrange(len(data) + 1)
        piece = rng.choice([*PIECES, data[source : source + rng.randint(1, 90)], rng.randbytes(1)])
        data[at : at + rng.choice([0, 1, len(piece), len(piece), 40])] = piece
    return bytes(data)


def random_choices(rng):
    every = {
        "table": rng.randint(1, 3),
        "orientation": rng.choice(["rows", "columns"]),
        "first_row": rng.randint(1, 20),
        "last_row": rng.randint(1, 40),
        "columns": {rng.choice(["gz", "kn", "km", "angle", "trim", "draft"]): rng.choice(["A", "C", "B:D", "none"])},
        "units": {"displacement": "lb"},
        "decimal": "comma",
        "trim": 0,
        "origin_z": 1,
    }
    return dict(rng.sample(sorted(every.items()), rng.choice([0, 0, 1, 2])))


def originals():
    rows = [["Heel", "GZ"], [0, 0], [10, 0.2]]
    texts = [path.read_bytes() for path in sorted(LAYOUTS.iterdir())]
    texts.append(b'{"displacement": [30, 45], "angle": [10, 20], "kn": [[0.5, 1], [0.4, 0.8]], "assumed_kg": 1}')
    return [*texts, xlsx(A=rows), xls(A=rows), ods(A=rows), pdf(["Heel  GZ", "0     0", "10    0.2"])]


def test_damaged_files_never_raise():
    files = originals()
    for seed in range(2000):
        rng = random.Random(seed)
        kind = rng.choice(list(TableKind))
        reading = inspect(damaged(rng, rng.choice(files)), kind, **random_choices(rng))
        assert (reading.table is None) == bool(reading.problems), seed
        reading.model_dump_json()
        if reading.table:
            TABLES[kind].model_validate(reading.table)


@settings(derandomize=True, database=None, deadline=None, max_examples=300)
@given(st.text("0123456789.,-'\" /eftinm²½−", max_size=14))
def test_typed_text_gives_a_finite_number_or_a_plain_cause(text):
    try:
        assert abs(parse_figure(text, LENGTH, Units.US)) < float("inf")
    except ValueError as error:
        assert any(words in str(error) for words in ["number", "could be", "must be in"])  # noqa: PT017
