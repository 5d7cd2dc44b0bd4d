"""Follows docs/tutorial.md in Chromium. With WRITE_SCREENSHOTS=1 it also writes that page's pictures."""

import io
import os
import re
import subprocess
from contextlib import nullcontext

import pytest
from PIL import Image
from playwright.sync_api import expect

from frpcalc import manual
from tests.support.browser import PRESS, enter, field, new_page, reshaping, sign_in
from tests.support.office import PASSWORD
from tests.support.pdfs import pages_of

pytestmark = pytest.mark.system
SYNOPSIS = """# The structure
Pier 7 is a reinforced concrete pier of 1974. Deck panels span 3 m onto beams, which span 7 m between braced piles.

# Survey and repair
Cores show the concrete to be C30/37. The bars of beam B1 have corroded from 25 mm to 22 mm.
B1 gets a carbon strip, pile P1 gets a carbon jacket, and deck panel S1 is cast again with GFRP bars."""
MATERIALS = {
    "concrete": "C30/37", "steel": "Grade 460", "flexure_frp": "Sika CarboDur S, 1.4 mm", "jacket": "SikaWrap 230C",
    "frp": "HK minimum GFRP bar, 16 mm",
}  # fmt: skip
BEAM = {
    "mark": "B1", "element": "beam", "section.b": 400, "section.h": 700, "bars.0.notation": "4T22",
    "Existing links": PRESS, "links.notation": "T12-150", "Loads on a span": PRESS, "loads.span.support": "simple",
    "loads.span.length": 7000, "loads.cases.0.udl": 22, "loads.cases.1.udl": 23,
}  # fmt: skip
PILE = {
    "mark": "P1", "section.shape": "circle", "section.diameter": 500, "effective_length": 3000, "braced": "yes",
    "bar_ring.notation": "8T20", "bar_ring.radius": 180, "Existing links": PRESS, "links.notation": "T10-200",
    "jacket.layers": 1, "Unfactored forces": PRESS, "loads.cases.0.N": 1600, "loads.cases.0.M": 30,
    "loads.cases.1.N": 1000, "loads.cases.1.M": 55, "loads.cases.1.V": 30,
}  # fmt: skip
PANEL = {
    "mark": "S1", "element": "slab", "section.b": 1000, "section.h": 220, "bars.0.notation": "T16-125",
    "Loads on a span": PRESS, "loads.span.support": "simple", "loads.span.length": 3000, "loads.cases.0.udl": 7.5,
    "loads.cases.1.udl": 10,
}  # fmt: skip


class Reader:
    """Someone at a browser. Whatever they press, type or expect to see must be in the tutorial."""

    text = " ".join(manual.text("tutorial").split())

    def __init__(self, browser):
        self.page = new_page(browser, 1280, 800)
        self.page.set_default_timeout(300_000)  # PDFs on a busy machine

    def click(self, role, name):
        assert f"**{name}**" in self.text
        with self.page.expect_navigation() if role == "button" else nullcontext():
            self.page.get_by_role(role, name=name, exact=True).first.click()

    def enter(self, entries):
        typed = (value for value in entries.values() if re.search(r"\d", str(value)))
        assert [value for value in typed if str(value) not in self.text] == []
        enter(self.page, entries)

    def add(self, kind, title, entries):
        self.click("link", "Members")
        self.click("link", "Add a member")
        self.click("link", kind)
        self.page.locator("#title").fill(title)
        self.enter(entries)

    def sees(self, verdict, utilisation):
        assert utilisation in self.text
        expect(self.page.locator("#preview .verdict")).to_contain_text(f"{verdict} {utilisation}", timeout=60_000)

    def signs_all(self, button):
        self.click("link", "Sign-off")
        self.page.get_by_label("Tick all").check()
        self.click("button", f"{button}: those ticked")

    def signs_each(self, button):
        for _ in range(3):
            self.click("link", "Sign-off")
            self.click("link", "Open them in turn")
            self.page.locator(".sheet").wait_for()
            self.click("button", button)

    def shot(self, name):
        self.page.evaluate("document.activeElement.blur(); scrollTo(0, 0)")
        self.page.mouse.move(0, 0)
        keep(name, Image.open(io.BytesIO(self.page.screenshot())))


def keep(name, image):
    path = manual.FOLDER / "images" / f"tutorial-{name}.png"
    assert f"(images/{path.name})" in Reader.text
    if os.environ.get("WRITE_SCREENSHOTS"):
        image.convert("RGB").quantize(128, dither=Image.Dither.NONE).save(path, optimize=True)


def side_by_side(pdf, numbers):
    commands = (["pdftoppm", "-r", "80", "-png", "-f", str(n), "-l", str(n), pdf] for n in numbers)
    pages = [Image.open(io.BytesIO(subprocess.run(c, capture_output=True, check=True).stdout)) for c in commands]
    spread = Image.new("RGB", (len(pages) * (pages[0].width + 8) + 8, pages[0].height + 16), "#c5ccd3")
    for index, page in enumerate(pages):
        spread.paste(page, (8 + index * (page.width + 8), 8))
    return spread


def set_up(dana):
    page = dana.page
    page.get_by_role("link", name="engineer", exact=True).click()
    page.get_by_label("Full name").fill("Dana Lo")
    page.get_by_label("Full name").press("Enter")
    page.get_by_role("link", name="Dana Lo").wait_for()
    dana.click("link", "Projects")
    dana.click("link", "New project")
    page.get_by_label("Name").fill("Pier 7")
    page.get_by_label("Job number").fill("J-100")
    dana.click("button", "Make the project")
    dana.click("link", "Defaults")
    for row, (name, kind) in enumerate((("Dead", "dead"), ("Live", "live"))):
        page.locator("[id='load_types:add']").click()
        page.locator(f"[name='load_types.{row}.name']").fill(name)
        with reshaping(page, "defaults-form"):
            page.locator(f"[name='load_types.{row}.type']").select_option(kind)
    for name, value in {"load_types.1.psi_0": "0.7", "load_types.1.psi_2": "0.3", "cover": "50"}.items():
        page.locator(f"[name='{name}']").fill(value)
    page.locator("[name=exposure]").select_option("XS3")
    for place, name in MATERIALS.items():
        assert name in dana.text
        page.locator(f"[name='materials.{place}']").select_option(label=name)
    dana.shot("defaults")
    dana.click("button", "Save")


def design(dana):
    page = dana.page
    dana.add("Beam or slab with bonded FRP", "Deck beam with corroded bars", BEAM)
    with reshaping(page):
        page.get_by_role("button", name="Remove: FRP for flexure").click()
    dana.sees("fail", "1.08")
    dana.shot("beam")
    dana.enter({"FRP for flexure": PRESS, "flexure_frp.width": 50, "flexure_frp.count": 1})
    dana.click("button", "Save")
    dana.click("link", "Size the FRP")
    dana.click("button", "Find the lightest layout")
    page.get_by_role("button", name="Adopt layout 1", exact=True).wait_for()
    dana.shot("sizing")
    with page.expect_navigation(url=lambda url: "/size/" not in url):
        page.get_by_role("button", name="Adopt layout 1", exact=True).click()
    dana.click("button", "Run the check")
    expect(page.locator(".sheet .verdict")).to_contain_text("Bending resistance, at 0.99", timeout=120_000)
    page.get_by_role("link", name="Download the PDF").wait_for()
    dana.shot("sheet")

    dana.add("Column or pile with an FRP jacket", "Pile under the new crane load", PILE)
    dana.sees("fail", "1.28")
    field(page, "jacket.layers").fill("4")
    dana.sees("pass", "0.99")
    dana.shot("pile")
    dana.click("button", "Save")
    dana.add("Beam or slab with FRP bars", "New deck panel", PANEL)
    dana.click("button", "Save")
    dana.click("link", "Members")
    dana.click("button", "Run all")
    expect(page.locator("table .badge")).to_have_text(["pass"] * 3, timeout=120_000)


def sign_off(dana, chris):
    dana.signs_all("Sign as designed")
    dana.click("link", "Submissions")
    dana.click("button", "Issue")
    dana.page.get_by_text("Nothing was made. B1 is not approved").wait_for()
    dana.click("link", "People")
    dana.page.get_by_label("Role", exact=True).select_option("checker")
    dana.click("button", "Make a link")
    chris.page.goto(dana.page.locator("#secret").inner_text())
    for name, value in {
        "name": "Chris Wong",
        "username": "chris",
        "password1": PASSWORD,
        "password2": PASSWORD,
    }.items():
        chris.page.locator(f"[name={name}]").fill(value)
    chris.page.get_by_role("button", name="Make an account and join").click()
    chris.signs_each("Sign as checked")
    dana.signs_each("Approve")


def issue(dana, url, folder):
    page = dana.page
    project = re.match(r".*/projects/\d+/", page.url)[0]  # other tests make projects of the same name
    page.goto(f"{url}manual/tutorial.md")
    page.locator("main img").first.screenshot(path=(drawing := folder / "section.png"))
    page.goto(project)
    dana.click("link", "Submissions")
    dana.click("link", "Synopsis and cover")
    page.get_by_label("Synopsis", exact=True).fill(SYNOPSIS)
    dana.click("button", "Save the synopsis")
    page.get_by_text("The synopsis is saved.").wait_for()
    page.get_by_label("Picture or PDF").set_input_files(drawing)
    page.get_by_label("Caption").fill("Section through the pier")
    dana.click("button", "Add it")
    page.get_by_text("It is added to the synopsis.").wait_for()
    page.get_by_label("Firm's name").fill("Example Engineers")
    dana.click("button", "Save the firm")
    page.get_by_text("name and logo are saved.").wait_for()
    dana.shot("synopsis")
    dana.click("link", "Submissions")
    page.get_by_label("Purpose").fill("For approval")
    dana.click("button", "Issue")
    page.get_by_role("heading", name="Issue 1").wait_for()
    with page.expect_download() as download:
        dana.click("link", "Download the PDF")
    assert download.value.suggested_filename == "J-100-Issue-1.pdf"
    download.value.save_as(issued := folder / "issued.pdf")
    return issued


def test_a_pier_goes_from_survey_to_a_verified_issue(site, browser, tmp_path):
    dana, chris, authority = Reader(browser), Reader(browser), Reader(browser)
    sign_in(dana.page, site.url, *site.login)
    set_up(dana)
    design(dana)
    sign_off(dana, chris)
    issued = issue(dana, site.url, tmp_path)

    pages = pages_of(issued.read_bytes())
    assert all(words in pages[0] for words in ("Example Engineers", "Issued by Dana Lo", "3 pass."))
    summary = next(n for n, page in enumerate(pages, 1) if "Before strengthening" in page)
    assert all(figure in pages[summary - 1] for figure in ("1.08", "1.28", "0.99"))
    first = next(n for n, page in enumerate(pages, 1) if "B1: Deck beam" in page)
    assert all("Dana Lo" in page and "Chris Wong" in page for page in pages[first - 1 :])
    assert not any("DRAFT" in page for page in pages)
    keep("submission", side_by_side(issued, (3, summary, first)))

    authority.page.goto(f"{site.url}verify/")
    for more, answer in ((b"", "This file is exactly as issued."), (b"\n", "This server did not issue this file.")):
        (copy := tmp_path / f"copy{len(more)}.pdf").write_bytes(issued.read_bytes() + more)
        authority.page.get_by_label("The submission's PDF").set_input_files(copy)
        authority.page.get_by_role("button", name="Verify").click()
        authority.page.get_by_text(answer).wait_for()
    assert [reader.page.faults for reader in (dana, chris, authority)] == [[]] * 3
