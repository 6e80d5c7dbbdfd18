"""Where the site finds its own files, and where it keeps its users' data."""

import os
import secrets
from pathlib import Path

from filelock import FileLock

PACKAGE = Path(__file__).resolve().parent.parent
INSTALLED = (PACKAGE / "bundled").is_dir()
RESOURCES = PACKAGE / "bundled" if INSTALLED else PACKAGE.parent


def data_folder() -> Path:
    default = Path.home() / ".metacenter" if INSTALLED else RESOURCES / "data"
    folder = Path(os.environ.get("METACENTER_DATA") or default).expanduser().resolve()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def generated_secret(folder: Path) -> str:
    file = folder / "secret-key"
    with FileLock(folder / "secret-key.lock"):
        if not file.exists() or not file.stat().st_size:
            file.touch(mode=0o600)
            file.write_text(secrets.token_urlsafe(50))
        return file.read_text()
