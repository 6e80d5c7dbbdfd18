"""Every list in a vessel file or a load file has a limit, which the manual gives and a file can reach."""

import json
import re

import pytest

from stability.core.errors import InputError
from stability.core.tables import MAX_ROWS, TABLES
from stability.vessel.arrangement import Compartment, first_overlap
from stability.vessel.files import load_vessel
from stability.vessel.load import Load, parse_load, read_load
from stability.vessel.model import Vessel
from stability.vessel.validation import validate
from tests.shared import ROOT
from tests.vessels import changed, example

BOAT = example("tour-boat")


def limits_in(model, *, tables=True):
    """The limit of each list and mapping in a model's schema, by path. It is None where there is none."""
    whole = model.model_json_schema()
    skipped = set() if tables else {table.__name__ for table in TABLES.values()}

    def walk(schema, path):
        if (name := schema.get("$ref", "").rpartition("/")[2]) and name not in skipped:
            yield from walk(whole["$defs"][name], path)
        for member in schema.get("anyOf", ()):
            yield from walk(member, path)
        for name, field in schema.get("properties", {}).items():
            yield from walk(field, [*path, name])
        if schema.get("type") == "array" and "prefixItems" not in schema:
            yield ".".join(path), schema.get("maxItems")
            yield from walk(schema["items"], [*path, "*"])
        if schema.get("type") == "object" and "properties" not in schema:
            yield ".".join(path), schema.get("maxProperties")
            yield from walk(schema["additionalProperties"], [*path, "*"])

    return dict(walk(whole, []))


def documented_limits():
    section = (ROOT / "docs/vessel-file.md").read_text().partition("## Limits on lists")[2].partition("\n## ")[0]
    rows = re.findall(r"^\| (`.+`) \| ([\d,]+) \|$", section, re.MULTILINE)
    return {path: int(limit.replace(",", "")) for paths, limit in rows for path in re.findall(r"`(.+?)`", paths)}


def weights(count):
    weight = {"kind": "stores", "weight": 0.0001, "lcg": 12.5, "tcg": 0.25, "vcg": 6.5}
    return [{"name": f"Item {number} of the weight estimate", **weight} for number in range(count)]


def tanks(count):
    return [{**BOAT["tanks"][0], "name": f"Tank {number}"} for number in range(count)]


def compartments(count):
    box = {"aft": 0, "forward": 10, "use": "void", "y": [-5, 5]}
    return [{"name": f"Space {number}", **box, "z": [number, number + 1]} for number in range(count)]


def refusal(read, *arguments):
    with pytest.raises(InputError) as raised:
        read(*arguments)
    return str(raised.value)


@pytest.mark.parametrize("model", [Vessel, Load])
def test_every_list_and_mapping_has_a_limit(model):
    limits = limits_in(model)
    assert limits
    assert [path for path, limit in limits.items() if limit is None or limit > MAX_ROWS] == []


def test_the_manual_gives_every_limit():
    assert limits_in(Vessel, tables=False) == documented_limits()


def test_a_file_can_have_all_of_a_ships_long_lists_at_their_limits():
    names = [tank["name"] for tank in tanks(500)]
    level = {"lcg": 12, "tcg": 0, "vcg": 2, "inertia": 1}
    lists = {
        "weights": weights(5000),
        "compartments": compartments(2000),
        "openings": [{"name": f"Vent {n}", "x": 1, "y": 2, "z": 9, "closure": "open"} for n in range(2000)],
        "tanks": [{"name": name, "contents": "fuel", "specific_gravity": 0.85, "shape": "table"} for name in names],
        "capacities": [{"tank": name, "volume": volume, **level} for name in names for volume in range(1, 21)],
        "conditions": [
            {"name": f"Load {n}", "from_weights": True, "fills": dict.fromkeys(names, 50)} for n in range(200)
        ],
    }
    vessel = load_vessel(json.dumps(BOAT | lists, indent=2).encode(), "ship.json")
    assert [len(getattr(vessel, name)) for name in lists] == [documented_limits()[name] for name in lists]


@pytest.mark.parametrize(
    ("path", "entries", "words"),
    [
        ("compartments", compartments(2001), "A vessel can list up to 2,000 compartments"),
        ("tanks", tanks(501), "A vessel can list up to 500 tanks"),
        ("conditions.0.fills", dict.fromkeys(map(str, range(501)), 1), "A condition can list up to 500 tank fills"),
        (
            "conditions.0.persons",
            dict.fromkeys(map(str, range(1001)), 1),
            "A condition can list up to 1,000 decks with persons",
        ),
    ],
)
def test_one_more_is_refused_in_plain_words(path, entries, words):
    assert refusal(validate, changed(BOAT, {path: entries}), "") == f"{path}: {words}"


def test_a_vessel_without_decks_can_name_as_many_as_the_limit():
    persons = dict.fromkeys(map(str, range(1000)), 1)
    vessel = validate(changed(BOAT, {"details.decks": None, "conditions.0.persons": persons}), "")
    assert vessel.conditions[0].persons == persons


def test_a_load_file_can_reach_its_limit_and_no_more():
    vessel = validate(BOAT, "")
    document = parse_load(json.dumps({"weights": weights(10_000)}, indent=4).encode(), "load.json")
    assert len(read_load(document, vessel).weights) == 10_000
    assert refusal(read_load, {"weights": weights(10_001)}, vessel) == "weights: A load can list up to 10,000 weights"


@pytest.mark.parametrize(("bottom", "names"), [(2 - 0.9e-5, None), (2 - 1.1e-5, ["Space 1", "Space 2"])])
def test_compartments_overlap_only_by_more_than_rounding(bottom, names):
    spaces = compartments(4)
    spaces[2]["z"][0] = bottom
    pair = first_overlap(map(Compartment.model_validate, spaces))
    assert (pair and [each.name for each in pair]) == names
