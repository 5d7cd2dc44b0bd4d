"""The stated limits, and input that the database could not store."""

import json
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.db import OperationalError, connection
from django.test import Client
from django.urls import reverse

from apps.projects.models import Project
from apps.web import rates
from frpcalc.examples import example
from tests.support.routes import each_route
from tests.web.test_access import status

CALCULATE, JSON = "/api/v1/calculate/", "application/json"


def problem(response):
    error = response.json()["errors"][0]
    return response.status_code, error["field"], error["message"]


def test_json_of_the_limit_is_read_and_more_is_refused(office):
    body = json.dumps(example("a1-slab-flexure")).ljust(10_000_000)
    assert office.api().post(CALCULATE, body, content_type=JSON).status_code == 200
    refused = office.api().post(CALCULATE, body + " ", content_type=JSON)
    assert problem(refused) == (413, "", "The request is larger than 10 MB.")


def test_an_upload_is_refused_unread_unless_its_route_allows_more(office, settings):
    def upload(size):
        file = SimpleUploadedFile("B1.json", b"{}".ljust(size))
        return office.browser().post(office.url("member-start"), {"file": file})

    assert upload(25_000_000).status_code == 200
    refused = upload(25_100_000)
    assert (refused.status_code, "larger than 25 MB" in refused.text) == (413, True)
    assert not refused.wsgi_request._read_started
    settings.MOST_UPLOAD_BYTES_BY_ROUTE = {"member-start": 26_000_000}
    assert upload(25_100_000).status_code == 200


@pytest.mark.parametrize(
    ("fields", "message"),
    [({f"f{n}": "" for n in range(5001)}, "more than 5,000 fields"), ({"name": "x" * 10_000_001}, "larger than 10 MB")],
)
def test_a_form_too_large_says_so(office, fields, message):
    response = office.browser().post("/projects/new/", fields)
    assert (response.status_code, message in response.text) == (413, True)


def test_a_body_in_chunks_is_not_taken_for_an_empty_one(office):
    assert office.api().generic("POST", CALCULATE, HTTP_TRANSFER_ENCODING="chunked").status_code == 411


@pytest.mark.parametrize(("depth", "is_refused"), [(20, False), (21, True), (200_000, True)])
def test_json_depth(office, depth, is_refused):
    code, _, message = problem(office.api().post(CALCULATE, "[" * depth + "]" * depth, content_type=JSON))
    assert (code, "more than 20 levels" in message) == (400, is_refused)


def test_combinations_in_a_case(office):
    def calculate(count):
        rows = [{"name": f"C{n}", "limit_state": "uls", "M": 10} for n in range(count)]
        case = example("b2-gfrp-beam")
        return office.api().post(CALCULATE, case | {"member": case["member"] | {"loads": {"combinations": rows}}})

    assert calculate(20_000).status_code == 200
    code, field, message = problem(calculate(20_001))
    assert (code, field) == (400, "member.loads.combinations")
    assert re.search("20,?000", message)


@pytest.fixture
def clock(monkeypatch):
    now = [0.0]
    monkeypatch.setattr(rates, "monotonic", lambda: now[0])
    return now


def test_each_caller_has_an_allowance_that_comes_back(office, settings, clock):
    settings.REQUESTS_PER_MINUTE, settings.ANONYMOUS_REQUESTS_PER_MINUTE = 3, 2
    server = Client()  # one client is one process's middleware
    tokens = [office.api(name).defaults for name in ("designer", "checker")]

    def ask(path, times, **more):
        return [server.get(path, **more).status_code for _ in range(times)]

    assert ask("/api/v1/me/", 4, **tokens[0]) == [200, 200, 200, 429]
    refused = server.get("/api/v1/me/", **tokens[0])
    assert problem(refused)[2] == "The limit is 3 requests a minute. Try again in 20 s."
    assert refused["Retry-After"] == "20"
    assert ask("/api/v1/me/", 1, **tokens[1]) == [200]
    made_up = [server.get("/api/v1/me/", headers={"Authorization": f"Bearer {n}"}).status_code for n in range(3)]
    assert made_up == [401, 401, 429]
    assert (ask("/login/", 1), ask("/healthz", 1), ask("/login/", 1, REMOTE_ADDR="192.0.2.1")) == ([429], [200], [200])
    server.force_login(office.people["designer"])
    assert ask("/", 4) == [200, 200, 200, 429]
    clock[0] += 20
    assert ask("/", 2) == [200, 429]


def test_real_use_is_within_the_rate(clock):
    from config.settings import REQUESTS_PER_MINUTE

    allowance = rates.Allowance(60)
    # 1,000 members made, run, read and fetched as PDFs in no time at all, and then an hour of polling at 50 a second.
    assert not any(allowance.wait_for("program", REQUESTS_PER_MINUTE) for _ in range(4 * 1000))
    for _ in range(3600):
        clock[0] += 1
        assert not any(allowance.wait_for("program", REQUESTS_PER_MINUTE) for _ in range(50))


@pytest.mark.parametrize("text", ["a\0b", "a\ud800b"], ids=["NUL", "surrogate"])
def test_text_that_cannot_be_stored_is_named(office, text):
    def post(url, data):
        return problem(office.api().post(url, json.dumps(data), content_type=JSON))[:2]

    case = example("a1-slab-flexure") | {"title": text}
    assert post("/api/v1/projects/", {"name": text}) == (400, "name")
    assert post("/api/v1/projects/", {text: 1}) == (400, "a?b")
    assert post(office.url("api-members"), {"mark": "B1", "case": case}) == (400, "case.title")
    file = SimpleUploadedFile("B1.json", json.dumps(case).encode())
    assert office.browser().post(office.url("member-start"), {"file": file}).status_code in (200, 400)
    assert not office.project.members.exists()


def test_whole_surrogate_pairs_are_text(office):
    response = office.api().post("/api/v1/projects/", json.dumps({"name": "𠮷 pier"}), content_type=JSON)
    assert response.json()["name"] == "𠮷 pier"


def test_nul_in_a_form_a_query_a_path_or_a_cookie(office):
    browser = office.browser()
    assert "NUL" in browser.post(office.url("run-designed", office.run.pk), {"comment": "a\0"}).text
    assert browser.get("/?q=%00").status_code == 400
    assert browser.get("/join/%00/").status_code == 404
    assert Client().get("/", headers={"Cookie": r'sessionid="abcdefgh\000"'}).status_code == 302


@pytest.mark.parametrize("name", ["a\0b", "a\ud800b"], ids=["NUL", "surrogate"])
def test_what_only_the_database_catches_is_no_server_error(office, monkeypatch, name):
    monkeypatch.setattr("apps.projects.services.projects_of", lambda user: list(Project.objects.filter(name=name)))
    is_storable = connection.vendor == "sqlite" and "\0" in name
    assert office.api().get("/api/v1/projects/").status_code == (200 if is_storable else 400)


def test_no_route_fails_on_a_huge_id(office):
    clients = {True: office.api("owner"), False: office.browser("owner")}
    assert office.run and office.material  # made once, and not for each route
    for route, own, ids in each_route(office):
        for place in (place for place, given in enumerate(ids) if isinstance(given, int)):
            for huge in (2**63 - 1, 10**30):
                url = reverse(route.name, args=[*ids[:place], huge, *ids[place + 1 :]])
                code = status(clients[route.name.startswith("api-")], route.methods.split()[0], url, route.data(own))
                assert code in (400, 404), url


def test_health_reports_a_database_that_is_down(db, monkeypatch):
    def refuse():
        raise OperationalError

    with monkeypatch.context() as patch:
        patch.setattr(connection, "cursor", refuse)
        assert Client().get("/healthz").status_code == 503


def test_a_backup_overwrites_nothing(db, tmp_path):
    (tmp_path / "old").write_text("last week's")
    with pytest.raises(CommandError, match="exists" if connection.vendor == "sqlite" else "pg_dump"):
        call_command("backup", tmp_path / "old")
    assert (tmp_path / "old").read_text() == "last week's"
