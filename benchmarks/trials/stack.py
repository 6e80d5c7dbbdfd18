"""The site as it is run: by `serve` alone, or by the commands of docker-compose.yml on PostgreSQL and Redis."""

import logging
import os
import secrets
import shlex
import shutil
import signal
import subprocess
import sys
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

import django
import requests
import yaml
from django.db import connection

from benchmarks.trials.servers import Postgres, Redis, free_port

T = TypeVar("T")
ROOT = Path(__file__).resolve().parents[2]
PROGRAMS = {"metacenter": [sys.executable, "-m", "reviews.conf.manage"], "gunicorn": [sys.executable, "-m", "gunicorn"]}


class Failed(Exception):
    pass


def hold(condition: object, fault: str) -> None:
    if not condition:
        raise Failed(fault)


def wait_for(probe: Callable[[], T | None], what: str, seconds: float = 120, pause: float = 0.05) -> T:
    deadline = time.monotonic() + seconds
    while not (found := probe()):
        hold(time.monotonic() < deadline, f"waited {seconds:g} s for {what}")
        time.sleep(pause)
    return found


def children(pid: int) -> list[int]:
    with suppress(OSError):
        return [int(each) for file in Path(f"/proc/{pid}/task").glob("*/children") for each in file.read_text().split()]
    return []


def kill(pid: int) -> None:
    """With everything that it started, as when a container dies."""
    family = children(pid)
    with suppress(ProcessLookupError):
        os.kill(pid, signal.SIGKILL)
    for child in family:
        kill(child)


class Stack(ABC):
    commands: dict[str, str]
    migration = "metacenter migrate"

    def __init__(self, folder: Path, short: bool) -> None:
        self.folder, self.short, self.port = folder, short, free_port()
        self.url, self.files, self.disk_full = f"http://127.0.0.1:{self.port}", folder / "files", folder / "disk-full"
        self.processes: dict[str, subprocess.Popen[bytes]] = {}
        for name in [name for name in os.environ if name.startswith(("METACENTER_", "DATABASE_URL", "REDIS_URL"))]:
            del os.environ[name]
        os.environ.update(
            DJANGO_SETTINGS_MODULE="benchmarks.trials.settings",
            PYTHONPATH=str(ROOT),
            METACENTER_URL=self.url,
            METACENTER_SECRET_KEY=secrets.token_urlsafe(50),
            METACENTER_METRICS_TOKEN=secrets.token_hex(12),
            TRIAL_DISK_FULL=str(self.disk_full),
            CELERY_SKIP_CHECKS="1" if short else "",  # Django's checks are a third of a worker's start.
            TRIAL_SHORT="1" if short else "",
            TRIAL_LEASE_SECONDS="4" if short else "",
        )
        self.files.mkdir()
        self._changing = threading.Lock()
        threading.Thread(target=self._restart_what_ends, daemon=True).start()

    def data_of(self, name: str) -> str:
        if not (data := self.folder / name).exists():
            data.mkdir()
            (data / "files").symlink_to(self.files)
        return str(data)

    def set_up(self) -> None:
        """This process joins the site too, to make accounts and to look at what is stored."""
        os.environ["METACENTER_DATA"] = self.data_of("site")
        self.run(self.migration)
        django.setup()
        logging.disable(logging.INFO)

    def run(self, command: str) -> str:
        program, *arguments = shlex.split(command)
        done = subprocess.run([*PROGRAMS[program], *arguments], capture_output=True, text=True, check=False)
        hold(done.returncode == 0, f"`{command}` ended with {done.returncode}: {done.stdout}{done.stderr}")
        return done.stdout

    def launch(self, name: str, command: str) -> None:
        program, *arguments = shlex.split(command)
        with (self.folder / "log").open("ab") as log:
            environment = os.environ | {"METACENTER_DATA": self.data_of(name)}
            self.processes[name] = subprocess.Popen(
                [*PROGRAMS[program], *arguments], env=environment, stdout=log, stderr=log
            )

    def _restart_what_ends(self) -> None:
        """As the compose file's restart policy does."""
        while True:
            time.sleep(0.5)
            with self._changing:
                for name, process in list(self.processes.items()):
                    if name in self.commands and process.poll() is not None:
                        self.launch(name, self.commands[name])

    def start(self) -> None:
        """Whatever was stopped."""
        with self._changing:
            for name in self.commands.keys() - self.processes.keys():
                self.launch(name, self.commands[name])
        wait_for(self._is_ready, "the site to be ready")

    def _is_ready(self) -> bool:
        with requests.Session() as session, suppress(requests.RequestException):
            session.trust_env = False
            return session.get(f"{self.url}/readyz", timeout=10).ok
        return False

    def stop(self, *names: str) -> None:
        with self._changing:
            for name in names or list(self.processes):
                kill((process := self.processes.pop(name)).pid)
                process.wait()

    def faults_logged(self) -> str:
        return "".join(line for line in (self.folder / "log").open() if '"INFO"' not in line)[-6000:]

    def wipe(self) -> None:
        self.stop()
        connection.close()
        shutil.rmtree(self.files)
        self.files.mkdir()

    def close(self) -> None:
        self.stop()

    @abstractmethod
    def quick_worker(self) -> int: ...

    @abstractmethod
    def kill_web(self) -> None: ...

    @abstractmethod
    def empty_the_broker(self) -> None: ...

    @abstractmethod
    def crash_the_database(self) -> None: ...


class Embedded(Stack):
    def __init__(self, folder: Path, short: bool) -> None:
        super().__init__(folder, short)
        self.commands = {"site": f"metacenter serve --no-demo --port {self.port}"}

    def data_of(self, name: str) -> str:
        return super().data_of("site")

    def quick_worker(self) -> int:
        def found() -> int | None:
            workers = children(self.processes["site"].pid)
            return next((pid for pid in workers if "=quick" in Path(f"/proc/{pid}/cmdline").read_text()), None)

        return wait_for(found, "the quick worker")

    def kill_web(self) -> None:
        # Its workers are left to notice by themselves.
        with self._changing:
            (process := self.processes.pop("site")).kill()
            process.wait()

    def empty_the_broker(self) -> None:
        self.stop()
        (self.folder / "site" / "broker.sqlite3").unlink()

    def crash_the_database(self) -> None:
        """SQLite lives in the processes that use it."""
        self.stop()

    def wipe(self) -> None:
        super().wipe()
        shutil.rmtree(self.folder / "site")
        self.data_of("site")


class Servers(Stack):
    """In production mode. Each process has a data folder of its own, and only the stored files in common."""

    def __init__(self, folder: Path, short: bool) -> None:
        super().__init__(folder, short)
        services = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
        self.commands = {
            name: services[name]["command"] for name in ("web", "quick-worker", "long-worker", "scheduler")
        }
        self.migration = services["migrate"]["command"]
        self.database, self.broker = Postgres(), Redis()
        os.environ.update(
            METACENTER_PRODUCTION="1",
            METACENTER_URL=self.url.replace("http", "https"),
            DATABASE_URL=self.database.url,
            REDIS_URL=self.broker.url,
            GUNICORN_CMD_ARGS=f"--bind=127.0.0.1:{self.port} --workers=2",
        )

    def quick_worker(self) -> int:
        return self.processes["quick-worker"].pid

    def kill_web(self) -> None:
        self.stop("web", "scheduler")

    def empty_the_broker(self) -> None:
        self.broker.close()
        time.sleep(1)
        self.broker.start()

    def crash_the_database(self) -> None:
        self.database.crash()
        connection.close()
        time.sleep(1)
        self.database.start()

    def wipe(self) -> None:
        super().wipe()
        self.database.wipe()
        self.empty_the_broker()

    def close(self) -> None:
        super().close()
        self.broker.close()
        self.database.close()
