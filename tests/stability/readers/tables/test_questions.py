"""An ordinary export needs no question. Any other file gets all its questions at once, with answers proposed."""

import pytest

from stability.readers.typed import choices_from_answers
from tests.stability.readers.tables.support import ANGLES, ARMS, CROSS_CURVES, HYDROSTATICS, asked, proposed, read

# A box 30 m by 6 m in seawater: KB = d/2, BM = 3/d, BML = 75/d.
BOX = [(d, 180 * d, 184.5 * d, d / 2, 3 / d, 75 / d, d / 2 + 3 / d, d / 2 + 75 / d, d + 0.02) for d in (0.5, 1, 1.5, 2)]
NAMES = ["draft", "volume", "displacement", "kb", "bm", "bml", "km", "kml", "keel"]


def box(**headings):
    rows = ([f"{row[NAMES.index(name)]:.3f}" for name in headings] for row in BOX)
    return "\n".join(map(",".join, [headings.values(), *rows]))


@pytest.mark.parametrize("heading", ["TK m", "TK, m", "TK_m", "TK (m)", "K m", "TK\n,,m"])
def test_a_name_is_not_made_by_joining_on_a_unit(heading):
    heading = f'"{heading}"' if ", " in heading else heading
    assert proposed(box(draft="Draft", displacement="Displ", keel=heading), HYDROSTATICS) == {"columns.km": ""}


def test_beam_in_meters_is_not_bm():
    assert asked(box(draft="T m", displacement="Displ t", kb="KB m", bml="B m"), HYDROSTATICS) == ["columns.km"]


@pytest.mark.parametrize("heading", ["KM t", "KM(T)", "KM (T) (m)", "KMt m", "TKM", "KM_T"])
def test_the_t_of_kmt_is_not_tonnes(heading):
    assert read(box(draft="Draft", displacement="Displ t", km=heading), HYDROSTATICS).table["km"][1] == 3.5


@pytest.mark.parametrize("separator", [",", " "])
def test_a_unit_is_not_joined_to_the_name_on_either_side(separator):
    table = read(
        box(draft="Draft m", displacement="Displ t", km="KM m").replace(",", separator), HYDROSTATICS, "us"
    ).table
    assert table["displacement"][1] == pytest.approx(184.5 / 1.0160469088)


def test_a_unit_between_the_words_of_a_name_is_kept():
    table = read(box(draft="Draft", displacement="Displ t SW", km="KM"), HYDROSTATICS, "us").table
    assert table["displacement"][1] == pytest.approx(184.5 / 1.0160469088)


@pytest.mark.parametrize("units", ["(mm) (kg) (mm) (t-m/cm)", "mm kg mm tm/cm", "[mm] [kg] [mm] [foo]"])
def test_an_unknown_unit_costs_only_its_own_column(units):
    table = read(f"Draft Displ KM MTC\n{units}\n1000 184500 3500 4.6\n1500 276800 2750 4.6", HYDROSTATICS).table
    assert table == {"draft": [1, 1.5], "displacement": [184.5, 276.8], "km": [3.5, 2.75]}


def test_an_unknown_heading_of_several_words_costs_only_its_own_column():
    table = read("Draft Displ Bilge keel length KM\n1 100 12 5\n2 200 14 4", HYDROSTATICS).table
    assert table == {"draft": [1, 2], "displacement": [100, 200], "km": [5, 4]}


@pytest.mark.parametrize("heading", ["Cm", "CM", "Midship coeff. (Cm)", "Mt", "M"])
def test_a_name_that_is_spelled_like_a_unit_is_not_one(heading):
    text = f"Draft,Displacement,Cb,{heading},KMt\n2,40,0.4,0.7,12.5\n3,70,0.45,0.75,11"
    for form in (text, text.replace(",", " " if heading in {"Cm", "CM", "Mt"} else "      ")):
        assert read(form, HYDROSTATICS, "us").table == {"draft": [2, 3], "displacement": [40, 70], "km": [12.5, 11]}


@pytest.mark.parametrize(
    ("more", "note"),
    [({"kb": "KB (t)"}, "KB is left out, until its unit"), ({"kb": "LCB", "bm": "LCB"}, "LCB is left out, until its")],
)
def test_an_optional_column_in_doubt_is_left_out_with_a_note(more, note):
    reading = read(box(draft="Draft (m)", displacement="Displ (t)", km="KM (m)", **more), HYDROSTATICS)
    assert reading.table.keys() == {"draft", "displacement", "km"}
    assert note in reading.notes[0]


def test_columns_that_say_the_same_in_two_units_are_no_question():
    text = "Draft (m),Draft (ft),Displ (t),Displ (LT),KM (m),LCB (m),LCB from AP (m)\n"
    text += "1,3.28,100,98.4,5,1,9\n2,6.56,200,196.8,4,2,10"
    table = read(text, HYDROSTATICS).table
    assert table == {"draft": [1, 2], "displacement": [100, 200], "km": [5, 4], "lcb": [9, 10]}
    assert asked(text.replace("196.8", "195"), HYDROSTATICS) == ["columns.displacement"]


def test_of_two_columns_headed_km_the_sum_of_kb_and_bm_is_read():
    text = box(draft="Draft", displacement="Displ", kml="KM", kb="KB", bm="BM", km="KM")
    assert read(text, HYDROSTATICS).table["km"][1] == 3.5


@pytest.mark.parametrize(
    ("kind", "text", "answers"),
    [
        (
            HYDROSTATICS,
            box(**{name: f"x{name[::-1]}" for name in NAMES}),
            {"columns.draft": "A", "columns.displacement": "C", "columns.km": "G"},
        ),
        (
            HYDROSTATICS,
            box(draft="Tiefgang", displacement="Verdrängung", km="Metazentrum"),
            {"columns.draft": "A", "columns.displacement": "B", "columns.km": "C"},
        ),
        (HYDROSTATICS, box(draft="Draft", displacement="Displ", kml="KML", km=""), {"columns.km": "D"}),
        (ARMS, "0,0,0\n10,0.9,0.18\n20,3.5,0.34\n30,7.4,0.45", {"columns.angle": "A", "columns.gz": "C"}),
        (CROSS_CURVES, "W (t),10,20\n8,0.5,1\n9,0.4,0.8", {"columns.displacement": "A"}),
        (ANGLES, "Draft,Vent,Volume\n1,50,180\n2,40,360", {"columns.angle": "B"}),
    ],
)
def test_the_figures_propose_the_columns_and_one_round_settles_them(kind, text, answers):
    assert proposed(text, kind) == answers
    assert read(text, kind, **choices_from_answers(answers).model_dump()).table


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        (HYDROSTATICS, box(draft="Draft", displacement="Displ", km="X", kml="Y")),
        (HYDROSTATICS, box(draft="Draft", displacement="Displ", kml="KML")),
        (HYDROSTATICS, box(draft="Draft", kb="X", km="KM")),
        (CROSS_CURVES, "X,10,20\n8,0.5,1\n9,0.4,0.8"),
    ],
)
def test_nothing_is_proposed_where_the_figures_do_not_show_it(kind, text):
    assert list(proposed(text, kind).values()) == [""]


def test_every_question_is_put_at_once():
    rows = ["0;1;1,250;3", "0;2;2,500;2", "1;1;1,260;3", "1;2;2,520;2"]
    text = "\n".join(["Density 1250", "Trim (m);Sinkage (m);Masse (tons);GM (m)", *rows])
    answers = {
        "columns.displacement": "C",
        "units.displacement": "LT",
        "decimal": "point",
        "trim_positive": "bow",
        "origin_z": "0",
        "assumed_kg": "2",
        "specific_gravity": "1.025",
    }
    assert asked(text, HYDROSTATICS) == list(answers)
    assert read(text, HYDROSTATICS, **choices_from_answers(answers).model_dump()).table["km"] == [5, 4, 5, 4]
