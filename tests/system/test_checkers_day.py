"""Signing in Chromium: what waits, the next member, what changed, and several at once."""

import json

import pytest
from playwright.sync_api import expect

from tests.support.browser import enter

pytestmark = pytest.mark.system
SET_UP = """
import json
from apps.checks.runs import calculate_at_once
from apps.members.services import create_member
from apps.projects.services import create_project
from frpcalc.examples import example
from tests.system.pier import session_of
people = {role: User.objects.create(username=f"jetty-{role}") for role in ("designer", "checker", "approver")}
access = create_project(people["designer"], name="Jetty")
for role in ("checker", "approver"):
    Membership.objects.create(project=access.project, user=people[role], role=role)
for mark in ("S1", "S2", "S10"):
    calculate_at_once(access, create_member(access, mark, example("isis-deck")))
print(json.dumps({user.username: session_of(user) for user in people.values()}))
"""


def press(page, name, role="button"):
    with page.expect_navigation():
        page.get_by_role(role, name=name).click()


def test_members_go_from_designer_to_approver(site, page_as):
    site.pier["sessions"] |= json.loads(site.django(SET_UP))
    designer, checker, approver = (page_as(f"jetty-{role}") for role in ("designer", "checker", "approver"))

    designer.goto(site.url)
    press(designer, "To sign as designed: 3", "link")
    designer.get_by_label("Tick all").check()
    press(designer, "Sign as designed: those ticked")
    expect(designer.get_by_text("You signed 3 members as designed.")).to_be_visible()

    checker.goto(site.url)
    press(checker, "To check: 3", "link")
    expect(checker.get_by_label("Sign S1", exact=True)).to_be_disabled()
    press(checker, "Open them in turn", "link")
    press(checker, "Sign, and go to S2")
    expect(checker.get_by_role("heading", level=1).first).to_contain_text("S2, revision 1")
    checker.locator("#comment").fill("The survey gives a stronger concrete.")
    press(checker, "Return with this comment")
    press(checker, "Next: S10", "link")

    designer.goto(site.url)
    press(designer, "S2", "link")
    expect(designer.locator(".sign-off")).to_contain_text("The survey gives a stronger concrete.")
    press(designer, "Edit the member", "link")
    enter(designer, {"concrete.f_ck": 28})
    press(designer, "Save and run")
    designer.locator(".sign-off summary").click()
    press(designer, "Sign as designed")

    checker.goto(site.url)
    press(checker, "S2", "link")
    since = checker.locator("#since-signed")
    expect(since).to_contain_text("Since you returned revision 1")
    expect(since.get_by_role("row", name="Cylinder strength")).to_contain_text("28")
    press(checker, "To check: 2", "link")
    checker.get_by_label("Tick all").check()

    # A member that changes while the list is open is left unsigned.
    press(designer, "Edit the member", "link")
    enter(designer, {"concrete.f_ck": 29})
    press(designer, "Save and run")
    press(checker, "Sign as checked: those ticked")
    expect(checker.get_by_text("You signed 1 member as checked.")).to_be_visible()
    expect(checker.locator(".notice.error[role=status]")).to_contain_text("S2")

    approver.goto(site.url)
    press(approver, "S10", "link")
    press(approver, "To approve: 2", "link")
    approver.get_by_label("Tick all").check()
    press(approver, "Approve: those ticked")
    expect(approver.get_by_text("You signed 1 member as approved.")).to_be_visible()
    expect(approver.get_by_role("row", name="Open its sheet first.")).to_contain_text("S1")
