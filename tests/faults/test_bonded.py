"""Beams under ACI 440.2R, fib 14 and the Polish proposal that once passed and should not, and others of each kind."""

import json
import math
from pathlib import Path

import pytest
from pytest import approx

from tests.aci440.worked import CARBON, beam, forces
from tests.support.cases import REMOVE, run

OLD, NEW = "aci440-2r-02", "aci440-2r-17"
either_aci = pytest.mark.parametrize("code", [OLD, NEW])
every_code = pytest.mark.parametrize("code", [OLD, NEW, "fib14", "pl2009"])
TOKEN = {"material": CARBON | {"thickness": 0.02}, "width": 10}


def fault(name):
    return json.loads((Path(__file__).parent / "members" / f"{name}.json").read_text(encoding="utf-8"))


def in_shear(code, V, **changes):
    """The plain beam with no FRP for flexure, and light loads after the loss of any other."""
    lost = "strengthening_limit" if code in (OLD, NEW) else "accidental"
    loads = forces(("uls", {"M": 50, "V": V}), (lost, {"M": 20, "V": 20}))
    return run(beam(code), {"flexure_frp": REMOVE, "loads": loads, **changes}, sheet=False)


def test_the_2017_edition_has_aci_318s_depth_of_block():
    outcome = run(fault("aci-beta1"))
    a = 3500 * 420 / (0.85 * 30 * 300)
    eps_t = 0.003 * (550 * (0.85 - 0.05 * 2 / 7) / a - 1)
    phi = 0.65 + 0.25 * (eps_t - 0.0021) / (0.005 - 0.0021)
    assert (outcome.status, outcome["M_Rd"]) == ("fail", approx(phi * 3500 * 420 * (550 - a / 2) / 1e6))


def test_a_token_of_frp_does_not_change_the_stress_block():
    outcome = run(fault("aci-token-frp"))
    assert (outcome.status, outcome["M_Rd"]) == ("fail", approx(909, abs=1))


@every_code
@pytest.mark.parametrize("f_ck", [20, 35, 50])
@pytest.mark.parametrize("area", [600, 2500, 4000, 8000])
def test_a_token_of_frp_adds_next_to_nothing(code, f_ck, area):
    changes = {"concrete.f_ck": f_ck, "bars": [{"depth": 550, "area": area}], "flexure_frp": TOKEN}
    outcome = run(beam(code), changes, sheet=False)
    # Its 0.2 mm² is worth 0.4 kN·m at rupture.
    assert outcome["M_Rd"] <= outcome["M_Rd0"] + 0.8


def test_a_token_of_inclined_frp_does_not_relieve_the_tension_chord():
    token = {"material": TOKEN["material"], "scheme": "side", "angle": 45, "width": 10, "spacing": 400}
    assert in_shear("pl2009", 80, links=REMOVE, shear_frp=token)["Delta_F_td"] == approx(40, rel=0.02)


@either_aci
@pytest.mark.parametrize(("length", "status"), [(1500, "fail"), (3430, "fail"), (3650, "pass")])
def test_frp_ends_past_the_cracking_moment(code, length, status):
    outcome = run(fault("aci-cutoff"), {"code": code, "flexure_frp.bond_length": length}, sheet=length == 1500)
    w = 1.2 * 14.6 + 1.6 * 26.3 if code == NEW else 1.4 * 14.6 + 1.7 * 26.3
    M_cr = 0.62 * math.sqrt(34.5) * 305 * 609.6**2 / 6
    least = math.sqrt(7320**2 / 4 - 2 * M_cr / w) + math.sqrt(37000 * 2.04 / math.sqrt(34.5))
    assert (outcome.checks["bond_length"]["status"], outcome["L_d_min"]) == (status, approx(least))


@pytest.mark.parametrize(("length", "status"), [(3900, "not_checked"), (4000, "pass")])
def test_given_forces_pass_frp_that_runs_to_the_supports(length, status):
    loads = forces(("uls", {"M": 330, "V": 150})) | {"span": {"support": "simple", "length": 8000}}
    outcome = run(beam(NEW), {"loads": loads, "flexure_frp.bond_length": length, "flexure_frp.needed_length": 1500})
    assert outcome.checks["bond_length"]["status"] == status


def test_the_ends_need_u_wraps_under_heavy_shear():
    def needs_them(changes):
        return any("U-wrap" in text for text in run(beam(NEW), changes, sheet=False).json["requirements"])

    # 0.67 V_c is 103 kN, and the design shears are 135 and 77 kN.
    assert needs_them({})
    assert not needs_them({"loads.cases.0.udl": 8, "loads.cases.1.udl": 8})
    other = run(beam(NEW), {"flexure_frp.end_anchorage": {"type": "fasteners"}})
    assert other.having("not_checked") == {"end_peeling"}


@pytest.mark.parametrize(("V", "status"), [(295, "incomplete"), (153, "incomplete"), (151, "pass")])
def test_a_beam_needs_least_links_above_half_of_the_concretes_share(V, status):
    assert run(fault("aci-no-links"), {"loads.combinations.0.V": V}).status == status


@pytest.mark.parametrize(("code", "options"), [(OLD, {}), (NEW, {}), ("fib14", {"existing_shear": "as3600"})])
@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({}, "pass"),
        ({"links": REMOVE}, "incomplete"),
        ({"links.diameter": 4}, "incomplete"),
        ({"links.spacing": 500}, "incomplete"),
        ({"links": REMOVE, "shear_frp": TOKEN | {"scheme": "closed", "spacing": 100}}, "incomplete"),
        ({"links": REMOVE, "shear_frp": {"material": CARBON, "scheme": "closed"}}, "pass"),
        ({"links": REMOVE, "element": "slab"}, "pass"),
    ],
)
def test_what_serves_as_least_links(code, options, changes, status):
    assert in_shear(code, 75, options=options, **changes).status == status


def test_light_links_are_not_relied_on_under_en_1992():
    light = {"links.diameter": 6, "links.spacing": 190, "links.f_yk": 420}  # 0.42 MPa, against 0.08√30 = 0.44
    assert in_shear("fib14", 90, **light).status == "pass"
    assert in_shear("fib14", 125, **light).having("not_checked") == {"least_links"}


@pytest.mark.parametrize(("code", "most"), [(NEW, 275), (OLD, 100 + 550 / 4)])
def test_strips_are_counted_only_at_the_guides_spacing(code, most):
    def unchecked(spacing):
        return run(fault("aci-strip-spacing"), {"code": code, "shear_frp.spacing": spacing}).having("not_checked")

    assert unchecked(370) == unchecked(most + 1) == {"shear_strip_spacing"}
    assert not unchecked(most)


def test_the_spacing_of_links_is_halved_under_heavy_shear_and_is_at_most_600():
    V_half = 0.75 * (0.17 + 0.33) * math.sqrt(30) * 300 * 550 / 1e3
    heavy = {"links.diameter": 16, "links.spacing": 200}
    assert in_shear(NEW, V_half - 1, **heavy).status == "pass"
    assert in_shear(NEW, V_half + 1, **heavy).having("not_checked") == {"existing_link_spacing"}
    deep = {"links": {"diameter": 16, "spacing": 650}, "loads.combinations.0.V": 350}
    assert "existing_link_spacing" in run(fault("aci-no-links"), deep).having("not_checked")


@every_code
@pytest.mark.parametrize("links", [{"diameter": 6, "spacing": 900}, {"diameter": 16, "spacing": 500}])
def test_links_that_are_not_needed_do_not_spoil_a_pass(code, links):
    wrap = {"material": CARBON, "scheme": "closed", "layers": 2}
    assert in_shear(code, 200, links=REMOVE, shear_frp=wrap).status == "pass"
    assert in_shear(code, 200, links=links, shear_frp=wrap).status == "pass"


def test_the_concrete_under_sustained_load():
    outcome = run(fault("fib-quasi-permanent"))
    check = outcome.checks["sustained_stress"]
    assert (check["status"], check["demand"], check["limit"]) == ("fail", approx(13.6, abs=0.05), 11.25)
    left_out = run(fault("fib-quasi-permanent"), {"loads.combinations.3": REMOVE})
    assert left_out.having("not_checked") == {"sustained_stress"}


def test_the_concrete_before_creep_and_under_the_sustained_share_of_load_cases():
    outcome = run(beam("fib14"), {"loads.at_installation": {"udl": 0}})

    def stress(E_c, M):
        A_s, A_f = 1500 * 200_000 / E_c, 240 * 165_000 / E_c
        x = (math.sqrt((A_s + A_f) ** 2 + 600 * (A_s * 550 + A_f * 600)) - A_s - A_f) / 300
        return M * 1e6 * x / (100 * x**3 + A_s * (550 - x) ** 2 + A_f * (600 - x) ** 2)

    E_cm = 9500 * 38 ** (1 / 3)
    assert outcome.checks["concrete_stress_short_term"]["demand"] == approx(stress(E_cm, 28 * 8))
    assert outcome.checks["sustained_stress"]["demand"] == approx(stress(E_cm / 2, 1.3 * 14 * 8))


def test_peeling_takes_its_own_partial_factor():
    outcome = run(fault("fib-peeling-factor"))
    assert (outcome.status, outcome["V_Rd"]) == ("fail", approx(262, abs=0.5))
    given = run(fault("fib-peeling-factor"), {"overrides.eps_f_e": 0.003})
    assert given["eps_fd_e"] == approx(0.8 * 0.003 / 1.3)


@every_code
def test_a_slab_does_not_depend_on_the_width_of_its_strip(code):
    def utilisations(metres):
        loads = [{"name": name, "type": name, "udl": 9 * metres, "psi_2": 0.3} for name in ("dead", "live")]
        del loads[0]["psi_2"]
        slab = {
            "element": "slab",
            "section": {"shape": "rectangle", "b": 1000 * metres, "h": 200},
            "bars": [{"depth": 165, "diameter": 12, "spacing": 150}],
            "links": REMOVE,
            "flexure_frp.width": 50,
            "flexure_frp.count": int(4 * metres),
            "loads": {"span": {"support": "simple", "length": 4000}, "cases": loads},
        }
        return {name: check["utilisation"] for name, check in run(beam(code), slab, sheet=False).checks.items()}

    assert utilisations(0.5) == approx(utilisations(1))
    assert utilisations(2) == approx(utilisations(1))


@pytest.mark.parametrize(("code", "V"), [("fib14", 260), ("pl2009", 160)])
def test_a_pass_that_needs_a_high_tensile_strength_is_qualified(code, V):
    def outcome(f_ctm):
        rows = [(state, {"M": 100, "V": V if state == "uls" else 20}) for state in ("uls", "accidental")]
        rows += [("characteristic", {"M": 50, "V": 20})] * (code == "fib14")
        thick = {"flexure_frp.layers": 9, "flexure_frp.width": 70} if code == "fib14" else {"links": REMOVE}
        return run(beam(code), {"concrete.f_ctm": f_ctm, "loads": forces(*rows), **thick}, sheet=False)

    assert outcome(2.9).status == "fail"
    assert any("f_ctm" in text for text in outcome(6).json["qualifications"])


@either_aci
def test_a_u_wrap_on_a_cantilever_is_open_at_its_tension_face(code):
    def V_Rd_f(scheme):
        changes = {"shear_frp": {"material": CARBON, "scheme": scheme, "layers": 2}}
        return run(beam(code), changes | {"loads.span": {"support": "cantilever", "length": 3000}}, sheet=False)[
            "V_Rd_f"
        ]

    assert V_Rd_f("u_wrap") == V_Rd_f("side")


@pytest.mark.parametrize(
    ("code", "scheme", "is_unsafe"),
    [
        *(("pl2009", scheme, True) for scheme in ("closed", "u_wrap", "side")),
        *((code, scheme, scheme == "side") for code in (OLD, NEW, "fib14") for scheme in ("u_wrap", "side")),
    ],
)
def test_a_pass_that_relies_on_an_unsafe_model_of_shear_is_qualified(code, scheme, is_unsafe):
    wrap = {"material": CARBON, "scheme": scheme, "layers": 3}
    light = {"links.diameter": 7}
    needless = in_shear(code, 40, shear_frp=wrap, **light)
    needed = in_shear(code, needless["V_Rd0"] + 5, shear_frp=wrap, **light)
    assert (needless.status, needless.json["qualifications"]) == ("pass", [])
    of_the_model = [text for text in needed.json["qualifications"] if "greatest moment given" not in text]
    assert (needed.status, bool(of_the_model)) == ("pass", is_unsafe)


@every_code
def test_a_pass_that_relies_on_an_unsafe_limit_for_debonding_is_qualified(code):
    lost, light = "strengthening_limit" if code in (OLD, NEW) else "accidental", {"M": 100, "V": 0}
    below = [(lost, light), ("characteristic", light)][: 1 if code == "pl2009" else 2]

    def under(M):
        changes = {"bars.0.bar_area": 300, "loads": forces(("uls", {"M": M, "V": 0}), *below)}
        return run(beam(code), changes, sheet=False)

    needless = under(150)
    needed = under(needless["M_Rd0"] + 5)
    assert (needless.status, needless.json["qualifications"]) == ("pass", [])
    assert (needed.status, bool(needed.json["qualifications"])) == ("pass", code in (OLD, "fib14"))
