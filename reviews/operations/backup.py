"""The database, the files and the signing key as one zip, and back."""

import hashlib
import json
import os
import zipfile
from pathlib import Path

from django.conf import settings
from django.utils import timezone

import stability
from reviews import files
from reviews.operations import rows

FORMAT = 1
ROWS, MANIFEST, KEY, FILES = "rows.jsonl", "manifest.json", "signing.p12", "files/"


class Unusable(Exception):
    pass


def back_up(target: Path) -> list[str]:
    """Gives the files that were damaged already, and so are left out.

    A file is stored before the row that names it and is never deleted, so copying them last misses none.
    """
    partial, damaged = target.with_name(f"{target.name}.partial"), []
    try:
        private = os.open(partial, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o600)
        with os.fdopen(private, "wb") as file:
            with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
                migrations, made = rows.applied(), timezone.now().isoformat()
                with rows.snapshot(), archive.open(ROWS, "w", force_zip64=True) as member:
                    member.writelines(rows.dump(migrations))
                for sha256 in files.stored():
                    try:
                        archive.writestr(FILES + sha256, files.read(sha256))
                    except files.Damaged:
                        damaged.append(sha256)
                if settings.SIGNING_CERTIFICATE:
                    archive.writestr(KEY, Path(settings.SIGNING_CERTIFICATE).read_bytes())
                facts = {"format": FORMAT, "release": stability.__version__, "made": made, "migrations": migrations}
                archive.writestr(MANIFEST, json.dumps(facts, indent=1))
            file.flush()
            os.fsync(file.fileno())
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
    return damaged


def restore(source: Path) -> Path | None:
    """Gives the place of the signing certificate, if the backup has one. The database is left to be migrated."""
    if rows.holds_accounts():
        raise Unusable("This site already has accounts. Restore into a new database.")
    with zipfile.ZipFile(source) as archive:
        if damaged := archive.testzip():
            raise Unusable(f"{source} is damaged at {damaged}.")
        if not {MANIFEST, ROWS} <= set(archive.namelist()):
            raise Unusable(f"{source} is not a Metacenter backup.")
        manifest = json.loads(archive.read(MANIFEST))
        migrations = [(app, name) for app, name in manifest["migrations"]]
        if manifest["format"] != FORMAT or rows.unknown(migrations):
            raise Unusable(f"{source} was made by a later release, {manifest['release']}. Upgrade first.")
        # A file is stored under the hash of its bytes, so no name in the archive decides where anything goes.
        for name in (name for name in archive.namelist() if name.startswith(FILES)):
            if FILES + hashlib.sha256(content := archive.read(name)).hexdigest() != name:
                raise Unusable(f"In {source}, {name} does not match its hash.")
            files.store(content)
        key = _restore_key(archive.read(KEY)) if KEY in archive.namelist() else None
        with archive.open(ROWS) as lines:
            rows.load(migrations, lines)
    return key


def _restore_key(content: bytes) -> Path:
    """A certificate that is configured here is never overwritten."""
    configured = Path(settings.SIGNING_CERTIFICATE) if settings.SIGNING_CERTIFICATE else None
    if configured and configured.is_file() and configured.read_bytes() == content:
        return configured
    path: Path = configured if configured and not configured.exists() else settings.DATA_DIR / f"restored-{KEY}"
    path.touch(mode=0o600)
    path.write_bytes(content)
    return path
