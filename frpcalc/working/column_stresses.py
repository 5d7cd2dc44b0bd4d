"""Elastic stresses in a column under N and M, with no tension in the concrete. Compression is positive.

M is about mid-depth and may have either sign. Bars count `alpha_e` times in tension and `alpha_e_c` times in
compression, where 0 leaves them out. They displace no concrete.
"""

from typing import NamedTuple

from frpcalc.checking.calculation import Part
from frpcalc.errors import CalculationError
from frpcalc.formulas import Force, Mm, Mm2, Mm4, Moment, MPa, Num, Ratio, Rows, anywhere, formula, negate, where
from frpcalc.section.equilibrium import strained
from frpcalc.section.forces import forces
from frpcalc.section.laws import Materials, cracked, frp, steel
from frpcalc.section.profile import Profile
from frpcalc.working.column_shapes import circle_area, circle_inertia, rectangle_area, rectangle_inertia
from frpcalc.working.cracked import CRACKED, about_axis
from frpcalc.working.cracked import concrete_stress as near_stress

_WHOLE = "Elastic section"
_NO_STRESS = 1e-6


class FaceStresses(NamedTuple):
    """At depth 0 and at depth h, as in concrete: below zero, they only fix the line that the bars follow."""

    top: Num
    bottom: Num


@formula(CRACKED, symbol="M_x", title="Moment about the neutral axis", basis="mechanics")
def moment_about_axis(x_s: Mm, N: Force, M: Moment, h: Mm) -> Moment:
    return M + N * (x_s - h / 2)


@formula(CRACKED, symbol="sigma_bot", title="The line of stress, carried to the cracked face", basis="mechanics")
def far_stress(M_x: Moment, x_s: Mm, h: Mm, I_cr: Mm4) -> MPa:
    return M_x * (x_s - h) / I_cr


@formula(_WHOLE, symbol="A_t", title="Transformed area", basis="mechanics", optional=("A_c", "alpha_e"))
def whole_area(A_c: Mm2, alpha_e: Ratio, bars: Rows) -> Mm2:
    return A_c + alpha_e * sum(A_si for A_si, a_si in bars)


@formula(_WHOLE, symbol="y_t", title="Depth of its centroid", basis="mechanics", optional=("A_c", "alpha_e"))
def whole_centroid(A_c: Mm2, h: Mm, alpha_e: Ratio, bars: Rows, A_t: Mm2) -> Mm:
    return (A_c * h / 2 + alpha_e * sum(A_si * a_si for A_si, a_si in bars)) / A_t


@formula(_WHOLE, symbol="I_t", title="Its second moment", basis="mechanics", optional=("A_c", "I_g", "alpha_e"))
def whole_inertia(I_g: Mm4, A_c: Mm2, h: Mm, y_t: Mm, alpha_e: Ratio, bars: Rows) -> Mm4:
    return I_g + A_c * (h / 2 - y_t) ** 2 + alpha_e * sum(A_si * (a_si - y_t) ** 2 for A_si, a_si in bars)


@formula(_WHOLE, symbol="sigma_top", title="Stress at the top face", basis="mechanics")
def whole_stress(N: Force, M: Moment, A_t: Mm2, I_t: Mm4, y_t: Mm, h: Mm, y: Mm) -> MPa:
    return N / A_t if I_t == 0 else N / A_t + (M + N * (y_t - h / 2)) * (y_t - y) / I_t


@formula(_WHOLE, symbol="sigma_c", title="Greatest concrete stress", basis="mechanics")
def concrete_stress(sigma_top: MPa, sigma_bot: MPa) -> MPa:
    return max(sigma_top, sigma_bot, 0)


@formula(_WHOLE, symbol="sigma_si", title="Stress in a bar, positive in compression", basis="mechanics")
def bar_stress(alpha_e: Ratio, sigma_top: MPa, sigma_bot: MPa, a_si: Mm, h: Mm) -> MPa:
    return alpha_e * (sigma_top + (sigma_bot - sigma_top) * a_si / h)


def in_service(alpha_e: float, alpha_e_c: float) -> Materials:
    """With a modulus of 1 for the concrete, the solver's strains are the concrete's stresses."""
    return Materials(cracked(1.0), steel(alpha_e) if alpha_e_c else frp(alpha_e))


def face_stresses(part: Part, profile: Profile, N: Num, M: Num, alpha_e: float, alpha_e_c: float) -> FaceStresses:
    """The solver finds the state of each combination, and its steps are written. The profile must have bars."""
    materials = in_service(alpha_e, alpha_e_c)
    plane, found = strained(profile.section, materials, N, M)
    if anywhere(negate(found)):
        # Bars within a hair of the compressed face leave more rounding than the solver's own tolerance.
        carried, scale = forces(profile.section, materials, plane), abs(N) + abs(M) / profile.h
        if anywhere(negate(found | (abs(carried.N - N) + abs(carried.M - M) / profile.h <= 1e-6 * scale))):
            raise CalculationError("No balanced state was found for the stresses in service.")
    h, ratios = profile.h, (alpha_e, alpha_e_c)
    top, bottom = plane.strain(h / 2), plane.strain(-h / 2)
    cracked_below, cracked_above = (top > _NO_STRESS) & (bottom < 0), (bottom > _NO_STRESS) & (top < 0)
    whole, x_s = part.unless(cracked_below | cracked_above), h * top / where(top == bottom, 1.0, top - bottom)

    compressed, stretched, turned = whole.when(N >= 0), whole.when(N < 0), part.when(cracked_above)
    compressed.remark("The whole section is in compression.")
    stretched.remark("The whole section is in tension, so the bars alone carry the load.")
    states = [
        _cracked(part.when(cracked_below), profile, N, M, x_s, ratios, ("sigma_top", "sigma_bot")),
        _whole(compressed, profile, N, M, alpha_e_c, with_concrete=True),
        _whole(stretched, profile, N, M, alpha_e, with_concrete=False),
    ]
    if turned.applies:
        turned.remark("The bottom face is compressed: in the next steps, depths run from it and $M$ changes sign.")
        states.append(_cracked(turned, profile.reversed(), N, -M, h - x_s, ratios, ("sigma_bot", "sigma_top"))[::-1])
    # Each state gives zero outside its own combinations.
    return FaceStresses(sum(state[0] for state in states), sum(state[1] for state in states))


def _cracked(
    part: Part, profile: Profile, N: Num, M: Num, x_s: Num, ratios: tuple[float, float], symbols: tuple[str, str]
) -> tuple[Num, Num]:
    if not part.applies:
        return 0.0, 0.0
    h, bars = profile.h, tuple((where(a_si > x_s, *ratios), A_si, a_si) for A_si, a_si in profile.bars)
    part.remark("The modular ratio $alpha_i$ is {t} in tension and {c} in compression.", t=ratios[0], c=ratios[1])
    I_cr = about_axis(part, profile, x_s, bars, (moment_about_axis, N, M), x="x_s", b_w="b").I_cr
    M_x = moment_about_axis(x_s, N, M, h)
    near = part.step(near_stress.named(symbols[0], "Stress at the compressed face", M="M_x", x="x_s"), M_x, x_s, I_cr)
    return near, part.step(far_stress.named(symbols[1]), M_x, x_s, h, I_cr)


def _whole(part: Part, profile: Profile, N: Num, M: Num, alpha_e: float, with_concrete: bool) -> tuple[Num, Num]:
    if not part.applies:
        return 0.0, 0.0
    b, h, bars = profile.b_w, profile.h, profile.bars
    A_c = I_g = 0.0
    if with_concrete and profile.is_round:
        A_c, I_g = part.step(circle_area, h), part.step(circle_inertia, h)
    elif with_concrete:
        A_c, I_g = part.step(rectangle_area, b, h), part.step(rectangle_inertia, b, h)
    A_t = part.step(whole_area, A_c, alpha_e, bars)
    y_t = part.step(whole_centroid, A_c, h, alpha_e, bars, A_t)
    # Bars at one depth have no stiffness in bending of their own.
    in_one_line = not with_concrete and len({depth for _, depth in bars}) == 1
    I_t = 0.0 if in_one_line else part.step(whole_inertia, I_g, A_c, h, y_t, alpha_e, bars)
    return (
        part.step(whole_stress, N, M, A_t, I_t, y_t, h, 0.0),
        part.step(whole_stress.named("sigma_bot", "Stress at the bottom face"), N, M, A_t, I_t, y_t, h, h),
    )
