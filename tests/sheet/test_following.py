"""What a checking engineer needs on a standard sheet in order to follow it."""

import json
import re
from functools import cache
from pathlib import Path

import pytest
from lxml import html

import frpcalc
from frpcalc.examples import example, example_names
from frpcalc.sheet.document import sheet_html
from tests.support.printed import assert_sheet_adds_up

MEMBERS = Path(__file__).parents[1] / "faults" / "members"


@cache
def checked(name):
    return frpcalc.check(
        example(name) if name in example_names() else json.loads((MEMBERS / f"{name}.json").read_text())
    )


@cache
def markup(name):
    return sheet_html(checked(name), "standard")


def words(name):
    return " ".join(html.fromstring(str(markup(name))).text_content().split())


def value(name, symbol):
    return checked(name).values[symbol]["value"]


@pytest.mark.parametrize(
    ("name", "N", "M", "position", "layers"),
    [("sway-pile", 1215, 524.16, "two bars", 5), ("ring-of-six-bars", 1477.65, 182.41, "one bar", 4)],
)
def test_a_ring_that_section_analysis_governs_has_its_balance(name, N, M, position, layers):
    # The moments are from a separate sum over 300 strips, with the ring in three positions.
    assert value(name, "M_Rd0_section") == pytest.approx(M, rel=5e-4)
    assert value(name, "F_c_ring") - value(name, "F_t_ring") == pytest.approx(N, rel=1e-5)
    assert f"The ring is weaker with {position}" in words(name)
    assert "follows a parabola" in words(name)
    assert words(name).count("Stress in the bars at") == layers
    assert assert_sheet_adds_up(markup(name))


def test_a_model_column_gives_its_strains_its_deflection_and_the_weaker_position(monkeypatch):
    # This pile fails the clause too, which would spare the analysis.
    monkeypatch.setattr("frpcalc.working.model_column._fails_by_the_clause", lambda _: False)
    result = checked.__wrapped__("sway-pile")
    text = " ".join(html.fromstring(str(sheet_html(result, "standard"))).text_content().split())
    names = "N_Rd_m", "M_line", "e_a_m", "e_m", "M_m", "M_Rd_m"
    N, M_line, e_a, e, M, M_Rd = (result.values[name]["value"] for name in names)
    assert "The ring is strained more with" in text
    curvatures = [1e-6 * float(kappa) for kappa in re.search(r"equal steps are (.*?) ×", text)[1].split(",")]
    moments_of_area = [kappa * 500 * (6000 - 500 * i) for i, kappa in enumerate(curvatures)]
    assert e == pytest.approx(sum(moments_of_area) - moments_of_area[0] / 2, rel=1e-3)
    assert pytest.approx(M_line + N * (e_a + e) / 1000) == M
    assert 0.95 * M_Rd < M <= M_Rd


@pytest.mark.parametrize(
    ("name", "sentence"),
    [
        ("sway-pile", "Ultimate, under “1.35D”, “D”: No model column is needed"),
        ("ring-of-six-bars", "Strengthening limit, under “c1”: No check relies on the links"),
        ("gfrp-wall", "“D + L”, “D”: The outer bars are not in tension"),
        ("tenthill-aci", "A pass would rely on this code's limit"),
        ("tenthill-aci", "Design shear near the end of the FRP"),
        ("tenthill-aci", "Service, characteristicService"),
        ("a2-beam-shear", "as written: 1.191 against 1.131 MPa gives 1.05. With this reading, τRd,45 ="),
        ("a3-column-jacket", "Slenderness that may be ignored"),
        ("a3-column-jacket", "Axial force carried, which is that applied"),
        ("a3-column-jacket", "The modular ratio αi is 15"),
        ("a3-column-jacket", "Weakest concrete for strengthening (fck,min)"),
        ("gfrp-wall", "Slenderness that may be neglected"),
        ("gfrp-wall", "Axial force at which they coincide"),
        ("a1-slab-flexure", "bt is the width"),
        ("a2-beam-shear", "dfl are the depths"),
        ("b3-gfrp-column", "EfwR is the modulus of the links"),
        ("ring-of-six-bars", "Greatest share of the hoops"),
    ],
)
def test_the_sheet_says(name, sentence):
    assert sentence.replace(" ", "") in words(name).replace(" ", "")


def test_no_pass_is_spoken_of_where_there_is_none():
    result = checked("tenthill-aci")
    assert result.status == "incomplete"
    assert "The pass" not in sheet_html(result) + " ".join(result.notes)


def test_a_rule_nearer_its_limit_than_the_governing_check_is_written_out():
    result, page = checked("isis-shear"), html.fromstring(str(markup("isis-shear")))
    above = {f"check-{c.id}" for c in result.checks if c.utilisation > result.headline.utilisation}
    assert len(above) == 3
    assert above <= set(page.xpath("//table[@class='steps']//tr/@id"))
    assert "nearer to their limits" in words("isis-shear")


@pytest.mark.parametrize("name", ["a3-column-jacket", "b3-gfrp-column", "gfrp-wall", "sway-pile"])
def test_no_section_is_a_stray_line_or_a_failure_mode_with_no_check(name):
    for table in html.fromstring(str(markup(name))).xpath("//table[@class='steps']"):
        assert len(table.xpath(".//tr[not(@class='combination')]")) > 1
        assert "Failure mode" not in table.text_content() or table.xpath(".//tr[starts-with(@class, 'check')]")
