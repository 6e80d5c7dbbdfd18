"""Sheets that were once misread or refused, as they came and as people and spreadsheets save them again."""

import csv
import io
import random
import re
from pathlib import Path

import pytest

from tests.stability.readers.sheets.support import asked, inspect, read
from tests.stability.readers.tables.support import ods, xls, xlsx

CASES = Path(__file__).parent / "cases"


def weight(name, kind, pounds, lcg, tcg, vcg):
    return {"name": name, "kind": kind, "weight": pytest.approx(pounds / 2240), "lcg": lcg, "tcg": tcg, "vcg": vcg}


RAFTS, LEAD = weight("Rafts", "gear", 1250, 12, 0, 7), weight("Lead", "fixed-ballast", 2240, 15, 0, 1)
WEIGHTS = {
    "quoted-thousands.csv": [RAFTS, LEAD],
    "accounting-zero.csv": [RAFTS],
    "item-named-total.csv": [RAFTS, weight("Total flooding CO2 system", "gear", 300, 10, 0, 4)],
    "two-of-one-name.csv": [
        weight("Life raft", "gear", 150, 12, 4, 7),
        weight("Life raft (2)", "gear", 150, 12, -4, 7),
    ],
}
DAMAGE = """Condition,Case,Draft aft (ft),GZ at 0° (ft),"GZ at 2,5° (ft)",GZ at 5° (ft),Remarks
Full load,Void 1,4.5,0,0.125,0.25,"See run 7, page 2"
"""
CURVE = {"angle": [0, 2.5, 5], "gz": [0, 0.125, 0.25]}
CAPACITIES = """Tank,Volume (ft³),LCG (ft),TCG (ft),VCG (ft),Surface inertia (ft⁴)
Fuel 1,0,20,-3,1,16
Fuel 1,1250.5,20,-3,2.5,16
"""
LEVEL = {"tank": "Fuel 1", "lcg": 20, "tcg": -3, "inertia": 16}
SAMPLES = {
    **{name: ("weights", (CASES / name).read_text(), expected) for name, expected in WEIGHTS.items()},
    "damage": (
        "damage_results",
        DAMAGE,
        [{"condition": "Full load", "case": "Void 1", "draft_aft": 4.5, "righting_arms": CURVE}],
    ),
    "capacities": ("capacities", CAPACITIES, [LEVEL | {"volume": 0, "vcg": 1}, LEVEL | {"volume": 1250.5, "vcg": 2.5}]),
}


def text(rows, **dialect):
    stream = io.StringIO()
    csv.writer(stream, **dialect).writerows(rows)
    return stream.getvalue()


def figures(rows, change):
    return [[change(cell) if re.fullmatch(r" *-?\d[\d.,]* *", cell) else cell for cell in row] for row in rows]


def number(cell):
    return float(cell.replace(",", ""))


def units_below(rows):
    parts = [re.fullmatch(r"(.*?)(?: \((.*)\))?", heading).groups("") for heading in rows[0]]
    return [*zip(*parts, strict=True), *rows[1:]]


WAYS = {
    "as it came": text,
    "quoted": lambda rows: text(rows, quoting=csv.QUOTE_ALL),
    "pasted": lambda rows: text(rows, delimiter="\t"),
    "semicolons": lambda rows: text(figures(rows, lambda cell: f"{number(cell):g}"), delimiter=";"),
    "German": lambda rows: text(
        figures(rows, lambda cell: f"{number(cell):,.3f}".translate(str.maketrans(",.", ".,"))), delimiter=";"
    ),
    "French": lambda rows: text(
        figures(rows, lambda cell: f"{number(cell):,g}".replace(",", "\u202f").replace(".", ",")), delimiter=";"
    ),
    "typographic minus": lambda rows: text(figures(rows, lambda cell: cell.replace("-", "−"))),
    "UTF-16": lambda rows: text(rows, delimiter="\t").encode("utf-16"),
    "Windows": lambda rows: text(rows).encode("cp1252", "replace"),
    "Mac": lambda rows: text(rows, lineterminator="\r").encode("mac_roman", "replace"),
    "DOS": lambda rows: text(rows).encode("cp437", "replace"),
    "capitals": lambda rows: text([[cell.upper() for cell in rows[0]], *rows[1:]]),
    "square brackets": lambda rows: text([[cell.replace("(", "[").replace(")", "]") for cell in rows[0]], *rows[1:]]),
    "wrapped headings": lambda rows: text([[cell.replace(" (", "\n(") for cell in rows[0]], *rows[1:]]),
    "units below": lambda rows: text(units_below(rows)),
    "title and footer": lambda rows: text([["Hull 12", "Rev B"], [], *rows, [], ["Checked in May", "page 1"]]),
    "margins": lambda rows: text([[""] * 9, *(["", *row, "", ""] for row in rows)]),
    "reversed columns": lambda rows: text([row[::-1] for row in rows]),
    "headings repeated": lambda rows: text([*rows[:2], rows[0], *rows[2:]]),
    "xlsx": lambda rows: xlsx(Cover=[["Rev A"]], List=figures(rows, number)),
    "xls": lambda rows: xls(List=figures(rows, number)),
    "ods of text": lambda rows: ods(List=rows),
}


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("sample", SAMPLES)
def test_a_sheet_saved_again(sample, way):
    name, content, expected = SAMPLES[sample]
    assert read(WAYS[way](list(csv.reader(io.StringIO(content)))), name) == expected


def test_a_damaged_sheet_gives_entries_or_problems_and_never_raises():
    chance = random.Random(1)
    junk = [
        "",
        "-",
        "Total",
        "1,250",
        "2.500",
        "1e308",
        "nan",
        "4 S",
        "12 tons",
        "3' 6",
        "Qty",
        "V. Mom",
        "sinks",
        "(m)",
    ]
    for _ in range(300):
        name, content, _ = chance.choice(list(SAMPLES.values()))
        rows = list(csv.reader(io.StringIO(content)))
        rows.append(list(rows[-1]))
        for row in chance.choices(rows, k=3):
            start = chance.randrange(len(row))
            row[start : start + chance.randrange(2)] = [chance.choice(junk)]
        content = text(rows, delimiter=chance.choice(",;\t "))
        offered = [option for option in inspect(content, name).options if option.question or chance.random() < 0.1]
        answers = {option.key: chance.choice(option.alternatives or [("3", "")])[0] for option in offered}
        reading = inspect(content, name, answers=answers)
        assert bool(reading.entries) != bool(reading.problems), content


def test_a_tab_of_notes_is_passed_over_with_a_word():
    reading = inspect((CASES / "tab-of-notes.xlsx").read_bytes())
    assert reading.entries == [RAFTS, LEAD]
    assert 'Only sheet "Sheet1" was read, and not "Sheet2".' in reading.notes


@pytest.mark.parametrize("way", ["as it came", "quoted", "pasted", "UTF-16", "units below", "margins", "ods of text"])
def test_a_dot_that_may_group_thousands_is_asked_about(way):
    content = WAYS[way](list(csv.reader((CASES / "thousands-dot.csv").read_text().splitlines(), delimiter=";")))
    assert asked(content, units="metric") == {"decimal"}


@pytest.mark.parametrize(("mark", "tonnes"), [("comma", 2.5), ("point", 0.0025)])
def test_the_answer_settles_the_dot(mark, tonnes):
    content = (CASES / "thousands-dot.csv").read_bytes()
    assert asked(content, units="metric") == {"decimal"}
    assert [each["weight"] for each in read(content, units="metric", answers={"decimal": mark})] == [0.092, tonnes]


def test_another_figure_settles_the_dot():
    content = (CASES / "thousands-dot.csv").read_text().replace(";4;", ";4,5;")
    assert read(content, units="metric")[1]["weight"] == 2.5
    assert asked(content.replace("4,5", "4.5"), units="metric") == {"decimal"}  # nobody pads 2.5 kg beside 92
