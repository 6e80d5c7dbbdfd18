"""The loading sheet's workbook, as LibreOffice calculates it."""

import io
import zipfile
from datetime import date

import openpyxl
from pytest import approx

from reviews.documents.loading_sheet import loading_workbook
from stability.booklet import blank_checks, blank_steps, work_sheet
from stability.results.booklet import ListedLift
from stability.results.charts import HookChart, HookLoad
from tests.reviews.documents.spreadsheet import FRONT, VERDICT, calculated, figures_of, filled, rows_named, says_safe
from tests.stability.booklet.barge import NEW_LOAD, bound, roomy_barge, with_cargo


def workbook(booklet, limits, **words):
    issued = {"reference": "R1", "standing": "Approved.", "public_address": "https://example.org/letters/1/"}
    return loading_workbook(booklet, roomy_barge().vessel, limits, **issued | words)


def with_a_crane(booklet, limits):
    """With a second curve, a chart that allows 10 t within 5 m and 4 t within 9 m, and a listed lift of 15 t at 6 m."""
    five, nine, ten, four = map(bound, (5, 9, 10, 4))
    rows = HookLoad(radius=five, load=ten), HookLoad(radius=nine, load=four)
    chart = HookChart(rows=rows, sides=("port",), height=ten, ends=(ten, ten), heel=2)
    lifting = booklet.curves[0].model_copy(update={"name": "Lifting", "lifting": True})
    listed = (ListedLift(name="Heavy", load=15, nearest=6, furthest=6),)
    changes = {"curves": (*booklet.curves, lifting), "listed_lifts": listed}
    return booklet.model_copy(update=changes), limits.revised(hook_chart=chart)


def test_the_workbook_works_a_load_as_the_sheet_does_and_never_calls_a_bad_entry_safe(tmp_path):
    booklet, limits = with_a_crane(roomy_barge().booklet, roomy_barge().limits)
    blank = workbook(booklet, limits, last_day=date(2999, 1, 1))
    changes = {
        "new": {},
        "lift": {"curve": "Lifting", "hook_load": 10.0, "hook_radius": 5.0},
        "listed": {"curve": "Lifting", "hook_load": 15.0, "hook_radius": 6.0, "listed_lift": "Heavy"},
        "listed, too near": {"curve": "Lifting", "hook_load": 15.0, "hook_radius": 5.9, "listed_lift": "Heavy"},
        "in the keel": {"weights": (*NEW_LOAD.weights, *with_cargo(0.1, -0.15, 23).weights)},
        "too far": {"curve": "Lifting", "hook_load": 10.0, "hook_radius": 5.1},
        "too high": {"weights": with_cargo(610, 8.5, 22.9).weights},
        "off the tables": {"weights": with_cargo(1500, 3.1, 23).weights},
    }
    loads = {name: NEW_LOAD.model_copy(update=each) for name, each in changes.items()}
    bad = {
        "text": {"Cargo": ("D", "610 t")},
        "negative": {"Cargo": ("K", -1)},
        "no persons": {"Persons on": ("B", None)},
        "overfull": {"Fuel": ("B", 1.3)},
        "typed as 100%": {"Fuel": ("C", 1)},
    }
    books = {name: filled(blank, booklet, load) for name, load in loads.items()}
    books |= {name: filled(blank, booklet, NEW_LOAD, **cells) for name, cells in bad.items()}
    books["typed as 100%"][FRONT][f"B{rows_named(books['new'][FRONT], 'Fuel')[0]}"] = None
    void = {"WITHIN": {"public_address": ""}, "EXPIRED": {"last_day": date(2020, 1, 1)}}
    books |= {name: filled(workbook(booklet, limits, **words), booklet, NEW_LOAD) for name, words in void.items()}
    sheets = calculated(books, tmp_path)

    assert [name for name, sheet in sheets.items() if says_safe(sheet)] == ["new", "lift", "listed"]
    assert all(sheets[name][VERDICT].value.startswith("NOT FINISHED") for name in bad)
    assert all(sheets[name][VERDICT].value.startswith(name) for name in void)
    for name, load in loads.items():
        worked, found = work_sheet(booklet, limits, load), figures_of(sheets[name], blank_steps(booklet))
        assert says_safe(sheets[name]) is worked.safe
        assert {key: found[key] for key in worked.figures} == approx(worked.figures)


def test_a_chart_for_one_side_says_so_where_the_hook_load_is_asked_for():
    booklet, limits = with_a_crane(roomy_barge().booklet, roomy_barge().limits)
    assert rows_named(openpyxl.load_workbook(io.BytesIO(workbook(booklet, limits)))[FRONT], "Hook load to port only")
    assert "to port only" in dict(blank_checks(booklet, limits))["Hook load"]


def test_no_result_is_stored_and_only_the_entries_are_unlocked():
    _, limits, booklet = roomy_barge()
    made = workbook(booklet, limits, standing="=1+1", restrictions=["Keep the ramp up."])
    stored, book = (openpyxl.load_workbook(io.BytesIO(made), data_only=each) for each in (True, False))
    assert not stored[FRONT][VERDICT].value and book[FRONT][VERDICT].data_type == "f"
    assert all(sheet.protection.sheet for sheet in book)
    unlocked = [cell for sheet in book for row in sheet.iter_rows() for cell in row if not cell.protection.locked]
    assert {cell.parent.title for cell in unlocked} == {FRONT}
    assert {cell.value for cell in unlocked} == {None, "Under way"}
    for words in ("R1. =1+1", "This workbook is not an approved", "• Keep the ramp up.", "• The route"):
        assert rows_named(book[FRONT], words)
    assert any("open https://example.org/letters/1/" in str(cell.value) for cell in book[FRONT]["A"])
    assert not [name for name in zipfile.ZipFile(io.BytesIO(made)).namelist() if "vba" in name.lower()]
