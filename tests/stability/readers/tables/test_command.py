import inspect
import json

import pytest
import typer
from typer.testing import CliRunner

from stability.cli.read import read
from stability.core.errors import InputError
from stability.readers.tables import TableChoices
from tests.stability.readers.tables.support import LAYOUTS


def run(path, kind, *flags):
    app = typer.Typer()
    app.command()(read)
    return CliRunner().invoke(app, [str(path), "--kind", kind, "--units", "us", *flags], catch_exceptions=False).output


def test_json_is_the_columns_alone(tmp_path):
    path = tmp_path / "curve.xlsx"
    path.write_text("a,b\n10,0.5\n0,0\n")
    flags = ["--column", "angle=A", "--column", "gz=b", "--unit", "gz=ft", "--json"]
    assert json.loads(run(path, "righting-arms", *flags)) == {"angle": [0, 10], "gz": [0, 0.5]}


def test_for_people():
    output = run(LAYOUTS / "ghs_report.txt", "cross-curves")
    assert all(text in output for text in ["KN 30°", "3.85", "assumed KG of 2 ft"])


def test_a_files_text_is_not_markup(tmp_path):
    path = tmp_path / "curve.csv"
    path.write_text("Heel,GZ\n0,0\n10,0.5\nMax [/bold] [red],0.5\n")
    assert "[/bold] [red]" in run(path, "righting-arms")


def test_a_missing_file_is_an_input_error(tmp_path):
    with pytest.raises(InputError, match="cannot be opened"):
        run(tmp_path / "absent.csv", "hydrostatics")


@pytest.mark.parametrize(
    ("text", "flag"),
    [
        ("Heel,Lever arm\n0,0\n10,0.5\n", "--column gz=COLUMN"),
        ("Heel,GZ (LT)\n0,0\n10,0.5\n", "--unit gz=UNIT"),
        ("Heel,GZ\n-10,0.3\n0,-0.1\n10,0.1\n", "--port-arms"),
    ],
)
def test_a_question_names_the_flag_that_answers_it(tmp_path, text, flag):
    (tmp_path / "curve.csv").write_text(text)
    with pytest.raises(InputError, match=rf"\(use {flag}\)"):
        run(tmp_path / "curve.csv", "righting-arms")


def test_the_proposed_answers_are_given_as_flags_that_read_the_file(tmp_path):
    path = tmp_path / "curve.csv"
    path.write_text("a,b\n0,0\n10,0.2\n20,0.35\n")
    with pytest.raises(InputError, match=r"add --column angle=A --column gz=B$") as caught:
        run(path, "righting-arms")
    flags = str(caught.value).rpartition(" add ")[2].split()
    assert json.loads(run(path, "righting-arms", *flags, "--json"))["gz"] == [0, 0.2, 0.35]


def test_a_trimmed_table_is_printed_with_its_trim_and_its_water(tmp_path):
    path = tmp_path / "table.csv"
    path.write_text("Trim 1.5 ft aft\nDraft,Displ,KM\n2,40,9\n3,70,8\n")
    output = run(path, "hydrostatics", "--specific-gravity", "1")
    assert all(text in output for text in ["-1.5", "not at level trim", "specific gravity 1."])


def test_every_choice_has_a_flag():
    assert TableChoices.model_fields.keys() <= inspect.signature(read).parameters.keys()
