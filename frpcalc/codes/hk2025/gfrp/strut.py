"""2.7.1.3(1) to (5): a member under axial force, be it a column or a wall, and the limits on that force."""

from dataclasses import dataclass
from functools import cached_property

from frpcalc.case.reinforcement import BarRing
from frpcalc.checking.terms import Assumption, Criterion, Factor
from frpcalc.codes.hk2025.gfrp.flexure import BETA_1, balanced_depth
from frpcalc.codes.hk2025.gfrp.materials import Design
from frpcalc.formulas import KN, Force, Mask, Mm2, MPa, Num, Ratio, anywhere, formula
from frpcalc.section.laws import Materials, frp, parabola_rectangle
from frpcalc.section.model import Section
from frpcalc.section.profile import Profile, total_area
from frpcalc.statics.actions import Actions
from frpcalc.working import effects
from frpcalc.working.column_analysis import Analysis, positions
from frpcalc.working.column_ends import Ends
from frpcalc.working.column_shapes import circle_area, rectangle_area

K_N = Factor("k_N", "Share of the squash load allowed", "2.7.1.3(1)", 0.5, 1)
STRAIN_LIMIT = Factor(
    "eps_f_lim", "Greatest bar strain under high axial force", "2.11.6(2)", 0.002, 0.08, 0.01, unconfirmed=True
)
# Table 3 sets no pitch. This clear pitch is that of ACI 318, on which ACI 440.11 is based, and is unconfirmed.
_MOST_CLEAR_PITCH = 75.0
OPEN_SPIRAL = Assumption(
    "open_spiral",
    f"The pass relies on the factor for a spiral, whose turns are more than {_MOST_CLEAR_PITCH:g} mm clear. "
    "As ties it does not pass. Confirm the pitch against ACI 440.11.",
)
COMPRESSION = Criterion("axial_compression", "Axial compression", "2.7.1.3(1)", "N_Ed", "N_c_max", KN)
TENSION = Criterion("axial_tension", "Axial tension", "2.7.1.3(5)", "N_t_Ed", "N_t_max", KN)


@formula("2.7.1.3(2)", number=83, symbol="N_c_0", title="Axial strength at zero eccentricity")
def squash_load(f_cd: MPa, A_c: Mm2) -> Force:
    return 0.85 * f_cd * A_c


@formula("2.7.1.3(1), Table 3", symbol="N_c_max", title="Greatest compression")
def greatest_compression(k_N: Ratio, N_c_0: Force) -> Force:
    return k_N * N_c_0


@formula("2.7.1.3(5)", number=84, symbol="N_t_max", title="Greatest tension")
def greatest_tension(f_ftd: MPa, A_fl: Mm2) -> Force:
    return f_ftd * A_fl


@dataclass(frozen=True)
class Strut:
    design: Design
    profile: Profile
    ring: BarRing | None
    ends: Ends
    A_c: float
    A_fl: float
    N_c_max: float
    N_t_max: float
    strain_limit: float | None  # where it can come before rupture

    @cached_property
    def positions(self) -> tuple[Section, ...]:
        return positions(self.profile.section, self.ring)

    def analysis(self, N: Num) -> Analysis:
        concrete, bar = self.design.concrete, self.design.bar
        curve = parabola_rectangle(concrete.f_cd, eps_cu=concrete.eps_cu)
        return Analysis(self.positions, Materials(curve, frp(bar.E_fR, bar.f_ftd / bar.E_fR)), N)

    def carries(self, N: Num) -> Mask:
        return (self.N_c_max * (1 + 1e-12) >= N) & (self.N_t_max * (1 + 1e-12) >= -N)


def axial_limits(design: Design, profile: Profile, ends: Ends, ring: BarRing | None = None) -> Strut:
    part, bar = design.calculation.part("Areas and axial strengths"), design.bar
    A_c = part.step(circle_area, profile.h) if profile.is_round else part.step(rectangle_area, profile.b_w, profile.h)
    A_fl = part.step(total_area.named("A_fl", "Area of all the bars"), profile.bars)
    N_c_0 = part.step(squash_load, design.concrete.f_cd, A_c)
    has_spiral = design.links is not None and design.links.form == "spiral"
    if has_spiral and design.links and anywhere(design.links.spacing - design.links.diameter > _MOST_CLEAR_PITCH):
        has_spiral = design.calculation.assumes(OPEN_SPIRAL)
    k_N = part.factor(K_N, *((0.85, "with a spiral") if has_spiral else (0.8, "with no spiral")))
    N_c_max, N_t_max = part.step(greatest_compression, k_N, N_c_0), part.step(greatest_tension, bar.f_ftd, A_fl)
    strain = design.calculation.overrides.get(STRAIN_LIMIT.symbol, STRAIN_LIMIT.default or 0.0)
    strain_limit = part.factor(STRAIN_LIMIT) if strain * bar.E_fR < bar.f_ftd else None
    if strain_limit is None:
        part.step(balanced_depth, BETA_1, bar.f_ftd, bar.E_fR, design.concrete.eps_cu)
    return Strut(design, profile, ring, ends, A_c, A_fl, N_c_max, N_t_max, strain_limit)


def axial_force(strut: Strut, actions: Actions) -> None:
    calculation, N = strut.design.calculation, actions.N
    part = calculation.part("Axial compression", actions.names).when(N >= 0)
    part.check(COMPRESSION, part.given("N_Ed", N, KN, "Axial force", effects.LOADS), strut.N_c_max)
    part = calculation.part("Axial tension", actions.names).when(N < 0)
    part.check(TENSION, part.given("N_t_Ed", -N, KN, "Axial tension", effects.LOADS), strut.N_t_max)
