"""What the `cad` extra needs of the system. run.py uses this before anything is installed: standard library only."""

import ctypes.util
import shutil
import sys

# Open CASCADE links to these for drawing, and does not load without them. Its wheels for other systems need nothing.
LIBRARIES = ("GL", "X11", "expat")
INSTALL = {
    "apt-get": "apt-get update && apt-get install -y --no-install-recommends libgl1 libx11-6 libexpat1",
    "dnf": "dnf install -y libglvnd-glx libX11 expat",
    "pacman": "pacman -S --needed --noconfirm libglvnd libx11 expat",
}
ELSEWHERE = "install libGL, libX11 and libexpat with your package manager"


def install_command() -> str | None:
    """The command that installs the libraries, if this system's package manager is a known one."""
    return next((command for manager, command in INSTALL.items() if shutil.which(manager)), None)


def missing_libraries() -> str | None:
    """What to run, if a library is missing."""
    if sys.platform == "linux" and not all(map(ctypes.util.find_library, LIBRARIES)):
        command = install_command()
        return f"sudo sh -c '{command}'" if command else ELSEWHERE
    return None


def advice(error: ImportError) -> str:
    """What to do when one of the extra's packages cannot be imported."""
    otherwise = "Export the hull as STL or OBJ, or"
    if not isinstance(error, ModuleNotFoundError) and (command := missing_libraries()):
        return f"Reading it needs system libraries that are missing. {otherwise} install them: {command}"
    install = "python -m pip install '.[cad]'"
    return f"Reading it needs the cad extra. {otherwise} run this in Metacenter's folder, with its Python: {install}"
