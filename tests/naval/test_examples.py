import json

import pytest

from stability.audit import audit
from stability.vessel.model import Vessel
from tests.naval.make_examples import EXAMPLES, MAKERS


def committed(name):
    return json.loads((EXAMPLES / name / "vessel.json").read_text(encoding="utf-8"))


def leaves(value, path=""):
    if not isinstance(value, dict | list):
        return {path: value}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {place: leaf for key, item in items for place, leaf in leaves(item, f"{path}.{key}").items()}


@pytest.mark.parametrize("name", MAKERS)
def test_the_file_is_what_the_maker_makes(name):
    # Another machine may round a last digit the other way.
    assert leaves(committed(name)) == pytest.approx(leaves(MAKERS[name]().document), abs=0.0011)


@pytest.mark.parametrize("name", MAKERS)
def test_the_example_has_no_discrepancy(name):
    assert audit(Vessel.model_validate({**committed(name), "assessed_on": "2026-12-01"})) == []
