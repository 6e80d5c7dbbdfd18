"""Which engine produced a result."""

import hashlib
from functools import cache
from pathlib import Path

VERSION = "0.1.0"


@cache
def engine_version() -> str:
    """The release, and a digest of the calculating source, so that any change to a rule makes a new engine."""
    package = Path(__file__).parent
    digest = hashlib.sha256()
    for name in sorted(path.relative_to(package).as_posix() for path in package.rglob("*.py")):
        if not name.startswith(("cli/", "plots/")):
            digest.update(name.encode() + (package / name).read_text(encoding="utf-8").encode())
    return f"{VERSION}+{digest.hexdigest()[:10]}"
