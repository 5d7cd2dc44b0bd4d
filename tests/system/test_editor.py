"""The editor in Chromium: how little must be typed, where its links lead, and that a draft is never lost."""

from urllib.parse import urljoin

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support.browser import PRESS, enter, field, reshaping
from tests.support.office import PASSWORD

pytestmark = pytest.mark.system
VISIBLE = "[...document.querySelectorAll('#member-form :is(input, select)')].filter((c) => c.checkVisibility()).length"


@pytest.fixture
def page(site, page_as):
    page = page_as("designer", allowing="Failed to load resource")
    page.site, page.project = site.url, urljoin(site.url, site.pier["project"])
    page.new = f"{page.project}members/new/"
    page.u_wrap, page.forces = (urljoin(site.url, site.pier["members"][mark]) for mark in ("U-wrap", "Forces"))
    return page


SLAB = {
    "mark": "S1", "element": "slab", "section.b": 1000, "section.h": 250, "bars.0.notation": "T12-150",
    "flexure_frp.width": 200, "flexure_frp.count": 3, "Loads on a span": PRESS, "loads.span.support": "simple",
    "loads.span.length": 3000, "loads.cases.0.udl": 12, "loads.cases.1.udl": 15,
}  # fmt: skip
PILE = {
    "mark": "P1", "section.shape": "circle", "section.diameter": 600, "effective_length": 3000, "braced": "yes",
    "bar_ring.notation": "8T25", "bar_ring.radius": 225, "Existing links": PRESS, "links.notation": "T10-200",
    "jacket.layers": 4, "Unfactored forces": PRESS, "loads.cases.0.N": 1500, "loads.cases.0.M": 60,
    "loads.cases.1.N": 800, "loads.cases.1.M": 90, "loads.cases.1.V": 50,
}  # fmt: skip
GFRP_BEAM = {
    "mark": "B1", "element": "beam", "section.b": 400, "section.h": 700, "bars.0.notation": "5T25",
    "FRP links": PRESS, "links.notation": "T13-150", "links.bend_radius": 50, "Loads on a span": PRESS,
    "loads.span.support": "simple", "loads.span.length": 5000, "loads.cases.0.udl": 15, "loads.cases.1.udl": 12,
}  # fmt: skip


@pytest.mark.parametrize(
    ("kind", "entries"), [("strengthened_beam", SLAB), ("wrapped_column", PILE), ("frp_beam", GFRP_BEAM)]
)
def test_a_small_pier_takes_at_most_20_entries_a_member(page, kind, entries):
    page.goto(f"{page.new}?kind={kind}")
    assert len(entries) <= 20 and ("beam" not in kind or page.evaluate(VISIBLE) <= 20)
    enter(page, entries)
    expect(page.locator("#preview .verdict .badge")).to_contain_text("pass")
    page.get_by_role("button", name="Save", exact=True).click()
    page.get_by_text(f"{entries['mark']} is saved as revision 1.").wait_for()
    page.go_back()
    expect(field(page, "mark")).to_have_value("")  # its draft went with the save


def test_a_beam_strengthened_in_flexure_and_shear_fits_two_screens(page):
    page.goto(f"{page.new}?kind=strengthened_beam")
    added = dict.fromkeys(("another layer", "Existing links", "FRP for shear", "Load at installation"), PRESS)
    shear = {"bars.1.notation": "2T16", "links.notation": "T10-200", "shear_frp.scheme": "u_wrap"}
    enter(page, SLAB | {"element": "beam", "section.h": 600} | added | shear | {"loads.at_installation.udl": 8})
    assert page.evaluate("document.documentElement.scrollHeight") <= 2 * 900


def test_loads_are_pasted_and_a_field_shows_its_dimension(page):
    page.goto(f"{page.u_wrap}edit/")
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate(r"navigator.clipboard.writeText('Crane\tLive\t\t60\r\nDeck\tDead\t12.5\t\r\n')")
    with reshaping(page):
        field(page, "loads.cases.1.name").press("Control+v")
    for name, value in {"1.point": "60", "1.udl": "", "2.type": "dead", "2.udl": "12.5", "0.udl": "40"}.items():
        expect(field(page, f"loads.cases.{name}")).to_have_value(value)
    for name, drawn in {"section.flange_width": "3000", "loads.span.length": "7500", "links.notation": "400"}.items():
        field(page, name).focus()
        expect(page.locator("#preview figure:not([hidden]) text.chosen")).to_contain_text(drawn)
    field(page, "loads.cases.0.udl").focus()
    assert field(page, "loads.cases.0.udl:help").evaluate("help => help.scrollHeight <= help.clientHeight")


def test_an_edited_value_loses_the_library_name_at_once(page):
    page.goto(f"{page.new}?kind=frp_beam")
    field(page, "concrete:picked").get_by_text("Edit").click()
    field(page, "concrete.f_ck").fill("30")
    expect(field(page, "concrete.library")).to_have_value("own")
    expect(field(page, "concrete.name")).to_have_value("")


def begin_a_draft(page):
    """A choice, the fields that it brings, and a further row."""
    page.goto(f"{page.project}members/start/")
    page.goto(f"{page.new}?kind=strengthened_beam")
    enter(
        page, {"section.shape": "tee", "section.flange_width": 1450, "another layer": PRESS, "bars.1.notation": "2T16"}
    )


def assert_draft_is_there(page):
    expect(page.locator("#member-form:not([inert])")).to_be_visible()
    for name, value in {"section.shape": "tee", "section.flange_width": "1450", "bars.1.notation": "2T16"}.items():
        expect(field(page, name)).to_have_value(value)


def test_a_draft_survives_a_reload_back_and_forward_and_a_closed_tab(page):
    begin_a_draft(page)
    page.reload()
    assert_draft_is_there(page)
    page.go_back()
    page.go_forward()
    assert_draft_is_there(page)
    page.get_by_role("link", name="Materials").click()
    page.go_back()
    assert_draft_is_there(page)

    tab, address = page.context.new_page(), page.url
    tab.on("dialog", lambda dialog: dialog.accept())
    page.close()
    tab.goto(address)
    assert_draft_is_there(tab)
    with tab.expect_navigation():
        tab.get_by_role("link", name="Discard the draft").click()
    expect(field(tab, "section.shape")).to_have_value("rectangle")
    expect(tab.locator("#restored")).to_be_hidden()


def sign_in_again(page):
    page.get_by_label("Username").fill("designer")
    page.get_by_label("Password").fill(PASSWORD)
    with page.expect_navigation():
        page.get_by_role("button", name="Sign in").click()


def test_a_draft_survives_an_expired_login(page):
    begin_a_draft(page)
    page.context.clear_cookies(name="sessionid")
    page.mouse.wheel(0, 2000)
    page.get_by_role("button", name="Save and run").click()
    expect(page.get_by_text("You have been signed out.")).to_be_in_viewport()
    page.get_by_role("link", name="Sign in again").click()
    sign_in_again(page)
    assert_draft_is_there(page)


def test_the_form_carries_on_after_signing_in_from_another_tab(page):
    begin_a_draft(page)
    page.context.clear_cookies()
    field(page, "section.h").fill("600")
    page.get_by_text("You have been signed out.").wait_for()  # or both tabs might be given a new token at once
    tab = page.context.new_page()
    tab.goto(f"{page.site}login/")
    sign_in_again(tab)
    enter(page, {"Existing links": PRESS, "links.notation": "T10-200"})
    assert_draft_is_there(page)


def test_a_draft_survives_a_dropped_connection(page):
    page.goto(f"{page.new}?example=b1-gfrp-slab")
    page.context.set_offline(True)
    field(page, "section.shape").select_option("tee")
    field(page, "section.h").fill("275")
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_text("The server does not answer")).to_be_in_viewport()
    page.context.set_offline(False)
    enter(page, {"mark": "Offline", "section.flange_width": 1200, "section.flange_depth": 100})
    expect(page.locator("#connection")).to_be_hidden()
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.locator(".sketches").first).to_contain_text("275")
    page.get_by_text("Offline is saved as revision 1.").wait_for()


def test_a_servers_error_is_told_in_its_own_words(page):
    page.goto(f"{page.new}?kind=frp_beam")
    error = '<main><div class="notice" hidden>You have been signed out.</div><h1>FRPcalc met an error</h1></main>'
    page.route("**/members/new/**", lambda route: route.fulfill(status=500, body=error))
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.locator("#connection [data-detail]")).to_have_text("FRPcalc met an error")


def test_a_draft_of_the_defaults_survives_a_reload(page):
    page.goto(f"{page.project}defaults/")
    page.locator("[name=cover]").fill("65")
    page.reload()
    expect(page.locator("#restored")).to_be_visible()
    expect(page.locator("[name=cover]")).to_have_value("65")


def test_a_comment_survives_an_expired_login_and_goes_with_its_signature(page):
    page.goto(page.forces)
    page.get_by_role("link", name="Calculation sheet").click()
    page.locator(".sign-off").evaluate("fold => fold.open = true")
    page.locator("#comment").fill("The forces are from the frame.")
    page.context.clear_cookies(name="sessionid")
    page.get_by_role("button", name="Sign as designed").click()
    page.get_by_role("link", name="Sign in again").click()
    sign_in_again(page)
    expect(page.locator("#comment")).to_have_value("The forces are from the frame.")
    page.get_by_role("button", name="Sign as designed").click()
    expect(page.locator(".sign-off td", has_text="The forces are from the frame.")).to_have_count(1)


def test_a_draft_of_the_synopsis_is_kept_and_cannot_undo_a_colleagues_unseen(page, page_as):
    def save(writer):
        with writer.expect_navigation():
            writer.get_by_role("button", name="Save the synopsis").click()

    colleague, text = page_as("owner"), page.locator("#text")
    for writer, words in ((page, "Mine"), (colleague, "Theirs")):
        writer.goto(f"{page.project}submissions/synopsis/")
        writer.locator("#text").fill(words)
    save(colleague)
    page.reload()
    expect(page.locator("#restored")).to_be_visible()
    expect(text).to_have_value("Mine")
    save(page)
    expect(page.locator("blockquote")).to_have_text("Theirs")
    save(page)
    expect(page.get_by_text("The synopsis is saved.")).to_be_visible()
    expect(page.locator("#restored")).to_be_hidden()
    text.fill("A second thought")
    page.reload()
    with page.expect_navigation():
        page.get_by_role("link", name="Discard the draft").click()
    expect(text).to_have_value("Mine")


def test_a_failed_check_leads_to_its_fields_its_reading_and_its_working(page):
    page.goto(f"{page.u_wrap}edit/")
    shear = page.locator("#preview .unmet[data-check=shear]")
    expect(shear).to_contain_text("45°")
    shear.get_by_role("link", name="Existing links").click()
    expect(field(page, "links.notation")).to_be_focused()
    shear.get_by_role("button", name="In the sheet").click()
    expect(page.locator("dialog #check-shear")).to_be_in_viewport()
    page.get_by_role("button", name="Close").click()
    shear.get_by_role("link", name="reading of 1.7.2.3(5) would give 0.").click()
    expect(page.get_by_role("checkbox", name="1.7.2.3(5)")).to_be_focused()
    page.keyboard.press("Space")
    expect(page.locator("#preview .verdict")).to_contain_text("qualified pass")
    expect(page.locator("#preview .qualifications")).to_contain_text("strut angle")


def test_a_stored_result_leads_to_the_editor_and_to_the_sheet(page):
    page.goto(page.u_wrap)
    page.locator(".unmet[data-check=shear]").get_by_role("link", name="In the sheet").click()
    expect(page.locator("#check-shear")).to_be_in_viewport()
    page.locator(".unmet[data-check=shear]").get_by_role("link", name="Existing links").click()
    expect(field(page, "links.notation")).to_be_focused()


def test_an_unmade_check_unfolds_its_field_or_adds_its_group(page):
    page.goto(f"{page.forces}edit/")
    expect(field(page, "flexure_frp.needed_length")).to_be_visible()
    expect(page.locator("#preview .unmet.fail")).to_have_count(0)
    page.locator("#preview .not_checked").get_by_role("link", name="Add: Span").first.click()
    expect(field(page, "loads.span.support")).to_be_focused()
    page.locator("#preview .missing").get_by_role("link", name="Span").click()
    expect(field(page, "loads.span.length")).to_be_focused()
    page.get_by_role("link", name="Help").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("The editor")


def test_axe_finds_nothing_on_the_page_of_the_api(page):
    page.goto(f"{page.site}api/v1/docs/")
    page.get_by_text("Check a case, and store nothing").wait_for()
    assert Axe().run(page).response["violations"] == [] and page.faults == []
