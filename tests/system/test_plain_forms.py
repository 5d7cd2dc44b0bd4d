"""Forms other than the editor's, in Chromium: a lapsed sign-in, a reload or a dropped connection loses nothing."""

from urllib.parse import urljoin

import pytest
from playwright.sync_api import expect

from tests.support.browser import sign_in
from tests.support.office import PASSWORD

pytestmark = pytest.mark.system


@pytest.fixture
def page(site, page_as):
    page = page_as("designer", allowing="Failed to load resource")
    page.project = urljoin(site.url, site.pier["project"])
    return page


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).click()


def test_a_refused_material_outlives_its_login_and_its_draft_goes_with_the_save(page):
    new, name = f"{page.project}materials/new/frp_bar/", page.locator("[name=name]")
    page.goto(new)
    name.fill("Trial bar")
    page.get_by_label("Fibre").select_option("glass")
    page.get_by_label("Tensile strength").fill("9")
    page.reload()
    expect(page.locator("#restored")).to_be_visible()
    press(page, "Save")
    page.get_by_label("Tensile strength").fill("900")
    page.get_by_label("Modulus").fill("50000")
    page.context.clear_cookies()
    page.get_by_role("button", name="Save").click()
    page.get_by_role("link", name="Sign in again").click()
    page.get_by_label("Username").fill("designer")
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Sign in")
    expect(page.get_by_label("Tensile strength")).to_have_value("900")
    press(page, "Save")
    expect(page.get_by_role("link", name="Trial bar")).to_be_visible()
    page.goto(new)
    expect(name).to_have_value("")


def test_a_chosen_file_outlives_a_dropped_connection_and_a_login(page, site):
    page.goto(f"{page.project}members/start/")
    page.locator("#file").set_input_files({"name": "B9.json", "mimeType": "application/json", "buffer": b"{}"})
    page.context.set_offline(True)
    page.get_by_role("button", name="Add it").click()
    expect(page.get_by_text("Your entries are still here.")).to_be_in_viewport()
    page.context.set_offline(False)
    page.context.clear_cookies()
    page.get_by_role("button", name="Add it").click()
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Sign in from a new tab").click()
    sign_in(opened.value, site.url, "designer", PASSWORD)
    press(page, "Add it")
    expect(page.locator("form .notice.error")).to_contain_text("member")


def test_a_login_that_expires_on_a_refused_form_leads_back_to_its_page(page):
    synopsis, text = f"{page.project}submissions/synopsis/", page.locator("#text")
    page.goto(synopsis)
    page.locator("[name=version]").first.evaluate("version => version.value = 'older'")
    text.fill("Written while a colleague saved theirs")
    press(page, "Save the synopsis")
    assert page.url == f"{synopsis}text/"
    page.context.clear_cookies(name="sessionid")
    page.get_by_role("button", name="Save the synopsis").click()
    page.get_by_role("link", name="Sign in again").click()
    page.get_by_label("Username").fill("designer")
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Sign in")
    assert page.url == synopsis
    expect(text).to_have_value("Written while a colleague saved theirs")
