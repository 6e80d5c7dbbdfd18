"""Nothing is guessed and no row is lost: a doubtful file is a question, and a faulty one is refused by row."""

import datetime
import io
import math
import zipfile

import openpyxl
import pytest

from stability.core.errors import InputError
from stability.core.tables import TableKind
from stability.readers.tables import MAX_FILE_BYTES
from tests.stability.readers.tables.support import (
    ANGLES,
    ARMS,
    CROSS_CURVES,
    HYDROSTATICS,
    asked,
    inspect,
    ods,
    pdf,
    read,
    xlsx,
)

CURVE = "Heel,GZ\n0,0\n10,0.2\n20,0.4\n"
TWO_CONDITIONS = "Departure KG = 2.1\n" + CURVE + "\nArrival KG = 2.4\nHeel,GZ\n0,0\n10,0.1\n20,0.3\n"
STACKED = "Trim,Draft,Displ,KM\n0,1,40,3\n0,2,90,2.5\n0.5,1,41,3.1\n0.5,2,92,2.6\n"


@pytest.mark.parametrize(
    ("text", "kind", "key", "choices", "column", "expected"),
    [
        (
            "Draft,Displ (tons),KM\n1,10,3\n2,20,2",
            HYDROSTATICS,
            "units.displacement",
            {"units": {"displacement": "ST"}},
            "displacement",
            [9.0718474, 18.1436948],
        ),
        (
            "Draft (ft),Displ (t),KM (ft)\n1,10,3\n2,20,2",
            HYDROSTATICS,
            "units.displacement",
            {"units": {"displacement": "t"}},
            "displacement",
            [10, 20],
        ),
        (
            "Draft;Displ;KM\n1;1,234;3\n2;2,468;2",
            HYDROSTATICS,
            "decimal",
            {"decimal": "point"},
            "displacement",
            [1234, 2468],
        ),
        (
            "Draft;Displ;KM\n1;1,234;3\n2;2,468;2",
            HYDROSTATICS,
            "decimal",
            {"decimal": "comma"},
            "displacement",
            [1.234, 2.468],
        ),
        ("Heel,GZ,GZ\n0,0,0\n10,0.2,0.1", ARMS, "columns.gz", {"columns": {"gz": "C"}}, "gz", [0, 0.1]),
        (
            "Heel,GZ,GZ with ice\n0,0,0\n10,0.2,0.1",
            ARMS,
            "columns.gz",
            {"columns": {"gz": "GZ with ice"}},
            "gz",
            [0, 0.1],
        ),
        ("Heel,Residual\n,GZ\n0,-0.1\n10,0.1", ARMS, "columns.gz", {"columns": {"gz": "B"}}, "gz", [-0.1, 0.1]),
        (
            "Draft;Displ;KM\n1;1.250;3\n2;2.500;2",
            HYDROSTATICS,
            "decimal",
            {"decimal": "comma"},
            "displacement",
            [1250, 2500],
        ),
        (TWO_CONDITIONS, ARMS, "table", {"table": 2}, "gz", [0, 0.1, 0.3]),
        (CURVE + "Arrival\n0,0\n15,0.1\n", ARMS, "table", {"table": 2}, "gz", [0, 0.1]),
        (CURVE + "Acme,page two\n30,0.5\n40,0.3\n", ARMS, "last_row", {"last_row": 7}, "gz", [0, 0.2, 0.4, 0.5, 0.3]),
        (CURVE + "Acme,page two\n30,0.5\n", ARMS, "last_row", {"last_row": 4}, "gz", [0, 0.2, 0.4]),
        ("Heel,GZ\n0,0\n0.5,0.3", ARMS, "units.angle", {"units": {"angle": "rad"}}, "angle", [0, math.degrees(0.5)]),
        ("LBP 80 ft\n" + CURVE, ARMS, "units.gz", {"units": {"gz": "ft"}}, "gz", [0, 0.06096, 0.12192]),
        ("Heel,GZ (t)\n0,0\n10,0.2", ARMS, "units.gz", {"units": {"gz": "m"}}, "gz", [0, 0.2]),
        ("Heel,RM (t-m)\n0,0\n10,8", ARMS, "displacement", {"displacement": 40}, "gz", [0, 0.2]),
        ("Heel,GZ\n0,0\n-10,0.2", ARMS, "port_arms", {"port_arms": "positive"}, "gz", [-0.2, 0]),
        ("Heel,GZ\n0,0\n10p,-0.2", ARMS, "port_arms", {"port_arms": "negative"}, "gz", [-0.2, 0]),
        ("Heel,GZ\n-10,0.3\n0,-0.1\n10,0.1", ARMS, "port_arms", {"port_arms": "positive"}, "gz", [-0.3, -0.1, 0.1]),
        (STACKED, HYDROSTATICS, "trim_positive", {"trim_positive": "stern"}, "trim", [-0.5, -0.5, 0, 0]),
        (STACKED.replace("Trim", "Trim (deg)"), HYDROSTATICS, "trim", {"trim": 0.5}, "km", [3.1, 2.6]),
        ("Draft,Displ,GMt\n1,10,3\n2,20,2", HYDROSTATICS, "assumed_kg", {"assumed_kg": 1.5}, "km", [4.5, 3.5]),
        ("Displ,GZ 10,GZ 20\n30,0.5,1\n45,0.4,0.8", CROSS_CURVES, "assumed_kg", {"assumed_kg": 1.5}, "assumed_kg", 1.5),
        (
            "Draft,Flooding angle,Deck edge angle\n1,50,20\n2,40,10",
            ANGLES,
            "columns.angle",
            {"columns": {"angle": "C"}},
            "angle",
            [20, 10],
        ),
    ],
)
def test_a_doubt_is_asked_and_its_answer_settles_it(text, kind, key, choices, column, expected):
    assert asked(text, kind) == [key]
    with pytest.raises(InputError) as caught:
        read(text, kind)
    assert caught.value.problems[-1].choice == key
    assert "choice:" not in str(caught.value)
    assert read(text, kind, **choices).table[column] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CURVE + "30,NaN", r"row 5: GZ in column B is \"NaN\", which is not a finite number"),
        (CURVE + "inf,inf", "row 5.*not a finite number"),
        (CURVE + "30,1e999", "row 5.*not a number"),
        (CURVE + "30,", "row 5.*is empty"),
        (CURVE + ",0.5", "row 5.*is empty"),
        (CURVE + "3O,0.5", "row 5.*not a number"),
        (CURVE + "3O,O.5", "row 5.*not a number"),
        (CURVE + "thirty,0.5\n40,0.4", "row 5.*not a number"),
        ("Heel,GZ\nO,0.0\n10,0.2\n20,0.4", "row 2.*not a number"),
        ("Heel  GZ\n0     0\n10    0.2\n2O    0.4\n30    0.5", "row 4.*not a number"),
        ("Heel  GZ\n0     0\n10    0.2\n20    O.4", "row 4.*not a number"),
        ("Heel  GZ\n0     0\n10    did not converge\n20    0.4", "row 3.*not a number"),
        (CURVE + "30,0,5", "row 5: has 3 cells for 2 columns"),
        ("Heel,GZ\n0,0,0\n10,0,2", "row 2: has 3 cells for 2 columns"),
        ("Heel,Trim,GZ,Area\n0,0,0,0\n10,0.2,1\n20,0,0.4,4", "row 3: has 3 cells for 4 columns"),
        ("Heel Trim GZ Area\n0 0 0 0\n10 0.2 1\n20 0 0.4 4", "row 3: has a different number of values"),
        (CURVE + '30,0.5,"see\n40,0.4\n50,0.2', "row 5: has an unclosed quotation mark"),
        (CURVE + "10,0.3", "row 5: gives different values from row 3 at angle 10"),
        (CURVE + "\n0,0\n15,0.3", "row 6: starts again from row 2"),
        (CURVE + "200,0.3", "row 5: angle must be at most 180"),
        (CURVE + "30a,0.3", "row 5.*side letter"),
        ("Heel;GZ\n0;0.00\n10;0,25", "row 3.*decimal point"),
        ("Heel;GZ\n0,0;0\n10,0;1.250", "row 3.*would be 1250 m"),
        ("Heel,GZ (m)\n0,0\n10,0.8 ft", "row 3.*is in ft"),
        ("Heel,GZ\n0,0", "at least two rows"),
        ('{"angle": [0, 10], "gz": [0, true]}', "not a number"),
        ('{"angle": [0, 10], "gz": [0, NaN]}', "not a finite number"),
        ('{"angle": [0, 10, 20], "gz": [0, 1]}', "row 4: GZ in column B is empty"),
        ('{"angle": [0, 10], "gz": [0, 1], "gz": [0, 2]}', "twice"),
        (xlsx(Arms=[["Heel", "GZ"], [0, 0], [10, "=A3/50"]]), 'sheet "Arms", row 3.*is empty'),
        (xlsx(Arms=[["Heel", "GZ"], [0, 0], [10, datetime.date(2020, 1, 5)]]), "row 3.*not a number"),
        (pdf([]), "only a picture"),
        (pdf(["Heel  GZ"])[:200], "cannot be opened"),
        (xlsx(Arms=[["Heel"]])[:300], "not a workbook that can be opened"),
        (b"\x89PNG\r\n", "is a picture"),
        (b"", "is empty"),
        ("Dear reviewer,\nthe curves will follow.", "holds no table of righting arms"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "file",
)
def test_a_fault_is_refused_with_its_place_and_cause(content, message):
    with pytest.raises(InputError, match=f"upload: .*{message}"):
        read(content)


@pytest.mark.parametrize(
    ("text", "angle", "gz"),
    [
        ("Heel,GZ\n-20,-0.7\n-10,-0.4\n0,0\n10,0.4\n20,0.7", [-20, -10, 0, 10, 20], [-0.7, -0.4, 0, 0.4, 0.7]),
        ("Heel,GZ\n-20,0.7\n-10,0.4\n0,0\n10,0.4\n20,0.7", [-20, -10, 0, 10, 20], [-0.7, -0.4, 0, 0.4, 0.7]),
        ("Heel,GZ\n-10,-0.3\n0,-0.2\n10,-0.1", [-10, 0, 10], [-0.3, -0.2, -0.1]),
        ("Heel,GZ\n-10,0.1\n0,0\n10,-0.1", [-10, 0, 10], [0.1, 0, -0.1]),
        ("Heel to Port,GZ\n-10,-0.3\n0,0.1\n10,0.5", [-10, 0, 10], [-0.5, -0.1, 0.3]),
        ("Heel,GZ\n0,-0.1\n10p,0.3", [-10, 0], [-0.3, 0.1]),
        ("Heel,GZ\n10p,0.3p\n0,0\n10s,0.3s", [-10, 0, 10], [-0.3, 0, 0.3]),
    ],
    ids=["odd", "even", "listing", "unstable", "positive to port", "lettered heel", "lettered arms"],
)
def test_the_curve_comes_out_odd(text, angle, gz):
    assert read(text).table == {"angle": angle, "gz": gz}


@pytest.mark.parametrize(
    ("heading", "metres"),
    [("GZ (ft)", 0.3048), ("GZ [in]", 0.0254), ("gz_mm", 0.001), ("GZ in feet", 0.3048), ("GZ, cm", 0.01)],
)
def test_a_unit_in_a_heading_is_converted(heading, metres):
    assert read(f"Heel;{heading}\n0;0\n10;2").table["gz"] == pytest.approx([0, 2 * metres])


def test_a_file_that_names_no_units_is_in_the_vessels_and_says_so():
    reading = read(CURVE, ARMS, "us")
    assert reading.table["gz"] == [0, 0.2, 0.4]
    assert reading.notes == ["The file names no unit for GZ: it is assumed to be in ft."]


def test_what_is_left_out_is_noted():
    reading = read("Draft,Displ,KM,LCB\n1,10,3,n/a\ncontinued\n2,20,2,5\n2,20,2,5\nAverage,15", HYDROSTATICS)
    assert reading.table == {"draft": [1, 2], "displacement": [10, 20], "km": [3, 2]}
    notes = " ".join(reading.notes)
    assert all(words in notes for words in ["row 3", "LCB in column D is left out", "counted once", "Row 6"])


def test_figures_go_with_their_own_condition():
    assert [read(TWO_CONDITIONS, table=number).facts for number in (1, 2)] == [{"kg": 2.1}, {"kg": 2.4}]
    below = f"{CURVE}Downflooding angle: 35\n\nArrival\n{CURVE}Downflooding angle: 41 deg\n"
    assert [read(below, table=number).facts["downflooding_angle"] for number in (1, 2)] == [35, 41]


@pytest.mark.parametrize("title", ["KG = 2.1  KG = 2.4", "Fluid KG = 2.3", "GM = 1.2", "Displacement 120 tons"])
def test_a_figure_in_doubt_is_not_taken(title):
    assert read(f"{title}\n{CURVE}").facts == {}


@pytest.mark.parametrize("kind", TableKind)
def test_a_table_with_no_headings_is_shown_with_every_option(kind):
    reading = inspect("0\t0\t5\n10\t0.2\t6\n", kind)
    assert [row.cells for row in reading.rows] == [["0", "0", "5"], ["10", "0.2", "6"]]
    assert {option.group for option in reading.options} == {"table", "columns", "units", "conventions"}


def test_mapping_by_hand():
    text = "x;0;10;20;99\ny;0;2;4;9\n"
    table = read(text, orientation="rows", last_row=4, columns={"angle": "A", "gz": "y"}, units={"gz": "cm"}).table
    assert table == {"angle": [0, 10, 20], "gz": [0, 0.02, 0.04]}
    assert read(TWO_CONDITIONS, first_row=10, last_row=11).table == {"angle": [10, 20], "gz": [0.1, 0.3]}


def test_headings_out_of_step_with_the_figures_are_a_question():
    assert asked("Heel\t\tGZ\tArea\n0\t0\t0\n10\t0.2\t1\n") == ["columns.gz"]


def test_a_row_of_kn_with_no_displacement_is_not_taken_for_angles():
    with pytest.raises(InputError, match=r"row 2: Displacement in column A is empty"):
        read("Displ,KN 10,KN 20,KN 30\n,0.5,1,2\n40,0.4,0.8,1\n50,0.3,0.7,0.9", CROSS_CURVES)


def test_a_conditions_own_kg_is_not_taken_for_the_assumed_one():
    assert asked("KG = 2.5\nDispl,10,20\n30,0.5,1\n45,0.4,0.8", CROSS_CURVES) == ["assumed_kg"]


@pytest.mark.parametrize(
    "text",
    [
        "Deck cargo\nHeel,GZ\n0,0\n10,0.2\n0,0\n-10,-0.2",
        "Heel (deg),GZ (m)\n-,m\n-10,-0.2\n0,0\n10,0.2",
        "Heel（deg）,GZ\n－１０,(0.2)\n0,0\n10°,0.2 m",
    ],
)
def test_oddities_that_leave_no_doubt(text):
    assert read(text).table == {"angle": [-10, 0, 10], "gz": [-0.2, 0, 0.2]}


def test_what_cannot_be_seen_in_a_file_is_noted():
    book = xlsx(Arms=[["Heel", "GZ"], [0, 0], [10, 0.2], ["=A3+10", "=B3*2"]])
    assert "no saved value" in read(book).notes[0]
    assert read(pdf(["Heel  GZ", "0     0", "10    0.2"], [])).notes[0] == "Pages with no text were not read: 2."


def test_an_ods_file_that_repeats_a_cell_without_end_is_refused():
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(ods(A=[[1]]))) as source, zipfile.ZipFile(packed, "w") as archive:
        for name in source.namelist():
            content = source.read(name).replace(
                b"<table:table-row", b'<table:table-row table:number-rows-repeated="900000"'
            )
            archive.writestr(name, content)
    assert "more than 201,000 rows" in str(inspect(packed.getvalue()).problems[0])


def test_limits():
    assert "larger than 20 MB" in str(inspect(bytes(MAX_FILE_BYTES + 1)).problems[0])
    assert "more than 201,000 lines" in str(inspect("0,0\n" * 300_000).problems[0])
    assert "more than 2,000 columns" in str(inspect("1," * 3000).problems[0])


def test_a_workbook_that_would_fill_memory_is_refused():
    packed, sparse = io.BytesIO(), io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(101 * 2**20))
    assert "unpacks to more than" in str(inspect(packed.getvalue()).problems[0])
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(sparse)
    assert "which is the limit" in str(inspect(sparse.getvalue()).problems[0])
