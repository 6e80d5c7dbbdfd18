import pytest


@pytest.fixture(params=["us", "metric"])
def units(request):
    return request.param
