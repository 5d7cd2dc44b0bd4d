"""What people type stays text in pages, drawings, PDFs and headers, and nothing is fetched."""

import io
import threading
from html.parser import HTMLParser
from http.server import BaseHTTPRequestHandler, HTTPServer

import pikepdf
import pytest
from django.test import Client
from django.urls import reverse

from apps.accounts.models import ApiToken, User
from apps.materials.services import create_material
from apps.members.services import update_member
from apps.projects.models import Project
from apps.projects.people import services as people
from frpcalc import check
from frpcalc.examples import example, example_names
from frpcalc.sheet.document import sheet_html
from frpcalc.sheet.pdf import html_to_pdf
from tests.support.office import GLASS_STRIP
from tests.support.pdfs import pages_of
from tests.support.routes import each_route

# Short enough for every field. It would end either kind of attribute, and then open an element.
TYPED = "\"'zz=1><zz>{{7*7}}"


class Markup(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.elements, self.text = [], ""
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.elements.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.text += data

    def has_typed_markup(self):
        return any("zz" in name for tag, attributes in self.elements for name in (tag, *attributes))

    def against_the_policy(self):
        for tag, attributes in self.elements:
            is_inline = tag == "style" or (tag == "script" and "src" not in attributes)
            source = attributes.get("href" if tag == "link" else "src") or ""
            if is_inline or "//" in source[:8] or any(name == "style" or name.startswith("on") for name in attributes):
                yield tag, attributes


def with_typed_names(data, position=0):
    """Names in a list must differ."""
    if isinstance(data, list):
        return [with_typed_names(item, position) for position, item in enumerate(data)]
    if isinstance(data, dict):
        named = {key: f"{position}{TYPED}" for key in ("name", "title") if key in data}
        return {key: with_typed_names(inner) for key, inner in data.items()} | named
    return data


@pytest.fixture
def typed(office):
    """An office in which everything that can be named is named `TYPED`."""
    User.objects.update(name=TYPED)
    for person in office.people.values():
        person.refresh_from_db()
    Project.objects.update(name=TYPED, job_number=TYPED, client=TYPED, design_basis=TYPED)
    case = with_typed_names(example("a1-slab-flexure"))
    office.member = update_member(office.access(), office.add("S1"), TYPED, case, reason=TYPED, based_on=None)
    office.material = create_material(office.access(), "bonded_frp", TYPED, GLASS_STRIP)
    people.invite(office.access("owner"), "viewer", TYPED)
    ApiToken.issue(office.people["owner"], TYPED)
    return office


def test_the_parser_would_see_it():
    for careless in ("<p>{}</p>", '<p title="{}">', "<p title='{}'>", "<svg><text>{}</text></svg>"):
        assert Markup(careless.format(TYPED)).has_typed_markup()


def test_every_page_keeps_it_as_text_and_obeys_the_policy(typed):
    browser, showing = typed.browser("owner"), set()
    for route, own, ids in each_route(typed, lambda r: "GET" in r.methods and not r.name.startswith("api-")):
        if route.name in ("run", "member", "project-audit"):
            own.approve(own.run, TYPED)
        url = reverse(route.name, args=ids)
        for query in ({}, {"q": TYPED, "next": TYPED, "sort": TYPED}):
            response = browser.get(url, query)
            if "html" in response["Content-Type"]:
                page = Markup(response.text)
                assert not page.has_typed_markup(), url
                assert not list(page.against_the_policy()), url
                showing |= {route.name} if TYPED in page.text else set()
    assert {"project", "member", "run", "people", "project-audit", "materials", "invitation", "tokens"} <= showing


@pytest.mark.parametrize("name", example_names())
def test_every_sheet_and_its_drawings_keep_it_as_text(name):
    sheet = Markup(str(sheet_html(check(with_typed_names(example(name))))))
    assert "svg" in dict(sheet.elements)
    assert not sheet.has_typed_markup()
    assert not list(sheet.against_the_policy())


def test_a_pdf_prints_it(typed, working, short_pdfs):
    case = with_typed_names(example("a1-slab-flexure"))
    case["member"]["loads"]["cases"][0]["udl"] *= 3  # so that its approval needs a justification
    run = typed.approve(typed.calculated(typed.add("S2", case)), f"Accepted: {TYPED}")
    api, url = typed.api(), typed.url("api-run-pdf", run.pk)
    api.get(url)
    pages = [page.replace(" ", "") for page in pages_of(api.get(url).content)]
    assert all(TYPED in page for page in pages)
    assert f"Accepted:{TYPED}" in "".join(pages)


@pytest.mark.parametrize(
    ("mark", "header"),
    [
        ('a"; filename="b.exe', 'attachment; filename="a-filename-b.exe.json"'),
        ("../../B1", 'attachment; filename="B1.json"'),
        ("樑", "attachment; filename*=utf-8''%E6%A8%91.json"),
    ],
)
def test_a_mark_stays_inside_the_file_name(office, mark, header):
    assert office.browser().get(office.url("member-case", office.add(mark).pk))["Content-Disposition"] == header


@pytest.mark.parametrize("path", ["/login/", "/", "/nowhere/", "/api/v1/me/", "/login/?q=%00"])
def test_every_answer_carries_the_policy(db, path):
    headers = Client().get(path).headers
    policy = dict(part.strip().split(" ", 1) for part in headers["Content-Security-Policy"].split(";"))
    assert (policy["default-src"], policy["frame-ancestors"], policy["base-uri"]) == ("'self'", "'none'", "'none'")
    assert "unsafe" not in str(policy)
    assert (headers["X-Content-Type-Options"], headers["Referrer-Policy"]) == ("nosniff", "same-origin")


@pytest.fixture
def listener():
    """A server of this test's own, which notes what it is asked for."""

    class Noting(BaseHTTPRequestHandler):
        def do_GET(self):
            server.asked.append(self.path)
            self.send_error(404)

    with HTTPServer(("127.0.0.1", 0), Noting) as server:
        server.asked = []
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


def test_weasyprint_fetches_nothing(listener, tmp_path):
    from weasyprint import HTML

    (tmp_path / "own.css").write_text("p::after { content: 'from a file' }")
    url, file = f"http://127.0.0.1:{listener.server_port}", (tmp_path / "own.css").as_uri()
    html = f"""<link rel="stylesheet" href="{file}"><link rel="attachment" href="{file}">
        <style>@import "{url}/a.css"; p {{ background: url({url}/b.png) }}</style>
        <p>Text</p><img src="{url}/c.png"><svg width="9" height="9"><image href="{url}/d.png"/></svg>"""

    def taken(pdf):
        with pikepdf.open(io.BytesIO(pdf)) as opened:
            return bool(listener.asked), "from a file" in pages_of(pdf)[0], bool(opened.attachments)

    assert taken(html_to_pdf(html)) == (False, False, False)
    assert taken(HTML(string=html).write_pdf()) == (True, True, True)  # as it would, left to itself
