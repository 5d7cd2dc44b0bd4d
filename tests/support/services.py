"""A Redis that a test may harm, and a project driven through a real server's API."""

import os
import shutil
import signal
import socket
import subprocess
from contextlib import ExitStack, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import psycopg
import pytest
import redis

from frpcalc.examples import example
from tests.support.server import process, wait_until

needs_own_redis = pytest.mark.skipif(
    not (os.environ.get("TEST_DATABASE_URL") and shutil.which("redis-server")),
    reason="needs TEST_DATABASE_URL and redis-server",
)
needs_redis_server = pytest.mark.skipif(not shutil.which("redis-server"), reason="needs redis-server")
INITDB = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
needs_own_postgres = pytest.mark.skipif(not (INITDB and Path("/proc").is_dir()), reason="needs initdb, on Linux")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


class OwnRedis(ExitStack):
    """It keeps its port when it is stopped and started again, and saves nothing."""

    def __init__(self, folder):
        super().__init__()
        self.folder, self.port = folder, free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"
        self.client = redis.Redis(port=self.port, host="127.0.0.1", retry=None)

    def start(self):
        command = ["redis-server", "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        self.process = self.enter_context(process(command, None, self.folder, stdout=subprocess.DEVNULL))
        wait_until(self._answers)
        assert self.client.info("server")["process_id"] == self.process.pid, "another Redis has taken the port"

    def stop(self):
        self.close()

    def _answers(self):
        with suppress(redis.ConnectionError):
            return self.client.ping()


class OwnPostgres(ExitStack):
    """A cluster in a folder of its own, which keeps its port and its data when it is killed and started again."""

    def __init__(self):
        super().__init__()
        self.port, self.folder = free_port(), Path(self.enter_context(TemporaryDirectory()))
        self.url = f"postgres://postgres@127.0.0.1:{self.port}/postgres"
        self._user = "nobody" if os.geteuid() == 0 else None  # PostgreSQL refuses to run as root
        if self._user:
            shutil.chown(self.folder, self._user)
        command = [INITDB, "--no-sync", "--auth", "trust", "--username", "postgres", "--encoding", "UTF8", self.folder]
        subprocess.run(command, check=True, cwd=self.folder, user=self._user, stdout=subprocess.DEVNULL)
        self.process = None
        self.callback(self.kill)

    def start(self):
        wait_until(self._answers)

    def _answers(self):
        if self.process is None or self.process.poll() is not None:  # it ends if the last one's memory is still held
            command = [Path(INITDB).resolve().with_name("postgres"), "-D", self.folder, "-h", "127.0.0.1", "-k", ""]
            options = {"cwd": self.folder, "user": self._user, "stderr": subprocess.DEVNULL}
            self.process = subprocess.Popen([*command, "-p", str(self.port)], **options)
        with suppress(psycopg.OperationalError), psycopg.connect(self.url) as connection:
            found = connection.execute("SHOW data_directory").fetchone()[0]
            assert Path(found).samefile(self.folder), "another PostgreSQL has taken the port"
            return True

    def kill(self):
        """With no warning. Each of its children leads a process group, so each is killed by its id."""
        if self.process is None or self.process.poll() is not None:
            return
        self.process.send_signal(signal.SIGSTOP)
        children = Path(f"/proc/{self.process.pid}/task/{self.process.pid}/children").read_text()
        for pid in (*map(int, children.split()), self.process.pid):
            with suppress(ProcessLookupError):
                os.kill(pid, signal.SIGKILL)
        self.process.wait()


class RemoteProject:
    def __init__(self, server, path=None):
        self.server = server
        self.path = path or f"api/v1/projects/{server.request('api/v1/projects/', {'name': '碼頭'})[1]['id']}/"

    def call(self, path, data=None, status=200):
        got, body = self.server.request(self.path + path, data)
        assert got == status, body
        return body

    def add(self, mark, name="a1-slab-flexure"):
        return self.call("members/", {"mark": mark, "case": example(name)}, 201)["id"]

    def start(self, mark, name="a1-slab-flexure"):
        """The id of a new member's run."""
        return self.call(f"members/{self.add(mark, name)}/runs/", {}, 202)["id"]

    def runs(self):
        return self.call("runs/?page_size=1000")["results"]

    def ended(self, run):
        wait_until(lambda: self.call(f"runs/{run}/")["state"] not in ("queued", "running"))
        return self.call(f"runs/{run}/")

    def pdf(self, run):
        """The status and the body, once the wait is over."""
        wait_until(lambda: self.server.request(f"{self.path}runs/{run}/pdf/")[0] != 202)
        return self.server.request(f"{self.path}runs/{run}/pdf/")
