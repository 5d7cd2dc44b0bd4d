"""The commands of docker-compose.yml, run directly under production settings, and backups that restore whole."""

import http.client
import json
import re
import secrets
import shutil
import sqlite3
import subprocess
import sys
import tomllib
from contextlib import ExitStack, closing
from urllib.parse import urlsplit

import psycopg
import pytest
import yaml

from tests.support.pdfs import ON_SHORT, SHORT, pages_of
from tests.support.server import FRPCALC, ROOT, Server, environment, postgres_database, process, serving, wait_until
from tests.support.services import OwnRedis, RemoteProject, free_port, needs_own_redis

pytestmark = pytest.mark.system
SERVICES = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
DOCKERFILE = (ROOT / "Dockerfile").read_text()
HOST = "frpcalc.example.org"
PROXIED = {"Host": HOST, "X-Forwarded-Proto": "https", "X-Forwarded-For": "192.0.2.1"}


def manage(env, *arguments):
    return subprocess.run([*FRPCALC, "manage", *arguments], env=env, cwd=ROOT, capture_output=True, text=True)


def fetch(server, path, headers, body=None):
    with closing(http.client.HTTPConnection("127.0.0.1", urlsplit(server.url).port, timeout=120)) as connection:
        connection.request("GET" if body is None else "POST", f"/{path}", body, headers)
        response = connection.getresponse()
        return response, response.read()


class BehindProxy(Server):
    def request(self, path, data=None, method=None):
        headers = PROXIED | {"Content-Type": "application/json", "Authorization": f"Bearer {self.token}"}
        response, content = fetch(self, path, headers, None if data is None else json.dumps(data))
        return response.status, json.loads(content) if "json" in response.headers["Content-Type"] else content


def test_the_image_has_what_the_package_needs():
    assert json.loads(re.search(r"^CMD (.*)", DOCKERFILE, re.M)[1]) == SERVICES["web"]["command"]
    wheel = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["hatch"]["build"]["targets"]["wheel"]
    kept = set(re.findall(r"^!(.*)", (ROOT / ".dockerignore").read_text(), re.M))
    assert {*wheel["packages"], *wheel["force-include"], "pyproject.toml", "README.md"} <= kept
    system_packages = re.search(r"^packages=\((.*)\)", (ROOT / "scripts/install").read_text(), re.M)[1].split()
    assert set(system_packages) <= set(DOCKERFILE.split())
    assert all("healthcheck" in service for service in SERVICES.values())


@pytest.mark.parametrize("key", ["", "too short"])
def test_production_refuses_to_start_without_a_secret_key(tmp_path, key):
    env = environment(tmp_path, FRPCALC_PRODUCTION="1", FRPCALC_SECRET_KEY=key)
    ended = subprocess.run([*FRPCALC, "serve", "--port", "0"], env=env, capture_output=True, text=True, timeout=120)
    assert ended.returncode != 0
    assert "FRPCALC_SECRET_KEY" in ended.stderr
    assert "Traceback" not in ended.stderr
    assert not list(tmp_path.iterdir())


def test_the_deployment_checks_are_clean(tmp_path):
    env = environment(tmp_path, FRPCALC_PRODUCTION="1", FRPCALC_SECRET_KEY=secrets.token_hex(32))
    checked = manage(env, "check", "--deploy", "--fail-level", "DEBUG")
    assert "no issues (0 silenced)" in checked.stdout, checked.stderr


def local(command, port):
    """A container's command, with this Python, and on loopback."""
    changes = {"0.0.0.0": "127.0.0.1", "8000": str(port), "python": sys.executable}
    words = [changes.get(word, word) for word in command if word != "CMD"]
    return [*FRPCALC, *words[1:]] if words[0] == "frpcalc" else words


def signed_sheet(project):
    run = project.ended(project.start("S1", SHORT))
    project.call(f"runs/{run['id']}/sign-offs/", {"stage": "designed", "run_hash": run["hash"]}, 201)
    project.call("invitations/", {"role": "checker"}, 201)
    first = pages_of(project.pdf(run["id"])[1])[0]
    assert all(words in first for words in ON_SHORT)
    return run["id"]


def seen_in(project, run):
    paths = ("", "members/", "people/", "invitations/", "audit/", f"runs/{run}/", f"runs/{run}/pdf/")
    return [project.call(path) for path in paths]


def postgres_rows(url):
    with psycopg.connect(url) as connection:
        tables = connection.execute("SELECT tablename FROM pg_tables WHERE schemaname = 'public'").fetchall()
        return {name: sorted(connection.execute(f"SELECT t::text FROM {name} t")) for (name,) in tables}


@needs_own_redis
def test_the_compose_commands_run_and_their_backup_restores_whole(tmp_path):
    port = free_port()
    with ExitStack() as stack:
        database, restored = stack.enter_context(postgres_database()), stack.enter_context(postgres_database())
        broker = stack.enter_context(OwnRedis(tmp_path))
        broker.start()
        ours = {"DATABASE_URL": database, "REDIS_URL": broker.url, "FRPCALC_SECRET_KEY": secrets.token_hex(32)}

        def env_of(name):
            # Each has folders of its own, as in a container: they share only the database and Redis.
            (tmp_path / name).mkdir(exist_ok=True)
            settings = SERVICES[name]["environment"] | ours | {"FRPCALC_HOSTS": HOST, "TMPDIR": str(tmp_path / name)}
            return environment(tmp_path / name / "data", **settings)

        def is_healthy(name):
            probe = local(SERVICES[name]["healthcheck"]["test"], port)
            return subprocess.run(probe, env=env_of(name), cwd=ROOT, capture_output=True).returncode == 0

        def start(name, **options):
            return process(local(SERVICES[name]["command"], port), env_of(name), **options)

        assert not any(map(is_healthy, ("web", "checks", "pdf")))
        with start("web", stdout=subprocess.PIPE) as web:
            server = BehindProxy(web, env_of("web"), FRPCALC, ROOT)
            with start("checks"), start("pdf"):
                server.authorise()
                wait_until(lambda: all(map(is_healthy, ("web", "checks", "pdf"))))
                assert_served_safely(server)
                project = RemoteProject(server)
                run = signed_sheet(project)
                before = seen_in(project, run)
                # The signature is stamped by a job, which would change the rows after the dump.
                wait_until(lambda: not server.pending())
                dump = subprocess.run(["pg_dump", "--format=custom", database], capture_output=True, check=True).stdout
        assert not list(tmp_path.glob("*/data"))  # so the database is all that there is to back up

        restore = ["pg_restore", "--no-owner", "--single-transaction", "--dbname", restored]
        subprocess.run(restore, input=dump, check=True)
        assert postgres_rows(restored) == postgres_rows(database)
        ours["DATABASE_URL"] = restored
        with start("web", stdout=subprocess.PIPE) as web:
            project.server = BehindProxy(web, env_of("web"), FRPCALC, ROOT)
            project.server.token = server.token
            assert seen_in(project, run) == before
            assert project.start("S2", SHORT) > run


def assert_served_safely(server):
    assert server.login is None
    assert fetch(server, "healthz", {"Host": "10.0.0.7:8000"})[0].status == 200
    assert fetch(server, "login/", {"Host": HOST})[0].headers["Location"] == f"https://{HOST}/login/"
    stranger, page = fetch(server, "login/", PROXIED | {"Host": "other.example.org"})
    assert (stranger.status, b"FRPCALC_HOSTS" in page) == (400, True)
    login = fetch(server, "login/", PROXIED)[0]
    assert "Secure" in login.headers["Set-Cookie"]
    assert "max-age=31536000" in login.headers["Strict-Transport-Security"]
    assert fetch(server, "static/css/app.css", PROXIED)[0].status == 200
    # The refusal comes though the body never does, and reaches a client that sends it all before it listens.
    json_body = PROXIED | {"Content-Type": "application/json"}
    assert fetch(server, "api/v1/calculate/", json_body | {"Content-Length": str(10**12)}, b"")[0].status == 413
    assert b"larger than 10 MB" in fetch(server, "api/v1/calculate/", json_body, b" " * 30_000_000)[1]


def sqlite_rows(path):
    with closing(sqlite3.connect(path)) as connection:
        return list(connection.iterdump())


def test_a_backup_of_the_running_embedded_server_restores_whole(tmp_path):
    old, new, backup = tmp_path / "old", tmp_path / "new", tmp_path / "backup.sqlite3"
    with serving(environment(old), "--no-demo") as server:
        server.authorise()
        project = RemoteProject(server)
        run = signed_sheet(project)
        before = seen_in(project, run)
        wait_until(lambda: not server.pending())
        assert manage(server.env, "backup", str(backup)).returncode == 0
        assert sqlite_rows(backup) == sqlite_rows(old / "frpcalc.sqlite3")
    shutil.rmtree(old)

    new.mkdir()
    shutil.copy(backup, new / "frpcalc.sqlite3")
    with serving(environment(new), "--no-demo") as project.server:
        project.server.token = server.token
        assert seen_in(project, run) == before
        assert project.ended(project.start("S2", SHORT))["state"] == "done"
