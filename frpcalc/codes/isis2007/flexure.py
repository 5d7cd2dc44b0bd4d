"""The checks of bending resistance (5.3, 6.5 to 6.7)."""

from frpcalc.checking.calculation import Part
from frpcalc.checking.terms import Criterion
from frpcalc.codes.isis2007.beam import Face
from frpcalc.codes.isis2007.resistance import Resistance, laws_of, resistance
from frpcalc.codes.isis2007.stress_block import concrete_curve
from frpcalc.formulas import KNM, Moment, formula
from frpcalc.sheet.sketches.strains import strain_and_stress
from frpcalc.working import effects
from frpcalc.working.second_opinion import second_opinion

FLEXURE = Criterion("flexure", "Bending resistance", "5.3, 6.4", "M_Ed", "M_Rd", KNM)
ABOVE_CRACKING = Criterion("above_cracking", "Resistance above the cracking moment", "6.5", "M_cr", "M_Rd", KNM, True)
MINIMUM_RESISTANCE = Criterion("minimum_resistance", "Minimum flexural resistance", "6.6", "M_min", "M_Rd", KNM)
RUPTURE_MARGIN = Criterion("rupture_margin", "Margin against rupture of the FRP", "6.7", "M_rup", "M_Rd", KNM)
_CAPTION = "At the resistance. The figure marks the neutral axis c, and the force C in the concrete, with EN symbols."
_DESIGN_MOMENT = "M_Ed", "Factored moment"


@formula("6.6", number="6.18", symbol="M_min", title="Least resistance")
def least_resistance(M_cr: Moment) -> Moment:
    return 1.5 * M_cr


@formula("6.6", symbol="M_min", title="Least resistance, where 1.5 $M_cr$ is not reached")
def least_resistance_under_load(M_cr: Moment, M_Ed: Moment) -> Moment:
    return 1.5 * min(M_cr, M_Ed)


@formula("6.7", number="6.19", symbol="M_rup", title="Resistance needed where the FRP ruptures")
def resistance_against_rupture(M_Ed: Moment) -> Moment:
    return 1.5 * M_Ed


def flexure(face: Face, M_cr: float) -> Resistance:
    actions = face.actions("uls")
    part = face.part("Flexure", actions)
    found = resistance(part, face, face.beam.materials, "M_Rd", "Moment of resistance")
    M_Rd, ruptures = found.M, found.failure.ruptures
    part.failure_mode("FRP rupture" if ruptures else "Concrete crushing")
    _figure(part, face, found)
    if actions:
        M_Ed = effects.moment(part, actions, *_DESIGN_MOMENT)
        part.check(FLEXURE, M_Ed, M_Rd)
        m = face.beam.materials
        curve = concrete_curve(part.calculation.scratch(), m.f_c, m.E_c).law(m.phi_c * m.f_c, m.eps_cu)
        second_opinion(part, FLEXURE, face.whole_section, laws_of(m, curve, m.eps_frpu), M_Ed)

    part = face.part("Least resistance", actions)
    part.check(ABOVE_CRACKING, M_cr, M_Rd)
    if least_resistance(M_cr) <= M_Rd:
        part.check(MINIMUM_RESISTANCE, part.step(least_resistance, M_cr), M_Rd)
    elif actions:
        part.check(MINIMUM_RESISTANCE, part.step(least_resistance_under_load, M_cr, M_Ed), M_Rd)
    else:
        reason = "$M_Rd$ is below 1.5 $M_cr$, so it must reach 1.5 times the factored moment, which is not given."
        part.check(MINIMUM_RESISTANCE, part.step(least_resistance, M_cr), M_Rd, indicative=reason)
    if actions and ruptures:
        part.check(RUPTURE_MARGIN, part.step(resistance_against_rupture, M_Ed), M_Rd)
    elif actions:
        part.waive(RUPTURE_MARGIN, "The concrete crushes first, so 6.7 asks for no margin against rupture.")
    return found


def _figure(part: Part, face: Face, found: Resistance) -> None:
    """One arrow stands for all the bars, at the depth that gives their moment."""
    failure, m = found.failure, face.beam.materials
    block = failure.c, failure.beta * failure.c, failure.alpha * m.phi_c * m.f_c
    strains = (("eps_frp", face.d_o, failure.psi_u * (face.d_o - failure.c)),)
    depth = min(found.M / found.T + block[1] / 2, face.profile.h)
    part.figure(_CAPTION, strain_and_stress, face.profile.h, block, strains, (("T", depth, found.T),))
