import pytest

from tests.stability.assessment.loads.barge import Barge
from tests.vessels import BOTH_SYSTEMS


@pytest.fixture(params=BOTH_SYSTEMS)
def units(request):
    return request.param


@pytest.fixture
def barge(units):
    return Barge(units)
