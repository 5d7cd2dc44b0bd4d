"""The tension bars, and the uncracked and cracked elastic sections (6.5, 7.3)."""

from typing import NamedTuple

from frpcalc.checking.calculation import OutsideScope, Part
from frpcalc.codes.isis2007.beam import Beam, Face, titled
from frpcalc.formulas import MM, MM2, Mm, Mm2, Mm4, Moment, MPa, Ratio, Rows, formula, sqrt
from frpcalc.section import laws
from frpcalc.section.profile import centroid_depth, rows_of, total_area
from frpcalc.working.cracked import about_axis, neutral_axis
from frpcalc.working.gross import gross_section


@formula("7.3", number="7.1", symbol="n_frp", title="Modular ratio")
def modular_ratio(E_frp: MPa, E_c: MPa) -> Ratio:
    return E_frp / E_c


@formula("7.3", number="7.2", symbol="rho_frp", title="Reinforcement ratio")
def reinforcement_ratio(A_frp: Mm2, b: Mm, d: Mm) -> Ratio:
    return A_frp / (b * d)


@formula("6.5", symbol="y_0", title="Depth of the transformed section's centroid")
def transformed_centroid(A_c: Mm2, y_c: Mm, bars: Rows) -> Mm:
    return (A_c * y_c + sum((n_i - 1) * A_i * d_i for n_i, A_i, d_i in bars)) / (
        A_c + sum((n_i - 1) * A_i for n_i, A_i, d_i in bars)
    )


@formula("6.5", symbol="I_t", title="Second moment of the uncracked transformed section")
def transformed_inertia(I_g: Mm4, A_c: Mm2, y_c: Mm, y_0: Mm, bars: Rows) -> Mm4:
    return I_g + A_c * (y_0 - y_c) ** 2 + sum((n_i - 1) * A_i * (d_i - y_0) ** 2 for n_i, A_i, d_i in bars)


@formula("6.5", symbol="y_t", title="From the centroid to the tension face")
def to_tension_face(h: Mm, y_0: Mm) -> Mm:
    return h - y_0


@formula("6.5", number="6.17", symbol="M_cr", title="Cracking moment")
def cracking_moment(f_r: MPa, I_t: Mm4, y_t: Mm) -> Moment:
    return f_r * I_t / y_t


@formula("7.3", number="7.3", symbol="k", title="Neutral axis ratio of the cracked section")
def neutral_axis_ratio(rho_frp: Ratio, n_frp: Ratio) -> Ratio:
    return sqrt((rho_frp * n_frp) ** 2 + 2 * rho_frp * n_frp) - rho_frp * n_frp


@formula("7.3", number="7.4", symbol="j", title="Lever arm ratio")
def lever_arm_ratio(k: Ratio) -> Ratio:
    return 1 - k / 3


@formula("7.3", symbol="c_cr", title="Depth of the cracked neutral axis, kd")
def neutral_axis_depth(k: Ratio, d: Mm) -> Mm:
    return k * d


@formula("7.5.2", number="7.13", symbol="I_cr", title="Cracked second moment of area")
def cracked_inertia(b: Mm, c_cr: Mm, n_frp: Ratio, A_frp: Mm2, d: Mm) -> Mm4:
    return b * c_cr**3 / 3 + n_frp * A_frp * (d - c_cr) ** 2


class Uncracked(NamedTuple):
    n_frp: float
    n_s: float
    I_g: float
    I_t: float
    y_0: float


class Elastic(NamedTuple):
    uncracked: Uncracked
    M_cr: float
    c_cr: float
    I_cr: float
    j: float | None  # where (7.3) to (7.5) hold: one layer under a rectangular compression zone


def uncracked_section(part: Part, beam: Beam) -> Uncracked:
    """The whole section, with a flange whichever way it bends."""
    materials, profile = beam.materials, beam.profile
    if sum(layer.area for layer in (*profile.layers, *beam.steel)) > 0.2 * profile.b_w * profile.h:
        raise OutsideScope("6.2", "The bars take up more than a fifth of the web, too much for a section of concrete.")
    n_frp = part.step(modular_ratio, materials.E_frp, materials.E_c)
    of_steel = modular_ratio.named("n_s", "Modular ratio of the steel", E_frp="E_s")
    n_s = part.when(bool(beam.steel)).step(of_steel, materials.E_s, materials.E_c)
    A_c, y_c, I_g = gross_section(part, beam.member)
    part.when(bool(beam.steel)).remark("The ratio $n_i$ of each layer is $n_frp$ for FRP and $n_s$ for steel.")
    bars, ratio = _transformed(n_frp, profile.bars, n_s, rows_of(beam.steel)), "n_i" if beam.steel else "n_frp"
    y_0 = part.step(transformed_centroid.named(n_i=ratio), A_c, y_c, bars)
    return Uncracked(n_frp, n_s, I_g, part.step(transformed_inertia.named(n_i=ratio), I_g, A_c, y_c, y_0, bars), y_0)


def _transformed(n_frp: float, frp: Rows, n_s: float, steel: Rows) -> Rows:
    return (*((n_frp, *row) for row in frp), *((n_s, *row) for row in steel))


def tension_face(beam: Beam, uncracked: Uncracked, is_reversed: bool) -> tuple[Face, Elastic]:
    profile, h = beam.profile.reversed() if is_reversed else beam.profile, beam.profile.h
    part = beam.calculation.part(titled("Tension bars and cracked section", profile))
    placed = (layer._replace(depth=h - layer.depth) if is_reversed else layer for layer in beam.steel)
    steel = tuple(layer for layer in placed if layer.depth > h / 2)
    if steel and profile.outermost.depth <= h / 2:
        raise OutsideScope("6.10", "One face has only steel in tension. Check it by a code for steel reinforcement.")
    if is_reversed:
        part.remark("Depths now run from the other face.")
    if beam.member.section.shape == "tee" and not profile.h_f_prime:
        part.remark("The flange is in tension, so only the web is compressed.")
    if len(profile.tension_layers) + len(steel) < len(profile.layers) + len(beam.steel):
        part.remark("Bars nearer the compressed face than mid-depth are left out (6.9), except in the second opinion.")

    frp, names = rows_of(profile.tension_layers), ("A_frp", "Area of the FRP in tension")
    if len(frp) == 1:
        A_frp = part.given(names[0], frp[0][0], MM2, names[1], "Section")
    else:
        A_frp = part.step(total_area.named(*names, A_si="A_i"), frp)
    every = frp + rows_of(steel)
    if len(every) == 1:
        d = part.given("d", frp[0][1], MM, "Effective depth", "Section")
    else:
        area = part.step(total_area.named(A_si="A_i"), every) if steel else A_frp
        d = part.step(centroid_depth.named(A_si="A_i", a_si="d_i", A_st="A_st" if steel else "A_frp"), every, area)
    rho = part.step(reinforcement_ratio.named(b=compressed_width(profile.h_f_prime)), A_frp, profile.b_f_prime, d)
    face = Face(beam, profile, steel, A_frp, d, rho)

    if is_reversed:
        y_t = part.given("y_t", uncracked.y_0, MM, to_tension_face.title, "6.5")
    else:
        y_t = part.step(to_tension_face, h, uncracked.y_0)
    M_cr = part.step(cracking_moment, beam.materials.f_r, uncracked.I_t, y_t)
    return face, Elastic(uncracked, M_cr, *_cracked(part, face, uncracked))


def compressed_width(h_f_prime: float) -> str:
    """The symbol for the manual's b."""
    return "b_f_prime" if h_f_prime else "b"


def _cracked(part: Part, face: Face, uncracked: Uncracked) -> tuple[float, float, float | None]:
    profile, n_frp = face.profile, uncracked.n_frp
    if face.has_one_layer and face.is_rectangular_to(neutral_axis_ratio(face.rho_frp, n_frp) * face.d):
        k = part.step(neutral_axis_ratio, face.rho_frp, n_frp)
        c_cr, j = part.step(neutral_axis_depth, k, face.d), part.step(lever_arm_ratio, k)
        inertia = cracked_inertia.named(b=compressed_width(profile.h_f_prime))
        return c_cr, part.step(inertia, profile.b_f_prime, c_cr, n_frp, face.A_frp, face.d), j
    every = _transformed(n_frp, face.frp, uncracked.n_s, face.steel)
    c_cr = neutral_axis(profile, every, law=laws.frp(1.0))
    bars = tuple(row for row in every if row[2] > c_cr)
    names = {"x": "c_cr", "alpha_i": "n_i" if face.steel else "n_frp", "A_si": "A_i", "a_si": "d_i"}
    return c_cr, about_axis(part, profile, c_cr, bars, S_s="S_b", **names).I_cr, None
