"""A cracked rectangle, T or circle in service, written out from the neutral axis that the section solver finds."""

from typing import NamedTuple

import numpy as np

from frpcalc.checking.calculation import Part
from frpcalc.errors import CalculationError
from frpcalc.formulas import (
    MM,
    Force,
    Formula,
    Mm,
    Mm2,
    Mm3,
    Mm4,
    Moment,
    MPa,
    Num,
    Ratio,
    Rows,
    anywhere,
    formula,
    negate,
    where,
)
from frpcalc.section import laws
from frpcalc.section.equilibrium import strained
from frpcalc.section.model import Ply, Section
from frpcalc.section.outlines import Flanged
from frpcalc.section.profile import Profile
from frpcalc.working.column_shapes import segment_angle, segment_inertia, segment_moment

CRACKED = "Cracked section"
_ANY_MOMENT = 1e6  # with no strain at installation, the neutral axis is the same under all
_ELASTIC = laws.Linear(1.0)


@formula(CRACKED, symbol="S_c", title="First moment of the compressed concrete", basis="mechanics")
def first_moment(x: Mm, b_w: Mm, b_f_prime: Mm, h_f_prime: Mm) -> Mm3:
    return (
        b_w * x**2 / 2
        if h_f_prime == 0
        else b_f_prime * x**2 / 2
        if x <= h_f_prime
        else (b_f_prime * x**2 - (b_f_prime - b_w) * (x - h_f_prime) ** 2) / 2
    )


@formula(CRACKED, symbol="I_c", title="Second moment of the compressed concrete", basis="mechanics")
def second_moment(x: Mm, b_w: Mm, b_f_prime: Mm, h_f_prime: Mm) -> Mm4:
    return (
        b_w * x**3 / 3
        if h_f_prime == 0
        else b_f_prime * x**3 / 3
        if x <= h_f_prime
        else (b_f_prime * x**3 - (b_f_prime - b_w) * (x - h_f_prime) ** 3) / 3
    )


# A row of `transformed` holds a layer's modular ratio, area and depth.


@formula(CRACKED, symbol="S_s", title="First moment of the bars about the neutral axis", basis="mechanics")
def bars_moment(x: Mm, transformed: Rows) -> Mm3:
    return sum(alpha_i * A_si * (a_si - x) for alpha_i, A_si, a_si in transformed)


@formula(CRACKED, symbol="I_s", title="Second moment of the bars about the neutral axis", basis="mechanics")
def bars_inertia(x: Mm, transformed: Rows) -> Mm4:
    return sum(alpha_i * A_si * (a_si - x) ** 2 for alpha_i, A_si, a_si in transformed)


@formula(CRACKED, symbol="I_cr", title="Cracked second moment of area", basis="mechanics")
def cracked_inertia(I_c: Mm4, I_s: Mm4) -> Mm4:
    return I_c + I_s


@formula(CRACKED, symbol="N_x", title="Axial force carried, which is that applied", basis="mechanics")
def carried_force(M_x: Moment, S_c: Mm3, S_s: Mm3, I_cr: Mm4) -> Force:
    return M_x * (S_c - S_s) / I_cr


@formula(CRACKED, symbol="sigma_c", title="Concrete stress", basis="mechanics")
def concrete_stress(M: Moment, x: Mm, I_cr: Mm4) -> MPa:
    return M * x / I_cr


@formula(CRACKED, symbol="sigma_s", title="Stress in the outermost bars", basis="mechanics")
def bar_stress(alpha_e: Ratio, M: Moment, a_s: Mm, x: Mm, I_cr: Mm4) -> MPa:
    return alpha_e * M * (a_s - x) / I_cr


@formula(CRACKED, symbol="eps_i", title="Strain at the tension face", basis="mechanics")
def face_strain(M: Moment, h: Mm, x: Mm, E_c_eff: MPa, I_cr: Mm4) -> Ratio:
    return M * (h - x) / (E_c_eff * I_cr)


class Cracked(NamedTuple):
    x: Num
    I_cr: Num


def with_rows(profile: Profile, bars: Rows, eps_i: Num = 0.0) -> Section:
    """These rows alone, as plies, whose numbers may be arrays. The last was bonded at the strain `eps_i`.

    The concrete below them is cracked, and is cut off. A flange counts only where it is compressed, as in the formulas.
    """
    h = max(float(np.max(depth)) if type(depth) is np.ndarray else depth for _, depth in bars)
    flange = profile.b_f_prime, profile.h_f_prime
    outline = Flanged(profile.b_w, h, *flange) if h > profile.h_f_prime else Flanged(profile.b_f_prime, h)
    *others, last = (Ply(h / 2 - depth, area) for area, depth in bars)
    return Section(outline, (), (*others, last._replace(eps_i=eps_i)))


def neutral_axis(
    profile: Profile, transformed: Rows, M: Num = 0.0, sigma_i: Num = 0.0, law: laws.Linear = _ELASTIC
) -> Num:
    """Its depth, with no axial force. The last row was bonded at a strain of `sigma_i` over the concrete's modulus."""
    section = with_rows(profile, tuple((alpha_i * A_si, a_si) for alpha_i, A_si, a_si in transformed), sigma_i)
    state = strained(section, laws.Materials(laws.cracked(1.0), law, law), 0.0, where(M > 0, M, _ANY_MOMENT))
    if anywhere(negate(state.found)):
        raise CalculationError("No neutral axis was found for the cracked section.")
    return state.neutral_axis(section.outline.h)


def about_axis(
    part: Part,
    profile: Profile,
    x: Num,
    transformed: Rows,
    loads: tuple[Formula[...], Num, Num] | None = None,
    /,
    **names: str,
) -> Cracked:
    """States a neutral axis, and proves it by the moments of area about it. `names` renames any symbol.

    With an axial force, `loads` are the formula of `x, N, M, h` for the moment about that axis, and N and M.
    """

    def step(on: Part, rule: Formula[...], *arguments: Num) -> Num:
        return on.step(rule.named(names.get(rule.symbol), **names), *arguments)

    N = loads[1] if loads else 0.0
    S_c, S_s, N_x = (names.get(symbol, symbol) for symbol in ("S_c", "S_s", "N_x"))
    title = f"Neutral axis, found by trial until ${S_c}$ and ${S_s}$ below"
    part.when(N == 0).given(names["x"], x, MM, f"{title} are equal", CRACKED)
    part.when(N != 0).given(names["x"], x, MM, f"{title} carry the axial force, ${N_x}$", CRACKED)
    M_x = step(part, loads[0], x, *loads[1:], profile.h) if loads else 0.0
    if profile.is_round:
        zone = step(part, segment_angle, x, profile.h), profile.h
        first, second = step(part, segment_moment, *zone), step(part, segment_inertia, *zone)
    else:
        first, second = step(part, first_moment, x, *profile.shape), step(part, second_moment, x, *profile.shape)
    of_bars = step(part, bars_moment, x, transformed)
    I_cr = step(part, cracked_inertia, second, step(part, bars_inertia, x, transformed))
    step(part.when(N != 0), carried_force, M_x, first, of_bars, I_cr)
    return Cracked(x, I_cr)


def cracked_section(
    part: Part, profile: Profile, alpha_e: float, x: str, I_cr: str, bars: Rows | None = None, ratio: str = "alpha_e"
) -> Cracked:
    """Neutral axis and second moment, printed under the symbols `x` and `I_cr`."""
    transformed = tuple((alpha_e, *row) for row in (profile.bars if bars is None else bars))
    names = {symbol: symbol + x.removeprefix("x") for symbol in ("S_c", "I_c", "S_s", "I_s")}
    found = neutral_axis(profile, transformed)
    return about_axis(part, profile, found, transformed, x=x, I_cr=I_cr, alpha_i=ratio, **names)


# Bonded FRP is one more layer. Its lag of eps_i acts as a tension at its depth, so the axis moves with the moment.


@formula(CRACKED, symbol="N_i", title="The FRP's lag behind the concrete, as an axial force at $h$", basis="mechanics")
def lag_force(E_f: MPa, A_f: Mm2, eps_i: Ratio) -> Force:
    return -E_f * A_f * eps_i


@formula(CRACKED, symbol="M_x", title="Moment about the neutral axis", basis="mechanics")
def lagging_moment(x: Mm, N_i: Force, M: Moment, h: Mm) -> Moment:
    return M + N_i * (x - h)


@formula(CRACKED, symbol="eps_cs", title="Concrete strain", basis="mechanics")
def top_strain(M_x: Moment, x: Mm, E_c_eff: MPa, I_cr: Mm4) -> Ratio:
    return M_x * x / (E_c_eff * I_cr)


@formula(CRACKED, symbol="sigma_c", title="Concrete stress", basis="mechanics")
def stress_at_face(E_c_eff: MPa, eps_cs: Ratio) -> MPa:
    return E_c_eff * eps_cs


@formula(CRACKED, symbol="sigma_s", title="Stress in the outermost bars", basis="mechanics")
def stress_at_depth(E_s: MPa, eps_cs: Ratio, a_s: Mm, x_s: Mm) -> MPa:
    return E_s * eps_cs * (a_s - x_s) / x_s


@formula(CRACKED, symbol="sigma_f", title="FRP stress", basis="mechanics")
def bonded_stress(E_f: MPa, eps_cs: Ratio, h: Mm, x_s: Mm, eps_i: Ratio) -> MPa:
    return E_f * (eps_cs * (h - x_s) / x_s - eps_i)


class BondedState(NamedTuple):
    x: Num
    eps_cs: Num
