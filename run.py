#!/usr/bin/env python3
"""Sets up a fresh clone, then serves the site or runs the tests. Standard library only.

python3 run.py [--port N] [--no-demo]
python3 run.py test [pytest's arguments]

The tests use every core, unless you name one file or test, or give your own -n.
"""

import hashlib
import os
import runpy
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)


def install(*requirements: str) -> None:
    """Makes the environment, and installs these files' packages unless they are unchanged since last time."""
    if not (PYTHON.exists() and PYTHON.with_name("pip.exe" if os.name == "nt" else "pip").exists()):
        print("Making a Python environment in .venv", flush=True)
        venv.create(ENVIRONMENT, with_pip=True, clear=True)
    for name in requirements:
        stamp, digest = ENVIRONMENT / f"{name}.sha256", hashlib.sha256((ROOT / name).read_bytes()).hexdigest()
        if not stamp.exists() or stamp.read_text() != digest:
            print(f"Installing {name}. This takes a minute or two, once.", flush=True)
            pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
            if subprocess.run([*pip, "--requirement", str(ROOT / name)]).returncode:
                sys.exit(f"pip could not install {name}. Its message is above.")
            stamp.write_text(digest)


def install_system_libraries() -> None:
    system = runpy.run_path(str(ROOT / "reviews" / "letters" / "system.py"))
    if not system["missing_libraries"]():
        return
    command = system["install_command"]()
    if command and (command.startswith("brew") or os.geteuid() == 0):
        prefix = []
    elif (
        command and shutil.which("sudo") and not subprocess.run(["sudo", "-n", "true"], capture_output=True).returncode
    ):
        prefix = ["sudo", "-n"]
    else:
        prefix = None
    if prefix is not None:
        print("Installing the libraries that print letters", flush=True)
        subprocess.run([*prefix, "sh", "-c", command], stdin=subprocess.DEVNULL)
    if advice := system["missing_libraries"]():
        print(f"Letters need Pango and the DejaVu fonts. To install them:\n\n    {advice}\n", flush=True)


def pytest_arguments(arguments: list[str]) -> list[str]:
    """Adds a worker for each core, except for a single file, which one worker would run anyway, and for -s."""
    paths = {each.partition("::")[0] for each in arguments if "tests" in Path(each).parts}
    one_file = len(paths) == 1 and paths.pop().endswith(".py")
    if one_file or "-s" in arguments:
        return arguments
    # pytest takes the last -n, so the user's own wins.
    return ["-n", "auto", *arguments]


def main(arguments: list[str]) -> None:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("Metacenter needs Python 3.11 or later.")
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return
    testing = arguments[:1] == ["test"]
    install("requirements.txt")
    if testing:
        install("requirements-dev.txt")
    install_system_libraries()
    if testing:
        os.chdir(ROOT)
        command = [str(PYTHON), "-m", "pytest", *pytest_arguments(arguments[1:])]
    else:
        command = [str(PYTHON), str(ROOT / "manage.py"), "serve", *arguments]
    if os.name == "nt":
        sys.exit(subprocess.run(command).returncode)
    # Replacing this process lets a signal meant for run.py reach the site.
    os.execv(PYTHON, command)


if __name__ == "__main__":
    main(sys.argv[1:])
