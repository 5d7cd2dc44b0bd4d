"""3.1: how far the FRP for flexure must run."""

from frpcalc.checking.calculation import Part
from frpcalc.checking.terms import Criterion
from frpcalc.codes.pl2009.beam import DesignFace, DesignPlate
from frpcalc.codes.pl2009.frp import anchorage_length, anchorage_stress
from frpcalc.formulas import MM, Mm, Mm4, Moment, MPa, Num, Ratio, formula
from frpcalc.standards.en1992_2004.shear import Web
from frpcalc.working.cracked import cracked_section
from frpcalc.working.strengthened.beam import equivalent_area
from frpcalc.working.strengthened.extent import CutOff, bonded_length, greatest_shift, length_beyond

BOND_LENGTH = Criterion("bond_length", "Bonded length", "3.1", "L_d_min", "L_d", MM)


@formula("3.1", symbol="M_anch", title="Moment at which the FRP carries that stress", basis="mechanics")
def anchorable_moment(
    k_T: Ratio, sigma_fdd_anch: MPa, E_s: MPa, I_a: Mm4, E_f: MPa, alpha_e: Ratio, h: Mm, x_a: Mm
) -> Moment:
    return (sigma_fdd_anch if k_T == 1 else k_T * sigma_fdd_anch) * E_s * I_a / (E_f * alpha_e * (h - x_a))


@formula("3.1", symbol="M_end", title="Greatest moment where the anchorage starts", basis="own rule")
def moment_at_anchorage(M_anch: Moment, M_Rd0: Moment) -> Moment:
    return min(M_anch, M_Rd0)


@formula("3.5", symbol="a_l", title="Shift of the moment diagram, at least that of (24)", basis="mechanics")
def shift(a_l_min: Mm, z: Mm, cot_theta: Ratio) -> Mm:
    return max(a_l_min, 0.5 * z * cot_theta)


def anchorage(face: DesignFace, plate: DesignPlate, web: Web, V_Rd1: float, M_Rd0: float) -> None:
    part, concrete = face.part("Anchorage of the FRP for flexure", face.actions("uls")), face.materials
    l_b_max = part.step(anchorage_length, plate.E_f, plate.t_f, concrete.f_ck, concrete.f_ctm)
    M_end = part.step(moment_at_anchorage, _anchorable(part, face, plate), M_Rd0)
    a_l = greatest_shift(part, face, web.d, V_Rd1, concrete.gamma_S, "a_l_min" if web.links else "a_l")
    if web.links:
        a_l = part.step(shift, a_l, web.z, face.options.cot_theta)
    L_a = part.step(length_beyond.named(l_b="l_b_max"), l_b_max, a_l)
    end = CutOff("M_end", M_end, "L_a", L_a, face.options.greatest_moment)
    bonded_length(part, face, plate, BOND_LENGTH, M_Rd0, end)


def anchorage_in_tension(part: Part, face: DesignFace, plate: DesignPlate) -> None:
    l_b_max = part.step(anchorage_length, plate.E_f, plate.t_f, face.materials.f_ck, face.materials.f_ctm)
    part.require("3.1", "Run the FRP at least {l} mm past each end of the length that is in tension.", l=l_b_max)
    if plate.layout.bond_length is not None:
        part.not_checked(
            BOND_LENGTH,
            "The member is in tension, so the FRP cannot be curtailed by the moment.",
            "flexure_frp.bond_length",
        )


def _anchorable(part: Part, face: DesignFace, plate: DesignPlate) -> Num:
    """The strain at installation is left out, which is the safe side."""
    concrete, profile = face.materials, face.profile
    sigma = part.step(anchorage_stress, concrete.gamma_C, plate.E_f, concrete.f_ck, concrete.f_ctm, plate.t_f)
    bars = (*profile.bars, (part.step(equivalent_area.named("A_fs"), plate.A_f, plate.E_f, concrete.E_s), profile.h))
    x_a, I_a = cracked_section(part, profile, plate.at.alpha_e, "x_a", "I_a", bars)
    return part.step(
        anchorable_moment, plate.k_T, sigma, concrete.E_s, I_a, plate.E_f, plate.at.alpha_e, profile.h, x_a
    )
