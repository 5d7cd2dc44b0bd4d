"""Two tabs of one browser on the same form."""

from urllib.parse import urljoin

import pytest
from playwright.sync_api import expect

from tests.support.browser import field

pytestmark = pytest.mark.system


def test_saving_one_tab_leaves_the_draft_of_another_that_was_closed(site, page_as):
    page = page_as("designer")
    new, other = urljoin(site.url, site.pier["project"]) + "members/new/?example=b1-gfrp-slab", page.context.new_page()
    for tab in (page, other):
        tab.goto(new)
    field(other, "mark").fill("Closed")
    other.close()
    field(page, "mark").fill("Left open")
    page.get_by_role("button", name="Save", exact=True).click()
    page.get_by_text("Left open is saved as revision 1.").wait_for()
    page.goto(new)
    expect(field(page, "mark")).to_have_value("Closed")
    with page.expect_navigation():
        page.get_by_role("link", name="Discard the draft").click()
    assert page.evaluate("localStorage.length") == 0
