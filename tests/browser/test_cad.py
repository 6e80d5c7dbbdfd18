"""A hull goes from a STEP file to a verdict, with no unit, axis or origin typed."""

import csv
import io
import json

from pytest import approx

from tests.browser.entries import upload_vessel
from tests.stability.readers.hulls.cad_files import Wigley, block, compound, face, step
from tests.vessels import changed, example

FOOT = 304.8
HULL = Wigley(length=37 * FOOT, beam=13 * FOOT, knuckle=2 * FOOT, depth=5.5 * FOOT)
ORIGIN = (HULL.length / 2, 0, 474.7)


def launch_with_no_tables():
    launch = example("launch", "with-hull.json")
    loading = ("name", "stage", "persons", "displacement", "kg", "free_surface_moment")
    conditions = [{name: each[name] for name in loading} | {"lcg": 18.5} for each in launch["conditions"]]
    changes = {"vessel.name": "Parabola", "hull": None, "hydrostatics": None, "lightship.lcg": 18.5}
    return changed(launch, changes | {"conditions": conditions})


def send(designer, content):
    file = {"name": "lines.step", "mimeType": "application/octet-stream", "buffer": content}
    designer.field("Hull file").set_input_files(file)
    designer.press("Read the hull")


def test_from_step_to_a_verdict(designer):
    hull = compound(face(net - ORIGIN) for net in HULL.nets())
    content = step({"Hull": hull, "Cradle": block((-3000, -900, -900), (3000, 900, -500))})
    upload_vessel(designer, "vessel.json", json.dumps(launch_with_no_tables()).encode())
    designer.verdict_is("Incomplete")
    designer.follow("Edit")
    designer.follow("Hull")
    designer.follow("Upload the hull")
    send(designer, content[: len(content) // 2])
    designer.sees("cut short")

    designer.follow("Use another file")
    send(designer, content)
    designer.page.get_by_role("group", name="Parts to read").get_by_label("Hull").check()
    designer.press("Read it again")
    designer.sees("Left out as chosen")
    designer.sees("-1.5574 ft")  # 474.7 mm
    designer.inspect("hull-proposed")
    designer.press("Use this hull")
    designer.press("Run the checks")

    designer.verdict_is("Pass")
    designer.follow("The hull, curves and tables")
    rows = list(csv.DictReader(io.StringIO(designer.download("Hydrostatics").decode("utf-8-sig"))))
    drafts = [float(row["Draft (ft)"]) * FOOT for row in rows]
    assert [float(row["KM (ft)"]) for row in rows] == approx([HULL.km(each) / FOOT for each in drafts], rel=1e-3)
