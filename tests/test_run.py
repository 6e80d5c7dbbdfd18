import pytest

from run import pytest_arguments


@pytest.mark.parametrize(
    "arguments",
    [[], ["-k", "letter"], ["tests/reviews"], ["tests/a.py", "tests/b.py"], ["--ignore=tests/a.py"], ["-n", "3"]],
)
def test_tests_use_every_core_and_the_users_own_options_come_last(arguments):
    assert pytest_arguments(arguments) == ["-n", "auto", *arguments]


@pytest.mark.parametrize(
    "arguments", [["tests/a.py"], ["-q", "./tests/a.py::test_one", "./tests/a.py::test_two"], ["tests/reviews", "-s"]]
)
def test_one_file_or_live_output_starts_no_workers(arguments):
    assert pytest_arguments(arguments) == arguments
