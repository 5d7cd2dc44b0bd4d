"""An engineer's jobs from end to end, in Chromium against the real server."""

import json
import re
from pathlib import Path

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from frpcalc.examples import example
from frpcalc.imports.changes import Held
from frpcalc.imports.schedule import schedule_xlsx
from tests.imports.tables import etabs, line
from tests.materials.results import BAR_BATCH
from tests.support.browser import field, new_page, reshaping, sign_in
from tests.support.cases import assert_as_expected
from tests.support.pdfs import pages_of

pytestmark = pytest.mark.system
A1 = "a1-slab-flexure"
TYPED = {
    "section.b": 1000, "section.h": 250, "concrete.f_ck": 35, "concrete.f_ctm": 3.2, "steel.f_yk": 460,
    "bars.0.cover": 72, "bars.0.notation": "T12-250",
    "flexure_frp.material.f_fuk": 1000, "flexure_frp.material.E_f": 50, "flexure_frp.material.thickness": 0.5,
    "flexure_frp.width": 100, "flexure_frp.count": 4, "flexure_frp.spacing": 250, "flexure_frp.bond_length": 400,
    "loads.span.length": 1000, "loads.at_installation.udl": 20,
    "loads.cases.0.udl": 40, "loads.cases.1.udl": 15, "loads.cases.1.psi_0": 0.5, "loads.cases.1.psi_2": 0.5,
}  # fmt: skip
CHOSEN = {
    "exposure": "XS1",
    "flexure_frp.material.fibre": "glass",
    "flexure_frp.material.form": "strip",
    "loads.span.support": "cantilever",
}


def test_a_slab_goes_from_a_blank_form_to_its_pdf(site, browser):
    page = new_page(browser)
    sign_in(page, site.url, *site.login)
    expect(page.get_by_role("link", name="Demo")).to_be_visible()
    page.get_by_role("link", name="New project").click()
    page.get_by_label("Name").fill("九龍城碼頭")
    page.get_by_role("button", name="Make the project").click()
    page.get_by_role("link", name="Add a member").click()
    page.get_by_role("link", name="Beam or slab with bonded FRP").click()

    page.locator("#mark").fill("S1")
    for group in ("Loads on a span", "Load at installation"):
        with reshaping(page):
            page.get_by_role("button", name=f"Add {group}").click()
    for name in ("concrete", "steel", "flexure_frp.material"):
        with reshaping(page):
            field(page, f"{name}.library").select_option("own")
    with reshaping(page):
        field(page, "element").select_option("slab")
    field(page, "flexure_frp:more").get_by_text("More").click()
    for name, value in CHOSEN.items():
        field(page, name).select_option(value)
    for name, value in TYPED.items():
        field(page, name).fill(str(value))

    expect(field(page, "flexure_frp.material.E_f:error")).to_contain_text("Is it in GPa?")
    field(page, "flexure_frp.material.E_f").fill("50000")
    verdict = page.locator("#preview .verdict")
    expect(verdict).to_contain_text("Detailing fails: Length of the FRP, 1.13")
    expect(page.locator("#preview svg").first).to_contain_text("Ø12 at 250, 172 above the soffit")
    page.get_by_text("Options of the code").click()
    page.get_by_label("1.11.1(3)").check()
    expect(verdict).to_contain_text("pass 0.91")

    page.locator("#mark").press("Enter")
    with page.expect_download() as pdf:
        page.get_by_role("link", name="Download the PDF").click()
    first = pages_of(Path(pdf.value.path()).read_bytes())[0]
    assert all(words in first for words in ("九龍城碼頭", "PASS", "38.25", "51.95"))
    with page.expect_download() as result:
        page.get_by_role("link", name="Result as JSON").click()
    assert_as_expected(A1, json.loads(Path(result.value.path()).read_bytes()))

    assert page.faults == []
    assert Path(site.env["FRPCALC_DATA_DIR"], "frpcalc.sqlite3").exists()


# Annex A's cantilever slab resists 51.95 kN·m. The moment at its support, by limit state:
STATES = {"ULS": "Ultimate", "Limit": "Strengthening limit", "Rare": "Service, characteristic"}
STATES |= {"Lasting": "Service, quasi-permanent"}
HOGGING = {"S1": (38, 27, 27, 23), "S2": (56, 27, 27, 23)}


def files(folder):
    case = example("a1-slab-flexure")
    case["member"]["flexure_frp"]["needed_length"] = 150
    case["member"]["loads"] = {
        "span": {"support": "cantilever", "length": 1000},
        "at_installation": {"M": 10},
        "combinations": [{"name": "To come", "limit_state": "uls", "M": 0}],
    }
    (schedule := folder / "schedule.xlsx").write_bytes(schedule_xlsx(dict.fromkeys(HOGGING, Held(case))))
    rows = [
        line(mark, name, at=at, P=0.4, V2=60 * (1 - at), M3=-M * (1 - at) ** 2)
        for mark, moments in HOGGING.items()
        for name, M in zip(STATES, moments, strict=True)
        for at in (0, 0.5, 1)
    ]
    (forces := folder / "forces.csv").write_text(etabs(*rows))
    return schedule, forces


def test_an_engineer_imports_a_pier_runs_it_and_sizes_what_fails(site, page_as, tmp_path):
    schedule, forces = files(tmp_path)
    page = page_as("engineer")
    project = site.request("api/v1/projects/", {"name": "Pier"})[1]["id"]
    page.goto(members := f"{site.url}projects/{project}/")

    page.get_by_role("link", name="Spreadsheets").click()
    page.get_by_label("Schedule file").set_input_files(schedule)
    page.get_by_role("button", name="Preview the schedule").click()
    page.get_by_role("button", name="Import 2 members").click()

    page.get_by_role("link", name="Spreadsheets").click()
    page.get_by_label("Forces file").set_input_files(forces)
    page.get_by_role("button", name="Read the forces").click()
    page.get_by_label("Sagging is positive").check()
    for name, state in STATES.items():
        page.get_by_label(f"Use of {name}").select_option(label=state)
    page.get_by_label("Axial force in beams").check()
    page.get_by_role("button", name="Preview").click()
    page.get_by_text("S2: Left out, as you stated: N up to 0.4 kN.").wait_for()
    page.get_by_role("button", name="Import 2 members").click()

    page.get_by_role("button", name="Run all").click()
    expect(page.locator("table .badge")).to_have_text(["qualified pass", "fail"])  # by Annex A's bonded length
    page.get_by_role("link", name="Spreadsheets").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Export the results").click()
    download.value.save_as(results := tmp_path / "results.xlsx")
    flexure = next(row for row in load_workbook(results)["Checks"].values if row[0:4:3] == ("S2", "flexure"))
    assert flexure[5:7] == ("fail", 56)
    assert flexure[10] == "ULS: Deck/S2 at 0 m (row 16), without N"

    page.goto(members)
    page.get_by_role("link", name="S2").click()
    page.get_by_role("link", name="Size the FRP").click()
    page.get_by_role("button", name="Find the lightest layout").click()
    with page.expect_navigation(url=lambda url: "/size/" not in url):
        page.get_by_role("button", name="Adopt layout 1", exact=True).click()
    page.goto(members)
    page.get_by_role("button", name="Run all").click()
    expect(page.locator("table .badge")).to_have_text([re.compile("pass$")] * 2)
    page.get_by_role("link", name="Take-off").click()
    expect(page.get_by_role("row", name="FRP for flexure").locator(".badge")).to_have_text([re.compile("pass$")] * 2)


def test_an_engineer_uploads_results_and_downloads_a_certificate(site, page_as, tmp_path):
    results = tmp_path / "results.csv"
    results.write_bytes(BAR_BATCH.read_text(encoding="utf-8").replace(" (GPa)", "").encode("cp950"))
    page = page_as("engineer")
    page.goto(site.url)
    page.get_by_role("link", name="Demo").click()
    page.get_by_role("link", name="Test batches").click()
    page.get_by_role("link", name="Upload results").click()
    page.get_by_label("File").set_input_files(results)
    page.get_by_role("button", name="Preview").click()
    page.get_by_label("GPa", exact=True).check()
    page.get_by_role("button", name="Continue").click()
    page.get_by_label("Product of G25-007").select_option(label="V-ROD glass, size 25")
    page.get_by_role("button", name="Store the batches").click()
    page.get_by_role("link", name="G25-007").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the certificate").click()
    first = pages_of(download.value.path().read_bytes())[0]
    assert all(words in first for words in ("FAIL", "V-ROD glass, size 25", "specimen 5 has 598"))
