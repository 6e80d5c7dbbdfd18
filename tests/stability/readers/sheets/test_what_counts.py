"""No row is counted, or left out, in silence where the sheet suggests otherwise."""

import io

import openpyxl
import pytest
from odf import opendocument, table, text

from stability.core.errors import InputError
from tests.stability.readers.sheets.support import asked, inspect, pounds, read, workbook

HEADINGS = "Item,Kind,Weight (lb),LCG (ft),TCG (ft),VCG (ft)"
ITEMS = ["Raft,gear,150,12,4,7", "Lead,gear,900,15,0,1", "Food,stores,70,9,0,3"]
SHEET = "\n".join([HEADINGS, *ITEMS])


def saved(document):
    document.save(file := io.BytesIO())
    return file.getvalue()


def ods(content, merged=None, hidden=None):
    """An ods file whose second tab has the content. `merged` is the row and column of a cell that spans two rows."""
    book = opendocument.OpenDocumentSpreadsheet()
    book.spreadsheet.addElement(table.Table(name="Empty"))
    book.spreadsheet.addElement(tab := table.Table(name="Hull & outfit"))
    tab.addElement(blank := table.TableRow(numberrowsrepeated=2))
    blank.addElement(table.TableCell())
    for number, line in enumerate(content.splitlines(), start=3):
        tab.addElement(row := table.TableRow(visibility="collapse" if number == hidden else "visible"))
        row.addElement(table.TableCell(numbercolumnsrepeated=2))
        for letter, value in zip("CDEFGH", line.split(","), strict=True):
            span = {"numberrowsspanned": 2} if (number, letter) == merged else {}
            row.addElement(cell := table.TableCell(valuetype="string", **span) if value else table.CoveredTableCell())
            if value:
                cell.addElement(text.P(text=value))
    return saved(book)


def xlsx_with_hidden_row(tab, number):
    book = openpyxl.load_workbook(io.BytesIO(workbook(**{"Notes": "Rev A\nBy the yard\nDraft", "A & B": SHEET})))
    book[tab].row_dimensions[number].hidden = True
    return saved(book)


def marked(heading, marks):
    return "\n".join(f"{line},{mark}" for line, mark in zip([HEADINGS, *ITEMS], [heading, *marks], strict=True))


def test_a_merged_tcg_in_an_ods_file_serves_each_of_its_rows():
    content = SHEET.replace("15,0,1", "15,,1")
    assert [entry.get("tcg", 0) for entry in read(ods(content, merged=(4, "G")))] == [4, 4, 0]


@pytest.mark.parametrize(
    ("content", "key"),
    [
        (xlsx_with_hidden_row("A & B", 3), "rows.hidden"),
        (ods(SHEET, hidden=5), "rows.hidden"),
        (marked("Include?", "YNY"), "rows.excluded"),
        (marked("Include (Y/N)", ["", "No", ""]), "rows.excluded"),
        (marked("Use", "101"), "rows.excluded"),
        (marked("On board", ["TRUE", "FALSE", "TRUE"]), "rows.excluded"),
        (marked("Omit", ["", "x", ""]), "rows.excluded"),
        (marked("Status", ["new", "Deleted", ""]), "rows.excluded"),
        (marked("Included", ["x", "", "x"]), "rows.unmarked"),
    ],
    ids=lambda value: value[-12:] if isinstance(value, str) else "workbook",
)
def test_a_hidden_or_marked_row_is_asked_about(content, key):
    assert asked(content) == {key}
    assert '("Lead")' in inspect(content).problems[0].cause
    assert pounds(content, {key: "read"}) == [150, 900, 70]
    assert pounds(content, {key: "unused"}) == [150, 70]
    for answer in ("read", "unused"):
        assert any("Lead" in note for note in inspect(content, answers={key: answer}).notes)


@pytest.mark.parametrize(
    "content",
    [
        xlsx_with_hidden_row("Notes", 3),
        marked("Include?", "111"),
        marked("Include?", "YYY") + "\nTotal,,1120",
        marked("Weighed?", "YNY"),
        marked("Use", ["safety", "", "galley"]),
    ],
    ids=["another tab", "ones", "total", "another matter", "purposes"],
)
def test_rows_that_all_count_need_no_question(content):
    assert pounds(content) == [150, 900, 70]


def test_a_total_is_checked_against_the_rows_that_count():
    content = marked("Include?", "YNY") + "\nTotal,,220"
    assert [problem.choice for problem in inspect(content).problems] == ["rows.excluded"]
    assert pounds(content, {"rows.excluded": "unused"}) == [150, 70]
    with pytest.raises(InputError, match="add up to 1120"):
        read(content, answers={"rows.excluded": "read"})


def test_a_fraction_under_include_is_not_taken_for_a_mark():
    assert asked(marked("Include", ["1", "0.5", "1"])) == {"unused.G"}


@pytest.mark.parametrize(
    ("rows", "key"),
    [
        ("Outfit,gear,300\nRaft,gear,180\nAnchor,gear,120\nFood,stores,70", "rows.2"),
        ("Raft,gear,180\nAnchor,gear,120\nOutfit,gear,300\nFood,stores,70", "rows.4"),
    ],
)
def test_a_group_sum_with_no_centers_is_asked_about_unless_a_total_counts_it(rows, key):
    content = f"Item,Kind,Weight (lb)\n{rows}"
    assert asked(content) == {key}
    assert pounds(content, {key: "total"}) == [180, 120, 70]
    assert sum(pounds(content, {key: "item"})) == sum(pounds(f"{content}\nTotal,,670")) == 670
    assert pounds(f"{content}\nTotal,,370", {key: "total"}) == [180, 120, 70]


@pytest.mark.parametrize(
    "row", ["Davit,outfit,approx 900,aft,,high", "Davit,outfit,roughly 900", "Davit,outfit,heavy,aft,,high"]
)
def test_a_rough_entry_below_the_list_is_no_footnote(row):
    with pytest.raises(InputError, match=r"row 6, column C.*is not a number"):
        read(f"{SHEET}\n\n{row}")


def test_a_row_below_the_list_with_a_kind_that_the_list_uses_is_no_footnote():
    with pytest.raises(InputError, match=r"row 6, column C.*is not a number"):
        read(SHEET.replace("stores", "outfit") + "\n\nDavit,outfit,heavy", answers={"words.kind.outfit": "gear"})


@pytest.mark.parametrize("row", ["Checked by,,AB,,Date", "Prepared by the yard, rev 2, page 1"])
def test_a_footer_is_still_left_out(row):
    assert pounds(f"{SHEET}\n\n{row}") == [150, 900, 70]
