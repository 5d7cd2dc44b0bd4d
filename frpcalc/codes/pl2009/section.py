"""3.2 and 3.4: the section with its FRP at failure, under a moment and any tension.

The proposal writes its formulas for one layer of yielding bars in a rectangle. Here each layer's stress follows
from its strain, and a flange carries the mean stress of the block over a depth of 2·δ_G·x.
"""

from collections.abc import Callable
from math import inf
from typing import NamedTuple

from frpcalc.checking.calculation import Part
from frpcalc.codes.pl2009.beam import DesignFace, DesignPlate
from frpcalc.formulas import MM, Mask, Mm, Mm2, Moment, MPa, Num, Ratio, Rows, anywhere, formula, maximum, negate, where
from frpcalc.section import laws, ultimate
from frpcalc.standards.en1992_2004.bending import block_laws
from frpcalc.working.ultimate import at_failure


@formula("3.2", number=7, symbol="eps_f_cu", title="FRP strain when the concrete crushes", optional=("eps_0",))
def strain_at_crushing(x_cu: Mm, h: Mm, eps_0: Ratio) -> Ratio:
    return max(0.0035 * (h - x_cu) / x_cu - eps_0, 0)


@formula("3.2", symbol="eps_f", title="FRP strain at failure")
def strain_at_failure(k_T: Ratio, eps_fd: Ratio, eps_f_cu: Ratio) -> Ratio:
    return min(eps_fd, eps_f_cu) if k_T == 1 else k_T * min(eps_fd, eps_f_cu)


@formula("3.2", number=11, symbol="psi", title="Fullness of the stress block")
def fullness(eps_c: Ratio) -> Ratio:
    return 1000 * eps_c * (6 - 1000 * eps_c) / 12 if eps_c <= 0.002 else 1 - 2 / (3000 * eps_c)


@formula("3.2", number=11, symbol="delta_G", title="Depth factor of the block's centroid")
def centroid(eps_c: Ratio) -> Ratio:
    return (
        (8 - 1000 * eps_c) / (4 * (6 - 1000 * eps_c))
        if eps_c <= 0.002
        else (1000 * eps_c * (3000 * eps_c - 4) + 2) / (2000 * eps_c * (3000 * eps_c - 2))
    )


@formula("3.2", number="12b", symbol="psi", title="Fullness of the stress block")
def simple_fullness(eps_f: Ratio, eps_f_cu: Ratio) -> Ratio:
    return 0.35 + 0.45 * eps_f / eps_f_cu


@formula("3.2", number="12a", symbol="delta_G", title="Depth factor of the block's centroid")
def simple_centroid(eps_f: Ratio, eps_f_cu: Ratio) -> Ratio:
    return 0.33 + 0.07 * eps_f / eps_f_cu


@formula("3.2", symbol="beta_1", title="Depth factor of the equivalent rectangle", basis="mechanics")
def depth_factor(delta_G: Ratio) -> Ratio:
    return 2 * delta_G


@formula("3.2", number=6, symbol="sigma_b", title="Stress of the equivalent rectangle")
def block_stress(psi: Ratio, f_cd: MPa, beta_1: Ratio) -> MPa:
    return psi * f_cd / beta_1


@formula("3.2", symbol="M_c", title="Gain in moment from the flange's higher centroid", basis="mechanics")
def flange_moment(x: Mm, psi: Ratio, delta_G: Ratio, f_cd: MPa, b_w: Mm, b_f_prime: Mm, h_f_prime: Mm) -> Moment:
    return psi * f_cd * (b_f_prime - b_w) * h_f_prime / (2 * delta_G) * max(delta_G * x - h_f_prime / 2, 0)


@formula("3.2", number=8, symbol="M_Rd", title="Bending resistance", optional=("M_c",))
def resistance(stressed: Rows, delta_G: Ratio, x: Mm, A_f: Mm2, E_f: MPa, eps_f: Ratio, h: Mm, M_c: Moment) -> Moment:
    return (
        sum(sigma_si * A_si * (a_si - delta_G * max(x, 0)) for sigma_si, A_si, a_si in stressed)
        + A_f * E_f * eps_f * (h - delta_G * max(x, 0))
        + M_c
    )


class Failure(NamedTuple):
    crushes: Mask
    x: Num
    delta_G: Num
    eps_f: Num
    stressed: Rows
    M_c: Num


def failure(part: Part, face: DesignFace, plate: DesignPlate, N_t: Num = 0.0, figure: str = "") -> Failure:
    """The concrete crushes, unless the FRP has reached its design strain by then."""
    profile, f_cd = face.profile, face.materials.f_cd
    section = profile.section.bonded(plate.A_f, plate.at.eps_i)
    materials = block_laws(face.materials)._replace(plies=laws.frp(plate.E_f))
    crushed = ultimate.resistance(section, materials, -N_t)
    x_cu = part.given("x_cu", crushed.x, MM, "Neutral axis when the concrete crushes, from (6) and (9)", "3.2")
    eps_f_cu = part.step(strain_at_crushing, x_cu, profile.h, plate.at.eps_i)
    eps_f = part.step(strain_at_failure, plate.k_T, plate.eps_fd, eps_f_cu)
    crushes = eps_f >= eps_f_cu
    part.when(crushes).remark("The concrete crushes first, so $x$ = $x_cu$, $psi$ = 0.8 and $delta_G$ = 0.4, from (9).")

    def factors(eps_c: Num, step: Callable[..., Num] = lambda rule, *values: rule(*values)) -> tuple[Num, Num]:
        if face.options.method == "simplified":
            strains = eps_f, maximum(eps_f_cu, 1e-30)
            psi, delta_G = step(simple_fullness, *strains), step(simple_centroid, *strains)
        else:
            psi, delta_G = step(fullness, eps_c), step(centroid, eps_c)
        return where(crushes, 0.8, psi), where(crushes, 0.4, delta_G)

    def stress(eps_c: Num) -> Num:
        psi, delta_G = factors(eps_c)
        return psi * f_cd / (2 * delta_G)

    def write(on: Part, eps_c: Num) -> None:
        psi, delta_G = factors(eps_c, on.unless(crushes).step)
        on.step(block_stress, psi, f_cd, on.step(depth_factor, delta_G))

    block = laws.Block(stress, lambda eps_c: 2 * factors(eps_c)[1], where(crushes, 0.0035, inf))
    materials = materials._replace(concrete=block, plies=laws.frp(plate.E_f, where(crushes, inf, eps_f)))
    solved, names = None if anywhere(negate(crushes)) else crushed, {"eps_i": "eps_0", "eps_fd": "eps_f"}
    state = at_failure(part, section, materials, -N_t, names=names, block=write, state=solved, figure=figure)
    psi, delta_G = factors(maximum(state.eps_c, 0.0))
    below_flange = profile.h_f_prime > 0 and 2 * delta_G * state.x > profile.h_f_prime
    M_c = part.when(below_flange).step(flange_moment, state.x, psi, delta_G, f_cd, *profile.shape)
    return Failure(crushes, state.x, delta_G, where(state.found, eps_f, 0.0), state.stressed, M_c)


def moment_of(part: Part, face: DesignFace, plate: DesignPlate, state: Failure, symbol: str) -> Num:
    """About the centroid of the web's stress block."""
    frp = plate.A_f, plate.E_f, state.eps_f
    return part.step(resistance.named(symbol), state.stressed, state.delta_G, state.x, *frp, face.profile.h, state.M_c)
