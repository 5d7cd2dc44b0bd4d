"""The bending resistance by the parabola-rectangle diagram: without FRP, with it, and after an accident."""

from frpcalc.checking.calculation import Part
from frpcalc.checking.terms import Criterion, Factor
from frpcalc.codes.fib14.materials import Materials
from frpcalc.formulas import KNM, MPA, Moment, MPa, Num, Ratio, formula
from frpcalc.section import laws
from frpcalc.standards import unsafe_models
from frpcalc.standards.tenthill import FLEXURE as BENDING
from frpcalc.working import effects
from frpcalc.working.second_opinion import second_opinion
from frpcalc.working.strengthened import bending
from frpcalc.working.strengthened.beam import Face, Plate
from frpcalc.working.strengthened.installation import Installation, worse_initial_strain
from frpcalc.working.ultimate import yield_strain

ACCIDENT = "Tenthill: accident"
DIAGRAM = "Parabola-rectangle"
EPS_CU = 0.0035
STRONGEST_CONCRETE = 50
EPS_F_LIM = Factor("eps_f_lim", "Strain at which the FRP debonds", BENDING, 0.001, 0.02, 0.0065, unconfirmed=True)
EPS_FD = Factor("eps_fd", "Limit of the FRP's strain", BENDING, 0.0005, 0.05)
FLEXURE = Criterion("flexure", "Bending resistance", BENDING, "M_Ed", "M_Rd", KNM)
ACCIDENTAL_FLEXURE = Criterion("accidental_flexure", "Accident: bending without FRP", ACCIDENT, "M_acc", "M_s_a", KNM)
STEEL_YIELDS = Criterion("steel_yield", "Steel yields before failure", BENDING, "eps_yd", "eps_t")
BELOW_RUPTURE = Criterion("strain_limit", "Limit of strain is below rupture", BENDING, "eps_fd", "eps_fud")
CONCRETE_RANGE = Criterion("concrete_strength", "Range of the concrete's diagram", DIAGRAM, "f_ck", "", MPA)


@formula(DIAGRAM, symbol="psi_c", title="Mean stress over the peak stress", basis="mechanics")
def fullness(eps_c: Ratio) -> Ratio:
    return 1000 * eps_c * (0.5 - 1000 * eps_c / 12) if eps_c <= 0.002 else 1 - 2 / (3000 * eps_c)


@formula(DIAGRAM, symbol="delta_G", title="Depth of the resultant over $x$", basis="mechanics")
def centroid(eps_c: Ratio) -> Ratio:
    return (
        (8 - 1000 * eps_c) / (4 * (6 - 1000 * eps_c))
        if eps_c <= 0.002
        else (1000 * eps_c * (3000 * eps_c - 4) + 2) / (2000 * eps_c * (3000 * eps_c - 2))
    )


@formula(DIAGRAM, symbol="beta_1", title="Depth factor of the equivalent rectangle", basis="mechanics")
def depth_factor(delta_G: Ratio) -> Ratio:
    return 2 * delta_G


@formula(BENDING, symbol="sigma_b", title="Stress of the equivalent rectangle")
def block_stress(alpha_cc: Ratio, psi_c: Ratio, f_cd: MPa, beta_1: Ratio) -> MPa:
    return alpha_cc * psi_c * f_cd / beta_1


@formula(BENDING, symbol="eps_fd", title="Limit of the FRP's strain")
def strain_limit(eps_f_lim: Ratio, eps_fud: Ratio) -> Ratio:
    return min(eps_f_lim, eps_fud)


@formula(BENDING, symbol="M_Rd", title="Bending resistance")
def design_resistance(M_s: Moment, M_f: Moment) -> Moment:
    return M_s + M_f


def _diagram(alpha_cc: float, f_cd: float, suffix: str = "", /, **renamed: str) -> bending.Diagram:
    own = {symbol: symbol + suffix for symbol in ("psi_c", "delta_G", "beta_1", "sigma_b")}
    names = own | {"eps_c": f"eps_c{suffix}", **renamed}

    def write(part: Part, eps_c: Num) -> None:
        psi_c = part.step(fullness.named(own["psi_c"], **names), eps_c)
        delta_G = part.step(centroid.named(own["delta_G"], **names), eps_c)
        beta_1 = part.step(depth_factor.named(own["beta_1"], **names), delta_G)
        part.step(block_stress.named(own["sigma_b"], **names), alpha_cc, psi_c, f_cd, beta_1)

    def stress(eps_c: Num) -> Num:
        return alpha_cc * fullness(eps_c) * f_cd / (2 * centroid(eps_c))

    if suffix:  # with no FRP the concrete always crushes
        return bending.Diagram(laws.Block(stress(EPS_CU), 2 * centroid(EPS_CU), EPS_CU), own, write)
    return bending.Diagram(laws.Block(stress, lambda eps_c: 2 * centroid(eps_c), EPS_CU), own, write)


def concrete_range(part: Part, f_ck: float) -> None:
    part.given("eps_cu", EPS_CU, title="Ultimate concrete strain", clause=DIAGRAM)
    why = f"The diagram's strains of 0.002 and 0.0035 hold only up to $f_ck$ = {STRONGEST_CONCRETE} MPa."
    part.within_scope(CONCRETE_RANGE, f_ck, STRONGEST_CONCRETE, why)


def existing_flexure(face: Face, materials: Materials) -> bending.Existing:
    part, steel = (
        face.part("Bending resistance of the existing member"),
        laws.steel(face.member.steel.E_s, materials.f_yd),
    )
    M_s = bending.without_frp(part, face, _diagram(materials.alpha_cc, materials.f_cd, "_0"), steel, "_0").moments()[0]
    opinion = laws.Materials(laws.parabola_rectangle(materials.alpha_cc * materials.f_cd), steel)
    return bending.Existing(part.given("M_Rd0", M_s, KNM, "Bending resistance without FRP", BENDING), opinion)


def accidental_flexure(face: Face, materials: Materials) -> None:
    actions = face.actions("accidental")
    if actions is None:
        return
    part, steel = (
        face.part("Accident: bending without FRP", actions),
        laws.steel(face.member.steel.E_s, face.member.steel.f_yk),
    )
    part.remark("The FRP is taken as lost, and the materials' partial factors as 1.")
    diagram = _diagram(materials.alpha_cc, materials.f_ck, "_a", f_cd="f_ck")
    M_s = bending.without_frp(part, face, diagram, steel, "_a", f_yd="f_yk").moments()[0]
    existing = bending.Existing(
        M_s, laws.Materials(laws.parabola_rectangle(materials.alpha_cc * materials.f_ck), steel)
    )
    M_acc = effects.moment(part, actions, "M_acc", "Accidental moment")
    bending.check_existing(part, face, ACCIDENTAL_FLEXURE, M_acc, existing)


def flexure_with_frp(
    face: Face, plate: Plate, eps_fud: float, at: Installation, materials: Materials, existing: bending.Existing
) -> Num:
    """Gives the depth of the force in the concrete."""
    actions, steel = face.actions("uls"), existing.opinion.bars
    part = face.part("Bending resistance with FRP", actions)
    if EPS_FD.symbol in part.calculation.overrides:
        eps_fd = part.factor(EPS_FD)
    else:
        eps_fd = part.step(strain_limit, part.factor(EPS_F_LIM), eps_fud)
    part.within_scope(BELOW_RUPTURE, eps_fd, eps_fud, "The FRP would rupture before the strain given for it.")
    diagram = _diagram(materials.alpha_cc, materials.f_cd)

    def resistance(on: Part, eps_i: Num) -> Num:
        return design_resistance(*bending.with_frp(on, face, diagram, steel, plate, eps_fd, eps_i)[0].moments())

    eps_i = worse_initial_strain(part, at, resistance)
    state, eps_t = bending.with_frp(part, face, diagram, steel, plate, eps_fd, eps_i)
    debonds = bending.name_failure(part, state.crushes, eps_fd >= eps_fud)
    why = "The section fails before its steel yields. The paper's method presumes that it yields."
    part.within_scope(STEEL_YIELDS, part.step(yield_strain, materials.f_yd, steel.E), eps_t, why)
    M_Rd = part.step(design_resistance, *state.moments())
    if actions:
        M_Ed = effects.moment(part, actions, "M_Ed", "Design moment")
        part.check(FLEXURE, M_Ed, M_Rd)
        opinion = existing.opinion._replace(plies=laws.frp(plate.E_f, eps_fd))
        second_opinion(part, FLEXURE, face.profile.section.bonded(plate.A_f, eps_i), opinion, M_Ed)
        unsafe_models.qualify(debonds.when(M_Ed > existing.M_Rd), unsafe_models.DEBONDING)
    return state.y_b
