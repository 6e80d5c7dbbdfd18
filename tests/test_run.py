from subprocess import CompletedProcess

import pytest

from run import install_cad, pytest_arguments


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


@pytest.mark.parametrize("status", [0, 1])
def test_the_cad_extra_is_installed_once_or_done_without(status, monkeypatch, tmp_path, capsys):
    commands = []

    def pip(command, **_):
        commands.append(command)
        return CompletedProcess(command, status)

    monkeypatch.setattr("run.ENVIRONMENT", tmp_path)
    monkeypatch.setattr("subprocess.run", pip)
    assert [install_cad(), install_cad()] == [not status] * 2
    assert len(commands) == 1
    assert [each.partition("==")[0] for each in commands[0] if "==" in each] == ["cadquery-ocp-novtk", "rhino3dm"]
    assert ("could not be installed" in capsys.readouterr().out) == bool(status)
