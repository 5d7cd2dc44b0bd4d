"""Columns and walls that once passed and should not, with other samples of each fault."""

import json
import math
from pathlib import Path

import pytest
from pytest import approx

from tests.properties import overload
from tests.support.cases import REMOVE, run, varied
from tests.support.columns import A3


def fault(name):
    return json.loads((Path(__file__).parent / "members" / f"{name}.json").read_text(encoding="utf-8"))


def ultimate(**effects):
    return {"loads": {"combinations": [{"name": "uls", "limit_state": "uls", **effects}]}}


def bare_pile(code, changes):
    options = {"ductility_demand": 1, "V_R_max": 5000} if code == "en1998-3" else {}
    return varied(fault("sway-pile"), {"code": code, "options": options} | changes)


@pytest.mark.parametrize("changes", [{}, {"braced": False}, {"braced": False, "clear_length": REMOVE}])
def test_a_swaying_pile_has_its_second_order_moment_at_the_base(changes):
    outcome = run(fault("sway-pile"), changes)
    bow = (1.25 * 0.0035 + 0.0017) / 8.3 * 515 * 20**2 * (1.15 - 0.01 * 20)
    assert outcome.checks["axial_flexure"]["status"] == "fail"
    assert outcome["M_Ed"] == approx(1.5 * 290 + outcome["N_Ed"] * (20 + bow) / 1e3)


def test_a_braced_pile_keeps_the_exemption():
    outcome = run(fault("sway-pile"), {"braced": True, "effective_length": 6000})
    assert (outcome.status, outcome["eta"]) == ("pass", 1)


def test_a_pass_that_needs_bracing_which_is_not_stated_is_qualified():
    def is_qualified(changes):
        outcome = run(A3, changes)
        assert outcome.status == "pass"
        return any("braced" in sentence for sentence in outcome.json["qualifications"])

    assert is_qualified({})
    assert not is_qualified({"braced": True})
    assert not is_qualified({f"loads.combinations.{i}.M": 200 for i in range(3)} | {"jacket.length": None})


def test_sway_lengthens_the_jacket():
    sway = 2925 * (1.25 * 0.004473 + 0.0017) / 8.3 * 402.5 * 5.4**2 / 1e3
    braced, swaying = (run(A3, {"braced": b, "clear_length": 2700, "jacket.length": None}) for b in (True, False))
    assert braced["L_s_min"] == approx(147.2, rel=1e-3)
    assert swaying["L_s_min"] == approx(2700 * (538.5 + sway - 515.8) / 480, rel=2e-3)


@pytest.mark.parametrize(
    ("code", "braced", "status"),
    [("pl2009", True, "pass"), ("pl2009", False, "incomplete"), ("en1998-3", False, "incomplete")],
)
def test_a_swaying_column_is_short_only_within_the_limit_of_en_1992(code, braced, status):
    """λ is 24, and 10.78/√n is 14.8."""
    changes = {"braced": braced, "effective_length": 3600, "clear_length": REMOVE} | ultimate(N=3000, M=50, M_1=0, V=30)
    assert run(bare_pile(code, changes)).status == status


def test_a_shear_in_one_case_does_not_hide_that_another_has_none():
    outcome = run(fault("shear-omitted-in-one-case"))
    assert outcome.having("fail") == {"shear"}
    assert outcome.checks["shear"]["utilisation"] == approx(1.29, abs=0.005)


@pytest.mark.parametrize("code", ["hk2025", "pl2009", "en1998-3"])
@pytest.mark.parametrize(
    ("ends", "l"), [({"clear_length": 1600}, 1.6), ({"braced": True}, 2), ({"braced": False}, 1)], ids=str
)
def test_every_code_takes_the_shear_of_the_end_moments(code, ends, l):
    changes = {"effective_length": 2000, "clear_length": None} | ends | ultimate(N=500, M=400, M_1=-380, V=1)
    outcome = run(bare_pile(code, changes))
    assert (outcome["V_Ed"], outcome.checks["shear"]["status"]) == (approx(780 / l), "fail")


def test_so_do_columns_and_walls_with_frp_bars():
    assert run("b3-gfrp-column", {"clear_length": 2000})["V_Ed"] == approx(75)
    height = varied("gfrp-wall")["member"]["height"]
    assert run("gfrp-wall", ultimate(N=100, M=60, M_1=-60, V=1))["V_Ed"] == approx(120e3 / height)


def test_the_length_of_a_jacket_is_one_figure():
    outcome = run(fault("jacket-length-value"))
    assert outcome["L_s_min"] == approx(320, rel=0.02)
    assert any(f"Wrap at least {math.ceil(outcome['L_s_min'])} mm" in text for text in outcome.json["requirements"])


def test_a_ring_of_six_bars_takes_the_lesser_of_the_formula_and_section_analysis():
    outcome = run(fault("ring-of-six-bars"))
    assert outcome.having("fail") == {"axial_flexure"}
    assert (outcome["M_Rd0"], outcome["M_Rd0_section"], outcome["M_Rd"]) == approx((210, 182, 182), abs=0.5)


def test_so_does_the_strengthening_limit_and_the_length_of_a_jacket():
    jacket = fault("jacket-length-value")["member"]["jacket"]
    limit = {f"loads.combinations.1.{name}": value for name, value in {"N": 1477.65, "M": -179, "M_1": 179}.items()}
    outcome = run(
        fault("ring-of-six-bars"), {"jacket": jacket, "loads.combinations.0.M_1": 0, "links.spacing": 100} | limit
    )
    assert outcome.checks["strengthening_limit_axial_flexure"]["limit"] == approx(182, abs=0.5)
    assert outcome["M_Rd0_min"] == approx(182, abs=0.5)
    assert outcome["L_2"] > 2154 * (208.55 - 183) / 179


def test_the_weak_axis_bows_together_with_the_moment():
    outcome = run(fault("slender-the-other-way"))
    opinion = outcome.checks["axial_flexure_minor_second_opinion"]
    assert (outcome.status, outcome.having("fail")) == ("incomplete", set())
    assert 1.2 < opinion["demand"] / opinion["limit"] < 1.3
    assert run(fault("slender-the-other-way"), {"loads.combinations.0.M": 300}).status == "pass"


@pytest.mark.parametrize(("code", "M"), [("pl2009", 555), ("en1998-3", 555)])
def test_second_order_moments_that_are_given_leave_out_the_other_axis(code, M):
    options = {"second_order_included": True} | ({"ductility_demand": 1} if code == "en1998-3" else {})
    section = {"shape": "rectangle", "b": 450, "h": 650}
    changes = {"code": code, "options": options, "section": section, "jacket": REMOVE}
    outcome = run(fault("slender-the-other-way"), changes | ultimate(N=1241, M=M - 35, M_1=M - 35, V=0))
    curvature = 410 / 1.15 / 200_000 / (0.45 * 367.5)
    assert outcome["M_2nd"] == approx(1241 * curvature * 11158**2 / 1e4)
    assert (outcome.checks["axial_flexure"]["status"], outcome.status) == ("pass", "incomplete")


def test_a_column_with_frp_bars_bows_about_its_weak_axis_too():
    narrow = {"section.b": 300, "effective_length": 8500, "braced": True, "options": {}}
    outcome = run("b3-gfrp-column", narrow | {"loads.combinations.0.N": 900, "loads.combinations.0.M": 150})
    assert outcome.checks["axial_flexure"]["status"] == outcome.checks["axial_flexure_minor"]["status"] == "pass"
    assert outcome.having("not_checked") == {"axial_flexure_minor_second_opinion"}


def test_a_jacket_that_is_not_counted_says_why_on_the_check_that_fails():
    changes = {"section": {"shape": "circle", "diameter": 600}, "effective_length": 7000, "clear_length": 7000}
    material = {"jacket.material.f_fuk": 3600, "loads.combinations.0.M": 520}
    check = run(fault("jacket-length-value"), changes | material).checks["axial_flexure"]
    assert check["status"] == "fail"
    assert "slenderness is 11.67, and 1.7.1.2(5) allows 9.68" in check["hint"]


def test_a_jacket_that_is_not_counted_needs_no_further_limit_states():
    assert run(A3, {"section.corner_radius": 10} | ultimate(N=1000, M=100, M_1=0, V=40)).status == "pass"
    assert run(A3, ultimate(N=1000, M=100, M_1=0, V=40)).status == "incomplete"


@pytest.mark.parametrize(("name", "N"), [(A3, 2925), ("b3-gfrp-column", 435)])
def test_small_torsion_is_neglected_unless_the_column_is_in_tension(name, N):
    def twisted(N, T):
        return run(name, {"loads.combinations.0.N": N, "loads.combinations.0.T": T, "loads.combinations.1.T": 0})

    assert (twisted(N, 0.001).status, "torsion" in twisted(N, 0.001).checks) == ("pass", False)
    assert "torsion" in twisted(N, 15).checks
    assert "torsion" in twisted(-10, 0.001).checks


def test_a_u_wrap_in_hogging_is_bonded_to_the_sides_under_en_1998():
    def in_frp(scheme, M):
        changes = {"code": "en1998-3", "options": {"ductility_demand": 1}, "shear_frp.scheme": scheme}
        return run("a2-beam-shear", changes | ultimate(M=M, V=100))["V_Rd_f"]

    assert in_frp("u_wrap", -10) == in_frp("side", -10)
    assert in_frp("u_wrap", 10) != in_frp("side", 10)


def test_a_wall_turned_over_has_the_same_checks():
    def checks(depths, M):
        bars = [{"diameter": 16, "spacing": s, "depth": depth} for s, depth in zip((200, 80), depths, strict=True)]
        outcome = run("gfrp-wall", {"thickness": 325, "bars": bars} | ultimate(N=150, M=M, M_1=0, V=20), sheet=False)
        return {name: check["utilisation"] for name, check in outcome.checks.items()}

    assert checks((62, 263), -100) == approx(checks((263, 62), 100))


@pytest.mark.parametrize("name", ["gfrp-slender-pile", "gfrp-stocky-pile", "gfrp-unbraced-wall"])
def test_a_member_that_bows_more_than_its_clause_allows_does_not_pass(name):
    case = fault(name) | {"options": {}}
    outcome = run(case)
    assert overload.utilisation(case) > 1.05
    assert (outcome.status, outcome.having("not_checked")) == ("incomplete", {"model_column"})


def test_light_links_that_a_jacket_does_not_need_spoil_nothing():
    light = {"links.spacing": 350, "jacket.length": None, "loads.combinations.1.M": 100, "loads.combinations.1.V": 40}
    for changes in (light, light | {"links": REMOVE}):
        outcome = run(A3, changes | {"loads.combinations.0.V": 190})
        assert (outcome.status, outcome["L_s_min"]) == ("pass", 2700)


def test_a_wall_neglects_small_torsion_and_no_more():
    def twisted(T):
        rows = [
            {"name": state, "limit_state": state, "N": 100, "M": 2, "V": 0, "T": T}
            for state in ("uls", "characteristic")
        ]
        return run("gfrp-wall", {"loads": {"combinations": rows}}).having("not_checked")

    assert (twisted(0.001), twisted(200)) == (set(), {"torsion"})
