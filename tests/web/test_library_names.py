"""A library's name beside other values, in cases that do not come through the form."""

import pytest

import frpcalc
from apps.checks.pdfs import edition_of
from apps.materials.models import Material
from frpcalc.examples import example, example_names
from frpcalc.sheet.detail import DETAILS
from frpcalc.sheet.document import sheet_html
from frpcalc.sheet.outline import materials_of
from tests.support.cases import varied
from tests.support.office import GLASS_STRIP

SLAB, BEAM = "a1-slab-flexure", "b2-gfrp-beam"
ASLAN_16 = {"name": "Aslan 100, size 16", "fibre": "glass", "f_fuk": 655, "E_f": 40_800}
SIKA = {"name": "SikaWrap 230C", "fibre": "carbon", "form": "sheet", "f_fuk": 3500, "E_f": 230_000, "thickness": 0.13}
MBRACE = SIKA | {"name": "MBrace CF 130", "f_fuk": 3800, "E_f": 240_000}
MARK = "not the library"


def flags(result):
    return [note.replace("\u00a0", " ") for note in result.notes if MARK in note]


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        (SLAB, {"concrete": {"f_ck": 30, "name": "C25/30"}}, "cylinder strength is 30 MPa, not 25 MPa"),
        (SLAB, {"steel": {"f_yk": 500, "name": "grade460"}}, "yield strength is 500 MPa, not 460 MPa"),
        (SLAB, {"flexure_frp.material": SIKA | {"thickness": 0.2}}, "is 0.2 mm, not 0.13 mm"),
        (SLAB, {"flexure_frp.material": SIKA | {"fibre": "aramid"}}, "fibre is aramid, not carbon"),
        (BEAM, {"frp": ASLAN_16, "bars.0.diameter": 25}, "bars are of 25 mm, not 15.88 mm"),
    ],
)
def test_other_values_are_flagged(name, changes, words):
    (note,) = flags(frpcalc.check(varied(name, changes)))
    assert words in note


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        (SLAB, {"concrete": {"f_ck": 25, "f_ctm": 2.4, "name": "C25/30"}}),
        (SLAB, {"concrete": {"f_ck": 31, "name": "Cores of pier 7"}}),
        (SLAB, {"flexure_frp.material": MBRACE}),
        (BEAM, {"frp": ASLAN_16, "bars.0.diameter": 16}),
    ],
)
def test_the_librarys_values_with_additions_and_other_names_are_not(name, changes):
    assert flags(frpcalc.check(varied(name, changes))) == []


def test_no_example_is_flagged():
    assert [name for name in example_names() if flags(frpcalc.check(example(name)))] == []


def test_every_sheet_marks_the_name_and_the_case_is_kept():
    result = frpcalc.check(varied(SLAB, {"concrete": {"f_ck": 30, "name": "C25/30"}}))
    assert all(f"C25/30 ({MARK}" in sheet_html(result, detail=detail) for detail in DETAILS)
    assert f"C25/30 ({MARK}" in dict(materials_of(result))["Concrete"]
    assert result.case.member.concrete.name == "C25/30"


def test_a_projects_own_name_is_flagged_on_the_page_and_the_pdf(office):
    def run_with(mark, **values):
        material = GLASS_STRIP | {"name": office.material.name, **values}
        return office.calculated(office.add(mark, varied(SLAB, {"flexure_frp.material": material})))

    assert edition_of(run_with("Same")).block.cautions == ()
    run = run_with("Stronger", f_fuk=1200)
    assert "1200\u00a0MPa, not 1000" in edition_of(run).block.cautions[0]
    assert MARK in office.browser().get(run.member.get_absolute_url()).text


def test_a_built_in_product_without_a_thickness_shows_its_values(office):
    browser, sheet = office.browser(), Material.objects.get(name=MBRACE["name"])
    for url in (office.url("library"), office.url("material", sheet.pk)):
        page = browser.get(url).text
        assert "3800" in page and "does not accept" not in page
