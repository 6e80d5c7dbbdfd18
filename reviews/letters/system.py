"""The system libraries that WeasyPrint needs. run.py uses this before anything is installed: standard library only."""

import ctypes.util
import shutil
import subprocess
import sys

INSTALL = {
    "apt-get": "apt-get update && apt-get install -y "
    "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fontconfig fonts-dejavu-core",
    "dnf": "dnf install -y pango dejavu-sans-fonts",
    "pacman": "pacman -S --needed --noconfirm pango ttf-dejavu",
    "apk": "apk add pango fontconfig font-dejavu",
    "brew": "brew install pango font-dejavu",
}
ELSEWHERE = "see https://doc.courtbouillon.org/weasyprint/stable/first_steps.html"


def install_command() -> str | None:
    """The command that installs them, if this system's package manager is a known one."""
    return next((command for manager, command in INSTALL.items() if shutil.which(manager)), None)


def missing_libraries() -> str | None:
    """What to run, if Pango or the letter's typeface is missing."""
    if _has_pango() and _has_typeface():
        return None
    command = install_command()
    if command is None:
        return ELSEWHERE
    return command if command.startswith("brew") else f"sudo sh -c '{command}'"


def _has_pango() -> bool:
    if sys.platform == "darwin":
        return bool(shutil.which("pango-view"))
    return all(map(ctypes.util.find_library, ("pango-1.0", "pangoft2-1.0")))


def _has_typeface() -> bool:
    if not shutil.which("fc-list"):
        return False
    return bool(subprocess.run(["fc-list", "DejaVu Sans"], capture_output=True).stdout.strip())
