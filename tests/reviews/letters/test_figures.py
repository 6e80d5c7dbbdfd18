"""A letter prints each figure of its limits, and no operative figure that is not among them."""

import io
import re

import pdfplumber
import pytest

from reviews.letters import coi
from reviews.letters.documents import letter_pdf
from reviews.services.letters import letter_of
from reviews.storage import files
from stability.results.limits import Load
from tests.pdf import pages_of
from tests.shared import ROOT
from tests.vessels import example

pytestmark = pytest.mark.prints

# The top-heavy example fails, and so has no letter.
EXAMPLES = sorted(path.name for path in (ROOT / "examples").iterdir() if path.name != "top-heavy")
NUMBER = r"\d+(?:,\d{3})*(?:\.\d+)?"
UNIT = r"long tons|nautical miles|percentage points?|ft²|m²|ft|in(?= by)|lb|kg|knots|minutes|t\b|m\b|%|°"
FIGURE = re.compile(rf"{NUMBER} ft {NUMBER} in|{NUMBER}(?: ?(?:{UNIT}))?")
# Figures that the regulation itself fixes.
OF_THE_LAW = {"20 nautical miles", "2 minutes"}
FAULTS = r"(?i)\b([a-z]+) \(?“?\1\b|\b(?:item|detail)s? \d|and \d+ more|(?<![\d,])0 (?:persons|passengers|offshore)"


def figures_in(text):
    return set(FIGURE.findall(text))


def words_in(value):
    """The words of every bound in a part of the stored limits."""
    if isinstance(value, dict):
        return {value["words"]} if "words" in value else words_in(list(value.values()))
    return {words for each in value for words in words_in(each)} if isinstance(value, list) else set()


def in_the_charts(limits):
    """The figures of the tables that the regimes solved for."""
    found = words_in([limits["towing"], limits["hook_chart"]])
    for row in limits["cargo_chart"]:
        bounds = [row["stowage"]["weight"], row["top"], row["draft"], row["draft"] and row["stowage"]["height"]]
        found |= {words.removesuffix(" above") for words in words_in(bounds)}
        found |= {str(count) for count in (*row["tiers"], sum(row["tiers"]), len(row["tiers"])) if count}
    if limits["kg_curve"]:
        found |= {f"{row[key]:g}" for row in limits["kg_curve"]["rows"] for key in ("displacement", "kg")}
    return found | ({f"{limits['hook_chart']['heel']:g}°"} if limits["hook_chart"] else set())


def given_for_work(approval):
    """The vessel file's own figures that a workboat's clauses repeat, in US units."""
    document = approval.run.revision.document
    stack = document.get("deck_cargo", {})
    found = [f"{end:g} ft" for end in stack.get("ends", ())]
    found += [f"{stack['height']:g} ft 0 in"] if "height" in stack else []
    for lift in document.get("lifts", ()):
        found += [f"{lift['load']:g} long tons", *(f"{abs(lift[axis]):g} ft" for axis in "xyz")]
    if pots := document.get("pots"):
        thinnest = min(each.attained for each in approval.run.abridged_findings if each.id == "28.550:thickness")
        # Half of the rule's 1.3 in of ice, and half of that on the sides.
        found += [f"{pots['weight']:g} lb", "0.65", "0.325", f"{thinnest:g}"]
    return found


def required(limits, small="lb"):
    """What the restrictions must print, read from the stored JSON and not through the letter's code."""
    envelope = limits["envelope"]
    found = words_in({**envelope, "trims": None}) | {f"{density:.3f}" for density in envelope["water"]}
    ranges = {(row["aft"]["words"], row["forward"]["words"]) for row in envelope["trims"]}
    found |= words_in(envelope["trims"]) if len(ranges) > 1 else {end for ends in ranges for end in ends}
    found |= {f"“{closure['name']}”" for closure in envelope["closures"]} | in_the_charts(limits)
    for plan in envelope["plans"]:
        for tank in plan["tanks"]:
            levels = {tank["low"], tank["high"]} - {0, 100} | set(tank["voyage"] or ())
            found |= {f"“{tank['name']}”", *(f"{level:g}%" for level in levels)}
        found |= {f"{plan['in_step']:g} percentage points"} if plan["in_step"] else set()
        found |= {str(plan["passengers"])} if plan["passengers"] else set()
    if envelope["sails"] and envelope["sails"]["count"]:
        found.add(f"{envelope['sails']['count']} sails")
    for load in (limits, *limits["harsher_loads"]):
        counts = [load["persons"], load["passengers"], *(deck["persons"] for deck in load["decks"])]
        found |= {str(count) for count in counts if count}
        found |= {f"{load['total_weight']:,} {small}"} if load["persons"] else set()
        found |= {load["freeboard_at_marks"], load["draft_at_marks"] or load["freeboard_at_marks"]}
    return found


def also_allowed(approval, small, tons):
    """The other figures of the stored limits, and the lightship and SOLAS index that they rest on."""
    limits, document, damage = approval.limits, approval.run.revision.document, approval.run.summary["damage"]
    found = [f"{limits['weight_per_person']:g} {small}", f"{limits['solid_ballast']:,g} {small}"]
    found += [limits["stern_freeboard"], *given_for_work(approval)]
    built = (approval.run.summary["loading"] or {}).get("lightship")
    lightship = round(built["total"]["weight"], 2) if built else document.get("lightship", {}).get("weight", 0)
    found += [f"{weight:g} {tons}" for weight in (limits["cargo"], lightship)]
    found += [deck["passengers"] for load in (limits, *limits["harsher_loads"]) for deck in load["decks"]]
    found += [door["place"] for door in (limits["subdivision"] or {}).get("doors", ())]
    found += [(limits["tested"] or {}).get("divers"), document.get("probabilistic", {}).get("lifeboat_places")]
    if dredge := limits["dredge"]:
        found += [dredge[key] for key in ("spoil_specific_gravity", "load_line_freeboard", "seas", "wind", "refuge")]
        found += [overflow["height"] for overflow in dredge["overflows"]]
    if index := damage and damage["index"]:
        found += [f"{abs(row[key]):.2f}" for row in index["drafts"] for key in ("draft", "trim", "least_gm")]
        found.append(f"{index['trim_band']:.2f} ft")
    return {str(each) for each in found if each}


def restrictions_in(pages):
    """The numbered restrictions, without the pages' own headings."""
    text = " ".join(re.sub(r"\S+, no\. \S+ SL-\d+, .* Page \d of \d$", "", page) for page in pages)
    return re.split("Post every page of this|Keep a copy of this", text.partition("Operating restrictions")[2])[0]


def assert_prints_its_limits(approval, pdf):
    pages = pages_of(pdf)
    assert len(pages) in {2, 3}
    assert ("Stability details for the Certificate of Inspection" in pages[-1]) is approval.paper.is_letter
    small, tons = ("lb", "long tons") if approval.run.summary["units"] == "us" else ("kg", "t")
    text, wanted = restrictions_in(pages), required(approval.limits, small)
    assert [words for words in wanted if words not in text] == []

    # Names in quotation marks, citations and the numbers of clauses and plans are not figures to act on.
    operative = re.sub(r"“[^”]*”|46 CFR [\d.]+|Class 1|Plan \d|(?<!\S)\d{1,2}\.(?= |$)", "", text)
    allowed = wanted | also_allowed(approval, small, tons)
    assert figures_in(operative) - figures_in("; ".join(allowed)) - OF_THE_LAW == set()
    assert re.findall(FAULTS, f"{pages[0].partition('Basis')[2].partition('Operating')[0]} {text}") == []
    return text


ALSO_SAYS = {
    "ferry-400": (
        "no more than 400 may be passengers",
        "meets Type II subdivision, with a one-compartment standard of flooding",
        "46 CFR 171.080(f), by flooding calculated on the hull",
        "Pump-room door (sliding, 88 ft 0 in aft",
        "main bulkheads at 14 ft 0 in (collision); 34 ft 0 in",
    )
}


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_examples_letter(office, name):
    letter = letter_of(office.approved(name=name))
    pdf = files.read(letter.sha256)
    assert_prints_its_limits(letter.approval, pdf)
    text = " ".join(pages_of(pdf))
    assert [words for words in ALSO_SAYS.get(name, ()) if words not in text] == []
    assert ("178.230" in pages_of(pdf)[-1]) is (letter.approval.run.result.applicability.subchapter == "T")

    entries, page = coi.text_of(letter), office.browser(office.designer).get(letter.approval.public_path).text
    for words in words_in({**letter.approval.limits["envelope"], "trims": None}):
        assert words in entries and words in page.replace("\N{NO-BREAK SPACE}", " ")


def bound(value, words):
    return {"value": value, "words": words}


def tank(name, contents, low, high, **more):
    return {"name": name, "contents": contents, "low": low, "high": high, "slack": True, "voyage": None} | more


def plan(deck_cargo, height, ballast, passengers=None):
    cargo = {"kind": "deck cargo", "weight": bound(deck_cargo, f"{deck_cargo} long tons"), "height": height}
    below = {"kind": "cargo below deck", "weight": bound(31, "31 long tons"), "least": bound(7, "7 long tons")}
    tanks = [
        *(tank(f"Fuel {side}", "fuel", 15, 96, voyage=[96, 15]) for side in ("port", "starboard")),
        tank("Mud", "cargo", 0, 100, slack=False, cargo=bound(71, "71 long tons")),
        *(tank(f"Ballast {number}", "ballast", ballast, ballast) for number in range(1, 9)),
    ]
    stowage = [cargo, below | {"height": bound(9, "4 ft 0 in below")}]
    return {"stowage": stowage, "tanks": tanks, "passengers": passengers, "one_slack": True, "in_step": 10}


def test_a_letter_with_every_kind_of_limit(office):
    openings = [{"name": f"Vent {n}", "x": 10 * n, "y": 9, "z": 16, "closure": "weathertight"} for n in range(1, 9)]
    approval = office.approved(name="supply-vessel").approval
    approval.run.revision.document["openings"] = openings
    approval.run.revision.document["details"]["marks"] |= {"x": 10, "forward_x": 140, "location": "amidships"}
    approval.limits["envelope"] |= {
        "plans": [
            plan(118, bound(16, "3 ft 0 in above"), 100),
            plan(40, bound(18, "5 ft 0 in above"), 0, passengers=4),
            plan(63, bound(17, "4 ft 1 in above"), 55),
        ],
        "trims": [
            {"draft": bound(6, "6 ft 0 in"), "aft": bound(-1, "1 ft 0 in by the stern"), "forward": bound(0, "level")},
            {"draft": bound(7, "7 ft 0 in"), "aft": bound(0, "level"), "forward": bound(0.25, "3 in by the bow")},
        ],
        "list": bound(0.5, "0.5°"),
        "water": [1.025, 1.025],
        "unlisted_ballast": True,
        "closures": [{"name": each["name"], "watertight": each["x"] < 30} for each in openings],
    }
    text = assert_prints_its_limits(approval, letter_pdf(approval))
    for words in (
        "Offshore workers, at most 12 4 12",
        "Deck cargo, at most 118 long tons 40 long tons 63 long tons",
        "pressed full empty 55% full",
        "Cargo below deck: at least 7 long tons and no more than 31 long tons",
        "All cargo together, liquid included: no more than 220 long tons",
        "“Fuel port” and “Fuel starboard”: between 15% and 96% full; in step, from 96% to 15%",
        "“Mud”: empty or pressed full, and nothing between",
        "shut under way, in any weather: “Vent 1” (A) and “Vent 2” (B).",
        "at once if the hull is holed: “Vent 3” (C)",
        "the mean of the readings at the forward and aft marks",
        "only in salt water",
    ):
        assert words in text


def test_the_submitters_words_are_set_apart_and_permit_nothing(office):
    described = "On deck, with its center at most 9 ft above the deck."
    changes = {"details.cargo_stowage": described, "details.marks.location": "Amidships"}
    letter = letter_of(office.approved(changes, "supply-vessel"))
    pdf = files.read(letter.sha256)
    assert "3 ft 0 in above “Main deck”" in assert_prints_its_limits(letter.approval, pdf)
    assert described in pages_of(pdf)[-1].partition("permit nothing")[2]
    assert described not in str(coi.entries_of(letter)) and "Deck cargo" in coi.entries_of(letter)["restrictions"][1]
    assert "passenger" not in " ".join([*pages_of(pdf), coi.text_of(letter)]).lower()


def test_an_unmanned_vessel_needs_no_decks_or_persons_and_no_items_of_subchapter_t(office):
    items = ("decks", "watertight_bulkheads", "subdivision", "emergency_closures", "fixed_ballast", "foam")
    changes = {"vessel.service": "other", "vessel.propulsion": "none", "vessel.crew": 0, "vessel.passengers": None}
    changes |= {f"details.{item}": None for item in items}
    changes |= {f"conditions.{n}.persons": None for n in range(len(example("supply-vessel")["conditions"]))}
    letter = letter_of(office.approved(changes, "supply-vessel"))
    pages = pages_of(files.read(letter.sha256))
    assert "Nobody may be aboard under way" in restrictions_in(pages)
    public = office.browser(office.designer).get(letter.approval.public_path).text
    for text in (" ".join(pages), coi.text_of(letter), public):
        assert "Unmanned" in text
        assert not re.search(r"persons|178\.230|: None", text)


def test_many_plans_stay_on_the_page(office):
    approval = office.approved(name="supply-vessel").approval
    approval.limits["envelope"]["plans"] = [plan(200 - n, bound(16, f"3 ft {n} in above"), 10 * n) for n in range(7)]
    with pdfplumber.open(io.BytesIO(letter_pdf(approval))) as pdf:
        assert len(pdf.pages) == 3
        assert max(word["x1"] for page in pdf.pages for word in page.extract_words()) < pdf.pages[0].width - 50


@pytest.mark.same_rules
def test_a_harsher_loads_own_water_is_wherever_that_load_is(office, monkeypatch):
    letter = letter_of(office.approved(name="supply-vessel"))
    limits = letter.approval.limits
    limits["harsher_loads"] = [{name: limits[name] for name in Load.model_fields} | {"water": [1.021, 1.023]}]
    monkeypatch.setattr("reviews.letters.public.Approval.objects.get", lambda code: letter.approval)
    pages, public = pages_of(letter_pdf(letter.approval)), office.browser(office.designer)
    for text in (restrictions_in(pages), pages[-1], coi.text_of(letter), public.get(letter.approval.public_path).text):
        assert "1.021 to 1.023" in text
    assert [load["water"] for load in coi.entries_of(letter)["loads"]] == [None, [1.021, 1.023]]


def test_a_tank_whose_level_was_not_given_is_not_left_free(office):
    box = {"shape": "box", "x": [60, 70], "y": [-5, 5], "z": [0, 3]}
    mud = {"name": "Mud", "contents": "cargo", "specific_gravity": 1.0, **box}
    letter = letter_of(office.approved({"tanks": [mud]}, "supply-vessel"))
    for text in (restrictions_in(pages_of(files.read(letter.sha256))), coi.text_of(letter)):
        assert "“Mud”: the same level as in the approved loading conditions." in text


def test_typed_cargo_that_was_checked_below_is_limited_for_wind_since_it_may_go_on_deck(office):
    letter = letter_of(office.approved(name="supply-vessel"))
    letter.approval.limits["envelope"]["plans"][0]["stowage"][0]["kind"] = "cargo below deck"
    assert "side to the wind" in coi.text_of(letter)
