"""What an earlier release stored opens whole in this one. Never remake a folder here to make this pass."""

import json
import os
import secrets
import zipfile
from contextlib import contextmanager

import psycopg
import pytest

import stability
from tests.released.make import RELEASES, metacenter, opened

pytestmark = pytest.mark.parametrize("kept", sorted(RELEASES.glob("[0-9]*")), ids=lambda folder: folder.name)


def test_its_vessel_file_is_read_with_nothing_lost(kept):
    document = json.loads((kept / "vessel.json").read_text())
    vessel = stability.read_vessel(kept / "vessel.json")
    assert vessel.document() == document
    assert stability.check(vessel).verdict == "pass"


def test_its_data_folder_opens(kept, tmp_path):
    with zipfile.ZipFile(kept / "data.zip") as archive:
        archive.extractall(tmp_path)
    assert opened(tmp_path) == json.loads((kept / "held.json").read_text())


@contextmanager
def new_database():
    """On PostgreSQL where the tests run on it, so that an embedded site's backup is seen to move there."""
    if not (url := os.environ.get("DATABASE_URL")):
        yield {}
        return
    name = f"restored_{secrets.token_hex(4)}"
    with psycopg.connect(url, autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name}")
        try:
            yield {"DATABASE_URL": f"{url.rpartition('/')[0]}/{name}"}
        finally:
            server.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.mark.storage
def test_its_backup_is_restored_once_and_never_over_a_site(kept, tmp_path):
    with new_database() as settings:
        assert "hashes match" in metacenter(tmp_path, "restore", kept / "backup.zip", **settings)
        assert opened(tmp_path, **settings) == json.loads((kept / "held.json").read_text())
        with pytest.raises(AssertionError, match="already has accounts"):
            metacenter(tmp_path, "restore", kept / "backup.zip", **settings)
