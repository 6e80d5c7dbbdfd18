"""A workbook that the reader cannot understand alone, mapped in the page in one round of questions."""

from pytest import approx

from tests.browser.entries import downloaded_vessel
from tests.shared import sample


def answer(designer, answers):
    for key, value in answers.items():
        field = designer.page.locator(f'[name="{key}"]')
        if not field.is_visible():
            designer.page.get_by_text("Set columns, units and signs by hand").click()
        if field.evaluate("element => element.tagName") == "SELECT":
            field.select_option(value)
        else:
            field.fill(value)
    designer.press("Read it with these answers")


def test_the_cargo_ships_workbook(designer):
    workbook = sample("cargo_ship_hydrostatics_kn.xlsx")
    designer.follow("Add a vessel")
    designer.fill({"Vessel name": "Cargo ship", "Service": "Other service", "Units": "Metric: meters and tonnes"})
    designer.press("Start")
    designer.follow("Hydrostatics")
    for table, sheet, columns in (
        ("hydrostatics", "HydrostaticCurves", {"columns.kb": "F"}),
        ("cross curves", "Pantokarens", {}),
        ("downflooding angles", "Angle", {}),
    ):
        designer.send_table(f"Upload or paste {table}", file=workbook)
        designer.sees("has not been read")
        designer.inspect(f"mapping-{sheet}")
        answer(designer, {"sheet": sheet, **columns, "trim_positive": "bow"})
        designer.sees("Is this your table?")
        designer.inspect(f"mapped-{sheet}")
        designer.confirm_table()

    designer.follow("Loading conditions")
    designer.press("Add a condition")
    designer.fill({"Displacement": "11,205.12", "KG": 6, "Trim": 0})
    document = downloaded_vessel(designer)

    def at_six_and_a_half_metres(table, column):
        return document[table][column][
            list(zip(document[table]["trim"], document[table]["draft"], strict=True)).index((0, 6.5))
        ]

    published = {"displacement": 11205.12, "kb": 3.358, "km": 6.571}
    assert {name: at_six_and_a_half_metres("hydrostatics", name) for name in published} == approx(published, abs=5e-3)
    assert at_six_and_a_half_metres("cross_curves", "kn")[document["cross_curves"]["angle"].index(30)] == approx(
        3.567, abs=5e-4
    )
    assert at_six_and_a_half_metres("downflooding_angles", "angle") == approx(57.66, abs=0.01)

    designer.press("Run the checks")
    designer.verdict_is("Incomplete")
    designer.unfold("draft, KG, GM and angles")
    row = designer.page.get_by_role("group", name="Conditions", exact=True).get_by_role("row").last.inner_text().split()
    assert {"6.5", "0.571", "57.65°"} <= set(row)  # GM is 6.571 − 6.
