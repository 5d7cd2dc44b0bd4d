"""2.7.2 and 2.7.3 for a column or wall. Compression gives no benefit in shear, as in the annexes."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from frpcalc.checking.calculation import Part
from frpcalc.codes.hk2025.eurocode import torsion as tube
from frpcalc.codes.hk2025.eurocode.shear import lever_arm, shear_stress
from frpcalc.codes.hk2025.gfrp import links, torsion
from frpcalc.codes.hk2025.gfrp.shear import COT_THETA, SHEAR, Web, shear_resistance
from frpcalc.codes.hk2025.gfrp.strut import Strut
from frpcalc.formulas import KNM, Force, Mask, Mm, Mm2, Moment, Num, Ratio, anywhere, formula, pi
from frpcalc.section.profile import Profile
from frpcalc.statics.actions import Actions
from frpcalc.working import effects
from frpcalc.working.bars import Chord, tension_chord
from frpcalc.working.column_ends import design_shear
from frpcalc.working.column_truss import hoop_share, truss_pull

CLAUSE = "2.7.2(1)"


@formula("EN 1992 (8.31)", symbol="k_vp", title="Effect of tension, with $a_cs$ at its least, $d$", basis="second-hand")
def tension_factor(N_Ed: Force, V_Ed: Force) -> Ratio:
    return 1 - N_Ed / (3 * V_Ed)


@formula(CLAUSE, symbol="b_w", title="Mean width of the circle", basis="own rule")
def mean_width(A_c: Mm2, D: Mm) -> Mm:
    return A_c / D


@formula(CLAUSE, symbol="A_f", title="Half the ring, taken as the tension bars", basis="own rule")
def half_ring(A_fl: Mm2) -> Mm2:
    return A_fl / 2


@formula(CLAUSE, symbol="d", title="Depth of its centroid", basis="own rule")
def half_ring_depth(D: Mm, r_s: Mm) -> Mm:
    return D / 2 + 2 * r_s / pi


@formula("2.7.3", symbol="u_TVM", title="Torsion, shear and bending together", basis="second-hand", optional=("u_t",))
def interaction(T_Ed: Moment, T_Rd: Moment, u_V: Ratio, u_NM: Ratio, u_t: Ratio) -> Ratio:
    return T_Ed / T_Rd + u_V + u_NM + u_t


def sections_in_use(strut: Strut, actions: Actions | None) -> Iterator[tuple[Profile, str]]:
    """An unsymmetrical section, each way that an end moment bends it."""
    profile = strut.profile
    if actions is None or profile.is_symmetrical:
        yield profile, ""
        return
    # With no moment at all, either face may be the one in tension.
    moments, is_unbent = np.concatenate([actions.M, actions.M_1]), (actions.M == 0).any()
    if is_unbent or moments.max() > 0:
        yield profile, ""
    if is_unbent or moments.min() < 0:
        yield profile.reversed(), ", on the reversed section"


def torsion_that_counts(strut: Strut, actions: Actions | None) -> Mask:
    """The combinations whose torsion is too great to neglect."""
    walls = partial(tube.column_tube, profile=strut.profile, ring=strut.ring, is_cracked=False)
    T_small = tube.neglect_small_torsion(
        strut.design.calculation, strut.design.concrete, walls, {"uls": (torsion.TORSION,)}
    )
    return tube.counts(actions, T_small) if actions else False


def shear(strut: Strut, actions: Actions | None, twisted: Mask = False) -> tuple[float, Num]:
    """Gives the greatest τ_Rd,f, and each combination's utilisation."""
    greatest, utilisation, relies_on_links = 0.0, 0.0, False
    for profile, words in sections_in_use(strut, actions):
        part = strut.design.calculation.part(f"Shear resistance{words}", actions.names if actions else ())
        k_vp: Num = 1.0
        if actions:
            V_Ed = design_shear(part, strut.ends, actions)
            pulled = (actions.N < 0) & (V_Ed > 0)
            if pulled.any():
                k_vp = np.where(pulled, part.when(pulled).step(tension_factor, actions.N, V_Ed), 1)
        web = _web(part, strut, profile, k_vp)
        greatest = max(greatest, float(np.max(web.tau_Rd_f)))
        if actions:
            if not strut.design.loading.gives("V", "uls"):
                part.note("No shear force is given, so the shear is taken as that which the end moments imply.")
            tau_Ed = part.step(shear_stress, V_Ed, web.b_w, web.z)
            part.check(SHEAR, tau_Ed, web.tau_Rd_f)
            truss_pull(part.when(tau_Ed > web.tau_Rd_c), actions.N, V_Ed, COT_THETA, strut.N_t_max)
            utilisation = np.maximum(utilisation, tau_Ed / web.tau_Rd_f)
            if strut.design.links and anywhere((tau_Ed > web.tau_Rd_c) | twisted):
                part.check(links.RATIO, links.least_link_ratio(part, strut.design), web.rho_w)
                relies_on_links = True
    if actions and strut.design.links and not relies_on_links:
        part.waive(links.RATIO, "The concrete carries the shear alone, so the links need no least ratio.")
    return greatest, utilisation


def _web(part: Part, strut: Strut, profile: Profile, k_vp: Num) -> Web:
    if strut.ring is None:
        return shear_resistance(part, strut.design, profile.b_w, tension_chord(part, profile, "A_f"), k_vp)
    b_w = part.step(mean_width, strut.A_c, profile.h)
    chord = Chord(part.step(half_ring, strut.A_fl), part.step(half_ring_depth, profile.h, strut.ring.radius))
    ties = strut.design.links
    k_ring = hoop_share(part, strut.ring, ties, lever_arm(chord.depth)) if ties else 1.0
    return shear_resistance(part, strut.design, b_w, chord, k_vp, k_ring)


def torsion_with_shear_and_bending(strut: Strut, actions: Actions, twisted: Mask, u_V: Num, u_NM: Num) -> None:
    design, profile = strut.design, strut.profile
    part = design.calculation.part(torsion.TORSION.title, actions.names)
    if design.links is None or design.links.legs < 2 or not tube.has_corner_bars(profile):
        part.not_checked(torsion.TORSION, torsion.NO_CAGE)
        return
    walls = tube.column_tube(part, profile, strut.ring)
    A_sl_t = strut.A_fl if strut.ring else tube.longitudinal_area(part, profile.h, profile.layers)
    twist = torsion.tube_resistance(part, design, walls, A_sl_t)
    part = part.when(twisted)
    T_Ed = part.given("T_Ed", actions.T, KNM, "Torsion", effects.LOADS)
    u_V = part.given("u_V", u_V, title="This combination's utilisation in shear", clause="2.7.2")
    u_NM = part.given("u_NM", u_NM, title="Its greatest in compression or bending", clause="2.7.1.3")
    # Torsion pulls on the bars that the tension has already used.
    pull = np.maximum(-actions.N / strut.N_t_max, 0.0)
    u_t = part.when(pull > 0).given("u_t", pull, title="In tension alone", clause="2.7.1.3(5)")
    total = part.step(interaction, T_Ed, twist.T_Rd, u_V, u_NM, u_t)
    part.check(torsion.TORSION, total, 1.0, indicative=twist.indicative)
