"""Beams and slabs to the Hong Kong guidelines that once had the wrong result, with other samples of each fault."""

import json
from math import pi, sqrt
from pathlib import Path

import pytest
from pytest import approx

from frpcalc.codes import all_codes
from tests.hk2025.beams import BEAM, FORCES, SHEET, TOP, under
from tests.support.cases import REMOVE, run, varied

GFRP_BEAM, GFRP_SLAB, GFRP_COLUMN, WALL = "b2-gfrp-beam", "b1-gfrp-slab", "b3-gfrp-column", "gfrp-wall"


def fault(name):
    return json.loads((Path(__file__).parent / "members" / f"{name}.json").read_text(encoding="utf-8"))


def used(outcome, check):
    return outcome.checks[check]["utilisation"]


def test_shear_at_a_hogging_support_rises_with_the_bending_resistance():
    outcome = run(fault("shear-at-a-hogging-support"))
    assert outcome.having("fail") == {"shear_at_flexural_capacity"}
    # The section resists 228.6 kN·m with its top bars left out, and 1.340 MPa in shear.
    assert outcome["V_Ed_m"] == approx(190 * 228.6 / 200, rel=1e-3)
    assert used(outcome, "shear_at_flexural_capacity") == approx(217.2e3 / (300 * 486 * 1.340), rel=1e-3)


@pytest.mark.parametrize("M", [-150, -1, 0, 1])
def test_a_support_s_shear_counts_whatever_the_sign_of_its_moment(M):
    outcome = run(fault("shear-at-a-hogging-support"), {"loads.combinations.1.M": M}, sheet=False)
    assert used(outcome, "shear_at_flexural_capacity") == approx(1.111, rel=1e-3)


def test_a_slab_counts_the_bars_that_repeat():
    outcome = run(fault("slab-bar-count-exceeds-spacing"))
    assert (outcome.status, outcome["A_st"]) == ("fail", approx(377, rel=1e-3))
    assert any("not the 4 given" in note for note in outcome.json["notes"])


@pytest.mark.parametrize("code", [code.id for code in all_codes().values() if "strengthened_beam" in code.procedures])
def test_every_code_counts_the_bars_and_strips_that_repeat(code):
    case = varied(fault("slab-bar-count-exceeds-spacing"), {"code": code})
    assert run(case, sheet=False)["A_s1"] == approx(1000 / 300 * pi * 36)
    if code != "en1998-3":  # which has no FRP for flexure
        assert run(case, {"flexure_frp.spacing": 290}, sheet=False)["A_f"] == approx(1000 / 290 * 100 * 0.167)


@pytest.mark.parametrize("case", [GFRP_SLAB, WALL, "isis-slab"])
def test_new_slabs_and_walls_count_the_bars_that_repeat(case):
    by_spacing = run(case, {"bars.0.spacing": 300}, sheet=False)
    assert run(case, {"bars.0.spacing": 300, "bars.0.count": 4}, sheet=False).checks == by_spacing.checks


def test_fasteners_go_with_the_strips_that_are_counted():
    changes = {"flexure_frp.spacing": 290, "flexure_frp.fasteners": {"count": 8, "pullout": 5}}
    assert run(fault("slab-bar-count-exceeds-spacing"), changes)["f_anch"] == approx(0.7 * 5000 * 2 / 16.7)


@pytest.mark.parametrize("scale", [1, 2, 4])
@pytest.mark.parametrize(("material", "expected"), [({}, 0.25 * 480 / 66.8), (SHEET, 0.5 * 400 / 200)])
def test_a_slab_s_anchorage_is_the_same_for_any_strip(scale, material, expected):
    case = fault("slab-anchorage-depends-on-strip-width")
    case["member"]["flexure_frp"]["material"] |= material
    outcome = run(case, {"section.b": 500 * scale, "flexure_frp.count": 2 * scale})
    assert used(outcome, "end_anchorage") == approx(expected)


def test_the_strain_of_a_slab_s_links_is_the_same_for_any_strip():
    wide = {"section.b": 3000, "links": {"diameter": 10, "spacing": 150, "legs": 12}}
    outcome = run(fault("aggregate-too-fine"), wide)
    assert outcome["eps_fwRd"] == approx(0.0023 + 50_000 * (1000 / 45 * pi * 100) * 200**2 / 15e15)


def test_aggregate_that_passes_between_the_bars_sets_the_roughness():
    outcome = run(fault("aggregate-too-fine"))
    assert (outcome["d_dg"], used(outcome, "shear")) == (36, approx(1.03, abs=0.005))
    assert run(fault("aggregate-too-fine"), {"concrete.D_lower": 24}).having("fail") == {"clear_spacing"}


def test_close_bars_limit_the_aggregate_of_walls_and_columns():
    assert run(WALL, {"bars.0.spacing": 40, "bars.0.diameter": 13}, sheet=False)["d_dg"] == 16 + 40 - 13 - 5
    assert run(GFRP_COLUMN, {"bars.0.spacing": 50}, sheet=False)["d_dg"] == 16 + 50 - 25 - 5


@pytest.mark.parametrize(("side", "end", "expected"), [(10, 5, 10), (40, REMOVE, 1.25), (REMOVE, 25, 2), (70, 50, 1)])
def test_hooks_need_cover(side, end, expected):
    changes = {"detailing.hook_side_cover": side, "detailing.hook_end_cover": end}
    assert used(run(fault("hook-cover-unchecked"), changes), "hook_cover") == approx(expected)


def test_a_column_s_hooks_need_cover():
    assert run(GFRP_COLUMN, {"detailing": {"anchorage": "hook", "hook_end_cover": 5}}).having("fail") == {"hook_cover"}


@pytest.mark.parametrize(
    "changes", [{}, {"bars.0.spacing": 60, "detailing": {}}, {"bars.0.spacing": 180, "bars.0.count": REMOVE}]
)
def test_bunched_bars_fail_however_they_are_given(changes):
    assert used(run(fault("bunched-by-side-cover"), changes), "crack_spacing") == approx(1.48, abs=0.005)


def test_a_bar_outside_section_4_cannot_pass():
    assert run(fault("bar-outside-section-4")).having("not_checked") == {"bar_size_most", "bar_strength", "bar_strain"}


@pytest.mark.parametrize(
    ("case", "changes", "missed"),
    [
        (GFRP_BEAM, {"frp.eps_fuk": 0.0109}, "bar_strain"),
        (GFRP_BEAM, {"frp.f_fuk": 730}, "bar_strength"),  # enough for the main bars, but 12 mm links need 732.6
        (GFRP_BEAM, {"links.material": {"fibre": "glass", "f_fuk": 730, "E_f": 50_000}}, "bar_strength"),
        (GFRP_COLUMN, {"links.diameter": 5, "links.spacing": 50}, "bar_size_least"),
        (WALL, {"horizontal_bars": {"diameter": 36, "spacing": 200}}, "bar_size_most"),
    ],
)
def test_every_bar_must_meet_section_4(case, changes, missed):
    assert missed in run(case, changes).having("not_checked")


def test_bars_must_be_anchored_within_a_cantilever():
    outcome = run(fault("anchorage-longer-than-cantilever"))
    assert used(outcome, "anchorage_room") == approx(1018 / (600 - 50), rel=1e-3)
    given = run(fault("anchorage-longer-than-cantilever"), {"detailing.anchorage_length": 1100})
    assert given.having("fail") == {"anchorage_room"}
    hooked = run(fault("anchorage-longer-than-cantilever"), {"detailing.anchorage": "hook"})
    assert used(hooked, "anchorage_room") == approx(640 / 3.1 * 25 / sqrt(40) / 550)


def test_bars_that_must_pass_the_supports_need_their_length_given():
    short = varied(fault("anchorage-longer-than-cantilever"), {"loads.span": {"support": "simple", "length": 1500}})
    assert run(short).having("not_checked") == {"anchorage_room"}
    given = run(short, {"detailing.anchorage_length": 1100})
    assert given.status == "pass"
    assert any("past the centre of each support" in text for text in given.json["requirements"])


def test_a_high_tensile_strength_qualifies_only_a_pass_that_needs_it():
    outcome = run(fault("tensile-strength-too-high"))
    assert outcome.status == "pass"
    assert ["f_ctm = 6 MPa" in sentence for sentence in outcome.json["qualifications"]] == [True]
    light = run(fault("tensile-strength-too-high"), {"loads.cases.1.udl": 12})
    assert (light.status, light.json["qualifications"]) == ("pass", [])


def test_top_bars_never_lower_the_resistance():
    outcome = run(fault("top-bars-lower-the-resistance"))
    assert (outcome.status, outcome["M_Rd"]) == ("pass", approx(52.8, abs=0.06))
    bare = run(BEAM, {"flexure_frp.bond_length": 2500}, sheet=False)
    for depth in (40, 80, 140, 200):
        bars = [*BEAM["member"]["bars"], {"depth": depth, "count": 3, "diameter": 16}]
        topped = run(BEAM, {"flexure_frp.bond_length": 2500, "bars": bars}, sheet=False)
        # The bars change the strain at installation a little.
        assert (topped.status, topped["M_Rd"] > 0.999 * bare["M_Rd"]) == ("pass", True)


@pytest.mark.parametrize("scheme", ["u_wrap", "side", "closed"])
def test_light_links_that_are_not_needed_spoil_nothing(scheme):
    case = varied(fault("light-links-not-needed"), {"shear_frp.scheme": scheme})
    linked, bare = run(case), run(case, {"links": REMOVE}, sheet=False)
    assert (linked.status, bare.status) == ("pass", "pass")
    assert linked["tau_Rd_FRP"] >= bare["tau_Rd_FRP"]
    assert linked.json["requirements"] == bare.json["requirements"]


def test_light_links_that_are_needed_cannot_pass():
    changes = {"shear_frp": REMOVE, "links.spacing": 700, "links.diameter": 25, "loads.cases.1.V": 200}
    outcome = run(fault("light-links-not-needed"), changes)
    assert outcome["tau_Rd_c"] < outcome["tau_Ed"] < outcome["tau_Rd"]
    assert outcome.having("not_checked") == {"existing_link_spacing"}


# A quarter of f_ctd for C30, on a 300 × 600 tube with a wall of 120 mm.
T_SMALL = 0.25 * (0.8 * 0.7 * 0.3 * 30 ** (2 / 3) / 1.5) * 2 * 180 * 480 * 120 / 1e6


@pytest.mark.parametrize(("T", "counts"), [(0.001, False), (0.99 * T_SMALL, False), (1.01 * T_SMALL, True)])
def test_small_torsion_is_neglected(T, counts):
    outcome = run(under(*FORCES, ("uls", {"M": 200, "V": 110, "T": T})))
    assert ("torsion" in outcome.checks, outcome.status == "pass") == (counts, not counts)
    assert ("strengthening_limit_torsion" in outcome.having("not_checked")) == counts


@pytest.mark.parametrize("b", [500, 1000, 3000])
def test_small_torsion_in_a_slab_is_the_same_for_any_strip(b):
    outcome = run(fault("aggregate-too-fine"), {"section.b": b, "loads.combinations.0.T": 0.001})
    t = 150  # half the depth, since the only bars lie far from the top
    assert outcome["T_small"] == approx(0.25 * outcome["f_ctd"] * 2 * 850 * 150 * t / 1e6 * b / 1000)
    assert "torsion" not in outcome.checks


def test_tiny_torsion_in_a_column_is_neglected():
    assert (
        run(fault("tiny-torsion")).status == run(fault("tiny-torsion"), {"loads.combinations.0.T": 0}).status == "pass"
    )


def test_the_face_with_frp_needs_its_own_service_combinations():
    missed = run(fault("frp-face-unchecked-in-service")).having("not_checked")
    assert missed >= {"strengthening_limit_flexure", "concrete_stress", "steel_stress", "frp_stress"}


@pytest.mark.parametrize("code", ["hk2025", "aci440-2r-17"])
def test_an_end_moment_on_a_slab_is_not_ignored(code):
    case = varied(fault("end-moment-on-a-slab"), {"code": code})
    assert (run(case).status, run(case, {"loads.combinations.0.M_1": REMOVE}).status) == ("incomplete", "pass")


def test_a_cantilever_s_u_wrap_is_open_at_its_tension_face():
    cantilever = {"loads.span": {"support": "cantilever", "length": 2500}, "flexure_frp": REMOVE}
    u_wrap, sides = (
        run(BEAM, cantilever | {"shear_frp": {"material": SHEET, "scheme": scheme}}, sheet=False)["V_Rd_f"]
        for scheme in ("u_wrap", "side")
    )
    assert u_wrap == sides


@pytest.mark.parametrize("code", ["hk2025", "pl2009"])
@pytest.mark.parametrize(("count", "is_checked"), [(1, False), (2, True)])
def test_torsion_needs_a_bar_in_each_corner(code, count, is_checked):
    case = under(("uls", {"M": 50, "V": 30, "T": 8}), *FORCES[1:]) | {"code": code}
    outcome = run(case, {"bars.1": TOP | {"count": count}}, sheet=False)
    assert ("torsion" not in outcome.having("not_checked")) == is_checked


def test_the_wall_in_torsion_is_twice_the_depth_to_the_bars_however_narrow_the_web():
    outcome = run(fault("torsion-under-deep-cover"))
    assert (outcome["t_eff"], outcome["A_k"]) == approx((190, 60 * 510))
    assert "torsion" in outcome.having("fail")
