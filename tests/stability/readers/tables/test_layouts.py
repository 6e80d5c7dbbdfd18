"""Small reports in each program's layout. The expected figures are those printed in them."""

import re

import pytest

from stability.core.tables import TABLES, TableKind
from tests.shared import ROOT
from tests.stability.readers.tables.support import (
    ARMS,
    CROSS_CURVES,
    HYDROSTATICS,
    asked,
    layout,
    ods,
    pdf,
    read,
    xls,
    xlsx,
)

GHS = layout("ghs_report.txt")
GHS_FORMS = {
    "text": GHS,
    "pasted": re.sub(" +", " ", GHS),
    "pdf": pdf(*(page.splitlines() for page in re.split(r"(?=03/14/25.*Page 2)", GHS))),
    "boxed": re.sub(r"-{2,}>?", lambda dashes: "│".center(len(dashes[0])), GHS),
}


@pytest.mark.parametrize("form", GHS_FORMS)
def test_ghs_righting_arms_are_those_in_heel_across_a_page_break(form):
    reading = read(GHS_FORMS[form], ARMS, "us")
    assert reading.table == {
        "angle": [0, 10, 20, 28.64, 40, 60],
        "gz": [0, 0.64, 1.13, 1.31, 1.205, 0.48],
        "specific_gravity": 1.025,
    }
    # Pasted, nothing shows that "Flood Pt" stood over "Height".
    flooding = {} if form == "pasted" else {"downflooding_angle": 28.64}
    assert reading.facts == {"displacement": 34.88, "kg": 5.6, **flooding}


@pytest.mark.parametrize("form", GHS_FORMS)
def test_ghs_hydrostatics(form):
    table = read(GHS_FORMS[form], HYDROSTATICS, "us", origin_x=46).table
    assert table["draft"] == [2, 2.5, 3]
    assert table["displacement"] == [20.4, 27.35, 34.88]
    assert table["km"] == [11.84, 10.27, 9.31]
    assert table["lcb"] == pytest.approx([46 - 21.5, 46 - 21.96, 46 - 22.27])


@pytest.mark.parametrize("form", GHS_FORMS)
def test_ghs_cross_curves_keep_their_assumed_kg(form):
    assert read(GHS_FORMS[form], CROSS_CURVES, "us").table == {
        "displacement": [20.4, 34.88],
        "angle": [10, 20, 30],
        "kn": [[1.68, 3.02, 3.85], [1.27, 2.36, 3.11]],
        "assumed_kg": 2,
        "specific_gravity": 1.025,
    }


def test_units_in_the_footer_are_converted():
    table = read(GHS, HYDROSTATICS, "metric").table
    assert table["km"][0] == pytest.approx(11.84 * 0.3048)
    assert table["displacement"][0] == pytest.approx(20.4 * 1.0160469088)
    assert table["immersion"][0] == pytest.approx(1.1 * 1.0160469088 / 2.54)


def test_an_unknown_origin_is_noted_and_does_not_block():
    reading = read(GHS, HYDROSTATICS, "us")
    assert reading.table["lcb"][0] == -21.5
    assert any("own origin" in note for note in reading.notes)
    assert read(GHS, ARMS, "us", origin_x=46).facts["lcg"] == pytest.approx(46 - 22.27)


def test_ghs_gm_is_not_taken_for_km():
    report = GHS.replace("KML-----KMT", "GML-----GMT").replace("VCG = 0.00", "VCG = 4.00")
    assert read(report, HYDROSTATICS, "us").table["km"] == [15.84, 14.27, 13.31]
    assert asked(report.replace(", VCG = 4.00", ""), HYDROSTATICS, "us") == ["assumed_kg"]


def test_residual_arms_are_not_taken_for_the_curve():
    assert asked(GHS.replace(" RIGHTING ARMS vs", " RESIDUAL RIGHTING ARMS vs"), ARMS, "us") == ["columns.gz"]


@pytest.mark.parametrize("spaces", [" ", r"\g<0>"], ids=["pasted", "printed"])
def test_autohydro(spaces):
    report = re.sub(" +", spaces, layout("autohydro.txt"))
    table = read(report, HYDROSTATICS).table
    assert table["km"] == pytest.approx([0.51 + 3.1, 0.62 + 2.45])
    assert (table["draft"], table["lcb"], table["waterplane_area"]) == ([0.8, 1], [7.42, 7.26], [58.4, 62.7])
    reading = read(report)
    assert reading.table == {"angle": [-45, -31.2, -15, 0], "gz": [-0.38, -0.455, -0.31, 0]}
    assert reading.facts == {"downflooding_angle": 31.2}


@pytest.mark.parametrize("separator", ["\t", ";", ",", "    "])
def test_maxsurf_with_a_row_for_each_quantity(separator):
    report = layout("maxsurf_rows.txt").replace("\t", separator)
    assert read(report, ARMS, "us").table == {"angle": [-10, 0, 10, 20], "gz": [-0.64, 0, 0.64, 1.13]}
    assert read(report, HYDROSTATICS, "us").table == {
        "draft": [2, 2.5, 3],
        "displacement": [20.4, 27.35, 34.88],
        "km": [11.84, 10.27, 9.31],
        "kb": [1.21, 1.48, 1.76],
        "lcb": [24.5, 24.04, 23.73],
        "waterplane_area": [462, 508.2, 541.8],
        "immersion": [1.1, 1.21, 1.29],
    }


def test_maxsurf_at_two_trims():
    level = layout("maxsurf_rows.txt").partition("\nHeel to")[0] + "Trim angle (+ve by stern) deg\t0.0\t0.0\t0.0\n"
    trimmed = level.replace("0.000", "0.500").replace("stern) deg\t0.0\t0.0\t0.0", "stern) deg\t0.6\t0.6\t0.6")
    assert read(f"{level}\n{trimmed}", HYDROSTATICS, "us").table["trim"] == [-0.5] * 3 + [0] * 3


def test_ghs_at_three_trims():
    level = GHS.partition("RIGHTING ARMS")[0]
    report = level + "".join(level.replace("No Trim", f"Trim: {end} 1.00/46.00") for end in ("Aft", "Fwd"))
    assert read(report, HYDROSTATICS, "us").table["trim"] == [-1] * 3 + [0] * 3 + [1] * 3


def test_short_names_under_a_sentence():
    report = """TRIM -1.00 m   RHO 1.025 t/m3
 Trim by stern is negative
      T      TK     DISP     VOLM     KMT     MCT
      m       m        t       m3       m   tm/cm
  1.000   1.012    184.5    180.0   3.500     4.6
  1.500   1.512    276.8    270.0   2.750     4.6
"""
    table = read(report, HYDROSTATICS).table
    assert (table["trim"], table["draft"], table["km"]) == ([-1, -1], [1, 1.5], [3.5, 2.75])


def test_headings_that_are_wider_than_their_figures():
    report = "Draught Displt  VCB   KML   KMT   MTC\nmetres  tonnes metres metres metres t.m/cm\n"
    table = read(report + "1.0  184.5 0.5 75 3.5 4.6\n1.5  276.8 0.75 50 2.75 4.6\n", HYDROSTATICS).table
    assert table == {"draft": [1, 1.5], "displacement": [184.5, 276.8], "km": [3.5, 2.75], "kb": [0.5, 0.75]}


def test_maxsurf_rows_that_wrap_are_one_table():
    report = "Heel deg\t0\t10\t20\nGZ m\t0\t0.2\t0.4\n\nHeel deg\t30\t40\nGZ m\t0.5\t0.45\n"
    assert read(report).table == {"angle": [0, 10, 20, 30, 40], "gz": [0, 0.2, 0.4, 0.5, 0.45]}


def test_maxsurf_cross_curves_at_free_trim():
    assert read(layout("maxsurf_kn.txt"), CROSS_CURVES).table == {
        "displacement": [30, 45],
        "draft": [0.78, 1.02],
        "angle": [10, 20],
        "kn": [[0.55, 1.02], [0.44, 0.87]],
        "assumed_kg": 0.5,
    }


def test_orca3d():
    reading = read(layout("orca3d.csv"), ARMS, "us")
    assert reading.table == {"angle": [0, 10, 20], "gz": [0, 0.64, 1.13]}
    assert reading.facts == pytest.approx({"displacement": 78131.2 / 2240, "kg": 5.6})
    by_moment = read(layout("orca3d.csv"), ARMS, "us", columns={"gz": "none"}).table
    assert by_moment["gz"] == pytest.approx([0, 50004 / 78131.2, 88288.3 / 78131.2])


def test_orca3d_mt_is_not_km_and_sinkage_needs_the_baseline():
    assert asked("Draft (ft),Displacement (lbf),Mt (ft)\n2,45000,9.8\n3,78000,6.3", HYDROSTATICS) == ["columns.km"]
    sunk = "Sinkage (m),Displacement (kgf),VCB (m),BMt (m)\n0,31200,-0.3,3.1\n0.2,43650,-0.2,2.4"
    assert asked(sunk, HYDROSTATICS) == ["origin_z"]
    table = read(sunk, HYDROSTATICS, origin_z=0.8).table
    assert (table["draft"], table["displacement"], table["km"]) == ([0.8, 1], [31.2, 43.65], [3.6, 3])


@pytest.mark.parametrize("bar", ["|", " "])
def test_delftship(bar):
    report = layout("delftship.txt").replace("|", bar)
    table = read(report, HYDROSTATICS).table
    assert (table["km"], table["volume"], table["kb"]) == ([3.61, 3.07], [30.439, 42.585], [0.51, 0.62])
    assert read(report, CROSS_CURVES).table["kn"] == [[0, 0.62, 2], [0, 0.53, 1.48]]


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_a_workbook_is_searched_for_the_kind_of_table_wanted(write):
    book = write(
        Cover=[["Stability booklet"]],
        Hydro=[["Draft", "Displ", "KMt"], ["m", "t", "m"], [0.8, 31.2, 3.61], [1, 43.65, 3.07]],
        Curve=[["Departure"], ["Heel", "GZ (mm)"], [0, 0], [10, "215"]],
    )
    assert read(book).table == {"angle": [0, 10], "gz": [0, 0.215]}
    assert read(book, HYDROSTATICS).table["km"] == [3.61, 3.07]


def test_a_pdf_in_a_proportional_font():
    heading = ["Heel to Starboard deg", "Trim deg", "Righting Arm (ft)"]
    first = ["Departure condition", heading, ["0.0", "0.00", "0.000"], ["10.0", "-0.05", "0.640"]]
    second = [heading, ["20.0", "", "1.130"], ["100.0", "-0.21", "-0.250"]]
    table = read(pdf(first, second, font="Helvetica"), ARMS, "us").table
    assert table == {"angle": [0, 10, 20, 100], "gz": [0, 0.64, 1.13, -0.25]}


@pytest.mark.parametrize(
    "document",
    [
        '{"Heel": [0, 10], "GZ": [0, 0.4]}',
        '[{"angle": 0, "gz": 0}, {"angle": 10, "gz": 0.4}]',
        '[["Heel", "GZ"], [0, 0], [10, 0.4]]',
        '{"units": "mm", "curve": {"heel": [0, 10], "gz": [0, 400]}}',
    ],
)
def test_json(document):
    assert read(document).table == {"angle": [0, 10], "gz": [0, 0.4]}


@pytest.mark.parametrize(
    "text",
    [
        "Displacement,10,20\n30,0.5,1.0\n45,0.4,0.8",
        "Displacement\\Heel,10°,20°\n30,0.5,1.0\n45,0.4,0.8",
        "Displ,KN10,KN_20\n30,0.5,1.0\n45,0.4,0.8",
        "Displacement,Heel angle,\n,10,20\n30,0.5,1.0\n45,0.4,0.8",
        "Displacement,Heel,KN\n30,10,0.5\n30,20,1.0\n45,10,0.4\n45,20,0.8",
        "Displacement t,30,45\nKN 10 deg,0.5,0.4\nKN 20 deg,1.0,0.8",
        '{"displacement": [30, 45], "angle": [10, 20], "kn": [[0.5, 1.0], [0.4, 0.8]]}',
    ],
)
def test_the_shapes_of_cross_curves(text):
    assert read(text, CROSS_CURVES).table == {"displacement": [30, 45], "angle": [10, 20], "kn": [[0.5, 1], [0.4, 0.8]]}


def test_cross_curves_whose_further_angles_are_on_the_next_page():
    text = "Displ,10,20\n30,0.5,1.0\n45,0.4,0.8\nPage 2\nDispl,30,40\n30,1.4,1.6\n45,1.1,1.3"
    table = read(text, CROSS_CURVES).table
    assert (table["angle"], table["kn"]) == ([10, 20, 30, 40], [[0.5, 1, 1.4, 1.6], [0.4, 0.8, 1.1, 1.3]])


@pytest.mark.parametrize("system", ["us", "metric"])
@pytest.mark.parametrize("kind", TableKind)
def test_each_template_reads_with_nothing_to_note(kind, system):
    text = (ROOT / "static" / "templates" / f"{kind}-{system}.csv").read_text(encoding="utf-8")
    reading = read(text, kind, system)
    TABLES[kind].model_validate(reading.table)
    assert reading.notes == []
    first = "angle" if kind is ARMS else "draft" if kind is HYDROSTATICS else "displacement"
    assert reading.table[first] == [float(line.split(",")[0]) for line in text.splitlines()[1:]]
