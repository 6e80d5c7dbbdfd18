"""A PostgreSQL and a Redis of one's own, on loopback. To run a command on them:

python -m benchmarks.trials.servers COMMAND...
"""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

import psycopg
import redis


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def postgres_programs() -> Path | None:
    # Debian keeps them off the PATH.
    found = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
    return Path(found).resolve().parent if found else None


def installed() -> bool:
    return bool(postgres_programs() and shutil.which("redis-server"))


class Postgres:
    def __init__(self) -> None:
        self.folder, port, password = Path(tempfile.mkdtemp(prefix="postgres-")), free_port(), secrets.token_hex(12)
        self.server = f"postgres://metacenter:{password}@127.0.0.1:{port}"
        self.url = f"{self.server}/metacenter"
        (self.folder / "password").write_text(password)
        # It refuses to run as root.
        self.account: dict[str, Any] = {"user": "nobody"} if os.geteuid() == 0 else {}
        for path in (self.folder, self.folder / "password") if self.account else ():
            shutil.chown(path, "nobody")
        making = ["--username=metacenter", "--pwfile=password", "--auth=md5", "--encoding=UTF8", "--locale=C.UTF-8"]
        self._run("initdb", *making, "--no-sync")
        self.options = f"-p {port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=''"
        self.start()
        self.wipe()

    def start(self) -> None:
        self._run("pg_ctl", "start", "--wait", "--log=log", f"--options={self.options}")

    def crash(self) -> None:
        """With no checkpoint, so that it must recover from its log."""
        self._run("pg_ctl", "stop", "--mode=immediate")

    def _run(self, program: str, *arguments: str) -> None:
        command = [f"{postgres_programs()}/{program}", "--pgdata=data", *arguments]
        subprocess.run(command, cwd=self.folder, check=True, stdout=subprocess.DEVNULL, **self.account)

    def wipe(self) -> None:
        with psycopg.connect(f"{self.server}/postgres", autocommit=True) as connection:
            connection.execute("DROP DATABASE IF EXISTS metacenter WITH (FORCE)")
            connection.execute("CREATE DATABASE metacenter")

    def close(self) -> None:
        self.crash()
        shutil.rmtree(self.folder)


class Redis:
    def __init__(self) -> None:
        self.port, self.password = free_port(), secrets.token_hex(12)
        self.url = f"redis://:{self.password}@127.0.0.1:{self.port}"
        self.start()

    def start(self) -> None:
        options = ["--bind", "127.0.0.1", "--port", str(self.port), "--save", "", "--requirepass", self.password]
        self.process = subprocess.Popen(["redis-server", *options], stdout=subprocess.DEVNULL)
        while self.process.poll() is None:
            with suppress(redis.ConnectionError), redis.Redis.from_url(self.url) as client:
                client.ping()
                return
            time.sleep(0.05)
        raise RuntimeError("Redis did not start.")

    def close(self) -> None:
        self.process.kill()
        self.process.wait()


if __name__ == "__main__":
    with closing(Postgres()) as database, closing(Redis()) as broker:
        urls = {"DATABASE_URL": database.url, "REDIS_URL": broker.url}
        sys.exit(subprocess.run(sys.argv[1:], env=os.environ | urls).returncode)
