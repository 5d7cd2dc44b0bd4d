"""The first verification of debonding: the end anchorage and the cut-off point."""

from dataclasses import replace

from frpcalc.checking.calculation import Part
from frpcalc.checking.terms import Criterion, Factor
from frpcalc.codes.fib14.composite import Composite
from frpcalc.codes.fib14.materials import Materials
from frpcalc.formulas import MM, Force, Mm, Mm2, Mm4, Moment, MPa, Ratio, formula, sqrt
from frpcalc.standards.tenthill import ANCHORAGE
from frpcalc.working.repeating import METRE
from frpcalc.working.strengthened.beam import Face, Plate
from frpcalc.working.strengthened.extent import CutOff, bonded_length, greatest_shift, length_beyond
from frpcalc.working.strengthened.links import Web

ALPHA = Factor("alpha", "Factor for inclined cracks, 1 with enough shear reinforcement", ANCHORAGE, 0.5, 1, 0.9)
K_COMPACTION = Factor("k_comp", "Factor for the concrete's compaction", ANCHORAGE, 0.5, 1, 1.0)
C_1 = Factor("c_1", "Constant of the anchored force", ANCHORAGE, 0.1, 1.5, 0.64)
C_2 = Factor("c_2", "Constant of the anchorage length", ANCHORAGE, 0.5, 5, 2.0)
BOND_LENGTH = Criterion("bond_length", "End anchorage: bonded length", ANCHORAGE, "L_d_min", "L_d", MM)


@formula(ANCHORAGE, number=10, symbol="k_b", title="Geometry factor")
def geometry_factor(b_f: Mm, b_w: Mm) -> Ratio:
    return max(1.06 * sqrt((2 - b_f / b_w) / (1 + b_f / 400)), 1)


@formula(ANCHORAGE, symbol="b_f_m", title="Width of the FRP in a metre of slab, $b_m$", basis="own rule")
def width_in_metre(b_f: Mm, b_m: Mm, b_w: Mm) -> Mm:
    return b_f * b_m / b_w


@formula(ANCHORAGE, number=8, symbol="N_fa_max", title="Greatest force that the bond can anchor")
def anchored_force(
    alpha: Ratio, c_1: Ratio, k_comp: Ratio, k_b: Ratio, b_f: Mm, E_f: MPa, t_f: Mm, f_ctm: MPa
) -> Force:
    return alpha * c_1 * k_comp * k_b * b_f * sqrt(E_f * t_f * f_ctm)


@formula(ANCHORAGE, number=9, symbol="l_b_max", title="Length that anchors that force")
def anchorage_length(E_f: MPa, t_f: Mm, c_2: Ratio, f_ctm: MPa) -> Mm:
    return sqrt(E_f * t_f / (c_2 * f_ctm))


@formula(ANCHORAGE, number=11, symbol="M_cut", title="Moment at the theoretical cut-off point")
def cut_off_moment(N_fa_max: Force, I_cs: Mm4, alpha_E_f: Ratio, A_f: Mm2, h: Mm, x_cs: Mm) -> Moment:
    return N_fa_max * I_cs / (alpha_E_f * A_f * (h - x_cs))


@formula(ANCHORAGE, symbol="M_end", title="Cut-off moment, with the steel elastic and enough alone", basis="own rule")
def end_moment(M_cut: Moment, M_y: Moment, M_Rd0: Moment) -> Moment:
    return min(M_cut, M_y, M_Rd0)


def bond_constant(part: Part, plate: Plate, factor: Factor) -> float:
    """The paper gives its constants for carbon alone."""
    if plate.layout.material.fibre == "carbon":
        return part.factor(factor)
    return part.factor(replace(factor, unconfirmed=True), because="as for carbon")


def end_anchorage(face: Face, plate: Plate, section: Composite, design: Materials, web: Web, M_Rd0: float) -> None:
    f_ctm = design.f_ctm
    part = face.part("Debonding: end anchorage", face.actions("uls"))
    factors = part.factor(ALPHA), bond_constant(part, plate, C_1), part.factor(K_COMPACTION)
    if face.member.element == "slab":
        b_f_m = part.step(width_in_metre, plate.b_f, METRE, face.profile.b_w)
        k_b = part.step(geometry_factor.named(b_f="b_f_m", b_w="b_m"), b_f_m, METRE)
    else:
        k_b = part.step(geometry_factor, plate.b_f, face.profile.b_w)
    N_fa_max = part.step(anchored_force, *factors, k_b, plate.b_f, plate.E_f, plate.t_f, f_ctm)
    l_b_max = part.step(anchorage_length, plate.E_f, plate.t_f, bond_constant(part, plate, C_2), f_ctm)
    M_cut = part.step(cut_off_moment, N_fa_max, section.I_cs, section.alpha_E_f, plate.A_f, section.h, section.x_cs)
    M_end = part.step(end_moment, M_cut, section.M_y, M_Rd0)
    a_l = greatest_shift(part, face, web.d, web.without_links, design.gamma_S)
    L_a = part.step(length_beyond.named(l_b="l_b_max"), l_b_max, a_l)
    bonded_length(part, face, plate, BOND_LENGTH, M_Rd0, CutOff("M_end", M_end, "L_a", L_a))
