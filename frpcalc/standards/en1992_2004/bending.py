"""6.1: a rectangle or T with steel bars alone, under a moment and any tension, by the rectangular block."""

from typing import NamedTuple

from frpcalc.checking.calculation import Part
from frpcalc.formulas import Num, minimum
from frpcalc.section import laws
from frpcalc.section.profile import Profile
from frpcalc.standards.en1992_2004.materials import Materials
from frpcalc.working.ultimate import at_failure

CLAUSE = "EN 1992 6.1"


class Bent(NamedTuple):
    x: Num
    M_Rd: Num  # about the force in the concrete
    y_b: Num  # the depth of that force
    N_t: Num  # the tension that the bars carry


def block_laws(materials: Materials) -> laws.Materials:
    return laws.Materials(laws.Block(materials.f_cd, 0.8, 0.0035), laws.steel(materials.E_s, materials.f_yd))


def opinion_laws(materials: Materials) -> laws.Materials:
    """The parabola-rectangle diagram, for which the block stands."""
    return laws.Materials(laws.parabola_rectangle(materials.f_cd), laws.steel(materials.E_s, materials.f_yd))


def without_frp(
    part: Part, profile: Profile, materials: Materials, N_t: Num = 0.0, symbol: str = "M_Rd0", mark: str = "_0"
) -> Bent:
    """`mark` ends the symbols of the working. Tension beyond the yield of every bar is left to the axial check."""
    yields = sum(area for area, _ in profile.bars) * materials.f_yd * (1 - 1e-9)
    part.when(N_t > yields).remark(f"The tension yields every bar, so $x{mark}$ is zero.")
    N_t, names = minimum(N_t, yields), {"sigma_b": "f_cd", "beta_1": "lambda_b", "M_s": symbol, "A_cc": "A_cc"}
    part.given("lambda_b", 0.8, title="Depth of the stress block over that of the neutral axis", clause=CLAUSE)
    state = at_failure(part, profile.section, block_laws(materials), -N_t, suffix=mark, names=names)
    return Bent(state.x, state.moments()[0], state.y_b, N_t)
