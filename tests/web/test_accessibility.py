"""axe-core on the pages. Django's test client makes the pages, so Chromium needs no server."""

import os
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.contrib.staticfiles import finders
from django.test import Client
from django.urls import reverse

from apps.checks import sign_off
from apps.members.services import update_member
from apps.sizing.services import start_sizing
from frpcalc import manual
from frpcalc.case.members import KINDS
from tests.sizing.members import strict
from tests.support.browser import chromium, new_page
from tests.support.cases import varied
from tests.support.forms import form_values
from tests.support.routes import each_route
from tests.web.import_steps import later_steps_of_imports
from tests.web.routes import PUBLIC

pytestmark = pytest.mark.system
SITE = "http://127.0.0.1"
SCREENSHOTS = os.environ.get("SCREENSHOTS")
EVERY_PAGE = bool(SCREENSHOTS or os.environ.get("EVERY_PAGE"))  # otherwise only those of the main job
WIDTHS = (1400, 820) if SCREENSHOTS else (1400,)


def of_every_route(office):
    def is_a_page(route):
        return "GET" in route.methods and not route.name.startswith("api-")

    for route, own, arguments in each_route(office, is_a_page):
        client = Client() if route.allowed == PUBLIC else own.browser("owner")
        yield route.name, client.get(reverse(route.name, args=arguments))


def in_other_states(office):
    designer, checker = office.browser(), office.browser("checker")
    new = office.url("member-new")
    for kind in KINDS if EVERY_PAGE else ():
        yield f"blank-{kind}", designer.get(new, {"kind": kind})
    yield "refused", designer.post(new, form_values(designer.get(new)) | {"action": "save"})
    yield "pile", designer.get(new, {"example": "a3-column-jacket"})
    if EVERY_PAGE:
        yield "password-change", designer.post(reverse("password-change"))
        yield "schedule-refused", designer.post(office.url("import-schedule"))
        yield from later_steps_of_imports(office)
    yield "not-found", designer.get("/nowhere/")
    failing = office.add("B1", strict("a2-beam-shear"))
    start_sizing(office.access(), failing)
    yield "sized", designer.get(office.url("member-size", failing.pk))
    yield "failing-editor", designer.get(office.url("member-edit", failing.pk))
    office.approve(office.run)
    changed = update_member(
        office.access(), office.member, "S1", varied("a1-slab-flexure", {"steel.f_yk": 500}), based_on=1
    )
    for run in (office.calculated(failing), office.calculated(changed)):
        sign_off.sign(office.access(), run, "designed", run.hash)
    yield "failing-member", designer.get(failing.get_absolute_url())
    yield "changed-run", checker.get(run.get_absolute_url())
    for name in ("review", "project"):
        yield f"{name}-in-use", checker.get(office.url(name))
    yield "home-in-use", checker.get(reverse("projects"))


def answer(route, page_now):
    """The page itself, its styles and its pictures. Whatever it polls for has nothing new."""
    path = urlsplit(route.request.url).path
    if route.request.is_navigation_request():
        route.fulfill(body=page_now[0], content_type="text/html; charset=utf-8")
    elif path.startswith("/static/"):
        route.fulfill(path=finders.find(path.removeprefix("/static/")))
    elif path.startswith("/manual/"):
        route.fulfill(path=manual.FOLDER / path.removeprefix("/manual/"))
    else:
        route.fulfill(status=204)


def test_axe_finds_nothing_and_every_page_leads_to_the_manual(office, working, quick_pdfs):
    responses = [*(of_every_route(office) if EVERY_PAGE else ()), *in_other_states(office)]
    pages = [
        (name, r.wsgi_request.get_full_path(), r.content)
        for name, r in responses
        if b"<!DOCTYPE html>" in getattr(r, "content", b"")
    ]
    assert len(pages) > (50 if EVERY_PAGE else 9)
    found, page_now, axe = [], [b""], Axe()
    with chromium() as browser:
        page = new_page(browser)
        page.route("**/*", lambda route: answer(route, page_now))
        for name, path, page_now[0] in pages:
            page.goto(SITE + path)
            assert page.locator("header a[href^='/manual/']").count() == 1, name
            for width in WIDTHS:
                page.set_viewport_size({"width": width, "height": 900})
                violations = axe.run(page).response["violations"]
                found += [(name, width, v["id"], [node["html"][:90] for node in v["nodes"][:2]]) for v in violations]
                if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
                    found.append((name, width, "wider than the screen"))
                if SCREENSHOTS:
                    page.screenshot(path=Path(SCREENSHOTS) / f"{name}-{width}.png", full_page=True)
    assert not found, "\n".join(map(str, found))
