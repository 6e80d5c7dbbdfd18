"""Process settings and shared results, which make tests faster without changing what they do."""

import atexit
import gc
import hashlib
import os
import pickle
import shutil
import tempfile
from functools import cache
from pathlib import Path

from stability.version import engine_version

RUN_FOLDER = "TESTS_RUN_FOLDER"  # names the folder that the processes of one run share


def tune_process():
    # The workers already fill the cores, so a second BLAS thread only spins. NumPy reads this when it is
    # imported, and child processes inherit it.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("STABILITY_CORES", "1")  # Likewise.
    # At Python's default of 700, a sixth of the time goes to searching long-lived modules for garbage.
    gc.set_threshold(50_000, 20, 100)
    # Without this, Python searches them all several times more as it exits.
    atexit.register(gc.freeze)
    if RUN_FOLDER not in os.environ:
        os.environ[RUN_FOLDER] = tempfile.mkdtemp(prefix="metacenter-run-")
        atexit.register(shutil.rmtree, os.environ[RUN_FOLDER], ignore_errors=True)


def tune_child_processes():
    """Each Python that this process starts collects garbage as this one does, from its first import."""
    folder = Path(tempfile.mkdtemp(dir=os.environ[RUN_FOLDER]))
    script = f"import atexit, gc\ngc.set_threshold{gc.get_threshold()}\natexit.register(gc.freeze)\n"
    (folder / "sitecustomize.py").write_text(script)
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [str(folder), os.environ.get("PYTHONPATH")]))


def open_each_key_once():
    """Opening an RSA key tests its primes, and one signature opens the same key three times."""
    from cryptography.hazmat.primitives import serialization
    from cryptography.hazmat.primitives.serialization import pkcs12

    serialization.load_der_private_key = cache(serialization.load_der_private_key)
    pkcs12.load_key_and_certificates = cache(pkcs12.load_key_and_certificates)


def once(make, *key):
    """What `make` returns, or a copy of what it returned to any process of this run.

    The `repr` of the key must hold all that the result depends on.
    """
    path = _file_for(key)
    if path.exists():
        return pickle.loads(path.read_bytes())
    result = make()
    # Renamed into place, so that no other process reads half of it.
    with tempfile.NamedTemporaryFile(dir=path.parent, delete=False) as file:
        pickle.dump(result, file)
    Path(file.name).replace(path)
    return result


def is_first(*key):
    """Whether no process of this run has asked this before."""
    try:
        _file_for(key).touch(exist_ok=False)
    except FileExistsError:
        return False
    return True


def _file_for(key):
    return Path(os.environ[RUN_FOLDER], hashlib.sha256(repr((engine_version(), *key)).encode()).hexdigest())
