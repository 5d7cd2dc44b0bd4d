"""The bending resistance without and with FRP."""

from math import inf
from typing import NamedTuple

from frpcalc.checking.calculation import Part
from frpcalc.checking.terms import Criterion, Factor
from frpcalc.formulas import KNM, Mask, Moment, Num, Ratio, anywhere, formula, where
from frpcalc.section import laws
from frpcalc.standards import unsafe_models
from frpcalc.standards.aci440.edition import Edition
from frpcalc.standards.aci440.materials import DesignConcrete
from frpcalc.working import effects
from frpcalc.working.second_opinion import second_opinion
from frpcalc.working.strengthened import bending
from frpcalc.working.strengthened.beam import Face, Plate
from frpcalc.working.strengthened.installation import Installation, worse_initial_strain
from frpcalc.working.ultimate import bar_strain, yield_strain

BENDING = "ACI 440.2R flexure"
# Either edition holds the FRP to this share of its rupture strain.
RUPTURE_SHARE = 0.9
PHI_T = Factor("phi_t", "Strength reduction factor, ductile section", BENDING, 0.4, 1, 0.9)
PHI_C = Factor("phi_c", "Strength reduction factor, steel not yielding", BENDING, 0.4, 1, 0.65)
PSI_F = Factor("psi_f", "Reduction factor on the FRP in bending", BENDING, 0.4, 1, 0.85)
EPS_FD = Factor("eps_fd", "Limit of the FRP's strain", BENDING, 0.0005, 0.05)
FLEXURE = Criterion("flexure", "Bending resistance", BENDING, "M_Ed", "M_Rd", KNM)
BELOW_RUPTURE = Criterion("strain_limit", "Limit of strain is below rupture", BENDING, "eps_fd", "eps_fu")


@formula(BENDING, symbol="phi_b", title="Strength reduction factor", basis="second-hand")
def reduction_factor(eps_t: Ratio, eps_yd: Ratio, phi_c: Ratio, phi_t: Ratio) -> Ratio:
    return (
        phi_c
        if eps_t <= eps_yd
        else phi_t
        if eps_t >= 0.005
        else phi_c + (phi_t - phi_c) * (eps_t - eps_yd) / (0.005 - eps_yd)
    )


@formula(BENDING, symbol="M_Rd0", title="Bending resistance without FRP", basis="second-hand")
def existing_resistance(phi_b_0: Ratio, M_s_0: Moment) -> Moment:
    return phi_b_0 * M_s_0


@formula(BENDING, symbol="M_Rd", title="Bending resistance, $phi$$M_n$", basis="second-hand")
def design_resistance(phi_b: Ratio, M_s: Moment, psi_f: Ratio, M_f: Moment) -> Moment:
    return phi_b * (M_s + psi_f * M_f)


@formula(BENDING, symbol="M_Rd", title="Bending resistance, at most that at crushing", basis="own rule")
def lesser_resistance(M_Rd_p: Moment, M_Rd_cu: Moment) -> Moment:
    return min(M_Rd_p, M_Rd_cu)


def existing_flexure(face: Face, concrete: DesignConcrete, steel: laws.Linear, edition: Edition) -> bending.Existing:
    limit = face.actions("strengthening_limit")
    part = face.part("Bending resistance of the existing member", limit)
    state = bending.without_frp(part, face, concrete.rectangle, steel, "_0")
    strain = bar_strain.named("eps_t_0", eps_c="eps_c_0", x="x_u_0")
    eps_t = part.step(strain, state.eps_c, state.x, face.profile.outermost.depth)
    eps_yd = part.step(yield_strain, steel.in_tension, steel.E)
    named = reduction_factor.named("phi_b_0", eps_t="eps_t_0")
    phi = part.step(named, eps_t, eps_yd, part.factor(PHI_C), part.factor(PHI_T))
    M_Rd0 = part.step(existing_resistance, phi, state.moments()[0])
    existing = bending.Existing(M_Rd0, laws.Materials(concrete.opinion, steel), phi)
    if limit:
        M_SL = effects.moment(part, limit, "M_SL", "Moment if the FRP is lost")
        bending.check_existing(part, face, edition.limit_flexure, M_SL, existing)
    return existing


class _Resistance(NamedTuple):
    M_Rd: Num
    factor: Num  # on the nominal moment, for φ and ψ_f together
    crushes: Mask
    eps_fe: Num
    terms: tuple[Num, Num, Num, Num]  # of `design_resistance`


def flexure_with_frp(
    face: Face,
    plate: Plate,
    eps_fu: float,
    at: Installation,
    concrete: DesignConcrete,
    steel: laws.Linear,
    edition: Edition,
    M_Rd0: float,
) -> None:
    actions = face.actions("uls")
    part = face.part("Bending resistance with FRP", actions)
    eps_fd = edition.debonding_strain(part, plate, concrete.f_c_prime, eps_fu)
    part.within_scope(BELOW_RUPTURE, eps_fd, eps_fu, "The FRP would rupture before the strain given for it.")
    diagram = edition.diagram(part, concrete)

    def under(on: Part, block: bending.Diagram, limit: Num, eps_i: Num, suffix: str) -> _Resistance:
        """All but the last step, whose symbol depends on whether another stress block governs."""
        state, eps_t = bending.with_frp(on, face, block, steel, plate, limit, eps_i, suffix)
        M_s, M_f = state.moments()
        factor = reduction_factor.named(f"phi_b{suffix}", eps_t=f"eps_t{suffix}")
        phi = on.step(factor, eps_t, steel.in_tension / steel.E, on.factor(PHI_C), on.factor(PHI_T))
        M_Rd = design_resistance(*(terms := (phi, M_s, on.factor(PSI_F), M_f)))
        return _Resistance(M_Rd, M_Rd / (M_s + M_f), state.crushes, state.ply[1], terms)

    def resistance(on: Part, eps_i: Num) -> _Resistance:
        """Another stress block must not raise the resistance at crushing, or a token of FRP would add to it."""
        own, trial = under(on, diagram, eps_fd, eps_i, ""), on.calculation.scratch()
        crushed = own if diagram is concrete.rectangle else under(trial, concrete.rectangle, inf, eps_i, "_cu")
        if not anywhere(governs := crushed.M_Rd < own.M_Rd):
            on.step(design_resistance, *own.terms)
            return own
        on.step(design_resistance.named("M_Rd_p"), *own.terms)
        on.remark("The parabola gives more than ACI 318's rectangle does when the concrete crushes, so that governs.")
        on.entries += trial.entries
        on.step(design_resistance.named("M_Rd_cu", phi_b="phi_b_cu", M_s="M_s_cu", M_f="M_f_cu"), *crushed.terms)
        crushes = own.crushes | (governs & (crushed.eps_fe <= eps_fd))
        M_Rd = on.step(lesser_resistance, own.M_Rd, crushed.M_Rd)
        return own._replace(M_Rd=M_Rd, factor=where(governs, crushed.factor, own.factor), crushes=crushes)

    eps_i = worse_initial_strain(part, at, lambda on, strain: resistance(on, strain).M_Rd)
    M_Rd, factor, crushes, *_ = resistance(part, eps_i)
    debonds = bending.name_failure(part, crushes, eps_fd >= RUPTURE_SHARE * eps_fu)
    part.when(M_Rd < M_Rd0).note("The design resistance with this FRP is less than that of the existing member.")
    if actions:
        M_Ed = effects.moment(part, actions, "M_Ed", "Design moment")
        part.check(FLEXURE, M_Ed, M_Rd)
        opinion = laws.Materials(concrete.opinion, steel, laws.frp(plate.E_f, eps_fd))
        section = face.profile.section.bonded(plate.A_f, eps_i)
        second_opinion(part, FLEXURE, section, opinion, M_Ed, factor=factor)
        if edition.debonding_is_unsafe:
            unsafe_models.qualify(debonds.when(M_Ed > M_Rd0), unsafe_models.DEBONDING)
