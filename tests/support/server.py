"""The application as real processes on loopback, with a database and data folder of their own."""

import hashlib
import json
import os
import re
import signal
import sqlite3
import subprocess
import sys
import time
import urllib.error
import urllib.request
import uuid
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
import pytest
import redis

ROOT = Path(__file__).parents[2]
FRPCALC = (sys.executable, "-m", "frpcalc")
needs_services = pytest.mark.skipif(
    not (os.environ.get("TEST_DATABASE_URL") and os.environ.get("TEST_REDIS_URL")),
    reason="needs TEST_DATABASE_URL and TEST_REDIS_URL",
)
_FIRST_USER = """
INSERT INTO accounts_user (username, password, name, email, is_superuser, is_staff, is_active, date_joined)
SELECT 'a', '!', '', '', false, false, true, CURRENT_TIMESTAMP WHERE NOT EXISTS (SELECT 1 FROM accounts_user)
"""
_TOKEN = """
INSERT INTO accounts_apitoken (user_id, name, prefix, digest, created_at)
SELECT min(id), 'test', 'frp_', '{digest}', CURRENT_TIMESTAMP FROM accounts_user
"""


def environment(data_dir, **more):
    ours = ("DATABASE_URL", "REDIS_URL", "DJANGO_SETTINGS_MODULE", "FRPCALC_")
    inherited = {key: value for key, value in os.environ.items() if not key.startswith(ours)}
    # These tests start many processes, which should not each compile the same modules again.
    return {**inherited, "PYTHONDONTWRITEBYTECODE": "", "FRPCALC_DATA_DIR": str(data_dir), **more}


def wait_until(condition, seconds=120):
    deadline, pause = time.monotonic() + seconds, 0.05
    while not (value := condition()):
        assert time.monotonic() < deadline, "timed out"
        time.sleep(pause := min(1.2 * pause, 0.3))  # asking takes processor time from what is waited for
    return value


@contextmanager
def process(command, env, cwd=ROOT, **options):
    """In a process group of its own, which is ended afterwards."""
    started = subprocess.Popen(command, env=env, cwd=cwd, start_new_session=True, text=True, **options)
    try:
        yield started
    finally:
        with suppress(ProcessLookupError):
            os.killpg(started.pid, signal.SIGKILL)
        started.communicate()


@contextmanager
def postgres_database():
    admin, name = os.environ["TEST_DATABASE_URL"], f"frpcalc_test_{uuid.uuid4().hex}"
    with psycopg.connect(admin, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
        try:
            yield urlsplit(admin)._replace(path=f"/{name}").geturl()
        finally:
            connection.execute(f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def shared_redis():
    """Settings that keep this test's keys apart on TEST_REDIS_URL. A test that harms Redis starts its own."""
    url, prefix = os.environ["TEST_REDIS_URL"], f"frpcalc-test-{uuid.uuid4().hex}:"
    try:
        yield {"REDIS_URL": url, "FRPCALC_REDIS_PREFIX": prefix}
    finally:
        with redis.Redis.from_url(url) as client:
            for key in client.scan_iter(f"{prefix}*"):
                client.delete(key)


class Server:
    def __init__(self, started, env, command, cwd):
        self.process, self.env, self._command, self._cwd = started, env, command, cwd
        printed = ""
        while "Ctrl+C" not in printed:
            line = started.stdout.readline()
            assert line, f"the server ended: {printed}"
            printed += line
        self.url = re.search(r"http://\S+", printed)[0]
        login = re.search(r"Username: (\S+)\nPassword: (\S+)", printed)
        self.login = login.groups() if login else None
        self.token = None

    def django(self, code):
        """Run Python against the server's database, and give what it prints."""
        command = [*self._command, "manage", "shell", "--verbosity", "0", "--command", code]
        return subprocess.run(
            command, env=self.env, cwd=self._cwd, check=True, stdout=subprocess.PIPE, text=True
        ).stdout

    def sql(self, query):
        """The rows, if it gives any. This is much quicker than `django`, which starts a process."""
        if url := self.env.get("DATABASE_URL"):
            connection = psycopg.connect(url, autocommit=True)
        else:
            connection = sqlite3.connect(Path(self.env["FRPCALC_DATA_DIR"], "frpcalc.sqlite3"), timeout=30)
            connection.isolation_level = None
        with closing(connection):
            found = connection.execute(query)
            return found.fetchall() if found.description else None

    def authorise(self):
        """Call the API as the first user from now on. If there is none, one is made."""
        self.token = f"frp_{uuid.uuid4().hex}"
        self.sql(_FIRST_USER)
        self.sql(_TOKEN.format(digest=hashlib.sha256(self.token.encode()).hexdigest()))
        return self

    def pending(self):
        return self.sql("SELECT count(*) FROM checks_job WHERE state IN ('queued', 'running')")[0][0]

    def request(self, path, data=None, method=None):
        """The status, and the body as JSON or bytes. `path` is below the server's root."""
        headers = {"Content-Type": "application/json", "Authorization": f"Bearer {self.token}" if self.token else ""}
        body = None if data is None else json.dumps(data).encode()
        try:
            response = urllib.request.urlopen(
                urllib.request.Request(self.url + path, body, headers, method=method), timeout=120
            )
        except urllib.error.HTTPError as error:
            response = error
        with response:
            content = response.read()
            return response.status, json.loads(content) if "json" in response.headers["Content-Type"] else content


@contextmanager
def serving(env, *arguments, command=FRPCALC, cwd=ROOT):
    with process([*command, "serve", "--port", "0", *arguments], env, cwd, stdout=subprocess.PIPE) as started:
        yield Server(started, env, command, cwd)
