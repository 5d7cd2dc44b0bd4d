"""What users stored with the release opens whole: both databases, a project file and an issued PDF."""

import hashlib
import json
import os
import re
import subprocess
import sys

import pytest

from frpcalc.examples import example
from tests.released.databases import STORED, released_database
from tests.released.record import read
from tests.support.office import Office
from tests.support.pdfs import pages_of
from tests.support.server import ROOT
from tests.support.submissions import blank_pdf

PROJECT = "/api/v1/projects/1/"
ISSUE = STORED / "issue-1.pdf"
needs_postgres = pytest.mark.skipif(not os.environ.get("TEST_DATABASE_URL"), reason="needs TEST_DATABASE_URL")


def _like(item, rows):
    """The rows that have its id, or else all."""
    has_id = isinstance(item, dict) and "id" in item
    return [row for row in rows if has_id and isinstance(row, dict) and row.get("id") == item["id"]] or rows


def losses(old, new, path=""):
    """Where `new` lacks or changes something of `old`. It may have more keys, and more rows in a list."""
    if old == new:
        return []
    if isinstance(old, dict) and isinstance(new, dict):
        kept = (key for key in old if (key, type(old[key])) != ("count", int) or "results" not in old)
        return [loss for key in kept for loss in losses(old[key], new.get(key, "(gone)"), f"{path} {key}")]
    if isinstance(old, list) and isinstance(new, list) and new:
        nearest = (min((losses(item, other, path) for other in _like(item, new)), key=len) for item in old)
        return [loss for found in nearest for loss in found]
    return [f"{path}: {old!r:.80} is now {new!r:.80}"]


def test_losses_are_told_from_additions():
    assert losses({"a": [{"b": 1}]}, {"a": [{"b": 0}, {"b": 1, "c": 2}], "d": 3}) == []
    assert len(losses({"a": [{"b": 1}], "c": [1], "d": 2}, {"a": [{"b": 2}], "c": []})) == 3


@pytest.mark.parametrize("vendor", ["sqlite", pytest.param("postgresql", marks=needs_postgres)])
def test_a_released_database_is_upgraded_whole(vendor, tmp_path):
    released = read(f"stored/{vendor}-answers")
    given = {"addresses": list(released), "case": example("a1-slab-flexure"), "pdf": str(ISSUE)}
    with released_database(vendor, tmp_path) as env:
        command = [sys.executable, "-m", "tests.released.asking"]
        given = json.dumps(given | {"export": f"{PROJECT}export/", "in_place_of_rendering": blank_pdf(1).hex()})
        today = json.loads(subprocess.check_output(command, input=given, env=env, cwd=ROOT, text=True))
    # A member's status says whether today's version confirms its run. The run's own status must not change.
    changed = losses(released, today["answers"])
    assert [loss for loss in changed if not re.match(r" \S+/members/(\d+/| results) status:", loss)] == []
    assert (today["added"], today["export"]) == (201, 200)
    # The PDF was issued from the SQLite database, so the other must not know it.
    assert today["verified"]["issued"] == (vendor == "sqlite")


def test_a_released_project_file_is_imported_whole(db):
    released, api = read("stored/sqlite-answers"), Office().api("outsider")
    with (STORED / "project.frpcalc").open("rb") as file:
        response = api.post("/api/v1/projects/import/", {"file": file}, format="multipart")
    assert response.status_code == 201, response.json()
    project = f"/api/v1/projects/{response.json()['id']}/"

    def rows(path):
        answer = api.get(project + path).json()
        return answer["results"] if isinstance(answer, dict) else answer

    def assert_carried(path, *keys):
        details = [old for address, old in released.items() if address.rstrip("0123456789/") == PROJECT + path]
        old = [{key: row[key] for key in keys} for row in details if "id" in row]
        new = [api.get(f"{project}{path}/{row['id']}/").json() for row in rows(f"{path}/")]
        assert old and losses(old, new) == []
        return new

    assert_carried("members", "mark", "case", "revision")
    assert_carried("materials", "name", "kind", "properties")
    assert_carried("batches", "name", "status", "result")
    runs = assert_carried("runs", "case", "result", "hash", "stage")
    assert sorted(len(run["sign_offs"]) for run in runs) == [0, 2, 3, 3]
    (issue,) = assert_carried("submissions", "number", "purpose", "sha256", "pages")
    assert api.get(f"{project}submissions/{issue['id']}/pdf/").getvalue() == ISSUE.read_bytes()
    actions = [{"action": event["action"]} for event in released[f"{PROJECT}audit/"]["results"]]
    assert losses(actions, rows("audit/")) == []


def test_the_issued_pdf_is_the_one_in_the_database():
    issue, content = read("stored/sqlite-answers")[f"{PROJECT}submissions/1/"], ISSUE.read_bytes()
    assert (hashlib.sha256(content).hexdigest(), len(pages_of(content))) == (issue["sha256"], issue["pages"])
