"""Backs up the database, the files and the signing key as one zip, and restores them."""

import hashlib
import json
import os
import tempfile
import zipfile
from pathlib import Path

from django.conf import settings
from django.core.exceptions import ValidationError
from django.utils import timezone

import stability
from reviews.operations import hashes, rows
from reviews.storage import files

FORMAT = 1
ROWS, MANIFEST, KEY, FILES = "rows.jsonl", "manifest.json", "signing.p12", "files/"


class Unusable(Exception):
    """A backup cannot be restored here. The message says why."""


def back_up(target: Path) -> tuple[Path, list[str]]:
    """Writes a backup. Returns its path, and a line on each thing that it lacks.

    One that lacks anything gets another name, so that it never replaces a complete one.
    """
    handle, partial = tempfile.mkstemp(dir=target.parent, prefix=f"{target.name}.", suffix=".partial")
    try:
        with os.fdopen(handle, "wb") as file:
            with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
                omissions = _write(archive)
            file.flush()
            os.fsync(file.fileno())
        written = Path(partial).replace(target.with_stem(f"{target.stem}-incomplete") if omissions else target)
    finally:
        Path(partial).unlink(missing_ok=True)
    return written, omissions


def _write(archive: zipfile.ZipFile) -> list[str]:
    """Fills the archive, and returns a line on each thing that could not be read.

    A file is stored before the row that names it and is never deleted, so copying the files last misses none.
    """
    migrations, made, omissions = rows.applied(), timezone.now().isoformat(), []
    with rows.snapshot(), archive.open(ROWS, "w", force_zip64=True) as member:
        member.writelines(rows.dump(migrations))
        named = dict(hashes.references())
    for sha256 in sorted(named.keys() | set(files.stored())):
        try:
            content = files.read(sha256)
        except OSError as error:
            omissions.append(hashes.file_problem(sha256, named, error))
        else:
            archive.writestr(FILES + sha256, content)
    if settings.SIGNING_CERTIFICATE:
        try:
            key = Path(settings.SIGNING_CERTIFICATE).read_bytes()
        except OSError as error:
            omissions.append(f"The signing certificate cannot be read: {error}")
        else:
            archive.writestr(KEY, key)
    facts = {"format": FORMAT, "release": stability.__version__, "made": made, "migrations": migrations}
    archive.writestr(MANIFEST, json.dumps(facts, indent=1))
    return omissions


def restore(source: Path) -> list[str]:
    """Loads a backup into an empty site, and returns notes for the admin. The database still has to be migrated."""
    if rows.holds_accounts():
        raise Unusable("This site already has accounts. Restore into a new database.")
    if rows.is_another_programs():
        raise Unusable("This database holds another program's tables. Restore into a new one.")
    with zipfile.ZipFile(source) as archive:
        migrations = _migrations_of(archive)
        if damaged := archive.testzip():
            raise Unusable(f"{source} is damaged at {damaged}.")
        # A file is stored under the hash of its bytes, so no name in the archive decides where anything goes.
        for name in (name for name in archive.namelist() if name.startswith(FILES) and not name.endswith("/")):
            if FILES + hashlib.sha256(content := archive.read(name)).hexdigest() != name:
                raise Unusable(f"In {source}, {name} does not match its hash.")
            files.store(content)
        key = _restore_key(archive.read(KEY)) if KEY in archive.namelist() else None
        with archive.open(ROWS) as lines:
            try:
                altered = rows.load(migrations, lines)
            except (ValueError, LookupError, TypeError, ValidationError) as error:
                raise Unusable(f"{source} has a row that cannot be read: {error!r}") from error
    notes = [f"In {row}, a character that PostgreSQL cannot store is now U+FFFD." for row in altered]
    if key:
        notes.append(f"Its signing certificate is at {key}. METACENTER_SIGNING_CERTIFICATE must name that.")
    return notes


def _migrations_of(archive: zipfile.ZipFile) -> rows.Migrations:
    try:
        archive.getinfo(ROWS)
        manifest = json.loads(archive.read(MANIFEST))
        migrations = [(app, name) for app, name in manifest["migrations"]]
        if manifest["format"] != FORMAT or rows.unknown(migrations):
            raise Unusable(f"{archive.filename} was made by a later release, {manifest['release']}. Upgrade first.")
    except (ValueError, LookupError, TypeError, RuntimeError) as error:
        raise Unusable(f"{archive.filename} is not a Metacenter backup.") from error
    return migrations


def _restore_key(content: bytes) -> Path:
    """Writes the signing certificate, and returns its path. No other certificate is ever overwritten."""
    configured = Path(settings.SIGNING_CERTIFICATE) if settings.SIGNING_CERTIFICATE else None
    if configured and configured.is_file() and configured.read_bytes() == content:
        return configured
    spare: Path = settings.DATA_DIR / "keys" / f"restored-{hashlib.sha256(content).hexdigest()[:8]}.p12"
    path = configured if configured and not configured.exists() and os.access(configured.parent, os.W_OK) else spare
    path.parent.mkdir(mode=0o700, exist_ok=True)
    path.touch(mode=0o600)
    path.write_bytes(content)
    return path
