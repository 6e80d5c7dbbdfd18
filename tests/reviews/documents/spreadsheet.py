"""Fills in a loading sheet's workbook as a master does, and has LibreOffice calculate it."""

import io
import os
import shutil
import subprocess

import openpyxl
import pytest

FRONT = "Loading sheet"
LOOSE = {"weight": "D", "vcg": "E", "lcg": "G", "tcg": "I", "free_surface_moment": "K"}
VERDICT = "A2"


def rows_named(sheet, label):
    """The rows whose first cell starts so, from the top."""
    return [cell.row for cell in sheet["A"] if str(cell.value or "").startswith(label)]


def filled(workbook, booklet, load, **overwritten):
    """The workbook with a load entered in its unlocked cells. `overwritten` maps a label to a column and a value."""
    book = openpyxl.load_workbook(io.BytesIO(workbook))
    sheet = book[FRONT]

    def enter(row, column, value):
        assert not sheet[f"{column}{row}"].protection.locked, (column, row)
        sheet[f"{column}{row}"] = value

    def answer(label, column, value):
        if value is not None:
            enter(rows_named(sheet, label)[0], column, value)

    answer("Limit curve", "B", load.curve or (booklet.curves[0].name if booklet.curves else None))
    answer("Specific gravity", "B", load.specific_gravity or booklet.specific_gravity)
    answer("Mean draft" if len(booklet.marks) > 1 else "Draft at the marks", "B", load.draft)
    answer("Trim", "B", load.trim)
    answer("Hook load", "B", load.hook_load or None)
    answer("Its radius", "B", load.hook_radius)
    answer("Listed lift", "B", load.listed_lift or None)
    answer("With the chart's counterballast", "B", "Yes" if load.counterballasted else None)
    for deck, count in load.persons.items():
        answer(f"Persons on {deck}", "B", count)
        answer(f"Persons on {deck}", "E", load.person_heights.get(deck))
    for levels, column in ((load.soundings, "B"), (load.fills, "C")):
        for tank, level in levels.items():
            enter(next(cell.row for cell in sheet["A"] if cell.value == tank), column, level)
    for item in load.weights:
        name = next(row.name for row in booklet.sheet.loose if row.kind == item.kind)
        row = next(row for row in rows_named(sheet, name) if sheet[f"D{row}"].value is None)
        for field, column in LOOSE.items():
            enter(row, column, getattr(item, field))
    for label, (column, value) in overwritten.items():
        enter(rows_named(sheet, label)[0], column, value)
    return book


def calculated(books, folder):
    """The front page of each workbook, by its name, after one run of LibreOffice."""
    if not (program := shutil.which("soffice")) and not os.environ.get("CI"):
        pytest.skip("LibreOffice is not installed")
    paths = {name: folder / f"{number}.xlsx" for number, name in enumerate(books)}
    for name, book in books.items():
        book.save(paths[name])
    profile, done = f"-env:UserInstallation={(folder / 'profile').as_uri()}", folder / "calculated"
    command = [program or "soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", done, *paths.values()]
    subprocess.run(command, check=True, capture_output=True, timeout=600)
    return {name: openpyxl.load_workbook(done / path.name, data_only=True)[FRONT] for name, path in paths.items()}


def figures_of(sheet, steps):
    """The figure of each step, by its key."""
    [first] = rows_named(sheet, "How the vessel floats")
    return {step.key: sheet[f"B{first + number}"].value for number, step in enumerate(steps, start=1)}


def says_safe(sheet):
    return sheet[VERDICT].value.startswith("SAFE")
