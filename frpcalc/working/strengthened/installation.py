"""The strain in the cracked member when the FRP is bonded."""

from collections.abc import Callable
from dataclasses import dataclass

from frpcalc.case.members.strengthened_beam import StrengthenedBeam
from frpcalc.checking.calculation import Part
from frpcalc.checking.terms import Criterion
from frpcalc.formulas import KNM, MPA, MPa, Num, Ratio, formula, where
from frpcalc.section.profile import Profile
from frpcalc.working import cracked, effects
from frpcalc.working.cracked import CRACKED, BondedState, Cracked, bar_stress, cracked_section, face_strain
from frpcalc.working.strengthened.beam import Face, Plate

INITIAL = "Initial strain"
ELASTIC = Criterion("strain_at_installation", "Steel elastic at installation", INITIAL, "sigma_s0", "f_yk", MPA)


@formula(INITIAL, symbol="E_c_eff", title="Effective modulus of concrete", basis="mechanics")
def effective_modulus(E_c: MPa, phi_cr: Ratio) -> MPa:
    return E_c / (1 + phi_cr)


@formula(CRACKED, symbol="alpha_e", title="Modular ratio", basis="mechanics")
def modular_ratio(E_s: MPa, E_c_eff: MPa) -> Ratio:
    return E_s / E_c_eff


@dataclass(frozen=True)
class Installation:
    load: effects.Load
    cracked: Cracked
    E_c_eff: float
    alpha_e: float
    sigma_s0: float
    eps_i: float
    is_assumed: bool  # then the real strain lies anywhere from zero to eps_i
    symbols: tuple[str, str] = ("x_0", "I_0")  # of `cracked`

    @property
    def M_0(self) -> float:
        return self.load.M


def strain_at_installation(part: Part, face: Face, E_c_eff: float) -> Installation:
    alpha_e = part.step(modular_ratio, face.member.steel.E_s, E_c_eff)
    assumption = "Each check takes the dead load or none, whichever is worse."
    return initial_strain(part, face.member, face.profile, E_c_eff, alpha_e, ELASTIC, assumption)


def initial_strain(
    part: Part,
    member: StrengthenedBeam,
    profile: Profile,
    E_c_eff: float,
    alpha_e: float,
    elastic: Criterion,
    assumption: str,
    symbols: tuple[str, str, str] = ("x_0", "I_0", "eps_i"),
) -> Installation:
    """It is cited to the clause of `elastic`. `assumption` says what the checks take where no load is given.

    With none, the dead load is required to be the load at installation.
    """
    loads, steel, clause = member.loads, member.steel, elastic.clause
    section = cracked_section(part, profile, alpha_e, *symbols[:2])
    load = effects.load_at_installation(part, loads)
    is_assumed = bool(assumption) and load is not None and loads is not None and loads.at_installation is None
    if load is None:
        load = effects.Load(part.given("M_0", 0.0, KNM, "Moment while the FRP is bonded: not given", clause))
        unknown = Criterion(elastic.id, "Strain at installation", clause)
        part.not_checked(
            unknown, "The moment at installation is not given. The figures take it as zero.", "loads.at_installation"
        )
    elif is_assumed:
        part.note(f"The load at installation is not given. {assumption}")
        part.require(clause, "Keep variable loads off the member while the FRP is bonded and cures.")
    else:
        part.require(clause, "Bond the FRP while the moment is {M} kN·m, as assumed.", M=load.M / KNM.scale)
    names = {"M": "M_0", "x": symbols[0], "I_cr": symbols[1]}
    sigma_s0 = part.step(bar_stress.named("sigma_s0", **names), alpha_e, load.M, profile.outermost.depth, *section)
    why = "The steel has yielded before the FRP is bonded, so an elastic analysis does not give its strain."
    part.within_scope(elastic, sigma_s0, steel.f_yk, why)
    strain = face_strain.named(symbols[2], "Initial strain at the tension face", clause, **names)
    eps_i = part.step(strain, load.M, profile.h, section.x, E_c_eff, section.I_cr)
    return Installation(load, section, E_c_eff, alpha_e, sigma_s0, eps_i, is_assumed, symbols[:2])


def strains_under(
    part: Part, face: Face, plate: Plate, at: Installation, moment: tuple[str, Num], eps_i: float, suffix: str = ""
) -> BondedState:
    """With the FRP, under a named moment no less than that at installation."""
    profile, (symbol, M), E_c_eff, alpha_f = face.profile, moment, at.E_c_eff, plate.E_f / at.E_c_eff
    bars = tuple((at.alpha_e, *row) for row in profile.bars)
    found = cracked.neutral_axis(profile, (*bars, (alpha_f, plate.A_f, profile.h)), M, E_c_eff * eps_i)
    x, transformed = where(M > 0, found, at.cracked.x), (*bars, (alpha_f, where(M > 0, plate.A_f, 0.0), profile.h))
    part.remark("The FRP is the last layer, at depth $h$, with $alpha_i$ = $E_f$/$E_c_eff$ = {n}.", n=alpha_f)
    part.unless(M > 0).remark("With no moment the FRP is slack, so its area is left out.")
    N_i = part.when(eps_i != 0).step(cracked.lag_force, plate.E_f, plate.A_f, eps_i)
    names = {"x": f"x_s{suffix}", "I_cr": f"I_cr_f{suffix}", "M": symbol, "M_x": f"M_x{suffix}" if eps_i else symbol}
    loads = (cracked.lagging_moment, N_i, M) if eps_i else None
    I_cr = cracked.about_axis(part, profile, x, transformed, loads, **names).I_cr
    M_x = cracked.lagging_moment(x, N_i, M, profile.h)
    return BondedState(x, part.step(cracked.top_strain.named(f"eps_cs{suffix}", **names), M_x, x, E_c_eff, I_cr))


def worse_initial_strain(part: Part, at: Installation, resistance: Callable[[Part, Num], Num]) -> Num:
    """Initial strain lowers a resistance set by crushing, but raises one set by the FRP's limit of strain."""
    if not at.is_assumed or at.eps_i == 0:
        return at.eps_i
    scratch = part.calculation.scratch()
    unloaded = resistance(scratch, 0.0) < resistance(scratch, at.eps_i)
    part.when(unloaded).remark("The resistance is less if the FRP is bonded to an unloaded member: $eps_i$ = 0 here.")
    return where(unloaded, 0.0, at.eps_i)
