"""FRP that meets 1.11.1(3) can still end where the struts pull the bars beyond their strength."""

import pytest
from pytest import approx

from tests.faults.test_beams import fault
from tests.support.cases import run

CASE = fault("cut-off-without-shift")


def test_the_drawing_is_told_to_carry_the_frp_past_the_shift():
    outcome = run(CASE, {"flexure_frp.bond_length": None})
    # A free body on a crack from the FRP's end needs more than the clause's 1,000 mm.
    assert outcome["L_d_min"] == 1000 < outcome["L_sh"]
    assert outcome["L_sh"] == approx(outcome["L_n"] + outcome["z"] * outcome["cot_theta_l"] / 2)
    assert any("shift of tension" in text for text in outcome.json["requirements"])


def test_a_length_short_of_the_shift_qualifies_the_pass():
    def is_qualified(length):
        outcome = run(CASE, {"flexure_frp.bond_length": length})
        return any("shift of tension" in text for text in outcome.json["qualifications"])

    assert is_qualified(1000) and not is_qualified(2000)


@pytest.mark.parametrize("code", ["fib14", "pl2009", "aci440-2r-17"])
@pytest.mark.parametrize("links", [None, {"diameter": 4, "spacing": 300}])
def test_with_no_links_or_token_ones_the_shift_is_the_effective_depth(code, links):
    case = fault("cut-off-in-a-slab") | {"code": code}
    assert run(case, {"links": links})["a_l"] == approx(750)


def test_links_that_need_flat_struts_lengthen_the_shift():
    # 2 legs of 8 mm at 100, at 400 MPa, carry 271.4 kN across a 45° crack when z is 675.
    changes = {"links": {"diameter": 8, "spacing": 100}, "loads.cases.1.point": 290}
    V = 1.35 * 21 * 3.7 + 1.5 * 290
    assert run(fault("cut-off-in-a-slab"), changes)["a_l"] == approx(675 / 2 * V / 271.4, rel=1e-3)


@pytest.mark.parametrize("name", ["cut-off-in-a-slab", "cut-off-with-token-links"])
def test_frp_that_stops_short_of_the_shift_fails(name):
    assert "bond_length" in run(fault(name)).having("fail")


@pytest.mark.parametrize(
    "span", [None, {"support": "simple", "length": 6000}, {"support": "cantilever", "length": 2000}]
)
def test_a_small_moment_with_a_great_shear_qualifies_the_pass(span):
    def is_qualified(M):
        changes = {"loads.combinations.0.M": M, "bars.0.count": 3, "loads.span": span}
        outcome = run(fault("chord-at-one-section"), changes)
        assert outcome.status == "pass"
        return any("pull of the struts" in text for text in outcome.json["qualifications"])

    assert is_qualified(70) and not is_qualified(90)


@pytest.mark.parametrize(("name", "F_td"), [("chord-at-a-support", 152), ("chord-with-a-short-wrap", 145.35)])
def test_frp_helps_the_chord_only_where_it_lies(name, F_td):
    # Two bars of 14 mm at 400 MPa carry 123.2 kN.
    assert run(fault(name)).checks["longitudinal_force"]["utilisation"] == approx(F_td / 123.15, rel=1e-3)
