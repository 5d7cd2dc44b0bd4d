import math

import numpy as np
import pytest
from pytest import approx

from tests.aci440.worked import beam, forces
from tests.support.cases import run

BEAM = beam("fib14")
UNLOADED = {"loads.at_installation": {"udl": 0}}
CRACKS, SHEAR_CRACKS = "debonding_flexural_cracks", "debonding_shear_cracks"

# BEAM, worked from the paper's formulas.
E_C = 9500 * 38 ** (1 / 3) / 2
A_S, A_F = 1500 * 200000 / E_C, 240 * 165000 / E_C
X = max(np.roots([150, A_S + A_F, -A_S * 550 - A_F * 600]))
I_CS = 100 * X**3 + A_S * (550 - X) ** 2 + A_F * (600 - X) ** 2
M_Y = 420 / 1.15 * I_CS / (200000 / E_C * (550 - X))
Z_M = 0.85 * (600 * A_F + 550 * A_S) / (A_F + A_S)
S_RM = 2 * (2 * 2.9 * 300 * 600**2 / 6) / Z_M / (0.44 * 2.9 * 200 + 1.85 * 2.9 * 3 * 25 * math.pi)
ROOT = math.sqrt(30 * 2.9)


def stress(M, z_f):
    return 165000 / E_C * min(M, M_Y) * (600 - X) / I_CS + max(M - M_Y, 0) / (240 * z_f)


def allowed(sigma, s_rm=S_RM, f_fd=2800 / 1.35):
    def curve(at):
        return (math.sqrt(0.23**2 * 165000 * ROOT / 1.2 + at**2) - at) / 1.5

    B = 0.185 * 165000 / s_rm - 0.285 * ROOT * s_rm / (4 * 1.2)
    return min(curve(0) - (curve(0) - curve(B)) / B * sigma if sigma < B else curve(sigma), f_fd - sigma)


def test_tenthill_figures():
    outcome = run("tenthill-fib")
    printed = {"k_b": 1, "M_cut": 3985, "tau_sm": 3.70, "tau_fm": 0.88, "Delta_sigma_A": 134, "alpha_E_f": 12.64}
    corrected = {"l_b_A": 272, "f_cbd": 1.68, "tau_b_y": 2.75}
    assert {name: outcome[name] for name in printed | corrected} == approx(printed | corrected, rel=0.02)
    # (24) with the ultimate shear. The paper prints 0.17 MPa.
    assert outcome["tau_b"] == approx(2520e3 / (0.95 * 1600 * 600 * (1 + 8030 * 200 / (840 * 165))))
    assert SHEAR_CRACKS in outcome.having("fail")
    assert "diameter" in outcome.checks[CRACKS]["reason"]


def test_end_anchorage_and_cut_off():
    outcome = run(BEAM, UNLOADED | {"flexure_frp.bond_length": 1500})
    N_fa = 0.9 * 0.64 * 200 * math.sqrt(165000 * 1.2 * 2.9)  # (10) gives 0.999, so k_b is 1
    M_cut, w = N_fa * I_CS / (A_F * (600 - X)), 2.85 * 14
    assert (outcome["N_fa_max"], outcome["M_cut"]) == approx((N_fa / 1e3, M_cut / 1e6))
    M_end = min(M_cut, M_Y, outcome["M_Rd0"] * 1e6)
    cot_theta = w * 4000 / (50 * math.pi / 250 * 420 / 1.15 * 0.9 * 550)
    least = math.sqrt(2 * (w * 8000**2 / 8 - M_end) / w) + math.sqrt(165000 * 1.2 / 5.8) + 0.45 * 550 * cot_theta
    assert outcome.checks["bond_length"]["demand"] == approx(least)
    assert "bond_length" in outcome.having("fail")


def test_a_narrow_strip_anchors_more_for_its_width():
    assert run(BEAM, {"flexure_frp.count": 1})["k_b"] == approx(1.06 * math.sqrt((2 - 1 / 3) / 1.25))


def test_a_given_needed_length_does_not_locate_a_lower_cut_off_moment():
    layout = {"flexure_frp.layers": 3, "flexure_frp.bond_length": 3000, "flexure_frp.needed_length": 100}
    assert "bond_length" in run(BEAM, layout | {"loads": forces(("uls", {"M": 330, "V": 0}))}).having("not_checked")


@pytest.mark.parametrize(("M", "V", "status"), [(200, 100, "pass"), (330, 5, "pass"), (330, 60, "fail")])
def test_between_cracks_under_given_forces(M, V, status):
    outcome = run(BEAM, {"loads": forces(("uls", {"M": M, "V": V}))})
    high, low = (stress(M * 1e6 - lost, outcome["z_f"]) for lost in (0, V * 1e3 * S_RM))
    check = outcome.checks[CRACKS]
    assert (outcome["s_rm"], check["demand"], check["limit"]) == approx((S_RM, high - low, allowed(low)))
    assert check["status"] == status


def test_close_cracks_follow_the_line_from_a_to_b():
    outcome = run(
        BEAM, {"bars": [{"depth": 550, "area": 1500, "diameter": 6}], "loads": forces(("uls", {"M": 60, "V": 9}))}
    )
    assert 0 < outcome["sigma_fd"] < outcome["sigma_B"]
    assert outcome.checks[CRACKS]["limit"] == approx(allowed(outcome["sigma_fd"], outcome["s_rm"]))


def test_the_frps_strength_caps_the_rise():
    outcome = run(BEAM, {"flexure_frp.material.f_fuk": 405, "loads": forces(("uls", {"M": 240, "V": 9}))})
    assert outcome.checks[CRACKS]["limit"] == approx(300 - outcome["sigma_fd"])


@pytest.mark.parametrize(
    ("support", "length", "P"), [("simple", 8000, 0), ("simple", 6000, 70), ("cantilever", 3000, 30)]
)
def test_the_worst_pair_of_cracks_on_a_span_is_found(support, length, P):
    span = {"loads.span": {"support": support, "length": length}, "loads.cases.1.point": P}
    outcome, w, P = run(BEAM, UNLOADED | span), 2.85 * 14, 1500 * P
    reach = length / 2 if support == "simple" else length

    def moment(a):  # from the point of zero moment
        return w * a * (length - a) / 2 + P * a / 2 if support == "simple" else w * a**2 / 2 + P * a

    pairs = ([stress(moment(at), outcome["z_f"]) for at in (a, a - S_RM)] for a in np.linspace(S_RM, reach, 3000))
    worst = max((high - low) / allowed(low) for high, low in pairs)
    assert outcome.checks[CRACKS]["utilisation"] == approx(worst, rel=0.01)

    a_y = reach if support == "cantilever" else next(a for a in np.linspace(0, reach, 40000) if moment(a) > M_Y)
    V_y = moment(a_y + 0.5) - moment(a_y - 0.5)
    assert outcome["tau_b_y"] == approx(V_y / (200 * (outcome["z_f"] - 25)), rel=1e-3)


def test_with_elastic_steel_only_formula_24_applies():
    outcome = run(BEAM, {"loads": forces(("uls", {"M": 200, "V": 100}))})
    check = outcome.checks[SHEAR_CRACKS]
    assert check["demand"] == approx(100e3 / (0.95 * 550 * 200 * (1 + A_S / A_F)))
    assert check["limit"] == approx(1.8 * 0.7 * 2.9 / 1.5)


@pytest.mark.parametrize("rows", [[{"M": 330}], [{"M": 330, "V": 0}, {"M": 0, "V": 150}]])
def test_forces_that_leave_out_the_yielding_section_in_shear_give_no_pass(rows):
    outcome = run(BEAM, {"loads": forces(*(("uls", row) for row in rows))})
    assert {CRACKS, SHEAR_CRACKS} <= outcome.having("not_checked")


def test_carbons_constants_are_flagged_for_other_fibres():
    def flagged(fibre):
        notes = run(BEAM, {"flexure_frp.material.fibre": fibre}, sheet=False).json["notes"]
        return any(note.startswith("c_1 ") for note in notes)

    assert flagged("glass") and not flagged("carbon")
