"""A name that refers to a row follows that row, whatever names it goes by on the way."""

import copy
import json

import pytest
from django.urls import reverse

from reviews.editor.drafting import as_draft, build, value_at
from reviews.editor.references import REFERENCES, References
from reviews.models import Draft
from reviews.services import editing
from stability.vessel.fields import fields_along
from tests.reviews.editor.page import Page
from tests.vessels import changed

VESSEL = {
    "units": "us",
    "conditions": [{"name": "Out", "fills": {"Fuel": 95}}, {"name": "Home"}],
    "tanks": [{"name": "Fuel"}, {"name": "Water"}],
    "capacities": [{"tank": "Fuel"}, {"tank": "Water"}],
    "compartments": [{"name": "Fuel"}, {"name": "Void", "cross_floods_to": "Fuel"}, {"name": "Bar+galley"}],
    "dredge": {"hoppers": [{"name": "Hopper"}]},
    "crossings": [{"compartment": "Void"}],
    "ducts": [{"compartment": "Void"}],
    "lifts": [{"name": "Buoy", "conditions": ["Out", "Home"]}],
    "tank_loads": [{"tank": "Fuel", "condition": "Out"}, {"tank": "Fuel"}],
    "floodable_lengths": [{"condition": "Out"}, {"condition": "Home"}],
    "damage_results": [
        {"condition": "Out", "case": "Fuel+Void"},
        {"condition": "Home", "case": "Bar+galley+Hopper+Zone 2"},
    ],
}


def edit(draft, *renames):
    """The draft after one edit, which gives rows new names, and as it is stored."""
    references = References(draft)
    for rows, index, name in renames:
        (draft["dredge"][rows] if rows == "hoppers" else draft[rows])[index]["name"] = name
    references.follow(draft)
    return json.loads(json.dumps(draft))


def with_names(names):
    """The vessel file, had it been written with these names in place of its own."""
    text = json.dumps(VESSEL)
    for number, old in enumerate(names):
        text = text.replace(old, f"<{number}>")
    for number, new in enumerate(names.values()):
        text = text.replace(f"<{number}>", new)
    return build(as_draft(json.loads(text))).document


@pytest.mark.parametrize(
    ("rows", "index", "old", "other"),
    [
        ("conditions", 0, "Out", "Home"),
        ("tanks", 0, "Fuel", "Water"),
        ("tanks", 0, "Fuel", "Void"),
        ("tanks", 1, "Water", "Void"),
        ("compartments", 0, "Fuel", "Void"),
        ("compartments", 0, "Fuel", "Water"),
        ("compartments", 1, "Void", "Zone 2"),
        ("compartments", 2, "Bar+galley", "Fuel"),
        ("hoppers", 0, "Hopper", "Void"),
    ],
)
@pytest.mark.parametrize("by_way_of", [[], [""], ["{}"], ["", "{}", ""]])
def test_references_follow_a_rename(rows, index, old, other, by_way_of):
    draft = as_draft(VESSEL)
    for name in (*by_way_of, " New  name "):
        draft = edit(draft, (rows, index, name.format(other)))
    draft = edit(draft, (rows, index, "New name"))
    assert build(draft).document == with_names({old: "New name"})
    assert "refers_to" not in json.dumps(draft)


@pytest.mark.parametrize(
    "edits",
    [
        [[(0, "Home"), (1, "Out")]],
        [[(0, "Home")], [(1, "Out")]],
        [[(0, "")], [(1, "Out")], [(0, "Home")]],
    ],
)
def test_two_conditions_can_swap_names(edits):
    draft = as_draft(VESSEL)
    for renames in edits:
        draft = edit(draft, *(("conditions", *each) for each in renames))
    assert build(draft).document == with_names({"Out": "Home", "Home": "Out"})


def test_an_edit_that_renames_nothing_changes_no_reference():
    draft = as_draft(VESSEL)
    assert edit(copy.deepcopy(draft)) == draft


def test_each_reference_is_a_field_of_the_vessel():
    assert all(len(fields_along([each.rows, each.column])) == 2 for each in REFERENCES)


def test_results_stay_with_their_condition_on_its_page_and_go_when_it_is_removed(office):
    results = [{"condition": name, "case": "Zone 1", "heel": heel} for name, heel in (("Out", 1), ("Home", 2))]
    submission = office.unchecked({"conditions": [{"name": "Out"}, {"name": "Home"}], "damage_results": results})
    out, _ = (each["key"] for each in submission.draft.data["conditions"])
    page = Page(office.browser(office.designer), reverse("condition", args=[submission.pk, out]))

    def heels():
        return {row["condition"]: row["heel"] for row in build(Draft.objects.get().data).document["damage_results"]}

    for name in ("Home", "", "Away"):
        page.save({"name": name})
    assert heels() == {"Away": 1, "Home": 2}
    page.save({"name": "Home"})
    editing.remove_condition(office.designer, submission, out)
    assert heels() == {"Home": 2}


def paste(draft, path, lines):
    """The draft after rows are pasted over a list from its top, or after that is undone if there are fewer."""
    references, rows = References(draft), value_at(draft, path)
    rows += [{"key": f"~{index}"} for index in range(len(rows), len(lines))]
    for row, line in zip(rows, lines, strict=False):
        row.update(line)
    del rows[len(lines) :]
    references.follow(draft)
    return json.loads(json.dumps(draft))


@pytest.mark.parametrize("path", ["tanks", "compartments", "details.decks"])
@pytest.mark.parametrize("orders", [["BA"], ["CAB"], ["ACB"], ["CAB", "AB"], ["BB", "AB"], ["CA", "AB"], ["BB", "B"]])
def test_references_stay_with_their_names_when_a_list_is_pasted_in_another_order(path, orders):
    def vessel(order):
        rows = [{"name": name, "aft" if path == "compartments" else "vcg": ord(name)} for name in order]
        entries = {"tanks": "fills", "details.decks": "persons"}.get(path)
        figures = {name: ord(name) for name in "AB" if name in order}
        document = {
            "units": "us",
            "conditions": [{"name": "Out", **({entries: figures} if entries else {})}],
            "capacities": [{"tank": "A"}, {"tank": "B"}],
            "damage_results": [{"condition": "Out", "case": case} for case in ("A", "B", "A+B")],
        }
        return as_draft(changed(document, {path: rows}))

    draft = vessel("AB")
    for order in orders:
        lines = [{name: each for name, each in row.items() if name != "key"} for row in value_at(vessel(order), path)]
        draft = paste(draft, path, lines)
    assert build(draft).document == build(vessel(orders[-1])).document


def test_rows_that_swap_only_their_names_keep_their_fills():
    draft = edit(as_draft(VESSEL), ("tanks", 0, "Water"), ("tanks", 1, "Fuel"))
    assert build(draft).document["conditions"][0]["fills"] == {"Water": 95}
