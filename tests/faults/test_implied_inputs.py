"""What one input implies of another: a pass that needs them to disagree is qualified or incomplete."""

import pytest

from frpcalc import check
from frpcalc.codes import all_codes
from frpcalc.examples import example
from tests.faults.test_beams import fault
from tests.support.cases import REMOVE, run, varied

WRAP = {"material": {"fibre": "carbon", "form": "sheet", "f_fuk": 3500, "E_f": 230000, "thickness": 0.167}}


def relies_on(outcome, words):
    assert outcome.status == "pass"
    return [text for text in outcome.json["qualifications"] if words in text]


def test_a_shear_that_the_end_moments_do_not_explain_implies_a_moment_between_them():
    case = fault("load-between-the-ends")
    # 350 kN·m at both ends, and 250 kN over a quarter of 6 m.
    assert relies_on(run(case), "could give 725 kN·m")
    explained = {"loads.combinations.0.M_1": -350, "loads.combinations.0.V": 117}
    assert not relies_on(run(case, explained), "between the ends")


def test_a_strength_that_the_ultimate_strain_cannot_reach_is_doubted():
    def doubted(eps_fuk):
        result = check(varied(example("tenthill-aci"), {"flexure_frp.material.eps_fuk": eps_fuk}))
        return "flexure_frp.material.f_fuk" in result.calculation.assumptions

    assert doubted(0.004) and not doubted(0.017)


@pytest.mark.parametrize("code", ["hk2025", "aci440-2r-17", "fib14", "pl2009"])
def test_a_closed_wrap_must_pass_through_a_flange(code):
    tee = {"shape": "tee", "b": 300, "h": 600, "flange_width": 900, "flange_depth": 150}
    changes = {"section": tee, "shear_frp": WRAP | {"scheme": "closed"}}
    outcome = run(fault("chord-at-one-section") | {"code": code}, changes, sheet=False)
    assert any("through the flange" in text for text in outcome.json["requirements"])


@pytest.mark.parametrize(("length", "has_room"), [(900, False), (3700, True)])
def test_frp_of_no_given_length_must_still_have_room_in_the_span(length, has_room):
    row = {"name": "Root", "limit_state": "uls", "M": 300, "V": 300e3 / length}
    loads = {"span": {"support": "cantilever", "length": length}, "at_installation": {"M": 100}, "combinations": [row]}
    outcome = run(fault("cut-off-in-a-slab"), {"flexure_frp.bond_length": REMOVE, "loads": loads}, sheet=False)
    assert ("bond_length" not in outcome.having("not_checked")) == has_room


def test_the_second_opinion_sees_a_top_mat_that_is_in_tension():
    outcome = run(fault("top-mat-in-tension"))
    assert outcome.having("not_checked") == {"flexure_second_opinion"}
    # By strain compatibility with both mats and the manual's stress block.
    assert outcome["M_Rd_solver"] == pytest.approx(112.7, rel=0.03)


@pytest.mark.parametrize("code", ["hk2025", "aci440-2r-02", "aci440-2r-17", "fib14", "pl2009"])
@pytest.mark.parametrize(
    ("changes", "unfilled"),
    [
        ({}, {"strip_count"}),
        ({"flexure_frp.spacing": 600}, set()),
        (
            {"flexure_frp.spacing": 600, "bars.0": {"depth": 165, "diameter": 12, "count": 50, "spacing": 75}},
            {"bar_count"},
        ),
    ],
)
def test_strips_and_bars_must_fill_a_slab(code, changes, unfilled):
    outcome = run(fault("bunched-strips") | {"code": code}, changes, sheet=False)
    assert outcome.having("not_checked") & {"strip_count", "bar_count"} == unfilled


@pytest.mark.parametrize(("count", "width", "is_qualified"), [(1, 1600, True), (2, 800, True), (16, 100, False)])
def test_a_wide_gap_between_strips_qualifies_a_slab_s_pass(count, width, is_qualified):
    changes = {"flexure_frp.count": count, "flexure_frp.width": width, "flexure_frp.spacing": REMOVE}
    assert bool(relies_on(run(fault("bunched-strips"), changes), "between strips")) == is_qualified


@pytest.mark.parametrize("code", [c.id for c in all_codes().values() if "strengthened_beam" in c.procedures])
def test_every_code_says_what_a_section_cannot_show(code):
    tee = {"shape": "tee", "b": 300, "h": 600, "flange_width": 900, "flange_depth": 150}
    notes = " ".join(run(fault("chord-at-one-section") | {"code": code}, {"section": tee}, sheet=False).json["notes"])
    assert all(words in notes for words in ("web and the flange", "lateral stability", "legs across the web"))


def test_a_flat_strip_cannot_be_bent_round_a_corner():
    # 1.4 mm round a radius of 30 mm is a strain of 2.3%, and the strip breaks at 1.7%.
    case = fault("strip-round-a-corner")
    assert relies_on(run(case), "made to the column's shape")
    thin = {"jacket.material.thickness": 0.2, "jacket.layers": 14}
    assert not relies_on(run(case, thin), "made to the column's shape")


def test_u_strips_gain_nothing_by_counting_as_side_strips():
    outcome = run(fault("u-strips-in-hogging"))
    # By (A.22) and (A.29). (A.23) would give 48.6 kN.
    assert outcome["V_Rd_f"] == pytest.approx(15.9, abs=0.05)
    assert "shear" in outcome.having("fail")


def test_debonding_needs_a_section_with_both_moment_and_shear():
    case = fault("debonding-between-the-rows")
    assert "debonding_flexural_cracks" in run(case).having("not_checked")
    quarter_span = {"name": "Quarter span", "limit_state": "uls", "M": 126.9, "V": 94}
    rows = [*case["member"]["loads"]["combinations"], quarter_span]
    assert "debonding_flexural_cracks" in run(case, {"loads.combinations": rows}).having("fail")


@pytest.mark.parametrize("code", ["hk2025", "pl2009"])
def test_side_bars_help_in_torsion_only_by_their_lever_arm(code):
    case = fault("side-bars-in-torsion") | {"code": code}
    assert "torsion" in run(case).having("fail")
    bunched = [{"depth": depth, "count": 4, "diameter": 25, "spacing": 60} for depth in (50, 550)]
    assert "torsion" in run(case, {"bars": bunched}).having("not_checked")


def test_the_pull_of_torsion_acts_at_mid_depth():
    # The bars above it have 157 × 250 + 628 × 10 mm³ about it, which 182 mm² at the bottom balance.
    assert run(fault("side-bars-in-torsion"))["A_sl_t"] == pytest.approx(157 + 628 + 182, rel=2e-3)
