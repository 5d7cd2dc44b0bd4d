"""Bending resistance of a section with steel bars alone, by the rectangular stress block of 8.1.2."""

from typing import NamedTuple

from frpcalc.checking.calculation import Part
from frpcalc.codes.hk2025.eurocode.materials import DesignConcrete, DesignSteel
from frpcalc.section import laws
from frpcalc.section.profile import Profile
from frpcalc.working.ultimate import at_failure, bar_moment

CLAUSE = "EN 1992 8.1.2"
BETA_1 = 0.8
_NAMES = {"a_b": "x_sb0", "sigma_b": "f_cd", "sigma_si": "sigma_s{}", "x": "x_u0"}


class Existing(NamedTuple):
    x_sb0: float
    M_Rd0: float


def existing_resistance(part: Part, profile: Profile, concrete: DesignConcrete, steel: DesignSteel) -> Existing:
    part.remark("Stress block with $alpha_1$ = 1 and $beta_1$ = 0.8. Each layer's stress follows from its strain.")
    materials = laws.Materials(laws.Block(concrete.f_cd, BETA_1, concrete.eps_cu), laws.steel(steel.E_s, steel.f_yd))
    found = at_failure(part, profile.section, materials, suffix="_0", names=_NAMES)
    moment = bar_moment.named("M_Rd0", "Bending resistance without FRP", CLAUSE, y_b="y_b_0")
    return Existing(BETA_1 * found.x, part.step(moment, found.stressed, found.y_b))
