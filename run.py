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
        if not _installed(name, (ROOT / name).read_bytes(), ["--requirement", str(ROOT / name)]):
            sys.exit(f"pip could not install {name}. Its message is above.")


def install_cad() -> bool:
    """Installs the `cad` extra if this machine can have it. Everything but CAD files works without it."""
    import tomllib  # here, so that an older Python gets as far as being told that it is too old

    pins = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["optional-dependencies"]["cad"]
    # Where there is no wheel, a build from source would take many minutes, and then most likely fail.
    wanted, failed = " ".join(pins), ENVIRONMENT / "cad-extra.failed"
    if not (failed.exists() and failed.read_text() == wanted):
        if _installed("cad-extra", wanted.encode(), ["--only-binary", ":all:", *pins], silent=True):
            return True
        failed.write_text(wanted)
    print(f"The packages for IGES, STEP and Rhino hulls could not be installed. To try again, delete {failed}.")
    return False


def _installed(name: str, content: bytes, arguments: list[str], *, silent: bool = False) -> bool:
    """Runs pip, unless it has succeeded with this content before."""
    stamp, digest = ENVIRONMENT / f"{name}.sha256", hashlib.sha256(content).hexdigest()
    if not stamp.exists() or stamp.read_text() != digest:
        print(f"Installing {name}. This takes a minute or two, once.", flush=True)
        pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        if subprocess.run([*pip, *arguments], capture_output=silent).returncode:
            return False
        stamp.write_text(digest)
    return True


def install_system_libraries(helper: str, need: str) -> None:
    """Installs what the module at `helper` finds missing, or prints the command if that needs a password."""
    system = runpy.run_path(str(ROOT / helper))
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
        print(f"{need}. Installing them.", flush=True)
        subprocess.run([*prefix, "sh", "-c", command], stdin=subprocess.DEVNULL)
    if advice := system["missing_libraries"]():
        print(f"{need}. To install them:\n\n    {advice}\n", flush=True)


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
    install_system_libraries("reviews/letters/system.py", "Letters need Pango and the DejaVu fonts")
    if install_cad():
        install_system_libraries("stability/readers/hulls/formats/cad/system.py", "CAD files need libGL and libX11")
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
