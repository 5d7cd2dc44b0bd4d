"""The main job on real processes: with PostgreSQL and Redis, and installed outside the checkout."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

from tests.support.cases import assert_as_expected
from tests.support.pdfs import ON_SHORT, SHORT, pages_of
from tests.support.server import ROOT, environment, needs_services, postgres_database, serving, shared_redis
from tests.support.services import RemoteProject
from tests.support.sweeps import sweep

pytestmark = pytest.mark.system
A1 = "a1-slab-flexure"


def finish(project, run, name, words):
    assert_as_expected(name, project.ended(run)["result"])
    first = pages_of(project.pdf(run)[1])[0]
    assert all(each in first for each in words)


@needs_services
def test_with_postgresql_and_redis_separate_workers_do_the_work(tmp_path):
    with postgres_database() as database, shared_redis() as broker:
        env = environment(tmp_path, DATABASE_URL=database, FRPCALC_WEB_PROCESSES="1", **broker)
        with serving(env, "--no-workers") as server:
            project = RemoteProject(server.authorise())
            run = project.start("S1", SHORT)
            waiting = project.call(f"runs/{run}/pdf/", status=202)
            assert waiting == {"state": "queued", "done": 0, "total": 0, "error": ""}
        with serving(env) as server:
            finish(RemoteProject(server.authorise(), project.path), run, SHORT, ON_SHORT)
    assert not (tmp_path / "frpcalc.sqlite3").exists()


def uv(*arguments):
    subprocess.run([Path(sys.executable).with_name("uv"), "--quiet", *arguments], check=True)


def lend_bytecode(venv):
    """Compiling the dependencies would take longer than the test. Python ignores bytecode that is not its source's."""
    ours = Path(sysconfig.get_path("purelib"))
    [theirs] = venv.glob("lib/*/site-packages")
    for cache in ours.glob("*/**/__pycache__"):
        if (lent := theirs / cache.relative_to(ours)).parent.is_dir() and not lent.exists():
            shutil.copytree(cache, lent, copy_function=os.symlink)


@pytest.mark.parametrize("source", sweep(["wheel"], ["wheel", "git"]))
def test_an_install_works_outside_the_checkout(tmp_path, source):
    if source == "wheel":
        uv("build", "--wheel", "--out-dir", tmp_path, ROOT)
        package, flags, name, words = next(tmp_path.glob("*.whl")), (), A1, ("51.95",)
    else:
        package, flags, name, words = f"git+{ROOT.as_uri()}", ("--no-demo",), SHORT, ON_SHORT
    uv("venv", "--python", sys.executable, venv := tmp_path / "env")
    uv("pip", "install", "--python", venv / "bin/python", "--constraint", ROOT / "requirements/app.txt", package)
    lend_bytecode(venv)
    frpcalc, env = str(venv / "bin/frpcalc"), environment(tmp_path / "data")
    env.pop("PYTHONPATH", None)
    shutil.copy(ROOT / f"examples/{A1}.json", tmp_path)

    printed = subprocess.check_output([frpcalc, "check", f"{A1}.json", "--json"], env=env, cwd=tmp_path)
    assert_as_expected(A1, json.loads(printed))
    with serving(env, *flags, command=[frpcalc], cwd=tmp_path) as server:
        assert [server.request(path)[0] for path in ("healthz", "login/", "static/css/app.css")] == [200] * 3
        project = RemoteProject(server.authorise())
        finish(project, project.start("S1", name), name, words)
