"""Where the FRP for flexure may end, and when its ends need anchoring against peeling."""

from frpcalc.checking.terms import Criterion, Factor
from frpcalc.formulas import KN, MM, MPA, Force, Mm, MPa, Ratio, formula, sqrt
from frpcalc.section.profile import cracking_moment
from frpcalc.standards.aci440.shear import K_VC, concrete_shear
from frpcalc.standards.tenthill import unconfirmed_step
from frpcalc.working import effects
from frpcalc.working.gross import gross_section
from frpcalc.working.strengthened.beam import Face, Plate
from frpcalc.working.strengthened.extent import CutOff, bonded_length, greatest_shift, length_beyond
from frpcalc.working.strengthened.links import Web

DEVELOPMENT = "ACI 440.2R development"
L_DF = Factor("l_df", "Development length", DEVELOPMENT, 10, 5000, unit=MM, unconfirmed=True)
F_R = Factor("f_r", "Modulus of rupture", DEVELOPMENT, 0.5, 10, unit=MPA, unconfirmed=True)
K_END = Factor("k_end", "Share of $V_c$ at which an end can peel", DEVELOPMENT, 0.2, 1, 0.67, unconfirmed=True)
BOND_LENGTH = Criterion("bond_length", "Bonded length", DEVELOPMENT, "L_d_min", "L_d", MM)
END_PEELING = Criterion("end_peeling", "Peeling at the ends of the FRP", DEVELOPMENT, "V_end", "V_end_max", KN)


@formula(DEVELOPMENT, symbol="l_df", title="Development length", basis="unconfirmed")
def development_length(E_f: MPa, t_f: Mm, f_c_prime: MPa) -> Mm:
    return sqrt(E_f * t_f / sqrt(f_c_prime))


@formula(DEVELOPMENT, symbol="f_r", title="Modulus of rupture", basis="unconfirmed")
def modulus_of_rupture(f_c_prime: MPa) -> MPa:
    return 0.62 * sqrt(f_c_prime)


@formula(DEVELOPMENT, symbol="V_end_max", title="Greatest shear at an end with no anchorage", basis="unconfirmed")
def peeling_shear(k_end: Ratio, V_c: Force) -> Force:
    return k_end * V_c


def development(face: Face, plate: Plate, f_c_prime: float, web: Web, M_Rd0: float) -> None:
    """The FRP passes the cracking moment and, by FRPcalc's own rule, the shifted resistance of the existing member."""
    part = face.part("Length of the FRP for flexure", face.actions("uls"))
    l_df = unconfirmed_step(part, L_DF, development_length, plate.E_f, plate.t_f, f_c_prime)
    f_r = unconfirmed_step(part, F_R, modulus_of_rupture, f_c_prime)
    _, y_c, I_g = gross_section(part, face.member)
    M_cr = part.step(cracking_moment.named(f_ctm="f_r"), f_r, I_g, face.profile.h, y_c)
    L_a = part.step(length_beyond.named(l_b="l_df"), l_df, greatest_shift(part, face, web.d, web.without_links, 1.0))
    ends = CutOff("M_Rd0", M_Rd0, "L_a", L_a), CutOff("M_cr", M_cr, "l_df", l_df)
    bonded_length(part, face, plate, BOND_LENGTH, M_Rd0, *ends)
    _end_peeling(face, plate, f_c_prime, web.d)


def _end_peeling(face: Face, plate: Plate, f_c_prime: float, d: float) -> None:
    every, anchorage = face.actions("uls"), plate.layout.end_anchorage
    if every is None:
        return
    actions = every.worst(every.V)
    part = face.part("Peeling at the ends of the FRP", actions)
    V_c = part.step(concrete_shear.named("V_c_end"), part.factor(K_VC), f_c_prime, face.profile.b_w, d)
    most = part.step(peeling_shear.named(V_c="V_c_end"), part.factor(K_END), V_c)
    V_end = effects.shear(part, actions, d, "V_end", "Design shear near the end of the FRP")
    peels = V_end > most
    if face.member.element == "beam" and (anchorage is None or anchorage.type.endswith("_u")):
        part.unless(peels).within_scope(END_PEELING, V_end, most, "")
        held = part.when(peels)
        held.waive(END_PEELING, "$V_end$ exceeds $V_end_max$, so the ends must be held by U-wraps.")
        held.require(DEVELOPMENT, "Anchor each end of the FRP for flexure with a U-wrap, against peeling.")
        held.leave_to_engineer(DEVELOPMENT, "The size of the U-wraps at the ends, whose rule was not available.")
    else:
        why = "At this shear the ends of the FRP need U-wraps. No rule was available for any other anchorage."
        part.within_scope(END_PEELING, V_end, most, why)
